//! The front end for Rust.

mod attributes;
mod body;
mod items;

pub use attributes::is_option;
pub use items::Reader;
