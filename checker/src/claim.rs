//! What a user asks to have proved.

use serde::{Deserialize, Serialize};

use crate::expr::Expr;
use crate::input;

/// The error of an approximation over an interval, with or without a claimed bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub(crate) problem: Problem,
    pub(crate) bound: Option<Bound>,
}

impl Claim {
    /// The claim that a compiler would see, if the approximation has decimals that look like
    /// printed doubles.
    pub(crate) fn with_decimals_as_doubles(&self) -> Option<Claim> {
        input::with_decimals_as_doubles(self)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    pub function: Expr,
    pub approximation: Expr,
    pub start: Expr,
    pub end: Expr,
    pub relative: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Bound {
    /// |error| <= this.
    Magnitude(Expr),
    /// The error lies between these two.
    Range(Expr, Expr),
}
