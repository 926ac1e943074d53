//! A claim's constants, at whatever precision tells them apart.

use crate::numeric::Interval;
use crate::search::stop::quoted;
use crate::search::tuning::{CONSTANT_BITS, FIRST_CONSTANT_BITS, SEPARATION_BITS};
use crate::taylor::{Fault, FaultKind, Term};

/// Two constants, precise enough that their difference is known to many bits if it can be.
pub fn separated(low: &Term, high: &Term, role: &str) -> Result<(Interval, Interval), String> {
    let mut bits = FIRST_CONSTANT_BITS;
    loop {
        let last = bits >= CONSTANT_BITS;
        match low
            .constant(bits)
            .and_then(|a| Ok((a, high.constant(bits)?)))
        {
            Ok((a, b)) => {
                let gap = &b - &a;
                let noise = a
                    .width_size()
                    .max(b.width_size())
                    .max(a.size().max(b.size()) - i64::from(bits));
                if last
                    || gap.is_zero()
                    || noise < gap.size() - SEPARATION_BITS
                    || low.source == high.source
                {
                    return Ok((a, b));
                }
            }
            Err(fault) if last || !matches!(fault.kind, FaultKind::Domain | FaultKind::Divisor) => {
                return Err(format!("{role} is not a number: {}", describe(fault)));
            }
            Err(_) => {}
        }
        bits = (2 * bits).min(CONSTANT_BITS);
    }
}

fn describe(fault: Fault) -> String {
    let site = quoted(fault.site);
    match fault.kind {
        FaultKind::ZeroDivisor => format!("{site} divides by zero"),
        FaultKind::Undefined => format!("{site} is undefined"),
        FaultKind::Magnitude => format!("{site} is past the limit on magnitudes"),
        _ => format!("{site} cannot be shown to be defined"),
    }
}
