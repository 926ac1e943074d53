//! Interval arithmetic. One contract: a result contains the true value, and a predicate is true
//! only when certain. Small fractions also stay exact, which is how 1/6 - 1/6 is known to be 0.

use dashu_int::{IBig, Sign::Negative, UBig, ops::*};

use crate::{Checked, Reason, ensure, program::Literal, work};

/// Numerator, denominator and power of two. Each value has only one form.
pub type Number = (IBig, IBig, i64);

/// A number between lo * 2^exp and hi * 2^exp.
#[derive(Clone, PartialEq)]
pub struct Real {
    lo: IBig,
    hi: IBig,
    exp: i64,
    /// Results are rounded outward, to no fewer bits than this.
    pub bits: usize,
    /// The number itself, as a numerator and a positive denominator.
    exact: Option<(IBig, IBig)>,
}

impl Real {
    /// `lo` must not be above `hi`.
    pub fn new(mut lo: IBig, mut hi: IBig, mut exp: i64, bits: usize) -> Real {
        let length = lo.bit_len().max(hi.bit_len());
        // Sums and quotients are formed with two more bits, and may keep them.
        if length > bits + 2 {
            (lo, hi) = (lo >> (length - bits), -(-hi >> (length - bits)));
            exp += (length - bits) as i64;
        }
        let exp = if length == 0 { 0 } else { exp };
        work::spend(1, length).ok();
        // `check_magnitude` keeps this far away. With it, no sum of exponents wraps in any build.
        assert!(exp.unsigned_abs() < 1 << 59, "an exponent is out of range");
        Real {
            lo,
            hi,
            exp,
            bits,
            exact: None,
        }
    }

    pub fn dyadic(mantissa: IBig, exp: i64, bits: usize) -> Real {
        Real::new(mantissa.clone(), mantissa, exp, bits)
    }

    /// The denominator must be positive.
    pub fn fraction(mut top: IBig, mut bottom: IBig, bits: usize) -> Real {
        // Fractions are dear, so none is kept once the meter has run out.
        let paid = work::spend(4, top.bit_len() + bottom.bit_len()).is_ok();
        if !bottom.is_one() {
            let common = (&top).gcd(&bottom);
            (top, bottom) = (top / &common, bottom / common);
        }
        let twos = bottom.trailing_zeros().unwrap_or(0);
        let mut real = Real::dyadic(top.clone(), -(twos as i64), bits);
        if bottom.bit_len() > twos + 1 {
            real = real.over_positive(&Real::dyadic(&bottom >> twos, 0, bits));
        }
        let small = top.bit_len().max(bottom.bit_len()) <= 4_096;
        real.exact = (small && paid).then_some((top, bottom));
        real
    }

    pub fn number((top, bottom, exp): &Number, bits: usize) -> Real {
        let (up, down) = (*exp.max(&0) as usize, -exp.min(&0) as usize);
        Real::fraction(top << up, bottom << down, bits)
    }

    pub fn literal((hexadecimal, digits, point, exponent): &Literal, bits: usize) -> Real {
        let (base, per_digit) = if *hexadecimal { (2, 4) } else { (10, 1) };
        let power = exponent - per_digit * *point as i64;
        let factor = |power: i64| IBig::from(base).pow(power.max(0) as usize);
        Real::fraction(digits * factor(power), factor(-power), bits)
    }

    /// An exact integer at this number's precision.
    pub fn int(&self, value: i64) -> Real {
        let mut real = Real::dyadic(value.into(), 0, self.bits);
        real.exact = Some((value.into(), IBig::ONE));
        real
    }

    /// The same enclosure, no longer exact, at another precision.
    pub fn at(&self, bits: usize) -> Real {
        Real::new(self.lo.clone(), self.hi.clone(), self.exp, bits)
    }

    /// A function's `value` at this number stays exact if both are: exp(0) is exactly 1.
    pub fn gives(&self, value: Real) -> Real {
        match self.exact.is_some() && value.is_point() && value.exp.abs() <= 1 << 16 {
            true => Real::number(&(value.lo, IBig::ONE, value.exp), value.bits),
            false => value,
        }
    }

    /// Exact fractions are slow, so what depends on x keeps them only on request.
    pub fn exact_if(&self, wanted: bool) -> Real {
        let mut real = self.clone();
        real.exact.take_if(|_| !wanted);
        real
    }

    pub fn times_two_to(&self, power: i64) -> Real {
        let (lo, hi) = (self.lo.clone(), self.hi.clone());
        Real::new(lo, hi, self.exp + power, self.bits)
    }

    pub fn lower(&self) -> Real {
        Real::dyadic(self.lo.clone(), self.exp, self.bits)
    }

    pub fn upper(&self) -> Real {
        Real::dyadic(self.hi.clone(), self.exp, self.bits)
    }

    /// [-m, m], where m is the largest magnitude.
    pub fn either_sign(&self) -> Real {
        let magnitude = (-&self.lo).max(self.hi.clone());
        Real::new(-&magnitude, magnitude, self.exp, self.bits)
    }

    /// The magnitude is below 2^size.
    pub fn size(&self) -> i64 {
        match self.lo.bit_len().max(self.hi.bit_len()) {
            0 => i64::MIN / 2,
            length => self.exp + length as i64,
        }
    }

    /// This keeps exponents far from overflow within the next operation, and reads the meter.
    pub fn check_magnitude(&self) -> Checked {
        let moderate = self.is_zero() || self.size().abs() <= 1 << 32;
        ensure(moderate, Reason::Limit("magnitude")).and(work::spend(0, 0))
    }

    pub fn is_point(&self) -> bool {
        self.lo == self.hi
    }

    pub fn is_zero(&self) -> bool {
        self.lo.is_zero() && self.hi.is_zero()
    }

    pub fn is_positive(&self) -> bool {
        self.is_nonnegative() && !self.lo.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.hi.sign() == Negative
    }

    pub fn is_nonnegative(&self) -> bool {
        self.lo.sign() != Negative
    }

    pub fn at_most(&self, other: &Real) -> bool {
        other.sub(self).is_nonnegative()
    }

    /// The number, if it is exactly an integer below 2^20 in magnitude.
    pub fn whole(&self) -> Option<i64> {
        self.floor().filter(|&n| self.sub(&self.int(n)).is_zero())
    }

    /// The lower end rounded down, if the magnitude is below 2^20.
    pub fn floor(&self) -> Option<i64> {
        (self.size() <= 20).then(|| (&self.ends_in(0)[0]).try_into().ok())?
    }

    /// The ends in units of 2^unit, rounded outward. No end has 2^30 bits, so a longer shift to the
    /// right would change nothing.
    pub fn ends_in(&self, unit: i64) -> [IBig; 2] {
        let right = (unit - self.exp).clamp(0, 1 << 30) as usize;
        match self.exp - unit {
            left @ 0.. => [&self.lo << left as usize, &self.hi << left as usize],
            _ => [&self.lo >> right, -(-&self.hi >> right)],
        }
    }

    /// Both enclosures in one unit, coarse enough that no shift grows past the precision.
    fn combine(&self, other: &Real, ends: fn([IBig; 2], [IBig; 2]) -> (IBig, IBig)) -> Real {
        let finest = self.size().max(other.size()) - self.bits as i64 - 2;
        let exp = self.exp.min(other.exp).max(finest);
        let (lo, hi) = ends(self.ends_in(exp), other.ends_in(exp));
        Real::new(lo, hi, exp, self.bits)
    }

    pub fn hull(&self, other: &Real) -> Real {
        self.combine(other, |[a, b], [c, d]| (a.min(c), b.max(d)))
    }

    /// The common part of two enclosures of one number.
    pub fn meet(&self, other: &Real) -> Real {
        let [[a, b], [c, d]] = [self, other].map(|u| [u.lower(), u.upper()]);
        let lower = if a.at_most(&c) { c } else { a };
        lower.hull(if d.at_most(&b) { &d } else { &b })
    }

    pub fn neg(&self) -> Real {
        let mut real = Real::new(-&self.hi, -&self.lo, self.exp, self.bits);
        real.exact = self.exact.clone().map(|(top, bottom)| (-top, bottom));
        real
    }

    pub fn abs(&self) -> Real {
        match (self.is_nonnegative(), self.hi <= IBig::ZERO) {
            (true, _) => self.clone(),
            (_, true) => self.neg(),
            _ => self.either_sign().upper().hull(&self.int(0)),
        }
    }

    pub fn add(&self, other: &Real) -> Real {
        match (&self.exact, &other.exact) {
            (Some((a, b)), Some((c, d))) => Real::fraction(a * d + c * b, b * d, self.bits),
            _ if other.is_zero() => self.at(self.bits),
            _ if self.is_zero() => other.at(self.bits),
            _ => self.combine(other, |[a, b], [c, d]| (a + c, b + d)),
        }
    }

    pub fn sub(&self, other: &Real) -> Real {
        self.add(&other.neg())
    }

    pub fn mul(&self, other: &Real) -> Real {
        if let (Some((a, b)), Some((c, d))) = (&self.exact, &other.exact) {
            return Real::fraction(a * c, b * d, self.bits);
        }
        let (a, b, c, d) = (&self.lo, &self.hi, &other.lo, &other.hi);
        let least = |end: &IBig| end * if end.sign() == Negative { d } else { c };
        let most = |end: &IBig| end * if end.sign() == Negative { c } else { d };
        let (lo, hi) = match (other.is_nonnegative(), other.is_negative()) {
            (true, _) => (least(a), most(b)),
            (_, true) => (least(b), most(a)),
            _ => (least(a).min(least(b)), most(a).max(most(b))),
        };
        Real::new(lo, hi, self.exp + other.exp, self.bits)
    }

    pub fn square(&self) -> Real {
        self.abs().mul(&self.abs())
    }

    pub fn div(&self, other: &Real) -> Checked<Real> {
        if other.is_negative() {
            return self.neg().div(&other.neg());
        }
        ensure(other.is_positive(), Reason::Divisor)?;
        let has_one_bit = other.lo.as_ubig().is_some_and(UBig::is_power_of_two);
        Ok(match (&self.exact, &other.exact) {
            (Some((a, b)), Some((c, d))) => Real::fraction(a * d, b * c, self.bits),
            _ if has_one_bit && other.is_point() => self.times_two_to(1 - other.size()),
            _ => self.over_positive(other),
        })
    }

    fn over_positive(&self, other: &Real) -> Real {
        let (a, b, c, d) = (&self.lo, &self.hi, &other.lo, &other.hi);
        let shift = (self.bits + d.bit_len() + 1).saturating_sub(a.bit_len().max(b.bit_len()));
        let floor = |end: &IBig| (end << shift).div_euclid(if *end < IBig::ZERO { c } else { d });
        let exp = self.exp - other.exp - shift as i64;
        Real::new(floor(a), -floor(&-b), exp, self.bits)
    }

    pub fn sqrt(&self) -> Checked<Real> {
        ensure(self.is_nonnegative(), Reason::Domain)?;
        let exp = (self.exp >> 1) - self.bits as i64;
        let [lo, hi] = self.ends_in(2 * exp).map(IBig::unsigned_abs);
        let root = hi.sqrt();
        let above = &root + u8::from(root.sqr() < hi);
        Ok(Real::new(lo.sqrt().into(), above.into(), exp, self.bits))
    }

    /// The multiple of 2^unit that is nearest to this point, ties to even.
    pub fn nearest_multiple(&self, unit: i64) -> Real {
        let [halves, above] = self.ends_in(unit - 1);
        let up = halves.bit(0) && (halves != above || halves.bit(1));
        Real::dyadic((halves >> 1) + u8::from(up), unit, self.bits)
    }

    /// This point is m 2^grid for a whole m with |m| <= 2^digits. Zero lies on every grid.
    pub fn grid_and_digits(&self) -> (i64, i64) {
        let zeros = self.lo.trailing_zeros().unwrap_or(1 << 20);
        let odd = (&self.lo >> zeros).abs().max(IBig::ONE);
        (self.exp + zeros as i64, (odd - 1u8).bit_len() as i64)
    }
}
