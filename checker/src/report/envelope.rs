//! What a proof about round-off shows of the error, along x.

use super::numeric_claim::NumericClaim;
use crate::numeric::Interval;
use crate::round_off::cell_bounds;

/// Cells can be far narrower than a pixel, so the plot is cut into this many columns.
const COLUMNS: usize = 340;

/// For each column, an enclosure of the error in all the cells that reach into it.
pub struct Envelope(Vec<Option<Interval>>);

impl Envelope {
    pub fn of(claim: &NumericClaim) -> Envelope {
        let mut columns: Vec<Option<Interval>> = vec![None; COLUMNS];
        let column = |x| {
            let place = claim.scale.place(&claim.point(x));
            ((place * COLUMNS as f64) as usize).min(COLUMNS - 1)
        };
        let claimed = claim.limits.low.hull(&claim.limits.high);
        let cells = cell_bounds(claim.trace);
        // A cell of one float has its error evaluated, and no bound of its own.
        for (first, last, error) in cells.iter().filter(|(first, last, _)| first != last) {
            let error = error.as_ref().unwrap_or(&claimed);
            for known in &mut columns[column(first)..=column(last)] {
                *known = Some(known.as_ref().map_or(error.clone(), |old| old.hull(error)));
            }
        }
        Envelope(columns)
    }

    /// Each unbroken stretch as a polygon, along its top and back. `level` places a height.
    pub fn outlines(&self, level: impl Fn(&Interval) -> f64) -> Vec<Vec<(f64, f64)>> {
        let columns: Vec<_> = self.0.iter().map(Option::as_ref).enumerate().collect();
        let edge = |stretch: &[(usize, Option<&Interval>)], end: fn(&Interval) -> Interval| {
            let known = stretch
                .iter()
                .filter_map(|(at, error)| Some((*at, (*error)?)));
            let levels: Vec<_> = known.map(|(at, error)| (at, level(&end(error)))).collect();
            let step = |flat: &[(usize, f64)]| {
                let (first, height) = flat[0];
                [first, first + flat.len()].map(|at| (at as f64 / COLUMNS as f64, height))
            };
            let steps = levels.chunk_by(|one, next| one.1 == next.1);
            steps.flat_map(step).collect::<Vec<_>>()
        };
        let outline = |stretch| {
            let back = edge(stretch, Interval::lower).into_iter().rev();
            edge(stretch, Interval::upper)
                .into_iter()
                .chain(back)
                .collect()
        };
        let stretches = columns.split(|(_, error)| error.is_none());
        stretches
            .filter(|stretch| !stretch.is_empty())
            .map(outline)
            .collect()
    }
}
