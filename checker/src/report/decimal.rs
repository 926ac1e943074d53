//! Decimals for labels. They pass through no `f64`, which ends at 2^-1074, and through no exact
//! power of ten, which can have a billion digits.

use std::f64::consts::LOG10_2;

use dashu::base::UnsignedAbs;
use dashu::integer::IBig;

use super::subject::ratio;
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

/// Of the magnitude of a value that is not 0.
fn log2(value: &Interval) -> f64 {
    let (magnitude, size) = (value.magnitude(), value.size());
    size as f64 + ratio(&magnitude.scaled(-size), &value.int(1)).log2()
}

/// The exponent of the first digit, of a value that is not 0. It can be off by one next to a power
/// of ten.
pub fn leading_exponent(value: &Interval) -> i64 {
    (log2(value) * LOG10_2).floor() as i64
}

/// Rounded to about this many digits. A value that may be 0 is 0.
pub fn approximate(value: &Interval, digits: u32) -> String {
    if !value.excludes_zero() {
        return "0".into();
    }
    let exponent = leading_exponent(value) + 1 - i64::from(digits);
    let scaled = times_power_of_ten(&value.at(4 * digits + 64), -exponent);
    spell(&scaled.nearest_in(0), exponent)
}

/// Such as `9.9e-11 (2^-33.23)`, where the power of two is that of the magnitude.
pub fn with_power_of_two(value: &Interval, digits: u32) -> String {
    let decimal = approximate(value, digits);
    match value.excludes_zero() {
        true => {
            let sign = if value.is_negative() { "-" } else { "" };
            let power = (log2(value) * 100.0).round() / 100.0 + 0.0;
            format!("{decimal} ({sign}2^{power})")
        }
        false => decimal,
    }
}

/// digits * 10^exponent, without an exponent if it is of everyday size.
pub fn spell(digits: &IBig, exponent: i64) -> String {
    let all = digits.unsigned_abs().to_string();
    let kept = all.trim_end_matches('0');
    let sign = if *digits < IBig::ZERO { "-" } else { "" };
    let pointed = |whole: usize| match kept.split_at_checked(whole) {
        Some((whole, rest)) if !rest.is_empty() => format!("{whole}.{rest}"),
        _ => format!("{kept:0<whole$}"),
    };
    match exponent + all.len() as i64 - 1 {
        _ if kept.is_empty() => "0".into(),
        leading @ 0..6 => format!("{sign}{}", pointed(leading as usize + 1)),
        leading @ -4..0 => format!("{sign}0.{}{kept}", "0".repeat((-leading - 1) as usize)),
        leading => format!("{sign}{}e{leading}", pointed(1)),
    }
}
