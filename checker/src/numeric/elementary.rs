//! Enclosures of the elementary functions: reduce by a multiple of log 2 or pi/2, then sum a series
//! in fixed point with a count of its rounding errors.

use std::sync::LazyLock;

use dashu::base::RemEuclid;
use dashu::integer::IBig;

use super::whole::{Whole, in_width};
use super::{Interval, meter};

const GUARD: u32 = 16;
/// exp takes arguments below 2^EXP_REACH, and sin and cos resolve those below 2^TURN_REACH.
const EXP_REACH: i64 = 24;
const TURN_REACH: i64 = 1_099;

type Ratio = fn(i64) -> (i64, i64);
const ATANH_OVER_Z: Ratio = |k| (2 * k - 1, 2 * k + 1);
const ATAN_OVER_Z: Ratio = |k| (1 - 2 * k, 2 * k + 1);

/// The sum of z^k * ratio(1) * ... * ratio(k), for a narrow z. Every ratio is at most 1 in
/// magnitude, and at most 1/2 after multiplying by z.
fn power_series(z: &Interval, ratio: Ratio) -> Interval {
    let (bits, one) = (z.bits() as usize, Interval::dyadic(1, 0, z.bits()));
    if z.is_zero() {
        return one;
    }
    let unit = -(bits as i64);
    let fixed = z.floor_in(unit);
    // There are fewer terms than bits, so a ratio's numerator is short.
    let width = z.bits() + z.bits().ilog2() + 4;
    let (total, k) = in_width!(width, W => fixed_point_series(&W::of_big(&fixed), bits, ratio));
    // Each term is off by at most 4 units, the tail by 8, and the sum's slope in z is at most 4.
    let error = (z.ceil_in(unit) - fixed + k + 2) * 4;
    Interval::new(&total - &error, total + error, unit, z.bits())
}

/// That sum with so many binary places, and the number of its terms.
fn fixed_point_series<W: Whole>(z: &W, places: usize, ratio: Ratio) -> (IBig, i64) {
    let (mut total, mut term, mut k) = (W::of(0), W::of(1).floor_shift(places as i64), 0);
    while term != W::of(0) {
        total = total.plus(&term);
        meter::add_operation(2 * places);
        k += 1;
        let (top, bottom) = ratio(k);
        term = term.floor_product(z, -(places as i64));
        if top != 1 {
            term = term.times(top);
        }
        // Rounding towards zero lets the terms reach it.
        term = match term.is_below_zero() {
            true => term.negated().floor_over(bottom as u64).negated(),
            false => term.floor_over(bottom as u64),
        };
    }
    (total.into_big(), k)
}

/// z * series(z^2).
fn odd_series(z: &Interval, ratio: Ratio) -> Interval {
    z * &power_series(&z.square(), ratio)
}

fn reciprocal_series(of: usize, bits: u32, ratio: Ratio) -> Interval {
    odd_series(&Interval::dyadic(1, 0, bits + GUARD).over(of), ratio)
}

/// A constant is stored at one fixed precision, so that no result depends on earlier calls.
struct Constant {
    compute: fn(u32) -> Interval,
    stored: LazyLock<(IBig, IBig)>,
}

impl Constant {
    const BITS: u32 = 384;

    fn ends(compute: fn(u32) -> Interval) -> (IBig, IBig) {
        let value = meter::unmetered(|| compute(Self::BITS));
        let unit = -i64::from(Self::BITS);
        (value.floor_in(unit), value.ceil_in(unit))
    }

    fn at(&self, bits: u32) -> Interval {
        if bits >= Self::BITS {
            return (self.compute)(bits).at(bits);
        }
        let ((lo, hi), dropped) = (&*self.stored, (Self::BITS - bits - 1) as usize);
        Interval::new(
            lo >> dropped,
            (hi >> dropped) + 1,
            -i64::from(bits + 1),
            bits,
        )
    }
}

fn compute_log_two(bits: u32) -> Interval {
    reciprocal_series(3, bits, ATANH_OVER_Z).scaled(1)
}

/// Machin's formula.
fn compute_pi(bits: u32) -> Interval {
    let [fifth, small] = [5, 239].map(|of| reciprocal_series(of, bits, ATAN_OVER_Z));
    &fifth.scaled(4) - &small.scaled(2)
}

static LOG_TWO: Constant = Constant {
    compute: compute_log_two,
    stored: LazyLock::new(|| Constant::ends(compute_log_two)),
};

static PI: Constant = Constant {
    compute: compute_pi,
    stored: LazyLock::new(|| Constant::ends(compute_pi)),
};

pub fn pi(bits: u32) -> Interval {
    PI.at(bits)
}

/// x = count * period + rest, with |rest| little more than half the period.
fn reduce(x: &Interval, period: impl Fn(u32) -> Interval) -> (IBig, Interval) {
    if x.size() < -1 {
        return (IBig::ZERO, x.clone());
    }
    let bits = x.bits() + x.size().max(0) as u32 + 4;
    let (wide, period) = (x.at(bits), period(bits));
    let rough = |u: &Interval| u.at(x.size().max(0) as u32 + 16).lower();
    let count = rough(x)
        .div(&rough(&period))
        .expect("periods are positive")
        .nearest_in(0);
    let rest = &wide - &(&period * &Interval::dyadic(count.clone(), 0, bits));
    (count, rest.at(x.bits()))
}

/// Encloses a monotonic function, given for points, over a range. None if an end is outside its
/// domain.
pub fn monotonic(range: &Interval, at: impl Fn(&Interval) -> Option<Interval>) -> Option<Interval> {
    let at_end = |end: Interval| at(&end.at(range.bits() + GUARD));
    let mut value = at_end(range.lower())?;
    if !range.is_point() {
        value = value.hull(&at_end(range.upper())?);
    }
    Some(range.passing_exactness(value.at(range.bits())))
}

/// None if the result is past the limit on magnitudes.
pub fn exp(x: &Interval) -> Option<Interval> {
    if x.size() > EXP_REACH {
        let vanishing = Interval::new(IBig::ZERO, IBig::ONE, -(1 << EXP_REACH), x.bits());
        return x.is_negative().then_some(vanishing);
    }
    let (count, rest) = reduce(x, |bits| LOG_TWO.at(bits));
    Some(power_series(&rest, |k| (1, k)).scaled(count.try_into().ok()?))
}

pub fn log(x: &Interval) -> Option<Interval> {
    if !x.is_positive() {
        return None;
    }
    // This power of two leaves a number between 2/3 and 4/3.
    let power = x.times(3).size() - 2;
    let (rest, one) = (x.scaled(-power), x.int(1));
    let z = (&rest - &one).div(&(&rest + &one))?;
    Some(&odd_series(&z, ATANH_OVER_Z).scaled(1) + &(&LOG_TWO.at(x.bits()) * &x.int(power)))
}

pub fn atan(x: &Interval) -> Option<Interval> {
    let one = x.int(1);
    Some(match x.size() {
        ..0 => odd_series(x, ATAN_OVER_Z),
        _ if x.is_negative() => -&atan(&-x)?,
        0 | 1 => &pi(x.bits()).scaled(-2) + &odd_series(&(x - &one).div(&(x + &one))?, ATAN_OVER_Z),
        _ => &pi(x.bits()).scaled(-1) - &odd_series(&one.div(x)?, ATAN_OVER_Z),
    })
}

pub fn asin(x: &Interval) -> Option<Interval> {
    let one = x.int(1);
    let cosine = (&(&one - x) * &(&one + x)).sqrt()?;
    match x.div(&cosine) {
        Some(tangent) => atan(&tangent),
        None => Some(&pi(x.bits()).scaled(-1) * x),
    }
}

pub fn asinh(x: &Interval) -> Option<Interval> {
    if x.is_zero() {
        return Some(x.clone());
    }
    let value = log(&(&x.abs() + &(&x.square() + &x.int(1)).sqrt()?))?;
    // Rule A2 promises only absolute accuracy here.
    let value = value.widened(i64::from(GUARD) - i64::from(x.bits()));
    Some(if x.is_negative() { -&value } else { value })
}

/// x^exponent for x > 0, and for x = 0 if the exponent is positive.
pub fn pow(x: &Interval, exponent: &Interval) -> Option<Interval> {
    if x.is_zero() && exponent.is_positive() {
        return Some(x.clone());
    }
    monotonic(&(&log(x)? * exponent), exp)
}

pub fn cbrt(x: &Interval) -> Option<Interval> {
    let root = pow(&x.abs(), &x.int(1).over(3))?;
    Some(if x.is_negative() { -&root } else { root })
}

pub fn erfc(x: &Interval) -> Option<Interval> {
    if x.is_negative() {
        return Some(&x.int(2) - &erfc(&-x)?);
    }
    let far = x.int(x.bits().into()).at_most(&x.square());
    // 1 - erf loses about 1.44 x^2 bits.
    let lost = if far {
        0
    } else {
        u32::try_from(x.square().ceil_in(0)).ok()? * 3 / 2
    };
    let x = x.at(x.bits() + lost + 8);
    let (one, twice_square) = (x.int(1), x.square().scaled(1));
    let gaussian = monotonic(&-&x.square(), exp)?.div(&pi(x.bits()).sqrt()?)?;
    let (mut total, mut term, mut k) = (x.int(0), one.clone(), 0);
    if far {
        // The asymptotic series is off by less than the first term that is left out.
        while term.size() > 8 - i64::from(x.bits()) {
            total = &total + &term;
            term = (-&term.times(2 * k + 1)).div(&twice_square)?;
            k += 1;
        }
        return (&(&total + &term.plus_minus()) * &gaussian).div(&x);
    }
    // Past k = 2 x^2 the terms more than halve.
    while term.size() > total.size() - i64::from(x.bits())
        || !twice_square.at_most(&x.int(k as i64))
    {
        total = &total + &term;
        k += 1;
        term = (&term * &twice_square).over(2 * k + 1);
    }
    let series = &total + &term.scaled(1).plus_minus();
    Some(&one - &(&(&series * &gaussian) * &x.scaled(1)))
}

/// By the formulas of rule A3.
pub fn sin_cos(range: &Interval) -> (Interval, Interval) {
    let bits = range.bits();
    let unit = Interval::new(IBig::NEG_ONE, IBig::ONE, 0, bits);
    if range.is_zero() {
        return (range.int(0), range.int(1));
    }
    if range.size() > TURN_REACH.min(bits.into()) || range.width_size() > 2 {
        return (unit.clone(), unit);
    }
    let fine = range.at(bits + GUARD);
    let (quadrant, rest) = reduce(&fine.middle(), |bits| pi(bits).scaled(-1));
    let sin = odd_series(&rest, |k| (-1, 2 * k * (2 * k + 1)));
    let cos = power_series(&rest.square(), |k| (-1, 2 * k * (2 * k - 1)));
    let (sin, cos) = match u8::try_from(quadrant.rem_euclid(IBig::from(4))) {
        Ok(0) => (sin, cos),
        Ok(1) => (cos, -&sin),
        Ok(2) => (-&sin, -&cos),
        _ => (-&cos, sin),
    };
    let turn = fine.radius().plus_minus();
    let flatten = &fine.int(1) - &turn.square().scaled(-1);
    let turned = |a: &Interval, b: &Interval, error_size: i64| {
        let value = match turn.is_zero() {
            true => a.clone(),
            false => &(a * &flatten) + &(b * &turn),
        };
        let value = value.widened(error_size - i64::from(bits));
        value.at(bits).intersect(&unit)
    };
    (
        turned(&sin, &cos, range.size().min(0)),
        turned(&cos, &sin, 0),
    )
}
