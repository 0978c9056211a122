//! Where the parts of one record stand in its XML, and what that XML holds besides the record.

use quick_xml::events::BytesStart;

use super::scanner::Scanner;
use super::{MarcElement, local_name, tag_name};
use crate::formats::StreamState;
use crate::formats::charset::excerpt;

/// The leader or a field.
pub struct FieldMarkup<'a> {
    /// The blanks, comments and foreign elements since the part before.
    pub before: &'a [u8],
    pub bytes: &'a [u8],
}

pub struct Outline<'a> {
    /// All up to the end of the record's opening tag.
    pub head: &'a [u8],
    /// With the number of fields that stand before it.
    pub leader: Option<(usize, FieldMarkup<'a>)>,
    pub fields: Vec<FieldMarkup<'a>>,
    /// All that follows the last part.
    pub tail: &'a [u8],
}

/// Each tag, comment or section, with the position of its first byte.
fn markup(bytes: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let mut scanner = Scanner::new(bytes, StreamState::Ended);
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + memchr::memchr(b'<', &bytes[at..])?;
        at = scanner.markup_end(start)?;
        Some((start, &bytes[start..at]))
    })
}

/// The record's opening tag, and where it ends.
pub fn opening(bytes: &[u8]) -> Option<(&[u8], usize)> {
    let (start, tag) =
        markup(bytes).find(|(_, tag)| MarcElement::named(tag_name(tag).0) != MarcElement::Other)?;
    (MarcElement::named(tag_name(tag).0) == MarcElement::Record).then_some((tag, start + tag.len()))
}

impl<'a> Outline<'a> {
    /// `None` unless the record is closed and its leader and fields are its children.
    pub fn of(bytes: &'a [u8]) -> Option<Self> {
        let (head, body) = bytes.split_at(opening(bytes)?.1);
        let mut outline = Self {
            head,
            leader: None,
            fields: Vec::new(),
            tail: &[],
        };
        let mut depth = 0_usize;
        let mut done = 0;
        let mut child = (0, MarcElement::Other);
        for (start, tag) in markup(body) {
            let (name, closes) = tag_name(tag);
            if name.is_empty() {
                continue;
            } else if closes && depth == 0 {
                outline.tail = &body[done..];
                return Some(outline);
            } else if depth == 0 {
                child = (start, MarcElement::named(name));
            }
            if closes {
                depth -= 1;
            } else if !tag.ends_with(b"/>") {
                depth += 1;
            }
            if depth == 0 && child.1 != MarcElement::Other {
                let part = FieldMarkup {
                    before: &body[done..child.0],
                    bytes: &body[child.0..start + tag.len()],
                };
                done = start + tag.len();
                match child.1 {
                    MarcElement::Leader if outline.leader.is_none() => {
                        outline.leader = Some((outline.fields.len(), part));
                    }
                    MarcElement::ControlField | MarcElement::DataField => outline.fields.push(part),
                    _ => return None,
                }
            }
        }
        None
    }
}

/// Each attribute of a tag: its name, and its value as it is written.
pub fn attributes(tag: &[u8]) -> Vec<(String, String)> {
    let text = String::from_utf8_lossy(tag);
    let content = text
        .trim_start_matches('<')
        .trim_end_matches('>')
        .trim_end_matches('/');
    let name_length = content.find(char::is_whitespace).unwrap_or(content.len());
    let start = BytesStart::from_content(content, name_length);
    let mut attributes = start.html_attributes();
    attributes.with_checks(false);
    attributes
        .map_while(Result::ok)
        .map(|found| (found.key.0.to_owned(), found.value.into_owned()))
        .collect()
}

/// The first comment, element or attribute of `bytes` that a record does not hold, to be quoted.
pub fn foreign_markup(bytes: &[u8]) -> Option<String> {
    let is_foreign = |tag: &[u8]| {
        let (name, closes) = tag_name(tag);
        let known: &[&[u8]] = match MarcElement::named(name) {
            _ if closes || tag.starts_with(b"<![CDATA[") || tag.starts_with(b"<?xml ") => {
                return false;
            }
            MarcElement::Other | MarcElement::LinkedFields => return true,
            MarcElement::Record | MarcElement::Embedded => &[b"format", b"type", b"id"],
            MarcElement::Leader => &[],
            MarcElement::ControlField | MarcElement::DataField => {
                &[b"tag", b"ind1", b"ind2", b"t", b"i1", b"i2"]
            }
            MarcElement::Subfield => &[b"code", b"c"],
        };
        let is_known =
            |name: &str| name.starts_with("xmlns") || known.contains(&local_name(name.as_bytes()));
        attributes(tag).iter().any(|(name, _)| !is_known(name))
    };
    markup(bytes)
        .find(|(_, tag)| is_foreign(tag))
        .map(|(_, tag)| excerpt(&String::from_utf8_lossy(tag)))
}
