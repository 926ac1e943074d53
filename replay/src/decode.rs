//! The strict decoder's building blocks (spec/format.md). `trace.rs` puts them in order.

use std::ops::RangeInclusive;

use crate::*;
use sha2::{Digest, Sha256};

const FUNCTIONS: &str = "exp expm1 exp2 exp10 log log1p log2 log10 sqrt cbrt sin cos tan \
    asin acos atan sinh cosh tanh asinh acosh atanh erf erfc abs double single";

pub fn decode(bytes: &[u8]) -> Checked<Trace> {
    ensure(bytes.len() <= MAX_TRACE_BYTES, "limit: file size")?;
    let mut reader = Reader { bytes, nodes: 0 };
    ensure(reader.array() == Ok(*b"PAPPUS\r\n"), "not a Pappus trace")?;
    ensure(reader.word()? == 1, "unknown format version")?;
    let (hashed, hash) = bytes.split_last_chunk::<32>().ok_or("truncated")?;
    let intact = Sha256::digest(hashed)[..] == hash[..];
    ensure(intact, "wrong hash: the file is damaged or truncated")?;
    reader.bytes = hashed.get(12..).ok_or("truncated")?;
    let trace = Trace::read(&mut reader)?;
    ensure(reader.bytes.is_empty(), "trailing bytes").and(Ok(trace))
}

pub struct Reader<'a> {
    bytes: &'a [u8],
    nodes: usize,
}

type Read<'a, T> = fn(&mut Reader<'a>) -> Checked<T>;

impl<'a> Reader<'a> {
    fn array<const N: usize>(&mut self) -> Checked<[u8; N]> {
        let bytes = self.bytes.split_off(..N).ok_or("truncated")?;
        bytes.try_into().or(Err("truncated"))
    }

    pub fn flag(&mut self) -> Checked<bool> {
        let [byte] = self.array()?;
        ensure(byte <= 1, "a flag is neither 0 nor 1").and(Ok(byte == 1))
    }

    pub fn word(&mut self) -> Checked<i64> {
        Ok(i32::from_le_bytes(self.array()?).into())
    }

    pub fn within(&mut self, allowed: RangeInclusive<i64>, limit: &'static str) -> Checked<i64> {
        let value = self.word()?;
        ensure(allowed.contains(&value), limit).and(Ok(value))
    }

    pub fn precision(&mut self) -> Checked<usize> {
        Ok(self.within(2..=16_384, "limit: precision")? as usize)
    }

    /// The name that a tag picks from a list.
    pub fn choice(&mut self, names: &'static str) -> Checked<&'static str> {
        let tag = self.word()? as usize;
        names.split(' ').nth(tag).ok_or("unknown tag")
    }

    pub fn only_if<T>(&mut self, present: bool, read: Read<'a, T>) -> Checked<Option<T>> {
        present.then(|| read(self)).transpose()
    }

    pub fn list<T>(&mut self, most: u64, read: Read<'a, T>) -> Checked<Vec<T>> {
        let length = u64::from_le_bytes(self.array()?);
        ensure(length <= most, "limit: list length")?;
        (0..length).map(|_| read(self)).collect()
    }

    pub fn integer(&mut self, most_bytes: i64) -> Checked<IBig> {
        let length = self.within(-most_bytes..=most_bytes, "limit: integer size")?;
        let count = length.unsigned_abs() as usize;
        let bytes = self.bytes.split_off(..count).ok_or("truncated")?;
        ensure(bytes.last() != Some(&0), "non-canonical integer")?;
        let magnitude = IBig::from(dashu_int::UBig::from_le_bytes(bytes));
        Ok(if length < 0 { -magnitude } else { magnitude })
    }

    pub fn coefficients(&mut self) -> Checked<Vec<IBig>> {
        let list = self.list(512, |reader| reader.integer(8_192))?;
        ensure(list.last() != Some(&IBig::ZERO), "non-canonical polynomial").and(Ok(list))
    }

    pub fn number(&mut self) -> Checked<Number> {
        let (top, bottom) = (self.integer(1_024)?, self.integer(1_024)?);
        let exponent = self.within(-(1 << 20)..=1 << 20, "limit: exponent")?;
        let odd = bottom.bit(0) && (top.bit(0) || top.is_zero() && exponent == 0);
        let reduced = odd && bottom > IBig::ZERO && (&top).gcd(&bottom).is_one();
        ensure(reduced, "non-canonical number").and(Ok((top, bottom, exponent)))
    }

    pub fn constant(&mut self) -> Checked<Expr> {
        self.expr(1, true)
    }

    pub fn expr(&mut self, depth: usize, constant: bool) -> Checked<Expr> {
        self.nodes += 1;
        ensure(self.nodes <= 20_000, "limit: expression size")?;
        ensure(depth <= 1_000, "limit: nesting")?;
        let operand = |reader: &mut Self, constant| reader.expr(depth + 1, constant).map(Box::new);
        Ok(match self.choice("literal x pi negation binary call")? {
            "literal" => match Literal::read(self)? {
                literal if literal.digits >= IBig::ZERO => Expr::Literal(literal),
                _ => return Err("a literal is negative"),
            },
            "x" => ensure(!constant, "x stands in a constant").and(Ok(Expr::X))?,
            "pi" => Expr::Pi,
            "negation" => Expr::Neg(operand(self, constant)?),
            "binary" => {
                let sign = self.choice("+ - * / ^")?;
                Expr::Binary(sign, operand(self, constant)?, operand(self, constant)?)
            }
            _ => match self.choice(FUNCTIONS)? {
                name @ ("double" | "single") => Expr::Call(name, operand(self, true)?),
                name => Expr::Call(name, operand(self, constant)?),
            },
        })
    }
}
