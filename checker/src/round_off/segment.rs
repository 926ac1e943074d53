//! Consecutive floats with what is proved about them, and the pieces that such segments make.

use std::rc::Rc;

use super::code::Failure;
use super::enclosure::Enclosure;
use super::kernel::Kernel;
use super::ranks::Ranks;
use super::sweep::Sweep;
use super::target::Target;
use crate::numeric::Interval;
use crate::trace::{Method, Piece};

/// A trace allows a few more.
const MOST_CELLS: usize = 60_000;

#[derive(Clone)]
pub struct Segment {
    /// Which of the claim's intervals it helps to cover.
    pub interval: usize,
    pub ranks: Ranks,
    /// Holds the error at each float. Without it, nothing is proved yet.
    pub range: Option<Interval>,
    pub proof: Proof,
}

#[derive(Clone)]
pub enum Proof {
    Cell(Box<Cell>),
    /// A run piece or a point piece.
    Evaluated(Rc<Piece>),
}

#[derive(Clone)]
pub struct Cell {
    pub sweep: Result<Sweep, Failure>,
    /// It may be that of a wider segment.
    pub enclosure: Option<Rc<Enclosure>>,
    /// Whether an enclosure of just these floats has been tried.
    pub is_enclosed: bool,
    /// How wide the method's part of the range is, if that can be told.
    pub slop: Option<Interval>,
}

impl Segment {
    pub fn of_cell(kernel: &Kernel, interval: usize, ranks: Ranks, mut cell: Box<Cell>) -> Segment {
        let x = ranks.hull(kernel.input, kernel.bits);
        let known = cell.sweep.as_ref().ok().zip(cell.enclosure.as_ref());
        let total = known.and_then(|(sweep, enclosure)| {
            let total = kernel.total(sweep, &enclosure.method, &x)?;
            let at_anchor = enclosure.anchor.iter().map(|anchor| &anchor.error);
            let range = at_anchor.fold(total.error.clone(), |range, error| range.hull(error));
            let from_anchor = &range.radius() - &total.error.radius();
            let slop = (&total.method.radius() + &from_anchor).scaled(1);
            Some((range, (!total.lacks_unit).then_some(slop)))
        });
        let (range, slop) = total.unzip();
        cell.slop = slop.flatten();
        Segment {
            interval,
            ranks,
            range,
            proof: Proof::Cell(cell),
        }
    }

    /// How many floats replay will run.
    pub fn floats_run(&self) -> u64 {
        match &self.proof {
            Proof::Evaluated(piece) if piece.role.method == Method::Run => self.ranks.count(),
            _ => 0,
        }
    }
}

/// Segments that cover all inputs, each with a range.
#[derive(Clone)]
pub struct Cover(Vec<Segment>);

impl Cover {
    pub fn new(mut segments: Vec<Segment>) -> Cover {
        segments.sort_by_key(|segment| (segment.interval, segment.ranks.first));
        Cover(segments)
    }

    pub fn segments(&self) -> &[Segment] {
        &self.0
    }

    pub fn range(&self) -> Interval {
        let ranges = self.0.iter().filter_map(|segment| segment.range.as_ref());
        let bits = ranges.clone().map(Interval::bits).max().unwrap_or(0);
        let hull = ranges
            .map(|range| range.at(bits))
            .reduce(|all, range| all.hull(&range));
        hull.expect("an interval has a float")
    }

    pub fn floats_run(&self) -> u64 {
        self.0.iter().map(Segment::floats_run).sum()
    }

    /// How many floats lie in segments that may leave the target.
    pub fn floats_outside(&self, target: &Target) -> u64 {
        let is_within = |segment: &Segment| {
            segment
                .range
                .as_ref()
                .is_some_and(|range| target.admits(range))
        };
        let outside = self.0.iter().filter(|segment| !is_within(segment));
        outside.fold(0, |sum, segment| segment.ranks.count().saturating_add(sum))
    }

    pub fn pieces(&self) -> Vec<Piece> {
        let (mut pieces, mut open): (Vec<Piece>, Option<&Piece>) = (Vec::new(), None);
        for segment in &self.0 {
            let record = match &segment.proof {
                Proof::Cell(cell) => &cell.enclosure.as_ref().expect("it has a range").piece,
                Proof::Evaluated(piece) => &**piece,
            };
            let is_open = open.is_some_and(|open| std::ptr::eq(open, record));
            match pieces.last_mut() {
                Some(piece) if is_open && piece.role.cells.len() < MOST_CELLS => {
                    piece.role.cells.push(segment.ranks.last + 1);
                }
                _ => {
                    let mut piece = record.clone();
                    piece.role.interval = segment.interval;
                    piece.role.cells = vec![segment.ranks.first, segment.ranks.last + 1];
                    pieces.push(piece);
                }
            }
            open = Some(record);
        }
        pieces
    }
}
