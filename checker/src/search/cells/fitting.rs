//! Fits a cell to f and to the size of p, before any effort goes into a polynomial of high degree.

use dashu::rational::RBig;

use super::cell::Cell;
use super::cuts::between_expected_waves;
use super::expanded::frame_of;
use super::layout::Layout;
use super::side::Side;
use crate::numeric::Interval;
use crate::search::claim::PreparedClaim;
use crate::search::points::Findings;
use crate::search::tuning::{
    CAUCHY_DOUBLINGS, CAUCHY_GUARD_BITS, DEAR_TERMS, FIRST_TERMS, FITTING_BITS, FITTING_REACH,
    JOINT_COST, LEAST_CELL_BITS, MOST_CELL_BITS,
};
use crate::taylor::{Blur, Expansion, Measure};

/// Sets the precision, the method and the terms. Gives the cuts of a cell that is too wide for any.
pub fn fit_to_function(
    claim: &PreparedClaim,
    findings: &Findings,
    cell: &mut Cell,
    layout: &Layout,
) -> Option<Vec<RBig>> {
    let reached = findings.reached();
    let whole = claim.whole_terms[1]?;
    cell.terms[1] = whole;
    if reached.size() < -FITTING_REACH || layout.has_fixed_centre() {
        return None;
    }
    let unit = unit_size(claim, layout, cell.bits)?;
    let slack = findings.least_slack(&findings.limits(cell.bits), cell.bits);
    let coarse = reached.size() - FITTING_BITS + unit;
    let fine = match slack.is_positive() {
        true => coarse.min(slack.size() + unit),
        false => coarse,
    };
    // The terms of p cancel most at an end.
    let at_end = |end| {
        claim
            .error
            .approximation
            .at(&Interval::around(end, cell.bits))
    };
    let ends = [&layout.start, &layout.end].map(at_end);
    let rounding = ends
        .iter()
        .flatten()
        .map(|p| p.width_size().max(p.size() - i64::from(cell.bits)));
    let bits = i64::from(cell.bits) + rounding.max().unwrap_or(fine) - fine + 32;
    cell.bits = bits.clamp(LEAST_CELL_BITS.into(), MOST_CELL_BITS.into()) as u32;

    let needs = |layout: &Layout| {
        let side = function_side(claim, layout, cell.bits)?;
        let terms_for = |goal| side.terms_for(goal).filter(|&terms| terms <= DEAR_TERMS);
        Some(terms_for(fine).or(terms_for(coarse)))
    };
    let own = needs(layout);
    let mut terms = own.flatten();
    if terms.is_none() && claim.is_format_2() {
        let reach = layout.radius() / RBig::from(JOINT_COST);
        let part = Layout {
            start: &layout.centre - &reach,
            end: &layout.centre + &reach,
            ..layout.clone()
        };
        let joint = Layout {
            joint: true,
            ..layout.clone()
        };
        if needs(&part).flatten().is_none() {
            terms = needs(&joint).flatten();
            cell.joint |= terms.is_some();
        }
    }
    let Some(terms) = terms else {
        // A fault in f is for the usual remedies.
        return own.map(|_| layout.halving_cuts());
    };
    cell.terms = [terms, terms_of_polynomial(claim, layout, fine).min(whole)];
    between_expected_waves(&claim.segments[cell.segment], layout, whole)
}

/// How many terms leave a remainder of p well below 2^goal, even though intervals do not cancel.
/// By Cauchy's estimate, term k is below 2^(-jk) times p's magnitude on a cell 1 + 2^j times as wide.
fn terms_of_polynomial(claim: &PreparedClaim, layout: &Layout, goal: i64) -> usize {
    let [centre, radius] =
        [&layout.centre, &layout.radius()].map(|value| Interval::around(value, LEAST_CELL_BITS));
    let terms = (1..=CAUCHY_DOUBLINGS).filter_map(|j| {
        let wider = &centre + &(&radius + &radius.scaled(j)).plus_minus();
        let size = claim.error.approximation.at(&wider).ok()?.size();
        Some((size - goal + CAUCHY_GUARD_BITS).clamp(0, 1 << 20) / j)
    });
    let terms = terms
        .min()
        .map(|terms| terms as usize + Expansion::TIGHTENING_TERMS);
    terms.unwrap_or(usize::MAX)
}

/// The size of what p - f is divided by, where that is easy to tell.
fn unit_size(claim: &PreparedClaim, layout: &Layout, bits: u32) -> Option<i64> {
    match claim.error.measure {
        Measure::Absolute => Some(0),
        Measure::Relative => {
            let f = claim
                .error
                .function
                .at(&Interval::around(&layout.centre, bits))
                .ok();
            f.filter(Interval::excludes_zero).map(|f| f.size())
        }
        Measure::Ulp(_) | Measure::Weighted(_) => None,
    }
}

fn function_side(claim: &PreparedClaim, layout: &Layout, bits: u32) -> Option<Side> {
    let (mut frame, _) = frame_of(claim, layout, bits);
    frame.terms = *FIRST_TERMS.end();
    let f = match layout.joint {
        true => frame.expand_jointly(&claim.error.function)?,
        false => frame.expand(&claim.error.function, &mut Vec::new()).ok()?,
    };
    Some(Side::new(f, frame.terms, bits, (Blur::None, 0)))
}
