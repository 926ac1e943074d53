//! A trace's theorem as a Coq file that CoqInterval proves anew. Only hints come from the proof.

mod domain;
mod hints;
mod layout;
mod limit;
mod proof;
mod refusal;
mod script;
mod syntax;

pub use script::{export, is_file_name};
