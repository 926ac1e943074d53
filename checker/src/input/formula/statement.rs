//! Pasted code as statements: `static const double c[] = {...}; z = x*x; return x*(c[0] + z);`.

use std::ops::Range;

use super::declaration::{Declared, Target};
use super::token::{Kind, Token};
use crate::input::span::{Parsed, Span};
use crate::statement::Operator;

#[derive(Clone)]
pub struct Statement<'a> {
    pub target: Option<Target<'a>>,
    /// Its first token.
    pub first: usize,
    /// Which tokens make up the value.
    pub tokens: Range<usize>,
    pub span: Span,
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
        let last = statement(tokens, start..tokens.len(), equals, inherited)?;
        if let Some(target) = last.target {
            check_last_lines(&tokens[last.tokens.clone()], target.name)?;
        }
        statements.push(last);
    }
    Ok(statements)
}

/// A line break ends a statement where the next line cannot continue it.
fn starts_statement(before: &Token, token: &Token) -> bool {
    token.starts_line
        && before.ends_operand()
        && matches!(
            token.kind,
            Kind::Name | Kind::Number(_) | Kind::Open(_) | Kind::If
        )
}

fn declarator_follows(tokens: &[Token]) -> bool {
    matches!(tokens, [name, next, ..] if name.kind == Kind::Name && matches!(next.text, "=" | "["))
}

fn statement<'a>(
    tokens: &[Token<'a>],
    range: Range<usize>,
    equals: Option<usize>,
    inherited: Option<Declared>,
) -> Parsed<Statement<'a>> {
    let start = match equals {
        Some(equals) => equals + 1,
        None => range.start + usize::from(tokens[range.start].text == "return"),
    };
    let target = equals
        .map(|equals| Target::read(&tokens[range.start..equals], tokens[equals].span, inherited));
    Ok(Statement {
        target: target.transpose()?,
        first: range.start,
        tokens: start..range.end,
        span: tokens[start.min(range.end - 1)]
            .span
            .to(tokens[range.end - 1].span),
    })
}

/// After the last assignment to `p`, a line `-p` is the result in Python and Julia.
fn check_last_lines(tokens: &[Token], name: &str) -> Parsed<()> {
    let last_use = tokens.iter().rposition(|token| token.text == name);
    let mut depth = 0usize;
    for three in tokens[..last_use.map_or(0, |at| at + 1)].windows(3) {
        match three[0].kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        let is_sign = three[1].kind == Kind::Operator(Operator::Sub) && !three[2].after_space;
        if depth == 0 && is_sign && three[1].starts_line && three[0].ends_operand() {
            return three[1].span.fail(
                "this line may continue the one before, or stand alone; end the line before with \
                 the sign, or with `;`",
            );
        }
    }
    Ok(())
}
