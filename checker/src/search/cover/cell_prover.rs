//! One cell: choose its centre, precision and series lengths, and prove it if it can be proved whole.

use dashu::rational::RBig;

use super::patience::{HandOver, keep_going};
use super::weighing::{Weighed, weigh};
use crate::numeric::{Interval, meter, rational};
use crate::search::cells::{
    Cell, Layout, Model, Obstacle, Survey, first_lengths, fit_to_function, scout_with,
};
use crate::search::claim::{PreparedClaim, Segment};
use crate::search::effort::Effort;
use crate::search::pieces::{ProvedPiece, point_piece};
use crate::search::points::{Height, Prober};
use crate::search::singular::{
    Centres, Remedy, doubt_end, remedy, remedy_for_a_tail, settle_boundary,
};
use crate::search::stop::{Limit, Stop, exactly};
use crate::search::tuning::{
    AMBITION_STEP, CANCELLED_BITS, FIRST_CELL_ACCURACY, LEAST_CELL_BITS, MOST_CELL_BITS,
    NAMES_PER_MERIT, RESOLUTION_BITS, UNREMARKABLE_SHARE,
};
use crate::taylor::{FaultKind, Term};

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
    hand_over: HandOver,
    has_met_a_tail: bool,
}

impl<'a, 'p> CellProver<'a, 'p> {
    pub fn new(
        claim: &'a PreparedClaim<'a>,
        effort: &'a Effort<'a>,
        prober: &'p mut Prober<'a>,
        hand_over: HandOver,
    ) -> Self {
        CellProver {
            claim,
            effort,
            prober,
            centres: Centres::new(claim),
            hand_over,
            has_met_a_tail: false,
        }
    }

    /// The size of the largest error known.
    pub fn reached(&self) -> i64 {
        self.prober.findings().reached().size()
    }

    pub fn keep_going(&mut self, cell: &Cell, height: Height) -> Result<(), Stop> {
        if self
            .hand_over
            .is_due(self.effort, self.prober.findings(), self.has_met_a_tail)
        {
            return Err(Stop::HandOver);
        }
        keep_going(self.claim, self.effort, self.prober, cell, height)
    }

    /// Probes a few points, which shows the size of the error and the precision it takes. Gives the
    /// first cells, and the pieces of intervals that are one point.
    pub fn begin(&mut self) -> Result<(Vec<Cell>, Vec<ProvedPiece>), Stop> {
        let claim = self.claim;
        let (mut wide, mut pieces) = (Vec::new(), Vec::new());
        for (place, segment) in claim.segments.iter().enumerate() {
            let point = segment
                .start
                .as_ref()
                .filter(|_| segment.single_point && claim.is_format_2());
            match point.and_then(Term::fraction) {
                Some(x) => pieces.push(point_piece(place, x, self.lone_error(x)?)),
                None => {
                    self.first_probes(segment)?;
                    wide.push((place, segment));
                }
            }
        }
        let accuracy = self.prober.findings().accuracy().min(FIRST_CELL_ACCURACY);
        let bits = (self.prober.calibrate() + accuracy + 16).max(LEAST_CELL_BITS);
        let mut cells = Vec::new();
        for (place, segment) in wide {
            let terms = first_lengths(claim, segment, bits);
            let joint = claim.error.weight().is_some();
            let whole = Cell {
                segment: place,
                start: None,
                end: None,
                bits,
                terms,
                joint,
            };
            for cell in whole.cut(segment.tail_cuts()) {
                self.centres.foresee_zero(claim, &cell);
                cells.push(cell);
            }
        }
        Ok((cells, pieces))
    }

    fn first_probes(&mut self, segment: &Segment) -> Result<(), Stop> {
        // Far out, the error may be too small for any precision. One that is known spares the attempt.
        for (start, end) in segment.part_near_zero().iter().chain([&segment.core]) {
            let (width, (top, bottom)) = (end - start, UNREMARKABLE_SHARE);
            let unremarkable = start + &width * RBig::from_parts(top.into(), bottom.into());
            self.prober
                .probe_near(segment, &unremarkable, rational::size(&width) - 12)?;
        }
        for (end, inner) in [
            (&segment.start, &segment.inner.0),
            (&segment.end, &segment.inner.1),
        ] {
            if let Some(end) = end
                && self.prober.probe(end.source.clone())?.is_none()
            {
                doubt_end(
                    self.claim,
                    self.effort,
                    self.prober,
                    &mut self.centres,
                    segment,
                    (end, inner),
                )?;
            }
        }
        Ok(())
    }

    /// The error on an interval that is one point.
    fn lone_error(&mut self, x: &RBig) -> Result<Interval, Stop> {
        match self.prober.probe_exactly(x)? {
            Some(_) if self.prober.findings().tie().is_some() => Err(Stop::OutOfReach {
                limit: Limit::Precision,
                near: x.clone(),
            }),
            Some(error) => Ok(error),
            None => Err(Stop::Error(format!(
                "the error cannot be evaluated at x = {}, which is an interval by itself",
                exactly(x)
            ))),
        }
    }

    /// Tries to prove a cell, with more precision and more terms as long as those help. `rival` is
    /// the highest of the cells that wait.
    pub fn prove(&mut self, cell: &mut Cell, rival: Height) -> Result<Progress, Stop> {
        if self.claim.has_dear_polynomial() {
            let layout = self.lay_out(cell)?;
            if let Some(cuts) = fit_to_function(self.claim, self.prober.findings(), cell, &layout) {
                return Ok(self.open(cuts, Height::UNKNOWN));
            }
        }
        let mut ambition = 0;
        loop {
            self.keep_going(cell, Height::UNKNOWN)?;
            let layout = self.lay_out(cell)?;
            let before = meter::reading();
            let (model, survey) = self.model(cell, &layout);
            let cost = meter::reading() - before;
            self.effort.allow_for_models_of(cost * self.merit(cell));
            let outcome = self.change_of_course(model, &survey, cell, &layout)?;
            let (cuts, height) = match outcome {
                Err(Remedy::Retry) => continue,
                Err(Remedy::Cut(cuts)) => {
                    scout_with(self.claim, cell, [true; 2]);
                    (cuts, Height::UNKNOWN)
                }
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
                    Weighed::TooWide(..)
                        if survey.tail && !self.is_down_to_p(&model) && self.goes_joint(cell) =>
                    {
                        continue;
                    }
                    Weighed::TooWide(cuts, height) => (cuts, height),
                },
            };
            // The parts may do without, and a long program costs twice as much jointly.
            if !cuts.is_empty() && self.claim.has_long_program() {
                cell.joint = self.claim.error.weight().is_some();
            }
            return Ok(self.open(cuts, height));
        }
    }

    /// Whether the doubt comes from a long program, against which a joint expansion does not help.
    fn is_down_to_p(&self, model: &Model) -> bool {
        let [f, p] = &model.sides;
        self.claim.has_long_program() && f.remainder.below(&p.remainder)
    }

    /// How many times the cost of this cell's model counts towards the limit on effort. A high
    /// degree needs many cells. Bits that are lost to cancelling exponentials earn nothing.
    fn merit(&self, cell: &Cell) -> u64 {
        let error = &self.claim.error;
        let cancels = cell.bits > self.prober.findings().accuracy() + CANCELLED_BITS
            && !self.claim.has_dear_polynomial()
            && error.function.parts().into_iter().any(Term::is_exponential);
        let names = error.approximation.varying_names();
        match cancels && names <= NAMES_PER_MERIT {
            true => 0,
            false => 1 + (names / NAMES_PER_MERIT) as u64,
        }
    }

    fn open(&self, cuts: Vec<RBig>, height: Height) -> Progress {
        Progress::Open(Setback {
            cuts,
            height,
            reached: self.reached(),
        })
    }

    fn model(&mut self, cell: &Cell, layout: &Layout) -> (Result<Model, Obstacle<'a>>, Survey<'a>) {
        let mut survey = Survey::default();
        let mut model = Model::of(self.claim, cell, layout, &mut survey);
        if model.is_err() && layout.far && self.centres.has_square_roots() {
            let by_squares = Layout {
                root: Some(RBig::ONE),
                ..layout.clone()
            };
            model = Model::of(self.claim, cell, &by_squares, &mut survey).or(model);
        }
        self.has_met_a_tail |= survey.tail;
        (model, survey)
    }

    /// The model, unless there is none or the cell has a boundary to be cut at.
    fn change_of_course(
        &mut self,
        model: Result<Model, Obstacle<'a>>,
        survey: &Survey,
        cell: &mut Cell,
        layout: &Layout,
    ) -> Result<Result<Model, Remedy>, Stop> {
        let (claim, segment) = (self.claim, &self.claim.segments[cell.segment]);
        if claim.is_format_2()
            && !layout.far
            && let Some(remedy) = settle_boundary(
                segment,
                self.prober,
                &mut self.centres,
                &survey.undecided,
                cell,
                layout,
            )?
        {
            return Ok(Err(remedy));
        }
        Ok(Err(match model {
            Ok(model) => return Ok(Ok(model)),
            Err(obstacle) if layout.far => {
                remedy_for_a_tail(segment, self.prober, obstacle, cell, layout)?
            }
            Err(obstacle)
                if (survey.tail || obstacle.kind() == FaultKind::Magnitude)
                    && self.goes_joint(cell) =>
            {
                Remedy::Retry
            }
            Err(obstacle) => remedy(
                claim,
                self.prober,
                &mut self.centres,
                obstacle,
                cell,
                layout,
            )?,
        }))
    }

    /// Has the cell expanded jointly from now on, if it can be and is not yet.
    fn goes_joint(&self, cell: &mut Cell) -> bool {
        self.claim.is_format_2() && !std::mem::replace(&mut cell.joint, true)
    }

    fn lay_out(&self, cell: &mut Cell) -> Result<Layout, Stop> {
        let mut layout = cell.layout(self.claim);
        if layout.far {
            return Ok(layout);
        }
        let resolution =
            rational::size(&layout.centre) - rational::size(&layout.width()) + RESOLUTION_BITS;
        if !self.claim.segments[cell.segment].single_point
            && resolution > cell.bits.into()
            && !layout.centre.is_zero()
        {
            cell.bits = resolution as u32 + 16;
            layout = cell.layout(self.claim);
        }
        let mut layout = self.centres.centred(cell, layout);
        layout.fractions = self.prober.findings().looks_exact()
            && (self.claim.is_format_2() || self.claim.error.function.degree().is_some());
        match layout.fits_a_trace(cell.bits) {
            true => Ok(layout),
            false => Err(Stop::OutOfReach {
                limit: Limit::Precision,
                near: layout.centre,
            }),
        }
    }
}
