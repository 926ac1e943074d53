//! Where the error is sampled: a grid, the proof's own points, and wherever the curve bends.

use super::evaluator::Evaluator;
use super::numeric_claim::NumericClaim;
use super::points::{between, compare};
use super::sample::{Sample, levels};
use super::seeds;
use crate::numeric::{Interval, float};
use crate::statement::Format;

const GRID: usize = 160;
const SCATTERED: usize = 1_200;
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
        if self.claim.is_single_point() {
            return vec![self.claim.start.clone()];
        }
        let count = (self.evaluator.samples_left() / 4).max(COARSEST_GRID);
        let cells = count.min(GRID);
        let mut points = self.grid(cells);
        points.extend_from_slice(peaks);
        points.extend(seeds::from_proof(self.claim).into_iter().take(count));
        points.sort_by(compare);
        points.dedup_by(|one, other| compare(one, other).is_eq());
        points
    }

    /// With the ends of each interval, and a point between each two that breaks the line.
    fn grid(&self, cells: usize) -> Vec<Interval> {
        let intervals = self.claim.intervals.iter().cloned();
        let mut points: Vec<_> = intervals.flat_map(|(start, end)| [start, end]).collect();
        points.sort_by(compare);
        let middles = points
            .windows(2)
            .map(|pair| between(&pair[0], &pair[1], 0.5));
        let gaps: Vec<_> = middles.filter(|x| !self.claim.contains(x)).collect();
        points.extend(gaps);
        let share = |cell: usize| (cell as f64 + jitter(cell)) / cells as f64;
        points.extend((1..cells).map(|cell| self.claim.scale.point_at(share(cell))));
        points
    }

    /// The errors of rounded code jump from one float to the next, so there is no curve to follow.
    pub fn scatter(&self, format: Format, peaks: &[Interval]) -> Vec<Sample> {
        let grid = self.grid(
            self.evaluator
                .samples_left()
                .clamp(COARSEST_GRID, SCATTERED),
        );
        let nearest = grid
            .iter()
            .chain(peaks)
            .filter_map(|x| float::round(format, x));
        let mut floats: Vec<_> = nearest.filter(|x| self.claim.contains(x)).collect();
        floats.sort_by(compare);
        floats.dedup_by(|one, other| compare(one, other).is_eq());
        floats.into_iter().map(|x| self.sample(x)).collect()
    }

    /// At a lone real point without a value, such as 0/0, a point right beside it stands in.
    pub fn sample(&self, x: Interval) -> Sample {
        let claim = self.claim;
        let place = claim.scale.place(&x);
        let at = |x: &Interval| claim.contains(x).then(|| self.evaluator.at(x)).flatten();
        let error = at(&x).or_else(|| {
            let inward = if place < 0.5 {
                &claim.end
            } else {
                &claim.start
            };
            let is_real = claim.trace.problem.input.is_none();
            is_real.then(|| at(&between(&x, inward, 2f64.powi(-38))))?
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
