//! A formula's text as tokens, without its comments.

use super::number::{Number, Scanner};
use crate::input::limits::TOKENS;
use crate::input::span::{Parsed, Span};
use crate::input::text::{Text, name_length, starts_name};
use crate::input::wording::quoted;
use crate::statement::Operator;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number(Number),
    /// With its module, if it has one: `np.sin`, `f64::consts::PI`.
    Name,
    Operator(Operator),
    /// The `//` between two integers in Julia.
    Ratio,
    /// Holds the closing bracket. Quotation marks count as parentheses.
    Open(char),
    Close(char),
    /// `,`, `;`, `..` or `..=`.
    Separator,
    Equals,
    Colon,
    Dot,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    pub after_space: bool,
    pub starts_line: bool,
}

impl Token<'_> {
    pub fn ends_operand(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Name | Kind::Close(_))
    }

    pub fn is_integer(&self) -> bool {
        matches!(&self.kind, Kind::Number(number) if number.integer)
    }
}

/// Prefixes that are joined to the next name by a dot. After any other name, a dot calls a method.
const MODULES: [&str; 14] = [
    "math",
    "Math",
    "np",
    "numpy",
    "mp",
    "mpmath",
    "sympy",
    "scipy",
    "special",
    "polynomial",
    "float",
    "Base",
    "MathConstants",
    "SpecialFunctions",
];

pub fn tokenize<'a>(source: &'a Text) -> Parsed<Vec<Token<'a>>> {
    let mut lexer = Lexer {
        source,
        text: &source.text,
        at: closure_head(&source.text),
        numbers: Scanner::new(&source.text),
        tokens: Vec::new(),
        open_lists: 0,
        in_quotes: false,
    };
    loop {
        let previous_end = lexer.at;
        lexer.skip_blanks()?;
        let start = lexer.at;
        let Some(first) = lexer.rest().chars().next() else {
            return Ok(lexer.tokens);
        };
        let kind = lexer.token(first)?;
        let span = source.locate(start, lexer.at);
        check_count(lexer.tokens.len() + 1, span)?;
        lexer.tokens.push(Token {
            kind,
            text: &lexer.text[start..lexer.at],
            span,
            after_space: start > previous_end,
            starts_line: lexer.text[previous_end..start].contains('\n'),
        });
    }
}

pub fn check_count(tokens: usize, span: Span) -> Parsed<()> {
    match tokens > TOKENS {
        true => span.fail(format!(
            "the text is longer than the limit of {TOKENS} symbols"
        )),
        false => Ok(()),
    }
}

/// The length of a leading `lambda x:`, `|x|` or `x ->`.
fn closure_head(text: &str) -> usize {
    let body = |(before, after): (&str, &str)| {
        let name = text.trim_start().strip_prefix(before)?.trim_start();
        let body = name[name_length(name)..]
            .trim_start()
            .strip_prefix(after)?
            .trim_start();
        // `|x|` alone, or before an operator, is an absolute value.
        let is_closure = before != "|"
            || body.starts_with(|first: char| first.is_alphanumeric() || first == '(');
        Some(body).filter(|_| name_length(name) > 0 && is_closure)
    };
    let heads = [("lambda ", ":"), ("|", "|"), ("", "->")];
    heads
        .into_iter()
        .find_map(body)
        .map_or(0, |body| text.len() - body.len())
}

struct Lexer<'a> {
    source: &'a Text<'a>,
    text: &'a str,
    at: usize,
    numbers: Scanner<'a>,
    tokens: Vec<Token<'a>>,
    open_lists: usize,
    in_quotes: bool,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn fail<T>(&self, length: usize, cause: impl Into<String>) -> Parsed<T> {
        self.source.locate(self.at, self.at + length).fail(cause)
    }

    fn skip_blanks(&mut self) -> Parsed<()> {
        loop {
            let rest = self.rest().trim_start();
            self.at = self.text.len() - rest.len();
            let line = || rest.lines().next().unwrap_or("");
            self.at += match rest.as_bytes() {
                [b'\\', b'\n' | b'\r', ..] => 1,
                [b'/', b'*', ..] => self.block_comment("*/")?,
                [b'#', b'=', ..] => self.block_comment("=#")?,
                [b'#', ..] => self.hash_comment(line())?,
                [b'/', b'/', ..] if !self.is_ratio() => self.slash_comment(line())?,
                _ => return Ok(()),
            };
        }
    }

    fn block_comment(&self, closer: &str) -> Parsed<usize> {
        match self.rest()[2..].find(closer) {
            Some(inside) => Ok(inside + 4),
            None => self.fail(2, format!("this comment is never closed by `{closer}`")),
        }
    }

    fn hash_comment(&self, line: &str) -> Parsed<usize> {
        let word = &line[1..1 + name_length(&line[1..])];
        if ["if", "ifdef", "ifndef", "elif", "else", "endif", "define"].contains(&word) {
            let cause = format!("`#{word}` needs C's preprocessor; keep only the lines that apply");
            return self.fail(1 + word.len(), cause);
        }
        Ok(line.len())
    }

    fn is_ratio(&self) -> bool {
        let digit = |character: char| character.is_ascii_digit();
        self.tokens.last().is_some_and(Token::is_integer)
            && self.text[..self.at].ends_with(digit)
            && self.rest()[2..].starts_with(digit)
    }

    /// After an operand `//` could also be Python's or Julia's division.
    fn slash_comment(&self, line: &str) -> Parsed<usize> {
        let before = self.text[..self.at].trim_end_matches([' ', '\t']);
        let last = self.tokens.last().filter(|_| !before.ends_with('\n'));
        let after_operand = last.is_some_and(|last| last.ends_operand() && last.text != "}");
        let is_word = |word: &str| word.chars().all(char::is_alphabetic);
        let words = || line[2..].split_whitespace();
        let is_prose = words()
            .zip(words().skip(1))
            .any(|(first, second)| is_word(first) && is_word(second));
        let like_ratio = last.is_some_and(Token::is_integer)
            && line[2..]
                .trim_start()
                .starts_with(|first: char| first.is_ascii_digit());
        let ends_item = self.open_lists > 0 && line.len() < self.rest().len() && !like_ratio;
        if after_operand && !ends_item && !is_prose {
            return self.fail(
                2,
                "`//` is ambiguous here: a comment in C, a division in Python and Julia; write `/` \
                 or `/* ... */`",
            );
        }
        Ok(line.len())
    }

    fn token(&mut self, first: char) -> Parsed<Kind> {
        let rest = self.rest();
        let (kind, length) = match rest.as_bytes() {
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let (number, end) = self.numbers.scan(self.at);
                let number = number.or_else(|cause| self.fail(end - self.at, cause))?;
                (Kind::Number(number), end - self.at)
            }
            [b'*', b'*', ..] => (Kind::Operator(Operator::Pow), 2),
            [b'/', b'/', ..] => (Kind::Ratio, 2),
            [b'[', b'|', ..] => (Kind::Open(']'), 2),
            [b'&', b'[', ..] => (Kind::Open(']'), 2),
            [b'|', b']', ..] => (Kind::Close(']'), 2),
            [b':', b'=', ..] => (Kind::Equals, 2),
            [b'.', b'.', b'=', ..] => (Kind::Separator, 3),
            [b'.', b'.', b'.', ..] => {
                return self.fail(3, "`...` leaves something out; write it in full");
            }
            [b'.', b'.', ..] => (Kind::Separator, 2),
            [b'@', ..] if name_length(&rest[1..]) > 0 => (Kind::Name, 1 + path_length(&rest[1..])),
            _ if starts_name(first) => (Kind::Name, path_length(rest)),
            _ => (self.symbol(first)?, first.len_utf8()),
        };
        match kind {
            Kind::Open(']' | '}') => self.open_lists += 1,
            Kind::Close(']' | '}') => self.open_lists = self.open_lists.saturating_sub(1),
            _ => {}
        }
        self.at += length;
        Ok(kind)
    }

    fn symbol(&mut self, symbol: char) -> Parsed<Kind> {
        Ok(match symbol {
            '+' => Kind::Operator(Operator::Add),
            '-' | '\u{2212}' | '\u{2010}'..='\u{2013}' => Kind::Operator(Operator::Sub),
            '*' | '×' | '·' | '⋅' | '∗' => Kind::Operator(Operator::Mul),
            '/' | '∕' => Kind::Operator(Operator::Div),
            '^' => Kind::Operator(Operator::Pow),
            '(' => Kind::Open(')'),
            '[' => Kind::Open(']'),
            '{' => Kind::Open('}'),
            ')' | ']' | '}' => Kind::Close(symbol),
            ',' | ';' => Kind::Separator,
            '=' => Kind::Equals,
            ':' => Kind::Colon,
            '.' => Kind::Dot,
            '√' | '∛' => Kind::Name,
            '"' | '\'' | '“' | '”' | '‘' | '’' => {
                self.in_quotes = !self.in_quotes;
                if self.in_quotes {
                    Kind::Open(')')
                } else {
                    Kind::Close(')')
                }
            }
            _ => return self.fail(symbol.len_utf8(), unexpected(symbol)),
        })
    }
}

fn unexpected(symbol: char) -> String {
    let advice = match symbol {
        char::REPLACEMENT_CHARACTER => {
            return "this character is not UTF-8; retype it, or save the file as UTF-8".into();
        }
        '²' | '³' | '¹' | '⁰'..='⁻' => "; write a power with `^`",
        '|' => "; write an absolute value as `abs(...)`",
        '÷' => "; it is integer division in Julia, so write `/` for a quotient",
        '%' => "; write a percentage as a fraction of 1",
        '±' => "; write both ends, as in `[-a, a]`",
        '<' | '>' | '≤' | '≥' | '?' => "; a formula has no comparisons or conditions",
        '~' => "; in Sollya, print the number with `midpointmode = off`",
        '∞' => "; every number must be finite",
        _ => "",
    };
    let shown = quoted(symbol.encode_utf8(&mut [0; 4]));
    match symbol.is_ascii_graphic() {
        true => format!("unexpected {shown}{advice}"),
        false => format!("unexpected {shown} (U+{:04X}){advice}", symbol as u32),
    }
}

/// The length of a name with its modules, and with the `!` of a Rust macro.
fn path_length(text: &str) -> usize {
    let mut end = 0;
    loop {
        let part = &text[end..end + name_length(&text[end..])];
        end += part.len();
        let joint = match text.as_bytes()[end..] {
            [b':', b':', ..] => 2,
            [b'.', ..] if MODULES.contains(&part) => 1,
            [b'!', b'(' | b'[', ..] => return end + 1,
            _ => return end,
        };
        if name_length(&text[end + joint..]) == 0 {
            return end;
        }
        end += joint;
    }
}
