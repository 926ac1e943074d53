//! The error at one point, and the heights of many.

use super::numeric_claim::NumericClaim;
use super::points::ratio;
use crate::numeric::Interval;

#[derive(Clone)]
pub struct Sample {
    pub x: Interval,
    /// From 0 at the start of the interval to 1 at its end.
    pub place: f64,
    /// None where the error is undefined.
    pub error: Option<Interval>,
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

/// Each sample's height as a share of the curve's whole height.
pub fn levels(samples: &[Sample], claim: &NumericClaim) -> Vec<Option<f64>> {
    let Some(extent) = extent(samples.iter().filter_map(Sample::height), claim) else {
        return vec![None; samples.len()];
    };
    // A range off zero may be drawn without zero, but is always drawn about as high as it is.
    let limits = &claim.limits;
    let mut height = extent.radius().scaled(1);
    if limits.is_off_zero() {
        height = height.max((&limits.high - &limits.low).scaled(-8));
    }
    let bottom = extent.lower();
    let level = |sample: &Sample| Some(ratio(&bottom.gap_to(&sample.height()?), &height));
    samples.iter().map(level).collect()
}

/// All these heights, and zero unless the claim is a range off zero.
pub fn extent(heights: impl Iterator<Item = Interval>, claim: &NumericClaim) -> Option<Interval> {
    let limits = &claim.limits;
    let heights = heights.map(|height| height.at(limits.high.bits()));
    let all = heights.reduce(|all, height| all.hull(&height))?;
    Some(match limits.is_off_zero() {
        true => all,
        false => all.hull(&all.int(0)),
    })
}
