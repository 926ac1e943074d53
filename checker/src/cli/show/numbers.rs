//! A trace's numbers as short decimals.

use dashu::base::UnsignedAbs;
use dashu::integer::{IBig, UBig};

use crate::numeric::decimal::{Decimal, Notation};
use crate::trace::Number;

/// `number` times `factor`, cut off after `digits` digits. A leading `~` says that something was.
pub fn scaled(number: &Number, factor: &IBig, digits: usize) -> String {
    let numerator = &number.numerator.0 * factor;
    let denominator = (&number.denominator.0).unsigned_abs();
    fraction(numerator, denominator, number.exponent.into(), digits)
}

pub fn short(number: &Number, digits: usize) -> String {
    scaled(number, &IBig::ONE, digits)
}

/// numerator/denominator * 2^exponent.
pub fn fraction(numerator: IBig, denominator: UBig, exponent: i64, digits: usize) -> String {
    let (decimal, is_exact) = Decimal::cut_off(&numerator, &denominator, exponent, digits);
    let mark = if is_exact { "" } else { "~" };
    format!("{mark}{}", decimal.text(Notation::Significant))
}
