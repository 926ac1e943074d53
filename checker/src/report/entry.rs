//! What the report says of one trace.

use super::coefficients::Coefficients;
use super::curve::Curve;
use super::label::{approximate, with_power_of_two};
use super::layout::Layout;
use super::markup::shortened;
use super::numeric_claim::NumericClaim;
use super::plot;
use super::points::constant;
use super::sample::Sample;
use super::wording::Wording;
use crate::input::Provenance;
use crate::outcome::Verdict;
use crate::statement::{Claim, Expr};
use crate::trace::{Relation, Trace, relation};

pub struct Entry {
    pub(super) name: String,
    pub(super) content: Result<Account, Defect>,
    /// What the claim says of its own origin. None if no claims were given.
    pub(super) origin: Option<Origin>,
}

pub(super) enum Origin {
    Claim {
        name: String,
        provenance: Provenance,
    },
    Unclaimed,
}

/// A polynomial, to be shown instead of its line of the theorem.
pub(super) struct Table {
    pub argument: String,
    /// Each power with its coefficient, exactly and as a decimal.
    pub rows: Vec<(u32, String, String)>,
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
    pub interval: String,
    pub error: &'static str,
    pub table: Option<Table>,
    pub bound: String,
    pub largest: String,
    pub margin: String,
    pub details: Vec<(&'static str, String)>,
    pub plot: String,
}

impl Entry {
    pub fn of_trace(name: String, trace: &Trace, theorem: String, sha256: &str) -> Entry {
        let wording = Wording::of(trace);
        let problem = &trace.problem;
        let mut account = Account {
            verdict: Verdict::of(&trace.conclusion),
            theorem,
            sha256: sha256.into(),
            function: shortened(&wording.function, 24),
            interval: problem
                .intervals
                .iter()
                .map(|(start, end)| {
                    format!(
                        "[{}, {}]",
                        start.as_ref().map_or("-inf".into(), brief),
                        end.as_ref().map_or("inf".into(), brief)
                    )
                })
                .collect::<Vec<_>>()
                .join(", "),
            error: wording.error,
            table: problem
                .plain()
                .and_then(|plain| Coefficients::of(&plain.approximation).map(Table::of)),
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
        Entry {
            name,
            content,
            origin: None,
        }
    }

    pub fn of_defect(name: String, status: &'static str, reason: String) -> Entry {
        let content = Err(Defect { status, reason });
        Entry {
            name,
            content,
            origin: None,
        }
    }

    /// Notes the name and provenance of the claim that this is about, or that none was given.
    pub fn attribute(&mut self, claim: Option<(&str, &Provenance)>) {
        self.origin = Some(
            claim.map_or(Origin::Unclaimed, |(name, provenance)| Origin::Claim {
                name: name.into(),
                provenance: provenance.clone(),
            }),
        );
    }

    /// The verdict or defect, and the class that colours it.
    pub(super) fn status(&self) -> (String, &'static str) {
        match &self.content {
            Ok(account) if account.verdict == Verdict::Refuted => ("refuted".into(), "refuted"),
            Ok(account) => (account.verdict.to_string(), "holds"),
            Err(defect) => (defect.status.into(), "defect"),
        }
    }

    pub(super) fn badge(&self) -> String {
        let (word, class) = self.status();
        format!("<span class=\"verdict {class}\">{word}</span>")
    }

    /// The name and what is wrong, if this does not count.
    pub fn complaint(&self) -> Option<String> {
        let Defect { status, reason } = self.content.as_ref().err()?;
        Some(format!("{}: {status}: {reason}", self.name))
    }
}

/// Whether the trace proves, refutes or encloses the error that the claim speaks of.
pub fn is_about(trace: &Trace, claim: &Claim) -> bool {
    !matches!(relation(trace, claim), Relation::DiffersIn(_))
}

/// As written if that is short, and else as a decimal.
fn brief(value: &Expr) -> String {
    let written = value.to_string();
    match constant(value, 128).filter(|_| written.len() > 12) {
        Some(value) => format!("≈{}", approximate(&value, 5)),
        None => shortened(written, 24),
    }
}

impl Table {
    fn of(coefficients: Coefficients) -> Table {
        let row = |(power, coefficient): (u32, Expr)| {
            let decimal = constant(&coefficient, 128).map(|value| approximate(&value, 10));
            (power, coefficient.to_string(), decimal.unwrap_or_default())
        };
        Table {
            argument: coefficients.argument.to_string(),
            rows: coefficients.by_power.into_iter().map(row).collect(),
        }
    }
}

impl Account {
    fn note(&mut self, text: &str) {
        self.details.push(("Note", text.into()));
    }

    fn add_samples(&mut self, claim: &NumericClaim, curve: &Curve) {
        let limits = &claim.limits;
        let drawn = |layout| plot::svg(claim, curve, layout, "");
        self.plot = drawn(&Layout::WIDE) + &drawn(&Layout::NARROW);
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
            self.details.push(("Proof", proof_in_words(pieces.len())));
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

fn proof_in_words(pieces: usize) -> String {
    match pieces {
        1 => "The error is bounded on the whole interval at once.".into(),
        _ => format!("The interval is cut into {pieces} pieces, and the error is bounded on each."),
    }
}
