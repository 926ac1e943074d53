//! From the end of a search to a verdict. Only replay's acceptance of the bytes makes one.

use dashu::rational::RBig;

use super::Stop;
use super::close::{Closed, REPLAY_GUARD_BITS};
use super::cover::Search;
use super::probe::{Probe, TIE_BITS};
use super::singular::{exactly, roughly};
use crate::numeric::Interval;
use crate::numeric::decimal::Decimal;
use crate::outcome::{Evidence, Outcome, Verdict};
use crate::statement::Bound;
use crate::trace::{Arithmetic, Conclusion, Piece, Trace, Witness};

/// An error beyond 2^this, or below its inverse, has no decimal literal in a trace.
const DECIMAL_REACH: i64 = 55_000;

pub fn outcome(mut search: Search, ending: Result<Vec<Closed>, Stop>) -> Outcome {
    let decided = ending.and_then(|pieces| search.covered(pieces));
    let decided = decided.or_else(|stop| search.stopped(stop));
    let (verdict, message) = match decided {
        Ok(outcome) => return outcome,
        Err(Stop::Error(message)) => return Outcome::without_proof(Verdict::Error, message),
        Err(Stop::Undecided(message)) => (Verdict::Undecided, search.explain(message)),
        Err(Stop::Unbounded { near, accuracy }) => (Verdict::Error, unbounded(&near, accuracy)),
    };
    search.with_peak(Outcome::without_proof(verdict, message))
}

fn unbounded(near: &RBig, accuracy: i64) -> String {
    let place = match accuracy {
        i64::MIN => format!("x = {}", exactly(near)),
        _ => format!("about x = {}", roughly(near)),
    };
    format!(
        "the relative error is unbounded: the function has a zero at {place} that the approximation does not share"
    )
}

impl Search<'_> {
    fn covered(&mut self, closed: Vec<Closed>) -> Result<Outcome, Stop> {
        let ranges = closed.iter().map(|piece| piece.range.clone());
        let bits = closed
            .iter()
            .map(|piece| piece.range.bits())
            .max()
            .unwrap_or(64);
        let range = ranges.fold(closed[0].range.at(bits), |all, range| all.hull(&range));
        let pieces: Vec<Piece> = closed.into_iter().map(|closed| closed.piece).collect();
        if range.size() > DECIMAL_REACH {
            return Err(past_decimals());
        }
        let mut unit = self.decimal_unit(&range);
        if let Some(claimed) = self.target.open_claim() {
            // Enough digits that the proved bound does not look worse than the claimed one.
            let (low, high) = claimed.range(0);
            let margin = range.magnitude().gap_to(&low.hull(&high).magnitude());
            if margin.is_positive() {
                unit = unit.min(margin.lower().size() - 2);
            }
        }
        let upper = Decimal::above(&with_margin(&range, unit).magnitude(), unit);
        let outcome = match &self.question.claimed {
            None => self.bounded(&upper, pieces)?,
            Some(claimed) if self.target.violation.is_none() => {
                let bound = claimed.bound.clone();
                self.with_peak(
                    self.replayed(Verdict::Proved, Conclusion::Proved { bound, pieces })?,
                )
            }
            Some(claimed) => {
                // The bound that would hold is only named once replay has accepted that too.
                let unit = range.size() - 12;
                let range = with_margin(&range, unit);
                let (low, high) = match claimed.is_signed() {
                    true => (Decimal::below(&range, unit), Decimal::above(&range, unit)),
                    false => (
                        Decimal::below(&-&range.magnitude(), unit),
                        Decimal::above(&range.magnitude(), unit),
                    ),
                };
                let bound = Bound::Range(low.to_expr(), high.to_expr());
                self.replayed(Verdict::Proved, Conclusion::Proved { bound, pieces })?;
                let bound = if claimed.is_signed() {
                    format!("[{low}, {high}]")
                } else {
                    high.to_string()
                };
                self.refuted(&format!("a bound of {bound} would hold"))?
            }
        };
        Ok(Outcome {
            upper: Some(upper.to_string()),
            ..outcome
        })
    }

    /// A search that stopped may still end in a refutation.
    fn stopped(&mut self, stop: Stop) -> Result<Outcome, Stop> {
        if self.question.claimed.is_none() {
            return Err(stop);
        }
        let advice = match &stop {
            Stop::Error(_) => return Err(stop),
            Stop::Undecided(_) => {
                self.scan()?;
                let reached = self.target.reached();
                let reached = Decimal::below(&reached, self.decimal_unit(&reached));
                format!("no bound below {reached} would hold")
            }
            Stop::Unbounded { near, accuracy } => {
                self.approach(near, *accuracy)?;
                unbounded(near, *accuracy)
            }
        };
        if self.target.violation.is_some() {
            self.refuted(&advice)
        } else {
            Err(stop)
        }
    }

    /// The unit to which a value of this size is written.
    fn decimal_unit(&self, value: &Interval) -> i64 {
        (value.size() - i64::from(self.target.accuracy) - 8).max(-DECIMAL_REACH - 8_000)
    }

    fn bounded(&self, upper: &Decimal, pieces: Vec<Piece>) -> Result<Outcome, Stop> {
        let peak = self.target.peak().ok_or_else(|| {
            Stop::Undecided("the error could not be evaluated at any point".into())
        })?;
        let unit = self.decimal_unit(&peak.error);
        let witness = witness(peak, unit)?;
        let lower = Decimal::below(&with_margin(&peak.at_least(), unit + 2), unit);
        let message = peak
            .error
            .is_zero()
            .then(|| "the error is exactly zero".into());
        let (point, lower_text) = (witness.point.to_string(), lower.to_string());
        let conclusion = Conclusion::Bounded {
            lower: lower.to_expr(),
            upper: upper.to_expr(),
            witness,
            pieces,
        };
        let outcome = self.replayed(Verdict::Bounded, conclusion)?;
        Ok(Outcome {
            lower: Some(lower_text),
            witness: Some(point),
            message,
            ..outcome
        })
    }

    fn refuted(&self, advice: &str) -> Result<Outcome, Stop> {
        let claimed = self
            .question
            .claimed
            .as_ref()
            .expect("only a claim is refuted");
        let violation = self
            .target
            .violation
            .as_ref()
            .expect("a refutation has its point");
        let (error, (least, most)) = (&violation.error, claimed.range(violation.error.bits()));
        let excess = most.gap_to(error).max(error.gap_to(&least));
        let unit = self.decimal_unit(error).min(excess.size() - 5);
        let unit = unit.max(error.width_size() + 1);
        let witness = witness(violation, unit)?;
        let about = Decimal::nearest(&error.middle().lower_fraction(), unit);
        let point = witness.point.to_string();
        let message = format!("at x = {point} the error is about {about}; {advice}");
        let conclusion = Conclusion::Refuted {
            bound: claimed.bound.clone(),
            witness,
        };
        let outcome = self.with_peak(self.replayed(Verdict::Refuted, conclusion)?);
        Ok(Outcome {
            witness: Some(point),
            message: Some(message),
            ..outcome
        })
    }

    fn replayed(&self, verdict: Verdict, conclusion: Conclusion) -> Result<Outcome, Stop> {
        let (witness, pieces) = match &conclusion {
            Conclusion::Proved { pieces, .. } => (None, &pieces[..]),
            Conclusion::Refuted { witness, .. } => (Some(witness), &[][..]),
            Conclusion::Bounded {
                witness, pieces, ..
            } => (Some(witness), &pieces[..]),
        };
        let used = pieces
            .iter()
            .map(|piece| piece.arithmetic)
            .chain(witness.map(|witness| witness.arithmetic));
        let claimed = self
            .question
            .claimed
            .as_ref()
            .map_or(0, |claimed| claimed.bits());
        let bits = used
            .map(|arithmetic| arithmetic.bits)
            .fold(claimed.max(self.question.end_bits), u32::max)
            + 16;
        let bytes = Trace {
            problem: self.question.problem.clone(),
            conclusion,
            bits,
        }
        .encode();
        let evidence = Evidence::replayed(bytes).map_err(|reason| {
            Stop::Undecided(match reason.to_string() {
                limit if limit.contains("limit:") => format!("the proof is too large for a trace ({limit}): try a shorter interval"),
                other => format!("replay refused the proof that was found ({other}): please report this claim as a bug"),
            })
        })?;
        Ok(Outcome {
            verdict,
            lower: None,
            upper: None,
            witness: None,
            message: None,
            evidence: Some(evidence),
        })
    }

    /// Adds the largest error that the probes found, and its place.
    fn with_peak(&self, outcome: Outcome) -> Outcome {
        let Some(peak) = self
            .target
            .peak()
            .filter(|peak| peak.error.size() <= DECIMAL_REACH)
        else {
            return outcome;
        };
        let lower = Decimal::below(&peak.at_least(), self.decimal_unit(&peak.error));
        Outcome {
            lower: Some(lower.to_string()),
            witness: Some(peak.point.to_string()),
            ..outcome
        }
    }

    /// Names the real cause where the search could only see that it was not getting anywhere.
    fn explain(&self, message: String) -> String {
        let problem = self.question.problem;
        if !message.starts_with("the effort limit") && !message.starts_with("the precision limit") {
            message
        } else if problem.function == problem.approximation {
            "the error is exactly zero wherever it is defined, since the function and the approximation are the same \
             expression; a trace can show that only for polynomials, so check a small positive bound instead"
                .into()
        } else if let Some(tie) = &self.target.tie {
            format!(
                "at x = {} the error and the bound agree to {TIE_BITS} bits, so the bound is probably met exactly: \
                 a slightly looser one can be decided",
                tie.point
            )
        } else if self.target.peak().is_some()
            && self.target.reached().is_zero()
            && self.question.claimed.is_none()
        {
            "the error is exactly zero, or too small to be told from zero at any point tried: check a \
             small positive bound instead"
                .into()
        } else {
            message
        }
    }
}

/// The record of a probe, with its error between two decimals a few times 2^unit apart.
fn witness(probe: &Probe, unit: i64) -> Result<Witness, Stop> {
    if !probe.error.is_zero() && probe.error.size().abs() > DECIMAL_REACH {
        return Err(past_decimals());
    }
    let error = with_margin(&probe.error, unit);
    Ok(Witness {
        point: (*probe.point).clone(),
        low: Decimal::below(&error, unit).to_expr(),
        high: Decimal::above(&error, unit).to_expr(),
        arithmetic: Arithmetic {
            bits: error.bits() + 2 * REPLAY_GUARD_BITS,
            fractions: probe.fractions,
        },
    })
}

/// Wider by half of 2^unit, so that replay can compare without exact fractions. Zero stays exact.
fn with_margin(value: &Interval, unit: i64) -> Interval {
    let bits = (value.size() - unit).clamp(0, 8_000) as u32 + 8;
    match value.is_zero() {
        true => value.clone(),
        false => value.at(bits.max(value.bits())).widened(unit - 1),
    }
}

fn past_decimals() -> Stop {
    Stop::Error(format!(
        "the error is past the limit on magnitudes, which is 2^-{DECIMAL_REACH} to 2^{DECIMAL_REACH}"
    ))
}
