//! The words and symbols of a formula.

use super::number::Number;
use super::signs::Signs;
use crate::input::span::Span;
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
    /// `,`, `;`, `..`, `..=` or `∪`.
    Separator,
    /// `<<`.
    Shift,
    Compare(Comparison),
    /// `&&`, `and` and `&`.
    And,
    Or,
    Not,
    Question,
    If,
    Then,
    Else,
    Percent,
    Equals,
    Colon,
    Dot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    pub after_space: bool,
    pub starts_line: bool,
    /// Those of its spelling, and of the comments before it.
    pub signs: Signs,
    /// A `//` comment follows, which Python would take for a division.
    pub before_slashes: bool,
}

impl Token<'_> {
    pub fn ends_operand(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Name | Kind::Close(_))
    }

    pub fn is_integer(&self) -> bool {
        matches!(&self.kind, Kind::Number(number) if number.integer)
    }
}

pub fn is_superscript(character: char) -> bool {
    matches!(character, '²' | '³' | '¹' | '⁰'..='⁻')
}
