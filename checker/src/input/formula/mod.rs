//! Formulas, as typed or as pasted from Sollya, C, Rust, Python and Julia.

mod ambiguity;
mod call;
mod comments;
mod condition;
mod constants;
mod context;
mod declaration;
mod definitions;
mod dialect;
mod lexer;
mod lost_powers;
mod names;
mod number;
mod operators;
mod parser;
mod pieces;
mod scope;
mod shorthands;
mod signs;
mod statement;
mod suffix;
mod token;
mod typing;
mod value;
mod vocabulary;

pub use definitions::Definitions;
pub use number::{Scanner, exact_double, fits_in_bits};
pub use pieces::Formula;
pub use scope::Scope;
pub use suffix::Suffix;
pub use value::{Scalar, Type, Value};
