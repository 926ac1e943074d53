//! Whether a trace is about a given claim.

use super::records::{Conclusion, Trace};
use crate::statement::Claim;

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
    let (old, new) = (&trace.problem, &claim.problem);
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
        ("interval", old.start == new.start && old.end == new.end),
        ("kind of error", old.relative == new.relative),
        ("bound", same_bound || bound.is_none()),
    ];
    let changed = parts.into_iter().filter(|(_, same)| !same);
    Relation::DiffersIn(changed.map(|(part, _)| part).collect())
}
