//! The floats of a claim's intervals.

use super::ranks::{Ranks, last_rank, rank_from};
use crate::numeric::Interval;
use crate::search::separated;
use crate::statement::{Expr, Format, Problem};
use crate::taylor::Term;

/// An end that agrees with a float this far is not told apart from it.
const MOST_BITS: u32 = 4_096;

pub struct Inputs {
    /// For each interval.
    pub ranks: Vec<Ranks>,
    /// Enough precision to tell the ends from the floats next to them.
    pub bits: u32,
}

impl Inputs {
    pub fn new(problem: &Problem, format: Format) -> Result<Inputs, String> {
        let mut inputs = Inputs {
            ranks: Vec::new(),
            bits: 64,
        };
        for ((start, end), [a, b]) in problem.intervals.iter().zip(problem.interval_texts()) {
            if let (Some(start), Some(end)) = (start, end) {
                let (from, to) = separated(&Term::new(start), &Term::new(end), "the interval")?;
                if to.below(&from) {
                    return Err(format!("the interval is reversed: {a} is above {b}"));
                }
                inputs.bits = inputs.bits.max(from.bits());
            }
            let first = inputs.first_rank(format, start.as_ref(), Interval::clone)?;
            let last = -inputs.first_rank(format, end.as_ref(), |end| -end)?;
            if last < first {
                let name = format.name();
                return Err(format!("no {name} number lies between {a} and {b}"));
            }
            inputs.ranks.push(Ranks { first, last });
        }
        Ok(inputs)
    }

    /// The first float from an end on, as `view` shows the end.
    fn first_rank(
        &mut self,
        format: Format,
        end: Option<&Expr>,
        view: fn(&Interval) -> Interval,
    ) -> Result<i64, String> {
        let Some(end) = end else {
            return Ok(-last_rank(format));
        };
        let term = Term::new(end);
        loop {
            let (value, _) = separated(&term, &term, "the interval")?;
            let value = view(&term.constant(self.bits).unwrap_or(value));
            let rank = rank_from(format, &value.lower());
            if rank == rank_from(format, &value.upper()) {
                self.bits = self.bits.max(value.bits());
                return Ok(rank);
            }
            if self.bits >= MOST_BITS {
                return Err(format!(
                    "the end {end} agrees with a {} number to {MOST_BITS} bits: write that number",
                    format.name()
                ));
            }
            self.bits *= 2;
        }
    }

    /// The inputs within reach of a float, if that is one.
    pub fn around(&self, rank: i64, reach: u64) -> Option<Ranks> {
        let holds = |ranks: &&Ranks| (ranks.first..=ranks.last).contains(&rank);
        self.ranks
            .iter()
            .find(holds)
            .map(|ranks| ranks.around(rank, reach))
    }
}
