//! The error at one float (rules V3 and P7).

use super::code::{Cause, Failure};
use super::kernel::{Kernel, for_replay};
use super::layout::Layout;
use super::ranks::{Ranks, float_at, fraction_at};
use crate::numeric::{Interval, rational};
use crate::taylor::{FaultKind, Measure};
use crate::trace::{Method, Piece};

/// Enough for the cancellation in a formula such as (1 - cos(x))/x^2 at the least double.
const MOST_BITS: u32 = 4_000;
/// An error that is this well known, and still not sharp, sits on a jump of the ulp.
const JUMP_BITS: u32 = 400;
/// Zeros of a higher order do not occur in practice.
const TERMS_FOR_A_LIMIT: usize = 12;

#[derive(Clone)]
pub struct Reading {
    pub rank: i64,
    pub computed: Interval,
    pub function: Interval,
    /// At an exception this is taken against the limit of f.
    pub error: Interval,
    /// Whether the error is a 0/0, of which the theorem has to make an exception.
    pub excepted: bool,
    pub bits: u32,
    pub fractions: bool,
}

/// Why a float has no error.
#[derive(Clone, Copy, Debug)]
pub enum Trouble {
    /// The code certainly has no result, at this precision.
    Fails(Failure, u32),
    /// The function or the weight is certainly undefined.
    Undefined(&'static str),
    /// The unit of the error is zero, and p - f is not.
    Unbounded,
    Unknown,
}

impl Reading {
    /// With as much precision as it takes to know the error within 2^accuracy.
    pub fn new(kernel: &Kernel, rank: i64, accuracy: i64) -> Result<Reading, Trouble> {
        let mut bits = kernel.bits;
        loop {
            let reading = match Reading::at(kernel, rank, bits, false) {
                Err(Trouble::Unknown) if bits > JUMP_BITS => Reading::at(kernel, rank, bits, true),
                reading => reading,
            };
            let is_final = match &reading {
                Ok(reading) => {
                    let is_on_jump = kernel.ulps().is_some()
                        && reading.function.width_size() + i64::from(JUMP_BITS)
                            < reading.function.size() + accuracy;
                    reading.error.width_size() <= accuracy || is_on_jump
                }
                Err(trouble) => !matches!(trouble, Trouble::Unknown),
            };
            if is_final || bits >= MOST_BITS {
                return reading;
            }
            bits = (2 * bits + 8).min(MOST_BITS);
        }
    }

    fn at(kernel: &Kernel, rank: i64, bits: u32, fractions: bool) -> Result<Reading, Trouble> {
        let float = float_at(kernel.input, rank, bits);
        let computed = kernel
            .code
            .at(&float)
            .map_err(|failure| match failure.cause {
                Cause::Unsure => Trouble::Unknown,
                _ => Trouble::Fails(failure, bits),
            })?;
        let x = match fractions {
            true => Interval::exactly(fraction_at(kernel.input, rank), bits),
            false => float,
        };
        let trouble = |kind, what| match kind {
            FaultKind::Undefined | FaultKind::ZeroDivisor | FaultKind::Pole => {
                Trouble::Undefined(what)
            }
            _ => Trouble::Unknown,
        };
        let (function, mut excepted) = match kernel.error.function.at(&x) {
            Ok(value) => (value, false),
            Err(fault) if fault.kind == FaultKind::ZeroDivisor => {
                let limit = limit_of_function(kernel, rank, bits);
                (limit.map_err(|kind| trouble(kind, "function"))?, true)
            }
            Err(fault) => return Err(trouble(fault.kind, "function")),
        };
        let difference = &computed - &function;
        let has_no_unit = match &kernel.error.measure {
            Measure::Absolute | Measure::Ulp(_) => false,
            Measure::Relative => function.is_zero(),
            Measure::Weighted(weight) => {
                let weight = weight.at(&x).map_err(|fault| trouble(fault.kind, "bound"));
                weight?.is_zero()
            }
        };
        excepted |= has_no_unit;
        let error = match has_no_unit {
            true if difference.excludes_zero() => return Err(Trouble::Unbounded),
            true => difference.is_zero().then_some(difference),
            false => kernel.in_units(&difference, &function, &x),
        };
        Ok(Reading {
            rank,
            computed,
            function,
            error: error.ok_or(Trouble::Unknown)?,
            excepted,
            bits,
            fractions,
        })
    }

    /// The magnitude of the error is at least this.
    pub fn at_least(&self) -> Interval {
        self.error.abs().lower()
    }

    /// About p - f, for p without its roundings.
    pub fn method_error(&self, kernel: &Kernel) -> Option<Interval> {
        let x = float_at(kernel.input, self.rank, self.bits);
        let error = &kernel.code.ideal_at(&x).ok()? - &self.function;
        Some(match error.excludes_zero() {
            true => error.middle(),
            false => error.int(0),
        })
    }

    /// The piece that covers this float.
    pub fn piece(&self, kernel: &Kernel) -> Piece {
        let (first, last) = (self.rank, self.rank);
        let layout = Layout::plain(kernel.input, Ranks { first, last }, Method::Point);
        let mut piece = layout.piece(self.bits);
        piece.arithmetic = for_replay(self.bits, self.fractions);
        piece.role.excepted = self.excepted;
        piece
    }
}

/// The limit at a float where f divides by zero, from whichever side has one.
fn limit_of_function(kernel: &Kernel, rank: i64, bits: u32) -> Result<Interval, FaultKind> {
    let centre = fraction_at(kernel.input, rank);
    let step = rational::dyadic(1.into(), rational::size(&centre) - 40);
    let from = |start, end, root| {
        let layout = Layout {
            start,
            end,
            centre: centre.clone(),
            method: Method::Separate,
            divided: false,
            limit: true,
            root,
            fractions: true,
        };
        let frame = layout.frame(TERMS_FOR_A_LIMIT, bits);
        let f = frame.expand(&kernel.error.function, &mut Vec::new());
        f.map(|f| f.centre.term(0)).map_err(|fault| fault.kind)
    };
    let right = |root| from(centre.clone(), &centre + &step, root);
    let left = |root| from(&centre - &step, centre.clone(), root);
    right(false).or_else(|kind| {
        let other = left(false).or_else(|_| right(true)).or_else(|_| left(true));
        other.map_err(|_| kind)
    })
}
