//! The theorem as text (spec/theorem.md). Only digits, plain names and fixed words are printed.

use std::fmt::{Display, Formatter, Result};

use crate::trace::{Bound, Conclusion, Unit};
use crate::{Node, Operator::*, Program, Theorem, program::Literal, real::Number};

const LIMITS_ONLY: &str = "may be undefined: only its limits from inside the interval are meant";
const ROUNDINGS: &str = "each format rounds to nearest, ties to even; overflow is undefined\n";

impl Display for Theorem {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let trace = &self.trace;
        let (f, p) = (text(&trace.function), text(&trace.approximation));
        let (roundings, e) = (trace.input.map_or("", |_| ROUNDINGS), error(&trace.unit));
        writeln!(out, "f(x) = {f}\np(x) = {p}\n{roundings}e(x) = {e}")?;
        let format = trace.input.map(|format| format!("{format:?} "));
        let intervals: Vec<String> = trace.intervals.iter().map(interval).collect();
        let inputs = format.unwrap_or_default().to_lowercase() + "x in " + &intervals.join(" or ");
        let claim = |Bound { low, high }: &Bound| match low {
            Some(low) => format!("{} <= e(x) <= {} for all {inputs}", text(low), text(high)),
            None => format!("|e(x)| <= {} for all {inputs}", text(high)),
        };
        let covers = match &trace.conclusion {
            Conclusion::Proved(bound, all) => {
                writeln!(out, "proved: {}", claim(bound)).and(Ok(all))
            }
            Conclusion::Refuted(bound, witness) => {
                writeln!(out, "refuted: it is false that {}", claim(bound))?;
                let finding = match &witness.error {
                    Some([from, to]) => format!("{} <= e(x) <= {}", text(from), text(to)),
                    None => "p(x) is undefined".into(),
                };
                return writeln!(out, "at x = {}, {finding}", text(&witness.point));
            }
            Conclusion::Bounded(least, most, _, all) => {
                let sup = if trace.format_2 { "sup" } else { "max" };
                let enclosure = format!("{} <= {sup} |e(x)| <= {}", text(least), text(&most.high));
                writeln!(out, "bounded: {enclosure} for {inputs}").and(Ok(all))
            }
        };
        let mut printed = std::collections::HashSet::new();
        for piece in covers?.iter().flatten().filter(|piece| piece.excepted) {
            let point = number(&piece.centre);
            if !trace.format_2 {
                writeln!(out, "at x = {point}, e(x) {LIMITS_ONLY}")?;
            } else if printed.insert(&piece.centre) {
                writeln!(out, "except at x = {point}, where e(x) is undefined")?;
            }
        }
        Ok(())
    }
}

fn error(unit: &Unit) -> String {
    match unit {
        Unit::Absolute => "p(x) - f(x)".into(),
        Unit::Relative => "(p(x) - f(x))/f(x)".into(),
        Unit::Weighted(weight) => format!("(p(x) - f(x))/w(x)\nw(x) = {}", text(weight)),
        Unit::Ulp(format) => {
            let (least, places) = (2 - format.overflow(), format.precision() - 1);
            let ulp = format!("ulp(y) = 2^(max(floor(log2 |y|), {least}) - {places})");
            format!("(p(x) - f(x))/ulp(f(x))\n{ulp}, as in {format:?}").to_lowercase()
        }
    }
}

fn interval([start, end]: &[Option<Program>; 2]) -> String {
    let start = start.as_ref().map(|a| format!("[{}", text(a)));
    let end = end.as_ref().map(|b| format!("{}]", text(b)));
    start.unwrap_or("(-inf".into()) + ", " + &end.unwrap_or("inf)".into())
}

fn number(number: &Number) -> String {
    match number {
        (top, bottom, 0) if bottom.is_one() => top.to_string(),
        (top, bottom, exp @ -64..=0) => format!("{top}/{}", bottom << -exp as usize),
        (top, bottom, exp) => format!("({top}/{bottom})*2^({exp})"),
    }
}

/// How tightly a form binds. A negation has 0.
const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const POWER: u8 = 3;
const ATOM: u8 = 4;

/// Each operand is put in parentheses unless it binds as tightly as its place needs.
fn text(program: &Program) -> String {
    let mut named = String::new();
    let result = program.fold(|node, next| {
        let mut u = |needed| match next() {
            (text, strength) if strength >= needed => text,
            (text, _) => format!("({text})"),
        };
        let atom = match node {
            Node::Neg => return (format!("-{}", u(ATOM)), 0),
            Node::Binary(Add) => return (u(SUM) + " + " + &u(PRODUCT), SUM),
            Node::Binary(Sub) => return (u(SUM) + " - " + &u(PRODUCT), SUM),
            Node::Binary(Mul) => return (u(POWER) + "*" + &u(POWER), PRODUCT),
            Node::Binary(Div) => return (u(POWER) + "/" + &u(POWER), PRODUCT),
            Node::Binary(Pow) => return (u(ATOM) + "^" + &u(ATOM), POWER),
            Node::Literal(number) => literal(number),
            Node::Recall(_) => u(0),
            Node::X => "x".into(),
            Node::Pi => "pi".into(),
            Node::Undefined => "undefined".into(),
            Node::Call(function) => format!("{function:?}(").to_lowercase() + &u(0) + ")",
            Node::Round(format) => format!("{format:?}(").to_lowercase() + &u(0) + ")",
            Node::Branch => format!("({} < {} ? {} : {})", u(0), u(0), u(0), u(0)),
            Node::Name(given) => {
                named += &format!("\n  {given} = {}", u(0));
                given.clone()
            }
        };
        (atom, ATOM)
    });
    result.0 + if named.is_empty() { "" } else { ", where" } + &named
}

fn literal((hexadecimal, digits, point, exponent): &Literal) -> String {
    let width = point + 1;
    let (mut text, suffix) = match (hexadecimal, exponent) {
        (true, _) => (format!("0x{digits:0width$x}"), format!("p{exponent}")),
        (false, 0) => (format!("{digits:0width$}"), String::new()),
        (false, _) => (format!("{digits:0width$}"), format!("e{exponent}")),
    };
    if *point > 0 {
        text.insert(text.len() - point, '.');
    }
    text + &suffix
}
