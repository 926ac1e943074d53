//! The approximation as a flat list of steps, and its value at a float (rules V1 and V2).

use dashu::rational::RBig;

use crate::numeric::{Interval, float, rational};
use crate::statement::{Expr, Format, Function, Operator, Program};

/// Numbers stand for the places of earlier steps.
#[derive(Clone, Debug)]
pub enum Step {
    Constant(RBig),
    X,
    Neg(usize),
    Abs(usize),
    Sqrt(usize),
    Add(usize, usize),
    Sub(usize, usize),
    Mul(usize, usize),
    Div(usize, usize),
    Round(Format, usize),
    /// `a < b ? u : v`.
    Branch([usize; 4]),
    Unread,
}

/// Why a step has no value, with its place.
#[derive(Clone, Copy, Debug)]
pub struct Failure {
    pub cause: Cause,
    pub place: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Overflow,
    ZeroDivisor,
    NegativeRoot,
    Unread,
    /// The ranges of the operands are too wide to tell.
    Unsure,
}

pub type Value = Result<Interval, Failure>;

pub struct Code<'a> {
    pub steps: Vec<Step>,
    pub result: usize,
    program: &'a Program,
    /// For each step, its expression and the place of the named value that it is a part of.
    sources: Vec<(&'a Expr, usize)>,
}

impl<'a> Code<'a> {
    /// Fails with the first part of the program that is no operation of IEEE 754.
    pub fn new(program: &'a Program) -> Result<Code<'a>, &'a Expr> {
        let mut code = Code {
            steps: Vec::new(),
            result: 0,
            program,
            sources: Vec::new(),
        };
        let mut named = Vec::new();
        for expr in program.expressions() {
            code.result = code.append(expr, &named)?;
            named.push(code.result);
        }
        Ok(code)
    }

    fn append(&mut self, expr: &'a Expr, named: &[usize]) -> Result<usize, &'a Expr> {
        let operands = expr.operands().map(|operand| self.append(operand, named));
        let u = operands.collect::<Result<Vec<_>, _>>()?;
        let step = match expr {
            Expr::Named(place) => return Ok(named[*place]),
            Expr::Literal(literal) => Step::Constant(rational::of_literal(literal)),
            Expr::X => Step::X,
            Expr::Neg(_) => Step::Neg(u[0]),
            Expr::Call(Function::Abs, _) => Step::Abs(u[0]),
            Expr::Call(Function::Sqrt, _) => Step::Sqrt(u[0]),
            Expr::Binary(Operator::Add, ..) => Step::Add(u[0], u[1]),
            Expr::Binary(Operator::Sub, ..) => Step::Sub(u[0], u[1]),
            Expr::Binary(Operator::Mul, ..) => Step::Mul(u[0], u[1]),
            Expr::Binary(Operator::Div, ..) => Step::Div(u[0], u[1]),
            Expr::Round(format, _) => Step::Round(*format, u[0]),
            Expr::Branch(_) => Step::Branch([u[0], u[1], u[2], u[3]]),
            Expr::Undefined => Step::Unread,
            Expr::Pi | Expr::Call(..) | Expr::Binary(Operator::Pow, ..) => return Err(expr),
        };
        self.steps.push(step);
        self.sources.push((expr, named.len()));
        Ok(self.steps.len() - 1)
    }

    fn values(&self, x: &Interval, rounds: bool) -> Vec<Value> {
        let mut values: Vec<Value> = Vec::with_capacity(self.steps.len());
        for (place, step) in self.steps.iter().enumerate() {
            let value = match *step {
                Step::Round(_, u) if !rounds => values[u].clone(),
                _ => self.apply(place, x, |u| values[u].as_ref().map_err(|f| *f)),
            };
            values.push(value);
        }
        values
    }

    pub fn at(&self, x: &Interval) -> Value {
        self.values(x, true).swap_remove(self.result)
    }

    /// Without the roundings.
    pub fn ideal_at(&self, x: &Interval) -> Value {
        self.values(x, false).swap_remove(self.result)
    }

    /// Which way the step at this place goes at x, if it is a branch that can be told.
    pub fn decision(&self, place: usize, x: &Interval) -> Option<bool> {
        let Step::Branch([a, b, ..]) = self.steps[place] else {
            return None;
        };
        let values = self.values(x, true);
        is_less(values[a].as_ref().ok()?, values[b].as_ref().ok()?)
    }

    /// One step, from the values of earlier ones.
    pub fn apply<'v>(
        &self,
        place: usize,
        x: &Interval,
        value: impl Fn(usize) -> Result<&'v Interval, Failure>,
    ) -> Value {
        let failure = |is_certain: bool, cause: Cause| Failure {
            cause: if is_certain { cause } else { Cause::Unsure },
            place,
        };
        let result = match self.steps[place] {
            Step::Constant(ref constant) => Interval::around(constant, x.bits()),
            Step::X => x.clone(),
            Step::Neg(u) => -value(u)?,
            Step::Abs(u) => value(u)?.abs(),
            Step::Add(u, v) => value(u)? + value(v)?,
            Step::Sub(u, v) => value(u)? - value(v)?,
            Step::Mul(u, v) => value(u)? * value(v)?,
            Step::Sqrt(u) => {
                let u = value(u)?;
                (u.sqrt()).ok_or(failure(u.is_negative(), Cause::NegativeRoot))?
            }
            Step::Div(u, v) => {
                let (u, v) = (value(u)?, value(v)?);
                u.div(v).ok_or(failure(v.is_zero(), Cause::ZeroDivisor))?
            }
            Step::Round(format, u) => {
                let u = value(u)?;
                let overflow = || failure(float::surely_overflows(format, u), Cause::Overflow);
                float::round(format, u).ok_or_else(overflow)?
            }
            Step::Branch([a, b, u, v]) => {
                let less = is_less(value(a)?, value(b)?).ok_or(failure(false, Cause::Unsure))?;
                value(if less { u } else { v })?.clone()
            }
            Step::Unread => return Err(failure(true, Cause::Unread)),
        };
        // Unrounded products could otherwise square an exponent out of its word.
        match result.is_zero() || result.size().abs() < 1 << 30 {
            true => Ok(result),
            false => Err(failure(false, Cause::Unsure)),
        }
    }

    /// The precision of the widest format that is rounded to.
    pub fn precision(&self) -> i64 {
        let precision = |step: &Step| match step {
            Step::Round(format, _) => format.precision(),
            _ => 0,
        };
        self.steps.iter().map(precision).max().unwrap_or(0)
    }

    /// How many unread parts come before the one at this place.
    pub fn unread_before(&self, place: usize) -> usize {
        let earlier = self.steps[..place].iter();
        earlier.filter(|step| matches!(step, Step::Unread)).count()
    }

    /// A step for a message, such as `z = binary32(x*x)`. Operands that are long become `...`.
    pub fn describe(&self, place: usize) -> String {
        let (expr, owner) = self.sources[place];
        let text = self.outline(expr);
        match self.program.values.get(owner) {
            Some((name, value)) if std::ptr::eq(value, expr) => format!("{name} = {text}"),
            Some((name, _)) => format!("{text} in {name}"),
            None => text,
        }
    }

    fn outline(&self, expr: &Expr) -> String {
        const LONGEST: usize = 72;
        fn prune(expr: &mut Expr, depth: usize, gap: &Expr) {
            match depth {
                0 if expr.nodes() > 2 => *expr = gap.clone(),
                _ => (expr.operands_mut()).for_each(|u| prune(u, depth.saturating_sub(1), gap)),
            }
        }
        let (mut pruned, mut text) = (expr.clone(), self.program.text(expr));
        for depth in (2..8).rev() {
            if text.len() > LONGEST {
                // Code has no pi, so that can mark the gaps.
                prune(&mut pruned, depth, &Expr::Pi);
                let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
                let whole = self.program.text(&pruned);
                let words = whole.split_inclusive(|c| !is_word(c));
                let shown = |word: &str| match word.trim_end_matches(|c| !is_word(c)) {
                    "pi" => word.replacen("pi", "...", 1),
                    _ => word.into(),
                };
                text = words.map(shown).collect();
            }
        }
        text
    }
}

/// None if the ranges do not tell.
pub fn is_less(a: &Interval, b: &Interval) -> Option<bool> {
    let excess = a - b;
    (excess.is_negative() || excess.is_nonnegative()).then(|| excess.is_negative())
}
