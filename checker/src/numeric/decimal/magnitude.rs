//! The decimal size of an enclosure, for labels. No value passes through an `f64`, which ends at
//! 2^-1074.

use std::f64::consts::LOG10_2;

use crate::numeric::Interval;

/// value * 10^exponent.
pub fn times_power_of_ten(value: &Interval, exponent: i64) -> Interval {
    let count = exponent.unsigned_abs();
    let mut power = Interval::dyadic(1, 0, value.bits() + 64);
    for bit in (0..u64::BITS - count.leading_zeros()).rev() {
        power = power
            .square()
            .times(if count >> bit & 1 == 1 { 10 } else { 1 });
    }
    match exponent < 0 {
        true => value.div(&power).expect("a power of ten is positive"),
        false => value * &power,
    }
}

/// Of the magnitude of a value that is not 0. It may differ between platforms.
pub fn log2(value: &Interval) -> f64 {
    let size = value.size();
    let leading = u64::try_from(value.magnitude().floor_in(size - 62)).unwrap_or(u64::MAX);
    size as f64 + (leading as f64 / (1u64 << 62) as f64).log2()
}

/// The exponent of the first digit, of a value that is not 0. It can be off by one next to a power
/// of ten.
pub fn leading_exponent(value: &Interval) -> i64 {
    (log2(value) * LOG10_2).floor() as i64
}
