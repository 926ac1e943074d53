//! The left side of `=`, and what its type does to a constant.

use super::number::fits_in_bits;
use super::signs::Signs;
use super::token::{Kind, Token};
use super::typing::{Typing, format_of};
use super::value::{Scalar, Type, Value};
use crate::input::span::{Parsed, Span};
use crate::input::wording::quoted;
use crate::statement::{Function, Literal};

/// The floating-point type in a declaration.
#[derive(Clone, Copy, PartialEq)]
pub enum Declared {
    Double,
    /// Rust's and Julia's, whose literals round once.
    Single,
    /// C's, whose literals without a suffix are doubles first.
    Float,
}

impl Declared {
    fn named(word: &str) -> Option<Declared> {
        match word.rsplit(':').next()? {
            "double" | "double_t" | "f64" | "Float64" | "float64_t" => Some(Declared::Double),
            "f32" | "Float32" => Some(Declared::Single),
            "float" | "float_t" | "float32_t" => Some(Declared::Float),
            _ => None,
        }
    }

    pub fn of(ty: Type) -> Option<Declared> {
        match ty {
            Type::DOUBLE => Some(Declared::Double),
            Type::SINGLE => Some(Declared::Single),
            _ => None,
        }
    }

    fn format(self) -> Function {
        match self {
            Declared::Double => Function::Double,
            Declared::Single | Declared::Float => Function::Single,
        }
    }

    /// A constant rounded to this type, without the roundings that cannot change it.
    fn store(self, typing: &mut Typing, scalar: Scalar) -> Parsed<Scalar> {
        let format = self.format();
        if !typing.is_constant(scalar) {
            return typing.cast(scalar, format);
        }
        let mut node = typing.before_conversion(scalar, format)?;
        let graph = &mut *typing.graph;
        node = graph.without_idle_roundings(format_of(format), node, scalar.span);
        let size = graph.without_sign(node);
        let is_short = |literal: &_| is_moderate(literal) && fits_in_bits(literal, 24);
        let unchanged = graph.is_call(Function::Single, size)
            || graph.as_literal(size).is_some_and(is_short)
            || graph.is_call(format, size);
        if !unchanged {
            let was_double = scalar.ty == Type::DOUBLE || !graph.suffers_double_rounding(node);
            if self == Declared::Float && was_double {
                node = graph.call(Function::Double, node);
            }
            node = graph.call(format, node);
        }
        Ok(Scalar::new(node, Type::Float(format), scalar.span))
    }
}

/// Far from overflow and underflow in binary32.
fn is_moderate(literal: &Literal) -> bool {
    literal.exponent.abs() + literal.point as i32 <= 12 && literal.digits < u64::MAX.into()
}

#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub name: &'a str,
    pub span: Span,
    pub declared: Option<Declared>,
    /// It has a type or a word such as `let`, and so is a new variable.
    pub is_new: bool,
    /// The number in `c[8]` or `[f64; 8]`.
    pub length: Option<usize>,
    pub is_array: bool,
}

const KEYWORDS: [&str; 11] = [
    "static",
    "const",
    "constexpr",
    "volatile",
    "auto",
    "let",
    "mut",
    "pub",
    "local",
    "global",
    "inline",
];

impl<'a> Target<'a> {
    pub fn plain(name: &'a str, span: Span) -> Self {
        Target {
            name,
            span,
            declared: None,
            is_new: false,
            length: None,
            is_array: false,
        }
    }

    /// Reads `static const double c[8]`, `const C: [f64; 8]`, `p(x)` or a plain name.
    pub fn read(tokens: &[Token<'a>], equals: Span, inherited: Option<Declared>) -> Parsed<Self> {
        let word_count = tokens
            .iter()
            .take_while(|token| token.kind == Kind::Name)
            .count();
        let (words, rest) = tokens.split_at(word_count);
        let Some((name, specifiers)) = words.split_last() else {
            return equals.fail("expected a name before `=`");
        };
        let is_stray = |token: &&Token| matches!(token.kind, Kind::Operator(_) | Kind::Dot);
        if let Some(stray) = rest.iter().find(is_stray) {
            return stray
                .span
                .to(equals)
                .fail("only a name can stand before `=`; write the operation on its right");
        }
        if !is_complete(rest) || name.text.contains("::") || KEYWORDS.contains(&name.text) {
            return name.span.to(equals).fail(
                "this declaration is not understood; keep only its type and name, as in `double \
                 c[]`",
            );
        }
        let is_annotated = rest.first().is_some_and(|first| first.kind == Kind::Colon);
        let annotation = rest
            .iter()
            .find(|token| is_annotated && token.kind == Kind::Name);
        let mut declared = inherited;
        let types = specifiers.iter().chain(annotation);
        for word in types.filter(|word| !KEYWORDS.contains(&word.text)) {
            declared = match Declared::named(word.text) {
                // Python's `float` is a double.
                Some(Declared::Float) if is_annotated => Some(Declared::Double),
                Some(known) => Some(known),
                None => {
                    return word.span.fail(format!(
                        "the type {} is neither binary32 nor binary64; write the numbers that the \
                         compiler stores in it",
                        quoted(word.text)
                    ));
                }
            };
        }
        Ok(Target {
            declared,
            is_new: declared.is_some() || !specifiers.is_empty(),
            length: rest
                .windows(2)
                .find(|pair| pair[1].text == "]")
                .and_then(|pair| pair[0].text.parse().ok()),
            is_array: rest.iter().any(|token| token.kind == Kind::Open(']')),
            ..Target::plain(name.text, name.span)
        })
    }

    /// The value as the variable holds it: constants are rounded to the declared type.
    pub fn store(&self, typing: &mut Typing, value: &Value) -> Parsed<Value> {
        let count = value.as_list().map(|list| list.items.len());
        if self.is_array && count.is_none() {
            return self
                .span
                .fail("an array takes a whole list, as in `c[] = {1, 2}`");
        }
        if let (Some(length), Some(count)) = (self.length, count)
            && length != count
        {
            return self.span.fail(format!(
                "{} is declared with {length} items, but has {count}",
                quoted(self.name)
            ));
        }
        let dialect = typing.dialect;
        let stored = match self.declared {
            Some(declared) => value.map(|item| declared.store(typing, item))?,
            // The variable was declared elsewhere, perhaps as a float.
            None if !self.is_new && dialect.shows(Signs::C) && dialect.shows(Signs::BINARY32) => {
                value.map(|item| match item.ty {
                    Type::DOUBLE if typing.is_constant(item) => {
                        typing.settled(Scalar::unrounded(item.node, Type::Unknown, item.span))
                    }
                    _ => typing.settled(item),
                })?
            }
            None => typing.settled_value(value)?,
        };
        Ok(match self.is_array {
            true => Value::list(stored.scalars().to_vec(), true, stored.span),
            false => stored,
        })
    }
}

/// Whether what follows the name is nothing, a type after a colon, or brackets.
fn is_complete(rest: &[Token]) -> bool {
    // In `alignas(16) double c[]` the type would go unseen.
    let is_hidden_type =
        |pair: &[Token]| Declared::named(pair[0].text).is_some() && pair[1].kind == Kind::Name;
    let has_shape = match rest {
        [] => true,
        [first, _, ..] if first.kind == Kind::Colon => true,
        [first, .., last] => matches!((&first.kind, &last.kind), (Kind::Open(_), Kind::Close(_))),
        [_] => false,
    };
    has_shape && !rest.windows(2).any(is_hidden_type)
}
