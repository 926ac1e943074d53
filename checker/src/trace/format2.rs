//! A trace as format 2 lays it out (spec/format2.md). The order of variants, fields and table rows is
//! the format.

use serde::{Deserialize, Serialize};

use super::records::{self, Arithmetic, Int, Method, Role, Version};
use crate::statement::{self, Format, Function, Literal, Operator};

/// A tag is a place in one of these tables.
const OPERATORS: [Operator; 5] = {
    use Operator::*;
    [Add, Sub, Mul, Div, Pow]
};
const FUNCTIONS: [Function; Function::NAMED.len()] = {
    use Function::*;
    [
        Exp, Expm1, Exp2, Exp10, Log, Log1p, Log2, Log10, Sqrt, Cbrt, Sin, Cos, Tan, Asin, Acos,
        Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Erf, Erfc, Abs, Double, Single, Sinpi, Cospi,
    ]
};
const FORMATS: [Format; Format::ALL.len()] = {
    use Format::*;
    [Binary16, Bfloat16, Binary32, Binary64, E5m2]
};

#[derive(Serialize, Deserialize)]
pub struct Trace {
    input: Option<u32>,
    function: Program,
    approximation: Program,
    intervals: Vec<[Option<Expr>; 2]>,
    unit: Unit,
    conclusion: Conclusion,
    bits: u32,
}

#[derive(Serialize, Deserialize)]
struct Program(Vec<(String, Expr)>, Expr);

#[derive(Serialize, Deserialize)]
enum Unit {
    Absolute,
    Relative,
    Ulp(u32),
    Weighted(Program),
}

#[derive(Serialize, Deserialize)]
enum Conclusion {
    Proved(Bound, Covers),
    Refuted(Bound, Witness),
    Bounded(Expr, Expr, Witness, Covers),
}

#[derive(Serialize, Deserialize)]
enum Bound {
    Magnitude(Expr),
    Range(Expr, Expr),
}

#[derive(Serialize, Deserialize)]
struct Witness(Expr, Option<[Expr; 2]>, Arithmetic);

/// The pieces of each interval.
#[derive(Serialize, Deserialize)]
struct Covers(Vec<Vec<Piece>>);

#[derive(Serialize, Deserialize)]
struct Piece {
    as_in_format_1: records::Piece,
    method: Method,
    divided: bool,
    excepted: bool,
    cells: Vec<i64>,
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
    Named(u32),
    Branch(Box<[Expr; 4]>),
    Undefined,
    Round(u32, Box<Expr>),
}

impl Trace {
    pub fn of(trace: &records::Trace) -> Trace {
        let problem = &trace.problem;
        let ends =
            |(start, end): &statement::Ends| [start, end].map(|end| end.as_ref().map(Expr::of));
        Trace {
            input: problem.input.map(|format| tag(&FORMATS, &format)),
            function: Program::of(&problem.function),
            approximation: Program::of(&problem.approximation),
            intervals: problem.intervals.iter().map(ends).collect(),
            unit: match &problem.unit {
                statement::Unit::Absolute => Unit::Absolute,
                statement::Unit::Relative => Unit::Relative,
                statement::Unit::Ulp(format) => Unit::Ulp(tag(&FORMATS, format)),
                statement::Unit::Weighted(weight) => Unit::Weighted(Program::of(weight)),
            },
            conclusion: Conclusion::of(&trace.conclusion, problem.intervals.len()),
            bits: trace.bits,
        }
    }

    /// Replay has accepted the bytes, so every tag is in its table.
    pub fn read(self) -> records::Trace {
        let ends = |[start, end]: [Option<Expr>; 2]| (start.map(Expr::read), end.map(Expr::read));
        records::Trace {
            version: Version::Two,
            problem: statement::Problem {
                input: self.input.map(|tag| FORMATS[tag as usize]),
                function: self.function.read(),
                approximation: self.approximation.read(),
                intervals: self.intervals.into_iter().map(ends).collect(),
                unit: match self.unit {
                    Unit::Absolute => statement::Unit::Absolute,
                    Unit::Relative => statement::Unit::Relative,
                    Unit::Ulp(tag) => statement::Unit::Ulp(FORMATS[tag as usize]),
                    Unit::Weighted(weight) => statement::Unit::Weighted(weight.read()),
                },
            },
            conclusion: self.conclusion.read(),
            bits: self.bits,
        }
    }
}

impl Program {
    fn of(program: &statement::Program) -> Program {
        let values = program
            .values
            .iter()
            .map(|(name, value)| (name.clone(), Expr::of(value)));
        Program(values.collect(), Expr::of(&program.result))
    }

    fn read(self) -> statement::Program {
        let values = self.0.into_iter().map(|(name, value)| (name, value.read()));
        statement::Program {
            values: values.collect(),
            result: self.1.read(),
        }
    }
}

impl Conclusion {
    fn of(conclusion: &records::Conclusion, intervals: usize) -> Conclusion {
        match conclusion {
            records::Conclusion::Proved { bound, pieces } => {
                Conclusion::Proved(Bound::of(bound), Covers::of(pieces, intervals))
            }
            records::Conclusion::Refuted { bound, witness } => {
                Conclusion::Refuted(Bound::of(bound), Witness::of(witness))
            }
            records::Conclusion::Bounded {
                lower,
                upper,
                witness,
                pieces,
            } => Conclusion::Bounded(
                Expr::of(lower),
                Expr::of(upper),
                Witness::of(witness),
                Covers::of(pieces, intervals),
            ),
        }
    }

    fn read(self) -> records::Conclusion {
        match self {
            Conclusion::Proved(bound, covers) => records::Conclusion::Proved {
                bound: bound.read(),
                pieces: covers.read(),
            },
            Conclusion::Refuted(bound, witness) => records::Conclusion::Refuted {
                bound: bound.read(),
                witness: witness.read(),
            },
            Conclusion::Bounded(lower, upper, witness, covers) => records::Conclusion::Bounded {
                lower: lower.read(),
                upper: upper.read(),
                witness: witness.read(),
                pieces: covers.read(),
            },
        }
    }
}

impl Bound {
    fn of(bound: &statement::Bound) -> Bound {
        match bound {
            statement::Bound::Magnitude(size) => Bound::Magnitude(Expr::of(size)),
            statement::Bound::Range(low, high) => Bound::Range(Expr::of(low), Expr::of(high)),
        }
    }

    fn read(self) -> statement::Bound {
        match self {
            Bound::Magnitude(size) => statement::Bound::Magnitude(size.read()),
            Bound::Range(low, high) => statement::Bound::Range(low.read(), high.read()),
        }
    }
}

impl Witness {
    fn of(witness: &records::Witness) -> Witness {
        let error = witness
            .error
            .as_ref()
            .map(|ends| ends.each_ref().map(Expr::of));
        Witness(Expr::of(&witness.point), error, witness.arithmetic)
    }

    fn read(self) -> records::Witness {
        records::Witness {
            point: self.0.read(),
            error: self.1.map(|ends| ends.map(Expr::read)),
            arithmetic: self.2,
        }
    }
}

impl Covers {
    fn of(pieces: &[records::Piece], intervals: usize) -> Covers {
        let mut covers: Vec<Vec<Piece>> = (0..intervals).map(|_| Vec::new()).collect();
        for piece in pieces {
            let Role {
                interval,
                method,
                divided,
                excepted,
                cells,
            } = piece.role.clone();
            covers[interval].push(Piece {
                as_in_format_1: piece.clone(),
                method,
                divided,
                excepted,
                cells,
            });
        }
        Covers(covers)
    }

    fn read(self) -> Vec<records::Piece> {
        let mut pieces = Vec::new();
        for (interval, cover) in self.0.into_iter().enumerate() {
            for Piece {
                as_in_format_1,
                method,
                divided,
                excepted,
                cells,
            } in cover
            {
                let role = Role {
                    interval,
                    method,
                    divided,
                    excepted,
                    cells,
                };
                pieces.push(records::Piece {
                    role,
                    ..as_in_format_1
                });
            }
        }
        pieces
    }
}

impl Expr {
    fn of(expr: &statement::Expr) -> Expr {
        let boxed = |operand| Box::new(Expr::of(operand));
        match expr {
            statement::Expr::Literal(literal) => Expr::Literal {
                hexadecimal: literal.hexadecimal,
                digits: Int(literal.digits.clone()),
                point: literal.point,
                exponent: literal.exponent,
            },
            statement::Expr::X => Expr::X,
            statement::Expr::Pi => Expr::Pi,
            statement::Expr::Neg(u) => Expr::Neg(boxed(u)),
            statement::Expr::Binary(operator, u, v) => {
                Expr::Binary(tag(&OPERATORS, operator), boxed(u), boxed(v))
            }
            statement::Expr::Call(function, u) => Expr::Call(tag(&FUNCTIONS, function), boxed(u)),
            statement::Expr::Named(place) => Expr::Named(*place as u32),
            statement::Expr::Branch(operands) => {
                Expr::Branch(Box::new(operands.each_ref().map(Expr::of)))
            }
            statement::Expr::Undefined => Expr::Undefined,
            statement::Expr::Round(format, u) => Expr::Round(tag(&FORMATS, format), boxed(u)),
        }
    }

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
            Expr::Named(place) => statement::Expr::Named(place as usize),
            Expr::Branch(operands) => statement::Expr::Branch(Box::new(operands.map(Expr::read))),
            Expr::Undefined => statement::Expr::Undefined,
            Expr::Round(tag, u) => {
                statement::Expr::Round(FORMATS[tag as usize], Box::new(u.read()))
            }
        }
    }
}

fn tag<T: PartialEq>(table: &[T], item: &T) -> u32 {
    let place = table.iter().position(|row| row == item);
    place.expect("the tables are complete") as u32
}
