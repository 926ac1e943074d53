//! The files of Dandelion (Becker et al., ITP 2022): certificates, which are HOL4 records, and
//! the inputs of its second phase.

mod parts;
pub mod record;
pub mod second_phase;
mod term;
mod words;
