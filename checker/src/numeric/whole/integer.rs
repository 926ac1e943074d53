//! What the three sizes have in common, and the choice among them.

use dashu::base::{BitTest, DivEuclid, Sign};
use dashu::integer::{IBig, Word};

use super::wide::Wide;

/// The longest magnitudes that `i128` and `Wide` hold.
pub const NARROW_BITS: i64 = 127;
pub const WIDE_BITS: i64 = 255;

/// Evaluates an expression with a name for the smallest size that holds magnitudes of so many bits.
macro_rules! in_width {
    ($width:expr, $name:ident => $body:expr) => {{
        let width = i64::from($width);
        if width <= $crate::numeric::whole::NARROW_BITS {
            type $name = i128;
            $body
        } else if width <= $crate::numeric::whole::WIDE_BITS {
            type $name = $crate::numeric::whole::Wide;
            $body
        } else {
            type $name = dashu::integer::IBig;
            $body
        }
    }};
}
pub(crate) use in_width;

/// An integer. The caller sees to it that each result fits; steps in between may be longer.
pub trait Whole: Clone + Ord {
    fn of(value: i128) -> Self;
    fn of_big(value: &IBig) -> Self;
    fn into_big(self) -> IBig;
    /// Bits in the magnitude.
    fn length(&self) -> u32;
    fn is_below_zero(&self) -> bool;
    fn negated(&self) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    /// self * 2^by, rounded down.
    fn floor_shift(&self, by: i64) -> Self;
    /// self * other * 2^by, rounded down.
    fn floor_product(&self, other: &Self, by: i64) -> Self;
    /// Rounded down. The divisor is not 0.
    fn floor_over(&self, divisor: u64) -> Self;

    fn ceil_shift(&self, by: i64) -> Self {
        match by {
            0.. => self.floor_shift(by),
            _ => self.negated().floor_shift(by).negated(),
        }
    }

    fn ceil_product(&self, other: &Self, by: i64) -> Self {
        self.negated().floor_product(other, by).negated()
    }

    /// Rounded down. The sum must fit.
    fn mean(self, other: &Self) -> Self {
        self.plus(other).floor_shift(-1)
    }

    fn times(&self, factor: i64) -> Self {
        self.floor_product(&Self::of(factor.into()), 0)
    }
}

/// value * 2^by, rounded down.
pub fn floor_shift(value: &IBig, by: i64) -> IBig {
    if by >= 0 {
        value << by as usize
    } else {
        value >> (-by).min(1 << 30) as usize
    }
}

impl Whole for i128 {
    fn of(value: i128) -> i128 {
        value
    }

    fn of_big(value: &IBig) -> i128 {
        let (sign, words) = value.as_sign_words();
        let joined = |high: i128, &word: &Word| high << Word::BITS | i128::from(word);
        sign * words.iter().rfold(0, joined)
    }

    fn into_big(self) -> IBig {
        self.into()
    }

    fn length(&self) -> u32 {
        i128::BITS - self.unsigned_abs().leading_zeros()
    }

    fn is_below_zero(&self) -> bool {
        *self < 0
    }

    fn negated(&self) -> i128 {
        -self
    }

    fn plus(&self, other: &i128) -> i128 {
        self + other
    }

    fn minus(&self, other: &i128) -> i128 {
        self - other
    }

    fn floor_shift(&self, by: i64) -> i128 {
        match by {
            0.. => self << by.min(127),
            _ => self >> (-by).min(127),
        }
    }

    #[inline]
    fn floor_product(&self, other: &i128, by: i64) -> i128 {
        Wide::product(*self, *other).floor_shift(by).low_half()
    }

    fn floor_over(&self, divisor: u64) -> i128 {
        // The complement of a negative number rounds the other way.
        let sign = self >> 127;
        (((self ^ sign) as u128 / u128::from(divisor)) as i128) ^ sign
    }
}

impl Whole for IBig {
    fn of(value: i128) -> IBig {
        value.into()
    }

    fn of_big(value: &IBig) -> IBig {
        value.clone()
    }

    fn into_big(self) -> IBig {
        self
    }

    fn length(&self) -> u32 {
        self.bit_len() as u32
    }

    fn is_below_zero(&self) -> bool {
        self.sign() == Sign::Negative
    }

    fn negated(&self) -> IBig {
        -self
    }

    fn plus(&self, other: &IBig) -> IBig {
        self + other
    }

    fn minus(&self, other: &IBig) -> IBig {
        self - other
    }

    fn floor_shift(&self, by: i64) -> IBig {
        floor_shift(self, by)
    }

    fn floor_product(&self, other: &IBig, by: i64) -> IBig {
        shifted_in_place(self * other, by)
    }

    fn floor_over(&self, divisor: u64) -> IBig {
        self.div_euclid(IBig::from(divisor))
    }

    fn ceil_shift(&self, by: i64) -> IBig {
        -shifted_in_place(-self, by)
    }

    fn ceil_product(&self, other: &IBig, by: i64) -> IBig {
        -shifted_in_place(-(self * other), by)
    }

    fn mean(self, other: &IBig) -> IBig {
        (self + other) >> 1usize
    }
}

fn shifted_in_place(value: IBig, by: i64) -> IBig {
    match by {
        0 => value,
        1.. => value << by as usize,
        _ => value >> (-by).min(1 << 30) as usize,
    }
}
