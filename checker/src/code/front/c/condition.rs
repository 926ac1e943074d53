//! The integer expression of an `#if`, after its macros are expanded.

use dashu::integer::IBig;

use super::token::{Token, closing};
use crate::code::file::Language;
use crate::code::front::literal::number;
use crate::code::limits::NESTING;
use crate::code::number::IntType;
use crate::code::syntax::Kind;

/// A value, None after a division by zero or the like, and whether it is unsigned.
type Operand = (Option<IBig>, bool);

const LEVELS: [&[&str]; 10] = [
    &["||", "or"],
    &["&&", "and"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// None if it is no such expression.
pub fn holds(tokens: &[Token]) -> Option<bool> {
    let mut reader = Reader { tokens, depth: 0 };
    let (value, _) = reader.conditional()?;
    reader.tokens.is_empty().then_some(!value?.is_zero())
}

struct Reader<'a> {
    tokens: &'a [Token],
    depth: usize,
}

fn truth(value: Option<bool>) -> Operand {
    (value.map(IBig::from), false)
}

fn wrapped(value: Option<IBig>, unsigned: bool) -> Operand {
    let ty = if unsigned {
        IntType::SIZE
    } else {
        IntType::LONG
    };
    (value.map(|value| ty.wrap(value)), unsigned)
}

impl<'a> Reader<'a> {
    fn take(&mut self, signs: &[&str]) -> Option<&'a str> {
        let (first, rest) = self.tokens.split_first()?;
        signs.contains(&&*first.text).then(|| {
            self.tokens = rest;
            &*first.text
        })
    }

    fn conditional(&mut self) -> Option<Operand> {
        let test = self.infix(0)?;
        if self.take(&["?"]).is_none() {
            return Some(test);
        }
        let then = self.nested(Self::conditional)?;
        self.take(&[":"])?;
        let otherwise = self.nested(Self::conditional)?;
        let unsigned = then.1 || otherwise.1;
        let chosen = test
            .0
            .and_then(|test| if test.is_zero() { otherwise.0 } else { then.0 });
        Some(wrapped(chosen, unsigned))
    }

    fn nested(&mut self, read: fn(&mut Self) -> Option<Operand>) -> Option<Operand> {
        self.depth += 1;
        let value = (self.depth < NESTING).then(|| read(self))?;
        self.depth -= 1;
        value
    }

    fn infix(&mut self, level: usize) -> Option<Operand> {
        let Some(signs) = LEVELS.get(level) else {
            return self.prefix();
        };
        let mut left = self.infix(level + 1)?;
        while let Some(sign) = self.take(signs) {
            left = apply(sign, left, self.infix(level + 1)?);
        }
        Some(left)
    }

    fn prefix(&mut self) -> Option<Operand> {
        if let Some(sign) = self.take(&["+", "-", "~", "!", "not"]) {
            let (value, unsigned) = self.nested(Self::prefix)?;
            return Some(match sign {
                "+" => (value, unsigned),
                "-" => wrapped(value.map(|value| -value), unsigned),
                "~" => wrapped(value.map(|value| !value), unsigned),
                _ => truth(value.map(|value| value.is_zero())),
            });
        }
        if self.take(&["("]).is_some() {
            let inner = self.nested(Self::conditional)?;
            return self.take(&[")"]).map(|_| inner);
        }
        let (first, rest) = self.tokens.split_first()?;
        self.tokens = rest;
        if first.is_word() {
            // Such as `__has_builtin(...)`, which is as unknown as any other macro.
            if rest.first().is_some_and(|next| next.is("(")) {
                self.tokens = &rest[closing(rest, 0)? + 1..];
            }
            return Some(truth(Some(first.is("true"))));
        }
        let Kind::Int(value, _) = number(&first.text, Language::C)? else {
            return None;
        };
        let unsigned = first.text.contains(['u', 'U']) || !IntType::LONG.holds(&value);
        Some((Some(value), unsigned))
    }
}

fn apply(sign: &str, left: Operand, right: Operand) -> Operand {
    let is_true = |operand: &Operand| operand.0.as_ref().map(|value| !value.is_zero());
    match (sign, is_true(&left)) {
        ("||" | "or", Some(false)) | ("&&" | "and", Some(true)) => return truth(is_true(&right)),
        ("||" | "or" | "&&" | "and", decided) => return truth(decided),
        _ => {}
    }
    let unsigned = left.1 || right.1 && !matches!(sign, "<<" | ">>");
    let (Some(a), Some(b)) = (wrapped(left.0, unsigned).0, wrapped(right.0, unsigned).0) else {
        return (None, unsigned);
    };
    let count = usize::try_from(&b).ok().filter(|&count| count < 64);
    let value = match sign {
        "==" => return truth(Some(a == b)),
        "!=" => return truth(Some(a != b)),
        "<" => return truth(Some(a < b)),
        ">" => return truth(Some(a > b)),
        "<=" => return truth(Some(a <= b)),
        ">=" => return truth(Some(a >= b)),
        "|" => Some(a | b),
        "^" => Some(a ^ b),
        "&" => Some(a & b),
        "<<" => count.map(|count| a << count),
        ">>" => count.map(|count| a >> count),
        "+" => Some(a + b),
        "-" => Some(a - b),
        "*" => Some(a * b),
        "/" => (!b.is_zero()).then(|| a / b),
        _ => (!b.is_zero()).then(|| a % b),
    };
    wrapped(value, unsigned)
}
