//! An expression on a piece: its series at the centre and over the whole piece.

use super::fault::{FaultKind, is_moderate};
use super::series::Series;
use crate::numeric::Interval;

/// In a far piece. Any other allows less.
const HIGHEST_POLE: usize = 128;

pub(super) type Step = Result<Expansion, FaultKind>;

/// The function u(t)/t^pole, with two series of u.
#[derive(Clone)]
pub struct Expansion {
    pub centre: Series,
    pub range: Series,
    pub(super) pole: usize,
}

impl Expansion {
    /// Tightening reads this many terms, so a replay needs as many as the search had.
    pub const TIGHTENING_TERMS: usize = 4;

    pub(super) fn new(centre: Series, range: Series, pole: usize) -> Step {
        let mut u = Expansion {
            centre,
            range,
            pole,
        };
        while u.pole > 0 && u.vanishes() {
            u.divide_by_t()?;
            u.pole -= 1;
        }
        if u.pole > HIGHEST_POLE {
            return Err(u.pole_fault());
        }
        let moderate = u.centre.terms.iter().chain(&u.range.terms).all(is_moderate);
        if moderate {
            Ok(u)
        } else {
            Err(FaultKind::Magnitude)
        }
    }

    pub fn known(&self) -> usize {
        self.centre.known.min(self.range.known)
    }

    /// The size of Lagrange's remainder when this order is taken over the whole piece.
    pub fn remainder_size(&self, order: usize) -> i64 {
        self.range
            .terms
            .get(order)
            .map_or(i64::MIN / 8, Interval::width_size)
    }

    /// The coefficients of rule P3.
    pub fn lagrange(&self, order: usize) -> impl Iterator<Item = Interval> {
        (0..order)
            .map(|k| self.centre.term(k))
            .chain([self.range.term(order)])
    }

    pub fn vanishes(&self) -> bool {
        self.centre.value().is_zero()
    }

    pub fn divide_by_t(&mut self) -> Result<(), FaultKind> {
        if !self.vanishes() {
            return Err(self.pole_fault());
        }
        if self.known() == 1 {
            return Err(FaultKind::Exhausted);
        }
        for series in [&mut self.centre, &mut self.range] {
            if series.is_flat() {
                series.terms.push(series.value().int(0));
            }
            series.terms.remove(0);
            series.known -= 1;
        }
        Ok(())
    }

    pub(super) fn pole_fault(&self) -> FaultKind {
        match self.centre.value().excludes_zero() {
            true => FaultKind::Pole,
            false => FaultKind::InexactZero,
        }
    }

    pub(super) fn finite(self) -> Step {
        if self.pole == 0 {
            Ok(self)
        } else {
            Err(self.pole_fault())
        }
    }

    pub(super) fn negated(&self) -> Step {
        Expansion::new(-&self.centre, -&self.range, self.pole)
    }

    /// The range goes first, since it is the one that fails.
    pub(super) fn map(
        &self,
        rule: impl Fn(&Series) -> Option<Series>,
        fault: impl Fn() -> FaultKind,
    ) -> Step {
        let range = rule(&self.range).ok_or_else(&fault)?;
        Expansion::new(rule(&self.centre).ok_or_else(fault)?, range, 0)
    }

    /// At each point, one of the two (rule E7).
    pub(super) fn either(self, other: Expansion) -> Step {
        let (u, v) = (self.finite()?, other.finite()?);
        Expansion::new(u.centre.hull(&v.centre), u.range.hull(&v.range), 0)
    }
}
