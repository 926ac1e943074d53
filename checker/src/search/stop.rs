//! Why a search ends before the interval is covered, and how its messages name things.

use dashu::rational::RBig;

use crate::numeric::decimal::Decimal;
use crate::numeric::rational;

pub enum Stop {
    Error(String),
    /// An error that only the rules of format 1 may be to blame for.
    PastMagnitudes(String),
    /// The approximation takes its `undefined` with this number, counted in the order of the text.
    Unread(String, usize),
    Undecided(String),
    /// Format 2 has a shorter way.
    HandOver,
    /// The search was not getting anywhere near this point.
    OutOfReach {
        limit: Limit,
        near: RBig,
    },
    /// The error's divisor has a zero that p - f lacks, within 2^accuracy of this point.
    Unbounded {
        near: RBig,
        accuracy: i64,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    /// The caller's.
    Time,
    Effort,
    Precision,
}

/// An exact point as a decimal if it is one, else as a fraction.
pub fn exactly(x: &RBig) -> String {
    let decimal = Decimal::nearest(x, rational::size(x) - 80);
    if decimal.value() == *x {
        decimal.to_string()
    } else {
        x.to_string()
    }
}

/// A point to about nine digits.
pub fn roughly(x: &RBig) -> Decimal {
    Decimal::nearest(x, rational::size(x) - 28)
}

/// A sub-expression for a message, without its middle if it is long.
pub fn quoted(expr: &impl ToString) -> String {
    let text = expr.to_string();
    match text.len() {
        ..=120 => format!("`{text}`"),
        length => format!("`{} ... {}`", &text[..55], &text[length - 55..]),
    }
}
