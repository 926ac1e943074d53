//! Decimals that are probably doubles as a program printed them.

use std::ops::RangeInclusive;

use super::formula::fits_in_bits;
use crate::claim::{Bound, Claim};
use crate::expr::{Expr, Function, Literal};
use crate::limits::{DEPTH, NODES};

/// From `%.15g` to the `%.20e` of fdlibm.
const PRINTED_DIGITS: RangeInclusive<usize> = 15..=21;

/// The claim with `double` around such decimals in its approximation, if it has any and the result
/// stays within the limits.
pub fn with_decimals_as_doubles(claim: &Claim) -> Option<Claim> {
    let mut rounded = claim.clone();
    let mut changed = false;
    let mut waiting = vec![(&mut rounded.problem.approximation, 1)];
    while let Some((expr, depth)) = waiting.pop() {
        match expr {
            Expr::Literal(literal) if looks_printed(literal) => {
                if depth == DEPTH {
                    return None;
                }
                *expr = Expr::call(Function::Double, expr.clone());
                changed = true;
            }
            Expr::Call(Function::Double | Function::Single, _) => {}
            Expr::Neg(inner) | Expr::Call(_, inner) => waiting.push((inner, depth + 1)),
            Expr::Binary(_, left, right) => {
                waiting.extend([(&mut **left, depth + 1), (right, depth + 1)])
            }
            Expr::Literal(_) | Expr::X | Expr::Pi => {}
        }
    }
    (changed && claim_nodes(&rounded) <= NODES).then_some(rounded)
}

fn looks_printed(literal: &Literal) -> bool {
    // A long integer is the numerator of an exact fraction.
    let is_integer = literal.point == 0 && literal.exponent == 0;
    if literal.hexadecimal || is_integer {
        return false;
    }
    let digits = literal.digits.0.to_string().len();
    let magnitude = digits as i32 - literal.point as i32 + literal.exponent;
    PRINTED_DIGITS.contains(&digits)
        && magnitude.abs() <= f64::MAX_10_EXP
        && !fits_in_bits(literal, 53)
}

fn claim_nodes(Claim { problem, bound }: &Claim) -> usize {
    let bound = match bound {
        None => 0,
        Some(Bound::Magnitude(magnitude)) => node_count(magnitude),
        Some(Bound::Range(low, high)) => node_count(low) + node_count(high),
    };
    let parts = [
        &problem.function,
        &problem.approximation,
        &problem.start,
        &problem.end,
    ];
    bound + parts.into_iter().map(node_count).sum::<usize>()
}

fn node_count(expr: &Expr) -> usize {
    match expr {
        Expr::Literal(_) | Expr::X | Expr::Pi => 1,
        Expr::Neg(inner) | Expr::Call(_, inner) => 1 + node_count(inner),
        Expr::Binary(_, left, right) => 1 + node_count(left) + node_count(right),
    }
}
