//! From a decoded trace to a theorem (T1-T5). Every obligation is derived from the statement.

use crate::*;
use sha2::{Digest, Sha256};

/// A verified statement, which only [`replay`] can make. `Display` prints it in full.
pub struct Theorem {
    pub(crate) trace: Trace,
    sha256: String,
}

impl Theorem {
    /// Whether the theorem says that a claim is false.
    pub fn is_refutation(&self) -> bool {
        self.trace.verdict == "refuted"
    }

    /// The SHA-256 of the whole trace, in hexadecimal.
    pub fn sha256(&self) -> &str {
        &self.sha256
    }
}

/// Verifies every step of a trace.
pub fn replay(bytes: &[u8]) -> Result<Theorem, Rejection> {
    let trace = decode::decode(bytes)?;
    work::admit(&trace, bytes.len())?;
    let value = |expr: &Expr| constant(expr, trace.bits);
    let interval = [&trace.start, &trace.end];
    let ends = ascending(&interval, trace.bits, "the interval is reversed")?;
    let high = value(&trace.high)?;
    let low = trace.low.as_ref().map_or(Ok(high.neg()), value)?;
    if let Some(witness) = &trace.witness {
        let (from, to) = verify_witness(&trace, witness)?;
        if let Some(least) = trace.least.as_ref().map(value).transpose()? {
            let reached = [from, to.neg(), to.int(0)].iter().any(|v| least.at_most(v));
            ensure(reached, "the witness does not reach the lower bound")?;
        } else {
            let outside = from.sub(&high).is_positive() || low.sub(&to).is_positive();
            ensure(outside, "the witness does not violate the bound")?;
        }
    }
    if trace.verdict != "refuted" {
        verify_cover(&trace, &ends)?;
        for (piece, number) in trace.pieces.iter().zip(1..) {
            let checked = piece.verify(&trace, &low, &high);
            checked.map_err(|reason| format!("piece {number}: {reason}"))?;
        }
    }
    let hash = Sha256::digest(bytes);
    let sha256 = hash.iter().map(|byte| format!("{byte:02x}")).collect();
    Ok(Theorem { trace, sha256 })
}

fn constant(expr: &Expr, bits: usize) -> Checked<Real> {
    evaluate(expr, &Real::dyadic(IBig::ZERO, 0, bits))
}

/// The values of constants that must each precede the next. Equal expressions do, even where
/// enclosures cannot show it.
fn ascending(exprs: &[&Expr], bits: usize, otherwise: &'static str) -> Checked<Vec<Real>> {
    let values = exprs.iter().map(|expr| constant(expr, bits));
    let values = values.collect::<Checked<Vec<Real>>>()?;
    let follows = |k: usize| values[k - 1].at_most(&values[k]) || exprs[k - 1] == exprs[k];
    ensure((1..exprs.len()).all(follows), otherwise).and(Ok(values))
}

/// Returns the two numbers between which the error at the witness has been shown to lie.
fn verify_witness(trace: &Trace, witness: &Witness) -> Checked<(Real, Real)> {
    let (places, bits) = ([&trace.start, &witness.point, &trace.end], witness.bits);
    let places = ascending(&places, bits, "the witness is outside the interval")?;
    let x = places[1].exact_if(witness.fractions);
    let f = evaluate(&trace.function, &x)?;
    let divisor = if trace.relative { f.clone() } else { f.int(1) };
    let error = evaluate(&trace.approximation, &x)?.sub(&f).div(&divisor)?;
    let from = constant(&witness.low, bits)?;
    let to = constant(&witness.high, bits)?;
    let stated = from.at_most(&error) && error.at_most(&to);
    ensure(stated, "the error at the witness is misstated").and(Ok((from, to)))
}

fn verify_cover(trace: &Trace, interval: &[Real]) -> Checked {
    let (pieces, bits) = (&trace.pieces, trace.bits);
    let (first, last) = pieces.first().zip(pieces.last()).ok_or("no pieces")?;
    let starts = Real::number(&first.start, bits).at_most(&interval[0]);
    let ends = interval[1].at_most(&Real::number(&last.end, bits));
    ensure(starts && ends, "the pieces do not cover the interval")?;
    let joined = pieces.windows(2).all(|pair| pair[0].end == pair[1].start);
    ensure(joined, "the pieces do not join")
}
