//! Integers in three sizes. The two of fixed size need no allocation, and all give the same results.

mod integer;
mod narrow;
#[cfg(test)]
mod tests;
mod wide;
mod width;

pub use integer::{Whole, floor_shift};
pub use wide::Wide;
pub(crate) use width::in_width;
pub use width::{NARROW_BITS, WIDE_BITS};
