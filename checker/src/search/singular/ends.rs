//! An end of the interval where the error has no value.

use dashu::rational::RBig;

use super::centres::Centres;
use super::divisor::Division;
use crate::search::claim::{PreparedClaim, Segment};
use crate::search::effort::Effort;
use crate::search::points::{Prober, Reading, approach, read};
use crate::search::stop::{Stop, quoted};
use crate::search::tuning::DEEPEST_APPROACH_TO_AN_END;
use crate::taylor::{NoValue, Term};

/// The error has no value at an end of the interval. Unless that is an exact 0/0, as it is not for
/// tan at pi/2, no cell will ever get past it.
pub fn doubt_end(
    claim: &PreparedClaim,
    effort: &Effort,
    prober: &mut Prober,
    centres: &mut Centres,
    segment: &Segment,
    (end, inner): (&Term, &RBig),
) -> Result<(), Stop> {
    let x = segment.end_value(end, 4 * prober.bits());
    if !matches!(read(claim, &x, end.source)?, Reading::Unclear) || effort.is_stopped() {
        return Ok(());
    }
    // acos(1) is exactly zero only in a root piece.
    if let Some(root) = end
        .fraction()
        .filter(|root| centres.square_roots.pace_at(root, 64).is_some())
    {
        centres.add_limit_point(root.clone());
        return Ok(());
    }
    if claim.claimed.is_some() {
        approach(
            prober,
            segment,
            inner,
            segment.width_size() - DEEPEST_APPROACH_TO_AN_END,
        )?;
    }
    let what = match claim.error.at(&x) {
        Err(NoValue::Fault(fault)) => quoted(fault.site),
        _ => Division::OfTheError(&claim.error).name(),
    };
    Err(Stop::Undecided(format!(
        "{what} cannot be shown to be defined at the end x = {}: try an interval that stops short of it",
        end.source
    )))
}
