//! Commas, signs and products that could be read in two ways.

use super::token::{Kind, Token};
use crate::input::error::{Fault, Parsed, Span, quoted};
use crate::statement::Operator;

pub const DECIMAL_COMMA: &str = "this looks like a decimal comma; write a decimal point, as in \
                                 `0.5`, and no commas between thousands";

pub const DECIMAL_COMMA_IN_LIST: &str = "this comma is ambiguous: write a point if it is a decimal \
                                         comma, or a space after it if it separates two numbers";

/// What stands between the items of one list.
#[derive(Default)]
pub struct Separators {
    pub count: usize,
    /// The first comma with digits right on both sides.
    tight_comma: Option<Span>,
    /// The first of those that could also group thousands.
    thousands: Option<Span>,
    /// Some other separator is a semicolon or has a space after it.
    loose: bool,
}

impl Separators {
    /// Takes note of `tokens[at]`, which follows an operand.
    pub fn note(&mut self, tokens: &[Token], at: usize) {
        let (before, separator) = (&tokens[at - 1], &tokens[at]);
        self.count += 1;
        match tokens.get(at + 1) {
            None
            | Some(Token {
                kind: Kind::Close(_),
                ..
            }) => {}
            Some(after) if separator.text != "," || after.after_space || separator.after_space => {
                self.loose = true
            }
            Some(after) => self.note_tight(before, separator.span, after),
        }
    }

    /// Takes note of the comma between two items of a TOML array.
    pub fn note_gap(&mut self, before: &Token, after: &Token) {
        match Span::new(before.span.end, after.span.start) {
            gap if gap.end == gap.start + 1 => self.note_tight(before, gap, after),
            _ => self.loose = true,
        }
    }

    fn note_tight(&mut self, before: &Token, comma: Span, after: &Token) {
        let leading_digits = after.text.bytes().take_while(u8::is_ascii_digit).count();
        let is_decimal = |token: &Token| !token.text.contains(['x', 'X']);
        if before.is_integer() && leading_digits > 0 && is_decimal(before) && is_decimal(after) {
            self.tight_comma.get_or_insert(comma);
            if leading_digits == 3 {
                self.thousands.get_or_insert(comma);
            }
        }
    }

    /// A comma that may be a decimal comma, since no number among the tokens has a point.
    pub fn decimal_comma<'t>(
        &self,
        inside: impl IntoIterator<Item = &'t Token<'t>>,
    ) -> Option<Span> {
        let has_point =
            |token: &Token| matches!(token.kind, Kind::Number(_)) && token.text.contains('.');
        self.tight_comma
            .filter(|_| !inside.into_iter().any(has_point))
    }

    /// Refuses `{0,5, 1,25}` and `[0,5; 1,5]`, but neither `{1,0,2}` nor `{1,0, 0.5}`.
    pub fn check_list<'t>(
        &self,
        inside: impl IntoIterator<Item = &'t Token<'t>> + Clone,
    ) -> Parsed<()> {
        let Some(comma) = self.decimal_comma(inside.clone()).or(self.thousands) else {
            return Ok(());
        };
        match self.loose || inside.into_iter().any(|token| token.text == ";") {
            true => comma.fail(DECIMAL_COMMA_IN_LIST),
            false => Ok(()),
        }
    }

    pub fn outside_list(&self, separator: &Token) -> Fault {
        let found = quoted(separator.text);
        self.explain(separator.span.fault(format!(
            "unexpected {found}; a list goes in brackets or braces"
        )))
    }

    /// Blames a decimal comma for the fault, if there is one.
    pub fn explain(&self, fault: Fault) -> Fault {
        self.tight_comma
            .map_or(fault, |comma| comma.fault(DECIMAL_COMMA))
    }
}

/// `[1 -2]` has two items in Julia and in NumPy's output, and one elsewhere.
pub fn check_sign_in_list(sign: &Token, next: Option<&Token>) -> Parsed<()> {
    let is_sign = matches!(sign.kind, Kind::Operator(Operator::Add | Operator::Sub));
    if is_sign && sign.after_space && next.is_some_and(|next| !next.after_space) {
        return sign.span.fail(
            "this sign is ambiguous: put a comma before it if it starts the next item, or else a \
             space after it",
        );
    }
    Ok(())
}

pub fn juxtaposed(number: &Token, factor: &Token, form: &str, julia: &str, other: &str) -> Fault {
    let cause = format!("a product like `{form}` is ambiguous: write `{julia}` or `{other}`");
    number.span.to(factor.span).fault(cause)
}

pub fn missing_operator(before: &Token, token: &Token, in_list: bool) -> Fault {
    let (left, right) = (quoted(before.text), quoted(token.text));
    token.span.fault(match token.kind {
        Kind::Equals | Kind::Colon => format!("unexpected {right}"),
        Kind::Open(']') if before.kind == Kind::Name => format!("{left} is not defined as a list"),
        _ if in_list => format!("expected a comma or an operator between {left} and {right}"),
        _ => format!("expected an operator between {left} and {right}; write `*` for a product"),
    })
}
