//! The error function and the interval.

use dashu::rational::RBig;

use super::constants::separated;
use super::range::ClaimedRange;
use crate::numeric::{Interval, rational};
use crate::search::tuning::{CONSTANT_BITS, END_REACH};
use crate::statement::{Bound, Problem};
use crate::taylor::{ErrorFunction, Term};

pub struct PreparedClaim<'a> {
    pub problem: &'a Problem,
    pub error: ErrorFunction<'a>,
    pub start: Term<'a>,
    pub end: Term<'a>,
    /// Fractions that certainly lie in the interval, at or very near its ends.
    pub inner: (RBig, RBig),
    pub single_point: bool,
    /// Enough precision to tell the ends from `inner` and from each other.
    pub end_bits: u32,
    pub claimed: Option<ClaimedRange<'a>>,
}

impl<'a> PreparedClaim<'a> {
    pub fn new(
        problem: &'a Problem,
        bound: Option<&'a Bound>,
    ) -> Result<PreparedClaim<'a>, String> {
        let (start, end) = match &problem.intervals[0] {
            (Some(start), Some(end)) => (Term::new(start), Term::new(end)),
            _ => return Err("the interval is infinite".into()),
        };
        let (a, b) = separated(&start, &end, "the interval")?;
        let single_point = start.source == end.source || (&b - &a).is_zero();
        if !single_point && !a.below(&b) {
            return Err(match b.below(&a) {
                true => format!(
                    "the interval is reversed: {} is above {}",
                    start.source, end.source
                ),
                false => format!(
                    "the ends of the interval agree to {CONSTANT_BITS} bits: for one point, write both alike"
                ),
            });
        }
        if a.size().max(b.size()).abs() > END_REACH && !(a.is_zero() && b.is_zero()) {
            return Err(format!(
                "the ends of the interval are past the limit on magnitudes, 2^{END_REACH}"
            ));
        }
        let unit = a.size().max(b.size()).max(-END_REACH) - i64::from(a.bits()) + 4;
        let inner =
            |end: &Term, value: &Interval, inward: fn(&Interval) -> RBig| match end.fraction() {
                Some(exact) => exact.clone(),
                None => inward(&value.widened(unit)),
            };
        Ok(PreparedClaim {
            problem,
            error: ErrorFunction::by_rules(problem, crate::taylor::Rules::Format1),
            inner: (
                inner(&start, &a, Interval::upper_fraction),
                inner(&end, &b, Interval::lower_fraction),
            ),
            end_bits: a.bits(),
            start,
            end,
            single_point,
            claimed: bound.map(ClaimedRange::new).transpose()?,
        })
    }

    pub fn contains(&self, x: &RBig) -> bool {
        self.inner.0 <= *x && *x <= self.inner.1
    }

    /// About log2 of the interval's width.
    pub fn width_size(&self) -> i64 {
        rational::size(&(&self.inner.1 - &self.inner.0))
    }

    /// An end of the interval. It is known to be defined, at this precision or a lower one.
    pub fn end_value(&self, end: &Term, bits: u32) -> Interval {
        let value = end
            .constant(bits.max(self.end_bits))
            .or_else(|_| end.constant(self.end_bits));
        value.expect("the end was evaluated at this precision before")
    }
}
