//! From a decoded trace to a theorem (T1-T5). Every obligation is derived from the statement.

use sha2::{Digest, Sha256};

use crate::trace::{Bound, Conclusion, Piece, Trace, Witness};
use crate::{Checked, Goal, Program, Real, Reason, Rejection, decode, ensure, floats, point, work};

/// A verified statement, which only [`replay`] can make. `Display` prints it in full.
pub struct Theorem {
    pub(crate) trace: Trace,
    sha256: String,
}

impl Theorem {
    /// Whether the theorem says that a claim is false.
    pub fn is_refutation(&self) -> bool {
        matches!(self.trace.conclusion, Conclusion::Refuted(..))
    }

    /// The SHA-256 of the whole trace, in hexadecimal.
    pub fn sha256(&self) -> &str {
        &self.sha256
    }
}

/// Verifies every step of a trace.
pub fn replay(bytes: &[u8]) -> Result<Theorem, Rejection> {
    let trace = decode::Reader::file(bytes, Trace::read)?;
    work::admit(&trace, bytes.len())?;
    ensure(!trace.intervals.is_empty(), Reason::NoPoint)?;
    for [start, end] in &trace.intervals {
        let ordered = precedes(start.as_ref(), end.as_ref(), trace.bits)?;
        ensure(ordered, Reason::Reversed)?;
    }
    match &trace.conclusion {
        Conclusion::Proved(bound, covers) => verify_covers(&trace, &goal(&trace, bound)?, covers)?,
        Conclusion::Refuted(bound, witness) => violates(&trace, &goal(&trace, bound)?, witness)?,
        Conclusion::Bounded(least, most, witness, covers) => {
            let [from, to] = witness_error(&trace, witness)?;
            let least = constant(least, trace.bits)?;
            let reached = [from, to.neg(), to.int(0)].iter().any(|v| least.at_most(v));
            ensure(reached, Reason::NotReached)?;
            verify_covers(&trace, &goal(&trace, most)?, covers)?;
        }
    }
    let sha256 = String::from_iter(Sha256::digest(bytes).map(|byte| format!("{byte:02x}")));
    Ok(Theorem { trace, sha256 })
}

fn goal(trace: &Trace, bound: &Bound) -> Checked<Goal> {
    let high = constant(&bound.high, trace.bits)?;
    let low = optional(bound.low.as_ref(), trace.bits)?;
    Ok([low.unwrap_or(high.neg()), high])
}

fn constant(program: &Program, bits: usize) -> Checked<Real> {
    point::evaluate(program, &Real::dyadic(0.into(), 0, bits))
}

fn optional(program: Option<&Program>, bits: usize) -> Checked<Option<Real>> {
    program.map(|program| constant(program, bits)).transpose()
}

/// A missing end is infinite. Equal expressions are in order, even if enclosures cannot show it.
fn precedes(u: Option<&Program>, v: Option<&Program>, bits: usize) -> Checked<bool> {
    let values = optional(u, bits)?.zip(optional(v, bits)?);
    Ok(values.is_none_or(|(first, second)| first.at_most(&second) || u == v))
}

/// T2: the point of a witness, once it is shown to be an input.
fn witness_point(trace: &Trace, witness: &Witness) -> Checked<Real> {
    let (point, bits, mut inside) = (Some(&witness.point), witness.bits, false);
    for [start, end] in &trace.intervals {
        inside |= precedes(start.as_ref(), point, bits)? && precedes(point, end.as_ref(), bits)?;
    }
    let x = constant(&witness.point, bits)?;
    let float = trace.input.map(|format| format.round(&x)).transpose()?;
    let is_input = inside && float.is_none_or(|float| float.sub(&x).is_zero());
    ensure(is_input, Reason::WitnessOutside).and(Ok(x.exact_if(witness.fractions)))
}

/// T2: the two numbers between which the error at the witness has been shown to lie.
fn witness_error(trace: &Trace, witness: &Witness) -> Checked<[Real; 2]> {
    let error = trace.error_at(&witness_point(trace, witness)?)?;
    let [from, to] = witness.error.as_ref().ok_or(Reason::Misstated)?;
    let (from, to) = (constant(from, witness.bits)?, constant(to, witness.bits)?);
    let stated = from.at_most(&error) && error.at_most(&to);
    ensure(stated, Reason::Misstated).and(Ok([from, to]))
}

/// T3, for a refutation.
fn violates(trace: &Trace, [low, high]: &Goal, witness: &Witness) -> Checked {
    if witness.error.is_none() && trace.input.is_some() {
        let p = point::evaluate(&trace.approximation, &witness_point(trace, witness)?);
        return ensure(p == Err(Reason::Undefined), Reason::NotViolated);
    }
    let [from, to] = witness_error(trace, witness)?;
    let outside = from.sub(high).is_positive() || low.sub(&to).is_positive();
    ensure(outside, Reason::NotViolated)
}

/// T4 and T5.
fn verify_covers(trace: &Trace, goal: &Goal, covers: &[Vec<Piece>]) -> Result<(), Rejection> {
    ensure(covers.len() == trace.intervals.len(), Reason::Uncovered)?;
    for ([start, end], pieces) in trace.intervals.iter().zip(covers) {
        let [a, b] = [start, end].map(|end| optional(end.as_ref(), trace.bits));
        match trace.input {
            None => verify_cover(trace, a?, b?, pieces)?,
            Some(format) => floats::verify_cover(format, a?, b?, pieces)?,
        }
    }
    for (piece, number) in covers.iter().flatten().zip(1..) {
        (piece.verify(trace, goal)).map_err(|reason| format!("piece {number}: {reason}"))?;
    }
    Ok(())
}

fn verify_cover(trace: &Trace, a: Option<Real>, b: Option<Real>, pieces: &[Piece]) -> Checked {
    let (first, last) = pieces.first().zip(pieces.last()).ok_or(Reason::NoPieces)?;
    let covered = first.reaches_down(a.as_ref()) && last.reaches_up(b.as_ref());
    ensure(covered, Reason::Uncovered)?;
    let joined = pieces.windows(2).all(|pair| pair[0].end == pair[1].start);
    ensure(joined, Reason::Gap)?;
    ensure(pieces.iter().all(|p| p.cells.is_empty()), Reason::Cells)?;
    let wide = a.zip(b).is_none_or(|(a, b)| b.sub(&a).is_positive());
    let whole = pieces.iter().all(|piece| !piece.excepted);
    ensure(wide || whole || !trace.format_2, Reason::NoPoint)
}
