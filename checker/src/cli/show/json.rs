//! Every object of a trace, exactly. Integers of any size are strings, since many readers of JSON
//! round numbers to doubles.

use serde_json::{Value, json};

use crate::cli::replayed::Replayed;
use crate::statement::{Bound, Format, Unit};
use crate::trace::{
    Arithmetic, Conclusion, Int, Number, Piece, Polynomial, Sturm, Taylor, Witness,
};

pub fn describe(replayed: &Replayed) -> Value {
    let problem = &replayed.trace.problem;
    let (bound, lower, upper) = match &replayed.trace.conclusion {
        Conclusion::Proved { bound, .. } | Conclusion::Refuted { bound, .. } => {
            (Some(bound), None, None)
        }
        Conclusion::Bounded { lower, upper, .. } => (None, Some(lower), Some(upper)),
    };
    let (ulp_format, weight) = match &problem.unit {
        Unit::Absolute | Unit::Relative => (None, None),
        Unit::Ulp(format) => (Some(format.name()), None),
        Unit::Weighted(weight) => (None, Some(weight.to_string())),
    };
    json!({
        "trace": replayed.path.to_string_lossy(),
        "sha256": replayed.theorem.sha256(),
        "trace_bytes": replayed.length,
        "verdict": replayed.verdict().to_string(),
        "theorem": replayed.theorem.to_string(),
        "function": problem.function.to_string(),
        "approximation": problem.approximation.to_string(),
        "interval": problem.interval_texts()[0],
        "intervals": problem.interval_texts(),
        "format": replayed.trace.version as u8,
        "input": problem.input.map(Format::name),
        "error": problem.unit.name(),
        "ulp_format": ulp_format,
        "weight": weight,
        "bound": bound.map(|bound| match bound {
            Bound::Magnitude(size) => json!(size.to_string()),
            Bound::Range(low, high) => json!([low.to_string(), high.to_string()]),
        }),
        "lower": lower.map(ToString::to_string),
        "upper": upper.map(ToString::to_string),
        "bits": replayed.trace.bits,
        "witness": replayed.witness().map(witness),
        "pieces": replayed.pieces().iter().map(piece).collect::<Value>(),
    })
}

fn witness(witness: &Witness) -> Value {
    json!({
        "point": witness.point.to_string(),
        "low": witness.error.as_ref().map(|[low, _]| low.to_string()),
        "high": witness.error.as_ref().map(|[_, high]| high.to_string()),
        "arithmetic": arithmetic(witness.arithmetic),
    })
}

fn arithmetic(Arithmetic { bits, fractions }: Arithmetic) -> Value {
    json!({ "bits": bits, "fractions": fractions })
}

fn piece(piece: &Piece) -> Value {
    json!({
        "start": number(&piece.start),
        "end": number(&piece.end),
        "centre": number(&piece.centre),
        "limit": piece.limit,
        "root": piece.root,
        "arithmetic": arithmetic(piece.arithmetic),
        "function": taylor(&piece.function),
        "approximation": taylor(&piece.approximation),
        "error": polynomial(&piece.error),
        "deviation": number(&piece.deviation),
        "minimum": number(&piece.minimum),
        "maximum": number(&piece.maximum),
        "sturm": piece.sturm.as_ref().map(sturm),
        "interval": piece.role.interval,
        "method": piece.role.method.name(),
        "divided": piece.role.divided,
        "excepted": piece.role.excepted,
        "cells": piece.role.cells.iter().map(i64::to_string).collect::<Value>(),
    })
}

fn taylor(taylor: &Taylor) -> Value {
    json!({
        "terms": taylor.terms,
        "order": taylor.order,
        "polynomial": polynomial(&taylor.polynomial),
        "remainder": number(&taylor.remainder),
    })
}

fn polynomial(polynomial: &Polynomial) -> Value {
    let coefficients = integers(&polynomial.coefficients);
    json!({ "scale": number(&polynomial.scale), "coefficients": coefficients })
}

fn sturm(sturm: &Sturm) -> Value {
    let ends = |(low, high): &(Int, Int)| integers([low, high]);
    json!({
        "chain": sturm.chain.iter().map(integers).collect::<Value>(),
        "variations": sturm.variations,
        "grid": sturm.grid,
        "zeros": sturm.zeros.iter().map(ends).collect::<Value>(),
    })
}

fn integers<'a>(list: impl IntoIterator<Item = &'a Int>) -> Value {
    list.into_iter().map(|int| int.0.to_string()).collect()
}

fn number(number: &Number) -> Value {
    json!({
        "numerator": number.numerator.0.to_string(),
        "denominator": number.denominator.0.to_string(),
        "exponent": number.exponent,
    })
}
