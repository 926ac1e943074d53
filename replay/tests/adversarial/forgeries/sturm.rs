//! Z1 to Z4. Most forgeries hide an extreme of h, and claim the range that is left.

use super::*;
use crate::{archive, model::*};

const DESCENT: &str = "the Sturm sequence does not descend by one";
const START: &str = "the Sturm sequence does not start with h', h''";
const STEP: &str = "a Sturm step is wrong";
const MISCOUNTED: &str = "the zero intervals are miscounted";
const DISORDERED: &str = "the zero intervals overlap or leave the piece";
const NO_SIGN_CHANGE: &str = "h' keeps its sign at a zero";

const SLOPE: &[i64] = &[-27, 0, 48];
const CHAIN: &[&[i64]] = &[SLOPE, &[0, 96], &[1]];
const PEAK: [i64; 2] = [-13, -11];
const TROUGH: [i64; 2] = [11, 13];

/// This is 11 and -11 at the ends, 13.5 at -3/4 and -13.5 at 3/4.
fn cubic(extremes: [&str; 2], sturm: Sturm) -> Trace {
    exact_polynomial("16*x^3 - 27*x", &[0, -27, 0, 16], extremes).with_sturm(sturm)
}

fn without_extremes(chain: &[&[i64]], variations: [i32; 2]) -> Trace {
    cubic(["-11", "11"], sturm(chain, variations, &[]))
}

fn without_the_peak(zeros: &[[i64; 2]]) -> Trace {
    cubic(["-16", "13"], sturm(CHAIN, [2, 0], zeros))
}

#[test]
fn the_chain_must_be_whole() {
    piece_refused("chain-empty", without_extremes(&[], [0, 0]), DESCENT);
    piece_refused("chain-of-one", without_extremes(&[SLOPE], [0, 0]), DESCENT);
    let shortened = cubic(["-16", "13"], sturm(&CHAIN[..2], [1, 0], &[TROUGH]));
    piece_refused("chain-shortened", shortened, DESCENT);
    piece_refused(
        "chain-skips",
        without_extremes(&[SLOPE, &[1]], [0, 0]),
        DESCENT,
    );
    let padded = without_extremes(&[SLOPE, &[0, 96], &[1], &[]], [2, 0]);
    piece_refused("chain-padded", padded, DESCENT);
    let constant = exact_polynomial("1", &[1], ["1", "1"]).with_sturm(sturm(&[], [0, 0], &[]));
    piece_refused("chain-of-a-constant", constant, DESCENT);
}

#[test]
fn the_chain_must_start_with_the_derivatives() {
    let of_another = without_extremes(&[&[27, 0, 48], &[0, 96], &[-1]], [1, 1]);
    piece_refused("chain-of-another-polynomial", of_another, START);
    let second = without_extremes(&[SLOPE, &[-2, 1], &[-1]], [1, 1]);
    piece_refused("chain-second-member", second, START);
    let flipped = without_extremes(&[&[27, 0, -48], &[0, -96], &[-1]], [2, 0]);
    piece_refused("chain-all-flipped", flipped, START);
}

#[test]
fn each_step_must_hold() {
    let flipped = without_extremes(&[SLOPE, &[0, 96], &[-1]], [1, 1]);
    piece_refused("chain-last-flipped", flipped, STEP);
    let no_divisor = without_extremes(&[SLOPE, &[0, 96], &[5]], [2, 0]);
    piece_refused("chain-factor-not-whole", no_divisor, STEP);
    // This is -1/4 at two of the three zeros of its slope.
    let quartic = |low, tail: [&[i64]; 2], variations, zeros: &[_]| {
        let chain = [&[0, -2, 0, 4][..], &[-2, 0, 12], tail[0], tail[1]];
        exact_polynomial("x^4 - x^2", &[0, 0, -1, 0, 1], [low, "1/8"])
            .with_sturm(sturm(&chain, variations, zeros))
    };
    let zeros = [[-12, -11], [-1, 1], [11, 12]];
    accepted("quartic", quartic("-1/3", [&[0, 1], &[1]], [3, 0], &zeros));
    let altered = quartic("-1/8", [&[2, 1], &[-1]], [2, 1], &zeros[1..2]);
    piece_refused("chain-coefficient-altered", altered, STEP);
    let late = quartic("-1/8", [&[0, 1], &[-1]], [2, 1], &zeros[1..2]);
    piece_refused("chain-second-step", late, STEP);
    let double_zero = exact_polynomial("x^3", &[0, 0, 0, 1], ["-1", "1"]);
    let double_zero = double_zero.with_sturm(sturm(&[&[0, 0, 3], &[0, 6], &[-1]], [1, 1], &[]));
    piece_refused("chain-factor-zero", double_zero, STEP);
}

#[test]
fn no_coefficient_of_a_real_chain_can_change() {
    let honest = archive::trace("harrison-exp");
    let chain = &honest.pieces()[0].sturm.as_ref().unwrap().chain;
    // The last member may be any positive divisor, so it is left out.
    for (place, member) in chain[..chain.len() - 1].iter().enumerate() {
        for k in 0..member.len() {
            let altered = honest.clone().with_piece(|piece| {
                piece.sturm.as_mut().unwrap().chain[place][k] += 1;
            });
            let reason = if place < 2 { START } else { STEP };
            piece_refused(&format!("chain-member-{place}-term-{k}"), altered, reason);
        }
    }
}

#[test]
fn the_variation_counts_are_recomputed() {
    let wrong = "a variation count is wrong";
    piece_refused(
        "variations-at-the-start",
        without_extremes(CHAIN, [0, 0]),
        wrong,
    );
    piece_refused(
        "variations-at-the-end",
        without_extremes(CHAIN, [2, 2]),
        wrong,
    );
    let shifted = cubic(["-15", "15"], sturm(CHAIN, [3, 1], &[PEAK, TROUGH]));
    piece_refused("variations-both-shifted", shifted, wrong);
    let chain: [&[i64]; 3] = [&[0, -6, 3], &[-6, 6], &[1]];
    let skipping = exact_polynomial("x^3 - 3*x^2", &[0, 0, -3, 1], ["-4", "1"]);
    accepted(
        "variations-skip-a-zero",
        skipping.with_sturm(sturm(&chain, [2, 1], &[[-1, 1]])),
    );
}

#[test]
fn the_slope_must_not_vanish_at_an_end() {
    for (end, p, linear, variations) in [
        ("start", "x^2 + 2*x", 2, [0, 0]),
        ("end", "x^2 - 2*x", -2, [1, 0]),
    ] {
        let record = sturm(&[&[linear, 2], &[2]], variations, &[]);
        let trace = exact_polynomial(p, &[0, linear, 1], ["-1", "3"]).with_sturm(record);
        let name = format!("slope-zero-at-the-{end}");
        piece_refused(&name, trace, "h' vanishes at an end of the piece");
    }
}

#[test]
fn each_zero_needs_an_interval_of_its_own() {
    piece_refused(
        "zeros-all-dropped",
        without_extremes(CHAIN, [2, 0]),
        MISCOUNTED,
    );
    piece_refused("zero-dropped", without_the_peak(&[TROUGH]), MISCOUNTED);
    piece_refused(
        "zero-added",
        without_the_peak(&[PEAK, TROUGH, TROUGH]),
        MISCOUNTED,
    );
    piece_refused(
        "zero-doubled",
        without_the_peak(&[TROUGH, TROUGH]),
        DISORDERED,
    );
    piece_refused(
        "zeros-overlap",
        without_the_peak(&[[10, 13], TROUGH]),
        DISORDERED,
    );
    piece_refused(
        "zero-reversed",
        without_the_peak(&[TROUGH, [13, 11]]),
        DISORDERED,
    );
    piece_refused(
        "zero-of-no-width",
        without_the_peak(&[[0, 0], TROUGH]),
        DISORDERED,
    );
    piece_refused(
        "zeros-unsorted",
        without_the_peak(&[TROUGH, PEAK]),
        DISORDERED,
    );
    piece_refused(
        "zero-invented",
        without_the_peak(&[[0, 1], TROUGH]),
        NO_SIGN_CHANGE,
    );
    let shared = without_the_peak(&[[11, 12], [12, 13]]);
    piece_refused("zero-shared-at-a-joint", shared, NO_SIGN_CHANGE);
}

#[test]
fn a_zero_outside_the_piece_does_not_count() {
    // The slope is zero at -side/2, where h is 3.25, and at 2*side.
    for (name, side, zero) in [("past", 1, [31, 33]), ("before", -1, [-33, -31])] {
        let p = format!("{}*x^3 - 9*x^2 - {}*x", 4 * side, 12 * side);
        let chain: [&[i64]; 3] = [&[-12 * side, -18, 12 * side], &[-18, 24 * side], &[side]];
        let variations = if side > 0 { [2, 1] } else { [1, 0] };
        let trace = exact_polynomial(&p, &[0, -12 * side, -9, 4 * side], ["-30", "0"]);
        let trace = trace.with_sturm(sturm(&chain, variations, &[zero]));
        piece_refused(&format!("zero-{name}-the-piece"), trace, DISORDERED);
    }
}

#[test]
fn the_range_holds_the_ends_and_the_drift_at_each_zero() {
    let honest = |extremes| cubic(extremes, sturm(CHAIN, [2, 0], &[PEAK, TROUGH]));
    // h(11/16) and h(-13/16), each with a drift of 96*(1/8)^2/2.
    accepted("extremes", honest(["-3613/256", "3611/256"]));
    piece_refused("extreme-low", honest(["-3612/256", "15"]), LEAVES_RANGE);
    piece_refused("extreme-high", honest(["-15", "3610/256"]), LEAVES_RANGE);
    let wide = |extremes| cubic(extremes, sturm(CHAIN, [2, 0], &[[-16, 0], [0, 16]]));
    accepted("zeros-wide", wide(["-48", "59"]));
    piece_refused(
        "zeros-wide-without-drift",
        wide(["-11", "11"]),
        LEAVES_RANGE,
    );
    let line =
        |extremes| exact_polynomial("x", &[0, 1], extremes).with_sturm(sturm(&[&[1]], [0, 0], &[]));
    accepted("line", line(["-1", "1"]));
    piece_refused("extreme-at-the-start", line(["0", "1"]), LEAVES_RANGE);
    piece_refused("extreme-at-the-end", line(["-1", "0"]), LEAVES_RANGE);
    let scaled = line(["-1", "1"]).with(|trace| trace.p = expr("-2*x"));
    let scaled = scaled.with_piece(|piece| {
        piece.h.scale = number("-2");
        piece.p.polynomial = piece.h.clone();
    });
    piece_refused("extremes-without-the-scale", scaled, LEAVES_RANGE);
}
