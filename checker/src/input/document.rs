//! From a range of bytes to a line, a column and an excerpt.

use std::cell::OnceCell;
use std::ops::Range;

use super::error::{InputError, Place};
use super::span::Mistake;
use super::wording::printable;

/// A named text, which gives mistakes their line and column.
pub struct Document<'a> {
    name: &'a str,
    text: &'a str,
    line_starts: OnceCell<Vec<usize>>,
}

impl<'a> Document<'a> {
    pub fn new(name: &'a str, text: &'a str) -> Self {
        Document {
            name,
            text: text.trim_end(),
            line_starts: OnceCell::new(),
        }
    }

    pub fn locate(&self, mistake: Mistake) -> InputError {
        if let Some(located) = mistake.elsewhere {
            return *located;
        }
        let starts = self.line_starts.get_or_init(|| {
            let later = self.text.match_indices('\n').map(|(at, _)| at + 1);
            [0].into_iter().chain(later).collect()
        });
        let start = self.boundary(mistake.span.start.min(self.text.len()));
        let line = starts.partition_point(|&at| at <= start);
        let line_end = starts.get(line).map_or(self.text.len(), |next| next - 1);
        let end = self.boundary(mistake.span.end.clamp(start, line_end));
        let before = &self.text[starts[line - 1]..start];
        let (excerpt, marked) = excerpt(before, &self.text[start..end], &self.text[end..line_end]);
        let place = Place {
            line,
            column: before.chars().count() + 1,
            excerpt,
            marked,
        };
        InputError::unplaced(self.name, &mistake.cause).at(place)
    }

    fn boundary(&self, at: usize) -> usize {
        let mut earlier = (0..=at).rev();
        earlier
            .find(|&at| self.text.is_char_boundary(at))
            .unwrap_or(0)
    }
}

/// The part of a line around the mark, and where the mark lies in it.
fn excerpt(before: &str, marked: &str, after: &str) -> (String, Range<usize>) {
    let head = |text: &str, count| match text.char_indices().nth(count) {
        Some((cut, _)) => (printable(&text[..cut]) + "...", true),
        None => (printable(text), false),
    };
    let mut line = match before.char_indices().nth_back(50) {
        Some((cut, _)) if cut > 0 => format!("...{}", printable(&before[cut..])),
        _ => printable(before),
    };
    let start = line.len();
    let (marked, was_cut) = head(marked, 40);
    line += &marked;
    if !was_cut {
        line += &head(after, 30).0;
    }
    (line, start..start + marked.len())
}
