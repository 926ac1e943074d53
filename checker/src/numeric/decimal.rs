//! Short decimals near a number, as expressions and as text.

use dashu::base::{Signed, UnsignedAbs};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::{Interval, rational};
use crate::statement::{Expr, Literal};

/// A literal may have a few more digits than this, and a decimal exponent four times as large.
const MOST_BITS: i64 = 8_000;

/// digits * 10^exponent, without trailing zeros.
#[derive(Clone, Debug, PartialEq)]
pub struct Decimal {
    digits: IBig,
    exponent: i64,
}

impl Decimal {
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
            return Decimal {
                digits: IBig::ZERO,
                exponent: 0,
            };
        }
        // The two fractions lie on either side of log10(2), so that 10^exponent <= 2^unit.
        let mut exponent = (unit * if unit < 0 { 30_103 } else { 30_102 }).div_euclid(100_000);
        let mut digits = round(&(value * power_of_ten(-exponent)));
        while !digits.is_zero() && &digits % 10i8 == 0 {
            digits /= 10;
            exponent += 1;
        }
        let exponent = if digits.is_zero() { 0 } else { exponent };
        Decimal { digits, exponent }
    }

    pub fn value(&self) -> RBig {
        power_of_ten(self.exponent) * &self.digits
    }

    /// Plain for everyday sizes, else with one digit before the point.
    pub fn to_expr(&self) -> Expr {
        let digits = (&self.digits).unsigned_abs();
        let behind_first = digits.to_string().len() as i64 - 1;
        let (digits, point, exponent) = match self.exponent + behind_first {
            0..7 if self.exponent > 0 => (digits * 10u32.pow(self.exponent as u32), 0, 0),
            -3..7 => (digits, -self.exponent, 0),
            leading => (digits, behind_first, leading),
        };
        let literal = Expr::Literal(Literal {
            hexadecimal: false,
            digits: digits.into(),
            point: point as u32,
            exponent: exponent as i32,
        });
        if self.digits.is_negative() {
            literal.negated()
        } else {
            literal
        }
    }
}

impl std::fmt::Display for Decimal {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.to_expr().fmt(out)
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
