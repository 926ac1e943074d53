//! Expands a whole expression, node by node.

use super::expansion::Expansion;
use super::fault::{Fault, FaultKind};
use super::frame::{Blur, Frame};
use super::point::is_taken;
use super::term::{Rules, Shape, Term};
use crate::numeric::Interval;
use crate::statement::{Function, Operator};

type Expanded<'a> = Result<Expansion, Fault<'a>>;

struct Walk<'a, 'f> {
    frame: &'f Frame,
    named: Vec<Option<Expanded<'a>>>,
    undecided: &'f mut Vec<&'a Term<'a>>,
}

impl Frame {
    /// Adds to `undecided` each branch and absolute value whose condition may change its sign.
    pub fn expand<'a>(
        &self,
        term: &'a Term<'a>,
        undecided: &mut Vec<&'a Term<'a>>,
    ) -> Expanded<'a> {
        let named = vec![None; term.names.len()];
        let u = Walk {
            frame: self,
            named,
            undecided,
        }
        .finite(term)?;
        Ok(match self.rules {
            Rules::Format1 => u,
            Rules::Format2 => self.tightened(u),
        })
    }
}

impl<'a> Walk<'a, '_> {
    fn finite(&mut self, term: &'a Term<'a>) -> Expanded<'a> {
        self.with_poles(term)?
            .finite()
            .map_err(|kind| term.fault(kind))
    }

    fn with_poles(&mut self, term: &'a Term<'a>) -> Expanded<'a> {
        let frame = self.frame;
        let step = match &term.shape {
            Shape::Fraction(value) => {
                frame.constant(Interval::exactly(value.clone(), frame.span.bits()))
            }
            Shape::Pi => frame.pi(),
            Shape::X => frame.x(),
            Shape::Undefined => Err(FaultKind::Unreadable),
            Shape::Round(_, u) => return self.with_poles(u),
            Shape::Named(place, value) => return self.named(*place, value),
            Shape::Branch(operands) => return self.branch(term, operands),
            Shape::Neg(u) => self.with_poles(u)?.negated(),
            Shape::Call(function, u) => return self.call(term, *function, u),
            Shape::Binary(Operator::Pow, u, v) => frame.pow(self.with_poles(u)?, self.finite(v)?),
            Shape::Binary(operator, u, v) => {
                let (u, v) = (self.with_poles(u)?, self.with_poles(v)?);
                match operator {
                    Operator::Add => frame.add(u, v),
                    Operator::Sub => v.negated().and_then(|v| frame.add(u, v)),
                    Operator::Mul => frame.mul(&u, &v),
                    _ => frame.div(u, v),
                }
            }
        };
        step.and_then(|u| frame.limited(u))
            .map_err(|kind| term.fault(kind))
    }

    fn named(&mut self, place: usize, value: &'a Term<'a>) -> Expanded<'a> {
        let known = match self.named[place].take() {
            Some(known) => known,
            None => self.with_poles(value).map(|u| self.frame.tightened(u)),
        };
        self.named[place].insert(known).clone()
    }

    fn call(&mut self, term: &'a Term<'a>, function: Function, u: &'a Term<'a>) -> Expanded<'a> {
        let u = self.finite(u)?;
        let known = u.known();
        let result = self
            .frame
            .call(function, u)
            .map_err(|kind| term.fault(kind))?;
        if function == Function::Abs && result.known() < known {
            self.undecided.push(term);
        }
        Ok(result)
    }

    fn branch(&mut self, term: &'a Term<'a>, [a, b, u, v]: &'a [Term<'a>; 4]) -> Expanded<'a> {
        let (frame, a, b) = (self.frame, self.with_poles(a)?, self.with_poles(b)?);
        let excess = b.negated().and_then(|b| frame.add(a, b));
        if let Some(is_taken) = is_taken(&frame.sign(excess.map_err(|kind| term.fault(kind))?)) {
            return self.with_poles(if is_taken { u } else { v });
        }
        self.undecided.push(term);
        frame.note_blur(Blur::Lasting);
        // A fault in one branch may lie where the other is taken.
        let both = self.with_poles(u).ok().zip(self.with_poles(v).ok());
        let either = both.and_then(|(u, v)| u.either(v).ok());
        either.ok_or(term.fault(FaultKind::Branch))
    }
}
