//! Two records of one resource, made into one with the items of both.

use std::hash::{Hash, Hasher};

use super::overlay::{heading_of, is_lacking, is_named_in, is_of_a_copy};
use super::protection::Protection;
use crate::i18n::{Message, msg};
use crate::rda::identifiers::Scheme;
use crate::record::{Field, Record};
use crate::unimarc::dictionary;

/// What becomes of one field of the record that goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// The kept record has it.
    Shared,
    Item,
    /// The kept record has an item with its barcode, and other details.
    DoubledBarcode,
    /// Its 001, which goes to 035.
    FormerId,
    Protected,
    Taken,
    Left,
}

/// Whether the field is an item, or says something of one copy. 996 is PMB's.
pub fn is_of_an_item(field: &Field) -> bool {
    field.tag == "995" || field.tag == "996" || (field.tag.is("9XX") && field.has('5'))
}

fn barcode_of(field: &Field) -> Option<&str> {
    let barcode = match field.tag.as_str() {
        "995" | "996" => field.value('f')?,
        "915" => field.value('b')?,
        _ => return None,
    };
    Some(barcode.trim()).filter(|barcode| !barcode.is_empty())
}

/// The same for two records that differ only in their control fields, their local fields and their items.
pub fn description_hash(record: &Record) -> u64 {
    let always = Protection::default();
    let mut hasher = xxhash_rust::xxh3::Xxh3Default::new();
    record.leader.as_str()[6..8].hash(&mut hasher);
    for field in &record.fields {
        if !field.tag.is_control() && !always.covers(field.tag) {
            (field.tag, field.indicators).hash(&mut hasher);
            for subfield in &field.subfields {
                (subfield.code, subfield.value.as_str()).hash(&mut hasher);
            }
            for embedded in &field.embedded {
                description_hash(embedded).hash(&mut hasher);
            }
        }
    }
    hasher.finish()
}

/// A merge being prepared. The user may change a field's fate between `Taken` and `Left`.
#[derive(Clone, Debug)]
pub struct Merge {
    pub kept: Record,
    pub other: Record,
    /// One for each field of `other`.
    pub fates: Vec<Fate>,
    protection: Protection,
}

impl Merge {
    /// Takes what the kept record lacks, and leaves what it says in another way.
    pub fn new(kept: Record, other: Record, protection: &Protection) -> Self {
        let mut merge = Self {
            kept,
            other,
            fates: Vec::new(),
            protection: protection.clone(),
        };
        merge.fates = (0..merge.other.fields.len())
            .map(|index| merge.usual_fate(index))
            .collect();
        merge
    }

    /// With the other record kept.
    pub fn reversed(&self) -> Self {
        Self::new(self.other.clone(), self.kept.clone(), &self.protection)
    }

    fn usual_fate(&self, index: usize) -> Fate {
        let field = &self.other.fields[index];
        if is_of_an_item(field) {
            self.fate_of_item(index)
        } else if self.kept.fields.contains(field) {
            Fate::Shared
        } else if field.tag == "001" {
            Fate::FormerId
        } else if field.tag.is_control() || self.protection.covers(field.tag) {
            Fate::Protected
        } else if is_lacking(&self.kept, field) || self.adds_to_its_kind(field) {
            Fate::Taken
        } else {
            Fate::Left
        }
    }

    fn fate_of_item(&self, index: usize) -> Fate {
        let item = &self.other.fields[index];
        let earlier = &self.other.fields[..index];
        if let Some(barcode) = barcode_of(item) {
            let mut present = self.kept.fields.iter().chain(earlier);
            return match present.find(|own| own.tag == item.tag && barcode_of(own) == Some(barcode))
            {
                Some(own) if own == item => Fate::Shared,
                Some(_) => Fate::DoubledBarcode,
                None => Fate::Item,
            };
        }
        // Two items with no number are two copies, unless this is one record that came twice.
        let is_numbered = item.has('5') || item.has('9');
        let count = |fields: &[Field]| fields.iter().filter(|own| *own == item).count();
        if (is_numbered || self.kept.id() == self.other.id())
            && count(&self.kept.fields) > count(earlier)
        {
            Fate::Shared
        } else {
            Fate::Item
        }
    }

    /// Whether it is one more number, note, subject or name, beside those that the kept record has.
    fn adds_to_its_kind(&self, field: &Field) -> bool {
        let is_listed = matches!(
            field.tag.number(),
            Some(10..=89 | 300..=399 | 600..=799 | 830 | 856)
        );
        let is_repeatable = dictionary::field(field.tag).is_some_and(|field| field.repeatable);
        let gist = |field: &Field| match field.value('a') {
            Some(number) if field.tag.is("0XX") => Scheme::Isbn
                .parse(number)
                .map_or(number.to_owned(), |isbn| isbn.key()),
            _ => heading_of(field),
        };
        let mut same_tag = self.kept.tagged(field.tag.as_str());
        let is_new =
            !is_named_in(&self.kept, field) && same_tag.all(|(_, own)| gist(own) != gist(field));
        // Two copies may have the same stamp, or the same donor.
        is_repeatable && (is_of_a_copy(field) || (is_listed && is_new))
    }

    pub fn result(&self) -> Record {
        let mut record = self.kept.clone();
        let taken = self.fields_that_are(Fate::Taken);
        record
            .fields
            .retain(|own| !taken.clone().any(|field| displaces(field, own)));
        for field in taken {
            record.insert(field.clone());
        }
        if let Some(id) = self.fields_that_are(Fate::FormerId).find_map(Field::data)
            && !self.protection.covers(crate::record::Tag::of("035"))
            && record.values("035", 'a').all(|known| known != id)
        {
            record.insert(Field::of("035", "##", [('a', id)]));
        }
        self.protection.restore(&self.kept, &mut record);
        for item in self.fields_that_are(Fate::Item) {
            record.insert(item.clone());
        }
        record
    }

    pub fn fields_that_are(&self, wanted: Fate) -> impl Iterator<Item = &Field> + Clone {
        let fields = self.other.fields.iter().zip(&self.fates);
        fields
            .filter(move |(_, fate)| **fate == wanted)
            .map(|(field, _)| field)
    }

    /// What the merged record does not keep of the other.
    pub fn losses(&self) -> Vec<Message> {
        let doubled = self
            .fields_that_are(Fate::DoubledBarcode)
            .filter_map(barcode_of);
        let mut losses: Vec<_> = doubled
            .map(|barcode| msg!("merge-barcode-doubled", barcode = barcode))
            .collect();
        // A protected subfield or position may have kept a field out, or changed it.
        let result = self.result();
        let taken = self.fields_that_are(Fate::Taken);
        let lost = taken
            .filter(|field| !result.fields.contains(field))
            .chain(self.fields_that_are(Fate::Left))
            .chain(self.fields_that_are(Fate::Protected));
        let lost = lost.filter(|field| !field.tag.is_control());
        let mut tags: Vec<_> = lost.map(|field| field.tag.to_string()).collect();
        tags.sort();
        tags.dedup();
        if !tags.is_empty() {
            losses.push(msg!("merge-fields-left", tags = tags.join(", ")));
        }
        losses
    }
}

/// Whether a record can have only one of the two.
fn displaces(taken: &Field, own: &Field) -> bool {
    let is_main_name = |field: &Field| matches!(field.tag.number(), Some(700 | 710 | 720));
    let is_single = dictionary::field(taken.tag).is_some_and(|field| !field.repeatable);
    (taken.tag == own.tag && is_single) || (is_main_name(taken) && is_main_name(own))
}
