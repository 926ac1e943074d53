//! Covers the interval with proved pieces: branch and bound, the largest estimate first.

mod cell_prover;
mod patience;
mod queue;
mod weighing;

pub use patience::HandOver;
pub use queue::cover;
