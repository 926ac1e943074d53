//! The keys that hold for one claim.

use std::path::Path;

use super::fields::{Fields, Key, choice};
use super::span::{Parsed, Span};
use super::toml::Field;

/// A claim's own keys, over those that it shares with the rest of its file.
pub struct Draft<'a> {
    pub own: &'a Fields<'a>,
    pub shared: &'a Fields<'a>,
    /// Where to report a missing key.
    pub span: Span,
    /// Where source files are looked for.
    #[cfg_attr(not(feature = "source"), expect(dead_code))]
    pub folder: &'a Path,
}

impl<'a> Draft<'a> {
    pub fn get(&self, key: Key) -> Option<&'a Field<'a>> {
        self.own.get(key).or(self.shared.get(key))
    }

    pub fn approximation(&self) -> Option<&'a Field<'a>> {
        self.own.approximation().or(self.shared.approximation())
    }

    pub fn place(&self, key: Key) -> Span {
        self.get(key).map_or(self.span, |field| field.value.span())
    }

    pub fn required(&self, key: Key, example: &str) -> Parsed<&'a Field<'a>> {
        let missing = || {
            format!(
                "the claim has no `{0}`; add a line like {0} = {example}",
                key.name()
            )
        };
        self.get(key).ok_or_else(|| self.span.mistake(missing()))
    }

    pub fn choice<T: Copy>(&self, key: Key, choices: &[(T, &[&str])]) -> Parsed<Option<T>> {
        self.get(key)
            .map(|field| choice(field, choices))
            .transpose()
    }
}
