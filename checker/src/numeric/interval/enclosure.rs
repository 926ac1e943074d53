//! Intervals. A result contains the true value, and a predicate is true only when certain.

use std::borrow::Cow;
use std::rc::Rc;

use dashu::base::{BitTest, DivEuclid};
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::ends::{End, Ends};
use crate::numeric::whole::{WIDE_BITS, Whole, Wide, in_width};
use crate::numeric::{meter, rational};

/// The size of zero: below that of any other number, and safe to add to.
const ZERO_SIZE: i64 = i64::MIN / 8;

/// [lo, hi] * 2^exp. An operation rounds outward to the precision of its left operand.
#[derive(Clone, Debug)]
pub struct Interval {
    pub(super) ends: Ends,
    pub(super) exp: i64,
    pub(super) bits: u32,
    /// Bits in the longer of the two ends.
    pub(super) length: u32,
    pub(super) exact: Option<Rc<RBig>>,
}

/// Evaluates an expression on the two ends, in a size that has `spare` bits to spare.
macro_rules! on_ends {
    ($interval:expr, $spare:expr, |$lo:pat_param, $hi:pat_param| $body:expr) => {
        in_width!($interval.length + $spare, E => {
            let [$lo, $hi] = &*$interval.ends::<E>();
            $body
        })
    };
}
pub(super) use on_ends;

impl Interval {
    pub fn new(lo: IBig, hi: IBig, exp: i64, bits: u32) -> Interval {
        match i64::from(lo.length().max(hi.length())) {
            ..=WIDE_BITS => Interval::of([Wide::of_big(&lo), Wide::of_big(&hi)], exp, bits),
            _ => Interval::of([lo, hi], exp, bits),
        }
    }

    #[inline]
    pub(super) fn of<E: End>([mut lo, mut hi]: [E; 2], mut exp: i64, bits: u32) -> Interval {
        let mut length = lo.length().max(hi.length());
        meter::add_operation(length as usize);
        if length > bits {
            let excess = i64::from(length - bits);
            (lo, hi, exp) = (
                lo.floor_shift(-excess),
                hi.ceil_shift(-excess),
                exp + excess,
            );
            length = lo.length().max(hi.length());
        }
        Interval {
            ends: E::store([lo, hi], length),
            exp: if length == 0 { 0 } else { exp },
            bits,
            length,
            exact: None,
        }
    }

    #[inline]
    pub(super) fn ends<E: End>(&self) -> Cow<'_, [E; 2]> {
        E::load(&self.ends)
    }

    fn point<E: End>(mantissa: E, exp: i64, bits: u32) -> Interval {
        Interval::of([mantissa.clone(), mantissa], exp, bits)
    }

    pub fn dyadic(mantissa: impl Into<IBig>, exp: i64, bits: u32) -> Interval {
        let mantissa = mantissa.into();
        in_width!(mantissa.length(), E => Interval::point(E::of_big(&mantissa), exp, bits))
    }

    /// Encloses a fraction and forgets it.
    pub fn around(value: &RBig, bits: u32) -> Interval {
        let (top, bottom) = (value.numerator(), value.denominator());
        let twos = bottom.trailing_zeros().unwrap_or(0);
        if bottom.bit_len() == twos + 1 {
            return Interval::dyadic(top.clone(), -(twos as i64), bits);
        }
        let shift = (bits as usize + bottom.bit_len() + 1).saturating_sub(top.bit_len());
        let floor = (top << shift).div_euclid(bottom.as_ibig());
        Interval::new(floor.clone(), floor + 1, -(shift as i64), bits)
    }

    /// Encloses a fraction and remembers it, if it is small enough that replay does.
    pub fn exactly(value: impl Into<Rc<RBig>>, bits: u32) -> Interval {
        let value = value.into();
        let mut interval = Interval::around(&value, bits);
        // Reducing a fraction takes a gcd.
        meter::add(8 * value.denominator().bit_len() as u64);
        interval.exact = rational::stays_exact(&value).then_some(value);
        interval
    }

    /// An integer at this precision, exact if this interval is.
    pub fn int(&self, value: i64) -> Interval {
        match self.exact {
            Some(_) if value.unsigned_abs().checked_ilog2() < Some(self.bits) => {
                Interval::exactly(RBig::from(value), self.bits)
            }
            _ => Interval::point(i128::from(value), 0, self.bits),
        }
    }

    /// The value of a function at this interval is exact if it is a point and this is exact.
    pub fn passing_exactness(&self, value: Interval) -> Interval {
        if self.exact.is_some() && value.is_point() && value.exp.abs() < 1 << 13 {
            Interval::exactly(value.lower_fraction(), value.bits)
        } else {
            value
        }
    }

    pub fn bits(&self) -> u32 {
        self.bits
    }

    pub fn exact(&self) -> Option<&RBig> {
        self.exact.as_deref()
    }

    /// The same enclosure, not exact, at another precision.
    pub fn at(&self, bits: u32) -> Interval {
        if self.length > bits {
            return on_ends!(self, 0, |lo, hi| Interval::of(
                [lo.to_owned(), hi.to_owned()],
                self.exp,
                bits
            ));
        }
        meter::add_operation(self.length as usize);
        Interval {
            ends: self.ends.clone(),
            bits,
            exact: None,
            ..*self
        }
    }

    /// Times 2^power, not exact.
    pub fn scaled(&self, power: i64) -> Interval {
        let mut scaled = self.at(self.bits);
        scaled.exp += if scaled.is_zero() { 0 } else { power };
        scaled
    }

    /// The magnitude is below 2^size.
    pub fn size(&self) -> i64 {
        match self.length {
            0 => ZERO_SIZE,
            length => self.exp + i64::from(length),
        }
    }

    /// The width is below 2^width_size.
    pub fn width_size(&self) -> i64 {
        match on_ends!(self, 1, |lo, hi| hi.minus(lo).length()) {
            0 => ZERO_SIZE,
            length => self.exp + i64::from(length),
        }
    }

    pub fn lower(&self) -> Interval {
        on_ends!(self, 0, |lo, _| Interval::point(
            lo.to_owned(),
            self.exp,
            self.bits
        ))
    }

    pub fn upper(&self) -> Interval {
        on_ends!(self, 0, |_, hi| Interval::point(
            hi.to_owned(),
            self.exp,
            self.bits
        ))
    }

    /// A point at or next to the middle.
    pub fn middle(&self) -> Interval {
        let twice = on_ends!(self, 1, |lo, hi| Interval::point(
            lo.plus(hi),
            self.exp - 1,
            self.bits
        ));
        if twice.is_point() {
            twice
        } else {
            twice.lower()
        }
    }

    /// Half the width, as a point.
    pub fn radius(&self) -> Interval {
        on_ends!(self, 1, |lo, hi| Interval::point(
            hi.minus(lo),
            self.exp - 1,
            self.bits
        ))
        .upper()
    }

    /// The largest magnitude, as a point.
    pub fn magnitude(&self) -> Interval {
        on_ends!(self, 0, |lo, hi| Interval::point(
            lo.negated().max(hi.to_owned()),
            self.exp,
            self.bits
        ))
    }

    pub fn plus_minus(&self) -> Interval {
        on_ends!(self, 0, |lo, hi| {
            let most = lo.negated().max(hi.to_owned());
            Interval::of([most.negated(), most], self.exp, self.bits)
        })
    }

    /// Wider by 2^size on each side.
    pub fn widened(&self, size: i64) -> Interval {
        self + &Interval::of([-1, 1], size, self.bits)
    }

    /// The lower end in units of 2^unit, rounded down.
    pub fn floor_in(&self, unit: i64) -> IBig {
        in_width!(self.width_in(unit), E => self.ends::<E>()[0].floor_shift(self.exp - unit).into_big())
    }

    /// The upper end in units of 2^unit, rounded up.
    pub fn ceil_in(&self, unit: i64) -> IBig {
        in_width!(self.width_in(unit), E => self.ends::<E>()[1].ceil_shift(self.exp - unit).into_big())
    }

    /// The middle in units of 2^unit, rounded to nearest.
    pub fn nearest_in(&self, unit: i64) -> IBig {
        in_width!(self.width_in(unit) + 1, E => {
            let [lo, hi] = &*self.ends::<E>();
            let twice = lo.plus(hi).floor_shift(self.exp - unit);
            twice.plus(&E::of(1)).floor_shift(-1).into_big()
        })
    }

    /// Enough bits for the ends, both as they are and in units of 2^unit.
    pub(super) fn width_in(&self, unit: i64) -> i64 {
        (self.size() - unit + 1).max(self.length.into())
    }

    /// Both ends in units of 2^unit, rounded outward.
    #[inline]
    pub(super) fn ends_in<E: End>(&self, unit: i64) -> [E; 2] {
        let [lo, hi] = &*self.ends::<E>();
        [
            lo.floor_shift(self.exp - unit),
            hi.ceil_shift(self.exp - unit),
        ]
    }

    pub fn lower_fraction(&self) -> RBig {
        rational::dyadic(self.floor_in(self.exp), self.exp)
    }

    pub fn upper_fraction(&self) -> RBig {
        rational::dyadic(self.ceil_in(self.exp), self.exp)
    }

    /// The value, if it is exactly an integer below 2^20 in magnitude.
    pub fn small_integer(&self) -> Option<i64> {
        let whole = self.size() <= 20 && self.floor_in(0) == self.ceil_in(0);
        whole.then(|| self.floor_in(0).try_into().ok())?
    }

    pub fn is_point(&self) -> bool {
        on_ends!(self, 0, |lo, hi| lo == hi)
    }

    pub fn is_zero(&self) -> bool {
        self.length == 0
    }

    pub fn is_positive(&self) -> bool {
        on_ends!(self, 0, |lo, _| *lo > Whole::of(0))
    }

    pub fn is_negative(&self) -> bool {
        on_ends!(self, 0, |_, hi| hi.is_below_zero())
    }

    pub fn is_nonnegative(&self) -> bool {
        on_ends!(self, 0, |lo, _| !lo.is_below_zero())
    }

    pub fn is_nonpositive(&self) -> bool {
        on_ends!(self, 0, |_, hi| *hi <= Whole::of(0))
    }

    pub fn excludes_zero(&self) -> bool {
        self.is_positive() || self.is_negative()
    }

    pub fn below(&self, other: &Interval) -> bool {
        self.gap_to(other).is_positive()
    }

    pub fn at_most(&self, other: &Interval) -> bool {
        self.gap_to(other).is_nonnegative()
    }

    /// other - self, at the higher of the two precisions.
    pub fn gap_to(&self, other: &Interval) -> Interval {
        if self.bits > other.bits {
            -&(self - other)
        } else {
            other - self
        }
    }

    /// The one with the higher upper end.
    pub fn max(self, other: Interval) -> Interval {
        if self.upper().below(&other.upper()) {
            other
        } else {
            self
        }
    }

    /// The one with the lower lower end.
    pub fn min(self, other: Interval) -> Interval {
        if other.lower().below(&self.lower()) {
            other
        } else {
            self
        }
    }
}
