//! Sums of products, where series spend their time. They are added up on one grid.

use super::arithmetic::GUARD;
use super::enclosure::Interval;
use super::ends::{End, product};
use super::long_sum::long_sum;
use crate::numeric::meter;
use crate::numeric::whole::{NARROW_BITS, WIDE_BITS, Wide};

/// The sum of the pairs' products, at the precision of the very first factor. None without pairs.
pub fn dot<'a>(
    pairs: impl Iterator<Item = (&'a Interval, &'a Interval)> + Clone,
) -> Option<Interval> {
    let bits = pairs.clone().next()?.0.bits();
    let is_exact = |(a, b): (&Interval, &Interval)| a.exact().is_some() && b.exact().is_some();
    if pairs.clone().nth(1).is_none() || pairs.clone().all(is_exact) {
        return pairs
            .map(|(a, b)| a * b)
            .reduce(|total, product| &total + &product);
    }
    let pairs = pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero());
    let (mut count, mut largest, mut longest) = (0u32, i64::MIN, 0);
    for (a, b) in pairs.clone() {
        count += 1;
        largest = largest.max(a.size() + b.size());
        longest = longest.max(a.length).max(b.length);
    }
    let Some(carries) = count.checked_ilog2() else {
        return Some(Interval::of([0, 0], 0, bits));
    };
    meter::add_products(count, bits as usize);
    let unit = largest - i64::from(bits) - GUARD;
    let width = (i64::from(bits + carries + 1) + GUARD).max(longest.into());
    Some(if width <= NARROW_BITS {
        Interval::of(sum::<i128>(pairs, unit), unit, bits)
    } else if width <= WIDE_BITS {
        Interval::of(sum::<Wide>(pairs, unit), unit, bits)
    } else {
        Interval::of(long_sum(pairs, unit, bits), unit, bits)
    })
}

fn sum<'a, E: End>(pairs: impl Iterator<Item = (&'a Interval, &'a Interval)>, unit: i64) -> [E; 2] {
    pairs.fold([E::of(0), E::of(0)], |[lo, hi], (a, b)| {
        let [low, high] = product::<E>(&a.ends(), &b.ends(), a.exp + b.exp - unit);
        [lo.plus(&low), hi.plus(&high)]
    })
}
