//! What reading code gives a claim.

use crate::input::provenance::Provenance;
use crate::statement::{Expr, Format, Program};

#[derive(Clone)]
#[cfg_attr(not(feature = "source"), expect(dead_code))]
pub enum Code {
    Function {
        program: Program,
        /// The format of x, if the program rounds.
        input: Option<Format>,
        /// The format whose ulps measure the error, unless the key `output` must say.
        output: Option<Format>,
    },
    /// Exact constants, in the order of the source.
    Table(Vec<Expr>),
}

/// What is learnt on the way, even if the claim cannot be read.
#[derive(Default)]
pub struct Notes {
    pub provenance: Provenance,
    /// The cost against the claim file's limit.
    pub symbols: usize,
}
