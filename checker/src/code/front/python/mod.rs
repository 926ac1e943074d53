//! The front end for Python.

mod body;
mod items;

pub use items::Reader;
