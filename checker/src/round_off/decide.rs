//! One claim about floating-point code, from its statement to its outcome.

use super::inputs::Inputs;
use super::kernel::Kernel;
use super::planner::{Demand, Planner, Watch};
use super::reading::Trouble;
use super::segment::Cover;
use super::stop::Stop;
use super::target::Target;
use super::verdict::Judge;
use crate::outcome::{Outcome, Verdict};
use crate::search::ClaimedRange;
use crate::statement::{Claim, limits};

/// Figures have about seven digits, unless more are asked for.
const FIGURE_BITS: u32 = 22;
/// If running this many floats settles the maximum error, that is done unasked.
const CHEAP_RUN: u64 = 1 << 16;
const CHEAP_RUN_BITS: u32 = 14;
/// Before a claim is left undecided, this many quick hunts are spent on refuting it.
const LONG_HUNT: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Prove or refute the claim's bound.
    Check,
    /// Enclose the maximum error to this many bits, or else as well as can be done quickly.
    Bound { bits: Option<u32> },
}

/// Searches, encodes and replays. Once `should_stop` says so, the verdict is `Undecided`.
/// `on_progress` is told how many floats have been run, and of how many at most. The two are equal
/// just before a long replay.
pub fn decide(
    claim: &Claim,
    goal: Goal,
    should_stop: &dyn Fn() -> bool,
    on_progress: &dyn Fn(u64, u64),
) -> Outcome {
    let watch = Watch {
        should_stop,
        on_progress,
    };
    try_to_decide(claim, goal, watch)
        .unwrap_or_else(|message| Outcome::without_proof(Verdict::Error, message))
}

fn try_to_decide(claim: &Claim, goal: Goal, watch: Watch) -> Result<Outcome, String> {
    let (bound, bits) = match goal {
        Goal::Check => {
            let missing = "the claim states no bound: add one, or let `pappus bound` find it";
            (Some(claim.bound.as_ref().ok_or(missing)?), None)
        }
        Goal::Bound { bits } => (None, bits),
    };
    if bits.is_some_and(|bits| !(1..=limits::ACCURACY_BITS).contains(&bits)) {
        let most = limits::ACCURACY_BITS;
        return Err(format!("the accuracy must be 1 to {most} bits"));
    }
    let kernel = Kernel::new(&claim.problem)?;
    let inputs = Inputs::new(&claim.problem, kernel.input)?;
    let range = bound.map(ClaimedRange::new).transpose()?;
    let claimed = range.as_ref().map(|range| {
        let (low, high) = range.range(256);
        Target { low, high }
    });
    let figure_bits = bits.map_or(FIGURE_BITS, |bits| FIGURE_BITS.max(bits + 8));
    let judge = Judge {
        kernel: &kernel,
        inputs: &inputs,
        bound,
        constant_bits: range.map_or(0, |range| range.bits()).max(inputs.bits),
        figure_bits: figure_bits.into(),
        watch,
    };
    let demand = claimed
        .clone()
        .map(|target| Demand::Range(target.into()))
        .or(bits.map(Demand::Bits));
    let mut planner = Planner::new(&kernel, &inputs, claimed, watch);
    planner.findings().reading_bits = i64::from(figure_bits) + 4;
    let mut cover = None;
    Ok(match search(&mut planner, demand, &mut cover) {
        Ok(cover) => judge.covered(planner.findings(), &cover),
        Err(stop) => {
            let stop = second_look(&mut planner, &inputs, stop)
                .err()
                .unwrap_or(stop);
            judge.stopped(planner.findings(), cover.as_ref(), stop)
        }
    })
}

/// Leaves the best cover that is quick to replay in `quick`, even if the demand is not met.
fn search(
    planner: &mut Planner,
    demand: Option<Demand>,
    quick: &mut Option<Cover>,
) -> Result<Cover, Stop> {
    let cover = quick.insert(planner.quick_cover()?);
    planner.hunt(1)?;
    let exact = Demand::Bits(CHEAP_RUN_BITS);
    if cover.floats_outside(&planner.target(&exact)) <= CHEAP_RUN {
        match planner.tightened(cover, &exact) {
            Ok(tight) => *cover = tight,
            Err(stop @ (Stop::Time | Stop::Trouble(..))) => return Err(stop),
            Err(_) => {}
        }
    }
    match demand {
        _ if planner.findings().violation.is_some() => Err(Stop::Violated),
        Some(demand) => planner.tightened(cover, &demand),
        None => Ok(cover.clone()),
    }
}

/// A claim that could not be proved may yet be refuted.
fn second_look(planner: &mut Planner, inputs: &Inputs, stop: Stop) -> Result<(), Stop> {
    match stop {
        Stop::TooManyFloats | Stop::Effort(_) => {
            for _ in 0..LONG_HUNT {
                if planner.findings().violation.is_none() {
                    planner.hunt(8)?;
                }
            }
        }
        Stop::Trouble(rank, Trouble::Unbounded) | Stop::TooClose(rank) => {
            for next in inputs
                .around(rank, 1)
                .iter()
                .flat_map(|near| [near.first, near.last])
            {
                if next != rank {
                    planner.findings().sample(next)?;
                }
            }
        }
        _ => {}
    }
    Ok(())
}
