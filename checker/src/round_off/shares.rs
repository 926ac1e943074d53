//! Where a bound comes from: the approximation, the round-off, and the operations that cost most.

use std::cmp::Reverse;

use super::findings::thin_cell;
use super::kernel::Kernel;
use super::reading::Reading;
use super::target::Height;
use crate::numeric::Interval;
use crate::numeric::decimal::Decimal;
use crate::outcome::RoundOff;

const NAMED_OPERATIONS: usize = 3;
const DIGITS: u32 = 4;

/// The shares of a bound, as they are at the float that decides it.
pub fn shares(kernel: &Kernel, at: &Reading, bound: &Interval) -> Option<RoundOff> {
    let x = thin_cell(kernel, at.rank);
    let operations = kernel.operations(&x);
    let in_units = |value: &Interval| Some(kernel.in_units(value, &at.function, &x)?.magnitude());
    let approximation = in_units(&at.method_error(kernel)?)?.min(bound.clone());
    let mut costs = Vec::new();
    for (place, contribution) in operations.contributions().ok()? {
        costs.push((place, in_units(&contribution)?));
    }
    costs.retain(|(_, cost)| cost.is_positive() && cost.size() > bound.size() - 10);
    costs.sort_by_key(|(_, cost)| Reverse(Height::of(cost)));
    let text = |share: &Interval| Decimal::approximate(share, DIGITS).to_string();
    let named = |(place, cost): &(usize, Interval)| (kernel.code.describe(*place), text(cost));
    Some(RoundOff {
        approximation: Some(text(&approximation)),
        rounding: Some(text(&(bound - &approximation).abs().middle())),
        costliest: costs.iter().take(NAMED_OPERATIONS).map(named).collect(),
        ..RoundOff::default()
    })
}
