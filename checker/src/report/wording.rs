//! The parts of a theorem as text, with every digit.

use crate::statement::Bound;
use crate::trace::{Conclusion, Trace};

#[derive(Clone)]
pub struct Wording {
    pub function: String,
    pub approximation: String,
    pub intervals: Vec<[String; 2]>,
    /// As the key `error` names it.
    pub error: &'static str,
    /// A magnitude, a signed range, or the two ends of an enclosure.
    pub bound: Vec<String>,
}

impl Wording {
    pub fn of(trace: &Trace) -> Wording {
        let problem = &trace.problem;
        let bound = match &trace.conclusion {
            Conclusion::Proved { bound, .. } | Conclusion::Refuted { bound, .. } => match bound {
                Bound::Magnitude(high) => vec![high],
                Bound::Range(low, high) => vec![low, high],
            },
            Conclusion::Bounded { lower, upper, .. } => vec![lower, upper],
        };
        Wording {
            function: problem.function.to_string(),
            approximation: problem.approximation.to_string(),
            intervals: problem.interval_texts(),
            error: problem.unit.name(),
            bound: bound.into_iter().map(ToString::to_string).collect(),
        }
    }
}
