//! Bytes that spec/format.md does not describe, behind a valid hash.

use super::*;
use crate::model::*;
use dashu_int::IBig;

/// The trace's file, in which the one occurrence of `old` is replaced.
pub fn spliced(trace: &Trace, old: &[u8], new: &[u8]) -> Vec<u8> {
    let body = trace.encoded();
    let places: Vec<usize> = (0..body.len())
        .filter(|&at| body[at..].starts_with(old))
        .collect();
    assert_eq!(places.len(), 1, "the bytes to replace must be unique");
    sealed(&[&body[..places[0]], new, &body[places[0] + old.len()..]].concat())
}

#[test]
fn the_header_is_exact() {
    let behind = |header: &[u8]| hashed(&[header, &plain().encoded()].concat());
    let foreign = "not a Pappus trace";
    refused_file(
        "magic-lower-case",
        &behind(b"pappus\r\n\x01\0\0\0"),
        foreign,
    );
    refused_file(
        "magic-line-end-converted",
        &behind(b"PAPPUS\n\x01\0\0\0"),
        foreign,
    );
    for version in [0, 3, -1, 257, 1 << 24] {
        let file = behind(&[&HEADER[..8], &i32::encoded(&version)].concat());
        refused_file(
            &format!("version-{version}"),
            &file,
            "unknown format version",
        );
    }
}

#[test]
fn nothing_stands_between_the_trace_and_its_hash() {
    let body = plain().encoded();
    let followed_by = |more: &[u8]| sealed(&[&body, more].concat());
    refused_file("trailing-byte", &followed_by(&[0]), "trailing bytes");
    refused_file("trailing-trace", &followed_by(&body), "trailing bytes");
    refused_file(
        "body-cut-short",
        &sealed(&body[..body.len() - 1]),
        "truncated",
    );
    refused_file("body-missing", &sealed(&[]), "truncated");
}

#[test]
fn a_flag_is_zero_or_one() {
    let reason = "a flag is neither 0 nor 1";
    refused(
        "flag-relative",
        plain().with(|trace| trace.relative = 2),
        reason,
    );
    refused(
        "flag-limit",
        plain().with_piece(|piece| piece.limit = 2),
        reason,
    );
    refused(
        "flag-root",
        plain().with_piece(|piece| piece.root = 2),
        reason,
    );
    refused(
        "flag-fractions",
        plain().with_piece(|piece| piece.fractions = 255),
        reason,
    );
    let witness = between("0", ["0", "0"], BITS).with_witness(|witness| witness.fractions = 2);
    refused("flag-witness-fractions", witness, reason);
}

#[test]
fn a_tag_names_a_listed_case() {
    let unknown = "unknown tag";
    let with_f = |f| plain().with(|trace| trace.f = f);
    let x = || Box::new(Expr::X);
    for tag in [-1, 27] {
        refused(
            &format!("tag-function-{tag}"),
            with_f(Expr::Call(tag, x())),
            unknown,
        );
    }
    refused("tag-operator", with_f(Expr::Binary(5, x(), x())), unknown);
    let trace = plain();
    let first_tag_as =
        |tag: i32, part: Vec<u8>| spliced(&trace, &part, &[&tag.encoded(), &part[4..]].concat());
    refused_file("tag-expression", &first_tag_as(6, trace.encoded()), unknown);
    refused_file(
        "tag-verdict",
        &first_tag_as(3, trace.verdict.encoded()),
        unknown,
    );
    let bound = range("1/2 - 1/2", "1/2 + 1/2");
    refused_file("tag-bound", &first_tag_as(2, bound.encoded()), unknown);
}

#[test]
fn a_number_has_one_form() {
    for (name, top, bottom, exponent) in [
        ("even-numerator", 2, 1, -2),
        ("even-denominator", 1, 2, 0),
        ("common-factor", 3, 3, -1),
        ("negative-denominator", -1, -1, -1),
        ("zero-denominator", 1, 0, 0),
        ("zero-over-zero", 0, 0, 0),
        ("zero-over-three", 0, 3, 0),
        ("zero-with-an-exponent", 0, 1, 1),
    ] {
        let (top, bottom) = (IBig::from(top), IBig::from(bottom));
        let trace = plain().with_piece(|piece| {
            piece.centre = Number {
                top,
                bottom,
                exponent,
            }
        });
        refused(&format!("number-{name}"), trace, "non-canonical number");
    }
}

#[test]
fn integers_and_polynomials_have_no_leading_zero() {
    let marked = plain().claiming(magnitude("77"));
    for (name, padded) in [
        ("padded", &[2, 0, 0, 0, 77, 0][..]),
        ("minus-zero", &[255, 255, 255, 255, 0]),
    ] {
        let file = spliced(&marked, &IBig::from(77).encoded(), padded);
        refused_file(&format!("integer-{name}"), &file, "non-canonical integer");
    }
    let reason = "non-canonical polynomial";
    let padded = plain().with_piece(|piece| piece.h.coefficients.push(IBig::ZERO));
    refused("polynomial-padded", padded, reason);
    // A Sturm step would divide by the last member.
    let chain = sturm(&[&[0, 0, 3], &[0, 6], &[0]], [1, 0], &[]);
    let cubic = exact_polynomial("x^3", &[0, 0, 0, 1], ["-1", "1"]);
    refused(
        "polynomial-zero-in-a-chain",
        cubic.with_sturm(chain),
        reason,
    );
}

#[test]
fn a_literal_has_no_sign() {
    // The square of the literal -1 would print as -1^2.
    let square = between("77^2", ["5929", "5929"], BITS);
    let file = spliced(
        &square,
        &IBig::from(77).encoded(),
        &IBig::from(-77).encoded(),
    );
    refused_file("literal-negative", &file, "a literal is negative");
}

#[test]
fn a_constant_has_no_x() {
    let reason = "x stands in a constant";
    refused(
        "x-in-the-start",
        plain().with(|trace| trace.a = Expr::X),
        reason,
    );
    refused(
        "x-in-the-end",
        plain().with(|trace| trace.b = expr("1 + x")),
        reason,
    );
    // Replay would read x as 0 here, and the theorem would say that x <= 1 - x.
    refused("x-in-high", plain().claiming(range("0", "1 - x")), reason);
    refused(
        "x-in-low",
        plain().claiming(range("2*sin(-(-x))", "1")),
        reason,
    );
    for format in ["double", "single"] {
        let rounded = near(&format!("{format}(1 + x)"), ["0", "1"], "1", "0");
        let flat = rounded.with_piece(|piece| piece.p.order = 1);
        refused(&format!("x-in-{format}"), flat, reason);
    }
    let zero = || between("0", ["0", "0"], BITS);
    refused(
        "x-in-the-point",
        zero().with_witness(|witness| witness.point = Expr::X),
        reason,
    );
    refused(
        "x-in-from",
        zero().with_witness(|witness| witness.from = Expr::X),
        reason,
    );
    refused(
        "x-in-to",
        zero().with_witness(|witness| witness.to = Expr::X),
        reason,
    );
    let pieces = plain().pieces().to_vec();
    let least = Verdict::Bounded(expr("2*x"), expr("1"), witness("0", ["0", "0"]), pieces);
    refused("x-in-least", statement("x", ["0", "1"], least), reason);
}
