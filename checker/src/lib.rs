//! Proves or refutes a claimed error bound of an approximation, for every real x in an interval.

mod claim;
mod expr;
mod input;
mod limits;
mod outcome;
mod search;
mod trace;

pub use claim::Claim;
pub use input::InputError;
pub use outcome::{Outcome, Verdict};
