//! Enclosures of the elementary functions: shrink the argument by an identity, sum a series, and
//! undo the shrinking. Guard bits only keep results tight; containment does not rest on them.

use crate::{Checked, Real, Reason, ensure};

const GUARD_BITS: usize = 16;

/// Encloses a monotonic function over `range` by its values at the ends. The functions below take
/// one point, so an end outside the domain is an error.
pub fn monotonic(range: &Real, function: impl Fn(&Real) -> Checked<Real>) -> Checked<Real> {
    let at = |end: Real| function(&end.at(range.bits + GUARD_BITS));
    let value = match range.is_point() {
        true => at(range.lower())?,
        false => at(range.lower())?.hull(&at(range.upper())?),
    };
    Ok(range.gives(value.at(range.bits)))
}

/// 1 + a1 + a2 + ..., where a(k) = a(k-1) * z * ratio(k). Once a term is negligible, the rest must
/// be at most twice that term: each caller's terms halve, or alternate around the sum.
fn sum(z: &Real, ratio: fn(i64) -> [i64; 2]) -> Checked<Real> {
    let (mut total, mut term, mut k) = (z.int(0), z.int(1), 0);
    while term.size() > -(z.bits as i64) {
        total = total.add(&term);
        k += 1;
        // A small term needs fewer bits of its own.
        term.bits = z.bits.min((z.bits as i64 + term.size()) as usize + 8);
        let [top, bottom] = ratio(k).map(|n| Real::dyadic(n.into(), 0, z.bits));
        term = term.mul(z).mul(&top).div(&bottom)?;
    }
    Ok(total.add(&term.either_sign().times_two_to(1)))
}

/// `u` halved until it is below 2^-6, with the bits that undoing it will cost, and the count.
fn halved(u: &Real) -> (Real, i64) {
    let count = (u.size() + 6).max(0);
    let guarded = u.at(u.bits + 2 * count as usize);
    (guarded.times_two_to(-count), count)
}

pub fn exp(u: &Real) -> Checked<Real> {
    if u.size() > 24 {
        ensure(!u.is_positive(), Reason::Limit("argument of exp"))?;
        return Ok(u.int(0).hull(&u.int(1).times_two_to(-(1 << 24))));
    }
    let (small, count) = halved(u);
    let value = sum(&small, |k| [1, k])?;
    Ok((0..count).fold(value, |value, _| value.mul(&value)))
}

/// log(u) = 2 log(sqrt(u)) = 2 atanh((u - 1)/(u + 1)).
pub fn log(u: &Real) -> Checked<Real> {
    ensure(u.is_positive(), Reason::Domain)?;
    let z = u.sub(&u.int(1)).div(&u.add(&u.int(1)))?;
    let half = match z.size() {
        ..-3 => z.mul(&sum(&z.square(), |k| [2 * k - 1, 2 * k + 1])?),
        _ => log(&u.sqrt()?)?,
    };
    Ok(half.times_two_to(1))
}

/// The angle is halved by tan(a/2) = tan(a)/(1 + sqrt(1 + tan(a)^2)).
pub fn atan(u: &Real) -> Checked<Real> {
    if u.size() < -2 {
        return Ok(u.mul(&sum(&u.square(), |k| [1 - 2 * k, 2 * k + 1])?));
    }
    let secant = u.square().add(&u.int(1)).sqrt()?;
    Ok(atan(&u.div(&secant.add(&u.int(1)))?)?.times_two_to(1))
}

pub fn pi(like: &Real) -> Checked<Real> {
    Ok(monotonic(&like.int(1), atan)?.times_two_to(2))
}

pub fn asin(u: &Real) -> Checked<Real> {
    let one = u.int(1);
    let cosine = one.sub(u).mul(&one.add(u)).sqrt()?;
    Ok(atan(&u.div(&cosine.add(&one))?)?.times_two_to(1))
}

pub fn asinh(u: &Real) -> Checked<Real> {
    let value = log(&u.square().add(&u.int(1)).sqrt()?.add(&u.abs()))?;
    Ok(if u.is_positive() { value } else { value.neg() })
}

/// u^exponent for u > 0, and for u = 0 if the exponent is positive.
pub fn pow(u: &Real, exponent: &Real) -> Checked<Real> {
    if u.is_zero() && exponent.is_positive() {
        return Ok(u.clone());
    }
    monotonic(&log(u)?.mul(exponent), exp)
}

pub fn cbrt(u: &Real) -> Checked<Real> {
    let value = pow(&u.abs(), &u.int(1).div(&u.int(3))?)?;
    Ok(if u.is_positive() { value } else { value.neg() })
}

/// By the Maclaurin series of erf while u^2 is below the precision, then by the asymptotic series.
pub fn erfc(u: &Real) -> Checked<Real> {
    if let Some(square) = u.square().floor().filter(|&n| n < u.bits as i64) {
        let u = u.at(u.bits + 3 * square as usize);
        let series = sum(&u.square(), |k| [1 - 2 * k, k * (2 * k + 1)])?;
        let half_erf = u.mul(&series).div(&pi(&u)?.sqrt()?)?;
        return Ok(u.int(1).sub(&half_erf.times_two_to(1)));
    }
    let series = sum(&u.int(1).div(&u.square())?, |k| [1 - 2 * k, 2])?;
    let gaussian = monotonic(&u.square().neg(), exp)?;
    let tail = series.mul(&gaussian).div(&u.mul(&pi(u)?.sqrt()?))?;
    Ok(tail.add(&u.int(if u.is_positive() { 0 } else { 2 })))
}

/// Sine and cosine over a range: at its middle, then turned by at most its half width (A3).
pub fn sin_cos(range: &Real) -> Checked<(Real, Real)> {
    let (u, one) = (range.at(range.bits + GUARD_BITS), range.int(1));
    let middle = u.lower().add(&u.upper()).times_two_to(-1).lower();
    let (turn, unit) = (u.sub(&middle).either_sign(), one.either_sign());
    if u.size() > range.bits.min(1_100) as i64 || turn.size() > 1 {
        return Ok((unit.clone(), unit));
    }
    let (small, count) = halved(&middle);
    let mut sin = small.mul(&sum(&small.square(), |k| [-1, 2 * k * (2 * k + 1)])?);
    let mut cos = sin.int(1).sub(&sin.square()).sqrt()?;
    for _ in 0..count {
        let fall = sin.mul(&sin).times_two_to(1);
        (sin, cos) = (sin.mul(&cos).times_two_to(1), sin.int(1).sub(&fall));
    }
    let cos_turn = u.int(1).sub(&turn.square().times_two_to(-1));
    let turned = |a: &Real, b: &Real| a.mul(&cos_turn).add(&b.mul(&turn)).at(range.bits);
    let clipped = |a, b| range.gives(turned(a, b).meet(&unit));
    Ok((clipped(&sin, &cos), clipped(&cos, &sin)))
}
