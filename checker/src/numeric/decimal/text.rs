//! Decimals as text. Every one is laid out here, as a literal.

use std::fmt;

use dashu::base::{Abs, Signed};
use dashu::integer::IBig;

use super::value::Decimal;
use crate::statement::{Expr, Literal};

/// Which sizes are written without an exponent.
#[derive(Clone, Copy)]
pub enum Notation {
    /// From 0.001 to the millions. Traces use this one.
    Everyday,
    /// From 0.001 up to the last digit, since more zeros would pass for digits that were cut off.
    Significant,
    /// From 0.0001 to below a million, as C's `%g`.
    Label,
}

impl Decimal {
    /// Reads a decimal without a sign.
    pub fn parse(text: &str) -> Option<Decimal> {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = Some([whole, fraction].concat());
        let digits = digits.filter(|text| text.bytes().all(|byte| byte.is_ascii_digit()))?;
        let exponent = i64::from(exponent.parse::<i32>().ok()?) - fraction.len() as i64;
        Some(Decimal::new(digits.parse().ok()?, exponent))
    }

    pub fn to_expr(&self) -> Expr {
        self.written(Notation::Everyday)
    }

    pub fn text(&self, notation: Notation) -> String {
        self.written(notation).to_string()
    }

    /// Plain, or else with one digit before the point.
    fn written(&self, notation: Notation) -> Expr {
        let (digits, behind_first) = ((&self.digits).abs(), self.length() - 1);
        let leading = self.exponent + behind_first;
        let plain = match notation {
            Notation::Everyday => -3..=6,
            Notation::Significant => -3..=behind_first,
            Notation::Label => -4..=5,
        };
        let (digits, point, exponent) = if !plain.contains(&leading) {
            (digits, behind_first, leading)
        } else if self.exponent > 0 {
            (digits * IBig::from(10).pow(self.exponent as usize), 0, 0)
        } else {
            (digits, -self.exponent, 0)
        };
        let literal = Expr::Literal(Literal {
            hexadecimal: false,
            digits,
            point: point as u32,
            exponent: exponent as i32,
        });
        if self.digits.is_negative() {
            literal.negated()
        } else {
            literal
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.to_expr().fmt(out)
    }
}
