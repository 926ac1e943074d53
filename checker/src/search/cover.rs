//! Covers the interval with proved pieces: branch and bound, the largest estimate first.

use std::collections::BTreeMap;
use std::time::Instant;

use dashu::rational::RBig;

use super::cell::{Cell, Height, Layout};
use super::chebyshev::{FLOAT_BITS, Peak};
use super::close::{Closed, EXPONENT_REACH};
use super::effort::{self, Effort};
use super::model::{Model, Obstacle};
use super::question::Question;
use super::singular::{Remedy, roughly};
use super::target::Target;
use super::{Goal, Stop};
use crate::numeric::{Interval, rational};
use crate::taylor::FaultKind;

/// A check also finds the maximum error to this many bits, unless that turns out to be hard.
const CHECK_ACCURACY: u32 = 12;
/// Milliseconds of effort after which the search changes course.
const SCAN_AFTER: u64 = 60;
const GIVE_UP_EXTRAS_AFTER: u64 = 150;
const MOST_BITS: u32 = 8_000;
const MOST_TERMS: usize = 500;

pub struct Search<'a> {
    pub question: &'a Question<'a>,
    pub target: Target<'a>,
    pub effort: Effort,
    /// Points where a divisor is exactly zero.
    pub limit_points: Vec<RBig>,
    /// The precision that probes start with.
    pub probe_bits: u32,
    pub scanned: bool,
}

enum Attempt {
    Closed(Box<Closed>),
    Open(Setback),
}

/// What a failed attempt learnt about a cell.
struct Setback {
    cuts: Vec<RBig>,
    /// An estimate of the largest error in the cell.
    height: Height,
    /// The largest error known at the time. A much larger one makes another attempt worthwhile.
    reached: i64,
}

impl<'a> Search<'a> {
    pub fn new(question: &'a Question<'a>, goal: Goal, deadline: Option<Instant>) -> Search<'a> {
        let accuracy = match goal {
            Goal::Check => CHECK_ACCURACY,
            Goal::Bound { bits } => bits,
        };
        Search {
            question,
            target: Target::new(question.claimed.as_ref(), accuracy),
            effort: Effort::new(accuracy, deadline),
            limit_points: Vec::new(),
            probe_bits: question.end_bits.max(accuracy + 64),
            scanned: false,
        }
    }

    /// The pieces, from left to right.
    pub fn run(&mut self) -> Result<Vec<Closed>, Stop> {
        let mut queue =
            BTreeMap::from([((Height::UNKNOWN, 0), (self.first_cell()?, None::<Setback>))]);
        let (mut pieces, mut serial) = (Vec::new(), 0u64);
        // Among equal heights the newest cell comes first, which goes straight down to a trouble spot.
        while let Some(((height, _), (mut cell, setback))) = queue.pop_last() {
            self.keep_going(&cell, height)?;
            let mut wait = |cell, height, setback| {
                serial += 1;
                queue.insert((height, serial), (cell, setback));
            };
            let reached = self.target.reached().size();
            match setback
                .filter(|setback| setback.reached + 2 > reached || height == Height::UNKNOWN)
            {
                Some(_) if self.question.single_point => {
                    cell.bits *= 2;
                    wait(cell, height, None);
                }
                Some(setback) => cell
                    .cut(setback.cuts)
                    .into_iter()
                    .for_each(|part| wait(part, height, None)),
                None => match self.attempt(&mut cell)? {
                    Attempt::Closed(piece) => pieces.push(*piece),
                    Attempt::Open(setback) => wait(cell, setback.height, Some(setback)),
                },
            }
        }
        pieces.sort_by(|a, b| a.start.cmp(&b.start));
        Ok(pieces)
    }

    /// Probes a few points, which shows the size of the error and the precision it takes.
    fn first_cell(&mut self) -> Result<Cell, Stop> {
        let question = self.question;
        let (start, end) = &question.inner;
        let unremarkable = start + (end - start) * RBig::from_parts(29.into(), 64u8.into());
        self.probe_near(&unremarkable, question.width_size() - 12)?;
        self.probe(question.problem.start.clone())?;
        self.probe(question.problem.end.clone())?;

        let accuracy = self.target.accuracy.min(100);
        let lost = match self.target.peak().map(|probe| &probe.error) {
            Some(error) if error.excludes_zero() && !error.is_point() => {
                let lost = (i64::from(error.bits()) - (error.size() - error.width_size()))
                    .clamp(0, 1_200) as u32;
                self.probe_bits = self.probe_bits.max(lost + self.target.accuracy + 24);
                lost
            }
            _ => 8,
        };
        let bits = (lost + accuracy + 18).max(56);
        let terms = [&question.function, &question.approximation].map(|term| match term.degree() {
            Some(degree) => degree.saturating_add(4).min(MOST_TERMS),
            None => (10 + bits as usize / 4).min(40),
        });
        Ok(Cell {
            start: None,
            end: None,
            bits,
            terms,
        })
    }

    fn keep_going(&mut self, cell: &Cell, height: Height) -> Result<(), Stop> {
        if self.effort.is_past(SCAN_AFTER) {
            self.scan()?;
        }
        let past_extras = self.effort.is_past(GIVE_UP_EXTRAS_AFTER);
        if past_extras && self.target.open_claim().is_some() {
            self.target.tight = false;
        }
        let (refuted, tied) = (self.target.violation.is_some(), self.target.tie.is_some());
        let nothing_found = self.question.claimed.is_none() && self.target.reached().is_zero();
        let hopeless = if refuted {
            // A refutation only waits for the news that the function is undefined somewhere.
            past_extras && height != Height::UNKNOWN
        } else {
            tied && !self.target.looks_exact() || (tied || nothing_found) && past_extras
        };
        let cause = if self.effort.timed_out() {
            "the time limit came"
        } else if hopeless || self.effort.is_used_up() {
            "the effort limit came"
        } else if cell.bits > MOST_BITS {
            "the precision limit came"
        } else {
            return Ok(());
        };
        Err(self.out_of_reach(cause, &cell.layout(self.question)))
    }

    fn out_of_reach(&self, cause: &str, layout: &Layout) -> Stop {
        let easier = if self.question.claimed.is_some() {
            "a looser bound"
        } else {
            "fewer bits"
        };
        Stop::Undecided(format!(
            "{cause} first, near x = {}: try {easier}, a shorter interval, or a form of the function with less cancellation",
            roughly(&layout.centre)
        ))
    }

    /// Tries to prove a cell, with more precision and more terms as long as those help.
    fn attempt(&mut self, cell: &mut Cell) -> Result<Attempt, Stop> {
        loop {
            self.keep_going(cell, Height::UNKNOWN)?;
            let layout = self.lay_out(cell)?;
            let mut products = 0;
            let model = self.model(cell, &layout, &mut products);
            let cost = effort::of_products(products + 100, cell.bits);
            self.effort.spend(cost);
            let (cuts, height) = match model {
                Err(obstacle) => match self.remedy(obstacle, cell, &layout)? {
                    Remedy::Retry => continue,
                    Remedy::Cut(cuts) => (cuts, Height::UNKNOWN),
                },
                Ok(model) => match self.weigh(&model, cell, cost)? {
                    Weighed::Retry => continue,
                    Weighed::Closed(piece) => return Ok(Attempt::Closed(piece)),
                    Weighed::TooWide(height) => (layout.halving_cuts(), height),
                },
            };
            let reached = self.target.reached().size();
            return Ok(Attempt::Open(Setback {
                cuts,
                height,
                reached,
            }));
        }
    }

    fn lay_out(&self, cell: &mut Cell) -> Result<Layout, Stop> {
        let mut layout = cell.layout(self.question);
        let resolution = rational::size(&layout.centre) - rational::size(&layout.width()) + 32;
        if !self.question.single_point && resolution > cell.bits.into() && !layout.centre.is_zero()
        {
            cell.bits = resolution as u32 + 16;
            layout = cell.layout(self.question);
        }
        if let Some(point) = self.limit_points.iter().find(|point| layout.holds(point)) {
            (layout.centre, layout.limit) = (point.clone(), true);
        }
        layout.fractions = self.target.looks_exact() && self.question.function.degree().is_some();
        match layout.fits_a_trace(cell.bits) {
            true => Ok(layout),
            false => Err(self.out_of_reach("the precision limit came", &layout)),
        }
    }

    /// A 0/0 may need exact fractions, and the edge of a domain needs them with the centre on it.
    fn model(
        &self,
        cell: &Cell,
        layout: &Layout,
        products: &mut u64,
    ) -> Result<Model, Obstacle<'a>> {
        let mut build =
            |layout| Model::new(self.question, layout, (cell.bits, cell.terms), products);
        let first = build(layout.clone());
        let exactly_at = |centre: &RBig| Layout {
            centre: centre.clone(),
            fractions: true,
            ..layout.clone()
        };
        match first {
            Err(_) if layout.limit && !layout.fractions => build(exactly_at(&layout.centre)),
            Err(Obstacle::Fault(fault)) if fault.kind == FaultKind::Domain && !layout.limit => {
                let at_start = build(exactly_at(&layout.start));
                at_start
                    .or_else(|_| build(exactly_at(&layout.end)))
                    .or(first)
            }
            _ => first,
        }
    }

    /// Probes the model's peaks, and sees whether it leaves room for its own doubt.
    fn weigh(&mut self, model: &Model, cell: &mut Cell, cost: u64) -> Result<Weighed, Stop> {
        let (bits, doubt) = (model.bits, &model.doubt);
        let mut peaks = model.estimate.peaks(bits, false);
        let float_noise = model.estimate.variation_size() - FLOAT_BITS;
        let needed = self.slack(&peaks, bits).1.max(doubt.size());
        if needed < float_noise + 6 {
            peaks = model.estimate.peaks(bits, true);
        }
        if self.target.looks_exact() {
            let zero = Interval::dyadic(0, 0, bits);
            let allowed = self
                .target
                .limits(bits)
                .slack(&zero, &zero)
                .is_nonnegative();
            if let Some(piece) = model.close_exactly().filter(|_| allowed) {
                return Ok(Weighed::Closed(piece.into()));
            }
        }
        for peak in &peaks {
            if self.target.wants(&peak.value, doubt) {
                self.probe_peak(model, peak)?;
            }
        }

        let (slack, goal) = self.slack(&peaks, bits);
        let room = doubt.gap_to(&slack).lower();
        let largest = peaks[0].value.magnitude().max(peaks[1].value.magnitude());
        let too_wide = Weighed::TooWide(Height::of(&(&largest + doubt)));
        let goal = if room.is_positive() {
            room.size()
        } else {
            goal
        };
        if model.noise > goal - 8 && (room.is_positive() || model.noise > doubt.size() - 6) {
            cell.bits += (model.noise - goal + 16).min(i64::from(bits) + 64) as u32;
            return Ok(Weighed::Retry);
        }
        if !room.is_positive() {
            return Ok(if self.lengthen(model, cell, goal) {
                Weighed::Retry
            } else {
                too_wide
            });
        }
        if room.size() < -EXPONENT_REACH || largest.size() > EXPONENT_REACH {
            return Ok(too_wide);
        }
        let near_the_top = self.target.reached().times(255).scaled(-8);
        let holds_peak = peaks
            .iter()
            .any(|peak| peak.interior && near_the_top.below(&peak.value.abs()));
        // More room than the error is large buys nothing, and would make the stated maximum crude.
        let room = room
            .size()
            .min(
                (&largest + doubt)
                    .size()
                    .max(self.target.reached().size())
                    .max(model.noise + 12),
            )
            .max(-EXPONENT_REACH);
        let affordable = STURM_ALLOWANCE + 4 * cost;
        let closed = model.close(
            &self.target.limits(bits),
            room,
            holds_peak,
            affordable,
            &mut self.effort,
        );
        Ok(closed.map_or(too_wide, |piece| Weighed::Closed(piece.into())))
    }

    /// The slack that these peaks leave, and the size that the doubt should get below.
    fn slack(&self, [least, most]: &[Peak; 2], bits: u32) -> (Interval, i64) {
        let limits = self.target.limits(bits + 16);
        let slack = limits.slack(&least.value, &most.value);
        let goal = slack
            .clone()
            .max(self.target.least_slack(&limits, bits + 16));
        (
            slack,
            if goal.is_positive() {
                goal.size()
            } else {
                i64::MIN / 8
            },
        )
    }

    /// Places the probe finely enough that it loses less than the model's doubt.
    fn probe_peak(&mut self, model: &Model, peak: &Peak) -> Result<(), Stop> {
        let fine =
            (peak.value.size() - i64::from(self.target.accuracy) - 6).max(model.doubt.size());
        let fine = if self.target.open_claim().is_some() {
            model.doubt.size().max(model.noise)
        } else {
            fine
        };
        let depth = (model.estimate.variation_size() - fine).clamp(0, MOST_BITS.into());
        let steepness = 2 * i64::from(model.estimate.coefficients.len().ilog2()) + 4;
        let depth = steepness + if peak.interior { depth / 2 } else { depth };
        let unit = rational::size(&model.layout.width()) - depth;
        self.probe_near(&model.layout.point_at(&peak.s), unit)
            .map(drop)
    }

    /// Gives the cell more terms, if that is likely to bring the doubt below 2^goal.
    fn lengthen(&self, model: &Model, cell: &mut Cell, goal: i64) -> bool {
        let goal = goal + model.weight.size() - 5;
        let degree = self.question.approximation.degree().unwrap_or(0);
        let most = (TERMS_ALLOWANCE + degree.min(MOST_TERMS)).min(MOST_TERMS);
        let mut terms = cell.terms;
        for (side, terms) in model.sides.iter().zip(&mut terms) {
            if side.remainder.size() > goal + 2 {
                match side.terms_for(goal).filter(|&needed| needed <= most) {
                    Some(needed) => *terms = needed,
                    None => return false,
                }
            }
        }
        std::mem::replace(&mut cell.terms, terms) != terms
    }
}

const STURM_ALLOWANCE: u64 = 200_000;
const TERMS_ALLOWANCE: usize = 56;

enum Weighed {
    Closed(Box<Closed>),
    /// The cell has been given more precision or more terms.
    Retry,
    TooWide(Height),
}
