//! When the search changes course, and when it gives up.

use crate::search::cells::Cell;
use crate::search::claim::PreparedClaim;
use crate::search::effort::Effort;
use crate::search::points::{Findings, Height, Prober, scan};
use crate::search::stop::{Limit, Stop};
use crate::search::tuning::{
    GIVE_UP_EXTRAS_AFTER, GIVE_UP_HUNTING_AFTER, HAND_OVER_AFTER, MODELS_BEFORE_A_SCAN,
    MOST_CELL_BITS, SCAN_AFTER,
};

/// When a slow search in format 1 makes way for one in format 2.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HandOver {
    Never,
    InATail,
    Always,
}

impl HandOver {
    pub(super) fn is_due(self, effort: &Effort, findings: &Findings, has_met_a_tail: bool) -> bool {
        let helps = match self {
            HandOver::Never => false,
            HandOver::InATail => has_met_a_tail,
            HandOver::Always => true,
        };
        helps && effort.is_past(HAND_OVER_AFTER) && findings.violation().is_none()
    }
}

/// Asked before each step on a cell, whose largest error is estimated at `height`.
pub fn keep_going(
    claim: &PreparedClaim,
    effort: &Effort,
    prober: &mut Prober,
    cell: &Cell,
    height: Height,
) -> Result<(), Stop> {
    if effort.is_past(SCAN_AFTER)
        && effort.is_past_models(MODELS_BEFORE_A_SCAN)
        && prober.findings().open_claim().is_some()
    {
        scan(prober)?;
    }
    let past_extras = effort.is_past(GIVE_UP_EXTRAS_AFTER);
    if past_extras && prober.findings().open_claim().is_some() {
        prober.settle_for_a_verdict();
    }
    let findings = prober.findings();
    let past_hunting = effort.is_past(GIVE_UP_HUNTING_AFTER);
    let (refuted, tied) = (findings.violation().is_some(), findings.tie().is_some());
    let nothing_found = claim.claimed.is_none() && findings.reached().is_zero();
    let hopeless = if refuted {
        // A refutation only waits for the news that the function is undefined somewhere.
        past_extras && height != Height::UNKNOWN || past_hunting
    } else {
        tied && (past_extras || !findings.looks_exact()) || nothing_found && past_hunting
    };
    let limit = if effort.is_stopped() {
        Limit::Time
    } else if hopeless || effort.is_used_up() {
        Limit::Effort
    } else if cell.bits > MOST_CELL_BITS {
        Limit::Precision
    } else {
        return Ok(());
    };
    Err(Stop::OutOfReach {
        limit,
        near: cell.layout(claim).centre,
    })
}
