//! Functions of a series, by the formulas of rules S2 to S4. None means that the argument may be
//! outside the domain, or that a value is too large.

use super::series::{Series, convolve};
use crate::numeric::Interval;
use crate::numeric::elementary::{self, monotonic};
use crate::numeric::float;
use crate::statement::{Format, Function};

type AtPoint = fn(&Interval) -> Option<Interval>;

impl Series {
    pub fn call(&self, function: Function) -> Option<Series> {
        use Function::*;
        let (u, bits) = (self, self.value().bits());
        let int = |value| u.constant(Interval::exactly(dashu::rational::RBig::from(value), bits));
        let ratio = |top: i32, bottom| int(top).value().over(bottom);
        let halved = |v: Series| v.map(|term| term.over(2));
        let pi = || u.constant(elementary::pi(bits));
        let inverse_root = |v: Series| v.power(&ratio(-1, 2), |v| v.int(1).div(&v.sqrt()?));
        Some(match function {
            Exp => u.exp()?,
            Expm1 => u.exp()?.plus(int(-1)),
            Exp2 => (u * &int(2).call(Log)?).exp()?,
            Exp10 => (u * &int(10).call(Log)?).exp()?,
            Log => u.integrate(elementary::log, || int(1).div(u))?,
            Log1p => (u + &int(1)).call(Log)?,
            Log2 => u.call(Log)?.div(&int(2).call(Log)?)?,
            Log10 => u.call(Log)?.div(&int(10).call(Log)?)?,
            Sqrt => u.power(&ratio(1, 2), Interval::sqrt)?,
            Cbrt => u.power(&ratio(1, 3), elementary::cbrt)?,
            Sin => u.sin_cos().0,
            Cos => u.sin_cos().1,
            Sinpi => u.half_turns(0),
            Cospi => u.half_turns(1),
            Tan => {
                let (sin, cos) = u.sin_cos();
                sin.div(&cos)?
            }
            Asin => u.integrate(elementary::asin, || inverse_root(&int(1) - &u.square()))?,
            Acos => &halved(pi()) - &u.call(Asin)?,
            Atan => u.integrate(elementary::atan, || int(1).div(&u.square().plus(int(1))))?,
            Sinh => halved(&u.exp()? - &(-u).exp()?),
            Cosh => halved(u.exp()?.plus((-u).exp()?)),
            Tanh => int(-2).div(&(u + u).exp()?.plus(int(1)))?.plus(int(1)),
            Asinh => u.integrate(elementary::asinh, || inverse_root(u.square().plus(int(1))))?,
            Acosh => (&u.square().plus(int(-1)).call(Sqrt)? + u).call(Log)?,
            Atanh => halved(&u.call(Log1p)? - &(-u).call(Log1p)?),
            Erf => &int(1) - &u.call(Erfc)?,
            Erfc => u.integrate(elementary::erfc, || {
                Some(&(-&u.square()).exp()? * &int(-2).div(&pi().call(Sqrt)?)?)
            })?,
            // Right for a value alone. Derivatives need the sign over a whole piece.
            Abs => Series::new(vec![u.value().abs()], 1),
            Double => u.rounded(Format::Binary64)?,
            Single => u.rounded(Format::Binary32)?,
        })
    }

    /// sin(pi u + quarters pi/2). Where 2u is whole, that many quarter turns are made exactly.
    fn half_turns(&self, quarters: i64) -> Series {
        let u = self.value();
        let whole = u.times(2).small_integer().unwrap_or(0);
        let rest = self - &self.constant(u.int(whole).over(2));
        let (sin, cos) = (&rest * &self.constant(elementary::pi(u.bits()))).sin_cos();
        match (whole + quarters).rem_euclid(4) {
            0 => sin,
            1 => cos,
            2 => -&sin,
            _ => -&cos,
        }
    }

    fn rounded(&self, format: Format) -> Option<Series> {
        let value = float::round(format, self.value())?;
        let exact = Interval::exactly(dashu::rational::RBig::ZERO, value.bits());
        Some(self.constant(exact.passing_exactness(value)))
    }

    /// The terms of the derivative, and how many terms a function of this series has.
    fn rates(&self) -> (Vec<Interval>, usize) {
        let rates = self
            .terms
            .iter()
            .enumerate()
            .skip(1)
            .map(|(j, term)| term.times(j));
        (rates.collect(), if self.is_flat() { 1 } else { self.known })
    }

    fn exp(&self) -> Option<Series> {
        let (rates, length) = self.rates();
        let mut terms = Vec::with_capacity(length);
        terms.push(monotonic(self.value(), elementary::exp)?);
        for k in 1..length {
            terms.push(convolve(&rates, &terms, k - 1)?.over(k));
        }
        Some(Series::new(terms, self.known))
    }

    pub fn sin_cos(&self) -> (Series, Series) {
        let (rates, length) = self.rates();
        let (sin, cos) = elementary::sin_cos(self.value());
        let (mut sin, mut cos) = (vec![sin], vec![cos]);
        for k in 1..length {
            sin.extend(convolve(&rates, &cos, k - 1).map(|sum| sum.over(k)));
            cos.extend(convolve(&rates, &sin, k - 1).map(|sum| -&sum.over(k)));
        }
        (Series::new(sin, self.known), Series::new(cos, self.known))
    }

    fn integrate(&self, at: AtPoint, slope: impl Fn() -> Option<Series>) -> Option<Series> {
        let mut terms = vec![monotonic(self.value(), at)?];
        if self.is_flat() {
            return Some(Series::new(terms, self.known));
        }
        let Some(slope) = slope() else {
            return Some(Series::new(terms, 1));
        };
        let (rates, length) = self.rates();
        for k in 1..length.min(slope.known) {
            terms.push(convolve(&rates, &slope.terms, k - 1)?.over(k));
        }
        Some(Series::new(terms, slope.known))
    }

    /// This series to a constant power, whose value at a point `at` gives.
    pub fn power(
        &self,
        a: &Interval,
        at: impl Fn(&Interval) -> Option<Interval>,
    ) -> Option<Series> {
        let (base, mut terms) = (self.value(), vec![monotonic(self.value(), at)?]);
        if self.is_flat() || !base.excludes_zero() {
            return Some(Series::new(
                terms,
                if self.is_flat() { self.known } else { 1 },
            ));
        }
        let a = if base.exact().is_some() {
            a.clone()
        } else {
            a.at(base.bits())
        };
        for k in 1..self.known {
            let product = |j: usize| {
                let weight = &a.times(j) - &a.int((k - j) as i64);
                &(&self.terms[j] * &weight) * &terms[k - j]
            };
            let products = (1..self.terms.len().min(k + 1)).map(product);
            let sum = products.reduce(|total, product| &total + &product)?;
            terms.push(sum.div(&base.times(k))?);
        }
        Some(Series::new(terms, self.known))
    }
}
