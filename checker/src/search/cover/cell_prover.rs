//! One cell: choose its centre, precision and series lengths, and prove it if it can be proved whole.

use dashu::rational::RBig;

use super::patience::keep_going;
use super::weighing::{Weighed, weigh};
use crate::numeric::{meter, rational};
use crate::search::cells::{Cell, Layout, Model, first_lengths, scout_with};
use crate::search::claim::PreparedClaim;
use crate::search::effort::Effort;
use crate::search::pieces::ProvedPiece;
use crate::search::points::{Height, Prober};
use crate::search::singular::{Centres, Remedy, doubt_end, remedy};
use crate::search::stop::{Limit, Stop};
use crate::search::tuning::{
    AMBITION_STEP, FIRST_CELL_ACCURACY, LEAST_CELL_BITS, MOST_CELL_BITS, RESOLUTION_BITS,
    UNREMARKABLE_SHARE,
};

pub enum Progress {
    Proved(Box<ProvedPiece>),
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

pub struct CellProver<'a, 'p> {
    claim: &'a PreparedClaim<'a>,
    effort: &'a Effort<'a>,
    prober: &'p mut Prober<'a>,
    centres: Centres<'a>,
}

impl<'a, 'p> CellProver<'a, 'p> {
    pub fn new(
        claim: &'a PreparedClaim<'a>,
        effort: &'a Effort<'a>,
        prober: &'p mut Prober<'a>,
    ) -> Self {
        CellProver {
            claim,
            effort,
            prober,
            centres: Centres::new(claim),
        }
    }

    /// The size of the largest error known.
    pub fn reached(&self) -> i64 {
        self.prober.findings().reached().size()
    }

    pub fn keep_going(&mut self, cell: &Cell, height: Height) -> Result<(), Stop> {
        keep_going(self.claim, self.effort, self.prober, cell, height)
    }

    /// Probes a few points, which shows the size of the error and the precision it takes.
    pub fn first_cell(&mut self) -> Result<Cell, Stop> {
        let claim = self.claim;
        let ((start, end), (top, bottom)) = (&claim.inner, UNREMARKABLE_SHARE);
        let unremarkable = start + (end - start) * RBig::from_parts(top.into(), bottom.into());
        self.prober
            .probe_near(&unremarkable, claim.width_size() - 12)?;
        for (term, inner) in [(&claim.start, start), (&claim.end, end)] {
            if self.prober.probe(term.source.clone())?.is_none() {
                doubt_end(
                    claim,
                    self.effort,
                    self.prober,
                    &mut self.centres,
                    term,
                    inner,
                )?;
            }
        }
        let accuracy = self.prober.findings().accuracy().min(FIRST_CELL_ACCURACY);
        let bits = (self.prober.calibrate() + accuracy + 16).max(LEAST_CELL_BITS);
        let cell = Cell {
            start: None,
            end: None,
            bits,
            terms: first_lengths(claim, bits),
        };
        self.centres.foresee_zero(claim, &cell);
        Ok(cell)
    }

    /// Tries to prove a cell, with more precision and more terms as long as those help. `rival` is
    /// the highest of the cells that wait.
    pub fn prove(&mut self, cell: &mut Cell, rival: Height) -> Result<Progress, Stop> {
        let mut ambition = 0;
        loop {
            self.keep_going(cell, Height::UNKNOWN)?;
            let layout = self.lay_out(cell)?;
            let before = meter::reading();
            let model = Model::with_fractions_if_needed(self.claim, &layout, cell.bits, cell.terms);
            let cost = meter::reading() - before;
            self.effort.allow_for_models_of(cost);
            let (cuts, height) = match model {
                Err(obstacle) => match remedy(
                    self.claim,
                    self.prober,
                    &mut self.centres,
                    obstacle,
                    cell,
                    &layout,
                )? {
                    Remedy::Retry => continue,
                    Remedy::Cut(cuts) => {
                        scout_with(self.claim, cell, [true; 2]);
                        (cuts, Height::UNKNOWN)
                    }
                },
                Ok(model) => match weigh(self.claim, self.prober, &model, cell, cost, ambition)? {
                    // A higher cell may yet show that this one needs no such accuracy.
                    Weighed::Retry(height) if ambition > AMBITION_STEP && height < rival => {
                        (vec![], height)
                    }
                    Weighed::Retry(_) => {
                        ambition = (2 * ambition + AMBITION_STEP).min(MOST_CELL_BITS.into());
                        continue;
                    }
                    Weighed::Proved(piece) => return Ok(Progress::Proved(piece)),
                    Weighed::TooWide(cuts, height) => (cuts, height),
                },
            };
            let reached = self.reached();
            return Ok(Progress::Open(Setback {
                cuts,
                height,
                reached,
            }));
        }
    }

    fn lay_out(&self, cell: &mut Cell) -> Result<Layout, Stop> {
        let mut layout = cell.layout(self.claim);
        let resolution =
            rational::size(&layout.centre) - rational::size(&layout.width()) + RESOLUTION_BITS;
        if !self.claim.single_point && resolution > cell.bits.into() && !layout.centre.is_zero() {
            cell.bits = resolution as u32 + 16;
            layout = cell.layout(self.claim);
        }
        let mut layout = self.centres.centred(cell, layout);
        layout.fractions =
            self.prober.findings().looks_exact() && self.claim.error.function.degree().is_some();
        match layout.fits_a_trace(cell.bits) {
            true => Ok(layout),
            false => Err(Stop::OutOfReach {
                limit: Limit::Precision,
                near: layout.centre,
            }),
        }
    }
}
