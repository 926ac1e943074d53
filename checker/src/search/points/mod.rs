//! The error at single points. They give the lower bound, and every counterexample.

mod findings;
mod height;
mod prober;
mod reading;
mod scan;

pub use findings::{Findings, Limits, Probe};
pub use height::Height;
pub use prober::Prober;
pub use reading::{Reading, read};
pub use scan::{approach, scan};
