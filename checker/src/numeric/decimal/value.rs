//! Short decimals near a number.

use std::f64::consts::LOG10_2;

use dashu::base::{BitTest, DivRem, UnsignedAbs};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::magnitude::{leading_exponent, times_power_of_ten};
use crate::numeric::{Interval, rational};

/// A literal may have a few more digits than this, and a decimal exponent four times as large.
const MOST_BITS: i64 = 8_000;

/// digits * 10^exponent, without trailing zeros.
#[derive(Clone, Debug, PartialEq)]
pub struct Decimal {
    pub(super) digits: IBig,
    pub(super) exponent: i64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    Down,
    Up,
}

impl Decimal {
    /// digits * 10^exponent.
    pub fn new(mut digits: IBig, mut exponent: i64) -> Decimal {
        while !digits.is_zero() && &digits % 10i8 == 0 {
            digits /= 10;
            exponent += 1;
        }
        let exponent = if digits.is_zero() { 0 } else { exponent };
        Decimal { digits, exponent }
    }

    /// At or below the interval, by less than 2^unit.
    pub fn below(value: &Interval, unit: i64) -> Decimal {
        let unit = unit.max(value.size() - MOST_BITS);
        Decimal::near(
            &rational::dyadic(value.floor_in(unit - 1), unit - 1),
            unit - 1,
            RBig::floor,
        )
    }

    /// At or above the interval, by less than 2^unit.
    pub fn above(value: &Interval, unit: i64) -> Decimal {
        Decimal::below(&-value, unit).negated()
    }

    fn negated(self) -> Decimal {
        Decimal {
            digits: -self.digits,
            ..self
        }
    }

    /// Within 2^unit of the value.
    pub fn nearest(value: &RBig, unit: i64) -> Decimal {
        Decimal::near(
            value,
            unit.max(rational::size(value) - MOST_BITS),
            RBig::round,
        )
    }

    fn near(value: &RBig, unit: i64, round: fn(&RBig) -> IBig) -> Decimal {
        if value.is_zero() {
            return Decimal::new(IBig::ZERO, 0);
        }
        // The two fractions lie on either side of log10(2), so that 10^exponent <= 2^unit.
        let exponent = (unit * if unit < 0 { 30_103 } else { 30_102 }).div_euclid(100_000);
        Decimal::new(round(&(value * power_of_ten(-exponent))), exponent)
    }

    pub fn value(&self) -> RBig {
        power_of_ten(self.exponent) * &self.digits
    }

    /// How many digits there are, from the first to the last that is not 0.
    pub(super) fn length(&self) -> i64 {
        (&self.digits).unsigned_abs().to_string().len() as i64
    }

    /// At most `count` digits.
    pub fn shortened(&self, count: usize, rounding: Rounding) -> Decimal {
        let dropped = (self.length() - count as i64).max(0);
        let kept = power_of_ten(-dropped) * &self.digits;
        let kept = match rounding {
            Rounding::Down => kept.floor(),
            Rounding::Up => kept.ceil(),
        };
        Decimal::new(kept, self.exponent + dropped)
    }

    /// numerator/denominator * 2^twos, cut off after `count` digits, and whether that is exact.
    pub fn cut_off(
        numerator: &IBig,
        denominator: &UBig,
        twos: i64,
        count: usize,
    ) -> (Decimal, bool) {
        let bits = numerator.bit_len() as i64 - denominator.bit_len() as i64 + twos;
        // Scaled by this power of ten, the quotient has a few digits to spare.
        let tens = count as i64 + 2 - (bits as f64 * LOG10_2) as i64;
        let power = |fives: i64, twos: i64| {
            UBig::from(5u8).pow(fives.max(0) as usize) << twos.max(0) as usize
        };
        let (quotient, remainder) = (numerator.unsigned_abs() * power(tens, tens + twos))
            .div_rem(denominator * power(-tens, -tens - twos));
        let all = Decimal::new(quotient.into(), -tens);
        let kept = all.shortened(count, Rounding::Down);
        let is_exact = remainder.is_zero() && kept == all;
        (
            Decimal::new(kept.digits * numerator.sign(), kept.exponent),
            is_exact,
        )
    }

    /// Rounded to about `count` digits, for a label. A value that may be 0 is 0. It takes no exact
    /// power of ten, which can have a billion digits.
    pub fn approximate(value: &Interval, count: u32) -> Decimal {
        if !value.excludes_zero() {
            return Decimal::new(IBig::ZERO, 0);
        }
        let exponent = leading_exponent(value) + 1 - i64::from(count);
        let scaled = times_power_of_ten(&value.at(4 * count + 64), -exponent);
        Decimal::new(scaled.nearest_in(0), exponent)
    }
}

fn power_of_ten(exponent: i64) -> RBig {
    let power = UBig::from(10u8).pow(exponent.unsigned_abs() as usize);
    if exponent < 0 {
        RBig::from_parts(IBig::ONE, power)
    } else {
        power.into()
    }
}
