//! The objects that a trace records. In those that derive `Serialize`, the order of variants and
//! fields is the format (spec/format.md).

use dashu::integer::IBig;
use serde::{Deserialize, Serialize};

use crate::statement::{Bound, Expr, Problem};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub version: Version,
    pub problem: Problem,
    pub conclusion: Conclusion,
    /// Precision for the statement's constants.
    pub bits: u32,
}

/// The trace's format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    One = 1,
    Two = 2,
}

/// The pieces run from left to right through each interval in turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conclusion {
    Proved {
        bound: Bound,
        pieces: Vec<Piece>,
    },
    Refuted {
        bound: Bound,
        witness: Witness,
    },
    /// lower <= max|error| <= upper.
    Bounded {
        lower: Expr,
        upper: Expr,
        witness: Witness,
        pieces: Vec<Piece>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub point: Expr,
    /// The error at the point lies between these two. Without them, p is undefined there.
    pub error: Option<[Expr; 2]>,
    pub arithmetic: Arithmetic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Arithmetic {
    pub bits: u32,
    /// Whether values that depend on x are kept as exact fractions.
    pub fractions: bool,
}

/// The proof on `start <= x <= end`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Piece {
    pub start: Number,
    pub end: Number,
    pub centre: Number,
    /// Whether 0/0 may be cancelled at the centre.
    pub limit: bool,
    /// Whether x moves away from the centre, which is an end, with the square of t.
    pub root: bool,
    pub arithmetic: Arithmetic,
    pub function: Taylor,
    pub approximation: Taylor,
    /// The error polynomial h, in the variable s that runs from -1 at `start` to 1 at `end`.
    pub error: Polynomial,
    /// |error - h| <= deviation.
    pub deviation: Number,
    /// minimum <= h <= maximum.
    pub minimum: Number,
    pub maximum: Number,
    /// Without it, the sum of h's Chebyshev coefficients bounds h.
    pub sturm: Option<Sturm>,
    /// Format 1 implies these, and format 2 writes them itself.
    #[serde(skip)]
    pub role: Role,
}

/// What a piece's records are about.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Role {
    /// Which of the statement's intervals the piece helps to cover.
    pub interval: usize,
    pub method: Method,
    /// Whether the records are about a quotient, and not about p - f.
    pub divided: bool,
    /// Whether the theorem makes an exception of the centre.
    pub excepted: bool,
    /// Ranks of floats. Each cell runs from one of them to just before the next.
    pub cells: Vec<i64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    /// f and p are expanded apart.
    #[default]
    Separate,
    /// The error is expanded as a whole, with exponential factors kept aside.
    Joint,
    /// The same, from the centre out to infinity.
    Far,
    /// The piece is one point.
    Point,
    /// p is run on each float.
    Run,
}

/// A Taylor polynomial in t = (x - centre)/radius, where the radius reaches the farther end.
/// In a root piece, that quotient is t |t|.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Taylor {
    /// How many terms the series arithmetic starts with.
    pub terms: u32,
    /// The term that is taken over the whole piece.
    pub order: u32,
    pub polynomial: Polynomial,
    pub remainder: Number,
}

/// `scale` times a polynomial with integer coefficients, constant term first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Polynomial {
    pub scale: Number,
    pub coefficients: Vec<Int>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sturm {
    /// The Sturm sequence of h', without h's scale.
    pub chain: Vec<Vec<Int>>,
    /// Its sign variations at s = -1 and at s = 1.
    pub variations: (u32, u32),
    /// The ends of the zero intervals count in units of 2^-grid.
    pub grid: u32,
    pub zeros: Vec<(Int, Int)>,
}

/// numerator/denominator * 2^exponent, both odd and coprime; zero is 0/1 * 2^0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Number {
    pub numerator: Int,
    pub denominator: Int,
    pub exponent: i32,
}

/// An integer with the trace's own encoding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Int(pub IBig);
