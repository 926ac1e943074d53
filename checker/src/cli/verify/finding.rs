//! One result of `pappus verify`.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use crate::cli::exit::Exit;
use crate::cli::results::Printer;
use crate::cli::sources::Unreadable;
use crate::cli::terminal::{claim_title, printable, titled};

/// The words are explained in docs/commands.md.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Proved,
    Bounded,
    Refuted,
    Missing,
    Damaged,
    Altered,
    Unlisted,
    Stale,
    Unproved,
    Orphaned,
    Error,
}

impl Status {
    pub fn exit(self) -> Exit {
        match self {
            Status::Proved | Status::Bounded => Exit::Success,
            Status::Refuted => Exit::Refuted,
            _ => Exit::Error,
        }
    }
}

#[derive(Serialize)]
pub struct Finding {
    claim: Option<String>,
    label: Option<String>,
    pub status: Status,
    trace: Option<String>,
    pub sha256: Option<String>,
    message: Option<String>,
    /// The file that the message starts with.
    #[serde(skip)]
    located_in: Option<String>,
}

impl Finding {
    pub fn sound(status: Status) -> Finding {
        Finding {
            claim: None,
            label: None,
            status,
            trace: None,
            sha256: None,
            message: None,
            located_in: None,
        }
    }

    pub fn new(status: Status, message: String) -> Finding {
        Finding {
            message: Some(message),
            ..Finding::sound(status)
        }
    }

    pub fn unreadable(claim: &Unreadable) -> Finding {
        Finding {
            located_in: claim.file(),
            ..Finding::new(Status::Error, claim.message())
        }
    }

    /// Puts a graver status in front, and keeps what was found before.
    pub fn marked(mut self, status: Status, reason: &str) -> Finding {
        self.status = status;
        self.message = Some(match self.message {
            Some(earlier) => format!("{reason}; {earlier}"),
            None => reason.into(),
        });
        self
    }

    pub fn about_trace(mut self, path: &Path) -> Finding {
        self.trace = Some(path.to_string_lossy().into_owned());
        self
    }

    pub fn about_claim(mut self, name: &str, label: Option<String>) -> Finding {
        (self.claim, self.label) = (Some(name.into()), label);
        self
    }

    pub fn print(&self, printer: &mut Printer, out: &mut dyn Write) -> io::Result<()> {
        let word = format!("{:?}", self.status).to_lowercase();
        printer.print_line(out, (self.status.exit(), word), self, || {
            let title = |name| claim_title(name, self.label.as_deref());
            let rest = [&self.trace, &self.message].into_iter().flatten();
            let parts = self.claim.as_deref().map(title).into_iter();
            let parts = parts.chain(rest.map(|text| printable(text).into_owned()));
            let line = parts.reduce(|line, part| titled(&line, &part, self.located_in.as_deref()));
            line.unwrap_or_default()
        })
    }
}
