//! From a model with room to spare to the record of a piece.
//!
//! The room is dealt out in shares: to shorter Taylor polynomials, to a shorter error polynomial
//! with smaller coefficients, and to margins that let any careful replay agree.

use dashu::base::BitTest;
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::taylor::{Recorded, record, record_exactly, series};
use crate::numeric::{Interval, meter};
use crate::search::cells::{AtCentre, Model};
use crate::search::points::Limits;
use crate::search::polynomial::{Chebyshev, sturm};
use crate::search::tuning::{HIGHEST_STURM_DEGREE, LONGEST_STURM_BITS, REPLAY_GUARD_BITS};
use crate::taylor::Series;
use crate::trace::{Arithmetic, Method, Number, Piece, Polynomial, Role, Sturm, Taylor};

pub struct ProvedPiece {
    pub ends: (RBig, RBig),
    pub piece: Piece,
    /// Contains the error on the piece.
    pub range: Interval,
}

/// The room is between 2^(SHARE_BITS - 1) and 2^SHARE_BITS shares.
const SHARE_BITS: i64 = 6;
/// So many shares go to all but the error polynomial.
const OTHER_SHARES: i64 = 8;
/// A nudge needs this many bits of room beyond the rounding of the error polynomial.
const NUDGE_BITS: i64 = 4;

/// None if the cell had better be cut. `room` is a positive point, and `affordable` limits the cost
/// of a Sturm sequence.
pub fn piece_within(
    model: &Model,
    limits: &Limits,
    room: &Interval,
    holds_peak: bool,
    affordable: u64,
) -> Option<ProvedPiece> {
    let share = room.size() - SHARE_BITS;
    // A change to h counts twice: in its own range, and in the deviation.
    let rest = room - &Interval::dyadic(OTHER_SHARES, share, room.bits());
    let for_h = [0, NUDGE_BITS].map(|spare| rest.lower().scaled(-1 - spare));
    let with = |for_h| piece_with(model, limits, (share, for_h), holds_peak, affordable);
    for_h.into_iter().find_map(with)
}

fn piece_with(
    model: &Model,
    limits: &Limits,
    (share, for_h): (i64, Interval),
    holds_peak: bool,
    affordable: u64,
) -> Option<ProvedPiece> {
    let h = model.estimate.shortened(&for_h.scaled(-model.spread));
    let (degree, unit) = (h.coefficients.len() - 1, h.unit);
    let spent = &(&model.doubt + &for_h) + &Interval::dyadic(OTHER_SHARES, share, model.bits);
    let mut h_range = h.range(model.bits);
    let sum_suffices = spent.below(&limits.slack(&h_range.lower(), &h_range.upper()));
    let mut integers = h.powers();
    let mut steps = None;
    if integers.len() > 2 && (holds_peak || !sum_suffices) {
        let length = h.coefficients[1..].iter().map(IBig::bit_len).max()? + degree / 2;
        let cost = sturm::cost(degree, length);
        if cost > affordable
            || degree > HIGHEST_STURM_DEGREE
            || 2 * degree * length > LONGEST_STURM_BITS
        {
            return None;
        }
        meter::add(cost);
        let (sturm, range) = sturm::prove_with_nudges(&mut integers, &h, share - unit, model.bits)?;
        (steps, h_range) = (Some(sturm), range.scaled(unit));
    }

    let side_share = share + model.weight.size() - 1;
    let f_share = match model.relative {
        // However much room there is, f must stay clear of zero.
        true => (side_share - h_range.size().max(0)).min(model.weight.size() - 8),
        false => side_share,
    };
    let (f, p) = (
        record(&model.sides[0], f_share, model.bits, model.rules),
        record(&model.sides[1], side_share, model.bits, model.rules),
    );
    let deviation = deviation(
        model,
        &f,
        &p,
        &series(&integers, unit, model.bits),
        &h_range,
        f_share,
    )?;
    let deviation = deviation.ceil_in(share - 2) + 2u8;
    let (minimum, maximum) = (
        h_range.floor_in(share - 2) - 1u8,
        h_range.ceil_in(share - 2) + 1u8,
    );
    let range = Interval::new(
        &minimum - &deviation,
        &maximum + &deviation,
        share - 2,
        model.bits + 16,
    );
    if limits
        .slack(&range.lower(), &range.upper())
        .lower()
        .below(&Interval::dyadic(1, share - 2, 8))
    {
        return None;
    }
    let extremes = [deviation, minimum, maximum].map(|value| Number::dyadic(value, share - 2));
    Some(assemble(
        model,
        [f.taylor, p.taylor],
        Polynomial::dyadic(integers, unit),
        extremes,
        steps,
        range,
    ))
}

/// The left side of rule P5.
fn deviation(
    model: &Model,
    f: &Recorded,
    p: &Recorded,
    h: &Series,
    h_range: &Interval,
    share: i64,
) -> Option<Interval> {
    let range = |polynomial: &Series| Chebyshev::of(polynomial, share - 16).range(model.bits);
    let difference = model.in_s(&p.polynomial - &f.polynomial);
    let remainders = &f.remainder + &p.remainder;
    if !model.relative {
        return Some((&range(&(&difference - h)) + &remainders).magnitude());
    }
    let weight = model.in_s(f.polynomial.clone());
    let residual = &range(&(&difference - &(h * &weight))) + &remainders;
    let quotient = (&residual + &(&f.remainder * h_range)).div(&(&range(&weight) + &f.remainder));
    Some(quotient?.magnitude())
}

/// A piece with no error at all, if both sides are the same polynomial in exact fractions.
pub fn exact_piece(model: &Model) -> Option<ProvedPiece> {
    let [f, p] = [
        record_exactly(&model.sides[0], model.rules)?,
        record_exactly(&model.sides[1], model.rules)?,
    ];
    let extremes = [(); 3].map(|()| Number::dyadic(IBig::ZERO, 0));
    let (h, zero) = (
        Polynomial::dyadic(Vec::new(), 0),
        Interval::dyadic(0, 0, model.bits),
    );
    (f.polynomial == p.polynomial).then(|| assemble(model, [f, p], h, extremes, None, zero))
}

/// The piece for an interval that is one point, where the error is known.
pub fn point_piece(interval: usize, x: &RBig, error: Interval) -> ProvedPiece {
    let arithmetic = Arithmetic {
        bits: error.bits() + 2 * REPLAY_GUARD_BITS,
        fractions: true,
    };
    let role = Role {
        interval,
        method: Method::Point,
        ..Role::default()
    };
    ProvedPiece {
        ends: (x.clone(), x.clone()),
        piece: Piece::blank(x, x, x, arithmetic, role),
        range: error,
    }
}

fn assemble(
    model: &Model,
    taylors: [Taylor; 2],
    error: Polynomial,
    extremes: [Number; 3],
    sturm: Option<Sturm>,
    range: Interval,
) -> ProvedPiece {
    let ([function, approximation], [deviation, minimum, maximum]) = (taylors, extremes);
    let layout = &model.layout;
    let piece = Piece {
        start: Number::of(&layout.start),
        end: Number::of(&layout.end),
        centre: Number::of(&layout.centre),
        limit: layout.limit,
        root: layout.root.is_some(),
        arithmetic: Arithmetic {
            bits: model.bits + REPLAY_GUARD_BITS,
            fractions: layout.fractions,
        },
        function,
        approximation,
        error,
        deviation,
        minimum,
        maximum,
        sturm,
        role: Role {
            interval: layout.segment,
            method: match (layout.far, layout.joint) {
                (true, _) => Method::Far,
                (_, true) => Method::Joint,
                _ => Method::Separate,
            },
            divided: model.divided,
            excepted: matches!(model.at_centre, AtCentre::Undefined),
            cells: Vec::new(),
        },
    };
    let mut range = model.scale.range_of_error(&range);
    if let AtCentre::Error(error) = &model.at_centre {
        range = range.hull(error);
    }
    ProvedPiece {
        ends: (layout.start.clone(), layout.end.clone()),
        piece,
        range,
    }
}
