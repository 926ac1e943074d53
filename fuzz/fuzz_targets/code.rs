//! Reads any bytes as source code: as a function, as a table and as a paste.
#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    pappus::fuzz_read_code(file);
});
