//! Reads C, C++, Rust, Go and Python. docs/source.md describes what is read.
//!
//! `front` turns each language into one tree (`syntax`, `items`). `run` interprets that with x
//! unknown and builds a `graph`, which `emit` writes as a statement's program.

mod emit;
mod error;
mod file;
mod front;
#[cfg(fuzzing)]
mod fuzz;
mod graph;
mod items;
mod kernel;
mod limits;
mod number;
mod paste;
mod run;
mod sources;
mod syntax;

pub use error::CodeError;
#[cfg(fuzzing)]
pub use fuzz::fuzz_read_code;
pub use kernel::{Kernel, Semantics};
pub use paste::Paste;
pub use sources::{Request, Sources};

#[cfg(test)]
mod tests;
