//! A trace's statement as numbers.

use dashu::rational::RBig;

use super::limits::Limits;
use super::points::constant;
use crate::numeric::Interval;
use crate::statement::Expr;
use crate::trace::Trace;

/// The most precision that a trace can ask for.
pub const MOST_BITS: u32 = 16_384;
/// Points of the interval are told apart down to this many bits below its width.
const POSITION_BITS: u32 = 256;

pub struct NumericClaim<'a> {
    pub trace: &'a Trace,
    /// Points at the two ends, rounded inward. They are equal for an interval of one point.
    pub start: Interval,
    pub end: Interval,
    pub limits: Limits,
    pub witness: Option<Interval>,
    /// The most precision that the proof used, which is enough to tell the error from the bound.
    pub bits: u32,
}

impl NumericClaim<'_> {
    pub fn of(trace: &Trace) -> Option<NumericClaim<'_>> {
        let pieces = trace.pieces().iter().map(|piece| piece.arithmetic.bits);
        let witness = trace.witness().map(|witness| witness.arithmetic.bits);
        let bits = pieces.chain(witness).fold(trace.bits.max(64), u32::max);
        let plain = trace.problem.plain()?;
        let (start, end) = ends(&plain.start, &plain.end, bits)?;
        let witness = trace.witness();
        let witness = witness.and_then(|witness| constant(&witness.point, start.bits()));
        Some(NumericClaim {
            trace,
            limits: Limits::of(&trace.conclusion, bits + 64)?,
            witness: witness.map(|point| point.middle().max(start.clone()).min(end.clone())),
            start,
            end,
            bits,
        })
    }

    pub fn is_single_point(&self) -> bool {
        !self.start.below(&self.end)
    }

    pub fn point(&self, value: &RBig) -> Interval {
        Interval::around(value, self.start.bits()).middle()
    }

    pub fn contains(&self, x: &Interval) -> bool {
        self.start.at_most(x) && x.at_most(&self.end)
    }

    /// The centres at which the theorem speaks of a limit.
    pub fn limit_points(&self) -> impl Iterator<Item = Interval> {
        let pieces = self.trace.pieces().iter().filter(|piece| piece.limit);
        let centres = pieces.map(|piece| self.point(&piece.centre.value()));
        centres.filter(|centre| self.contains(centre))
    }
}

fn ends(start: &Expr, end: &Expr, least_bits: u32) -> Option<(Interval, Interval)> {
    let mut bits = least_bits + POSITION_BITS;
    loop {
        let (a, b) = (constant(start, bits)?, constant(end, bits)?);
        let width = &b - &a;
        let blur = a.size().max(b.size()) - i64::from(bits);
        let blur = blur.max(width.width_size());
        let is_sharp = blur <= width.size() - i64::from(POSITION_BITS);
        let is_last = bits > MOST_BITS || start == end;
        if width.is_positive() && (is_sharp || is_last) {
            return Some((a.upper(), b.lower()));
        }
        if is_last {
            let point = a.at(least_bits + POSITION_BITS).middle();
            return Some((point.clone(), point));
        }
        bits *= 2;
    }
}
