//! Every range in spec/format.md, from both sides of its boundary.

use super::*;
use crate::model::*;
use dashu_int::IBig;

const LIST: &str = "limit: list length";

/// `last` is the last value that the limit allows, and `step` leads past it.
#[track_caller]
fn boundary(name: &str, (last, step): (i32, i32), reason: &str, make: impl Fn(i32) -> Trace) {
    admitted(&format!("{name}-{last}"), make(last));
    refused(
        &format!("{name}-{}", last + step),
        make(last + step),
        reason,
    );
}

fn limited(name: &str, [least, most]: [i32; 2], reason: &str, make: impl Fn(i32) -> Trace) {
    boundary(name, (least, -1), reason, &make);
    boundary(name, (most, 1), reason, &make);
}

/// An odd integer of that many bytes, with the sign of the count.
fn of_bytes(count: i32) -> IBig {
    ((IBig::ONE << (8 * count.unsigned_abs() as usize)) - 1) * count.signum()
}

fn with_literal(edit: impl FnOnce(&mut Literal)) -> Trace {
    plain().with(|trace| match &mut trace.f {
        Expr::Literal(literal) => edit(literal),
        _ => unreachable!("f is 0"),
    })
}

fn with_sturm(edit: impl FnOnce(&mut Sturm)) -> Trace {
    let mut record = sturm(&[], [0, 0], &[]);
    edit(&mut record);
    plain().with_sturm(record)
}

#[test]
fn the_file_has_a_largest_size() {
    boundary("file-size", (1 << 24, 1), "limit: file size", |length| {
        // The ends are set first, because they count towards the length.
        plain().reversed().padded_to(length as usize)
    });
}

#[test]
fn each_precision_is_limited() {
    let (bits, reason) = ([2, 16_384], "limit: precision");
    limited("bits-of-the-trace", bits, reason, |bits| {
        plain().with(|trace| trace.bits = bits)
    });
    limited("bits-of-a-piece", bits, reason, |bits| {
        plain().with_piece(|piece| piece.bits = bits)
    });
    limited("bits-of-a-witness", bits, reason, |bits| {
        between("0", ["0", "0"], bits)
    });
}

#[test]
fn each_count_and_exponent_is_limited() {
    limited("terms", [1, 512], "limit: series length", |terms| {
        plain().with_piece(|piece| piece.f.terms = terms)
    });
    limited("order", [0, 511], "limit: order", |order| {
        plain().with_piece(|piece| piece.p.order = order)
    });
    limited("grid", [0, 4_096], "limit: grid", |grid| {
        with_sturm(|sturm| sturm.grid = grid)
    });
    limited(
        "exponent",
        [-(1 << 20), 1 << 20],
        "limit: exponent",
        |exponent| plain().with_piece(|piece| piece.deviation.exponent = exponent),
    );
    limited(
        "literal-point",
        [0, 2_500],
        "limit: literal point",
        |point| with_literal(|literal| literal.point = point),
    );
    limited(
        "literal-exponent",
        [-20_000, 20_000],
        "limit: literal exponent",
        |exponent| with_literal(|literal| literal.exponent = exponent),
    );
}

#[test]
fn each_integer_is_limited() {
    let reason = "limit: integer size";
    boundary("digits", (1_024, 1), reason, |count| {
        with_literal(|literal| literal.digits = of_bytes(count))
    });
    limited("numerator", [-1_024, 1_024], reason, |count| {
        plain().with_piece(|piece| piece.maximum.top = of_bytes(count))
    });
    boundary("denominator", (1_024, 1), reason, |count| {
        plain().with_piece(|piece| piece.minimum.bottom = of_bytes(count))
    });
    limited("coefficient", [-8_192, 8_192], reason, |count| {
        plain().with_piece(|piece| piece.h.coefficients[0] = of_bytes(count))
    });
    boundary("zero-left", (-1_024, -1), reason, |count| {
        with_sturm(|sturm| sturm.zeros.push([of_bytes(count), IBig::ONE]))
    });
    boundary("zero-right", (1_024, 1), reason, |count| {
        with_sturm(|sturm| sturm.zeros.push([IBig::ONE, of_bytes(count)]))
    });
    let marked = plain().claiming(magnitude("77"));
    let file = bytes::spliced(&marked, &IBig::from(77).encoded(), &i32::MIN.encoded());
    refused_file("integer-of-the-least-length", &file, reason);
}

#[test]
fn each_list_is_limited() {
    boundary("coefficients", (512, 1), LIST, |count| {
        plain().with_piece(|piece| piece.h.coefficients = vec![IBig::ONE; count as usize])
    });
    boundary("chain", (64, 1), LIST, |count| {
        with_sturm(|sturm| sturm.chain = vec![vec![]; count as usize])
    });
    boundary("zeros", (64, 1), LIST, |count| {
        with_sturm(|sturm| sturm.zeros = vec![[IBig::ZERO, IBig::ONE]; count as usize])
    });
    // A count within the limit is believed until the bytes run out.
    let pieces = plain().pieces().to_vec().encoded();
    for (count, reason) in [
        (1 << 16, "truncated"),
        ((1 << 16) + 1, LIST),
        ((1 << 32) + 1, LIST),
        (u64::MAX, LIST),
    ] {
        let announced = [&count.to_le_bytes(), &pieces[8..]].concat();
        let file = bytes::spliced(&plain().with(|trace| trace.bits = 2), &pieces, &announced);
        refused_file(&format!("pieces-announced-{count}"), &file, reason);
    }
}

/// A shallow expression of exactly that many nodes.
fn of_nodes(count: i32) -> Expr {
    match count {
        1 => Expr::X,
        2 => Expr::Neg(Expr::X.into()),
        _ => binary('+', of_nodes(count / 2), of_nodes(count - 1 - count / 2)),
    }
}

#[test]
fn the_nodes_of_all_expressions_count_together() {
    boundary("nodes", (20_000, 1), "limit: expression size", |count| {
        let parts = (of_nodes(10_000), of_nodes(count - 10_003));
        plain()
            .claiming(magnitude("1"))
            .with(|trace| (trace.f, trace.p) = parts)
    });
}

#[test]
fn nesting_is_limited_along_every_operand() {
    type Wrap = fn(Expr) -> Expr;
    let wraps: [(&str, Wrap); 4] = [
        ("negation", |u| Expr::Neg(u.into())),
        ("abs", |u| Expr::Call(24, u.into())),
        ("left", |u| binary('-', u, expr("0"))),
        ("right", |u| binary('*', expr("1"), u)),
    ];
    // The command's main thread has this much, and unoptimised frames are large.
    let deep = std::thread::Builder::new()
        .stack_size(8 << 20)
        .spawn(move || {
            for (name, wrap) in wraps {
                let nested = |depth| (1..depth).fold(Expr::X, |u, _| wrap(u));
                let trace =
                    |depth| near("x", ["0", "1"], "0", "1").with(|trace| trace.p = nested(depth));
                accepted(&format!("nesting-{name}"), trace(1_000));
                refused(&format!("nesting-{name}"), trace(1_001), "limit: nesting");
            }
        });
    deep.unwrap().join().unwrap();
}
