//! Bytes in, theorem out. This crate is all that an auditor of a Pappus trace has to trust.
//!
//! Labels such as `P3` name rules in the specification, `spec/rules.md`.

mod decode;
mod elementary;
mod expansion;
mod piece;
mod real;
mod series;
mod sturm;
mod text;
mod theorem;
mod trace;
mod work;

use dashu_int::{IBig, ops::*};
use {decode::Reader, expansion::*, real::Real, series::Series, trace::*};

pub use theorem::{Theorem, replay};

/// No trace is longer.
pub const MAX_TRACE_BYTES: usize = 1 << 24;

/// Why a trace was refused: the step that failed.
pub type Rejection = Box<dyn std::error::Error + Send + Sync>;

/// Reasons are fixed texts, so nothing from a trace can reach the terminal through them.
type Checked<T = ()> = Result<T, &'static str>;

fn ensure(holds: bool, otherwise: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(otherwise) }
}

#[cfg(test)]
mod tests;
