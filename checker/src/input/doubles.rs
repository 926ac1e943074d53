//! Decimals that are probably doubles as a program printed them.

use std::ops::RangeInclusive;

use super::formula::fits_in_bits;
use crate::statement::limits::{DEPTH, NODES};
use crate::statement::{Bound, Claim, Expr, Function, Literal, Program};

/// From `%.15g` to the `%.20e` of fdlibm.
const PRINTED_DIGITS: RangeInclusive<usize> = 15..=21;

/// The claim with `double` around the decimals of its approximation, if one of them looks like a
/// printed double and the result stays within the limits. Shorter decimals are rounded along with
/// it, as a compiler would.
pub fn with_decimals_as_doubles(claim: &Claim) -> Option<Claim> {
    let mut rounded = claim.clone();
    let mut looks_printed = false;
    let Program { values, result } = &mut rounded.problem.approximation;
    let roots = values.iter_mut().map(|(_, value)| value).chain([result]);
    let mut waiting: Vec<_> = roots.map(|root| (root, 1)).collect();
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
            _ => waiting.extend(expr.operands_mut().map(|operand| (operand, depth + 1))),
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
        Some(Bound::Magnitude(magnitude)) => Expr::nodes(magnitude),
        Some(Bound::Range(low, high)) => Expr::nodes(low) + Expr::nodes(high),
    };
    let ends = problem
        .intervals
        .iter()
        .flat_map(|(start, end)| [start, end])
        .flatten();
    let programs = problem.programs();
    bound
        + ends
            .map(Expr::nodes)
            .chain(programs.map(Program::nodes))
            .sum::<usize>()
}
