//! The theorem as text (spec/theorem.md). Only digits and fixed words are ever printed.

use std::fmt::{Display, Formatter, Result};

use crate::*;

impl Display for Theorem {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let trace = &self.trace;
        let (f, p) = (text(&trace.function), text(&trace.approximation));
        let error = ["p(x) - f(x)", "(p(x) - f(x))/f(x)"][usize::from(trace.relative)];
        writeln!(out, "f(x) = {f}\np(x) = {p}\ne(x) = {error}")?;
        let (start, end, high) = (text(&trace.start), text(&trace.end), text(&trace.high));
        let claim = match (&trace.least, &trace.low) {
            (Some(least), _) => format!("{} <= max |e(x)| <= {high} for x in", text(least)),
            (_, Some(low)) => format!("{} <= e(x) <= {high} for all x in", text(low)),
            _ => format!("|e(x)| <= {high} for all x in"),
        };
        let denial = ["", "it is false that "][usize::from(self.is_refutation())];
        writeln!(out, "{}: {denial}{claim} [{start}, {end}]", trace.verdict)?;
        if let (true, Some(witness)) = (self.is_refutation(), &trace.witness) {
            let [point, low, high] = [&witness.point, &witness.low, &witness.high].map(text);
            writeln!(out, "at x = {point}, {low} <= e(x) <= {high}")?;
        }
        for piece in trace.pieces.iter().filter(|piece| piece.limit) {
            let point = match &piece.centre {
                (top, bottom, 0) if bottom.is_one() => top.to_string(),
                (top, bottom, exp @ -64..=0) => format!("{top}/{}", bottom << -exp as usize),
                (top, bottom, exp) => format!("({top}/{bottom})*2^({exp})"),
            };
            let exception = "may be undefined: only its limits from inside the interval are meant";
            writeln!(out, "at x = {point}, e(x) {exception}")?;
        }
        Ok(())
    }
}

fn text(expr: &Expr) -> String {
    match expr {
        Expr::Literal(number) => literal(number),
        Expr::X => "x".into(),
        Expr::Pi => "pi".into(),
        Expr::Call(name, u) => format!("{name}({})", text(u)),
        Expr::Neg(u) => format!("-{}", operand(u, "")),
        Expr::Binary("^", u, v) => format!("{}^{}", operand(u, ""), operand(v, "")),
        Expr::Binary(sign @ ("*" | "/"), u, v) => operand(u, "^") + sign + &operand(v, "^"),
        Expr::Binary(sign, u, v) => format!("{} {sign} {}", operand(u, "+-*/^"), operand(v, "*/^")),
    }
}

/// An operand is put in parentheses unless its outermost operator is one of `bare`.
fn operand(expr: &Expr, bare: &str) -> String {
    match expr {
        Expr::Binary(sign, ..) if bare.contains(sign) => text(expr),
        Expr::Binary(..) | Expr::Neg(_) => format!("({})", text(expr)),
        _ => text(expr),
    }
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
