//! Expansions with an exponential factor kept apart (rules X1 to X4). The factors cancel in a
//! relative error, and decay out to infinity.

use dashu::integer::IBig;

use super::expansion::{Expansion, Step};
use super::fault::FaultKind;
use super::frame::{Blur, Frame, is_far_out};
use crate::numeric::Interval;
use crate::numeric::elementary::{exp, monotonic};
use crate::statement::{Function, Operator};

/// A factor that decays at infinity counts as this power of t.
const DECAY: i64 = 16;

/// exp(exponent) * factor.
#[derive(Clone)]
pub(super) struct Product {
    /// None stands for 0.
    pub exponent: Option<Expansion>,
    pub factor: Expansion,
}

pub(super) type Made = Result<Product, FaultKind>;

impl Product {
    pub fn plain(factor: Expansion) -> Product {
        Product {
            exponent: None,
            factor,
        }
    }

    pub fn negated(self) -> Made {
        Ok(Product {
            factor: self.factor.negated()?,
            ..self
        })
    }
}

type Exponent = Result<Option<Expansion>, FaultKind>;

fn negated(exponent: Option<Expansion>) -> Exponent {
    exponent.map(|u| u.negated()).transpose()
}

impl Frame {
    /// As one expansion (rule X1).
    pub(super) fn joined(&self, Product { exponent, factor }: Product) -> Step {
        let Some(exponent) = exponent else {
            return Ok(self.tightened(factor));
        };
        if exponent.pole == 0 {
            return Ok(self.tightened(self.mul(&self.call(Function::Exp, exponent)?, &factor)?));
        }
        let pole_fault = exponent.pole_fault();
        let most = self.tightened(exponent).range.value().upper();
        if !self.mode.far || !most.at_most(&most.int(-DECAY)) {
            return Err(pole_fault);
        }
        self.note_blur(Blur::Lasting);
        let size = monotonic(&most, exp).ok_or(FaultKind::Magnitude)?;
        let size = self.constant(size.hull(&most.int(0)))?;
        self.mul(
            &self.mul(&self.integer_power(self.t()?, DECAY)?, &size)?,
            &factor,
        )
    }

    fn sum_of(&self, g: Option<Expansion>, h: Option<Expansion>) -> Exponent {
        match (g, h) {
            (Some(g), Some(h)) => self.add(g, h).map(Some),
            (g, h) => Ok(g.or(h)),
        }
    }

    /// Rule X2.
    pub(super) fn combined(&self, operator: Operator, u: Product, v: Product) -> Made {
        let (exponent, factor) = match operator {
            Operator::Sub => return self.combined(Operator::Add, u, v.negated()?),
            Operator::Add => {
                let excess = self.sum_of(v.exponent.clone(), negated(u.exponent.clone())?)?;
                let (larger, exponent, factor) = match excess {
                    Some(excess) if excess.centre.value().is_positive() => {
                        (v, Some(excess.negated()?), u.factor)
                    }
                    excess => (u, excess, v.factor),
                };
                let smaller = self.joined(Product { exponent, factor })?;
                (larger.exponent, self.add(larger.factor, smaller)?)
            }
            Operator::Mul => (
                self.sum_of(u.exponent, v.exponent)?,
                self.mul(&u.factor, &v.factor)?,
            ),
            Operator::Div => (
                self.sum_of(u.exponent, negated(v.exponent)?)?,
                self.div(u.factor, v.factor)?,
            ),
            Operator::Pow => match self.joined(v)? {
                a if a.pole == 0 && a.range.is_flat() => (
                    u.exponent.map(|g| self.mul(&g, &a)).transpose()?,
                    self.pow(u.factor, a)?,
                ),
                a => {
                    let log = self
                        .called(Function::Log, u)
                        .map_err(FaultKind::uncertain)?;
                    (Some(self.mul(&log.factor, &a)?), self.int(1)?)
                }
            },
        };
        Ok(Product { exponent, factor })
    }

    pub(super) fn plus(&self, u: Product, n: i64) -> Made {
        self.combined(Operator::Add, u, Product::plain(self.int(n)?))
    }

    /// Rule X3.
    pub(super) fn called(&self, function: Function, u: Product) -> Made {
        use Operator::{Add, Div, Mul, Pow, Sub};
        let exp = |u| self.called(Function::Exp, u);
        let int = |n| self.int(n).map(Product::plain);
        let by = |operator, u, v| self.combined(operator, u, v);
        match function {
            Function::Exp => Ok(Product {
                exponent: Some(self.joined(u)?),
                factor: self.int(1)?,
            }),
            Function::Expm1 => self.plus(exp(u)?, -1),
            Function::Exp2 => by(Pow, int(2)?, u),
            Function::Exp10 => by(Pow, int(10)?, u),
            Function::Log => {
                let log = self.call(function, u.factor.finite()?)?;
                Ok(Product::plain(match u.exponent {
                    Some(exponent) => self.add(exponent, log)?,
                    None => log,
                }))
            }
            Function::Log1p => self.called(Function::Log, self.plus(u, 1)?),
            Function::Sinh => by(Div, by(Sub, exp(u.clone())?, exp(u.negated()?)?)?, int(2)?),
            Function::Cosh => by(Div, by(Add, exp(u.clone())?, exp(u.negated()?)?)?, int(2)?),
            Function::Tanh => {
                let divisor = self.plus(exp(by(Mul, u, int(2)?)?)?, 1)?;
                self.plus(by(Div, int(-2)?, divisor)?, 1)
            }
            Function::Erf => self.plus(self.erfc(self.joined(u)?)?.negated()?, 1),
            Function::Erfc => self.erfc(self.joined(u)?),
            Function::Abs if self.sign(u.factor.clone()).is_nonnegative() => Ok(u),
            Function::Abs if self.sign(u.factor.clone()).is_nonpositive() => u.negated(),
            Function::Sqrt if self.mode.far && u.factor.pole.is_multiple_of(2) => {
                let pole = u.factor.pole / 2;
                let root = self.call(
                    function,
                    Expansion {
                        pole: 0,
                        ..u.factor
                    },
                )?;
                Ok(Product {
                    exponent: u.exponent.map(|g| self.div(g, self.int(2)?)).transpose()?,
                    factor: Expansion { pole, ..root },
                })
            }
            _ => match self.joined(u)? {
                u if function == Function::Atan && u.pole > 0 => self.atan_of_a_pole(u),
                u => self.call(function, u.finite()?),
            }
            .map(Product::plain),
        }
    }

    fn atan_of_a_pole(&self, u: Expansion) -> Step {
        let divisor = match self.sign(u.clone()) {
            sign if sign.is_negative() => -2,
            sign if sign.is_nonnegative() => 2,
            _ => return Err(FaultKind::Domain),
        };
        let rest = self.call(Function::Atan, self.div(self.int(-1)?, u)?.finite()?)?;
        self.add(self.div(self.pi()?, self.int(divisor)?)?, rest)
    }

    /// Rule X4: far from 0, by the asymptotic series, whose rest is a share of its next term.
    fn erfc(&self, u: Expansion) -> Made {
        if u.pole == 0 && !is_far_out(u.range.value()) {
            return self.call(Function::Erfc, u).map(Product::plain);
        }
        let sign = self.sign(u.clone());
        if sign.is_negative() {
            return self.plus(self.erfc(u.negated()?)?.negated()?, 2);
        } else if !sign.is_positive() {
            return Err(FaultKind::Domain);
        }
        self.note_blur(Blur::Asymptotic);
        let square = self.integer_power(u.clone(), 2)?;
        let ratio = self.div(self.int(-1)?, self.mul(&square, &self.int(2)?)?)?;
        let mut series = self.constant(Interval::new(IBig::ZERO, IBig::ONE, 0, sign.bits()))?;
        for k in (0..self.terms as i64).rev() {
            let step = self.mul(&ratio, &self.int(2 * k + 1)?)?;
            series = self.add(self.mul(&series, &step)?, self.int(1)?)?;
        }
        let root_of_pi = self.call(Function::Sqrt, self.pi()?)?;
        Ok(Product {
            exponent: Some(square.negated()?),
            factor: self.div(series, self.mul(&u, &root_of_pi)?)?,
        })
    }
}
