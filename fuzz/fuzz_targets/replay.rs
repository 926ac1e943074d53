//! Replays any bytes behind a valid hash, and prints the theorem if there is one.
#![no_main]

use sha2::{Digest, Sha256};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // The last 32 bytes are replaced, so that real traces serve as seeds.
    let content = &file[..file.len().saturating_sub(32)];
    let rehashed = [content, &Sha256::digest(content)].concat();
    let text = match pappus_replay::replay(&rehashed) {
        Ok(theorem) => theorem.to_string(),
        Err(reason) => reason.to_string(),
    };
    let harmless = |byte| byte == b'\n' || (b' '..=b'~').contains(&byte);
    assert!(text.bytes().all(harmless), "{text:?}");
});
