//! One of a claim's intervals.

use dashu::rational::RBig;

use super::constants::separated;
use crate::numeric::{Interval, rational};
use crate::search::tuning::{CONSTANT_BITS, CORE_SIZE, END_REACH, FAR_BINADES, WIDE_CORE_SIZE};
use crate::statement::Ends;
use crate::taylor::{Rules, Term};

pub struct Segment<'a> {
    /// None is infinite.
    pub start: Option<Term<'a>>,
    pub end: Option<Term<'a>>,
    /// Fractions that certainly lie in the interval, at or very near its ends. At an infinite end it
    /// is that of the core.
    pub inner: (RBig, RBig),
    /// The part between the tails, which reach to an end that is infinite or very far away.
    pub core: (RBig, RBig),
    pub single_point: bool,
    /// Enough precision to tell the ends from `inner` and from each other.
    pub end_bits: u32,
}

impl<'a> Segment<'a> {
    pub(super) fn new((start, end): &'a Ends, rules: Rules) -> Result<Segment<'a>, String> {
        let (start, end) = (start.as_ref().map(Term::new), end.as_ref().map(Term::new));
        let (mut inner, mut single_point, mut end_bits) = ((RBig::ZERO, RBig::ZERO), false, 0);
        match (&start, &end) {
            (Some(start), Some(end)) => (inner, single_point, end_bits) = finite(start, end)?,
            (Some(only), None) | (None, Some(only)) => (inner, _, end_bits) = finite(only, only)?,
            (None, None) => {}
        }
        let mirrored = tail_from(&-&inner.1, start.is_some().then(|| -&inner.0));
        let edges = (
            mirrored.map(|edge| -edge),
            tail_from(&inner.0, end.is_some().then(|| inner.1.clone())),
        );
        let core = match rules {
            Rules::Format1 => inner.clone(),
            Rules::Format2 => (
                edges.0.unwrap_or(inner.0.clone()),
                edges.1.unwrap_or(inner.1.clone()),
            ),
        };
        let inner = (
            if start.is_some() {
                inner.0
            } else {
                core.0.clone()
            },
            if end.is_some() {
                inner.1
            } else {
                core.1.clone()
            },
        );
        Ok(Segment {
            start,
            end,
            inner,
            core,
            single_point,
            end_bits,
        })
    }

    pub fn contains(&self, x: &RBig) -> bool {
        (self.start.is_none() || self.inner.0 <= *x) && (self.end.is_none() || *x <= self.inner.1)
    }

    /// The part from one point to another that certainly lies in the interval. It may be reversed.
    pub fn clipped<'x>(&'x self, from: &'x RBig, to: &'x RBig) -> (&'x RBig, &'x RBig) {
        (
            self.start
                .as_ref()
                .map_or(from, |_| from.max(&self.inner.0)),
            self.end.as_ref().map_or(to, |_| to.min(&self.inner.1)),
        )
    }

    /// About log2 of the core's width.
    pub fn width_size(&self) -> i64 {
        rational::size(&(&self.core.1 - &self.core.0))
    }

    /// The part of a wide core in which the usual functions have their features.
    pub fn part_near_zero(&self) -> Option<(RBig, RBig)> {
        if self.width_size() < WIDE_CORE_SIZE {
            return None;
        }
        let edge = rational::dyadic(1.into(), CORE_SIZE);
        let (start, end) = self.core.clone();
        Some((start.max(-&edge), end.min(edge))).filter(|(start, end)| start < end)
    }

    /// Where the tails begin, from left to right.
    pub fn tail_cuts(&self) -> Vec<RBig> {
        let left = (self.start.is_none() || self.core.0 != self.inner.0).then_some(&self.core.0);
        let right = (self.end.is_none() || self.core.1 != self.inner.1).then_some(&self.core.1);
        left.into_iter().chain(right).cloned().collect()
    }

    /// An end of the interval. It is known to be defined, at this precision or a lower one.
    pub fn end_value(&self, end: &Term, bits: u32) -> Interval {
        let value = end
            .constant(bits.max(self.end_bits))
            .or_else(|_| end.constant(self.end_bits));
        value.expect("the end was evaluated at this precision before")
    }
}

/// Where the tail towards `end` begins, if there is one. None is an infinite end.
fn tail_from(start: &RBig, end: Option<RBig>) -> Option<RBig> {
    let size = match *start > RBig::ZERO {
        true => CORE_SIZE.max(rational::size(start) + 2),
        false => CORE_SIZE,
    };
    let is_far = end.is_none_or(|end| end > rational::dyadic(1.into(), size + FAR_BINADES));
    is_far.then(|| rational::dyadic(1.into(), size))
}

/// The inner fractions, whether the ends are one point, and the precision that shows it.
fn finite(start: &Term, end: &Term) -> Result<((RBig, RBig), bool, u32), String> {
    let (a, b) = separated(start, end, "the interval")?;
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
    let inner = |end: &Term, value: &Interval, inward: fn(&Interval) -> RBig| match end.fraction() {
        Some(exact) => exact.clone(),
        None => inward(&value.widened(unit)),
    };
    let inner = (
        inner(start, &a, Interval::upper_fraction),
        inner(end, &b, Interval::lower_fraction),
    );
    Ok((inner, single_point, a.bits()))
}
