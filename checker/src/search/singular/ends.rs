//! An end of the interval where the error has no value.

use dashu::rational::RBig;

use super::centres::Centres;
use crate::search::claim::PreparedClaim;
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
    end: &Term,
    inner: &RBig,
) -> Result<(), Stop> {
    let x = claim.end_value(end, 4 * prober.bits());
    if !matches!(read(&claim.error, &x, end.source)?, Reading::Unclear) || effort.is_stopped() {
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
            inner,
            claim.width_size() - DEEPEST_APPROACH_TO_AN_END,
        )?;
    }
    let what = match claim.error.at(&x) {
        Err(NoValue::Fault(fault)) => quoted(fault.site.source),
        _ => "the relative error".into(),
    };
    Err(Stop::Undecided(format!(
        "{what} cannot be shown to be defined at the end x = {}: try an interval that stops short of it",
        end.source
    )))
}
