//! Without the feature `source`.

use super::found::{Code, Notes};
use crate::input::draft::Draft;
use crate::input::span::{Mistake, Parsed};
use crate::input::toml::Value;

pub fn from_files(draft: &Draft, _: &mut Notes) -> Parsed<Option<Code>> {
    match draft.approximation().map(|field| &field.value) {
        Some(Value::Table(_, span)) => {
            span.fail("reading source files needs Pappus built with its feature `source`")
        }
        _ => Ok(None),
    }
}

pub fn from_paste(_: &Draft, _: Option<&str>, refusal: Mistake, _: &mut Notes) -> Parsed<Code> {
    Err(refusal)
}
