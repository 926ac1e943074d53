//! The value of an expression at a point (rule V1).

use super::fault::{Fault, FaultKind, call_fault, is_moderate, power_fault};
use super::series::Series;
use super::term::{Rules, Shape, Term};
use crate::numeric::elementary::{self, monotonic};
use crate::numeric::{Interval, float};
use crate::statement::{Format, Function, Operator};

/// From 2^this on, format 2 takes tanh from its negative side, where exp does not overflow.
const TANH_REACH: i64 = 23;

type Value<'a> = Result<Interval, Fault<'a>>;

impl<'a> Term<'a> {
    pub fn constant(&'a self, bits: u32) -> Value<'a> {
        self.at(&Interval::dyadic(0, 0, bits))
    }

    pub fn at(&'a self, x: &Interval) -> Value<'a> {
        self.value(x, &mut vec![None; self.names.len()])
    }

    fn value(&'a self, x: &Interval, named: &mut [Option<Value<'a>>]) -> Value<'a> {
        let value = match &self.shape {
            Shape::Fraction(value) => Ok(Interval::exactly(value.clone(), x.bits())),
            Shape::X => Ok(x.clone()),
            Shape::Pi => Ok(elementary::pi(x.bits())),
            Shape::Undefined => Err(FaultKind::Unreadable),
            Shape::Neg(u) => Ok(-&u.value(x, named)?),
            Shape::Call(function, u) => call(*function, u.value(x, named)?, self.rules),
            Shape::Binary(operator, u, v) => {
                apply(*operator, &u.value(x, named)?, &v.value(x, named)?)
            }
            Shape::Round(format, u) => round(*format, &u.value(x, named)?),
            Shape::Named(place, value) => {
                let known = named[*place]
                    .take()
                    .unwrap_or_else(|| value.value(x, named));
                return named[*place].insert(known).clone();
            }
            Shape::Branch(operands) => {
                let [a, b, u, v] = &**operands;
                match is_taken(&(&a.value(x, named)? - &b.value(x, named)?)) {
                    Some(is_taken) => return if is_taken { u } else { v }.value(x, named),
                    None => Err(FaultKind::Branch),
                }
            }
        };
        match value {
            Ok(value) if is_moderate(&value) => Ok(value),
            Ok(_) => Err(self.fault(FaultKind::Magnitude)),
            Err(kind) => Err(self.fault(kind)),
        }
    }

    /// The value whose sign this operation turns on, if it is a branch or an absolute value.
    pub fn condition(&'a self, x: &Interval) -> Option<Interval> {
        match &self.shape {
            Shape::Branch(operands) => Some(&operands[0].at(x).ok()? - &operands[1].at(x).ok()?),
            Shape::Call(Function::Abs, u) => u.at(x).ok(),
            _ => None,
        }
    }

    /// What this operation divides by at x, if it is a division of any kind.
    pub fn divisor(&'a self, x: &Interval) -> Option<Interval> {
        match &self.shape {
            Shape::Binary(Operator::Div, _, v) => v.at(x).ok(),
            Shape::Binary(Operator::Pow, u, v) if v.at(x).ok()?.is_negative() => u.at(x).ok(),
            Shape::Call(Function::Tan, u) => Some(elementary::sin_cos(&u.at(x).ok()?).1),
            _ => None,
        }
    }

    /// The dividend and the divisor at x.
    pub fn as_quotient(&'a self, x: &Interval) -> Option<(Interval, Interval)> {
        let dividend = match &self.shape {
            Shape::Binary(Operator::Div, u, _) => u.at(x).ok()?,
            Shape::Call(_, u) => elementary::sin_cos(&u.at(x).ok()?).0,
            _ => x.int(1),
        };
        Some((dividend, self.divisor(x)?))
    }
}

/// Whether a < b, from an interval with the sign of a - b.
pub(super) fn is_taken(sign: &Interval) -> Option<bool> {
    (sign.is_negative() || sign.is_nonnegative()).then(|| sign.is_negative())
}

fn round(format: Format, u: &Interval) -> Result<Interval, FaultKind> {
    float::round(format, u).ok_or_else(|| match float::surely_overflows(format, u) {
        true => FaultKind::Undefined,
        false => FaultKind::Domain,
    })
}

fn call(function: Function, u: Interval, rules: Rules) -> Result<Interval, FaultKind> {
    match (function, rules) {
        (Function::Acos, Rules::Format2) if (&u - &u.int(1)).is_zero() => return Ok(u.int(0)),
        (Function::Tanh, Rules::Format2) if u.int(1 << TANH_REACH).at_most(&u) => {
            return call(function, -&u, rules).map(|value| -&value);
        }
        _ => {}
    }
    let u = Series::new(vec![u], 1);
    let value = u
        .call(function)
        .ok_or_else(|| call_fault(function, u.value()));
    Ok(value?.term(0))
}

fn apply(operator: Operator, u: &Interval, v: &Interval) -> Result<Interval, FaultKind> {
    match operator {
        Operator::Add => Ok(u + v),
        Operator::Sub => Ok(u - v),
        Operator::Mul => Ok(u * v),
        Operator::Div if v.is_zero() => Err(FaultKind::ZeroDivisor),
        Operator::Div => u.div(v).ok_or(FaultKind::Divisor),
        Operator::Pow => match v.small_integer() {
            Some(n @ 0..) => Ok(integer_power(u, n)),
            Some(n) => apply(Operator::Div, &u.int(1), &integer_power(u, -n)),
            None => monotonic(u, |base| elementary::pow(base, v)).ok_or_else(|| power_fault(u, v)),
        },
    }
}

fn integer_power(u: &Interval, n: i64) -> Interval {
    match n {
        0 => u.int(1),
        1 => u.clone(),
        _ if n % 2 == 0 => integer_power(&u.square(), n / 2),
        _ => &integer_power(&u.square(), n / 2) * u,
    }
}
