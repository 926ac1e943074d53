//! How x is spread across a plot.

use std::f64::consts::{LN_2, LOG10_2};

use dashu::integer::IBig;

use super::axis::{Axis, Ticks};
use super::label::spell;
use super::points::{between, ratio};
use crate::numeric::Interval;
use crate::numeric::decimal::{log2, times_power_of_ten};

/// An interval that spans this many doublings above 1 would show nothing but its tail.
const WIDE_DOUBLINGS: f64 = 10.5;
/// From 2 to this power on, asinh(x) is log(2x) to the last bit.
const LOGARITHMIC_FROM: i64 = 20;
const MOST_TICKS: i64 = 8;

pub struct Scale {
    start: Interval,
    end: Interval,
    /// The two ends under asinh, which is linear near 0 and logarithmic far from it.
    compressed: Option<(f64, f64)>,
}

impl Scale {
    pub fn linear(start: &Interval, end: &Interval) -> Scale {
        Scale {
            start: start.clone(),
            end: end.clone(),
            compressed: None,
        }
    }

    pub fn fitting(start: &Interval, end: &Interval, is_unbounded: bool) -> Scale {
        let (from, to) = (asinh(start), asinh(end));
        let doublings = (to - from.max(0.0)).max(to.min(0.0) - from) / LN_2;
        Scale {
            compressed: (is_unbounded || doublings > WIDE_DOUBLINGS).then_some((from, to)),
            ..Scale::linear(start, end)
        }
    }

    /// From 0 at the start to 1 at the end.
    pub fn place(&self, x: &Interval) -> f64 {
        match self.compressed {
            Some((from, to)) => (asinh(x) - from) / (to - from),
            None if self.start.below(&self.end) => {
                ratio(&(x - &self.start), &(&self.end - &self.start))
            }
            None => 0.5,
        }
    }

    pub fn point_at(&self, place: f64) -> Interval {
        let Some((from, to)) = self.compressed else {
            return between(&self.start, &self.end, place);
        };
        let level = from + (to - from) * place;
        let doublings = ((level.abs() / LN_2) as i64 - LOGARITHMIC_FROM).max(0);
        let rest = (level - level.signum() * doublings as f64 * LN_2).sinh();
        let x = Interval::dyadic(
            (rest * 2f64.powi(40)) as i64,
            doublings - 40,
            self.start.bits(),
        );
        x.max(self.start.clone()).min(self.end.clone())
    }

    pub fn ticks(&self) -> Ticks {
        let Some((from, to)) = self.compressed else {
            return Axis::new(&self.start, &self.end).ticks("x", 'a');
        };
        let decades = |level: f64| (level / LN_2 * LOG10_2) as i64;
        let stride = decades(to - from) / MOST_TICKS + 1;
        let nearest = decades(from.max(-to).max(0.0)) / stride;
        let first = if stride > 1 { nearest.max(1) } else { nearest };
        let exponents = (first..=first + MOST_TICKS).map(|step| step * stride);
        let mut ticks = vec![(0, 0)];
        ticks.extend(exponents.flat_map(|exponent| [(-1, exponent), (1, exponent)]));
        let mark = |(sign, exponent): (i64, i64)| {
            let x = times_power_of_ten(&Interval::dyadic(sign, 0, 64), exponent);
            (self.place(&x), spell(&IBig::from(sign), exponent))
        };
        let is_shown = |place: &f64| (-1e-9..1.0 + 1e-9).contains(place);
        let mut marks: Vec<_> = ticks.into_iter().map(mark).collect();
        let zero = Some(marks[0].0).filter(is_shown);
        marks.retain(|(place, _)| is_shown(place));
        marks.sort_by(|one, other| one.0.total_cmp(&other.0));
        let title = "x, logarithmic away from 0".into();
        Ticks { marks, zero, title }
    }
}

fn asinh(x: &Interval) -> f64 {
    match x.size() < LOGARITHMIC_FROM {
        true => ratio(x, &x.int(1)).asinh(),
        false if x.is_negative() => -(log2(x) + 1.0) * LN_2,
        false => (log2(x) + 1.0) * LN_2,
    }
}
