//! Exact arithmetic, by which the tests know the truth without asking replay.

use super::{Expr, Literal, Number, binary};
use dashu_int::{IBig, ops::*};
use std::cmp::Ordering;

/// In lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction(IBig, IBig);

impl Fraction {
    pub fn new(top: IBig, bottom: IBig) -> Fraction {
        let common = IBig::from((&top).gcd(&bottom)) * bottom.signum();
        Fraction(top / &common, bottom / common)
    }

    /// whole*2^exponent.
    pub fn dyadic(whole: impl Into<IBig>, exponent: i64) -> Fraction {
        let [up, down] = [exponent, -exponent].map(|shift| shift.max(0) as usize);
        Fraction::new(whole.into() << up, IBig::ONE << down)
    }

    pub fn of_literal(literal: &Literal) -> Fraction {
        let (base, places) = [(10, 1), (2, 4)][usize::from(literal.hexadecimal)];
        let exponent = literal.exponent - places * literal.point;
        let [up, down] = [exponent, -exponent].map(|n| IBig::from(base).pow(n.max(0) as usize));
        Fraction::new(&literal.digits * up, down)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub fn plus(&self, other: &Fraction) -> Fraction {
        Fraction::new(&self.0 * &other.1 + &other.0 * &self.1, &self.1 * &other.1)
    }

    pub fn negated(&self) -> Fraction {
        Fraction(-&self.0, self.1.clone())
    }

    pub fn minus(&self, other: &Fraction) -> Fraction {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &Fraction) -> Fraction {
        Fraction::new(&self.0 * &other.0, &self.1 * &other.1)
    }

    pub fn over(&self, other: &Fraction) -> Option<Fraction> {
        (!other.is_zero()).then(|| Fraction::new(&self.0 * &other.1, &self.1 * &other.0))
    }

    pub fn scaled(&self, exponent: i64) -> Fraction {
        self.times(&Fraction::dyadic(1, exponent))
    }

    pub fn magnitude(&self) -> Fraction {
        Fraction((&self.0).abs(), self.1.clone())
    }

    /// Exact if the root is a fraction, and otherwise to 300 bits.
    pub fn root(&self) -> Option<Fraction> {
        let square = (&self.0 * &self.1) << 600;
        (square >= IBig::ZERO).then(|| Fraction::new(square.sqrt().into(), &self.1 << 300))
    }

    /// The floor of log2 of the magnitude, unless that is 0.
    pub fn binade(&self) -> Option<i64> {
        let [top, bottom] = [&self.0, &self.1].map(|part| part.unsigned_abs().bit_len() as i64);
        let short = self.magnitude() < Fraction::dyadic(1, top - bottom);
        (!self.is_zero()).then_some(top - bottom - i64::from(short))
    }

    /// The nearest integer, ties to even.
    pub fn nearest(&self) -> IBig {
        let (below, rest) = (&self.0).div_rem_euclid(&self.1);
        let side = IBig::from(rest * 2u8).cmp(&self.1);
        let up = side == Ordering::Greater || (side == Ordering::Equal && below.bit(0));
        below + u8::from(up)
    }

    pub fn number(&self) -> Number {
        Number::new(self.0.clone(), self.1.clone(), 0)
    }

    pub fn expr(&self) -> Expr {
        let [top, bottom] = [(&self.0).abs(), self.1.clone()].map(|digits| {
            Expr::Literal(Literal {
                hexadecimal: 0,
                digits,
                point: 0,
                exponent: 0,
            })
        });
        let magnitude = binary('/', top, bottom);
        if self.0 < IBig::ZERO {
            Expr::Neg(magnitude.into())
        } else {
            magnitude
        }
    }
}

impl Ord for Fraction {
    fn cmp(&self, other: &Fraction) -> Ordering {
        (&self.0 * &other.1).cmp(&(&other.0 * &self.1))
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Fraction) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
