//! Decimals at any size: for traces, for messages and for labels.

mod magnitude;
mod power_of_two;
#[cfg(test)]
mod tests;
mod text;
mod value;

pub use magnitude::{leading_exponent, log2, times_power_of_ten};
pub use text::Notation;
pub use value::{Decimal, Rounding};
