//! Finds the end of what stands in an XML file and is no part of its MARC documents.

use memchr::{memchr, memchr_iter, memchr2};

use super::scanner::Scanner;
use super::{MAX_DEPTH, MarcElement, local_name, tag_name};
use crate::formats::sniff::UTF8_BOM;

/// `text` from its first byte that is no blank, byte-order mark or filler.
pub fn without_padding(mut text: &[u8]) -> &[u8] {
    loop {
        text = match text {
            [b' ' | b'\t' | b'\r' | b'\n' | 0 | 0x1A, rest @ ..] => rest,
            _ if text.starts_with(UTF8_BOM) => &text[UTF8_BOM.len()..],
            _ => return text,
        };
    }
}

/// Whether `markup` opens with a comment, a processing instruction or a closing tag, which hold no data.
pub fn is_aside(markup: &[u8]) -> bool {
    let is_instruction = markup.starts_with(b"<?") && !markup.starts_with(b"<?xml ");
    is_instruction || markup.starts_with(b"<!--") || markup.starts_with(b"</")
}

/// Where the XML goes on after text that stands among its records.
pub fn next_known_tag(bytes: &[u8], from: usize) -> Option<usize> {
    memchr_iter(b'<', &bytes[from..])
        .map(|gap| from + gap)
        .find(|&start| {
            let name = tag_name(&bytes[start..]).0;
            let is_known = MarcElement::named(name) != MarcElement::Other
                || matches!(
                    local_name(name),
                    b"collection" | b"recordData" | b"metadata"
                );
            let is_section =
                bytes[start..].starts_with(b"<?xml ") || bytes[start..].starts_with(b"<!--");
            is_section || (is_known && memchr(b'>', &bytes[start..]).is_some())
        })
}

/// Where the next document starts that holds a record or a server's error: at the outermost element that is open there.
pub fn next_document(scanner: &mut Scanner, from: usize) -> Option<usize> {
    let bytes = scanner.bytes;
    let mut open: Vec<(usize, &[u8])> = Vec::new();
    // The start of the declaration and comments that lead up to the next tag.
    let mut prolog = None;
    let mut at = from;
    loop {
        let start = at + memchr(b'<', &bytes[at..])?;
        let follows_text = !without_padding(&bytes[at..start]).is_empty();
        let (name, closes) = tag_name(&bytes[start..]);
        // No envelope has text beside its elements: what looked like tags was part of that text.
        if (follows_text && !closes) || bytes[start..].starts_with(b"<?xml ") {
            open.clear();
            prolog = None;
        }
        if matches!(bytes.get(start + 1)?, b'!' | b'?') {
            prolog.get_or_insert(start);
            at = scanner.markup_end(start)?;
            continue;
        }
        at = start + 1 + memchr2(b'<', b'>', &bytes[start + 1..])?;
        let first = prolog.take().unwrap_or(start);
        if bytes[at] == b'<' || name.is_empty() {
            open.clear();
            continue;
        }
        at += 1;
        let is_field = matches!(
            MarcElement::named(name),
            MarcElement::Leader | MarcElement::ControlField | MarcElement::DataField
        );
        if closes {
            open.truncate(
                open.iter()
                    .rposition(|element| element.1 == name)
                    .unwrap_or(0),
            );
        } else if is_field || matches!(local_name(name), b"recordData" | b"diagnostic") {
            return Some(open.first().map_or(first, |element| element.0));
        } else if bytes[at - 2] != b'/' && open.len() < MAX_DEPTH {
            open.push((first, name));
        }
    }
}
