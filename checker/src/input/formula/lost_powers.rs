//! Powers that lost their superscript on the way from a page: `1.15 × 10−9`, `2-53`.

use super::token::{Kind, Token};
use crate::input::span::Parsed;
use crate::statement::Operator;

/// `is_bound` makes the check stricter, since nobody writes a bound as a difference of two numbers.
pub fn check(tokens: &[Token], is_bound: bool) -> Parsed<()> {
    for at in 0..tokens.len() {
        let place = Place { tokens, at };
        if let Some(last) = place.end_of_lost_power(is_bound) {
            return tokens[at].span.to(last.span).fail(
                "this looks like a power that lost its superscript; write a power as `10^-9` or \
                 `1e-9`, and any other number as its value",
            );
        }
    }
    Ok(())
}

/// A token that may be the base.
struct Place<'t, 'a> {
    tokens: &'t [Token<'a>],
    at: usize,
}

impl<'t, 'a> Place<'t, 'a> {
    fn token(&self, offset: isize) -> Option<&'t Token<'a>> {
        self.tokens.get(self.at.checked_add_signed(offset)?)
    }

    fn is(&self, offset: isize, operator: Operator) -> bool {
        self.token(offset)
            .is_some_and(|token| token.kind == Kind::Operator(operator))
    }

    fn is_number(&self, offset: isize) -> bool {
        self.token(offset)
            .is_some_and(|token| matches!(token.kind, Kind::Number(_)))
    }

    /// Whether nothing on that side binds tighter than a sum.
    fn ends_summand(&self, offset: isize) -> bool {
        self.ends_item(offset) || self.is(offset, Operator::Add) || self.is(offset, Operator::Sub)
    }

    fn ends_item(&self, offset: isize) -> bool {
        self.token(offset).is_none_or(|token| match token.kind {
            Kind::Separator | Kind::Equals | Kind::Colon | Kind::Question | Kind::Compare(_) => {
                true
            }
            Kind::Open(_) => offset < 0,
            Kind::Close(_) => offset > 0,
            Kind::Name if offset < 0 => token.text == "return",
            _ => offset > 0 && token.starts_line,
        })
    }

    fn end_of_lost_power(&self, is_bound: bool) -> Option<&'t Token<'a>> {
        let base = self.token(0)?;
        let is_scaled = self.is(-1, Operator::Mul) && self.is_number(-2);
        let is_typeset = self.is(-1, Operator::Mul) && !self.token(-1)?.text.is_ascii();
        let is_round = matches!(base.text, "10" | "2");
        // `1.5 × 103`
        let exponent = base.text.strip_prefix("10").unwrap_or("");
        let is_joined = base.is_integer() && exponent.len() <= 3 && exponent > "0999";
        if is_joined && is_scaled && is_typeset {
            return Some(base);
        }
        // `10(-9)`
        if is_round && self.token(1)?.text == "(" && self.is(2, Operator::Sub) {
            let closer = self.token(4).filter(|token| token.text == ")");
            return closer.filter(|_| self.is_number(3));
        }
        let (sign, exponent) = (self.token(1)?, self.token(2)?);
        let is_minus = self.is(1, Operator::Sub);
        let is_plus = self.is(1, Operator::Add) && base.text == "10" && is_scaled;
        // `2-0.5` is a difference, but `2-33.2` is a power.
        let is_exponent = exponent.is_integer()
            || self.is_number(2)
                && !exponent.text.starts_with(['0', '.'])
                && (base.text == "2" || is_round && is_bound);
        if !(is_minus || is_plus) || !is_exponent || self.is(3, Operator::Pow) {
            return None;
        }
        let is_tight = !exponent.after_space;
        let is_decimal = self.is_number(0) && !base.text.contains(['x', 'e', 'E', 'b']);
        let is_alone = self.ends_item(-1) && self.ends_item(3);
        let is_summand = self.ends_summand(-1) && self.ends_summand(3);
        let is_lost = match base.text {
            "e" | "E" => is_bound && is_scaled,
            // `pi/2 - 1` and `pi*2 - 6`
            _ if self.is(-1, Operator::Div) && (!is_tight || exponent.text.len() == 1) => false,
            "2" if !is_tight && exponent.text.len() == 1 && sign.text.is_ascii() => false,
            _ if is_round && is_bound => {
                let may_go_on = is_tight && base.text == "10";
                !self.is(-1, Operator::Pow) && (may_go_on || self.ends_summand(3))
            }
            _ if is_bound => self.is_number(0) && is_tight && is_alone,
            "10" if is_scaled => is_tight || is_typeset || !sign.text.is_ascii(),
            "2" if is_scaled => is_tight && (is_typeset || self.ends_summand(3)),
            "10" if is_typeset || !sign.text.is_ascii() => {
                is_tight && !self.is(-1, Operator::Pow) && !self.is(-1, Operator::Div)
            }
            // `x + 2-1` has an exponent that nobody would write so.
            "2" if !is_alone && !is_typeset && exponent.text.len() == 1 => false,
            "10" | "2" => is_tight && (is_summand || is_typeset),
            // `5.10-4` and Fortran's `1.5-3`
            _ => is_decimal && is_tight && is_alone && base.text.contains('.'),
        };
        is_lost.then_some(exponent)
    }
}
