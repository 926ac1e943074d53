//! The keys `code`, and `coefficients` with a file.

use super::found::{Code, Notes};
use super::keys::Keys;
use super::rounding::Rounding;
use crate::code::{CodeError, Request, Sources};
use crate::input::document::Document;
use crate::input::draft::Draft;
use crate::input::fields::{Key, text};
use crate::input::limits::CHARACTERS_PER_SYMBOL;
use crate::input::span::{Mistake, Parsed, Span};
use crate::input::toml::Value;

/// None if the claim names no source file.
pub fn from_files(draft: &Draft, notes: &mut Notes) -> Parsed<Option<Code>> {
    let Some(field) = draft.approximation() else {
        return Ok(None);
    };
    let is_code = match (Key::find(&field.key.text), &field.value) {
        (Some(Key::Code), _) => true,
        (Some(Key::Coefficients), Value::Table(..)) => false,
        _ => return Ok(None),
    };
    let keys = Keys::new(draft, field, is_code)?;
    let names = keys.words("file")?;
    notes.provenance.files = names.iter().map(|name| name.to_string()).collect();
    let place = keys.required("file")?.span();
    let mut sources =
        Sources::open(draft.folder, &names).map_err(|error| place.mistake(error.cause))?;
    for (name, value) in &keys.settings {
        sources.set(name, &value.text);
    }
    notes.symbols += sources.bytes() / CHARACTERS_PER_SYMBOL;
    let located = |error| mistake(error, draft, &keys, &sources);
    if !is_code {
        let symbols = keys.words("symbol")?;
        notes.provenance.symbol = Some(symbols.join(", "));
        return sources
            .table(&symbols)
            .map(|numbers| Some(Code::Table(numbers)))
            .map_err(located);
    }
    let request = Request {
        function: &text(keys.required("function")?)?.text,
        input: keys.word("input")?,
        result: keys.word("result")?,
    };
    notes.provenance.symbol = Some(request.function.to_owned());
    let rounding = Rounding::new(draft, false)?;
    let kernel = sources
        .function(request, rounding.semantics)
        .map_err(located)?;
    let reasons = kernel.unread.iter().map(|reason| {
        let Mistake {
            cause, elsewhere, ..
        } = located(reason.clone());
        elsewhere.map_or(cause, |error| error.to_string())
    });
    notes.provenance.unread = reasons.collect();
    rounding.finish(draft, kernel, notes).map(Some)
}

/// Points at the line of the source file, or else at the claim's key.
fn mistake(error: CodeError, draft: &Draft, keys: &Keys, sources: &Sources) -> Mistake {
    let Some(place) = error.place else {
        return keys.span.mistake(error.cause);
    };
    match sources.file(place.file) {
        Ok(file) => {
            let path = draft.folder.join(&file.name);
            let there = Span::new(place.start, place.end).mistake(&error.cause);
            let located = Document::new(&path.to_string_lossy(), &file.text).locate(there);
            Mistake {
                elsewhere: Some(Box::new(located)),
                ..keys.span.mistake(error.cause)
            }
        }
        Err(setting) => keys.settings[setting].1.span.mistake(error.cause),
    }
}
