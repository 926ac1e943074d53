//! The floating-point formats: their rounding, their ulps and their numbers in order (V1, F1).

use crate::{Checked, Real, Reason, ensure, program::Format};

impl Format {
    /// The bits of a significand.
    pub fn precision(self) -> i64 {
        [11, 8, 24, 53, 3][self as usize]
    }

    /// The format overflows at 2 to this power.
    pub fn overflow(self) -> i64 {
        [16, 128, 128, 1_024, 16][self as usize]
    }

    /// The ulp of the largest magnitude in `u` is 2 to this power.
    pub fn last_place(self, u: &Real) -> i64 {
        u.size().max(3 - self.overflow()) - self.precision()
    }

    /// To nearest, ties to even. Rounding is monotonic, so the ends suffice.
    pub fn round(self, u: &Real) -> Checked<Real> {
        let nearest = |end: &Real| end.nearest_multiple(self.last_place(end));
        let value = match u.is_point() {
            true => nearest(u),
            false => nearest(&u.lower()).hull(&nearest(&u.upper())),
        };
        let finite = |value: &Real| value.size() <= self.overflow();
        ensure(finite(&value.abs().lower()), Reason::Undefined)?;
        ensure(finite(&value), Reason::Overflow).and(Ok(value))
    }

    /// The rank of the largest float. Zero has rank 0, and the others follow in order.
    pub fn last_rank(self) -> i128 {
        (i128::from(2 * self.overflow() - 1) << (self.precision() - 1)) - 1
    }

    /// The float of a rank, which must exist.
    pub fn float(self, rank: i128, bits: usize) -> Real {
        let binade = (rank.abs() >> (self.precision() - 1)).max(1) - 1;
        let significand = rank - rank.signum() * (binade << (self.precision() - 1));
        let exponent = 3 - self.overflow() - self.precision() + binade as i64;
        Real::dyadic(significand.into(), exponent, bits)
    }
}
