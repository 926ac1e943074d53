//! The operations on expansions (rules E1 to E7).

use std::cell::Cell;

use super::expansion::{Expansion, Step};
use super::fault::{FaultKind, call_fault, power_fault};
use super::series::Series;
use super::term::{Rules, is_exponential};
use crate::numeric::{Interval, elementary};
use crate::statement::Function;

const HIGHEST_POLE: usize = 16;
/// From here on an argument of exp or erfc lies in a tail. Rule X4 starts there too.
const TAIL: i64 = 8;

/// Where expressions are expanded: x = centre + slope * t, for t in `span`.
pub struct Frame {
    pub centre: Interval,
    pub slope: Interval,
    pub span: Interval,
    pub terms: usize,
    pub mode: Mode,
    pub rules: Rules,
    pub sightings: Cell<Sightings>,
}

#[derive(Clone, Copy, Default)]
pub struct Mode {
    /// Whether the centre is left out, so that a divisor may vanish there.
    pub limit: bool,
    /// Whether x has t^2 in place of t.
    pub root: bool,
    /// Whether x is centre/t instead.
    pub far: bool,
}

/// What the expansions in a frame have come across.
#[derive(Clone, Copy, Default)]
pub struct Sightings {
    /// A divisor was zero at the centre.
    pub cancellation: bool,
    /// An exponential changes by a large factor over the piece, far out in its tail.
    pub tail: bool,
    /// An erf or erfc is not in its tail, so its exponential factor cannot be kept apart.
    pub plain_erfc: bool,
    pub blur: Blur,
    /// The size of the largest value that was added to another, or 0.
    pub largest_addend: i64,
}

/// What makes the terms at the centre wide, besides rounding.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Blur {
    #[default]
    None,
    /// The rest of an asymptotic series, which more terms make smaller.
    Asymptotic,
    /// An undecided branch or a decaying factor, against which only a cut helps.
    Lasting,
}

impl Frame {
    pub(super) fn note(&self, change: impl FnOnce(&mut Sightings)) {
        let mut seen = self.sightings.get();
        change(&mut seen);
        self.sightings.set(seen);
    }

    pub(super) fn note_blur(&self, blur: Blur) {
        self.note(|seen| seen.blur = seen.blur.max(blur));
    }

    pub(super) fn x(&self) -> Step {
        match self.mode {
            Mode {
                far: true, root, ..
            } => {
                let flat = self.constant(self.centre.clone())?;
                Expansion::new(flat.centre, flat.range, 1 + usize::from(root))
            }
            Mode { root: true, .. } => self.quadratic(),
            _ => self.linear(&self.centre, &self.slope),
        }
    }

    pub fn int(&self, value: i64) -> Step {
        self.constant(self.one().int(value))
    }

    pub(super) fn pi(&self) -> Step {
        self.constant(elementary::pi(self.span.bits()))
    }

    pub(super) fn limited(&self, u: Expansion) -> Step {
        match self.mode.far || u.pole <= HIGHEST_POLE {
            true => Ok(u),
            false => Err(u.pole_fault()),
        }
    }

    /// Has a member with the sign of u, at each point that the frame speaks of (rule E7).
    pub(super) fn sign(&self, mut u: Expansion) -> Interval {
        let mut powers_of_t = u.pole;
        while self.mode.limit && u.divide_by_t().is_ok() {
            powers_of_t += 1;
        }
        let range = self.tightened(u).range.term(0);
        if powers_of_t.is_multiple_of(2) || self.span.is_nonnegative() {
            range
        } else if self.span.is_nonpositive() {
            -&range
        } else {
            range.plus_minus()
        }
    }

    pub(super) fn constant(&self, value: Interval) -> Step {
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

    pub(super) fn t(&self) -> Step {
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

    pub(super) fn add(&self, u: Expansion, v: Expansion) -> Step {
        let pole = u.pole.max(v.pole);
        let (u, v) = (self.raised(u, pole)?, self.raised(v, pole)?);
        let size = u.centre.value().size().max(v.centre.value().size());
        self.note(|seen| seen.largest_addend = seen.largest_addend.max(size));
        Expansion::new(u.centre.plus(v.centre), u.range.plus(v.range), pole)
    }

    pub(super) fn mul(&self, u: &Expansion, v: &Expansion) -> Step {
        Expansion::new(&u.centre * &v.centre, &u.range * &v.range, u.pole + v.pole)
    }

    pub(super) fn div(&self, u: Expansion, mut v: Expansion) -> Step {
        let common = u.pole.max(v.pole);
        let mut pole = common - v.pole;
        while self.mode.limit && v.vanishes() {
            v.divide_by_t()?;
            self.note(|seen| seen.cancellation = true);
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

    pub(super) fn pow(&self, u: Expansion, v: Expansion) -> Step {
        if !v.range.is_flat() || v.range.known < u.range.known {
            // A power may be defined where this formula is not, as 0^x is.
            let log = self
                .call(Function::Log, u.finite()?)
                .map_err(FaultKind::uncertain)?;
            return self.call(Function::Exp, self.mul(&log, &v)?);
        }
        let (u, a) = (self.tightened(u), v.range.value());
        let halves = self.mode.root.then(|| (a + a).small_integer()).flatten();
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

    pub(super) fn integer_power(&self, u: Expansion, n: i64) -> Step {
        let u = self.limited(u)?;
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

    pub(super) fn call(&self, function: Function, u: Expansion) -> Step {
        let u = self.tightened(u);
        let sign = u.range.value();
        if is_in_a_tail(function, &u) {
            self.note(|seen| seen.tail = true);
        }
        if matches!(function, Function::Erf | Function::Erfc)
            && !u.range.is_flat()
            && !is_far_out(sign)
        {
            self.note(|seen| seen.plain_erfc = true);
        }
        match function {
            Function::Sqrt if self.mode.root && !u.centre.value().excludes_zero() => {
                self.root_of(u)
            }
            Function::Acos if self.mode.root => self.by_half_angle(Function::Asin, u, -2),
            Function::Acosh if self.mode.root => self.by_half_angle(Function::Asinh, u, 2),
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

    pub(super) fn tightened(&self, mut u: Expansion) -> Expansion {
        let usable = u.range.terms.len().min(u.centre.known);
        if self.rules == Rules::Format2 {
            for k in (1..usable).rev() {
                let moved = &u.centre.term(k - 1) + &(&self.span * &u.range.terms[k].times(k));
                u.range.terms[k - 1] = u.range.terms[k - 1].intersect(&moved);
            }
        }
        let last = usable.min(Expansion::TIGHTENING_TERMS) - 1;
        let mut tail = u.range.term(last);
        for k in (0..last).rev() {
            tail = u.range.terms[k].intersect(&(&u.centre.term(k) + &(&self.span * &tail)));
        }
        u.range.terms[0] = tail;
        u
    }
}

fn is_in_a_tail(function: Function, u: &Expansion) -> bool {
    if !is_exponential(function) || u.range.is_flat() {
        return false;
    }
    let (value, slope) = (u.range.value().abs(), u.range.terms[1].size());
    let steepness = match function {
        Function::Erf | Function::Erfc => slope + value.size(),
        _ => slope,
    };
    steepness > 1 && is_far_out(&value)
}

pub(super) fn is_far_out(value: &Interval) -> bool {
    value.int(TAIL).at_most(&value.abs())
}
