//! Boundaries of branches and kinks of absolute values. One at a fraction becomes a cut, and the
//! centre of the pieces on either side. Any other is left to ever narrower pieces.

use dashu::rational::RBig;

use super::bisection::{Zero, zero_within};
use super::centres::Centres;
use super::remedy::Remedy;
use crate::numeric::{Interval, rational};
use crate::search::cells::{Cell, Layout};
use crate::search::claim::Segment;
use crate::search::points::Prober;
use crate::search::stop::Stop;
use crate::search::tuning::BOUNDARY_HALVINGS;
use crate::taylor::Term;

/// None if no condition has a zero in the cell that is a fraction and is news.
pub fn settle_boundary(
    segment: &Segment,
    prober: &mut Prober,
    centres: &mut Centres,
    undecided: &[&Term],
    cell: &Cell,
    layout: &Layout,
) -> Result<Option<Remedy>, Stop> {
    let (low, high) = segment.clipped(&layout.start, &layout.end);
    if low > high {
        return Ok(None);
    }
    let found = undecided
        .iter()
        .find_map(|site| boundary(site, (low, high), centres, cell.bits));
    let Some(x) = found else {
        return Ok(None);
    };
    if !centres.has_limit_point(&x) {
        prober.probe_exactly(&x)?;
        centres.add_limit_point(x.clone());
    }
    Ok(Some(match layout.start < x && x < layout.end {
        true => Remedy::Cut(vec![x]),
        false => Remedy::Retry,
    }))
}

fn boundary(
    site: &Term,
    (low, high): (&RBig, &RBig),
    centres: &mut Centres,
    bits: u32,
) -> Option<RBig> {
    let condition = |x: &RBig, bits| site.condition(&Interval::exactly(x.clone(), bits));
    let is_zero = |x: &RBig| condition(x, bits).is_some_and(|value| value.is_zero());
    let ends = [low, high].map(|end| condition(end, bits));
    let is_inside = |x: &RBig| low < x && x < high;
    let secant = || {
        let (at_low, at_high) = (ends[0].as_ref()?.exact()?, ends[1].as_ref()?.exact()?);
        (at_low != at_high).then(|| low + (high - low) * at_low / (at_low - at_high))
    };
    let simplest = rational::simplest_between(low, high);
    let unremarkable = low + (high - low) * RBig::from_parts(13.into(), 31u8.into());
    let mut guesses = secant().into_iter().chain([simplest]);
    // A condition that is zero over a stretch has no boundary at each of its points.
    if let Some(x) = guesses.find(|x| is_inside(x) && rational::stays_exact(x) && is_zero(x)) {
        return (!is_zero(&unremarkable)).then_some(x);
    }
    let zeros = [low, high].into_iter().zip(&ends);
    let zeros: Vec<_> = zeros
        .filter(|(_, value)| value.as_ref().is_some_and(Interval::is_zero))
        .collect();
    if !zeros.is_empty() {
        return zeros
            .into_iter()
            .map(|(x, _)| x)
            .find(|x| !centres.has_limit_point(x))
            .cloned();
    }
    let is_known = |(from, to): &(RBig, RBig)| from <= high && low <= to;
    if centres.inexact_boundaries.iter().any(is_known) {
        return None;
    }
    match zero_within(
        condition,
        (low.clone(), high.clone()),
        bits,
        BOUNDARY_HALVINGS,
    )? {
        Zero::Exact(x) => is_inside(&x).then_some(x),
        Zero::Between { low, high, .. } => {
            centres.inexact_boundaries.push((low, high));
            None
        }
    }
}
