//! The error at one point and one precision.

use std::fmt::Display;

use crate::numeric::Interval;
use crate::search::claim::PreparedClaim;
use crate::search::stop::{Stop, quoted};
use crate::search::tuning::UNDERFLOW;
use crate::statement::Expr;
use crate::taylor::{ErrorFunction, FaultKind, NoValue, Term};

pub enum Reading {
    Error(Interval),
    /// A divisor is exactly zero.
    Singular,
    /// The precision does not show whether the error is defined.
    Unclear,
    /// Nor which branch is taken.
    Undecided,
    /// A value is too large or too small for any precision, though pieces may cope with it.
    OutOfRange,
}

/// The error at a point of the interval. The search stops if that is certainly undefined.
pub fn read(claim: &PreparedClaim, x: &Interval, place: &dyn Display) -> Result<Reading, Stop> {
    let error = &claim.error;
    let out_of_range = |message| match claim.is_format_2() {
        true => Ok(Reading::OutOfRange),
        false => Err(Stop::PastMagnitudes(message)),
    };
    let fault = match error.at(x) {
        Ok(error) => return Ok(Reading::Error(error)),
        Err(NoValue::Divisor(FaultKind::Divisor)) if has_underflowed(error, x) => {
            return out_of_range(format!(
                "the function is past the limit on magnitudes at x = {place}"
            ));
        }
        Err(NoValue::Divisor(FaultKind::Divisor) | NoValue::Whole(_)) => {
            return Ok(Reading::Unclear);
        }
        Err(NoValue::Divisor(_)) => return Ok(Reading::Singular),
        Err(NoValue::Fault(fault)) => fault,
    };
    let site = || quoted(fault.site);
    match fault.kind {
        FaultKind::Undefined => Err(Stop::Error(format!(
            "{} is undefined at x = {place}",
            site()
        ))),
        FaultKind::Magnitude => out_of_range(format!(
            "{} is past the limit on magnitudes at x = {place}",
            site()
        )),
        FaultKind::Unreadable => {
            if let Some(number) = claim
                .problem
                .approximation
                .number_of_undefined(fault.site.source)
            {
                let message = format!("at x = {place} the code reaches a part that has no value");
                return Err(Stop::Unread(message, number));
            }
            let is_negative = error
                .weight()
                .and_then(|weight| weight.at(x).err())
                .is_some_and(|own| std::ptr::eq(own.site, fault.site));
            Err(Stop::Error(match is_negative {
                true => format!("the bound is negative at x = {place}"),
                false => format!(
                    "the claim is undefined at x = {place}: it takes a branch that has no value"
                ),
            }))
        }
        FaultKind::Branch => Ok(Reading::Undecided),
        FaultKind::ZeroDivisor => Ok(Reading::Singular),
        _ => Ok(Reading::Unclear),
    }
}

pub fn read_point(
    claim: &PreparedClaim,
    point: &Expr,
    bits: u32,
    fractions: bool,
) -> Result<Reading, Stop> {
    match Term::new(point).constant(bits) {
        Ok(x) if fractions => read(claim, &x, point),
        Ok(x) => read(claim, &x.at(bits), point),
        Err(_) => Ok(Reading::Unclear),
    }
}

fn has_underflowed(error: &ErrorFunction, x: &Interval) -> bool {
    let divisor = error.weight().unwrap_or(&error.function).at(x);
    divisor.is_ok_and(|divisor| divisor.size() < -UNDERFLOW)
}
