//! What a user asks to have proved.

use super::expr::Expr;

/// The error of an approximation over an interval, with or without a claimed bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub(crate) problem: Problem,
    pub(crate) bound: Option<Bound>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub function: Expr,
    pub approximation: Expr,
    pub start: Expr,
    pub end: Expr,
    pub relative: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bound {
    /// |error| <= this.
    Magnitude(Expr),
    /// The error lies between these two.
    Range(Expr, Expr),
}
