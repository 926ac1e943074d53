//! The error of an approximation at a point.

use super::term::{Fault, FaultKind, Term};
use crate::numeric::Interval;
use crate::statement::Problem;

/// p - f, or (p - f)/f, made ready for evaluation.
pub struct ErrorFunction<'a> {
    pub function: Term<'a>,
    pub approximation: Term<'a>,
    pub relative: bool,
}

/// Why the error has no enclosure.
#[derive(Clone, Copy, Debug)]
pub enum NoValue<'a> {
    /// The function or the approximation has none.
    Fault(Fault<'a>),
    /// A relative error divides by an f that is zero, or may be.
    Divisor(FaultKind),
}

impl NoValue<'_> {
    pub fn kind(self) -> FaultKind {
        match self {
            NoValue::Fault(fault) => fault.kind,
            NoValue::Divisor(kind) => kind,
        }
    }
}

impl<'a> ErrorFunction<'a> {
    pub fn new(problem: &'a Problem) -> ErrorFunction<'a> {
        ErrorFunction {
            function: Term::new(&problem.function.result),
            approximation: Term::new(&problem.approximation.result),
            relative: problem.is_relative(),
        }
    }

    /// At the precision of `x`.
    pub fn at(&self, x: &Interval) -> Result<Interval, NoValue<'_>> {
        let f = self.function.at(x).map_err(NoValue::Fault)?;
        let p = self.approximation.at(x).map_err(NoValue::Fault)?;
        if !self.relative {
            Ok(&p - &f)
        } else if f.is_zero() {
            Err(NoValue::Divisor(FaultKind::ZeroDivisor))
        } else {
            (&p - &f)
                .div(&f)
                .ok_or(NoValue::Divisor(FaultKind::Divisor))
        }
    }
}
