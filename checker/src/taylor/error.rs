//! The error of an approximation at a point (rule V3).

use super::fault::{Fault, FaultKind};
use super::term::{Rules, Term};
use crate::numeric::{Interval, float};
use crate::statement::{Format, Problem, Unit};

/// p - f in the statement's unit, made ready for evaluation.
pub struct ErrorFunction<'a> {
    pub function: Term<'a>,
    pub approximation: Term<'a>,
    pub measure: Measure<'a>,
}

/// What p - f is divided by.
pub enum Measure<'a> {
    Absolute,
    Relative,
    Ulp(Format),
    Weighted(Term<'a>),
}

/// Why the error has no enclosure.
#[derive(Clone, Copy, Debug)]
pub enum NoValue<'a> {
    /// The function, the approximation or the weight has none.
    Fault(Fault<'a>),
    /// The division by f or by the weight fails. It is a `ZeroDivisor` only for an exact 0/0.
    Divisor(FaultKind),
    /// The sides cannot be joined.
    Whole(FaultKind),
}

impl NoValue<'_> {
    pub fn kind(self) -> FaultKind {
        match self {
            NoValue::Fault(fault) => fault.kind,
            NoValue::Divisor(kind) | NoValue::Whole(kind) => kind,
        }
    }
}

impl<'a> ErrorFunction<'a> {
    pub fn new(problem: &'a Problem) -> ErrorFunction<'a> {
        ErrorFunction::by_rules(problem, Rules::Format2)
    }

    pub fn by_rules(problem: &'a Problem, rules: Rules) -> ErrorFunction<'a> {
        ErrorFunction {
            function: Term::of(&problem.function, rules),
            approximation: Term::of(&problem.approximation, rules),
            measure: match &problem.unit {
                Unit::Absolute => Measure::Absolute,
                Unit::Relative => Measure::Relative,
                Unit::Ulp(format) => Measure::Ulp(*format),
                Unit::Weighted(weight) => Measure::Weighted(Term::of(weight, rules)),
            },
        }
    }

    pub fn weight(&self) -> Option<&Term<'a>> {
        match &self.measure {
            Measure::Weighted(weight) => Some(weight),
            _ => None,
        }
    }

    /// The function, the approximation and any weight.
    pub fn terms(&self) -> impl Iterator<Item = &Term<'a>> {
        [&self.function, &self.approximation]
            .into_iter()
            .chain(self.weight())
    }

    /// At the precision of `x`. Code is run with its roundings.
    pub fn at(&self, x: &Interval) -> Result<Interval, NoValue<'_>> {
        let f = self.function.at(x).map_err(NoValue::Fault)?;
        let difference = &self.approximation.at(x).map_err(NoValue::Fault)? - &f;
        let divisor = match &self.measure {
            Measure::Absolute => return Ok(difference),
            Measure::Ulp(format) => return Ok(&difference * &float::per_ulp(*format, &f)),
            Measure::Relative => f,
            Measure::Weighted(weight) => weight.at(x).map_err(NoValue::Fault)?,
        };
        difference.div(&divisor).ok_or_else(|| {
            NoValue::Divisor(match divisor.is_zero() {
                true if difference.is_zero() => FaultKind::ZeroDivisor,
                true if difference.excludes_zero() => FaultKind::Pole,
                true => FaultKind::InexactZero,
                false => FaultKind::Divisor,
            })
        })
    }
}
