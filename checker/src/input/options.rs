//! A claim given in separate pieces of text, as on the command line.

use super::assemble::Draft;
use super::document::Document;
use super::error::InputError;
use super::fields::{Fields, Key};
use super::formula::exact_double;
use super::span::Span;
use super::text::Text;
use super::toml::{Field, Value};
use crate::statement::Claim;

/// The options that state a claim. Each means what the key of the same name means in a file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    pub function: &'a str,
    /// An expression, or a list of coefficients in brackets or braces.
    pub approximation: &'a str,
    pub interval: &'a str,
    /// A magnitude, or a signed range in brackets.
    pub bound: Option<&'a str>,
    pub relative: bool,
    /// `binary64` or `binary32`.
    pub round: Option<&'a str>,
    pub highest_first: bool,
    /// Each holds one or more `name = formula`.
    pub define: &'a [String],
}

/// An error names the option as its file: `--function:1:5: ...`.
pub fn claim_from_options(options: &Options) -> Result<Claim, InputError> {
    let given = [
        (Key::Function, Some(options.function)),
        (Key::Approximation, Some(options.approximation)),
        (Key::Interval, Some(options.interval)),
        (Key::Bound, options.bound),
        (Key::Error, options.relative.then_some("relative")),
        (Key::Round, options.round),
        (Key::Order, options.highest_first.then_some("highest-first")),
    ];
    let given = given
        .into_iter()
        .filter_map(|(key, text)| Some((key, text?)));
    let definitions = options
        .define
        .iter()
        .map(|text| (Key::Define, text.as_str()));
    let pieces: Vec<_> = given.chain(definitions).collect();
    claim_from_pieces(&pieces, "--")
}

/// A claim about the polynomial that has exactly these coefficients, constant term first.
pub fn claim_from_numbers(
    function: &str,
    coefficients: &[f64],
    interval: &str,
    bound: &str,
) -> Result<Claim, InputError> {
    let spelling = |&value: &f64| match exact_double(value) {
        Some((true, size)) => format!("-{size}"),
        Some((false, size)) => size.to_string(),
        None => value.to_string(),
    };
    let spellings: Vec<String> = coefficients.iter().map(spelling).collect();
    let pieces = [
        (Key::Function, function),
        (Key::Coefficients, &format!("[{}]", spellings.join(", "))),
        (Key::Interval, interval),
        (Key::Bound, bound),
    ];
    claim_from_pieces(&pieces, "")
}

/// An error's file is the key of its piece, after `prefix`.
fn claim_from_pieces(pieces: &[(Key, &str)], prefix: &str) -> Result<Claim, InputError> {
    // The pieces are placed one after another, so that a mistake's place tells its piece.
    let mut start = 0;
    let place = |&(key, text): &(Key, _)| {
        let field = Field {
            key: Text::escaped(key.name().into(), Span::new(start, start)),
            value: Value::Text(Text::new(text, start)),
        };
        start = field.value.span().end + 1;
        field
    };
    let fields: Vec<Field> = pieces.iter().map(place).collect();
    let mut own = Fields::default();
    let gathered = fields.iter().try_for_each(|field| own.add(field));
    let draft = Draft {
        own: &own,
        shared: &Fields::default(),
        span: Span::default(),
    };
    gathered
        .and_then(|()| draft.assemble(&mut 0))
        .map_err(|mut mistake| {
            let index =
                fields.partition_point(|field| field.key.span.start <= mistake.span.start) - 1;
            let ((key, text), start) = (pieces[index], fields[index].key.span.start);
            mistake.span = Span::new(mistake.span.start - start, mistake.span.end - start);
            Document::new(&format!("{prefix}{}", key.name()), text).locate(mistake)
        })
}
