//! Approximations that the `code` layer reads: from source files, or pasted into a claim.

#[cfg(not(feature = "source"))]
mod absent;
#[cfg(feature = "source")]
mod files;
mod found;
#[cfg(feature = "source")]
mod keys;
#[cfg(feature = "source")]
mod pasted;
#[cfg(feature = "source")]
mod rounding;

#[cfg(not(feature = "source"))]
pub use absent::{from_files, from_paste};
#[cfg(feature = "source")]
pub use files::from_files;
pub use found::{Code, Notes};
#[cfg(feature = "source")]
pub use pasted::from_paste;
