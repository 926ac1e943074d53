//! Exponential factors and infinity (X1 to X5, and P1 for a far piece).

use super::*;

fn with_root(trace: Trace2) -> Trace2 {
    trace.with_piece(|piece| piece.base.root = 1)
}

#[test]
fn a_far_piece_starts_at_its_centre() {
    let inverse = || far("1/x", "2", "1/4", "1/4");
    let early = inverse()
        .on(["1", "inf"])
        .with_piece(|piece| piece.base.start = number("1"));
    pair("far-start", inverse(), early, METHOD);
    let late = far("1/x", "-2", "-1/4", "1/4").on(["-inf", "-1"]);
    piece_refused(
        "far-end",
        late.with_piece(|piece| piece.base.end = number("-1")),
        METHOD,
    );
    piece_refused(
        "far-from-zero",
        far("0/x", "0", "0", "0").on(["0", "0"]),
        METHOD,
    );
    piece_refused(
        "far-at-the-centre",
        far("1/x", "2", "1/5", "1/5"),
        REMAINDER,
    );
    piece_refused("far-at-infinity", far("1/x", "2", "3/10", "1/5"), REMAINDER);
    piece_refused("far-unbounded", far("x", "2", "2", "0"), POLE);
    piece_refused(
        "far-pole-on-the-way",
        far("0/(x - 3)", "2", "0", "0"),
        DIVISOR,
    );
    let root = |radius| with_root(far("1/sqrt(x)", "4", radius, radius));
    pair("far-root", root("1/4"), root("1/5"), REMAINDER);
    piece_refused("far-root-missing", far("sqrt(x)", "4", "2", "0"), POLE);
    piece_refused(
        "far-root-negative",
        with_root(far("0*sqrt(x)", "-4", "0", "0")),
        DOMAIN,
    );
}

#[test]
fn a_far_pole_has_a_largest_order() {
    let quotient = |order| far(&format!("x^{order}/x^{order}"), "1", "1", "0");
    pair(
        "far-order",
        quotient(128),
        quotient(129),
        "limit: order of a pole",
    );
    let joint = |order| {
        near2(&format!("0*(1/x)^{order}"), ["0", "1"], "0", "0")
            .by(JOINT)
            .except_at("0")
            .with_piece(|piece| piece.base.p.terms = 20)
    };
    pair(
        "joint-order",
        joint(16),
        joint(17),
        "limit: order of a pole",
    );
}

#[test]
fn an_exponential_decays_no_faster_than_it_is_shown_to() {
    // Each is about 1 at the centre, and falls to 0.
    for (name, p, centre) in [
        ("exp", "8886111*exp(-x)", "16"),
        ("exp-mirrored", "8886111*exp(x)", "-16"),
        ("exp2", "2^32*exp2(-x)", "32"),
        ("exp10", "1e16*exp10(-x)", "16"),
        ("power", "3^16*3^(-x)", "16"),
        ("square", "8886111*exp(-x*x)", "4"),
        ("product", "(x/16)^16*8886111*exp(-x)", "16"),
    ] {
        let name = format!("decay-{name}");
        let honest = far(p, centre, "1/2", "33/64");
        pair(&name, honest, far(p, centre, "31/64", "1/2"), REMAINDER);
        piece_refused(
            &format!("{name}-to-zero"),
            far(p, centre, "33/64", "1/2"),
            REMAINDER,
        );
    }
    // These two still rise at the centre.
    piece_refused(
        "decay-slow",
        far("(x/15)^16*3269017*exp(-x)", "15", "0", "257/256"),
        POLE,
    );
    piece_refused(
        "decay-outgrown",
        far("(x/16)^17*8886111*exp(-x)", "16", "0", "257/256"),
        POLE,
    );
    piece_refused("decay-growth", far("exp(x)", "16", "0", "9000000"), POLE);
    piece_refused(
        "decay-growth-mirrored",
        far("exp(-x)", "-16", "0", "9000000"),
        POLE,
    );
    piece_refused(
        "decay-late",
        far("exp(32 - 2*x)*exp(x - 17)", "16", "0", "1/4"),
        POLE,
    );
    let both_sides = near2("exp(-20/x)", ["-1", "1"], "0", "1")
        .by(JOINT)
        .except_at("0");
    piece_refused("decay-not-far", both_sides, POLE);
}

#[test]
fn each_rule_for_products_gives_the_value_and_no_other() {
    for (name, p, centre, sixteenths) in [
        ("sum", "(exp(x) + 1)/exp(x)", "16", 16),
        ("sum-mirrored", "(1 + 2*exp(x))/exp(x)", "16", 32),
        ("difference", "(1 - exp(x))/exp(x)", "16", -16),
        ("product", "3*exp(x)*exp(-x)", "16", 48),
        ("power", "(2*exp(x))^2/exp(2*x)", "16", 64),
        ("varying-power", "exp(x)^(1/x)", "16", 43),
        ("name", "a/exp(x), where a = -exp(x)", "16", -16),
        ("log", "log(2*exp(x)) - x", "16", 11),
        ("log1p", "log1p(exp(x)) - x", "16", 0),
        ("expm1", "expm1(-x)", "16", -16),
        ("sinh", "sinh(x)*exp(x)", "-16", -8),
        ("cosh", "cosh(x)*exp(x)", "-16", 8),
        ("tanh", "tanh(x)", "8", 16),
        ("tanh-mirrored", "tanh(x)", "-8", -16),
        ("erf", "erf(x)", "8", 16),
        ("erf-mirrored", "erf(x)", "-8", -16),
        ("erfc", "erfc(x)*exp(x*x)*x", "8", 9),
        ("erfc-mirrored", "erfc(x)", "-8", 32),
        ("abs", "abs(x)/x", "16", 16),
        ("abs-mirrored", "abs(x*exp(x))/(x*exp(x))", "-16", -16),
        ("sqrt", "sqrt(4*exp(2*x))/exp(x)", "16", 32),
        ("sqrt-of-a-pole", "sqrt(x*x + 1)/x", "-16", -16),
        ("atan", "atan(x)", "64", 25),
        ("atan-mirrored", "atan(x)", "-64", -25),
        ("other", "x*sin(1/x)", "16", 16),
        ("branch", "(x < exp(x) ? 1 : 2)", "32", 16),
        ("branch-mirrored", "(x < 0 ? 1 : 2)", "-16", 16),
    ] {
        let at = |offset: i32| far(p, centre, &format!("{}/16", sixteenths + offset), "1/16");
        pair(&format!("product-{name}"), at(0), at(3), REMAINDER);
    }
    let step = |value, radius| far("(x < 100 ? exp(x - x) : -1)", "16", value, radius);
    pair("product-either", step("0", "1"), step("1", "1"), REMAINDER);
    piece_refused("product-either-second", step("-1", "1"), REMAINDER);
    piece_refused(
        "product-either-growing",
        far("(x < 100 ? 1 : exp(x))", "16", "1", "0"),
        POLE,
    );
    piece_refused("product-wave", far("sin(x)", "16", "0", "1/2"), POLE);
    piece_refused(
        "product-log-negative",
        far("0*log(-exp(x))", "16", "0", "0"),
        DOMAIN,
    );
    piece_refused(
        "product-root-negative",
        far("0*sqrt(-exp(x))", "16", "0", "0"),
        DOMAIN,
    );
}

#[test]
fn the_asymptotic_series_of_erfc_keeps_its_rest() {
    // In units of 2^-12 this is 2293.3 at 8. The first term is 2310.9, and two give 2292.9.
    let scaled = "erfc(x)*exp(x*x)*x";
    let at_8 = |value| {
        let trace = near2(scaled, ["8", "8000000001/1000000000"], value, "10/4096");
        trace.by(JOINT).with_piece(|piece| piece.base.p.terms = 1)
    };
    pair("erfc-rest", at_8("2302/4096"), at_8("2304/4096"), REMAINDER);
    piece_refused("erfc-rest-above", at_8("2283/4096"), REMAINDER);
    let joint = |p, ends, value| near2(p, ends, value, "1/16").by(JOINT);
    let (right, left) = (["8", "33/4"], ["-9", "-8"]);
    pair(
        "erfc-finite",
        joint(scaled, right, "9/16"),
        joint(scaled, right, "1"),
        REMAINDER,
    );
    pair(
        "erfc-negative",
        joint("erfc(x)", left, "2"),
        joint("erfc(x)", left, "0"),
        REMAINDER,
    );
}

#[test]
fn a_pole_inside_a_joint_piece_has_two_signs() {
    let (left, both) = (["-1/16", "0"], ["-1/16", "1/16"]);
    let joint = |p, ends, value| near2(p, ends, value, "1/8").by(JOINT).except_at("0");
    pair(
        "atan-one-side",
        joint("atan(1/x)", left, "-3/2"),
        joint("atan(1/x)", left, "3/2"),
        REMAINDER,
    );
    for (name, p, ends, value) in [
        ("atan", "atan(1/x)", both, "3/2"),
        ("abs", "abs(1/x)*x", both, "1"),
        ("erfc", "erfc(1/x)*exp(1/(x*x))/x", both, "1/2"),
        ("sqrt", "sqrt(1/(x*x))*x", left, "1"),
    ] {
        piece_refused(&format!("two-signs-{name}"), joint(p, ends, value), POLE);
    }
}

#[test]
fn the_joint_error_is_that_of_the_unit() {
    let growing = |unit, value| {
        far("3*exp(x)", "16", value, "0")
            .against("exp(x)")
            .in_unit(unit)
            .divided()
    };
    pair(
        "joint-relative",
        growing(Unit::Relative, "2"),
        growing(Unit::Relative, "3"),
        REMAINDER,
    );
    let w = || weighted("4*exp(x)");
    pair(
        "joint-weighted",
        growing(w(), "1/2"),
        growing(w(), "2"),
        REMAINDER,
    );
    // Without a range of f, the ulp at the centre would stand for all.
    let shifted = |f: &str| {
        far(&format!("{f} + 1"), "1", "1", "1/1024")
            .against(f)
            .in_unit(ulp("e5m2"))
            .claiming(range("3", "5"))
    };
    pair("joint-range-of-f", shifted("1 + 0.5/x"), shifted("x"), POLE);
    accepted(
        "joint-range-not-needed",
        far("x + 1", "1", "1", "0").against("x"),
    );
}
