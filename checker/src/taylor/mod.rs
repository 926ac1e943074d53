//! The first phase: Taylor series of an expression at a piece's centre and over the piece, by rules
//! S and E of the specification.

mod error;
mod expansion;
mod functions;
mod series;
mod term;

pub use error::{ErrorFunction, NoValue};
pub use expansion::{Expansion, Frame};
pub use series::Series;
pub use term::{Fault, FaultKind, Radicand, Term};
