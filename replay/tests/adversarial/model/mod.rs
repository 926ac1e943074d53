//! An editable trace with its own encoder and decoder, written from spec/format.md. It checks
//! nothing, so it can hold any lie that the bytes can.

mod build;
mod formula;
mod records;
mod wire;

pub use build::*;
pub use formula::*;
pub use records::*;
pub use wire::*;
