//! The divisor of a division that failed.

use dashu::rational::RBig;

use crate::numeric::Interval;
use crate::search::cells::Obstacle;
use crate::search::stop::quoted;

use crate::taylor::{ErrorFunction, Term};

#[derive(Clone, Copy)]
pub enum Division<'a> {
    /// One in the function or the approximation.
    Written(&'a Term<'a>),
    /// The one by f or by the weight.
    OfTheError(&'a ErrorFunction<'a>),
}

impl<'a> Division<'a> {
    pub fn behind(obstacle: Obstacle<'a>, error: &'a ErrorFunction<'a>) -> Division<'a> {
        match obstacle {
            Obstacle::Fault(fault) => Division::Written(fault.site),
            Obstacle::MayVanish | Obstacle::UnsharedZero(_) => Division::OfTheError(error),
        }
    }

    /// For a message.
    pub fn name(self) -> String {
        match self {
            Division::Written(site) => quoted(site),
            Division::OfTheError(error) if error.weight().is_some() => {
                "the error over its bound".into()
            }
            Division::OfTheError(_) => "the relative error".into(),
        }
    }

    /// The dividend and the divisor.
    pub fn operands_at(self, x: &Interval) -> Option<(Interval, Interval)> {
        match self {
            Division::Written(site) => site.as_quotient(x),
            Division::OfTheError(error) => {
                let (p, f) = (error.approximation.at(x).ok()?, error.function.at(x).ok()?);
                match error.weight() {
                    Some(weight) => Some((&p - &f, weight.at(x).ok()?)),
                    None => Some((p, f)),
                }
            }
        }
    }

    pub fn divisor_at(self, x: &RBig, bits: u32) -> Option<Interval> {
        let x = Interval::exactly(x.clone(), bits);
        match self {
            Division::Written(site) => site.divisor(&x),
            Division::OfTheError(error) => error.weight().unwrap_or(&error.function).at(&x).ok(),
        }
    }

    pub fn is_by_zero_at(self, x: &RBig, bits: u32) -> bool {
        let divisor = self.divisor_at(x, bits);
        divisor.as_ref().is_some_and(Interval::is_zero)
    }
}
