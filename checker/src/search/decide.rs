//! One claim, from its statement to its outcome.

use super::claim::PreparedClaim;
use super::effort::Effort;
use super::points::Prober;
use super::tuning::CHECK_ACCURACY;
use super::{cover, verdict};
use crate::outcome::{Outcome, Verdict};
use crate::statement::{Claim, limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Prove or refute the claim's bound.
    Check,
    /// Enclose the maximum error to this many bits.
    Bound { bits: u32 },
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
    let plain = claim
        .problem
        .plain()
        .filter(|plain| crate::trace::fits_format_1(plain, bound));
    let Some(problem) = plain.map(crate::statement::Problem::from) else {
        return refuse("this kind of claim cannot be decided yet".into());
    };
    let claim = match PreparedClaim::new(&problem, bound) {
        Ok(claim) => claim,
        Err(message) => return refuse(message),
    };
    let accuracy = match goal {
        Goal::Check => CHECK_ACCURACY,
        Goal::Bound { bits } => bits,
    };
    let effort = Effort::new(accuracy, should_stop);
    let mut prober = Prober::new(&claim, &effort, accuracy);
    let ending = cover::cover(&claim, &effort, &mut prober);
    verdict::outcome(&claim, &mut prober, ending)
}
