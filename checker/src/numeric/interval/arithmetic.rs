//! Operations on intervals. Each runs in the smallest size of integer that holds its result.

use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use dashu::base::{DivEuclid, DivRemEuclid, SquareRootRem, UnsignedAbs};
use dashu::integer::IBig;

use super::enclosure::{Interval, on_ends};
use super::ends::{End, product};
use crate::numeric::meter;
use crate::numeric::whole::{Whole, in_width};

/// Sums and products are formed on a grid this much finer than the precision.
pub(super) const GUARD: i64 = 2;

/// Forms the ends of a result from those of two intervals, in a unit in which both can be written
/// with little more than the precision.
macro_rules! aligned {
    ($u:expr, $v:expr, |$u_ends:pat_param, $v_ends:pat_param| $ends:expr) => {{
        let finest = $u.size().max($v.size()) - i64::from($u.bits) - GUARD;
        let unit = $u.exp.min($v.exp).max(finest);
        in_width!($u.width_in(unit).max($v.width_in(unit)) + 1, E => {
            let ($u_ends, $v_ends) = ($u.ends_in::<E>(unit), $v.ends_in::<E>(unit));
            Interval::of($ends, unit, $u.bits)
        })
    }};
}

impl Interval {
    pub fn hull(&self, other: &Interval) -> Interval {
        aligned!(self, other, |[a, b], [c, d]| [a.min(c), b.max(d)])
    }

    /// The common part of two enclosures of one number.
    pub fn intersect(&self, other: &Interval) -> Interval {
        let unit = self.exp.min(other.exp);
        let width = self.width_in(unit).max(other.width_in(unit));
        // Unless the sizes are far apart, one grid holds all four ends.
        if width <= 2 * i64::from(self.bits) {
            return in_width!(width, E => {
                let ([a, b], [c, d]) = (self.ends_in::<E>(unit), other.ends_in::<E>(unit));
                Interval::of([a.max(c), b.min(d)], unit, self.bits)
            });
        }
        let lower = self.lower().max(other.lower());
        lower.hull(&self.upper().min(other.upper()))
    }

    pub fn abs(&self) -> Interval {
        if self.is_nonnegative() {
            self.clone()
        } else if self.is_nonpositive() {
            -self
        } else {
            on_ends!(self, 0, |lo, hi| {
                let most = lo.negated().max(hi.to_owned());
                Interval::of([Whole::of(0), most], self.exp, self.bits)
            })
        }
    }

    pub fn square(&self) -> Interval {
        let abs = self.abs();
        &abs * &abs
    }

    pub fn times(&self, factor: usize) -> Interval {
        match (factor as i64, &self.exact) {
            (1, _) => self.clone(),
            (_, Some(exact)) => Interval::exactly(&**exact * IBig::from(factor), self.bits),
            (factor, None) => on_ends!(self, i128::from(factor).length(), |lo, hi| {
                Interval::of([lo.times(factor), hi.times(factor)], self.exp, self.bits)
            }),
        }
    }

    /// The divisor must be positive.
    pub fn over(&self, divisor: usize) -> Interval {
        match &self.exact {
            Some(exact) => Interval::exactly(&**exact / IBig::from(divisor), self.bits),
            None => self.over_word(divisor as u64),
        }
    }

    fn over_word(&self, divisor: u64) -> Interval {
        if divisor.is_power_of_two() {
            return self.scaled(-i64::from(divisor.ilog2()));
        }
        let shift = (self.bits + divisor.ilog2() + 1).saturating_sub(self.length);
        self.over_words([divisor; 2], shift, self.exp - i64::from(shift))
    }

    /// The ends times 2^shift, over a number between two positive words, in units of 2^exp.
    fn over_words(&self, [small, large]: [u64; 2], shift: u32, exp: i64) -> Interval {
        on_ends!(self, shift, |lo, hi| {
            let [lo, hi] = [lo, &hi.negated()].map(|end| {
                let divisor = if end.is_below_zero() { small } else { large };
                end.floor_shift(shift.into()).floor_over(divisor)
            });
            Interval::of([lo, hi.negated()], exp, self.bits)
        })
    }

    /// None if the divisor may be zero.
    pub fn div(&self, divisor: &Interval) -> Option<Interval> {
        if divisor.is_negative() {
            return (-self).div(&-divisor);
        }
        if !divisor.is_positive() {
            return None;
        }
        if let (Some(a), Some(b)) = (&self.exact, &divisor.exact) {
            return Some(Interval::exactly(&**a / &**b, self.bits));
        }
        if let Some((odd, twos)) = divisor.as_word() {
            let mut quotient = self.over_word(odd);
            quotient.exp -= if quotient.is_zero() { 0 } else { twos };
            return Some(quotient);
        }
        let shift = (self.bits + divisor.length + 1).saturating_sub(self.length);
        let exp = self.exp - divisor.exp - i64::from(shift);
        if divisor.length <= u64::BITS {
            return Some(self.over_words(divisor.ends::<i128>().map(|end| end as u64), shift, exp));
        }
        let shift = shift as usize;
        let ([lo, hi], [small, large]) = (&*self.ends::<IBig>(), &*divisor.ends::<IBig>());
        let for_lo = if lo.is_below_zero() { small } else { large };
        let for_hi = if hi.is_below_zero() { large } else { small };
        let (hi, rest) = (hi << shift).div_rem_euclid(for_hi);
        let lo = (lo << shift).div_euclid(for_lo);
        let hi = hi + u8::from(!rest.is_zero());
        Some(Interval::new(lo, hi, exp, self.bits))
    }

    /// A positive point as an odd word and a power of two, if it is that short.
    fn as_word(&self) -> Option<(u64, i64)> {
        let [lo, hi] = *(self.length < i128::BITS).then(|| self.ends::<i128>())?;
        let twos = lo.trailing_zeros();
        let odd = u64::try_from(lo >> twos).ok().filter(|_| lo == hi)?;
        Some((odd, self.exp + i64::from(twos)))
    }

    /// None if the interval may be negative.
    pub fn sqrt(&self) -> Option<Interval> {
        if !self.is_nonnegative() {
            return None;
        }
        let exp = (self.size().max(self.exp) >> 1) - i64::from(self.bits) - 1;
        let (lo, _) = self.floor_in(2 * exp).unsigned_abs().sqrt_rem();
        let (hi, rest) = self.ceil_in(2 * exp).unsigned_abs().sqrt_rem();
        let hi = hi + u8::from(!rest.is_zero());
        Some(Interval::new(lo.into(), hi.into(), exp, self.bits))
    }
}

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        Interval {
            ends: on_ends!(self, 0, |lo, hi| End::store(
                [hi.negated(), lo.negated()],
                self.length
            )),
            exact: self.exact.as_ref().map(|exact| Rc::new(-&**exact)),
            ..*self
        }
    }
}

impl Add for &Interval {
    type Output = Interval;

    fn add(self, other: &Interval) -> Interval {
        if let (Some(a), Some(b)) = (&self.exact, &other.exact) {
            return Interval::exactly(&**a + &**b, self.bits);
        }
        aligned!(self, other, |[a, b], [c, d]| [a.plus(&c), b.plus(&d)])
    }
}

impl Sub for &Interval {
    type Output = Interval;

    fn sub(self, other: &Interval) -> Interval {
        if let (Some(a), Some(b)) = (&self.exact, &other.exact) {
            return Interval::exactly(&**a - &**b, self.bits);
        }
        aligned!(self, other, |[a, b], [c, d]| [a.minus(&d), b.minus(&c)])
    }
}

impl Mul for &Interval {
    type Output = Interval;

    fn mul(self, other: &Interval) -> Interval {
        if let (Some(a), Some(b)) = (&self.exact, &other.exact) {
            return Interval::exactly(&**a * &**b, self.bits);
        }
        let length = i64::from(self.length + other.length);
        let dropped = (length - i64::from(self.bits) - GUARD).max(0);
        meter::add_dropped_bits(length as usize, dropped as usize);
        let width = (length - dropped + 1).max(self.length.max(other.length).into());
        in_width!(width, E => {
            let ends = product::<E>(&self.ends(), &other.ends(), -dropped);
            Interval::of(ends, self.exp + other.exp + dropped, self.bits)
        })
    }
}
