//! E6 and P1: pieces in which x moves with the square of t.

use super::*;
use crate::model::*;

/// Says that `p` is this polynomial in t, with nothing left over.
fn rooted(p: &str, interval: [&str; 2], centre: &str, in_t: &[i64]) -> Trace {
    let proof = near(p, interval, "0", "100").with_root_at(centre);
    proof.with_piece(|piece| piece.p = taylor(12, 5, polynomial("1", in_t), "0"))
}

/// The bound is so wide that only definedness is at stake.
fn defined(p: &str, interval: [&str; 2], centre: &str) -> Trace {
    let proof = near(p, interval, "0", "1000").with_root_at(centre);
    proof.with_piece(|piece| piece.p.terms = 12)
}

#[test]
fn a_root_is_at_an_end_of_its_piece() {
    // Around 0, x = 2 t^2 would never reach the negative part, where sqrt is undefined.
    let inside = defined("sqrt(x)", ["-1", "3"], "0");
    piece_refused("root-inside", inside, "a root is not at an end");
    let middle = near("x", ["-1", "1"], "0", "0").with_root_at("0");
    piece_refused("root-in-the-middle", middle, "a root is not at an end");
}

#[test]
fn x_runs_over_the_whole_piece_from_either_end() {
    accepted(
        "root-x-from-start",
        rooted("x", ["1", "5"], "1", &[1, 0, 4]),
    );
    accepted("root-x-from-end", rooted("x", ["1", "5"], "5", &[5, 0, -4]));
    for (name, centre, in_t) in [("linear", "1", &[1, 4][..]), ("outward", "5", &[5, 0, 4])] {
        let forged = rooted("x", ["1", "5"], centre, in_t);
        piece_refused(&format!("root-x-{name}"), forged, REMAINDER);
    }
}

#[test]
fn a_square_root_is_never_negative() {
    for (name, p, interval, in_t) in [
        ("from-start", "sqrt(x)", ["0", "4"], &[0, 2][..]),
        ("from-end", "sqrt(-x)", ["-4", "0"], &[0, -2]),
        ("of-a-square", "sqrt(x^2)", ["-4", "0"], &[0, 0, 4]),
        ("half-power", "(-x)^1.5", ["-4", "0"], &[0, 0, 0, -8]),
    ] {
        accepted(&format!("root-{name}"), rooted(p, interval, "0", in_t));
        let negated: Vec<i64> = in_t.iter().map(|c| -c).collect();
        let forged = rooted(p, interval, "0", &negated);
        piece_refused(&format!("root-negated-{name}"), forged, REMAINDER);
    }
}

#[test]
fn a_radicand_is_not_negative_anywhere() {
    for (name, p, interval, centre) in [
        ("wrong-side", "sqrt(x)", ["-1", "0"], "0"),
        ("farther-on", "sqrt(x - 2*x^2)", ["0", "1"], "0"),
        ("nearly-zero", "sqrt(x - 1e-40)", ["0", "1"], "0"),
        ("half-power", "x^1.5", ["-1", "0"], "0"),
        ("acos-above", "acos(x)", ["1", "2"], "1"),
        ("acos-below", "acos(x)", ["-2", "1"], "1"),
        ("acosh-below", "acosh(x)", ["0", "1"], "1"),
    ] {
        let forged = defined(p, interval, centre);
        piece_refused(&format!("root-domain-{name}"), forged, DOMAIN);
    }
    // A simple zero in t leaves no whole power of t to take out.
    let fourth = defined("sqrt(sqrt(x))", ["0", "1"], "0");
    piece_refused(
        "root-of-a-root",
        fourth,
        "a zero of f is not shared exactly",
    );
}

#[test]
fn a_root_excuses_no_zero_divisor() {
    let at_zero = |p| defined(p, ["0", "1/4"], "0");
    let quotient = "sin(sqrt(x))/sqrt(x)";
    accepted("root-limit", at_zero(quotient).with_limit_at("0"));
    piece_refused("root-limit-not-named", at_zero(quotient), DIVISOR);
    for (name, p) in [("quotient", "sqrt(x)/x"), ("half-power", "x^-0.5")] {
        let forged = at_zero(p).with_limit_at("0");
        piece_refused(
            &format!("root-pole-{name}"),
            forged,
            "a pole is not cancelled",
        );
    }
}

#[test]
fn half_angles_give_acos_and_acosh() {
    // Over these pieces the true values run from 0 to pi/3 = 1.047 and to log(2) = 0.693.
    for (name, interval, enough, too_little) in [
        ("acos", ["1/2", "1"], "17/32", "33/64"),
        ("acosh", ["1", "5/4"], "23/64", "11/32"),
    ] {
        let up_to_twice =
            |half| near(&format!("{name}(x)"), interval, half, half).with_root_at("1");
        accepted(&format!("root-{name}"), up_to_twice(enough));
        piece_refused(&format!("root-{name}"), up_to_twice(too_little), REMAINDER);
    }
}
