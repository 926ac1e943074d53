//! The error that a user of the library sees.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::wording::printable;

/// Why a claim could not be read. It displays as one line: `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    file: String,
    cause: String,
    place: Option<Box<Place>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub column: usize,
    pub excerpt: String,
    pub marked: Range<usize>,
}

impl InputError {
    pub(crate) fn unplaced(file: &str, cause: &str) -> InputError {
        InputError {
            file: printable(file),
            cause: printable(cause),
            place: None,
        }
    }

    pub(crate) fn at(self, place: Place) -> InputError {
        InputError {
            place: Some(Box::new(place)),
            ..self
        }
    }

    /// The claim file or source file that is at fault, or the key if the claim has no file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line and the column in characters, both counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.column))
    }

    /// What is wrong, without the place. Its wording may change.
    pub fn cause(&self) -> &str {
        &self.cause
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
