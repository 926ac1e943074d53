//! What the probes have found, and the range that the pieces must therefore keep.

use super::probe::Probe;
use super::question::Claimed;
use crate::numeric::Interval;

pub struct Target<'a> {
    claimed: Option<&'a Claimed<'a>>,
    /// The pieces stay within 2^-accuracy of the largest error found, while `tight` holds.
    pub accuracy: u32,
    pub tight: bool,
    highest: Option<Probe>,
    lowest: Option<Probe>,
    /// The largest error found outside the claimed range.
    pub violation: Option<Probe>,
    /// A point where the error cannot be told from an end of the claimed range.
    pub tie: Option<Probe>,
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

impl<'a> Target<'a> {
    pub fn new(claimed: Option<&'a Claimed<'a>>, accuracy: u32) -> Target<'a> {
        Target {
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
    pub fn open_claim(&self) -> Option<&'a Claimed<'a>> {
        self.claimed.filter(|_| self.violation.is_none())
    }

    pub fn record(&mut self, probe: Probe) {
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
            (Some(lowest), Some(highest)) if self.claimed.is_some_and(Claimed::is_signed) => (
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
