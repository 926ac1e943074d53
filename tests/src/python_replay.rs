//! The second replay passes its own tests, and agrees with the first on the archived traces.

use std::process::Command;

use crate::programs::{BIN_FOLDER, repository, run};

fn python() -> Command {
    let mut python = Command::new("python3");
    python
        .arg("-B")
        .current_dir(repository().join("spec/python"));
    python
}

#[test]
fn its_unit_tests_pass() {
    let done = run(python().args(["-m", "unittest"]));
    assert_eq!(done.code, 0, "{}", done.stderr);
}

#[test]
fn it_prints_the_same_theorems() {
    let (first, traces) = (
        BIN_FOLDER.join("pappus-replay"),
        repository().join("traces"),
    );
    let done = run(python().arg("agree.py").args([first, traces]));
    assert_eq!(done.code, 0, "{}{}", done.stdout, done.stderr);
}
