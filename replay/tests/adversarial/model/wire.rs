//! The format's building blocks, and the envelope around a trace.

use dashu_int::{IBig, UBig, ops::UnsignedAbs};
use sha2::{Digest, Sha256};

pub const HEADER: &[u8] = b"PAPPUS\r\n\x01\0\0\0";
pub const HEADER_2: &[u8] = b"PAPPUS\r\n\x02\0\0\0";
pub const HASH_BYTES: usize = 32;

pub trait Wire: Sized {
    fn put(&self, out: &mut Vec<u8>);

    /// Panics on bytes that are not well formed.
    fn take(bytes: &mut &[u8]) -> Self;

    fn encoded(&self) -> Vec<u8> {
        let mut out = Vec::new();
        self.put(&mut out);
        out
    }
}

/// The bytes with their hash behind them, as a forger would send them.
pub fn hashed(bytes: &[u8]) -> Vec<u8> {
    [bytes, &Sha256::digest(bytes)].concat()
}

pub fn sealed(body: &[u8]) -> Vec<u8> {
    hashed(&[HEADER, body].concat())
}

pub fn sealed2(body: &[u8]) -> Vec<u8> {
    hashed(&[HEADER_2, body].concat())
}

pub fn sha256(bytes: &[u8]) -> String {
    let hash = Sha256::digest(bytes);
    hash.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn array<const N: usize>(bytes: &mut &[u8]) -> [u8; N] {
    bytes.split_off(..N).unwrap().try_into().unwrap()
}

/// A flag, which may be any byte here.
impl Wire for u8 {
    fn put(&self, out: &mut Vec<u8>) {
        out.push(*self);
    }

    fn take(bytes: &mut &[u8]) -> u8 {
        u8::from_le_bytes(array(bytes))
    }
}

impl Wire for i32 {
    fn put(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(&self.to_le_bytes());
    }

    fn take(bytes: &mut &[u8]) -> i32 {
        i32::from_le_bytes(array(bytes))
    }
}

/// A rank.
impl Wire for i64 {
    fn put(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(&self.to_le_bytes());
    }

    fn take(bytes: &mut &[u8]) -> i64 {
        i64::from_le_bytes(array(bytes))
    }
}

impl Wire for IBig {
    fn put(&self, out: &mut Vec<u8>) {
        let magnitude = self.unsigned_abs().to_le_bytes();
        let sign = if *self < IBig::ZERO { -1 } else { 1 };
        (sign * magnitude.len() as i32).put(out);
        out.extend_from_slice(&magnitude);
    }

    fn take(bytes: &mut &[u8]) -> IBig {
        let length = i32::take(bytes);
        let magnitude = bytes.split_off(..length.unsigned_abs() as usize).unwrap();
        IBig::from(UBig::from_le_bytes(magnitude)) * length.signum()
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(&(self.len() as u64).to_le_bytes());
        self.iter().for_each(|item| item.put(out));
    }

    fn take(bytes: &mut &[u8]) -> Vec<T> {
        let length = u64::from_le_bytes(array(bytes));
        (0..length).map(|_| T::take(bytes)).collect()
    }
}

/// A flag, and the value if the flag is set.
impl<T: Wire> Wire for Option<T> {
    fn put(&self, out: &mut Vec<u8>) {
        out.push(self.is_some().into());
        self.iter().for_each(|item| item.put(out));
    }

    fn take(bytes: &mut &[u8]) -> Option<T> {
        (u8::take(bytes) == 1).then(|| T::take(bytes))
    }
}

impl<T: Wire> Wire for [T; 2] {
    fn put(&self, out: &mut Vec<u8>) {
        self.iter().for_each(|item| item.put(out));
    }

    fn take(bytes: &mut &[u8]) -> [T; 2] {
        [T::take(bytes), T::take(bytes)]
    }
}

impl<T: Wire> Wire for Box<T> {
    fn put(&self, out: &mut Vec<u8>) {
        T::put(self, out);
    }

    fn take(bytes: &mut &[u8]) -> Box<T> {
        Box::new(T::take(bytes))
    }
}
