//! What the three sizes have in common, and the one without a limit.

use dashu::base::{BitTest, DivEuclid, Sign};
use dashu::integer::IBig;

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
