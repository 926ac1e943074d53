//! An expression made ready for evaluation.

use std::fmt;
use std::rc::Rc;

use dashu::base::BitTest;
use dashu::rational::RBig;

use crate::numeric::rational;
use crate::statement::{Expr, Format, Function, Operator, Program};

/// Which format's rules are followed. Those of format 2 are tighter, and know more forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rules {
    Format1,
    Format2,
}

/// An expression with its rational constants worked out once.
pub struct Term<'a> {
    pub source: &'a Expr,
    /// The named values of its program.
    pub(super) names: &'a [(String, Expr)],
    pub(super) rules: Rules,
    pub(super) shape: Shape<'a>,
    degree: Option<usize>,
}

pub(super) enum Shape<'a> {
    Fraction(Rc<RBig>),
    X,
    Pi,
    Neg(Box<Term<'a>>),
    Binary(Operator, Box<Term<'a>>, Box<Term<'a>>),
    Call(Function, Box<Term<'a>>),
    /// Its place in the program, and its value.
    Named(usize, Rc<Term<'a>>),
    Branch(Box<[Term<'a>; 4]>),
    Undefined,
    Round(Format, Box<Term<'a>>),
}

struct Builder<'a> {
    names: &'a [(String, Expr)],
    rules: Rules,
    named: Vec<Rc<Term<'a>>>,
}

impl<'a> Builder<'a> {
    fn term(&self, source: &'a Expr) -> Term<'a> {
        let boxed = |operand| Box::new(self.term(operand));
        let shape = match source {
            Expr::Literal(literal) => Shape::Fraction(rational::of_literal(literal).into()),
            Expr::X => Shape::X,
            Expr::Pi => Shape::Pi,
            Expr::Neg(u) => Shape::Neg(boxed(u)),
            Expr::Binary(operator, u, v) => Shape::Binary(*operator, boxed(u), boxed(v)),
            Expr::Call(function, u) => Shape::Call(*function, boxed(u)),
            Expr::Named(place) => Shape::Named(*place, self.named[*place].clone()),
            Expr::Branch(operands) => {
                Shape::Branch(Box::new(operands.each_ref().map(|u| self.term(u))))
            }
            Expr::Undefined => Shape::Undefined,
            Expr::Round(format, u) => Shape::Round(*format, boxed(u)),
        };
        let folded = shape.folded().filter(rational::stays_exact);
        let shape = folded.map_or(shape, |value| Shape::Fraction(value.into()));
        Term {
            source,
            names: self.names,
            rules: self.rules,
            degree: shape.degree(),
            shape,
        }
    }
}

impl<'a> Term<'a> {
    /// For an expression without names.
    pub fn new(source: &'a Expr) -> Term<'a> {
        Builder {
            names: &[],
            rules: Rules::Format1,
            named: Vec::new(),
        }
        .term(source)
    }

    pub fn of(program: &'a Program, rules: Rules) -> Term<'a> {
        let mut builder = Builder {
            names: &program.values,
            rules,
            named: Vec::new(),
        };
        for (_, value) in &program.values {
            let term = builder.term(value);
            builder.named.push(term.into());
        }
        builder.term(&program.result)
    }

    /// The value, if this is a fraction that replay keeps exact.
    pub fn fraction(&self) -> Option<&RBig> {
        match &self.shape {
            Shape::Fraction(value) if rational::stays_exact(value) => Some(value),
            _ => None,
        }
    }

    /// An upper bound of the degree, if this is written as a polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.degree
    }

    /// This term and all within it, operands first, with each named value once.
    pub fn parts(&'a self) -> Vec<&'a Term<'a>> {
        let mut seen = vec![false; self.names.len()];
        let (mut parts, mut waiting) = (Vec::new(), vec![(self, false)]);
        while let Some((term, is_ready)) = waiting.pop() {
            if is_ready {
                parts.push(term);
                continue;
            }
            waiting.push((term, true));
            let operands: Vec<&Term> = match &term.shape {
                Shape::Fraction(_) | Shape::X | Shape::Pi | Shape::Undefined => Vec::new(),
                Shape::Named(place, _) if std::mem::replace(&mut seen[*place], true) => Vec::new(),
                Shape::Named(_, value) => vec![value],
                Shape::Neg(u) | Shape::Call(_, u) | Shape::Round(_, u) => vec![u],
                Shape::Binary(_, u, v) => vec![u, v],
                Shape::Branch(operands) => operands.iter().collect(),
            };
            waiting.extend(operands.into_iter().rev().map(|operand| (operand, false)));
        }
        parts
    }

    /// Whether this operation itself is an exponential of something that varies, or is built on one.
    pub fn is_exponential(&self) -> bool {
        match &self.shape {
            Shape::Call(function, u) => is_exponential(*function) && u.degree != Some(0),
            Shape::Binary(Operator::Pow, _, v) => v.degree != Some(0),
            _ => false,
        }
    }

    /// How many of its named values vary.
    pub fn varying_names(&'a self) -> usize {
        let varies = |part: &Term| match &part.shape {
            Shape::Named(place, _) if part.degree != Some(0) => Some(*place),
            _ => None,
        };
        let places: std::collections::BTreeSet<_> =
            self.parts().into_iter().filter_map(varies).collect();
        places.len()
    }
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.source.with_names(self.names).fmt(out)
    }
}

impl fmt::Debug for Term<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

pub(super) fn is_exponential(function: Function) -> bool {
    use Function::*;
    matches!(
        function,
        Exp | Expm1 | Exp2 | Exp10 | Sinh | Cosh | Tanh | Erf | Erfc
    )
}

impl Shape<'_> {
    fn degree(&self) -> Option<usize> {
        let constant = |term: &Term| (term.degree()? == 0).then_some(0);
        match self {
            Shape::Fraction(_) | Shape::Pi => Some(0),
            Shape::X => Some(1),
            Shape::Undefined => None,
            Shape::Branch(operands) => operands.iter().all(|u| u.degree == Some(0)).then_some(0),
            Shape::Named(_, value) => value.degree(),
            Shape::Neg(u) | Shape::Round(_, u) => u.degree(),
            Shape::Call(_, u) => constant(u),
            Shape::Binary(Operator::Add | Operator::Sub, u, v) => {
                Some(u.degree()?.max(v.degree()?))
            }
            Shape::Binary(Operator::Mul, u, v) => u.degree()?.checked_add(v.degree()?),
            Shape::Binary(Operator::Div, u, v) => constant(v).and(u.degree()),
            Shape::Binary(Operator::Pow, u, v) => match v.fraction().and_then(small_integer) {
                Some(n @ 0..) => u.degree()?.checked_mul(n as usize),
                _ => constant(u).and(constant(v)),
            },
        }
    }

    fn folded(&self) -> Option<RBig> {
        let (operator, u, v) = match self {
            Shape::Named(_, value) => return value.fraction().cloned(),
            Shape::Neg(u) => return u.fraction().map(|value| -value),
            Shape::Binary(operator, u, v) => (operator, u.fraction()?, v.fraction()?),
            _ => return None,
        };
        match operator {
            Operator::Add => Some(u + v),
            Operator::Sub => Some(u - v),
            Operator::Mul => Some(u * v),
            Operator::Div => (!v.is_zero()).then(|| u / v),
            Operator::Pow => {
                let n = small_integer(v).filter(|_| !u.is_zero())?;
                let length = u.numerator().bit_len().max(u.denominator().bit_len()) as i64;
                (length * n.abs() <= 8_192).then(|| u.pow(n as isize))
            }
        }
    }
}

fn small_integer(value: &RBig) -> Option<i64> {
    let small = value.denominator().is_one() && value.numerator().bit_len() <= 20;
    small.then(|| value.numerator().try_into().ok())?
}
