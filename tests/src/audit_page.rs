//! Runs the commands of docs/audit.md, in order, in one folder. They need `ssh-keygen`.
#![cfg(target_os = "linux")]

use crate::desk::{Desk, assert_mentions};
use crate::programs::repository;

/// The fenced blocks of a page, each with its language.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.map(|block| block.split_once('\n').unwrap())
}

#[test]
fn the_audit_goes_as_the_page_says() {
    let page = std::fs::read_to_string(repository().join("docs/audit.md")).unwrap();
    let scripts = blocks(&page).filter(|(language, _)| *language == "sh");
    let script: String = scripts.map(|(_, script)| script).collect();
    let done = Desk::new().shell(&format!("set -e\n{script}"));
    assert_eq!(done.code, 0, "{}{}", done.stdout, done.stderr);
    let outputs = blocks(&page).filter(|(language, _)| *language == "text");
    let promised: Vec<_> = outputs.flat_map(|(_, output)| output.lines()).collect();
    assert!(!promised.is_empty());
    for line in promised {
        assert_mentions(&done.stdout, line);
    }
}
