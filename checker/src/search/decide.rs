//! One claim, from its statement to its outcome.

use super::claim::PreparedClaim;
use super::cover::{HandOver, cover};
use super::effort::Effort;
use super::format_1::Format1;
use super::points::Prober;
use super::stop::Stop;
use super::tuning::CHECK_ACCURACY;
use super::verdict;
use crate::outcome::{Outcome, Verdict};
use crate::statement::{Bound, Claim, Problem, limits};
use crate::taylor::Rules;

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
    if claim.problem.input.is_some() {
        return refuse(
            "this search is for real arithmetic, and the claim is about rounding code".into(),
        );
    }
    let accuracy = match goal {
        Goal::Check => CHECK_ACCURACY,
        Goal::Bound { bits } => bits,
    };
    Search {
        bound,
        accuracy,
        should_stop,
    }
    .in_the_best_format(&claim.problem)
}

struct Search<'a> {
    bound: Option<&'a Bound>,
    accuracy: u32,
    should_stop: &'a dyn Fn() -> bool,
}

enum Ending {
    Final(Outcome),
    /// No verdict, but other rules might find one.
    Stuck(Outcome),
    HandedOver,
}

impl Search<'_> {
    /// Format 1 wherever it serves as well, since every replay reads it.
    fn in_the_best_format(&self, problem: &Problem) -> Outcome {
        let in_format_2 = || self.run(problem, Rules::Format2, HandOver::Never);
        let Some(format_1) = Format1::of(problem, self.bound) else {
            return in_format_2().outcome();
        };
        let in_format_1 = |hand_over| self.run(&format_1.problem, Rules::Format1, hand_over);
        let first = match in_format_1(format_1.hand_over) {
            Ending::Stuck(outcome) if !format_1.has_rival(problem) => return outcome,
            Ending::Final(outcome) => return outcome,
            ending => ending,
        };
        let second = match in_format_2() {
            Ending::Stuck(outcome) => outcome,
            ending => return ending.outcome(),
        };
        let first = match first {
            Ending::HandedOver => in_format_1(HandOver::Never).outcome(),
            ending => ending.outcome(),
        };
        match first.verdict {
            Verdict::Undecided => second,
            _ => first,
        }
    }

    fn run(&self, problem: &Problem, rules: Rules, hand_over: HandOver) -> Ending {
        let claim = match PreparedClaim::new(problem, self.bound, rules) {
            Ok(claim) => claim,
            Err(message) => return Ending::Final(Outcome::without_proof(Verdict::Error, message)),
        };
        let effort = Effort::new(self.accuracy, self.should_stop);
        let mut prober = Prober::new(&claim, &effort, self.accuracy);
        let pieces = cover(&claim, &effort, &mut prober, hand_over);
        let is_past_magnitudes = match pieces {
            Err(Stop::HandOver) => return Ending::HandedOver,
            Err(Stop::PastMagnitudes(_)) => true,
            _ => false,
        };
        let outcome = verdict::outcome(&claim, &mut prober, pieces);
        // No rule decides a bound that is met exactly.
        let is_open = outcome.verdict == Verdict::Undecided && prober.findings().tie().is_none();
        match (is_open || is_past_magnitudes) && !effort.is_stopped() {
            true => Ending::Stuck(outcome),
            false => Ending::Final(outcome),
        }
    }
}

impl Ending {
    fn outcome(self) -> Outcome {
        match self {
            Ending::Final(outcome) | Ending::Stuck(outcome) => outcome,
            Ending::HandedOver => unreachable!("the search was told to go on"),
        }
    }
}
