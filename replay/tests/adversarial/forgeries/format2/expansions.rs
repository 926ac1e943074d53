//! Tightening, branches and the new functions on a piece (E3, E7, S5).

use super::*;

const UNIT: [&str; 2] = ["0", "1"];

/// Says that p is 0 on the piece, and that it is at most 1 in magnitude.
fn zero(p: &str, ends: [&str; 2]) -> Trace2 {
    near2(p, ends, "0", "0").claiming(magnitude("1"))
}

fn of_order(order: i32, trace: Trace2) -> Trace2 {
    trace.with_piece(|piece| piece.base.p.order = order)
}

#[test]
fn results_and_definitions_are_tightened() {
    let quarter = |p, half| near2(p, ["0", "1/4"], half, half);
    pair(
        "tight-result",
        quarter("x - x*x", "1/8"),
        quarter("x - x*x", "1/11"),
        REMAINDER,
    );
    let square = "a*a*(x < 1/8 ? 1 : abs(x - 1/8)), where a = x - x*x";
    pair(
        "tight-definition",
        quarter(square, "1/32"),
        quarter(square, "1/200"),
        REMAINDER,
    );
    refused_file(
        "tight-result-in-format-1",
        &near("x - x*x", ["0", "1/4"], "1/8", "1/8").file(),
        &format!("piece 1: {REMAINDER}"),
    );
}

#[test]
fn each_term_is_tightened_by_its_derivative() {
    let one = "(x + 1)*(x + 1) - x*x - 2*x";
    accepted("tight-slope", of_order(1, near2(one, UNIT, "1", "0")));
    let first = near(one, UNIT, "1", "0").with_piece(|piece| piece.p.order = 1);
    refused_file(
        "tight-slope-in-format-1",
        &first.file(),
        &format!("piece 1: {REMAINDER}"),
    );
    // The slope of x*x reaches 2. Without the factor k, it would seem to end at 1.
    let slope = |half| {
        let trace = of_order(1, near2("x*x", UNIT, "0", "4"));
        trace.with_piece(|piece| piece.base.p = taylor(4, 1, polynomial(half, &[0, 1]), half))
    };
    pair("tight-factor", slope("1"), slope("1/2"), REMAINDER);
}

#[test]
fn a_branch_is_decided_for_the_whole_piece() {
    for method in [SEPARATE, JOINT] {
        for (name, honest, forged, reason) in [
            (
                "less",
                "(x < 2 ? 0 : undefined)",
                "(x < 2 ? 5 : 0)",
                REMAINDER,
            ),
            (
                "equal-at-the-end",
                "(x < 0 ? 1/x : 0)",
                "(x < 1 ? 0 : 5)",
                REMAINDER,
            ),
            (
                "equal-at-the-centre",
                "(x < x ? 5 : 0)",
                "(0 < x ? 0 : 5)",
                REMAINDER,
            ),
            (
                "first-side",
                "(x < 1/2 ? 0 : 0)",
                "(x < 1/2 ? 5 : 0)",
                REMAINDER,
            ),
            (
                "unread",
                "0, where a = undefined",
                "(x < 1/2 ? 0 : undefined)",
                UNREADABLE,
            ),
            (
                "side-undefined",
                "0, where a = log(x)",
                "(x < 1/2 ? 0*log(x) : 0)",
                DOMAIN,
            ),
            (
                "condition",
                "(log(x + 1) < 1 ? 0 : 5)",
                "(log(x) < 1 ? 0 : 0)",
                DOMAIN,
            ),
            (
                "name",
                "(x < 2 ? 0 : a), where a = log(x)",
                "0*a, where a = log(x)",
                DOMAIN,
            ),
            (
                "exponent",
                "0*(x - 2)^(x < 2 ? 2 : 2.5)",
                "0*(x - 2)^(x < 1/2 ? 2 : 2.5)",
                DOMAIN,
            ),
        ] {
            let [honest, forged] = [honest, forged].map(|p| zero(p, UNIT).by(method));
            pair(&format!("branch-{name}-{method}"), honest, forged, reason);
        }
    }
}

#[test]
fn an_undecided_branch_has_the_terms_of_both_sides() {
    let step = |radius| near2("(x < 1/2 ? 1 : -1)", UNIT, "0", radius);
    pair("either", step("1"), step("99/100"), REMAINDER);
    for (name, p, reason) in [
        ("longer-second", "(x < 1/2 ? 0 : 5*x)", REMAINDER),
        ("longer-first", "(1/2 < x ? 5*x : 0)", REMAINDER),
        (
            "kink",
            "(x < 1/4 ? 0 : 9*abs(x - 1/2) - 9/2)",
            "the Taylor order is past the known terms",
        ),
    ] {
        piece_refused(
            &format!("either-{name}"),
            of_order(1, zero(p, UNIT)),
            reason,
        );
    }
    let quotient = |p| near2(p, UNIT, "0", "1").except_at("0");
    pair(
        "either-pole",
        quotient("(x < 1/2 ? x/x : 0)"),
        quotient("(x < 1/2 ? 1/x : 0)"),
        POLE,
    );
    piece_refused("either-pole-second", quotient("(1/2 < x ? 0 : 1/x)"), POLE);
}

#[test]
fn the_sign_beside_a_centre_follows_the_power_of_t() {
    let (left, both) = (["-1", "0"], ["-1", "1"]);
    for (name, ends, honest, forged) in [
        ("right", UNIT, "(0 < x ? 0 : 1)", "(0 < x ? 5 : 0)"),
        ("left", left, "(x < 0 ? 0 : 1)", "(x < 0 ? 5 : 0)"),
        ("left-even", left, "(0 < x*x ? 0 : 1)", "(0 < x*x ? 5 : 0)"),
        ("both", both, "(0 < x*x ? 0 : 1)", "(x < 0 ? 5 : 0)"),
        (
            "both-mirrored",
            both,
            "(x*x < 0 ? 5 : 0)",
            "(0 < x ? 5 : 0)",
        ),
    ] {
        let [honest, forged] = [honest, forged].map(|p| zero(p, ends).with_limit_at("0"));
        pair(&format!("sign-{name}"), honest, forged, REMAINDER);
    }
    let pole = |p| zero(p, left).except_at("0");
    pair(
        "sign-of-a-pole",
        pole("(1/x < 0 ? 0 : 5)"),
        pole("(1/x < 0 ? 5 : 0)"),
        REMAINDER,
    );
}

#[test]
fn the_zeros_of_sinpi_and_cospi_cancel() {
    for (name, p, start, end, right, wrong) in [
        ("sinpi-0", "sinpi(x)/x", "0", "1/8", "3", "-3"),
        ("sinpi-1", "sinpi(x)/(x - 1)", "1", "9/8", "-3", "3"),
        ("cospi-1", "cospi(x)/(x - 1/2)", "1/2", "5/8", "-3", "3"),
        ("cospi-3", "cospi(x)/(x + 1/2)", "-1/2", "-3/8", "3", "1"),
    ] {
        let quotient = |value| near2(p, [start, end], value, "1/4").except_at(start);
        pair(
            &format!("zero-of-{name}"),
            quotient(right),
            quotient(wrong),
            REMAINDER,
        );
    }
    let missed = near2("sinpi(x + 1e-30)/(x - 1)", ["1", "9/8"], "-3", "1/4").except_at("1");
    piece_refused("zero-of-sinpi-missed", missed, POLE);
}
