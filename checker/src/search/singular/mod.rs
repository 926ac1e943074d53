//! Where the expression may be undefined or not smooth: a 0/0, a pole, a square root at zero, or the
//! edge of a domain.

mod centres;
mod diagnosis;
mod divisor;
mod ends;
mod remedy;
mod square_roots;

pub use centres::Centres;
pub use ends::doubt_end;
pub use remedy::{Remedy, remedy};
