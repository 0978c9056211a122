//! What e-mail, word processors and spreadsheets put round a record's lines.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::Regex;

use super::{HEADER_MARK, NO_BREAK_SPACE, is_blank, leader_of};
use crate::formats::Note;
use crate::formats::charset::excerpt;
use crate::formats::names::is_invisible;
use crate::i18n::msg;

/// A line that is a field beyond doubt, unlike the rest of a wrapped one that starts with a number.
static SURE_FIELD: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(r"^(?:=?00\d\s|=?\d{3}\s{1,2}[ -~]{0,2}\s?[$‡ǂ|][0-9a-zA-Z])").ok()
});

/// The line without its indent and the `>` of an e-mail's quotation.
pub fn without_margin(mut line: &[u8]) -> &[u8] {
    while let [b' ' | b'\t' | b'\x0c' | b'>', rest @ ..] | [0xC2, 0xA0, rest @ ..] = line {
        line = rest;
    }
    line
}

pub fn quote_depth(line: &[u8]) -> usize {
    let margin = &line[..line.len() - without_margin(line).len()];
    memchr::memchr_iter(b'>', margin).count()
}

/// A row of dashes or the like.
pub fn is_rule(line: &[u8]) -> bool {
    if line.first().is_none_or(u8::is_ascii_alphanumeric) {
        return false;
    }
    let text = String::from_utf8_lossy(line.trim_ascii());
    text.chars().count() >= 3 && text.chars().all(|sign| "-=_*~–—─ ".contains(sign))
}

/// As in MarcEdit. A wrapped line of coded data may start with `#` too, but has no word after it.
pub fn is_comment(line: &[u8]) -> bool {
    match line {
        [b'#', b'#', ..] => line.contains(&b' ') && !line.contains(&b'$'),
        _ => line.starts_with(b"#"),
    }
}

/// The lines of one record as they were before they travelled.
pub fn cleaned<'a>(lines: &'a [Cow<str>], notes: &mut Vec<Note>) -> Vec<Cow<'a, str>> {
    let mut kept = Vec::new();
    for line in lines {
        let line = line.trim_start_matches(['\u{feff}', '\x0c']);
        let text = without_margin(line.as_bytes());
        if is_comment(line.as_bytes()) {
            notes.push(msg!("text-comment-skipped", text = excerpt(line)).into());
        } else if !is_blank(text) && !is_rule(text) && !line.starts_with(HEADER_MARK) {
            kept.push(line.trim_end_matches(['\t', '\x0c', '\x1a']));
        }
    }
    trim_padding(&mut kept, notes);
    let margin = common_margin(&kept);
    kept.into_iter()
        .map(|line| unquoted(without_indent(&line[margin..])))
        .map(|line| with_plain_gaps(without_marks(line, notes)))
        .collect()
}

/// Drops the spaces that end every one of the lines. Those that only some have are part of their values.
pub fn trim_padding(lines: &mut [&str], notes: &mut Vec<Note>) {
    let padding = |line: &&str| line.len() - line.trim_end_matches(' ').len();
    let shared = lines.iter().map(padding).min().unwrap_or(0);
    if shared == 0 || lines.len() < 3 {
        return;
    }
    for line in lines {
        // Coded data has blanks of its own, and may end with some.
        let is_coded = line
            .trim()
            .get("=001  ".len()..)
            .is_some_and(|value| value.contains("   "));
        *line = if is_coded {
            &line[..line.len() - shared]
        } else {
            line.trim_end_matches(' ')
        };
    }
    notes.push(msg!("text-padding-dropped").into());
}

/// The length of the margin that all the lines share.
fn common_margin(lines: &[&str]) -> usize {
    let Some(first) = lines.first() else {
        return 0;
    };
    let mut margin = &first[..first.len() - without_margin(first.as_bytes()).len()];
    for line in lines {
        while !line.starts_with(margin) {
            margin = &margin[..margin.floor_char_boundary(margin.len() - 1)];
        }
    }
    margin.len()
}

fn opens_a_field(line: &str) -> bool {
    leader_of(line.as_bytes()).is_some()
        || SURE_FIELD
            .as_ref()
            .is_some_and(|field| field.is_match(line))
}

fn without_indent(line: &str) -> &str {
    let text = line.trim_start();
    if text.len() < line.len() && opens_a_field(text) {
        text
    } else {
        line
    }
}

/// A spreadsheet quotes a cell that holds a comma, a semicolon or a quotation mark, and doubles the latter.
fn unquoted(line: &str) -> Cow<'_, str> {
    fn content(cell: &str) -> Option<&str> {
        cell.strip_prefix('"')?.strip_suffix('"')
    }
    if !line.starts_with('"') && !line.contains("\t\"") {
        return line.into();
    }
    let cells: Vec<_> = line
        .split('\t')
        .map(|cell| content(cell).map_or(cell.to_owned(), |text| text.replace("\"\"", "\"")))
        .collect();
    let joined = cells.join("\t");
    if opens_a_field(&joined) {
        joined.into()
    } else {
        line.into()
    }
}

/// Drops the invisible marks that stand before the first subfield.
fn without_marks<'a>(line: Cow<'a, str>, notes: &mut Vec<Note>) -> Cow<'a, str> {
    let head = line.split(['$', '‡', 'ǂ']).next().unwrap_or_default();
    if !head.contains(is_invisible) {
        return line;
    }
    let visible = head.replace(is_invisible, "");
    let mended = if head.len() < line.len()
        && visible.len() <= "=200  1# ".len()
        && !visible.starts_with("00")
    {
        visible + &line[head.len()..]
    } else {
        line.trim_start_matches(is_invisible).to_owned()
    };
    if mended.len() == line.len() || !opens_a_field(&mended) {
        return line;
    }
    notes.push(msg!("invisible-mark-dropped").into());
    mended.into()
}

/// Web pages and word processors give no-break spaces round the tag and the indicators, or in place of every space.
fn with_plain_gaps(line: Cow<str>) -> Cow<str> {
    let head = || line.chars().take("200 1# ".len());
    match head().filter(|&letter| letter == NO_BREAK_SPACE).count() {
        0 => line,
        _ if !line.contains(' ') => line.replace(NO_BREAK_SPACE, " ").into(),
        count => line.replacen(NO_BREAK_SPACE, " ", count).into(),
    }
}
