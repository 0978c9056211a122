//! Recovers the fields of a damaged record by their terminators, keeping all of their text.

use std::ops::Range;

use memchr::memchr_iter;

use super::{DELIMITER, ENTRY_BYTES, FIELD_END, RECORD_END, RawField, number};
use crate::formats::Note;
use crate::formats::leader::{read_leader, with_lengths};
use crate::i18n::msg;
use crate::record::{Leader, Tag};

struct DirectoryEntry {
    tag: Tag,
    length: Option<usize>,
    start: Option<usize>,
}

pub fn recover<'a>(
    bytes: &'a [u8],
    notes: &mut Vec<Note>,
) -> Result<(Leader, Vec<RawField<'a>>), Note> {
    let (directory, data_start) = if let Some(found) = unterminated_directory(bytes) {
        notes.push(msg!("directory-terminator-lost").into());
        found
    } else {
        let directory = find_directory(bytes).ok_or(msg!("no-directory"))?;
        let data_start = directory.end + 1;
        (directory, data_start)
    };
    let found = read_leader(&String::from_utf8_lossy(&bytes[..directory.start]), notes);
    let leader = with_lengths(found, bytes.len().min(super::MAX_RECORD), directory.end + 1);
    if found != leader {
        notes.push(
            msg!(
                "leader-rebuilt",
                found = found.as_str(),
                leader = leader.as_str()
            )
            .into(),
        );
    }
    let entries = read_entries(&bytes[directory.clone()], notes);
    let data = &bytes[data_start..];
    let data = data.strip_suffix(&[RECORD_END]).unwrap_or_else(|| {
        notes.push(msg!("record-cut").into());
        // A line break may stand where the terminator should.
        Some(data.trim_ascii_end())
            .filter(|trimmed| trimmed.ends_with(&[FIELD_END]))
            .unwrap_or(data)
    });
    if let Some(stated) = bytes
        .get(..5)
        .filter(|stated| number(stated) != Some(bytes.len()))
    {
        notes.push(
            msg!(
                "length-wrong",
                stated = String::from_utf8_lossy(stated).as_ref(),
                found = bytes.len()
            )
            .into(),
        );
    }
    let fields = assign(&entries, data, notes);
    if fields.is_empty() {
        return Err(msg!("no-fields").into());
    }
    let agrees =
        |(entry, field): (&DirectoryEntry, &RawField)| entry.length == Some(field.1.len() + 1);
    if notes.is_empty()
        || (entries.len() == fields.len() && !entries.iter().zip(&fields).all(agrees))
    {
        notes.push(msg!("directory-wrong").into());
    }
    Ok((leader, fields))
}

/// A directory whose terminator was overwritten or dropped, and where the fields start. The base address is believed
/// if whole entries lead up to it, and the field that is stored first ends where its entry says.
fn unterminated_directory(bytes: &[u8]) -> Option<(Range<usize>, usize)> {
    let base = number(bytes.get(12..17)?)?;
    let end = base.checked_sub(1)?;
    let (entries, remainder) = bytes.get(Leader::LENGTH..end)?.as_chunks::<ENTRY_BYTES>();
    if !remainder.is_empty() || entries.iter().any(|entry| number(&entry[3..]).is_none()) {
        return None;
    }
    let first = entries.iter().find(|entry| entry.ends_with(b"00000"))?;
    let first_end = memchr::memchr(FIELD_END, bytes)?;
    let data_start = (first_end + 1).checked_sub(number(&first[3..7])?)?;
    (first_end > end && (end..=base).contains(&data_start))
        .then_some((Leader::LENGTH..end, data_start))
}

/// The directory is found from its terminator backwards, since the leader may be short or long.
fn find_directory(bytes: &[u8]) -> Option<Range<usize>> {
    let is_entry = |entry: &[u8]| {
        entry[3..]
            .iter()
            .filter(|byte| byte.is_ascii_digit())
            .count()
            >= 7
    };
    memchr_iter(FIELD_END, bytes).take(3).find_map(|end| {
        let whole = bytes
            .get(Leader::LENGTH..end)
            .filter(|directory| directory.len() % ENTRY_BYTES == 0);
        if whole.is_some_and(|directory| directory.chunks_exact(ENTRY_BYTES).any(is_entry)) {
            return Some(Leader::LENGTH..end);
        }
        let entries = bytes[..end]
            .rchunks_exact(ENTRY_BYTES)
            .take_while(|entry| is_entry(entry))
            .count();
        let mut start = end - entries * ENTRY_BYTES;
        // The end of a short leader, "2200061 450 ", has figures enough to pass for an entry.
        if start < ENTRY_BYTES + 5
            && entries > 1
            && bytes[start + 8..][..4].windows(2).any(|pair| pair == b"45")
        {
            start += ENTRY_BYTES;
        }
        // More than a leader before it would be text that we drop.
        (start < end && start <= Leader::LENGTH + ENTRY_BYTES).then_some(start..end)
    })
}

fn read_entries(directory: &[u8], notes: &mut Vec<Note>) -> Vec<DirectoryEntry> {
    let read = |entry: &[u8]| {
        let tag = Tag::from_bytes(&entry[..3]).unwrap_or_else(|| {
            notes.push(Note::on(
                Tag::UNKNOWN,
                msg!(
                    "tag-unreadable",
                    found = entry[..3].escape_ascii().to_string()
                ),
            ));
            Tag::UNKNOWN
        });
        DirectoryEntry {
            tag,
            length: number(&entry[3..7]),
            start: number(&entry[7..]),
        }
    };
    directory.chunks_exact(ENTRY_BYTES).map(read).collect()
}

/// Gives each entry its part of `data`, in the directory's order.
fn assign<'a>(
    entries: &[DirectoryEntry],
    data: &'a [u8],
    notes: &mut Vec<Note>,
) -> Vec<RawField<'a>> {
    let mut stored: Vec<usize> = (0..entries.len()).collect();
    if is_stored_out_of_order(entries) {
        stored.sort_by_key(|&index| entries[index].start);
    }
    let mut parts = parts_between_terminators(data);
    if parts.len() != entries.len() {
        let ordered: Vec<_> = stored.iter().map(|&index| &entries[index]).collect();
        parts = parts_by_length(&ordered, data).unwrap_or_else(|| realign(parts, &ordered, data));
    }
    let mut fields = vec![None; entries.len()];
    let mut parts = parts.into_iter().map(|part| &data[part]);
    for (&index, part) in stored.iter().zip(parts.by_ref()) {
        fields[index] = Some((entries[index].tag, part));
    }
    let without_text = entries
        .iter()
        .zip(&fields)
        .filter(|(_, field)| field.is_none());
    let lost: Vec<_> = without_text.map(|(entry, _)| entry.tag.as_str()).collect();
    if !lost.is_empty() {
        notes.push(msg!("fields-lost", tags = lost.join(", ")).into());
    }
    let mut fields: Vec<_> = fields.into_iter().flatten().collect();
    let listed = fields.len();
    fields.extend(
        parts
            .filter(|part| !part.trim_ascii().is_empty())
            .map(|part| (Tag::UNKNOWN, part)),
    );
    if fields.len() > listed {
        notes.push(Note::on(Tag::UNKNOWN, msg!("field-unlisted")));
    }
    fields
}

/// The starting positions are believed only if, once sorted, each follows from the length before it.
fn is_stored_out_of_order(entries: &[DirectoryEntry]) -> bool {
    let extents: Option<Vec<_>> = entries
        .iter()
        .map(|entry| entry.start.zip(entry.length))
        .collect();
    let Some(mut extents) = extents else {
        return false;
    };
    extents.sort_unstable();
    extents
        .windows(2)
        .all(|pair| pair[0].0 + pair[0].1 == pair[1].0)
}

fn parts_between_terminators(data: &[u8]) -> Vec<Range<usize>> {
    let mut start = 0;
    let mut parts: Vec<_> = memchr_iter(FIELD_END, data)
        .map(|end| std::mem::replace(&mut start, end + 1)..end)
        .collect();
    if start < data.len() {
        parts.push(start..data.len());
    }
    parts
}

/// When terminators were overwritten but the lengths still add up.
fn parts_by_length(entries: &[&DirectoryEntry], data: &[u8]) -> Option<Vec<Range<usize>>> {
    let mut end = 0;
    let mut next = |entry: &&DirectoryEntry| {
        let start = end;
        end += entry.length.filter(|&length| length > 0)?;
        Some(start..end - usize::from(*data.get(end - 1)? == FIELD_END))
    };
    let parts = entries.iter().map(&mut next).collect::<Option<Vec<_>>>()?;
    (end == data.len()).then_some(parts)
}

/// When terminators were added or lost: joins a part that cannot open a field to the one before,
/// and cuts one where its entry's length shows the start of the next field.
fn realign(
    parts: Vec<Range<usize>>,
    entries: &[&DirectoryEntry],
    data: &[u8],
) -> Vec<Range<usize>> {
    let opens_a_field = |start: usize| data.get(start + 2) == Some(&DELIMITER);
    // The terminator was either dropped or overwritten.
    let hidden_end = |part: &Range<usize>, entry: &DirectoryEntry| {
        let end = part.start + entry.length.filter(|&length| length > 1)?;
        [end - 1, end]
            .into_iter()
            .find(|&cut| cut + 2 < part.end && opens_a_field(cut))
    };
    let mut surplus = parts.len() as isize - entries.len() as isize;
    let mut aligned: Vec<Range<usize>> = Vec::new();
    for mut part in parts {
        let expects_control = entries
            .get(aligned.len())
            .is_some_and(|entry| entry.tag.is_control());
        let is_a_fragment = surplus > 0 && !expects_control && !opens_a_field(part.start);
        if is_a_fragment && let Some(last) = aligned.last_mut() {
            last.end = part.end;
            surplus -= 1;
            continue;
        }
        while surplus < 0
            && let Some(cut) = entries
                .get(aligned.len())
                .and_then(|entry| hidden_end(&part, entry))
        {
            aligned.push(part.start..cut);
            part.start = cut;
            surplus += 1;
        }
        aligned.push(part);
    }
    aligned
}
