//! What to tell the user of a trouble spot that no cell gets past.

use dashu::rational::RBig;

use super::divisor::Division;
use crate::numeric::{Interval, rational};
use crate::search::cells::{Layout, Obstacle};
use crate::search::stop::{Stop, exactly, quoted, roughly};
use crate::taylor::FaultKind;

/// The divisor has a zero between two points that are very close.
pub fn inexact_zero(division: Division, low: &RBig, high: &RBig, bits: u32) -> Stop {
    let zero = rational::simplest_between(low, high);
    let bracket = Interval::around(low, bits).hull(&Interval::around(high, bits));
    let operands = division.operands_at(&bracket);
    let lasting = operands.is_some_and(|(dividend, _)| dividend.excludes_zero());
    match division {
        _ if !lasting => unresolved(division, &format!("about x = {}", roughly(&zero))),
        Division::Written(site) => Stop::Error(format!(
            "{} is undefined: it has a pole at about x = {}",
            quoted(site),
            roughly(&zero)
        )),
        Division::OfTheError(_) => Stop::Unbounded {
            accuracy: rational::size(&(high - low)),
            near: zero,
        },
    }
}

/// A divisor is zero at this point, and nothing cancels it.
pub fn lasting_zero(division: Division, x: &RBig) -> Stop {
    let Division::Written(site) = division else {
        return Stop::Unbounded {
            near: x.clone(),
            accuracy: i64::MIN,
        };
    };
    let innermost = site.at(&Interval::exactly(x.clone(), 128)).err();
    Stop::Error(format!(
        "{} is undefined at x = {}: it divides by zero",
        quoted(innermost.map_or(site, |fault| fault.site)),
        exactly(x)
    ))
}

pub fn unresolved_zero(division: Division, x: &RBig) -> Stop {
    unresolved(division, &format!("x = {}", exactly(x)))
}

fn unresolved(division: Division, place: &str) -> Stop {
    Stop::Undecided(format!(
        "{} divides by zero at {place}, and that cannot be shown to cancel exactly: cancel it by \
         hand, or try an interval that stops short of that point",
        division.name()
    ))
}

/// The obstacle is still there in a cell too narrow to be worth cutting.
pub fn stuck(obstacle: Obstacle, division: Division, layout: &Layout) -> Stop {
    let kind = obstacle.kind();
    if kind == FaultKind::Exhausted {
        let x = Interval::exactly(layout.centre.clone(), 128);
        return match division.operands_at(&x) {
            Some((dividend, divisor)) if dividend.excludes_zero() && divisor.is_zero() => {
                lasting_zero(division, &layout.centre)
            }
            _ => unresolved_zero(division, &layout.centre),
        };
    }
    let doubt = match obstacle {
        Obstacle::Fault(fault) if kind == FaultKind::Branch => format!(
            "{} cannot be shown to be defined on both sides of its boundary",
            quoted(fault.site)
        ),
        Obstacle::Fault(fault) if kind == FaultKind::Magnitude => {
            format!("{} is past the limit on magnitudes", quoted(fault.site))
        }
        Obstacle::Fault(fault) => format!("{} cannot be shown to be defined", quoted(fault.site)),
        _ => format!("{} may divide by zero", division.name()),
    };
    let near =
        roughly(&rational::simplest_between(&layout.start, &layout.end).min(layout.centre.clone()));
    let near = if layout.holds(&RBig::ZERO) {
        "0".into()
    } else {
        near.to_string()
    };
    Stop::Undecided(format!(
        "{doubt} near x = {near}: try an interval that stops short of that point"
    ))
}
