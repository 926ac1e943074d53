//! HOL4 text as words, numbers and symbols, without its comments.

use crate::input::formula::Scanner;
use crate::input::span::{Mistake, Parsed, Span};
use crate::input::text::name_length;
use crate::input::wording::{DECIMAL_COMMA, quoted};
use crate::statement::Literal;

const SYMBOLS: [&str; 5] = ["<|", "|>", ":=", "**", "⁻¹"];
const QUOTES: [char; 3] = ['"', '“', '”'];

#[derive(Clone)]
pub struct Words<'a> {
    text: &'a str,
    /// Where the next word starts.
    at: usize,
    /// Where the last word that was taken ends.
    previous_end: usize,
    numbers: Scanner<'a>,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Parsed<Self> {
        let mut words = Words {
            text,
            at: 0,
            previous_end: 0,
            numbers: Scanner::new(text),
        };
        words.advance(0)?;
        Ok(words)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next name or symbol, or the first digit of a number. It is empty at the end.
    pub fn peek(&self) -> &'a str {
        let rest = self.rest();
        let symbol = || SYMBOLS.into_iter().find(|symbol| rest.starts_with(symbol));
        match (name_length(rest), rest.chars().next()) {
            (_, Some('\u{2212}' | '\u{2013}')) => "-",
            (_, Some('∗' | '×')) => "*",
            (0, first) => symbol().unwrap_or(&rest[..first.map_or(0, char::len_utf8)]),
            (length, _) => &rest[..length],
        }
    }

    pub fn span(&self) -> Span {
        let first = self.rest().chars().next().map_or(0, char::len_utf8);
        Span::new(self.at, self.at + first.max(self.peek().len()))
    }

    /// From `first` to the last word that was taken.
    pub fn since(&self, first: Span) -> Span {
        Span::new(first.start, self.previous_end.max(first.start))
    }

    pub fn take(&mut self) -> Parsed<(&'a str, Span)> {
        let (word, span) = (self.peek(), self.span());
        self.advance(span.end - span.start)?;
        Ok((word, span))
    }

    /// Takes the word if it comes next, in any letter case.
    pub fn accept(&mut self, word: &str) -> Parsed<bool> {
        let found = self.peek().eq_ignore_ascii_case(word);
        if found {
            self.take()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, word: &str) -> Parsed<()> {
        match self.accept(word)? {
            true => Ok(()),
            false => Err(self.unexpected(&quoted(word))),
        }
    }

    pub fn unexpected(&self, expected: &str) -> Mistake {
        let digit = |character: char| character.is_ascii_digit();
        let after_comma = self.rest().strip_prefix(',').unwrap_or("");
        self.span().mistake(match self.peek() {
            "" => format!("expected {expected}, but the file ends"),
            "," if self.text[..self.at].ends_with(digit) && after_comma.starts_with(digit) => {
                DECIMAL_COMMA.into()
            }
            _ if self.at_number() => format!("expected {expected}, but found a number"),
            found => format!("expected {expected}, but found {}", quoted(found)),
        })
    }

    pub fn at_number(&self) -> bool {
        self.rest()
            .starts_with(|first: char| first.is_ascii_digit())
    }

    pub fn number(&mut self) -> Parsed<Literal> {
        if !self.at_number() {
            return Err(self.unexpected("a number"));
        }
        let (number, end) = self.numbers.scan(self.at);
        let span = Span::new(self.at, end);
        let number = number.map_err(|cause| span.mistake(cause))?;
        if number.rounding.is_some() {
            return span.fail("Dandelion's numbers are exact and take no suffix");
        }
        self.advance(end - self.at)?;
        Ok(number.literal)
    }

    /// The length of the string that comes next, quotes included, if it ends on its line.
    fn string_length(&self, quotes: &[char]) -> Option<usize> {
        let inside = self.rest().strip_prefix(quotes)?;
        let end = inside.find(|next| next == '\n' || quotes.contains(&next))?;
        Some(self.rest().len() - inside[end..].strip_prefix(quotes)?.len())
    }

    pub fn string(&mut self) -> Parsed<(&'a str, Span)> {
        let length = self
            .string_length(&QUOTES)
            .ok_or_else(|| self.unexpected("a name in quotes"))?;
        let (written, span) = (&self.rest()[..length], Span::new(self.at, self.at + length));
        self.advance(length)?;
        Ok((written.trim_matches(QUOTES), span))
    }

    /// Takes a word of no interest, or a whole string. Curly quotes enclose terms, not strings.
    pub fn skip(&mut self) -> Parsed<()> {
        let digits = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        match self.string_length(&['"']) {
            Some(length) => self.advance(length),
            None if digits > 0 => self.advance(digits),
            None => self.take().map(drop),
        }
    }

    fn advance(&mut self, length: usize) -> Parsed<()> {
        self.at += length;
        self.previous_end = self.at;
        loop {
            self.at = self.text.len() - self.rest().trim_start().len();
            match self.rest().as_bytes() {
                [b'(', b'*', ..] => self.skip_comment()?,
                [b'#', b' ' | b'\n', ..] => {
                    self.at += self.rest().lines().next().map_or(0, str::len)
                }
                _ => return Ok(()),
            }
        }
    }

    /// Comments nest.
    fn skip_comment(&mut self) -> Parsed<()> {
        let opener = Span::new(self.at, self.at + 2);
        let mut depth = 0usize;
        loop {
            self.at += match self.text.as_bytes()[self.at..] {
                [] => return opener.fail("this comment is never closed by `*)`"),
                [b'(', b'*', ..] => {
                    depth += 1;
                    2
                }
                [b'*', b')', ..] => {
                    depth -= 1;
                    2
                }
                _ => 1,
            };
            if depth == 0 {
                return Ok(());
            }
        }
    }
}
