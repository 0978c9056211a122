//! Aleph's sequential format: `000000001 2001  L $$aTitle`, where the lines of a record share their number.

use super::charset::excerpt;
use super::leader::read_leader;
use super::text::{decode_lines, is_blank, line_at, trim_padding};
use super::{CharsetHint, Note, NoteKind, Parsed, Piece, StreamState};
use crate::i18n::msg;
use crate::record::{Field, Indicator, Subfield, Tag};

const NUMBER_LENGTH: usize = 9;
/// The number, the tag, the indicators and the letter of the script.
const HEAD_LENGTH: usize = "000000001 2001  L".len();

/// The record's number, if the line has the head of a field.
fn number_of(line: &[u8]) -> Option<&[u8]> {
    let head = line.get(..HEAD_LENGTH)?;
    let number = &head[..NUMBER_LENGTH];
    let is_field = number.iter().all(u8::is_ascii_digit)
        && head.is_ascii()
        && head[10..13].iter().all(u8::is_ascii_alphanumeric)
        && matches!(head[NUMBER_LENGTH..], [b' ', .., b' ', b'A'..=b'Z'])
        && line.get(HEAD_LENGTH).is_none_or(|&byte| byte == b' ');
    is_field.then_some(number)
}

pub fn opens_a_record(head: &[u8]) -> bool {
    line_at(head, 0, StreamState::Ended).is_some_and(|(line, _)| number_of(line).is_some())
}

/// Adds the records of `bytes` to `pieces`, and says how many bytes they take.
pub fn split(bytes: &[u8], stream: StreamState, pieces: &mut Vec<Piece>) -> usize {
    let mut start = 0;
    let mut used = 0;
    let mut current = None;
    let mut has_leader = false;
    while let Some((line, next)) = line_at(bytes, start, stream) {
        if let Some(number) = number_of(line) {
            // New records may all bear the same number.
            let is_leader = &line[10..13] == b"LDR";
            let starts_again = has_leader && (is_leader || &line[10..13] == b"FMT");
            if starts_again || current.is_some_and(|current| current != number) {
                pieces.push(Piece::record(used..start));
                used = start;
                has_leader = false;
            }
            current = Some(number);
            has_leader |= is_leader;
        }
        start = next;
    }
    if stream.has_ended() && !is_blank(&bytes[used..]) {
        pieces.push(Piece::record(used..bytes.len()));
    }
    used
}

/// Where a record that was given up as too large ends.
pub fn oversize_end(bytes: &[u8]) -> Option<usize> {
    memchr::memchr_iter(b'\n', bytes)
        .map(|at| at + 1)
        .find(|&at| {
            matches!(
                bytes.get(at + NUMBER_LENGTH..at + 13),
                Some(b" FMT" | b" LDR")
            )
        })
}

pub fn read(bytes: &[u8], hint: CharsetHint) -> Result<Parsed, Note> {
    let mut parsed = Parsed::default();
    let lines = decode_lines(bytes, hint, &mut parsed);
    let Parsed { record, notes, .. } = &mut parsed;
    let mut number = None;
    let mut has_leader = false;
    let mut lines: Vec<_> = lines
        .iter()
        .map(|line| line.trim_start_matches('\u{feff}').trim_end_matches('\t'))
        .filter(|line| !is_blank(line.as_bytes()))
        .collect();
    trim_padding(&mut lines, notes);
    for line in lines {
        if number_of(line.as_bytes()).is_none() {
            return Err(msg!("aleph-line-unreadable", text = excerpt(line)).into());
        }
        number = Some(&line[..NUMBER_LENGTH]);
        let tag = Tag::of(&line[10..13]);
        let content = line.get(HEAD_LENGTH + 1..).unwrap_or_default();
        if tag == Tag::LEADER {
            record.leader = read_leader(&content.replace('^', " "), notes);
            has_leader = true;
        } else {
            record
                .fields
                .push(read_field(tag, &line[13..15], content, notes));
        }
    }
    let number = number.ok_or(msg!("no-fields"))?;
    if record.id().is_none() {
        record
            .fields
            .insert(0, Field::control(Tag::of("001"), number));
    }
    if !has_leader {
        notes.push(Note::of_kind(
            NoteKind::LeaderMissing,
            msg!("leader-missing"),
        ));
    }
    Ok(parsed)
}

fn read_field(tag: Tag, indicators: &str, content: &str, notes: &mut Vec<Note>) -> Field {
    if !content.starts_with("$$") && (tag.is_control() || tag.number().is_none()) {
        return Field::control(tag, content.replace('^', " "));
    }
    let mut field = Field::new(tag, Indicator::pair(indicators), Vec::new());
    // In "5 $$$bbr.", the first sign is the price's.
    let mut parts: Vec<_> = content.rsplit("$$").collect();
    if let Some(loose) = parts.pop().filter(|loose| !loose.trim().is_empty()) {
        let message = msg!("text-without-subfield", text = excerpt(loose));
        notes.push(Note::on(tag, message));
        field.subfields.push(Subfield::new('a', loose));
    }
    for part in parts.into_iter().rev() {
        let mut letters = part.chars();
        match letters.next() {
            Some(code) if !code.is_control() => {
                let value = read_value(tag, letters.as_str());
                field.subfields.push(Subfield::new(code, value));
            }
            _ => {
                notes.push(Note::on(tag, msg!("delimiter-without-code")));
                if !letters.as_str().is_empty() {
                    field.subfields.push(Subfield::new('a', letters.as_str()));
                }
            }
        }
    }
    field
}

/// `^` is a blank in coded data, and `<<Le >>` does not file.
fn read_value(tag: Tag, text: &str) -> String {
    let mut value = if tag.is("1XX") {
        text.replace('^', " ")
    } else {
        text.to_owned()
    };
    if let Some((before, rest)) = value.split_once("<<")
        && let Some((article, after)) = rest.split_once(">>")
    {
        value = format!("{before}\u{98}{article}\u{9c}{after}");
    }
    value
}
