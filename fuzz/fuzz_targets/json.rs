#![no_main]

const OPENING: &[u8] = br#"{"leader":"00000nam0 2200000   450 ","fields":[{"001":"7"}]}"#;

libfuzzer_sys::fuzz_target!(|input: &[u8]| pave_fuzz::exercise(OPENING, input));
