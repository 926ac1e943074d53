//! The cells that wait, in the order of their estimates.

use std::collections::BTreeMap;

use super::cell_prover::{CellProver, Progress, Setback};
use super::patience::HandOver;
use crate::search::cells::Cell;
use crate::search::claim::PreparedClaim;
use crate::search::effort::Effort;
use crate::search::pieces::ProvedPiece;
use crate::search::points::{Height, Prober};
use crate::search::stop::Stop;

/// The pieces, from left to right in each interval.
pub fn cover<'a>(
    claim: &'a PreparedClaim<'a>,
    effort: &'a Effort<'a>,
    prober: &mut Prober<'a>,
    hand_over: HandOver,
) -> Result<Vec<ProvedPiece>, Stop> {
    let mut prover = CellProver::new(claim, effort, prober, hand_over);
    let (cells, mut pieces) = prover.begin()?;
    let mut serial = cells.len();
    // A tail waits until the core has shown how large the error is.
    let entry = |(place, cell): (usize, Cell)| {
        let height = if cell.layout(claim).far {
            Height::LOWEST
        } else {
            Height::UNKNOWN
        };
        ((height, place), (cell, None::<Setback>))
    };
    let mut queue: BTreeMap<_, _> = cells.into_iter().enumerate().map(entry).collect();
    // Among equal heights the newest cell comes first, which goes straight down to a trouble spot.
    while let Some(((height, _), (mut cell, setback))) = queue.pop_last() {
        prover.keep_going(&cell, height)?;
        let rival = queue.keys().next_back().map_or(Height::LOWEST, |key| key.0);
        let mut wait = |cell, height, setback| {
            serial += 1;
            queue.insert((height, serial), (cell, setback));
        };
        let reached = prover.reached();
        match setback.filter(|setback| setback.reached + 2 > reached || height == Height::UNKNOWN) {
            Some(_) if claim.segments[cell.segment].single_point => {
                cell.bits *= 2;
                wait(cell, height, None);
            }
            Some(setback) => cell
                .cut(setback.cuts)
                .into_iter()
                .for_each(|part| wait(part, height, None)),
            None => match prover.prove(&mut cell, rival)? {
                Progress::Proved(piece) => pieces.push(*piece),
                Progress::Open(setback) => wait(cell, setback.height, Some(setback)),
            },
        }
    }
    pieces.sort_by(|a, b| (a.piece.role.interval, &a.ends).cmp(&(b.piece.role.interval, &b.ends)));
    Ok(pieces)
}
