//! An axis with round ticks, at any scale and any distance from zero.

use dashu::base::{BitTest, DivEuclid};
use dashu::integer::IBig;

use super::label::{approximate, spell};
use super::points::ratio;
use crate::numeric::Interval;
use crate::numeric::decimal::{leading_exponent, times_power_of_ten};

/// Ticks with more bits than this are counted from an origin.
const TICK_BITS: usize = 16;
/// A longer exponent moves from the labels to the title.
const LARGEST_EXPONENT: i64 = 999;
/// An origin that is longer than this gets a letter.
const ORIGIN_CHARACTERS: usize = 32;

pub struct Axis {
    from: Interval,
    length: Interval,
}

pub struct Ticks {
    /// Each one's place, from 0 to 1, and its label.
    pub marks: Vec<(f64, String)>,
    /// The place of the tick that is labelled 0.
    pub zero: Option<f64>,
    /// What the labels measure.
    pub title: String,
}

impl Axis {
    pub fn new(from: &Interval, to: &Interval) -> Axis {
        Axis {
            from: from.clone(),
            length: to - from,
        }
    }

    /// From 0 to 1 for a value on the axis.
    pub fn place(&self, value: &Interval) -> f64 {
        match self.length.is_positive() {
            true => ratio(&self.from.gap_to(value), &self.length),
            false => 0.5,
        }
    }

    /// `name` is that of the quantity, and `letter` stands for the start of the axis if need be.
    pub fn ticks(&self, name: &str, letter: char) -> Ticks {
        if !self.length.is_positive() {
            return Ticks {
                marks: vec![(0.5, approximate(&self.from, 12))],
                zero: (!self.from.excludes_zero()).then_some(0.5),
                title: name.into(),
            };
        }
        let (step, exponent) = self.step();
        let mut ticks = self.multiples(step, exponent);
        let mut title = name.to_owned();
        if ticks.iter().any(|(_, tick)| tick.bit_len() > TICK_BITS) {
            let origin = roundest(ticks.iter().map(|(_, tick)| tick));
            let spelt = spell(&origin, exponent);
            if spelt.len() > ORIGIN_CHARACTERS {
                let offsets = Axis::new(&self.length.int(0), &self.length);
                let start = approximate(&self.from, 12);
                let mut ticks = offsets.ticks(&format!("{name} − {letter}"), letter);
                ticks.title += &format!(", where {letter} ≈ {start}");
                return ticks;
            }
            ticks.iter_mut().for_each(|(_, tick)| *tick -= &origin);
            title = match spelt.strip_prefix('-') {
                Some(magnitude) => format!("{name} + {magnitude}"),
                None => format!("{name} − {spelt}"),
            };
        }
        let mut exponent = exponent;
        if exponent.abs() > LARGEST_EXPONENT {
            title += &format!(", in units of 1e{exponent}");
            exponent = 0;
        }
        let zero = ticks
            .iter()
            .find(|(_, tick)| tick.is_zero())
            .map(|(place, _)| *place);
        let label = |(place, tick)| (place, spell(&tick, exponent));
        let marks = ticks.into_iter().map(label).collect();
        Ticks { marks, zero, title }
    }

    /// 1, 2 or 5 and a power of ten, for three to eight ticks.
    fn step(&self) -> (u8, i64) {
        let exponent = leading_exponent(&self.length);
        let length = times_power_of_ten(&self.length, -exponent);
        match ratio(&length, &length.int(1)) {
            ..1.55 => (2, exponent - 1),
            ..3.9 => (5, exponent - 1),
            ..7.9 => (1, exponent),
            _ => (2, exponent),
        }
    }

    /// The multiples of the step on the axis, with their places, in units of 10^exponent.
    fn multiples(&self, step: u8, exponent: i64) -> Vec<(f64, IBig)> {
        let first = times_power_of_ten(&self.from, -exponent).floor_in(0);
        let first = first.div_euclid(IBig::from(step));
        let placed = |index: u8| {
            let tick = (&first + index) * step;
            let value = Interval::dyadic(tick.clone(), 0, self.from.bits());
            (self.place(&times_power_of_ten(&value, exponent)), tick)
        };
        let is_on_axis = |(place, _): &(f64, IBig)| (-1e-6..1.0 + 1e-6).contains(place);
        (0..12).map(placed).filter(is_on_axis).collect()
    }
}

fn roundest<'a>(ticks: impl Iterator<Item = &'a IBig>) -> IBig {
    let digits = |tick: &&IBig| tick.to_string().trim_end_matches('0').len();
    ticks.min_by_key(digits).cloned().unwrap_or_default()
}
