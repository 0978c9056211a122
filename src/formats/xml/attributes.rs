//! What the attributes of a record, a field and a subfield say, with a stand-in for those that are missing.

use std::borrow::Cow;

use compact_str::CompactString;
use quick_xml::escape::unescape;
use quick_xml::events::BytesStart;

use crate::formats::Note;
use crate::formats::charset::excerpt;
use crate::formats::names::read_tag;
use crate::i18n::msg;
use crate::record::{Field, Indicator};

/// Each attribute's local name and value.
fn attributes<'a>(start: &'a BytesStart) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> {
    let mut attributes = start.html_attributes();
    attributes.with_checks(false);
    attributes.map_while(Result::ok).map(|attribute| {
        let name = attribute.key.0;
        let local = &name[name.len() - super::local_name(name.as_bytes()).len()..];
        let unescaped = match unescape(&attribute.value) {
            Ok(Cow::Owned(value)) => Some(Cow::Owned(value)),
            Ok(Cow::Borrowed(_)) | Err(_) => None,
        };
        (local, unescaped.unwrap_or(attribute.value))
    })
}

pub fn of_record(start: &BytesStart) -> Vec<(String, String)> {
    let kept = |wanted: &str| {
        attributes(start)
            .find(|(name, _)| *name == wanted)
            .map(|(name, value)| (name.to_owned(), value.into_owned()))
    };
    ["format", "type", "id"]
        .into_iter()
        .filter_map(kept)
        .collect()
}

/// A field with its tag and indicators, and as yet no subfield.
pub fn of_field(start: &BytesStart, notes: &mut Vec<Note>) -> Field {
    let mut tag = Cow::default();
    let mut indicators = [Indicator::BLANK; 2];
    let mut odd = None;
    let mut given = 0;
    for (name, value) in attributes(start) {
        match name {
            "tag" | "t" => tag = value,
            "ind1" | "i1" | "ind2" | "i2" => {
                given += 1;
                let mut letters = value.chars();
                let letter = letters.next().filter(|letter| !letter.is_control());
                indicators[usize::from(name.ends_with('2'))] =
                    letter.map_or(Indicator::BLANK, Indicator);
                if letters.next().is_some() {
                    odd = Some(value);
                }
            }
            // MarcXchange allows nine indicators.
            _ if name.starts_with("ind") && !value.trim().is_empty() => odd = Some(value),
            _ => {}
        }
    }
    let tag = read_tag(&tag, notes);
    // UNIMARC slim's `df` leaves blank indicators out.
    if given < 2 && super::local_name(start.name().0.as_bytes()) == b"datafield" {
        notes.push(Note::on(tag, msg!("indicators-missing")));
    }
    notes.extend(odd.map(|found| Note::on(tag, msg!("indicators-odd", found = excerpt(&found)))));
    Field::new(tag, indicators, Vec::new())
}

pub fn subfield_code(start: &BytesStart) -> CompactString {
    let (_, found) = attributes(start)
        .find(|(name, _)| matches!(*name, "code" | "c"))
        .unwrap_or_default();
    found.into()
}
