//! Proves or refutes a claimed error bound of an approximation, for every real x in an interval.

mod archive;
mod claim;
mod cli;
mod expr;
mod input;
mod limits;
mod numeric;
mod outcome;
mod search;
mod taylor;
mod trace;

pub use claim::Claim;
#[doc(hidden)]
pub use cli::run_command_line;
pub use input::InputError;
#[cfg(fuzzing)]
#[doc(hidden)]
pub use input::fuzz_read_claims;
pub use outcome::{Outcome, Verdict};
