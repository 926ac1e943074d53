//! Rounding to floating-point formats, and their ulps.

use dashu::base::BitTest;

use super::interval::Interval;
use crate::statement::Format;

/// The ulp of the largest magnitude in `value` is 2 to this power.
pub fn last_place(format: Format, value: &Interval) -> i64 {
    format.ulp_exponent(value.size() - 1)
}

/// To nearest, ties to even. None if some member overflows.
pub fn round(format: Format, value: &Interval) -> Option<Interval> {
    let lower = round_point(format, &value.lower())?;
    match value.is_point() {
        true => Some(lower),
        false => Some(lower.hull(&round_point(format, &value.upper())?)),
    }
}

pub fn surely_overflows(format: Format, value: &Interval) -> bool {
    round_point(format, &value.abs().lower()).is_none()
}

fn round_point(format: Format, point: &Interval) -> Option<Interval> {
    let unit = last_place(format, point);
    let mut nearest = point.nearest_in(unit);
    let halves = point.floor_in(unit - 1);
    if halves == point.ceil_in(unit - 1) && halves.bit(0) && nearest.bit(0) {
        nearest -= 1;
    }
    let rounded = Interval::dyadic(nearest, unit, point.bits());
    (rounded.size() <= format.emax() + 1).then_some(rounded)
}

/// Holds 1/ulp(y) for every member y.
pub fn per_ulp(format: Format, value: &Interval) -> Interval {
    let magnitude = value.abs();
    let at = |y: Interval| Interval::dyadic(1, -last_place(format, &y), value.bits());
    at(magnitude.upper()).hull(&at(magnitude.lower()))
}
