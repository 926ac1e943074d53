//! Exact fractions: literals, and simple points of an interval.

use dashu::base::BitTest;
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use crate::statement::Literal;

/// Whether replay keeps this fraction exact (rule A4).
pub fn stays_exact(value: &RBig) -> bool {
    value
        .numerator()
        .bit_len()
        .max(value.denominator().bit_len())
        <= 4_096
}

pub fn dyadic(mantissa: IBig, exp: i64) -> RBig {
    match usize::try_from(exp) {
        Ok(up) => RBig::from(mantissa << up),
        Err(_) => RBig::from_parts(mantissa, UBig::ONE << -exp as usize),
    }
}

pub fn of_literal(literal: &Literal) -> RBig {
    let digits = literal.digits.clone();
    let (point, exponent) = (i64::from(literal.point), i64::from(literal.exponent));
    if literal.hexadecimal {
        return dyadic(digits, exponent - 4 * point);
    }
    let power = UBig::from(10u8).pow(exponent.abs_diff(point) as usize);
    if exponent >= point {
        RBig::from(digits * power)
    } else {
        RBig::from_parts(digits, power)
    }
}

/// About log2 of the magnitude, within 1.
pub fn size(value: &RBig) -> i64 {
    value.numerator().bit_len() as i64 - value.denominator().bit_len() as i64
}

/// The fraction with the smallest denominator strictly between two others, or their value if
/// they are equal.
pub fn simplest_between(low: &RBig, high: &RBig) -> RBig {
    if *low < RBig::ZERO && RBig::ZERO < *high {
        return RBig::ZERO;
    }
    if low == high {
        return low.clone();
    }
    // dashu counts 0 as positive, and so would find it between -1/2 and 0.
    if high.is_zero() {
        return -RBig::simplest_in(RBig::ZERO, -low);
    }
    RBig::simplest_in(low.clone(), high.clone())
}

/// The multiple of 2^unit nearest to a fraction.
pub fn nearest_multiple(value: &RBig, unit: i64) -> RBig {
    dyadic((value * dyadic(IBig::ONE, -unit)).round(), unit)
}
