//! The error that a server sends in place of a record: SRU's `diagnostic`, or the `error` of OAI and the Sudoc.

use memchr::memmem;
use quick_xml::escape::unescape;

use super::{local_name, source, tag_name};
use crate::formats::StreamState;

/// An element that is not closed within this many bytes is not taken for an error.
const MAX_BYTES: usize = 4096;
const MAX_CHARACTERS: usize = 200;

/// The length of the content of the element `name`, if it is closed. The outer `None` asks for more bytes.
pub fn length(content: &[u8], name: &[u8], stream: StreamState) -> Option<Option<usize>> {
    let near = &content[..content.len().min(MAX_BYTES)];
    let length = memmem::find(near, &[b"</", name].concat());
    if length.is_none() && !stream.has_ended() && near.len() < MAX_BYTES {
        return None;
    }
    Some(length.filter(|&length| !has_fields(&near[..length])))
}

fn has_fields(content: &[u8]) -> bool {
    memmem::find(content, b"field tag=").is_some()
}

/// The words of an error, on one line and without their tags.
pub fn text(content: &[u8]) -> String {
    let content = String::from_utf8_lossy(content);
    let parts = content
        .split('<')
        .map(|part| part.split_once('>').map_or(part, |(_, text)| text));
    let words = parts
        .flat_map(str::split_whitespace)
        .collect::<Vec<_>>()
        .join(" ");
    let words = unescape(&words).unwrap_or(words.as_str().into());
    words
        .chars()
        .filter(|letter| !letter.is_control())
        .take(MAX_CHARACTERS)
        .collect()
}

/// The words of a diagnostic that is packed as text, as records may be.
pub fn packed(content: &[u8]) -> Option<String> {
    memmem::find(&content[..content.len().min(200)], b"diagnostic")?;
    let unpacked = source::unpack(&String::from_utf8_lossy(content)).ok()?;
    let mut names = unpacked
        .match_indices('<')
        .map(|(start, _)| tag_name(&unpacked.as_bytes()[start..]).0);
    let root = names.find(|name| !name.is_empty())?;
    local_name(root)
        .starts_with(b"diagnostic")
        .then(|| text(unpacked.as_bytes()))
}
