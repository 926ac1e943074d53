//! Errors as the decimals that a trace and an outcome state.

use crate::numeric::Interval;
use crate::numeric::decimal::Decimal;
use crate::outcome::Outcome;
use crate::search::points::{Findings, Probe};
use crate::search::stop::Stop;
use crate::search::tuning::{DECIMAL_REACH, REPLAY_GUARD_BITS};
use crate::trace::{Arithmetic, Witness};

/// The unit to which a value of this size is written.
pub fn decimal_unit(findings: &Findings, value: &Interval) -> i64 {
    (value.size() - i64::from(findings.accuracy()) - 8).max(-DECIMAL_REACH - 8_000)
}

/// Adds the largest error that the probes found, and its place.
pub fn with_peak(findings: &Findings, outcome: Outcome) -> Outcome {
    let Some(peak) = findings
        .peak()
        .filter(|peak| peak.error.size() <= DECIMAL_REACH)
    else {
        return outcome;
    };
    let lower = Decimal::below(&peak.at_least(), decimal_unit(findings, &peak.error));
    Outcome {
        lower: Some(lower.to_string()),
        witness: Some(peak.point.to_string()),
        ..outcome
    }
}

/// The record of a probe, with its error between two decimals a few times 2^unit apart.
pub fn witness(probe: &Probe, unit: i64) -> Result<Witness, Stop> {
    if !probe.error.is_zero() && probe.error.size().abs() > DECIMAL_REACH {
        return Err(past_decimals());
    }
    let error = with_margin(&probe.error, unit);
    Ok(Witness {
        point: (*probe.point).clone(),
        error: Some([
            Decimal::below(&error, unit).to_expr(),
            Decimal::above(&error, unit).to_expr(),
        ]),
        arithmetic: Arithmetic {
            bits: error.bits() + 2 * REPLAY_GUARD_BITS,
            fractions: probe.fractions,
        },
    })
}

/// Wider by half of 2^unit, so that replay can compare without exact fractions. Zero stays exact.
pub fn with_margin(value: &Interval, unit: i64) -> Interval {
    let bits = (value.size() - unit).clamp(0, 8_000) as u32 + 8;
    match value.is_zero() {
        true => value.clone(),
        false => value.at(bits.max(value.bits())).widened(unit - 1),
    }
}

pub fn past_decimals() -> Stop {
    Stop::Error(format!(
        "the error is past the limit on magnitudes, which is 2^-{DECIMAL_REACH} to 2^{DECIMAL_REACH}"
    ))
}
