//! The range that the error is claimed to keep.

use std::cell::RefCell;

use super::constants::separated;
use crate::numeric::Interval;
use crate::statement::{Bound, Expr};
use crate::taylor::Term;

pub struct ClaimedRange<'a> {
    pub bound: &'a Bound,
    low: Option<Term<'a>>,
    high: Term<'a>,
    finest: RefCell<(Interval, Interval)>,
}

impl<'a> ClaimedRange<'a> {
    pub fn new(bound: &'a Bound) -> Result<ClaimedRange<'a>, String> {
        let zero = Expr::integer(0);
        let (low, high) = match bound {
            Bound::Magnitude(high) => (None, Term::new(high)),
            Bound::Range(low, high) => (Some(Term::new(low)), Term::new(high)),
        };
        let (from, to) = separated(
            low.as_ref().unwrap_or(&Term::new(&zero)),
            &high,
            "the bound",
        )?;
        if to.below(&from) {
            return Err(match &low {
                Some(low) => format!(
                    "the bound is reversed: {} is above {}",
                    low.source, high.source
                ),
                None => match high.source.to_string() {
                    short if short.len() <= 120 => format!("the bound is negative: {short}"),
                    _ => "the bound is negative".into(),
                },
            });
        }
        let finest = RefCell::new((if low.is_some() { from } else { -&to }, to));
        Ok(ClaimedRange {
            bound,
            low,
            high,
            finest,
        })
    }

    pub fn is_signed(&self) -> bool {
        self.low.is_some()
    }

    /// The two ends of the range, at this precision or a higher one.
    pub fn range(&self, bits: u32) -> (Interval, Interval) {
        if self.bits() < bits
            && let Ok(high) = self.high.constant(bits + 32)
            && let Ok(low) = self
                .low
                .as_ref()
                .map_or(Ok(-&high), |low| low.constant(bits + 32))
        {
            self.finest.replace((low, high));
        }
        self.finest.borrow().clone()
    }

    /// The highest precision that has been asked for.
    pub fn bits(&self) -> u32 {
        self.finest.borrow().1.bits()
    }
}
