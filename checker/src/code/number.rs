//! The machine's kinds of number, computed exactly.

use dashu::base::{Abs, BitTest, SquareRoot, UnsignedAbs};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use crate::numeric::rational::{dyadic, size};

/// A binary floating-point format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Precision {
    /// Significant bits.
    pub digits: i64,
    /// Finite numbers are below 2^overflow.
    pub overflow: i64,
}

impl Precision {
    pub const HALF: Precision = Precision::new(11, 16);
    pub const BFLOAT: Precision = Precision::new(8, 128);
    pub const SINGLE: Precision = Precision::new(24, 128);
    pub const DOUBLE: Precision = Precision::new(53, 1_024);
    pub const EXTENDED: Precision = Precision::new(64, 16_384);
    pub const QUAD: Precision = Precision::new(113, 16_384);

    const fn new(digits: i64, overflow: i64) -> Precision {
        Precision { digits, overflow }
    }

    /// Whether every number of the other format is one of this.
    pub fn holds(self, other: Precision) -> bool {
        self.digits >= other.digits && self.overflow >= other.overflow
    }

    fn least_unit(self) -> i64 {
        3 - self.overflow - self.digits
    }

    pub fn epsilon(self) -> RBig {
        power_of_two(1 - self.digits)
    }

    pub fn largest(self) -> RBig {
        power_of_two(self.overflow) - power_of_two(self.overflow - self.digits)
    }

    pub fn least_normal(self) -> RBig {
        power_of_two(2 - self.overflow)
    }

    pub fn least(self) -> RBig {
        power_of_two(self.least_unit())
    }

    /// The exponent of the spacing of this format's numbers around a value other than zero.
    fn unit(self, value: &RBig) -> i64 {
        let guess = size(value);
        let exponent = guess - i64::from(value.clone().abs() < power_of_two(guess));
        (exponent + 1 - self.digits).max(self.least_unit())
    }

    /// To nearest, ties to even. None on overflow.
    pub fn round(self, value: &RBig) -> Option<RBig> {
        if value.is_zero() {
            return Some(RBig::ZERO);
        }
        let unit = self.unit(value);
        let rounded = dyadic(nearest_even(&(value * power_of_two(-unit))), unit);
        (rounded.clone().abs() < power_of_two(self.overflow)).then_some(rounded)
    }

    /// The rounded square root of one of this format's numbers.
    pub fn square_root(self, value: &RBig) -> Option<RBig> {
        if *value < RBig::ZERO {
            return None;
        }
        let shift = self.digits + 4 - size(value) / 2;
        let scaled = value * power_of_two(2 * shift);
        let root = IBig::from(scaled.floor().unsigned_abs().sqrt());
        let inexact = RBig::from(&root * &root) != scaled;
        self.round(&dyadic(root * 2 + u8::from(inexact), -shift - 1))
    }

    /// Bits of the encoding.
    pub fn width(self) -> usize {
        (self.digits + i64::from(self.overflow.ilog2()) + 1) as usize
    }

    /// None for an infinity or a NaN, and for minus zero, whose sign would be lost.
    pub fn decode(self, bits: &UBig) -> Option<RBig> {
        let (fraction, rest) = bits.clone().split_bits(self.digits as usize - 1);
        let (exponent, sign) = rest.split_bits(self.overflow.ilog2() as usize + 1);
        let exponent = i64::try_from(exponent).ok()?;
        let magnitude = match exponent {
            0 => dyadic(fraction.into(), self.least_unit()),
            _ if exponent == 2 * self.overflow - 1 => return None,
            _ => {
                let mantissa = fraction + (UBig::ONE << (self.digits as usize - 1));
                dyadic(mantissa.into(), self.least_unit() + exponent - 1)
            }
        };
        match sign.is_zero() {
            true => Some(magnitude),
            false => (!magnitude.is_zero()).then(|| -magnitude),
        }
    }

    /// None for zero, whose sign is not kept.
    pub fn encode(self, value: &RBig) -> Option<UBig> {
        if value.is_zero() {
            return None;
        }
        let unit = self.unit(value);
        let mantissa = (value * power_of_two(-unit)).trunc().unsigned_abs();
        let exponent = UBig::from((unit - self.least_unit()).unsigned_abs());
        let sign = UBig::from(*value < RBig::ZERO) << (self.width() - 1);
        Some(sign + (exponent << (self.digits as usize - 1)) + mantissa)
    }
}

pub fn power_of_two(exponent: i64) -> RBig {
    dyadic(IBig::ONE, exponent)
}

pub fn nearest_even(value: &RBig) -> IBig {
    let below = value.floor();
    let rest = value - RBig::from(below.clone());
    let half = power_of_two(-1);
    let up = rest > half || rest == half && below.bit(0);
    below + u8::from(up)
}

pub fn bits_of(value: &RBig) -> usize {
    value.numerator().bit_len() + value.denominator().bit_len()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IntType {
    /// Python's integers, and Go's untyped constants.
    Unbounded,
    Signed(usize),
    Unsigned(usize),
}

impl IntType {
    pub const INT: IntType = IntType::Signed(32);
    pub const LONG: IntType = IntType::Signed(64);
    pub const SIZE: IntType = IntType::Unsigned(64);

    pub fn width(self) -> Option<usize> {
        match self {
            IntType::Unbounded => None,
            IntType::Signed(bits) | IntType::Unsigned(bits) => Some(bits),
        }
    }

    /// The least and the greatest value.
    pub fn range(self) -> Option<(IBig, IBig)> {
        let span = IBig::ONE << self.width()?;
        let least = match self {
            IntType::Signed(_) => -(&span >> 1),
            _ => IBig::ZERO,
        };
        Some((least.clone(), least + span - 1))
    }

    pub fn wrap(self, value: IBig) -> IBig {
        match self.range() {
            Some((least, greatest)) => ((value - &least) & (greatest - &least)) + least,
            None => value,
        }
    }

    pub fn holds(self, value: &IBig) -> bool {
        self.wrap(value.clone()) == *value
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatType {
    Sized(Precision),
    /// Go's untyped constants, which are exact.
    Untyped,
    /// Python's `float`: binary64, but it takes the type of a NumPy operand.
    Python,
    /// C's `long double`, whose format depends on the platform.
    Long,
}

impl FloatType {
    pub const SINGLE: FloatType = FloatType::Sized(Precision::SINGLE);
    pub const DOUBLE: FloatType = FloatType::Sized(Precision::DOUBLE);

    pub fn precision(self) -> Option<Precision> {
        match self {
            FloatType::Sized(precision) => Some(precision),
            FloatType::Python => Some(Precision::DOUBLE),
            FloatType::Untyped | FloatType::Long => None,
        }
    }
}
