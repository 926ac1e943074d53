//! Commas, signs and products that could be read in two ways.

use super::token::{Kind, Token};
use crate::expr::Operator;
use crate::input::error::{Fault, Parsed, Span, quoted};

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
    /// Some other separator is a semicolon or has a space after it.
    loose: bool,
}

impl Separators {
    /// Takes note of `tokens[at]`, which follows an operand.
    pub fn note(&mut self, tokens: &[Token], at: usize) {
        let (before, separator, after) = (&tokens[at - 1], &tokens[at], tokens.get(at + 1));
        self.count += 1;
        let Some(after) = after.filter(|after| !matches!(after.kind, Kind::Close(_))) else {
            return;
        };
        if separator.text != "," || after.after_space {
            self.loose = true;
        } else if before.is_integer()
            && !separator.after_space
            && matches!(after.kind, Kind::Number(_))
        {
            self.tight_comma.get_or_insert(separator.span);
        }
    }

    /// Refuses `{0,5, 1,25}` and `[0,5; 1,5]`, but neither `{1,0,2}` nor `{1,0, 0.5}`.
    pub fn check_list(&self, inside: &[Token]) -> Parsed<()> {
        let has_point =
            |token: &Token| matches!(token.kind, Kind::Number(_)) && token.text.contains('.');
        match self.tight_comma {
            Some(comma) if self.loose && !inside.iter().any(has_point) => {
                comma.fail(DECIMAL_COMMA_IN_LIST)
            }
            _ => Ok(()),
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
