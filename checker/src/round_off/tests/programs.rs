//! Random code, as a statement and in the reference arithmetic.

use fastrand::Rng;

use super::reference::{Operation, apply};
use crate::round_off::hardware::from_double;
use crate::round_off::ranks::hexadecimal;
use crate::statement::{Expr, Format, Function, Operator, Program};

/// Numbers stand for earlier lines.
#[derive(Clone, Copy, Debug)]
enum Line {
    X,
    Constant(f64),
    Neg(usize),
    Abs(usize),
    Branch([usize; 4]),
    Rounded(Format, Operation, [usize; 3]),
}

#[derive(Debug)]
pub struct RandomCode(Vec<Line>);

impl RandomCode {
    /// In the input's format, with some detours through a narrower one.
    pub fn new(rng: &mut Rng, format: Format, narrower: Format) -> RandomCode {
        use Operation::*;
        let mut lines = vec![Line::X];
        for _ in 0..rng.usize(1..7) {
            let constant = match rng.u32(0..3) {
                0 => 2f64.powi(rng.i32(-6..7)),
                1 => f64::from(rng.i32(-4..5)),
                _ => 4.0 * rng.f64() - 2.0,
            };
            let last = lines.len() - 1;
            lines.push(Line::Constant(apply(format, Cast, [constant; 3]).unwrap()));
            let mut operands = [last, rng.usize(..lines.len()), rng.usize(..lines.len())];
            rng.shuffle(&mut operands[..2]);
            let ([a, b, c], next) = (operands, lines.len());
            let rounded = |operation, a, b| Line::Rounded(format, operation, [a, b, c]);
            match rng.u32(0..14) {
                0 => lines.push(Line::Neg(last)),
                1 => lines.push(Line::Abs(last)),
                2 => lines.push(Line::Branch([last, last + 1, b, c])),
                3 => lines.push(Line::Rounded(narrower, Cast, [last; 3])),
                4 => lines.extend([Line::Abs(last), rounded(Sqrt, next, next)]),
                // Fast2Sum, whose last two steps are often exact.
                5 => lines.extend([
                    rounded(Add, a, b),
                    rounded(Sub, a, next),
                    rounded(Add, next + 1, b),
                ]),
                _ => lines.push(rounded(
                    rng.choice([Add, Sub, Mul, Mul, Div, Fma]).unwrap(),
                    a,
                    b,
                )),
            }
        }
        RandomCode(lines)
    }

    pub fn run(&self, x: f64) -> Option<f64> {
        let mut values: Vec<Option<f64>> = Vec::new();
        for line in &self.0 {
            let value = || match *line {
                Line::X => Some(x),
                Line::Constant(constant) => Some(constant),
                Line::Neg(u) => Some(-values[u]?),
                Line::Abs(u) => Some(values[u]?.abs()),
                Line::Branch([a, b, u, v]) => values[if values[a]? < values[b]? { u } else { v }],
                Line::Rounded(format, operation, [a, b, c]) => {
                    let operands = match operation {
                        Operation::Sqrt | Operation::Cast => [values[a]?, 0.0, 0.0],
                        Operation::Fma => [values[a]?, values[b]?, values[c]?],
                        _ => [values[a]?, values[b]?, 0.0],
                    };
                    apply(format, operation, operands)
                }
            };
            values.push(value());
        }
        values.pop()?
    }

    pub fn program(&self, rounds: bool) -> Program {
        let name = Expr::Named;
        let expr = |line: &Line| match *line {
            Line::X => Expr::X,
            Line::Constant(constant) => hexadecimal(&from_double(constant, 64)),
            Line::Neg(u) => name(u).negated(),
            Line::Abs(u) => Expr::call(Function::Abs, name(u)),
            Line::Branch([a, b, u, v]) => Expr::branch(name(a), name(b), name(u), name(v)),
            Line::Rounded(format, operation, [a, b, c]) => {
                let binary = |operator| Expr::binary(operator, name(a), name(b));
                let exact = match operation {
                    Operation::Add => binary(Operator::Add),
                    Operation::Sub => binary(Operator::Sub),
                    Operation::Mul => binary(Operator::Mul),
                    Operation::Div => binary(Operator::Div),
                    Operation::Fma => Expr::binary(Operator::Add, binary(Operator::Mul), name(c)),
                    Operation::Sqrt => Expr::call(Function::Sqrt, name(a)),
                    Operation::Cast => name(a),
                };
                if rounds {
                    Expr::Round(format, exact.into())
                } else {
                    exact
                }
            }
        };
        let named = |(place, line)| (format!("v{place}"), expr(line));
        Program {
            values: self.0.iter().enumerate().map(named).collect(),
            result: name(self.0.len() - 1),
        }
    }
}
