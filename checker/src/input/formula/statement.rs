//! Pasted code as statements: `static const double c[] = {...}; z = x*x; return x*(c[0] + z);`.

use std::ops::Range;

use super::parser::Context;
use super::token::{Kind, Token};
use crate::input::span::{Parsed, Span};
use crate::input::wording::quoted;
use crate::statement::Function;

/// The floating-point type in a declaration.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Double,
    /// Rust's and Julia's, whose literals round once.
    Single,
    /// C's, whose literals without a suffix are doubles first.
    Float,
}

impl Type {
    /// The roundings that a constant of this type goes through.
    pub fn roundings(self) -> &'static [Function] {
        match self {
            Type::Double => &[Function::Double],
            Type::Single => &[Function::Single],
            Type::Float => &[Function::Double, Function::Single],
        }
    }

    fn named(word: &str) -> Option<Type> {
        match word.rsplit(':').next()? {
            "double" | "double_t" | "f64" | "Float64" | "float64_t" => Some(Type::Double),
            "f32" | "Float32" => Some(Type::Single),
            "float" | "float_t" | "float32_t" => Some(Type::Float),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub struct Statement<'a> {
    pub target: Option<Target<'a>>,
    /// Which tokens make up the value.
    pub tokens: Range<usize>,
    pub span: Span,
}

/// The left side of `=`.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub name: &'a str,
    pub span: Span,
    pub declared: Option<Type>,
    /// The number in `c[8]` or `[f64; 8]`.
    pub length: Option<usize>,
    pub is_array: bool,
}

const KEYWORDS: [&str; 11] = [
    "static",
    "const",
    "constexpr",
    "volatile",
    "auto",
    "let",
    "mut",
    "pub",
    "local",
    "global",
    "inline",
];

pub fn context(tokens: &[Token]) -> Context {
    let is_typed = |token: &Token| match &token.kind {
        Kind::Number(number) => number.typed,
        Kind::Name => {
            let word = token.text;
            word.starts_with("M_")
                || matches!(
                    word,
                    "powf" | "powi" | "mul_add" | "fmaf" | "let" | "f32" | "f64" | "static"
                )
        }
        _ => false,
    };
    let is_declaration =
        |pair: &[Token]| matches!(pair[0].text, "double" | "float") && pair[1].kind == Kind::Name;
    let is_index_zero = |four: &[Token]| {
        four[0].kind == Kind::Name
            && four[1].text == "["
            && four[2].text == "0"
            && four[3].text == "]"
    };
    Context {
        bare_list: false,
        unquoted_item: false,
        typed: tokens.iter().any(is_typed) || tokens.windows(2).any(is_declaration),
        counts_from_zero: tokens.windows(4).any(is_index_zero),
    }
}

/// Whether the tokens are more than one expression or list.
pub fn has_statements(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.kind == Kind::Equals)
        || tokens.first().is_some_and(|first| first.text == "return")
        || tokens.last().is_some_and(|last| last.text == ";")
}

pub fn split<'a>(tokens: &[Token<'a>]) -> Parsed<Vec<Statement<'a>>> {
    let mut statements: Vec<Statement> = Vec::new();
    let (mut start, mut equals, mut depth) = (0, None, 0usize);
    let mut inherited = None;
    for (at, token) in tokens.iter().enumerate() {
        if depth == 0 && equals.is_some() && starts_statement(&tokens[at - 1], token) {
            statements.push(statement(
                tokens,
                start..at,
                equals.take(),
                inherited.take(),
            )?);
            start = at;
        }
        let is_last = tokens.get(at + 1).is_none_or(|next| next.text == ";");
        let ends = token.text == ";"
            || token.text == "," && (is_last || declarator_follows(&tokens[at + 1..]));
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            Kind::Equals if depth == 0 && equals.is_none() => equals = Some(at),
            Kind::Separator if depth == 0 && ends => {
                if start < at {
                    let statement = statement(tokens, start..at, equals.take(), inherited.take())?;
                    // In `double a = 1, b = 2` the type holds for both.
                    inherited = statement
                        .target
                        .filter(|_| token.text == ",")
                        .and_then(|target| target.declared);
                    statements.push(statement);
                }
                start = at + 1;
            }
            _ => {}
        }
    }
    if start < tokens.len() {
        statements.push(statement(tokens, start..tokens.len(), equals, inherited)?);
    }
    Ok(statements)
}

/// A line break ends a statement where the next line cannot continue it.
fn starts_statement(before: &Token, token: &Token) -> bool {
    token.starts_line
        && before.ends_operand()
        && matches!(token.kind, Kind::Name | Kind::Number(_) | Kind::Open(_))
}

fn declarator_follows(tokens: &[Token]) -> bool {
    matches!(tokens, [name, next, ..] if name.kind == Kind::Name && matches!(next.text, "=" | "["))
}

fn statement<'a>(
    tokens: &[Token<'a>],
    range: Range<usize>,
    equals: Option<usize>,
    inherited: Option<Type>,
) -> Parsed<Statement<'a>> {
    let start = match equals {
        Some(equals) => equals + 1,
        None => range.start + usize::from(tokens[range.start].text == "return"),
    };
    let target =
        equals.map(|equals| target(&tokens[range.start..equals], tokens[equals].span, inherited));
    Ok(Statement {
        target: target.transpose()?,
        tokens: start..range.end,
        span: tokens[start.min(range.end - 1)]
            .span
            .to(tokens[range.end - 1].span),
    })
}

/// Reads `static const double c[8]`, `const C: [f64; 8]`, `p(x)` or a plain name.
fn target<'a>(tokens: &[Token<'a>], equals: Span, inherited: Option<Type>) -> Parsed<Target<'a>> {
    let word_count = tokens
        .iter()
        .take_while(|token| token.kind == Kind::Name)
        .count();
    let (words, rest) = tokens.split_at(word_count);
    let Some((name, specifiers)) = words.split_last() else {
        return equals.fail("expected a name before `=`");
    };
    if let Some(stray) = rest
        .iter()
        .find(|token| matches!(token.kind, Kind::Operator(_) | Kind::Dot))
    {
        return stray
            .span
            .to(equals)
            .fail("only a name can stand before `=`; write the operation on its right");
    }
    // In `alignas(16) double c[]` and `c::Float64` the type would go unseen.
    let is_hidden_type =
        |pair: &[Token]| Type::named(pair[0].text).is_some() && pair[1].kind == Kind::Name;
    let is_complete = match rest {
        []
        | [
            Token {
                kind: Kind::Colon, ..
            },
            _,
            ..,
        ] => true,
        [first, .., last] => matches!((&first.kind, &last.kind), (Kind::Open(_), Kind::Close(_))),
        [_] => false,
    };
    if !is_complete || name.text.contains("::") || rest.windows(2).any(is_hidden_type) {
        return name.span.to(equals).fail(
            "this declaration is not understood; keep only its type and name, as in `double c[]`",
        );
    }
    let is_rust = rest.first().is_some_and(|first| first.kind == Kind::Colon);
    let rust_type = rest
        .iter()
        .find(|token| is_rust && token.kind == Kind::Name);
    let mut declared = inherited;
    for word in specifiers
        .iter()
        .chain(rust_type)
        .filter(|word| !KEYWORDS.contains(&word.text))
    {
        declared = Type::named(word.text);
        // Python's `float` is a double.
        if is_rust && declared == Some(Type::Float) {
            declared = Some(Type::Double);
        }
        if declared.is_none() {
            return word.span.fail(format!(
                "{} is neither binary32 nor binary64; leave the type out to take the numbers exactly",
                quoted(word.text)
            ));
        }
    }
    Ok(Target {
        name: name.text,
        span: name.span,
        declared,
        length: rest
            .windows(2)
            .find(|pair| pair[1].text == "]")
            .and_then(|pair| pair[0].text.parse().ok()),
        is_array: rest.iter().any(|token| token.kind == Kind::Open(']')),
    })
}
