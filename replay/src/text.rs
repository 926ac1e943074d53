//! The theorem as text (spec/theorem.md). Only digits, plain names and fixed words are printed.

use std::collections::HashSet;
use std::fmt::{Display, Formatter, Result};

use crate::program::{Literal, Node, Operator, Program};
use crate::trace::{Bound, Conclusion, Interval, Unit};
use crate::{Theorem, real::Number};

const LIMITS_ONLY: &str = "may be undefined: only its limits from inside the interval are meant";
const ROUNDINGS: &str = "each format rounds to nearest, ties to even; overflow is undefined\n";

impl Display for Theorem {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let trace = &self.trace;
        let (f, p) = (text(&trace.function), text(&trace.approximation));
        let roundings = trace.input.map_or("", |_| ROUNDINGS);
        writeln!(
            out,
            "f(x) = {f}\np(x) = {p}\n{roundings}e(x) = {}",
            error(&trace.unit)
        )?;
        let format = trace.input.map(|format| format!("{} ", format.name()));
        let intervals: Vec<String> = trace.intervals.iter().map(interval).collect();
        let inputs = format.unwrap_or_default() + "x in " + &intervals.join(" or ");
        let claim = |Bound { low, high }: &Bound| match low {
            Some(low) => format!("{} <= e(x) <= {} for all {inputs}", text(low), text(high)),
            None => format!("|e(x)| <= {} for all {inputs}", text(high)),
        };
        match &trace.conclusion {
            Conclusion::Proved(bound, _) => writeln!(out, "proved: {}", claim(bound))?,
            Conclusion::Refuted(bound, witness) => {
                writeln!(out, "refuted: it is false that {}", claim(bound))?;
                let finding = match &witness.error {
                    Some((from, to)) => format!("{} <= e(x) <= {}", text(from), text(to)),
                    None => "p(x) is undefined".into(),
                };
                writeln!(out, "at x = {}, {finding}", text(&witness.point))?;
            }
            Conclusion::Bounded(least, most, ..) => {
                let (least, most) = (text(least), text(&most.high));
                let sup = if trace.format_2 { "sup" } else { "max" };
                writeln!(
                    out,
                    "bounded: {least} <= {sup} |e(x)| <= {most} for {inputs}"
                )?;
            }
        }
        let mut printed = HashSet::new();
        for piece in trace.conclusion.pieces().filter(|piece| piece.excepted) {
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
            format!("(p(x) - f(x))/ulp(f(x))\n{ulp}, as in {}", format.name())
        }
    }
}

fn interval(Interval { start, end }: &Interval) -> String {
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
            Node::Binary(operator) => {
                let (own, left, right) = match operator {
                    Operator::Add | Operator::Sub => (SUM, SUM, PRODUCT),
                    Operator::Mul | Operator::Div => (PRODUCT, POWER, POWER),
                    Operator::Pow => (POWER, ATOM, ATOM),
                };
                return (u(left) + operator.name() + &u(right), own);
            }
            Node::Literal(number) => literal(number),
            Node::X => "x".into(),
            Node::Pi => "pi".into(),
            Node::Undefined => "undefined".into(),
            Node::Call(function) => format!("{}({})", function.name(), u(0)),
            Node::Round(format) => format!("{}({})", format.name(), u(0)),
            Node::Branch => format!("({} < {} ? {} : {})", u(0), u(0), u(0), u(0)),
            Node::Name(name) => {
                named += &format!("\n  {name} = {}", u(0));
                name.clone()
            }
        };
        (atom, ATOM)
    });
    result.0 + if named.is_empty() { "" } else { ", where" } + &named
}

fn literal(literal: &Literal) -> String {
    let (digits, width, exponent) = (&literal.digits, literal.point + 1, literal.exponent);
    let (mut text, suffix) = match (literal.hexadecimal, exponent) {
        (true, _) => (format!("0x{digits:0width$x}"), format!("p{exponent}")),
        (false, 0) => (format!("{digits:0width$}"), String::new()),
        (false, _) => (format!("{digits:0width$}"), format!("e{exponent}")),
    };
    if literal.point > 0 {
        text.insert(text.len() - literal.point, '.');
    }
    text + &suffix
}
