//! One step on one segment: a better enclosure, a cut, or running its floats.

use std::rc::Rc;

use super::code::{Failure, Step};
use super::enclosure::{Enclosure, Request};
use super::findings::Findings;
use super::hunt::Hunter;
use super::kernel::Kernel;
use super::ranks::{Ranks, float_at};
use super::segment::{Cell, Proof, Segment};
use super::stop::Stop;
use super::window::Window;
use crate::numeric::Interval;

/// Running this many floats costs replay less than another piece would.
const FEW_FLOATS: u64 = 16;

/// How a segment is to be refined.
pub struct Aim {
    /// By how much it has to come down, if that is known.
    pub excess: Option<Interval>,
    /// Doubts below 2^accuracy do not matter.
    pub accuracy: i64,
    pub may_run: bool,
}

pub struct Refiner<'a> {
    pub kernel: &'a Kernel<'a>,
    pub findings: Findings<'a>,
    pub hunter: Hunter<'a>,
}

impl Refiner<'_> {
    /// A new segment, with the enclosure of the one that it was cut from.
    pub fn open(
        &mut self,
        interval: usize,
        ranks: Ranks,
        enclosure: Option<Rc<Enclosure>>,
    ) -> Result<Segment, Stop> {
        let kernel = self.kernel;
        if ranks.count() == 1 {
            let reading = self.findings.read(ranks.first)?;
            return Ok(Segment {
                interval,
                ranks,
                proof: Proof::Evaluated(reading.piece(kernel).into()),
                range: Some(reading.error),
            });
        }
        let cell = Cell {
            sweep: kernel.sweep(&ranks.hull(kernel.input, kernel.bits)),
            enclosure,
            is_enclosed: false,
            slop: None,
        };
        Ok(Segment::of_cell(kernel, interval, ranks, cell.into()))
    }

    /// What takes the place of a segment of two floats or more.
    pub fn refine(&mut self, segment: Segment, aim: &Aim) -> Result<Vec<Segment>, Stop> {
        let (interval, ranks) = (segment.interval, segment.ranks);
        let Proof::Cell(cell) = &segment.proof else {
            let mut part = |ranks| match self.run(interval, ranks, aim.accuracy)? {
                Some(run) => Ok(run),
                None => self.open(interval, ranks, None),
            };
            return ranks.halves().into_iter().map(&mut part).collect();
        };
        if cell.sweep.is_err() && !cell.is_enclosed {
            for rank in [ranks.first, ranks.last, ranks.middle()] {
                self.findings.ensure_runs(rank)?;
            }
        }
        let boundary =
            (cell.sweep.as_ref().err()).and_then(|failure| self.boundary(ranks, failure));
        let is_small = ranks.count() <= FEW_FLOATS || aim.may_run && segment.range.is_none();
        if !is_small && boundary.is_none() && self.wants_enclosure(cell, ranks, aim) {
            return Ok(vec![self.enclosed(&segment, cell, aim.accuracy)]);
        }
        if (aim.may_run || ranks.count() <= FEW_FLOATS)
            && let Some(run) = self.run(interval, ranks, aim.accuracy)?
        {
            return Ok(vec![run]);
        }
        let parts = boundary.map_or_else(|| ranks.halves(), |rank| ranks.cut_before(rank));
        let open = |ranks| self.open(interval, ranks, cell.enclosure.clone());
        parts.into_iter().map(open).collect()
    }

    fn wants_enclosure(&self, cell: &Cell, ranks: Ranks, aim: &Aim) -> bool {
        let Some(enclosure) = cell.enclosure.as_ref().filter(|_| !cell.is_enclosed) else {
            return !cell.is_enclosed;
        };
        let matters = |size: i64| size > aim.accuracy + 3;
        // All the cells on the way to a zero of f will inherit this one.
        if enclosure.method.divided && enclosure.is_anchored_at(self.kernel, ranks) {
            let per_unit = self.kernel.ulps().map_or(0, |format| format.precision());
            if matters(enclosure.method.range.width_size() + per_unit) {
                return true;
            }
        }
        match (&cell.slop, &aim.excess) {
            (Some(slop), Some(excess)) => matters(slop.size()) && excess.below(&slop.scaled(1)),
            _ => !enclosure.is_anchored_at(self.kernel, ranks) || !enclosure.has_converged,
        }
    }

    /// The segment with an enclosure of its own, unless that is worse.
    fn enclosed(&self, segment: &Segment, cell: &Cell, accuracy: i64) -> Segment {
        let (kernel, ranks) = (self.kernel, segment.ranks);
        let request = Request {
            kernel,
            ranks,
            accuracy,
            terms: cell.enclosure.as_ref().map(|wider| wider.terms),
        };
        let with = |enclosure: Option<Rc<Enclosure>>| {
            let cell = Cell {
                enclosure,
                is_enclosed: true,
                ..cell.clone()
            };
            Segment::of_cell(kernel, segment.interval, ranks, cell.into())
        };
        let is_no_worse = |new: &Segment| match (&new.range, &segment.range) {
            (Some(new), Some(old)) => new.radius().at_most(&old.radius()),
            (_, old) => old.is_none(),
        };
        let new = request.enclose().map(|new| with(Some(new.into())));
        new.filter(is_no_worse)
            .unwrap_or_else(|| with(cell.enclosure.clone()))
    }

    /// A float at which an undecided branch goes another way than at the one before.
    fn boundary(&self, ranks: Ranks, failure: &Failure) -> Option<i64> {
        let (kernel, place) = (self.kernel, failure.place);
        if !matches!(kernel.code.steps[place], Step::Branch(_)) {
            return None;
        }
        let way = |rank| (kernel.code).decision(place, &float_at(kernel.input, rank, kernel.bits));
        let (mut near, mut far, at_first) = (ranks.first, ranks.last, way(ranks.first));
        if way(far) == at_first {
            return None;
        }
        while far - near > 1 {
            let middle = near.midpoint(far);
            *if way(middle) == at_first {
                &mut near
            } else {
                &mut far
            } = middle;
        }
        Some(far)
    }

    fn run(
        &mut self,
        interval: usize,
        ranks: Ranks,
        accuracy: i64,
    ) -> Result<Option<Segment>, Stop> {
        let window = (ranks.count() > 2).then(|| Window::new(self.kernel, ranks, accuracy));
        let Some(window) = window.flatten() else {
            return Ok(None);
        };
        let all: Vec<i64> = (ranks.first..=ranks.last).collect();
        let scan = window.scan(&mut self.hunter.machine, &all);
        self.findings.confirm(&scan)?;
        Ok(Some(Segment {
            interval,
            ranks,
            range: scan.range,
            proof: Proof::Evaluated(window.piece.into()),
        }))
    }
}
