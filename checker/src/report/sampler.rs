//! Where the error is sampled: a grid, the proof's own points, and wherever the curve bends.

use super::evaluator::Evaluator;
use super::numeric_claim::NumericClaim;
use super::points::{between, compare, ratio};
use super::sample::{Sample, levels};
use super::seeds;
use crate::numeric::Interval;

const GRID: usize = 160;
const COARSEST_GRID: usize = 12;
/// A sample further than this share of the height from its neighbours' chord is a bend.
const STRAIGHT: f64 = 1.0 / 1500.0;
/// Samples closer than this share of the interval are not parted for a bend.
const FINEST: f64 = 1.0 / 4000.0;

pub struct Sampler<'a> {
    pub claim: &'a NumericClaim<'a>,
    pub evaluator: Evaluator<'a>,
}

impl<'a> Sampler<'a> {
    pub fn new(claim: &'a NumericClaim<'a>, peaks: &[Interval]) -> Sampler<'a> {
        let evaluator = Evaluator::new(claim, peaks);
        Sampler { claim, evaluator }
    }

    /// In the order of x. Also says whether the budget lasted.
    pub fn sweep(&self, peaks: &[Interval]) -> (Vec<Sample>, bool) {
        let first = self.first_points(peaks).into_iter();
        let mut samples: Vec<_> = first.map(|x| self.sample(x)).collect();
        let is_fine = self.follow_bends(&mut samples);
        (samples, is_fine)
    }

    fn first_points(&self, peaks: &[Interval]) -> Vec<Interval> {
        let NumericClaim { start, end, .. } = self.claim;
        if self.claim.is_single_point() {
            return vec![start.clone()];
        }
        let count = (self.evaluator.samples_left() / 4).max(COARSEST_GRID);
        let cells = count.min(GRID);
        let share = |cell: usize| (cell as f64 + jitter(cell)) / cells as f64;
        let mut points = vec![start.clone(), end.clone()];
        points.extend((1..cells).map(|cell| between(start, end, share(cell))));
        points.extend_from_slice(peaks);
        points.extend(seeds::from_proof(self.claim).into_iter().take(count));
        points.sort_by(compare);
        points.dedup_by(|one, other| compare(one, other).is_eq());
        points
    }

    pub fn place(&self, x: &Interval) -> f64 {
        let NumericClaim { start, end, .. } = self.claim;
        match self.claim.is_single_point() {
            true => 0.5,
            false => ratio(&(x - start), &(end - start)),
        }
    }

    /// At a lone point without a value, such as 0/0, a point right beside it stands in.
    pub fn sample(&self, x: Interval) -> Sample {
        let place = self.place(&x);
        let error = self.evaluator.at(&x).or_else(|| {
            let NumericClaim { start, end, .. } = self.claim;
            let inward = if place < 0.5 { end } else { start };
            self.evaluator.at(&between(&x, inward, 2f64.powi(-38)))
        });
        Sample { x, place, error }
    }

    /// False if the budget did not last.
    fn follow_bends(&self, samples: &mut Vec<Sample>) -> bool {
        loop {
            let levels = levels(samples, self.claim);
            let bends = |at: usize| {
                let (Some(before), true) = (at.checked_sub(1), at + 1 < samples.len()) else {
                    return false;
                };
                let [from, place, to] = [before, at, at + 1].map(|i| samples[i].place);
                match levels[before..at + 2] {
                    [Some(left), Some(level), Some(right)] => {
                        let chord = left + (right - left) * (place - from) / (to - from);
                        (level - chord).abs() > STRAIGHT
                    }
                    [left, level, right] => left.or(level).or(right).is_some(),
                    _ => false,
                }
            };
            let is_wide = |at: usize| samples[at].place - samples[at - 1].place > FINEST;
            let gaps = (1..samples.len()).filter(|&at| is_wide(at) && (bends(at - 1) || bends(at)));
            let gaps: Vec<_> = gaps.collect();
            if gaps.is_empty() || 2 * gaps.len() > self.evaluator.samples_left() {
                return gaps.is_empty();
            }
            for at in gaps {
                let share = 0.5 + jitter(samples.len());
                let sample = self.sample(between(&samples[at - 1].x, &samples[at].x, share));
                samples.push(sample);
            }
            samples.sort_by(|one, other| {
                (one.place.total_cmp(&other.place)).then_with(|| compare(&one.x, &other.x))
            });
        }
    }
}

/// Within 0.2 of 0, and without a period that a fast oscillation could fall in step with.
fn jitter(index: usize) -> f64 {
    const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;
    (((index * index) as f64 * GOLDEN_RATIO).fract() - 0.5) * 0.4
}
