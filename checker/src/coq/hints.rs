//! CoqInterval's parameters, from what the trace's own proof needed. They cannot affect soundness.

use dashu::base::UnsignedAbs;
use dashu::integer::UBig;
use dashu::rational::RBig;

use super::domain::Domain;
use crate::numeric::{Interval, rational};
use crate::statement::{Expr, Function, Operator, PlainProblem};
use crate::taylor::Term;
use crate::trace::{Piece, Polynomial, Trace};

/// Covers the difference between the two programs' rounding errors.
const GUARD_BITS: u32 = 16;
/// CoqInterval bounds a polynomial by halving where a trace has Sturm's theorem. A limit that is
/// not reached costs nothing.
const SPARE_DEPTH: i64 = 60;
/// Without Taylor models, each further level can double the time.
const SPARE_ROUGH_DEPTH: i64 = 4;
/// As it halves anyway, a higher degree costs more than it saves.
const DEGREES: (u32, u32) = (6, 24);
const MOST_CUTS: usize = 128;
const MOST_CORNER_BITS: i64 = 200;

pub struct Hints {
    /// For single points and constants.
    pub point_precision: u32,
    pub precision: u32,
    pub degree: u32,
    pub depth: i64,
    pub rough_depth: i64,
}

impl Hints {
    pub fn of(trace: &Trace) -> Hints {
        let pieces = trace.pieces();
        let most = |of: fn(&Piece) -> u32| pieces.iter().map(of).max().unwrap_or(0);
        let piece_bits = most(|piece| piece.arithmetic.bits);
        let witness_bits = trace.witness().map_or(0, |witness| witness.arithmetic.bits);
        let order = most(|piece| piece.function.order);
        let length = most(|piece| piece.approximation.polynomial.coefficients.len() as u32);
        let halvings = halvings(pieces).unwrap_or(0);
        Hints {
            point_precision: piece_bits.max(witness_bits).max(trace.bits) + GUARD_BITS,
            // The constants can have far more bits than any piece has a use for.
            precision: trace.bits.clamp(piece_bits, 2 * piece_bits + 64) + GUARD_BITS,
            degree: order.max(length).clamp(DEGREES.0, DEGREES.1),
            depth: SPARE_DEPTH + halvings,
            rough_depth: SPARE_ROUGH_DEPTH + halvings,
        }
    }
}

/// How often the interval is halved to get down to the narrowest piece.
fn halvings(pieces: &[Piece]) -> Option<i64> {
    let width = |from: &Piece, to: &Piece| rational::size(&(to.end.value() - from.start.value()));
    let finest = |piece| width(piece, piece) - corner_halvings(piece).unwrap_or(0);
    let wide = pieces.iter().filter(|piece| piece.start != piece.end);
    let narrowest = wide.map(finest).min()?;
    Some(width(pieces.first()?, pieces.last()?) - narrowest)
}

/// How often a root piece is halved before f and p vary, beside its root, by less than its deviation.
fn corner_halvings(piece: &Piece) -> Option<i64> {
    if !piece.root {
        return None;
    }
    let variation = |polynomial: &Polynomial| {
        let total: UBig = (polynomial.coefficients.iter().skip(1))
            .map(|coefficient| (&coefficient.0).unsigned_abs())
            .sum();
        polynomial.scale.value() * total
    };
    let sides = variation(&piece.function.polynomial) + variation(&piece.approximation.polynomial);
    let bits = rational::size(&sides).saturating_sub(rational::size(&piece.deviation.value()));
    Some(2 * bits.clamp(1, MOST_CORNER_BITS))
}

/// A stretch of the interval that is proved by itself.
pub struct Part {
    /// None for the last.
    pub end: Option<RBig>,
    /// Whether the trace has no Taylor polynomial here.
    pub is_rough: bool,
}

/// No halving gets a Taylor model across a corner, such as that of sqrt(x) at 0, and it takes
/// thousands across as many periods. So the pieces where the trace has none are cut out, and so
/// is the corner of a root piece.
pub fn parts(trace: &Trace, problem: &PlainProblem, domain: &Domain) -> Vec<Part> {
    let in_f = may_defeat_taylor(&problem.function);
    let in_p = may_defeat_taylor(&problem.approximation);
    let is_rough =
        |piece: &Piece| in_f && piece.function.order == 0 || in_p && piece.approximation.order == 0;
    let is_inside = |cut: &RBig| {
        let cut = Interval::around(cut, domain.0.bits());
        domain.0.lower().below(&cut) && cut.below(&domain.0.upper())
    };
    let stretches = |piece: &Piece| {
        let (start, end, rough) = (piece.start.value(), piece.end.value(), is_rough(piece));
        let Some(halvings) = corner_halvings(piece) else {
            return vec![(end, rough)];
        };
        let corner = rational::dyadic(1.into(), rational::size(&(&end - &start)) - halvings - 1);
        match piece.centre == piece.start {
            true => vec![(start + corner, true), (end, rough)],
            false => vec![(&end - corner, rough), (end, true)],
        }
    };
    let stretches: Vec<_> = trace.pieces().iter().flat_map(stretches).collect();
    let runs = stretches.chunk_by(|one, next| one.1 == next.1);
    let part = |(end, is_rough): &(RBig, bool)| Part {
        end: Some(end.clone()).filter(is_inside),
        is_rough: *is_rough,
    };
    let mut parts: Vec<_> = runs.flat_map(<[_]>::last).map(part).collect();
    let last = parts.pop();
    parts.retain(|part| part.end.is_some());
    parts.truncate(MOST_CUTS);
    parts.extend(last.map(|part| Part { end: None, ..part }));
    parts
}

fn may_defeat_taylor(expr: &Expr) -> bool {
    use Function::*;
    match expr {
        Expr::Literal(_) | Expr::X | Expr::Pi => false,
        Expr::Named(_) | Expr::Branch(_) | Expr::Undefined | Expr::Round(..) => true,
        Expr::Call(Sqrt | Abs | Asin | Acos | Acosh | Sin | Cos, u) => {
            Term::new(u).degree() != Some(0)
        }
        Expr::Neg(u) | Expr::Call(_, u) => may_defeat_taylor(u),
        Expr::Binary(Operator::Pow, ..) => Term::new(expr).degree().is_none(),
        Expr::Binary(_, u, v) => may_defeat_taylor(u) || may_defeat_taylor(v),
    }
}
