//! The `pappus` command. A subcommand is a variant of `Command`, a module and an arm of `dispatch`.

mod args;
mod attribution;
mod batch;
mod decide;
mod destination;
mod exit;
mod export;
mod figure;
mod file_kind;
mod inline;
mod progress;
mod replayed;
mod report;
mod results;
mod round_off;
mod show;
mod sources;
mod terminal;
mod verify;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser};

use crate::api::remarks::Goal;
use crate::api::stack::STACK_BYTES;
use args::{Arguments, Command};
use exit::{Exit, Failure};

/// Runs the command that the process's arguments name.
pub fn run_command_line() -> ExitCode {
    run_command(std::env::args_os().collect()).into()
}

/// Runs the command with these arguments, the program's name first, and gives its exit code.
pub fn run_command(arguments: Vec<OsString>) -> u8 {
    let roomy = thread::Builder::new().stack_size(STACK_BYTES);
    let ending = match roomy.spawn(move || dispatch(&arguments)) {
        // A panic has said why already.
        Ok(thread) => thread.join().unwrap_or(Err(Failure::Silent)),
        Err(error) => Err(format!("cannot start a thread: {error}").into()),
    };
    let exit = ending.unwrap_or_else(|failure| {
        if let Failure::Because(reason) = failure {
            terminal::tell("error", &reason);
        }
        Exit::Error
    });
    exit.code()
}

fn dispatch(words: &[OsString]) -> Result<Exit, Failure> {
    let command = match Arguments::try_parse_from(words) {
        Ok(arguments) => arguments.command,
        Err(usage) => return explain_usage(&usage, words),
    };
    match command {
        Command::Check(options) => decide::run(&options, Goal::Check),
        Command::Bound { bits, options } => decide::run(&options, Goal::Bound { bits }),
        Command::Verify(options) => verify::run(&options),
        Command::Show(options) => show::run(&options),
        Command::Report(options) => report::run(&options),
        Command::Export(options) => export::run(&options),
        Command::Completions { shell } => {
            // The generator panics if its writer fails, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "pappus", &mut script);
            let mut out = terminal::stdout();
            out.write_all(&script)?;
            out.flush()?;
            Ok(Exit::Success)
        }
    }
}

/// Clap reports `--help` and `--version` as errors too.
fn explain_usage(usage: &clap::Error, words: &[OsString]) -> Result<Exit, Failure> {
    if !usage.use_stderr() {
        usage.print()?;
        return Ok(Exit::Success);
    }
    // The message quotes arguments, and a shell's wildcard makes arguments of file names.
    let escaped = |word: &OsString| terminal::printable(&word.to_string_lossy()).into_owned();
    match Arguments::try_parse_from(words.iter().map(escaped)) {
        Err(safe_usage) if safe_usage.kind() == usage.kind() => _ = safe_usage.print(),
        _ => terminal::tell("error", &usage.kind().to_string()),
    }
    Err(Failure::Silent)
}
