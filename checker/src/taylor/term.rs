//! An expression made ready for evaluation, and its value at a point.

use std::rc::Rc;

use dashu::base::BitTest;
use dashu::rational::RBig;

use super::Series;
use crate::numeric::elementary::{self, monotonic};
use crate::numeric::{Interval, rational};
use crate::statement::{Expr, Function, Operator};

/// An expression with its rational constants worked out once.
#[derive(Debug)]
pub struct Term<'a> {
    pub source: &'a Expr,
    pub(super) shape: Shape<'a>,
}

#[derive(Debug)]
pub(super) enum Shape<'a> {
    Fraction(Rc<RBig>),
    X,
    Pi,
    Undefined,
    Neg(Box<Term<'a>>),
    Binary(Operator, Box<Term<'a>>, Box<Term<'a>>),
    Call(Function, Box<Term<'a>>),
}

/// (term - offset)/divisor stands under a square root, up to its sign. Half powers have such a root,
/// and so do acos and acosh (rule E6).
#[derive(Clone, Copy)]
pub struct Radicand<'a> {
    pub term: &'a Term<'a>,
    pub offset: i64,
    pub divisor: i64,
}

/// Why an evaluation failed, and in which sub-expression.
#[derive(Clone, Copy, Debug)]
pub struct Fault<'a> {
    pub kind: FaultKind,
    pub site: &'a Term<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// The argument is certainly outside the domain.
    Undefined,
    /// The argument may be outside the domain.
    Domain,
    /// The divisor is exactly zero.
    ZeroDivisor,
    /// The divisor may be zero.
    Divisor,
    /// A pole at the centre certainly stays.
    Pole,
    /// A pole at the centre may cancel, but not exactly in this arithmetic.
    InexactZero,
    /// A zero at the centre has a higher order than the series has terms, or no whole order.
    Exhausted,
    /// A value is past the limit on magnitudes.
    Magnitude,
}

impl<'a> Term<'a> {
    pub fn new(source: &'a Expr) -> Term<'a> {
        let shape = match source {
            Expr::Literal(literal) => Shape::Fraction(rational::of_literal(literal).into()),
            Expr::X => Shape::X,
            Expr::Named(_) | Expr::Branch(_) | Expr::Undefined | Expr::Round(..) => {
                Shape::Undefined
            }
            Expr::Pi => Shape::Pi,
            Expr::Neg(u) => Shape::Neg(Term::new(u).into()),
            Expr::Binary(operator, u, v) => {
                Shape::Binary(*operator, Term::new(u).into(), Term::new(v).into())
            }
            Expr::Call(function, u) => Shape::Call(*function, Term::new(u).into()),
        };
        let folded = shape.folded().filter(rational::stays_exact);
        let shape = folded.map_or(shape, |value| Shape::Fraction(value.into()));
        Term { source, shape }
    }

    /// The value, if this is a fraction that replay keeps exact.
    pub fn fraction(&self) -> Option<&RBig> {
        match &self.shape {
            Shape::Fraction(value) if rational::stays_exact(value) => Some(value),
            _ => None,
        }
    }

    /// An upper bound of the degree, if this is written as a polynomial.
    pub fn degree(&self) -> Option<usize> {
        let constant = |term: &Term| (term.degree()? == 0).then_some(0);
        match &self.shape {
            Shape::Fraction(_) | Shape::Pi => Some(0),
            Shape::X => Some(1),
            Shape::Undefined => None,
            Shape::Neg(u) => u.degree(),
            Shape::Call(_, u) => constant(u),
            Shape::Binary(Operator::Add | Operator::Sub, u, v) => {
                Some(u.degree()?.max(v.degree()?))
            }
            Shape::Binary(Operator::Mul, u, v) => u.degree()?.checked_add(v.degree()?),
            Shape::Binary(Operator::Div, u, v) => constant(v).and(u.degree()),
            Shape::Binary(Operator::Pow, u, v) => match v.fraction().and_then(small_integer) {
                Some(n @ 0..) => u.degree()?.checked_mul(n as usize),
                _ => constant(u).and(constant(v)),
            },
        }
    }

    pub(super) fn fault(&'a self, kind: FaultKind) -> Fault<'a> {
        Fault { kind, site: self }
    }

    pub fn constant(&'a self, bits: u32) -> Result<Interval, Fault<'a>> {
        self.at(&Interval::dyadic(0, 0, bits))
    }

    pub fn at(&'a self, x: &Interval) -> Result<Interval, Fault<'a>> {
        let value = match &self.shape {
            Shape::Fraction(value) => Interval::exactly(value.clone(), x.bits()),
            Shape::X => x.clone(),
            Shape::Undefined => return Err(self.fault(FaultKind::Undefined)),
            Shape::Pi => elementary::pi(x.bits()),
            Shape::Neg(u) => -&u.at(x)?,
            Shape::Call(function, u) => {
                let u = Series::new(vec![u.at(x)?], 1);
                let fault = || self.fault(call_fault(*function, u.value()));
                u.call(*function).ok_or_else(fault)?.term(0)
            }
            Shape::Binary(operator, u, v) => {
                apply(*operator, &u.at(x)?, &v.at(x)?).map_err(|kind| self.fault(kind))?
            }
        };
        match is_moderate(&value) {
            true => Ok(value),
            false => Err(self.fault(FaultKind::Magnitude)),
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

    /// The square roots in this term whose arguments vary.
    pub fn radicands(&'a self) -> Vec<Radicand<'a>> {
        let is_half = |v: &Term| v.fraction().is_some_and(|a| *a.denominator() == 2u8.into());
        let (own, mut inner) = match &self.shape {
            Shape::Fraction(_) | Shape::X | Shape::Pi | Shape::Undefined => return Vec::new(),
            Shape::Call(Function::Sqrt, u) => (Some((u, 0, 1)), u.radicands()),
            Shape::Call(Function::Acos | Function::Acosh, u) => (Some((u, 1, 2)), u.radicands()),
            Shape::Neg(u) | Shape::Call(_, u) => (None, u.radicands()),
            Shape::Binary(operator, u, v) => {
                let own = (*operator == Operator::Pow && is_half(v)).then_some((u, 0, 1));
                (own, [u.radicands(), v.radicands()].concat())
            }
        };
        let own = own.filter(|(term, ..)| term.degree() != Some(0));
        inner.extend(own.map(|(term, offset, divisor)| Radicand {
            term,
            offset,
            divisor,
        }));
        inner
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

impl Shape<'_> {
    fn folded(&self) -> Option<RBig> {
        let (operator, u, v) = match self {
            Shape::Neg(u) => return u.fraction().map(|value| -value),
            Shape::Binary(operator, u, v) => (operator, u.fraction()?, v.fraction()?),
            _ => return None,
        };
        match operator {
            Operator::Add => Some(u + v),
            Operator::Sub => Some(u - v),
            Operator::Mul => Some(u * v),
            Operator::Div => (!v.is_zero()).then(|| u / v),
            Operator::Pow => {
                let n = small_integer(v).filter(|_| !u.is_zero())?;
                let length = u.numerator().bit_len().max(u.denominator().bit_len()) as i64;
                (length * n.abs() <= 8_192).then(|| u.pow(n as isize))
            }
        }
    }
}

fn small_integer(value: &RBig) -> Option<i64> {
    let small = value.denominator().is_one() && value.numerator().bit_len() <= 20;
    small.then(|| value.numerator().try_into().ok())?
}

pub(super) fn is_moderate(value: &Interval) -> bool {
    value.is_zero() || value.size().abs() < 1 << 31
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

/// Why a real power of `base` failed.
pub(super) fn power_fault(base: &Interval, exponent: &Interval) -> FaultKind {
    let fractional =
        exponent.size() <= 64 && exponent.upper().floor_in(0) < exponent.lower().ceil_in(0);
    if base.is_negative() && fractional || base.is_zero() && exponent.is_negative() {
        FaultKind::Undefined
    } else if base.is_positive() {
        FaultKind::Magnitude
    } else {
        FaultKind::Domain
    }
}

/// Why a function of `u` failed.
pub(super) fn call_fault(function: Function, u: &Interval) -> FaultKind {
    use Function::*;
    let one = u.int(1);
    let outside = match function {
        Log | Log2 | Log10 => u.is_nonpositive(),
        Log1p => (u + &one).is_nonpositive(),
        Sqrt => u.is_negative(),
        Asin | Acos => one.below(&u.abs()),
        Atanh => one.at_most(&u.abs()),
        Acosh => u.below(&one),
        Double | Single => true,
        Tan => return FaultKind::Divisor,
        _ => return FaultKind::Magnitude,
    };
    if outside {
        FaultKind::Undefined
    } else {
        FaultKind::Domain
    }
}
