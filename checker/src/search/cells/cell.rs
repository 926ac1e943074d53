//! A part of the interval that is still to be proved.

use dashu::rational::RBig;

use super::layout::Layout;
use crate::numeric::rational;
use crate::search::claim::PreparedClaim;
use crate::search::tuning::OUTSKIRTS_DEPTH;

#[derive(Clone)]
pub struct Cell {
    /// None stands for the interval's own end, which is rounded outward as finely as `bits` allows.
    pub start: Option<RBig>,
    pub end: Option<RBig>,
    pub bits: u32,
    /// Series lengths for the function and the approximation.
    pub terms: [usize; 2],
}

impl Cell {
    /// Centred on the middle.
    pub fn layout(&self, claim: &PreparedClaim) -> Layout {
        let near_start = self.start.as_ref().unwrap_or(&claim.inner.0);
        let near_end = self.end.as_ref().unwrap_or(&claim.inner.1);
        let unit = || {
            let size = rational::size(near_start).max(rational::size(near_end));
            size - i64::from(self.bits) + 4
        };
        let mut start = match self.start.as_ref().or(claim.start.fraction()) {
            Some(exact) => exact.clone(),
            None => rational::dyadic(
                claim
                    .end_value(&claim.start, self.bits + 8)
                    .floor_in(unit())
                    - 1,
                unit(),
            ),
        };
        let mut end = match self.end.as_ref().or(claim.end.fraction()) {
            Some(exact) => exact.clone(),
            None => rational::dyadic(
                claim.end_value(&claim.end, self.bits + 8).ceil_in(unit()) + 1,
                unit(),
            ),
        };
        if start == end {
            // A piece needs a width. The side alternates as the precision doubles, since the
            // function may be defined on one side only.
            let width = rational::dyadic(1.into(), unit());
            match self.bits.ilog2() % 2 {
                0 => end += width,
                _ => start -= width,
            }
        }
        let centre = (&start + &end) / RBig::from(2);
        Layout {
            start,
            end,
            centre,
            limit: false,
            root: None,
            fractions: false,
        }
    }

    /// A layout's ends, a little farther out where they are the interval's own. A 0/0 out there, as at 0 for
    /// [2^- OUTSKIRTS_DEPTH22, 1], makes a far better centre than any point inside.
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
            bits: self.bits,
            terms: self.terms,
        };
        starts.zip(ends).map(part).collect()
    }
}
