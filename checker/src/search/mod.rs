//! The search for a proof or a counterexample.

use std::time::Instant;

use crate::claim::Claim;
use crate::outcome::{Outcome, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Prove or refute the claim's bound.
    Check,
    /// Enclose the maximum error to this many bits.
    Bound { bits: u32 },
}

/// Searches, encodes and replays. Past the deadline the verdict is `Undecided`.
pub fn decide(_claim: &Claim, _goal: Goal, _deadline: Option<Instant>) -> Outcome {
    Outcome::without_proof(Verdict::Undecided, "the search is not written yet".into())
}
