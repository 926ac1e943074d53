//! Pieces of the input, and the names in them.

use std::borrow::Cow;

use super::span::Span;

/// A piece of the input and where it stands.
pub struct Text<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
    /// A TOML value without quotes.
    pub unquoted: bool,
}

impl<'a> Text<'a> {
    pub fn new(text: &'a str, start: usize) -> Self {
        Text {
            text: Cow::Borrowed(text),
            span: Span::new(start, start + text.len()),
            unquoted: false,
        }
    }

    /// Text that differs from what stands in the file, so that errors mark all of it.
    pub fn escaped(text: String, span: Span) -> Self {
        Text {
            text: Cow::Owned(text),
            span,
            unquoted: false,
        }
    }

    pub fn locate(&self, start: usize, end: usize) -> Span {
        match self.text {
            Cow::Borrowed(_) => Span::new(self.span.start + start, self.span.start + end),
            Cow::Owned(_) => self.span,
        }
    }
}

pub fn starts_name(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}

pub fn name_length(text: &str) -> usize {
    let continues = |next: char| starts_name(next) || matches!(next, '0'..='9' | '₀'..='₉');
    match text.starts_with(starts_name) {
        true => text.find(|next| !continues(next)).unwrap_or(text.len()),
        false => 0,
    }
}
