//! A part of the interval that is still to be proved.

use dashu::integer::IBig;
use dashu::rational::RBig;

use super::layout::{Layout, farther};
use crate::numeric::{Interval, rational};
use crate::search::claim::{PreparedClaim, Segment};
use crate::search::tuning::OUTSKIRTS_DEPTH;
use crate::taylor::Term;

#[derive(Clone)]
pub struct Cell {
    /// Which of the claim's intervals it lies in.
    pub segment: usize,
    /// None stands for the interval's own end, which is rounded outward as finely as `bits` allows.
    pub start: Option<RBig>,
    pub end: Option<RBig>,
    pub bits: u32,
    /// Series lengths for the function and the approximation.
    pub terms: [usize; 2],
    /// Whether the error is expanded as a whole, with exponential factors kept apart.
    pub joint: bool,
}

impl Cell {
    /// Centred on the middle, or on the near end of a tail.
    pub fn layout(&self, claim: &PreparedClaim) -> Layout {
        let segment = &claim.segments[self.segment];
        if let Some(centre) = self.tail_start(segment).filter(|_| claim.is_format_2()) {
            return Layout {
                far: true,
                joint: true,
                ..self.plain_layout(centre.clone(), centre.clone())
            };
        }
        let near_start = self.start.as_ref().unwrap_or(&segment.inner.0);
        let near_end = self.end.as_ref().unwrap_or(&segment.inner.1);
        let unit = || {
            let size = rational::size(near_start).max(rational::size(near_end));
            size - i64::from(self.bits) + 4
        };
        let outward =
            |cut: &Option<RBig>, own: &Option<Term>, round: fn(&Interval, i64) -> IBig| {
                let own = || own.as_ref().expect("only a tail has an infinite end");
                cut.as_ref()
                    .or_else(|| own().fraction())
                    .cloned()
                    .unwrap_or_else(|| {
                        rational::dyadic(
                            round(&segment.end_value(own(), self.bits + 8), unit()),
                            unit(),
                        )
                    })
            };
        let mut start = outward(&self.start, &segment.start, |end, unit| {
            end.floor_in(unit) - 1
        });
        let mut end = outward(&self.end, &segment.end, |end, unit| end.ceil_in(unit) + 1);
        if start == end {
            // A piece needs a width. The side alternates as the precision doubles, since the
            // function may be defined on one side only.
            let width = rational::dyadic(1.into(), unit());
            match self.bits.ilog2() % 2 {
                0 => end += width,
                _ => start -= width,
            }
        }
        self.plain_layout(start, end)
    }

    fn plain_layout(&self, start: RBig, end: RBig) -> Layout {
        Layout {
            segment: self.segment,
            centre: (&start + &end) / RBig::from(2),
            start,
            end,
            limit: false,
            root: None,
            far: false,
            joint: self.joint,
            fractions: false,
        }
    }

    /// The near end, if the other one is infinite or very far away.
    fn tail_start(&self, segment: &Segment) -> Option<&RBig> {
        let (near, is_infinite, far) = match (&self.start, &self.end) {
            (Some(start), None) if *start >= segment.core.1 => {
                (start, segment.end.is_none(), &segment.inner.1)
            }
            (None, Some(end)) if *end <= segment.core.0 => {
                (end, segment.start.is_none(), &segment.inner.0)
            }
            _ => return None,
        };
        (is_infinite || rational::size(far) > rational::size(&farther(near)) + 2).then_some(near)
    }

    /// A layout's ends, a little farther out where they are the interval's own. A 0/0 out there, as at 0 for
    /// [2^-22, 1], makes a far better centre than any point inside.
    pub fn with_outskirts(&self, layout: &Layout) -> (RBig, RBig) {
        let margin = |own_end: bool| match own_end {
            true => rational::dyadic(1.into(), rational::size(&layout.width()) - OUTSKIRTS_DEPTH),
            false => RBig::ZERO,
        };
        (
            &layout.start - margin(self.start.is_none()),
            &layout.end + margin(self.end.is_none()),
        )
    }

    /// The cells between the given cuts, which are in order and inside the cell.
    pub fn cut(&self, cuts: Vec<RBig>) -> Vec<Cell> {
        let inner = cuts.into_iter().map(Some);
        let starts = [self.start.clone()].into_iter().chain(inner.clone());
        let ends = inner.chain([self.end.clone()]);
        let part = |(start, end)| Cell {
            start,
            end,
            ..*self
        };
        starts.zip(ends).map(part).collect()
    }
}
