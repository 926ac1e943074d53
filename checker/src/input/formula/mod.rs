//! Formulas, as typed or as pasted from Sollya, C, Rust, Python and Julia.

mod ambiguity;
mod builtin;
mod definitions;
mod number;
mod parser;
mod scope;
mod statement;
mod token;
mod value;

pub use ambiguity::{DECIMAL_COMMA, DECIMAL_COMMA_IN_LIST};
pub use builtin::exact_term;
pub use definitions::Definitions;
pub use number::{Scanner, fits_in_bits};
pub use scope::Scope;
pub use token::{Text, name_length};
pub use value::Value;

use super::error::{Parsed, Span};
use super::limits::CHARACTERS_PER_SYMBOL;
use parser::Context;
use token::Token;

/// Tokens whose names are not looked up yet.
pub enum Formula<'a> {
    One(Piece<'a>),
    /// A TOML array, with one text for each item.
    Array(Vec<Piece<'a>>, Span),
}

/// The tokens of one text.
pub struct Piece<'a> {
    tokens: Vec<Token<'a>>,
    context: Context,
    span: Span,
}

impl<'a> Piece<'a> {
    pub fn new(text: &'a Text) -> Parsed<Self> {
        let tokens = token::tokenize(text)?;
        Ok(Piece {
            context: statement::context(&tokens),
            tokens,
            span: text.span,
        })
    }
}

impl<'a> Formula<'a> {
    /// Lets `1, 2` stand for `[1, 2]`.
    pub fn with_bare_list(mut self) -> Self {
        if let Formula::One(piece) = &mut self {
            piece.context.bare_list = true;
        }
        self
    }

    fn pieces(&self) -> &[Piece<'a>] {
        match self {
            Formula::One(piece) => std::slice::from_ref(piece),
            Formula::Array(pieces, _) => pieces,
        }
    }

    /// What reading it costs, in the unit of the file's limit.
    fn symbols(&self) -> usize {
        let cost = |piece: &Piece| {
            piece.tokens.len() + (piece.span.end - piece.span.start) / CHARACTERS_PER_SYMBOL
        };
        self.pieces().iter().map(cost).sum()
    }
}
