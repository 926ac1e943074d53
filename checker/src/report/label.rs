//! Numbers as the report writes them.

use dashu::integer::IBig;

use crate::numeric::Interval;
use crate::numeric::decimal::{Decimal, Notation, log2};

/// Rounded to about this many digits. A value that may be 0 is 0.
pub fn approximate(value: &Interval, digits: u32) -> String {
    Decimal::approximate(value, digits).text(Notation::Label)
}

/// Such as `9.9e-11 (2^-33.23)`, where the power of two is that of the magnitude.
pub fn with_power_of_two(value: &Interval, digits: u32) -> String {
    let decimal = approximate(value, digits);
    match value.excludes_zero() {
        true => {
            let sign = if value.is_negative() { "-" } else { "" };
            let power = (log2(value) * 100.0).round() / 100.0 + 0.0;
            format!("{decimal} ({sign}2^{power})")
        }
        false => decimal,
    }
}

/// digits * 10^exponent.
pub fn spell(digits: &IBig, exponent: i64) -> String {
    Decimal::new(digits.clone(), exponent).text(Notation::Label)
}
