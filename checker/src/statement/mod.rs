//! What a claim says. This is the bottom layer: it knows nothing of files, numbers or proofs.

mod claim;
mod expr;
mod format;
pub mod limits;
mod plain;
mod program;

pub use claim::{Bound, Claim, Ends, Problem, Unit};
pub use expr::{Expr, Function, Literal, Operator};
pub use format::Format;
pub use plain::PlainProblem;
pub use program::Program;
