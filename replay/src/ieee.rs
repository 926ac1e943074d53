//! The floating-point formats: their rounding, their ulps and their numbers in order (V1, F1).

use crate::{Checked, Format, Real, Reason, ensure};

impl Format {
    /// The bits of a significand.
    pub fn precision(self) -> i64 {
        [11, 8, 24, 53, 3][self as usize]
    }

    /// The format overflows at 2 to this power.
    pub fn overflow(self) -> i64 {
        [16, 128, 128, 1_024, 16][self as usize]
    }

    /// The least positive float is 2 to this power.
    pub fn least_place(self) -> i64 {
        3 - self.overflow() - self.precision()
    }

    /// The ulp of the largest magnitude in `u` is 2 to this power.
    pub fn last_place(self, u: &Real) -> i64 {
        (u.size() - self.precision()).max(self.least_place())
    }

    /// To nearest, ties to even. Rounding is monotonic, so the ends suffice.
    pub fn round(self, u: &Real) -> Checked<Real> {
        let nearest = |end: &Real| end.nearest_multiple(self.last_place(end));
        let range = || nearest(&u.lower()).hull(&nearest(&u.upper()));
        let value = if u.is_point() { nearest(u) } else { range() };
        let finite = |value: &Real| value.size() <= self.overflow();
        ensure(finite(&value.abs().lower()), Reason::Undefined)?;
        ensure(finite(&value), Reason::Domain).and(Ok(value))
    }

    /// The rank of the largest float. Zero has rank 0, and the others follow in order.
    pub fn last_rank(self) -> i128 {
        (i128::from(2 * self.overflow() - 1) << (self.precision() - 1)) - 1
    }

    /// The float of a rank, which must exist.
    pub fn float(self, rank: i128, bits: usize) -> Real {
        let binade = (rank.abs() >> (self.precision() - 1)).max(1) - 1;
        let significand = rank - rank.signum() * (binade << (self.precision() - 1));
        Real::dyadic(significand.into(), self.least_place() + binade as i64, bits)
    }
}
