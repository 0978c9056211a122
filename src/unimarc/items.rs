//! The fields that stand for a library's own copies.

use crate::dialect::Dialect;
use crate::record::{Field, Record};

/// Where a kind of item field has its barcode, its library and its call number.
struct Layout {
    tag: &'static str,
    codes: &'static str,
}

/// Recommandation 995, then the location of an item in the Sudoc.
const UNIMARC: [Layout; 2] = [
    Layout {
        tag: "995",
        codes: "fbk",
    },
    Layout {
        tag: "930",
        codes: "5ba",
    },
];
/// Koha's items, then the format's own location field.
const MARC21: [Layout; 2] = [
    Layout {
        tag: "952",
        codes: "pao",
    },
    Layout {
        tag: "852",
        codes: "pah",
    },
];

pub struct Item<'a> {
    pub field: &'a Field,
    layout: &'static Layout,
}

impl Item<'_> {
    /// Its barcode, library and call number; failing those, whatever it holds.
    pub fn name(&self) -> String {
        let mut values: Vec<_> = self
            .layout
            .codes
            .chars()
            .filter_map(|code| self.field.value(code))
            .collect();
        if values.is_empty() {
            values.extend(
                self.field
                    .subfields
                    .iter()
                    .map(|subfield| subfield.value.as_str()),
            );
        }
        values.join(" · ")
    }
}

pub fn of(record: &Record) -> Vec<Item<'_>> {
    let layouts = if Dialect::of(record) == Dialect::Marc21 {
        &MARC21
    } else {
        &UNIMARC
    };
    let mut items = Vec::new();
    for field in &record.fields {
        // With no $5, 930 is a local field like any other.
        if field.tag == "930" && !field.has('5') {
            continue;
        }
        if let Some(layout) = layouts.iter().find(|layout| field.tag == layout.tag) {
            items.push(Item { field, layout });
        }
    }
    items
}
