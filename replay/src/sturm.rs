//! The range of a polynomial on [-1, 1]: by its Chebyshev sum (P4), or by Sturm's theorem (Z1-Z4).

use dashu_int::{IBig, ops::*};

use crate::{Checked, Real, Reason, Series, ensure, trace::Sturm};

/// The range on [-1, 1] of b0 + 2 b1 T1 + 2 b2 T2 + ..., where every |Tk| <= 1.
pub fn chebyshev_range(polynomial: &Series) -> Real {
    let (terms, bits) = (&polynomial.terms, polynomial.value().bits);
    // Counted in this unit, the middles and the radii of the terms are whole, and their sums exact.
    let places = (bits + terms.len() + 3) as i64;
    let unit = terms.iter().map(Real::size).fold(i64::MIN, i64::max) - places;
    let (mut b, mut swing) = (vec![IBig::ZERO; terms.len() + 1], IBig::ZERO);
    // Horner's rule in 2s on the middles, since 2s Tj = T|j-1| + T(j+1).
    for (k, term) in terms.iter().enumerate().rev() {
        let [lo, hi] = term.ends_in(unit + k as i64 + 1);
        let mut below = &b[1] + &lo + &hi;
        for j in 0..terms.len() - k {
            let sum = below + &b[j + 1];
            below = std::mem::replace(&mut b[j], sum);
        }
        swing += (hi - lo) << k;
    }
    swing += 2 * b.drain(1..).map(Abs::abs).sum::<IBig>();
    Real::new(&b[0] - &swing, &b[0] + &swing, unit, bits)
}

impl Sturm {
    pub fn range(&self, h: &[IBig], bits: usize) -> Checked<Real> {
        let (slope, grid) = (derivative(h), self.grid);
        let counted = self.count_zeros(&slope)? == self.zeros.len() as i64;
        ensure(counted, Reason::ZeroCount)?;
        let curvature: IBig = derivative(&slope).into_iter().map(Abs::abs).sum();
        let (one, scale) = (IBig::ONE << grid, -((grid * slope.len()) as i64));
        let h_at = |point: &IBig| Real::dyadic(value(h, point, grid), scale, bits);

        let (mut range, mut reached) = (h_at(&-&one).hull(&h_at(&one)), &-&one);
        for (left, right) in &self.zeros {
            let ordered = reached <= left && left < right && *right <= one;
            ensure(ordered, Reason::ZeroOrder)?;
            let [before, after] = [left, right].map(|end| value(&slope, end, grid).signum());
            ensure(before * after < IBig::ZERO, Reason::NoSignChange)?;
            // The slope is 0 at the zero, so h moves by at most curvature * width^2 / 2.
            let drift = &curvature * (right - left).pow(2);
            let drift = Real::dyadic(drift, -2 * grid as i64 - 1, bits).either_sign();
            (range, reached) = (range.hull(&h_at(left).add(&drift)), right);
        }
        Ok(range)
    }

    /// Checks the Sturm sequence of `p` and its variation counts, and so counts p's zeros.
    fn count_zeros(&self, p: &[IBig]) -> Checked<i64> {
        let chain = &self.chain;
        let descends = !p.is_empty() && chain.iter().map(Vec::len).eq((1..=p.len()).rev());
        ensure(descends, Reason::ChainDegrees)?;
        let starts = chain[0] == p && chain.get(1).is_none_or(|next| *next == derivative(p));
        ensure(starts, Reason::ChainStart)?;
        let steps_hold = chain.windows(3).all(|s| follows(&s[0], &s[1], &s[2]));
        ensure(steps_hold, Reason::ChainStep)?;
        let counts = (variations(chain, -1)?, variations(chain, 1)?);
        ensure(counts == self.variations, Reason::Variations)?;
        Ok(counts.0 - counts.1)
    }
}

/// Whether lead(b)^2 a = (q1 s + q0) b - factor c, with a positive factor. The degrees are m + 1,
/// m and m - 1, and q1 and q0 are chosen so that the two highest terms agree.
fn follows(a: &[IBig], b: &[IBig], c: &[IBig]) -> bool {
    let m = c.len();
    let (lead_squared, q1) = (b[m].pow(2), &b[m] * &a[m + 1]);
    let q0 = &b[m] * &a[m] - &a[m + 1] * &b[m - 1];
    let from_below = |k: usize| if k > 0 { &q1 * &b[k - 1] } else { IBig::ZERO };
    let rest = |k: usize| from_below(k) + &q0 * &b[k] - &lead_squared * &a[k];
    let (factor, left) = rest(m - 1).div_rem(&c[m - 1]);
    factor > IBig::ZERO && left.is_zero() && (0..m - 1).all(|k| rest(k) == &factor * &c[k])
}

fn variations(chain: &[Vec<IBig>], end: i8) -> Checked<i64> {
    let horner = |sum: IBig, c: &IBig| if end < 0 { c - sum } else { c + sum };
    let sign = |member: &Vec<IBig>| member.iter().rfold(IBig::ZERO, horner).signum();
    let mut signs: Vec<IBig> = chain.iter().map(sign).collect();
    ensure(!signs[0].is_zero(), Reason::ZeroAtEnd)?;
    signs.retain(|sign| !sign.is_zero());
    Ok(signs.windows(2).filter(|pair| pair[0] != pair[1]).count() as i64)
}

fn derivative(p: &[IBig]) -> Vec<IBig> {
    p.iter().enumerate().skip(1).map(|(k, c)| c * k).collect()
}

/// p(point / 2^grid) * 2^(grid * degree).
fn value(p: &[IBig], point: &IBig, grid: usize) -> IBig {
    let horner = |sum, (k, c): (usize, &IBig)| sum * point + (c << (grid * k));
    p.iter().rev().enumerate().fold(IBig::ZERO, horner)
}
