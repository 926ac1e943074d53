//! What the report says of one trace.

use pappus_replay::Theorem;

use super::curve::Curve;
use super::label::{approximate, with_power_of_two};
use super::markup::shortened;
use super::numeric_claim::NumericClaim;
use super::plot;
use super::sample::Sample;
use crate::outcome::Verdict;
use crate::trace::{Conclusion, Trace};

pub struct Entry {
    pub(super) name: String,
    pub(super) content: Result<Account, Defect>,
}

/// Why a file does not count.
pub(super) struct Defect {
    pub status: &'static str,
    pub reason: String,
}

/// All of it is plain text, but for the plot.
pub(super) struct Account {
    pub verdict: Verdict,
    pub theorem: String,
    pub sha256: String,
    pub function: String,
    pub bound: String,
    pub largest: String,
    pub margin: String,
    pub details: Vec<(&'static str, String)>,
    pub plot: String,
}

impl Entry {
    pub fn of_trace(name: String, trace: &Trace, theorem: &Theorem) -> Entry {
        let mut account = Account {
            verdict: match trace.conclusion {
                Conclusion::Proved { .. } => Verdict::Proved,
                Conclusion::Refuted { .. } => Verdict::Refuted,
                Conclusion::Bounded { .. } => Verdict::Bounded,
            },
            theorem: theorem.to_string(),
            sha256: theorem.sha256().into(),
            function: shortened(&trace.problem.function, 18),
            bound: String::new(),
            largest: String::new(),
            margin: String::new(),
            details: Vec::new(),
            plot: String::new(),
        };
        match NumericClaim::of(trace) {
            Some(claim) => account.add_samples(&claim, &Curve::of(&claim)),
            None => account.note("There is no plot: a constant could not be evaluated."),
        }
        let content = Ok(account);
        Entry { name, content }
    }

    pub fn of_defect(name: String, status: &'static str, reason: String) -> Entry {
        let content = Err(Defect { status, reason });
        Entry { name, content }
    }

    /// The name and what is wrong, if this does not count.
    pub fn complaint(&self) -> Option<String> {
        let Defect { status, reason } = self.content.as_ref().err()?;
        Some(format!("{}: {status}: {reason}", self.name))
    }
}

impl Account {
    fn note(&mut self, text: &str) {
        self.details.push(("Note", text.into()));
    }

    fn add_samples(&mut self, claim: &NumericClaim, curve: &Curve) {
        let limits = &claim.limits;
        self.plot = plot::svg(claim, curve, "");
        self.bound = approximate(&limits.high, 5);
        let mut bound = with_power_of_two(&limits.high, 6);
        if limits.is_signed {
            let [low, high] = [&limits.low, &limits.high].map(|end| approximate(end, 3));
            self.bound = format!("{low} to {high}");
            bound = format!("{} to {bound}", with_power_of_two(&limits.low, 6));
        }
        self.details.push(("Bound", bound));
        match curve.worst(claim) {
            Some(_) if curve.has_pole => {
                self.largest = "unbounded".into();
                self.note("The error seems to have a pole, so the plot cuts the curve off.");
            }
            Some(worst) => self.add_worst(claim, worst),
            None => {}
        }
        if let Some(accuracy) = limits.accuracy() {
            self.margin = accuracy;
        }
        if !self.margin.is_empty() {
            self.details.push(("Margin", self.margin.clone()));
        }
        let pieces = claim.trace.pieces();
        if !pieces.is_empty() {
            let by_sturm = pieces.iter().filter(|piece| piece.sturm.is_some()).count();
            let text = format!("{}, {by_sturm} with a Sturm sequence", pieces.len());
            self.details.push(("Pieces", text));
        }
        if curve.samples.iter().any(|sample| sample.error.is_none()) {
            self.note("The curve has gaps where the error is undefined or could not be evaluated.");
        }
        if curve.is_coarse {
            self.note("The error is costly to evaluate, so the curve has too few samples.");
        }
    }

    fn add_worst(&mut self, claim: &NumericClaim, worst: &Sample) {
        let Some(error) = &worst.error else { return };
        let limits = &claim.limits;
        self.margin = limits.margin(error);
        self.largest = match limits.is_signed {
            true => approximate(error, 5),
            false => approximate(&error.abs(), 5),
        };
        let text = match error.excludes_zero() {
            true => {
                let (error, x) = (with_power_of_two(error, 6), position(claim, worst));
                format!("{error} near x = {x}")
            }
            false => "no sample could be told from 0".into(),
        };
        self.details.push(("Worst sample", text));
    }
}

/// With enough digits to tell it from the rest of the interval, within reason.
fn position(claim: &NumericClaim, sample: &Sample) -> String {
    let width = &claim.end - &claim.start;
    let shared_bits = (sample.x.size() - width.size()).clamp(0, 120);
    approximate(&sample.x, 5 + shared_bits as u32 * 3 / 10)
}
