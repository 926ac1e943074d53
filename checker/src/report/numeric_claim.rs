//! A trace's statement as numbers.

use dashu::rational::RBig;

use super::limits::Limits;
use super::points::{compare, constant};
use super::scale::Scale;
use crate::numeric::{Interval, rational};
use crate::statement::{Ends, Expr, Operator};
use crate::trace::{Trace, Version};

/// The most precision that a trace can ask for.
pub const MOST_BITS: u32 = 16_384;
/// Points of the interval are told apart down to this many bits below its width.
const POSITION_BITS: u32 = 256;
/// A plot toward infinity reaches this many doublings past the last point of interest.
const HORIZON_BITS: i64 = 6;

pub struct NumericClaim<'a> {
    pub trace: &'a Trace,
    /// Points at the ends of each interval, rounded inward, and equal for an interval of one
    /// point. An infinite end is cut off well beyond all that the proof mentions.
    pub intervals: Vec<(Interval, Interval)>,
    /// The least and the greatest of those points.
    pub start: Interval,
    pub end: Interval,
    pub scale: Scale,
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
        let horizon = horizon(trace, bits);
        let finite = |(start, end): &Ends| {
            let start = start.clone().unwrap_or_else(|| horizon.clone().negated());
            ends(&start, end.as_ref().unwrap_or(&horizon), bits)
        };
        let intervals: Vec<_> = trace
            .problem
            .intervals
            .iter()
            .map(finite)
            .collect::<Option<_>>()?;
        let starts = intervals.iter().map(|(start, _)| start.clone());
        let start = starts.min_by(compare)?;
        let end = intervals
            .iter()
            .map(|(_, end)| end.clone())
            .max_by(compare)?;
        let witness = trace.witness();
        let witness = witness.and_then(|witness| constant(&witness.point, start.bits()));
        Some(NumericClaim {
            trace,
            limits: Limits::of(&trace.conclusion, bits + 64)?,
            witness: witness.map(|point| point.middle().max(start.clone()).min(end.clone())),
            scale: match trace.version {
                Version::One => Scale::linear(&start, &end),
                Version::Two => Scale::fitting(&start, &end, is_unbounded(trace)),
            },
            intervals,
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
        let mut intervals = self.intervals.iter();
        intervals.any(|(start, end)| start.at_most(x) && x.at_most(end))
    }

    /// The centres at which the theorem speaks of a limit, or makes an exception.
    pub fn limit_points(&self) -> impl Iterator<Item = Interval> {
        let pieces = self
            .trace
            .pieces()
            .iter()
            .filter(|piece| piece.role.excepted);
        let centres = pieces.map(|piece| self.point(&piece.centre.value()));
        centres.filter(|centre| self.contains(centre))
    }
}

pub fn is_unbounded(trace: &Trace) -> bool {
    let mut intervals = trace.problem.intervals.iter();
    intervals.any(|(start, end)| start.is_none() || end.is_none())
}

/// The power of two that stands for infinity.
fn horizon(trace: &Trace, bits: u32) -> Expr {
    let intervals = trace.problem.intervals.iter();
    let named = intervals.flat_map(|(start, end)| start.iter().chain(end));
    let named = named.chain(trace.witness().map(|witness| &witness.point));
    let sizes = named.filter_map(|point| Some(constant(point, bits)?.size()));
    let centres = trace
        .pieces()
        .iter()
        .map(|piece| rational::size(&piece.centre.value()));
    let size = sizes.chain(centres).fold(0, i64::max) + HORIZON_BITS;
    Expr::binary(Operator::Pow, Expr::integer(2), Expr::integer(size as u32))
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
