//! The curve's turning points, narrowed down until the margin can be read from them.

use super::points::{between, compare};
use super::sample::{Sample, levels};
use super::sampler::Sampler;
use crate::numeric::Interval;

/// More than these are a blur on the plot.
pub const MOST_EXTREMA: usize = 64;
/// A turn smaller than this share of the height may be rounding.
const NOTICEABLE: f64 = 1e-5;
const MOST_HALVINGS: usize = 200;
/// An extremum is settled when known to this many bits of its room, and of its own size.
const ROOM_BITS: i64 = 11;
const VALUE_BITS: i64 = 22;

#[derive(Clone, Copy)]
struct Turn {
    index: usize,
    is_peak: bool,
}

/// Also says whether one of them is a pole.
pub fn find(sampler: &Sampler, samples: &[Sample]) -> (Vec<Sample>, bool) {
    let levels = levels(samples, sampler.claim);
    let mut turns = turns(&levels);
    let off_middle = |turn: &Turn| levels[turn.index].map_or(0.0, |level| (level - 0.5).abs());
    turns.sort_by(|one, other| off_middle(other).total_cmp(&off_middle(one)));
    turns.truncate(MOST_EXTREMA);

    let heights = samples.iter().enumerate();
    let heights: Vec<_> = heights.flat_map(|(i, s)| Some((i, s.height()?))).collect();
    let lowest = heights.iter().min_by(|a, b| compare(&a.1, &b.1));
    let highest = heights.iter().max_by(|a, b| compare(&a.1, &b.1));
    for (&(index, _), is_peak) in lowest.into_iter().chain(highest).zip([false, true]) {
        turns.retain(|turn| turn.index != index);
        turns.insert(0, Turn { index, is_peak });
    }
    let settled = turns
        .iter()
        .flat_map(|turn| settle(sampler, samples, *turn));
    let (extrema, poles): (_, Vec<_>) = settled.unzip();
    // A proof rules a pole out.
    let is_refuted = sampler.claim.trace.pieces().is_empty();
    (extrema, is_refuted && poles.contains(&true))
}

fn turns(levels: &[Option<f64>]) -> Vec<Turn> {
    let defined = levels.iter().enumerate();
    let mut defined = defined.filter_map(|(index, level)| Some((index, (*level)?)));
    let Some(mut furthest) = defined.next() else {
        return Vec::new();
    };
    let (mut turns, mut is_rising) = (Vec::new(), None);
    for (index, level) in defined {
        let rises = level > furthest.1;
        if is_rising == Some(rises) {
            furthest = (index, level);
        } else if (level - furthest.1).abs() > NOTICEABLE {
            let (index_before, is_peak) = (furthest.0, !rises);
            turns.push(Turn {
                index: index_before,
                is_peak,
            });
            (furthest, is_rising) = ((index, level), Some(rises));
        }
    }
    let index = furthest.0;
    turns.extend(is_rising.map(|is_peak| Turn { index, is_peak }));
    turns
}

/// Halves the bracket of a turn. Also says whether the error kept growing, as at a pole.
fn settle(sampler: &Sampler, samples: &[Sample], turn: Turn) -> Option<(Sample, bool)> {
    let upward = |error: &Interval| match turn.is_peak {
        true => error.middle(),
        false => -&error.middle(),
    };
    let point = |sample: &Sample| Some((sample.x.clone(), sample.error.clone()?));
    let mut best = point(&samples[turn.index])?;
    let first_size = best.1.size();
    let limits = &sampler.claim.limits;
    if !limits.room(&best.1).excludes_zero() {
        best.1 = sampler.evaluator.as_in_proof(&best.0).unwrap_or(best.1);
    }
    let neighbour = |index: Option<usize>| point(samples.get(index?)?);
    let mut sides = [turn.index.checked_sub(1), Some(turn.index + 1)]
        .map(|index| neighbour(index).unwrap_or_else(|| best.clone()));
    let mut halvings = 0;
    while halvings < MOST_HALVINGS && sampler.evaluator.samples_left() > 0 {
        let room = limits.room(&best.1);
        let accuracy = (room.size() - ROOM_BITS).min(best.1.size().max(first_size) - VALUE_BITS);
        let is_level = |side: &(Interval, Interval)| {
            let drop = &best.1 - &side.1;
            !drop.excludes_zero() || drop.size() <= accuracy
        };
        if !best.1.excludes_zero() || !room.excludes_zero() || sides.iter().all(is_level) {
            break;
        }
        for side in 0..2 {
            let x = between(&best.0, &sides[side].0, 0.5);
            let Some(error) = sampler.evaluator.within(&x, accuracy - 2) else {
                continue;
            };
            if upward(&best.1).below(&upward(&error)) {
                sides[1 - side] = std::mem::replace(&mut best, (x, error));
                break;
            }
            sides[side] = (x, error);
        }
        halvings += 1;
    }
    let (x, error) = best;
    let is_pole = halvings == MOST_HALVINGS && error.size() > first_size + 20;
    let (place, error) = (sampler.claim.scale.place(&x), Some(error));
    Some((Sample { x, place, error }, is_pole))
}
