//! From what a piece's records are about to the statement's error, where that is in ulps (rule P6).

use crate::numeric::{Interval, float};
use crate::search::points::Limits;
use crate::statement::Format;

/// The error is the recorded one times a factor between 2^least and 2^most.
#[derive(Clone, Copy)]
pub struct Scale {
    /// None if the factor may be as low as -2^most.
    least: Option<i64>,
    pub most: i64,
}

impl Scale {
    pub const ONE: Scale = Scale {
        least: Some(0),
        most: 0,
    };

    /// For p - f, where f has this range.
    pub fn per_ulp(format: Format, range: &Interval) -> Scale {
        let magnitude = range.abs();
        Scale {
            least: Some(-float::last_place(format, &magnitude)),
            most: -float::last_place(format, &magnitude.lower()),
        }
    }

    /// For (p - f)/f.
    pub fn of_relative_error(format: Format) -> Scale {
        Scale {
            least: None,
            most: format.precision(),
        }
    }

    /// By how many binades the factor is in doubt.
    pub fn spread(self) -> i64 {
        self.least.map_or(1, |least| self.most - least)
    }

    /// At the largest factor.
    pub fn to_error(self, recorded: &Interval) -> Interval {
        shifted(recorded, self.most)
    }

    pub fn to_recorded(self, error: &Interval) -> Interval {
        shifted(error, -self.most)
    }

    /// At every factor.
    pub fn range_of_error(self, recorded: &Interval) -> Interval {
        match self.least {
            Some(least) if least == self.most => self.to_error(recorded),
            Some(least) => self.to_error(recorded).hull(&recorded.scaled(least)),
            None => self.to_error(recorded).plus_minus(),
        }
    }

    /// What the records must keep, so that the error keeps these limits.
    pub fn narrowed(self, Limits { low, high }: Limits) -> Limits {
        let Some(least) = self.least else {
            let high = self.to_recorded(&high.min(-&low));
            return Limits { low: -&high, high };
        };
        let factor = |is_outward| if is_outward { self.most } else { least };
        Limits {
            low: shifted(&low, -factor(low.is_negative())),
            high: shifted(&high, -factor(high.is_positive())),
        }
    }
}

fn shifted(value: &Interval, power: i64) -> Interval {
    if power == 0 {
        value.clone()
    } else {
        value.scaled(power)
    }
}
