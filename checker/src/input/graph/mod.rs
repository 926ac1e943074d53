//! Expressions under construction, with shared parts, and their way into a statement.

mod export;
mod fractions;
mod nearest;
mod round_off;
mod series;
mod shortest;
mod sign;
mod store;

pub use round_off::Arithmetic;
pub use series::check_degree;
pub use store::{Graph, Node, Step, too_deep};
