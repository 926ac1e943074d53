//! From a model to the record of a piece, as replay will check it.

mod piece;
mod taylor;

pub use piece::{ProvedPiece, exact_piece, piece_within, point_piece};
