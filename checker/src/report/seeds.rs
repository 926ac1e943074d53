//! Points that a grid would miss, taken from the proof.

use dashu::base::Abs;
use dashu::rational::RBig;

use super::numeric_claim::NumericClaim;
use super::points::{between, ratio};
use crate::numeric::{Interval, rational};
use crate::trace::Piece;

const MOST_PIECES: usize = 256;
/// A piece narrower than this share of the interval gets samples of its own.
const NARROW: f64 = 1.0 / 32.0;

/// Zero, and points of the pieces, those with the largest error first.
pub fn from_proof(claim: &NumericClaim) -> Vec<Interval> {
    let mut seeds = vec![claim.point(&RBig::ZERO)];
    let mut pieces: Vec<_> = claim.trace.pieces().iter().collect();
    pieces.sort_by_cached_key(|piece| -reach(piece));
    let width = &claim.end - &claim.start;
    for piece in pieces.into_iter().take(MOST_PIECES) {
        if let Some(sturm) = &piece.sturm {
            seeds.extend(sturm.zeros.iter().map(|(left, right)| {
                let s = rational::dyadic(&left.0 + &right.0, -i64::from(sturm.grid) - 1);
                claim.point(&piece.point_at(&s))
            }));
        }
        let (start, end) = (
            claim.point(&piece.start.value()),
            claim.point(&piece.end.value()),
        );
        if ratio(&(&end - &start), &width) < NARROW {
            seeds.extend([0.25, 0.5, 0.75].map(|share| between(&start, &end, share)));
        }
        seeds.extend([start, end]);
    }
    seeds.retain(|seed| claim.contains(seed));
    seeds
}

/// The piece shows that |error| is at most this.
fn reach(piece: &Piece) -> RBig {
    piece.maximum.value().abs().max(piece.minimum.value().abs()) + piece.deviation.value()
}

/// The proof shows that |error| is at most this.
pub fn ceiling(claim: &NumericClaim) -> Option<Interval> {
    let highest = claim.trace.pieces().iter().map(reach).max()?;
    Some(Interval::around(&highest, claim.bits))
}
