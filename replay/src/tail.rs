//! The error as one expansion, with exponential factors kept apart from the series (X1-X5).
//! The factors cancel in a relative error, and decay out to infinity.

use crate::expansion::{Expansion, Frame, branch};
use crate::program::Operator::{self, Add, Div, Mul, Pow, Sub};
use crate::program::{Function, Node, Operands};
use crate::{Checked, Program, Real, Reason, elementary, ensure, trace::Trace};

/// exp(exponent) * factor, in this order.
#[derive(Clone)]
struct Product(Expansion, Expansion);

type Joint = ([Expansion; 2], Checked<Real>);

impl Frame {
    /// X5: zero and the error, in the places of f and p. Then the range of f, if it has one.
    pub fn joint_error(&self, trace: &Trace, divided: bool) -> Checked<Joint> {
        let expand = |program: &Program| program.fold(|node, next| self.product(node, next));
        let (f, p) = (expand(&trace.function)?, expand(&trace.approximation)?);
        let f_range = self.joined(f.clone()).and_then(Expansion::finite);
        let error = match (divided, trace.unit.weight()) {
            (false, _) => self.by(Sub, p, f)?,
            (true, None) => self.plus(self.by(Div, p, f)?, -1)?,
            (true, Some(weight)) => self.by(Div, self.by(Sub, p, f)?, expand(weight)?)?,
        };
        let error = self.joined(error)?.finite()?;
        Ok(([self.int(0)?, error], f_range.map(|f| f.span.term(0))))
    }

    fn product(&self, node: &Node, next: Operands<Checked<Product>>) -> Checked<Product> {
        let Product(exponent, factor) = match node {
            Node::Neg => next()?.neg()?,
            Node::Round(_) => next()?,
            Node::Name(_) => next().map(|u| Product(self.tightened(u.0), self.tightened(u.1)))?,
            Node::Binary(operator) => self.by(*operator, next()?, next()?)?,
            Node::Call(function) => self.called(*function, next()?)?,
            Node::Branch => {
                let (a, b, u, v) = (next()?, next()?, next(), next());
                match branch(&self.sign(self.by(Sub, a, b)?.1), &u, &v) {
                    Some(taken) => taken.clone()?,
                    None => self.plain(self.either(self.joined(u?)?, self.joined(v?)?)?)?,
                }
            }
            Node::Literal(_) | Node::X | Node::Pi | Node::Undefined => {
                self.plain(self.apply(node, &mut || self.joined(next()?))?)?
            }
        };
        Ok(Product(self.limited(exponent)?, self.limited(factor)?))
    }

    fn plain(&self, u: Expansion) -> Checked<Product> {
        Ok(Product(self.int(0)?, u))
    }

    /// X1: the product as one expansion. For t in (0, 1] and L >= 16, exp(-L/t) <= exp(-L) t^16.
    fn joined(&self, Product(exponent, factor): Product) -> Checked<Expansion> {
        if exponent.pole == 0 {
            return Ok(self.tightened(self.call(Function::Exp, exponent)?.mul(&factor)?));
        }
        let most = self.tightened(exponent).span.value().upper();
        ensure(self.mode.far && most.at_most(&most.int(-16)), Reason::Pole)?;
        let size =
            self.constant(elementary::monotonic(&most, elementary::exp)?.hull(&most.int(0)))?;
        let decay = self.integer_power(self.t.clone(), 16)?.mul(&size)?;
        decay.mul(&factor)
    }

    /// X2.
    fn by(&self, operator: Operator, u: Product, v: Product) -> Checked<Product> {
        match operator {
            Add => {
                let excess = self.add(v.0.clone(), u.0.neg()?)?;
                let (larger, smaller) = match excess.centre.value().is_positive() {
                    true => (v, Product(excess.neg()?, u.1)),
                    false => (u, Product(excess, v.1)),
                };
                Ok(Product(
                    larger.0,
                    self.add(larger.1, self.joined(smaller)?)?,
                ))
            }
            Sub => self.by(Add, u, v.neg()?),
            Mul => Ok(Product(self.add(u.0, v.0)?, u.1.mul(&v.1)?)),
            Div => Ok(Product(self.add(u.0, v.0.neg()?)?, self.div(u.1, v.1)?)),
            Pow => match self.joined(v)? {
                v if v.pole == 0 && v.span.terms.len() == 1 => {
                    Ok(Product(u.0.mul(&v)?, self.pow(u.1, v)?))
                }
                v => Ok(Product(
                    self.called(Function::Log, u)?.1.mul(&v)?,
                    self.int(1)?,
                )),
            },
        }
    }

    fn plus(&self, u: Product, n: i64) -> Checked<Product> {
        self.by(Add, u, self.plain(self.int(n)?)?)
    }

    /// X3.
    fn called(&self, function: Function, u: Product) -> Checked<Product> {
        let (exp, int) = (
            |u| self.called(Function::Exp, u),
            |n| self.plain(self.int(n)?),
        );
        let by = |operator, u, v| self.by(operator, u, v);
        let halved = |u| by(Div, u, int(2)?);
        match function {
            Function::Exp => Ok(Product(self.joined(u)?, self.int(1)?)),
            Function::Expm1 => self.plus(exp(u)?, -1),
            Function::Exp2 => by(Pow, int(2)?, u),
            Function::Log => self.plain(self.add(u.0, self.call(Function::Log, u.1)?)?),
            Function::Log1p => self.called(Function::Log, self.plus(u, 1)?),
            Function::Sinh => halved(by(Sub, exp(u.clone())?, exp(u.neg()?)?)?),
            Function::Cosh => halved(by(Add, exp(u.clone())?, exp(u.neg()?)?)?),
            Function::Tanh => {
                let divisor = self.plus(exp(by(Mul, u, int(2)?)?)?, 1)?;
                self.plus(by(Div, int(-2)?, divisor)?, 1)
            }
            Function::Erf => self.plus(self.erfc(self.joined(u)?)?.neg()?, 1),
            Function::Erfc => self.erfc(self.joined(u)?),
            Function::Abs if self.sign(u.1.clone()).is_nonnegative() => Ok(u),
            Function::Abs if self.sign(u.1.neg()?).is_nonnegative() => u.neg(),
            Function::Sqrt if self.mode.far && u.1.pole.is_multiple_of(2) => {
                let pole = u.1.pole / 2;
                let root = self.call(function, Expansion { pole: 0, ..u.1 })?;
                Ok(Product(
                    self.div(u.0, self.int(2)?)?,
                    Expansion { pole, ..root },
                ))
            }
            _ => match self.joined(u)? {
                u if function == Function::Atan && u.pole > 0 => self.plain(self.far_atan(u)?),
                u => self.plain(self.call(function, u)?),
            },
        }
    }

    /// atan(u) = pi/2 - atan(1/u) for u > 0, and it is odd.
    fn far_atan(&self, u: Expansion) -> Checked<Expansion> {
        let two = branch(&self.sign(u.clone()), -2, 2).ok_or(Reason::Pole)?;
        let rest = self.call(Function::Atan, self.div(self.int(-1)?, u)?)?;
        self.add(self.div(self.pi()?, self.int(two)?)?, rest)
    }

    /// X4: far from 0, by the asymptotic series. Its remainder is a share of the next term.
    fn erfc(&self, u: Expansion) -> Checked<Product> {
        let (sign, one) = (self.sign(u.clone()), u.span.value().int(1));
        if u.pole == 0 && !one.int(8).at_most(&u.span.value().abs()) {
            return self.plain(self.call(Function::Erfc, u)?);
        } else if sign.is_negative() {
            return self.plus(self.erfc(u.neg()?)?.neg()?, 2);
        }
        ensure(sign.is_positive(), Reason::Pole)?;
        let square = self.integer_power(u.clone(), 2)?;
        let ratio = self.div(self.int(-1)?, square.mul(&self.int(2)?)?)?;
        let mut series = self.constant(one.hull(&one.int(0)))?;
        for k in (0..self.t.span.known as i64).rev() {
            series = self.add(
                series.mul(&ratio.mul(&self.int(2 * k + 1)?)?)?,
                self.int(1)?,
            )?;
        }
        let root_pi = self.call(Function::Sqrt, self.pi()?)?;
        Ok(Product(square.neg()?, self.div(series, u.mul(&root_pi)?)?))
    }
}

impl Product {
    fn neg(self) -> Checked<Product> {
        Ok(Product(self.0, self.1.neg()?))
    }
}
