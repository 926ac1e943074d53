//! What a trace records, field by field in the order of its bytes (spec/format.md).
//! None of it is believed until it has been checked. Format 1 is read into the same records.

use dashu_int::IBig;

use crate::program::{Format, Method, Program, Scope};
use crate::{Checked, Reason::Limit, decode::Reader, decode::UNKNOWN_TAG, real::Number};

/// Declares a struct and its reader from one list, so that the two cannot differ. Behind `or`
/// stands the value of a field in format 1, if that differs.
macro_rules! record {
    ($name:ident, $r:ident => $($field:ident: $kind:ty = $read:expr $(, or $old:expr)?;)*) => {
        pub struct $name { $(pub $field: $kind,)* }
        impl $name {
            pub fn read($r: &mut Reader) -> Checked<$name> {
                $(let $field: $kind = $(if !$r.format_2 { $old } else)? { $read };)*
                Ok($name { $($field,)* })
            }
        }
    };
}

record! { Trace, r =>
    format_2: bool = r.format_2;
    // If there is one, x is a number of this format.
    input: Option<Format> = r.option(|r| r.choice(Format::CASES))?, or None;
    function: Program = r.program(Scope::Formula)?;
    approximation: Program = r.program(input.map_or(Scope::Formula, |_| Scope::Code))?;
    // A missing end is infinite.
    intervals: Vec<[Option<Program>; 2]> =
        r.list(64, |r| Ok([r.option(Reader::constant)?, r.option(Reader::constant)?]))?,
        or vec![[Some(r.constant()?), Some(r.constant()?)]];
    unit: Unit = Unit::read(r)?, or if r.flag()? { Unit::Relative } else { Unit::Absolute };
    conclusion: Conclusion = { r.relative = unit == Unit::Relative; Conclusion::read(r)? };
    bits: usize = r.precision()?;
}

/// What p - f is divided by.
#[derive(PartialEq)]
pub enum Unit {
    Absolute,
    Relative,
    Ulp(Format),
    Weighted(Program),
}

impl Unit {
    fn read(r: &mut Reader) -> Checked<Unit> {
        match r.word()? {
            0 => Ok(Unit::Absolute),
            1 => Ok(Unit::Relative),
            2 => Ok(Unit::Ulp(r.choice(Format::CASES)?)),
            3 => Ok(Unit::Weighted(r.program(Scope::Formula)?)),
            _ => Err(UNKNOWN_TAG),
        }
    }

    pub fn weight(&self) -> Option<&Program> {
        let Unit::Weighted(w) = self else { return None };
        Some(w)
    }
}

/// A proof has the pieces of each interval.
pub enum Conclusion {
    Proved(Bound, Vec<Vec<Piece>>),
    Refuted(Bound, Witness),
    /// The least and the most that the largest error can be.
    Bounded(Program, Bound, Witness, Vec<Vec<Piece>>),
}

impl Conclusion {
    fn read(r: &mut Reader) -> Checked<Conclusion> {
        let covers = |r: &mut Reader| match r.format_2 {
            true => r.list(64, |r| r.list(1 << 16, Piece::read)),
            false => Ok(vec![r.list(1 << 16, Piece::read)?]),
        };
        match r.word()? {
            0 => Ok(Conclusion::Proved(Bound::read(r)?, covers(r)?)),
            1 => Ok(Conclusion::Refuted(Bound::read(r)?, Witness::read(r)?)),
            2 => {
                let (least, high) = (r.constant()?, r.constant()?);
                let (most, witness) = (Bound { low: None, high }, Witness::read(r)?);
                Ok(Conclusion::Bounded(least, most, witness, covers(r)?))
            }
            _ => Err(UNKNOWN_TAG),
        }
    }
}

// low <= error <= high, where a missing low stands for -high.
record! { Bound, r =>
    low: Option<Program> = r.choice(&[false, true])?.then(|| r.constant()).transpose()?;
    high: Program = r.constant()?;
}

record! { Witness, r =>
    point: Program = r.constant()?;
    // The error at the point lies between these. Without them, p is undefined there.
    error: Option<[Program; 2]> = r.option(|r| Ok([r.constant()?, r.constant()?]))?,
        or Some([r.constant()?, r.constant()?]);
    bits: usize = r.precision()?;
    fractions: bool = r.flag()?;
}

record! { Piece, r =>
    start: Number = r.number()?;
    end: Number = r.number()?;
    centre: Number = r.number()?;
    limit: bool = r.flag()?;
    root: bool = r.flag()?;
    bits: usize = r.precision()?;
    fractions: bool = r.flag()?;
    function: Taylor = Taylor::read(r)?;
    approximation: Taylor = Taylor::read(r)?;
    error: Polynomial = (r.number()?, r.coefficients()?);
    deviation: Number = r.number()?;
    minimum: Number = r.number()?;
    maximum: Number = r.number()?;
    sturm: Option<Sturm> = r.option(Sturm::read)?;
    method: Method = r.choice(Method::CASES)?, or Method::Separate;
    // Whether the records are about p - f divided by f or the weight, and not about p - f.
    divided: bool = r.flag()?, or r.relative;
    // Whether the theorem makes an exception of the centre.
    excepted: bool = r.flag()?, or limit;
    // The ranks of floats. Each cell runs from one of them to just before the next.
    cells: Vec<i128> = r.list(1 << 16, |r| Ok(i64::from_le_bytes(r.array()?).into()))?, or vec![];
}

record! { Taylor, r =>
    terms: usize = r.within(1..=512, Limit("series length"))? as usize;
    order: usize = r.within(0..=511, Limit("order"))? as usize;
    polynomial: Polynomial = (r.number()?, r.coefficients()?);
    remainder: Number = r.number()?;
}

record! { Sturm, r =>
    chain: Vec<Vec<IBig>> = r.list(64, Reader::coefficients)?;
    variations: (i64, i64) = (r.word()?, r.word()?);
    // The ends of the zero intervals count in units of 2^-grid.
    grid: usize = r.within(0..=4_096, Limit("grid"))? as usize;
    zeros: Vec<(IBig, IBig)> = r.list(64, |r| Ok((r.integer(1_024)?, r.integer(1_024)?)))?;
}

/// A scale, and integer coefficients from the constant term up.
pub type Polynomial = (Number, Vec<IBig>);
