//! What comes of a claim.

use std::fmt;

use pappus_replay::{Rejection, Theorem};

use crate::trace::Conclusion;

/// The answer to a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Replay accepted a proof of the claim.
    Proved,
    /// Replay accepted an enclosure of the maximum error.
    Bounded,
    /// Replay accepted a point of the interval where the claim fails.
    Refuted,
    /// The claim is ill-formed, past a limit, or undefined somewhere in the interval.
    Error,
    /// The effort limit came first.
    Undecided,
}

impl Verdict {
    pub(crate) fn of(conclusion: &Conclusion) -> Verdict {
        match conclusion {
            Conclusion::Proved { .. } => Verdict::Proved,
            Conclusion::Refuted { .. } => Verdict::Refuted,
            Conclusion::Bounded { .. } => Verdict::Bounded,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Verdict::Proved => "proved",
            Verdict::Bounded => "bounded",
            Verdict::Refuted => "refuted",
            Verdict::Error => "error",
            Verdict::Undecided => "undecided",
        })
    }
}

/// A verdict with its evidence.
#[derive(Debug)]
pub struct Outcome {
    pub(crate) verdict: Verdict,
    /// Decimal strings around max|error|, rounded outward.
    pub(crate) lower: Option<String>,
    pub(crate) upper: Option<String>,
    /// Where the claim fails, or else where the largest error was found: a constant expression,
    /// nearly always a decimal.
    pub(crate) witness: Option<String>,
    /// Why there is no proof; for a refutation, the point, its error and what bound would hold.
    pub(crate) message: Option<String>,
    pub(crate) evidence: Option<Evidence>,
    /// Only a claim about floating-point code has it.
    pub(crate) round_off: Option<RoundOff>,
    /// Which `undefined` of the approximation is reached, counted in the order of the text.
    pub(crate) unread: Option<usize>,
}

/// What a search found out about floating-point code. Errors are decimals in the claim's unit.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RoundOff {
    /// The approximation's share of the upper bound, at the input that decides it. An estimate.
    pub approximation: Option<String>,
    /// The roundings' share of it, likewise.
    pub rounding: Option<String>,
    /// The operations whose roundings can cost most there, each with that cost.
    pub costliest: Vec<(String, String)>,
    /// The code's result at the witness, in hexadecimal.
    pub computed: Option<String>,
    /// The error of that result, with its sign.
    pub error_at_witness: Option<String>,
    /// How many inputs the proof runs one by one.
    pub floats_run: u64,
}

/// A trace and the theorem that replay found in it.
pub struct Evidence {
    pub bytes: Vec<u8>,
    pub theorem: Theorem,
    /// How much of the time went into replay.
    #[cfg(feature = "cli")]
    pub replay_time: std::time::Duration,
}

impl Evidence {
    pub fn replayed(bytes: Vec<u8>) -> Result<Evidence, Rejection> {
        #[cfg(feature = "cli")]
        let started = std::time::Instant::now();
        Ok(Evidence {
            theorem: pappus_replay::replay(&bytes)?,
            bytes,
            #[cfg(feature = "cli")]
            replay_time: started.elapsed(),
        })
    }
}

impl fmt::Debug for Evidence {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "Evidence({})", self.theorem.sha256())
    }
}

impl Outcome {
    pub(crate) fn without_proof(verdict: Verdict, message: String) -> Outcome {
        Outcome {
            verdict,
            lower: None,
            upper: None,
            witness: None,
            message: Some(message),
            evidence: None,
            round_off: None,
            unread: None,
        }
    }
}
