//! Many probes in a row. They find counterexamples where the cells are slow or stuck.

use std::cmp::Reverse;

use dashu::rational::RBig;

use super::height::Height;
use super::prober::Prober;
use crate::numeric::{Interval, rational};
use crate::search::claim::Segment;
use crate::search::stop::Stop;
use crate::search::tuning::{
    CLIMB_HALVINGS, DEEPEST_APPROACH, SCAN_SAMPLES, SCAN_SUMMITS, SCAN_UNTIL,
};

/// Samples each interval, and climbs the highest few samples. It does so only once.
pub fn scan(prober: &mut Prober) -> Result<(), Stop> {
    if std::mem::replace(&mut prober.has_scanned, true) {
        return Ok(());
    }
    let mut wide = prober
        .claim
        .segments
        .iter()
        .filter(|segment| !segment.single_point);
    wide.try_for_each(|segment| scan_segment(prober, segment))
}

fn scan_segment(prober: &mut Prober, segment: &Segment) -> Result<(), Stop> {
    let mut samples = Vec::new();
    for k in 0..=SCAN_SAMPLES {
        // 3u^2 - 2u^3 crowds the samples towards the ends, as a polynomial's peaks are.
        let share =
            RBig::from(k * k * (3 * SCAN_SAMPLES - 2 * k)) / RBig::from(SCAN_SAMPLES.pow(3));
        let (start, end) = &segment.core;
        let x = start + (end - start) * share;
        samples.push((
            height_at(prober, segment, &x, segment.width_size() - 24)?,
            x,
        ));
    }
    let is_summit = |&k: &usize| {
        !samples[k].0.below(&samples[k - 1].0) && !samples[k].0.below(&samples[k + 1].0)
    };
    let mut summits: Vec<usize> = (1..SCAN_SAMPLES as usize).filter(is_summit).collect();
    summits.sort_by_key(|&k| Reverse(Height::of(&samples[k].0)));
    for &k in summits.iter().take(SCAN_SUMMITS) {
        climb(
            prober,
            segment,
            samples[k].clone(),
            &samples[k + 1].1 - &samples[k - 1].1,
        )?;
    }
    Ok(())
}

fn climb(
    prober: &mut Prober,
    segment: &Segment,
    (mut height, mut x): (Interval, RBig),
    reach: RBig,
) -> Result<(), Stop> {
    for halvings in 1..CLIMB_HALVINGS {
        let step = &reach * rational::dyadic(1.into(), -halvings);
        for next in [&x - &step, &x + &step] {
            let there = height_at(prober, segment, &next, rational::size(&step) - 6)?;
            if height.below(&there) {
                (height, x) = (there, next);
                break;
            }
        }
    }
    Ok(())
}

/// Probes ever closer to a point where the error is unbounded, until it breaks the bound.
pub fn approach(
    prober: &mut Prober,
    segment: &Segment,
    point: &RBig,
    accuracy: i64,
) -> Result<(), Stop> {
    let mut depth = 4;
    while prober.findings().violation().is_none() && depth < DEEPEST_APPROACH {
        let distance = segment.width_size() - depth;
        for side in [1, -1] {
            prober.probe_near(
                segment,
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

fn height_at(
    prober: &mut Prober,
    segment: &Segment,
    x: &RBig,
    unit: i64,
) -> Result<Interval, Stop> {
    let error = match prober.effort.is_stopped() || prober.effort.is_past(SCAN_UNTIL) {
        true => None,
        false => prober.probe_near(segment, x, unit)?,
    };
    Ok(error.map_or(Interval::dyadic(0, 0, 64), |error| error.abs().lower()))
}
