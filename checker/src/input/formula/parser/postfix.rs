//! What may follow an operand besides an operator: a factor, a method, a cast, an index, a shift.

use super::machine::{Parser, callee, pop};
use crate::input::formula::ambiguity;
use crate::input::formula::operators::Pending;
use crate::input::formula::token::{Kind, Token};
use crate::input::formula::value::Value;
use crate::input::span::Parsed;
use crate::statement::{Function, Operator};

impl Parser<'_, '_> {
    /// C shifts after it adds, Go and Julia before, so no other operator may stand beside it.
    pub(super) fn shift(&mut self, sign: &Token) -> Parsed<()> {
        let waiting = &self.pending[self.group.first_pending..];
        let is_alone =
            waiting.iter().all(|it| matches!(it, Pending::Minus(_))) && self.next_is_last_of_item();
        match is_alone {
            true => self.infix(Pending::Shift),
            false => sign.span.fail(
                "languages differ on how tightly `<<` binds; write it as `(1 << 14)`, with two \
                 integer constants",
            ),
        }
    }

    fn next_is_last_of_item(&self) -> bool {
        let ends = |token: &Token| matches!(token.kind, Kind::Close(_) | Kind::Separator);
        self.peek(1).is_none_or(ends)
    }

    /// Julia's `2x`, wherever it means the same as `2*x`.
    pub(super) fn juxtapose(&mut self, number: &Token, factor: &Token) -> Parsed<()> {
        let waiting = self.pending[self.group.first_pending..].iter();
        match waiting
            .rev()
            .find(|pending| !matches!(pending, Pending::Minus(_)))
        {
            Some(Pending::Infix(Operator::Div, _) | Pending::Ratio | Pending::Shift) => Err(
                ambiguity::juxtaposed(number, factor, "1/2x", "1/(2*x)", "(1/2)*x"),
            ),
            Some(Pending::Infix(Operator::Pow, _)) => Err(ambiguity::juxtaposed(
                number, factor, "a^2x", "a^(2*x)", "(a^2)*x",
            )),
            _ => {
                self.at -= 1;
                self.infix(Pending::Infix(Operator::Mul, ("*", factor.span)))
            }
        }
    }

    /// Rust's `x.sin()`, or Julia's `x .* y`.
    pub(super) fn after_dot(&mut self, dot: &Token) -> Parsed<bool> {
        match self.peek(0) {
            Some(next) if matches!(next.kind, Kind::Operator(_)) && !next.after_space => Ok(true),
            Some(name) if name.kind == Kind::Name && self.next_is(1, Kind::Open(')')) => {
                let callee = callee(name, true)?;
                let span = name.span.to(self.tokens[self.at + 1].span);
                self.at += 2;
                self.open(')', span, Some(callee));
                self.group.first_value -= 1;
                Ok(false)
            }
            _ => dot.span.fail("unexpected `.`"),
        }
    }

    pub(super) fn rust_cast(&mut self, keyword: &Token) -> Parsed<bool> {
        let format = match self.peek(0).map(|name| name.text) {
            Some("f32") => Function::Single,
            Some("f64") => Function::Double,
            _ => return keyword.span.fail("expected `f32` or `f64` after `as`"),
        };
        self.at += 1;
        self.pending.push(Pending::Cast(format));
        self.reduce(Pending::Cast(format).precedence())?;
        Ok(true)
    }

    pub(super) fn index(&mut self, opener: &Token) -> Parsed<bool> {
        let value = pop(&mut self.values);
        let index = self.peek(0).filter(|_| self.next_is(1, Kind::Close(']')));
        let (Some(index), Some(list)) = (
            index.and_then(|index| index.text.parse::<usize>().ok()),
            value.as_list(),
        ) else {
            return opener
                .span
                .fail("an index must be a whole number, as in `c[0]`");
        };
        let span = value.span.to(self.tokens[self.at + 1].span);
        self.at += 2;
        if !(list.counts_from_zero || self.context.counts_from_zero) {
            return span.fail(
                "this index is ambiguous: Julia counts from 1, other languages from 0; write the \
                 list in braces to count from 0",
            );
        }
        let Some(&item) = list.items.get(index) else {
            return span.fail(format!(
                "the list has {} items, counted from 0",
                list.items.len()
            ));
        };
        self.values.push(Value::from(item).at(span));
        Ok(true)
    }
}
