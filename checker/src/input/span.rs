//! Places in the input, and what is wrong there.

use super::error::InputError;

/// A range of bytes in the decoded input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    pub fn to(self, last: Span) -> Span {
        Span::new(self.start.min(last.start), self.end.max(last.end))
    }

    pub fn mistake(self, cause: impl Into<String>) -> Mistake {
        Mistake {
            span: self,
            cause: cause.into(),
            elsewhere: None,
        }
    }

    pub fn fail<T>(self, cause: impl Into<String>) -> Parsed<T> {
        Err(self.mistake(cause))
    }
}

/// An error that does not know its file yet.
#[derive(Clone, Debug)]
pub struct Mistake {
    pub span: Span,
    pub cause: String,
    /// The same mistake at its line, if that is in a source file.
    pub elsewhere: Option<Box<InputError>>,
}

pub type Parsed<T> = Result<T, Mistake>;
