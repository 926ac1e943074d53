//! Why an evaluation fails.

use super::term::Term;
use crate::numeric::{Interval, float};
use crate::statement::{Format, Function};

/// Why an evaluation failed, and in which sub-expression.
#[derive(Clone, Copy, Debug)]
pub struct Fault<'a> {
    pub kind: FaultKind,
    pub site: &'a Term<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// The argument is certainly outside the domain.
    Undefined,
    /// The argument may be outside the domain.
    Domain,
    /// The divisor is exactly zero.
    ZeroDivisor,
    /// The divisor may be zero.
    Divisor,
    /// A pole at the centre certainly stays.
    Pole,
    /// A pole at the centre may cancel, but not exactly in this arithmetic.
    InexactZero,
    /// A zero at the centre has a higher order than the series has terms, or no whole order.
    Exhausted,
    /// A value is past the limit on magnitudes.
    Magnitude,
    /// A condition is not decided, and that matters.
    Branch,
    /// The value `undefined` is reached.
    Unreadable,
}

impl FaultKind {
    /// For a formula that fails in more places than the function that it stands for.
    pub(super) fn uncertain(self) -> FaultKind {
        match self {
            FaultKind::Undefined => FaultKind::Domain,
            kind => kind,
        }
    }
}

impl<'a> Term<'a> {
    pub(super) fn fault(&'a self, kind: FaultKind) -> Fault<'a> {
        Fault { kind, site: self }
    }
}

pub(super) fn is_moderate(value: &Interval) -> bool {
    value.is_zero() || value.size().abs() < 1 << 31
}

/// Why a real power of `base` failed.
pub(super) fn power_fault(base: &Interval, exponent: &Interval) -> FaultKind {
    let fractional =
        exponent.size() <= 64 && exponent.upper().floor_in(0) < exponent.lower().ceil_in(0);
    if base.is_negative() && fractional || base.is_zero() && exponent.is_negative() {
        FaultKind::Undefined
    } else if base.is_positive() {
        FaultKind::Magnitude
    } else {
        FaultKind::Domain
    }
}

/// Why a function of `u` failed.
pub(super) fn call_fault(function: Function, u: &Interval) -> FaultKind {
    use Function::*;
    let one = u.int(1);
    let outside = match function {
        Log | Log2 | Log10 => u.is_nonpositive(),
        Log1p => (u + &one).is_nonpositive(),
        Sqrt => u.is_negative(),
        Asin | Acos => one.below(&u.abs()),
        Atanh => one.at_most(&u.abs()),
        Acosh => u.below(&one),
        Double => float::surely_overflows(Format::Binary64, u),
        Single => float::surely_overflows(Format::Binary32, u),
        Tan => return FaultKind::Divisor,
        _ => return FaultKind::Magnitude,
    };
    if outside {
        FaultKind::Undefined
    } else {
        FaultKind::Domain
    }
}
