//! The traces in traces/format2, which every version must replay.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use crate::programs::{pappus, replay, repository, run};

fn traces() -> Vec<PathBuf> {
    let files = fs::read_dir(repository().join("traces/format2")).unwrap();
    let paths = files.map(|file| file.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|kind| kind == "trace"))
        .collect()
}

#[test]
fn each_proves_its_theorem_and_answers_its_claim() {
    for trace in traces() {
        let theorem = trace.with_extension("theorem");
        let code = i32::from(fs::read_to_string(&theorem).unwrap().contains("refuted:"));
        let done = run(replay().arg("--expect").args([&theorem, &trace]));
        assert_eq!(done.code, code, "{}", done.stderr);
        assert_eq!(fs::read(&trace).unwrap()[8], 2, "{}", trace.display());
    }
    let folder = repository().join("traces/format2");
    let done = run(pappus().arg("verify").args([&folder, &folder]));
    assert_eq!(done.code, 1, "{}{}", done.stdout, done.stderr);
}

#[test]
fn together_they_use_every_method_of_real_arithmetic() {
    let mut methods = BTreeSet::new();
    for trace in traces() {
        let shown = run(pappus().args(["show", "--json"]).arg(trace)).json_rows();
        let pieces = shown[0]["pieces"].as_array().unwrap();
        methods.extend(
            pieces
                .iter()
                .map(|piece| piece["method"].as_str().unwrap().to_owned()),
        );
    }
    for method in ["separate", "joint", "far", "point"] {
        assert!(methods.contains(method), "{method}");
    }
}
