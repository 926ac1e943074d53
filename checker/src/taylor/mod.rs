//! Expressions at a point, and their Taylor series at a piece's centre and over the piece, by rules
//! V, S, E and X of the specification.

mod error;
mod expansion;
mod fault;
mod frame;
mod functions;
mod joint;
mod point;
mod product;
mod radicand;
mod separate;
mod series;
mod term;

pub use error::{ErrorFunction, Measure, NoValue};
pub use expansion::Expansion;
pub use fault::{Fault, FaultKind};
pub use frame::{Blur, Frame, Mode};
pub use radicand::Radicand;
pub use series::Series;
pub use term::{Rules, Term};
