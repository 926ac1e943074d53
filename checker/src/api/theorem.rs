//! A verified theorem and its parts.

use std::fmt;
use std::sync::Arc;

use pappus_replay::Rejection;

use super::claim::Claim;
use super::stack::with_room;
use crate::outcome::Verdict;
use crate::report::{self, Wording};
use crate::trace::{Relation, Trace, relation};

/// What replay has verified. It displays as `pappus-replay` prints it.
///
/// Its parts are formulas as the claim gave them, with every digit.
///
/// ```
/// use pappus::{ClaimBuilder, Theorem, Verdict};
///
/// let sine = ClaimBuilder::new("sin(x)").approximation("x").interval(0, "1/8");
/// let claim = sine.clone().bound("4e-4").build()?;
/// let outcome = claim.check();
///
/// let theorem = Theorem::replay(outcome.trace().unwrap())?;
/// assert_eq!(theorem.verdict(), Verdict::Proved);
/// assert_eq!(theorem.intervals(), [["0", "1/8"]]);
/// assert!(theorem.answers(&claim));
/// assert!(!theorem.answers(&sine.bound("3e-4").build()?));
/// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
/// ```
#[derive(Clone)]
pub struct Theorem {
    pub(super) trace: Arc<Trace>,
    pub(super) text: String,
    wording: Wording,
    sha256: String,
}

impl Theorem {
    /// Verifies the bytes of a trace with the crate `pappus-replay`.
    ///
    /// # Errors
    ///
    /// The step that failed, if the trace does not prove what it states.
    pub fn replay(trace: &[u8]) -> Result<Theorem, Rejection> {
        let replayed = with_room(|| pappus_replay::replay(trace))?;
        Ok(Theorem::of_replayed(trace, &replayed))
    }

    pub(super) fn of_replayed(bytes: &[u8], replayed: &pappus_replay::Theorem) -> Theorem {
        with_room(|| {
            let trace = Trace::of_replayed(bytes, replayed);
            Theorem {
                wording: Wording::of(&trace),
                trace: Arc::new(trace),
                text: replayed.to_string(),
                sha256: replayed.sha256().into(),
            }
        })
    }

    /// `Proved`, `Bounded` or `Refuted`.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(&self.trace.conclusion)
    }

    /// The function f.
    pub fn function(&self) -> &str {
        &self.wording.function
    }

    /// The approximation p.
    pub fn approximation(&self) -> &str {
        &self.wording.approximation
    }

    /// The two ends of each interval.
    pub fn intervals(&self) -> &[[String; 2]] {
        &self.wording.intervals
    }

    /// How the error is measured, as the key `error` names it: `absolute`, `relative` or `ulp`.
    pub fn error(&self) -> &str {
        self.wording.error
    }

    /// The bound that was proved or refuted: one formula, or two for a signed range. For an
    /// enclosure, its lower and upper end.
    pub fn bound(&self) -> &[String] {
        &self.wording.bound
    }

    /// The SHA-256 of the whole trace, in hexadecimal.
    pub fn sha256(&self) -> &str {
        &self.sha256
    }

    /// Whether this proves or refutes exactly that claim, as `pappus verify` compares them. An
    /// enclosure answers only a claim without a bound.
    pub fn answers(&self, claim: &Claim) -> bool {
        matches!(relation(&self.trace, &claim.statement), Relation::Answers)
    }

    /// The error as an SVG picture, if its constants can be evaluated. The curve is made of
    /// samples, and proves nothing.
    pub fn plot(&self) -> Option<String> {
        with_room(|| report::standalone_plot(&self.trace))
    }
}

impl fmt::Display for Theorem {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl fmt::Debug for Theorem {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "Theorem({})", self.sha256)
    }
}
