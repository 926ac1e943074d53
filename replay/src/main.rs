//! The command: reads traces, prints their theorems, and sets the exit code.

use std::io::{Read, Write, stderr, stdout};
use std::{ffi::OsString, fs::File, process::ExitCode};

use pappus_replay::{MAX_TRACE_BYTES, Rejection, replay};

const VERSION: &str = concat!("pappus-replay ", env!("CARGO_PKG_VERSION"));
const USAGE: &str = "usage: pappus-replay [--expect STATEMENT_FILE] TRACE...
Verifies each trace and prints its theorem and SHA-256. --expect demands that very text.
Exit 0: all are proofs. Exit 1: all are valid, and one is a refutation. Exit 2: anything else.";

fn main() -> ExitCode {
    run(&std::env::args_os().skip(1).collect::<Vec<_>>()).into()
}

/// Returns the exit code.
pub fn run(arguments: &[OsString]) -> u8 {
    let (expected, paths) = match arguments {
        [flag] if flag == "--help" => return print(USAGE).map_or(2, |()| 0),
        [flag] if flag == "--version" => return print(VERSION).map_or(2, |()| 0),
        [flag, file, paths @ ..] if flag == "--expect" => (Some(file), paths),
        paths => (None, paths),
    };
    let codes = paths.iter().map(|path| match check(path, expected) {
        Ok(refutation) => u8::from(refutation),
        // The name is quoted and escaped, so it cannot pose as a line of a theorem.
        Err(reason) => fail(&format!("{path:?}: {reason}")),
    });
    codes.max().unwrap_or_else(|| fail(USAGE))
}

fn check(path: &OsString, expected: Option<&OsString>) -> Result<bool, Rejection> {
    let theorem = replay(&read(path, MAX_TRACE_BYTES)?)?;
    let text = format!("{theorem}sha256: {}", theorem.sha256());
    if let Some(file) = expected {
        let bytes = read(file, 8 * MAX_TRACE_BYTES).map_err(|e| format!("{file:?}: {e}"))?;
        let wanted = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
        if wanted.trim() != text && wanted.trim() != theorem.to_string().trim() {
            return Err(format!("the theorem is not the one in {file:?}").into());
        }
    }
    print(&text).map_err(|error| format!("cannot write the result: {error}"))?;
    Ok(theorem.is_refutation())
}

/// Stops one byte past `most`, which is enough to see that a file is too long.
fn read(path: &OsString, most: usize) -> std::io::Result<Vec<u8>> {
    let (file, mut bytes) = (File::open(path)?, Vec::new());
    file.take(most as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn print(text: &str) -> std::io::Result<()> {
    writeln!(stdout(), "{text}").and(stdout().flush())
}

fn fail(message: &str) -> u8 {
    // If even this write fails, the exit code still tells.
    writeln!(stderr(), "pappus-replay: {message}").ok();
    2
}
