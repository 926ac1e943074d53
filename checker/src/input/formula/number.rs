//! Number literals, in the spellings of Sollya, C, Rust, Python and Julia.

use std::cell::OnceCell;

use dashu::base::BitTest;
use dashu::integer::UBig;

use super::signs::Signs;
use crate::input::wording::{DECIMAL_COMMA, quoted};
use crate::statement::limits::{BINARY_EXPONENT, DECIMAL_EXPONENT, LITERAL_DIGITS};
use crate::statement::{Function, Literal};

#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    pub literal: Literal,
    /// The format that a suffix names.
    pub rounding: Option<Function>,
    /// Written without point, exponent or a floating-point suffix.
    pub integer: bool,
    pub width: Width,
    /// Its suffix names a format wider than binary64.
    pub extended: bool,
    pub signs: Signs,
    /// A reading of its `_` that only Rust, Python and TOML would not share.
    pub underscore: Option<Underscore>,
}

/// The type that C gives an integer.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Width {
    pub long: bool,
    pub unsigned: bool,
}

impl Width {
    pub fn joined(self, other: Width) -> Width {
        Width {
            long: self.long || other.long,
            unsigned: self.unsigned || other.unsigned,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Underscore {
    /// `1.01_2`, which is read as binary.
    SollyaBinary,
    /// `0.5_8`, which is read as 0.58.
    FortranKind,
}

/// Reads the numbers of one text. Two spellings mean different things in different languages, and
/// there the rest of the text decides.
#[derive(Clone)]
pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
    start: usize,
    is_sollya_binary: OnceCell<bool>,
    is_julia: OnceCell<bool>,
}

type Scanned<T> = Result<T, String>;

/// The digits of a literal, separators and point still among them.
struct Mantissa<'a> {
    written: &'a str,
    count: usize,
    behind_point: Option<usize>,
}

impl Mantissa<'_> {
    fn literal(&self, radix: u32, exponent: i32) -> Literal {
        let digits = self
            .written
            .chars()
            .filter_map(|digit| digit.to_digit(radix));
        // Gathering a word of digits at a time keeps the big multiplications few.
        let (mut value, mut word, mut scale) = (UBig::ZERO, 0, 1u64);
        for digit in digits {
            (word, scale) = (
                word * u64::from(radix) + u64::from(digit),
                scale * u64::from(radix),
            );
            if scale >> 59 != 0 {
                (value, word, scale) = (value * scale + word, 0, 1);
            }
        }
        Literal {
            hexadecimal: radix != 10,
            digits: (value * scale + word).into(),
            point: self.behind_point.unwrap_or(0) as u32,
            exponent,
        }
    }
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Scanner {
            text,
            at: 0,
            start: 0,
            is_sollya_binary: OnceCell::new(),
            is_julia: OnceCell::new(),
        }
    }

    /// The number that starts at `start`, or why it cannot be read, and where it ends.
    pub fn scan(&mut self, start: usize) -> (Scanned<Number>, usize) {
        (self.start, self.at) = (start, start);
        let number = match (self.peek(0), self.peek(1)) {
            (b'0', b'x') => self.hexadecimal(),
            _ => self.decimal().map(|mut number| {
                let kind = self.text[start..self.at].split_once('_');
                if matches!(kind, Some((_, "4" | "8" | "10" | "16"))) {
                    number.underscore = Some(Underscore::FortranKind);
                }
                number
            }),
        };
        (number, self.at)
    }

    /// A byte further on, in lower case; 0 past the end.
    fn peek(&self, ahead: usize) -> u8 {
        let byte = self.text.as_bytes().get(self.at + ahead);
        byte.map_or(0, u8::to_ascii_lowercase)
    }

    fn written(&self) -> String {
        quoted(&self.text[self.start..self.at])
    }

    fn word(&self, ahead: usize) -> &'a str {
        let rest = &self.text[self.at + ahead..];
        let in_word = |character: char| character.is_ascii_alphanumeric() || character == '_';
        &rest[..rest
            .find(|character| !in_word(character))
            .unwrap_or(rest.len())]
    }

    fn digit_run(&mut self, radix: u32) -> usize {
        let is_digit = |byte: u8| char::from(byte).is_digit(radix);
        let mut count = 0;
        loop {
            match self.peek(0) {
                byte if is_digit(byte) => count += 1,
                b'_' | b'\'' if count > 0 && is_digit(self.peek(1)) => {}
                _ => return count,
            }
            self.at += 1;
        }
    }

    fn mantissa(&mut self, radix: u32) -> Scanned<Mantissa<'a>> {
        let start = self.at;
        let whole = self.digit_run(radix);
        let mut behind_point = None;
        if self.peek(0) == b'.' && self.peek(1) != b'.' && !self.method_follows() {
            self.at += 1;
            behind_point = Some(self.digit_run(radix));
        }
        let count = whole + behind_point.unwrap_or(0);
        if count > LITERAL_DIGITS {
            return Err(format!(
                "a number of {count} digits is past the limit of {LITERAL_DIGITS}"
            ));
        }
        Ok(Mantissa {
            written: &self.text[start..self.at],
            count,
            behind_point,
        })
    }

    /// Whether the point ahead is that of `2.sqrt()`.
    fn method_follows(&self) -> bool {
        self.peek(1).is_ascii_alphabetic() && self.peek(1 + self.word(1).len()) == b'('
    }

    /// Reads `marker`, a sign and digits, if they come next.
    fn exponent(&mut self, marker: u8, limit: u32) -> Scanned<Option<i32>> {
        if self.peek(0) != marker {
            return Ok(None);
        }
        let signs = [("-", -1), ("\u{2212}", -1), ("\u{2013}", -1), ("+", 1)];
        let rest = &self.text[self.at + 1..];
        let written_sign = signs.into_iter().find(|(sign, _)| rest.starts_with(sign));
        let (sign, factor) = written_sign.unwrap_or(("", 1));
        if !self.peek(1 + sign.len()).is_ascii_digit() {
            return Ok(None);
        }
        self.at += 1 + sign.len();
        let start = self.at;
        self.digit_run(10);
        let digits = self.text[start..self.at]
            .chars()
            .filter_map(|digit| digit.to_digit(10));
        match digits.fold(0, |size, digit| (10 * size + digit).min(limit + 1)) {
            size if size > limit => Err(format!(
                "the exponent of {} is past the limit of {limit}",
                self.written()
            )),
            size => Ok(Some(factor * size as i32)),
        }
    }

    fn hexadecimal(&mut self) -> Scanned<Number> {
        self.at += 2;
        let mantissa = self.mantissa(16)?;
        if mantissa.count == 0 {
            return Err("`0x` starts a hexadecimal number, but no digit follows".into());
        }
        let exponent = self.exponent(b'p', BINARY_EXPONENT)?;
        let integer = mantissa.behind_point.is_none() && exponent.is_none();
        let number = self.suffixed(mantissa.literal(16, exponent.unwrap_or(0)), integer)?;
        if self.peek(0).is_ascii_alphabetic() {
            self.at += self.word(0).len();
            return Err(format!("{} is not a hexadecimal number", self.written()));
        }
        Ok(number)
    }

    fn decimal(&mut self) -> Scanned<Number> {
        let mantissa = self.mantissa(10)?;
        if mantissa.written == "0"
            && matches!(self.peek(0), b'b' | b'o')
            && self.peek(1).is_ascii_digit()
        {
            self.at += self.word(0).len();
            return Err(format!(
                "{} is a binary or octal integer; write it in decimal or hexadecimal",
                self.written()
            ));
        }
        if let Some(exponent) = self.exponent(b'b', BINARY_EXPONENT)? {
            if mantissa.behind_point.is_some() {
                return Err(format!(
                    "{} needs a whole number before the `b`",
                    self.written()
                ));
            }
            let mut literal = mantissa.literal(10, exponent);
            literal.hexadecimal = true;
            return Ok(Number::plain(literal));
        }
        if self.is_julia_single()?
            && let Some(exponent) = self.exponent(b'f', DECIMAL_EXPONENT)?
        {
            let literal = mantissa.literal(10, exponent);
            return Ok(Number::plain(literal).rounded(Function::Single, Signs::JULIA));
        }
        if self.is_fortran_double(&mantissa)
            && let Some(exponent) = self.exponent(b'd', DECIMAL_EXPONENT)?
        {
            let literal = mantissa.literal(10, exponent);
            return Ok(Number::plain(literal).rounded(Function::Double, Signs::FORTRAN));
        }
        let exponent = self.exponent(b'e', DECIMAL_EXPONENT)?;
        if exponent.is_none()
            && self.word(0).is_empty()
            && let Some(literal) = self.sollya_binary(&mantissa)?
        {
            return Ok(Number {
                underscore: Some(Underscore::SollyaBinary),
                ..Number::plain(literal)
            });
        }
        let integer = mantissa.behind_point.is_none() && exponent.is_none();
        if integer
            && mantissa.written.starts_with('0')
            && mantissa.written.contains(|digit| digit > '0')
        {
            let before_comma = self.text[..self.start].strip_suffix(',').unwrap_or("");
            if before_comma.ends_with(|last: char| last.is_ascii_digit()) {
                return Err(DECIMAL_COMMA.into());
            }
            return Err(format!(
                "{} is ambiguous: C reads a leading 0 as octal; leave the 0 out",
                self.written()
            ));
        }
        self.suffixed(mantissa.literal(10, exponent.unwrap_or(0)), integer)
    }

    /// Sollya's `1.01_2`, which elsewhere is 1.012 with a separator.
    fn sollya_binary(&self, mantissa: &Mantissa) -> Scanned<Option<Literal>> {
        let only_bits = |bits: &&str| bits.bytes().all(|bit| b"01.".contains(&bit));
        let Some(bits) = mantissa.written.strip_suffix("_2").filter(only_bits) else {
            return Ok(None);
        };
        let fraction = mantissa.behind_point.map_or(0, |count| count - 1);
        let as_sollya_prints = bits == "1" || bits.starts_with("1.");
        let as_digits_are_grouped = (3..=5).contains(&fraction);
        let text_is_binary = || self.text.contains("_2 * 2^") || self.text.contains("_2*2^");
        if (as_digits_are_grouped || !as_sollya_prints)
            && !*self.is_sollya_binary.get_or_init(text_is_binary)
        {
            return Err(format!(
                "{} is ambiguous: binary in Sollya, decimal elsewhere; drop the `_`, or append \
                 ` * 2^0` for binary",
                self.written()
            ));
        }
        let mut literal = mantissa.literal(2, 0);
        let hexadecimal_places = fraction.div_ceil(4);
        literal.digits <<= 4 * hexadecimal_places - fraction;
        literal.point = hexadecimal_places as u32;
        Ok(Some(literal))
    }

    /// Whether the `f` ahead is the exponent of Julia's `1.5f-3`, and not C's or Rust's suffix.
    fn is_julia_single(&mut self) -> Scanned<bool> {
        if self.text.as_bytes().get(self.at) != Some(&b'f') {
            return Ok(false);
        }
        if !matches!(self.peek(1), b'+' | b'-') {
            return Ok(!matches!(self.word(0), "f16" | "f32" | "f64" | "f128"));
        }
        let exponent = self.word(2);
        let end = self.at + 2 + exponent.len();
        if exponent.parse::<u32>().is_err() || self.text[end..].starts_with('.') {
            return Ok(false);
        }
        let has_f0 = || {
            let mut places = self.text.match_indices("f0");
            places.any(|(at, _)| self.text[..at].ends_with(|last: char| last.is_ascii_digit()))
                && !self.text.contains("0x")
        };
        if self.is_whole_item(end) || *self.is_julia.get_or_init(has_f0) {
            return Ok(true);
        }
        self.at = end;
        Err(format!(
            "{} is ambiguous: one number in Julia, two in C; write `single(...)` with an `e`, or \
             put spaces around the sign",
            self.written()
        ))
    }

    /// Whether the `d` ahead is the exponent of `1.5d-3`, and not the factor of `2d - 1`.
    fn is_fortran_double(&self, mantissa: &Mantissa) -> bool {
        self.peek(0) == b'd'
            && match self.peek(1) {
                b'+' | b'-' => {
                    mantissa.behind_point.is_some()
                        || self.is_whole_item(self.at + 2 + self.word(2).len())
                }
                _ => true,
            }
    }

    /// Whether the number that ends at `end` is all of a list's item, or all of the text.
    fn is_whole_item(&self, end: usize) -> bool {
        let before = self.text[..self.start]
            .trim_end_matches(['-', '+'])
            .trim_end();
        let after = self.text[end..].trim_start();
        let starts_item = before.is_empty() || before.ends_with([',', '[', '{', '=']);
        match after.chars().next() {
            Some(',') => starts_item || before.ends_with('('),
            Some(')') => before.ends_with(','),
            None | Some(']' | '}' | '#') => starts_item,
            _ => false,
        }
    }

    fn suffixed(&mut self, literal: Literal, integer: bool) -> Scanned<Number> {
        let word = self.word(0);
        let bits = literal.digits.bit_len();
        let width = Width {
            long: bits > 31 + usize::from(literal.hexadecimal),
            unsigned: literal.hexadecimal && matches!(bits, 32 | 64),
        };
        let mut number = Number {
            integer,
            width,
            ..Number::plain(literal)
        };
        if word.is_empty() {
            return Ok(number);
        }
        self.at += word.len();
        match word.trim_start_matches('_').to_ascii_lowercase().as_str() {
            // Variables have these names too, and `2u` is a product in Julia.
            _ if word == "q" || integer && matches!(word, "u" | "l") => self.at -= 1,
            "f" if integer && !self.is_whole_item(self.at) => {
                return Err(format!(
                    "{} is ambiguous: write a point for a binary32 number, or `*` for a product",
                    self.written()
                ));
            }
            "f" => number = number.rounded(Function::Single, Signs::C),
            "f32" => number = number.rounded(Function::Single, Signs::RUST),
            "f64" => number = number.rounded(Function::Double, Signs::RUST),
            suffix @ ("u" | "l" | "ul" | "ll" | "ull" | "i32" | "i64" | "u32" | "u64")
                if integer =>
            {
                number.signs = Signs::COMPILED;
                number.width.unsigned |= suffix.starts_with('u');
                // A `long` has 32 bits on Windows.
                number.width.long |= suffix.ends_with("ll") || suffix.ends_with("64");
            }
            suffix @ ("l" | "q" | "f128")
                if fits_in_bits(&number.literal, if suffix == "l" { 64 } else { 113 }) =>
            {
                (number.signs, number.extended) = (Signs::C | Signs::TYPED, true);
                number.integer = false;
            }
            "l" | "q" | "f128" | "f16" | "bf16" => {
                return Err(format!(
                    "{} is rounded to a format other than binary32 and binary64; write the \
                     compiled number in hexadecimal",
                    self.written()
                ));
            }
            "e" | "p" | "b" => {
                return Err(format!("the exponent of {} has no digits", self.written()));
            }
            _ if word.starts_with('_') => {
                return Err(format!("{} is not a number", self.written()));
            }
            // Not a suffix but a factor, as in `2x`.
            _ => self.at -= word.len(),
        }
        Ok(number)
    }
}

impl Number {
    fn plain(literal: Literal) -> Number {
        Number {
            literal,
            rounding: None,
            integer: false,
            width: Width::default(),
            extended: false,
            signs: Signs::NONE,
            underscore: None,
        }
    }

    fn rounded(self, format: Function, language: Signs) -> Number {
        let named = match format {
            Function::Single => Signs::BINARY32,
            _ => Signs::BINARY64,
        };
        Number {
            rounding: Some(format),
            integer: false,
            signs: language | Signs::TYPED | named,
            ..self
        }
    }
}

/// Whether the literal is an integer of at most so many bits times a power of two.
pub fn fits_in_bits(literal: &Literal, bits: usize) -> bool {
    let mut digits = literal.digits.clone();
    if !literal.hexadecimal && !digits.is_zero() {
        let scale = literal.exponent - literal.point as i32;
        let fives = UBig::from(5u8).pow(scale.unsigned_abs() as usize);
        if scale >= 0 {
            digits *= fives;
        } else if (&digits % &fives).is_zero() {
            digits /= fives;
        } else {
            return false;
        }
    }
    digits.bit_len() - digits.trailing_zeros().unwrap_or(0) <= bits
}

/// The exact value of a finite double: its sign, and its size as C's `%a` prints it.
pub fn exact_double(value: f64) -> Option<(bool, Literal)> {
    let bits = value.abs().to_bits();
    let (biased, fraction) = ((bits >> 52) as i32, bits & ((1 << 52) - 1));
    let (significand, exponent) = match biased {
        0x7ff => return None,
        0 if fraction == 0 => (0, 0),
        0 => (fraction, -1022),
        _ => (fraction | 1 << 52, biased - 1023),
    };
    let zero_places = (significand.trailing_zeros() / 4).min(13);
    let literal = Literal {
        hexadecimal: significand != 0,
        digits: (significand >> (4 * zero_places)).into(),
        point: 13 - zero_places,
        exponent,
    };
    Some((value < 0.0, literal))
}
