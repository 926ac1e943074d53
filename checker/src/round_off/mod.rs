//! The search for a proof or a counterexample about floating-point code (spec/round-off.md).
//!
//! The floats are cut into segments. A segment is a cell, on which the round-off is analysed and
//! added to an enclosure of the method error, or else its floats are run. Hardware doubles only
//! guide choices, through operations that IEEE 754 fixes, so a trace is the same on every platform.
//!
//! Each part uses only those above it:
//!
//! | part | its job |
//! | --- | --- |
//! | `ranks`, `inputs` | Floats by their number, and those of the claim's intervals. |
//! | `code`, `hardware` | The code as steps, run in intervals and in doubles. |
//! | `sweep`, `kernel` | The round-off on a cell, and the total error. |
//! | `layout`, `fit`, `reading`, `enclosure`, `window` | Pieces: of one float, of the method error, and of floats that are run. |
//! | `stop`, `target`, `findings`, `hunt` | What single floats show, and the sampling for large errors. |
//! | `segment`, `refine`, `queue`, `budget`, `planner` | Branch and bound over the segments. |
//! | `shares`, `verdict`, `decide` | From the end of the search to a replayed trace and a message. |
//! | `cell_bounds` | What a finished trace proves of each cell. |

mod budget;
mod cell_bounds;
mod code;
mod decide;
mod enclosure;
mod findings;
mod fit;
mod hardware;
mod hunt;
mod inputs;
mod kernel;
mod layout;
mod planner;
mod queue;
mod ranks;
mod reading;
mod refine;
mod segment;
mod shares;
mod stop;
mod sweep;
mod target;
#[cfg(test)]
mod tests;
mod verdict;
mod window;

pub use cell_bounds::cell_bounds;
pub use decide::{Goal, decide};
