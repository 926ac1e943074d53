//! A TOML file of one claim, or of many with shared defaults.

use std::path::Path;

use super::assemble::assemble;
use super::draft::Draft;
use super::entries::{Entries, Reading};
use super::fields::{Fields, Key, text};
use super::source::Notes;
use super::span::{Parsed, Span};
use super::text::{Text, name_length};
use super::toml::{self, Field, Section, Value};

/// The text that belongs to one `[[claim]]`.
struct Table<'a> {
    span: Span,
    fields: &'a [Field<'a>],
    definitions: Vec<&'a [Field<'a>]>,
}

/// Whether the first line that is no comment starts a header or one of a claim's keys.
pub fn starts_like_one(content: &str) -> bool {
    let mut rest = content.trim_start();
    while rest.starts_with('#') {
        rest = rest
            .split_once('\n')
            .map_or("", |(_, later)| later.trim_start());
    }
    let (word, after) = rest.split_at(name_length(rest));
    let is_record = after
        .trim_start()
        .trim_start_matches('=')
        .trim_start()
        .starts_with("<|");
    rest.is_empty() || rest.starts_with(['[', '"', '\'']) || Key::find(word).is_some() && !is_record
}

pub fn read(content: &str, folder: &Path, entries: &mut Entries) -> Parsed<()> {
    let sections = with_tables_as_keys(toml::parse(content)?);
    let (shared, tables) = divide(&sections)?;
    if tables.is_empty() {
        let draft = Draft {
            own: &shared,
            shared: &Fields::default(),
            span: Span::default(),
            folder,
        };
        return entries.add(reading(&draft, Ok(())));
    }
    if let Some(name) = shared.get(Key::Name) {
        return name
            .key
            .span
            .fail("claims cannot share a `name`; put it under a `[[claim]]`");
    }
    for table in &tables {
        let mut own = Fields::default();
        let gathered = table.gather(&mut own);
        // Looked up apart from the other keys, so that a claim with an error keeps its name.
        let is_name = |field: &&Field| Key::find(&field.key.text) == Some(Key::Name);
        let name = table
            .fields
            .iter()
            .find(is_name)
            .map(|field| text(&field.value))
            .transpose();
        let draft = Draft {
            own: &own,
            shared: &shared,
            span: table.span,
            folder,
        };
        entries.add(Reading {
            name: name.clone().unwrap_or(None),
            ..reading(&draft, name.and(gathered))
        })?;
    }
    Ok(())
}

pub fn reading<'a>(draft: &Draft, gathered: Parsed<()>) -> Reading<'a> {
    let mut notes = Notes::default();
    let claim = gathered
        .and_then(|()| source(draft).map(|source| notes.provenance.source = source))
        .and_then(|()| assemble(draft, &mut notes));
    Reading {
        span: draft.span,
        name: None,
        claim,
        provenance: notes.provenance,
        symbols: notes.symbols,
    }
}

impl<'a> Table<'a> {
    fn new(span: Span, fields: &'a [Field<'a>]) -> Self {
        Table {
            span,
            fields,
            definitions: Vec::new(),
        }
    }

    fn gather(&self, own: &mut Fields<'a>) -> Parsed<()> {
        self.fields.iter().try_for_each(|field| own.add(field))?;
        self.definitions
            .iter()
            .try_for_each(|fields| own.define_each(fields))
    }
}

/// Turns `[code]`, `[claim.code.with]` and their like into keys of the section that they belong to.
fn with_tables_as_keys(all: Vec<Section>) -> Vec<Section> {
    let is = |word: Option<&Text>, key| word.is_some_and(|word| Key::find(&word.text) == Some(key));
    let (mut sections, mut claim): (Vec<Section>, _) = (Vec::new(), None);
    for Section {
        mut header,
        mut fields,
    } in all
    {
        let start = usize::from(is(header.first(), Key::Claim));
        let is_table = is(header.get(start), Key::Code) || is(header.get(start), Key::Coefficients);
        let Some(owner) = [Some(0), claim][start].filter(|_| is_table) else {
            claim = (header.len() == 1 && start == 1)
                .then_some(sections.len())
                .or(claim);
            sections.push(Section { header, fields });
            continue;
        };
        for key in header.drain(start..).rev() {
            let value = Value::Table(fields, key.span);
            fields = vec![Field { key, value }];
        }
        sections[owner].fields.append(&mut fields);
    }
    sections
}

/// Sorts a file's sections into what is shared and what belongs to one claim.
fn divide<'a>(sections: &'a [Section<'a>]) -> Parsed<(Fields<'a>, Vec<Table<'a>>)> {
    let (mut shared, mut tables) = (Fields::default(), Vec::new());
    for Section { header, fields } in sections {
        let keys: Vec<Key> = header.iter().map(Key::of).collect::<Parsed<_>>()?;
        match (&keys[..], tables.last_mut()) {
            ([], _) => {
                for field in fields {
                    match Key::of(&field.key)? {
                        Key::Claim => tables.extend(inline_tables(&field.value)?),
                        _ => shared.add(field)?,
                    }
                }
            }
            ([Key::Define], _) => shared.define_each(fields)?,
            ([Key::Claim], _) => tables.push(Table::new(header[0].span, fields)),
            ([Key::Claim, Key::Define], Some(table)) => table.definitions.push(fields),
            _ => {
                return header[0].span.fail(
                    "the headers are `[define]`, `[[claim]]` and, after that, `[claim.define]`",
                );
            }
        }
    }
    Ok((shared, tables))
}

/// The tables of `claim = [{ ... }, { ... }]`.
fn inline_tables<'a>(value: &'a Value<'a>) -> Parsed<Vec<Table<'a>>> {
    let expected =
        "`claim` takes an array of one or more tables; or start each claim with `[[claim]]`";
    let table = |item: &'a Value<'a>| match item {
        Value::Table(fields, span) => Ok(Table::new(*span, fields)),
        _ => item.span().fail(expected),
    };
    match value {
        Value::Array(items, _) if !items.is_empty() => items.iter().map(table).collect(),
        _ => value.span().fail(expected),
    }
}

/// The source is free text, and no part of the claim.
fn source(draft: &Draft) -> Parsed<Option<String>> {
    let written = draft.get(Key::Source).map(|field| text(&field.value));
    Ok(written.transpose()?.map(|written| written.text.to_string()))
}
