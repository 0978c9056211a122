#![no_main]

const OPENING: &[u8] = br#"<unimarc><notice><f c="001">7</f></notice>"#;

libfuzzer_sys::fuzz_target!(|input: &[u8]| pave_fuzz::exercise(OPENING, input));
