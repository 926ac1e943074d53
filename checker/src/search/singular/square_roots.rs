//! Cells that end where a square root is zero. They are expanded in that root, where they are smooth.

use dashu::base::Abs;
use dashu::rational::RBig;

use crate::numeric::{Interval, rational};
use crate::search::cells::{Cell, Layout};
use crate::taylor::{ErrorFunction, Frame, Mode, Radicand, Rules, Term};

pub struct SquareRoots<'a> {
    radicands: Vec<Radicand<'a>>,
    /// Zeros of a radicand where a root piece turned out to be of no use.
    useless: Vec<RBig>,
}

impl<'a> SquareRoots<'a> {
    pub fn of(error: &'a ErrorFunction<'a>) -> SquareRoots<'a> {
        SquareRoots {
            radicands: error.terms().flat_map(Term::radicands).collect(),
            useless: Vec::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.radicands.is_empty()
    }

    pub fn give_up(&mut self, zero: RBig) {
        self.useless.push(zero);
    }

    /// A zero of a radicand at an end of the layout or just outside the interval, and its pace.
    pub fn zero_at_an_end(&self, cell: &Cell, layout: &Layout) -> Option<(RBig, RBig)> {
        if self.radicands.is_empty() {
            return None;
        }
        let (from, to) = cell.with_outskirts(layout);
        let before = rational::simplest_between(&from, &layout.start);
        let after = rational::simplest_between(&layout.end, &to);
        let inside = || layout.point_at(&RBig::from_parts(1.into(), 8u8.into()));
        [layout.start.clone(), layout.end.clone(), before, after]
            .into_iter()
            .filter(|x| !self.useless.contains(x) && (!layout.limit || *x == layout.centre))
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
            mode: Mode::default(),
            rules: Rules::Format2,
            sightings: Default::default(),
        };
        let slope = frame
            .expand(radicand.term, &mut Vec::new())
            .ok()
            .map(|u| u.centre.term(1));
        let slope = slope.as_ref().and_then(Interval::exact);
        let pace = |slope: &RBig| slope.clone().abs() / RBig::from(radicand.divisor);
        Some(
            slope
                .filter(|slope| !slope.is_zero())
                .map_or(RBig::ONE, pace),
        )
    }
}
