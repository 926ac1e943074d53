//! From the text of each language to the common tree.

mod c;
mod changes;
mod go;
mod literal;
mod load;
mod python;
mod rust;
mod tree;

pub use c::is_cpp;
pub use literal::{int_width, number, rust_float, rust_int};
pub use load::{Program, Setting, read_body, read_files};
