//! What the probes have found, and the range that the pieces must therefore keep.

use std::rc::Rc;

use crate::numeric::Interval;
use crate::search::claim::ClaimedRange;
use crate::search::tuning::TIE_BITS;
use crate::statement::Expr;

#[derive(Clone)]
pub struct Probe {
    pub point: Rc<Expr>,
    pub error: Interval,
    pub fractions: bool,
}

impl Probe {
    /// The error's magnitude is at least this point.
    pub fn at_least(&self) -> Interval {
        self.error.abs().lower()
    }
}

/// Where an error stands to the claimed range.
pub(super) enum Standing {
    /// Or too wide to tell.
    Inside,
    Outside,
    Tied,
}

pub struct Findings<'a> {
    claimed: Option<&'a ClaimedRange<'a>>,
    /// The pieces stay within 2^-accuracy of the largest error found, while `tight` holds.
    accuracy: u32,
    tight: bool,
    highest: Option<Probe>,
    lowest: Option<Probe>,
    /// The largest error found outside the claimed range.
    violation: Option<Probe>,
    /// A point where the error cannot be told from an end of the claimed range.
    tie: Option<Probe>,
}

/// The range that pieces must keep, as two points.
pub struct Limits {
    pub low: Interval,
    pub high: Interval,
}

impl Limits {
    /// How far the range from `least` to `most` stays inside. Negative if it does not.
    pub fn slack(&self, least: &Interval, most: &Interval) -> Interval {
        most.gap_to(&self.high).min(self.low.gap_to(least)).lower()
    }
}

impl<'a> Findings<'a> {
    pub(super) fn new(claimed: Option<&'a ClaimedRange<'a>>, accuracy: u32) -> Findings<'a> {
        Findings {
            claimed,
            accuracy,
            tight: true,
            highest: None,
            lowest: None,
            violation: None,
            tie: None,
        }
    }

    /// The claim, while it is still to be proved.
    pub fn open_claim(&self) -> Option<&'a ClaimedRange<'a>> {
        self.claimed.filter(|_| self.violation.is_none())
    }

    pub fn accuracy(&self) -> u32 {
        self.accuracy
    }

    pub fn violation(&self) -> Option<&Probe> {
        self.violation.as_ref()
    }

    pub fn tie(&self) -> Option<&Probe> {
        self.tie.as_ref()
    }

    /// From now on the pieces need only keep the claimed range.
    pub(super) fn loosen(&mut self) {
        self.tight = false;
    }

    /// None if more precision may tell.
    pub(super) fn standing(&self, error: &Interval) -> Option<Standing> {
        let Some(claimed) = self.claimed else {
            return Some(Standing::Inside);
        };
        let (low, high) = claimed.range(error.bits());
        let gap = error.gap_to(&high).min(low.gap_to(error));
        // A gap far wider than the noise lets any replay see the same.
        if gap.excludes_zero() && gap.width_size() < gap.size() - 8 {
            return Some(if gap.is_positive() {
                Standing::Inside
            } else {
                Standing::Outside
            });
        }
        (gap.size() < low.size().max(high.size()) - TIE_BITS || gap.is_zero())
            .then_some(Standing::Tied)
    }

    pub(super) fn record(&mut self, probe: Probe, standing: Standing) {
        let larger = |old: &Probe| old.at_least().below(&probe.at_least());
        match standing {
            Standing::Outside if self.violation.as_ref().is_none_or(larger) => {
                self.violation = Some(probe.clone());
            }
            Standing::Tied if self.claimed.is_some() => self.tie = Some(probe.clone()),
            _ => {}
        }
        let error = &probe.error;
        if self
            .highest
            .as_ref()
            .is_none_or(|old| old.error.lower().below(&error.lower()))
        {
            self.highest = Some(probe.clone());
        }
        if self
            .lowest
            .as_ref()
            .is_none_or(|old| error.upper().below(&old.error.upper()))
        {
            self.lowest = Some(probe);
        }
    }

    /// The probe with the largest error in magnitude.
    pub fn peak(&self) -> Option<&Probe> {
        let (highest, lowest) = self.highest.as_ref().zip(self.lowest.as_ref())?;
        Some(if highest.at_least().below(&lowest.at_least()) {
            lowest
        } else {
            highest
        })
    }

    /// The largest magnitude that the error is known to reach.
    pub fn reached(&self) -> Interval {
        self.peak()
            .map_or(Interval::dyadic(0, 0, 64), Probe::at_least)
    }

    /// Whether the error was exactly zero at every probe.
    pub fn looks_exact(&self) -> bool {
        let exact =
            |probe: &Option<Probe>| probe.as_ref().is_some_and(|probe| probe.error.is_zero());
        exact(&self.highest) && exact(&self.lowest)
    }

    /// The range that the error is known to fill. Without signs in the claim, only magnitudes count.
    fn filled(&self, bits: u32) -> (Interval, Interval) {
        let bits = bits.max(self.accuracy + 24);
        match (&self.lowest, &self.highest) {
            (Some(lowest), Some(highest)) if self.claimed.is_some_and(ClaimedRange::is_signed) => (
                lowest.error.at(bits).upper(),
                highest.error.at(bits).lower(),
            ),
            _ => {
                let reached = self.reached().at(bits).lower();
                (-&reached, reached)
            }
        }
    }

    /// Three quarters of the accuracy asked for. The rest is for rounding to decimals.
    fn allowance(&self) -> Interval {
        self.reached()
            .times(3)
            .scaled(-2 - i64::from(self.accuracy))
    }

    pub fn limits(&self, bits: u32) -> Limits {
        let ((least, most), allowance) = (self.filled(bits), self.allowance());
        let (mut low, mut high) = (&least - &allowance, &most + &allowance);
        if let Some(claimed) = self.open_claim() {
            let (from, to) = claimed.range(bits);
            (low, high) = match self.tight && !allowance.is_zero() {
                true => (low.max(from), high.min(to)),
                false => (from, to),
            };
        }
        Limits {
            low: low.upper(),
            high: high.lower(),
        }
    }

    /// The slack that the largest errors found leave. No piece needs to be more accurate.
    pub fn least_slack(&self, limits: &Limits, bits: u32) -> Interval {
        let (least, most) = self.filled(bits);
        limits.slack(&least, &most)
    }

    /// Whether a probe is worthwhile where the error is estimated at `value`, give or take `doubt`.
    pub fn wants(&self, value: &Interval, doubt: &Interval) -> bool {
        let ((least, most), step) = (self.filled(value.bits()), self.allowance().scaled(-3));
        let improves = (&most + &step).below(value) || value.below(&(&least - &step));
        let may_violate = self.open_claim().is_some_and(|claimed| {
            let (low, high) = claimed.range(value.bits());
            let possible = value + &doubt.scaled(1).plus_minus();
            !(low.below(&possible) && possible.below(&high))
        });
        improves || may_violate
    }
}
