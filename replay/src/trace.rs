//! What a trace records, field by field in the order of its bytes (spec/format.md).
//! None of it is believed until it has been checked.

use crate::*;

/// Declares a struct and its reader from one list, so that the two cannot differ.
macro_rules! record {
    ($name:ident, $r:ident => $($field:ident: $kind:ty = $read:expr;)*) => {
        #[derive(PartialEq)]
        pub struct $name { $(pub $field: $kind,)* }
        impl $name {
            pub fn read($r: &mut Reader) -> Checked<$name> {
                $(let $field: $kind = $read;)*
                Ok($name { $($field,)* })
            }
        }
    };
}

record! { Trace, r =>
    function: Expr = r.expr(1, false)?;
    approximation: Expr = r.expr(1, false)?;
    start: Expr = r.constant()?;
    end: Expr = r.constant()?;
    relative: bool = r.flag()?;
    verdict: &'static str = r.choice("proved refuted bounded")?;
    // The maximum error is at least this.
    least: Option<Expr> = r.only_if(verdict == "bounded", Reader::constant)?;
    signed: bool = verdict != "bounded" && r.choice("magnitude range")? == "range";
    // The claim is low <= error <= high, where a missing low stands for -high.
    low: Option<Expr> = r.only_if(signed, Reader::constant)?;
    high: Expr = r.constant()?;
    witness: Option<Witness> = r.only_if(verdict != "proved", Witness::read)?;
    pieces: Vec<Piece> = if verdict == "refuted" { vec![] } else { r.list(1 << 16, Piece::read)? };
    bits: usize = r.precision()?;
}

/// Operators and function names come from the decoder's own tables.
#[derive(PartialEq)]
pub enum Expr {
    Literal(Literal),
    X,
    Pi,
    Neg(Box<Expr>),
    Binary(&'static str, Box<Expr>, Box<Expr>),
    Call(&'static str, Box<Expr>),
}

record! { Literal, r =>
    hexadecimal: bool = r.flag()?;
    digits: IBig = r.integer(1_024)?;
    // How many digits stand behind the point.
    point: usize = r.within(0..=2_500, "limit: literal point")? as usize;
    exponent: i64 = r.within(-20_000..=20_000, "limit: literal exponent")?;
}

record! { Witness, r =>
    point: Expr = r.constant()?;
    low: Expr = r.constant()?;
    high: Expr = r.constant()?;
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
    sturm: Option<Sturm> = if r.flag()? { Some(Sturm::read(r)?) } else { None };
}

record! { Taylor, r =>
    terms: usize = r.within(1..=512, "limit: series length")? as usize;
    order: usize = r.within(0..=511, "limit: order")? as usize;
    polynomial: Polynomial = (r.number()?, r.coefficients()?);
    remainder: Number = r.number()?;
}

record! { Sturm, r =>
    chain: Vec<Vec<IBig>> = r.list(64, Reader::coefficients)?;
    variations: (i64, i64) = (r.word()?, r.word()?);
    // The ends of the zero intervals count in units of 2^-grid.
    grid: usize = r.within(0..=4_096, "limit: grid")? as usize;
    zeros: Vec<(IBig, IBig)> = r.list(64, |r| Ok((r.integer(1_024)?, r.integer(1_024)?)))?;
}

/// A scale, and integer coefficients from the constant term up.
pub type Polynomial = (Number, Vec<IBig>);

/// Numerator, denominator and power of two. Each value has only one form.
pub type Number = (IBig, IBig, i64);
