//! A problem that is just two formulas on one finite interval.

use super::claim::{Problem, Unit};
use super::expr::Expr;
use super::limits::{DEPTH, NODES};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlainProblem {
    pub function: Expr,
    pub approximation: Expr,
    pub start: Expr,
    pub end: Expr,
    pub relative: bool,
}

impl Problem {
    /// With named values written out. None if that is past the limits, or the problem is not plain.
    pub fn plain(&self) -> Option<PlainProblem> {
        let [(Some(start), Some(end))] = &self.intervals[..] else {
            return None;
        };
        let relative = match self.unit {
            Unit::Absolute => false,
            Unit::Relative => true,
            Unit::Ulp(_) => return None,
        };
        let programs = [&self.function, &self.approximation];
        let [f, p] = programs.map(|program| program.size_written_out());
        let has_names = programs.iter().any(|program| !program.values.is_empty());
        let fits = !has_names || f.0.saturating_add(p.0) <= NODES && f.1.max(p.1) <= DEPTH;
        (fits && self.input.is_none() && self.weight.is_none()).then(|| PlainProblem {
            function: self.function.written_out(),
            approximation: self.approximation.written_out(),
            start: start.clone(),
            end: end.clone(),
            relative,
        })
    }
}

impl From<PlainProblem> for Problem {
    fn from(plain: PlainProblem) -> Problem {
        Problem {
            input: None,
            function: plain.function.into(),
            approximation: plain.approximation.into(),
            intervals: vec![(Some(plain.start), Some(plain.end))],
            unit: if plain.relative {
                Unit::Relative
            } else {
                Unit::Absolute
            },
            weight: None,
        }
    }
}
