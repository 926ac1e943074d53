//! Expressions, kept as the user wrote them.

use std::fmt;

use dashu::integer::IBig;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Literal(Literal),
    X,
    Pi,
    Neg(Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Call(Function, Box<Expr>),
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
}

impl Function {
    /// Every function with its name, in the order of the variants.
    pub const NAMED: [(Function, &str); 27] = {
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

    /// How tightly the outermost operation binds.
    fn precedence(&self) -> u8 {
        match self {
            Expr::Neg(_) => 0,
            Expr::Binary(Operator::Add | Operator::Sub, ..) => 1,
            Expr::Binary(Operator::Mul | Operator::Div, ..) => 2,
            Expr::Binary(Operator::Pow, ..) => 3,
            _ => 4,
        }
    }

    fn write_operand(&self, out: &mut fmt::Formatter, bare_from: u8) -> fmt::Result {
        if self.precedence() >= bare_from {
            write!(out, "{self}")
        } else {
            write!(out, "({self})")
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Expr::Literal(literal) => literal.fmt(out),
            Expr::X => out.write_str("x"),
            Expr::Pi => out.write_str("pi"),
            Expr::Neg(inner) => {
                out.write_str("-")?;
                inner.write_operand(out, 4)
            }
            Expr::Call(function, argument) => write!(out, "{}({argument})", function.name()),
            Expr::Binary(operator, left, right) => {
                let (sign, left_from, right_from) = match operator {
                    Operator::Add => (" + ", 1, 2),
                    Operator::Sub => (" - ", 1, 2),
                    Operator::Mul => ("*", 3, 3),
                    Operator::Div => ("/", 3, 3),
                    Operator::Pow => ("^", 4, 4),
                };
                left.write_operand(out, left_from)?;
                out.write_str(sign)?;
                right.write_operand(out, right_from)
            }
        }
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
