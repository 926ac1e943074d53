//! Values at a point (V1, V2, S5), and the checks at a piece's centre (P7).
//!
//! `pi - pi` is 0, but its enclosure has members of both signs, far larger than 1e-30.

use super::*;

const NOT_VIOLATED: &str = "the witness does not violate the bound";

fn valued(code: &str, ends: [&str; 2]) -> Trace2 {
    at_zero(code, Some(ends)).with_input("e5m2")
}

fn said_to_fail(code: &str) -> Trace2 {
    at_zero(code, None).with_input("e5m2")
}

#[track_caller]
fn is_not(name: &str, code: &str, right: &str, wrong: &str) {
    accepted(name, valued(code, [right; 2]));
    refused(name, valued(code, [wrong; 2]), MISSTATED);
}

#[test]
fn each_format_rounds_to_nearest_even() {
    for (format, (precision, overflow)) in FORMATS.into_iter().zip(SHAPES) {
        let (gap, least) = (
            format!("2^-{precision}"),
            format!("2^({})", 3 - overflow - precision),
        );
        let top = format!("2^{overflow}");
        for (name, u, right, wrong) in [
            (
                "tie-down",
                format!("1 + {gap}"),
                "1".into(),
                format!("1 + 2*{gap}"),
            ),
            (
                "tie-up",
                format!("1 + 3*{gap}"),
                format!("1 + 4*{gap}"),
                format!("1 + 2*{gap}"),
            ),
            (
                "past-a-tie",
                format!("-1 - 1.25*{gap}"),
                format!("-1 - 2*{gap}"),
                "-1".into(),
            ),
            (
                "subnormal",
                format!("2.75*{least}"),
                format!("3*{least}"),
                format!("2.75*{least}"),
            ),
            ("underflow", format!("{least}/2"), "0".into(), least.clone()),
            (
                "largest",
                format!("{top}*(1 - 0.75*{gap})"),
                format!("{top}*(1 - {gap})"),
                top.clone(),
            ),
        ] {
            is_not(
                &format!("{format}-{name}"),
                &format!("{format}({u})"),
                &right,
                &wrong,
            );
        }
        let tie = format!("{format}(-{top}*(1 - {gap}/2))");
        accepted(&format!("{format}-overflow"), said_to_fail(&tie));
        refused(
            &format!("{format}-overflow"),
            valued(&tie, ["-1e400", "0"]),
            UNDEFINED,
        );
    }
}

#[test]
fn a_rounding_in_doubt_keeps_both_results() {
    for (name, code, wrong) in [
        ("down", "e5m2(9 + (pi - pi))", "10"),
        ("up", "e5m2(9 + 1e-30 + (pi - pi))", "8"),
    ] {
        accepted(&format!("doubt-{name}"), valued(code, ["8", "10"]));
        refused(
            &format!("doubt-{name}"),
            valued(code, [wrong; 2]),
            MISSTATED,
        );
    }
    refused(
        "doubt-overflow",
        valued("binary16(65520 + (pi - pi))", ["0", "1e9"]),
        DOMAIN,
    );
}

#[test]
fn a_branch_is_decided_or_fails() {
    is_not("branch-less", "(x < 1 ? 2 : 3)", "2", "3");
    is_not("branch-equal", "(x < 0 ? 2 : 3)", "3", "2");
    is_not("branch-not-taken", "(x < 1 ? 2 : 1/x)", "2", "3");
    is_not(
        "definition-not-used",
        "b, where a = 1/x; b = 2; c = 3",
        "2",
        "3",
    );
    for (name, code, reason) in [
        ("branch-in-doubt", "(pi - pi < 0 ? 2 : 3)", BRANCH),
        (
            "branch-in-doubt-otherwise",
            "(pi - pi < 1e-30 ? 3 : 2)",
            BRANCH,
        ),
        ("branch-on-nothing", "(1/x < 0 ? 2 : 2)", UNDEFINED),
        ("branch-against-nothing", "(0 < 1/x ? 2 : 2)", UNDEFINED),
        ("definition-used", "2 + 0*a, where a = 1/x", UNDEFINED),
        ("undefined", "2 + 0*undefined", UNREADABLE),
    ] {
        refused(name, valued(code, ["2", "2"]), reason);
    }
}

#[test]
fn the_special_cases_of_evaluation_reach_no_further() {
    is_not("acos-of-one", "acos(1)", "0", "1e-30");
    refused(
        "acos-below-one",
        valued("acos(1 - 2^-40)", ["0", "0"]),
        MISSTATED,
    );
    refused(
        "acos-above-one",
        valued("acos(1 + 1e-30)", ["-1", "1"]),
        DOMAIN,
    );
    for (name, code) in [
        ("tanh-far-up", "tanh(1e30)"),
        ("tanh-far-down", "-tanh(-1e30)"),
    ] {
        accepted(name, valued(code, ["0.99", "1.01"]));
        refused(name, valued(code, ["-1.01", "-0.99"]), MISSTATED);
    }
}

#[test]
fn sinpi_and_cospi_are_exact_at_halves() {
    for halves in -4_i32..=4 {
        for (name, turn) in [("sinpi", 0), ("cospi", 1)] {
            let values = [("0", "1e-30"), ("1", "-1"), ("0", "-1"), ("-1", "1")];
            let (right, wrong) = values[(halves + turn).rem_euclid(4) as usize];
            is_not(
                &format!("{name}-of-{halves}-halves"),
                &format!("{name}({halves}/2)"),
                right,
                wrong,
            );
        }
    }
    for (name, code, ends) in [
        ("sinpi-between", "sinpi(1.25)", ["-0.70711", "-0.70710"]),
        (
            "sinpi-near-a-zero",
            "sinpi(1 + 2^-40)",
            ["-2.9e-12", "-2.8e-12"],
        ),
        ("cospi-far", "cospi(2^19 + 1)", ["-1", "-0.999"]),
    ] {
        accepted(name, valued(code, ends));
        refused(name, valued(code, ["0", "1"]), MISSTATED);
    }
}

#[test]
fn a_value_has_a_largest_size() {
    let squared = |first: &str, times: usize| {
        let squares: String = (0..times)
            .map(|k| format!("; v{} = v{k}*v{k}", k + 1))
            .collect();
        valued(
            &format!("0*v{times}, where v0 = {first}{squares}"),
            ["0", "0"],
        )
    };
    for (name, first) in [("large", "2"), ("small", "0.5")] {
        accepted(&format!("value-{name}"), squared(first, 31));
        refused(
            &format!("value-{name}"),
            squared(first, 33),
            "limit: magnitude",
        );
    }
}

#[test]
fn only_a_certain_failure_shows_that_code_is_undefined() {
    // The second of each pair is defined.
    for (name, undefined, defined) in [
        ("divisor", "0/x", "1/(1e-30 + (pi - pi))"),
        ("base", "x^-0.5", "(1e-30 + (pi - pi))^-1"),
        ("exponent", "x^-1", "x^(pi - pi)"),
        ("zero-exponent", "x^-2", "x^0"),
        ("root", "sqrt(x - 1e-30)", "sqrt(pi - pi)"),
        ("root-of-zero", "sqrt(-1)", "sqrt(x)"),
        (
            "overflow",
            "binary16(65520)",
            "binary16(65520 - 1e-30 + (pi - pi))",
        ),
        (
            "overflow-at-both-ends",
            "binary16(-1e60*pi)",
            "binary16(1e60*(pi - pi))",
        ),
        ("double", "double(1e309)", "double(1e400*(pi - pi))"),
        ("single", "single(1e39)", "single(1e38)"),
        ("operand", "exp(1 + 1/x)", "exp(2^25)"),
        ("argument", "log(1/x)", "log(1e-30 + (pi - pi))"),
        ("side", "(x < 1 ? 1/x : 0)", "(x < 1 ? 0 : 1/x)"),
        ("condition", "(1/x < 1 ? 0 : 0)", "(pi - pi < 0 ? 1/x : 0)"),
        ("name", "a, where a = 1/x", "0, where a = 1/x"),
    ] {
        accepted(&format!("certain-{name}"), said_to_fail(undefined));
        refused(
            &format!("certain-{name}"),
            said_to_fail(defined),
            NOT_VIOLATED,
        );
    }
    accepted("certain-first", said_to_fail("1/x + undefined"));
    refused(
        "certain-second",
        said_to_fail("undefined + 1/x"),
        NOT_VIOLATED,
    );
    refused("certain-unread", said_to_fail("undefined"), NOT_VIOLATED);
    refused(
        "certain-in-f",
        said_to_fail("0").against("1/x"),
        NOT_VIOLATED,
    );
    refused(
        "certain-in-the-unit",
        said_to_fail("0").in_unit(Unit::Relative),
        NOT_VIOLATED,
    );
}

#[test]
fn only_a_refutation_of_code_may_leave_out_the_error() {
    refused("no-error-without-input", at_zero("1/x", None), UNDEFINED);
    let bounded = |error| {
        let cover = Piece2 {
            cells: vec![0, 1],
            ..piece2(POINT, ["0", "0"], "0", "0")
        };
        let verdict = Verdict2::Bounded(
            expr("1"),
            expr("1"),
            witness2("0", error),
            vec![vec![cover]],
        );
        statement2("1", &[["0", "0"]], verdict).with_input("e5m2")
    };
    accepted("no-error-in-bounded", bounded(Some(["1", "1"])));
    refused("no-error-in-bounded", bounded(None), MISSTATED);
}

#[test]
fn the_centre_of_a_limit_keeps_the_bound_or_is_excepted() {
    let zero = |p| near2(p, ["0", "1"], "0", "0").claiming(magnitude("1"));
    let limit = |p| zero(p).with_limit_at("0");
    pair(
        "centre-too-high",
        limit("(0 < x ? 0 : 1)"),
        limit("(0 < x ? 0 : 2)"),
        EXCEEDS,
    );
    piece_refused("centre-too-low", limit("(0 < x ? 0 : -2)"), EXCEEDS);
    pair(
        "centre-undefined",
        zero("0/x").except_at("0"),
        limit("0/x"),
        UNDEFINED,
    );
    piece_refused("centre-defined", zero("0").except_at("0"), EXCEPTION);
    piece_refused(
        "centre-defined-without-limit",
        zero("0").with_piece(|piece| piece.excepted = 1),
        EXCEPTION,
    );
    piece_refused(
        "centre-unread",
        zero("(0 < x ? 0 : undefined)").except_at("0"),
        EXCEPTION,
    );
    let in_doubt = zero("(0 < x ? 0 : 0/(1e-30 + (pi - pi)))");
    piece_refused("centre-in-doubt", in_doubt.except_at("0"), EXCEPTION);
}

#[test]
fn an_exception_is_checked_however_its_centre_is_enclosed() {
    let third = |p, fractions| {
        near2(p, ["0", "1"], "0", "0")
            .except_at("1/3")
            .with_piece(|piece| piece.base.fractions = fractions)
    };
    pair(
        "centre-a-third",
        third("0/(x - 1/3)", 1),
        third("0", 0),
        EXCEPTION,
    );
    // This centre is too long for an exact fraction, so it is not known to equal itself.
    let long = Number::new(1.into(), 3.into(), -5_000);
    let trace = near2("0", ["0", "1"], "0", "0").except_at("0");
    piece_refused(
        "centre-not-exact",
        trace.with_piece(|piece| piece.base.centre = long),
        EXCEPTION,
    );
}

#[test]
fn a_quotient_is_undefined_for_certain_only_as_zero_over_zero() {
    let over_x = |p| {
        near2(p, ["0", "1"], "1", "0")
            .in_unit(weighted("x"))
            .by(JOINT)
            .divided()
            .except_at("0")
    };
    pair(
        "zero-over-zero",
        over_x("x"),
        over_x("(0 < x ? x : 1)"),
        EXCEPTION,
    );
    let defined = over_x("x").in_unit(weighted("(0 < x ? x : 1e-30 + (pi - pi))"));
    piece_refused("zero-over-nearly-zero", defined, EXCEPTION);
}

#[test]
fn a_point_piece_is_one_point() {
    let point = |ends, centre| {
        near2("x", ends, "1", "0")
            .by(POINT)
            .with_piece(|piece| piece.base.centre = number(centre))
    };
    pair(
        "point-with-an-end",
        point(["1", "1"], "1"),
        point(["1", "2"], "1"),
        METHOD,
    );
    piece_refused("point-with-a-start", point(["0", "1"], "1"), METHOD);
    piece_refused("point-elsewhere", point(["2", "2"], "1"), METHOD);
    piece_refused("point-too-high", point(["2", "2"], "2"), EXCEEDS);
}
