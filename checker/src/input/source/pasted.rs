//! Pasted code that is more than a formula.

use super::found::{Code, Notes};
use super::rounding::Rounding;
use crate::code::{CodeError, Paste};
use crate::input::arithmetic::AS_WRITTEN;
use crate::input::draft::Draft;
use crate::input::fields::Key;
use crate::input::span::{Mistake, Parsed};
use crate::input::toml::{Field, Value};

/// Reads the approximation as code, after the reader of formulas has refused the claim.
/// `variable` is the name that the function has for x.
pub fn from_paste(
    draft: &Draft,
    variable: Option<&str>,
    refusal: Mistake,
    notes: &mut Notes,
) -> Parsed<Code> {
    let Some(Field {
        key,
        value: Value::Text(text),
    }) = draft.approximation()
    else {
        return Err(refusal);
    };
    let is_list = Key::find(&key.text) == Some(Key::Coefficients);
    let as_written = !is_list
        && matches!(
            draft.choice(Key::Arithmetic, &[((), &AS_WRITTEN)]),
            Ok(Some(()))
        );
    let is_at_fault = (text.span.start..=text.span.end).contains(&refusal.span.start);
    let Some(paste) = Paste::new(&text.text).filter(|_| is_at_fault || as_written) else {
        return Err(refusal);
    };
    notes.symbols += text.text.len() / 4;
    // Of two refusals, the one from the reader that knows the text better is the more helpful.
    let located = |error: CodeError| match error.place {
        _ if !paste.is_beyond_formulas() && !as_written => refusal.clone(),
        Some(place) => text.locate(place.start, place.end).mistake(error.cause),
        None => text.span.mistake(error.cause),
    };
    if is_list {
        return paste.table().map(Code::Table).map_err(located);
    }
    let mut rounding = Rounding::new(draft, true)?;
    if !paste.has_function() {
        rounding = rounding.typing_x();
    }
    let kernel = paste
        .kernel(variable.unwrap_or("x"), rounding.semantics)
        .map_err(located)?;
    let reason = |reason: &CodeError| {
        let before = reason
            .place
            .and_then(|place| text.text.get(..place.start))
            .unwrap_or_default();
        format!(
            "line {} of the approximation: {}",
            1 + before.matches('\n').count(),
            reason.cause
        )
    };
    notes.provenance.unread = kernel.unread.iter().map(reason).collect();
    rounding.finish(draft, kernel, notes)
}
