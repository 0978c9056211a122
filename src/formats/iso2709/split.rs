//! Finds where each record ends, trusting neither its length nor its terminator alone.

use memchr::{memchr, memchr_iter};

use super::{ENTRY_BYTES, FIELD_END, MAX_RECORD, RECORD_END, number};
use crate::formats::sniff::UTF8_BOM;
use crate::formats::{Piece, PieceKind, StreamState};
use crate::record::Leader;

/// More padding than this is no longer counted with a record, lest it push that record past the size limit.
const MAX_PADDING: usize = 1 << 16;

/// Adds the records of `bytes` to `pieces`, and says how many bytes they take.
pub fn split(bytes: &[u8], stream: StreamState, pieces: &mut Vec<Piece>) -> usize {
    let mut used = 0;
    while used < bytes.len() {
        let start = used + padding(&bytes[used..]);
        if start - used > MAX_PADDING {
            used = start;
        }
        let Some(length) = record_length(&bytes[start..], stream).filter(|&length| length > 0)
        else {
            break;
        };
        let end = start + length;
        let after = padding(&bytes[end..]);
        let padding_may_go_on =
            !stream.has_ended() && end + after + Leader::LENGTH + ENTRY_BYTES > bytes.len();
        if padding_may_go_on && after <= MAX_PADDING {
            break;
        }
        pieces.push(Piece {
            range: start..end,
            padding: (start - used, after),
            kind: PieceKind::Record,
        });
        used = end + after;
    }
    used
}

/// Where a record that was given up as too large ends.
pub fn oversize_end(bytes: &[u8]) -> Option<usize> {
    (0..bytes.len()).find(|&at| opens_a_record(&bytes[at..]))
}

fn padding(bytes: &[u8]) -> usize {
    let mut length = 0;
    loop {
        match &bytes[length..] {
            rest if rest.starts_with(UTF8_BOM) => length += UTF8_BOM.len(),
            // A leader whose record length is left blank.
            rest @ [b' ', b' ', b' ', b' ', b' ', b'a'..=b'z', ..] if opens_a_record(rest) => {
                return length;
            }
            [b' ' | b'\t' | b'\r' | b'\n' | 0 | 0x1A | RECORD_END, ..] => length += 1,
            _ => return length,
        }
    }
}

/// `None` when more bytes are needed to tell.
fn record_length(bytes: &[u8], stream: StreamState) -> Option<usize> {
    let stated = bytes
        .get(..5)
        .and_then(number)
        .filter(|&length| length > Leader::LENGTH);
    let ends_as_stated = stated.filter(|&length| bytes.get(length - 1) == Some(&RECORD_END));
    if let Some(length) =
        ends_as_stated.filter(|&length| memchr(RECORD_END, &bytes[..length - 1]).is_none())
    {
        return Some(length);
    }
    if !stream.has_ended() && bytes.len() < 3 * MAX_RECORD {
        return None;
    }
    let stated_is_true = ends_as_stated.is_some_and(|length| is_a_boundary(&bytes[length..]));
    for (index, &byte) in bytes.iter().enumerate().skip(1) {
        if byte == RECORD_END {
            // One inside a value is a stray byte, not the end.
            let closes_a_field = bytes[index - 1] == FIELD_END && !stated_is_true;
            if closes_a_field
                || ends_as_stated == Some(index + 1)
                || is_a_boundary(&bytes[index + 1..])
            {
                return Some(index + 1);
            }
        } else if byte.is_ascii_digit() && opens_a_record(&bytes[index..]) {
            // The record lost its end, or this was no record.
            return Some(index);
        }
    }
    stream.has_ended().then_some(bytes.len())
}

fn is_a_boundary(rest: &[u8]) -> bool {
    let near = &rest[..rest.len().min(256)];
    let skipped = padding(near);
    skipped == near.len() || opens_a_record(&rest[skipped..])
}

/// Whether `bytes` start with a leader and a directory.
pub fn opens_a_record(bytes: &[u8]) -> bool {
    let Some(start) = bytes.get(..Leader::LENGTH + ENTRY_BYTES) else {
        return false;
    };
    &start[10..12] == b"22"
        && start[5].is_ascii_alphabetic()
        && &start[20..22] == b"45"
        && number(&start[Leader::LENGTH + 3..]).is_some()
        && (number(&start[..5]).is_some() || &start[..5] == b"     ")
}

/// Whether a directory, however damaged its leader, stands anywhere in `bytes`.
pub fn holds_a_record(bytes: &[u8]) -> bool {
    let closes_a_directory =
        |end: usize| end >= Leader::LENGTH && number(&bytes[end - 9..end]).is_some();
    let has_no_field = bytes
        .get(Leader::LENGTH..)
        .is_some_and(|rest| rest.starts_with(&[FIELD_END, RECORD_END]));
    has_no_field || memchr_iter(FIELD_END, bytes).any(closes_a_directory)
}
