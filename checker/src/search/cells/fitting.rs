//! Fits a cell to f alone, before any effort goes into a polynomial of high degree.

use dashu::rational::RBig;

use super::cell::Cell;
use super::expanded::frame_of;
use super::layout::Layout;
use super::side::Side;
use crate::numeric::Interval;
use crate::search::claim::PreparedClaim;
use crate::search::points::Findings;
use crate::search::tuning::{
    DEAR_TERMS, FIRST_TERMS, FITTING_BITS, FITTING_REACH, JOINT_COST, LEAST_CELL_BITS,
    MOST_CELL_BITS,
};
use crate::taylor::{Blur, Measure};

/// Sets the precision, the method and f's terms. False if no number of terms will do for a cell this wide.
pub fn fit_to_function(
    claim: &PreparedClaim,
    findings: &Findings,
    cell: &mut Cell,
    layout: &Layout,
) -> bool {
    let reached = findings.reached();
    if reached.size() < -FITTING_REACH {
        return true;
    }
    let Some(unit) = unit_size(claim, layout, cell.bits)
        .filter(|_| !layout.has_fixed_centre() && !reached.is_zero())
    else {
        return true;
    };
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
    if let Some(Some(terms)) = own {
        cell.terms[0] = terms;
        return true;
    }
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
    let goes_joint = claim.is_format_2()
        && needs(&part).flatten().is_none()
        && needs(&joint).flatten().is_some();
    cell.joint |= goes_joint;
    // A fault in f is for the usual remedies.
    goes_joint || own.is_none()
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
