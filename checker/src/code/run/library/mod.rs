//! The constants, types and functions of each language's library.
//!
//! They count only where the files do not define the name themselves.

mod c;
mod dispatch;
mod go;
mod lists;
mod math;
mod python;
mod rust;
mod transcendental;

pub use rust::{RUST_KEEPS_ITEMS, RUST_SAME_TYPE, rust_name};
