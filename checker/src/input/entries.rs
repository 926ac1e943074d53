//! The claims of one file, gathered within the file's limits.

use super::document::Document;
use super::error::InputError;
use super::labels::Labels;
use super::limits::{CLAIMS, FILE_SYMBOLS};
use super::provenance::Provenance;
use super::span::{Parsed, Span};
use super::text::Text;
use crate::statement::Claim;

/// One claim of a file, or why it could not be read.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Only in a file of several claims: unique there even ignoring case, and safe in a file name.
    pub label: Option<String>,
    pub claim: Result<Claim, InputError>,
    pub provenance: Provenance,
}

/// What a format's reader makes of one claim.
pub struct Reading<'a> {
    /// Where the claim starts.
    pub span: Span,
    pub name: Option<&'a Text<'a>>,
    pub claim: Parsed<Claim>,
    pub provenance: Provenance,
    /// What reading it cost, against the file's limit.
    pub symbols: usize,
}

pub struct Entries<'a> {
    document: &'a Document<'a>,
    entries: Vec<Entry>,
    labels: Labels,
    symbols: usize,
}

impl<'a> Entries<'a> {
    pub fn new(document: &'a Document<'a>) -> Self {
        Entries {
            document,
            entries: Vec::new(),
            labels: Labels::default(),
            symbols: 0,
        }
    }

    pub fn is_free(&self, name: &Text) -> bool {
        self.labels.is_free(name)
    }

    /// Fails only when the file as a whole is past a limit.
    pub fn add(&mut self, reading: Reading) -> Parsed<()> {
        if self.entries.len() == CLAIMS {
            let cause = format!("the file has more claims than the limit of {CLAIMS}");
            return reading.span.fail(cause);
        }
        let (label, name_is_usable) = self.labels.next(reading.name);
        let claim = name_is_usable.and(reading.claim);
        let claim = claim.map_err(|mistake| self.document.locate(mistake));
        // Counting to a column far along one endless line is work too.
        let counting = claim
            .as_ref()
            .err()
            .map_or(0, |error| error.column() / 1024);
        self.symbols += reading.symbols + counting;
        if self.symbols > FILE_SYMBOLS {
            return reading.span.fail(format!(
                "with defaults and definitions written out, the file passes the limit of \
                 {FILE_SYMBOLS} symbols here; split it"
            ));
        }
        self.entries.push(Entry {
            label: Some(label),
            claim,
            provenance: reading.provenance,
        });
        Ok(())
    }

    pub fn finish(mut self) -> Vec<Entry> {
        if let [only] = &mut self.entries[..] {
            only.label = None;
        }
        self.entries
    }
}
