//! What to do about a cell that has no model.

use dashu::rational::RBig;

use super::bisection::{Zero, zero_within};
use super::centres::Centres;
use super::diagnosis::{inexact_zero, lasting_zero, stuck, unresolved_zero};
use super::divisor::Division;
use crate::numeric::{Interval, rational};
use crate::search::cells::{Cell, Layout, Obstacle, lengthen_for_a_zero};
use crate::search::claim::{PreparedClaim, Segment};
use crate::search::points::{Prober, read};
use crate::search::stop::{Stop, exactly};
use crate::search::tuning::{DEEPEST_KINK, DEEPEST_ROOT, DEEPEST_TROUBLE, MOST_BITS_FOR_A_ZERO};
use crate::taylor::FaultKind;

pub enum Remedy {
    /// The cell or the list of 0/0 points has changed.
    Retry,
    Cut(Vec<RBig>),
}

pub fn remedy<'a>(
    claim: &'a PreparedClaim<'a>,
    prober: &mut Prober,
    centres: &mut Centres,
    obstacle: Obstacle<'a>,
    cell: &mut Cell,
    layout: &Layout,
) -> Result<Remedy, Stop> {
    let segment = &claim.segments[cell.segment];
    let (kind, division) = (obstacle.kind(), Division::behind(obstacle, &claim.error));
    if let Some(remedy) = remedy_at_root(segment, centres, kind, cell, layout) {
        return Ok(remedy);
    }
    if layout.limit && kind != FaultKind::Divisor && !segment.contains(&layout.centre) {
        centres.give_up_limit_point(&layout.centre);
        return Ok(Remedy::Retry);
    }
    match kind {
        FaultKind::Exhausted if lengthen_for_a_zero(cell) => return Ok(Remedy::Retry),
        FaultKind::Pole => return Err(lasting_zero(division, &layout.centre)),
        FaultKind::InexactZero if cell.bits < MOST_BITS_FOR_A_ZERO => {
            cell.bits *= 4;
            return Ok(Remedy::Retry);
        }
        FaultKind::InexactZero => {
            return Err(unresolved_zero(division, &layout.centre));
        }
        FaultKind::Divisor
            if !layout.limit && find_zero(segment, centres, division, cell, layout)? =>
        {
            return Ok(Remedy::Retry);
        }
        _ => {}
    }

    let width = rational::size(&layout.width());
    let simplest = layout.simplest_cut();
    if segment.contains(&simplest) {
        read(
            claim,
            &Interval::exactly(simplest.clone(), cell.bits),
            &Exactly(&simplest),
        )?;
    }
    // If a point needs more precision to be seen as defined, so does the cell.
    if let Some(error) = prober.probe_near(
        segment,
        &layout.point_at(&RBig::from_parts(1.into(), 7u8.into())),
        width - 8,
    )? {
        cell.bits = cell.bits.max(error.bits().min(cell.bits + 16));
    }
    let scale = match layout.holds(&RBig::ZERO) {
        true => segment.width_size(),
        false => rational::size(&layout.centre).min(segment.width_size()),
    };
    let deepest = match kind {
        FaultKind::Exhausted => DEEPEST_KINK,
        _ => DEEPEST_TROUBLE,
    };
    if !segment.single_point && width < scale - deepest {
        return Err(stuck(obstacle, division, layout));
    }
    Ok(Remedy::Cut(match kind {
        FaultKind::Domain | FaultKind::Exhausted if !layout.limit => {
            vec![layout.geometric_cut().unwrap_or(simplest)]
        }
        // A kink at the 0/0 itself, as in abs(x)/x, is smooth on either side.
        FaultKind::Exhausted if layout.start < layout.centre && layout.centre < layout.end => {
            vec![layout.centre.clone()]
        }
        _ => layout.halving_cuts(),
    }))
}

/// None if the fault has nothing to do with a root.
fn remedy_at_root(
    segment: &Segment,
    centres: &mut Centres,
    kind: FaultKind,
    cell: &mut Cell,
    layout: &Layout,
) -> Option<Remedy> {
    let is_wide = rational::size(&layout.width()) > segment.width_size() - DEEPEST_ROOT;
    match kind {
        _ if layout.root.is_none() => None,
        FaultKind::Divisor => None,
        FaultKind::Pole if segment.contains(&layout.centre) => None,
        FaultKind::Exhausted if lengthen_for_a_zero(cell) => Some(Remedy::Retry),
        FaultKind::InexactZero if is_wide && !layout.is_square() => {
            Some(Remedy::Cut(vec![layout.square_cut(&layout.width())?]))
        }
        FaultKind::Domain | FaultKind::Exhausted if is_wide => {
            Some(Remedy::Cut(layout.halving_cuts()))
        }
        _ => {
            centres.square_roots.give_up(layout.centre.clone());
            Some(Remedy::Retry)
        }
    }
}

/// Looks for a fraction where the divisor is exactly zero, and makes it a 0/0 point.
fn find_zero(
    segment: &Segment,
    centres: &mut Centres,
    division: Division,
    cell: &Cell,
    layout: &Layout,
) -> Result<bool, Stop> {
    let (low, high) = segment.clipped(&layout.start, &layout.end);
    if low > high {
        return Ok(false);
    }
    let (from, to) = cell.with_outskirts(layout);
    let simplest = rational::simplest_between(&from, &to);
    let zero = if !centres.was_given_up(&simplest) && division.is_by_zero_at(&simplest, cell.bits) {
        simplest
    } else {
        match zero_within(
            |x, bits| division.divisor_at(x, bits),
            (low.clone(), high.clone()),
            cell.bits,
            DEEPEST_TROUBLE,
        ) {
            None => return Ok(false),
            Some(Zero::Exact(zero)) => zero,
            Some(Zero::Between { low, high, bits }) => {
                return Err(inexact_zero(division, &low, &high, bits));
            }
        }
    };
    centres.add_limit_point(zero);
    Ok(true)
}

/// Formats a point only if a message needs it.
struct Exactly<'a>(&'a RBig);

impl std::fmt::Display for Exactly<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&exactly(self.0))
    }
}
