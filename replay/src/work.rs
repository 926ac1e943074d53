//! Refuses a trace that asks for too much time or memory (spec/format.md, "Work"). One count is
//! made from the bytes before any arithmetic, and a meter runs during it. Neither bears on truth.

use std::cell::Cell;

use crate::{Checked, Function::*, Node, Operator::*, Program, Reason::Limit, Trace, ensure};
use crate::{program::Method::*, trace::Conclusion};

thread_local!(static METER: Cell<i64> = const { Cell::new(i64::MAX) });

/// Pays for `count` operations on numbers of this many bits. The unit is a nanosecond or two.
pub fn spend(count: i64, bits: usize) -> Checked {
    // Each operand may have two bits more than its precision.
    let words = ((bits as i64 - 4) / 64).clamp(1, 2_048);
    METER.set(METER.get() - count * (16 + 48 * words + words * words / 2));
    ensure(METER.get() >= 0, Limit("work"))
}

/// The limits on sizes keep every count here far below 2^127.
pub fn admit(trace: &Trace, file_bytes: usize) -> Checked {
    let (f, p) = (&trace.function, &trace.approximation);
    let (per_byte, most) = if trace.format_2 { (20, 38) } else { (18, 37) };
    let mut allowed = ((1 << 34) + ((file_bytes as i128) << per_byte)).min(1 << most);
    METER.set((2 * allowed - (15 << 31)) as i64);
    let mut charge = |u: &Program, terms: usize, bits: usize, slow: bool, extra: i128| {
        let (cost, held) = measure(u, terms as i128, bits as i128, slow);
        let words = bits as i128 / 64 + if slow { 64 } else { 8 };
        ensure(held * words <= 1 << 22, Limit("memory"))?;
        allowed -= (cost + extra) * words * words;
        ensure(allowed >= 0, Limit("work"))
    };
    let (least, bound, witness, covers) = match &trace.conclusion {
        Conclusion::Proved(bound, covers) => (None, bound, None, &covers[..]),
        Conclusion::Refuted(bound, witness) => (None, bound, Some(witness), &[][..]),
        Conclusion::Bounded(low, most, at, covers) => (Some(low), most, Some(at), &covers[..]),
    };
    let ends = || trace.intervals.iter().flatten().flatten();
    for u in ends().chain(least).chain(&bound.low).chain([&bound.high]) {
        charge(u, 1, trace.bits, false, 0)?;
    }
    if let Some(witness) = witness {
        let (formulas, error) = ([f, p, &witness.point], witness.error.iter().flatten());
        for u in (ends().chain(formulas).chain(error)).chain(trace.unit.weight()) {
            charge(u, 1, witness.bits, witness.fractions, 0)?;
        }
    }
    covers.iter().flatten().try_for_each(|piece| {
        let (of_f, of_p, bits) = (&piece.function, &piece.approximation, piece.bits);
        let slow = piece.fractions || piece.limit || piece.root || piece.method == Far;
        let recorded = of_f.polynomial.1.len() + of_p.polynomial.1.len() + piece.error.1.len();
        let runs = match (piece.method, &piece.cells[..]) {
            (Run, [first, .., end]) => (end - first).abs(),
            (_, cells) => cells.len() as i128 * if slow { 1 } else { 64 },
        };
        let joint = matches!(piece.method, Joint | Far);
        let terms = if joint { of_p.terms } else { of_f.terms };
        let for_floats = runs * 4 * (p.0.len() as i128 + 16);
        charge(f, terms, bits, slow, recorded.pow(2) as i128)?;
        charge(p, of_p.terms, bits, slow, for_floats)?;
        (trace.unit.weight()).map_or(Ok(()), |w| charge(w, of_p.terms, bits, slow, 0))
    })
}

/// About how many operations a program takes with n terms, and how many terms it holds at once.
fn measure(u: &Program, n: i128, bits: i128, slow: bool) -> (i128, i128) {
    let (mut cost, mut kept, mut most_held) = (64 * u.0.len() as i128, 0, 0);
    // The value of a node is the length of its series, and what it holds.
    u.fold(|node, next| {
        let mut operand = |k| if k < node.arity() { next() } else { (1, 0) };
        let [(i, held_i), (j, held_j), then, otherwise] = [0, 1, 2, 3].map(&mut operand);
        let (d, held) = (if i + j > 2 { n } else { 1 }, held_i.max(i + held_j));
        let (length, own, held) = match node {
            // A root piece is slow, and its x is quadratic.
            Node::X => return (if slow { 3 } else { 2 }, 0),
            Node::Literal(_) => return (1, 0),
            Node::Recall(_) => return (i, 0),
            Node::Neg | Node::Round(_) | Node::Undefined | Node::Name(_) => (i, i, held),
            Node::Branch => (n, n * n, held + 3 * n + then.1 + otherwise.1),
            Node::Binary(Add | Sub) => (i.max(j), i.max(j), held),
            Node::Binary(Mul) => (i + j - 1, i * j, held),
            Node::Binary(Div) => (d, d * j, held),
            Node::Call(Erf | Erfc) => (d, 8 * (d * d + 32 * bits), held),
            Node::Pi | Node::Binary(Pow) | Node::Call(_) => (d, 8 * (d * d + bits), held),
        };
        kept += if let Node::Name(_) = node { i } else { 0 };
        (cost, most_held) = (cost + own, most_held.max(held));
        (length.min(n), held)
    });
    (cost, kept + most_held)
}
