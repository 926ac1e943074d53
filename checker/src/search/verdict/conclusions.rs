//! The three conclusions that a trace can draw.

use super::decimals::{decimal_unit, past_decimals, with_margin, with_peak, witness};
use super::replayed::replayed;
use crate::numeric::Interval;
use crate::numeric::decimal::Decimal;
use crate::outcome::Outcome;
use crate::search::claim::PreparedClaim;
use crate::search::pieces::ProvedPiece;
use crate::search::points::Findings;
use crate::search::stop::Stop;
use crate::search::tuning::{DECIMAL_REACH, MOST_PROBE_BITS, SUGGESTED_BOUND_BITS};
use crate::statement::Bound;
use crate::trace::{Conclusion, Piece};

/// The outcome once pieces cover the interval.
pub fn covered(
    claim: &PreparedClaim,
    findings: &Findings,
    proved: Vec<ProvedPiece>,
) -> Result<Outcome, Stop> {
    let ranges = proved.iter().map(|piece| piece.range.clone());
    let bits = proved
        .iter()
        .map(|piece| piece.range.bits())
        .max()
        .unwrap_or(64);
    let range = ranges.fold(proved[0].range.at(bits), |all, range| all.hull(&range));
    let pieces: Vec<Piece> = proved.into_iter().map(|proved| proved.piece).collect();
    if range.size() > DECIMAL_REACH {
        return Err(past_decimals());
    }
    let mut unit = decimal_unit(findings, &range);
    if let Some(claimed) = findings.open_claim() {
        // Enough digits that the proved bound does not look worse than the claimed one.
        let (low, high) = claimed.range(0);
        let margin = range.magnitude().gap_to(&low.hull(&high).magnitude());
        if margin.is_positive() {
            unit = unit.min(margin.lower().size() - 2);
        }
    }
    let upper = Decimal::above(&with_margin(&range, unit).magnitude(), unit);
    let outcome = match &claim.claimed {
        None => bounded(claim, findings, &upper, pieces)?,
        Some(claimed) if findings.violation().is_none() => {
            let bound = claimed.bound.clone();
            with_peak(
                findings,
                replayed(claim, Conclusion::Proved { bound, pieces })?,
            )
        }
        Some(claimed) => {
            // The bound that would hold is only named once replay has accepted that too.
            let unit = range.size() - SUGGESTED_BOUND_BITS;
            let range = with_margin(&range, unit);
            let (low, high) = match claimed.is_signed() {
                true => (Decimal::below(&range, unit), Decimal::above(&range, unit)),
                false => (
                    Decimal::below(&-&range.magnitude(), unit),
                    Decimal::above(&range.magnitude(), unit),
                ),
            };
            let bound = Bound::Range(low.to_expr(), high.to_expr());
            replayed(claim, Conclusion::Proved { bound, pieces })?;
            let bound = if claimed.is_signed() {
                format!("[{low}, {high}]")
            } else {
                high.to_string()
            };
            refuted(claim, findings, &format!("a bound of {bound} would hold"))?
        }
    };
    Ok(Outcome {
        upper: Some(upper.to_string()),
        ..outcome
    })
}

fn bounded(
    claim: &PreparedClaim,
    findings: &Findings,
    upper: &Decimal,
    pieces: Vec<Piece>,
) -> Result<Outcome, Stop> {
    let peak = findings
        .peak()
        .ok_or_else(|| Stop::Undecided("the error could not be evaluated at any point".into()))?;
    let unit = decimal_unit(findings, &peak.error);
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
    let outcome = replayed(claim, conclusion)?;
    Ok(Outcome {
        lower: Some(lower_text),
        witness: Some(point),
        message,
        ..outcome
    })
}

pub fn refuted(claim: &PreparedClaim, findings: &Findings, advice: &str) -> Result<Outcome, Stop> {
    let claimed = claim.claimed.as_ref().expect("only a claim is refuted");
    let violation = findings.violation().expect("a refutation has its point");
    let (error, (least, most)) = (&violation.error, claimed.range(violation.error.bits()));
    let excess = most.gap_to(error).max(error.gap_to(&least));
    // An exact error can pass the bound by less than its enclosure is wide.
    let mut violation = violation.clone();
    if let Some(exact) = error.exact() {
        let bits = (error.size() - excess.size() + 16).clamp(0, MOST_PROBE_BITS.into()) as u32;
        violation.error = Interval::exactly(exact.clone(), bits.max(error.bits()));
    }
    let error = &violation.error;
    let unit = decimal_unit(findings, error).min(excess.size() - 5);
    let unit = unit.max(error.width_size() + 1);
    let witness = witness(&violation, unit)?;
    let about = Decimal::nearest(&error.middle().lower_fraction(), unit);
    let point = witness.point.to_string();
    let message = format!("at x = {point} the error is about {about}; {advice}");
    let conclusion = Conclusion::Refuted {
        bound: claimed.bound.clone(),
        witness,
    };
    let outcome = with_peak(findings, replayed(claim, conclusion)?);
    Ok(Outcome {
        witness: Some(point),
        message: Some(message),
        ..outcome
    })
}
