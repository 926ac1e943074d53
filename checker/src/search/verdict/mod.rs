//! From the end of a search to a verdict. Only replay's acceptance of the bytes makes one.

mod conclusions;
mod decimals;
mod endings;
mod replayed;

pub use endings::outcome;
