//! `pappus show`: what a trace records.

mod json;
mod numbers;
mod text;

use std::io::Write;
use std::path::Path;

use pappus_replay::Theorem;

use super::args::ShowOptions;
use super::exit::{Exit, Failure};
use super::terminal::{self, counted};
use crate::archive::read_trace;
use crate::outcome::Verdict;
use crate::trace::{Conclusion, Piece, Trace, Witness};

/// A trace file that replay has accepted.
pub struct Replayed<'a> {
    pub path: &'a Path,
    pub length: usize,
    pub trace: Trace,
    pub theorem: Theorem,
}

impl Replayed<'_> {
    pub fn open(path: &Path) -> Result<Replayed<'_>, String> {
        let name = path.display();
        let bytes = read_trace(path).map_err(|error| format!("cannot read {name}: {error}"))?;
        let (trace, theorem) = Trace::open(&bytes)
            .map_err(|rejection| format!("replay refuses {name}: {rejection}"))?;
        Ok(Replayed {
            path,
            length: bytes.len(),
            trace,
            theorem,
        })
    }

    pub fn verdict(&self) -> Verdict {
        match self.trace.conclusion {
            Conclusion::Proved { .. } => Verdict::Proved,
            Conclusion::Refuted { .. } => Verdict::Refuted,
            Conclusion::Bounded { .. } => Verdict::Bounded,
        }
    }

    pub fn pieces(&self) -> &[Piece] {
        self.trace.pieces()
    }

    pub fn witness(&self) -> Option<&Witness> {
        self.trace.witness()
    }
}

pub fn run(options: &ShowOptions) -> Result<Exit, Failure> {
    let replayed = Replayed::open(&options.trace)?;
    let count = replayed.pieces().len();
    let in_detail = match options.piece {
        Some(number) if (1..=count).contains(&number) => number - 1..number,
        Some(number) => {
            let pieces = counted(count, "piece");
            return Err(format!("there is no piece {number}: the trace has {pieces}").into());
        }
        None if options.verbose => 0..count,
        None => 0..0,
    };
    let mut out = terminal::stdout();
    if options.json {
        terminal::write_json_line(&mut out, &json::describe(&replayed))?;
    } else {
        text::write_summary(&mut out, &replayed)?;
        if options.piece.is_none() {
            text::write_table(&mut out, replayed.pieces())?;
        }
        for index in in_detail {
            text::write_piece(&mut out, index + 1, &replayed.pieces()[index])?;
        }
    }
    out.flush()?;
    Ok(Exit::Success)
}
