//! Intervals with binary ends of any length.

mod arithmetic;
mod dot;
mod enclosure;
mod ends;
mod long_sum;

pub use dot::dot;
pub use enclosure::Interval;
