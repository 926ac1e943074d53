//! A trace as bytes: magic, version, the objects through bincode, and a SHA-256 of all that.

use std::fmt;

use bincode::config::{Configuration, Fixint, LittleEndian};
use dashu::base::{BitTest, Sign};
use dashu::integer::{IBig, UBig, Word};
use pappus_replay::{Rejection, Theorem};
use serde::de::{DeserializeOwned, Error, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use sha2::{Digest, Sha256};

use super::records::{Int, Trace, Version};
use super::{format1, format2};

const MAGIC: &[u8; 8] = b"PAPPUS\r\n";
const USUAL_BYTES: usize = 8_192;

const FIXED_WIDTH: Configuration<LittleEndian, Fixint> = bincode::config::legacy();

impl Trace {
    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = match self.version {
            Version::One => encode(
                Version::One,
                format1::Trace::of(self).expect("the claim fits format 1"),
            ),
            Version::Two => encode(Version::Two, format2::Trace::of(self)),
        };
        let digest = Sha256::digest(&bytes);
        bytes.extend_from_slice(&digest);
        bytes
    }

    /// Replays first: bincode has no limits of its own, so it only sees bytes that replay accepted.
    pub fn open(bytes: &[u8]) -> Result<(Trace, Theorem), Rejection> {
        let theorem = pappus_replay::replay(bytes)?;
        Ok((Trace::of_replayed(bytes, &theorem), theorem))
    }

    /// The theorem is there to show that replay has accepted these bytes.
    pub fn of_replayed(bytes: &[u8], _: &Theorem) -> Trace {
        let (version, body) = bytes[MAGIC.len()..].split_at(size_of::<u32>());
        if decode::<u32>(version) == Version::One as u32 {
            decode::<format1::Trace>(body).read()
        } else {
            decode::<format2::Trace>(body).read()
        }
    }
}

fn encode(version: Version, body: impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(USUAL_BYTES);
    bincode::serde::encode_into_std_write((MAGIC, version as u32, body), &mut bytes, FIXED_WIDTH)
        .expect("every list in a trace knows its length");
    bytes
}

fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    let decoded = bincode::serde::decode_from_slice(bytes, FIXED_WIDTH);
    decoded.expect("replay accepts only well-formed traces").0
}

/// The byte count, negated for a negative number, then the magnitude from its low byte up.
impl Serialize for Int {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (sign, words) = self.0.as_sign_words();
        let count = self.0.bit_len().div_ceil(8);
        let mut fields = serializer.serialize_tuple(1 + count)?;
        fields.serialize_element(&(sign * count as i32))?;
        // A word at a time gives the same bytes, faster.
        let (whole, last) = words.split_at(count / size_of::<Word>());
        for word in whole {
            fields.serialize_element(word)?;
        }
        let last = last.iter().flat_map(|word| word.to_le_bytes());
        for byte in last.take(count % size_of::<Word>()) {
            fields.serialize_element(&byte)?;
        }
        fields.end()
    }
}

impl<'de> Deserialize<'de> for Int {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Int, D::Error> {
        deserializer.deserialize_tuple(usize::MAX, IntVisitor)
    }
}

struct IntVisitor;

impl<'de> Visitor<'de> for IntVisitor {
    type Value = Int;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a signed byte count and that many bytes")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Int, A::Error> {
        let cut_short = || A::Error::custom("an integer is cut short");
        let count: i32 = fields.next_element()?.ok_or_else(cut_short)?;
        let bytes = (0..count.unsigned_abs())
            .map(|_| fields.next_element()?.ok_or_else(cut_short))
            .collect::<Result<Vec<u8>, _>>()?;
        let magnitude = UBig::from_le_bytes(&bytes);
        Ok(Int(IBig::from_parts(Sign::from(count < 0), magnitude)))
    }
}
