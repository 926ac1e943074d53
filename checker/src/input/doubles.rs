//! Decimals that are probably doubles as a program printed them.

use std::ops::RangeInclusive;

use super::formula::fits_in_bits;
use crate::statement::limits::{DEPTH, NODES};
use crate::statement::{Bound, Claim, Expr, Function, Literal};

/// From `%.15g` to the `%.20e` of fdlibm.
const PRINTED_DIGITS: RangeInclusive<usize> = 15..=21;

/// The claim with `double` around the decimals of its approximation, if one of them looks like a
/// printed double and the result stays within the limits. Shorter decimals are rounded along with
/// it, as a compiler would.
pub fn with_decimals_as_doubles(claim: &Claim) -> Option<Claim> {
    let mut rounded = claim.clone();
    let mut looks_printed = false;
    let mut waiting = vec![(&mut rounded.problem.approximation, 1)];
    while let Some((expr, depth)) = waiting.pop() {
        match expr {
            Expr::Literal(literal) => {
                let Some(digits) = digits_of_inexact_double(literal) else {
                    continue;
                };
                if depth == DEPTH {
                    return None;
                }
                looks_printed |= PRINTED_DIGITS.contains(&digits);
                *expr = Expr::call(Function::Double, expr.clone());
            }
            Expr::Call(Function::Double | Function::Single, _) => {}
            Expr::Neg(inner) | Expr::Call(_, inner) => waiting.push((inner, depth + 1)),
            Expr::Binary(_, left, right) => {
                waiting.extend([(&mut **left, depth + 1), (right, depth + 1)])
            }
            Expr::X | Expr::Pi => {}
        }
    }
    (looks_printed && claim_nodes(&rounded) <= NODES).then_some(rounded)
}

/// The significant digits of a decimal that could stand for a double, but is not exactly one.
fn digits_of_inexact_double(literal: &Literal) -> Option<usize> {
    // A long integer is the numerator of an exact fraction.
    let is_integer = literal.point == 0 && literal.exponent == 0;
    if literal.hexadecimal || is_integer {
        return None;
    }
    let digits = u128::try_from(&literal.digits).ok()?.checked_ilog10()? as usize + 1;
    let magnitude = digits as i32 - literal.point as i32 + literal.exponent;
    let could_be_double = digits <= *PRINTED_DIGITS.end() && magnitude.abs() <= f64::MAX_10_EXP;
    (could_be_double && !fits_in_bits(literal, 53)).then_some(digits)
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
