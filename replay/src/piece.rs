//! The proof on one piece (P1-P6): Taylor polynomials, error polynomial, final maximum.

use crate::*;

impl Piece {
    /// Shows that the error is defined on the piece and lies between `low` and `high` there.
    pub fn verify(&self, trace: &Trace, low: &Real, high: &Real) -> Checked {
        let exact = |number| Real::number(number, self.bits);
        let [start, end, centre] = [&self.start, &self.end, &self.centre].map(exact);
        let (left, right) = (centre.sub(&start), end.sub(&centre));
        let inside = left.is_nonnegative() && right.is_nonnegative();
        ensure(inside, "the centre is outside its piece")?;
        let radius = if left.at_most(&right) { &right } else { &left };
        ensure(radius.is_positive(), "a piece is empty")?;
        let (t_start, t_end) = (left.neg().div(radius)?, right.div(radius)?);
        let span = t_start.hull(&t_end);
        ensure(span.abs().at_most(&span.int(1)), "the radius is uncertain")?;

        // From one end, t^2 times the signed width reaches the whole piece.
        let at_an_end = left.is_zero() || right.is_zero();
        ensure(at_an_end || !self.root, "a root is not at an end")?;
        let slope = if self.root { &right.sub(&left) } else { radius };

        let x = [&centre, slope].map(|value| value.exact_if(self.fractions));
        let expand = |u, terms| Frame::new(&x, &span, terms, self.limit, self.root)?.expand(u);
        let mut f = expand(&trace.function, self.function.terms)?.finite()?;
        let mut p = expand(&trace.approximation, self.approximation.terms)?.finite()?;
        while trace.relative && self.limit && f.vanishes() {
            (f, p) = (f.over_t()?, p.over_t()?);
        }
        let (f, f_remainder) = self.taylor(&f, &self.function)?;
        let (p, p_remainder) = self.taylor(&p, &self.approximation)?;

        let (h, (scale, integers)) = (self.polynomial(&self.error), &self.error);
        let h_range = match &self.sturm {
            Some(sturm) => sturm.range(integers, self.bits)?.mul(&exact(scale)),
            None => chebyshev_range(&h),
        };
        let (minimum, maximum) = (exact(&self.minimum), exact(&self.maximum));
        let ranged = minimum.at_most(&h_range) && h_range.at_most(&maximum);
        ensure(ranged, "the error polynomial leaves its recorded range")?;

        // The error is (p - f)/w, where w is f if it is relative and 1 if not.
        let in_s = |polynomial: &Series| substitute(polynomial, &t_start, &t_end);
        let (w, w_remainder) = match trace.relative {
            true => (in_s(&f), f_remainder.clone()),
            false => (f.constant(span.int(1)), span.int(0)),
        };
        let residual = chebyshev_range(&in_s(&p.sub(&f)).sub(&h.mul(&w)));
        let remainders = w_remainder.mul(&h_range).add(&p_remainder);
        let w_range = chebyshev_range(&w).add(&w_remainder);
        ensure(w_range.abs().is_positive(), "relative error: f may vanish")?;
        let deviation = residual.add(&remainders).add(&f_remainder).div(&w_range)?;
        let allowed = exact(&self.deviation);
        let near = deviation.abs().at_most(&allowed);
        ensure(near, "the error strays from the error polynomial")?;
        let bounded = low.at_most(&minimum.sub(&allowed)) && maximum.add(&allowed).at_most(high);
        ensure(bounded, "the final maximum exceeds the bound")
    }

    fn polynomial(&self, (scale, coefficients): &Polynomial) -> Series {
        let scale = Real::number(scale, self.bits).exact_if(self.fractions);
        let scaled = |c: &IBig| scale.gives(Real::dyadic(c.clone(), 0, self.bits));
        let terms = coefficients.iter().map(|c| scaled(c).mul(&scale));
        Series::new(terms.chain([scale.int(0)]).collect(), usize::MAX)
    }

    /// The recorded Taylor polynomial, and an interval that holds the function minus it (P3).
    fn taylor(&self, u: &Expansion, recorded: &Taylor) -> Checked<(Series, Real)> {
        let known = recorded.order < u.centre.known.min(u.span.known);
        ensure(known, "the Taylor order is past the known terms")?;
        let at_centre = (0..recorded.order).map(|k| u.centre.term(k));
        let lagrange = at_centre.chain([u.span.term(recorded.order)]).collect();
        let polynomial = self.polynomial(&recorded.polynomial);
        let gaps = Series::new(lagrange, usize::MAX).sub(&polynomial).terms;
        let remainder = Real::number(&recorded.remainder, self.bits);
        let total = (gaps.iter()).fold(remainder.int(0), |sum, gap| sum.add(&gap.abs()));
        ensure(total.at_most(&remainder), "a Taylor remainder is too small")?;
        Ok((polynomial, remainder.either_sign()))
    }
}

/// A polynomial in t, rewritten in the variable s that is -1 at `t_start` and 1 at `t_end`.
fn substitute(polynomial: &Series, t_start: &Real, t_end: &Real) -> Series {
    let line = [t_end.add(t_start), t_end.sub(t_start)].map(|twice| twice.times_two_to(-1));
    if line[0].is_zero() {
        // One end is at distance 1, so both are, and t = s.
        return polynomial.clone();
    }
    let (t, terms) = (Series::new(line.into(), usize::MAX), &polynomial.terms);
    let horner = |sum: Series, term: &Real| sum.mul(&t).add(&t.constant(term.clone()));
    terms.iter().rev().fold(t.constant(t_end.int(0)), horner)
}

/// The range on [-1, 1] of b0 + 2 b1 T1 + 2 b2 T2 + ..., where every |Tk| <= 1 (P4).
fn chebyshev_range(polynomial: &Series) -> Real {
    let (zero, mut b) = (polynomial.value().int(0), Vec::new());
    // Horner's rule in 2s, since 2s Tj = T|j-1| + T(j+1).
    for (k, term) in polynomial.terms.iter().enumerate().rev() {
        let at = |j: usize| b.get(j).unwrap_or(&zero);
        let times_2s = |j: usize| at(j.abs_diff(1)).add(at(j + 1));
        b = (0..=b.len()).map(times_2s).collect();
        b[0] = b[0].add(&term.times_two_to(-(k as i64)));
    }
    let swings = b[1..].iter().map(|term| term.either_sign().times_two_to(1));
    swings.fold(b[0].clone(), |range, swing| range.add(&swing))
}
