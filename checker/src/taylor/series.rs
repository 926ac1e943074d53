//! Truncated power series with intervals as coefficients. With no truncation they are polynomials.

use std::ops::{Add, Mul, Neg, Sub};

use crate::numeric::{Interval, dot};

#[derive(Clone, Debug)]
pub struct Series {
    /// Never empty. Known terms past its end are zero.
    pub terms: Vec<Interval>,
    pub known: usize,
}

/// The sum of a[j] * b[k - j], over the indices that both lists have.
pub fn convolve(a: &[Interval], b: &[Interval], k: usize) -> Option<Interval> {
    let first = (k + 1).saturating_sub(b.len());
    dot((first..a.len().min(k + 1)).map(|j| (&a[j], &b[k - j])))
}

impl Series {
    pub fn new(mut terms: Vec<Interval>, known: usize) -> Series {
        terms.truncate(known);
        Series { terms, known }
    }

    pub fn polynomial(terms: Vec<Interval>) -> Series {
        Series::new(terms, usize::MAX)
    }

    pub fn value(&self) -> &Interval {
        &self.terms[0]
    }

    pub fn term(&self, k: usize) -> Interval {
        let term = self.terms.get(k).cloned();
        term.unwrap_or_else(|| self.value().int(0))
    }

    pub fn is_flat(&self) -> bool {
        self.terms.len() == 1
    }

    pub fn constant(&self, value: Interval) -> Series {
        Series::new(vec![value], self.known)
    }

    pub fn map(&self, change: impl Fn(&Interval) -> Interval) -> Series {
        Series::new(self.terms.iter().map(change).collect(), self.known)
    }

    pub fn plus(mut self, other: Series) -> Series {
        if self.terms.len() < other.terms.len() {
            return other.plus(self);
        }
        for (term, addend) in self.terms.iter_mut().zip(&other.terms) {
            *term = &*term + addend;
        }
        Series::new(self.terms, self.known.min(other.known))
    }

    /// Holds whatever either of the two holds.
    pub fn hull(&self, other: &Series) -> Series {
        let length = self.terms.len().max(other.terms.len());
        let terms = (0..length).map(|k| self.term(k).hull(&other.term(k)));
        Series::new(terms.collect(), self.known.min(other.known))
    }

    pub fn square(&self) -> Series {
        let mut square = self * self;
        square.terms[0] = self.value().square();
        square
    }

    /// None if the divisor may be zero.
    pub fn div(&self, divisor: &Series) -> Option<Series> {
        let known = self.known.min(divisor.known);
        let length = if divisor.is_flat() {
            self.terms.len().min(known)
        } else {
            known
        };
        let mut terms = Vec::with_capacity(length);
        for k in 0..length {
            let rest = match convolve(&divisor.terms, &terms, k) {
                Some(explained) => &self.term(k) - &explained,
                None => self.term(k),
            };
            terms.push(rest.div(divisor.value())?);
        }
        Some(Series::new(terms, known))
    }
}

impl Neg for &Series {
    type Output = Series;

    fn neg(self) -> Series {
        self.map(|term| -term)
    }
}

impl Add for &Series {
    type Output = Series;

    fn add(self, other: &Series) -> Series {
        self.clone().plus(other.clone())
    }
}

impl Sub for &Series {
    type Output = Series;

    fn sub(self, other: &Series) -> Series {
        self.clone().plus(-other)
    }
}

impl Mul for &Series {
    type Output = Series;

    fn mul(self, other: &Series) -> Series {
        let known = self.known.min(other.known);
        let length = known.min(self.terms.len() + other.terms.len() - 1);
        let mut terms = Vec::with_capacity(length);
        terms.extend((0..length).flat_map(|k| convolve(&self.terms, &other.terms, k)));
        Series::new(terms, known)
    }
}
