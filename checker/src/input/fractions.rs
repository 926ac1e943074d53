//! The exact values of small rational constants, to tell whether a rounding changes one.

use dashu::base::{BitTest, UnsignedAbs};
use dashu::integer::IBig;
use dashu::rational::RBig;

use crate::numeric::rational::{dyadic, of_literal, size};
use crate::statement::{Function, Literal, Operator};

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
        Function::Double => nearest(argument, 53, 1_024),
        Function::Single => nearest(argument, 24, 128),
        Function::Abs if *argument < RBig::ZERO => Some(-argument),
        Function::Abs => Some(argument.clone()),
        _ => None,
    }
}

/// Rounds to nearest, ties to even, in the format whose numbers are below 2^`overflow`.
fn nearest(value: &RBig, precision: i64, overflow: i64) -> Option<RBig> {
    if *value < RBig::ZERO {
        return nearest(&-value, precision, overflow).map(|size| -size);
    }
    let power = |exponent| dyadic(IBig::ONE, exponent);
    let binade = size(value) - i64::from(*value < power(size(value)));
    let unit = binade.max(2 - overflow) - precision + 1;
    let raised = value * power(-unit) + power(-1);
    let mut multiple = raised.floor();
    if raised.is_int() && multiple.bit(0) {
        multiple -= 1;
    }
    Some(dyadic(multiple, unit)).filter(|rounded| *rounded < power(overflow))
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
