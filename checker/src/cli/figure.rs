//! A bound on the error, for people.

use crate::numeric::decimal::{Decimal, Notation, Rounding};

/// A bound as `9.8e-11 (2^-33.24)`, both rounded the same way, the decimal to `digits` if given.
pub fn with_power_of_two(text: &str, digits: Option<usize>, rounding: Rounding) -> String {
    let Some(value) = Decimal::parse(text) else {
        return text.into();
    };
    let decimal = match digits {
        Some(count) => value.shortened(count, rounding).text(Notation::Significant),
        None => text.into(),
    };
    match value.as_power_of_two(rounding) {
        Some(power) => format!("{decimal} ({power})"),
        None => decimal,
    }
}
