//! Expressions from text, by the usual rules of precedence.

use super::{Definition, Expr, Literal, Program};
use dashu_int::IBig;

pub const OPERATORS: &str = "+-*/^";

pub const FUNCTIONS: [&str; 27] = [
    "exp", "expm1", "exp2", "exp10", "log", "log1p", "log2", "log10", "sqrt", "cbrt", "sin", "cos",
    "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "erf",
    "erfc", "abs", "double", "single",
];

/// The functions that format 2 adds.
pub const FUNCTIONS_2: [&str; 2] = ["sinpi", "cospi"];

pub const FORMATS: [&str; 5] = ["binary16", "bfloat16", "binary32", "binary64", "e5m2"];

pub fn format_tag(name: &str) -> i32 {
    FORMATS.iter().position(|&known| known == name).expect(name) as i32
}

/// From `a*b, where a = x + 1; b = 2`. A line feed serves as a semicolon, as in a theorem.
pub fn program(text: &str) -> Program {
    let (result, rest) = text.split_once(", where").unwrap_or((text, ""));
    let lines = rest
        .split([';', '\n'])
        .filter_map(|line| line.trim().split_once(" = "));
    let (names, values): (Vec<&str>, Vec<&str>) = lines.unzip();
    let parsed = |mut text: &str| {
        let mut numbered = String::new();
        while !text.is_empty() {
            let word = run(&mut text, is_in_a_name);
            match names.iter().position(|&name| name == word) {
                Some(k) => numbered += &format!("#{k}"),
                None => numbered += word,
            }
            numbered += run(&mut text, |c| !is_in_a_name(c));
        }
        expr(&numbered)
    };
    let definition = |(&name, value): (&&str, &str)| Definition {
        name: name.into(),
        value: parsed(value),
    };
    Program {
        definitions: names.iter().zip(values).map(definition).collect(),
        result: parsed(result),
    }
}

fn is_in_a_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// `#k` is the k-th named value.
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
            Expr::Neg(u) | Expr::Call(_, u) | Expr::Round(_, u) => u.nodes(),
            Expr::Branch(compared, sides) => compared
                .iter()
                .chain(&**sides)
                .flat_map(Expr::nodes)
                .collect(),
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
        let mut inner = sum(text);
        if text.trim_start().starts_with('<') {
            let [b, u, v] = ["<", "?", ":"].map(|sign| {
                eat(text, sign).expect(sign);
                sum(text)
            });
            inner = Expr::Branch([inner, b].into(), [u, v].into());
        }
        eat(text, ")").expect("a closing parenthesis");
        return inner;
    }
    if eat(text, "#").is_some() {
        return Expr::Named(run(text, |c| c.is_ascii_digit()).parse().unwrap());
    }
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return Expr::Literal(literal(text));
    }
    match run(text, |c| c.is_ascii_alphanumeric()) {
        "x" => Expr::X,
        "pi" => Expr::Pi,
        "undefined" => Expr::Undefined,
        name if FORMATS.contains(&name) => Expr::Round(format_tag(name), atom(text).into()),
        name => {
            let tag = FUNCTIONS
                .iter()
                .chain(&FUNCTIONS_2)
                .position(|&known| known == name);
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
