//! A claim about floating-point code made ready, and its total error on a cell (rule R6).

use super::code::{Code, Failure};
use super::sweep::{Operations, Sweep};
use crate::numeric::{Interval, float};
use crate::statement::{Format, Problem};
use crate::taylor::{ErrorFunction, Measure};
use crate::trace::Arithmetic;

/// Replay works with this much more than the search did, so its intervals lie within the search's.
const REPLAY_GUARD_BITS: u32 = 7;

pub fn for_replay(bits: u32, fractions: bool) -> Arithmetic {
    Arithmetic {
        bits: bits + REPLAY_GUARD_BITS,
        fractions,
    }
}

pub struct Kernel<'a> {
    pub problem: &'a Problem,
    pub input: Format,
    pub code: Code<'a>,
    pub error: ErrorFunction<'a>,
    /// The precision of the widest format.
    pub precision: i64,
    /// The least working precision. It holds a product of two floats, in as few words as can be.
    pub bits: u32,
}

/// What is known of the code without its roundings.
pub struct MethodError {
    /// p - f, or that over f if it is `divided`.
    pub range: Interval,
    pub divided: bool,
    pub function: Option<Interval>,
}

/// The error on a cell.
pub struct Total {
    pub error: Interval,
    /// The part that is the method's.
    pub method: Interval,
    /// Whether the unit follows f, and f may be zero.
    pub lacks_unit: bool,
}

impl<'a> Kernel<'a> {
    pub fn new(problem: &'a Problem) -> Result<Kernel<'a>, String> {
        let input = problem.input.ok_or("the claim has no input format")?;
        let code = Code::new(&problem.approximation).map_err(|part| {
            let part = problem.approximation.text(part);
            format!("`{part}` is no operation of IEEE 754, so its round-off is not known")
        })?;
        let error = ErrorFunction::new(problem);
        let mut precision = code.precision().max(input.precision());
        if let Measure::Ulp(format) = error.measure {
            precision = precision.max(format.precision());
        }
        let words = if precision > 24 { 2 } else { 1 };
        Ok(Kernel {
            problem,
            input,
            code,
            error,
            precision,
            bits: 64 * words - 1 - REPLAY_GUARD_BITS,
        })
    }

    pub fn ulps(&self) -> Option<Format> {
        match self.error.measure {
            Measure::Ulp(format) => Some(format),
            _ => None,
        }
    }

    /// Whether the error's unit shrinks with f.
    pub fn follows_f(&self) -> bool {
        matches!(self.error.measure, Measure::Relative | Measure::Ulp(_))
    }

    pub fn operations(&self, x: &Interval) -> Operations<'_> {
        Operations::new(&self.code, self.input, x)
    }

    pub fn sweep(&self, x: &Interval) -> Result<Sweep, Failure> {
        self.operations(x).sweep(self.ulps())
    }

    /// Rule V3.
    pub fn in_units(&self, difference: &Interval, f: &Interval, x: &Interval) -> Option<Interval> {
        match &self.error.measure {
            Measure::Absolute => Some(difference.clone()),
            Measure::Relative => difference.div(f),
            Measure::Ulp(format) => Some(difference * &float::per_ulp(*format, f)),
            Measure::Weighted(weight) => difference.div(&weight.at(x).ok()?),
        }
    }

    /// About log2 of the largest unit of error.
    pub fn unit_size(&self, f: &Interval, x: &Interval) -> i64 {
        let size = |value: &Interval| if value.is_zero() { 0 } else { value.size() };
        match &self.error.measure {
            Measure::Absolute => 0,
            Measure::Relative => size(f),
            Measure::Ulp(format) => float::last_place(*format, f),
            Measure::Weighted(weight) => weight.at(x).map_or(0, |weight| size(&weight)),
        }
    }

    /// Rule P6.
    pub fn method_in_units(
        &self,
        method: &MethodError,
        f: &Interval,
        x: &Interval,
    ) -> Option<Interval> {
        match (method.divided, self.ulps()) {
            (false, _) => self.in_units(&method.range, f, x),
            (true, None) => Some(method.range.clone()),
            (true, Some(format)) => Some(method.range.plus_minus().scaled(format.precision())),
        }
    }

    pub fn total(&self, sweep: &Sweep, method: &MethodError, x: &Interval) -> Option<Total> {
        let one = x.int(1);
        let mut f = match method.divided {
            true => sweep.ideal.div(&(&method.range + &one))?,
            false => &sweep.ideal - &method.range,
        };
        if let Some(range) = &method.function {
            f = f.intersect(range);
        }
        let method = self.method_in_units(method, &f, x)?;
        let before = &method + &self.in_units(&sweep.earlier, &f, x)?;
        let mut error = &before + &self.in_units(&sweep.last, &f, x)?;
        if before.magnitude().at_most(&one) {
            error = error.intersect(&(&before.magnitude() + &one.scaled(-1)).plus_minus());
        }
        Some(Total {
            error,
            method,
            lacks_unit: self.follows_f() && !f.excludes_zero(),
        })
    }
}
