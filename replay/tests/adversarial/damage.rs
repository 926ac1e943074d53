//! Accidents: bytes lost, changed or added, with and without a fresh hash.

use crate::{archive, model::*};

const DAMAGED: &str = "wrong hash: the file is damaged or truncated";

/// Between them these have every kind of record.
const SAMPLES: [&str; 3] = ["harrison-exp", "log-range-refuted", "atan-bounded"];

#[track_caller]
fn reason(file: &[u8]) -> String {
    pappus_replay::replay(file)
        .err()
        .expect("a refusal")
        .to_string()
}

#[test]
fn every_truncation_is_refused() {
    for file in SAMPLES.map(archive::bytes) {
        for length in 0..file.len() {
            let expected = match length {
                0..8 => "not a Pappus trace",
                8..HASH_BYTES => "truncated",
                _ => DAMAGED,
            };
            assert_eq!(reason(&file[..length]), expected, "{length} bytes");
        }
    }
}

#[test]
fn every_truncation_is_refused_behind_a_fresh_hash() {
    for name in &SAMPLES[..2] {
        let body = archive::trace(name).encoded();
        for length in 0..body.len() {
            assert_eq!(
                reason(&sealed(&body[..length])),
                "truncated",
                "{length} bytes"
            );
        }
    }
}

#[test]
fn every_single_bit_flip_is_refused() {
    for mut file in SAMPLES.map(archive::bytes) {
        for bit in 0..8 * file.len() {
            let expected = match bit / 8 {
                0..8 => "not a Pappus trace",
                8..12 => "unknown format version",
                _ => DAMAGED,
            };
            file[bit / 8] ^= 1 << (bit % 8);
            assert_eq!(reason(&file), expected, "bit {bit}");
            file[bit / 8] ^= 1 << (bit % 8);
        }
    }
}

#[test]
fn bytes_behind_the_hash_are_refused() {
    let file = archive::bytes(SAMPLES[0]);
    for more in [&b"\n"[..], &[0; HASH_BYTES], &file] {
        assert_eq!(reason(&[&file, more].concat()), DAMAGED);
    }
    assert_eq!(reason(&hashed(&file)), "trailing bytes");
}
