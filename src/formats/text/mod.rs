//! Tagged text: our own line format, and those of yaz, MARC::Record, MarcEdit, the Sudoc and catalogues' screens.

mod escapes;
mod field;
mod line;
mod marcedit;
mod margins;
mod mnemonics;
mod notation;
mod opac;
mod read;
mod screens;
mod split;
mod write;

use std::sync::LazyLock;

pub use escapes::escaped;
pub use line::{line_for_editing, read_field_line, read_leader_line, subfield_starts};
pub use marcedit::write_marcedit;
pub use margins::trim_padding;
pub use read::{decode_lines, read, read_record};
use regex::bytes::Regex;
pub use split::split;
pub use write::{write, write_field};

use super::StreamState;
use super::sniff::UTF8_BOM;
use crate::data::Version1;
use crate::i18n::Message;
use crate::record::Tag;

pub const HEADER: &str = "%pave-text 1\n\n";
const HEADER_MARK: &str = "%pave-text ";
/// Opens each line of a record nested in the field above.
pub const NESTED: &str = "> ";
pub const NESTED_LEADER: &str = "> LDR ";
/// The delimiter that some catalogues' screens show.
const DOUBLE_DAGGER: char = '‡';
const NO_BREAK_SPACE: char = '\u{a0}';

static FIELD_LINE: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(r#"(?mR-u)^[ \t>"\x0c]*(?:=?(?:LDR|LEADER)[ \t]+\S|=?\d{3}[ \t]{1,2}[ -~]{0,3}[ \t]?"?(?:\$|_|\xE2\x80\xA1|\xC7\x82)[0-9a-zA-Z]|\d{3} [ 0-9#_]{2} .*(?:\||\xE2\x80\xA1|\xC7\x82)[a-z])"#)
        .ok()
});

/// The coded fields, where the manuals print a blank as `#`.
fn has_coded_blanks(tag: Tag) -> bool {
    tag.is("1XX")
}

/// Where the Sudoc writes `@` before the first word that files.
fn takes_filing_mark(tag: Tag, code: char) -> bool {
    match tag.number() {
        Some(200 | 225) => matches!(code, 'a' | 'c' | 'd' | 'i'),
        Some(400..=499) => matches!(code, 't' | 'l' | 's'),
        Some(500..=599 | 601 | 605 | 710..=713) => matches!(code, 'a' | 't'),
        Some(604) => code == 't',
        _ => false,
    }
}

fn without_bom(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix(UTF8_BOM).unwrap_or(bytes)
}

/// Whether one of the first lines is a leader or a field with subfields.
pub fn looks_tagged(head: &[u8]) -> bool {
    let head = &head[..head.len().min(4096)];
    let is_binary = memchr::memchr_iter(0, head).count() > 8;
    let lines = String::from_utf8_lossy(head).replace(NO_BREAK_SPACE, " ");
    is_ours(head)
        || (!is_binary
            && FIELD_LINE
                .as_ref()
                .is_some_and(|line| line.is_match(lines.as_bytes())))
}

pub fn is_ours(head: &[u8]) -> bool {
    without_bom(head).starts_with(HEADER_MARK.as_bytes())
}

pub fn check_version(head: &[u8]) -> Result<(), Message> {
    let Some(rest) = without_bom(head).strip_prefix(HEADER_MARK.as_bytes()) else {
        return Ok(());
    };
    let digits: String = rest
        .iter()
        .take_while(|byte| byte.is_ascii_digit())
        .map(|&byte| char::from(byte))
        .collect();
    Version1::try_from(digits.parse::<u32>().unwrap_or(0)).map(drop)
}

/// The text of a leader's line, in any of the notations.
fn leader_of(line: &[u8]) -> Option<&[u8]> {
    const LABELS: [&str; 6] = ["LDR ", "LDR\t", "=LDR  ", "=LDR ", "LEADER ", "=000  "];
    let labelled = LABELS
        .into_iter()
        .find_map(|label| line.strip_prefix(label.as_bytes()));
    let has_length = |length: &[u8]| length.iter().all(u8::is_ascii_digit) || length == b"     ";
    let is_bare =
        (20..=26).contains(&line.len()) && &line[10..12] == b"22" && has_length(&line[..5]);
    labelled.or(is_bare.then_some(line))
}

/// The line that starts at `start` and where the next one does, unless more bytes are needed to tell.
pub fn line_at(bytes: &[u8], start: usize, stream: StreamState) -> Option<(&[u8], usize)> {
    let rest = bytes.get(start..).filter(|rest| !rest.is_empty())?;
    let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
    // Windows programs that convert line ends twice write two carriage returns.
    let long_break = ["\r\r\n", "\r\n"]
        .into_iter()
        .find(|ending| rest[length..].starts_with(ending.as_bytes()));
    let next = rest.len().min(length + long_break.map_or(1, str::len));
    (stream.has_ended() || length + 3 <= rest.len())
        .then_some((without_bom(&rest[..length]), start + next))
}

/// DOS ends a file with 0x1A.
pub fn is_blank(line: &[u8]) -> bool {
    line.iter()
        .all(|&byte| byte.is_ascii_whitespace() || byte == 0x1A)
}

/// Where a record that was given up as too large ends.
pub fn oversize_end(bytes: &[u8]) -> Option<usize> {
    // The first line is the end of one that was cut.
    let mut start = line_at(bytes, 0, StreamState::MoreToCome)?.1;
    loop {
        let (line, next) = line_at(bytes, start, StreamState::MoreToCome)?;
        if is_blank(line) || leader_of(line).is_some() {
            return Some(start);
        }
        start = next;
    }
}
