//! The error at single points, at whatever precision it takes.

use dashu::base::BitTest;
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::findings::{Findings, Probe, Standing};
use super::reading::{Reading, read_point};
use crate::numeric::decimal::Decimal;
use crate::numeric::{Interval, rational};
use crate::search::claim::{PreparedClaim, Segment};
use crate::search::effort::Effort;
use crate::search::stop::Stop;
use crate::search::tuning::{
    FIRST_PROBE_BITS, LEAST_CELL_BITS, MOST_PROBE_BITS, PROBE_GUARD_BITS, SPARE_PROBE_BITS,
    TIE_BITS, TIE_PATIENCE,
};
use crate::statement::{Expr, Operator};
use crate::taylor::Measure;

pub struct Prober<'a> {
    pub(super) claim: &'a PreparedClaim<'a>,
    pub(super) effort: &'a Effort<'a>,
    findings: Findings<'a>,
    /// The precision that probes start with.
    bits: u32,
    /// Rounding to B bits has left a probe's error in doubt by up to 2^(magnification - B).
    magnification: i64,
    /// Whether some probe could not tell its error from zero at any precision.
    zero_is_unclear: bool,
    pub(super) has_scanned: bool,
}

impl<'a> Prober<'a> {
    pub fn new(claim: &'a PreparedClaim<'a>, effort: &'a Effort<'a>, accuracy: u32) -> Prober<'a> {
        Prober {
            claim,
            effort,
            findings: Findings::new(claim.claimed.as_ref(), accuracy),
            bits: claim.end_bits().max(accuracy + FIRST_PROBE_BITS),
            magnification: i64::MIN / 8,
            zero_is_unclear: false,
            has_scanned: false,
        }
    }

    pub fn findings(&self) -> &Findings<'a> {
        &self.findings
    }

    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// Gives up the maximum error, and seeks only the verdict.
    pub fn settle_for_a_verdict(&mut self) {
        self.findings.loosen();
    }

    /// How many bits the probes so far lost to cancellation. Later ones start with enough, and with
    /// little more, since replay evaluates the witness at its probe's precision.
    pub fn calibrate(&mut self) -> u32 {
        let lost = match self.findings.reached() {
            reached if reached.is_zero() => 8,
            reached => (self.magnification - reached.size()).clamp(4, 4_000) as u32,
        };
        // In format 2, the patience with a branch or an ulp grows with this precision.
        let is_plain = self.claim.has_plain_ends() && !self.claim.is_format_2();
        let least = match is_plain && !self.findings.reached().is_zero() {
            true => LEAST_CELL_BITS,
            false => self.bits,
        };
        self.bits = least.max(lost + self.findings.accuracy() + PROBE_GUARD_BITS as u32 + 6);
        lost
    }

    /// Probes within a few times 2^unit of x, stepping aside from a 0/0.
    pub fn probe_near(
        &mut self,
        segment: &Segment,
        x: &RBig,
        unit: i64,
    ) -> Result<Option<Interval>, Stop> {
        for steps in [0, 2, -2] {
            let aside = x + rational::dyadic(steps.into(), unit);
            if let Some(error) = self.probe(point_near(segment, &aside, unit))? {
                return Ok(Some(error));
            }
        }
        Ok(None)
    }

    /// Probes at this very point of the interval.
    pub fn probe_exactly(&mut self, x: &RBig) -> Result<Option<Interval>, Stop> {
        let decimal = Decimal::nearest(x, -(x.denominator().bit_len() as i64) * 4);
        let whole = |value: IBig| Decimal::new(value, 0).to_expr();
        self.probe(match decimal.value() == *x {
            true => decimal.to_expr(),
            false => Expr::binary(
                Operator::Div,
                whole(x.numerator().clone()),
                whole(x.denominator().clone().into()),
            ),
        })
    }

    /// Finds the error at a point of the interval, if it is defined there, and records it.
    pub fn probe(&mut self, point: Expr) -> Result<Option<Interval>, Stop> {
        let accuracy = i64::from(self.findings.accuracy()) + PROBE_GUARD_BITS;
        let (mut bits, mut fractions) = (self.bits, false);
        let most_bits = match self.zero_is_unclear && self.findings.reached().is_zero() {
            true => (2 * bits).min(MOST_PROBE_BITS),
            false => (bits + SPARE_PROBE_BITS + 4 * self.findings.accuracy()).min(MOST_PROBE_BITS),
        };
        loop {
            let last = bits >= most_bits || self.effort.is_stopped();
            let mut missing = i64::from(bits);
            match read_point(self.claim, &point, bits, fractions)? {
                Reading::Singular | Reading::OutOfRange => return Ok(None),
                Reading::Undecided if last || fractions && bits > TIE_PATIENCE * self.bits => {
                    return Ok(None);
                }
                Reading::Unclear if last => return Ok(None),
                Reading::Unclear | Reading::Undecided if !fractions => missing = 0,
                Reading::Unclear | Reading::Undecided => {}
                // So f is a power of two, or too near one to tell its ulp.
                Reading::Error(error)
                    if bits > TIE_PATIENCE * self.bits && is_between_ulps(self.claim, &error) =>
                {
                    return Ok(None);
                }
                Reading::Error(error) => {
                    let scale = error
                        .abs()
                        .lower()
                        .size()
                        .max(self.findings.reached().size());
                    missing = missing.min(error.width_size() - (scale - accuracy));
                    let standing = self.findings.standing(&error);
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
                        self.findings.record(probe, standing.unwrap_or(unresolved));
                        return Ok(Some(error));
                    }
                    if standing.is_none() {
                        missing = i64::from(bits);
                    }
                }
            }
            // A doubt that much more precision does not clear may be an exact zero.
            fractions |= missing == 0 || bits > 2 * self.bits;
            bits = (bits + missing.max(0) as u32 + 8).min(most_bits);
        }
    }
}

/// A short way to write a point of the interval within 2^unit of x.
fn point_near(segment: &Segment, x: &RBig, unit: i64) -> Expr {
    let decimal = Decimal::nearest(x, unit);
    let (value, (first, last)) = (decimal.value(), &segment.inner);
    match (&segment.start, &segment.end) {
        (Some(start), _) if segment.single_point || x <= first || value <= *first => {
            start.source.clone()
        }
        (_, Some(end)) if x >= last || value >= *last => end.source.clone(),
        _ => decimal.to_expr(),
    }
}

/// Whether the error is in ulps, and one end of its enclosure is about twice the other.
fn is_between_ulps(claim: &PreparedClaim, error: &Interval) -> bool {
    matches!(claim.error.measure, Measure::Ulp(_))
        && error.excludes_zero()
        && error.width_size() >= error.size() - 2
}
