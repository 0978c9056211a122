//! Tags and subfield codes in XML and JSON, where they may be of any length.

use compact_str::{CompactString, format_compact};

use super::Note;
use super::charset::excerpt;
use crate::i18n::msg;
use crate::record::{Subfield, Tag};

/// Stands for a code of several characters. No format defines it, so the value is taken for nothing else.
const LONG_CODE: char = '?';

/// A spreadsheet or a script may have made `010` into `10`.
pub fn read_tag(found: &str, notes: &mut Vec<Note>) -> Tag {
    if let Some(tag) = Tag::parse(found) {
        return tag;
    }
    let tag = found
        .trim()
        .parse::<u16>()
        .ok()
        .and_then(|number| Tag::parse(&format!("{number:03}")))
        .unwrap_or(Tag::UNKNOWN);
    notes.push(Note::on(
        tag,
        msg!("tag-unreadable", found = excerpt(found)),
    ));
    tag
}

/// A long code, such as the Sudoc's `classified-a`, is kept at the head of its value.
pub fn read_subfield(
    tag: Tag,
    found: &str,
    value: CompactString,
    notes: &mut Vec<Note>,
) -> Subfield {
    let mut letters = found.chars();
    if let (Some(code), None) = (letters.next(), letters.next())
        && !code.is_control()
    {
        return Subfield { code, value };
    }
    let name = found.trim_matches(|letter: char| {
        letter.is_whitespace() || letter.is_control() || letter == '$'
    });
    if name.chars().count() > 1 {
        let message = msg!("code-too-long", found = excerpt(found), code = LONG_CODE);
        notes.push(Note::on(tag, message));
        return Subfield::new(LONG_CODE, format_compact!("[{name}] {value}"));
    }
    let code = name.chars().next().unwrap_or('a');
    let message = msg!("code-unreadable", found = excerpt(found), code = code);
    notes.push(Note::on(tag, message));
    Subfield { code, value }
}

/// The marks of direction and of no width that a copy from a screen leaves round tags and indicators.
pub fn is_invisible(letter: char) -> bool {
    matches!(
        letter,
        '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2066}'..='\u{2069}' | '\u{feff}'
    )
}
