//! The parts of a trace, whatever its verdict.

use dashu::base::UnsignedAbs;
use dashu::rational::RBig;

use super::{Conclusion, Number, Piece, Trace, Witness};
use crate::numeric::rational;

impl Trace {
    pub fn pieces(&self) -> &[Piece] {
        match &self.conclusion {
            Conclusion::Proved { pieces, .. } | Conclusion::Bounded { pieces, .. } => pieces,
            Conclusion::Refuted { .. } => &[],
        }
    }

    pub fn witness(&self) -> Option<&Witness> {
        match &self.conclusion {
            Conclusion::Refuted { witness, .. } | Conclusion::Bounded { witness, .. } => {
                Some(witness)
            }
            Conclusion::Proved { .. } => None,
        }
    }
}

impl Number {
    pub fn value(&self) -> RBig {
        let numerator = rational::dyadic(self.numerator.0.clone(), self.exponent.into());
        numerator / (&self.denominator.0).unsigned_abs()
    }
}
