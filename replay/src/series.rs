//! Truncated Taylor series in t, with intervals as coefficients (S1-S4). Term k encloses the k-th
//! derivative over k!, at one point or at every point of a piece: the recurrences are the same.

use crate::elementary::{asin, asinh, atan, cbrt, erfc, exp, log, monotonic, pi, sin_cos};
use crate::{Checked, Format, Function, Real};

#[derive(Clone, PartialEq)]
pub struct Series {
    /// Never empty. Known terms past its end are zero.
    pub terms: Vec<Real>,
    /// How many terms are known. The function has continuous derivatives up to the last of them.
    pub known: usize,
}

/// The sum of a[j] * b[k - j]. While b is being built, b[k] is missing and so is left out.
fn convolve(a: &[Real], b: &[Real], k: usize) -> Real {
    let indices = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
    let products = indices.map(|j| a[j].mul(&b[k - j]));
    let total = products.reduce(|total, product| total.add(&product));
    total.unwrap_or_else(|| a[0].int(0))
}

/// Term k of g(u), given u' and the earlier terms of g'(u), since g(u)' = g'(u) u'.
fn chain_rule(rates: &[Real], slope: &[Real], k: usize) -> Checked<Real> {
    convolve(rates, slope, k - 1).div(&rates[0].int(k as i64))
}

impl Series {
    pub fn new(mut terms: Vec<Real>, known: usize) -> Series {
        terms.truncate(known);
        Series { terms, known }
    }

    pub fn value(&self) -> &Real {
        &self.terms[0]
    }

    pub fn term(&self, k: usize) -> Real {
        let term = self.terms.get(k).cloned();
        term.unwrap_or_else(|| self.value().int(0))
    }

    pub fn constant(&self, value: Real) -> Series {
        Series::new(vec![value], self.known)
    }

    /// How many terms a function of this series has.
    fn length(&self) -> usize {
        if self.terms.len() == 1 { 1 } else { self.known }
    }

    pub fn neg(&self) -> Series {
        Series::new(self.terms.iter().map(Real::neg).collect(), self.known)
    }

    pub fn add(&self, other: &Series) -> Series {
        if self.terms.len() < other.terms.len() {
            return other.add(self);
        }
        let sums = self.terms.iter().zip(&other.terms).map(|(a, b)| a.add(b));
        let terms = sums.chain(self.terms[other.terms.len()..].iter().cloned());
        Series::new(terms.collect(), self.known.min(other.known))
    }

    pub fn sub(&self, other: &Series) -> Series {
        self.add(&other.neg())
    }

    /// Holds whatever either of the two holds.
    pub fn hull(&self, other: &Series) -> Series {
        let length = self.terms.len().max(other.terms.len());
        let terms = (0..length).map(|k| self.term(k).hull(&other.term(k)));
        Series::new(terms.collect(), self.known.min(other.known))
    }

    pub fn mul(&self, other: &Series) -> Series {
        let known = self.known.min(other.known);
        let length = known.min(self.terms.len() + other.terms.len() - 1);
        let terms = (0..length).map(|k| convolve(&self.terms, &other.terms, k));
        Series::new(terms.collect(), known)
    }

    pub fn square(&self) -> Series {
        let mut square = self.mul(self);
        square.terms[0] = self.value().square();
        square
    }

    pub fn div(&self, other: &Series) -> Checked<Series> {
        let (known, mut terms) = (self.known.min(other.known), Vec::new());
        for k in 0..known.min(other.length().max(self.terms.len())) {
            let rest = self.term(k).sub(&convolve(&other.terms, &terms, k));
            terms.push(rest.div(other.value())?);
        }
        Ok(Series::new(terms, known))
    }

    /// The terms of the derivative.
    fn rates(&self) -> Vec<Real> {
        let rate = |(term, j): (&Real, i64)| term.mul(&term.int(j));
        self.terms[1..].iter().zip(1..).map(rate).collect()
    }

    /// A monotonic function from its slope. Where that fails, as for asin at 1, only the value is
    /// known.
    fn integral(&self, at: fn(&Real) -> Checked<Real>, slope: Checked<Series>) -> Checked<Series> {
        let (mut terms, rates) = (vec![monotonic(self.value(), at)?], self.rates());
        let Ok(slope) = slope else {
            return Ok(self.value_only(terms));
        };
        for k in 1..self.length().min(slope.known) {
            terms.push(chain_rule(&rates, &slope.terms, k)?);
        }
        Ok(Series::new(terms, slope.known))
    }

    /// A function of a constant is a constant even where it has no derivative.
    fn value_only(&self, value: Vec<Real>) -> Series {
        Series::new(value, if self.length() == 1 { self.known } else { 1 })
    }

    /// w = u^a for a constant a, from w' u = a w u'.
    pub fn power(&self, a: &Real, at: impl Fn(&Real) -> Checked<Real>) -> Checked<Series> {
        let (base, mut terms) = (self.value(), vec![monotonic(self.value(), at)?]);
        if !base.abs().is_positive() {
            return Ok(self.value_only(terms));
        }
        for k in 1..self.length() as i64 {
            let weigh = |(u, j): (&Real, i64)| a.mul(&a.int(j)).add(&a.int(j - k)).mul(u);
            let weighted: Vec<Real> = self.terms.iter().zip(0..=k).map(weigh).collect();
            terms.push(convolve(&weighted, &terms, k as usize).div(&base.mul(&a.int(k)))?);
        }
        Ok(Series::new(terms, self.known))
    }

    fn exp(&self) -> Checked<Series> {
        let (mut terms, rates) = (vec![monotonic(self.value(), exp)?], self.rates());
        for k in 1..self.length() {
            terms.push(chain_rule(&rates, &terms, k)?);
        }
        Ok(Series::new(terms, self.known))
    }

    fn sin_cos(&self) -> Checked<(Series, Series)> {
        let (sin, cos) = sin_cos(self.value())?;
        let (mut sin, mut cos, rates) = (vec![sin], vec![cos], self.rates());
        for k in 1..self.length() {
            sin.push(chain_rule(&rates, &cos, k)?);
            cos.push(chain_rule(&rates, &sin, k)?.neg());
        }
        Ok((Series::new(sin, self.known), Series::new(cos, self.known)))
    }

    /// sin(pi u + quarters pi/2). Where 2u is whole, that many quarter turns are made exactly.
    fn turned(&self, quarters: i64) -> Checked<Series> {
        let (u0, two) = (self.value(), self.value().int(2));
        let whole = u0.mul(&two).whole().unwrap_or(0);
        let rest = self.sub(&self.constant(u0.int(whole).div(&two)?));
        let (sin, cos) = rest.mul(&self.constant(pi(u0)?)).sin_cos()?;
        Ok([&sin, &cos, &sin.neg(), &cos.neg()][(whole + quarters).rem_euclid(4) as usize].clone())
    }

    /// Each function by its definition in the table of S4.
    pub fn call(&self, function: Function) -> Checked<Series> {
        use Function::*;
        let (u, u0) = (self, self.value());
        let int = |value| u.constant(u0.int(value));
        let ratio = |top, bottom| u0.int(top).div(&u0.int(bottom));
        let pi = || pi(u0).map(|pi| u.constant(pi));
        let inverse_root = |v: Series| v.power(&ratio(-1, 2)?, |v| v.int(1).div(&v.sqrt()?));
        let rounded = |format: Format| Ok(u.constant(u0.int(0).gives(format.round(u0)?)));
        match function {
            Exp => u.exp(),
            Expm1 => Ok(u.exp()?.add(&int(-1))),
            Exp2 => u.mul(&int(2).call(Log)?).exp(),
            Exp10 => u.mul(&int(10).call(Log)?).exp(),
            Log => u.integral(log, int(1).div(u)),
            Log1p => u.add(&int(1)).call(Log),
            Log2 => u.call(Log)?.div(&int(2).call(Log)?),
            Log10 => u.call(Log)?.div(&int(10).call(Log)?),
            Sqrt => u.power(&ratio(1, 2)?, Real::sqrt),
            Cbrt => u.power(&ratio(1, 3)?, cbrt),
            Sin => Ok(u.sin_cos()?.0),
            Cos => Ok(u.sin_cos()?.1),
            Tan => u.sin_cos().and_then(|(sin, cos)| sin.div(&cos)),
            Asin => u.integral(asin, inverse_root(int(1).sub(&u.square()))),
            Acos => Ok(pi()?.div(&int(2))?.sub(&u.call(Asin)?)),
            Atan => u.integral(atan, int(1).div(&int(1).add(&u.square()))),
            Sinh => u.exp()?.sub(&u.neg().exp()?).div(&int(2)),
            Cosh => u.exp()?.add(&u.neg().exp()?).div(&int(2)),
            Tanh => Ok(int(-2).div(&u.add(u).exp()?.add(&int(1)))?.add(&int(1))),
            Asinh => u.integral(asinh, inverse_root(int(1).add(&u.square()))),
            Acosh => u.square().add(&int(-1)).call(Sqrt)?.add(u).call(Log),
            Atanh => u.call(Log1p)?.sub(&u.neg().call(Log1p)?).div(&int(2)),
            Erf => Ok(int(1).sub(&u.call(Erfc)?)),
            Erfc => {
                let factor = int(-2).div(&pi()?.call(Sqrt)?)?;
                u.integral(erfc, Ok(u.square().neg().exp()?.mul(&factor)))
            }
            Abs => Ok(Series::new(vec![u0.abs()], 1)),
            Double => rounded(Format::Binary64),
            Single => rounded(Format::Binary32),
            Sinpi => u.turned(0),
            Cospi => u.turned(1),
        }
    }
}

/// A polynomial in t, rewritten in the variable s that is -1 at `t_start` and 1 at `t_end`.
pub fn substitute(polynomial: &Series, [t_start, t_end]: &[Real; 2]) -> Series {
    let line = [t_end.add(t_start), t_end.sub(t_start)].map(|twice| twice.times_two_to(-1));
    if line[0].is_zero() {
        // One end is at distance 1, so both are, and t = s.
        return polynomial.clone();
    }
    let (t, terms) = (Series::new(line.into(), usize::MAX), &polynomial.terms);
    let horner = |sum: Series, term: &Real| sum.mul(&t).add(&t.constant(term.clone()));
    terms.iter().rev().fold(t.constant(t_end.int(0)), horner)
}
