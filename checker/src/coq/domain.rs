//! The points that a theorem speaks of, and the sign of an expression on them.

use crate::numeric::Interval;
use crate::statement::{Expr, PlainProblem};
use crate::taylor::Term;
use crate::trace::{Conclusion, Trace};

/// How many parts of the domain are tried before a sign counts as unknown.
const MOST_PARTS: usize = 2_000;

/// An enclosure of the interval, or of a refutation's witness.
pub struct Domain(pub Interval);

impl Domain {
    pub fn of(trace: &Trace, problem: &PlainProblem, bits: u32) -> Option<Domain> {
        let value = |expr| Term::new(expr).constant(bits).ok();
        Some(Domain(match &trace.conclusion {
            Conclusion::Refuted { witness, .. } => value(&witness.point)?,
            _ => value(&problem.start)?.hull(&value(&problem.end)?),
        }))
    }

    pub fn shows_positive(&self, expr: &Expr) -> bool {
        self.shows(expr, Interval::is_positive)
    }

    pub fn shows_nonzero(&self, expr: &Expr) -> bool {
        self.shows(expr, Interval::excludes_zero)
    }

    fn shows(&self, expr: &Expr, holds: fn(&Interval) -> bool) -> bool {
        let term = Term::new(expr);
        let mut open = vec![self.0.clone()];
        for _ in 0..MOST_PARTS {
            let Some(part) = open.pop() else {
                return true;
            };
            if !term.at(&part).is_ok_and(|value| holds(&value)) {
                let middle = part.middle();
                open.extend([middle.hull(&part.upper()), part.lower().hull(&middle)]);
            }
        }
        false
    }
}
