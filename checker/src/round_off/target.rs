//! The range that the error has to keep, and the order in which segments are refined.

use std::cmp::Ordering;

use super::hardware::to_double;
use crate::numeric::Interval;

#[derive(Clone)]
pub struct Target {
    pub low: Interval,
    pub high: Interval,
}

impl Target {
    pub fn magnitude(most: Interval) -> Target {
        Target {
            low: -&most,
            high: most,
        }
    }

    /// By how much a range may stray outside. It is positive just if it may.
    pub fn excess(&self, range: &Interval) -> Interval {
        let above = self.high.gap_to(&range.upper());
        above.max(range.lower().gap_to(&self.low)).upper()
    }

    pub fn admits(&self, range: &Interval) -> bool {
        !self.excess(range).is_positive()
    }

    pub fn excludes(&self, range: &Interval) -> bool {
        self.high.below(range) || range.below(&self.low)
    }
}

/// Grows with a positive number, over any range of exponents.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Height(f64);

impl Height {
    pub const UNKNOWN: Height = Height(f64::INFINITY);

    pub fn of(value: &Interval) -> Height {
        let value = value.upper();
        match value.is_positive() {
            true => Height(value.size() as f64 + 2.0 * to_double(&value.scaled(-value.size()))),
            false => Height(f64::NEG_INFINITY),
        }
    }
}

impl Eq for Height {}

impl Ord for Height {
    fn cmp(&self, other: &Height) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Height {
    fn partial_cmp(&self, other: &Height) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
