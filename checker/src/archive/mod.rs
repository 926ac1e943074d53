//! Traces on disk: their names, the manifest of an archive, and writing that loses nothing.

mod claim_folders;
mod files;
mod manifest;
mod names;
mod open;
mod portable;
mod selection;
mod store;

pub use claim_folders::mirrored_folder;
pub use files::{list_traces, read_trace, write_atomically};
pub use manifest::{MANIFEST_NAME, Manifest};
pub use names::{Stem, claim_file_of, slashed};
pub use open::OpenArchive;
pub use selection::Selection;
pub use store::Store;
