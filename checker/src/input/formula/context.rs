//! What a parser knows of a text as a whole.

use super::dialect::Dialect;
use super::signs::Signs;
use super::token::{Kind, Token};

/// What is known about the text around the tokens.
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// A list may stand without brackets.
    pub bare_list: bool,
    /// The text is an item of a TOML array, without quotes.
    pub unquoted_item: bool,
    pub role: Role,
    pub dialect: Dialect,
    /// The text has an index 0 or another language's signs, so it is not Julia's.
    pub counts_from_zero: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Role {
    #[default]
    Formula,
    Interval,
    Bound,
}

impl Context {
    pub fn of(tokens: &[Token]) -> Context {
        let is_index_zero = |four: &[Token]| {
            four[0].kind == Kind::Name && four[1..].iter().map(|it| it.text).eq(["[", "0", "]"])
        };
        let dialect = Dialect::of(tokens);
        Context {
            dialect,
            counts_from_zero: dialect.shows(Signs::C | Signs::RUST | Signs::PYTHON)
                || tokens.windows(4).any(is_index_zero),
            ..Context::default()
        }
    }
}
