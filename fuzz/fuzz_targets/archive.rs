#![no_main]

/// The signature alone: an archive is read only from the first byte of a file.
const OPENING: &[u8] = b"PK\x03\x04";

libfuzzer_sys::fuzz_target!(|input: &[u8]| pave_fuzz::exercise(OPENING, input));
