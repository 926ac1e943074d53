//! Where the expression may be undefined or not smooth: a 0/0, a pole, a square root at zero, the
//! edge of a domain, or the boundary of a branch.

mod bisection;
mod boundaries;
mod centres;
mod diagnosis;
mod divisor;
mod ends;
mod remedy;
mod square_roots;
mod tails;

pub use boundaries::settle_boundary;
pub use centres::Centres;
pub use ends::doubt_end;
pub use remedy::{Remedy, remedy};
pub use tails::remedy_for_a_tail;
