//! Reads any bytes as a claim file in any of its formats, and renders each error.
#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let entries = pappus::fuzz_read_claims(file);
    assert!(!entries.is_empty(), "a file gives a claim or an error");
});
