//! Why code could not be read, and where.

use std::ops::Range;

/// A range of bytes in one of the files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn error(self, cause: impl Into<String>) -> CodeError {
        CodeError {
            place: Some(self),
            cause: cause.into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CodeError {
    /// None if the fault lies in what was asked for, not in a line of code.
    pub place: Option<Span>,
    pub cause: String,
}

impl CodeError {
    pub fn unplaced(cause: impl Into<String>) -> CodeError {
        CodeError {
            place: None,
            cause: cause.into(),
        }
    }
}

/// Source text in backquotes, on one line and cut to a length that fits a message.
pub fn quoted(text: &str) -> String {
    let line = text.lines().next().unwrap_or_default().trim();
    match line.char_indices().nth(40) {
        Some((cut, _)) => format!("`{}...`", &line[..cut]),
        None => format!("`{line}`"),
    }
}

/// "line 3", or "lines 3, 8 and 9".
pub fn lines(numbers: impl IntoIterator<Item = usize>) -> String {
    let mut numbers: Vec<usize> = numbers.into_iter().collect();
    numbers.sort_unstable();
    numbers.dedup();
    let mut words: Vec<String> = numbers.iter().map(usize::to_string).collect();
    let last = words.pop().unwrap_or_default();
    match words.is_empty() {
        true => format!("line {last}"),
        false => format!("lines {} and {last}", words.join(", ")),
    }
}
