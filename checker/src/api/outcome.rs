//! Reading an outcome.

use std::fmt;

use super::theorem::Theorem;
use crate::outcome::{Outcome, RoundOff, Verdict};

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

    /// For a claim that includes round-off: where its error comes from.
    pub fn round_off(&self) -> Option<&RoundOff> {
        self.round_off.as_ref()
    }

    /// What replay has verified: a proof, an enclosure or a refutation.
    pub fn theorem(&self) -> Option<Theorem> {
        let evidence = self.evidence.as_ref()?;
        Some(Theorem::of_replayed(&evidence.bytes, &evidence.theorem))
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
