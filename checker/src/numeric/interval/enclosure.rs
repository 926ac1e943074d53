//! Intervals. A result contains the true value, and a predicate is true only when certain.

use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use dashu::base::{BitTest, DivEuclid, DivRemEuclid, Sign, Signed, SquareRootRem, UnsignedAbs};
use dashu::integer::IBig;
use dashu::rational::RBig;

use crate::numeric::{meter, rational};

/// The size of zero: below that of any other number, and safe to add to.
const ZERO_SIZE: i64 = i64::MIN / 8;

/// [lo, hi] * 2^exp. An operation rounds outward to the precision of its left operand.
#[derive(Clone, Debug)]
pub struct Interval {
    pub(super) lo: IBig,
    pub(super) hi: IBig,
    pub(super) exp: i64,
    bits: u32,
    /// Bits in the longer of the two ends.
    length: u32,
    exact: Option<Rc<RBig>>,
}

/// value * 2^by, rounded down.
pub fn floor_shift(value: &IBig, by: i64) -> IBig {
    if by >= 0 {
        value << by as usize
    } else {
        value >> (-by).min(1 << 30) as usize
    }
}

fn ceil_shift(value: &IBig, by: i64) -> IBig {
    if by >= 0 {
        value << by as usize
    } else {
        -floor_shift(&-value, by)
    }
}

impl Interval {
    pub fn new(mut lo: IBig, mut hi: IBig, mut exp: i64, bits: u32) -> Interval {
        let mut length = lo.bit_len().max(hi.bit_len());
        meter::add_operation(length);
        if length > bits as usize {
            let excess = length - bits as usize;
            (lo, hi, exp) = (lo >> excess, -(-hi >> excess), exp + excess as i64);
            length = lo.bit_len().max(hi.bit_len());
        }
        Interval {
            lo,
            hi,
            exp: if length == 0 { 0 } else { exp },
            bits,
            length: length as u32,
            exact: None,
        }
    }

    pub fn dyadic(mantissa: impl Into<IBig>, exp: i64, bits: u32) -> Interval {
        let mantissa = mantissa.into();
        Interval::new(mantissa.clone(), mantissa, exp, bits)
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
        self.passing_exactness(Interval::dyadic(value, 0, self.bits))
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
        Interval::new(self.lo.clone(), self.hi.clone(), self.exp, bits)
    }

    /// Times 2^power, not exact.
    pub fn scaled(&self, power: i64) -> Interval {
        Interval::new(
            self.lo.clone(),
            self.hi.clone(),
            self.exp + power,
            self.bits,
        )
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
        match (&self.hi - &self.lo).bit_len() {
            0 => ZERO_SIZE,
            length => self.exp + length as i64,
        }
    }

    pub fn lower(&self) -> Interval {
        Interval::dyadic(self.lo.clone(), self.exp, self.bits)
    }

    pub fn upper(&self) -> Interval {
        Interval::dyadic(self.hi.clone(), self.exp, self.bits)
    }

    /// A point at or next to the middle.
    pub fn middle(&self) -> Interval {
        let twice = Interval::dyadic(&self.lo + &self.hi, self.exp - 1, self.bits);
        if twice.is_point() {
            twice
        } else {
            twice.lower()
        }
    }

    /// Half the width, as a point.
    pub fn radius(&self) -> Interval {
        Interval::dyadic(&self.hi - &self.lo, self.exp - 1, self.bits).upper()
    }

    /// The largest magnitude, as a point.
    pub fn magnitude(&self) -> Interval {
        Interval::dyadic((-&self.lo).max(self.hi.clone()), self.exp, self.bits)
    }

    pub fn plus_minus(&self) -> Interval {
        let most = (-&self.lo).max(self.hi.clone());
        Interval::new(-&most, most, self.exp, self.bits)
    }

    /// Wider by 2^size on each side.
    pub fn widened(&self, size: i64) -> Interval {
        self + &Interval::new(IBig::NEG_ONE, IBig::ONE, size, self.bits)
    }

    /// The lower end in units of 2^unit, rounded down.
    pub fn floor_in(&self, unit: i64) -> IBig {
        floor_shift(&self.lo, self.exp - unit)
    }

    /// The upper end in units of 2^unit, rounded up.
    pub fn ceil_in(&self, unit: i64) -> IBig {
        ceil_shift(&self.hi, self.exp - unit)
    }

    /// The middle in units of 2^unit, rounded to nearest.
    pub fn nearest_in(&self, unit: i64) -> IBig {
        (floor_shift(&(&self.lo + &self.hi), self.exp - unit) + 1u8) >> 1usize
    }

    pub fn lower_fraction(&self) -> RBig {
        rational::dyadic(self.lo.clone(), self.exp)
    }

    pub fn upper_fraction(&self) -> RBig {
        rational::dyadic(self.hi.clone(), self.exp)
    }

    /// The value, if it is exactly an integer below 2^20 in magnitude.
    pub fn small_integer(&self) -> Option<i64> {
        let whole = self.size() <= 20 && self.floor_in(0) == self.ceil_in(0);
        whole.then(|| self.floor_in(0).try_into().ok())?
    }

    pub fn is_point(&self) -> bool {
        self.lo == self.hi
    }

    pub fn is_zero(&self) -> bool {
        self.length == 0
    }

    pub fn is_positive(&self) -> bool {
        self.lo.sign() == Sign::Positive && !self.lo.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.hi.sign() == Sign::Negative
    }

    pub fn is_nonnegative(&self) -> bool {
        self.lo.sign() == Sign::Positive
    }

    pub fn is_nonpositive(&self) -> bool {
        self.is_negative() || self.hi.is_zero()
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

    /// A unit in which both can be written with little more than the precision.
    fn common_unit(&self, other: &Interval) -> i64 {
        let finest = self.size().max(other.size()) - i64::from(self.bits) - 2;
        self.exp.min(other.exp).max(finest)
    }

    pub fn hull(&self, other: &Interval) -> Interval {
        let unit = self.common_unit(other);
        let lo = self.floor_in(unit).min(other.floor_in(unit));
        let hi = self.ceil_in(unit).max(other.ceil_in(unit));
        Interval::new(lo, hi, unit, self.bits)
    }

    /// The common part of two enclosures of one number.
    pub fn intersect(&self, other: &Interval) -> Interval {
        let lower = self.lower().max(other.lower());
        lower.hull(&self.upper().min(other.upper()))
    }

    pub fn abs(&self) -> Interval {
        if self.is_nonnegative() {
            self.clone()
        } else if self.is_nonpositive() {
            -self
        } else {
            Interval::new(IBig::ZERO, self.plus_minus().hi, self.exp, self.bits)
        }
    }

    /// The ends whose products are the ends of the product. None if both intervals straddle zero.
    pub(super) fn factors_of_ends<'a>(
        &'a self,
        other: &'a Interval,
    ) -> Option<[(&'a IBig, &'a IBig); 2]> {
        let (a, b, c, d) = (&self.lo, &self.hi, &other.lo, &other.hi);
        Some(match [a, b, c, d].map(Signed::is_negative) {
            [false, _, false, _] => [(a, c), (b, d)],
            [false, _, true, false] => [(b, c), (b, d)],
            [false, _, true, true] => [(b, c), (a, d)],
            [true, false, false, _] => [(a, d), (b, d)],
            [true, false, true, false] => return None,
            [true, false, true, true] => [(b, c), (a, c)],
            [true, true, false, _] => [(a, d), (b, c)],
            [true, true, true, false] => [(a, d), (a, c)],
            [true, true, true, true] => [(b, d), (a, c)],
        })
    }

    pub fn square(&self) -> Interval {
        let abs = self.abs();
        &abs * &abs
    }

    pub fn times(&self, factor: usize) -> Interval {
        match (factor, &self.exact) {
            (1, _) => self.clone(),
            (_, Some(exact)) => Interval::exactly(&**exact * IBig::from(factor), self.bits),
            _ => Interval::new(&self.lo * factor, &self.hi * factor, self.exp, self.bits),
        }
    }

    /// The divisor must be positive.
    pub fn over(&self, divisor: usize) -> Interval {
        if let Some(exact) = &self.exact {
            return Interval::exactly(&**exact / IBig::from(divisor), self.bits);
        }
        if divisor.is_power_of_two() {
            return self.scaled(-i64::from(divisor.ilog2()));
        }
        let shift = (self.bits + divisor.ilog2() + 1).saturating_sub(self.length) as usize;
        let floor = |end: IBig| (end << shift).div_euclid(IBig::from(divisor));
        let exp = self.exp - shift as i64;
        Interval::new(floor(self.lo.clone()), -floor(-&self.hi), exp, self.bits)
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
        let shift = (self.bits + divisor.length + 1).saturating_sub(self.length) as usize;
        let (small, large) = (&divisor.lo, &divisor.hi);
        let for_lo = if self.lo.is_negative() { small } else { large };
        let for_hi = if self.hi.is_negative() { large } else { small };
        let (hi, rest) = (&self.hi << shift).div_rem_euclid(for_hi);
        let lo = (&self.lo << shift).div_euclid(for_lo);
        let exp = self.exp - divisor.exp - shift as i64;
        Some(Interval::new(
            lo,
            hi + u8::from(!rest.is_zero()),
            exp,
            self.bits,
        ))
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
            lo: -&self.hi,
            hi: -&self.lo,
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
        let unit = self.common_unit(other);
        let lo = self.floor_in(unit) + other.floor_in(unit);
        let hi = self.ceil_in(unit) + other.ceil_in(unit);
        Interval::new(lo, hi, unit, self.bits)
    }
}

impl Sub for &Interval {
    type Output = Interval;

    fn sub(self, other: &Interval) -> Interval {
        if let (Some(a), Some(b)) = (&self.exact, &other.exact) {
            return Interval::exactly(&**a - &**b, self.bits);
        }
        let unit = self.common_unit(other);
        let lo = self.floor_in(unit) - other.ceil_in(unit);
        let hi = self.ceil_in(unit) - other.floor_in(unit);
        Interval::new(lo, hi, unit, self.bits)
    }
}

impl Mul for &Interval {
    type Output = Interval;

    fn mul(self, other: &Interval) -> Interval {
        if let (Some(a), Some(b)) = (&self.exact, &other.exact) {
            return Interval::exactly(&**a * &**b, self.bits);
        }
        let (lo, hi) = match self.factors_of_ends(other) {
            Some([lo, hi]) => (lo.0 * lo.1, hi.0 * hi.1),
            None => {
                let (a, b, c, d) = (&self.lo, &self.hi, &other.lo, &other.hi);
                ((a * d).min(b * c), (a * c).max(b * d))
            }
        };
        Interval::new(lo, hi, self.exp + other.exp, self.bits)
    }
}
