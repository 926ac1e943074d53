//! P1 to P6: the frame, the Taylor polynomials, the error polynomial and the final maximum.

use super::*;
use crate::{archive, model::*};
use dashu_int::IBig;

const STRAYS: &str = "the error strays from the error polynomial";

/// Says that p is exactly its Taylor polynomial, the constant `value`.
fn constant(p: &str, interval: [&str; 2], value: &str, terms: i32, order: i32) -> Trace {
    near(p, interval, value, "0")
        .with_piece(|piece| (piece.p.terms, piece.p.order) = (terms, order))
}

/// Says that (p - f)/f is within `deviation` of `h` on [0, 1]. Each of f and p comes with the middle
/// and the half width of its range.
fn relative(f: [&str; 3], p: [&str; 3], h: &str, deviation: &str) -> Trace {
    let recorded = |[_, value, radius]: [&str; 3]| taylor(4, 0, polynomial(value, &[1]), radius);
    let proof = near(p[0], ["0", "1"], h, deviation).relative_to(f[0]);
    proof.with_piece(|piece| (piece.f, piece.p) = (recorded(f), recorded(p)))
}

#[test]
fn the_centre_must_lie_in_the_piece() {
    let outside = "the centre is outside its piece";
    // Dividing by t from afar would put x*x/x in the range of the slope 2x.
    let from_afar = |interval, value| near("x*x/x", interval, value, "1").with_limit_at("0");
    piece_refused(
        "centre-before-its-piece",
        from_afar(["1", "2"], "3"),
        outside,
    );
    piece_refused(
        "centre-past-its-piece",
        from_afar(["-2", "-1"], "-3"),
        outside,
    );
    let there_and_back = near("0", ["0", "1"], "0", "0").with(|trace| {
        let back = [["1", "0"], ["0", "1"]].map(|ends| piece(ends, "0", "0"));
        trace.pieces_mut().unwrap().extend(back);
    });
    refused(
        "piece-backward",
        there_and_back,
        &format!("piece 2: {outside}"),
    );
    accepted("centre-at-the-end", plain().centred("1"));
}

#[test]
fn the_radius_must_be_positive_and_certain() {
    piece_refused(
        "piece-empty",
        near("x", ["0", "0"], "0", "0"),
        "a piece is empty",
    );
    // The end is 1 + 2^-5000, which is too long to stay an exact fraction.
    let end = Number::new((IBig::ONE << 5_000) + 1, IBig::ONE, -5_000);
    let proof = near("0", ["-1", "1"], "0", "0").centred("0");
    let start = Number::new(-&end.top, IBig::ONE, end.exponent);
    let uncertain = "the radius is uncertain";
    let left = proof.clone().with_piece(|piece| piece.start = start);
    piece_refused("radius-uncertain-on-the-left", left, uncertain);
    let right = proof.with_piece(|piece| piece.end = end);
    piece_refused("radius-uncertain-on-the-right", right, uncertain);
}

#[test]
fn the_frame_reaches_both_ends() {
    let off_centre = |centre, value, radius| near("x", ["0", "3"], value, radius).centred(centre);
    for centre in ["1", "2"] {
        accepted(
            &format!("frame-at-{centre}"),
            off_centre(centre, "3/2", "3/2"),
        );
        for value in ["1", "2"] {
            let name = format!("frame-at-{centre}-range-around-{value}");
            piece_refused(&name, off_centre(centre, value, "3/2"), REMAINDER);
        }
    }
}

#[test]
fn the_order_must_be_known() {
    let unknown = "the Taylor order is past the known terms";
    let unit = ["0", "1"];
    piece_refused(
        "order-past-the-series",
        constant("x^2", unit, "0", 2, 2),
        unknown,
    );
    piece_refused("order-of-one-term", constant("x", unit, "0", 1, 1), unknown);
    let shortened = constant("x^3/x", unit, "0", 3, 2).with_limit_at("0");
    piece_refused("order-used-by-a-limit", shortened, unknown);
    for (name, p, value) in [
        ("sqrt", "sqrt(x)", "1"),
        ("cbrt", "cbrt(x)", "1"),
        ("real-power", "x^1.5", "1"),
        ("asin", "asin(x - 1)", "0"),
        ("abs", "abs(x - 1/2)", "1/2"),
        ("exponent", "2^abs(2*x - 1)", "2"),
        ("sum", "sqrt(x) + 1", "2"),
        ("product", "2*sqrt(x)", "2"),
        ("quotient", "sqrt(x)/2", "1/2"),
        ("call", "exp(sqrt(x) - 1)", "1"),
    ] {
        // The derivative exists at the centre, but not all over the piece.
        let flat = constant(p, unit, value, 4, 1).centred("1");
        piece_refused(&format!("order-without-a-slope-{name}"), flat, unknown);
    }
    accepted(
        "order-of-a-constant",
        constant("sqrt(0) + asin(0)", unit, "0", 4, 3),
    );
}

#[test]
fn the_remainder_must_hold_every_gap() {
    let shrunk = near("x", ["0", "1"], "1/2", "499999/1000000");
    piece_refused("remainder-of-p-shrunk", shrunk, REMAINDER);
    let of_f = near("0", ["0", "1"], "0", "0").with(|trace| trace.f = expr("x"));
    piece_refused("remainder-of-f-shrunk", of_f, REMAINDER);
    let negative = plain().with_piece(|piece| piece.p.remainder = number("-1/2"));
    piece_refused("remainder-negative", negative, REMAINDER);
    let maclaurin = constant("x^3", ["0", "1"], "0", 3, 2);
    piece_refused("remainder-taken-at-the-centre", maclaurin, REMAINDER);
    let cancelling = constant("x - x^2", ["0", "1"], "0", 3, 2);
    piece_refused("remainder-gaps-cancel", cancelling, REMAINDER);
    let cut = archive::trace("harrison-exp").with_piece(|piece| piece.f.remainder.exponent -= 8);
    piece_refused("remainder-of-a-real-proof-cut", cut, REMAINDER);
}

#[test]
fn each_taylor_coefficient_is_checked() {
    let recording = |p, coefficients: &[i64]| {
        exact_polynomial(p, coefficients, ["-9", "9"]).with_piece(|piece| piece.p.terms = 5)
    };
    accepted("taylor-exact", recording("1 + 2*x + 3*x^2", &[1, 2, 3]));
    for (k, p) in ["5 + 2*x + 3*x^2", "1 + 6*x + 3*x^2", "1 + 2*x + 7*x^2"]
        .iter()
        .enumerate()
    {
        piece_refused(
            &format!("taylor-coefficient-{k}"),
            recording(p, &[1, 2, 3]),
            REMAINDER,
        );
    }
    let longer =
        exact_polynomial("1", &[1, 0, 2], ["1", "3"]).with_piece(|piece| piece.p.order = 0);
    piece_refused("taylor-coefficient-past-the-order", longer, REMAINDER);
    let shorter = recording("1 + 9*x^2", &[1]).with_piece(|piece| piece.p.order = 2);
    piece_refused("taylor-coefficient-missing", shorter, REMAINDER);
    let scaled = recording("10", &[10]).with_piece(|piece| {
        piece.p.polynomial.scale = number("1/2");
        piece.h.scale = number("1/2");
    });
    piece_refused("taylor-scale", scaled, REMAINDER);
}

#[test]
fn the_range_of_h_must_hold_every_chebyshev_term() {
    for (name, p, coefficients) in [
        ("t1", "x", &[0, 1][..]),
        ("t2", "2*x^2 - 1", &[-1, 0, 2]),
        ("t3", "4*x^3 - 3*x", &[0, -3, 0, 4]),
        ("minus-t4", "8*x^2 - 8*x^4 - 1", &[-1, 0, 8, 0, -8]),
    ] {
        let within = |extremes| exact_polynomial(p, coefficients, extremes);
        accepted(&format!("range-of-{name}"), within(["-1", "1"]));
        piece_refused(
            &format!("minimum-of-{name}"),
            within(["-999/1000", "1"]),
            LEAVES_RANGE,
        );
        piece_refused(
            &format!("maximum-of-{name}"),
            within(["-1", "999/1000"]),
            LEAVES_RANGE,
        );
    }
}

#[test]
fn the_deviation_must_hold_the_residual_and_both_remainders() {
    let none = |trace: Trace| trace.with_piece(|piece| piece.deviation = number("0"));
    let without_p = none(plain()).claiming(range("1/2", "1/2"));
    piece_refused("deviation-without-the-remainder-of-p", without_p, STRAYS);
    let without_f = near("0", ["0", "1"], "0", "0").with(|trace| trace.f = expr("x"));
    let without_f = without_f.with_piece(|piece| piece.f.remainder = number("1"));
    piece_refused("deviation-without-the-remainder-of-f", without_f, STRAYS);
    let other_h = |p, coefficients: &[i64]| {
        exact_polynomial(p, coefficients, ["0", "0"])
            .with_piece(|piece| piece.h.coefficients.clear())
    };
    piece_refused("h-too-low", other_h("1", &[1]), STRAYS);
    piece_refused("h-too-high", other_h("-1", &[-1]), STRAYS);
    piece_refused("h-too-flat", other_h("x^3", &[0, 0, 0, 1]), STRAYS);
    let negative = plain().with_piece(|piece| piece.deviation = number("-1/2"));
    piece_refused(
        "deviation-negative",
        negative.claiming(range("1", "0")),
        STRAYS,
    );
}

#[test]
fn h_is_written_in_s_and_not_in_t() {
    // With the centre at 0, x = t runs over [0, 1], and x^2 = (1 + s)^2/4.
    let squared = |h, [low, high]: [&str; 2]| {
        let proof = near("x^2", ["0", "1"], "0", "0").with_extremes(low, high);
        proof.with_piece(|piece| {
            (piece.p, piece.h) = (taylor(3, 2, polynomial("1", &[0, 0, 1]), "0"), h)
        })
    };
    accepted(
        "h-in-s",
        squared(polynomial("1/4", &[1, 2, 1]), ["-1/4", "1"]),
    );
    piece_refused(
        "h-in-t",
        squared(polynomial("1", &[0, 0, 1]), ["0", "1"]),
        STRAYS,
    );
    piece_refused(
        "h-mirrored",
        squared(polynomial("1/4", &[1, -2, 1]), ["-1", "1"]),
        STRAYS,
    );
}

#[test]
fn relative_error_needs_f_away_from_zero() {
    let vanishes = "relative error: f may vanish";
    let one = ["1", "1", "0"];
    let changing = relative(["2*x - 1", "0", "1"], one, "0", "99");
    piece_refused("relative-f-changes-sign", changing.clone(), vanishes);
    let recorded = taylor(2, 1, polynomial("1", &[-1, 2]), "0");
    let exactly = changing.with_piece(|piece| piece.f = recorded);
    piece_refused("relative-polynomial-changes-sign", exactly, vanishes);
    let touching = relative(["x", "1/2", "1/2"], one, "0", "99");
    piece_refused("relative-f-is-zero-at-an-end", touching, vanishes);
    let unnamed = relative(["x", "1", "0"], ["x", "1", "0"], "0", "0");
    accepted("relative-limit", unnamed.clone().with_limit_at("0"));
    piece_refused("relative-limit-not-named", unnamed, REMAINDER);
}

#[test]
fn a_relative_deviation_is_divided_by_the_least_f() {
    // The error 1/f - 1 runs from 7 down to 5/3. The bound of P5 is (1/8 + 3/8)/(1/8).
    let reciprocal = |deviation| {
        relative(
            ["(1 + 2*x)/8", "1/4", "1/8"],
            ["1", "1", "0"],
            "3",
            deviation,
        )
    };
    accepted("relative-deviation", reciprocal("4"));
    piece_refused("relative-deviation-shrunk", reciprocal("3999/1000"), STRAYS);
    let negative = |h| relative(["-2", "-2", "0"], ["-4", "-4", "0"], h, "0");
    accepted("relative-to-a-negative-f", negative("1"));
    piece_refused("relative-sign-lost", negative("-1"), STRAYS);
}

#[test]
fn the_final_maximum_includes_the_deviation() {
    let exceeds = "the final maximum exceeds the bound";
    piece_refused("final-low", plain().claiming(range("1e-30", "1")), exceeds);
    piece_refused(
        "final-high",
        plain().claiming(range("0", "1 - 1e-30")),
        exceeds,
    );
    let inexact = plain().claiming(range("0", "cos(1e-30)"));
    piece_refused("final-high-within-rounding", inexact, exceeds);
}
