//! The keys inside `code = { ... }` and `coefficients = { ... }`.

use crate::input::draft::Draft;
use crate::input::fields::text;
use crate::input::span::{Parsed, Span};
use crate::input::text::Text;
use crate::input::toml::{Field, Value};
use crate::input::wording::{quoted, suggestion};

/// More than any function has parameters and macros.
const MOST_SETTINGS: usize = 256;

pub struct Keys<'a> {
    fields: Vec<&'a Field<'a>>,
    /// The name and the value of each entry of `with`.
    pub settings: Vec<(String, &'a Text<'a>)>,
    pub span: Span,
    example: &'static str,
}

impl<'a> Keys<'a> {
    pub fn new(draft: &Draft<'a>, field: &'a Field<'a>, is_code: bool) -> Parsed<Keys<'a>> {
        let (known, example): (&[&str], _) = match is_code {
            true => (
                &["file", "function", "input", "result", "with"],
                "code = { file = \"cos.c\", function = \"cos_kernel\" }",
            ),
            false => (
                &["file", "symbol", "with"],
                "coefficients = { file = \"cos.c\", symbol = \"table\" }",
            ),
        };
        let span = field.value.span();
        let mut keys = Keys {
            fields: Vec::new(),
            settings: Vec::new(),
            span,
            example,
        };
        let owner = if draft.own.approximation().is_some() {
            draft.own
        } else {
            draft.shared
        };
        for part in [field].iter().chain(&owner.more_of_table) {
            let Value::Table(fields, _) = &part.value else {
                return span.fail(format!("expected a table here, as in {example}"));
            };
            fields.iter().try_for_each(|field| keys.add(field, known))?;
        }
        Ok(keys)
    }

    fn add(&mut self, field: &'a Field<'a>, known: &[&str]) -> Parsed<()> {
        let Field { key, value } = field;
        let shown = quoted(&key.text);
        match (&*key.text, value) {
            ("with", Value::Table(entries, _)) => self.set("", entries),
            ("with", _) => value
                .span()
                .fail("`with` takes a table, as in with = { y = \"0\" }"),
            (name, _) if !known.contains(&name) => {
                let hint = suggestion(
                    if name == "files" { "file" } else { name },
                    known.iter().copied(),
                );
                key.span.fail(format!(
                    "unknown key {shown}{hint}{} the keys here are {}",
                    if hint.is_empty() { ";" } else { "" },
                    known.join(", ")
                ))
            }
            (name, _) if self.get(name).is_some() => {
                key.span.fail(format!("{shown} is given twice"))
            }
            _ => {
                self.fields.push(field);
                Ok(())
            }
        }
    }

    /// TOML makes a table of the dotted name of a member.
    fn set(&mut self, prefix: &str, entries: &'a [Field<'a>]) -> Parsed<()> {
        for Field { key, value } in entries {
            let name = format!("{prefix}{}", key.text);
            if self.settings.iter().any(|(other, _)| *other == name) {
                return key.span.fail(format!("{} is given twice", quoted(&name)));
            }
            if self.settings.len() == MOST_SETTINGS {
                return key
                    .span
                    .fail(format!("`with` takes at most {MOST_SETTINGS} values"));
            }
            match value {
                Value::Table(inner, _) => self.set(&format!("{name}."), inner)?,
                Value::Text(value) => self.settings.push((name, value)),
                Value::Array(_, span) => {
                    return span.fail("write this array in quotes, as its language does");
                }
            }
        }
        Ok(())
    }

    pub fn get(&self, name: &str) -> Option<&'a Value<'a>> {
        self.fields
            .iter()
            .find(|field| field.key.text == name)
            .map(|field| &field.value)
    }

    pub fn word(&self, name: &str) -> Parsed<Option<&'a str>> {
        self.get(name)
            .map(|value| Ok(&*text(value)?.text))
            .transpose()
    }

    pub fn required(&self, name: &str) -> Parsed<&'a Value<'a>> {
        let missing = || {
            self.span.mistake(format!(
                "`{name}` is missing here; write it as in {}",
                self.example
            ))
        };
        self.get(name).ok_or_else(missing)
    }

    /// One word, or an array of them.
    pub fn words(&self, name: &str) -> Parsed<Vec<&'a str>> {
        match self.required(name)? {
            Value::Array(items, span) if items.is_empty() => {
                span.fail(format!("`{name}` is empty"))
            }
            Value::Array(items, _) => items.iter().map(|item| Ok(&*text(item)?.text)).collect(),
            one => Ok(vec![&text(one)?.text]),
        }
    }
}
