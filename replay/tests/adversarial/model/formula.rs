//! Expressions from text, by the usual rules of precedence.

use super::{Expr, Literal};
use dashu_int::IBig;

pub const OPERATORS: &str = "+-*/^";

pub const FUNCTIONS: [&str; 27] = [
    "exp", "expm1", "exp2", "exp10", "log", "log1p", "log2", "log10", "sqrt", "cbrt", "sin", "cos",
    "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "erf",
    "erfc", "abs", "double", "single",
];

pub fn expr(mut text: &str) -> Expr {
    let parsed = sum(&mut text);
    assert_eq!(text, "", "text is left over");
    parsed
}

pub fn binary(operator: char, left: Expr, right: Expr) -> Expr {
    let tag = OPERATORS.find(operator).unwrap();
    Expr::Binary(tag as i32, left.into(), right.into())
}

impl Expr {
    /// This node and all below it.
    pub fn nodes(&self) -> Vec<&Expr> {
        let below = match self {
            Expr::Neg(u) | Expr::Call(_, u) => u.nodes(),
            Expr::Binary(_, u, v) => [u.nodes(), v.nodes()].concat(),
            _ => vec![],
        };
        [vec![self], below].concat()
    }
}

fn eat(text: &mut &str, any_of: &str) -> Option<char> {
    *text = text.trim_start();
    let next = text.chars().next().filter(|&c| any_of.contains(c))?;
    *text = &text[1..];
    Some(next)
}

fn run<'a>(text: &mut &'a str, belongs: impl Fn(char) -> bool) -> &'a str {
    let (run, rest) = text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()));
    *text = rest;
    run
}

fn from_the_left(text: &mut &str, operators: &str, operand: fn(&mut &str) -> Expr) -> Expr {
    let mut left = operand(text);
    while let Some(operator) = eat(text, operators) {
        left = binary(operator, left, operand(text));
    }
    left
}

fn sum(text: &mut &str) -> Expr {
    from_the_left(text, "+-", |text| from_the_left(text, "*/", signed_power))
}

fn signed_power(text: &mut &str) -> Expr {
    if eat(text, "-").is_some() {
        return Expr::Neg(signed_power(text).into());
    }
    let base = atom(text);
    match eat(text, "^") {
        Some(_) => binary('^', base, signed_power(text)),
        None => base,
    }
}

fn atom(text: &mut &str) -> Expr {
    if eat(text, "(").is_some() {
        let inner = sum(text);
        eat(text, ")").expect("a closing parenthesis");
        return inner;
    }
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return Expr::Literal(literal(text));
    }
    match run(text, |c| c.is_ascii_alphanumeric()) {
        "x" => Expr::X,
        "pi" => Expr::Pi,
        name => {
            let tag = FUNCTIONS.iter().position(|&known| known == name);
            Expr::Call(tag.expect(name) as i32, atom(text).into())
        }
    }
}

fn literal(text: &mut &str) -> Literal {
    let hexadecimal = text.starts_with("0x");
    let (radix, prefix, marker) = [(10, 0, "e"), (16, 2, "p")][usize::from(hexadecimal)];
    *text = &text[prefix..];
    let digits = run(text, |c| c.is_digit(radix) || c == '.');
    let exponent = eat(text, marker).map_or(0, |_| {
        let sign = eat(text, "-").map_or(1, |_| -1);
        sign * run(text, |c| c.is_ascii_digit()).parse::<i32>().unwrap()
    });
    Literal {
        hexadecimal: hexadecimal.into(),
        digits: IBig::from_str_radix(&digits.replace('.', ""), radix).unwrap(),
        point: digits.split_once('.').map_or(0, |(_, tail)| tail.len()) as i32,
        exponent,
    }
}
