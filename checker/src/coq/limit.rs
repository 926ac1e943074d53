//! A point where the error is 0/0. CoqInterval cannot cancel it, so the error is rewritten as one
//! quotient, and close to the point is bounded by a quotient of derivatives.

use dashu::integer::IBig;
use dashu::rational::RBig;

use super::domain::Domain;
use super::refusal::Refusal;
use crate::numeric::{Interval, rational};
use crate::statement::{Bound, Expr, Function, Operator, PlainProblem};
use crate::taylor::Term;
use crate::trace::{Conclusion, Trace};

pub const LEMMAS: &str = include_str!("limit.v");

/// The neighbourhood is at least and at most this many halvings narrower than the interval.
const HALVINGS: (i64, i64) = (6, 200);
/// A quotient of derivatives strays further from the limit than the error does.
const STRAYING: usize = 16;
/// In nodes. Nested quotients double in size at each level when they are put over one divisor.
const LARGEST_DIVISOR: usize = 2_000;

pub struct Limit {
    pub centre: RBig,
    /// The neighbourhood's ends, on the sides where the interval continues.
    pub before: Option<RBig>,
    pub after: Option<RBig>,
    /// The error is top/bottom, and both are smooth at the centre.
    pub top: Expr,
    pub bottom: Expr,
    /// How many halvings of the interval lead down to the neighbourhood.
    pub halvings: i64,
}

impl Limit {
    pub fn of(
        trace: &Trace,
        problem: &PlainProblem,
        domain: &Domain,
    ) -> Result<Option<Limit>, Refusal> {
        let pieces = trace.pieces().iter().filter(|piece| piece.role.excepted);
        let mut centres: Vec<_> = pieces.map(|piece| piece.centre.value()).collect();
        centres.dedup();
        let centre = match &centres[..] {
            [] => return Ok(None),
            [centre] => centre.clone(),
            [one, other, ..] => {
                return Err(format!(
                    "the error is 0/0 at x = {one} and at x = {other}, and only one such point \
                     is supported; split the interval"
                ));
            }
        };
        let bits = 2 * domain.0.bits() + 4 * HALVINGS.1 as u32;
        let point = Interval::exactly(centre.clone(), bits);
        let error = error_of(problem);
        let refusal = |why: &str| format!("the error is 0/0 at x = {centre}, and {why}");
        let (top, bottom) = quotient(&error, &point).map_err(|why| refusal(&why))?;
        let has_before = domain.0.lower().below(&point);
        let has_after = point.below(&domain.0.upper());
        let sides = [
            (has_before, domain.0.lower()),
            (has_after, domain.0.upper()),
        ];
        let ends: Vec<_> = sides.into_iter().filter(|s| s.0).map(|s| s.1).collect();
        let size = neighbourhood(trace, &error, &point, &ends)
            .ok_or_else(|| refusal("its limit is too close to the bound"))?;
        let radius = rational::dyadic(IBig::ONE, size);
        Ok(Some(Limit {
            before: has_before.then(|| &centre - &radius),
            after: has_after.then(|| &centre + &radius),
            halvings: domain.0.width_size() - size,
            bottom: bottom.unwrap_or_else(|| Expr::integer(1)),
            top,
            centre,
        }))
    }
}

fn error_of(problem: &PlainProblem) -> Expr {
    let (f, p) = (problem.function.clone(), problem.approximation.clone());
    let difference = Expr::binary(Operator::Sub, p, f.clone());
    match problem.relative {
        true => Expr::binary(Operator::Div, difference, f),
        false => difference,
    }
}

fn times(one: Expr, other: Option<Expr>) -> Expr {
    match other {
        Some(other) => Expr::binary(Operator::Mul, one, other),
        None => one,
    }
}

fn product(one: Option<Expr>, other: Option<Expr>) -> Option<Expr> {
    match one {
        Some(one) => Some(times(one, other)),
        None => other,
    }
}

/// A dividend, and a divisor unless that is 1.
type Quotient = (Expr, Option<Expr>);

/// The expression as a quotient in which nothing divides by zero at `point`.
fn quotient(expr: &Expr, point: &Interval) -> Result<Quotient, Refusal> {
    let is_clear = |part: &Expr| Term::new(part).at(point).is_ok_and(|v| v.excludes_zero());
    let whole = |part| match quotient(part, point)? {
        (_, None) => Ok(()),
        _ => Err(format!("it arises inside {expr}")),
    };
    let corner = || Err(format!("{expr} may have no derivative there"));
    match expr {
        Expr::Literal(_)
        | Expr::X
        | Expr::Pi
        | Expr::Named(_)
        | Expr::Branch(_)
        | Expr::Undefined
        | Expr::Round(..) => {}
        Expr::Neg(u) => {
            let (top, bottom) = quotient(u, point)?;
            return Ok((top.negated(), bottom));
        }
        Expr::Call(function, u) => {
            whole(u)?;
            let has_corner = matches!(function, Function::Sqrt | Function::Cbrt | Function::Abs);
            if has_corner && !is_clear(u) {
                return corner();
            }
        }
        Expr::Binary(Operator::Pow, u, v) => {
            whole(u).and(whole(v))?;
            let is_natural = |n: &RBig| n.is_int() && *n >= RBig::ZERO;
            if !is_clear(u) && !Term::new(v).fraction().is_some_and(is_natural) {
                return corner();
            }
        }
        Expr::Binary(operator, u, v) => {
            let ((a, b), (c, d)) = (quotient(u, point)?, quotient(v, point)?);
            if b.iter().chain(&d).map(Expr::nodes).sum::<usize>() > LARGEST_DIVISOR {
                return Err("it is too large when written as one quotient".into());
            }
            return Ok(match operator {
                Operator::Mul => (Expr::binary(Operator::Mul, a, c), product(b, d)),
                Operator::Div if d.is_none() && is_clear(v) => {
                    (Expr::binary(Operator::Div, a, c), b)
                }
                Operator::Div if b == d => (a, Some(c)),
                Operator::Div => (times(a, d), Some(times(c, b))),
                _ if b == d => (Expr::binary(*operator, a, c), b),
                _ => {
                    let top = Expr::binary(*operator, times(a, d.clone()), times(c, b.clone()));
                    (top, product(b, d))
                }
            });
        }
    }
    Ok((expr.clone(), None))
}

/// The size of a radius within which the error moves far less than its limit has room for.
fn neighbourhood(trace: &Trace, error: &Expr, centre: &Interval, ends: &[Interval]) -> Option<i64> {
    let value = |expr| Term::new(expr).constant(centre.bits()).ok();
    let (low, high) = match &trace.conclusion {
        Conclusion::Proved { bound, .. } | Conclusion::Refuted { bound, .. } => match bound {
            Bound::Magnitude(high) => (-&value(high)?, value(high)?),
            Bound::Range(low, high) => (value(low)?, value(high)?),
        },
        Conclusion::Bounded { upper, .. } => (-&value(upper)?, value(upper)?),
    };
    let error = Term::new(error);
    let widest = ends.iter().map(|end| centre.gap_to(end).size()).min()?;
    let is_calm = |size: i64, end: &Interval| {
        let sign = if centre.below(end) { 1 } else { -1 };
        let at = |size| error.at(&(centre + &Interval::dyadic(sign, size, 64))).ok();
        let limit = at(size - 16)?;
        let room = (&high - &limit).min(&limit - &low);
        let stays = |size| Some((&at(size)? - &limit).abs().times(STRAYING).below(&room));
        Some(stays(size)? && stays(size - 1)?)
    };
    let mut sizes = (HALVINGS.0..HALVINGS.1).map(|halvings| widest - halvings);
    sizes.find(|size| ends.iter().all(|end| is_calm(*size, end) == Some(true)))
}
