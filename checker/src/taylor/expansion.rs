//! An expression on a piece: its series at the centre and over the whole piece (rules E1 to E6).

use super::term::{Shape, call_fault, is_moderate, power_fault};
use super::{Fault, FaultKind, Series, Term};
use crate::numeric::{Interval, elementary};
use crate::statement::{Function, Operator};

const HIGHEST_POLE: usize = 16;

type Step = Result<Expansion, FaultKind>;

/// The function u(t)/t^pole, with two series of u.
#[derive(Clone)]
pub struct Expansion {
    pub centre: Series,
    pub range: Series,
    pole: usize,
}

impl Expansion {
    /// Tightening reads this many terms, so a replay needs as many as the search had.
    pub const TIGHTENING_TERMS: usize = 4;

    fn new(centre: Series, range: Series, pole: usize) -> Step {
        let mut u = Expansion {
            centre,
            range,
            pole,
        };
        while u.pole > 0 && u.vanishes() {
            u.divide_by_t()?;
            u.pole -= 1;
        }
        if u.pole > HIGHEST_POLE {
            return Err(u.pole_fault());
        }
        let moderate = u.centre.terms.iter().chain(&u.range.terms).all(is_moderate);
        if moderate {
            Ok(u)
        } else {
            Err(FaultKind::Magnitude)
        }
    }

    pub fn known(&self) -> usize {
        self.centre.known.min(self.range.known)
    }

    /// The size of Lagrange's remainder when this order is taken over the whole piece.
    pub fn remainder_size(&self, order: usize) -> i64 {
        self.range
            .terms
            .get(order)
            .map_or(i64::MIN / 8, Interval::width_size)
    }

    /// The coefficients of rule P3.
    pub fn lagrange(&self, order: usize) -> impl Iterator<Item = Interval> {
        (0..order)
            .map(|k| self.centre.term(k))
            .chain([self.range.term(order)])
    }

    pub fn vanishes(&self) -> bool {
        self.centre.value().is_zero()
    }

    pub fn divide_by_t(&mut self) -> Result<(), FaultKind> {
        if !self.vanishes() {
            return Err(self.pole_fault());
        }
        if self.known() == 1 {
            return Err(FaultKind::Exhausted);
        }
        for series in [&mut self.centre, &mut self.range] {
            if series.is_flat() {
                series.terms.push(series.value().int(0));
            }
            series.terms.remove(0);
            series.known -= 1;
        }
        Ok(())
    }

    fn pole_fault(&self) -> FaultKind {
        match self.centre.value().excludes_zero() {
            true => FaultKind::Pole,
            false => FaultKind::InexactZero,
        }
    }

    fn finite(self) -> Step {
        if self.pole == 0 {
            Ok(self)
        } else {
            Err(self.pole_fault())
        }
    }

    fn negated(&self) -> Step {
        Expansion::new(-&self.centre, -&self.range, self.pole)
    }

    /// The range goes first, since it is the one that fails.
    fn map(&self, rule: impl Fn(&Series) -> Option<Series>, fault: impl Fn() -> FaultKind) -> Step {
        let range = rule(&self.range).ok_or_else(&fault)?;
        Expansion::new(rule(&self.centre).ok_or_else(fault)?, range, 0)
    }
}

/// Where expressions are expanded: x = centre + slope * t, for t in `span`.
pub struct Frame {
    pub centre: Interval,
    pub slope: Interval,
    pub span: Interval,
    pub terms: usize,
    /// Whether a divisor may vanish at the centre.
    pub limit: bool,
    /// Whether x has t^2 in place of t.
    pub root: bool,
}

impl Frame {
    pub fn expand<'a>(&self, term: &'a Term<'a>) -> Result<Expansion, Fault<'a>> {
        let u = self.with_poles(term)?;
        u.finite().map_err(|kind| term.fault(kind))
    }

    fn with_poles<'a>(&self, term: &'a Term<'a>) -> Result<Expansion, Fault<'a>> {
        let bits = self.span.bits();
        let step = match &term.shape {
            Shape::Fraction(value) => self.constant(Interval::exactly(value.clone(), bits)),
            Shape::Pi => self.constant(elementary::pi(bits)),
            Shape::Undefined => Err(FaultKind::Undefined),
            Shape::X if self.root => self.quadratic(),
            Shape::X => self.linear(&self.centre, &self.slope),
            Shape::Neg(u) => self.with_poles(u)?.negated(),
            Shape::Call(function, u) => self.call(*function, self.expand(u)?),
            Shape::Binary(Operator::Pow, u, v) => self.pow(self.with_poles(u)?, self.expand(v)?),
            Shape::Binary(operator, u, v) => {
                let (u, v) = (self.with_poles(u)?, self.with_poles(v)?);
                match operator {
                    Operator::Add => self.add(u, v),
                    Operator::Sub => v.negated().and_then(|v| self.add(u, v)),
                    Operator::Mul => self.mul(&u, &v),
                    _ => self.div(u, v),
                }
            }
        };
        step.map_err(|kind| term.fault(kind))
    }

    fn constant(&self, value: Interval) -> Step {
        let series = Series::new(vec![value], self.terms);
        Expansion::new(series.clone(), series, 0)
    }

    fn one(&self) -> Interval {
        Interval::exactly(dashu::rational::RBig::ONE, self.span.bits())
    }

    fn linear(&self, value: &Interval, slope: &Interval) -> Step {
        let range = value + &(slope * &self.span);
        let centre = Series::new(vec![value.clone(), slope.clone()], self.terms);
        let range = Series::new(vec![range, slope.at(slope.bits())], self.terms);
        Expansion::new(centre, range, 0)
    }

    fn t(&self) -> Step {
        self.linear(&self.one().int(0), &self.one())
    }

    fn quadratic(&self) -> Step {
        let square = self.integer_power(self.t()?, 2)?;
        let step = self.mul(&square, &self.constant(self.slope.clone())?)?;
        self.add(step, self.constant(self.centre.clone())?)
    }

    /// The same function, written over a higher power of t.
    fn raised(&self, mut u: Expansion, pole: usize) -> Step {
        while u.pole < pole {
            let t = self.t()?;
            (u.centre, u.range) = (&u.centre * &t.centre, &u.range * &t.range);
            u.pole += 1;
        }
        Ok(u)
    }

    fn add(&self, u: Expansion, v: Expansion) -> Step {
        let pole = u.pole.max(v.pole);
        let (u, v) = (self.raised(u, pole)?, self.raised(v, pole)?);
        Expansion::new(u.centre.plus(v.centre), u.range.plus(v.range), pole)
    }

    fn mul(&self, u: &Expansion, v: &Expansion) -> Step {
        Expansion::new(&u.centre * &v.centre, &u.range * &v.range, u.pole + v.pole)
    }

    fn div(&self, u: Expansion, mut v: Expansion) -> Step {
        let common = u.pole.max(v.pole);
        let mut pole = common - v.pole;
        while self.limit && v.vanishes() {
            v.divide_by_t()?;
            pole += 1;
        }
        let (u, v) = (self.raised(u, common)?, self.tightened(v));
        let range = u.range.div(&v.range).ok_or(FaultKind::Divisor)?;
        Expansion::new(
            u.centre.div(&v.centre).ok_or(FaultKind::Divisor)?,
            range,
            pole,
        )
    }

    fn pow(&self, u: Expansion, v: Expansion) -> Step {
        if !v.range.is_flat() || v.range.known < u.range.known {
            // A power may be defined where this formula is not, as 0^x is.
            let uncertain = |kind| {
                if kind == FaultKind::Undefined {
                    FaultKind::Domain
                } else {
                    kind
                }
            };
            let log = self.call(Function::Log, u.finite()?).map_err(uncertain)?;
            return self.call(Function::Exp, self.mul(&log, &v)?);
        }
        let (u, a) = (self.tightened(u), v.range.value());
        let halves = self.root.then(|| (a + a).small_integer()).flatten();
        match (a.small_integer(), halves) {
            (Some(n), _) => self.integer_power(u, n),
            (_, Some(n)) => self.integer_power(self.call(Function::Sqrt, u.finite()?)?, n),
            _ => {
                let power = |u: &Series| u.power(a, |base| elementary::pow(base, a));
                let u = u.finite()?;
                u.map(power, || power_fault(u.range.value(), a))
            }
        }
    }

    fn integer_power(&self, u: Expansion, n: i64) -> Step {
        match n {
            ..0 => return self.div(self.constant(self.one())?, self.integer_power(u, -n)?),
            0 => return self.constant(self.one()),
            1 => return Ok(u),
            _ => {}
        }
        let square = Expansion::new(u.centre.square(), u.range.square(), 2 * u.pole)?;
        let even = self.integer_power(square, n / 2)?;
        if n % 2 == 0 {
            Ok(even)
        } else {
            self.mul(&even, &u)
        }
    }

    fn call(&self, function: Function, u: Expansion) -> Step {
        let u = self.tightened(u);
        let sign = u.range.value();
        match function {
            Function::Sqrt if self.root && !u.centre.value().excludes_zero() => self.root_of(u),
            Function::Acos if self.root => self.by_half_angle(Function::Asin, u, -2),
            Function::Acosh if self.root => self.by_half_angle(Function::Asinh, u, 2),
            Function::Abs if sign.is_nonnegative() => Ok(u),
            Function::Abs if sign.is_nonpositive() => u.negated(),
            _ => u.map(|u| u.call(function), || call_fault(function, sign)),
        }
    }

    /// sqrt(t^2 w) = |t| sqrt(w). It fails where u is only nearly zero, since a tighter replay might
    /// take the other branch of the rule there.
    fn root_of(&self, mut u: Expansion) -> Step {
        let no_whole_order = |kind| match kind {
            FaultKind::Pole => FaultKind::Exhausted,
            kind => kind,
        };
        u.divide_by_t()?;
        u.divide_by_t().map_err(no_whole_order)?;
        let abs_t = self.call(Function::Abs, self.t()?)?;
        self.mul(&self.call(Function::Sqrt, u)?, &abs_t)
    }

    /// 2 g(sqrt((u - 1)/divisor)).
    fn by_half_angle(&self, g: Function, u: Expansion, divisor: i64) -> Step {
        let int = |value| self.constant(self.one().int(value));
        let square = self.div(self.add(u, int(-1)?)?, int(divisor)?)?;
        self.mul(&self.call(g, self.call(Function::Sqrt, square)?)?, &int(2)?)
    }

    fn tightened(&self, mut u: Expansion) -> Expansion {
        let usable = u.range.terms.len().min(u.centre.known);
        let last = usable.min(Expansion::TIGHTENING_TERMS) - 1;
        let mut tail = u.range.term(last);
        for k in (0..last).rev() {
            tail = u.range.terms[k].intersect(&(&u.centre.term(k) + &(&self.span * &tail)));
        }
        u.range.terms[0] = tail;
        u
    }
}
