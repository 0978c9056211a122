//! One line of our notation as a cataloguer edits it. Unlike the file reader, this one guesses nothing.

use super::escapes::unescape;
use super::field::{read_field, split_tag};
use super::notation::Notation;
use super::write::write_field;
use crate::i18n::{Message, msg};
use crate::record::{Field, Indicator, Leader};

const LEADER: &str = "LDR ";

/// `None` unless the line is labelled as a leader.
pub fn read_leader_line(line: &str) -> Option<Result<Leader, Message>> {
    let text = unescape(line.strip_prefix(LEADER)?, &['#', '\\']);
    let length = text.chars().count();
    Some(Leader::from_bytes(text.as_bytes()).ok_or_else(|| {
        if length == Leader::LENGTH {
            msg!("line-leader-letters")
        } else {
            msg!("line-leader-length", count = length)
        }
    }))
}

pub fn read_field_line(line: &str) -> Result<Field, Message> {
    let Some((tag, body)) = split_tag(line, Notation::Dollar) else {
        return Err(msg!("line-no-tag"));
    };
    let is_control = tag.is_control() || body.starts_with("{U+");
    if !is_control && !body.contains('$') {
        return Err(match tag.number() {
            Some(_) => msg!("line-no-subfield"),
            None => msg!("line-no-tag"),
        });
    }
    let mut notes = Vec::new();
    let field = if is_spaced(body) {
        read_field(&without_spacing(line), Notation::Dollar, &mut notes)
    } else {
        read_field(line, Notation::Dollar, &mut notes)
    };
    match field {
        Some(field) if notes.is_empty() => Ok(field),
        Some(_) => Err(msg!("line-text-before-subfield")),
        None => Err(msg!("line-no-tag")),
    }
}

/// The byte of each `$` that opens a subfield. Any other is followed by a space, a `$` or nothing.
pub fn subfield_starts(line: &str) -> Vec<usize> {
    let first = line.find('$');
    let opens = |&at: &usize| {
        Some(at) == first || line[at + 1..].starts_with(|code| code != ' ' && code != '$')
    };
    line.match_indices('$')
        .map(|(at, _)| at)
        .filter(opens)
        .collect()
}

/// `$a Title $f Author`: every code has a space on each side, which belongs to no value.
fn is_spaced(body: &str) -> bool {
    let starts = subfield_starts(body);
    let has_space_after = |at: usize| body[at..].chars().nth(2) == Some(' ');
    let stands_apart = |&at: &usize| {
        body[..at].ends_with(' ') && (has_space_after(at) || body[at..].chars().count() == 2)
    };
    starts.first().is_some_and(|&first| has_space_after(first))
        && starts[1..].iter().all(stands_apart)
}

fn without_spacing(line: &str) -> String {
    let starts = subfield_starts(line);
    let mut tight = line[..starts[0]].to_owned();
    for (rank, &start) in starts.iter().enumerate() {
        let end = starts.get(rank + 1).map_or(line.len(), |next| next - 1);
        let mut letters = line[start..end].chars();
        tight.extend(letters.by_ref().take(2));
        tight += letters.as_str().strip_prefix(' ').unwrap_or_default();
    }
    tight
}

/// With `@` after a leading article, where that reads back as the same field.
pub fn line_for_editing(field: &Field) -> String {
    // A tag alone is a line that is yet to be typed, so a value with no code spells that out.
    if field.data() == Some("")
        && !field.tag.is_control()
        && field.indicators == [Indicator::BLANK; 2]
    {
        return write_field(field) + "## ${U+0000}";
    }
    let exact = write_field(field);
    if !exact.contains("{U+0098}") {
        return exact;
    }
    let readable = exact.replace("{U+0098}", "").replace("{U+009C}", "@");
    match read_field_line(&readable) {
        Ok(read) if read.subfields == field.subfields => readable,
        _ => exact,
    }
}
