//! A cell's exact ends and centre, and the cuts that follow from those alone.

use dashu::base::Abs;
use dashu::rational::RBig;

use crate::numeric::{Interval, rational};
use crate::search::tuning::{MANY_BINADES, MOST_CELL_BITS};
use crate::trace::point_of_piece;

/// A cell's ends, and the centre to expand at.
#[derive(Clone)]
pub struct Layout {
    pub segment: usize,
    pub start: RBig,
    pub end: RBig,
    pub centre: RBig,
    pub limit: bool,
    /// In a root piece, how fast the square root's argument grows with the distance from the centre.
    pub root: Option<RBig>,
    /// Whether the piece runs from its centre, which is both its ends, out to infinity.
    pub far: bool,
    pub joint: bool,
    pub fractions: bool,
}

impl Layout {
    /// A far piece counts as wide as it is far from 0.
    pub fn width(&self) -> RBig {
        match self.far {
            true => self.centre.clone().abs(),
            false => &self.end - &self.start,
        }
    }

    pub fn holds(&self, x: &RBig) -> bool {
        self.start <= *x && *x <= self.end
    }

    /// The distance from the centre to the farther end.
    pub fn radius(&self) -> RBig {
        (&self.centre - &self.start).max(&self.end - &self.centre)
    }

    /// In a far piece, the point where s has this value, or where t is 2^-depth if that is nearer.
    pub fn far_point_at(&self, s: &RBig, depth: i64) -> RBig {
        let t = ((s + RBig::ONE) / RBig::from(2)).max(rational::dyadic(1.into(), -depth));
        &self.centre / t.pow(self.stretch() as isize)
    }

    /// The point where s, which runs from -1 to 1, has this value.
    pub fn point_at(&self, s: &RBig) -> RBig {
        let root = self.root.as_ref().map(|_| &self.centre);
        point_of_piece(&self.start, &self.end, root, s)
    }

    /// Whether the centre is a 0/0, a root or the start of a tail, and so cannot be chosen.
    pub fn has_fixed_centre(&self) -> bool {
        self.limit || self.root.is_some() || self.far
    }

    /// The degree of x in t. A cell's series lengths count powers of x.
    pub fn stretch(&self) -> usize {
        if self.root.is_some() { 2 } else { 1 }
    }

    /// Cuts that halve the radius. They are short in binary, which keeps later arithmetic cheap, and
    /// they leave the centre of a 0/0 in one cell, as far as can be from the others. A root piece
    /// keeps a little under a third, which about halves it in t.
    pub fn halving_cuts(&self) -> Vec<RBig> {
        if self.far {
            return vec![farther(&self.centre)];
        }
        if let Some(cut) = self.square_cut(&(self.width() / RBig::from(3))) {
            return vec![cut];
        }
        let radius = self.radius();
        let short = |x: RBig| rational::nearest_multiple(&x, rational::size(&radius) - 5);
        if !self.limit {
            return vec![
                self.geometric_cut()
                    .unwrap_or_else(|| short(self.point_at(&RBig::ZERO))),
            ];
        }
        let reach = &radius / RBig::from(2);
        let spare = &radius / RBig::from(8);
        let cuts = [short(&self.centre - &reach), short(&self.centre + &reach)];
        let inside = |cut: &RBig| self.start < cut - &spare && cut + &spare < self.end;
        cuts.into_iter().filter(inside).collect()
    }

    /// A cut of a root piece, a little within `reach` of its centre, at which the root's argument is
    /// to first order a square. That keeps the root's series exact, so that a 0/0 can cancel.
    pub fn square_cut(&self, reach: &RBig) -> Option<RBig> {
        let pace = self.root.as_ref()?;
        let root = Interval::around(&(pace * reach), 32).sqrt()?;
        let unit = root.size() - 5;
        let distance = rational::dyadic(root.floor_in(unit) - 1, unit).sqr() / pace;
        Some(match self.centre == self.start {
            true => &self.centre + distance,
            false => &self.centre - distance,
        })
    }

    /// Whether this is a root piece that ends as `square_cut` would have it.
    pub fn is_square(&self) -> bool {
        let root = |pace: &RBig| Interval::around(&(pace * self.width()), 32).sqrt();
        let root = self.root.as_ref().and_then(root);
        root.is_some_and(|root| root.is_point())
    }

    /// A power of two halfway between the ends' exponents, if the cell spans very many of them.
    pub fn geometric_cut(&self) -> Option<RBig> {
        let sign = (self.start.signum() + self.end.signum()) / RBig::from(2);
        let (from, to) = (rational::size(&self.start), rational::size(&self.end));
        let spans_many = sign.is_int() && !sign.is_zero() && from.abs_diff(to) > MANY_BINADES;
        spans_many.then(|| sign * rational::dyadic(1.into(), (from + to) / 2))
    }

    /// The simplest fraction in the middle half: the likeliest place for the edge of a domain.
    pub fn simplest_cut(&self) -> RBig {
        let quarter = self.width() / RBig::from(4);
        rational::simplest_between(&(&self.start + &quarter), &(&self.end - quarter))
    }

    /// Whether replay can tell the centre's exact place in the piece.
    pub fn fits_a_trace(&self, bits: u32) -> bool {
        let all = [&self.start, &self.end, &self.centre];
        let distances = || [&self.centre - &self.start, &self.end - &self.centre];
        let point = |x: &RBig| Interval::around(x, bits.min(MOST_CELL_BITS)).is_point();
        all.iter().all(|x| rational::stays_exact(x))
            && distances().iter().all(rational::stays_exact)
            || all.iter().all(|x| point(x)) && distances().iter().all(point)
    }
}

/// Where a tail that starts here is cut. The steps grow, so that few of them pass every double.
pub(super) fn farther(start: &RBig) -> RBig {
    start * rational::dyadic(1.into(), (rational::size(start) / 2).max(2))
}
