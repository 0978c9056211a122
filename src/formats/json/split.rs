//! Finds the records of a JSON file without parsing them, so that a broken one costs no other.

use crate::formats::sniff::UTF8_BOM;
use crate::formats::{Piece, StreamState};

/// How far past a brace the first key is looked for.
const LOOK_AHEAD: usize = 64;

/// Adds the records of `bytes` to `pieces`, and says how many bytes they take.
pub fn split(bytes: &[u8], stream: StreamState, pieces: &mut Vec<Piece>) -> usize {
    let mut used = 0;
    loop {
        let rest = without_separators(&bytes[used..]);
        used = bytes.len() - rest.len();
        if rest.is_empty() {
            return used;
        }
        let length = match record_length(rest) {
            Some(length) if stream.has_ended() || length + LOOK_AHEAD <= rest.len() => length,
            None if stream.has_ended() => rest.len(),
            _ => return used,
        };
        pieces.push(Piece::record(used..used + length));
        used += length;
    }
}

/// Where a record that was given up as too large ends.
pub fn oversize_end(bytes: &[u8]) -> Option<usize> {
    memchr::memchr_iter(b'{', bytes).find(|&at| opens_a_record(&bytes[at..]))
}

fn without_separators(mut bytes: &[u8]) -> &[u8] {
    loop {
        bytes = match bytes {
            [b'[' | b']' | b',' | 0 | 0x1A, rest @ ..] => rest,
            [blank, rest @ ..] if blank.is_ascii_whitespace() => rest,
            _ if bytes.starts_with(UTF8_BOM) => &bytes[UTF8_BOM.len()..],
            _ => return bytes,
        };
    }
}

/// `bytes` start with a brace.
fn opens_a_record(bytes: &[u8]) -> bool {
    let key = bytes[1..bytes.len().min(LOOK_AHEAD)].trim_ascii_start();
    key.starts_with(b"\"leader\"") || key.starts_with(b"\"fields\"")
}

/// Up to the brace that closes the object, or else to the next record.
fn record_length(bytes: &[u8]) -> Option<usize> {
    let mut depth = 0_usize;
    let mut in_string = false;
    let mut is_escaped = false;
    for (at, &byte) in bytes.iter().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            // A string cannot hold this, since its quotes would be escaped.
            b'{' if at > 0 && opens_a_record(&bytes[at..]) => return Some(at),
            b'"' => in_string = !in_string,
            b'\\' if in_string => is_escaped = true,
            _ if in_string => {}
            b'{' => depth += 1,
            b'}' if depth == 1 => return Some(at + 1),
            b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}
