//! Reads one record's lines, in whichever notation they are.

use std::borrow::Cow;

use super::escapes::unescape;
use super::field::{continue_field, read_field};
use super::notation::Notation;
use super::{NESTED, NESTED_LEADER, leader_of, margins, mnemonics, screens};
use crate::formats::charset::{RecordCharset, excerpt};
use crate::formats::leader::read_leader;
use crate::formats::xml::MAX_DEPTH;
use crate::formats::{CharsetHint, Note, NoteKind, Parsed};
use crate::i18n::{Message, msg};
use crate::record::{Field, Record, Tag};

pub fn read(bytes: &[u8], hint: CharsetHint) -> Result<Parsed, Note> {
    let mut parsed = Parsed::default();
    let decoded = decode_lines(bytes, hint, &mut parsed);
    let notes = &mut parsed.notes;
    let cleaned = margins::cleaned(&decoded, notes);
    let mut lines: Vec<&str> = cleaned.iter().map(AsRef::as_ref).collect();
    let identifier = lines
        .first()
        .and_then(|line| screens::winibw_identifier(line));
    if identifier.is_some() {
        lines.remove(0);
    }
    if lines
        .first()
        .is_some_and(|line| screens::is_winibw_status(line))
    {
        lines.remove(0);
    }
    let is_from_a_screen = lines
        .iter()
        .all(|line| leader_of(line.as_bytes()).is_none());
    let mut record = read_lines(lines, 0, notes)?;
    if is_from_a_screen {
        screens::mend(&mut record, notes);
    }
    if record.id().is_none() {
        record.fields.splice(0..0, identifier);
    }
    parsed.record = record;
    Ok(parsed)
}

/// The lines of a record. Their character set and its faults are noted in `parsed`.
pub fn decode_lines<'a>(
    bytes: &'a [u8],
    hint: CharsetHint,
    parsed: &mut Parsed,
) -> Vec<Cow<'a, str>> {
    let is_break = |byte: u8| matches!(byte, b'\n' | b'\r');
    let charset = RecordCharset::of(bytes, hint, is_break);
    parsed.charset = charset.charset;
    parsed.doubtful = charset.is_doubtful();
    parsed.notes.extend(charset.remark());
    let decode = |line| charset.decode(line, b'\n', |message| parsed.notes.push(message.into()));
    bytes.split(|&byte| is_break(byte)).map(decode).collect()
}

/// One record that we wrote ourselves, or a template's lines.
pub fn read_record(text: &str) -> Result<Record, Message> {
    read_lines(text.lines().collect(), 0, &mut Vec::new())
}

fn read_lines(lines: Vec<&str>, depth: usize, notes: &mut Vec<Note>) -> Result<Record, Message> {
    if depth > MAX_DEPTH {
        return Err(msg!("xml-too-deep", limit = MAX_DEPTH));
    }
    let mut lines: Vec<_> = lines
        .into_iter()
        .filter(|line| !line.trim().is_empty())
        .collect();
    let notation = Notation::of(&lines);
    let resolved: Vec<String>;
    if notation == Notation::MarcEdit {
        resolved = lines
            .iter()
            .map(|line| mnemonics::resolve(line, notes))
            .collect();
        lines = resolved.iter().map(String::as_str).collect();
    }
    let mut record = Record::default();
    let mut has_leader = false;
    let mut loose = Vec::new();
    let mut lines = lines.into_iter().peekable();
    while let Some(line) = lines.next() {
        if line.starts_with(NESTED_LEADER)
            && let Some(field) = record.fields.last_mut()
        {
            let next = || {
                lines.next_if(|line| line.starts_with(NESTED) && !line.starts_with(NESTED_LEADER))
            };
            let nested = std::iter::once(line)
                .chain(std::iter::from_fn(next))
                .map(|line| &line[NESTED.len()..]);
            field
                .embedded
                .push(read_lines(nested.collect(), depth + 1, notes)?);
        } else if !has_leader && let Some(leader) = leader_of(line.as_bytes()) {
            // Only yaz leaves the leader without a label, and it writes it as it is.
            let blanks: &[char] = if leader.len() == line.len() {
                &[]
            } else {
                &['#', '\\']
            };
            record.leader = read_leader(&unescape(&String::from_utf8_lossy(leader), blanks), notes);
            has_leader = true;
        } else if !has_leader && screens::is_bnf_leader(line.as_bytes()) {
            record.leader = read_leader(line["000".len()..].trim_start(), notes);
            has_leader = true;
        } else if let Some(attribute) = new_attribute(line, &record) {
            record.attributes.push(attribute);
        } else if let Some(field) = read_field(line, notation, notes) {
            record.fields.push(field);
        } else if let Some(field) = record.fields.last_mut() {
            continue_field(field, line, notation, notes);
        } else {
            loose.push(line.trim());
        }
    }
    if record.fields.is_empty() && (!has_leader || !loose.is_empty()) {
        return Err(msg!("text-no-fields", text = excerpt(&loose.join(" "))));
    }
    if !loose.is_empty() {
        notes.push(Note::on(Tag::UNKNOWN, msg!("field-unlisted")));
        record.fields.push(Field::of(
            Tag::UNKNOWN.as_str(),
            "##",
            [('a', loose.join(" "))],
        ));
    }
    if !has_leader {
        notes.push(Note::of_kind(
            NoteKind::LeaderMissing,
            msg!("leader-missing"),
        ));
    }
    Ok(record)
}

/// `@id ark:/12148/cb1`
fn new_attribute(line: &str, record: &Record) -> Option<(String, String)> {
    let (name, value) = line.strip_prefix('@')?.split_once(' ')?;
    let is_new = record.attributes.iter().all(|(other, _)| other != name);
    (is_new && matches!(name, "format" | "type" | "id"))
        .then(|| (name.to_owned(), unescape(value, &[])))
}
