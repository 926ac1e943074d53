//! The HTML report and its plots. The theorems are replay's. The curves are samples, and prove
//! nothing.

mod axis;
mod bound;
mod curve;
mod decimal;
mod entry;
mod evaluate;
mod extrema;
mod markup;
mod outline;
mod page;
mod plot;
mod seeds;
mod spikes;
mod subject;
#[cfg(test)]
mod tests;

pub use entry::Entry;
pub use page::{page, standalone_plot};
