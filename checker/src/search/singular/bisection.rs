//! Where a value is zero.

use dashu::rational::RBig;

use crate::numeric::{Interval, rational};

pub enum Zero {
    Exact(RBig),
    /// No fraction, or none that is simple enough to be found.
    Between {
        low: RBig,
        high: RBig,
        bits: u32,
    },
}

/// A zero at one of two points, or between them if the sign changes. `value_at` takes a precision.
pub fn zero_within(
    value_at: impl Fn(&RBig, u32) -> Option<Interval>,
    (mut low, mut high): (RBig, RBig),
    bits: u32,
    halvings: i64,
) -> Option<Zero> {
    let is_zero_at = |x: &RBig, bits| value_at(x, bits).is_some_and(|value| value.is_zero());
    let mut signs = Vec::new();
    for x in [&low, &high] {
        match value_at(x, bits) {
            Some(value) if value.is_zero() => return Some(Zero::Exact(x.clone())),
            value => signs.push(
                value
                    .filter(Interval::excludes_zero)
                    .map(|d| d.is_negative()),
            ),
        }
    }
    let low_is_negative = signs[0]?;
    if low_is_negative == signs[1]? {
        return None;
    }

    let bits = bits + 2 * halvings as u32;
    for _ in 0..halvings {
        let middle = (&low + &high) / RBig::from(2);
        match value_at(&middle, bits).filter(Interval::excludes_zero) {
            Some(value) if value.is_negative() == low_is_negative => low = middle,
            Some(_) => high = middle,
            None if is_zero_at(&middle, bits) => return Some(Zero::Exact(middle)),
            None => break,
        }
    }
    let simplest = rational::simplest_between(&low, &high);
    Some(match is_zero_at(&simplest, bits) {
        true => Zero::Exact(simplest),
        false => Zero::Between { low, high, bits },
    })
}
