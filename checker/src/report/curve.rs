//! Samples of the error: a grid, the proof's own points, and more wherever the curve bends.

use std::cmp::Ordering;

use super::evaluate::Evaluator;
use super::extrema;
use super::subject::{Subject, between, ratio};
use super::{seeds, spikes};
use crate::numeric::Interval;

const GRID: usize = 160;
const COARSEST_GRID: usize = 12;
/// A sample further than this share of the height from its neighbours' chord is a bend.
const STRAIGHT: f64 = 1.0 / 1500.0;
/// Samples closer than this share of the interval are not parted for a bend.
const FINEST: f64 = 1.0 / 4000.0;

#[derive(Clone)]
pub struct Sample {
    pub x: Interval,
    /// From 0 at the start of the interval to 1 at its end.
    pub place: f64,
    /// None where the error is undefined.
    pub error: Option<Interval>,
}

pub struct Curve {
    /// In the order of x.
    pub samples: Vec<Sample>,
    /// The highest turning points, and the highest and lowest sample.
    pub extrema: Vec<Sample>,
    /// Whether the error seems to grow without bound somewhere.
    pub has_pole: bool,
    /// Whether the budget ended the sampling.
    pub is_coarse: bool,
    pub at_witness: Option<Sample>,
    pub at_limits: Vec<Sample>,
}

pub struct Sampler<'a> {
    pub subject: &'a Subject<'a>,
    pub evaluator: Evaluator<'a>,
}

impl Sample {
    /// The error as a point, which is 0 if the error may be.
    pub fn height(&self) -> Option<Interval> {
        let error = self.error.as_ref()?;
        Some(match error.excludes_zero() {
            true => error.middle(),
            false => error.int(0),
        })
    }
}

impl Curve {
    pub fn of(subject: &Subject) -> Curve {
        let mut peaks: Vec<_> = subject.witness.iter().cloned().collect();
        if !subject.is_single_point() {
            peaks.extend(spikes::of_parts(subject));
        }
        let curve = Sampler::new(subject, &peaks).curve(&peaks);
        let missed = curve.may_lack_a_peak(subject);
        match missed.then(|| spikes::by_search(subject)).flatten() {
            Some(peak) => {
                peaks.push(peak);
                Sampler::new(subject, &peaks).curve(&peaks)
            }
            None => curve,
        }
    }

    /// Whether the proof leaves room for a far larger error than was seen. An error of 0 does not
    /// count, because no search gets anywhere with it.
    fn may_lack_a_peak(&self, subject: &Subject) -> bool {
        let heights = self.extrema.iter().filter_map(Sample::height);
        let highest = heights.map(|height| height.abs()).reduce(Interval::max);
        let pair = highest.zip(seeds::ceiling(subject));
        pair.is_some_and(|(seen, ceiling)| {
            !seen.is_zero() && seen.times(8).below(&ceiling.times(7))
        })
    }

    /// The sample that comes closest to the bound, or passes it furthest.
    pub fn worst(&self, subject: &Subject) -> Option<&Sample> {
        let limits = &subject.limits;
        // Next to a far higher bound, all rooms round to the same number.
        let badness = |sample| match (limits.is_signed, Sample::height(sample)?) {
            (true, height) => Some((sample, (-&limits.room(&height)).middle())),
            (false, height) => Some((sample, height.abs())),
        };
        let rated = self.extrema.iter().filter_map(badness);
        Some(rated.max_by(|one, other| compare(&one.1, &other.1))?.0)
    }
}

impl<'a> Sampler<'a> {
    fn new(subject: &'a Subject<'a>, peaks: &[Interval]) -> Sampler<'a> {
        let evaluator = Evaluator::new(subject, peaks);
        Sampler { subject, evaluator }
    }

    fn curve(&self, peaks: &[Interval]) -> Curve {
        let first = self.first_points(peaks).into_iter();
        let mut samples: Vec<_> = first.map(|x| self.sample(x)).collect();
        let is_coarse = !self.follow_bends(&mut samples);
        let (extrema, has_pole) = extrema::find(self, &samples);
        samples.extend(extrema.iter().cloned());
        samples.sort_by(|one, other| compare(&one.x, &other.x));
        let limit_points = self.subject.limit_points().take(GRID);
        Curve {
            samples,
            extrema,
            has_pole,
            is_coarse,
            at_witness: self.subject.witness.clone().map(|x| self.sample(x)),
            at_limits: limit_points.map(|x| self.sample(x)).collect(),
        }
    }

    fn first_points(&self, peaks: &[Interval]) -> Vec<Interval> {
        let Subject { start, end, .. } = self.subject;
        if self.subject.is_single_point() {
            return vec![start.clone()];
        }
        let count = (self.evaluator.samples_left() / 4).max(COARSEST_GRID);
        let cells = count.min(GRID);
        let share = |cell: usize| (cell as f64 + jitter(cell)) / cells as f64;
        let mut points = vec![start.clone(), end.clone()];
        points.extend((1..cells).map(|cell| between(start, end, share(cell))));
        points.extend_from_slice(peaks);
        points.extend(seeds::from_proof(self.subject).into_iter().take(count));
        points.sort_by(compare);
        points.dedup_by(|one, other| compare(one, other).is_eq());
        points
    }

    pub fn place(&self, x: &Interval) -> f64 {
        let Subject { start, end, .. } = self.subject;
        match self.subject.is_single_point() {
            true => 0.5,
            false => ratio(&(x - start), &(end - start)),
        }
    }

    /// At a lone point without a value, such as 0/0, a point right beside it stands in.
    fn sample(&self, x: Interval) -> Sample {
        let place = self.place(&x);
        let error = self.evaluator.at(&x).or_else(|| {
            let Subject { start, end, .. } = self.subject;
            let inward = if place < 0.5 { end } else { start };
            self.evaluator.at(&between(&x, inward, 2f64.powi(-38)))
        });
        Sample { x, place, error }
    }

    /// False if the budget did not last.
    fn follow_bends(&self, samples: &mut Vec<Sample>) -> bool {
        loop {
            let levels = levels(samples, self.subject);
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

/// Each sample's height as a share of the curve's whole height.
pub fn levels(samples: &[Sample], subject: &Subject) -> Vec<Option<f64>> {
    let Some(extent) = extent(samples.iter().filter_map(Sample::height), subject) else {
        return vec![None; samples.len()];
    };
    // A range off zero may be drawn without zero, but is always drawn about as high as it is.
    let limits = &subject.limits;
    let mut height = extent.radius().scaled(1);
    if limits.is_off_zero() {
        height = height.max((&limits.high - &limits.low).scaled(-8));
    }
    let bottom = extent.lower();
    let level = |sample: &Sample| Some(ratio(&bottom.gap_to(&sample.height()?), &height));
    samples.iter().map(level).collect()
}

/// All these heights, and zero unless the claim is a range off zero.
pub fn extent(heights: impl Iterator<Item = Interval>, subject: &Subject) -> Option<Interval> {
    let limits = &subject.limits;
    let heights = heights.map(|height| height.at(limits.high.bits()));
    let all = heights.reduce(|all, height| all.hull(&height))?;
    Some(match limits.is_off_zero() {
        true => all,
        false => all.hull(&all.int(0)),
    })
}

/// Of two points.
pub fn compare(one: &Interval, other: &Interval) -> Ordering {
    let gap = one.gap_to(other);
    gap.is_negative().cmp(&gap.is_positive())
}

/// Within 0.2 of 0, and without a period that a fast oscillation could fall in step with.
fn jitter(index: usize) -> f64 {
    const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;
    (((index * index) as f64 * GOLDEN_RATIO).fract() - 0.5) * 0.4
}
