//! Deciding a claim, with remarks where its author may have meant something else.

use super::doubles::remark_on_doubles;
use crate::input::Provenance;
use crate::numeric::Interval;
use crate::numeric::decimal::{Decimal, Notation};
use crate::outcome::{Outcome, Verdict};
use crate::round_off;
pub use crate::round_off::Goal;
use crate::search;
use crate::statement::{Claim, Expr};
use crate::taylor::ErrorFunction;
use crate::trace::Trace;

/// The accuracy of an enclosure in real arithmetic, unless another is asked for.
const USUAL_BITS: u32 = 30;

const POINT_BITS: u32 = 128;
const SHOWN_DIGITS: u32 = 7;

const UNFUSED: &str = "this is about the code with no operations fused: compile C or C++ with \
    -ffp-contract=off, and in Go put each product in a conversion such as float64(x*y)";

pub struct Request<'a> {
    pub claim: &'a Claim,
    pub provenance: &'a Provenance,
    pub goal: Goal,
    /// Whether the remark on decimals makes the claim an error.
    pub is_strict: bool,
    /// Is told how many floats have been run, and how many are planned.
    pub on_progress: &'a dyn Fn(u64, u64),
}

pub fn decide(request: &Request, should_stop: &dyn Fn() -> bool) -> Outcome {
    let mut outcome = search_for(request, should_stop);
    let reason = outcome
        .unread
        .and_then(|number| request.provenance.unread.get(number));
    if let Some((message, reason)) = outcome.message.as_mut().zip(reason) {
        *message += &format!(": {reason}");
    }
    if outcome.evidence.is_none() {
        return outcome;
    }
    let on_doubles = remark_on_doubles(request.claim, real_goal(request), &outcome, should_stop);
    if let Some(remark) = on_doubles.as_ref().filter(|_| request.is_strict) {
        let verdict = outcome.verdict;
        let message = format!("{verdict} as written, which --strict does not accept: {remark}");
        return Outcome::without_proof(Verdict::Error, message);
    }
    let on_fusing = request.provenance.may_fuse.then(|| UNFUSED.into());
    let on_exception = remark_on_exception(request.claim, &outcome);
    let parts = [outcome.message, on_exception, on_doubles, on_fusing]
        .into_iter()
        .flatten();
    outcome.message = parts.reduce(|message, remark| format!("{message}; {remark}"));
    outcome
}

fn search_for(request: &Request, should_stop: &dyn Fn() -> bool) -> Outcome {
    if request.claim.problem.input.is_some() {
        return round_off::decide(
            request.claim,
            request.goal,
            should_stop,
            request.on_progress,
        );
    }
    search::decide(request.claim, real_goal(request), should_stop)
}

fn real_goal(request: &Request) -> search::Goal {
    match request.goal {
        Goal::Check => search::Goal::Check,
        Goal::Bound { bits } => search::Goal::Bound {
            bits: bits.unwrap_or(USUAL_BITS),
        },
    }
}

/// Code often has a branch for the very point where f is 0/0. No theorem speaks of that branch.
fn remark_on_exception(claim: &Claim, outcome: &Outcome) -> Option<String> {
    let mut expressions = claim.problem.approximation.expressions();
    expressions.find(|expr| expr.has_part(|part| matches!(part, Expr::Branch(_))))?;
    let evidence = outcome.evidence.as_ref()?;
    let trace = Trace::of_replayed(&evidence.bytes, &evidence.theorem);
    let error = ErrorFunction::new(&claim.problem);
    let mut exceptions = trace.pieces().iter().filter(|piece| piece.role.excepted);
    exceptions.find_map(|piece| {
        let x = Interval::exactly(piece.centre.value(), POINT_BITS);
        error.function.at(&x).err()?;
        let [at, value] = [&x, &error.approximation.at(&x).ok()?]
            .map(|u| Decimal::approximate(u, SHOWN_DIGITS).text(Notation::Significant));
        Some(format!(
            "f is undefined at x = {at}, so the value that p has there, {value}, is not checked \
             (give f a branch for that point to check it)"
        ))
    })
}
