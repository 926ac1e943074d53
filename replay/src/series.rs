//! Truncated Taylor series in t, with intervals as coefficients (S1-S4). Term k encloses the k-th
//! derivative over k!, at one point or at every point of a piece: the recurrences are the same.

use crate::{elementary::*, *};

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

    /// Term k of g(u), given the earlier terms of g'(u), since g(u)' = g'(u) u'.
    fn chain_rule(&self, slope: &[Real], k: usize) -> Checked<Real> {
        let rate = |j: usize| self.terms[j].mul(&self.value().int(j as i64));
        let rates: Vec<Real> = (1..self.terms.len().min(k + 1)).map(rate).collect();
        convolve(&rates, slope, k - 1).div(&self.value().int(k as i64))
    }

    /// A monotonic function from its slope. Where that fails, as for asin at 1, only the value is
    /// known.
    fn integral(&self, at: fn(&Real) -> Checked<Real>, slope: Checked<Series>) -> Checked<Series> {
        let mut terms = vec![monotonic(self.value(), at)?];
        let Ok(slope) = slope else {
            return Ok(self.value_only(terms));
        };
        for k in 1..self.length().min(slope.known) {
            terms.push(self.chain_rule(&slope.terms, k)?);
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
        let mut terms = vec![monotonic(self.value(), exp)?];
        for k in 1..self.length() {
            terms.push(self.chain_rule(&terms, k)?);
        }
        Ok(Series::new(terms, self.known))
    }

    fn sin_cos(&self) -> Checked<(Series, Series)> {
        let (sin, cos) = sin_cos(self.value())?;
        let (mut sin, mut cos) = (vec![sin], vec![cos]);
        for k in 1..self.length() {
            sin.push(self.chain_rule(&cos, k)?);
            cos.push(self.chain_rule(&sin, k)?.neg());
        }
        Ok((Series::new(sin, self.known), Series::new(cos, self.known)))
    }

    /// Each function by its definition in the table of S4.
    pub fn call(&self, name: &str) -> Checked<Series> {
        let (u, u0) = (self, self.value());
        let int = |value| u.constant(u0.int(value));
        let ratio = |top, bottom| u0.int(top).div(&u0.int(bottom));
        let pi = || pi(u0).map(|pi| u.constant(pi));
        let inverse_root = |v: Series| v.power(&ratio(-1, 2)?, |v| v.int(1).div(&v.sqrt()?));
        match name {
            "exp" => u.exp(),
            "expm1" => Ok(u.exp()?.add(&int(-1))),
            "exp2" => u.mul(&int(2).call("log")?).exp(),
            "exp10" => u.mul(&int(10).call("log")?).exp(),
            "log" => u.integral(log, int(1).div(u)),
            "log1p" => u.add(&int(1)).call("log"),
            "log2" => u.call("log")?.div(&int(2).call("log")?),
            "log10" => u.call("log")?.div(&int(10).call("log")?),
            "sqrt" => u.power(&ratio(1, 2)?, Real::sqrt),
            "cbrt" => u.power(&ratio(1, 3)?, cbrt),
            "sin" => Ok(u.sin_cos()?.0),
            "cos" => Ok(u.sin_cos()?.1),
            "tan" => u.sin_cos().and_then(|(sin, cos)| sin.div(&cos)),
            "asin" => u.integral(asin, inverse_root(int(1).sub(&u.square()))),
            "acos" => Ok(pi()?.div(&int(2))?.sub(&u.call("asin")?)),
            "atan" => u.integral(atan, int(1).div(&int(1).add(&u.square()))),
            "sinh" => u.exp()?.sub(&u.neg().exp()?).div(&int(2)),
            "cosh" => u.exp()?.add(&u.neg().exp()?).div(&int(2)),
            "tanh" => Ok(int(-2).div(&u.add(u).exp()?.add(&int(1)))?.add(&int(1))),
            "asinh" => u.integral(asinh, inverse_root(int(1).add(&u.square()))),
            "acosh" => u.square().add(&int(-1)).call("sqrt")?.add(u).call("log"),
            "atanh" => u.call("log1p")?.sub(&u.neg().call("log1p")?).div(&int(2)),
            "erf" => Ok(int(1).sub(&u.call("erfc")?)),
            "erfc" => {
                let factor = int(-2).div(&pi()?.call("sqrt")?)?;
                u.integral(erfc, Ok(u.square().neg().exp()?.mul(&factor)))
            }
            "double" => Ok(u.constant(u0.rounded(53, 1_024)?)),
            "single" => Ok(u.constant(u0.rounded(24, 128)?)),
            _ => Err("unknown function"),
        }
    }
}
