//! A polynomial's coefficients as they were written, for a table.

use std::collections::BTreeMap;

use crate::statement::{Expr, Operator};

/// A shorter polynomial reads well enough on a line.
const FEWEST_TERMS: usize = 4;

/// The sum of each coefficient times its power of the argument.
pub struct Coefficients<'a> {
    pub argument: &'a Expr,
    pub by_power: Powers,
}

type Powers = BTreeMap<u32, Expr>;

impl Coefficients<'_> {
    /// None unless the coefficients can be read off without multiplying out or adding up.
    pub fn of(polynomial: &Expr) -> Option<Coefficients<'_>> {
        let mut arguments = [Some(&Expr::X), horner_argument(polynomial)]
            .into_iter()
            .flatten();
        arguments.find_map(|argument| {
            let by_power = powers(polynomial, argument)?;
            (by_power.len() >= FEWEST_TERMS).then_some(Coefficients { argument, by_power })
        })
    }
}

/// The t of `c + t*(...)` or of `t*(...)`.
fn horner_argument(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Binary(Operator::Add, _, rest) => horner_argument(rest),
        Expr::Binary(Operator::Mul, argument, _) => Some(argument),
        _ => None,
    }
}

fn powers(expr: &Expr, argument: &Expr) -> Option<Powers> {
    let monomial = |power| Some(Powers::from([(power, Expr::integer(1))]));
    let constant = || Some(Powers::from([(0, expr.clone())]));
    match expr {
        _ if expr == argument => monomial(1),
        _ if is_constant(expr) => constant(),
        Expr::Neg(inner) => Some(mapped(powers(inner, argument)?, negated)),
        Expr::Binary(operator, left, right) => match (operator, &**right) {
            (Operator::Pow, Expr::Literal(power)) if **left == *argument => {
                monomial(power.to_string().parse().ok()?)
            }
            (Operator::Add, _) => sum(powers(left, argument)?, powers(right, argument)?),
            (Operator::Sub, _) => {
                let subtracted = mapped(powers(right, argument)?, negated);
                sum(powers(left, argument)?, subtracted)
            }
            (Operator::Mul, _) => product(powers(left, argument)?, powers(right, argument)?),
            (Operator::Div, divisor) if is_constant(divisor) => {
                let divided = |c| Expr::binary(Operator::Div, c, divisor.clone());
                Some(mapped(powers(left, argument)?, divided))
            }
            _ => None,
        },
        _ => None,
    }
}

fn is_constant(expr: &Expr) -> bool {
    match expr {
        Expr::Literal(_) | Expr::Pi => true,
        Expr::Neg(inner) | Expr::Call(_, inner) => is_constant(inner),
        Expr::Binary(_, left, right) => is_constant(left) && is_constant(right),
        _ => false,
    }
}

fn mapped(powers: Powers, change: impl Fn(Expr) -> Expr) -> Powers {
    let changed = |(power, coefficient)| (power, change(coefficient));
    powers.into_iter().map(changed).collect()
}

fn negated(coefficient: Expr) -> Expr {
    match coefficient {
        Expr::Neg(inner) => *inner,
        other => other.negated(),
    }
}

fn sum(mut all: Powers, more: Powers) -> Option<Powers> {
    let count = all.len() + more.len();
    all.extend(more);
    (all.len() == count).then_some(all)
}

fn product(left: Powers, right: Powers) -> Option<Powers> {
    let (mut single, many) = match left.len() {
        1 => (left, right),
        _ => (right, left),
    };
    let (shift, factor) = single.pop_first().filter(|_| single.is_empty())?;
    let one = Expr::integer(1);
    let times = |(power, coefficient): (u32, Expr)| {
        let product = match (factor == one, coefficient == one) {
            (true, _) => coefficient,
            (_, true) => factor.clone(),
            _ => Expr::binary(Operator::Mul, factor.clone(), coefficient),
        };
        Some((power.checked_add(shift)?, product))
    };
    many.into_iter().map(times).collect()
}
