//! Take a valid trace, make its statement false, change any fields of the proof, and rehash.
//! Replay never accepts.

use crate::{archive, model::*};
use dashu_int::IBig;
use fastrand::Rng;
use std::collections::BTreeSet;

const CASES: usize = 1_500;

/// For each trace, a number just below its largest |error|, from mpmath.
const EXCEEDED: [(&str, &str); 12] = [
    ("harrison-exp", "9.875e-11"),
    ("log-range", "3.427e-3"),
    ("atan-bounded", "4.882e-3"),
    ("sin-relative", "5.399e-4"),
    ("sin-fifth-order", "1.718e-7"),
    ("poles-cancel", "2.166e-5"),
    ("tan-near-pole", "9.583e-2"),
    ("abs-kink", "1.249e-1"),
    ("acos-at-one", "1.562e-2"),
    ("rounded-constants", "1.721e-6"),
    ("exp-refuted", "3.359e-4"),
    ("log-range-refuted", "5.729e-7"),
];

/// Each change makes the statement false, whatever the proof and the witness then say.
fn falsify(trace: &mut Trace, exceeded: &str, rng: &mut Rng) {
    let above = expr(&format!("1.001*{exceeded}"));
    // An irrational point of the interval, which no centre can name as a limit.
    let width = binary('-', trace.b.clone(), trace.a.clone());
    let inside = binary('+', trace.a.clone(), binary('/', width, expr("pi")));
    let offset = binary('-', Expr::X, inside);
    let mut add = |term| trace.p = binary('+', trace.p.clone(), term);
    match (&mut trace.verdict, rng.u32(0..8)) {
        (Verdict::Refuted(bound, _), _) => *bound = Bound::Magnitude(above),
        (_, 0) => add(binary('/', expr("0"), offset)),
        (_, 1) => add(binary('*', expr("0"), binary('^', offset, expr("0.5")))),
        (_, 2) => {
            let bell = binary('+', expr("1e-12"), binary('^', offset, expr("2")));
            add(binary('/', expr("1e-11"), bell));
        }
        (Verdict::Bounded(least, ..), 3..6) => *least = above,
        (Verdict::Bounded(_, high, ..), _) => *high = expr(exceeded),
        (Verdict::Proved(bound, _), _) => *bound = magnitude(exceeded),
    }
}

fn change_integer(integer: &mut IBig, rng: &mut Rng) {
    *integer = match rng.u32(0..4) {
        0 => -&*integer,
        1 => &*integer / 2,
        2 => IBig::ZERO,
        _ => &*integer + rng.i32(-2..=2),
    };
}

fn change_number(number: &mut Number, rng: &mut Rng) {
    let factor = rng.choice([0, -1_024, 512, 1_000, 1_020, 1_023, 1_025, 4_096]);
    let top = &number.top * factor.unwrap();
    *number = Number::new(top, number.bottom.clone(), number.exponent - 10);
}

fn change_list<T: Clone>(list: &mut Vec<T>, rng: &mut Rng, change: fn(&mut T, &mut Rng)) {
    if list.is_empty() {
        return;
    }
    let [here, there] = [(); 2].map(|()| rng.usize(..list.len()));
    match rng.u32(0..12) {
        0 => drop(list.remove(here)),
        1 => list.truncate(here),
        2 => list.swap(here, there),
        3 => list[here] = list[there].clone(),
        _ => change(&mut list[here], rng),
    }
}

fn change_polynomial(polynomial: &mut Polynomial, rng: &mut Rng) {
    match rng.bool() {
        true => change_number(&mut polynomial.scale, rng),
        false => change_list(&mut polynomial.coefficients, rng, change_integer),
    }
}

fn change_taylor(taylor: &mut Taylor, rng: &mut Rng) {
    match rng.u32(0..4) {
        0 => taylor.terms = rng.i32(1..taylor.terms + 3),
        1 => taylor.order = rng.i32(0..taylor.order + 3),
        2 => change_polynomial(&mut taylor.polynomial, rng),
        _ => change_number(&mut taylor.remainder, rng),
    }
}

fn change_sturm(sturm: &mut Sturm, rng: &mut Rng) {
    match rng.u32(0..5) {
        0 => change_list(&mut sturm.chain, rng, |member, rng| {
            change_list(member, rng, change_integer)
        }),
        1 => sturm.variations[rng.usize(..2)] += rng.i32(-1..=1),
        2 => sturm.grid += rng.i32(-1..=1),
        3 => sturm.variations[0] -= i32::from(sturm.zeros.pop().is_some()),
        _ => change_list(&mut sturm.zeros, rng, |pair, rng| {
            change_integer(&mut pair[rng.usize(..2)], rng)
        }),
    }
}

fn change_piece(piece: &mut Piece, rng: &mut Rng) {
    match (rng.u32(0..17), &mut piece.sturm) {
        (0, _) => change_number(&mut piece.start, rng),
        (1, _) => change_number(&mut piece.end, rng),
        (2, _) => change_number(&mut piece.centre, rng),
        (3, _) => piece.limit ^= 1,
        (4, _) => piece.fractions ^= 1,
        (5, _) => piece.bits = rng.i32(2..80),
        (6, _) => change_taylor(&mut piece.f, rng),
        (7, _) => change_taylor(&mut piece.p, rng),
        (8, _) => change_polynomial(&mut piece.h, rng),
        (9, _) => change_number(&mut piece.deviation, rng),
        (10, _) => change_number(&mut piece.minimum, rng),
        (11, _) => change_number(&mut piece.maximum, rng),
        (12..15, Some(sturm)) => change_sturm(sturm, rng),
        (15, _) => piece.root ^= 1,
        _ => piece.sturm = None,
    }
}

fn change_witness(witness: &mut Witness, rng: &mut Rng) {
    let factor = expr(rng.choice(["-1", "0", "0.999", "1.002", "2"]).unwrap());
    let scale = |constant: &mut Expr| *constant = binary('*', factor.clone(), constant.clone());
    match rng.u32(0..6) {
        0 => scale(&mut witness.point),
        1 => scale(&mut witness.from),
        2 => scale(&mut witness.to),
        3 => [&mut witness.from, &mut witness.to]
            .into_iter()
            .for_each(scale),
        4 => witness.bits = rng.i32(2..80),
        _ => witness.fractions ^= 1,
    }
}

/// Does what a forger would: shrinks the last few objects of every piece in step, so that they
/// agree with one another and with a lower bound, and the lie moves to an earlier check.
fn shrink_in_step(pieces: &mut [Piece], objects: usize) {
    for piece in pieces {
        let from_the_last = [
            &mut piece.maximum,
            &mut piece.minimum,
            &mut piece.deviation,
            &mut piece.h.scale,
            &mut piece.f.remainder,
            &mut piece.p.remainder,
        ];
        for number in from_the_last.into_iter().take(objects) {
            *number = Number::new(&number.top * 3, number.bottom.clone(), number.exponent - 2);
        }
    }
}

fn change_proof(trace: &mut Trace, rng: &mut Rng) {
    let (choice, has_pieces) = (rng.u32(0..10), !trace.pieces().is_empty());
    if choice == 0 {
        trace.bits = rng.i32(2..80);
    } else if let Some(witness) = trace.witness_mut().filter(|_| choice < 5 || !has_pieces) {
        change_witness(witness, rng);
    } else if let Some(pieces) = trace.pieces_mut() {
        match choice {
            7.. => shrink_in_step(pieces, rng.usize(1..=6)),
            _ => change_list(pieces, rng, change_piece),
        }
    }
}

#[test]
fn a_false_statement_is_never_accepted() {
    let valid = EXCEEDED.map(|(name, exceeded)| (archive::trace(name), name, exceeded));
    let (mut rng, mut reasons) = (Rng::with_seed(1), BTreeSet::new());
    for case in 0..CASES {
        let (mut trace, name, exceeded) = valid[case % valid.len()].clone();
        falsify(&mut trace, exceeded, &mut rng);
        for _ in 0..rng.u32(0..5) {
            change_proof(&mut trace, &mut rng);
        }
        match pappus_replay::replay(&trace.file()) {
            Ok(theorem) => panic!("case {case}, from {name}, was accepted:\n{theorem}{trace:?}"),
            Err(reason) => reasons.insert(reason.to_string().rsplit(": ").next().map(String::from)),
        };
    }
    // Otherwise the changes would be too crude to get past the first checks.
    assert!(reasons.len() >= 20, "only {reasons:?}");
}
