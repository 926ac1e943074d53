//! The value of a program and of the error at a point, or over an interval of points (V1-V3).

use crate::{Checked, Frame, Function, Node, Operands, Operator, Program, Real, Reason, Trace};
use crate::{Series, Unit, elementary, ensure, expansion::Mode, expansion::branch};

pub fn evaluate(program: &Program, x: &Real) -> Checked<Real> {
    program.fold(|node, next| apply(node, next, x))
}

pub fn apply(node: &Node, next: Operands<Checked<Real>>, x: &Real) -> Checked<Real> {
    let frame = || Frame::new(&[x.clone(), x.int(0)], &x.int(0), 1, Mode::default());
    let pow = |at: Frame, u, v| at.pow(at.constant(u)?, at.constant(v)?);
    let call = |g: &Function, u| Ok(Series::new(vec![u], 1).call(*g)?.term(0));
    let value = match node {
        Node::Literal(literal) => Real::literal(literal, x.bits),
        Node::X => x.clone(),
        Node::Pi => elementary::pi(x)?,
        Node::Neg => next()?.neg(),
        Node::Name(_) | Node::Recall(_) => next()?,
        Node::Undefined => Err(Reason::Unreadable)?,
        Node::Round(format) => format.round(&next()?)?,
        Node::Branch => branch(&next()?.sub(&next()?), next(), next()).ok_or(Reason::Branch)??,
        Node::Binary(operator) => match (operator, next()?, next()?) {
            (Operator::Add, u, v) => u.add(&v),
            (Operator::Sub, u, v) => u.sub(&v),
            (Operator::Mul, u, v) => u.mul(&v),
            (Operator::Div, u, v) => ensure(!v.is_zero(), Reason::Undefined).and(u.div(&v))?,
            (Operator::Pow, u, v) if u.is_zero() && v.is_negative() => Err(Reason::Undefined)?,
            (Operator::Pow, u, v) => pow(frame()?, u, v)?.range(),
        },
        Node::Call(function) => match (function, next()?) {
            (Function::Sqrt, u) if u.is_negative() => Err(Reason::Undefined)?,
            (Function::Sqrt, u) => elementary::monotonic(&u, Real::sqrt)?,
            (Function::Acos, u) if u.whole() == Some(1) => u.int(0),
            (Function::Tanh, u) if u.int(1 << 23).at_most(&u) => call(function, u.neg())?.neg(),
            (_, u) => call(function, u)?,
        },
    };
    value.check_magnitude().and(Ok(value))
}

impl Trace {
    pub fn error_at(&self, x: &Real) -> Checked<Real> {
        let f = evaluate(&self.function, x)?;
        self.in_units(&evaluate(&self.approximation, x)?.sub(&f), &Ok(f), x)
    }

    /// V3: the error, from p - f. Not every unit needs f.
    pub fn in_units(&self, difference: &Real, f: &Checked<Real>, x: &Real) -> Checked<Real> {
        let over = |w: Real| {
            ensure(!(w.is_zero() && difference.is_zero()), Reason::Undefined)?;
            difference.div(&w)
        };
        match &self.unit {
            Unit::Absolute => Ok(difference.clone()),
            Unit::Relative => over(f.clone()?),
            Unit::Weighted(weight) => over(evaluate(weight, x)?),
            Unit::Ulp(format) => {
                let over = |f: Real| difference.times_two_to(-format.last_place(&f));
                f.clone().map(|f| over(f.abs().lower()).hull(&over(f)))
            }
        }
    }
}
