//! The error over the whole interval, with its extrema and special points.

use super::envelope::Envelope;
use super::numeric_claim::NumericClaim;
use super::points::compare;
use super::sample::Sample;
use super::sampler::Sampler;
use super::{extrema, seeds, spikes};
use crate::numeric::Interval;
use crate::statement::Format;

const MOST_LIMIT_POINTS: usize = 160;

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
    /// With round-off, the samples are no line, and lie within this.
    pub envelope: Option<Envelope>,
}

impl Curve {
    pub fn of(claim: &NumericClaim) -> Curve {
        let mut peaks: Vec<_> = claim.witness.iter().cloned().collect();
        if let Some(format) = claim.trace.problem.input {
            return Curve::scattered(claim, format, &peaks);
        }
        if !claim.is_single_point() {
            peaks.extend(spikes::of_parts(claim));
        }
        let curve = Curve::through(claim, &peaks);
        let missed = curve.may_lack_a_peak(claim);
        match missed.then(|| spikes::by_search(claim)).flatten() {
            Some(peak) => {
                peaks.push(peak);
                Curve::through(claim, &peaks)
            }
            None => curve,
        }
    }

    fn scattered(claim: &NumericClaim, format: Format, peaks: &[Interval]) -> Curve {
        let sampler = Sampler::new(claim, peaks);
        let samples = sampler.scatter(format, peaks);
        let heights = samples.iter().filter_map(|s| Some((s, s.height()?)));
        let by_height = |one: &(_, Interval), other: &(_, Interval)| compare(&one.1, &other.1);
        let outermost = [heights.clone().min_by(by_height), heights.max_by(by_height)];
        Curve {
            extrema: outermost
                .into_iter()
                .flatten()
                .map(|(s, _)| s.clone())
                .collect(),
            samples,
            has_pole: false,
            is_coarse: false,
            at_witness: claim.witness.clone().map(|x| sampler.sample(x)),
            at_limits: Vec::new(),
            envelope: Some(Envelope::of(claim)),
        }
    }

    fn through(claim: &NumericClaim, peaks: &[Interval]) -> Curve {
        let sampler = Sampler::new(claim, peaks);
        let (mut samples, is_fine) = sampler.sweep(peaks);
        let (extrema, has_pole) = extrema::find(&sampler, &samples);
        samples.extend(extrema.iter().cloned());
        samples.sort_by(|one, other| compare(&one.x, &other.x));
        let limit_points = claim.limit_points().take(MOST_LIMIT_POINTS);
        Curve {
            samples,
            extrema,
            has_pole,
            is_coarse: !is_fine,
            envelope: None,
            at_witness: claim.witness.clone().map(|x| sampler.sample(x)),
            at_limits: limit_points.map(|x| sampler.sample(x)).collect(),
        }
    }

    /// Whether the proof leaves room for a far larger error than was seen. An error of 0 does not
    /// count, because no search gets anywhere with it.
    fn may_lack_a_peak(&self, claim: &NumericClaim) -> bool {
        let heights = self.extrema.iter().filter_map(Sample::height);
        let highest = heights.map(|height| height.abs()).reduce(Interval::max);
        let pair = highest.zip(seeds::ceiling(claim));
        pair.is_some_and(|(seen, ceiling)| {
            !seen.is_zero() && seen.times(8).below(&ceiling.times(7))
        })
    }

    /// The sample that comes closest to the bound, or passes it furthest.
    pub fn worst(&self, claim: &NumericClaim) -> Option<&Sample> {
        let limits = &claim.limits;
        // Next to a far higher bound, all rooms round to the same number.
        let badness = |sample| match (limits.is_signed, Sample::height(sample)?) {
            (true, height) => Some((sample, (-&limits.room(&height)).middle())),
            (false, height) => Some((sample, height.abs())),
        };
        let rated = self.extrema.iter().filter_map(badness);
        Some(rated.max_by(|one, other| compare(&one.1, &other.1))?.0)
    }
}
