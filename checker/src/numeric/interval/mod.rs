//! Intervals with binary ends of any length.

mod dot;
mod enclosure;

pub use dot::dot;
pub use enclosure::{Interval, floor_shift};
