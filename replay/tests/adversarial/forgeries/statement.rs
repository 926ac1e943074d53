//! T1 to T5: the interval, the witness and the cover.

use super::*;
use crate::{archive, model::*};
use Verdict::*;

const OUTSIDE: &str = "the witness is outside the interval";
const NO_VIOLATION: &str = "the witness does not violate the bound";
const UNCOVERED: &str = "the pieces do not cover the interval";
const EXCEEDS: &str = "the final maximum exceeds the bound";

/// Below and above pi by less than 64 bits can tell.
const UNDER_PI: &str = "3.141592653589793238462643383279";
const OVER_PI: &str = "3.141592653589793238462643383280";

/// Denies that x keeps the bound on [-1, 1].
fn refutation(bound: Bound, point: &str, error: [&str; 2]) -> Trace {
    statement("x", ["-1", "1"], Refuted(bound, witness(point, error)))
}

/// Says that |x| <= 3 on the interval, where each piece is honest.
fn cover(interval: [&str; 2], pieces: &[[&str; 2]]) -> Trace {
    let pieces = pieces.iter().map(|&ends| piece(ends, "0", "3")).collect();
    statement("x", interval, Proved(magnitude("3"), pieces))
}

#[test]
fn the_interval_must_run_forward() {
    let on = |a, b| plain().with(|trace| (trace.a, trace.b) = (expr(a), expr(b)));
    accepted("plain", plain());
    accepted("interval-of-one-point", on("1/3", "2/6"));
    accepted("interval-of-one-irrational-point", on("pi/4", "pi/4"));
    refused("interval-reversed", on("1", "0"), REVERSED);
    let barely = format!("{UNDER_PI}/4");
    refused("interval-barely-reversed", on("pi/4", &barely), REVERSED);
    refused("interval-undefined", on("log(0)", "log(0)"), DOMAIN);
}

#[test]
fn the_bound_must_be_defined() {
    let claiming = |low, high| plain().claiming(range(low, high));
    refused("bound-high-undefined", claiming("0", "1/0"), UNDEFINED);
    refused(
        "bound-high-uncertain",
        claiming("0", "1/(pi - pi)"),
        DIVISOR,
    );
    refused("bound-low-undefined", claiming("log(0)", "1"), DOMAIN);
}

#[test]
fn a_proof_does_not_serve_another_statement() {
    let harrison = || archive::trace("harrison-exp");
    let other_f = harrison().with(|trace| trace.f = expr("exp(x) - 1 + 1e-10"));
    piece_refused("swapped-function", other_f, REMAINDER);
    let other_p = harrison().with(|trace| trace.p = expr("x + x^2/2 + x^3/6"));
    piece_refused("swapped-approximation", other_p, REMAINDER);
    let tighter = harrison().claiming(magnitude("2^-33.3"));
    piece_refused("swapped-bound", tighter, EXCEEDS);
    let wider = harrison().with(|trace| trace.b = expr("0.02"));
    refused("swapped-interval", wider, UNCOVERED);
    let relative = harrison().with(|trace| trace.relative = 1);
    piece_refused(
        "swapped-to-relative",
        relative,
        "relative error: f may vanish",
    );
    let absolute = archive::trace("tan-near-pole").with(|trace| trace.relative = 0);
    piece_refused("swapped-to-absolute", absolute, REMAINDER);
    let whole = harrison().with(|trace| trace.verdict = archive::trace("musl-cosf").verdict);
    piece_refused("swapped-proof", whole, REMAINDER);
}

#[test]
fn a_magnitude_bounds_both_signs() {
    let within_one = |p, value| near(p, ["0", "1"], value, "0").claiming(magnitude("1"));
    accepted("magnitude-met-below", within_one("-1", "-1"));
    piece_refused("magnitude-broken-below", within_one("-2", "-2"), EXCEEDS);
    piece_refused("magnitude-broken-above", within_one("2", "2"), EXCEEDS);
}

#[test]
fn the_witness_must_lie_in_the_interval() {
    let at = |bound, point| refutation(magnitude(bound), point, [point, point]);
    accepted("witness-at-the-start", at("1/2", "-1"));
    accepted("witness-at-the-end", at("1/2", "1"));
    refused("witness-before-the-start", at("1", "-2"), OUTSIDE);
    refused("witness-past-the-end", at("1", "2"), OUTSIDE);
    let to_pi =
        |point| refutation(magnitude("1"), point, ["3", "4"]).with(|trace| trace.b = expr("pi"));
    accepted("witness-at-an-irrational-end", to_pi("pi"));
    refused("witness-barely-past-the-end", to_pi(OVER_PI), OUTSIDE);
}

#[test]
fn the_error_at_the_witness_must_be_as_stated() {
    let saying = |error| refutation(magnitude("1"), "1/2", error);
    refused("witness-error-overstated", saying(["2", "3"]), MISSTATED);
    refused("witness-error-understated", saying(["-3", "-2"]), MISSTATED);
    refused("witness-error-reversed", saying(["2", "-2"]), MISSTATED);
    // At 1 the absolute error is -3, and the relative one is -3/4.
    let of_four = |error| refutation(magnitude("1/2"), "1", [error, error]).relative_to("4");
    accepted("witness-relative", of_four("-3/4"));
    let absolute = of_four("-3").claiming(magnitude("2"));
    refused("witness-absolute-for-relative", absolute, MISSTATED);
    refused("witness-error-negated", of_four("3/4"), MISSTATED);
    let coarse = between("pi", ["3", UNDER_PI], 2);
    refused("witness-at-two-bits", coarse, MISSTATED);
}

#[test]
fn the_error_at_the_witness_must_be_defined() {
    let at_zero = |p| between(p, ["-1", "1"], BITS);
    refused("witness-at-a-pole", at_zero("1/x"), UNDEFINED);
    refused("witness-at-zero-over-zero", at_zero("x/x"), UNDEFINED);
    refused(
        "witness-outside-a-domain",
        at_zero("sqrt(x - 1)"),
        UNDEFINED,
    );
    refused(
        "witness-at-a-zero-of-f",
        at_zero("x").relative_to("x"),
        UNDEFINED,
    );
}

#[test]
fn a_refutation_must_violate_the_bound() {
    let at = |point| refutation(range("-1", "1"), point, [point, point]);
    refused("witness-keeps-the-bound", at("1/2"), NO_VIOLATION);
    refused("witness-meets-high", at("1"), NO_VIOLATION);
    refused("witness-meets-low", at("-1"), NO_VIOLATION);
    let vague = refutation(magnitude("1"), "0", ["-2", "2"]);
    refused("witness-straddles-the-bound", vague, NO_VIOLATION);
    let close = between("pi", ["pi - 1", "4"], BITS).claiming(range("0", "pi"));
    refused("witness-meets-an-irrational-bound", close, NO_VIOLATION);
    accepted("witness-below-low", at("-1").claiming(range("0", "9")));
}

#[test]
fn a_bounded_trace_must_show_both_bounds() {
    let bounded = |least, high, point, error| {
        let pieces = vec![piece(["-1", "1"], "0", "1")];
        let verdict = Bounded(expr(least), expr(high), witness(point, error), pieces);
        statement("x", ["-1", "1"], verdict)
    };
    accepted("least-reached-above", bounded("1", "1", "1", ["1", "1"]));
    accepted("least-reached-below", bounded("1", "1", "-1", ["-1", "-1"]));
    accepted("least-zero", bounded("0", "1", "0", ["-1", "1"]));
    let short = "the witness does not reach the lower bound";
    refused("least-above", bounded("2", "3", "1", ["1", "1"]), short);
    refused("least-below", bounded("2", "3", "-1", ["-1", "-1"]), short);
    refused(
        "least-straddled",
        bounded("2", "3", "0", ["-2", "2"]),
        short,
    );
    refused(
        "least-misstated",
        bounded("2", "3", "1", ["2", "2"]),
        MISSTATED,
    );
    refused("least-outside", bounded("2", "3", "2", ["2", "2"]), OUTSIDE);
    let too_low = bounded("0", "1/2", "0", ["0", "0"]);
    piece_refused("bounded-too-low", too_low.clone(), EXCEEDS);
    let bare = too_low.with(|trace| trace.pieces_mut().unwrap().clear());
    refused("bounded-without-pieces", bare, "no pieces");
}

#[test]
fn the_pieces_must_cover_the_interval() {
    let halves = [["-3", "0"], ["0", "3"]];
    accepted("cover-exact", cover(["-3", "3"], &halves));
    accepted("cover-wider", cover(["-1", "1"], &halves));
    refused("cover-empty", cover(["0", "4"], &[]), "no pieces");
    refused("cover-starts-late", cover(["-4", "3"], &halves), UNCOVERED);
    refused("cover-ends-early", cover(["-3", "4"], &halves), UNCOVERED);
    let [before, after] = ["-", ""].map(|sign| format!("{sign}3*pi/{UNDER_PI}"));
    refused(
        "cover-starts-barely-late",
        cover([&before, "3"], &halves),
        UNCOVERED,
    );
    refused(
        "cover-ends-barely-early",
        cover(["-3", &after], &halves),
        UNCOVERED,
    );
}

#[test]
fn the_pieces_must_join() {
    let apart = "the pieces do not join";
    let around_pole = |p, pieces: &[_]| cover(["-3", "3"], pieces).with(|trace| trace.p = expr(p));
    let gap = around_pole("1/x", &[["-3", "-1"], ["1", "3"]]);
    refused("gap-over-a-pole", gap, apart);
    let late = around_pole("1/x", &[["-3", "-2"], ["-2", "-1"], ["1", "3"]]);
    refused("gap-at-the-last-joint", late, apart);
    let by_denominator = around_pole("0/(x - 1/2)", &[["-3", "1/3"], ["1", "3"]]);
    refused("gap-in-the-denominator", by_denominator, apart);
    let by_exponent = around_pole("0/(x - 3/2)", &[["-3", "1"], ["2", "3"]]);
    refused("gap-in-the-exponent", by_exponent, apart);
    let overlap = cover(["-3", "3"], &[["-3", "1"], ["0", "3"]]);
    refused("pieces-overlap", overlap, apart);
}

#[test]
fn every_piece_is_checked() {
    let thirds = [["0", "1"], ["1", "2"], ["2", "3"]];
    for place in 1..=3 {
        let pole = expr(&format!("0/(x - {place} + 1/2)"));
        let trace = cover(["0", "3"], &thirds).with(|trace| trace.p = pole);
        let reason = format!("piece {place}: {DIVISOR}");
        refused(&format!("pole-in-piece-{place}"), trace, &reason);
    }
}
