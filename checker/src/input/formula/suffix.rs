//! The unit behind a bound: `0.02%`, `9.4 bits`, `-38 dB`, `0.51 ulp`.

use super::token::{Kind, Token};
use crate::input::span::Parsed;
use crate::statement::Operator;

#[derive(Clone, Copy, PartialEq)]
pub enum Suffix {
    Percent,
    Bits,
    Decibel,
    Ulp,
}

/// Takes the unit off the tokens. `has_name` tells the claim's own names, which are no units.
pub fn take(tokens: &mut Vec<Token>, has_name: impl Fn(&str) -> bool) -> Parsed<Option<Suffix>> {
    let [.., amount, last] = &tokens[..] else {
        return Ok(None);
    };
    let suffix = match &*last.text.to_lowercase() {
        _ if !amount.ends_operand() || has_name(last.text) => return Ok(None),
        "%" | "percent" => Suffix::Percent,
        "bit" | "bits" => Suffix::Bits,
        "db" => Suffix::Decibel,
        "ulp" | "ulps" => Suffix::Ulp,
        _ => return Ok(None),
    };
    let span = last.span;
    tokens.pop();
    match suffix != Suffix::Ulp && is_sum(tokens) {
        true => {
            span.fail("it is unclear how much of the sum has this unit; put that in parentheses")
        }
        false => Ok(Some(suffix)),
    }
}

fn is_sum(tokens: &[Token]) -> bool {
    let mut depth = 0usize;
    tokens.windows(2).any(|pair| {
        match pair[0].kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        let is_sign = matches!(pair[1].kind, Kind::Operator(Operator::Add | Operator::Sub));
        depth == 0 && is_sign && pair[0].ends_operand()
    })
}
