//! Cells that end where a square root is zero. They are expanded in that root, where they are smooth.

use dashu::base::Abs;
use dashu::rational::RBig;

use super::cell::{Cell, Layout};
use super::cover::Search;
use super::singular::Remedy;
use crate::numeric::{Interval, rational};
use crate::taylor::{FaultKind, Frame};

/// A root piece that still fails after this many halvings is given up for ordinary pieces.
const DEEPEST: i64 = 24;

impl Search<'_> {
    /// A zero of a radicand at an end of the layout or just outside the interval, and its pace.
    pub fn root_at_an_end(&self, cell: &Cell, layout: &Layout) -> Option<(RBig, RBig)> {
        if self.radicands.is_empty() {
            return None;
        }
        let (from, to) = layout.with_outskirts(cell);
        let before = rational::simplest_between(&from, &layout.start);
        let after = rational::simplest_between(&layout.end, &to);
        let inside = || layout.point_at(&RBig::from_parts(1.into(), 8u8.into()));
        [layout.start.clone(), layout.end.clone(), before, after]
            .into_iter()
            .filter(|x| !self.useless_roots.contains(x) && (!layout.limit || *x == layout.centre))
            .find_map(|x| self.pace_at(&x, cell.bits).map(|pace| (x, pace)))
            // A radicand that is zero over a stretch, as x + abs(x) is, has no root to expand in.
            .filter(|_| self.pace_at(&inside(), cell.bits).is_none())
    }

    /// The magnitude of the slope of a radicand that is zero at x, or 1 if that is no fraction.
    pub fn pace_at(&self, x: &RBig, bits: u32) -> Option<RBig> {
        let x = Interval::exactly(x.clone(), bits);
        let radicand = self.radicands.iter().find(|radicand| {
            let value = radicand.term.at(&x);
            value.is_ok_and(|value| (&value - &x.int(radicand.offset)).is_zero())
        })?;
        let frame = Frame {
            slope: x.int(1),
            span: x.int(0),
            centre: x,
            terms: 2,
            limit: false,
            root: false,
        };
        let slope = frame.expand(radicand.term).ok().map(|u| u.centre.term(1));
        let slope = slope.as_ref().and_then(Interval::exact);
        let pace = |slope: &RBig| slope.clone().abs() / RBig::from(radicand.divisor);
        Some(
            slope
                .filter(|slope| !slope.is_zero())
                .map_or(RBig::ONE, pace),
        )
    }

    /// None if the fault has nothing to do with a root.
    pub fn remedy_at_root(
        &mut self,
        kind: FaultKind,
        cell: &mut Cell,
        layout: &Layout,
    ) -> Option<Remedy> {
        let is_wide = rational::size(&layout.width()) > self.question.width_size() - DEEPEST;
        match kind {
            _ if layout.root.is_none() => None,
            FaultKind::Divisor => None,
            FaultKind::Pole if self.question.contains(&layout.centre) => None,
            FaultKind::Exhausted if cell.lengthen_for_a_zero() => Some(Remedy::Retry),
            FaultKind::InexactZero if is_wide && !layout.is_square() => {
                Some(Remedy::Cut(vec![layout.square_cut(&layout.width())?]))
            }
            FaultKind::Domain | FaultKind::Exhausted if is_wide => {
                Some(Remedy::Cut(layout.halving_cuts()))
            }
            _ => {
                self.useless_roots.push(layout.centre.clone());
                Some(Remedy::Retry)
            }
        }
    }
}
