//! What stands under the square roots of an expression.

use super::term::{Shape, Term};
use crate::statement::{Function, Operator};

/// (term - offset)/divisor stands under a square root, up to its sign. Half powers have such a root,
/// and so do acos and acosh (rule E6).
#[derive(Clone, Copy)]
pub struct Radicand<'a> {
    pub term: &'a Term<'a>,
    pub offset: i64,
    pub divisor: i64,
}

impl<'a> Term<'a> {
    /// The square roots in this term whose arguments vary.
    pub fn radicands(&'a self) -> Vec<Radicand<'a>> {
        self.parts().into_iter().filter_map(own_radicand).collect()
    }
}

fn own_radicand<'a>(part: &'a Term<'a>) -> Option<Radicand<'a>> {
    let is_half = |v: &Term| v.fraction().is_some_and(|a| *a.denominator() == 2u8.into());
    let (term, offset, divisor) = match &part.shape {
        Shape::Call(Function::Sqrt, u) => (u, 0, 1),
        Shape::Call(Function::Acos | Function::Acosh, u) => (u, 1, 2),
        Shape::Binary(Operator::Pow, u, v) if is_half(v) => (u, 0, 1),
        _ => return None,
    };
    (term.degree() != Some(0)).then_some(Radicand {
        term,
        offset,
        divisor,
    })
}
