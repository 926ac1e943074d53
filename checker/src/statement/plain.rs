//! A problem that is just two formulas on one finite interval.

use super::claim::{Problem, Unit};
use super::expr::{Expr, Function, Operator};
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
    /// With named values written out, and `sinpi(u)` as `sin(pi*u)`.
    /// None if that is past the limits, or the problem is not plain.
    pub fn plain(&self) -> Option<PlainProblem> {
        let [(Some(start), Some(end))] = &self.intervals[..] else {
            return None;
        };
        let relative = match self.unit {
            Unit::Absolute => false,
            Unit::Relative => true,
            Unit::Ulp(_) | Unit::Weighted(_) => return None,
        };
        let programs = [&self.function, &self.approximation];
        let [f, p] = programs.map(|program| program.size_written_out());
        let has_names = programs.iter().any(|program| !program.values.is_empty());
        let fits = !has_names || f.0.saturating_add(p.0) <= NODES && f.1.max(p.1) <= DEPTH;
        (fits && self.input.is_none()).then(|| PlainProblem {
            function: with_pi_written_out(self.function.written_out()),
            approximation: with_pi_written_out(self.approximation.written_out()),
            start: with_pi_written_out(start.clone()),
            end: with_pi_written_out(end.clone()),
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
        }
    }
}

fn with_pi_written_out(mut whole: Expr) -> Expr {
    let mut waiting = vec![&mut whole];
    while let Some(expr) = waiting.pop() {
        if let Some((function, u)) = of_half_turns(expr) {
            *expr = Expr::call(function, Expr::binary(Operator::Mul, Expr::Pi, u.clone()));
        }
        waiting.extend(expr.operands_mut());
    }
    whole
}

/// The function and the u, if this is a trigonometric function of pi*u.
fn of_half_turns(expr: &Expr) -> Option<(Function, &Expr)> {
    match expr {
        Expr::Call(Function::Sinpi, u) => Some((Function::Sin, u)),
        Expr::Call(Function::Cospi, u) => Some((Function::Cos, u)),
        Expr::Binary(Operator::Div, sine, cosine) => match (&**sine, &**cosine) {
            (Expr::Call(Function::Sinpi, u), Expr::Call(Function::Cospi, v)) if u == v => {
                Some((Function::Tan, u))
            }
            _ => None,
        },
        _ => None,
    }
}
