//! Help, colour, pipes and hostile file names.

use std::process::Stdio;

use crate::desk::*;
use crate::programs::run;

const EVERY_PRINTER: [&str; 7] = [
    "check a.toml",
    "check --json a.toml",
    "verify a.trace",
    "show a.trace",
    "completions bash",
    "--help",
    "--version",
];

fn desk_with_a_trace() -> Desk {
    let desk = Desk::new();
    desk.write("a.toml", true_claim()).expect(0, "check a.toml");
    desk
}

#[test]
fn every_help_page_has_an_example() {
    let desk = Desk::new();
    for command in ["", "check", "bound", "verify", "show", "completions"] {
        assert_mentions(
            &desk.expect(0, &format!("{command} --help")).stdout,
            "Example",
        );
    }
    let version = desk.expect(0, "--version").stdout;
    assert_eq!(version, format!("pappus {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = Desk::new()
            .expect(0, &format!("completions {shell}"))
            .stdout;
        assert_mentions(&script, "no-trace");
    }
}

#[test]
fn no_color_turns_colour_off() {
    let desk = desk_with_a_trace();
    desk.write("b.toml", BROKEN_CLAIM);
    for arguments in ["check a.toml", "check b.toml", "check .", "show a.trace"] {
        let mut command = desk.command(arguments);
        assert!(!run(&mut command).stdout.contains('\x1b'));
        assert!(
            run(command.env("CLICOLOR_FORCE", "1"))
                .stdout
                .contains('\x1b')
        );
        assert!(!run(command.env("NO_COLOR", "1")).stdout.contains('\x1b'));
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly_but_not_in_success() {
    let desk = desk_with_a_trace();
    for arguments in EVERY_PRINTER {
        // A process forked by another test can hold the reading end open for a moment.
        let attempt = |_| {
            let (_, writer) = std::io::pipe().unwrap();
            run(desk.command(arguments).stdout(Stdio::from(writer)))
        };
        let done = (0..5).map(attempt).find(|done| done.code != 0).unwrap();
        assert_eq!((done.code, done.stderr.as_str()), (2, ""), "{arguments}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_of_results_is_an_error() {
    let desk = desk_with_a_trace();
    for arguments in EVERY_PRINTER {
        let done = desk.shell(&format!("pappus {arguments} > /dev/full"));
        assert_eq!(done.code, 2, "{arguments}");
        assert_mentions(&done.stderr, "cannot write the results");
    }
}

#[cfg(unix)]
#[test]
fn a_file_name_puts_no_control_character_on_the_terminal() {
    let desk = Desk::new();
    let name = "a\x1b[2J\u{9b}\u{202e}\nproved";
    desk.write(&format!("good/{name}.toml"), true_claim())
        .write(&format!("bad/{name}.toml"), BROKEN_CLAIM)
        .write(&format!("bad/{name}.trace"), "junk");
    let done = desk.shell(
        "pappus check good; pappus check bad; pappus check good bad; pappus check --json good bad
         pappus check good --out e; pappus verify good good; pappus verify bad
         pappus show good/*.trace; pappus show --json good/*.trace; pappus show bad/*.trace
         pappus show good/*",
    );
    let shown = done.stdout + &done.stderr;
    assert_mentions(&shown, r"a\u{1b}[2J");
    assert!(!shown.contains(['\x1b', '\u{9b}', '\u{202e}']), "{shown:?}");
    assert!(!shown.contains("\nproved."), "{shown}");
}
