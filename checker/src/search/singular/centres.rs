//! The points that a piece has to be centred on: each 0/0, boundary and zero of a square root.

use dashu::rational::RBig;

use super::square_roots::SquareRoots;
use crate::numeric::Interval;
use crate::search::cells::{Cell, Layout};
use crate::search::claim::PreparedClaim;
use crate::search::points::{Reading, read};
use crate::taylor::Measure;

pub struct Centres<'a> {
    /// Points where a divisor or a condition is exactly zero.
    limit_points: Vec<RBig>,
    /// Such points just outside the interval that turned out to be of no use.
    useless_points: Vec<RBig>,
    /// Narrow brackets of the boundaries that are no fractions.
    pub(super) inexact_boundaries: Vec<(RBig, RBig)>,
    pub(super) square_roots: SquareRoots<'a>,
}

impl<'a> Centres<'a> {
    pub fn new(claim: &'a PreparedClaim<'a>) -> Centres<'a> {
        Centres {
            limit_points: Vec::new(),
            useless_points: Vec::new(),
            inexact_boundaries: Vec::new(),
            square_roots: SquareRoots::of(&claim.error),
        }
    }

    pub(super) fn add_limit_point(&mut self, point: RBig) {
        self.limit_points.push(point);
    }

    pub(super) fn has_limit_point(&self, point: &RBig) -> bool {
        self.limit_points.contains(point)
    }

    pub(super) fn give_up_limit_point(&mut self, point: &RBig) {
        self.limit_points.retain(|other| other != point);
        self.useless_points.push(point.clone());
    }

    pub(super) fn was_given_up(&self, point: &RBig) -> bool {
        self.useless_points.contains(point)
    }

    /// Tries the likeliest place for a 0/0 at once, which is cheaper than running into it.
    pub fn foresee_zero(&mut self, claim: &PreparedClaim, whole: &Cell) {
        let (from, to) = whole.with_outskirts(&whole.layout(claim));
        let is_in_ulps = matches!(claim.error.measure, Measure::Ulp(_));
        let likely = [RBig::ZERO, RBig::ONE].into_iter();
        let likely = likely.take(1 + usize::from(claim.problem.is_relative() || is_in_ulps));
        for x in likely.filter(|x| from <= *x && *x <= to) {
            let point = Interval::around(&x, whole.bits);
            let is_singular = match read(claim, &point, &x) {
                Ok(Reading::Singular) => true,
                // The ulp takes very many values near a zero, where the relative error serves.
                Ok(Reading::Error(error)) if is_in_ulps && error.is_zero() => {
                    claim.segments[whole.segment].contains(&x)
                        && claim.error.function.at(&point).is_ok_and(|f| f.is_zero())
                }
                _ => false,
            };
            if is_singular {
                self.limit_points.push(x);
            }
        }
    }

    pub fn has_square_roots(&self) -> bool {
        !self.square_roots.is_empty()
    }

    /// Moves the layout's centre to such a point, if it has one.
    pub fn centred(&self, cell: &Cell, mut layout: Layout) -> Layout {
        let (from, to) = cell.with_outskirts(&layout);
        if let Some(point) = self
            .limit_points
            .iter()
            .find(|&point| from <= *point && *point <= to)
        {
            layout = Layout {
                start: layout.start.min(point.clone()),
                end: layout.end.max(point.clone()),
                centre: point.clone(),
                limit: true,
                ..layout
            };
        }
        if let Some((root, pace)) = self.square_roots.zero_at_an_end(cell, &layout) {
            layout = Layout {
                start: layout.start.min(root.clone()),
                end: layout.end.max(root.clone()),
                centre: root,
                root: Some(pace),
                ..layout
            };
        }
        layout
    }
}
