//! The front end for C, C++ and shaders.

mod body;
mod condition;
mod declarations;
mod macros;
mod prepare;
mod preprocess;
mod reader;
mod token;
mod types;
mod units;

pub use units::{is_cpp, is_macro, read_body, read_files, read_value};
