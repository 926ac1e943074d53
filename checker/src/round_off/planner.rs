//! Branch and bound over the segments, highest first.

use super::budget::RunBudget;
use super::findings::Findings;
use super::hunt::Hunter;
use super::inputs::Inputs;
use super::kernel::Kernel;
use super::queue::Queue;
use super::ranks::Ranks;
use super::refine::{Aim, Refiner};
use super::segment::{Cover, Proof, Segment};
use super::stop::Stop;
use super::target::Target;
use crate::numeric::{Interval, meter};

// Effort is in the meter's milliseconds, so a verdict does not depend on the machine.

/// From here on a quick bound settles for any figure. Code that splits its operands comes to that.
const LOOSE_EFFORT: u64 = 600;
/// A quick bound that is still unknown now is given up.
const COVER_EFFORT: u64 = 10_000;
const MOST_EFFORT: u64 = 25_000;
/// A quick bound runs a segment of this many floats rather than cut it.
const QUICK_RUN: u64 = 256;
/// Replay runs this many floats in the time of one cut,
const FLOATS_PER_STEP: u64 = 32;
/// and one operation in this many of the meter's units.
const REPLAY_STEP_COST: u64 = 80;
/// A probe among fewer floats says nothing of cells, since those floats can be run.
const PROBED_FLOATS: u64 = 1 << 10;
/// A probe costs about as much as a cut.
const STEPS_PER_PROBE: u64 = 4;
/// After this many steps, a quick bound accepts twice its first gap.
const PATIENCE: u64 = 400;
/// Floats are scanned for a refutation up to this many, even if no trace could run them all.
const MOST_SCANNED: u64 = 1 << 28;
/// A trace allows this many pieces for an interval.
const MOST_PIECES: u64 = 65_536;

/// The caller's hooks.
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    pub should_stop: &'a dyn Fn() -> bool,
    /// Is told how many floats have been run, and of how many at most.
    pub on_progress: &'a dyn Fn(u64, u64),
}

/// What a cover has to reach.
#[derive(Clone)]
pub enum Demand {
    Range(Box<Target>),
    /// The largest error that is known, to this many bits.
    Bits(u32),
}

pub struct Planner<'a> {
    refiner: Refiner<'a>,
    inputs: &'a Inputs,
    watch: Watch<'a>,
    first_reading: u64,
}

impl<'a> Planner<'a> {
    pub fn new(
        kernel: &'a Kernel<'a>,
        inputs: &'a Inputs,
        claimed: Option<Target>,
        watch: Watch<'a>,
    ) -> Planner<'a> {
        Planner {
            refiner: Refiner {
                kernel,
                findings: Findings::new(kernel, claimed),
                hunter: Hunter::new(kernel),
            },
            inputs,
            watch,
            first_reading: meter::reading(),
        }
    }

    pub fn findings(&mut self) -> &mut Findings<'a> {
        &mut self.refiner.findings
    }

    fn effort(&self) -> u64 {
        (meter::reading() - self.first_reading) / 1_000_000
    }

    fn keep_going(&self, limit: u64, near: Ranks) -> Result<(), Stop> {
        match ((self.watch.should_stop)(), self.effort() > limit) {
            (true, _) => Err(Stop::Time),
            (_, true) => Err(Stop::Effort(near.middle())),
            _ => Ok(()),
        }
    }

    /// The inputs by interval and by sign.
    fn parts(&self) -> Vec<(usize, Ranks)> {
        let intervals = self.inputs.ranks.iter().enumerate();
        let parts = intervals.flat_map(|(k, ranks)| ranks.by_sign().map(move |part| (k, part)));
        parts.collect()
    }

    /// A few floats show the size of the error, and so the accuracy that pieces need.
    fn survey(&mut self) -> Result<(), Stop> {
        for (_, ranks) in self.parts() {
            self.keep_going(COVER_EFFORT, ranks)?;
            let Refiner {
                findings, hunter, ..
            } = &mut self.refiner;
            if ranks.count() > PROBED_FLOATS {
                for rank in [hunter.pick_by_value(ranks), hunter.pick_by_value(ranks)] {
                    findings.probe(rank, ranks)?;
                }
                findings.probe(hunter.pick(ranks), ranks)?;
            }
            for rank in [hunter.pick_by_value(ranks), ranks.first, ranks.last] {
                findings.sample(rank)?;
            }
        }
        Ok(())
    }

    /// How far above the least that cells could prove a quick bound may lie.
    fn quick_gap(&self, steps: u64) -> Interval {
        let scale = self.refiner.findings.scale();
        let mut gap = scale.scaled(-8);
        let beyond_half = &scale - &scale.int(1).scaled(-1);
        if self.refiner.kernel.ulps().is_some() && beyond_half.is_nonnegative() {
            // What people quote of 0.5009 ulp is the 9.
            gap = gap.min(beyond_half.scaled(-6).max(scale.scaled(-17)));
        }
        let loosened = gap
            .times((PATIENCE + steps * steps / PATIENCE) as usize)
            .over(PATIENCE as usize);
        loosened.min(scale.scaled(-4)).upper()
    }

    /// A cover whose bound is about the least that cells can prove.
    pub fn quick_cover(&mut self) -> Result<Cover, Stop> {
        self.survey()?;
        let mut queue = Queue::default();
        for (interval, ranks) in self.parts() {
            queue.push(
                self.refiner.open(interval, ranks, None)?,
                Interval::magnitude,
            );
        }
        let (mut steps, mut polishing_steps) = (0, 0);
        while let Some(segment) = queue.pop() {
            let ranks = segment.ranks;
            self.keep_going(COVER_EFFORT, ranks)?;
            if let Some(range) = segment.range.as_ref().filter(|_| ranks.count() == 1) {
                self.refiner.findings.raise_floor(ranks.first, range);
            } else if steps % STEPS_PER_PROBE == 0 && ranks.count() > PROBED_FLOATS {
                let rank = self.refiner.hunter.pick_by_value(ranks);
                self.refiner.findings.probe(rank, ranks)?;
            }
            let (scale, gap) = (
                self.refiner.findings.scale(),
                self.quick_gap(polishing_steps),
            );
            let target = Target::magnitude((&scale + &gap).upper());
            let excess = segment.range.as_ref().map(|range| target.excess(range));
            let is_enough =
                |excess: &Interval| !excess.is_positive() || self.effort() > LOOSE_EFFORT;
            if excess.as_ref().is_some_and(is_enough) {
                queue.push(segment, Interval::magnitude);
                break;
            }
            steps += 1;
            polishing_steps +=
                u64::from(excess.as_ref().is_some_and(|e| e.size() < scale.size() - 3));
            let aim = Aim {
                excess,
                accuracy: gap.size().min(scale.size() - 6) - 5,
                may_run: ranks.count() <= QUICK_RUN,
            };
            for part in self.refiner.refine(segment, &aim)? {
                // Running is quick here, but replay has to do it too.
                let replayed_steps =
                    part.floats_run() * self.refiner.kernel.code.steps.len() as u64;
                meter::add(REPLAY_STEP_COST * replayed_steps);
                polishing_steps += part.floats_run() / FLOATS_PER_STEP;
                queue.push(part, Interval::magnitude);
            }
        }
        Ok(Cover::new(queue.into_segments()))
    }

    /// Samples for a large error. The work grows with `rounds`.
    pub fn hunt(&mut self, rounds: usize) -> Result<(), Stop> {
        if (self.watch.should_stop)() {
            return Err(Stop::Time);
        }
        let parts = self.parts();
        let Refiner {
            findings, hunter, ..
        } = &mut self.refiner;
        for (_, ranks) in &parts {
            hunter.roam(findings, *ranks, rounds * 8usize.div_ceil(parts.len()))?;
        }
        hunter.hunt(findings, &Target::magnitude(findings.scale()), rounds)?;
        match findings
            .claimed
            .clone()
            .filter(|_| findings.violation.is_none())
        {
            Some(claimed) if !(&claimed.low + &claimed.high).is_zero() => {
                hunter.hunt(findings, &claimed, rounds)
            }
            _ => Ok(()),
        }
    }

    pub fn target(&self, demand: &Demand) -> Target {
        match *demand {
            Demand::Range(ref target) => Target::clone(target),
            Demand::Bits(bits) => {
                // A quarter of the width is left for the decimals.
                let reached = self.refiner.findings.reached().at(bits + 64).lower();
                let gap = reached.scaled(-i64::from(bits) - 2).times(3);
                Target::magnitude((&reached + &gap).lower())
            }
        }
    }

    /// Doubts below 2 to this power do not keep a cover from its demand.
    fn accuracy(&self, demand: &Demand) -> i64 {
        let findings = &self.refiner.findings;
        let scale = findings.scale();
        let room = match demand {
            Demand::Bits(bits) => scale.size() - i64::from(*bits),
            Demand::Range(target) => {
                let most = target.low.hull(&target.high).magnitude();
                let room_to = |level: &Interval| level.gap_to(&most).size();
                room_to(&scale).min(room_to(&findings.reached()))
            }
        };
        // Hardware tells no finer. The few floats that need it are read one by one.
        (room - 5).clamp(scale.size() - 26, scale.size() - 12)
    }

    /// Refines a cover until it meets the demand, running floats where cells cannot.
    pub fn tightened(&mut self, cover: &Cover, demand: &Demand) -> Result<Cover, Stop> {
        let budget = RunBudget::new(self.refiner.kernel);
        let first_target = self.target(demand);
        let measure = |range: &Interval| first_target.excess(range);
        if let Some((rank, _)) = self.refiner.findings.floor
            && let Some(among) = self.inputs.around(rank, MOST_SCANNED << 5)
            && self.is_hopeless(among, &first_target)?
        {
            return Err(Stop::TooManyFloats);
        }
        let (mut queue, mut done) = (Queue::default(), Vec::new());
        for segment in cover.segments() {
            queue.push(segment.clone(), measure);
        }
        let (mut floats_run, mut windows, mut steps) = (0, 0, 0);
        while let Some(segment) = queue.pop() {
            let (target, ranks) = (self.target(demand), segment.ranks);
            let excess = segment.range.as_ref().map(|range| target.excess(range));
            if excess.as_ref().is_some_and(|excess| !excess.is_positive()) {
                floats_run += segment.floats_run();
                done.push(segment);
                continue;
            }
            self.keep_going(MOST_EFFORT, ranks)?;
            steps += 1;
            if ranks.count() == 1 {
                done.push(self.reread(segment, demand)?);
                continue;
            }
            if steps % STEPS_PER_PROBE == 0 && self.is_hopeless(ranks, &target)? {
                return Err(Stop::TooManyFloats);
            }
            let aim = Aim {
                excess,
                accuracy: self.accuracy(demand),
                may_run: ranks.count() <= budget.window
                    && !self.is_worth_cutting(&segment, &target)?,
            };
            let was_run = segment.floats_run() > 0;
            for part in self.refiner.refine(segment, &aim)? {
                let is_within = part
                    .range
                    .as_ref()
                    .is_some_and(|range| target.admits(range));
                windows += u64::from(matches!(part.proof, Proof::Evaluated(_)) && is_within);
                if is_within {
                    floats_run += part.floats_run();
                    done.push(part);
                } else {
                    queue.push(part, measure);
                }
            }
            let is_refutable = matches!(demand, Demand::Range(_));
            if is_refutable && self.refiner.findings.violation.is_some() {
                return Err(Stop::Violated);
            }
            if floats_run
                > if is_refutable {
                    MOST_SCANNED
                } else {
                    budget.floats
                }
            {
                return Err(Stop::TooManyFloats);
            }
            if aim.may_run && !was_run && floats_run > 0 {
                let waiting = queue.floats.min(MOST_SCANNED.into()) as u64;
                (self.watch.on_progress)(floats_run, floats_run + waiting + 1);
            }
        }
        match floats_run <= budget.floats && windows < MOST_PIECES {
            true => Ok(Cover::new(done)),
            false => Err(Stop::TooManyFloats),
        }
    }

    /// A float whose error is too near the target for its first reading.
    fn reread(&mut self, segment: Segment, demand: &Demand) -> Result<Segment, Stop> {
        let rank = segment.ranks.first;
        for bits in [128, 1_024] {
            let accuracy =
                self.refiner.findings.scale().size() - self.refiner.findings.reading_bits;
            let reading = self.refiner.findings.read_within(rank, accuracy - bits)?;
            if self.target(demand).admits(&reading.error) {
                return Ok(Segment {
                    proof: Proof::Evaluated(reading.piece(self.refiner.kernel).into()),
                    range: Some(reading.error),
                    ..segment
                });
            }
            if matches!(demand, Demand::Range(_)) && self.refiner.findings.violation.is_some() {
                return Err(Stop::Violated);
            }
        }
        Err(Stop::TooClose(rank))
    }

    fn can_cells_reach(&mut self, rank: i64, target: &Target) -> Result<bool, Stop> {
        let least = self.refiner.findings.limit_of_analysis(rank)?;
        Ok(least.is_some_and(|least| target.admits(&least)))
    }

    /// Whether no cut can help, on far more floats than could be scanned.
    fn is_hopeless(&mut self, ranks: Ranks, target: &Target) -> Result<bool, Stop> {
        if ranks.count() <= MOST_SCANNED << 4 {
            return Ok(false);
        }
        for _ in 0..3 {
            let rank = self.refiner.hunter.pick(ranks);
            if self.can_cells_reach(rank, target)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether narrower cells are likely to spare replay the running of these floats.
    fn is_worth_cutting(&mut self, segment: &Segment, target: &Target) -> Result<bool, Stop> {
        let is_cell = matches!(segment.proof, Proof::Cell(_)) && segment.ranks.count() > QUICK_RUN;
        Ok(is_cell && self.can_cells_reach(segment.ranks.middle(), target)?)
    }
}
