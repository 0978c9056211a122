//! Writes an edited record back among the others of its file: what has not changed keeps its bytes.

use std::collections::{HashMap, VecDeque};

use quick_xml::escape::partial_escape;

use super::outline::{self, FieldMarkup, Outline, foreign_markup};
use super::write::{self, Flavour};
use super::{local_name, source, tag_name};
use crate::formats::charset::as_utf8;
use crate::formats::{CharsetHint, Note, Parsed};
use crate::record::{Field, Record};

/// MARCXML's names, and those of UNIMARC slim.
const SLIM: [(&str, &str); 12] = [
    ("<record", "<rec"),
    ("</record", "</rec"),
    ("<leader", "<lab"),
    ("</leader", "</lab"),
    ("<controlfield tag", "<cf t"),
    ("</controlfield", "</cf"),
    ("<datafield tag", "<df t"),
    ("</datafield", "</df"),
    ("<subfield code", "<sf c"),
    ("</subfield", "</sf"),
    (" ind1=\"", " i1=\""),
    (" ind2=\"", " i2=\""),
];

/// A record's new XML.
#[derive(Debug, Default)]
pub struct Rewritten {
    pub bytes: Vec<u8>,
    pub notes: Vec<Note>,
    /// The first comment or foreign markup that it no longer holds.
    pub lost: Option<String>,
}

/// How a file spells its records.
struct Spelling {
    /// With its colon.
    prefix: String,
    /// The declarations that the record's own tag makes.
    namespaces: String,
    is_slim: bool,
    /// The file is not in UTF-8, and references read the same in every set.
    is_ascii: bool,
}

impl Spelling {
    fn of(model: &[u8], hint: CharsetHint) -> Self {
        let tag = outline::opening(model).map_or(model, |(tag, _)| tag);
        let name = tag_name(tag).0;
        let declarations = outline::attributes(tag)
            .into_iter()
            .filter(|(name, _)| name.starts_with("xmlns"));
        Self {
            prefix: String::from_utf8_lossy(&name[..name.len() - local_name(name).len()])
                .into_owned(),
            namespaces: declarations
                .map(|(name, value)| format!(" {name}=\"{value}\""))
                .collect(),
            is_slim: local_name(name) == b"rec",
            is_ascii: as_utf8(model).is_none()
                || hint.forced.or(hint.usual).is_some_and(|set| !set.is_utf8()),
        }
    }

    /// `xml` is as [`write`] makes it, where `<` and `"` are always markup.
    fn respell(&self, xml: &[u8]) -> Vec<u8> {
        let mut xml = String::from_utf8_lossy(xml.trim_ascii()).into_owned();
        if self.is_slim {
            xml = SLIM
                .iter()
                .fold(xml, |xml, (usual, slim)| xml.replace(usual, slim));
        }
        if !self.prefix.is_empty() {
            let prefix = &self.prefix;
            xml = xml
                .replace('<', &format!("<{prefix}"))
                .replace(&format!("<{prefix}/"), &format!("</{prefix}"));
        }
        if self.is_ascii { in_ascii(&xml) } else { xml }.into_bytes()
    }

    fn record(&self, record: &Record, notes: &mut Vec<Note>) -> Vec<u8> {
        let mut xml = Vec::new();
        write::write(record, Flavour::MarcXml, &mut xml, notes);
        let mut xml = self.respell(&xml);
        let name_end = 1 + tag_name(&xml).0.len();
        xml.splice(name_end..name_end, self.namespaces.bytes());
        xml
    }

    fn field(&self, field: &Field, notes: &mut Vec<Note>) -> Vec<u8> {
        self.respell(&write::field(field, notes))
    }
}

fn in_ascii(xml: &str) -> String {
    let spelled = |letter: char| {
        if letter.is_ascii() {
            letter.into()
        } else {
            format!("&#x{:X};", u32::from(letter))
        }
    };
    xml.chars().map(spelled).collect()
}

/// The XML of a new record, to stand after the record whose bytes are `model`.
pub fn write_like(
    record: &Record,
    model: &[u8],
    hint: CharsetHint,
    notes: &mut Vec<Note>,
) -> Vec<u8> {
    Spelling::of(model, hint).record(record, notes)
}

/// The XML of `record`, to stand in place of `stored`, the bytes that it was read from.
pub fn rewrite(record: &Record, stored: &[u8], hint: CharsetHint) -> Rewritten {
    if source::is_packed(stored)
        && let Ok(unpacked) = source::text_of(stored, hint, &mut Parsed::default())
    {
        let inner = rewrite(record, unpacked.trim().as_bytes(), CharsetHint::default());
        let packed = partial_escape(String::from_utf8_lossy(&inner.bytes)).into_owned();
        let packed = if Spelling::of(stored, hint).is_ascii {
            in_ascii(&packed)
        } else {
            packed
        };
        return Rewritten {
            bytes: packed.into_bytes(),
            ..inner
        };
    }
    let mut writer = Rewriter {
        spelling: Spelling::of(stored, hint),
        out: Rewritten::default(),
    };
    // A record that was repaired is written anew, since its bytes are faulty.
    let original = super::read(stored, hint)
        .ok()
        .filter(|parsed| !parsed.repaired)
        .map(|parsed| parsed.record);
    match original.zip(Outline::of(stored)) {
        Some((original, outline))
            if original.fields.len() == outline.fields.len()
                && original.attributes == record.attributes
                && outline.leader.is_some() =>
        {
            writer.splice(record, &original, &outline);
        }
        _ => {
            writer.give_up(stored);
            writer.out.bytes = writer.spelling.record(record, &mut writer.out.notes);
        }
    }
    writer.out
}

struct Rewriter {
    spelling: Spelling,
    out: Rewritten,
}

impl Rewriter {
    fn put(&mut self, bytes: &[u8]) {
        self.out.bytes.extend_from_slice(bytes);
    }

    /// Notes what goes with bytes that are not written back.
    fn give_up(&mut self, bytes: &[u8]) {
        if self.out.lost.is_none() {
            self.out.lost = foreign_markup(bytes);
        }
    }

    fn splice(&mut self, record: &Record, original: &Record, outline: &Outline) {
        let origins = origins(&record.fields, &original.fields);
        let mut is_kept = vec![false; original.fields.len()];
        for &origin in origins.iter().flatten() {
            is_kept[origin] = true;
        }
        let mut removed = (0..original.fields.len())
            .filter(|&index| !is_kept[index])
            .peekable();
        let mut leader = outline.leader.as_ref();
        self.put(outline.head);
        for (index, (field, origin)) in record.fields.iter().zip(origins).enumerate() {
            if let Some((_, part)) = leader.take_if(|(place, _)| *place <= index) {
                self.leader(record, original, part);
            }
            while let Some(gone) = removed.next_if(|&gone| Some(gone) < origin) {
                self.remove(&outline.fields[gone]);
            }
            self.field(
                field,
                origin.map(|origin| (&original.fields[origin], &outline.fields[origin])),
            );
        }
        if let Some((_, part)) = leader {
            self.leader(record, original, part);
        }
        removed.for_each(|gone| self.remove(&outline.fields[gone]));
        self.put(outline.tail);
    }

    fn leader(&mut self, record: &Record, original: &Record, part: &FieldMarkup) {
        self.put(part.before);
        if record.leader == original.leader {
            return self.put(part.bytes);
        }
        self.give_up(part.bytes);
        let xml = format!(
            "<leader>{}</leader>",
            partial_escape(record.leader.as_str())
        );
        self.put(&self.spelling.respell(xml.as_bytes()));
    }

    fn field(&mut self, field: &Field, origin: Option<(&Field, &FieldMarkup)>) {
        match origin {
            Some((original, part)) => {
                self.put(part.before);
                if original == field {
                    return self.put(part.bytes);
                }
                self.give_up(part.bytes);
            }
            None => self.put(b"\n  "),
        }
        let xml = self.spelling.field(field, &mut self.out.notes);
        self.put(&xml);
    }

    /// The comments before a field stay when it goes.
    fn remove(&mut self, part: &FieldMarkup) {
        self.put(part.before.trim_ascii_end());
        self.give_up(part.bytes);
    }
}

/// For each of `fields`, the one of `originals` that it is, or else the one with its tag that it stands in for.
fn origins(fields: &[Field], originals: &[Field]) -> Vec<Option<usize>> {
    let mut free: HashMap<_, VecDeque<usize>> = HashMap::new();
    for (index, original) in originals.iter().enumerate() {
        free.entry(original.tag.bytes())
            .or_default()
            .push_back(index);
    }
    let take_equal = |field: &Field| {
        let free = free.get_mut(&field.tag.bytes())?;
        free.remove(free.iter().position(|&index| originals[index] == *field)?)
    };
    let equal: Vec<_> = fields.iter().map(take_equal).collect();
    let or_same_tag = |(origin, field): (Option<usize>, &Field)| {
        origin.or_else(|| free.get_mut(&field.tag.bytes())?.pop_front())
    };
    equal.into_iter().zip(fields).map(or_same_tag).collect()
}
