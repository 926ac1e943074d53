//! A TOML file of one claim, or of many with shared defaults.

use super::Entry;
use super::assemble::Draft;
use super::error::{Document, Parsed, Span, printable};
use super::fields::{Fields, Key, text};
use super::labels::Labels;
use super::limits::{CLAIMS, FILE_SYMBOLS};
use super::toml::{self, Field, Section, Value};

/// The text that belongs to one `[[claim]]`.
struct Table<'a> {
    span: Span,
    fields: &'a [Field<'a>],
    definitions: Vec<&'a [Field<'a>]>,
}

pub fn read(document: &Document, content: &str) -> Parsed<Vec<Entry>> {
    let sections = toml::parse(content)?;
    let (shared, tables) = divide(&sections)?;
    let mut symbols = 0;
    if tables.is_empty() {
        let draft = Draft {
            own: &shared,
            shared: &Fields::default(),
            span: Span::default(),
        };
        return Ok(vec![Entry {
            label: None,
            source: source(&draft)?,
            claim: Ok(draft.assemble(&mut symbols)?),
        }]);
    }
    if let Some(name) = shared.get(Key::Name) {
        return name
            .key
            .span
            .fail("claims cannot share a `name`; put it under a `[[claim]]`");
    }
    if let Some(extra) = tables.get(CLAIMS) {
        return extra.span.fail(format!(
            "the file has more claims than the limit of {CLAIMS}"
        ));
    }
    let mut labels = Labels::default();
    let mut entries = Vec::with_capacity(tables.len());
    for table in &tables {
        let mut own = Fields::default();
        let is_name = |field: &&Field| Key::find(&field.key.text) == Some(Key::Name);
        let name = table
            .fields
            .iter()
            .find(is_name)
            .map(|field| text(&field.value));
        let (label, is_free) = labels.next(name.clone().and_then(Result::ok));
        let gathered = name
            .transpose()
            .and(is_free)
            .and_then(|()| table.gather(&mut own));
        let draft = Draft {
            own: &own,
            shared: &shared,
            span: table.span,
        };
        let source = source(&draft);
        let claim = gathered
            .and(source.clone())
            .and_then(|_| draft.assemble(&mut symbols));
        if symbols > FILE_SYMBOLS {
            return table.span.fail(format!(
                "with defaults and definitions written out, the file passes the limit of \
                 {FILE_SYMBOLS} symbols here; split it"
            ));
        }
        entries.push(Entry {
            label: Some(label).filter(|_| tables.len() > 1),
            source: source.unwrap_or(None),
            claim: claim.map_err(|fault| document.locate(fault)),
        });
    }
    Ok(entries)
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

fn source(draft: &Draft) -> Parsed<Option<String>> {
    let written = draft.get(Key::Source).map(|field| text(&field.value));
    Ok(written
        .transpose()?
        .map(|source| printable(source.text.trim())))
}
