//! The round-off of the code on a range of inputs (rules R1 to R5).

use dashu::base::{BitTest, UnsignedAbs};

use super::code::{Cause, Code, Failure, Step, is_less};
use crate::numeric::Interval;
use crate::numeric::float::last_place;
use crate::statement::Format;

/// Weights only scale small errors, so they need no more than a machine word.
const WEIGHT_BITS: u32 = 48;

/// What the two sweeps give, in absolute terms.
#[derive(Clone)]
pub struct Sweep {
    /// The value of the code without its roundings.
    pub ideal: Interval,
    /// The error of the last rounding, if that is to the format of the ulp.
    pub last: Interval,
    /// What the other roundings add to the result.
    pub earlier: Interval,
}

struct Operation {
    /// Its step.
    place: usize,
    /// Holds the computed and the ideal value.
    range: Interval,
    ideal: Interval,
    /// The computed value is a multiple of 2^grid,
    grid: Option<i64>,
    /// and m 2^e for a whole m with |m| <= 2^digits.
    digits: Option<i64>,
    /// The error of a rounding.
    error: Option<Interval>,
}

impl Operation {
    fn is_short(&self, format: Format) -> bool {
        self.digits.is_some_and(|d| d <= format.precision())
    }

    fn fits(&self, format: Format) -> bool {
        let on_grid = |grid: i64| {
            let limit = grid + format.precision();
            let at_limit = || (self.range.magnitude()).at_most(&self.range.int(1).scaled(limit));
            let size = self.range.size();
            self.is_short(format) || size <= limit || size == limit + 1 && at_limit()
        };
        let finest = format.ulp_exponent(format.emin());
        self.grid.is_some_and(|g| g >= finest && on_grid(g))
    }
}

/// The forward sweep: every step's operation, or why it has none.
pub struct Operations<'a> {
    code: &'a Code<'a>,
    input: Format,
    done: Vec<Operation>,
    of_step: Vec<Result<usize, Failure>>,
}

impl<'a> Operations<'a> {
    pub fn new(code: &'a Code<'a>, input: Format, x: &Interval) -> Operations<'a> {
        let mut operations = Operations {
            code,
            input,
            done: Vec::with_capacity(code.steps.len()),
            of_step: Vec::with_capacity(code.steps.len()),
        };
        for place in 0..code.steps.len() {
            let operation = operations.visit(place, x);
            operations.of_step.push(operation);
        }
        operations
    }

    fn get(&self, step: usize) -> Result<&Operation, Failure> {
        Ok(&self.done[self.of_step[step]?])
    }

    fn visit(&mut self, place: usize, x: &Interval) -> Result<usize, Failure> {
        let cause = Cause::Unsure;
        let (step, unsure) = (&self.code.steps[place], Failure { cause, place });
        if let Step::Branch([a, b, u, v]) = *step {
            let less = is_less(&self.get(a)?.range, &self.get(b)?.range).ok_or(unsure)?;
            return self.of_step[if less { u } else { v }];
        }
        let mut range = self.code.apply(place, x, |u| Ok(&self.get(u)?.range))?;
        let (mut ideal, mut error) = (None, None);
        match *step {
            Step::Round(format, u) if self.get(u)?.fits(format) => return self.of_step[u],
            Step::Round(format, u) => {
                let u = self.get(u)?;
                range = range.hull(&u.range);
                ideal = Some(u.ideal.clone());
                error = Some(self.rounding_error(format, u)?);
            }
            Step::Constant(_) => ideal = Some(range.clone()),
            Step::Sqrt(_) if !range.is_positive() => return Err(unsure),
            _ => {}
        }
        let ideal = match ideal {
            Some(ideal) => ideal,
            None => self.code.apply(place, x, |u| Ok(&self.get(u)?.ideal))?,
        };
        let (grid, digits) = self.shape(step, &range)?;
        self.done.push(Operation {
            place,
            range,
            ideal,
            grid,
            digits,
            error,
        });
        Ok(self.done.len() - 1)
    }

    /// Rule R3.
    fn shape(&self, step: &Step, range: &Interval) -> Result<(Option<i64>, Option<i64>), Failure> {
        if range.is_point() {
            let unit = range.size() - i64::from(range.bits()) - 1;
            let significand = (!range.is_zero()).then(|| range.floor_in(unit).unsigned_abs());
            let Some((m, zeros)) = significand.and_then(|m| m.trailing_zeros().map(|z| (m, z)))
            else {
                return Ok((Some(1 << 20), Some(0)));
            };
            let digits = ((m >> zeros) - 1u8).bit_len();
            return Ok((Some(unit + zeros as i64), Some(digits as i64)));
        }
        let spacing = |format| Some(last_place(format, &range.abs().lower()));
        let sum = |a: Option<i64>, b: Option<i64>| Some(a? + b?).filter(|n| n.abs() < 1 << 30);
        Ok(match *step {
            Step::X => (spacing(self.input), Some(self.input.precision())),
            Step::Round(format, u) => {
                let grid = spacing(format).max(self.get(u)?.grid);
                (grid, Some(format.precision()))
            }
            Step::Neg(u) | Step::Abs(u) => (self.get(u)?.grid, self.get(u)?.digits),
            Step::Add(u, v) | Step::Sub(u, v) => (self.get(u)?.grid.min(self.get(v)?.grid), None),
            Step::Mul(u, v) => {
                let (u, v) = (self.get(u)?, self.get(v)?);
                (sum(u.grid, v.grid), sum(u.digits, v.digits))
            }
            Step::Div(u, v) => match (self.get(u)?, self.get(v)?) {
                (u, v) if v.range.is_point() && v.digits == Some(0) => {
                    (sum(u.grid, v.grid.map(|twos| -twos)), u.digits)
                }
                _ => (None, None),
            },
            _ => (None, None),
        })
    }

    /// Rule R4.
    fn rounding_error(&self, format: Format, u: &Operation) -> Result<Interval, Failure> {
        let ulp = match u.is_short(format) {
            true => format.ulp_exponent(format.emin()),
            false => last_place(format, &u.range),
        };
        let mut error = Interval::dyadic(1, ulp - 1, WEIGHT_BITS);
        let mut cap = |other: &Interval| {
            if other.size() < ulp {
                error = error.clone().min(other.magnitude().at(WEIGHT_BITS).upper());
            }
        };
        cap(&u.range);
        if let Step::Add(a, b) | Step::Sub(a, b) = self.code.steps[u.place] {
            for (float, other) in [(a, b), (b, a)] {
                if self.get(float)?.fits(format) {
                    cap(&self.get(other)?.range);
                }
            }
        }
        Ok(error.plus_minus())
    }

    /// Rule R2: the operands of an operation, each with a weight times its slope.
    fn shares(&self, operation: &Operation, weight: &Interval) -> [Option<(usize, Interval)>; 2] {
        let range = |u: usize| &self.get(u).expect("an operation has its operands").range;
        let over = |divisor: &Interval| weight.div(divisor).expect("the sweep excluded zero");
        let one = |u: usize, share: Interval| [Some((u, share)), None];
        match self.code.steps[operation.place] {
            Step::Round(_, u) => one(u, weight.clone()),
            Step::Neg(u) => one(u, -weight),
            Step::Abs(u) if range(u).is_nonnegative() => one(u, weight.clone()),
            Step::Abs(u) if range(u).is_nonpositive() => one(u, -weight),
            Step::Abs(u) => one(u, weight.plus_minus()),
            Step::Sqrt(u) => one(u, over(&operation.range).scaled(-1)),
            Step::Add(u, v) => [(u, weight.clone()), (v, weight.clone())].map(Some),
            Step::Sub(u, v) => [(u, weight.clone()), (v, -weight)].map(Some),
            Step::Mul(u, v) => [(u, weight * range(v)), (v, weight * range(u))].map(Some),
            Step::Div(u, v) => {
                let share = over(range(v));
                [(v, -&(&share * &operation.range)), (u, share)].map(Some)
            }
            Step::Constant(_) | Step::X | Step::Branch(_) | Step::Unread => [None, None],
        }
    }

    /// Rule R5: what each rounding adds to the result, with the place of its step.
    pub fn contributions(&self) -> Result<Vec<(usize, Interval)>, Failure> {
        let result = self.of_step[self.code.result]?;
        let mut weights: Vec<Option<Interval>> = vec![None; result + 1];
        weights[result] = Some(Interval::dyadic(1, 0, WEIGHT_BITS));
        let mut contributions = Vec::new();
        for (at, operation) in self.done[..=result].iter().enumerate().rev() {
            let Some(weight) = weights[at].take().filter(|weight| !weight.is_zero()) else {
                continue;
            };
            if weight.size().abs() > 1 << 30 {
                let (cause, place) = (Cause::Unsure, operation.place);
                return Err(Failure { cause, place });
            }
            if let Some(error) = &operation.error {
                contributions.push((operation.place, &weight * error));
            }
            for (operand, share) in self.shares(operation, &weight).into_iter().flatten() {
                let sum = &mut weights[self.of_step[operand]?];
                *sum = Some(sum.take().map_or(share.clone(), |sum| &sum + &share));
            }
        }
        Ok(contributions)
    }

    /// The step of the last rounding, if it is to this format.
    fn last_rounding(&self, format: Format) -> Option<usize> {
        let mut operation = self.get(self.code.result).ok()?;
        loop {
            let has_one_sign = |u: &Interval| u.is_nonnegative() || u.is_nonpositive();
            operation = match self.code.steps[operation.place] {
                Step::Round(to, _) => return (to == format).then_some(operation.place),
                Step::Neg(u) => self.get(u).ok()?,
                Step::Abs(u) => self.get(u).ok().filter(|u| has_one_sign(&u.range))?,
                _ => return None,
            };
        }
    }

    /// `ulps` is the format of the error's unit, if that is the ulp.
    pub fn sweep(&self, ulps: Option<Format>) -> Result<Sweep, Failure> {
        let last_place = ulps.and_then(|format| self.last_rounding(format));
        let zero = Interval::dyadic(0, 0, WEIGHT_BITS);
        let (mut last, mut earlier) = (zero.clone(), zero);
        for (place, contribution) in self.contributions()? {
            match Some(place) == last_place {
                true => last = contribution,
                false => earlier = &earlier + &contribution,
            }
        }
        Ok(Sweep {
            ideal: self.get(self.code.result)?.ideal.clone(),
            last,
            earlier,
        })
    }
}
