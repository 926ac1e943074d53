//! Expressions, kept as the user wrote them.

use std::fmt;

use dashu::integer::IBig;

use super::format::Format;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Literal(Literal),
    X,
    Pi,
    Neg(Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Call(Function, Box<Expr>),
    /// The program's named value at this place.
    Named(usize),
    /// `a < b ? u : v`. Only the branch that is taken has to be defined.
    Branch(Box<[Expr; 4]>),
    Undefined,
    /// To nearest, ties to even. Only code has it.
    Round(Format, Box<Expr>),
}

/// A non-negative number with its spelling: `0.25e3` is digits 25, point 2, exponent 3.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    pub hexadecimal: bool,
    pub digits: IBig,
    /// How many of the digits stand behind the point.
    pub point: u32,
    /// A power of two if hexadecimal, else of ten.
    pub exponent: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Exp,
    Expm1,
    Exp2,
    Exp10,
    Log,
    Log1p,
    Log2,
    Log10,
    Sqrt,
    Cbrt,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Erf,
    Erfc,
    Abs,
    /// A constant rounded to the nearest binary64 number.
    Double,
    /// A constant rounded to the nearest binary32 number.
    Single,
    Sinpi,
    Cospi,
}

impl Function {
    /// Every function with its name, in the order of the variants.
    pub const NAMED: [(Function, &str); 29] = {
        use Function::*;
        [
            (Exp, "exp"),
            (Expm1, "expm1"),
            (Exp2, "exp2"),
            (Exp10, "exp10"),
            (Log, "log"),
            (Log1p, "log1p"),
            (Log2, "log2"),
            (Log10, "log10"),
            (Sqrt, "sqrt"),
            (Cbrt, "cbrt"),
            (Sin, "sin"),
            (Cos, "cos"),
            (Tan, "tan"),
            (Asin, "asin"),
            (Acos, "acos"),
            (Atan, "atan"),
            (Sinh, "sinh"),
            (Cosh, "cosh"),
            (Tanh, "tanh"),
            (Asinh, "asinh"),
            (Acosh, "acosh"),
            (Atanh, "atanh"),
            (Erf, "erf"),
            (Erfc, "erfc"),
            (Abs, "abs"),
            (Double, "double"),
            (Single, "single"),
            (Sinpi, "sinpi"),
            (Cospi, "cospi"),
        ]
    };

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].1
    }
}

impl Expr {
    pub fn integer(value: u32) -> Expr {
        Expr::Literal(Literal {
            hexadecimal: false,
            digits: IBig::from(value),
            point: 0,
            exponent: 0,
        })
    }

    pub fn binary(operator: Operator, left: Expr, right: Expr) -> Expr {
        Expr::Binary(operator, Box::new(left), Box::new(right))
    }

    pub fn call(function: Function, argument: Expr) -> Expr {
        Expr::Call(function, Box::new(argument))
    }

    pub fn negated(self) -> Expr {
        Expr::Neg(Box::new(self))
    }

    /// `a < b ? u : v`.
    #[cfg(any(test, feature = "source"))]
    pub fn branch(a: Expr, b: Expr, u: Expr, v: Expr) -> Expr {
        Expr::Branch(Box::new([a, b, u, v]))
    }

    /// From left to right. A name has none.
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let (first, rest): (Option<&Expr>, &[Expr]) = match self {
            Expr::Literal(_) | Expr::X | Expr::Pi | Expr::Named(_) | Expr::Undefined => (None, &[]),
            Expr::Neg(u) | Expr::Call(_, u) | Expr::Round(_, u) => (Some(u), &[]),
            Expr::Binary(_, u, v) => (Some(u), std::slice::from_ref(v)),
            Expr::Branch(all) => (None, &all[..]),
        };
        first.into_iter().chain(rest)
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let (first, rest): (Option<&mut Expr>, &mut [Expr]) = match self {
            Expr::Literal(_) | Expr::X | Expr::Pi | Expr::Named(_) | Expr::Undefined => {
                (None, &mut [])
            }
            Expr::Neg(u) | Expr::Call(_, u) | Expr::Round(_, u) => (Some(u), &mut []),
            Expr::Binary(_, u, v) => (Some(u), std::slice::from_mut(v)),
            Expr::Branch(all) => (None, &mut all[..]),
        };
        first.into_iter().chain(rest)
    }

    pub fn nodes(&self) -> usize {
        1 + self.operands().map(Expr::nodes).sum::<usize>()
    }

    /// Whether the expression or any part of it passes the test.
    pub fn has_part(&self, test: fn(&Expr) -> bool) -> bool {
        test(self) || self.operands().any(|operand| operand.has_part(test))
    }

    /// For display, with the named values of its program.
    pub fn with_names<'a>(&'a self, values: &'a [(String, Expr)]) -> impl fmt::Display {
        Shown { expr: self, values }
    }

    /// How tightly the outermost operation binds.
    fn precedence(&self) -> u8 {
        match self {
            Expr::Neg(_) | Expr::Branch(_) => 0,
            Expr::Binary(Operator::Add | Operator::Sub, ..) => 1,
            Expr::Binary(Operator::Mul | Operator::Div, ..) => 2,
            Expr::Binary(Operator::Pow, ..) => 3,
            _ => 4,
        }
    }
}

struct Shown<'a> {
    expr: &'a Expr,
    values: &'a [(String, Expr)],
}

impl Shown<'_> {
    fn operand(&self, expr: &Expr, bare_from: u8, out: &mut fmt::Formatter) -> fmt::Result {
        let shown = expr.with_names(self.values);
        if expr.precedence() >= bare_from {
            write!(out, "{shown}")
        } else {
            write!(out, "({shown})")
        }
    }
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.expr {
            Expr::Literal(literal) => literal.fmt(out),
            Expr::X => out.write_str("x"),
            Expr::Pi => out.write_str("pi"),
            Expr::Undefined => out.write_str("undefined"),
            Expr::Named(place) => match self.values.get(*place) {
                Some((name, _)) => out.write_str(name),
                None => write!(out, "#{place}"),
            },
            Expr::Neg(inner) => {
                out.write_str("-")?;
                self.operand(inner, 4, out)
            }
            Expr::Call(function, u) => {
                write!(out, "{}({})", function.name(), u.with_names(self.values))
            }
            Expr::Round(format, u) => {
                write!(out, "{}({})", format.name(), u.with_names(self.values))
            }
            Expr::Binary(operator, left, right) => {
                let (sign, left_from, right_from) = match operator {
                    Operator::Add => (" + ", 1, 2),
                    Operator::Sub => (" - ", 1, 2),
                    Operator::Mul => ("*", 3, 3),
                    Operator::Div => ("/", 3, 3),
                    Operator::Pow => ("^", 4, 4),
                };
                self.operand(left, left_from, out)?;
                out.write_str(sign)?;
                self.operand(right, right_from, out)
            }
            Expr::Branch(operands) => {
                for (operand, sign) in operands.iter().zip([" < ", " ? ", " : ", ""]) {
                    self.operand(operand, u8::from(matches!(operand, Expr::Branch(_))), out)?;
                    out.write_str(sign)?;
                }
                Ok(())
            }
        }
    }
}

/// Without its program, a name shows as its place.
impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.with_names(&[]).fmt(out)
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (digits, width) = (&self.digits, self.point as usize + 1);
        let (mut text, marker) = match self.hexadecimal {
            true => (format!("0x{digits:0width$x}"), 'p'),
            false => (format!("{digits:0width$}"), 'e'),
        };
        if self.point > 0 {
            text.insert(text.len() + 1 - width, '.');
        }
        out.write_str(&text)?;
        if self.hexadecimal || self.exponent != 0 {
            write!(out, "{marker}{}", self.exponent)?;
        }
        Ok(())
    }
}
