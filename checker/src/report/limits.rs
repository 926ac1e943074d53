//! The bound as two numbers, and how far the error stays from it.

use super::label::approximate;
use super::points::{constant, ratio};
use crate::numeric::Interval;
use crate::statement::Bound;
use crate::trace::Conclusion;

/// The claim is low <= error <= high.
pub struct Limits {
    pub low: Interval,
    pub high: Interval,
    pub is_signed: bool,
    /// For an enclosure: the largest magnitude is at least this.
    pub least: Option<Interval>,
}

impl Limits {
    pub fn of(conclusion: &Conclusion, bits: u32) -> Option<Limits> {
        let value = |expr| constant(expr, bits);
        let (low, high, least) = match conclusion {
            Conclusion::Proved { bound, .. } | Conclusion::Refuted { bound, .. } => match bound {
                Bound::Magnitude(high) => (None, value(high)?, None),
                Bound::Range(low, high) => (Some(value(low)?), value(high)?, None),
            },
            Conclusion::Bounded { lower, upper, .. } => (None, value(upper)?, Some(value(lower)?)),
        };
        Some(Limits {
            is_signed: low.is_some(),
            low: low.unwrap_or_else(|| -&high),
            high,
            least,
        })
    }

    /// Whether this is a range on one side of zero, where a plot need not reach down to zero.
    pub fn is_off_zero(&self) -> bool {
        self.is_signed && (self.low.is_positive() || self.high.is_negative())
    }

    /// The distance to the nearer limit, negative for an error that breaks the claim.
    pub fn room(&self, error: &Interval) -> Interval {
        (&self.high - error).min(self.low.gap_to(error))
    }

    /// The room in words: a share of the bound or of half the range, or a factor if that is large.
    pub fn margin(&self, error: &Interval) -> String {
        let room = self.room(error);
        if !room.excludes_zero() {
            return "none".into();
        }
        let side = if room.is_positive() { "under" } else { "over" };
        let reach = (&self.high - &self.low).scaled(-1);
        let Some(share) = room.abs().div(&reach).filter(Interval::is_positive) else {
            return format!("{} {side}", approximate(&room.abs(), 3));
        };
        if !self.is_signed {
            let factor = match room.is_positive() {
                true => reach.div(&error.abs()),
                false => error.abs().div(&reach),
            };
            match factor {
                Some(factor) if ratio(&factor, &factor.int(1)) >= 2.0 => {
                    return format!("{}× {side}", approximate(&factor, 3));
                }
                _ => {}
            }
        }
        format!("{}% {side}", approximate(&share.times(100), 3))
    }

    /// How many leading bits the two ends of an enclosure share.
    pub fn accuracy(&self) -> Option<String> {
        let width = &self.high - self.least.as_ref()?;
        Some(match self.high.div(&width) {
            Some(ratio) => format!("within 2^-{}", (ratio.lower().size() - 1).max(0)),
            None => "exact".into(),
        })
    }
}
