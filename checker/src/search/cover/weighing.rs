//! Whether a model leaves room for its own doubt, and what to change if it does not.

use dashu::rational::RBig;

use crate::numeric::{Interval, rational};
use crate::search::cells::{AtCentre, Cell, Model, cuts_for, lengthen};
use crate::search::claim::PreparedClaim;
use crate::search::pieces::{ProvedPiece, exact_piece, piece_within};
use crate::search::points::{Findings, Height, Limits, Prober};
use crate::search::polynomial::Peak;
use crate::search::stop::Stop;
use crate::search::tuning::{EXPONENT_REACH, FLOAT_BITS, MOST_CELL_BITS, STURM_ALLOWANCE};

pub enum Weighed {
    Proved(Box<ProvedPiece>),
    /// The cell has been given more precision or more terms.
    Retry(Height),
    TooWide(Vec<RBig>, Height),
}

/// Probes the model's peaks, and sees whether it leaves room for its own doubt. If not, the next
/// try aims `ambition` bits below the slack seen, which may itself be only doubt.
pub fn weigh(
    claim: &PreparedClaim,
    prober: &mut Prober,
    model: &Model,
    cell: &mut Cell,
    cost: u64,
    ambition: i64,
) -> Result<Weighed, Stop> {
    let (bits, doubt, scale) = (model.bits, &model.doubt, model.scale);
    let segment = &claim.segments[cell.segment];
    if let AtCentre::Error(error) = &model.at_centre
        && !is_clearly_within(&prober.findings().limits(bits), error)
    {
        if segment.contains(&model.layout.centre) {
            prober.probe_exactly(&model.layout.centre)?;
        }
        cell.bits += bits / 2;
        return Ok(Weighed::Retry(Height::of(error)));
    }
    let mut peaks = model.estimate.peaks(bits, false);
    let float_noise = model.estimate.variation_size() - FLOAT_BITS;
    let needed = slack(prober.findings(), model, &peaks, 0)
        .1
        .max(doubt.size());
    if needed < float_noise + 6 {
        peaks = model.estimate.peaks(bits, true);
    }
    if prober.findings().looks_exact() {
        let zero = Interval::dyadic(0, 0, bits);
        let allowed = model
            .limits(prober.findings(), bits)
            .slack(&zero, &zero)
            .is_nonnegative();
        if let Some(piece) = exact_piece(model).filter(|_| allowed) {
            return Ok(Weighed::Proved(piece.into()));
        }
    }
    for peak in &peaks {
        if prober
            .findings()
            .wants(&scale.to_error(&peak.value), &scale.to_error(doubt))
        {
            probe_peak(claim, prober, model, peak)?;
        }
    }

    let (slack, goal) = slack(prober.findings(), model, &peaks, ambition);
    let gap = doubt.gap_to(&slack).lower();
    let largest = peaks[0].value.magnitude().max(peaks[1].value.magnitude());
    let rank = Height::of(&scale.to_error(&(&largest + doubt)));
    let too_wide = || {
        let cuts = cuts_for(model, &peaks, goal, prober.findings(), segment.width_size());
        Weighed::TooWide(cuts, rank)
    };
    let height = (&largest + doubt).size();
    let room = gap.is_positive().then(|| gap.size());
    if height.abs() > EXPONENT_REACH && room.is_none_or(|room| room.abs() > EXPONENT_REACH) {
        return Ok(too_wide());
    }
    if model.may_overshoot() && (&slack + doubt).is_negative() {
        return Ok(too_wide());
    }
    let goal = room.unwrap_or(goal);
    if model.noise > goal - 8 && (room.is_some() || model.noise > doubt.size() - 6) {
        cell.bits += (model.noise - goal + 16).min(i64::from(bits) + 64) as u32;
        return Ok(Weighed::Retry(rank));
    }
    let Some(room) = room else {
        return Ok(
            if lengthen(claim, prober.findings(), model, cell, goal, cost) {
                Weighed::Retry(rank)
            } else {
                too_wide()
            },
        );
    };
    let near_the_top = model.reached(prober.findings()).times(255).scaled(-8);
    let holds_peak = peaks
        .iter()
        .any(|peak| peak.interior && near_the_top.below(&peak.value.abs()));
    // More room than the error is large buys nothing, and would make the stated maximum crude.
    let useful = height
        .max(model.reached(prober.findings()).size())
        .max(model.noise + 12);
    let room = match room.min(useful).clamp(-EXPONENT_REACH, EXPONENT_REACH) {
        size if size == room => gap.at(bits).lower(),
        size => Interval::dyadic(1, size - 1, bits),
    };
    let affordable = STURM_ALLOWANCE + 4 * cost;
    let closed = piece_within(
        model,
        &model.limits(prober.findings(), bits),
        &room,
        holds_peak,
        affordable,
    );
    Ok(closed.map_or_else(too_wide, |piece| Weighed::Proved(piece.into())))
}

/// The slack that these peaks leave, and the size that the doubt should get below.
fn slack(
    findings: &Findings,
    model: &Model,
    [least, most]: &[Peak; 2],
    ambition: i64,
) -> (Interval, i64) {
    let bits = model.bits + 16;
    let limits = findings.limits(bits);
    let least_slack = model
        .scale
        .to_recorded(&findings.least_slack(&limits, bits));
    let slack = model
        .scale
        .narrowed(limits)
        .slack(&least.value, &most.value);
    let goal = slack.scaled(-ambition).max(least_slack);
    let goal = goal.is_positive().then(|| goal.size());
    (slack, goal.unwrap_or(i64::MIN / 8))
}

/// Places the probe finely enough that it loses less than the model's doubt.
fn probe_peak(
    claim: &PreparedClaim,
    prober: &mut Prober,
    model: &Model,
    peak: &Peak,
) -> Result<(), Stop> {
    let fine =
        (peak.value.size() - i64::from(prober.findings().accuracy()) - 6).max(model.doubt.size());
    let fine = if prober.findings().open_claim().is_some() {
        model.doubt.size().max(model.noise)
    } else {
        fine
    };
    let depth = (model.estimate.variation_size() - fine).clamp(0, MOST_CELL_BITS.into());
    let steepness = 2 * i64::from(model.estimate.coefficients.len().ilog2()) + 4;
    let depth = steepness + if peak.interior { depth / 2 } else { depth };
    let (layout, segment) = (&model.layout, &claim.segments[model.layout.segment]);
    let (x, unit) = if layout.far {
        let x = layout.far_point_at(&peak.s, depth);
        let unit = rational::size(&x) - depth;
        (x, unit)
    } else {
        let unit = rational::size(&layout.width()) - depth * layout.stretch() as i64;
        // The error may jump at an end, so the cell's own values lie just inside.
        let steps = match claim.is_format_2() && !peak.interior {
            true if peak.s > RBig::ZERO => -2,
            true => 2,
            false => 0,
        };
        (
            layout.point_at(&peak.s) + rational::dyadic(steps.into(), unit),
            unit,
        )
    };
    prober.probe_near(segment, &x, unit).map(drop)
}

/// Whether any replay will find this error at a point within the limits.
fn is_clearly_within(limits: &Limits, error: &Interval) -> bool {
    let slack = limits.slack(error, error);
    slack.is_nonnegative() && (error.is_point() || error.width_size() < slack.size() - 2)
}
