//! Samples the error in hardware, for a large one. Rounding errors behave like noise, so it pays to
//! try many floats where the analysis allows the most.

use std::cmp::Reverse;

use super::findings::{Findings, Probe};
use super::hardware::Machine;
use super::kernel::Kernel;
use super::ranks::{Ranks, float_at, rank_from};
use super::stop::Stop;
use super::target::{Height, Target};
use super::window::Window;
use crate::numeric::Interval;

/// A sample is ranked to this many bits of the largest error.
const SAMPLE_BITS: i64 = 14;
const SAMPLES_PER_WINDOW: usize = 512;
/// A hunt begins at this many places, and then keeps to the better half each time.
const PLACES: usize = 16;

pub struct Hunter<'a> {
    kernel: &'a Kernel<'a>,
    pub machine: Machine<'a>,
    state: u64,
}

impl<'a> Hunter<'a> {
    pub fn new(kernel: &'a Kernel<'a>) -> Hunter<'a> {
        Hunter {
            kernel,
            machine: Machine::new(&kernel.code),
            state: 0,
        }
    }

    /// A linear congruential sequence, the same in every run.
    pub fn pick(&mut self, ranks: Ranks) -> i64 {
        self.state =
            (self.state.wrapping_mul(0x5851_f42d_4c95_7f2d)).wrapping_add(0x9e37_79b9_7f4a_7c15);
        let offset = (u128::from(self.state) * u128::from(ranks.count())) >> 64;
        ranks.first.wrapping_add(offset as i64)
    }

    /// Evenly spread over the values, and not over the ranks, most of which are tiny.
    pub fn pick_by_value(&mut self, ranks: Ranks) -> i64 {
        let format = self.kernel.input;
        let [first, last] = [ranks.first, ranks.last].map(|rank| float_at(format, rank, 128));
        let share = self.pick(Ranks {
            first: 0,
            last: 1 << 60,
        });
        let x = &first + &(&(&last - &first) * &Interval::dyadic(share, -60, 128));
        rank_from(format, &x.lower()).clamp(ranks.first, ranks.last)
    }

    /// Samples around one float, and gives the range of the errors seen.
    fn around(
        &mut self,
        findings: &mut Findings,
        rank: i64,
        among: Ranks,
    ) -> Result<Option<Interval>, Stop> {
        let accuracy = findings.scale().size() - SAMPLE_BITS;
        let mut reach = 1u64 << (self.kernel.input.precision() / 2);
        while reach > 0 {
            let ranks = among.around(rank, reach);
            let window = (ranks.count() > 1).then(|| Window::new(self.kernel, ranks, accuracy));
            if let Some(window) = window.flatten() {
                let picks: Vec<i64> = match ranks.count() <= SAMPLES_PER_WINDOW as u64 {
                    true => (ranks.first..=ranks.last).collect(),
                    false => (0..SAMPLES_PER_WINDOW).map(|_| self.pick(ranks)).collect(),
                };
                let scan = window.scan(&mut self.machine, &picks);
                findings.confirm(&scan)?;
                return Ok(Some(scan.extremes[0].1.hull(&scan.extremes[1].1)));
            }
            reach >>= 6;
        }
        Ok(findings.sample(rank)?.map(|reading| reading.error))
    }

    /// One window in each of a few places, whatever the analysis says of them.
    pub fn roam(
        &mut self,
        findings: &mut Findings,
        among: Ranks,
        places: usize,
    ) -> Result<(), Stop> {
        for _ in 0..places {
            let rank = self.pick_by_value(among);
            self.around(findings, rank, among)?;
        }
        Ok(())
    }

    /// Samples near the probes that come closest to leaving the target. The work grows with `rounds`.
    pub fn hunt(
        &mut self,
        findings: &mut Findings,
        target: &Target,
        rounds: usize,
    ) -> Result<(), Stop> {
        // Shifted so that it is positive inside the target as well.
        let shift = target.high.hull(&target.low).magnitude().scaled(1);
        let height = |error: &Interval| Height::of(&(&target.excess(error) + &shift));
        let place = |probe: &Probe| (height(&probe.error), probe.rank, probe.among);
        let mut places: Vec<_> = findings.probes.iter().map(place).collect();
        let mut kept = PLACES;
        while kept > 1 {
            places.sort_by_key(|(height, ..)| Reverse(*height));
            places.truncate(kept);
            let is_first = kept == PLACES;
            for (best, best_rank, among) in &mut places {
                for round in 0..rounds * (PLACES / kept).min(2) {
                    let rank = self.pick(among.around(*best_rank, among.count() >> (round % 8)));
                    let rank = if is_first && round == 0 {
                        *best_rank
                    } else {
                        rank
                    };
                    let seen = self.around(findings, rank, *among)?;
                    let seen = seen.map_or(Height::of(&shift.int(0)), |seen| height(&seen));
                    if seen > *best || is_first && round == 0 {
                        (*best, *best_rank) = (seen, rank);
                    }
                }
            }
            kept /= 2;
        }
        Ok(())
    }
}
