//! What a user asks to have proved.

use super::expr::Expr;
use super::format::Format;
use super::program::Program;

/// The error of an approximation over an interval, with or without a claimed bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub(crate) problem: Problem,
    pub(crate) bound: Option<Bound>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// If there is one, x is a number of this format, and the approximation is code that rounds.
    pub input: Option<Format>,
    pub function: Program,
    pub approximation: Program,
    /// At least one.
    pub intervals: Vec<Ends>,
    pub unit: Unit,
}

/// An interval's start and end. A missing one is infinite.
pub type Ends = (Option<Expr>, Option<Expr>);

/// What p - f is divided by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unit {
    Absolute,
    Relative,
    Ulp(Format),
    /// A function of x. This is how a bound varies.
    Weighted(Program),
}

impl Unit {
    pub fn name(&self) -> &'static str {
        match self {
            Unit::Absolute => "absolute",
            Unit::Relative => "relative",
            Unit::Ulp(_) => "ulp",
            Unit::Weighted(_) => "weighted",
        }
    }
}

impl Problem {
    /// The function, the approximation and any weight.
    pub fn programs(&self) -> impl Iterator<Item = &Program> {
        let weight = match &self.unit {
            Unit::Weighted(weight) => Some(weight),
            _ => None,
        };
        [&self.function, &self.approximation]
            .into_iter()
            .chain(weight)
    }

    pub fn is_relative(&self) -> bool {
        self.unit == Unit::Relative
    }

    /// The start and the end of each interval, as text.
    pub fn interval_texts(&self) -> Vec<[String; 2]> {
        let text = |end: &Option<Expr>, infinite: &str| {
            end.as_ref().map_or(infinite.into(), Expr::to_string)
        };
        let both = |(start, end): &Ends| [text(start, "-inf"), text(end, "inf")];
        self.intervals.iter().map(both).collect()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bound {
    /// |error| <= this.
    Magnitude(Expr),
    /// The error lies between these two.
    Range(Expr, Expr),
}
