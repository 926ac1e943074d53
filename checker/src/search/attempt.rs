//! One cell: choose its centre, precision and series lengths, and close it if it can be closed.

use dashu::rational::RBig;

use super::Stop;
use super::cell::{Cell, Height, Layout};
use super::chebyshev::{FLOAT_BITS, Peak};
use super::close::{Closed, EXPONENT_REACH};
use super::cover::Search;
use super::model::{MOST_TERMS, Model, Obstacle};
use super::singular::Remedy;
use crate::numeric::{Interval, meter, rational};
use crate::statement::limits;
use crate::taylor::{Expansion, FaultKind, Term};

pub const MOST_BITS: u32 = 8_000;
/// Enough terms to see how fast a series falls.
const SCOUTING_TERMS: usize = 14;
/// A model that costs more than this, in the meter's units, is worth scouting for.
const DEAR_MODEL: u64 = 200_000;
/// Past this many terms beyond the approximation's degree, cutting the cell is cheaper.
const TERMS_ALLOWANCE: usize = 56;
/// Likewise for a Sturm sequence that costs this much more than a few models, in the meter's units.
const STURM_ALLOWANCE: u64 = 300_000;

pub enum Attempt {
    Closed(Box<Closed>),
    Open(Setback),
}

/// What a failed attempt learnt about a cell.
pub struct Setback {
    /// Without any, the cell is tried again whole.
    pub cuts: Vec<RBig>,
    /// An estimate of the largest error in the cell.
    pub height: Height,
    /// The largest error known at the time. A much larger one makes another attempt worthwhile.
    pub reached: i64,
}

enum Weighed {
    Closed(Box<Closed>),
    /// The cell has been given more precision or more terms.
    Retry(Height),
    TooWide(Vec<RBig>, Height),
}

impl<'a> Search<'a> {
    /// Tries to prove a cell, with more precision and more terms as long as those help. `rival` is
    /// the highest of the cells that wait.
    pub fn attempt(&mut self, cell: &mut Cell, rival: Height) -> Result<Attempt, Stop> {
        let mut ambition = 0;
        loop {
            self.keep_going(cell, Height::UNKNOWN)?;
            let layout = self.lay_out(cell)?;
            let before = meter::reading();
            let model = self.model(cell, &layout);
            let cost = meter::reading() - before;
            self.effort.allow_for_models_of(cost);
            let (cuts, height) = match model {
                Err(obstacle) => match self.remedy(obstacle, cell, &layout)? {
                    Remedy::Retry => continue,
                    Remedy::Cut(cuts) => {
                        self.scout_with(cell, [true; 2]);
                        (cuts, Height::UNKNOWN)
                    }
                },
                Ok(model) => match self.weigh(&model, cell, cost, ambition)? {
                    // A higher cell may yet show that this one needs no such accuracy.
                    Weighed::Retry(height) if ambition > 12 && height < rival => (vec![], height),
                    Weighed::Retry(_) => {
                        ambition = (2 * ambition + 12).min(MOST_BITS.into());
                        continue;
                    }
                    Weighed::Closed(piece) => return Ok(Attempt::Closed(piece)),
                    Weighed::TooWide(cuts, height) => (cuts, height),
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
        let (from, to) = layout.with_outskirts(cell);
        if let Some(point) = self
            .limit_points
            .iter()
            .find(|&point| from <= *point && *point <= to)
        {
            layout = Layout {
                start: layout.start.min(point.clone()),
                end: layout.end.max(point.clone()),
                centre: point.clone(),
                limit: true,
                ..layout
            };
        }
        if let Some((root, pace)) = self.root_at_an_end(cell, &layout) {
            layout = Layout {
                start: layout.start.min(root.clone()),
                end: layout.end.max(root.clone()),
                centre: root,
                root: Some(pace),
                ..layout
            };
        }
        layout.fractions = self.target.looks_exact() && self.question.function.degree().is_some();
        match layout.fits_a_trace(cell.bits) {
            true => Ok(layout),
            false => Err(self.out_of_reach("the precision limit came", &layout)),
        }
    }

    /// A 0/0 or a root may need exact fractions, and the edge of a domain needs them with the centre
    /// on it.
    fn model(&self, cell: &Cell, layout: &Layout) -> Result<Model, Obstacle<'a>> {
        let build = |layout| Model::new(self.question, layout, cell.bits, cell.terms);
        let first = build(layout.clone());
        let exactly_at = |centre: &RBig| Layout {
            centre: centre.clone(),
            fractions: true,
            ..layout.clone()
        };
        let centre_is_fixed = layout.has_fixed_centre();
        match first {
            Err(_) if centre_is_fixed && !layout.fractions => build(exactly_at(&layout.centre)),
            Err(Obstacle::Fault(fault)) if fault.kind == FaultKind::Domain && !centre_is_fixed => {
                let mut obstacle = Obstacle::Fault(fault);
                for end in [&layout.start, &layout.end] {
                    // Fractions are slow, and a few terms show whether they help.
                    let few = [Expansion::TIGHTENING_TERMS; 2];
                    match Model::new(self.question, exactly_at(end), cell.bits, few) {
                        Ok(_) => return build(exactly_at(end)),
                        Err(next) if next.kind() == FaultKind::Divisor => obstacle = next,
                        Err(_) => {}
                    }
                }
                Err(obstacle)
            }
            _ => first,
        }
    }

    /// Probes the model's peaks, and sees whether it leaves room for its own doubt. If not, the next
    /// try aims `ambition` bits below the slack seen, which may itself be only doubt.
    fn weigh(
        &mut self,
        model: &Model,
        cell: &mut Cell,
        cost: u64,
        ambition: i64,
    ) -> Result<Weighed, Stop> {
        let (bits, doubt) = (model.bits, &model.doubt);
        let mut peaks = model.estimate.peaks(bits, false);
        let float_noise = model.estimate.variation_size() - FLOAT_BITS;
        let needed = self.slack(&peaks, bits, 0).1.max(doubt.size());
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

        let (slack, goal) = self.slack(&peaks, bits, ambition);
        let room = doubt.gap_to(&slack).lower();
        let largest = peaks[0].value.magnitude().max(peaks[1].value.magnitude());
        let rank = Height::of(&(&largest + doubt));
        let too_wide = || {
            let cuts = self.cuts(model, &peaks, goal);
            Weighed::TooWide(cuts, rank)
        };
        let height = (&largest + doubt).size();
        let room = room.is_positive().then(|| room.size());
        if height.abs() > EXPONENT_REACH && room.is_none_or(|room| room.abs() > EXPONENT_REACH) {
            return Ok(too_wide());
        }
        let goal = room.unwrap_or(goal);
        if model.noise > goal - 8 && (room.is_some() || model.noise > doubt.size() - 6) {
            cell.bits += (model.noise - goal + 16).min(i64::from(bits) + 64) as u32;
            return Ok(Weighed::Retry(rank));
        }
        let Some(room) = room else {
            return Ok(if self.lengthen(model, cell, goal, cost) {
                Weighed::Retry(rank)
            } else {
                too_wide()
            });
        };
        let near_the_top = self.target.reached().times(255).scaled(-8);
        let holds_peak = peaks
            .iter()
            .any(|peak| peak.interior && near_the_top.below(&peak.value.abs()));
        // More room than the error is large buys nothing, and would make the stated maximum crude.
        let useful = height
            .max(self.target.reached().size())
            .max(model.noise + 12);
        let room = room.min(useful).clamp(-EXPONENT_REACH, EXPONENT_REACH);
        let affordable = STURM_ALLOWANCE + 4 * cost;
        let closed = model.close(&self.target.limits(bits), room, holds_peak, affordable);
        Ok(closed.map_or_else(too_wide, |piece| Weighed::Closed(piece.into())))
    }

    /// The slack that these peaks leave, and the size that the doubt should get below.
    fn slack(&self, [least, most]: &[Peak; 2], bits: u32, ambition: i64) -> (Interval, i64) {
        let limits = self.target.limits(bits + 16);
        let slack = limits.slack(&least.value, &most.value);
        let goal = slack
            .scaled(-ambition)
            .max(self.target.least_slack(&limits, bits + 16));
        let goal = goal.is_positive().then(|| goal.size());
        (slack, goal.unwrap_or(i64::MIN / 8))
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
        let unit = rational::size(&model.layout.width()) - depth * model.layout.stretch() as i64;
        self.probe_near(&model.layout.point_at(&peak.s), unit)
            .map(drop)
    }

    /// Gives the cell more terms, if that is likely to bring the doubt below 2^goal. While the doubt
    /// hides the error, the slack may be far larger than it looks, so a coarser goal will do too.
    fn lengthen(&self, model: &Model, cell: &mut Cell, goal: i64, cost: u64) -> bool {
        let needs = |goal: i64| {
            let goal = goal + model.weight.size();
            let [f, p] = &model.sides;
            [f.terms_for(goal - model.leverage), p.terms_for(goal)]
                .map(|terms| Some(terms?.div_ceil(model.layout.stretch())))
        };
        let coarse = self.target.reached().size() - 2;
        let coarse = needs(if model.doubt.size() > coarse {
            coarse.max(goal)
        } else {
            goal
        });
        let most = TERMS_ALLOWANCE + whole_terms(&self.question.approximation).unwrap_or(0);
        let within = |needs: [Option<usize>; 2], most: usize| match needs {
            [Some(f), Some(p)] if f.max(p) <= most.min(MOST_TERMS) => Some([f, p]),
            _ => None,
        };
        let dear = cost > DEAR_MODEL || cell.terms.contains(&SCOUTING_TERMS);
        let fine = within(
            needs(goal),
            if dear && coarse != needs(goal) {
                most / 2
            } else {
                most
            },
        );
        if let Some(terms) = fine.or(within(coarse, most)) {
            return std::mem::replace(&mut cell.terms, terms) != terms;
        }
        if dear {
            self.scout_with(
                cell,
                coarse.map(|needed| needed.is_none_or(|needed| needed > 2 * most)),
            );
        }
        false
    }

    /// Shortens the series that are far from converging, so that the next failure costs little.
    fn scout_with(&self, cell: &mut Cell, far: [bool; 2]) {
        let sides = [&self.question.function, &self.question.approximation];
        for ((terms, side), far) in cell.terms.iter_mut().zip(sides).zip(far) {
            if far && whole_terms(side).is_none() {
                *terms = SCOUTING_TERMS;
            }
        }
    }
}

/// The terms that leave no remainder, if this is a polynomial of no great degree.
pub fn whole_terms(term: &Term) -> Option<usize> {
    let degree = term.degree().filter(|&degree| degree <= limits::DEGREE)?;
    Some(degree + Expansion::TIGHTENING_TERMS)
}
