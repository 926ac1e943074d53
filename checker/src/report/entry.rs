//! What the report says of one trace.

use super::curve::Curve;
use super::label::{approximate, with_power_of_two};
use super::layout::Layout;
use super::markup::shortened;
use super::numeric_claim::{NumericClaim, is_unbounded};
use super::plot;
use super::points::constant;
use super::sample::Sample;
use super::tables::Tabled;
use crate::input::Provenance;
use crate::outcome::Verdict;
use crate::statement::{Claim, Ends, Expr, Problem, Unit};
use crate::trace::{Method, Piece, Relation, Trace, relation};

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
    pub error: String,
    /// The theorem with its long lists of numbers moved into tables, if it has any.
    pub tabled: Option<Tabled>,
    pub bound: String,
    pub largest: String,
    pub margin: String,
    pub details: Vec<(&'static str, String)>,
    pub plot: String,
}

impl Entry {
    pub fn of_trace(name: String, trace: &Trace, theorem: String, sha256: &str) -> Entry {
        let problem = &trace.problem;
        let mut account = Account {
            verdict: Verdict::of(&trace.conclusion),
            tabled: Tabled::of(&theorem, &problem.approximation),
            theorem,
            sha256: sha256.into(),
            function: shortened(problem.function.text(&problem.function.result), 24),
            interval: shortened(intervals(problem), 60),
            error: kind_of_error(problem),
            bound: String::new(),
            largest: String::new(),
            margin: String::new(),
            details: Vec::new(),
            plot: String::new(),
        };
        let scope = problem.input.map_or(
            "Not included: p is taken in real arithmetic.".into(),
            |format| {
                format!(
                    "Included, for each {} number x in the interval.",
                    format.name()
                )
            },
        );
        account.details.push(("Round-off", scope));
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

fn intervals(problem: &Problem) -> String {
    let text = |(start, end): &Ends| {
        let start = start
            .as_ref()
            .map_or("(-∞".into(), |a| format!("[{}", brief(a)));
        let end = end
            .as_ref()
            .map_or("∞)".into(), |b| format!("{}]", brief(b)));
        format!("{start}, {end}")
    };
    problem
        .intervals
        .iter()
        .map(text)
        .collect::<Vec<_>>()
        .join(" or ")
}

fn kind_of_error(problem: &Problem) -> String {
    let unit = match problem.unit {
        Unit::Absolute | Unit::Relative => problem.unit.name().into(),
        Unit::Ulp(format) => format!("ulps of {}", format.name()),
        Unit::Weighted(_) => "share of a varying bound".into(),
    };
    unit + problem.input.map_or("", |_| ", with round-off")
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
            self.details.push(("Proof", proof_in_words(pieces)));
        }
        if is_unbounded(claim.trace) {
            self.note("The theorem reaches to infinity, and the plot stops short of it.");
        }
        let is_lacking = |sample: &Sample| sample.error.is_none() && claim.contains(&sample.x);
        if curve.samples.iter().any(is_lacking) {
            self.note("The plot has gaps where the error is undefined or could not be evaluated.");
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

fn proof_in_words(pieces: &[Piece]) -> String {
    let floats = |piece: &Piece| u128::from(piece.role.floats());
    let run = pieces
        .iter()
        .filter(|piece| piece.role.method == Method::Run);
    let (all, run): (u128, u128) = (pieces.iter().map(floats).sum(), run.map(floats).sum());
    match (pieces.len(), all, run) {
        (1, 0, _) => "The error is bounded on the whole interval at once.".into(),
        (count, 0, _) => {
            format!("The interval is cut into {count} pieces, and the error is bounded on each.")
        }
        (_, _, 0) => format!("The error is bounded for all {all} floats, a stretch at a time."),
        _ if run == all => format!("The code is run on each of the {all} floats."),
        _ => format!(
            "The code is run on {run} of the {all} floats. For the others the error is bounded a \
             stretch at a time."
        ),
    }
}
