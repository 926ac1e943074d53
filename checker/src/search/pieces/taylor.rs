//! The record of a Taylor polynomial and its remainder.

use dashu::base::{Abs, BitTest, Gcd};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use crate::numeric::{Interval, rational};
use crate::search::cells::Side;
use crate::taylor::{Expansion, Rules, Series};
use crate::trace::{Int, Number, Polynomial, Taylor};

/// A Taylor polynomial as replay will see it.
pub struct Recorded {
    pub taylor: Taylor,
    pub polynomial: Series,
    pub remainder: Interval,
}

/// The shortest polynomial, in the coarsest unit, that costs at most 2^share more each.
pub fn record(side: &Side, share: i64, bits: u32, rules: Rules) -> Recorded {
    let u = &side.expansion;
    let order = (0..side.order)
        .find(|&k| u.remainder_size(k) <= share)
        .unwrap_or(side.order);
    let unit = share - i64::from((order + 1).ilog2()) - 1;
    let (mut integers, mut gaps) = (Vec::new(), IBig::ZERO);
    for term in u.lagrange(order) {
        let nearest = term.nearest_in(unit);
        let fine = &nearest << 4usize;
        gaps += (term.ceil_in(unit - 4) - &fine)
            .abs()
            .max((term.floor_in(unit - 4) - fine).abs());
        integers.push(nearest);
    }
    while integers.last().is_some_and(IBig::is_zero) {
        integers.pop();
    }
    let remainder = Interval::dyadic(gaps, unit - 4, bits).ceil_in(share - 2) + 2u8;
    Recorded {
        polynomial: series(&integers, unit, bits),
        remainder: Interval::new(-&remainder, remainder.clone(), share - 2, bits),
        taylor: Taylor {
            terms: terms_to_reach(side, order, rules),
            order: order as u32,
            polynomial: Polynomial::dyadic(integers, unit),
            remainder: Number::dyadic(remainder, share - 2),
        },
    }
}

/// Counts in the terms that a 0/0 uses up. Format 2's tightening reads them all.
fn terms_to_reach(side: &Side, order: usize, rules: Rules) -> u32 {
    if rules == Rules::Format2 {
        return side.terms as u32;
    }
    let unused = side
        .expansion
        .known()
        .saturating_sub((order + 1).max(Expansion::TIGHTENING_TERMS));
    (side.terms - unused) as u32
}

pub fn record_exactly(side: &Side, rules: Rules) -> Option<Taylor> {
    let u = &side.expansion;
    let order = Some(u.range.terms.len()).filter(|&length| length < u.known())?;
    let mut terms: Vec<&RBig> = u
        .centre
        .terms
        .iter()
        .map(Interval::exact)
        .collect::<Option<_>>()?;
    while terms.last().is_some_and(|term| term.is_zero()) {
        terms.pop();
    }
    let multiple =
        |common: UBig, term: &&RBig| &common * term.denominator() / common.gcd(term.denominator());
    let common = terms.iter().fold(UBig::ONE, multiple);
    let integers: Vec<IBig> = terms
        .iter()
        .map(|term| term.numerator() * (&common / term.denominator()))
        .collect();
    let scale = RBig::from_parts(IBig::ONE, common);
    let fits = rational::stays_exact(&scale)
        && integers
            .iter()
            .all(|c| c.bit_len() <= u.centre.value().bits() as usize);
    fits.then(|| Taylor {
        terms: terms_to_reach(side, order, rules),
        order: order as u32,
        polynomial: Polynomial {
            scale: Number::of(&scale),
            coefficients: integers.into_iter().map(Int).collect(),
        },
        remainder: Number::dyadic(IBig::ZERO, 0),
    })
}

pub fn series(integers: &[IBig], unit: i64, bits: u32) -> Series {
    let term =
        |k: usize| Interval::dyadic(integers.get(k).cloned().unwrap_or_default(), unit, bits);
    Series::polynomial((0..integers.len().max(1)).map(term).collect())
}
