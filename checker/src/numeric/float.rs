//! Rounding to IEEE 754 formats.

use dashu::base::BitTest;

use super::interval::Interval;

#[derive(Clone, Copy)]
pub struct FloatFormat {
    digits: i64,
    smallest_unit: i64,
    /// Finite numbers are below 2^overflow.
    overflow: i64,
}

impl FloatFormat {
    pub const BINARY64: FloatFormat = FloatFormat {
        digits: 53,
        smallest_unit: -1_074,
        overflow: 1_024,
    };
    pub const BINARY32: FloatFormat = FloatFormat {
        digits: 24,
        smallest_unit: -149,
        overflow: 128,
    };

    /// Rounds a point to nearest, ties to even. None on overflow.
    pub fn round(self, point: &Interval) -> Option<Interval> {
        let unit = (point.size() - self.digits).max(self.smallest_unit);
        let mut nearest = point.nearest_in(unit);
        let tie =
            point.floor_in(unit - 1) == point.ceil_in(unit - 1) && point.floor_in(unit - 1).bit(0);
        if tie && nearest.bit(0) {
            nearest -= 1;
        }
        let rounded = Interval::dyadic(nearest, unit, point.bits());
        (rounded.size() <= self.overflow).then_some(rounded)
    }
}
