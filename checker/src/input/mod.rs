//! Turns a user's bytes into claims. docs/claims.md describes what is read.

mod approximation;
mod arithmetic;
mod assemble;
mod bounds;
mod claim_file;
mod dandelion;
mod decode;
mod directives;
mod document;
mod doubles;
mod draft;
mod entries;
mod error;
mod fields;
mod formula;
mod graph;
mod intervals;
mod labels;
mod limits;
mod options;
mod provenance;
mod source;
mod span;
mod text;
mod toml;
mod wording;

pub use doubles::with_decimals_as_doubles;
pub use entries::Entry;
pub use error::InputError;
pub use limits::FILE_BYTES;
pub use options::{Given, Setting, read_keys, spell_double};
pub use provenance::Provenance;

#[cfg(fuzzing)]
use crate::statement::Claim;
use std::path::Path;

use dandelion::{record, second_phase};
use document::Document;
use entries::Entries;

/// The claims of the file called `name`, in order. There is always at least one entry.
/// Source files are looked for from `folder`.
pub fn read_claims(name: &str, bytes: &[u8], folder: &Path) -> Vec<Entry> {
    let text = decode::decode(bytes).map_err(|cause| InputError::unplaced(name, &cause));
    let entries = text.and_then(|text| read_text(name, &text, folder));
    entries.unwrap_or_else(|error| {
        vec![Entry {
            label: None,
            claim: Err(error),
            provenance: Provenance::default(),
        }]
    })
}

/// The claim of a text that must hold exactly one.
pub fn read_one_claim(name: &str, text: &str) -> Result<Entry, InputError> {
    match <[Entry; 1]>::try_from(read_claims(name, text.as_bytes(), Path::new(""))) {
        Ok([only]) => Ok(only),
        Err(entries) => {
            let cause = format!("expected one claim, but found {}", entries.len());
            Err(InputError::unplaced(name, &cause))
        }
    }
}

fn read_text(name: &str, text: &str, folder: &Path) -> Result<Vec<Entry>, InputError> {
    if text.trim().is_empty() {
        return Err(InputError::unplaced(name, "the file is empty"));
    }
    let document = Document::new(name, text);
    let mut entries = Entries::new(&document);
    let is_toml = claim_file::starts_like_one(text);
    let read = if !is_toml && second_phase::is_second_phase(text) {
        second_phase::read(text, &mut entries)
    } else if !is_toml && text.contains("<|") {
        record::read(text, &mut entries)
    } else {
        claim_file::read(text, folder, &mut entries)
    };
    read.map_err(|mistake| document.locate(mistake))?;
    Ok(entries.finish())
}

/// For the fuzz targets: reads the bytes and does with each result what the program would.
#[cfg(fuzzing)]
#[doc(hidden)]
pub fn fuzz_read_claims(bytes: &[u8]) -> Vec<Result<Claim, InputError>> {
    let exercise = |entry: Entry| {
        match &entry.claim {
            Ok(claim) => drop(with_decimals_as_doubles(claim)),
            Err(error) => drop(error.render(false)),
        }
        entry.claim
    };
    read_claims("fuzz", bytes, Path::new(""))
        .into_iter()
        .map(exercise)
        .collect()
}

#[cfg(test)]
mod tests;
