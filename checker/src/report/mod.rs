//! The HTML report and its plots. The theorems are replay's. The curves are samples, and prove
//! nothing.

mod axis;
mod coefficients;
mod curve;
mod entry;
mod envelope;
mod evaluator;
mod extrema;
mod label;
mod layout;
mod limits;
mod markup;
mod numeric_claim;
mod outline;
mod page;
mod plot;
mod points;
mod sample;
mod sampler;
mod scale;
mod section;
mod seeds;
mod spikes;
mod summary;
mod tables;
#[cfg(test)]
mod tests;
mod wording;

pub use entry::{Entry, is_about};
pub use page::{page, standalone_plot};
pub use wording::Wording;
