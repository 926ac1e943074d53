//! Bytes in, theorem out. This crate is all that an auditor of a Pappus trace has to trust.
//!
//! Labels such as `P3` name rules in the specification, the folder `spec`.

mod decode;
mod elementary;
mod expansion;
mod floats;
mod ieee;
mod piece;
mod point;
mod program;
mod real;
mod reason;
mod round_off;
mod series;
mod sturm;
mod tail;
mod text;
mod theorem;
mod trace;
mod work;

use program::{Format, Function, Node, Operands, Operator, Program};
use reason::{Checked, Reason, ensure};
use {expansion::Frame, piece::Goal, real::Real, series::Series, trace::Trace, trace::Unit};

pub use {reason::Rejection, reason::is_past_limit, theorem::Theorem, theorem::replay};

/// No trace is longer.
pub const MAX_TRACE_BYTES: usize = 1 << 24;

#[cfg(test)]
mod tests;
