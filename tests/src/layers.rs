//! The check of the checker's layers finds what it is meant to find.

use std::fs;
use std::process::Command;

use crate::programs::{repository, run};

fn faults(files: &[(&str, &str)]) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let script = repository().join("scripts/layers");
    let done = run(Command::new("python3").arg(script).arg(folder.path()));
    (done.code != 0).then_some(done.stdout)
}

#[test]
fn an_upward_import_is_refused() {
    let with = |text| {
        faults(&[
            ("numeric.rs", text),
            ("search.rs", ""),
            ("statement.rs", ""),
        ])
    };
    assert_eq!(with("use crate::statement::Expr; // crate::search"), None);
    for upward in [
        "use crate::{statement::Expr, search::Goal};",
        "fn f() { crate::search::decide() }",
    ] {
        assert!(
            with(upward)
                .unwrap()
                .contains("numeric.rs imports search.rs")
        );
    }
}

#[test]
fn a_circle_is_found_through_a_re_export() {
    let with = |text| {
        faults(&[
            ("trace/mod.rs", "mod a; mod b; pub use a::A; pub use b::B;"),
            ("trace/a.rs", "use super::B; pub struct A(B);"),
            ("trace/b.rs", text),
        ])
    };
    assert_eq!(with("pub struct B;"), None);
    assert!(with("use crate::trace::A;").unwrap().contains("a circle"));
}
