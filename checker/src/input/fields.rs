//! The keys of one claim, or those that the claims of a file share.

use super::formula::{Definitions, Formula};
use super::span::{Mistake, Parsed};
use super::text::{Text, name_length};
use super::wording::{quoted, suggestion};

use super::toml::{Field, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Function,
    Coefficients,
    Approximation,
    Code,
    Interval,
    Error,
    Bound,
    Round,
    Order,
    Argument,
    Basis,
    Arithmetic,
    Input,
    Output,
    Fma,
    Variable,
    Source,
    Name,
    Define,
    Claim,
}

/// Every key with its name, in the order of the variants.
const KEYS: [(Key, &str); 20] = [
    (Key::Function, "function"),
    (Key::Coefficients, "coefficients"),
    (Key::Approximation, "approximation"),
    (Key::Code, "code"),
    (Key::Interval, "interval"),
    (Key::Error, "error"),
    (Key::Bound, "bound"),
    (Key::Round, "round"),
    (Key::Order, "order"),
    (Key::Argument, "argument"),
    (Key::Basis, "basis"),
    (Key::Arithmetic, "arithmetic"),
    (Key::Input, "input"),
    (Key::Output, "output"),
    (Key::Fma, "fma"),
    (Key::Variable, "variable"),
    (Key::Source, "source"),
    (Key::Name, "name"),
    (Key::Define, "define"),
    (Key::Claim, "claim"),
];

impl Key {
    pub fn all() -> impl Iterator<Item = Key> {
        KEYS.into_iter().map(|(key, _)| key)
    }

    pub fn name(self) -> &'static str {
        KEYS[self as usize].1
    }

    pub fn find(word: &str) -> Option<Key> {
        let mut keys = KEYS.iter();
        keys.find(|(_, name)| name.eq_ignore_ascii_case(word.trim()))
            .map(|(key, _)| *key)
    }

    fn is_free_for(self, value: &Value) -> bool {
        let is_word =
            |word: &str| word.len() > 2 && name_length(&word.replace('-', "_")) == word.len();
        self == Key::Code && !matches!(value, Value::Table(..))
            || matches!(
                self,
                Key::Basis | Key::Arithmetic | Key::Input | Key::Output | Key::Fma
            ) && !text(value).is_ok_and(|written| is_word(written.text.trim()))
    }

    pub fn of(word: &Text) -> Parsed<Key> {
        Key::find(&word.text).ok_or_else(|| unknown_key(word))
    }
}

fn unknown_key(word: &Text) -> Mistake {
    let meant = match word.text.to_lowercase().as_str() {
        "f" | "func" | "fn" | "transc" | "target" => "function",
        "coeffs" | "coefs" | "coeff" | "poly" | "polynomial" => "coefficients",
        "p" | "approx" => "approximation",
        "i" | "iv" | "range" | "domain" => "interval",
        "eps" | "epsilon" | "tolerance" | "max_error" | "error_bound" => "bound",
        "relative" | "absolute" | "error_type" => "error",
        "rounding" => "round",
        "intervals" => "interval",
        "definitions" | "defs" | "let" | "where" | "constants" => "define",
        "highest_first" | "highest-first" | "descending" | "reverse" => "order",
        "comment" | "description" | "note" | "title" => "source",
        _ => &word.text,
    };
    let mut hint = suggestion(meant, KEYS.map(|(_, name)| name));
    if hint.is_empty() {
        let names = KEYS.map(|(_, name)| name).join(", ");
        hint = format!("; a named formula goes under `[define]`, and the keys are {names}");
    }
    word.span
        .mistake(format!("unknown key {}{hint}", quoted(&word.text)))
}

#[derive(Default)]
pub struct Fields<'a> {
    given: [Option<&'a Field<'a>>; KEYS.len()],
    /// The later parts of a table that is given by dotted keys or headers, as in `code.file`.
    pub more_of_table: Vec<&'a Field<'a>>,
    pub definitions: Definitions<'a>,
}

impl<'a> Fields<'a> {
    pub fn get(&self, key: Key) -> Option<&'a Field<'a>> {
        self.given[key as usize]
    }

    pub fn add(&mut self, field: &'a Field<'a>) -> Parsed<()> {
        let span = field.key.span;
        let is_table = |field: &Field| matches!(field.value, Value::Table(..));
        match Key::of(&field.key)? {
            Key::Define => self.define(&field.value),
            Key::Claim => span.fail("a claim cannot hold claims; start each with `[[claim]]`"),
            key @ (Key::Code | Key::Coefficients) if self.get(key).is_some_and(is_table) && is_table(field) => {
    self.more_of_table.push(field);
    Ok(())
 }
 Key::Coefficients | Key::Approximation | Key::Code if self.approximation().is_some() => span.fail(
                "the approximation is given twice: keep one `coefficients`, `approximation` or `code`",
            ),
            key => match self.given[key as usize].replace(field) {
                Some(_) => span.fail(format!("`{}` is given twice", key.name())),
                None => Ok(()),
            },
        }
    }

    pub fn approximation(&self) -> Option<&'a Field<'a>> {
        [Key::Coefficients, Key::Approximation, Key::Code]
            .into_iter()
            .find_map(|key| self.get(key))
    }

    fn define(&mut self, value: &'a Value<'a>) -> Parsed<()> {
        match value {
            Value::Text(text) => self.definitions.add_statements(text),
            Value::Array(items, _) => items.iter().try_for_each(|item| self.define(item)),
            Value::Table(fields, _) => self.define_each(fields),
        }
    }

    pub fn define_each(&mut self, fields: &'a [Field<'a>]) -> Parsed<()> {
        for Field { key, value } in fields {
            // TOML puts every later key under the header, which is easily forgotten.
            // The keys that release 0.1.0 lacked stay free for a formula, such as `input = "x/2"`.
            if Key::find(&key.text).is_some_and(|known| !known.is_free_for(value)) {
                let cause = "is a key of the claim, not a definition; move it above `[define]`";
                return key.span.fail(format!("{} {cause}", quoted(&key.text)));
            }
            self.definitions.add(key, formula(value)?)?;
        }
        Ok(())
    }
}

pub fn text<'a>(value: &'a Value<'a>) -> Parsed<&'a Text<'a>> {
    match value {
        Value::Text(text) => Ok(text),
        Value::Array(_, span) => span.fail("expected one value here, not an array"),
        Value::Table(_, span) => span.fail("expected a value here, not a table"),
    }
}

pub fn formula<'a>(value: &'a Value<'a>) -> Parsed<Formula<'a>> {
    match value {
        Value::Array(items, span) => Formula::array(items.iter().map(formula_text), *span),
        _ => Formula::new(formula_text(value)?),
    }
}

/// Refuses a value that TOML reads in one way and a formula in another.
fn formula_text<'a>(value: &'a Value<'a>) -> Parsed<&'a Text<'a>> {
    let written = text(value)?;
    let start = written.text.trim().chars().take(10);
    let shape: String = start
        .map(|it| if it.is_ascii_digit() { '0' } else { it })
        .collect();
    if shape == "0000-00-00" || written.unquoted && shape.starts_with("00:00") {
        return written.span.fail("this is a date or a time, not a number");
    }
    let is_bits = |bits: &str| bits.bytes().all(|bit| b"+-01.".contains(&bit));
    if written.unquoted && written.text.strip_suffix("_2").is_some_and(is_bits) {
        return written.span.fail(format!(
            "{} is ambiguous: decimal in TOML, binary in Sollya; drop the `_`, or put it in quotes \
             for binary",
            quoted(&written.text)
        ));
    }
    Ok(written)
}

/// The meaning of a key that takes one of a few words. The first word of each choice is its name.
pub fn choice<T: Copy>(field: &Field, choices: &[(T, &[&str])]) -> Parsed<T> {
    let written = text(&field.value)?;
    let word = written.text.trim_matches([' ', '\t', '“', '”', '‘', '’']);
    let spelt = |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    if let Some((meaning, _)) = choices.iter().find(|(_, words)| spelt(words)) {
        return Ok(*meaning);
    }
    let names = choices.iter().map(|(_, words)| words[0]);
    let listed: Vec<String> = names.clone().map(quoted).collect();
    written.span.fail(format!(
        "{} must be {}, not {}{}",
        quoted(&field.key.text),
        listed.join(" or "),
        quoted(word),
        suggestion(word, names)
    ))
}
