//! The statement as format 1 lays it out (spec/format.md). The order of variants, fields and table
//! rows is the format, and never changes.

use std::borrow::Cow;

use dashu::base::BitTest;
use serde::{Deserialize, Serialize};

use super::records::{self, Arithmetic, Int, Piece, Version};
use crate::statement::{self, Function, Literal, Operator};

/// The longest literal.
const DIGIT_BITS: usize = 8_192;
const PLACES: u32 = 2_500;

/// A tag is a place in one of these tables.
const OPERATORS: [Operator; 5] = {
    use Operator::*;
    [Add, Sub, Mul, Div, Pow]
};
const FUNCTIONS: [Function; 27] = {
    use Function::*;
    [
        Exp, Expm1, Exp2, Exp10, Log, Log1p, Log2, Log10, Sqrt, Cbrt, Sin, Cos, Tan, Asin, Acos,
        Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Erf, Erfc, Abs, Double, Single,
    ]
};

#[derive(Serialize, Deserialize)]
pub struct Trace<'a> {
    function: Expr,
    approximation: Expr,
    start: Expr,
    end: Expr,
    relative: bool,
    conclusion: Conclusion<'a>,
    bits: u32,
}

#[derive(Serialize, Deserialize)]
enum Conclusion<'a> {
    Proved(Bound, Cow<'a, [Piece]>),
    Refuted(Bound, Witness),
    Bounded(Expr, Expr, Witness, Cow<'a, [Piece]>),
}

#[derive(Serialize, Deserialize)]
enum Bound {
    Magnitude(Expr),
    Range(Expr, Expr),
}

#[derive(Serialize, Deserialize)]
struct Witness {
    point: Expr,
    low: Expr,
    high: Expr,
    arithmetic: Arithmetic,
}

#[derive(Serialize, Deserialize)]
enum Expr {
    Literal {
        hexadecimal: bool,
        digits: Int,
        point: u32,
        exponent: i32,
    },
    X,
    Pi,
    Neg(Box<Expr>),
    Binary(u32, Box<Expr>, Box<Expr>),
    Call(u32, Box<Expr>),
}

/// Whether format 1 has every operation of this claim, and room for its numbers.
pub fn fits_format_1(problem: &statement::PlainProblem, bound: Option<&statement::Bound>) -> bool {
    let parts = [
        &problem.function,
        &problem.approximation,
        &problem.start,
        &problem.end,
    ];
    parts.into_iter().all(|part| Expr::of(part).is_some())
        && bound.is_none_or(|bound| Bound::of(bound).is_some())
}

impl<'a> Trace<'a> {
    /// None if format 1 cannot state the claim.
    pub fn of(trace: &'a records::Trace) -> Option<Trace<'a>> {
        let problem = trace.problem.plain()?;
        Some(Trace {
            function: Expr::of(&problem.function)?,
            approximation: Expr::of(&problem.approximation)?,
            start: Expr::of(&problem.start)?,
            end: Expr::of(&problem.end)?,
            relative: problem.relative,
            conclusion: Conclusion::of(&trace.conclusion)?,
            bits: trace.bits,
        })
    }

    pub fn read(mut self) -> records::Trace {
        if let Conclusion::Proved(_, pieces) | Conclusion::Bounded(.., pieces) =
            &mut self.conclusion
        {
            for piece in pieces.to_mut() {
                (piece.role.divided, piece.role.excepted) = (self.relative, piece.limit);
            }
        }
        records::Trace {
            version: Version::One,
            problem: statement::PlainProblem {
                function: self.function.read(),
                approximation: self.approximation.read(),
                start: self.start.read(),
                end: self.end.read(),
                relative: self.relative,
            }
            .into(),
            conclusion: self.conclusion.read(),
            bits: self.bits,
        }
    }
}

impl<'a> Conclusion<'a> {
    fn of(conclusion: &'a records::Conclusion) -> Option<Conclusion<'a>> {
        Some(match conclusion {
            records::Conclusion::Proved { bound, pieces } => {
                Conclusion::Proved(Bound::of(bound)?, pieces.into())
            }
            records::Conclusion::Refuted { bound, witness } => {
                Conclusion::Refuted(Bound::of(bound)?, Witness::of(witness)?)
            }
            records::Conclusion::Bounded {
                lower,
                upper,
                witness,
                pieces,
            } => Conclusion::Bounded(
                Expr::of(lower)?,
                Expr::of(upper)?,
                Witness::of(witness)?,
                pieces.into(),
            ),
        })
    }

    fn read(self) -> records::Conclusion {
        match self {
            Conclusion::Proved(bound, pieces) => records::Conclusion::Proved {
                bound: bound.read(),
                pieces: pieces.into(),
            },
            Conclusion::Refuted(bound, witness) => records::Conclusion::Refuted {
                bound: bound.read(),
                witness: witness.read(),
            },
            Conclusion::Bounded(lower, upper, witness, pieces) => records::Conclusion::Bounded {
                lower: lower.read(),
                upper: upper.read(),
                witness: witness.read(),
                pieces: pieces.into(),
            },
        }
    }
}

impl Bound {
    fn of(bound: &statement::Bound) -> Option<Bound> {
        Some(match bound {
            statement::Bound::Magnitude(size) => Bound::Magnitude(Expr::of(size)?),
            statement::Bound::Range(low, high) => Bound::Range(Expr::of(low)?, Expr::of(high)?),
        })
    }

    fn read(self) -> statement::Bound {
        match self {
            Bound::Magnitude(size) => statement::Bound::Magnitude(size.read()),
            Bound::Range(low, high) => statement::Bound::Range(low.read(), high.read()),
        }
    }
}

impl Witness {
    fn of(witness: &records::Witness) -> Option<Witness> {
        Some(Witness {
            point: Expr::of(&witness.point)?,
            low: Expr::of(&witness.error.as_ref()?[0])?,
            high: Expr::of(&witness.error.as_ref()?[1])?,
            arithmetic: witness.arithmetic,
        })
    }

    fn read(self) -> records::Witness {
        records::Witness {
            point: self.point.read(),
            error: Some([self.low.read(), self.high.read()]),
            arithmetic: self.arithmetic,
        }
    }
}

impl Expr {
    fn of(expr: &statement::Expr) -> Option<Expr> {
        let boxed = |operand| Expr::of(operand).map(Box::new);
        Some(match expr {
            statement::Expr::Literal(literal)
                if literal.digits.bit_len() > DIGIT_BITS || literal.point > PLACES =>
            {
                return None;
            }
            statement::Expr::Literal(literal) => Expr::Literal {
                hexadecimal: literal.hexadecimal,
                digits: Int(literal.digits.clone()),
                point: literal.point,
                exponent: literal.exponent,
            },
            statement::Expr::X => Expr::X,
            statement::Expr::Named(_)
            | statement::Expr::Branch(_)
            | statement::Expr::Undefined
            | statement::Expr::Round(..) => return None,
            statement::Expr::Pi => Expr::Pi,
            statement::Expr::Neg(u) => Expr::Neg(boxed(u)?),
            statement::Expr::Binary(operator, u, v) => {
                Expr::Binary(tag(&OPERATORS, operator)?, boxed(u)?, boxed(v)?)
            }
            statement::Expr::Call(function, u) => Expr::Call(tag(&FUNCTIONS, function)?, boxed(u)?),
        })
    }

    /// Replay has accepted the bytes, so every tag is in its table.
    fn read(self) -> statement::Expr {
        match self {
            Expr::Literal {
                hexadecimal,
                digits,
                point,
                exponent,
            } => statement::Expr::Literal(Literal {
                hexadecimal,
                digits: digits.0,
                point,
                exponent,
            }),
            Expr::X => statement::Expr::X,
            Expr::Pi => statement::Expr::Pi,
            Expr::Neg(u) => u.read().negated(),
            Expr::Binary(tag, u, v) => {
                statement::Expr::binary(OPERATORS[tag as usize], u.read(), v.read())
            }
            Expr::Call(tag, u) => statement::Expr::call(FUNCTIONS[tag as usize], u.read()),
        }
    }
}

fn tag<T: PartialEq>(table: &[T], item: &T) -> Option<u32> {
    let place = table.iter().position(|row| row == item)?;
    Some(place as u32)
}
