//! The error at single points, at whatever precision it takes.

use std::rc::Rc;

use dashu::rational::RBig;

use super::Stop;
use super::cover::Search;
use super::question::{Question, quoted};
use crate::numeric::decimal::Decimal;
use crate::numeric::{Interval, rational};
use crate::statement::Expr;
use crate::taylor::{FaultKind, Term};

/// An error that agrees with the bound to this many bits is taken to meet it exactly.
pub const TIE_BITS: i64 = 1_000;
/// Precision beyond the accuracy asked for, at which a probe gives up.
const SPARE_BITS: u32 = 6_000;

/// A trace allows a little more.
const MOST_PROBE_BITS: u32 = 16_000;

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

pub enum Reading {
    Error(Interval),
    /// A divisor is exactly zero.
    Singular,
    /// The precision does not show whether the error is defined.
    Unclear,
}

impl Question<'_> {
    /// The error at a point of the interval. It is an error if that is certainly undefined.
    pub fn read(&self, x: &Interval, place: &dyn std::fmt::Display) -> Result<Reading, Stop> {
        let values = self
            .function
            .at(x)
            .and_then(|f| Ok((self.approximation.at(x)?, f)));
        let fault = match values {
            Ok((p, f)) if !self.problem.relative => return Ok(Reading::Error(&p - &f)),
            Ok((_, f)) if f.is_zero() => return Ok(Reading::Singular),
            Ok((p, f)) => return Ok((&p - &f).div(&f).map_or(Reading::Unclear, Reading::Error)),
            Err(fault) => fault,
        };
        let site = || quoted(fault.site.source);
        match fault.kind {
            FaultKind::Undefined => Err(Stop::Error(format!(
                "{} is undefined at x = {place}",
                site()
            ))),
            FaultKind::Magnitude => Err(Stop::Error(format!(
                "{} is past the limit on magnitudes at x = {place}",
                site()
            ))),
            FaultKind::ZeroDivisor => Ok(Reading::Singular),
            _ => Ok(Reading::Unclear),
        }
    }

    pub fn read_point(&self, point: &Expr, bits: u32, fractions: bool) -> Result<Reading, Stop> {
        match Term::new(point).constant(bits) {
            Ok(x) if fractions => self.read(&x, point),
            Ok(x) => self.read(&x.at(bits), point),
            Err(_) => Ok(Reading::Unclear),
        }
    }

    /// A short way to write a point of the interval within 2^unit of x.
    fn point_near(&self, x: &RBig, unit: i64) -> Expr {
        let decimal = Decimal::nearest(x, unit);
        let value = decimal.value();
        if self.single_point || *x <= self.inner.0 || value <= self.inner.0 {
            self.problem.start.clone()
        } else if *x >= self.inner.1 || value >= self.inner.1 {
            self.problem.end.clone()
        } else {
            decimal.to_expr()
        }
    }
}

impl Search<'_> {
    /// Probes within a few times 2^unit of x, stepping aside from a 0/0.
    pub fn probe_near(&mut self, x: &RBig, unit: i64) -> Result<Option<Interval>, Stop> {
        for steps in [0, 2, -2] {
            let aside = x + rational::dyadic(steps.into(), unit);
            if let Some(error) = self.probe(self.question.point_near(&aside, unit))? {
                return Ok(Some(error));
            }
        }
        Ok(None)
    }

    /// Finds the error at a point of the interval, if it is defined there, and tells the target.
    pub fn probe(&mut self, point: Expr) -> Result<Option<Interval>, Stop> {
        let question = self.question;
        let accuracy = i64::from(self.target.accuracy) + 12;
        let (mut bits, mut fractions) = (self.probe_bits, false);
        let most_bits = match self.zero_is_unclear && self.target.reached().is_zero() {
            true => (2 * bits).min(MOST_PROBE_BITS),
            false => (bits + SPARE_BITS + 4 * self.target.accuracy).min(MOST_PROBE_BITS),
        };
        loop {
            let last = bits >= most_bits || self.effort.timed_out();
            let mut missing = i64::from(bits);
            match question.read_point(&point, bits, fractions)? {
                Reading::Singular => return Ok(None),
                Reading::Unclear if last => return Ok(None),
                Reading::Unclear if !fractions => missing = 0,
                Reading::Unclear => {}
                Reading::Error(error) => {
                    let scale = error.abs().lower().size().max(self.target.reached().size());
                    missing = missing.min(error.width_size() - (scale - accuracy));
                    let standing = self.standing(&error);
                    if last || error.is_zero() || missing <= 0 && standing.is_some() {
                        self.zero_is_unclear |= last && !error.excludes_zero();
                        let magnification = error.width_size() + i64::from(bits);
                        self.magnification = self.magnification.max(magnification);
                        let narrow = error.width_size() < error.size().max(0) - TIE_BITS;
                        let unresolved = if narrow {
                            Standing::Tied
                        } else {
                            Standing::Inside
                        };
                        let probe = Probe {
                            point: point.into(),
                            error: error.clone(),
                            fractions,
                        };
                        self.keep(probe, standing.unwrap_or(unresolved));
                        return Ok(Some(error));
                    }
                    if standing.is_none() {
                        missing = i64::from(bits);
                    }
                }
            }
            // A doubt that much more precision does not clear may be an exact zero.
            fractions |= missing == 0 || bits > 2 * self.probe_bits;
            bits = (bits + missing.max(0) as u32 + 8).min(most_bits);
        }
    }

    /// None if more precision may tell.
    fn standing(&self, error: &Interval) -> Option<Standing> {
        let Some(claimed) = &self.question.claimed else {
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

    fn keep(&mut self, probe: Probe, standing: Standing) {
        let target = &mut self.target;
        let larger = |old: &Probe| old.at_least().below(&probe.at_least());
        match standing {
            Standing::Outside if target.violation.as_ref().is_none_or(larger) => {
                target.violation = Some(probe.clone());
            }
            Standing::Tied if self.question.claimed.is_some() => target.tie = Some(probe.clone()),
            _ => {}
        }
        target.record(probe);
    }
}

/// Where an error stands to the claimed range.
enum Standing {
    /// Or too wide to tell.
    Inside,
    Outside,
    Tied,
}
