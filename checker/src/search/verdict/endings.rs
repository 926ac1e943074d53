//! The outcome of a search, however it ended.

use dashu::rational::RBig;

use super::conclusions::{covered, refuted};
use super::decimals::{decimal_unit, with_peak};
use crate::numeric::decimal::Decimal;
use crate::outcome::{Outcome, Verdict};
use crate::search::claim::PreparedClaim;
use crate::search::pieces::ProvedPiece;
use crate::search::points::{Findings, Prober, approach, scan};
use crate::search::stop::{Limit, Stop, exactly, roughly};
use crate::search::tuning::TIE_BITS;

pub fn outcome(
    claim: &PreparedClaim,
    prober: &mut Prober,
    ending: Result<Vec<ProvedPiece>, Stop>,
) -> Outcome {
    let decided = ending.and_then(|pieces| covered(claim, prober.findings(), pieces));
    let (verdict, message) = match decided.or_else(|stop| stopped(claim, prober, stop)) {
        Ok(outcome) => return outcome,
        Err(Stop::HandOver) => unreachable!("the caller takes over"),
        Err(Stop::Error(message) | Stop::PastMagnitudes(message)) => {
            return Outcome::without_proof(Verdict::Error, message);
        }
        Err(Stop::Unread(message, number)) => {
            return Outcome {
                unread: Some(number),
                ..Outcome::without_proof(Verdict::Error, message)
            };
        }
        Err(Stop::Undecided(message)) => (Verdict::Undecided, message),
        Err(Stop::OutOfReach { limit, near }) => {
            let cause = (limit != Limit::Time).then(|| real_cause(claim, prober.findings()));
            (
                Verdict::Undecided,
                cause
                    .flatten()
                    .unwrap_or_else(|| out_of_reach(claim, limit, &near)),
            )
        }
        Err(Stop::Unbounded { near, accuracy }) => {
            (Verdict::Error, unbounded(claim, &near, accuracy))
        }
    };
    with_peak(prober.findings(), Outcome::without_proof(verdict, message))
}

/// A search that stopped may still end in a refutation.
fn stopped(claim: &PreparedClaim, prober: &mut Prober, stop: Stop) -> Result<Outcome, Stop> {
    if claim.claimed.is_none() {
        return Err(stop);
    }
    let advice = match &stop {
        Stop::Error(_) | Stop::Unread(..) | Stop::PastMagnitudes(_) | Stop::HandOver => {
            return Err(stop);
        }
        Stop::Undecided(_) | Stop::OutOfReach { .. } => {
            scan(prober)?;
            let reached = prober.findings().reached();
            let reached = Decimal::below(&reached, decimal_unit(prober.findings(), &reached));
            format!("no bound below {reached} would hold")
        }
        Stop::Unbounded { near, accuracy } => {
            let segment = claim.segments.iter().find(|segment| segment.contains(near));
            approach(
                prober,
                segment.unwrap_or(&claim.segments[0]),
                near,
                *accuracy,
            )?;
            unbounded(claim, near, *accuracy)
        }
    };
    if prober.findings().violation().is_some() {
        refuted(claim, prober.findings(), &advice)
    } else {
        Err(stop)
    }
}

fn unbounded(claim: &PreparedClaim, near: &RBig, accuracy: i64) -> String {
    let place = match accuracy {
        i64::MIN => format!("x = {}", exactly(near)),
        _ => format!("about x = {}", roughly(near)),
    };
    if claim.error.weight().is_some() {
        return format!("the bound is zero at {place}, and the error does not vanish as fast");
    }
    format!(
        "the relative error is unbounded: the function has a zero at {place} that the approximation does not share"
    )
}

fn out_of_reach(claim: &PreparedClaim, limit: Limit, near: &RBig) -> String {
    let limit = match limit {
        Limit::Time => "time",
        Limit::Effort => "effort",
        Limit::Precision => "precision",
    };
    let easier = match claim.claimed {
        Some(_) => "a looser bound",
        None => "fewer bits",
    };
    format!(
        "the {limit} limit came first, near x = {}: try {easier}, a shorter interval, or a form of the function with less cancellation",
        roughly(near)
    )
}

/// Names the real cause where the search could only see that it was not getting anywhere.
fn real_cause(claim: &PreparedClaim, findings: &Findings) -> Option<String> {
    let problem = claim.problem;
    Some(if problem.function == problem.approximation {
        "the error is exactly zero wherever it is defined, since the function and the approximation are the same \
             expression; a trace can show that only for polynomials, so check a small positive bound instead"
                .into()
    } else if let Some(tie) = findings.tie() {
        format!(
            "at x = {} the error and the bound agree to {TIE_BITS} bits, so the bound is probably met exactly: \
                 a slightly looser one can be decided",
            tie.point
        )
    } else if findings.peak().is_some() && findings.reached().is_zero() && claim.claimed.is_none() {
        "the error is exactly zero, or too small to be told from zero at any point tried: check a \
             small positive bound instead"
            .into()
    } else {
        return None;
    })
}
