//! Reads one record. `marc` reads those that are found sound; the others go to `recover`.

use super::field::FieldReader;
use super::{ENTRY_BYTES, FIELD_END, RECORD_END, RawField, is_delimiter, number, recover};
use crate::formats::charset::{RecordCharset, has_references};
use crate::formats::{Charset, CharsetHint, Note, Parsed};
use crate::i18n::msg;
use crate::record::{Field, Leader, Record, Tag};

/// In MARC-8, switches to another script.
const ESCAPE: u8 = 0x1B;

pub fn read(bytes: &[u8], hint: CharsetHint) -> Result<Parsed, Note> {
    if let Some(unwrapped) = unwrapped(bytes) {
        let mut parsed = read(&unwrapped, hint)?;
        parsed.notes.push(msg!("line-breaks-removed").into());
        return Ok(Parsed {
            repaired: true,
            ..parsed
        });
    }
    let mut fields = field_reader(bytes, hint);
    let mut record = Record::default();
    record.fields.reserve(directory(bytes).len() / ENTRY_BYTES);
    let mut notes = Vec::new();
    record.leader = each_field(bytes, &mut notes, |raw| {
        record.fields.push(fields.read(raw));
    })?;
    let repaired = fields.repaired || !notes.is_empty();
    notes.append(&mut fields.notes);
    notes.extend(fields.charset.remark());
    if declares_marc8(bytes) && bytes.contains(&ESCAPE) {
        notes.push(msg!("charset-marc8-escape").into());
    }
    Ok(Parsed {
        record,
        charset: fields.charset.charset,
        doubtful: fields.charset.is_doubtful(),
        repaired,
        notes,
    })
}

/// The record without its line breaks, if they are all that is wrong with it: some programs wrap at 80 columns.
fn unwrapped(bytes: &[u8]) -> Option<Vec<u8>> {
    number(bytes.get(..5)?).filter(|&stated| stated < bytes.len())?;
    let joined: Vec<_> = bytes
        .iter()
        .copied()
        .filter(|byte| !matches!(byte, b'\r' | b'\n'))
        .collect();
    vet(&joined).map(|_| joined)
}

fn field_reader(bytes: &[u8], mut hint: CharsetHint) -> FieldReader<'_> {
    if declares_marc8(bytes) {
        hint.file.clues.declared = Some(Charset::Marc8);
        if has_references(bytes) && bytes.is_ascii() {
            hint.forced = hint.forced.or(Some(Charset::Marc8));
        }
    }
    let fields = &bytes[memchr::memchr(FIELD_END, bytes).unwrap_or(0)..];
    FieldReader::new(RecordCharset::of(fields, hint, is_delimiter))
}

/// The directory, as far as the leader can be believed.
fn directory(bytes: &[u8]) -> &[u8] {
    let base = bytes.get(12..17).and_then(number).unwrap_or(0);
    bytes.get(Leader::LENGTH..base).unwrap_or_default()
}

/// Whether this is a MARC 21 record whose leader/09 is blank.
fn declares_marc8(bytes: &[u8]) -> bool {
    let has = |tag: &[u8]| {
        directory(bytes)
            .chunks_exact(ENTRY_BYTES)
            .any(|entry| entry.starts_with(tag))
    };
    bytes.get(20..Leader::LENGTH) == Some(b"4500")
        && bytes[9] == b' '
        && has(b"008")
        && !has(b"200")
}

/// The sound fields of a record with their bytes, so that those left unedited can be written back as they were.
/// `charset` is the one that they will be written in.
pub fn stored_fields(bytes: &[u8], hint: CharsetHint, charset: Charset) -> Vec<(Field, Vec<u8>)> {
    let mut reader = field_reader(bytes, hint);
    // UTF-8 has one way to write a text, so writing such a field anew gives its bytes.
    if charset.is_utf8() && reader.charset.is_sound_utf8() {
        return Vec::new();
    }
    let mut stored = Vec::new();
    let read = each_field(bytes, &mut Vec::new(), |raw| {
        reader.repaired = false;
        let field = reader.read(raw);
        if !reader.repaired {
            stored.push((field, raw.1.to_vec()));
        }
    });
    read.map_or_else(|_| Vec::new(), |_| stored)
}

fn each_field(
    bytes: &[u8],
    notes: &mut Vec<Note>,
    mut visit: impl FnMut(RawField),
) -> Result<Leader, Note> {
    if let Some(leader) = vet(bytes)
        && let Ok(record) = marc::Record::parse(bytes)
    {
        for field in record.fields() {
            visit((
                Tag::from_bytes(&field.get_tag().0).unwrap_or(Tag::UNKNOWN),
                field.get_data::<[u8]>(),
            ));
        }
        return Ok(leader);
    }
    let (leader, fields) = recover::recover(bytes, notes)?;
    for field in fields {
        visit(field);
    }
    Ok(leader)
}

/// The leader, if every length is true and the directory accounts for every byte once.
fn vet(bytes: &[u8]) -> Option<Leader> {
    let leader = Leader::from_bytes(bytes.get(..Leader::LENGTH)?)?;
    let entries = directory(bytes).strip_suffix(&[FIELD_END])?;
    let data = bytes[Leader::LENGTH + entries.len() + 1..].strip_suffix(&[RECORD_END])?;
    let is_framed = number(&bytes[..5]) == Some(bytes.len())
        && &bytes[10..12] == b"22"
        && &bytes[20..22] == b"45";
    let (entries, remainder) = entries.as_chunks::<ENTRY_BYTES>();
    if !is_framed || !remainder.is_empty() {
        return None;
    }
    let extent = |entry: &[u8; ENTRY_BYTES]| {
        Tag::from_bytes(&entry[..3])?;
        let length = number(&entry[3..7])?;
        let start = number(&entry[7..])?;
        (length > 0 && data.get(start + length - 1) == Some(&FIELD_END))
            .then_some((start, start + length))
    };
    let follows =
        |end: usize, (start, next_end): (usize, usize)| (start == end).then_some(next_end);
    let end = entries
        .iter()
        .try_fold(0, |end, entry| follows(end, extent(entry)?))
        .or_else(|| {
            // The fields may be stored in another order than the directory's.
            let mut extents: Vec<_> = entries.iter().map(extent).collect::<Option<_>>()?;
            extents.sort_unstable();
            extents.into_iter().try_fold(0, follows)
        })?;
    (end == data.len()).then_some(leader)
}
