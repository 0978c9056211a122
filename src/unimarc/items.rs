//! The fields that stand for a library's own copies.

use crate::dialect::Dialect;
use crate::dialect::schema::ItemField;
use crate::record::{Field, Record};

pub struct Item<'a> {
    pub field: &'a Field,
    kind: &'static ItemField,
}

impl Item<'_> {
    /// Its barcode or number, library and call number; failing those, whatever it holds.
    pub fn name(&self) -> String {
        let kind = self.kind;
        let codes = [
            kind.barcode.or(kind.number),
            Some(kind.library),
            Some(kind.call_number),
        ];
        let mut values: Vec<_> = codes
            .into_iter()
            .filter_map(|code| self.field.value(code?))
            .collect();
        if values.is_empty() {
            let subfields = self.field.subfields.iter();
            values.extend(subfields.map(|subfield| subfield.value.as_str()));
        }
        values.join(" · ")
    }
}

/// The record's items, in its order.
pub fn of(record: &Record) -> Vec<Item<'_>> {
    let kinds = &Dialect::of(record).schema().items;
    let mut items = Vec::new();
    for field in &record.fields {
        if let Some(kind) = kinds.iter().find(|kind| kind.fits(field)) {
            items.push(Item { field, kind });
        }
    }
    items
}
