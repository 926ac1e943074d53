//! Text that could be read in two ways.

use super::comments::SLASHES;
use super::dialect::Dialect;
use super::lost_powers;
use super::number::Underscore;
use super::signs::Signs;
use super::token::{Kind, Token};
use crate::input::span::{Mistake, Parsed, Span};
use crate::input::wording::{DECIMAL_COMMA, DECIMAL_COMMA_IN_LIST, quoted};
use crate::statement::Operator;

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

    pub fn outside_list(&self, separator: &Token) -> Mistake {
        let found = quoted(separator.text);
        self.explain(separator.span.mistake(format!(
            "unexpected {found}; a list goes in brackets or braces"
        )))
    }

    /// Blames a decimal comma for the mistake, if there is one.
    pub fn explain(&self, mistake: Mistake) -> Mistake {
        self.tight_comma
            .map_or(mistake, |comma| comma.mistake(DECIMAL_COMMA))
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

pub fn juxtaposed(number: &Token, factor: &Token, form: &str, julia: &str, other: &str) -> Mistake {
    let cause = format!("a product like `{form}` is ambiguous: write `{julia}` or `{other}`");
    number.span.to(factor.span).mistake(cause)
}

pub fn missing_operator(before: &Token, token: &Token, in_list: bool) -> Mistake {
    let (left, right) = (quoted(before.text), quoted(token.text));
    token.span.mistake(match token.kind {
        Kind::Not => format!("unexpected {right}; write a factorial as its value"),
        Kind::Equals | Kind::Colon | Kind::Then | Kind::Else | Kind::Separator => {
            format!("unexpected {right}")
        }
        Kind::Open(']') if before.kind == Kind::Name => format!("{left} is not defined as a list"),
        _ if in_list => format!("expected a comma or an operator between {left} and {right}"),
        _ => format!("expected an operator between {left} and {right}; write `*` for a product"),
    })
}

/// Refuses what means one thing in a plain formula and another in the text's language.
pub fn check_text(tokens: &[Token], dialect: Dialect, is_bound: bool) -> Parsed<()> {
    if !dialect.shows(Signs::DECLARATION) {
        lost_powers::check(tokens, is_bound)?;
    }
    let has_stars = tokens.iter().any(|token| token.text == "**");
    let may_be_python = dialect.shows(Signs::PYTHON) || has_stars;
    let is_statement = tokens.last().is_some_and(|last| last.text == ";");
    for (at, token) in tokens.iter().enumerate() {
        let divides = match token.kind {
            Kind::Ratio => may_be_python || dialect.has_exclusive_or(),
            _ => token.before_slashes && may_be_python,
        };
        if divides {
            return token.span.fail(SLASHES);
        }
        check_number(token, dialect)?;
        if dialect.shows(Signs::RUST) {
            check_repetition(&tokens[at..])?;
        }
        if dialect.is_code() || dialect.shows(Signs::STATEMENTS) || is_statement {
            check_doubled_sign(tokens, at, dialect)?;
        }
    }
    Ok(())
}

/// Rust's `[0.5; 3]`, which is a list of two in Sollya. A type, as in `[f64; 3]`, is no value.
fn check_repetition(tokens: &[Token]) -> Parsed<()> {
    let [item, semicolon, count, closer, ..] = tokens else {
        return Ok(());
    };
    let is_type = matches!(item.text, "f16" | "f32" | "f64" | "]");
    match semicolon.text == ";" && count.is_integer() && closer.text == "]" && !is_type {
        true => semicolon
            .span
            .fail("in Rust this repeats the item; write out the items, with commas between them"),
        false => Ok(()),
    }
}

fn check_number(token: &Token, dialect: Dialect) -> Parsed<()> {
    let Kind::Number(number) = &token.kind else {
        return Ok(());
    };
    let groups_digits = dialect.shows(Signs::RUST | Signs::PYTHON | Signs::JULIA);
    let readings = match number.underscore {
        Some(Underscore::SollyaBinary) if dialect.is_code() => {
            "binary in Sollya, decimal in this code; drop the `_` if it is decimal"
        }
        Some(Underscore::FortranKind) if !groups_digits || dialect.shows(Signs::FORTRAN) => {
            "Fortran takes what follows the `_` for a kind, others for more digits; write \
             `double(...)` for the kind 8 and `single(...)` for 4, or drop the `_` between digits"
        }
        _ if number.signs.any(Signs::JULIA) && dialect.divides_integers() => {
            "one number in Julia, two in C; write `single(...)` with an `e`, or put spaces around \
             the sign"
        }
        _ => return Ok(()),
    };
    let written = quoted(token.text);
    token
        .span
        .fail(format!("{written} is ambiguous: {readings}"))
}

/// `--z` and `z++`. In `x--1` and `a--b` the signs can only be signs.
fn check_doubled_sign(tokens: &[Token], at: usize, dialect: Dialect) -> Parsed<()> {
    let is_sign = |token: &Token| matches!(token.text, "+" | "-");
    let [first, second, rest @ ..] = &tokens[at..] else {
        return Ok(());
    };
    if !is_sign(first) || second.text != first.text || second.after_space {
        return Ok(());
    }
    let is_place =
        |token: &Token| token.kind == Kind::Name || matches!(token.text, "(" | ")" | "]");
    let steps = match tokens[..at].last() {
        _ if dialect.shows(Signs::DECLARATION) => true,
        Some(before) if before.ends_operand() && before.text != "return" => {
            let statement_ends = first.starts_line || rest.first().is_some_and(|it| it.starts_line);
            statement_ends || is_place(before) && rest.first().is_none_or(is_sign)
        }
        _ => rest.first().is_some_and(is_place),
    };
    match steps {
        true => first.span.to(second.span).fail(format!(
            "`{0}{0}` changes a variable in C; write the new value, as in `z {0} 1`, or put a \
             space between two signs",
            first.text
        )),
        false => Ok(()),
    }
}
