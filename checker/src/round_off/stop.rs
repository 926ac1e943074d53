//! Why a search ends before its goal.

use super::reading::Trouble;

#[derive(Clone, Copy, Debug)]
pub enum Stop {
    /// The float of this rank has no error.
    Trouble(i64, Trouble),
    /// The findings hold a float that breaks the claimed bound.
    Violated,
    /// The caller's limit.
    Time,
    /// The effort limit, near the float of this rank.
    Effort(i64),
    /// The error at the float of this rank cannot be told from the bound.
    TooClose(i64),
    /// The analysis is too coarse on more floats than a trace may run.
    TooManyFloats,
}
