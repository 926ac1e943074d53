//! A key to sort errors by.

use crate::numeric::Interval;

/// Orders magnitudes, to about 60 bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Height(i64, i64);

impl Height {
    pub const LOWEST: Height = Height(i64::MIN, 0);
    pub const UNKNOWN: Height = Height(i64::MAX, 0);

    pub fn of(value: &Interval) -> Height {
        let size = value.size();
        let leading = value.magnitude().ceil_in(size.max(-(1 << 40)) - 62);
        Height(size, leading.try_into().unwrap_or(i64::MAX))
    }
}
