//! The charges for work and memory, against a count written from spec/format.md.

use super::*;
use crate::model::*;

const WORK: &str = "limit: work";
const BASE_WORK: i64 = 1 << 34;
const WORK_PER_BYTE: i64 = 1 << 18;
const MOST_WORK: i64 = 1 << 37;

/// The tags of the two functions that cost more.
const ERF: i32 = 22;
const ERFC: i32 = 23;

/// At this precision four units of cost outweigh a byte, so a wrong charge moves the boundary.
const DEAR: i32 = 16_384;

fn length_and_cost(expr: &Expr, terms: i64, bits: i64, slow: u8) -> (i64, i64) {
    let below = |operand| length_and_cost(operand, terms, bits, slow);
    let ((i, first), (j, second), operator) = match expr {
        Expr::X => return (2 + i64::from(slow), 64),
        Expr::Literal(_) => return (1, 64),
        Expr::Pi => ((1, 0), (1, 0), b'^'),
        Expr::Neg(u) => (below(u), (1, 0), b'-'),
        Expr::Call(ERF | ERFC, u) => (below(u), (1, 0), b'e'),
        Expr::Call(_, u) => (below(u), (1, 0), b'^'),
        Expr::Binary(tag, u, v) => (below(u), below(v), OPERATORS.as_bytes()[*tag as usize]),
        _ => unreachable!("format 1 has no other node"),
    };
    let d = if i == 1 && j == 1 { 1 } else { terms };
    let (length, share) = match operator {
        b'^' => (d, 8 * (d.pow(2) + bits)),
        b'e' => (d, 8 * (d.pow(2) + 32 * bits)),
        b'/' => (d, d * j),
        b'*' => (i + j - 1, i * j),
        _ => (i.max(j), i.max(j)),
    };
    (terms.min(length), 64 + first + second + share)
}

fn weight(bits: i32, slow: u8) -> i64 {
    i64::from(bits / 64 + [8, 64][usize::from(slow)]).pow(2)
}

fn work(trace: &Trace) -> i64 {
    let Verdict::Bounded(least, high, witness, pieces) = &trace.verdict else {
        unreachable!("only a bounded trace has every part");
    };
    let Trace { f, p, a, b, .. } = trace;
    let charge = |exprs: &[&Expr], terms: i32, bits: i32, slow| {
        let cost = |expr: &&Expr| length_and_cost(expr, terms.into(), bits.into(), slow).1;
        exprs.iter().map(cost).sum::<i64>() * weight(bits, slow)
    };
    let of_piece = |piece: &Piece| {
        let slow = piece.fractions | piece.limit | piece.root;
        let recorded = [&piece.f.polynomial, &piece.p.polynomial, &piece.h];
        let k: usize = recorded.iter().map(|each| each.coefficients.len()).sum();
        charge(&[f], piece.f.terms, piece.bits, slow)
            + charge(&[p], piece.p.terms, piece.bits, slow)
            + (k * k) as i64 * weight(piece.bits, slow)
    };
    let at_witness = [f, p, a, b, &witness.point, &witness.from, &witness.to];
    charge(&[a, b, high, least], 1, trace.bits, 0)
        + charge(&at_witness, 1, witness.bits, witness.fractions)
        + pieces.iter().map(of_piece).sum::<i64>()
}

/// A trace whose first piece alone takes more than the work that every trace is allowed.
fn laden() -> Trace {
    let mut pieces = vec![piece(["0", "1"], "0", "0"); 5];
    for (piece, count) in pieces.iter_mut().zip([256, 2, 3, 4, 5]) {
        (piece.bits, piece.f.terms, piece.p.terms) = (DEAR, 7, 5);
        piece.f.polynomial.coefficients = integers(&vec![1; count]);
        piece.h.coefficients = integers(&vec![1; count + 20]);
    }
    let witness = witness("0", ["0", "0"]);
    let verdict = Verdict::Bounded(expr("0"), expr("0"), witness, pieces);
    statement("0", ["1", "0"], verdict)
}

/// The shortest file that pays for this trace is admitted, and one byte less is not.
#[track_caller]
fn paid_exactly(name: &str, trace: Trace) {
    let length = ((work(&trace) - BASE_WORK) as u64).div_ceil(WORK_PER_BYTE as u64) as usize;
    let name = format!("work-{name}");
    refused(
        &format!("within-{name}"),
        trace.clone().padded_to(length),
        REVERSED,
    );
    refused(&name, trace.padded_to(length - 1), WORK);
}

#[test]
fn each_kind_of_node_is_charged() {
    for (name, f) in [
        ("literal", "1"),
        ("negation", "-(x*x*x)"),
        ("sum", "(x + x*x*x)*(x*x - 1)"),
        ("product", "(x*x*x)*(x*x*x*x)*(x*x*x)*x"),
        ("quotient", "x*(x/(x*x*x)) + x*(1/x) + x*(x/3)"),
        ("constant-quotient", "x*(1/3)"),
        ("call", "x*exp(x)"),
        ("constant-call", "x*exp(1)"),
        ("power", "x*2^x"),
        ("pi", "x*pi"),
    ] {
        paid_exactly(name, laden().with(|trace| trace.f = expr(f)));
    }
    paid_exactly(
        "approximation",
        laden().with(|trace| trace.p = expr("x*sin(x)")),
    );
}

#[test]
fn erf_and_erfc_are_charged_more() {
    for name in ["erf", "erfc"] {
        let mut trace = laden().with(|trace| trace.f = expr(&format!("x*{name}(x)")));
        let Verdict::Bounded(.., pieces) = &mut trace.verdict else {
            unreachable!("a laden trace is bounded");
        };
        // At the highest precision, one call alone is past what any file pays for.
        pieces.iter_mut().for_each(|piece| piece.bits = DEAR / 4);
        paid_exactly(name, trace);
    }
}

#[test]
fn slow_pieces_are_charged_more() {
    paid_exactly("limit", laden().with_piece(|piece| piece.limit = 1));
    let quadratic = laden().with(|trace| trace.f = expr("x*x*x"));
    paid_exactly("root", quadratic.with_piece(|piece| piece.root = 1));
    paid_exactly("fractions", laden().with_piece(|piece| piece.fractions = 1));
    paid_exactly(
        "odd-precision",
        laden().with_piece(|piece| piece.bits = DEAR - 1),
    );
}

#[test]
fn constants_and_the_witness_are_charged() {
    let formulas = || laden().with(|trace| (trace.f, trace.p) = (expr("x/x*x*x"), expr("-x - x")));
    paid_exactly("constants", formulas().with(|trace| trace.bits = DEAR));
    let at_witness = |fractions| {
        formulas().with_witness(|witness| {
            *witness = Witness {
                bits: DEAR,
                fractions,
                ..crate::model::witness("pi", ["1/3", "-1"])
            };
        })
    };
    paid_exactly("witness", at_witness(0));
    paid_exactly("witness-fractions", at_witness(1));
    let dear_low = plain()
        .claiming(range("-pi - pi", "1"))
        .with(|trace| trace.bits = DEAR);
    refused("work-low", dear_low, WORK);
}

#[test]
fn no_file_buys_more_than_the_most_work() {
    // The cost of the calls comes close to the limit, and each negation adds a little.
    let negated = |count| {
        let f = format!("{}(exp(x) + exp(x))", "-".repeat(count));
        let trace = laden().with(|trace| trace.f = expr(&f));
        trace.with_piece(|piece| piece.f.terms = 150)
    };
    let fitting = (0..100)
        .rfind(|&count| work(&negated(count)) <= MOST_WORK)
        .unwrap();
    let long = |count| negated(count).padded_to((MOST_WORK / WORK_PER_BYTE) as usize);
    admitted("most-work", long(fitting));
    refused("most-work", long(fitting + 1), WORK);
}

#[test]
fn terms_held_at_one_time_are_limited() {
    // Each 1/x has 512 terms, and waits while the sum to its right is expanded. With a weight of
    // 256, the limit is 32 of them.
    let holding = |innermost: &str| {
        let p = format!("{}{innermost}{}", "1/x + (".repeat(32), ")".repeat(32));
        near(&p, ["1", "2"], "0", "99")
            .with_piece(|piece| (piece.p.terms, piece.bits) = (512, 15_872))
    };
    admitted("memory", holding("x"));
    refused("memory", holding("1/x"), "limit: memory");
    let first_operand = |trace: &mut Trace| trace.p = binary('+', trace.p.clone(), expr("1"));
    admitted("memory-on-the-left", holding("x").with(first_operand));
    refused(
        "memory-on-the-left",
        holding("1/x").with(first_operand),
        "limit: memory",
    );
    let slow = holding("x").with_piece(|piece| piece.limit = 1);
    refused("memory-slow", slow, "limit: memory");
}
