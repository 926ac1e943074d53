//! The same for format 2: spec/format2.md, spec/rules2.md and spec/round-off.md.

mod bytes;
mod expansions;
mod floats;
mod points;
mod round_off;
mod statement;
mod tails;
mod units;
mod work;

use super::{DIVISOR, DOMAIN, MISSTATED, REMAINDER, REVERSED, UNDEFINED, outcome, refused_file};
use crate::model::*;

const BRANCH: &str = "a condition is not decided";
const CELLS: &str = "the cells do not match the floats";
const EXCEEDS: &str = "the final maximum exceeds the bound";
const EXCEPTION: &str = "an excepted point is not shown to be undefined";
const METHOD: &str = "a piece does not fit its method";
const NO_POINT: &str = "the theorem speaks of no point";
const POLE: &str = "a pole is not cancelled";
const UNCOVERED: &str = "the pieces do not cover the interval";
const UNREADABLE: &str = "`undefined` may be reached";

#[track_caller]
fn refused(name: &str, trace: Trace2, reason: &str) {
    refused_file(&format!("format2-{name}"), &trace.file(), reason);
}

#[track_caller]
fn piece_refused(name: &str, trace: Trace2, reason: &str) {
    refused(name, trace, &format!("piece 1: {reason}"));
}

#[track_caller]
fn accepted(name: &str, trace: Trace2) {
    let name = format!("honest-format2-{name}");
    assert_eq!(outcome(&name, &trace.file()), Ok(()), "{name}");
}

/// For a trace that is within the limits, but would take long to verify or is not a proof.
#[track_caller]
fn admitted(name: &str, trace: Trace2) {
    refused(&format!("within-{name}"), trace.reversed(), REVERSED);
}

/// A forgery whose first piece fails, and its honest neighbour.
#[track_caller]
fn pair(name: &str, honest: Trace2, forged: Trace2, reason: &str) {
    accepted(name, honest);
    piece_refused(name, forged, reason);
}
