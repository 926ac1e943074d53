//! Formulas, as typed or as pasted from Sollya, C, Rust, Python and Julia.

mod ambiguity;
mod builtin;
mod definitions;
mod number;
mod parser;
mod pieces;
mod scope;
mod statement;
mod token;
mod value;

pub use definitions::Definitions;
pub use number::{Scanner, exact_double, fits_in_bits};
pub use pieces::Formula;
pub use scope::Scope;
pub use value::Value;
