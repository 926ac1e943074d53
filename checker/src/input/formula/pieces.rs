//! A formula as tokens: one text, or one for each item of a TOML array.

use super::ambiguity::Separators;
use super::context::{Context, Role};
use super::dialect::Dialect;
use super::lexer;
use super::signs::Signs;
use super::suffix::{self, Suffix};
use super::token::{Kind, Token};
use crate::input::graph::check_degree;
use crate::input::limits::CHARACTERS_PER_SYMBOL;
use crate::input::span::{Parsed, Span};
use crate::input::text::Text;
use crate::statement::{Format, Function};

/// Tokens whose names are not looked up yet.
pub enum Formula<'a> {
    One(Piece<'a>),
    /// A TOML array, with one text for each item.
    Array(Vec<Piece<'a>>, Span),
}

/// The tokens of one text.
pub struct Piece<'a> {
    pub tokens: Vec<Token<'a>>,
    pub context: Context,
    pub span: Span,
}

impl<'a> Piece<'a> {
    fn new(text: &'a Text) -> Parsed<Self> {
        let tokens = lexer::tokenize(text)?;
        Ok(Piece {
            context: Context::of(&tokens),
            tokens,
            span: text.span,
        })
    }
}

impl<'a> Formula<'a> {
    pub fn new(text: &'a Text) -> Parsed<Self> {
        Ok(Formula::One(Piece::new(text)?))
    }

    pub fn array(
        items: impl ExactSizeIterator<Item = Parsed<&'a Text<'a>>>,
        span: Span,
    ) -> Parsed<Self> {
        check_degree(items.len(), span)?;
        let mut pieces: Vec<Piece> = Vec::with_capacity(items.len());
        let (mut separators, mut count) = (Separators::default(), 0);
        for item in items {
            let item = item?;
            let mut piece = Piece::new(item)?;
            piece.context.unquoted_item = item.unquoted;
            count += piece.tokens.len();
            lexer::check_count(count, span)?;
            let before = pieces.last().and_then(|before| before.tokens.last());
            if let (Some(before), Some(after)) = (before, piece.tokens.first()) {
                separators.note_gap(before, after);
            }
            pieces.push(piece);
        }
        separators.check_list(pieces.iter().flat_map(|piece| &piece.tokens))?;
        // One suffix may give all numbers their type. A formula in quotes stands for itself.
        let dialect = joined_dialect(&pieces);
        for piece in &mut pieces {
            if piece.context.unquoted_item || piece.tokens.len() <= 2 {
                piece.context.dialect = dialect;
            }
        }
        Ok(Formula::Array(pieces, span))
    }

    /// Lets `1, 2` stand for `[1, 2]`.
    fn with_bare_list(mut self, is_allowed: bool) -> Self {
        if let Formula::One(piece) = &mut self {
            piece.context.bare_list = is_allowed;
        }
        self
    }

    pub fn of_approximation(mut self, is_list: bool) -> Self {
        for piece in self.pieces_mut() {
            piece.context.dialect = piece.context.dialect.of_approximation();
        }
        self.with_bare_list(is_list)
    }

    pub fn of_interval(mut self) -> Self {
        for piece in self.pieces_mut() {
            piece.context.role = Role::Interval;
        }
        self.with_bare_list(true)
    }

    /// Takes off the unit. `has_name` tells the claim's own names.
    pub fn of_bound(mut self, has_name: impl Fn(&str) -> bool) -> Parsed<(Self, Option<Suffix>)> {
        let mut units = Vec::new();
        for piece in self.pieces_mut() {
            piece.context.role = Role::Bound;
            let unit = suffix::take(&mut piece.tokens, &has_name)?;
            let is_bare_zero = unit.is_none() && piece.tokens.iter().map(|it| it.text).eq(["0"]);
            if !is_bare_zero {
                units.push(unit);
            }
            if units.first() != units.last() {
                return piece.span.fail("both ends of a range need the same unit");
            }
        }
        Ok((self, units.pop().flatten()))
    }

    /// Whether it is code with a floating-point type that is not this one.
    pub fn declares_other_than(&self, format: Format) -> bool {
        let others = Signs::BINARY32.when(format != Format::Binary32)
            | Signs::BINARY64.when(format != Format::Binary64);
        let dialect = self.dialect();
        let is_bare = |token: &Token| matches!(&token.kind, Kind::Number(number) if !number.integer && number.rounding.is_none());
        let mut tokens = self.pieces().iter().flat_map(|piece| &piece.tokens);
        // A cast to binary64 makes the operations around it binary64 too, and in C so does `0.5`.
        let has_double =
            dialect.shows(Signs::BINARY64) || dialect.shows(Signs::C) && tokens.any(is_bare);
        let widens = format != Format::Binary64 && has_double;
        // An operation between a cast to binary32 and another such value is in binary32.
        let all = || self.pieces().iter().flat_map(|piece| &piece.tokens);
        let casts = all()
            .filter(|token| ["float", "f32", "Float32", "float32"].contains(&token.text))
            .count();
        let suffixes = all().filter(|token| matches!(&token.kind, Kind::Number(number) if number.rounding == Some(Function::Single)));
        let narrows = format == Format::Binary64 && casts > 0 && casts + suffixes.count() > 1;
        // `sqrtf` and `fmaf` round to binary32, whatever is around them.
        let fixes_types = dialect.shows(Signs::DECLARATION | Signs::TYPED_NAME);
        fixes_types && dialect.shows(others) || dialect.is_typed() && (widens || narrows)
    }

    fn pieces_mut(&mut self) -> &mut [Piece<'a>] {
        match self {
            Formula::One(piece) => std::slice::from_mut(piece),
            Formula::Array(pieces, _) => pieces,
        }
    }

    pub fn dialect(&self) -> Dialect {
        joined_dialect(self.pieces())
    }

    pub fn pieces(&self) -> &[Piece<'a>] {
        match self {
            Formula::One(piece) => std::slice::from_ref(piece),
            Formula::Array(pieces, _) => pieces,
        }
    }

    /// What reading it costs, in the unit of the file's limit.
    pub fn symbols(&self) -> usize {
        let cost = |piece: &Piece| {
            piece.tokens.len() + (piece.span.end - piece.span.start) / CHARACTERS_PER_SYMBOL
        };
        self.pieces().iter().map(cost).sum()
    }
}

fn joined_dialect(pieces: &[Piece]) -> Dialect {
    let dialects = pieces.iter().map(|piece| piece.context.dialect);
    dialects.fold(Dialect::default(), Dialect::joined)
}
