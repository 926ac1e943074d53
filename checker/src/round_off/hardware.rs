//! The code in hardware doubles, many inputs at a time. It only guides the search.
//!
//! Each operation is one that IEEE 754 fixes. A step without a value gives a NaN.

use super::code::{Code, Step};
use super::ranks::parts;
use crate::numeric::{Interval, float};
use crate::statement::Format;

pub const LANES: usize = 64;

pub type Lanes = [f64; LANES];

/// 2^exponent, or the nearest such power that is a normal double.
pub fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1_022, 1_023) + 1_023) as u64) << 52)
}

/// In two steps, which reach the subnormal numbers.
pub fn scaled(value: f64, exponent: i64) -> f64 {
    value * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
}

/// The largest power of two that is at most a normal magnitude.
pub fn binade_of(value: f64) -> f64 {
    f64::from_bits(value.to_bits() & f64::INFINITY.to_bits())
}

pub fn double_at(format: Format, rank: i64) -> f64 {
    let (significand, exponent) = parts(format, rank);
    scaled(significand as f64, exponent)
}

/// The middle of an interval, to about the precision of a double.
pub fn to_double(value: &Interval) -> f64 {
    let unit = value.size().max(-2_000) - 62;
    let leading = i64::try_from(value.nearest_in(unit)).expect("62 bits fit a word");
    scaled(leading as f64, unit)
}

/// The exact value of a finite double.
pub fn from_double(value: f64, bits: u32) -> Interval {
    let rank = value.abs().to_bits() as i64;
    let (significand, exponent) = parts(Format::Binary64, if value < 0.0 { -rank } else { rank });
    Interval::dyadic(significand, exponent, bits)
}

/// A double near a + b that rounds to any narrower format as the exact sum does.
fn sum_to_odd(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let from_b = sum - a;
    let lost = (a - (sum - from_b)) + (b - from_b);
    let is_inexact = lost.abs() > 0.0;
    let is_too_far_out = is_inexact && (lost < 0.0) != (sum < 0.0);
    f64::from_bits((sum.to_bits() - u64::from(is_too_far_out)) | u64::from(is_inexact))
}

fn round_lanes(format: Format, value: impl Fn(usize) -> f64) -> Lanes {
    let limit = 2.0 * power_of_two(format.emax());
    let finite = |value: f64| if value.abs() < limit { value } else { f64::NAN };
    let (least, shift) = (format.emin(), 53 - format.precision());
    let (least, shift) = (power_of_two(least), 1.5 * power_of_two(shift));
    match format {
        Format::Binary64 => std::array::from_fn(|k| finite(value(k))),
        Format::Binary32 => std::array::from_fn(|k| finite(f64::from(value(k) as f32))),
        _ => std::array::from_fn(|k| {
            // A sum with this has the format's ulp.
            let large = binade_of(value(k)).max(least) * shift;
            finite(value(k) + large - large)
        }),
    }
}

/// A step's value for each lane.
pub struct Machine<'a> {
    code: &'a Code<'a>,
    values: Vec<Lanes>,
    /// The places of the steps that are no constants.
    varying: Vec<usize>,
}

impl<'a> Machine<'a> {
    pub fn new(code: &'a Code<'a>) -> Machine<'a> {
        let constant = |step: &Step| match *step {
            Step::Constant(ref value) => Some(to_double(&Interval::around(value, 64))),
            Step::Round(format, u) => match &code.steps[u] {
                Step::Constant(value) => {
                    let rounded = float::round(format, &Interval::around(value, 256));
                    Some(rounded.map_or(f64::NAN, |rounded| to_double(&rounded)))
                }
                _ => None,
            },
            _ => None,
        };
        let constants: Vec<_> = code.steps.iter().map(constant).collect();
        let is_varying = |place: &usize| constants[*place].is_none();
        Machine {
            code,
            varying: (0..constants.len()).filter(is_varying).collect(),
            values: (constants.iter().map(|c| [c.unwrap_or(0.0); LANES])).collect(),
        }
    }

    pub fn run(&mut self, x: &Lanes) -> &Lanes {
        for &place in &self.varying {
            self.values[place] = self.step(place, x);
        }
        &self.values[self.code.result]
    }

    fn step(&self, place: usize, x: &Lanes) -> Lanes {
        use std::array::from_fn;
        let at = &self.values;
        match self.code.steps[place] {
            Step::Constant(_) => at[place],
            Step::X => *x,
            Step::Unread => [f64::NAN; LANES],
            Step::Neg(u) => at[u].map(|u| -u),
            Step::Abs(u) => at[u].map(f64::abs),
            Step::Sqrt(u) => at[u].map(f64::sqrt),
            Step::Add(u, v) => from_fn(|k| at[u][k] + at[v][k]),
            Step::Sub(u, v) => from_fn(|k| at[u][k] - at[v][k]),
            Step::Mul(u, v) => from_fn(|k| at[u][k] * at[v][k]),
            Step::Div(u, v) => from_fn(|k| match at[v][k] {
                0.0 => f64::NAN,
                divisor => at[u][k] / divisor,
            }),
            Step::Round(format, u) => self.rounded(format, u),
            Step::Branch([a, b, u, v]) => from_fn(|k| match at[a][k].partial_cmp(&at[b][k]) {
                Some(order) => at[if order.is_lt() { u } else { v }][k],
                None => f64::NAN,
            }),
        }
    }

    /// A second rounding does no harm to one operation on floats of a narrow format. It does to a
    /// fused one, so sums are worked out afresh.
    fn rounded(&self, format: Format, place: usize) -> Lanes {
        let (at, steps) = (&self.values, &self.code.steps);
        let (u, v, sign) = match steps[place] {
            Step::Add(u, v) => (u, v, 1.0),
            Step::Sub(u, v) => (u, v, -1.0),
            _ => return round_lanes(format, |k| at[place][k]),
        };
        if format != Format::Binary64 {
            return round_lanes(format, |k| sum_to_odd(at[u][k], sign * at[v][k]));
        }
        match (self.product(u), self.product(v)) {
            (Some((a, b, s)), _) => round_lanes(format, |k| {
                (s * at[a][k]).mul_add(at[b][k], sign * at[v][k])
            }),
            (_, Some((a, b, s))) => round_lanes(format, |k| {
                (s * sign * at[a][k]).mul_add(at[b][k], at[u][k])
            }),
            _ => round_lanes(format, |k| at[place][k]),
        }
    }

    /// The factors and the sign of a step that is an unrounded product.
    fn product(&self, place: usize) -> Option<(usize, usize, f64)> {
        let steps = &self.code.steps;
        match steps[place] {
            Step::Mul(a, b) => Some((a, b, 1.0)),
            Step::Neg(u) => match steps[u] {
                Step::Mul(a, b) => Some((a, b, -1.0)),
                _ => None,
            },
            _ => None,
        }
    }
}
