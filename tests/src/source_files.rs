//! Claims about the code in a source file.

use std::fs;

use crate::desk::*;
use crate::programs::repository;

fn example(name: &str) -> String {
    fs::read_to_string(repository().join("examples").join(name)).unwrap()
}

fn with_example() -> Desk {
    let desk = Desk::new();
    desk.write("claims/sine.c", example("sine.c"))
        .write("claims/sine.toml", example("sine.toml"));
    desk
}

fn message(desk: &Desk, code: i32, claim: &str) -> String {
    desk.write(
        "a.toml",
        format!("function = \"x\"\ninterval = [0, 2]\nbound = 1\n{claim}"),
    );
    column(&desk.rows(code, "check --no-trace a.toml"), "message")[0].to_owned()
}

#[test]
fn one_command_gives_the_error_in_ulps() {
    let rows = with_example().rows(
        0,
        "bound claims/sine.c --code sine -f sin(x) -i [-pi/4,pi/4] --ulp",
    );
    let upper: f64 = column(&rows, "upper")[0].parse().unwrap();
    assert!((0.5..0.9).contains(&upper), "{upper}");
    assert_mentions(column(&rows, "message")[0], "-ffp-contract=off");
}

#[test]
fn a_proof_goes_stale_only_if_the_computation_changes() {
    let (desk, code) = (with_example(), example("sine.c"));
    desk.expect(0, "check claims --out proofs");
    for (old, new, status) in [
        ("single precision", "binary32", "proved"),
        (
            "float sine",
            "int other(void) { return 1; }\n\nfloat sine",
            "proved",
        ),
        ("0x1.555546p-3f", "0x1.555548p-3f", "stale"),
        ("x*z*(", "z*x*(", "stale"),
        ("float z", "double z", "stale"),
    ] {
        assert!(code.contains(old));
        desk.write("claims/sine.c", code.replace(old, new));
        let rows = desk.rows(
            if status == "proved" { 0 } else { 2 },
            "verify claims proofs",
        );
        assert_eq!(column(&rows, "status"), [status], "{new}");
    }
}

#[test]
fn an_error_points_into_the_source_file() {
    let desk = Desk::new();
    desk.write("src/f.c", "double f(double x) {\n    if (x > 1)\n        return slow(x);\n    return x;\n}\ndouble g(double x) { return TRICK(x); }\n");
    let code = |function| format!("code = {{ file = \"src/f.c\", function = \"{function}\" }}\n");
    assert_mentions(
        &message(&desk, 2, &code("g")),
        "src/f.c:6:29: `TRICK` is not known",
    );
    for arithmetic in ["as-written", "real"] {
        let reached = message(
            &desk,
            2,
            &format!("{}arithmetic = \"{arithmetic}\"", code("f")),
        );
        assert_mentions(&reached, "src/f.c:3:16: `slow` is not known");
    }
    assert_mentions(
        &message(&desk, 2, &code("h")),
        "a.toml:4:8: no function `h`",
    );
    desk.write("src/f.c", "double f(double x) { return x*x; }");
    assert_mentions(
        &message(&desk, 2, &format!("{}arithmetic = \"binary32\"", code("f"))),
        "rounds to binary64",
    );
}

#[test]
fn the_keys_may_be_written_in_each_of_tomls_ways() {
    let desk = Desk::new();
    desk.write("f.py", "def f(x, k):\n    return x*k\nC = [1, 0]\n");
    for keys in [
        "code = { file = [\"f.py\"], function = \"f\", with = { k = 1 } }",
        "code.file = \"f.py\"\ncode.function = \"f\"\ncode.with.k = \"1\"",
        "[code]\nfile = \"f.py\"\nfunction = \"f\"\n[code.with]\nk = \"1\"",
        "[[claim]]\n[claim.code]\nfile = \"f.py\"\nfunction = \"f\"\nwith.k = \"1\"",
        "order = \"highest-first\"\ncoefficients = { file = \"f.py\", symbol = \"C\" }",
    ] {
        desk.write(
            "a.toml",
            format!("function = \"x\"\ninterval = [1, 2]\nbound = 1e-9\n{keys}"),
        );
        desk.expect(0, "check --no-trace a.toml");
    }
    assert_mentions(
        &message(&desk, 2, "code = { file = \"f.py\", fuction = \"f\" }"),
        "did you mean `function`?",
    );
    assert_mentions(&message(&desk, 2, "code = \"f.py\""), "expected a table");
}

#[test]
fn the_manuals_whole_claims_are_proved() {
    let manual = fs::read_to_string(repository().join("docs/source.md")).unwrap();
    let blocks = manual
        .split("```")
        .filter_map(|block| block.strip_prefix("toml\n"));
    let claims: Vec<&str> = blocks
        .filter(|block| block.starts_with("function"))
        .collect();
    assert_eq!(claims[0], example("sine.toml"));
    let desk = with_example();
    for claim in claims {
        desk.write("claims/a.toml", claim)
            .expect(0, "check --no-trace claims/a.toml");
    }
}
