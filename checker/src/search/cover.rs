//! Covers the interval with proved pieces: branch and bound, the largest estimate first.

use std::collections::BTreeMap;

use dashu::rational::RBig;

use super::attempt::{Attempt, MOST_BITS, Setback, whole_terms};
use super::cell::{Cell, Height, Layout};
use super::close::Closed;
use super::effort::Effort;
use super::question::Question;
use super::singular::roughly;
use super::target::Target;
use super::{Goal, Stop};
use crate::taylor::Radicand;

/// A check also finds the maximum error to this many bits, unless that turns out to be hard.
const CHECK_ACCURACY: u32 = 12;
/// Milliseconds of effort after which the search changes course.
const SCAN_AFTER: u64 = 120;
const GIVE_UP_EXTRAS_AFTER: u64 = 150;
const GIVE_UP_HUNTING_AFTER: u64 = 500;

pub struct Search<'a> {
    pub question: &'a Question<'a>,
    pub target: Target<'a>,
    pub effort: Effort<'a>,
    /// Points where a divisor is exactly zero.
    pub limit_points: Vec<RBig>,
    /// Such points just outside the interval that turned out to be of no use.
    pub useless_points: Vec<RBig>,
    pub radicands: Vec<Radicand<'a>>,
    /// Zeros of a radicand where a root piece turned out to be of no use.
    pub useless_roots: Vec<RBig>,
    /// The precision that probes start with.
    pub probe_bits: u32,
    /// Rounding to B bits has left a probe's error in doubt by up to 2^(magnification - B).
    pub magnification: i64,
    /// Whether some probe could not tell its error from zero at any precision.
    pub zero_is_unclear: bool,
    pub scanned: bool,
}

impl<'a> Search<'a> {
    pub fn new(
        question: &'a Question<'a>,
        goal: Goal,
        should_stop: &'a dyn Fn() -> bool,
    ) -> Search<'a> {
        let accuracy = match goal {
            Goal::Check => CHECK_ACCURACY,
            Goal::Bound { bits } => bits,
        };
        Search {
            question,
            target: Target::new(question.claimed.as_ref(), accuracy),
            effort: Effort::new(accuracy, should_stop),
            limit_points: Vec::new(),
            useless_points: Vec::new(),
            radicands: [
                question.function.radicands(),
                question.approximation.radicands(),
            ]
            .concat(),
            useless_roots: Vec::new(),
            probe_bits: question.end_bits.max(accuracy + 64),
            magnification: i64::MIN / 8,
            zero_is_unclear: false,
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
            let rival = queue.keys().next_back().map_or(Height::LOWEST, |key| key.0);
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
                None => match self.attempt(&mut cell, rival)? {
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
        for (term, inner) in [(&question.start, start), (&question.end, end)] {
            if self.probe(term.source.clone())?.is_none() {
                self.doubt_end(term, inner)?;
            }
        }

        let lost = match self.target.reached() {
            reached if reached.is_zero() => 8,
            reached => (self.magnification - reached.size()).clamp(4, 4_000) as u32,
        };
        self.probe_bits = self.probe_bits.max(lost + self.target.accuracy + 24);
        // Only the cells around the maximum need all of a high accuracy.
        let bits = (lost + self.target.accuracy.min(100) + 16).max(56);
        // On a narrow interval, each term of an ordinary function gains as many bits as it is narrow.
        let gain = (1 - question.width_size()).clamp(1, 1_000) as usize;
        let usual = (10 + bits as usize / 4).min(40);
        let usual = usual.min((bits as usize / gain + 3).max(10));
        let sides = [&question.function, &question.approximation];
        let terms = sides.map(|side| whole_terms(side).unwrap_or(usual));
        let cell = Cell {
            start: None,
            end: None,
            bits,
            terms,
        };
        self.foresee_zero(&cell);
        Ok(cell)
    }

    pub fn keep_going(&mut self, cell: &Cell, height: Height) -> Result<(), Stop> {
        if self.effort.is_past(SCAN_AFTER) && self.target.open_claim().is_some() {
            self.scan()?;
        }
        let past_extras = self.effort.is_past(GIVE_UP_EXTRAS_AFTER);
        if past_extras && self.target.open_claim().is_some() {
            self.target.tight = false;
        }
        let past_hunting = self.effort.is_past(GIVE_UP_HUNTING_AFTER);
        let (refuted, tied) = (self.target.violation.is_some(), self.target.tie.is_some());
        let nothing_found = self.question.claimed.is_none() && self.target.reached().is_zero();
        let hopeless = if refuted {
            // A refutation only waits for the news that the function is undefined somewhere.
            past_extras && height != Height::UNKNOWN || past_hunting
        } else {
            tied && (past_extras || !self.target.looks_exact()) || nothing_found && past_hunting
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

    pub fn out_of_reach(&self, cause: &str, layout: &Layout) -> Stop {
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
}
