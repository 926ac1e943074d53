//! The strict decoder's building blocks (spec/format.md). `trace.rs` puts them in order.

use std::{collections::HashSet, ops::RangeInclusive};

use dashu_int::{IBig, UBig, ops::*};
use sha2::{Digest, Sha256};

use crate::program::{Format, Function, Function::*, Literal, Node, Operator, Program, Scope};
use crate::{Checked, MAX_TRACE_BYTES, Reason, Reason::Limit, Reason::Malformed, ensure, real};

const TRUNCATED: Reason = Malformed("truncated");
pub const UNKNOWN_TAG: Reason = Malformed("unknown tag");

#[derive(Default)]
pub struct Reader<'a> {
    bytes: &'a [u8],
    pub format_2: bool,
    /// In format 1, the pieces take this from the statement.
    pub relative: bool,
    nodes: usize,
    /// Those that the program at hand has defined so far.
    names: HashSet<String>,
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

    pub fn list<T>(&mut self, most: u64, read: fn(&mut Self) -> Checked<T>) -> Checked<Vec<T>> {
        let length = u64::from_le_bytes(self.array()?);
        ensure(length <= most, Limit("list length"))?;
        (0..length).map(|_| read(self)).collect()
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

    pub fn number(&mut self) -> Checked<real::Number> {
        let (top, bottom) = (self.integer(1_024)?, self.integer(1_024)?);
        let exponent = self.within(-(1 << 20)..=1 << 20, Limit("exponent"))?;
        let odd = bottom.bit(0) && (top.bit(0) || top.is_zero() && exponent == 0);
        let reduced = odd && bottom > IBig::ZERO && (&top).gcd(&bottom).is_one();
        ensure(reduced, Malformed("non-canonical number")).and(Ok((top, bottom, exponent)))
    }

    pub fn constant(&mut self) -> Checked<Program> {
        self.program(Scope::Constant)
    }

    pub fn program(&mut self, scope: Scope) -> Checked<Program> {
        let (mut nodes, listed) = (Vec::new(), self.format_2 && scope != Scope::Constant);
        let count = u64::from_le_bytes(if listed { self.array()? } else { [0; 8] });
        ensure(count <= 20_000, Limit("list length"))?;
        self.names.clear();
        for _ in 0..count {
            let name = String::from_iter(self.list(32, |r| Ok(char::from(r.array::<1>()?[0])))?);
            let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
                && !["x", "pi", "inf", "undefined"].contains(&&*name);
            self.expr(&mut nodes, 1, scope)?;
            let new = self.names.insert(name.clone());
            ensure(plain && new, Malformed("bad name"))?;
            nodes.push(Node::Name(name));
        }
        self.expr(&mut nodes, 1, scope).and(Ok(Program(nodes)))
    }

    /// The only recursion over expressions, so its frame is kept small.
    fn expr(&mut self, nodes: &mut Vec<Node>, depth: usize, scope: Scope) -> Checked {
        self.nodes += 1;
        ensure(self.nodes <= 20_000, Limit("expression size"))?;
        ensure(depth <= 1_000, Limit("nesting"))?;
        let node = self.node(scope)?;
        match node {
            Node::Call(Double | Single) => self.expr(nodes, depth + 1, Scope::Constant)?,
            Node::Recall(_) => {}
            _ => (0..node.arity()).try_for_each(|_| self.expr(nodes, depth + 1, scope))?,
        }
        nodes.push(node);
        Ok(())
    }

    fn node(&mut self, scope: Scope) -> Checked<Node> {
        let (last_tag, functions) = if self.format_2 { (9, 29) } else { (5, 27) };
        let named = 0..=self.names.len() as i64 - 1;
        Ok(match self.within(0..=last_tag, UNKNOWN_TAG)? {
            0 => Node::Literal(self.literal()?),
            1 | 6 if scope == Scope::Constant => return Err(Malformed("x stands in a constant")),
            1 => Node::X,
            2 => Node::Pi,
            3 => Node::Neg,
            4 => Node::Binary(self.choice(Operator::CASES)?),
            5 => Node::Call(self.choice(&Function::CASES[..functions])?),
            6 => Node::Recall(self.within(named, Malformed("unknown name"))? as usize),
            7 => Node::Branch,
            8 => Node::Undefined,
            9 if scope == Scope::Code => Node::Round(self.choice(Format::CASES)?),
            _ => return Err(Malformed("a rounding stands outside the code")),
        })
    }

    fn literal(&mut self) -> Checked<Literal> {
        let room = if self.format_2 { 5 } else { 1 };
        let (hexadecimal, digits) = (self.flag()?, self.integer(1_024 * room)?);
        let point = self.within(0..=2_500 * room, Limit("literal point"))? as usize;
        let exponent = self.within(-20_000..=20_000, Limit("literal exponent"))?;
        ensure(digits >= IBig::ZERO, Malformed("a literal is negative"))?;
        Ok((hexadecimal, digits, point, exponent))
    }
}
