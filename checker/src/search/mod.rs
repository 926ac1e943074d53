//! The search for a proof or a counterexample.
//!
//! Probes at single points give a lower bound of the error. Cells that cover the interval give the
//! upper one, largest estimate first. Floating point only guides choices, and only through
//! operations that IEEE 754 fixes, so a claim gives the same trace on every platform.

mod attempt;
mod cell;
mod chebyshev;
mod close;
mod conclude;
mod cover;
mod cuts;
mod effort;
mod model;
mod probe;
mod question;
mod roots;
mod scan;
mod singular;
mod sturm;
mod target;

use dashu::rational::RBig;

use crate::outcome::{Outcome, Verdict};
use crate::statement::Claim;
use crate::statement::limits;
use cover::Search;
use question::Question;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Prove or refute the claim's bound.
    Check,
    /// Enclose the maximum error to this many bits.
    Bound { bits: u32 },
}

/// Why the search ended before the interval was covered.
enum Stop {
    Error(String),
    Undecided(String),
    /// Relative error, and f has a zero that p lacks, within 2^accuracy of this point.
    Unbounded {
        near: RBig,
        accuracy: i64,
    },
}

/// Searches, encodes and replays. Once `should_stop` says so, the verdict is `Undecided`.
pub fn decide(claim: &Claim, goal: Goal, should_stop: &dyn Fn() -> bool) -> Outcome {
    let refuse = |message: String| Outcome::without_proof(Verdict::Error, message);
    let bound = match (goal, &claim.bound) {
        (Goal::Check, None) => {
            return refuse(
                "the claim states no bound: add one, or let `pappus bound` find it".into(),
            );
        }
        (Goal::Bound { bits }, _) if !(1..=limits::ACCURACY_BITS).contains(&bits) => {
            return refuse(format!(
                "the accuracy must be 1 to {} bits",
                limits::ACCURACY_BITS
            ));
        }
        (Goal::Check, bound) => bound.as_ref(),
        (Goal::Bound { .. }, _) => None,
    };
    match Question::new(&claim.problem, bound) {
        Ok(question) => {
            let mut search = Search::new(&question, goal, should_stop);
            let ending = search.run();
            conclude::outcome(search, ending)
        }
        Err(message) => refuse(message),
    }
}
