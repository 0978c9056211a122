#![no_main]

const OPENING: &[u8] = b"000000001 LDR   L ^^^^^nam0^22^^^^^^^^450^\n";

libfuzzer_sys::fuzz_target!(|input: &[u8]| pave_fuzz::exercise(OPENING, input));
