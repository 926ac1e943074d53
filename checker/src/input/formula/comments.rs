//! Passes over spaces and comments, and refuses what only looks like a comment.

use std::collections::HashSet;

use super::signs::Signs;
use super::token::Token;
use crate::input::directives::{self, Hash, has_prose, needs_preprocessor};
use crate::input::span::{Parsed, Span};
use crate::input::text::Text;

pub const SLASHES: &str = "`//` is ambiguous here: a comment in C, a division in Python and Julia; \
                           write a comment as `/* ... */`, and a rounded quotient as its value";

pub struct Comments<'a> {
    source: &'a Text<'a>,
    at: usize,
    line_end: usize,
    signs: Signs,
    /// The words after `# define`, which are harmless unless the formula has them too.
    maybe_defined: Vec<(&'a str, Span)>,
}

impl<'a> Comments<'a> {
    pub fn new(source: &'a Text<'a>) -> Self {
        Comments {
            source,
            at: 0,
            line_end: 0,
            signs: Signs::NONE,
            maybe_defined: Vec::new(),
        }
    }

    /// Where the next token starts. `last` is the one that ends at `start`.
    pub fn skip(
        &mut self,
        start: usize,
        mut last: Option<&mut Token>,
        in_list: bool,
    ) -> Parsed<usize> {
        self.at = start;
        loop {
            let rest = self.rest().trim_start();
            self.at = self.source.text.len() - rest.len();
            // Found once for each line, which may hold any number of attributes.
            if self.line_end <= self.at {
                self.line_end = self.at + rest.lines().next().map_or(0, str::len);
            }
            let line = &rest[..self.line_end - self.at];
            let is_ratio = || {
                self.at == start
                    && last.as_ref().is_some_and(|last| last.is_integer())
                    && rest[2..].starts_with(|first: char| first.is_ascii_digit())
            };
            self.at += match rest.as_bytes() {
                [b'\\', b'\n' | b'\r', ..] => 1,
                [b'/', b'*', ..] => self.block("*/")?,
                [b'#', b'=', ..] => self.block("=#")?,
                [b'#', ..] => self.hash(line, in_list)?,
                [b'/', b'/', ..] if !is_ratio() => {
                    self.slashes(line, last.as_deref_mut(), in_list)?
                }
                _ => return Ok(self.at),
            };
        }
    }

    pub fn finish(self, tokens: &mut [Token]) -> Parsed<()> {
        if let Some(first) = tokens.first_mut() {
            first.signs |= self.signs;
        }
        if self.maybe_defined.is_empty() {
            return Ok(());
        }
        let words: HashSet<&str> = tokens.iter().map(|it| it.text).collect();
        match self.maybe_defined.iter().find(|it| words.contains(it.0)) {
            Some((_, span)) => span.fail(needs_preprocessor("define")),
            None => Ok(()),
        }
    }

    fn rest(&self) -> &'a str {
        &self.source.text[self.at..]
    }

    fn next(&self, length: usize) -> Span {
        self.source.locate(self.at, self.at + length)
    }

    fn block(&self, closer: &str) -> Parsed<usize> {
        let (opener, rest) = self.rest().split_at(2);
        let Some((inside, _)) = rest.split_once(closer) else {
            let cause = format!("this comment is never closed by `{closer}`");
            return self.next(2).fail(cause);
        };
        let is_banner = opener == "#=" && inside.starts_with('=') && inside.contains('\n');
        if is_banner || inside.contains(opener) {
            return self
                .next(2)
                .fail("languages differ on where this comment ends; remove it");
        }
        Ok(inside.len() + 4)
    }

    fn hash(&mut self, line: &'a str, in_list: bool) -> Parsed<usize> {
        let span = self.next(line.len());
        let stands_alone = directives::starts_line(&self.source.text[..self.at]);
        match directives::classify(line, stands_alone).map_err(|cause| span.mistake(cause))? {
            Hash::Comment => {}
            Hash::Include if in_list => return span.fail(needs_preprocessor("include")),
            Hash::Include | Hash::Pragma => self.signs |= Signs::COMPILED,
            Hash::MaybeDefine(name) => self.maybe_defined.push((name, span)),
            Hash::Attribute(length) => {
                self.signs |= Signs::RUST;
                return Ok(length);
            }
        }
        Ok(line.len())
    }

    /// After an operand `//` could also be Python's or Julia's division.
    fn slashes(&self, line: &str, last: Option<&mut Token>, in_list: bool) -> Parsed<usize> {
        if line.trim_end().ends_with('\\') {
            return self.next(line.len()).fail(
                "in C the `\\` makes the next line part of this comment; in Rust it does not",
            );
        }
        let before = self.source.text[..self.at].trim_end_matches([' ', '\t']);
        let last = last.filter(|last| last.ends_operand() && last.text != "}");
        let Some(last) = last.filter(|_| !before.ends_with('\n')) else {
            return Ok(line.len());
        };
        let words = line[2..].split('#').next().unwrap_or("");
        let like_ratio = last.is_integer()
            && words
                .trim_start()
                .starts_with(|first: char| first.is_ascii_digit());
        let ends_item = in_list && line.len() < self.rest().len() && !like_ratio;
        let is_prose = has_prose(words) && !words.contains(" else ");
        if !ends_item && !is_prose {
            return self.next(2).fail(SLASHES);
        }
        let start: Vec<&str> = words.split_whitespace().take(2).collect();
        let may_divide = !has_prose(&start.join(" ")) || matches!(start[1], "if" | "and" | "or");
        last.before_slashes = may_divide;
        Ok(line.len())
    }
}
