//! A part of the interval that is still to be proved, and the error's model on it.

mod cell;
mod cuts;
mod expanded;
mod fitting;
mod layout;
mod lengths;
mod model;
mod scale;
mod side;

pub use cell::Cell;
pub use cuts::cuts_for;
pub use expanded::{AtCentre, Obstacle, Survey};
pub use fitting::fit_to_function;
pub use layout::Layout;
pub use lengths::{first_lengths, lengthen, lengthen_for_a_zero, scout_with};
pub use model::Model;
pub use side::Side;
