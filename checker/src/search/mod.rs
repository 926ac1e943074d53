//! The search for a proof or a counterexample.
//!
//! Probes at single points give a lower bound of the error. Cells that cover the interval give the
//! upper one, largest estimate first. Floating point only guides choices, and only through
//! operations that IEEE 754 fixes, so a claim gives the same trace on every platform.
//!
//! Each part uses only those above it:
//!
//! | part | its job |
//! | --- | --- |
//! | `tuning`, `effort`, `stop` | The constants, the effort limit, and why a search ends early. |
//! | `claim` | The claim made ready, with its interval and bound checked for sense. |
//! | `points` | The error at single points, and the range that pieces must therefore keep. |
//! | `polynomial` | Ranges and peaks of a polynomial: Chebyshev sums and Sturm sequences. |
//! | `cells` | A part of the interval, the error's model on it, and where to cut it. |
//! | `pieces` | From a model to the record of a piece. |
//! | `singular` | 0/0, poles, square roots at zero, edges of domains, boundaries of branches and tails. |
//! | `cover` | Branch and bound over the cells. |
//! | `verdict` | From the end of the search to a replayed trace and a message. |
//! | `format_1`, `decide` | The choice of a format, and one search in each that is tried. |

mod cells;
mod claim;
mod cover;
mod decide;
mod effort;
mod format_1;
mod pieces;
mod points;
mod polynomial;
mod singular;
mod stop;
#[cfg(test)]
mod tests;
mod tuning;
mod verdict;

pub use claim::{ClaimedRange, separated};
pub use decide::{Goal, decide};
pub use polynomial::Chebyshev;
