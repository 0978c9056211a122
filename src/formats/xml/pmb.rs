//! PMB's own XML: `<unimarc><notice><f c="200" ind="1 "><s c="a">`. Each record is respelt as MARCXML, and read as such.

use std::sync::LazyLock;

use memchr::memmem::{find, find_iter};
use regex::bytes::{Captures, Regex};

use crate::formats::{CharsetHint, Note, Parsed, Piece, StreamState};
use crate::record::Leader;

/// The elements that each hold one position of the leader.
const LEADER_CODES: [(&str, usize); 6] = [
    ("rs", 5),
    ("dt", 6),
    ("bl", 7),
    ("hl", 8),
    ("el", 17),
    ("ru", 18),
];
const OPENING: &[u8] = b"<notice";
const CLOSING: &[u8] = b"</notice>";

static LEADER_CODE: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(r"(?-u)<(rs|dt|bl|hl|el|ru)>\s*([ -;=-~]?)\s*</(?:rs|dt|bl|hl|el|ru)>").ok()
});
/// A section, whose content is left alone, or a tag: its slash, its name and the rest.
static MARKUP: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(
        r"(?s-u)<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<(/?)(notice|f|s)((?:[\s/][^<>]*)?>)",
    )
    .ok()
});
static INDICATORS: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r#"(?-u)\bind\s*=\s*["']([^"']?)([^"']*)["']"#).ok());
static CODE: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r#"(?-u)\bc\s*=\s*["']([^"']*)["']"#).ok());

pub fn holds_a_record(head: &[u8]) -> bool {
    find(head, b"<unimarc").is_some()
        && next_record(head).is_some()
        && find(head, b"</f>").is_some()
}

/// Where the next record opens.
pub fn next_record(bytes: &[u8]) -> Option<usize> {
    find_iter(bytes, OPENING).find(|at| {
        let after = bytes.get(at + OPENING.len());
        after.is_some_and(|&byte| byte == b'>' || byte.is_ascii_whitespace())
    })
}

/// Adds the records of `bytes` to `pieces`, and says how many bytes they take.
pub fn split(bytes: &[u8], stream: StreamState, pieces: &mut Vec<Piece>) -> usize {
    let mut used = 0;
    while used < bytes.len() {
        let rest = &bytes[used..];
        let length = match next_record(&rest[1..]) {
            Some(gap) => gap + 1,
            None if stream.has_ended() => rest.len(),
            None => break,
        };
        let mut after = 0;
        if rest.starts_with(OPENING) {
            after = find(&rest[..length], CLOSING).map_or(length, |at| at + CLOSING.len());
            pieces.push(Piece::record(used..used + after));
        }
        // Fields or records of another format, which stand in no `notice`, must not vanish.
        let between = &rest[after..length];
        if [&b"</f>"[..], b"</datafield>", b"\x1e"]
            .iter()
            .any(|mark| find(between, mark).is_some())
        {
            pieces.push(Piece::stray(used + after..used + length));
        }
        used += length;
    }
    used
}

pub fn read(bytes: &[u8], hint: CharsetHint) -> Result<Parsed, Note> {
    let mut leader = Leader::default();
    let without_codes = replace(&LEADER_CODE, bytes, |found| {
        let position = LEADER_CODES
            .iter()
            .find(|(name, _)| name.as_bytes() == &found[1]);
        // PMB writes an asterisk for a position that it does not know.
        if let (Some(&(_, position)), [code @ (b'0'..=b'9' | b'a'..=b'z')]) = (position, &found[2])
        {
            leader.set(position, char::from(*code).encode_utf8(&mut [0; 4]));
        }
        Vec::new()
    });
    let mut field_name = "datafield";
    let respelt = replace(&MARKUP, &without_codes, |found| {
        let Some(name) = found.get(2) else {
            return found[0].to_vec();
        };
        let rest = &found[3];
        let end = if rest.ends_with(b"/>") { "/>" } else { ">" };
        let [code] = attribute(&CODE, rest).unwrap_or_default();
        let tag = match (name.as_bytes(), &found[1]) {
            (b"notice", b"") => format!("<record><leader>{}</leader>", leader.as_str()),
            (b"notice", _) => "</record>".to_owned(),
            (b"s", b"") => format!(r#"<subfield code="{code}"{end}"#),
            (b"s", _) => "</subfield>".to_owned(),
            (_, b"") => {
                let [first, second] = attribute(&INDICATORS, rest).unwrap_or_default();
                let after = &without_codes[found.get_match().end()..];
                let is_control =
                    code.starts_with("00") && !after.trim_ascii_start().starts_with(b"<s ");
                field_name = if is_control {
                    "controlfield"
                } else {
                    "datafield"
                };
                format!(r#"<{field_name} tag="{code}" ind1="{first}" ind2="{second}"{end}"#)
            }
            _ => format!("</{field_name}>"),
        };
        tag.into_bytes()
    });
    super::read(&respelt, hint)
}

fn replace(pattern: &Option<Regex>, bytes: &[u8], by: impl FnMut(&Captures) -> Vec<u8>) -> Vec<u8> {
    match pattern {
        Some(pattern) => pattern.replace_all(bytes, by).into_owned(),
        None => bytes.to_vec(),
    }
}

/// The groups of `pattern` in a tag's attributes.
fn attribute<const N: usize>(pattern: &Option<Regex>, tag: &[u8]) -> Option<[String; N]> {
    let (_, groups) = pattern.as_ref()?.captures(tag)?.extract();
    Some(groups.map(|group| String::from_utf8_lossy(group).into_owned()))
}
