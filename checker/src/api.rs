//! Deciding a claim from Rust.

use std::fmt;

use crate::claim::Claim;
use crate::outcome::{Outcome, Verdict};
use crate::search::{Goal, decide};

/// Expressions nest up to 900 deep, which can be too much for a test's own thread.
const STACK_BYTES: usize = 32 << 20;

impl Claim {
    /// Proves or refutes the claim.
    pub fn check(&self) -> Outcome {
        self.decide(Goal::Check)
    }

    /// Ignores any stated bound, and proves `lower <= max|error| <= upper` with
    /// `upper - lower <= upper * 2^-bits`.
    ///
    /// ```
    /// let claim = pappus::Claim::polynomial("exp(x)", &[1.0, 1.0, 0.5], "[0, 1/8]", "1")?;
    /// assert!(claim.bound(40).upper().unwrap().starts_with("3.359530668"));
    /// # Ok::<(), pappus::InputError>(())
    /// ```
    pub fn bound(&self, bits: u32) -> Outcome {
        self.decide(Goal::Bound { bits })
    }

    fn decide(&self, goal: Goal) -> Outcome {
        let search = || decide(self, goal, None);
        std::thread::scope(|scope| {
            let roomy = std::thread::Builder::new().stack_size(STACK_BYTES);
            match roomy.spawn_scoped(scope, search) {
                Ok(thread) => thread
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                // Some targets have no threads.
                Err(_) => search(),
            }
        })
    }
}

impl Outcome {
    /// The answer.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// A decimal at or below the maximum of |error|.
    pub fn lower(&self) -> Option<&str> {
        self.lower.as_deref()
    }

    /// A decimal at or above the maximum of |error|.
    pub fn upper(&self) -> Option<&str> {
        self.upper.as_deref()
    }

    /// Where the claim fails, or else where the largest error was found, as a constant expression.
    pub fn witness(&self) -> Option<&str> {
        self.witness.as_deref()
    }

    /// Why there is no proof, or a remark on the result. Its wording may change.
    pub fn message(&self) -> Option<&str> {
        self.message.as_deref()
    }

    /// The bytes that replay accepted, as `pappus` writes them to a file.
    pub fn trace(&self) -> Option<&[u8]> {
        self.evidence.as_ref().map(|evidence| &evidence.bytes[..])
    }
}

/// The verdict, the message and the theorem, for people.
impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.verdict)?;
        if let Some(message) = &self.message {
            write!(out, ": {message}")?;
        }
        match &self.evidence {
            Some(evidence) => write!(out, "\n{}", evidence.theorem.to_string().trim_end()),
            None => Ok(()),
        }
    }
}
