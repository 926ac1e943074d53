//! Where to cut a cell that is too wide. Halving always works; the other ways save attempts.

use dashu::rational::RBig;

use super::layout::Layout;
use super::model::Model;
use crate::numeric::rational;
use crate::search::claim::Segment;
use crate::search::points::Findings;
use crate::search::polynomial::Peak;
use crate::search::tuning::{DEAR_WAVES, EASY_BITS, EASY_WAVES, MOST_PEAK_HALVINGS};

/// The model's doubt has to get below 2^goal. The interval is about 2^whole_width wide.
pub fn cuts_for(
    model: &Model,
    peaks: &[Peak; 2],
    goal: i64,
    findings: &Findings,
    whole_width: i64,
) -> Vec<RBig> {
    let cuts = match model.layout.has_fixed_centre() || model.may_overshoot() {
        true => None,
        false => {
            between_waves(model).or_else(|| around_peak(model, peaks, goal, findings, whole_width))
        }
    };
    cuts.unwrap_or_else(|| model.layout.halving_cuts())
}

/// Only the neighbourhood of a maximum needs high accuracy. The narrower the cell is already,
/// the faster its series fall, and the closer to the peak its outer parts can reach.
fn around_peak(
    model: &Model,
    [least, most]: &[Peak; 2],
    goal: i64,
    findings: &Findings,
    whole_width: i64,
) -> Option<Vec<RBig>> {
    let (layout, variation) = (&model.layout, model.estimate.variation_size());
    let width = rational::size(&layout.width());
    let resolved = (variation - model.doubt.size().max(model.noise).max(goal)) / 2 - 6;
    let halvings = resolved
        .min(4 + whole_width - width)
        .min(MOST_PEAK_HALVINGS);
    if variation - goal < EASY_BITS || halvings < 3 {
        return None;
    }
    let limits = model.limits(findings, model.bits + 16);
    let tighter_below = limits
        .low
        .gap_to(&least.value)
        .below(&most.value.gap_to(&limits.high));
    let peak = layout.point_at(&if tighter_below { least } else { most }.s);
    let (peak, reach) = (
        rational::nearest_multiple(&peak, width - halvings - 3),
        rational::dyadic(1.into(), width - halvings - 1),
    );
    let cuts = [&peak - &reach, &peak + &reach];
    let inside = |cut: &RBig| layout.start < cut - &reach && cut + &reach < layout.end;
    let cuts: Vec<RBig> = cuts.into_iter().filter(inside).collect();
    (!cuts.is_empty()).then_some(cuts)
}

/// The error of a polynomial of high degree has many waves, which crowd towards the ends.
fn between_waves(model: &Model) -> Option<Vec<RBig>> {
    let estimate = &model.estimate;
    let visible = model.doubt.size() < estimate.variation_size() - 4;
    if !visible || estimate.coefficients.len() <= 3 * EASY_WAVES {
        return None;
    }
    let turns = estimate.turning_points();
    let parts = Some(turns.len() / EASY_WAVES).filter(|&parts| parts > 2)?;
    let cut = |k: usize| {
        let s = RBig::try_from(turns[k * turns.len() / parts]).ok()?;
        Some(model.layout.point_at(&s))
    };
    short_cuts(&model.layout, (1..parts).map(cut))
}

/// Likewise, but before there is a model: the waves are taken to lie as in a best approximation with
/// this many terms on the whole segment. None if the cell has few enough.
pub(super) fn between_expected_waves(
    segment: &Segment,
    layout: &Layout,
    terms: usize,
) -> Option<Vec<RBig>> {
    let (start, end) = &segment.core;
    let width = Some(end - start).filter(|width| !width.is_zero())?;
    // This is within a tenth of the angle of a Chebyshev node, and the same on every platform.
    let phase = |x: &RBig| {
        let share = ((x - start) / &width).to_f64().value().clamp(0.0, 1.0);
        share.sqrt() - (1.0 - share).sqrt()
    };
    let (from, to) = (phase(&layout.start), phase(&layout.end));
    let waves = ((to - from) / 2.0 * terms as f64) as usize;
    let parts = Some(waves.div_ceil(DEAR_WAVES)).filter(|&parts| parts > 1)?;
    let cut = |k: usize| {
        let phase = from + (to - from) * k as f64 / parts as f64;
        let share = (1.0 + phase * (2.0 - phase * phase).sqrt()) / 2.0;
        Some(start + &width * RBig::try_from(share).ok()?)
    };
    short_cuts(layout, (1..parts).map(cut))
}

/// The points made short in binary, if they stay apart and inside the cell.
fn short_cuts(layout: &Layout, points: impl Iterator<Item = Option<RBig>>) -> Option<Vec<RBig>> {
    let unit = rational::size(&layout.width()) - 14;
    let short = |point: Option<RBig>| Some(rational::nearest_multiple(&point?, unit));
    let cuts: Vec<RBig> = points.map(short).collect::<Option<_>>()?;
    let edges = [&layout.start]
        .into_iter()
        .chain(&cuts)
        .chain([&layout.end]);
    let margin = rational::dyadic(1.into(), unit);
    edges
        .is_sorted_by(|a, b| *a + &margin < **b)
        .then_some(cuts)
}
