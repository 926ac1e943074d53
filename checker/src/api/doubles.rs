//! Whether a claim would come out otherwise with its decimals rounded to doubles.

use dashu::rational::RBig;

use crate::input::with_decimals_as_doubles;
use crate::numeric::decimal::Decimal;
use crate::numeric::{Interval, elementary};
use crate::outcome::{Outcome, Verdict};
use crate::search::{self, Goal};
use crate::statement::{Bound, Claim, Unit};
use crate::taylor::{Rules, Term};

/// Any rounding moves the error a little. A change beyond these leading bits gets no remark.
const COMPARED_BITS: u32 = 30;

const SAMPLE_BITS: u32 = 120;
/// Up to this degree, a polynomial is at most `LEBESGUE_CONSTANT` times as large on an interval as
/// on its Chebyshev nodes.
const HIGHEST_SAMPLED_DEGREE: usize = 2_000;
const LEBESGUE_CONSTANT: usize = 6;

/// Decimals copied from a program stand for doubles there, but for themselves in a claim.
pub fn remark_on_doubles(
    claim: &Claim,
    goal: Goal,
    exact: &Outcome,
    should_stop: &dyn Fn() -> bool,
) -> Option<String> {
    // Code has rounded its constants already.
    let claim = Some(claim).filter(|claim| claim.problem.input.is_none())?;
    let rounded = with_decimals_as_doubles(claim)?;
    let turn = match goal {
        Goal::Check if verdict_stands(claim, &rounded, exact, should_stop) == Some(true) => {
            return None;
        }
        Goal::Check => {
            let rounded = search::decide(&rounded, Goal::Check, should_stop);
            let has_turned = rounded.evidence.is_some() && rounded.verdict != exact.verdict;
            has_turned.then(|| format!("the claim is {}", rounded.verdict))?
        }
        Goal::Bound { bits } => {
            let bits = bits.min(COMPARED_BITS);
            let rounded = search::decide(&rounded, Goal::Bound { bits }, should_stop);
            let are_apart = value(&rounded.upper)? < value(&exact.lower)?
                || value(&exact.upper)? < value(&rounded.lower)?;
            let upper = rounded.upper.filter(|_| are_apart)?;
            format!("max |error| lies outside this enclosure, near {upper}")
        }
    };
    Some(format!(
        "the decimals were read exactly, but look like printed doubles: rounded to binary64, \
         {turn} (use round = \"binary64\" or double(...) if that is meant)"
    ))
}

fn value(decimal: &Option<String>) -> Option<RBig> {
    Some(Decimal::parse(decimal.as_ref()?)?.value())
}

/// Whether the rounding moves the error too little to turn the verdict, which spares a second search.
/// None where that is not easy to tell.
fn verdict_stands(
    claim: &Claim,
    rounded: &Claim,
    exact: &Outcome,
    should_stop: &dyn Fn() -> bool,
) -> Option<bool> {
    let (Some(Bound::Magnitude(bound)), Unit::Absolute) = (&claim.bound, &claim.problem.unit)
    else {
        return None;
    };
    let bound = Term::new(bound).constant(SAMPLE_BITS).ok()?;
    let margin = match exact.verdict {
        Verdict::Proved => &bound - &Interval::around(&value(&exact.upper)?, SAMPLE_BITS),
        _ => &Interval::around(&value(&exact.lower)?, SAMPLE_BITS) - &bound,
    };
    let [p, moved] =
        [claim, rounded].map(|one| Term::of(&one.problem.approximation, Rules::Format2));
    let degree = p.degree().zip(moved.degree()).map(|(a, b)| a.max(b));
    let count = degree.filter(|&degree| degree <= HIGHEST_SAMPLED_DEGREE)? + 1;
    for (start, end) in &claim.problem.intervals {
        let [start, end] =
            [start, end].map(|end| Term::new(end.as_ref()?).constant(SAMPLE_BITS).ok());
        for x in chebyshev_nodes(start?, end?, count) {
            let change = &p.at(&x).ok()? - &moved.at(&x).ok()?;
            if should_stop() || !change.abs().times(LEBESGUE_CONSTANT).below(&margin) {
                return Some(false);
            }
        }
    }
    Some(true)
}

fn chebyshev_nodes(start: Interval, end: Interval, count: usize) -> impl Iterator<Item = Interval> {
    let [middle, radius] = [&end + &start, &end - &start].map(|twice| twice.scaled(-1));
    let step = elementary::pi(SAMPLE_BITS).over(2 * count);
    (0..count).map(move |k| &middle + &(&radius * &elementary::sin_cos(&step.times(2 * k + 1)).1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::read_one_claim;

    /// The decimal lies 1e-17 above a tenth, and its double 5.55e-18. The error is largest at
    /// x = 1/2, and 0 at the ends.
    fn stands(bound: &str) -> (Option<bool>, Option<String>) {
        let text = format!(
            "function = '4*x*(1 - x)/10'\napproximation = '4*x*(1 - x)*0.10000000000000001'
             interval = [0, 1]\nbound = '{bound}'"
        );
        let claim = read_one_claim("claim", &text).unwrap().claim.unwrap();
        let exact = search::decide(&claim, Goal::Check, &|| false);
        let rounded = with_decimals_as_doubles(&claim).unwrap();
        (
            verdict_stands(&claim, &rounded, &exact, &|| false),
            remark_on_doubles(&claim, Goal::Check, &exact, &|| false),
        )
    }

    #[test]
    fn a_wide_margin_spares_the_second_search() {
        assert_eq!(stands("1e-16"), (Some(true), None));
        assert_eq!(stands("1.1e-17"), (Some(false), None));
    }

    #[test]
    fn a_verdict_that_turns_inside_the_interval_is_noticed() {
        let (stands, remark) = stands("8e-18");
        assert_eq!(stands, Some(false));
        assert!(remark.unwrap().contains("the claim is proved"));
    }
}
