//! Whether a trace is about a given claim.

use super::records::{Conclusion, Trace};
use crate::statement::{Claim, Problem};

#[derive(Debug, PartialEq, Eq)]
pub enum Relation {
    /// The trace proves or refutes this very claim, or encloses the error of one without a bound.
    Answers,
    /// The trace encloses the claim's error, but says nothing of the bound that it states.
    OnlyEncloses,
    DiffersIn(Vec<&'static str>),
}

/// Statements are compared as written: `0.5` and `1/2` differ, as the printed theorems would.
pub fn relation(trace: &Trace, claim: &Claim) -> Relation {
    // A trace may have its claim's named values written out.
    let written_out = claim
        .problem
        .plain()
        .filter(|_| trace.problem != claim.problem)
        .map(Problem::from);
    let has_names = |problem: &Problem| {
        !problem.function.values.is_empty() || !problem.approximation.values.is_empty()
    };
    let old = &trace.problem;
    let new = written_out
        .as_ref()
        .filter(|_| !has_names(old))
        .unwrap_or(&claim.problem);
    let bound = match &trace.conclusion {
        Conclusion::Proved { bound, .. } | Conclusion::Refuted { bound, .. } => Some(bound),
        Conclusion::Bounded { .. } => None,
    };
    let same_bound = bound == claim.bound.as_ref();
    if old == new && same_bound {
        return Relation::Answers;
    }
    if old == new && bound.is_none() {
        return Relation::OnlyEncloses;
    }
    let parts = [
        ("function", old.function == new.function),
        ("approximation", old.approximation == new.approximation),
        ("interval", old.intervals == new.intervals),
        ("input format", old.input == new.input),
        ("kind of error", old.unit == new.unit),
        ("bound", same_bound || bound.is_none()),
    ];
    let changed = parts.into_iter().filter(|(_, same)| !same);
    Relation::DiffersIn(changed.map(|(part, _)| part).collect())
}
