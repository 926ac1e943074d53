//! The HTML report and its plots. The theorems are replay's. The curves are samples, and prove
//! nothing.

mod axis;
mod curve;
mod entry;
mod evaluator;
mod extrema;
mod label;
mod limits;
mod markup;
mod numeric_claim;
mod outline;
mod page;
mod plot;
mod points;
mod sample;
mod sampler;
mod seeds;
mod spikes;
#[cfg(test)]
mod tests;

pub use entry::Entry;
pub use page::{page, standalone_plot};
