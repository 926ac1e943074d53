//! The exact values of small rational constants, to tell whether a rounding changes one.

use dashu::base::{Abs, BitTest, UnsignedAbs};
use dashu::integer::IBig;
use dashu::rational::RBig;

use crate::numeric::rational::{dyadic, of_literal, size};
use crate::statement::{Format, Function, Literal, Operator};

/// Enough for every binary64 number written in decimal, and small enough to stay quick.
const BITS: usize = 1_400;

fn bits(value: &RBig) -> usize {
    let (numerator, denominator) = (value.numerator(), value.denominator());
    numerator.bit_len().max(denominator.bit_len())
}

fn small(value: RBig) -> Option<RBig> {
    (bits(&value) <= BITS).then_some(value)
}

pub fn literal(literal: &Literal) -> Option<RBig> {
    let written = [
        literal.digits.bit_len(),
        literal.point as usize,
        literal.exponent.unsigned_abs() as usize,
    ];
    let is_short = written.iter().all(|&length| length <= BITS);
    is_short.then(|| of_literal(literal)).and_then(small)
}

pub fn binary(operator: Operator, left: &RBig, right: &RBig) -> Option<RBig> {
    small(match operator {
        Operator::Add => left + right,
        Operator::Sub => left - right,
        Operator::Mul => left * right,
        Operator::Div if right.is_zero() => return None,
        Operator::Div => left / right,
        Operator::Pow => {
            let count = usize::try_from(right.numerator().unsigned_abs()).ok()?;
            if !right.is_int() || left.is_zero() || bits(left).saturating_mul(count) > 2 * BITS {
                return None;
            }
            let (above, below) = (left.numerator().pow(count), left.denominator().pow(count));
            let power = RBig::from_parts(above, below);
            match *right < RBig::ZERO {
                true => RBig::ONE / power,
                false => power,
            }
        }
    })
}

pub fn call(function: Function, argument: &RBig) -> Option<RBig> {
    match function {
        Function::Double => nearest(argument, Format::Binary64),
        Function::Single => nearest(argument, Format::Binary32),
        Function::Abs => Some(argument.clone().abs()),
        _ => None,
    }
}

fn power(exponent: i64) -> RBig {
    dyadic(IBig::ONE, exponent)
}

pub fn ulp_exponent(value: &RBig, format: Format) -> i64 {
    let binade = match value.is_zero() {
        true => format.emin(),
        false => size(value) - i64::from(value.clone().abs() < power(size(value))),
    };
    format.ulp_exponent(binade)
}

/// Rounds to nearest, ties to even. `None` on overflow.
pub fn nearest(value: &RBig, format: Format) -> Option<RBig> {
    let unit = ulp_exponent(value, format);
    let raised = value * power(-unit) + power(-1);
    let mut multiple = raised.floor();
    if raised.is_int() && multiple.bit(0) {
        multiple -= 1;
    }
    let rounded = dyadic(multiple, unit);
    (rounded.clone().abs() < power(format.emax() + 1)).then_some(rounded)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_agrees_with_the_hardware() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5_000 {
            // Few bits make ties common.
            let size = f64::from(rng.i32(-1 << 26..1 << 26)) * 2f64.powi(rng.i32(-185..110));
            let expected = RBig::try_from(size as f32).ok();
            let value = RBig::try_from(size).unwrap();
            assert_eq!(call(Function::Single, &value), expected, "{size:e}");
        }
    }
}
