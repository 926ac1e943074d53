//! Refuses a trace that asks for too much arithmetic, before doing any (spec/format.md, "Work").

use crate::*;

pub fn admit(trace: &Trace, file_bytes: usize) -> Checked {
    let (f, p) = (&trace.function, &trace.approximation);
    let (start, end) = (&trace.start, &trace.end);
    let mut allowed = (1 << 34) + ((file_bytes as i128) << 18);
    let mut charge = |expr: &Expr, terms: usize, bits: usize, slow: bool| {
        let words = bits as i128 / 64 + if slow { 64 } else { 8 };
        allowed -= operations(expr, terms as i128, bits as i128).1 * words * words;
        ensure(allowed >= 0, "limit: work")
    };
    let optional = trace.low.iter().chain(&trace.least);
    for expr in optional.chain([&trace.high, start, end]) {
        charge(expr, 1, trace.bits, false)?;
    }
    if let Some(witness) = &trace.witness {
        let recorded = [&witness.point, &witness.low, &witness.high];
        for expr in [f, p, start, end].into_iter().chain(recorded) {
            charge(expr, 1, witness.bits, witness.fractions)?;
        }
    }
    trace.pieces.iter().try_for_each(|piece| {
        let slow = piece.fractions || piece.limit;
        charge(f, piece.function.terms, piece.bits, slow)?;
        charge(p, piece.approximation.terms, piece.bits, slow)
    })
}

/// How many terms the expression's series can have, and about how many operations they take.
fn operations(expr: &Expr, terms: i128, bits: i128) -> (i128, i128) {
    let ((a, for_a), (b, for_b)) = match expr {
        Expr::X => return (2, 64),
        Expr::Literal(_) => return (1, 64),
        Expr::Pi => ((1, 0), (1, 0)),
        Expr::Neg(u) | Expr::Call(_, u) => (operations(u, terms, bits), (1, 0)),
        Expr::Binary(_, u, v) => (operations(u, terms, bits), operations(v, terms, bits)),
    };
    let dense = if a + b > 2 { terms } else { 1 };
    let (length, own) = match expr {
        Expr::Neg(_) | Expr::Binary("+" | "-", ..) => (a.max(b), a.max(b)),
        Expr::Binary("*", ..) => (a + b - 1, a * b),
        Expr::Binary("/", ..) => (dense, dense * b),
        _ => (dense, 8 * (dense * dense + bits)),
    };
    (length.min(terms), for_a + for_b + own + 64)
}
