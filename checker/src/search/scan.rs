//! A dense sample of the error. It finds counterexamples where the cells are slow or stuck.

use std::cmp::Reverse;

use dashu::rational::RBig;

use super::Stop;
use super::cell::Height;
use super::cover::Search;
use crate::numeric::{Interval, rational};

const SAMPLES: i64 = 192;
/// Milliseconds of effort.
const SCAN_UNTIL: u64 = 1_500;

impl Search<'_> {
    /// Samples the whole interval, and climbs the highest few samples. It does so only once.
    pub fn scan(&mut self) -> Result<(), Stop> {
        if std::mem::replace(&mut self.scanned, true) || self.question.single_point {
            return Ok(());
        }
        let mut samples = Vec::new();
        for k in 0..=SAMPLES {
            // 3u^2 - 2u^3 crowds the samples towards the ends, as a polynomial's peaks are.
            let share = RBig::from(k * k * (3 * SAMPLES - 2 * k)) / RBig::from(SAMPLES.pow(3));
            let (start, end) = &self.question.inner;
            let x = start + (end - start) * share;
            samples.push((self.height(&x, self.question.width_size() - 24)?, x));
        }
        let is_summit = |&k: &usize| {
            !samples[k].0.below(&samples[k - 1].0) && !samples[k].0.below(&samples[k + 1].0)
        };
        let mut summits: Vec<usize> = (1..SAMPLES as usize).filter(is_summit).collect();
        summits.sort_by_key(|&k| Reverse(Height::of(&samples[k].0)));
        for &k in summits.iter().take(4) {
            self.climb(samples[k].clone(), &samples[k + 1].1 - &samples[k - 1].1)?;
        }
        Ok(())
    }

    fn climb(&mut self, (mut height, mut x): (Interval, RBig), reach: RBig) -> Result<(), Stop> {
        for halvings in 1..32 {
            let step = &reach * rational::dyadic(1.into(), -halvings);
            for next in [&x - &step, &x + &step] {
                let there = self.height(&next, rational::size(&step) - 6)?;
                if height.below(&there) {
                    (height, x) = (there, next);
                    break;
                }
            }
        }
        Ok(())
    }

    /// Probes ever closer to a point where the error is unbounded, until it breaks the bound.
    pub fn approach(&mut self, point: &RBig, accuracy: i64) -> Result<(), Stop> {
        let mut depth = 4;
        while self.target.violation.is_none() && depth < 8_000 {
            let distance = self.question.width_size() - depth;
            for side in [1, -1] {
                self.probe_near(
                    &(point + rational::dyadic(side.into(), distance.max(accuracy))),
                    distance - 2,
                )?;
            }
            depth = if distance > accuracy {
                depth + depth / 2
            } else {
                i64::MAX
            };
        }
        Ok(())
    }

    fn height(&mut self, x: &RBig, unit: i64) -> Result<Interval, Stop> {
        let error = match self.effort.timed_out() || self.effort.is_past(SCAN_UNTIL) {
            true => None,
            false => self.probe_near(x, unit)?,
        };
        Ok(error.map_or(Interval::dyadic(0, 0, 64), |error| error.abs().lower()))
    }
}
