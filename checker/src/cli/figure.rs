//! A bound on the error, for people.

use crate::numeric::decimal::{Decimal, Notation, Rounding};

/// A bound, to `digits` if given.
pub fn shortened(text: &str, digits: Option<usize>, rounding: Rounding) -> String {
    match Decimal::parse(text).zip(digits) {
        Some((value, count)) => value.shortened(count, rounding).text(Notation::Significant),
        None => text.into(),
    }
}

/// A bound as `9.8e-11 (2^-33.24)`, both rounded the same way.
pub fn with_power_of_two(text: &str, digits: Option<usize>, rounding: Rounding) -> String {
    let decimal = shortened(text, digits, rounding);
    match Decimal::parse(text).and_then(|value| value.as_power_of_two(rounding)) {
        Some(power) => format!("{decimal} ({power})"),
        None => decimal,
    }
}
