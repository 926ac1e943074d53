//! Opening one trace that a command names.

use std::path::Path;

use pappus_replay::Theorem;

use crate::archive::read_trace;
use crate::outcome::Verdict;
use crate::trace::{Piece, Trace, Witness};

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
        Verdict::of(&self.trace.conclusion)
    }

    pub fn pieces(&self) -> &[Piece] {
        self.trace.pieces()
    }

    pub fn witness(&self) -> Option<&Witness> {
        self.trace.witness()
    }
}
