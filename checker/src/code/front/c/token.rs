//! C's tokens, as the preprocessor sees them.

use std::rc::Rc;

use crate::code::error::{CodeError, Span};

#[derive(Clone, Debug)]
pub struct Token {
    pub text: Rc<str>,
    /// For a token that a macro made, where the macro was used.
    pub at: Span,
    pub starts_line: bool,
    pub after_space: bool,
    /// A macro's name that was met inside its own expansion, and so stays as it is.
    pub inert: bool,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub fn is_word(&self) -> bool {
        self.text.starts_with(starts_word) && !self.is_quoted()
    }

    pub fn is_number(&self) -> bool {
        let digits = self.text.strip_prefix('.').unwrap_or(&self.text);
        digits.starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn is_quoted(&self) -> bool {
        !self.is_number() && self.text.len() > 1 && self.text.ends_with(['"', '\''])
    }

    /// Another token in the same place.
    pub fn with_text(&self, text: &str) -> Token {
        Token {
            text: text.into(),
            inert: false,
            ..self.clone()
        }
    }
}

const SIGNS: [&str; 25] = [
    "<<=", ">>=", "...", "<=>", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||",
    "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##", "::",
];

fn starts_word(c: char) -> bool {
    c.is_alphabetic() || c == '_' || c == '$'
}

fn in_word(c: char) -> bool {
    starts_word(c) || c.is_ascii_digit()
}

/// The text with its continued lines joined, and for each joint its offset there and the number
/// of bytes removed up to it.
fn join_lines(text: &str) -> (String, Vec<(usize, usize)>) {
    let (mut joined, mut joints, mut removed) = (String::new(), Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        match line.trim_end().strip_suffix('\\') {
            Some(start) => {
                joined.push_str(start);
                removed += line.len() - start.len();
                joints.push((joined.len(), removed));
            }
            None => joined.push_str(line),
        }
    }
    (joined, joints)
}

pub fn tokens(text: &str, file: usize) -> Result<Vec<Token>, CodeError> {
    let (text, joints) = join_lines(text);
    let span = |start: usize, length: usize| {
        let passed = joints.partition_point(|&(at, _)| at <= start);
        let start = start + passed.checked_sub(1).map_or(0, |last| joints[last].1);
        let end = start + length;
        Span { file, start, end }
    };
    let (mut tokens, mut at, mut starts_line, mut after_space) = (Vec::new(), 0, true, false);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let blank = if first.is_whitespace() {
            starts_line |= first == '\n';
            Some(first.len_utf8())
        } else if rest.starts_with("//") {
            Some(rest.find('\n').unwrap_or(rest.len()))
        } else if let Some(comment) = rest.strip_prefix("/*") {
            let unclosed = || span(at, 2).error("this comment is never closed");
            Some(comment.find("*/").ok_or_else(unclosed)? + 4)
        } else {
            None
        };
        let length = blank.unwrap_or_else(|| token_length(rest, first));
        if blank.is_none() {
            tokens.push(Token {
                text: rest[..length].into(),
                at: span(at, length),
                starts_line,
                after_space,
                inert: false,
            });
            starts_line = false;
        }
        after_space = blank.is_some();
        at += length;
    }
    Ok(tokens)
}

fn token_length(rest: &str, first: char) -> usize {
    let digits = rest.strip_prefix('.').unwrap_or(rest);
    if digits.starts_with(|c: char| c.is_ascii_digit()) {
        return number_length(rest);
    }
    if starts_word(first) {
        let length = rest.find(|c| !in_word(c)).unwrap_or(rest.len());
        let is_raw = matches!(&rest[..length], "R" | "LR" | "uR" | "UR" | "u8R");
        let raw = raw_string_length(&rest[length..]).filter(|_| is_raw);
        return length + raw.unwrap_or(0);
    }
    if first == '"' || first == '\'' {
        return quoted_length(rest, first);
    }
    let sign = SIGNS.iter().find(|sign| rest.starts_with(**sign));
    sign.map_or(first.len_utf8(), |sign| sign.len())
}

fn number_length(rest: &str) -> usize {
    let bytes = rest.as_bytes();
    let goes_on = |at: usize| match bytes[at] {
        b'+' | b'-' => matches!(bytes[at - 1], b'e' | b'E' | b'p' | b'P'),
        b'\'' => bytes.get(at + 1).is_some_and(u8::is_ascii_alphanumeric),
        byte => byte.is_ascii_alphanumeric() || byte == b'.' || byte == b'_',
    };
    (1..bytes.len())
        .find(|&at| !goes_on(at))
        .unwrap_or(bytes.len())
}

/// An unclosed quote takes the rest of its line, as it may in skipped text.
fn quoted_length(rest: &str, quote: char) -> usize {
    let mut characters = rest.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        match character {
            '\n' => return at,
            '\\' => drop(characters.next()),
            _ if character == quote => return at + 1,
            _ => {}
        }
    }
    rest.len()
}

fn raw_string_length(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix('"')?;
    let opened = inside.bytes().take(17).position(|byte| byte == b'(')?;
    let end = format!("){}\"", &inside[..opened]);
    Some(rest.find(&end).map_or(rest.len(), |at| at + end.len()))
}

/// The index of the bracket that closes the one at `open`.
pub fn closing(tokens: &[Token], open: usize) -> Option<usize> {
    let mut depth = 0usize;
    for (index, token) in tokens.iter().enumerate().skip(open) {
        match &*token.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.checked_sub(1)?,
            _ => {}
        }
        if depth == 0 {
            return Some(index);
        }
    }
    None
}
