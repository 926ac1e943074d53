//! A formula's text as tokens, without its comments.

use super::comments::Comments;
use super::number::Scanner;
use super::signs::Signs;
use super::token::{Comparison, Kind, Token, is_superscript};
use super::vocabulary::MODULES;
use crate::input::limits::TOKENS;
use crate::input::span::{Parsed, Span};
use crate::input::text::{Text, name_length, starts_name};
use crate::input::wording::quoted;
use crate::statement::Operator;

pub fn tokenize<'a>(source: &'a Text) -> Parsed<Vec<Token<'a>>> {
    let (head, mut signs) = closure_head(&source.text);
    let mut lexer = Lexer {
        source,
        text: &source.text,
        at: head,
        numbers: Scanner::new(&source.text),
        open_lists: 0,
        in_quotes: false,
    };
    let (mut tokens, mut comments) = (Vec::new(), Comments::new(source));
    loop {
        let previous_end = lexer.at;
        let start = comments.skip(previous_end, tokens.last_mut(), lexer.open_lists > 0)?;
        lexer.at = start;
        let Some(first) = lexer.rest().chars().next() else {
            comments.finish(&mut tokens)?;
            return Ok(tokens);
        };
        let kind = lexer.token(first)?;
        let span = source.locate(start, lexer.at);
        check_count(tokens.len() + 1, span)?;
        if let Kind::Number(number) = &kind {
            signs |= number.signs;
        }
        tokens.push(Token {
            kind,
            text: &lexer.text[start..lexer.at],
            span,
            after_space: start > previous_end,
            starts_line: lexer.text[previous_end..start].contains('\n'),
            signs: std::mem::take(&mut signs),
            before_slashes: false,
        });
    }
}

pub fn check_count(tokens: usize, span: Span) -> Parsed<()> {
    match tokens > TOKENS {
        true => span.fail(format!(
            "the text is longer than the limit of {TOKENS} symbols"
        )),
        false => Ok(()),
    }
}

/// The length of a leading `lambda x:`, `|x|` or `x ->`, and its language.
fn closure_head(text: &str) -> (usize, Signs) {
    let body = |(before, after, language): (&str, &str, Signs)| {
        let name = text.trim_start().strip_prefix(before)?.trim_start();
        let body = name[name_length(name)..]
            .trim_start()
            .strip_prefix(after)?
            .trim_start();
        // `|x|` alone, or before an operator, is an absolute value.
        let is_closure = before != "|"
            || body.starts_with(|first: char| first.is_alphanumeric() || first == '(');
        Some((text.len() - body.len(), language)).filter(|_| name_length(name) > 0 && is_closure)
    };
    let heads = [
        ("lambda ", ":", Signs::PYTHON),
        ("|", "|", Signs::RUST),
        ("", "->", Signs::NONE),
    ];
    heads.into_iter().find_map(body).unwrap_or_default()
}

struct Lexer<'a> {
    source: &'a Text<'a>,
    text: &'a str,
    at: usize,
    numbers: Scanner<'a>,
    open_lists: usize,
    in_quotes: bool,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn fail<T>(&self, length: usize, cause: impl Into<String>) -> Parsed<T> {
        self.source.locate(self.at, self.at + length).fail(cause)
    }

    fn token(&mut self, first: char) -> Parsed<Kind> {
        let rest = self.rest();
        let (kind, length) = match rest.as_bytes() {
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let (number, end) = self.numbers.scan(self.at);
                let number = number.or_else(|cause| self.fail(end - self.at, cause))?;
                (Kind::Number(number), end - self.at)
            }
            [b'*', b'*', ..] => (Kind::Operator(Operator::Pow), 2),
            [b'/', b'/', ..] => (Kind::Ratio, 2),
            [b'<', b'<', ..] => (Kind::Shift, 2),
            [b'>', b'>', ..] => {
                return self.fail(2, "`>>` drops the low bits, which no rule covers");
            }
            [b'[', b'|', ..] => (Kind::Open(']'), 2),
            [b'&', b'[', ..] => (Kind::Open(']'), 2),
            [b'|', b']', ..] => (Kind::Close(']'), 2),
            [b'<', b'=', ..] => (Kind::Compare(Comparison::AtMost), 2),
            [b'>', b'=', ..] => (Kind::Compare(Comparison::AtLeast), 2),
            [b'=', b'=', ..] => (Kind::Compare(Comparison::Equal), 2),
            [b'!', b'=', ..] => (Kind::Compare(Comparison::Unequal), 2),
            [b'&', b'&', ..] => (Kind::And, 2),
            [b'|', b'|', ..] => (Kind::Or, 2),
            [b':', b'=', ..] => (Kind::Equals, 2),
            [b'.', b'.', b'=', ..] => (Kind::Separator, 3),
            [b'.', b'.', b'.', ..] => {
                return self.fail(3, "`...` leaves something out; write it in full");
            }
            [b'.', b'.', ..] => (Kind::Separator, 2),
            [b'@', ..] if name_length(&rest[1..]) > 0 => (Kind::Name, 1 + path_length(&rest[1..])),
            _ if starts_name(first) => match &rest[..name_length(rest)] {
                "if" => (Kind::If, 2),
                "then" => (Kind::Then, 4),
                "else" => (Kind::Else, 4),
                "and" => (Kind::And, 3),
                "or" => (Kind::Or, 2),
                "not" => (Kind::Not, 3),
                _ => (Kind::Name, path_length(rest)),
            },
            _ => (self.symbol(first)?, first.len_utf8()),
        };
        match kind {
            Kind::Open(']' | '}') => self.open_lists += 1,
            Kind::Close(']' | '}') => self.open_lists = self.open_lists.saturating_sub(1),
            _ => {}
        }
        self.at += length;
        Ok(kind)
    }

    fn symbol(&mut self, symbol: char) -> Parsed<Kind> {
        Ok(match symbol {
            '+' => Kind::Operator(Operator::Add),
            '-' | '\u{2212}' | '\u{2010}'..='\u{2013}' => Kind::Operator(Operator::Sub),
            '*' | '×' | '·' | '⋅' | '∗' => Kind::Operator(Operator::Mul),
            '/' | '∕' => Kind::Operator(Operator::Div),
            '^' => Kind::Operator(Operator::Pow),
            '(' => Kind::Open(')'),
            '[' => Kind::Open(']'),
            '{' => Kind::Open('}'),
            ')' | ']' | '}' => Kind::Close(symbol),
            ',' | ';' | '∪' => Kind::Separator,
            '<' => Kind::Compare(Comparison::Less),
            '>' => Kind::Compare(Comparison::Greater),
            '≤' => Kind::Compare(Comparison::AtMost),
            '≥' => Kind::Compare(Comparison::AtLeast),
            '≠' => Kind::Compare(Comparison::Unequal),
            '&' => Kind::And,
            '|' => Kind::Or,
            '!' => Kind::Not,
            '?' => Kind::Question,
            '%' => Kind::Percent,
            '=' => Kind::Equals,
            ':' => Kind::Colon,
            '.' => Kind::Dot,
            '√' | '∛' | '∞' => Kind::Name,
            '"' | '\'' | '“' | '”' | '‘' | '’' => {
                self.in_quotes = !self.in_quotes;
                if self.in_quotes {
                    Kind::Open(')')
                } else {
                    Kind::Close(')')
                }
            }
            _ => return self.fail(symbol.len_utf8(), unexpected(symbol)),
        })
    }
}

fn unexpected(symbol: char) -> String {
    let advice = match symbol {
        char::REPLACEMENT_CHARACTER => {
            return "this character is not UTF-8; retype it, or save the file as UTF-8".into();
        }
        _ if is_superscript(symbol) => "; write a power with `^`",
        '÷' => "; it rounds the quotient in Julia; write `/` if an exact one is meant",
        '±' => "; write both ends, as in `[-a, a]`",
        '~' => "; in Sollya, print the number with `midpointmode = off`",
        _ => "",
    };
    let shown = quoted(symbol.encode_utf8(&mut [0; 4]));
    match symbol.is_ascii_graphic() {
        true => format!("unexpected {shown}{advice}"),
        false => format!("unexpected {shown} (U+{:04X}){advice}", symbol as u32),
    }
}

/// The length of a name with its modules, and with the `!` of a Rust macro.
fn path_length(text: &str) -> usize {
    let mut end = 0;
    loop {
        let part = &text[end..end + name_length(&text[end..])];
        end += part.len();
        let joint = match text.as_bytes()[end..] {
            [b':', b':', ..] => 2,
            [b'.', ..] if MODULES.contains(&part) => 1,
            [b'!', b'(' | b'[', ..] => return end + 1,
            // Julia's `x²` is a name.
            _ => return text.len() - text[end..].trim_start_matches(is_superscript).len(),
        };
        if name_length(&text[end + joint..]) == 0 {
            return end;
        }
        end += joint;
    }
}
