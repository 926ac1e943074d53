//! Traces on disk: their names, the manifest of an archive, and writing that loses nothing.

mod files;
mod manifest;
mod names;
mod open;
mod portable;
mod relation;
mod roots;
mod store;

pub use files::{list_traces, read_trace, write_atomically};
pub use manifest::{MANIFEST_NAME, Manifest};
pub use names::{Stem, claim_file_of, slashed};
pub use open::OpenArchive;
pub use relation::{Relation, relation};
pub use roots::{Selection, best_root};
pub use store::Store;
