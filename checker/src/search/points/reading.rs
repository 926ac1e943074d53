//! The error at one point and one precision.

use std::fmt::Display;

use crate::numeric::Interval;
use crate::search::stop::{Stop, quoted};
use crate::statement::Expr;
use crate::taylor::{ErrorFunction, FaultKind, NoValue, Term};

pub enum Reading {
    Error(Interval),
    /// A divisor is exactly zero.
    Singular,
    /// The precision does not show whether the error is defined.
    Unclear,
}

/// The error at a point of the interval. The search stops if that is certainly undefined.
pub fn read(error: &ErrorFunction, x: &Interval, place: &dyn Display) -> Result<Reading, Stop> {
    let fault = match error.at(x) {
        Ok(error) => return Ok(Reading::Error(error)),
        Err(NoValue::Divisor(FaultKind::Divisor) | NoValue::Whole(_)) => {
            return Ok(Reading::Unclear);
        }
        Err(NoValue::Divisor(_)) => return Ok(Reading::Singular),
        Err(NoValue::Fault(fault)) => fault,
    };
    let site = || quoted(fault.site.source);
    match fault.kind {
        FaultKind::Undefined => Err(Stop::Error(format!(
            "{} is undefined at x = {place}",
            site()
        ))),
        FaultKind::Magnitude => Err(Stop::Error(format!(
            "{} is past the limit on magnitudes at x = {place}",
            site()
        ))),
        FaultKind::ZeroDivisor => Ok(Reading::Singular),
        _ => Ok(Reading::Unclear),
    }
}

pub fn read_point(
    error: &ErrorFunction,
    point: &Expr,
    bits: u32,
    fractions: bool,
) -> Result<Reading, Stop> {
    match Term::new(point).constant(bits) {
        Ok(x) if fractions => read(error, &x, point),
        Ok(x) => read(error, &x.at(bits), point),
        Err(_) => Ok(Reading::Unclear),
    }
}
