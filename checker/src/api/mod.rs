//! The library: making a claim, deciding it and reading the outcome.

mod builder;
mod claim;
mod doubles;
mod outcome;
pub mod remarks;
mod report;
pub mod stack;
#[cfg(test)]
mod tests;
mod theorem;
mod value;

pub use builder::ClaimBuilder;
pub use claim::Claim;
pub use report::Report;
pub use theorem::Theorem;
pub use value::Value;
