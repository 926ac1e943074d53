//! Arithmetic on the points of a plot.

use std::cmp::Ordering;

use crate::numeric::Interval;
use crate::statement::Expr;
use crate::taylor::Term;

pub fn constant(expr: &Expr, bits: u32) -> Option<Interval> {
    Some(Term::new(expr).constant(bits).ok()?.at(bits))
}

/// Of two points.
pub fn compare(one: &Interval, other: &Interval) -> Ordering {
    let gap = one.gap_to(other);
    gap.is_negative().cmp(&gap.is_positive())
}

/// The point that lies `share` of the way from one point to another.
pub fn between(from: &Interval, to: &Interval, share: f64) -> Interval {
    let share = Interval::dyadic((share * 2f64.powi(40)) as i64, -40, from.bits());
    (from + &(&(to - from) * &share)).middle()
}

/// `value/unit`, for drawing: 0 if the unit may be 0, and at most 2^20 in magnitude.
pub fn ratio(value: &Interval, unit: &Interval) -> f64 {
    let Some(quotient) = value.at(64).middle().div(&unit.at(64)) else {
        return 0.0;
    };
    match quotient.size() {
        ..=-60 => 0.0,
        21.. if quotient.is_negative() => -2f64.powi(20),
        21.. => 2f64.powi(20),
        _ => quotient.nearest_in(-60).to_f64().value() * 2f64.powi(-60),
    }
}
