//! Refuses a trace that asks for too much time or memory, before doing any arithmetic
//! (spec/format.md, "Work"). The limits on sizes keep every count far below 2^127.

use dashu_int::ops::BitTest;

use crate::program::{Function, Node, Operator};
use crate::trace::{Conclusion, Method, Trace};
use crate::{Checked, Program, Reason::Limit, ensure};

pub fn admit(trace: &Trace, file_bytes: usize) -> Checked {
    let (f, p, format_2) = (&trace.function, &trace.approximation, trace.format_2);
    let (per_byte, most) = if format_2 { (20, 38) } else { (18, 37) };
    let mut allowed = ((1 << 34) + ((file_bytes as i128) << per_byte)).min(1 << most);
    let mut charge = |(cost, held): (i128, i128), times: i128, bits: usize, slow: bool| {
        let words = bits as i128 / 64 + if slow { 64 } else { 8 };
        ensure(held * words <= 1 << 22, Limit("memory"))?;
        allowed -= times * cost * words * words;
        ensure(allowed >= 0, Limit("work"))
    };
    let at_point = |u, bits, slow| measure(u, [1, bits], slow, false, format_2);
    let (least, bound, witness) = match &trace.conclusion {
        Conclusion::Proved(bound, _) => (None, bound, None),
        Conclusion::Refuted(bound, witness) => (None, bound, Some(witness)),
        Conclusion::Bounded(least, most, witness, _) => (Some(least), most, Some(witness)),
    };
    let ends = || (trace.intervals.iter()).flat_map(|i| i.start.iter().chain(&i.end));
    for u in ends().chain(least).chain(&bound.low).chain([&bound.high]) {
        charge(at_point(u, trace.bits, false), 1, trace.bits, false)?;
    }
    let formulas = || [f, p].into_iter().chain(trace.unit.weight());
    if let Some(witness) = witness {
        let (bits, slow) = (witness.bits, witness.fractions);
        let points = trace.intervals.iter().map(|_| &witness.point);
        let error = witness.error.iter().flat_map(|(from, to)| [from, to]);
        for u in formulas().chain(ends()).chain(points).chain(error) {
            charge(at_point(u, bits, slow), 1, bits, slow)?;
        }
    }
    trace.conclusion.pieces().try_for_each(|piece| {
        let (of_f, of_p, bits) = (&piece.function, &piece.approximation, piece.bits);
        let joint = matches!(piece.method, Method::Joint | Method::Far);
        let slow = piece.fractions || piece.limit || piece.root || piece.method == Method::Far;
        let recorded = of_f.polynomial.1.len() + of_p.polynomial.1.len() + piece.error.1.len();
        charge((recorded.pow(2) as i128, 0), 1, bits, slow)?;
        let evaluations = i128::from(format_2) + 4 * piece.cells.len() as i128;
        for (u, place) in formulas().zip(0..) {
            let terms = if place == 0 && !joint { of_f } else { of_p }.terms;
            charge(
                measure(u, [terms, bits], slow, joint, format_2),
                1,
                bits,
                slow,
            )?;
            charge(at_point(u, bits, slow), evaluations, bits, slow)?;
        }
        if let (Method::Run, [first, .., end]) = (piece.method, &piece.cells[..]) {
            let weight = trace.unit.weight().map_or(0, |w| at_point(w, bits, slow).0);
            let each = (4 * p.0.len() + 8 * recorded + 64) as i128 + weight;
            charge((each, 0), (end - first).abs(), bits, slow)?;
        }
        Ok(())
    })
}

/// About how many operations a program takes, and how many terms it holds at one time.
fn measure(u: &Program, size: [usize; 2], slow: bool, joint: bool, format_2: bool) -> (i128, i128) {
    let [n, bits] = size.map(|count| count as i128);
    let (mut cost, mut kept, mut most_held) = (64 * u.0.len() as i128, 0, 0);
    // The value of a node is the length of its series, and what it holds.
    u.fold(|node, next| {
        let operands: Vec<(i128, i128)> = (0..node.arity()).map(|_| next()).collect();
        let operand = |k: usize| *operands.get(k).unwrap_or(&(1, 0));
        let [(i, held_i), (j, held_j), then, otherwise] = [0, 1, 2, 3].map(operand);
        let d = if i + j > 2 { n } else { 1 };
        let (length, own) = match node {
            // A root piece is slow, and its x is quadratic.
            Node::X => return (if slow { 3 } else { 2 }, 0),
            Node::Literal(literal) => {
                let size = (literal.digits.bit_len() / 8 + literal.point) as i64;
                cost += i128::from(format_2) * i128::from(size + literal.exponent.abs());
                return (1, 0);
            }
            Node::Neg | Node::Round(_) | Node::Undefined => (i, i),
            Node::Name(_) => (i, 16 * i),
            Node::Branch => (n, n * n + 16 * n),
            Node::Binary(Operator::Add | Operator::Sub) => (i.max(j), i.max(j)),
            Node::Binary(Operator::Mul) => (i + j - 1, i * j),
            Node::Binary(Operator::Div) => (d, d * j),
            Node::Binary(Operator::Pow) if format_2 => (d, 8 * (8 * d * d + bits)),
            Node::Call(Function::Erf | Function::Erfc) => (d, 8 * (d * d + 32 * bits)),
            Node::Pi | Node::Binary(Operator::Pow) | Node::Call(_) => (d, 8 * (d * d + bits)),
        };
        let is_call = matches!(node, Node::Call(_));
        cost += own + i128::from(joint) * (n * n * (64 + i128::from(is_call) * n) + 16 * bits);
        let length = if joint { n } else { length.min(n) };
        let branches = i128::from(*node == Node::Branch) * (3 * n + then.1 + otherwise.1);
        let held = held_i.max(i + held_j) + branches;
        most_held = most_held.max(held);
        if let Node::Name(_) = node {
            kept += length;
            return (length, 0);
        }
        (length, held)
    });
    (cost, kept + most_held)
}
