//! Refuses a trace that asks for too much time or memory, before doing any arithmetic
//! (spec/format.md, "Work").

use crate::*;

pub fn admit(trace: &Trace, file_bytes: usize) -> Checked {
    let (f, p) = (&trace.function, &trace.approximation);
    let (start, end) = (&trace.start, &trace.end);
    let mut allowed = ((1 << 34) + ((file_bytes as i64) << 18)).min(1 << 37);
    let mut charge = |expr: &Expr, terms: usize, bits: usize, slow: bool, extra: usize| {
        let words = bits as i64 / 64 + if slow { 64 } else { 8 };
        let [_, cost, held] = measure(expr, terms as i64, bits as i64, slow);
        ensure(held * words <= 1 << 22, "limit: memory")?;
        allowed -= (cost + extra as i64) * words * words;
        ensure(allowed >= 0, "limit: work")
    };
    let optional = trace.low.iter().chain(&trace.least);
    for expr in optional.chain([&trace.high, start, end]) {
        charge(expr, 1, trace.bits, false, 0)?;
    }
    if let Some(witness) = &trace.witness {
        let recorded = [&witness.point, &witness.low, &witness.high];
        for expr in [f, p, start, end].into_iter().chain(recorded) {
            charge(expr, 1, witness.bits, witness.fractions, 0)?;
        }
    }
    trace.pieces.iter().try_for_each(|piece| {
        let (of_f, of_p) = (&piece.function, &piece.approximation);
        let recorded = of_f.polynomial.1.len() + of_p.polynomial.1.len() + piece.error.1.len();
        let slow = piece.fractions || piece.limit || piece.root;
        charge(f, of_f.terms, piece.bits, slow, recorded * recorded)?;
        charge(p, of_p.terms, piece.bits, slow, 0)
    })
}

/// How many terms the expression's series can have, about how many operations they take, and how
/// many terms are held at one time.
fn measure(expr: &Expr, terms: i64, bits: i64, slow: bool) -> [i64; 3] {
    let operand = |u| measure(u, terms, bits, slow);
    let ([a, cost_a, held_a], [b, cost_b, held_b]) = match expr {
        // A root piece is slow, and its x is quadratic.
        Expr::X => return [if slow { 3 } else { 2 }, 64, 0],
        Expr::Literal(_) => return [1, 64, 0],
        Expr::Pi => ([1, 0, 0], [1, 0, 0]),
        Expr::Neg(u) | Expr::Call(_, u) => (operand(u), [1, 0, 0]),
        Expr::Binary(_, u, v) => (operand(u), operand(v)),
    };
    let dense = if a + b > 2 { terms } else { 1 };
    let (length, own) = match expr {
        Expr::Neg(_) | Expr::Binary("+" | "-", ..) => (a.max(b), a.max(b)),
        Expr::Binary("*", ..) => (a + b - 1, a * b),
        Expr::Binary("/", ..) => (dense, dense * b),
        Expr::Call("erf" | "erfc", _) => (dense, 8 * (dense * dense + 32 * bits)),
        _ => (dense, 8 * (dense * dense + bits)),
    };
    let (cost, held) = (cost_a + cost_b + own + 64, held_a.max(a + held_b));
    [length.min(terms), cost, held]
}
