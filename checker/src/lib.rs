//! Proves or refutes a claimed error bound of an approximation, for every real x in an interval.
//!
//! A math crate can prove its own coefficients in a `#[test]`:
//!
//! ```
//! use pappus::{ClaimBuilder, Verdict};
//!
//! /// The Taylor polynomial of sin, as the compiler rounds it.
//! const SIN: [f64; 6] = [0.0, 1.0, 0.0, -1.0 / 6.0, 0.0, 1.0 / 120.0];
//!
//! let sine = ClaimBuilder::new("sin(x)")
//!     .coefficients(SIN)
//!     .interval("-pi/16", "pi/16")
//!     .set("error", "relative");
//! let outcome = sine.clone().bound("2^-26").build()?.check();
//! assert_eq!(outcome.verdict(), Verdict::Proved, "{outcome}");
//!
//! let too_bold = sine.bound("2^-27").build()?;
//! assert_eq!(too_bold.check().verdict(), Verdict::Refuted);
//! # Ok::<(), pappus::InputError>(())
//! ```
//!
//! A claim counts as proved or refuted only after the separate crate `pappus-replay` has verified
//! the trace. The error is that of real arithmetic: round-off in evaluating the polynomial is not
//! part of it.
//!
//! The default feature `cli` holds the `pappus` command. Without it the library needs no C compiler
//! and reads no clock.

#![warn(missing_docs)]
// Parts of the lower layers serve only the commands.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "cli")]
mod archive;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "source")]
mod code;
#[cfg(feature = "cli")]
mod coq;
mod input;
mod numeric;
mod outcome;
mod report;
mod round_off;
mod search;
mod statement;
mod taylor;
mod trace;

pub use api::{Claim, ClaimBuilder, Report, Theorem, Value};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{run_command, run_command_line};
#[cfg(all(fuzzing, feature = "source"))]
#[doc(hidden)]
pub use code::fuzz_read_code;
pub use input::InputError;
#[cfg(fuzzing)]
#[doc(hidden)]
pub use input::fuzz_read_claims;
pub use outcome::{Outcome, RoundOff, Verdict};
