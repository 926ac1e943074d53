//! A claim given key by key, as on the command line or by a program.

use std::ops::Range;
use std::path::Path;

use super::claim_file::reading;
use super::document::Document;
use super::draft::Draft;
use super::entries::Entry;
use super::fields::Fields;
use super::formula::exact_double;
use super::span::Span;
use super::text::Text;
use super::toml::{Field, Value};

/// What a key holds. It means what the same TOML would in a claim file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Setting {
    Text(String),
    List(Vec<Setting>),
    Table(Vec<(String, Setting)>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Given {
    /// An error names this as its file: `--function:1:5: ...`.
    pub origin: String,
    pub key: String,
    pub setting: Setting,
}

/// A formula for exactly this number. One that is not finite is left for the reader to judge.
pub fn spell_double(value: f64) -> String {
    match exact_double(value) {
        Some((true, size)) => format!("-{size}"),
        Some((false, size)) => size.to_string(),
        None => value.to_string(),
    }
}

/// Source files are looked for from `folder`.
pub fn read_keys(keys: &[Given], folder: &Path) -> Entry {
    // The settings are written one after another, so that the place of an error tells its key.
    // The first line stands for the claim as a whole.
    let (mut page, mut lines) = (String::from("\n"), Vec::<Range<usize>>::new());
    let mut fields = Vec::new();
    for given in keys {
        let start = page.len();
        fields.push(Field {
            key: Text::escaped(given.key.clone(), Span::new(start, start)),
            value: lay_out(&given.setting, &mut page),
        });
        lines.push(start..page.len());
        page.push('\n');
    }
    let mut own = Fields::default();
    let gathered = fields.iter().try_for_each(|field| own.add(field));
    let draft = Draft {
        own: &own,
        shared: &Fields::default(),
        span: Span::default(),
        folder,
    };
    let reading = reading(&draft, gathered);
    let claim = reading.claim.map_err(|mut problem| {
        let after = lines.partition_point(|line| line.start <= problem.span.start);
        let (origin, line) = match after.checked_sub(1) {
            Some(index) => (&*keys[index].origin, lines[index].clone()),
            None => ("claim", 0..0),
        };
        problem.span = Span::new(
            problem.span.start - line.start,
            problem.span.end - line.start,
        );
        Document::new(origin, &page[line]).locate(problem)
    });
    Entry {
        label: None,
        claim,
        provenance: reading.provenance,
    }
}

fn lay_out<'a>(setting: &'a Setting, page: &mut String) -> Value<'a> {
    let start = page.len();
    let word = |text: &'a str, page: &mut String| {
        page.push_str(text);
        Text::new(text, page.len() - text.len())
    };
    match setting {
        Setting::Text(text) => Value::Text(word(text, page)),
        Setting::List(items) => {
            let items = enclosed(['[', ']'], items, page, lay_out);
            Value::Array(items, Span::new(start, page.len()))
        }
        Setting::Table(entries) => {
            let fields = enclosed(['{', '}'], entries, page, |(key, setting), page| {
                let key = word(key, page);
                page.push_str(" = ");
                let value = lay_out(setting, page);
                Field { key, value }
            });
            Value::Table(fields, Span::new(start, page.len()))
        }
    }
}

fn enclosed<'a, T, R>(
    [opener, closer]: [char; 2],
    items: &'a [T],
    page: &mut String,
    mut lay_out: impl FnMut(&'a T, &mut String) -> R,
) -> Vec<R> {
    page.push(opener);
    let mut placed = Vec::with_capacity(items.len());
    for item in items {
        if !placed.is_empty() {
            page.push_str(", ");
        }
        placed.push(lay_out(item, page));
    }
    page.push(closer);
    placed
}
