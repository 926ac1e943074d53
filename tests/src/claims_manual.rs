//! Every example in docs/claims.md is a true claim, whatever its format.

use std::fs;

use crate::programs::{pappus, repository, run};

#[test]
fn every_example_is_proved() {
    let manual = fs::read_to_string(repository().join("docs/claims.md")).unwrap();
    let blocks: Vec<&str> = manual.split("```").skip(1).step_by(2).collect();
    assert!(!blocks.is_empty());
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("example");
    for block in blocks {
        let (_language, example) = block.split_once('\n').unwrap();
        fs::write(&file, example).unwrap();
        let finished = run(pappus().args(["check", "--no-trace"]).arg(&file));
        let output = finished.stdout + &finished.stderr;
        assert_eq!(finished.code, 0, "{example}\n{output}");
    }
}
