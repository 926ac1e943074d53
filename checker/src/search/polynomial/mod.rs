//! The range and the peaks of a polynomial on [-1, 1].

mod chebyshev;
mod remainders;
pub mod sturm;

pub use chebyshev::{Chebyshev, Peak};
