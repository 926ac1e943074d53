//! The error at a point, at whatever precision it takes.

use super::numeric_claim::{MOST_BITS, NumericClaim};
use super::points::between;
use crate::numeric::{Interval, meter};
use crate::taylor::{ErrorFunction, FaultKind, NoValue};

/// A sample is good to this many bits of the plot's height.
const PLOT_BITS: i64 = 24;
const FIRST_BITS: u32 = 128;
/// An error that this precision does not show, nor the proof's own, is drawn as 0.
const DEEPEST_LOOK: u32 = 8_192;
/// For one curve, in the meter's units: a few seconds.
const BUDGET: u64 = 3_000_000_000;
/// Places that no claim is likely to favour, as shares of the interval.
const PILOTS: [f64; 5] = [0.0731, 0.2917, 0.5413, 0.7589, 0.9677];

pub struct Evaluator<'a> {
    error: ErrorFunction<'a>,
    bits: u32,
    proof_bits: u32,
    most_bits: u32,
    /// The size of the largest error among the pilots, unless none could be told from 0.
    scale: Option<i64>,
    /// More than `PLOT_BITS` if the plot zooms in on a narrow range.
    sharpness: i64,
    /// What a sample costs at `bits`, and the reading at which the budget is spent.
    cost: u64,
    last_reading: u64,
}

impl<'a> Evaluator<'a> {
    /// `peaks` are points where the error may be far larger than elsewhere.
    pub fn new(claim: &NumericClaim<'a>, peaks: &[Interval]) -> Evaluator<'a> {
        let (problem, limits) = (&claim.trace.problem, &claim.limits);
        let range = &limits.high - &limits.low;
        let zoom = match limits.is_off_zero() && range.is_positive() {
            true => (limits.high.size() - range.size()).max(0),
            false => 0,
        };
        let mut evaluator = Evaluator {
            error: ErrorFunction::new(problem),
            bits: claim.bits.min(FIRST_BITS),
            proof_bits: claim.bits,
            most_bits: MOST_BITS,
            scale: None,
            sharpness: PLOT_BITS + zoom,
            cost: 1,
            last_reading: meter::reading() + BUDGET,
        };
        let intervals = claim.intervals.iter().cycle();
        let pilot = |(share, (start, end)): (_, &(_, _))| match claim.intervals.len() {
            1 => claim.scale.point_at(share),
            _ => between(start, end, share),
        };
        let pilots: Vec<_> = PILOTS.into_iter().zip(intervals).map(pilot).collect();
        let pilots: Vec<_> = pilots.iter().chain(peaks).collect();
        evaluator.calibrate(&pilots);
        evaluator
    }

    /// Finds the precision that shows the error, which the proof of a loose bound never needed.
    fn calibrate(&mut self, pilots: &[&Interval]) {
        let mut bits = self.bits;
        loop {
            let before = meter::reading();
            let errors: Vec<_> = pilots.iter().flat_map(|x| self.at_bits(x, bits)).collect();
            let spent = meter::reading() - before;
            let cost = 1 + spent / pilots.len() as u64;
            if bits == self.bits {
                self.cost = cost;
            }
            let seen = errors.iter().filter(|error| error.excludes_zero());
            let scale = seen.map(Interval::size).max();
            let is_sharp = |error: &Interval| {
                error.is_zero() || scale.is_some_and(|s| error.width_size() <= s - self.sharpness)
            };
            if errors.iter().all(is_sharp) {
                (self.bits, self.scale, self.cost) = (bits, scale, cost);
                return;
            }
            if bits >= DEEPEST_LOOK.max(self.proof_bits) || spent > BUDGET / 16 {
                // No precision in reach tells the error from 0, so none is spent on it again.
                (self.most_bits, self.scale) = (2 * self.bits, scale);
                return;
            }
            bits = MOST_BITS.min(2 * bits);
        }
    }

    /// How many more samples the budget allows, at the usual precision.
    pub fn samples_left(&self) -> usize {
        (self.last_reading.saturating_sub(meter::reading()) / self.cost) as usize
    }

    fn at_bits(&self, x: &Interval, bits: u32) -> Result<Interval, FaultKind> {
        let error = self.error.at(&x.at(bits)).map_err(NoValue::kind)?;
        Ok(error.at(bits))
    }

    /// Good enough to draw. None where the error is undefined.
    pub fn at(&self, x: &Interval) -> Option<Interval> {
        self.refined(x, |error| {
            let own = error.excludes_zero().then(|| error.size());
            let scale = self.scale.max(own);
            scale.is_some_and(|scale| error.width_size() <= scale - self.sharpness)
        })
    }

    /// At the proof's precision or more, which tells the error from the bound.
    pub fn as_in_proof(&self, x: &Interval) -> Option<Interval> {
        self.at_bits(x, self.bits.max(self.proof_bits) + 32).ok()
    }

    /// To within 2^accuracy, if the precision in reach allows.
    pub fn within(&self, x: &Interval, accuracy: i64) -> Option<Interval> {
        self.refined(x, |error| error.width_size() <= accuracy)
    }

    fn refined(&self, x: &Interval, is_sharp: impl Fn(&Interval) -> bool) -> Option<Interval> {
        let mut bits = self.bits;
        loop {
            let is_last = bits >= self.most_bits || self.samples_left() == 0;
            match self.at_bits(x, bits) {
                Ok(error) if error.is_point() || is_sharp(&error) => return Some(error),
                // A blur about 0 is drawn as 0, unless it is wider than the curve is high.
                Ok(error) if is_last => {
                    let is_low = self.scale.is_none_or(|scale| error.size() < scale - 8);
                    return is_low.then_some(error);
                }
                Ok(_) => {}
                Err(FaultKind::Domain | FaultKind::Divisor) if !is_last && bits < 8 * self.bits => {
                }
                Err(_) => return None,
            }
            bits *= 2;
        }
    }
}
