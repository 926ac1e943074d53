//! The error as one expansion, with exponential factors kept apart from the series (X1-X5).
//! The factors cancel in a relative error, and decay out to infinity.

use crate::elementary::{exp, monotonic, pi};
use crate::{Checked, Frame, Function, Node, Operands, Operator, Operator::*, Program, Reason};
use crate::{Trace, ensure, expansion::Expansion, expansion::branch, piece::Expanded};

/// An exponent G and a factor U, which stand for exp(G) U.
type Product = (Expansion, Expansion);

fn negated((exponent, factor): Product) -> Checked<Product> {
    Ok((exponent, factor.neg()?))
}

impl Frame {
    /// X5: zero and the error take the places of f and p.
    pub fn joint_error(&self, trace: &Trace, divided: bool) -> Checked<Expanded> {
        let expand = |program: &Program| program.fold(|node, next| self.product(node, next));
        let (f, p) = (expand(&trace.function)?, expand(&trace.approximation)?);
        let f_range = self.joined(f.clone()).and_then(|f| Ok(f.finite()?.range()));
        let error = match (divided, trace.unit.weight()) {
            (false, _) => self.by(Sub, p, f)?,
            (true, None) => self.plus(self.by(Div, p, f)?, -1)?,
            (true, Some(weight)) => self.by(Div, self.by(Sub, p, f)?, expand(weight)?)?,
        };
        Ok((self.int(0)?, self.joined(error)?.finite()?, f_range))
    }

    fn product(&self, node: &Node, next: Operands<Checked<Product>>) -> Checked<Product> {
        let (exponent, factor) = match node {
            Node::Neg => negated(next()?)?,
            Node::Round(_) | Node::Recall(_) => next()?,
            Node::Name(_) => next().map(|(g, u)| (self.tightened(g), self.tightened(u)))?,
            Node::Binary(operator) => self.by(*operator, next()?, next()?)?,
            Node::Call(function) => self.called(*function, next()?)?,
            Node::Branch => {
                let (a, b, u, v) = (next()?, next()?, next(), next());
                match branch(&self.sign(self.by(Sub, a, b)?.1), &u, &v) {
                    Some(taken) => taken.clone()?,
                    None => (self.int(0)?, self.joined(u?)?.or(self.joined(v?)?)?),
                }
            }
            Node::Literal(_) | Node::X | Node::Pi | Node::Undefined => {
                (self.int(0)?, self.apply(node, &mut || Err(Reason::Method))?)
            }
        };
        Ok((self.limited(exponent)?, self.limited(factor)?))
    }

    /// X1: the product as one expansion. For t in (0, 1] and L >= 16, exp(-L/t) <= exp(-L) t^16.
    fn joined(&self, (exponent, factor): Product) -> Checked<Expansion> {
        if exponent.pole == 0 {
            return Ok(self.tightened(self.call(Function::Exp, exponent)?.mul(&factor)?));
        }
        let most = self.tightened(exponent).range().upper();
        ensure(self.mode.far && most.at_most(&most.int(-16)), Reason::Pole)?;
        let size = self.constant(monotonic(&most, exp)?.hull(&most.int(0)))?;
        (self.integer_power(self.t.clone(), 16)?.mul(&size)?).mul(&factor)
    }

    /// X2.
    fn by(&self, operator: Operator, (g, u): Product, (h, v): Product) -> Checked<Product> {
        let sum = |larger, smaller| self.add(larger, self.joined(smaller)?);
        Ok(match operator {
            Add => match self.add(h.clone(), g.neg()?)? {
                d if d.centre.value().is_positive() => (h, sum(v, (d.neg()?, u))?),
                d => (g, sum(u, (d, v))?),
            },
            Sub => self.by(Add, (g, u), (h, v.neg()?))?,
            Mul => (self.add(g, h)?, u.mul(&v)?),
            Div => (self.add(g, h.neg()?)?, self.div(u, v)?),
            Pow => match self.joined((h, v))? {
                a if a.pole == 0 && a.span.terms.len() == 1 => (g.mul(&a)?, self.pow(u, a)?),
                a => (self.called(Function::Log, (g, u))?.1.mul(&a)?, self.int(1)?),
            },
        })
    }

    fn plus(&self, u: Product, n: i64) -> Checked<Product> {
        self.by(Add, u, (self.int(0)?, self.int(n)?))
    }

    /// X3.
    fn called(&self, function: Function, u: Product) -> Checked<Product> {
        use Function::*;
        let plain = |factor| Ok((self.int(0)?, factor));
        let (exp, int) = (|u| self.called(Exp, u), |n| plain(self.int(n)?));
        let half_of = |sign, u, v| self.by(Div, self.by(sign, exp(u)?, exp(v)?)?, int(2)?);
        match function {
            Exp => Ok((self.joined(u)?, self.int(1)?)),
            Expm1 => self.plus(exp(u)?, -1),
            Exp2 => self.by(Pow, int(2)?, u),
            Exp10 => self.by(Pow, int(10)?, u),
            Log => plain(self.add(u.0, self.call(Log, u.1)?)?),
            Log1p => self.called(Log, self.plus(u, 1)?),
            Sinh => half_of(Sub, u.clone(), negated(u)?),
            Cosh => half_of(Add, u.clone(), negated(u)?),
            Tanh => {
                let divisor = self.plus(exp(self.by(Mul, u, int(2)?)?)?, 1)?;
                self.plus(self.by(Div, int(-2)?, divisor)?, 1)
            }
            Erf => self.plus(negated(self.erfc(self.joined(u)?)?)?, 1),
            Erfc => self.erfc(self.joined(u)?),
            Abs if self.sign(u.1.clone()).is_nonnegative() => Ok(u),
            Abs if self.sign(u.1.neg()?).is_nonnegative() => negated(u),
            Sqrt if self.mode.far && u.1.pole.is_multiple_of(2) => {
                let (pole, root) = (u.1.pole / 2, self.call(Sqrt, Expansion { pole: 0, ..u.1 })?);
                Ok((self.div(u.0, self.int(2)?)?, Expansion { pole, ..root }))
            }
            _ => match self.joined(u)? {
                // atan(u) = pi/2 - atan(1/u) for u > 0, and it is odd.
                u if function == Atan && u.pole > 0 => {
                    let two = branch(&self.sign(u.clone()), -2, 2).ok_or(Reason::Pole)?;
                    let angle = self.div(self.constant(pi(&u.range())?)?, self.int(two)?)?;
                    plain(self.add(angle, self.call(Atan, self.div(self.int(-1)?, u)?)?)?)
                }
                u => plain(self.call(function, u)?),
            },
        }
    }

    /// X4: far from 0, by the asymptotic series. Its remainder is a share of the next term.
    fn erfc(&self, u: Expansion) -> Checked<Product> {
        let (sign, one) = (self.sign(u.clone()), u.range().int(1));
        if u.pole == 0 && !one.int(8).at_most(&u.range().abs()) {
            return Ok((self.int(0)?, self.call(Function::Erfc, u)?));
        } else if sign.is_negative() {
            return self.plus(negated(self.erfc(u.neg()?)?)?, 2);
        }
        ensure(sign.is_positive(), Reason::Pole)?;
        let square = self.integer_power(u.clone(), 2)?;
        let ratio = self.div(self.int(-1)?, square.mul(&self.int(2)?)?)?;
        let mut series = self.constant(one.hull(&one.int(0)))?;
        for k in (0..self.t.span.known as i64).rev() {
            let step = ratio.mul(&self.int(2 * k + 1)?)?;
            series = self.add(series.mul(&step)?, self.int(1)?)?;
        }
        let root_pi = self.constant(pi(&one)?.sqrt()?)?;
        Ok((square.neg()?, self.div(series, u.mul(&root_pi)?)?))
    }
}
