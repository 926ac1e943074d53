//! What a claim says. This is the bottom layer: it knows nothing of files, numbers or proofs.

mod claim;
mod expr;
pub mod limits;

pub use claim::{Bound, Claim, Problem};
pub use expr::{Expr, Function, Literal, Operator};
