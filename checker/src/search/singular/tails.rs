//! What to do about a tail that has no model.

use super::remedy::Remedy;
use crate::numeric::rational;
use crate::search::cells::{Cell, Layout, Obstacle, lengthen_for_a_zero};
use crate::search::claim::Segment;
use crate::search::points::Prober;
use crate::search::stop::{Stop, quoted};
use crate::search::tuning::{FARTHEST, FARTHEST_WHEN_REFUTED};
use crate::taylor::FaultKind;

/// No obstacle is taken at its word, since it may lie past a finite end or go away farther out.
pub fn remedy_for_a_tail(
    segment: &Segment,
    prober: &mut Prober,
    obstacle: Obstacle,
    cell: &mut Cell,
    layout: &Layout,
) -> Result<Remedy, Stop> {
    if obstacle.kind() == FaultKind::Exhausted && lengthen_for_a_zero(cell) {
        return Ok(Remedy::Retry);
    }
    let size = rational::size(&layout.centre);
    prober.probe_near(segment, &layout.centre, size - 4)?;
    let (end, name) = match cell.end {
        None => (&segment.end, "inf"),
        Some(_) => (&segment.start, "-inf"),
    };
    let farthest = match prober.findings().violation() {
        Some(_) => FARTHEST_WHEN_REFUTED,
        None => FARTHEST,
    };
    if end.is_some() || size < farthest {
        return Ok(Remedy::Cut(layout.halving_cuts()));
    }
    let cause = match obstacle {
        Obstacle::Fault(fault) => format!("no rule follows {} there", quoted(fault.site)),
        _ => "it may grow without bound".into(),
    };
    Err(Stop::Undecided(format!(
        "the error cannot be bounded as x goes to {name}, since {cause}: try a finite end"
    )))
}
