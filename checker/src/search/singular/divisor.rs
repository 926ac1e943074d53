//! The divisor of a division that failed, and where it is zero.

use dashu::rational::RBig;

use crate::numeric::{Interval, rational};
use crate::search::cells::Obstacle;
use crate::search::stop::quoted;
use crate::search::tuning::DEEPEST_TROUBLE;
use crate::taylor::{ErrorFunction, Term};

#[derive(Clone, Copy)]
pub enum Division<'a> {
    /// One in the function or the approximation.
    Written(&'a Term<'a>),
    /// The one that makes the error relative.
    ByFunction(&'a ErrorFunction<'a>),
}

pub enum Zero {
    Exact(RBig),
    /// No fraction, or none that is simple enough to be found.
    Between {
        low: RBig,
        high: RBig,
        bits: u32,
    },
}

impl<'a> Division<'a> {
    pub fn behind(obstacle: Obstacle<'a>, error: &'a ErrorFunction<'a>) -> Division<'a> {
        match obstacle {
            Obstacle::Fault(fault) => Division::Written(fault.site),
            Obstacle::MayVanish | Obstacle::UnsharedZero(_) => Division::ByFunction(error),
        }
    }

    /// For a message.
    pub fn name(self) -> String {
        match self {
            Division::Written(site) => quoted(site.source),
            Division::ByFunction(_) => "the relative error".into(),
        }
    }

    /// The dividend and the divisor.
    pub fn operands_at(self, x: &Interval) -> Option<(Interval, Interval)> {
        match self {
            Division::Written(site) => site.as_quotient(x),
            Division::ByFunction(error) => error
                .approximation
                .at(x)
                .ok()
                .zip(error.function.at(x).ok()),
        }
    }

    fn divisor_at(self, x: &RBig, bits: u32) -> Option<Interval> {
        let x = Interval::exactly(x.clone(), bits);
        match self {
            Division::Written(site) => site.divisor(&x),
            Division::ByFunction(error) => error.function.at(&x).ok(),
        }
    }

    pub fn is_by_zero_at(self, x: &RBig, bits: u32) -> bool {
        let divisor = self.divisor_at(x, bits);
        divisor.as_ref().is_some_and(Interval::is_zero)
    }

    /// A zero of the divisor at one of two points, or between them if its sign changes. The divisor
    /// must be continuous there.
    pub fn zero_within(self, mut low: RBig, mut high: RBig, bits: u32) -> Option<Zero> {
        let mut signs = Vec::new();
        for x in [&low, &high] {
            match self.divisor_at(x, bits) {
                Some(divisor) if divisor.is_zero() => return Some(Zero::Exact(x.clone())),
                divisor => signs.push(
                    divisor
                        .filter(Interval::excludes_zero)
                        .map(|d| d.is_negative()),
                ),
            }
        }
        let low_is_negative = signs[0]?;
        if low_is_negative == signs[1]? {
            return None;
        }

        let bits = bits + 2 * DEEPEST_TROUBLE as u32;
        for _ in 0..DEEPEST_TROUBLE {
            let middle = (&low + &high) / RBig::from(2);
            match self
                .divisor_at(&middle, bits)
                .filter(Interval::excludes_zero)
            {
                Some(divisor) if divisor.is_negative() == low_is_negative => low = middle,
                Some(_) => high = middle,
                None if self.is_by_zero_at(&middle, bits) => return Some(Zero::Exact(middle)),
                None => break,
            }
        }
        let simplest = rational::simplest_between(&low, &high);
        Some(match self.is_by_zero_at(&simplest, bits) {
            true => Zero::Exact(simplest),
            false => Zero::Between { low, high, bits },
        })
    }
}
