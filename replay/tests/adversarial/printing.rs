//! The theorem's text (spec/theorem.md): it must say what was verified, and nothing else.

use crate::model::*;
use dashu_int::IBig;
use fastrand::Rng;

fn theorem(trace: &Trace) -> String {
    pappus_replay::replay(&trace.file()).unwrap().to_string()
}

/// The text of p, if it is defined and moderate at x = 1.
fn printed(p: Expr) -> Option<String> {
    let refuted = Verdict::Refuted(magnitude("-1e99"), witness("1", ["-1e9", "1e9"]));
    let trace = statement("0", ["1", "1"], refuted).with(|trace| trace.p = p);
    let text = pappus_replay::replay(&trace.file()).ok()?.to_string();
    Some(text.lines().nth(1)?.strip_prefix("p(x) = ")?.into())
}

#[test]
fn parentheses_read_the_same_under_every_convention() {
    for (written, expected) in [
        ("-x^2", "-(x^2)"),
        ("(-x)^2", "(-x)^2"),
        ("--x", "-(-x)"),
        ("-(x + 1)", "-(x + 1)"),
        ("-x*2", "(-x)*2"),
        ("-x + 2", "(-x) + 2"),
        ("2 - -x", "2 - (-x)"),
        ("2^3^2", "2^(3^2)"),
        ("(2^3)^2", "(2^3)^2"),
        ("2^-x", "2^(-x)"),
        ("1/2*x", "(1/2)*x"),
        ("1/(2*x)", "1/(2*x)"),
        ("1/2/x", "(1/2)/x"),
        ("x^2/x^3", "x^2/x^3"),
        ("1 - 2 - x", "1 - 2 - x"),
        ("1 - (2 - x)", "1 - (2 - x)"),
        ("1 + (2 + x)", "1 + (2 + x)"),
        ("1*2 - 3/x + x^2", "1*2 - 3/x + x^2"),
        ("(1 + x)*(1 - x)", "(1 + x)*(1 - x)"),
        ("sin(-x)^2*pi", "sin(-x)^2*pi"),
    ] {
        assert_eq!(printed(expr(written)).as_deref(), Some(expected));
    }
}

#[test]
fn a_literal_keeps_its_spelling() {
    for text in
        "0 7 120 0.5 0.050 10.25 1e3 0.0e-7 1.50e-20000 0x0p0 0xffp0 0x0.0ap-3 0x1e.8p2".split(' ')
    {
        assert_eq!(printed(expr(text)).as_deref(), Some(text));
    }
    for long in [
        format!("0.{}1", "0".repeat(2_499)),
        format!("0x0.{}p0", "f".repeat(2_048)),
    ] {
        assert_eq!(printed(expr(&long)), Some(long));
    }
}

#[test]
fn each_function_has_its_name() {
    for name in FUNCTIONS {
        let call = format!("{name}({})", if name == "acosh" { "1.5" } else { "0.5" });
        assert_eq!(printed(expr(&call)), Some(call));
    }
}

fn random_expr(rng: &mut Rng, depth: u32) -> Expr {
    match rng.u32(0..8) {
        _ if depth == 0 => expr(
            rng.choice(["x", "pi", "2", "0.30", "1e1", "0x1.ep-1"])
                .unwrap(),
        ),
        0 => random_expr(rng, 0),
        1 | 2 => Expr::Neg(random_expr(rng, depth - 1).into()),
        3 => Expr::Call(24, random_expr(rng, depth - 1).into()),
        _ => {
            let operator = rng.choice(OPERATORS.as_bytes()).unwrap();
            binary(
                char::from(*operator),
                random_expr(rng, depth - 1),
                random_expr(rng, depth - 1),
            )
        }
    }
}

#[test]
fn the_text_reads_back_as_the_verified_expression() {
    let (mut rng, mut defined) = (Rng::with_seed(1), 0);
    for _ in 0..300 {
        let p = random_expr(&mut rng, 3);
        if let Some(text) = printed(p.clone()) {
            assert_eq!(expr(&text), p, "{text}");
            defined += 1;
        }
    }
    assert!(defined > 200, "only {defined} were defined");
}

#[test]
fn every_limit_is_named_exactly() {
    let power = |exponent| Number::new(IBig::from(5), IBig::from(3), exponent);
    for (centre, expected) in [
        (number("0"), "0"),
        (number("-3"), "-3"),
        (number("1/3"), "1/3"),
        (number("-5/12"), "-5/12"),
        (number("2"), "(1/1)*2^(1)"),
        (power(-64), "5/55340232221128654848"),
        (power(-65), "(5/3)*2^(-65)"),
    ] {
        let trace = near("0", ["-3", "3"], "0", "0")
            .with_piece(|piece| (piece.centre, piece.limit) = (centre, 1));
        let line = format!(
            "at x = {expected}, e(x) may be undefined: only its limits from inside the interval are meant"
        );
        assert_eq!(theorem(&trace).lines().skip(4).collect::<Vec<_>>(), [line]);
    }
    let three = [["0", "1"], ["1", "3"], ["3", "5"]].map(|ends| Piece {
        limit: (ends[0] != "1").into(),
        ..piece(ends, "0", "0")
    });
    let text = theorem(&statement(
        "0",
        ["0", "5"],
        Verdict::Proved(magnitude("0"), three.into()),
    ));
    let points: Vec<&str> = text.lines().skip(4).map(|line| &line[..8]).collect();
    assert_eq!(points, ["at x = 0", "at x = 3"]);
}
