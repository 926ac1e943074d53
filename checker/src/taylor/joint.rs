//! The error as one expansion (rule X5).

use super::error::{ErrorFunction, Measure, NoValue};
use super::expansion::Expansion;
use super::fault::{Fault, FaultKind};
use super::frame::{Blur, Frame};
use super::point::is_taken;
use super::product::{Made, Product};
use super::term::{Shape, Term};
use crate::numeric::Interval;
use crate::statement::{Function, Operator};

pub struct JointError {
    pub error: Expansion,
    /// The range of f, if it is wanted and bounded.
    pub function_range: Option<Interval>,
    /// About log2 of the factor by which the division magnifies rounding errors.
    pub magnification: i64,
}

type Expanded<'a> = Result<Product, Fault<'a>>;

struct Walk<'a, 'f> {
    frame: &'f Frame,
    named: Vec<Option<Expanded<'a>>>,
    undecided: &'f mut Vec<&'a Term<'a>>,
}

impl Frame {
    /// One expression by the same rules.
    pub fn expand_jointly<'a>(&self, term: &'a Term<'a>) -> Option<Expansion> {
        let (named, undecided) = (vec![None; term.names.len()], &mut Vec::new());
        let product = Walk {
            frame: self,
            named,
            undecided,
        }
        .product(term)
        .ok()?;
        self.joined(product).and_then(Expansion::finite).ok()
    }

    /// p - f, or if it is `divided`, that over the weight or else over f. `undecided` is as for `expand`.
    pub fn joint_error<'a>(
        &self,
        error: &'a ErrorFunction<'a>,
        divided: bool,
        undecided: &mut Vec<&'a Term<'a>>,
    ) -> Result<JointError, NoValue<'a>> {
        let mut expand = |term: &'a Term<'a>| {
            let named = vec![None; term.names.len()];
            Walk {
                frame: self,
                named,
                undecided,
            }
            .product(term)
            .map_err(NoValue::Fault)
        };
        let (f, p) = (expand(&error.function)?, expand(&error.approximation)?);
        let function_range = match error.measure {
            Measure::Ulp(_) if !divided => self.joined(f.clone()).and_then(Expansion::finite).ok(),
            _ => None,
        };
        let weight = match &error.measure {
            Measure::Weighted(weight) if divided => Some(expand(weight)?),
            _ => None,
        };
        let divisor = divided.then(|| weight.as_ref().unwrap_or(&f).factor.centre.value());
        let magnification = divisor
            .filter(|w| !w.is_zero())
            .map_or(0, |w| (-w.size()).max(0));
        let difference = |p, f| self.combined(Operator::Sub, p, f).map_err(NoValue::Whole);
        let quotient = |u, v| self.combined(Operator::Div, u, v).map_err(NoValue::Divisor);
        let whole = match weight {
            Some(weight) => quotient(difference(p, f)?, weight)?,
            None if divided => self.plus(quotient(p, f)?, -1).map_err(NoValue::Whole)?,
            None => difference(p, f)?,
        };
        let whole = self.joined(whole).map_err(NoValue::Whole)?.finite();
        Ok(JointError {
            error: whole.map_err(if divided {
                NoValue::Divisor
            } else {
                NoValue::Whole
            })?,
            function_range: function_range.map(|f| f.range.term(0)),
            magnification,
        })
    }
}

impl<'a> Walk<'a, '_> {
    fn product(&mut self, term: &'a Term<'a>) -> Expanded<'a> {
        let frame = self.frame;
        let made = match &term.shape {
            Shape::Fraction(value) => frame
                .constant(Interval::exactly(value.clone(), frame.span.bits()))
                .map(Product::plain),
            Shape::Pi => frame.pi().map(Product::plain),
            Shape::X => frame.x().map(Product::plain),
            Shape::Undefined => Err(FaultKind::Unreadable),
            Shape::Round(_, u) => return self.product(u),
            Shape::Named(place, value) => return self.named(*place, value),
            Shape::Branch(operands) => return self.branch(term, operands),
            Shape::Neg(u) => self.product(u)?.negated(),
            Shape::Binary(operator, u, v) => {
                frame.combined(*operator, self.product(u)?, self.product(v)?)
            }
            Shape::Call(function, u) => {
                let u = self.product(u)?;
                if *function == Function::Abs {
                    let sign = frame.sign(u.factor.clone());
                    self.undecided
                        .extend((!sign.is_nonnegative() && !sign.is_nonpositive()).then_some(term));
                }
                frame.called(*function, u)
            }
        };
        made.and_then(|u| self.limited(u))
            .map_err(|kind| term.fault(kind))
    }

    fn limited(&self, u: Product) -> Made {
        Ok(Product {
            exponent: u.exponent.map(|g| self.frame.limited(g)).transpose()?,
            factor: self.frame.limited(u.factor)?,
        })
    }

    fn named(&mut self, place: usize, value: &'a Term<'a>) -> Expanded<'a> {
        let known = match self.named[place].take() {
            Some(known) => known,
            None => self.product(value).map(|u| Product {
                exponent: u.exponent.map(|g| self.frame.tightened(g)),
                factor: self.frame.tightened(u.factor),
            }),
        };
        self.named[place].insert(known).clone()
    }

    fn branch(&mut self, term: &'a Term<'a>, [a, b, u, v]: &'a [Term<'a>; 4]) -> Expanded<'a> {
        let (frame, a, b) = (self.frame, self.product(a)?, self.product(b)?);
        let excess = frame
            .combined(Operator::Sub, a, b)
            .map_err(|kind| term.fault(kind))?;
        if let Some(is_taken) = is_taken(&frame.sign(excess.factor)) {
            return self.product(if is_taken { u } else { v });
        }
        self.undecided.push(term);
        frame.note_blur(Blur::Lasting);
        // A fault in one branch may lie where the other is taken.
        let mut joined = |term| frame.joined(self.product(term).ok()?).ok();
        let either = joined(u).zip(joined(v)).and_then(|(u, v)| u.either(v).ok());
        either
            .map(Product::plain)
            .ok_or(term.fault(FaultKind::Branch))
    }
}
