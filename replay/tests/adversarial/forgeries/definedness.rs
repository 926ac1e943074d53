//! E1 to E5 and S4: poles, edges of domains, and 0/0.

use super::*;
use crate::model::*;

const POLE: &str = "a pole is not cancelled";

/// The bound is so wide that only definedness is at stake.
fn defined(p: &str, interval: [&str; 2]) -> Trace {
    near(p, interval, "0", "1000000000000")
}

fn limit_at_zero(p: &str) -> Trace {
    let proof = defined(p, ["-1", "1"]).with_limit_at("0");
    proof.with_piece(|piece| piece.p.terms = 8)
}

#[test]
fn a_pole_in_a_piece_is_refused() {
    for (name, p) in [
        ("inside", "1/(x - 1/3)"),
        ("at-the-centre", "1/x"),
        ("at-the-end", "1/(x - 1)"),
        ("without-a-sign-change", "1/(x - 1/3)^2"),
        ("of-a-negative-power", "(x - 1/3)^-1"),
        ("of-tan", "tan(x + 1)"),
        ("of-tan-between-equal-signs", "tan(6*x)"),
        ("times-zero", "0*(1/(x - 1/3))"),
        ("under-zero", "0/(x - 1/3)"),
        ("to-the-power-zero", "(1/(x - 1/3))^0"),
        ("in-an-exponent-of-one", "1^(1/(x - 1/3))"),
        ("removable-but-not-named", "x/x"),
        ("of-a-constant", "1/(pi - pi)"),
    ] {
        piece_refused(&format!("pole-{name}"), defined(p, ["0", "1"]), DIVISOR);
    }
    let in_f = defined("0", ["0", "1"]).with(|trace| trace.f = expr("0/(x - 1/3)"));
    piece_refused("pole-in-f", in_f, DIVISOR);
}

#[test]
fn each_domain_ends_where_it_should() {
    let [over, under] = ["1000001/1000000", "999999/1000000"];
    let [minus_over, minus_under] = ["-1000001/1000000", "-999999/1000000"];
    let [above, below] = ["1/1000000", "-1/1000000"];
    for (name, p, inside, outside) in [
        ("log", "log(x)", [above, "1"], ["0", "1"]),
        ("log2", "log2(x)", [above, "1"], ["0", "1"]),
        ("log10", "log10(x)", [above, "1"], ["0", "1"]),
        ("log1p", "log1p(x)", [minus_under, "0"], ["-1", "0"]),
        ("sqrt", "sqrt(x)", ["0", "1"], [below, "1"]),
        ("asin-above", "asin(x)", ["0", "1"], ["0", over]),
        ("asin-below", "asin(x)", ["-1", "0"], [minus_over, "0"]),
        ("acos", "acos(x)", ["0", "1"], ["0", over]),
        ("acosh", "acosh(x)", ["1", "2"], [under, "2"]),
        ("acosh-far-below", "acosh(x)", ["2", "3"], ["-3", "-2"]),
        ("atanh-above", "atanh(x)", ["0", under], ["0", "1"]),
        ("atanh-below", "atanh(x)", [minus_under, "0"], ["-1", "0"]),
        ("real-power", "x^1.5", ["0", "1"], [below, "1"]),
        ("negative-real-power", "x^-0.5", [above, "1"], ["0", "1"]),
        ("third-power", "x^(1/3)", ["1", "2"], ["-2", "-1"]),
        (
            "nearly-whole-power",
            "x^(2 + 1e-30)",
            ["1", "2"],
            ["-2", "-1"],
        ),
        (
            "inexact-whole-power",
            "x^(2*cos(1e-30))",
            ["1", "2"],
            ["-2", "-1"],
        ),
        ("varying-power", "x^x", ["1", "2"], ["-2", "-1"]),
        ("times-zero", "0*log(x)", ["1", "2"], ["-2", "-1"]),
        ("tightened", "sqrt(x - x^2)", ["0", "1/4"], ["0", "5/4"]),
    ] {
        accepted(&format!("domain-{name}"), defined(p, inside));
        piece_refused(&format!("domain-{name}"), defined(p, outside), DOMAIN);
    }
}

#[test]
fn an_exponent_that_varies_is_not_taken_for_a_constant() {
    let one_term = defined("(-1)^x", ["0", "1"]).with_piece(|piece| piece.p.terms = 1);
    piece_refused("exponent-whole-at-both-ends", one_term, DOMAIN);
    for (name, p) in [("smooth", "2^x"), ("kinked", "2^abs(x - 1/4)")] {
        let order_zero = near(p, ["0", "1"], "1", "1/2");
        piece_refused(&format!("exponent-{name}"), order_zero, REMAINDER);
    }
    let flat = near("2^x", ["0", "1"], "1", "0").with_piece(|piece| piece.p.order = 1);
    piece_refused("exponent-without-a-slope", flat, REMAINDER);
}

#[test]
fn abs_takes_its_sign_from_the_whole_piece() {
    let across = |interval, centre| near("abs(x)", interval, "-1", "2").centred(centre);
    piece_refused("abs-as-its-argument", across(["-3", "1"], "1"), REMAINDER);
    piece_refused("abs-as-its-negation", across(["-1", "3"], "-1"), REMAINDER);
    piece_refused(
        "abs-of-a-negative",
        near("abs(x)", ["-2", "-1"], "-3/2", "1/2"),
        REMAINDER,
    );
    accepted(
        "abs-of-a-negative",
        near("abs(x)", ["-2", "-1"], "3/2", "1/2"),
    );
    accepted("abs-across-zero", near("abs(x)", ["-3", "1"], "3/2", "3/2"));
    piece_refused(
        "abs-without-its-zero",
        near("abs(x)", ["-3", "1"], "2", "1"),
        REMAINDER,
    );
}

#[test]
fn a_limit_does_not_excuse_a_pole() {
    accepted("limit", limit_at_zero("sin(x)/x"));
    accepted("limit-of-poles", limit_at_zero("(1 + x)/x - 1/x"));
    accepted(
        "limit-of-a-quotient-of-poles",
        limit_at_zero("(1/x)/(2/x) + x/(1/x)"),
    );
    for (name, p) in [
        ("simple", "1/x"),
        ("negated", "-(1/x)"),
        ("half-cancelled", "x/x^2"),
        ("in-a-sum", "1 + 1/x"),
        ("in-a-difference", "1/x - 1/x^2"),
        ("in-a-product", "(1/x)*(1/x)*x"),
        ("in-a-square", "(1/x)^2*x"),
        ("in-a-cube", "x^-3*x^2"),
        ("in-a-quotient", "(1/x^2)/(1/x)"),
        ("in-an-argument", "exp(1/x)"),
        ("in-abs", "abs(1/x)"),
        ("in-a-real-power", "(1/x)^0.5"),
        ("in-an-exponent", "2^(1/x)"),
        ("in-the-exponent-of-a-limit", "(2*x/x)^(1/x)"),
        ("nearly-removable", "(x + 1e-40)/x"),
        ("removable-within-rounding", "(exp(x + 1e-40) - 1)/x"),
        ("between-irrationals", "(x + pi - 4*atan(1 + 1e-40))/x"),
    ] {
        piece_refused(&format!("limit-pole-{name}"), limit_at_zero(p), POLE);
    }
}

#[test]
fn a_limit_does_not_excuse_a_pole_of_f() {
    let against_zero = |f| {
        let proof = limit_at_zero("0").with(|trace| trace.f = expr(f));
        proof.with_piece(|piece| std::mem::swap(&mut piece.f, &mut piece.p))
    };
    accepted("limit-in-f", against_zero("sin(x)/x"));
    piece_refused("limit-pole-in-f", against_zero("1/x"), POLE);
}

#[test]
fn a_limit_excuses_only_an_exact_zero_at_the_centre() {
    for (name, p) in [
        ("second-zero", "x/(x*(x - 1/3))"),
        ("zero-elsewhere", "(x - 1/3)/(x - 1/3)"),
        ("divisor-nearly-zero", "x/(x + 1e-40)"),
        ("divisor-zero-within-rounding", "x/(exp(x + 1e-40) - 1)"),
    ] {
        piece_refused(&format!("limit-{name}"), limit_at_zero(p), DIVISOR);
    }
    let used_up = "a 0/0 uses up the series";
    piece_refused("limit-of-zero-over-zero", limit_at_zero("0/0"), used_up);
    piece_refused("limit-at-a-kink", limit_at_zero("abs(x)/x"), used_up);
    let root = near("sqrt(x)/x", ["0", "1"], "0", "0").with_limit_at("0");
    piece_refused("limit-of-a-root", root, used_up);
    let kink_elsewhere = near("(abs(x - 1/2) - 1/2)/x", ["0", "1"], "0", "0").with_limit_at("0");
    piece_refused("limit-with-a-kink-elsewhere", kink_elsewhere, used_up);
}

#[test]
fn p_must_share_the_zero_of_f() {
    let against_x = |p| {
        let proof = near(p, ["-1", "1"], "0", "0")
            .relative_to("x")
            .with_limit_at("0");
        let one = taylor(4, 0, polynomial("1", &[1]), "0");
        proof.with_piece(|piece| (piece.f, piece.p) = (one.clone(), one))
    };
    let unshared = "a zero of f is not shared exactly";
    accepted("zero-shared", against_x("x"));
    piece_refused("zero-not-shared", against_x("x + 1e-40"), unshared);
    piece_refused(
        "zero-shared-within-rounding",
        against_x("x + (cos(1e-40) - 1)"),
        unshared,
    );
    piece_refused(
        "zero-shared-once-of-twice",
        against_x("x").relative_to("x^2"),
        unshared,
    );
    // Only a relative error is unchanged when both f and p are divided by t.
    let absolute = against_x("x").with(|trace| trace.relative = 0);
    piece_refused("zero-divided-out-of-an-absolute-error", absolute, REMAINDER);
}

#[test]
fn the_order_of_a_pole_is_limited() {
    let of_order = |order| {
        limit_at_zero(&format!("(1/x^{order})*x^{order}")).with_piece(|piece| piece.p.terms = 40)
    };
    accepted("pole-of-order-16", of_order(16));
    piece_refused("pole-of-order-17", of_order(17), "limit: order of a pole");
}
