//! `pappus export --coq`: what the lemma states. scripts/coq-check.sh has Coq confirm its proof.

use crate::desk::*;
use crate::programs::{Finished, run};

/// `command` is `check` or `bound`, with any flags.
fn export(command: &str, [function, approximation, interval, bound]: [&str; 4]) -> Finished {
    let desk = Desk::new();
    let mut decide = desk.command(&format!("{command} --out ev"));
    decide.args(["-f", function, "-p", approximation, "-i", interval]);
    if command.starts_with("check") {
        decide.args(["-b", bound]);
    }
    let decided = run(&mut decide);
    assert!(decided.code <= 1, "{}", decided.stdout);
    desk.run(&format!("export --coq ev/{}", desk.listed("ev")[0]))
}

#[track_caller]
fn assert_states(done: Finished, parts: &[&str]) {
    assert_eq!(done.code, 0, "{}", done.stderr);
    let text = done.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in parts {
        assert_mentions(&text, part);
    }
    assert!(!text.contains("Admitted") && !text.contains("Axiom"));
}

#[test]
fn numbers_keep_their_spelling_and_operations_their_order() {
    let claim = ["-x^2 - (1 - x)", "0x1.8p-3/(2*pi)", "[-0.1, 1e-3]", "2^1.2"];
    let parts = [
        "f (x : R) : R := (-(x ^ 2)) - (1 - x).",
        "p (x : R) : R := 0x1.8p-3 / (2 * PI).",
        "e (x : R) : R := p x - f x.",
        "a : R := -0.1. Definition b : R := 1e-3.",
        "high : R := Rpower 2 1.2.",
        "within (y : R) : Prop := Rabs y <= high.",
        "a <= b /\\ forall x, a <= x <= b -> defined x /\\ within (e x).",
    ];
    assert_states(export("check", claim), &parts);
}

#[test]
fn every_partial_operation_is_asserted_to_be_defined() {
    let function = "log(x) + sqrt(1 - x) + tan(x) + asin(x/2) + 1/(x + 2) + (x + 3)^-2 + x^pi";
    let claim = [function, "5", "[0.5, 0.75]", "100"];
    let parts = [
        "defined (x : R) : Prop := 0 < x /\\ 0 <= 1 - x /\\ cos x <> 0 /\\ -1 <= x / 2 <= 1 /\\ \
         x + 2 <> 0 /\\ x + 3 <> 0 /\\ f x <> 0.",
        "e (x : R) : R := (p x - f x) / f x.",
        "Definition asin (u : R)",
    ];
    assert_states(export("check --relative", claim), &parts);
}

#[test]
fn a_power_of_zero_is_never_left_to_rpower() {
    let root = export("check", ["x^1.5", "x", "[0, 1]", "1"]);
    assert_states(root, &[":= (sqrt x) ^ 3.", "Prop := 0 <= x."]);
    let refused = export("check", ["x^1.3", "x", "[0, 1]", "2"]);
    assert_eq!((refused.code, &*refused.stdout), (2, ""));
    assert_mentions(&refused.stderr, "needs a positive base, and x may not");
}

#[test]
fn a_rounded_constant_is_written_exactly() {
    let claim = ["x", "double(0.1) + single(-pi)*x", "[0, 1]", "9"];
    let rounded = ":= 0x1.999999999999ap-4 + (-0x1.921fb6p1) * x.";
    assert_states(export("check", claim), &[rounded]);
}

#[test]
fn each_verdict_has_its_lemma() {
    let chord = |bound| ["exp(x)", "1 + 1.718*x", "[0, 1]", bound];
    let range = ["low : R := -0.001.", ":= low <= y <= high.", "Lemma proved"];
    assert_states(export("check", chord("[-0.001, 0.22]")), &range);
    let denial = "refuted : ~ (forall x, a <= x <= b -> defined x -> within (e x)).";
    assert_states(export("check", chord("0.2")), &[denial]);
    let reached = "exists x, a <= x <= b /\\ defined x /\\ least <= Rabs (e x)";
    assert_states(export("bound", chord("")), &[reached, "least : R := 0.211"]);
}

#[test]
fn a_limit_is_left_out_of_the_statement() {
    let claim = ["log(x)", "x - 1", "[0.9, 1.1]", "0.1"];
    let parts = [
        "centre : R := 1.",
        "forall x, a <= x <= b -> x <> centre -> defined x /\\ within (e x).",
    ];
    assert_states(export("check --relative", claim), &parts);
}

#[test]
fn what_cannot_be_expressed_is_refused_by_name() {
    for (function, reason) in [
        ("erf(x)", "has no erf"),
        ("log(sin(x)/x)", "arises inside log(sin(x)/x)"),
        ("cbrt(x)", "no cube root of 0"),
        ("sin(x)/x + sin(x - 1)/(x - 1)", "at x = 0 and at x = 1"),
    ] {
        let refused = export("check", [function, "0", "[-1, 2]", "5"]);
        assert_eq!((refused.code, &*refused.stdout), (2, ""));
        assert_mentions(&refused.stderr, reason);
    }
}

#[test]
fn a_damaged_trace_leaves_the_old_file() {
    let desk = Desk::new();
    desk.write("a.toml", true_claim()).expect(0, "check a.toml");
    desk.expect(0, "export --coq a.trace --out A.v");
    let script = desk.text("A.v");
    assert_mentions(&script, "Lemma proved");
    assert_mentions(&desk.expect(2, "export a.trace").stderr, "--coq");
    desk.write("a.trace", &desk.read("a.trace")[..99]);
    let refused = desk.expect(2, "export --coq a.trace --out A.v");
    assert_mentions(&refused.stderr, "replay refuses");
    assert_eq!(desk.text("A.v"), script);
}

#[test]
fn a_name_that_coqc_will_refuse_gets_a_warning() {
    let desk = Desk::new();
    desk.write("a.toml", true_claim()).expect(0, "check a.toml");
    let warning = |name| {
        desk.expect(0, &format!("export --coq a.trace -o {name}"))
            .stderr
    };
    for name in ["my-exp.v", "2exp.v", "a.b.v", "Exp"] {
        assert_mentions(&warning(name), "coqc will refuse");
        assert!(desk.has(name));
    }
    assert_eq!(warning("exp_2.v") + &warning("-"), "");
}
