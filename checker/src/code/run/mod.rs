//! The symbolic interpreter: the one place that decides what typed code means.
//!
//! It runs a function with x unknown. What does not depend on x is computed as the compiler would,
//! and what does becomes nodes of a graph. Code that is not understood gives an unknown value if it
//! can have no other effect, and else ends its path.

mod aggregates;
mod calls;
mod control;
mod convert;
mod entry;
mod expressions;
mod floats;
mod infer;
mod library;
mod machine;
mod memory;
mod names;
mod operators;
mod overloads;
mod paths;
mod slice;
mod table;
mod value;
mod variables;

pub use entry::{Lowered, Target};
pub use machine::{Machine, Options};
