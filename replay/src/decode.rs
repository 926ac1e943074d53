//! The strict decoder's building blocks (spec/format.md). `trace.rs` puts them in order.

use std::{collections::HashSet, ops::RangeInclusive};

use dashu_int::{IBig, UBig, ops::*};
use sha2::{Digest, Sha256};

use crate::Reason::{self, Limit, Malformed};
use crate::program::{Format, Function, Literal, Node, Operator, Program, Step};
use crate::{Checked, MAX_TRACE_BYTES, ensure, real::Number};

const TRUNCATED: Reason = Malformed("truncated");
pub const UNKNOWN_TAG: Reason = Malformed("unknown tag");

/// What an expression may hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    Constant,
    Formula,
    /// Only what a machine computes, and its roundings.
    Code,
}

#[derive(Default)]
pub struct Reader<'a> {
    bytes: &'a [u8],
    pub format_2: bool,
    /// In format 1, the pieces take this from the statement.
    pub relative: bool,
    nodes: usize,
    /// How many named values the program at hand has so far.
    named: usize,
}

impl<'a> Reader<'a> {
    /// Checks all that surrounds the body of a file, and has `read` take all of that.
    pub fn file<T>(bytes: &'a [u8], read: fn(&mut Self) -> Checked<T>) -> Checked<T> {
        ensure(bytes.len() <= MAX_TRACE_BYTES, Limit("file size"))?;
        let after_magic = bytes.strip_prefix(b"PAPPUS\r\n");
        let mut reader = Reader::default();
        reader.bytes = after_magic.ok_or(Malformed("not a Pappus trace"))?;
        reader.format_2 = reader.within(1..=2, Malformed("unknown format version"))? == 2;
        let (hashed, hash) = bytes.split_last_chunk::<32>().ok_or(TRUNCATED)?;
        let damaged = Malformed("wrong hash: the file is damaged or truncated");
        ensure(Sha256::digest(hashed)[..] == hash[..], damaged)?;
        reader.bytes = hashed.get(12..).ok_or(TRUNCATED)?;
        let body = read(&mut reader)?;
        ensure(reader.bytes.is_empty(), Malformed("trailing bytes")).and(Ok(body))
    }

    pub fn array<const N: usize>(&mut self) -> Checked<[u8; N]> {
        let bytes = self.bytes.split_off(..N).ok_or(TRUNCATED)?;
        bytes.try_into().or(Err(TRUNCATED))
    }

    pub fn flag(&mut self) -> Checked<bool> {
        let [byte] = self.array()?;
        ensure(byte <= 1, Malformed("a flag is neither 0 nor 1")).and(Ok(byte == 1))
    }

    pub fn word(&mut self) -> Checked<i64> {
        Ok(i32::from_le_bytes(self.array()?).into())
    }

    pub fn within(&mut self, allowed: RangeInclusive<i64>, otherwise: Reason) -> Checked<i64> {
        let value = self.word()?;
        ensure(allowed.contains(&value), otherwise).and(Ok(value))
    }

    pub fn precision(&mut self) -> Checked<usize> {
        Ok(self.within(2..=16_384, Limit("precision"))? as usize)
    }

    pub fn choice<T: Copy>(&mut self, cases: &[T]) -> Checked<T> {
        Ok(cases[self.within(0..=cases.len() as i64 - 1, UNKNOWN_TAG)? as usize])
    }

    pub fn option<T>(&mut self, read: fn(&mut Self) -> Checked<T>) -> Checked<Option<T>> {
        self.flag()?.then(|| read(self)).transpose()
    }

    fn length(&mut self, most: u64) -> Checked<usize> {
        let length = u64::from_le_bytes(self.array()?);
        ensure(length <= most, Limit("list length")).and(Ok(length as usize))
    }

    pub fn list<T>(&mut self, most: u64, read: fn(&mut Self) -> Checked<T>) -> Checked<Vec<T>> {
        (0..self.length(most)?).map(|_| read(self)).collect()
    }

    pub fn integer(&mut self, most_bytes: i64) -> Checked<IBig> {
        let length = self.within(-most_bytes..=most_bytes, Limit("integer size"))?;
        let count = length.unsigned_abs() as usize;
        let bytes = self.bytes.split_off(..count).ok_or(TRUNCATED)?;
        ensure(bytes.last() != Some(&0), Malformed("non-canonical integer"))?;
        let magnitude = IBig::from(UBig::from_le_bytes(bytes));
        Ok(if length < 0 { -magnitude } else { magnitude })
    }

    pub fn coefficients(&mut self) -> Checked<Vec<IBig>> {
        let list = self.list(512, |reader| reader.integer(8_192))?;
        let canonical = list.last() != Some(&IBig::ZERO);
        ensure(canonical, Malformed("non-canonical polynomial")).and(Ok(list))
    }

    pub fn number(&mut self) -> Checked<Number> {
        let (top, bottom) = (self.integer(1_024)?, self.integer(1_024)?);
        let exponent = self.within(-(1 << 20)..=1 << 20, Limit("exponent"))?;
        let odd = bottom.bit(0) && (top.bit(0) || top.is_zero() && exponent == 0);
        let reduced = odd && bottom > IBig::ZERO && (&top).gcd(&bottom).is_one();
        ensure(reduced, Malformed("non-canonical number")).and(Ok((top, bottom, exponent)))
    }

    pub fn constant(&mut self) -> Checked<Program> {
        let mut steps = Vec::new();
        self.expr(&mut steps, 1, Scope::Constant)?;
        Ok(Program(steps))
    }

    pub fn program(&mut self, scope: Scope) -> Checked<Program> {
        let mut steps = Vec::new();
        let mut taken = HashSet::from(["x", "pi", "inf", "undefined"].map(String::from));
        let count = self.format_2.then(|| self.length(20_000));
        self.named = 0;
        for _ in 0..count.unwrap_or(Ok(0))? {
            let name = String::from_iter(self.list(32, |r| Ok(char::from(r.array::<1>()?[0])))?);
            let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            ensure(plain && taken.insert(name.clone()), Malformed("bad name"))?;
            self.expr(&mut steps, 1, scope)?;
            steps.push(Step::Apply(Node::Name(name)));
            self.named += 1;
        }
        self.expr(&mut steps, 1, scope).and(Ok(Program(steps)))
    }

    /// The only recursion over expressions, so its frame is kept small.
    fn expr(&mut self, steps: &mut Vec<Step>, depth: usize, scope: Scope) -> Checked {
        self.nodes += 1;
        ensure(self.nodes <= 20_000, Limit("expression size"))?;
        ensure(depth <= 1_000, Limit("nesting"))?;
        let step = self.step(scope)?;
        let (operands, scope) = match &step {
            Step::Apply(Node::Call(Function::Double | Function::Single)) => (1, Scope::Constant),
            Step::Apply(node) => (node.arity(), scope),
            Step::Recall(_) => (0, scope),
        };
        for _ in 0..operands {
            self.expr(steps, depth + 1, scope)?;
        }
        steps.push(step);
        Ok(())
    }

    fn step(&mut self, scope: Scope) -> Checked<Step> {
        let (last_tag, functions) = if self.format_2 { (9, 29) } else { (5, 27) };
        let node = match self.within(0..=last_tag, UNKNOWN_TAG)? {
            0 => Node::Literal(self.literal()?),
            1 | 6 if scope == Scope::Constant => return Err(Malformed("x stands in a constant")),
            1 => Node::X,
            2 => Node::Pi,
            3 => Node::Neg,
            4 => Node::Binary(self.choice(Operator::CASES)?),
            5 => Node::Call(self.choice(&Function::CASES[..functions])?),
            6 => {
                let place = self.within(0..=self.named as i64 - 1, Malformed("unknown name"))?;
                return Ok(Step::Recall(place as usize));
            }
            7 => Node::Branch,
            8 => Node::Undefined,
            9 => Node::Round(self.choice(Format::CASES)?),
            _ => return Err(UNKNOWN_TAG),
        };
        let in_scope = match node {
            Node::Round(_) => scope == Scope::Code,
            Node::Call(Function::Sqrt | Function::Abs) => true,
            Node::Pi | Node::Call(_) | Node::Binary(Operator::Pow) => scope != Scope::Code,
            _ => true,
        };
        ensure(in_scope, Malformed("formula and code are mixed")).and(Ok(Step::Apply(node)))
    }

    fn literal(&mut self) -> Checked<Literal> {
        let room = if self.format_2 { 5 } else { 1 };
        let literal = Literal {
            hexadecimal: self.flag()?,
            digits: self.integer(1_024 * room)?,
            point: self.within(0..=2_500 * room, Limit("literal point"))? as usize,
            exponent: self.within(-20_000..=20_000, Limit("literal exponent"))?,
        };
        let natural = literal.digits >= IBig::ZERO;
        ensure(natural, Malformed("a literal is negative")).and(Ok(literal))
    }
}
