//! An editable trace with its own encoder and decoder, written from spec/format.md and
//! spec/format2.md. It checks nothing, so it can hold any lie that the bytes can.

mod build;
mod build2;
mod code;
mod formula;
mod fraction;
mod records;
mod wire;

pub use build::*;
pub use build2::*;
pub use code::*;
pub use formula::*;
pub use fraction::*;
pub use records::*;
pub use wire::*;
