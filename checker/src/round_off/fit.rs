//! The record of a Taylor polynomial and its remainder (rule P3).

use dashu::integer::IBig;

use crate::numeric::Interval;
use crate::taylor::{Expansion, Series};
use crate::trace::{Number, Polynomial, Taylor};

pub struct Fit {
    pub record: Taylor,
    pub polynomial: Series,
    /// Holds the function minus the polynomial.
    pub remainder: Interval,
}

/// The lowest order whose remainder is below 2^goal, or else the best one.
pub fn order_for(u: &Expansion, goal: i64) -> usize {
    let orders = 0..u.known().min(u.range.terms.len() + 1);
    let best = orders.min_by_key(|&order| u.remainder_size(order).max(goal));
    best.expect("a series knows a term")
}

/// The size of the rounding errors in the terms that this goal needs.
pub fn noise(u: &Expansion, goal: i64) -> i64 {
    let of_term = |term: &Interval| term.width_size().max(term.size() - i64::from(term.bits()));
    let used = u.centre.terms.iter().take(order_for(u, goal).max(1));
    used.map(of_term).max().expect("a series has a term")
}

/// How many more terms would bring the remainder below 2^goal, judging by how the last ones fall.
/// None if they hardly do.
pub fn missing_terms(u: &Expansion, goal: i64) -> Option<usize> {
    if u.remainder_size(order_for(u, goal)) <= goal {
        return Some(0);
    }
    // Pairs even out odd and even terms.
    let size = |order: usize| u.remainder_size(order).max(u.remainder_size(order - 1));
    let last = u.known() - 1;
    let stride = last.checked_sub(1)?.min(4);
    let fall = size(last - stride) - size(last);
    let missing = (size(last) - goal + 2).min(1 << 20);
    (fall > 0).then(|| (missing * stride as i64 / fall) as usize + 1)
}

/// An upper bound of a magnitude, short, and with a margin of 2^unit unless it is exactly zero.
pub fn with_margin(value: &Interval, unit: i64) -> (Number, Interval) {
    let unit = unit.max(value.size() - 24);
    let steps = value.magnitude().ceil_in(unit) + u8::from(!value.is_zero());
    let either_sign = Interval::new(-&steps, steps.clone(), unit, value.bits());
    (Number::dyadic(steps, unit), either_sign)
}

/// The shortest polynomial, in the coarsest unit, that costs about 2^goal each.
pub fn fit(u: &Expansion, terms: usize, goal: i64) -> Fit {
    let order = order_for(u, goal);
    let bits = u.centre.value().bits();
    let goal = goal
        .max(u.remainder_size(order) - 6)
        .max(noise(u, goal) + 2);
    let unit = goal - i64::from((order + 1).ilog2()) - 1;
    let mut integers: Vec<IBig> = u.lagrange(order).map(|c| c.nearest_in(unit)).collect();
    let coefficient = |integer: &IBig| Interval::dyadic(integer.clone(), unit, bits);
    let polynomial = Series::polynomial(integers.iter().map(coefficient).collect());
    let gaps = (u.lagrange(order).zip(&polynomial.terms)).map(|(term, c)| (&term - c).magnitude());
    let total = gaps.fold(Interval::dyadic(0, 0, bits), |sum, gap| &sum + &gap);
    let is_nothing = total.is_zero() && integers.iter().all(IBig::is_zero);
    let (recorded, remainder) = match is_nothing {
        true => with_margin(&total, goal),
        false => with_margin(&total.widened(goal - 4), goal - 3),
    };
    while integers.last().is_some_and(IBig::is_zero) {
        integers.pop();
    }
    Fit {
        record: Taylor {
            terms: terms as u32,
            order: order as u32,
            polynomial: Polynomial::dyadic(integers, unit),
            remainder: recorded,
        },
        polynomial,
        remainder,
    }
}
