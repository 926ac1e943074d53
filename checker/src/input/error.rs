//! What is wrong with an input, and where.

use std::cell::OnceCell;
use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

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

    pub fn fault(self, cause: impl Into<String>) -> Fault {
        Fault {
            span: self,
            cause: cause.into(),
        }
    }

    pub fn fail<T>(self, cause: impl Into<String>) -> Parsed<T> {
        Err(self.fault(cause))
    }
}

/// An error that does not know its file yet.
#[derive(Clone, Debug)]
pub struct Fault {
    pub span: Span,
    pub cause: String,
}

pub type Parsed<T> = Result<T, Fault>;

/// The user's text, in backquotes and cut to a length that fits a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("`{}...`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// "; did you mean ...?" when one of the known words is close, else nothing.
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let close = |candidate: &&str| candidate.len().abs_diff(word.len()) <= 3 && word.len() <= 40;
    let lowercase = word.to_lowercase();
    let scored = |name: &'a str| (strsim::osa_distance(&lowercase, &name.to_lowercase()), name);
    let candidates = known.into_iter().filter(close).map(scored);
    match candidates.min_by_key(|(distance, _)| *distance) {
        Some((distance, name)) if 3 * distance <= word.len().max(name.len()) => {
            format!("; did you mean `{name}`?")
        }
        _ => String::new(),
    }
}

/// A named text, which gives faults their line and column.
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

    pub fn locate(&self, fault: Fault) -> InputError {
        let starts = self.line_starts.get_or_init(|| {
            let later = self.text.match_indices('\n').map(|(at, _)| at + 1);
            [0].into_iter().chain(later).collect()
        });
        let start = self.boundary(fault.span.start.min(self.text.len()));
        let line = starts.partition_point(|&at| at <= start);
        let line_end = starts.get(line).map_or(self.text.len(), |next| next - 1);
        let end = self.boundary(fault.span.end.clamp(start, line_end));
        let before = &self.text[starts[line - 1]..start];
        let (excerpt, marked) = excerpt(before, &self.text[start..end], &self.text[end..line_end]);
        let place = Place {
            line,
            column: before.chars().count() + 1,
            excerpt,
            marked,
        };
        let mut error = InputError::unplaced(self.name, &fault.cause);
        error.place = Some(Box::new(place));
        error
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

/// Replaces what could move a terminal's cursor or reorder its text.
pub fn printable(text: &str) -> String {
    let replace = |character: char| match character {
        '\t' | '\n' => ' ',
        '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ if character.is_control() => '\u{fffd}',
        _ => character,
    };
    text.chars().map(replace).collect()
}

/// Why a claim could not be read. It displays as one line: `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    file: String,
    cause: String,
    place: Option<Box<Place>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
    marked: Range<usize>,
}

impl InputError {
    pub(crate) fn unplaced(file: &str, cause: &str) -> InputError {
        InputError {
            file: printable(file),
            cause: printable(cause),
            place: None,
        }
    }

    pub(crate) fn column(&self) -> usize {
        self.place.as_ref().map_or(0, |place| place.column)
    }

    /// The cause, then the offending line with a caret under the place; `colour` adds ANSI
    /// colours. There is no line break at the end.
    pub fn render(&self, colour: bool) -> String {
        let renderer = match colour {
            true => Renderer::styled(),
            false => Renderer::plain(),
        };
        let Some(place) = &self.place else {
            let title = Level::ERROR.primary_title(self.to_string());
            return renderer.render(&[annotate_snippets::Group::with_title(title)]);
        };
        let snippet = Snippet::source(&place.excerpt)
            .path(&self.file)
            .line_start(place.line)
            .annotation(AnnotationKind::Primary.span(place.marked.clone()));
        let report = renderer.render(&[Level::ERROR.primary_title(&self.cause).element(snippet)]);
        // The renderer counts the column in the excerpt, which may start inside the line.
        let position = |column| format!("{}:{}:{column}\n", self.file, place.line);
        let in_excerpt = place.excerpt[..place.marked.start].chars().count() + 1;
        report.replacen(&position(in_excerpt), &position(place.column), 1)
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.file)?;
        if let Some(place) = &self.place {
            write!(out, ":{}:{}", place.line, place.column)?;
        }
        write!(out, ": {}", self.cause)
    }
}

impl std::error::Error for InputError {}
