//! Turns a user's bytes into claims. docs/claims.md describes what is read.

mod assemble;
mod claim_file;
mod decode;
mod doubles;
mod error;
mod fields;
mod formula;
mod labels;
mod limits;
mod options;
mod terms;
mod toml;

pub use doubles::with_decimals_as_doubles;
pub use error::InputError;
pub use limits::FILE_BYTES;
pub use options::{Options, claim_from_options};

use crate::claim::Claim;
use error::Document;

/// One claim of a file, or why it could not be read.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Only in a file of several claims: unique there even ignoring case, and safe in a file name.
    pub label: Option<String>,
    /// The claim's free text, on one line and without control characters.
    pub source: Option<String>,
    pub claim: Result<Claim, InputError>,
}

/// The claims of the file called `name`, in order. There is always at least one entry.
pub fn read_claims(name: &str, bytes: &[u8]) -> Vec<Entry> {
    let text = decode::decode(bytes).map_err(|cause| InputError::unplaced(name, &cause));
    let entries = text.and_then(|text| {
        if text.trim().is_empty() {
            return Err(InputError::unplaced(name, "the file is empty"));
        }
        let document = Document::new(name, &text);
        claim_file::read(&document, &text).map_err(|fault| document.locate(fault))
    });
    entries.unwrap_or_else(|error| {
        vec![Entry {
            label: None,
            source: None,
            claim: Err(error),
        }]
    })
}
