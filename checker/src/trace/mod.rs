//! A trace: a statement with its proof or counterexample, in memory and as bytes.

mod bytes;
mod format1;
mod format2;
mod parts;
mod records;
mod relation;

pub use format1::fits_format_1;
pub use parts::point_of_piece;
pub use records::{
    Arithmetic, Conclusion, Int, Method, Number, Piece, Polynomial, Role, Sturm, Taylor, Trace,
    Version, Witness,
};
pub use relation::{Relation, relation};
