//! Accidents: bytes lost, changed or added, with and without a fresh hash.

use crate::{archive, model::*};

const DAMAGED: &str = "wrong hash: the file is damaged or truncated";

/// Between them these have every kind of record.
const SAMPLES: [&str; 3] = ["harrison-exp", "log-range-refuted", "atan-bounded"];

fn samples() -> Vec<Vec<u8>> {
    let of_format_2 = samples2().map(|trace| trace.file());
    [&SAMPLES.map(archive::bytes)[..], &of_format_2].concat()
}

#[track_caller]
fn reason(file: &[u8]) -> String {
    pappus_replay::replay(file)
        .err()
        .expect("a refusal")
        .to_string()
}

#[test]
fn every_truncation_is_refused() {
    for file in samples() {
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
    for file in samples() {
        for length in HEADER.len()..file.len() - HASH_BYTES {
            assert_eq!(
                reason(&hashed(&file[..length])),
                "truncated",
                "{length} bytes"
            );
        }
    }
}

#[test]
fn every_single_bit_flip_is_refused() {
    for mut file in samples() {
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
    for file in samples() {
        for more in [&b"\n"[..], &[0; HASH_BYTES], &file] {
            assert_eq!(reason(&[&file, more].concat()), DAMAGED);
        }
        assert_eq!(reason(&hashed(&file)), "trailing bytes");
    }
}

#[test]
fn neither_format_reads_as_the_other() {
    for file in samples() {
        let body = &file[HEADER.len()..file.len() - HASH_BYTES];
        let is_valid = |file: Vec<u8>| pappus_replay::replay(&file).is_ok();
        assert_eq!(is_valid(sealed(body)), file.starts_with(HEADER));
        assert_eq!(is_valid(sealed2(body)), file.starts_with(HEADER_2));
    }
}

/// Such a change can leave a valid trace, but then the theorem shows what it is about.
#[test]
fn a_changed_statement_of_format_2_never_keeps_its_theorem() {
    let theorem = |body: &[u8]| Some(pappus_replay::replay(&sealed2(body)).ok()?.to_string());
    for trace in samples2() {
        let mut body = trace.encoded();
        let original = theorem(&body).expect("a valid sample");
        let statement = body.len() - trace.verdict.encoded().len() - trace.bits.encoded().len();
        for bit in 0..8 * body.len() {
            body[bit / 8] ^= 1 << (bit % 8);
            // A changed proof is only shown not to make replay panic.
            let kept = theorem(&body).is_some_and(|text| text == original);
            assert!(!kept || bit / 8 >= statement, "bit {bit} of {original}");
            body[bit / 8] ^= 1 << (bit % 8);
        }
    }
}
