//! The checker's own arithmetic. It shares nothing with replay's, so one mistake cannot fool both.
//!
//! Nothing here is tighter or more often exact than rules A2 to A4 of the specification ask, beyond
//! a few bits. That is what lets the search foresee what any replay will accept.

pub mod decimal;
pub mod elementary;
pub mod float;
mod interval;
pub mod meter;
pub mod rational;
#[cfg(test)]
mod tests;
pub mod whole;

pub use interval::{Interval, dot};
pub use whole::floor_shift;
