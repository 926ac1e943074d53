//! How a command ends.

use std::io::{self, ErrorKind};

use crate::outcome::Verdict;

/// In order of precedence: a run ends with the greatest that occurred.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    #[default]
    Success,
    Undecided,
    Refuted,
    Error,
}

impl From<Verdict> for Exit {
    fn from(verdict: Verdict) -> Exit {
        match verdict {
            Verdict::Proved | Verdict::Bounded => Exit::Success,
            Verdict::Undecided => Exit::Undecided,
            Verdict::Refuted => Exit::Refuted,
            Verdict::Error => Exit::Error,
        }
    }
}

impl Exit {
    pub fn code(self) -> u8 {
        match self {
            Exit::Success => 0,
            Exit::Refuted => 1,
            Exit::Error => 2,
            Exit::Undecided => 3,
        }
    }
}

/// What stops a whole command, with `Exit::Error`.
pub enum Failure {
    Because(String),
    Silent,
}

impl From<String> for Failure {
    fn from(reason: String) -> Failure {
        Failure::Because(reason)
    }
}

/// For writes to standard output only: any other I/O error has a file to name.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            ErrorKind::BrokenPipe => Failure::Silent,
            _ => Failure::Because(format!("cannot write the results: {error}")),
        }
    }
}
