//! The state of turning one C or C++ declaration into the common tree.

use super::token::Token;
use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::front::tree::{Grammar, SYNTAX_ERROR, Source, Syntax, TOO_HARD};
use crate::code::items::{Items, Site};
use crate::code::syntax::Expr;

pub struct Reader<'a, 'f> {
    pub items: &'a mut Items<'f>,
    pub site: Site,
    /// Inside a function: the types and enumerators that the current statement declares in passing.
    pub locals: Option<Vec<Expr>>,
    tokens: &'a [Token],
    /// Where each token starts in the text that was parsed.
    starts: &'a [usize],
}

impl Reader<'_, '_> {
    pub fn token(&self, node: Syntax) -> &Token {
        &self.tokens[token_at(self.starts, node.offset())]
    }

    pub fn is_c(&self) -> bool {
        self.items.language == Language::C
    }
}

fn token_at(starts: &[usize], offset: usize) -> usize {
    starts
        .partition_point(|&start| start <= offset)
        .saturating_sub(1)
}

/// Parses tokens and hands the root to `read`. The error is a place and a cause.
pub fn parse<T>(
    grammar: &mut Grammar,
    items: &mut Items,
    site: Site,
    tokens: &[Token],
    read: impl FnOnce(&mut Reader, Syntax) -> T,
) -> Result<T, (Span, &'static str)> {
    let (mut text, mut starts) = (String::new(), Vec::new());
    for token in tokens {
        starts.push(text.len());
        // The grammar's idea of a number is not the compiler's, so it never sees one.
        text += match &*token.text {
            _ if token.is_number() => "0",
            _ if token.is_quoted() => "\"\"",
            "#include" | "#" => "@",
            other => other,
        };
        text.push(' ');
    }
    let locate = |start: usize, end: usize| {
        let first = tokens[token_at(&starts, start)].at;
        let last = tokens[token_at(&starts, end.saturating_sub(1))].at;
        let end = if last.file == first.file {
            last.end.max(first.end)
        } else {
            first.end
        };
        Span { end, ..first }
    };
    let tree = grammar.parse(&text).ok_or((tokens[0].at, TOO_HARD))?;
    let source = Source {
        text: &text,
        locate: &locate,
    };
    let root = Syntax::root(&tree, &source);
    if let Some(at) = root.error() {
        let lacks_text = tokens.iter().find(|token| token.is("#include"));
        let unlisted = "this file is included in mid-declaration; add it to `file`";
        return Err(lacks_text.map_or((at, SYNTAX_ERROR), |include| (include.at, unlisted)));
    }
    let mut reader = Reader {
        items,
        site,
        locals: None,
        tokens,
        starts: &starts,
    };
    Ok(read(&mut reader, root))
}
