//! Integers in three sizes. The two of fixed size need no allocation, and all give the same results.

mod integer;
#[cfg(test)]
mod tests;
mod wide;

pub(crate) use integer::in_width;
pub use integer::{NARROW_BITS, WIDE_BITS, Whole, floor_shift};
pub use wide::Wide;
