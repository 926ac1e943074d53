//! How many terms a cell's two series get.

use super::cell::Cell;
use super::model::Model;
use crate::search::claim::{PreparedClaim, Segment};
use crate::search::points::Findings;
use crate::search::tuning::{
    DEAR_MODEL, FIRST_TERMS, MOST_TERMS, MOST_TERMS_FOR_A_ZERO, SCOUTING_TERMS, TERMS_ALLOWANCE,
    TERMS_PER_BINADE,
};

/// For the whole interval, at this precision.
pub fn first_lengths(claim: &PreparedClaim, segment: &Segment, bits: u32) -> [usize; 2] {
    let (least, most) = FIRST_TERMS.into_inner();
    // On a narrow interval, each term of an ordinary function gains as many bits as it is narrow.
    let gain = (1 - segment.width_size()).clamp(1, 1_000) as usize;
    // On a wide one the terms first grow.
    let growth = TERMS_PER_BINADE * (segment.width_size() - 2).clamp(0, 3) as usize;
    let usual = (least + bits as usize / 4 + growth).min(most);
    let usual = usual.min((bits as usize / gain + 3).max(least));

    claim.whole_terms.map(|whole| whole.unwrap_or(usual))
}

/// Says whether the series were too short for a zero of high order.
pub fn lengthen_for_a_zero(cell: &mut Cell) -> bool {
    let longer = cell.terms.map(|terms| terms.max(MOST_TERMS_FOR_A_ZERO));
    std::mem::replace(&mut cell.terms, longer) != longer
}

/// Gives the cell more terms, if that is likely to bring the doubt below 2^goal. While the doubt
/// hides the error, the slack may be far larger than it looks, so a coarser goal will do too.
pub fn lengthen(
    claim: &PreparedClaim,
    findings: &Findings,
    model: &Model,
    cell: &mut Cell,
    goal: i64,
    cost: u64,
) -> bool {
    let needs = |goal: i64| {
        let goal = goal + model.weight.size();
        let [f, p] = &model.sides;
        [f.terms_for(goal - model.leverage), p.terms_for(goal)]
            .map(|terms| Some(terms?.div_ceil(model.layout.stretch())))
    };
    let coarse = model.reached(findings).size() - 2;
    let coarse = needs(if model.doubt.size() > coarse {
        coarse.max(goal)
    } else {
        goal
    });
    let most = TERMS_ALLOWANCE + claim.whole_terms[1].unwrap_or(0);
    let within = |needs: [Option<usize>; 2], most: usize| match needs {
        [Some(f), Some(p)] if f.max(p) <= most.min(MOST_TERMS) => Some([f, p]),
        _ => None,
    };
    let dear = cost > DEAR_MODEL || cell.terms.contains(&SCOUTING_TERMS);
    let fine = within(
        needs(goal),
        if dear && coarse != needs(goal) {
            most / 2
        } else {
            most
        },
    );
    if let Some(terms) = fine.or(within(coarse, most)) {
        return std::mem::replace(&mut cell.terms, terms) != terms;
    }
    if dear {
        scout_with(
            claim,
            cell,
            coarse.map(|needed| needed.is_none_or(|needed| needed > 2 * most)),
        );
    }
    false
}

/// Shortens the series that are far from converging, so that the next failure costs little.
pub fn scout_with(claim: &PreparedClaim, cell: &mut Cell, far: [bool; 2]) {
    for ((terms, whole), far) in cell.terms.iter_mut().zip(claim.whole_terms).zip(far) {
        if far && whole.is_none() {
            *terms = SCOUTING_TERMS;
        }
    }
}
