//! The values by which a record is compared with the others of its file.

use compact_str::CompactString;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::heading_keys;
use super::values::{Value, value_at, values_of};
use crate::dialect::schema::StandardNumber;
use crate::dialect::{Dialect, Schema};
use crate::fold;
use crate::rda::identifiers::Scheme;
use crate::record::{Path, Record, Tag};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyKind {
    /// The 001.
    RecordId,
    /// An ISBN that names this resource alone, not its set or its host. It is a `Number` too.
    OwnIsbn,
    /// A valid standard number. An ISBN and the EAN that spells it have one fingerprint.
    Number(Scheme),
    /// The same in a component part, which carries its host's.
    NumberOfHost(Scheme),
    /// That of an item.
    Barcode,
    /// A value that the house rule of this rank wants unique.
    House(usize),
    /// The heading of an authority record.
    Heading,
    /// The number of a linked heading. The key's value is its text.
    Link,
    /// A person's name, with the fingerprint of its link. The key's value is the whole heading.
    Person(Option<Fingerprint>),
}

impl KeyKind {
    /// Whether many records may hold it, and what matters is that they give it the same value.
    pub fn has_forms(self) -> bool {
        matches!(self, Self::Link | Self::Person(_))
    }
}

/// All that must be kept of a key to know it again: a hash of its text, and in the last byte what it is compared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint(u64);

impl Fingerprint {
    fn of(kind: KeyKind, text: &str) -> Self {
        let seed = match kind {
            KeyKind::House(rank) => rank as u64,
            _ => 0,
        };
        Self(xxh3_64_with_seed(text.as_bytes(), seed) << 8 | Self::class(kind))
    }

    fn class(kind: KeyKind) -> u64 {
        match kind {
            KeyKind::RecordId => 0,
            KeyKind::OwnIsbn => 1,
            KeyKind::Number(_) | KeyKind::NumberOfHost(_) => 2,
            KeyKind::Barcode => 10,
            KeyKind::House(_) => 11,
            KeyKind::Heading => 20,
            KeyKind::Link => 21,
            KeyKind::Person(_) => 22,
        }
    }

    /// Whether it is compared with the keys of `kind`.
    pub fn is_like(self, kind: KeyKind) -> bool {
        self.0 & 0xFF == Self::class(kind)
    }
}

/// A value that another record should not have, with enough to report on it once its record is gone.
#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    pub kind: KeyKind,
    pub fingerprint: Fingerprint,
    pub path: Path,
    pub tag: Tag,
    /// `None` in a control field.
    pub code: Option<char>,
    /// As it was entered.
    pub value: CompactString,
}

impl Key {
    /// `normal` is the value in the form in which it is compared.
    pub fn new(kind: KeyKind, value: Value, normal: &str) -> Self {
        let tag = value.field.tag;
        Self {
            kind,
            fingerprint: Fingerprint::of(kind, normal),
            path: value.path,
            tag,
            code: (!tag.is_control()).then_some(value.code),
            value: value.text.into(),
        }
    }

    /// The record's 001, then its standard numbers, its barcodes and its headings. `dialect` is the record's own.
    pub fn all_of(record: &Record, dialect: Dialect) -> Vec<Self> {
        let mut keys = Vec::new();
        let mut ids = record
            .tagged("001")
            .flat_map(|(index, field)| values_of(index, field));
        if let Some(id) = ids.next()
            && !id.text.trim().is_empty()
        {
            keys.push(Self::new(KeyKind::RecordId, id, id.text.trim()));
        }
        // Volumes that differ may well share the ISBN of their set without saying so.
        let part = record.value("200", 'h').or(record.value("461", 'v'));
        // Or they carry it beside their own.
        let may_have_that_of_a_set =
            record.values("010", 'a').nth(1).is_some() && record.has("461");
        let is_a_part = record.leader.get(7) == 'a';
        for StandardNumber { path, scheme, text } in dialect.schema().standard_numbers(record) {
            let Ok(number) = scheme.parse(text) else {
                continue;
            };
            let value = value_at(record, path);
            let normal = number.key();
            if is_a_part {
                keys.push(Self::new(KeyKind::NumberOfHost(scheme), value, &normal));
                continue;
            }
            keys.push(Self::new(KeyKind::Number(scheme), value, &normal));
            if scheme == Scheme::Isbn
                && dialect == Dialect::Unimarc
                && !may_have_that_of_a_set
                && !value.field.values('b').any(names_a_set)
            {
                let of_part = normal + part.unwrap_or_default();
                keys.push(Self::new(KeyKind::OwnIsbn, value, &of_part));
            }
        }
        for barcode in barcodes(record, dialect.schema()) {
            keys.push(Self::new(KeyKind::Barcode, barcode, barcode.text.trim()));
        }
        match dialect {
            Dialect::Unimarc => heading_keys::of_resource(record, &mut keys),
            Dialect::UnimarcAuthority => heading_keys::of_authority(record, &mut keys),
            _ => {}
        }
        keys
    }
}

/// Those of the record's items that are not blank.
pub fn barcodes<'a>(record: &'a Record, schema: &'a Schema) -> impl Iterator<Item = Value<'a>> {
    let fields = record.fields.iter().enumerate();
    fields
        .filter_map(|(index, field)| {
            let code = schema.items.iter().find(|kind| kind.fits(field))?.barcode?;
            Some(values_of(index, field).filter(move |value| value.code == code))
        })
        .flatten()
        .filter(|barcode| !barcode.text.trim().is_empty())
}

fn names_a_set(qualifier: &str) -> bool {
    let is_telling = |word| {
        matches!(
            word,
            "complete" | "complet" | "coffret" | "ensemble" | "serie" | "set"
        )
    };
    qualifier.len() > 2
        && !matches!(qualifier, "br." | "rel.")
        && fold::words(qualifier).split(' ').any(is_telling)
}
