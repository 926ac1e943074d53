//! TOML as a tree that keeps every value's spelling and place.
//!
//! A value without quotes stays text, so a bare number never passes through an `f64`, and a bare
//! `0x1.8p-3` or `1/6` reads as it would in quotes.

use std::borrow::Cow;

use toml_parser::parser::{Event, EventKind, RecursionGuard, parse_document};
use toml_parser::{Expected, ParseError, Source};

use super::directives::{self, Hash, needs_preprocessor};
use super::limits::{TOML_DEPTH, TOML_TOKENS};
use super::span::{Mistake, Parsed, Span};
use super::text::Text;
use super::wording::DECIMAL_COMMA;

pub struct Section<'a> {
    /// The parts of the header; none for the top of the file.
    pub header: Vec<Text<'a>>,
    pub fields: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub key: Text<'a>,
    pub value: Value<'a>,
}

pub enum Value<'a> {
    Text(Text<'a>),
    Array(Vec<Value<'a>>, Span),
    /// An inline table, or the rest of a dotted key.
    Table(Vec<Field<'a>>, Span),
}

impl Value<'_> {
    pub fn span(&self) -> Span {
        match self {
            Value::Text(text) => text.span,
            Value::Array(_, span) | Value::Table(_, span) => *span,
        }
    }
}

pub fn parse(text: &str) -> Parsed<Vec<Section<'_>>> {
    let source = Source::new(text);
    let tokens: Vec<_> = source.lex().take(TOML_TOKENS + 1).collect();
    if let Some(extra) = tokens.get(TOML_TOKENS) {
        let cause =
            format!("the file passes the limit of {TOML_TOKENS} TOML tokens here; split it");
        return Span::new(extra.span().start(), extra.span().end()).fail(cause);
    }
    let mut builder = Builder {
        source,
        sections: Vec::new(),
        section: Section {
            header: Vec::new(),
            fields: Vec::new(),
        },
        key: Vec::new(),
        open: Vec::new(),
        error: None,
        mistake: None,
    };
    let mut error = None;
    let mut receive = |event| builder.receive(event);
    let mut guarded = RecursionGuard::new(&mut receive, TOML_DEPTH as u32);
    parse_document(&tokens, &mut guarded, &mut error);
    let mistakes = error
        .iter()
        .chain(&builder.error)
        .map(|error| explain(error, text));
    let mistakes = builder.mistake.take().into_iter().chain(mistakes);
    if let Some(first) = mistakes.min_by_key(|mistake| mistake.span.start) {
        return Err(first);
    }
    builder.sections.push(builder.section);
    Ok(builder.sections)
}

struct Builder<'a> {
    source: Source<'a>,
    sections: Vec<Section<'a>>,
    section: Section<'a>,
    /// The parts of the key that waits for its value.
    key: Vec<Text<'a>>,
    /// Unfinished arrays and tables, each with its key.
    open: Vec<(Vec<Text<'a>>, Value<'a>)>,
    error: Option<ParseError>,
    /// The first thing that is valid TOML, but is refused all the same.
    mistake: Option<Mistake>,
}

impl<'a> Builder<'a> {
    fn receive(&mut self, event: Event) {
        let span = Span::new(event.span().start(), event.span().end());
        match event.kind() {
            EventKind::SimpleKey if self.key.len() == TOML_DEPTH => {
                let error = ParseError::new("too many parts in a dotted key");
                self.error
                    .get_or_insert(error.with_unexpected(event.span()));
            }
            EventKind::SimpleKey => {
                let part = self.text(event, span);
                self.key.push(part);
            }
            EventKind::Scalar => {
                let text = self.text(event, span);
                self.store(Value::Text(text));
            }
            EventKind::StdTableClose | EventKind::ArrayTableClose => {
                let next = Section {
                    header: std::mem::take(&mut self.key),
                    fields: Vec::new(),
                };
                self.sections
                    .push(std::mem::replace(&mut self.section, next));
            }
            EventKind::Comment if !self.open.is_empty() => {
                self.note(check_comment(self.source.input(), span));
            }
            EventKind::ArrayOpen => self.begin(Value::Array(Vec::new(), span)),
            EventKind::InlineTableOpen => self.begin(Value::Table(Vec::new(), span)),
            EventKind::ArrayClose | EventKind::InlineTableClose => self.finish(span),
            _ => {}
        }
    }

    fn text(&mut self, event: Event, span: Span) -> Text<'a> {
        let written = &self.source.input()[span.start..span.end];
        let (Some(_), Some(raw)) = (event.encoding(), self.source.get(event)) else {
            return Text {
                unquoted: true,
                ..Text::new(written, span.start)
            };
        };
        let mut decoded = Cow::Borrowed("");
        let _ = raw.decode_scalar(&mut decoded, &mut self.error);
        match decoded {
            Cow::Borrowed(inner) if !inner.is_empty() => {
                let offset = inner.as_ptr().addr() - written.as_ptr().addr();
                Text::new(inner, span.start + offset)
            }
            _ => Text::escaped(decoded.into_owned(), span),
        }
    }

    fn note(&mut self, checked: Parsed<()>) {
        self.mistake = self.mistake.take().or(checked.err());
    }

    fn begin(&mut self, empty: Value<'a>) {
        if self.open.len() == TOML_DEPTH {
            let cause = format!("arrays and tables nest deeper than the limit of {TOML_DEPTH}");
            self.note(empty.span().fail(cause));
        }
        self.open.push((std::mem::take(&mut self.key), empty));
    }

    fn finish(&mut self, closer: Span) {
        let Some((key, mut value)) = self.open.pop() else {
            return;
        };
        if let Value::Array(_, span) | Value::Table(_, span) = &mut value {
            *span = span.to(closer);
        }
        self.key = key;
        // Only a file with a syntax error gets deeper, and dropping its tree would recurse.
        if self.open.len() <= TOML_DEPTH {
            self.store(value);
        }
    }

    fn store(&mut self, mut value: Value<'a>) {
        let fields = match self.open.last_mut() {
            Some((_, Value::Array(items, _))) => return items.push(value),
            Some((_, Value::Table(fields, _))) => fields,
            _ => &mut self.section.fields,
        };
        while let Some(key) = self.key.pop() {
            if self.key.is_empty() {
                return fields.push(Field { key, value });
            }
            let span = key.span;
            value = Value::Table(vec![Field { key, value }], span);
        }
    }
}

/// A directive inside a pasted array is a comment to TOML.
fn check_comment(text: &str, span: Span) -> Parsed<()> {
    let comment = &text[span.start..span.end];
    let stands_alone = directives::starts_line(&text[..span.start]);
    match directives::classify(comment, stands_alone).map_err(|cause| span.mistake(cause))? {
        Hash::Include => span.fail(needs_preprocessor("include")),
        Hash::Attribute(length) if !comment[length..].trim().is_empty() => {
            span.fail("TOML takes this whole line for a comment; remove the attribute")
        }
        _ => Ok(()),
    }
}

fn explain(error: &ParseError, text: &str) -> Mistake {
    let place = error.unexpected().or(error.context()).unwrap_or_default();
    let span = Span::new(place.start(), place.end());
    let (before, after) = text.split_at_checked(span.start).unwrap_or((text, ""));
    let line = before.rsplit('\n').next().unwrap_or("");
    let digit = |character: char| character.is_ascii_digit();
    let value = line.split_once('=').map(|(_, value)| value.trim_start());
    if line.ends_with(digit)
        && after
            .strip_prefix(',')
            .is_some_and(|rest| rest.starts_with(digit))
    {
        return span.mistake(DECIMAL_COMMA);
    }
    let mut cause = format!("not valid TOML: {}", error.description());
    if line.contains(char::REPLACEMENT_CHARACTER) {
        cause += "; this line is not UTF-8, so save the file as UTF-8";
    } else if line.starts_with("```") {
        cause = "not valid TOML: remove the ``` lines around the claim".into();
    } else if value.is_some_and(|value| value.starts_with(['{', '('])) {
        cause += "; a pasted list or formula goes in quotes, or in ''' if it has several lines";
    } else if let Some(expected @ [_, ..]) = error.expected() {
        let name = |expected: &Expected| match expected {
            Expected::Literal("\n") => "a new line".to_owned(),
            Expected::Literal(symbol) => format!("`{symbol}`"),
            Expected::Description(words) => (*words).to_owned(),
            _ => "something else".to_owned(),
        };
        let names: Vec<String> = expected.iter().map(name).collect();
        cause += &format!("; expected {}", names.join(" or "));
    }
    span.mistake(cause)
}
