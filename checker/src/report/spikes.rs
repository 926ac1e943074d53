//! Spikes that the proof gives no hint of: a loose bound can be proved without ever locating one.

use super::numeric_claim::NumericClaim;
use super::points::constant;
use crate::numeric::{Interval, meter};
use crate::search::{self, Goal};
use crate::statement::{Claim, Expr, Operator};
use crate::taylor::Term;
use crate::trace::Trace;

const MOST_PARTS: usize = 16;
/// For each part, in the meter's units.
const BUDGET: u64 = 100_000_000;
const MOST_HALVINGS: usize = 200;

/// Where each function call, quotient and real power in f and p is largest. A part's enclosures
/// show a spike that the whole error's would drown.
pub fn of_parts(claim: &NumericClaim) -> Vec<Interval> {
    let Some(problem) = claim.trace.problem.plain() else {
        return Vec::new();
    };
    let mut parts = Vec::new();
    collect_parts(&problem.function, &mut parts);
    collect_parts(&problem.approximation, &mut parts);
    let parts = parts.into_iter().map(Term::new);
    let summits = parts.take(MOST_PARTS).map(|part| summit(&part, claim));
    summits.flatten().collect()
}

/// Also says whether the expression depends on x.
fn collect_parts<'a>(expr: &'a Expr, parts: &mut Vec<&'a Expr>) -> bool {
    let (varies, is_part) = match expr {
        Expr::Literal(_) | Expr::Pi | Expr::Undefined => (false, false),
        Expr::X | Expr::Named(_) | Expr::Branch(_) | Expr::Round(..) => (true, false),
        Expr::Neg(u) => (collect_parts(u, parts), false),
        Expr::Call(_, u) => (collect_parts(u, parts), true),
        Expr::Binary(operator, u, v) => {
            let (left, right) = (collect_parts(u, parts), collect_parts(v, parts));
            let is_part = match operator {
                Operator::Div => right,
                Operator::Pow => !matches!(**v, Expr::Literal(_)),
                _ => false,
            };
            (left || right, is_part)
        }
    };
    if varies && is_part {
        parts.push(expr);
    }
    varies
}

/// Follows the half with the larger enclosure until its middle is nearly as large.
fn summit(part: &Term, claim: &NumericClaim) -> Option<Interval> {
    let reach = |x: &Interval| {
        let bits = (x.size() - claim.start.gap_to(&claim.end).size()).clamp(0, 16_384);
        Some(part.at(&x.at(bits as u32 + 256)).ok()?.magnitude())
    };
    let mut range = claim.start.hull(&claim.end);
    let last_reading = meter::reading() + BUDGET;
    for _ in (0..MOST_HALVINGS).take_while(|_| meter::reading() < last_reading) {
        let middle = range.middle();
        let (left, right) = (range.lower().hull(&middle), middle.hull(&range.upper()));
        let (on_left, on_right) = (reach(&left)?, reach(&right)?);
        range = if on_left.below(&on_right) {
            right
        } else {
            left
        };
        if on_left.max(on_right).at_most(&reach(&middle)?.scaled(1)) {
            return claim.contains(&middle).then_some(middle);
        }
    }
    None
}

/// Where the error is largest, by a rough search.
pub fn by_search(claim: &NumericClaim) -> Option<Interval> {
    let unbounded = Claim {
        problem: claim.trace.problem.clone(),
        bound: None,
    };
    let evidence = search::decide(&unbounded, Goal::Bound { bits: 4 }, &|| false).evidence?;
    let (trace, _) = Trace::open(&evidence.bytes).ok()?;
    let peak = constant(&trace.witness()?.point, claim.start.bits())?.middle();
    claim.contains(&peak).then_some(peak)
}
