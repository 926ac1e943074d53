//! The records of a trace, field by field.

use super::wire::{HASH_BYTES, HEADER, Wire, sealed, sealed2};
use dashu_int::IBig;

macro_rules! fields {
    ($name:ident { $($field:ident: $kind:ty),* $(,)? }) => {
        #[derive(Clone, Debug, PartialEq)]
        pub struct $name { $(pub $field: $kind),* }

        impl Wire for $name {
            fn put(&self, out: &mut Vec<u8>) {
                $(self.$field.put(out);)*
            }

            fn take(bytes: &mut &[u8]) -> $name {
                $name { $($field: Wire::take(bytes)),* }
            }
        }
    };
}

macro_rules! cases {
    ($name:ident { $($tag:literal => $case:ident $(($($field:ident: $kind:ty),*))?),* $(,)? }) => {
        #[derive(Clone, Debug, PartialEq)]
        pub enum $name { $($case $(($($kind),*))?),* }

        impl Wire for $name {
            fn put(&self, out: &mut Vec<u8>) {
                match self {
                    $($name::$case $(($($field),*))? => {
                        i32::put(&$tag, out);
                        $($($field.put(out);)*)?
                    })*
                }
            }

            fn take(bytes: &mut &[u8]) -> $name {
                match i32::take(bytes) {
                    $($tag => $name::$case $(($(<$kind as Wire>::take(bytes)),*))?,)*
                    tag => panic!("{tag} is no tag of {}", stringify!($name)),
                }
            }
        }
    };
}

fields! { Trace { f: Expr, p: Expr, a: Expr, b: Expr, relative: u8, verdict: Verdict, bits: i32 } }

cases! { Verdict {
    0 => Proved(bound: Bound, pieces: Vec<Piece>),
    1 => Refuted(bound: Bound, witness: Witness),
    2 => Bounded(least: Expr, high: Expr, witness: Witness, pieces: Vec<Piece>),
} }

cases! { Bound { 0 => Magnitude(high: Expr), 1 => Range(low: Expr, high: Expr) } }

cases! { Expr {
    0 => Literal(literal: Literal),
    1 => X,
    2 => Pi,
    3 => Neg(operand: Box<Expr>),
    4 => Binary(operator: i32, left: Box<Expr>, right: Box<Expr>),
    5 => Call(function: i32, argument: Box<Expr>),
    6 => Named(definition: i32),
    7 => Branch(compared: Box<[Expr; 2]>, sides: Box<[Expr; 2]>),
    8 => Undefined,
    9 => Round(format: i32, operand: Box<Expr>),
} }

fields! { Literal { hexadecimal: u8, digits: IBig, point: i32, exponent: i32 } }

fields! { Witness { point: Expr, from: Expr, to: Expr, bits: i32, fractions: u8 } }

fields! { Piece {
    start: Number,
    end: Number,
    centre: Number,
    limit: u8,
    root: u8,
    bits: i32,
    fractions: u8,
    f: Taylor,
    p: Taylor,
    h: Polynomial,
    deviation: Number,
    minimum: Number,
    maximum: Number,
    sturm: Option<Sturm>,
} }

fields! { Taylor { terms: i32, order: i32, polynomial: Polynomial, remainder: Number } }

fields! { Sturm { chain: Vec<Vec<IBig>>, variations: [i32; 2], grid: i32, zeros: Vec<[IBig; 2]> } }

fields! { Polynomial { scale: Number, coefficients: Vec<IBig> } }

fields! { Number { top: IBig, bottom: IBig, exponent: i32 } }

fields! { Trace2 {
    input: Option<i32>,
    f: Program,
    p: Program,
    intervals: Vec<[Option<Expr>; 2]>,
    unit: Unit,
    verdict: Verdict2,
    bits: i32,
} }

fields! { Program { definitions: Vec<Definition>, result: Expr } }

fields! { Definition { name: Vec<u8>, value: Expr } }

cases! { Unit { 0 => Absolute, 1 => Relative, 2 => Ulp(format: i32), 3 => Weighted(w: Program) } }

cases! { Verdict2 {
    0 => Proved(bound: Bound, covers: Vec<Vec<Piece2>>),
    1 => Refuted(bound: Bound, witness: Witness2),
    2 => Bounded(least: Expr, high: Expr, witness: Witness2, covers: Vec<Vec<Piece2>>),
} }

fields! { Witness2 { point: Expr, error: Option<[Expr; 2]>, bits: i32, fractions: u8 } }

fields! { Piece2 { base: Piece, method: i32, divided: u8, excepted: u8, cells: Vec<i64> } }

impl Trace2 {
    pub fn file(&self) -> Vec<u8> {
        sealed2(&self.encoded())
    }
}

impl Trace {
    pub fn from_file(file: &[u8]) -> Trace {
        Trace::take(&mut &file[HEADER.len()..file.len() - HASH_BYTES])
    }

    pub fn file(&self) -> Vec<u8> {
        sealed(&self.encoded())
    }

    pub fn pieces(&self) -> &[Piece] {
        match &self.verdict {
            Verdict::Proved(_, pieces) | Verdict::Bounded(.., pieces) => pieces,
            Verdict::Refuted(..) => &[],
        }
    }

    pub fn pieces_mut(&mut self) -> Option<&mut Vec<Piece>> {
        match &mut self.verdict {
            Verdict::Proved(_, pieces) | Verdict::Bounded(.., pieces) => Some(pieces),
            Verdict::Refuted(..) => None,
        }
    }

    pub fn witness_mut(&mut self) -> Option<&mut Witness> {
        match &mut self.verdict {
            Verdict::Refuted(_, witness) | Verdict::Bounded(_, _, witness, _) => Some(witness),
            Verdict::Proved(..) => None,
        }
    }
}
