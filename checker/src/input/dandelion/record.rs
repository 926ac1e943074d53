//! Certificates, `<| transc := ...; poly := [...]; eps := ...; iv := [...] |>`, wherever they
//! stand in a file.

use super::parts::{Parts, Placed};
use super::term::Reader;
use super::words::Words;
use crate::input::entries::{Entries, Reading};
use crate::input::graph::Node;
use crate::input::span::{Parsed, Span};
use crate::input::text::{Text, name_length};
use crate::input::wording::{quoted, suggestion};
use crate::statement::Claim;

#[derive(Clone, Copy)]
enum Field {
    Function,
    Polynomial,
    Bound,
    Interval,
    /// The order of the Taylor series, which is found here and not given.
    Order,
    /// Points where the error peaks, also a hint.
    Extrema,
}

/// Each field under Dandelion's name for it, then under the paper's.
const FIELDS: [(Field, &[&str]); 6] = [
    (Field::Function, &["transc", "f"]),
    (Field::Polynomial, &["poly", "p"]),
    (Field::Bound, &["eps", "ε", "ϵ", "𝜀", "epsilon"]),
    (Field::Interval, &["iv", "I"]),
    (Field::Order, &["n"]),
    (Field::Extrema, &["omega"]),
];

/// Adds each record of the text, named after the constant that it defines.
pub fn read(text: &str, entries: &mut Entries) -> Parsed<()> {
    let mut words = Words::new(text)?;
    let (mut name, mut found) = (None, false);
    while !words.peek().is_empty() {
        let (word, span) = (words.peek(), words.span());
        words.skip()?;
        if word == "<|" {
            let mut reader = Reader::new(&mut words);
            let claim = certificate(&mut reader, span);
            let symbols = reader.graph.symbols();
            entries.add(Reading {
                provenance: Default::default(),
                span,
                name: name.take().as_ref(),
                claim,
                symbols,
            })?;
            found = true;
        } else if word != "=" {
            let is_defined = words.peek() == "=" && name_length(word) > 0;
            // Generated scripts use one name many times; the later records go by their number.
            name = Some(Text::new(word, span.start))
                .filter(|name| is_defined && entries.is_free(name));
        }
    }
    match found {
        true => Ok(()),
        false => Span::default()
            .fail("the only `<|` is in a comment or a string, so there is no certificate"),
    }
}

fn certificate(reader: &mut Reader, opener: Span) -> Parsed<Claim> {
    let mut given: [Option<Vec<Placed>>; FIELDS.len()] = Default::default();
    while !reader.words.accept("|>")? {
        let (field, span) = field_name(reader)?;
        reader.words.expect(":=")?;
        if given[field as usize]
            .replace(field_value(reader, field)?)
            .is_some()
        {
            return span.fail("this field is given twice");
        }
        if !reader.words.accept(";")? && reader.words.peek() != "|>" {
            return Err(reader.words.unexpected("`;` or `|>`"));
        }
    }
    let required = |field: Field| {
        let name = FIELDS[field as usize].1[0];
        let missing = || opener.mistake(format!("the certificate has no field `{name}`"));
        given[field as usize].as_deref().ok_or_else(missing)
    };
    let parts = Parts {
        function: required(Field::Function)?[0],
        approximation: required(Field::Polynomial)?[0],
        interval: required(Field::Interval).map(|ends| [ends[0], ends[1]])?,
        bound: required(Field::Bound).ok().map(|bound| bound[0]),
    };
    parts.write_out(&mut reader.graph)
}

fn field_name(reader: &mut Reader) -> Parsed<(Field, Span)> {
    let word = reader.words.peek();
    if name_length(word) == 0 {
        return Err(reader.words.unexpected("a field or `|>`"));
    }
    let span = reader.words.take()?.1;
    let spelt = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    match FIELDS.iter().find(|(_, names)| spelt(names)) {
        Some((field, _)) => Ok((*field, span)),
        None => span.fail(format!(
            "unknown field {}: a certificate has `transc`, `poly`, `eps` and `iv`{}",
            quoted(word),
            suggestion(word, FIELDS.map(|(_, names)| names[0]))
        )),
    }
}

fn field_value(reader: &mut Reader, field: Field) -> Parsed<Vec<Placed>> {
    let start = reader.words.span();
    let nodes = match field {
        Field::Function => vec![reader.function()?],
        Field::Polynomial => {
            let (coefficients, x) = (reader.coefficients()?, reader.graph.variable(start));
            vec![reader.graph.horner(&coefficients, x, start)?]
        }
        Field::Bound | Field::Order => vec![reader.real()?],
        Field::Interval => interval(reader)?.into(),
        Field::Extrema => reader.coefficients()?,
    };
    let span = reader.words.since(start);
    Ok(nodes.into_iter().map(|node| (node, span)).collect())
}

/// `[("x", (low, high))]`. Pairs group to the right, so the inner parentheses may be missing.
fn interval(reader: &mut Reader) -> Parsed<[Node; 2]> {
    reader.words.expect("[")?;
    reader.words.expect("(")?;
    reader.variable()?;
    reader.words.expect(",")?;
    let before_ends = reader.words.clone();
    let ends = two_ends(reader, true).or_else(|mistake| {
        *reader.words = before_ends;
        two_ends(reader, false).map_err(|other| {
            if other.span.start > mistake.span.start {
                other
            } else {
                mistake
            }
        })
    })?;
    reader.words.expect(")")?;
    if reader.words.accept(";")? && reader.words.peek() == "(" {
        return reader
            .words
            .span()
            .fail("a claim has one variable, and so one interval");
    }
    reader.words.expect("]")?;
    Ok(ends)
}

fn two_ends(reader: &mut Reader, parenthesised: bool) -> Parsed<[Node; 2]> {
    if parenthesised {
        reader.words.expect("(")?;
    }
    let low = reader.real()?;
    reader.words.expect(",")?;
    let high = reader.real()?;
    if parenthesised {
        reader.words.expect(")")?;
    }
    Ok([low, high])
}
