//! The cataloguing library, and the marks that it leaves on a new record.

use serde::{Deserialize, Serialize};

use crate::dialect::Dialect;
use crate::record::{Field, Record, Tag};
use crate::unimarc::{coded, general_data};

/// Who catalogues, and what a new item starts with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Library {
    pub code: String,
    pub country: String,
    /// 995 $b, $c, $q and $r.
    pub item_owner: String,
    pub item_holder: String,
    pub item_audience: String,
    pub item_type: String,
    /// The library codes that its Koha knows, as they were typed. An export checks 995 $b and $c against them.
    pub koha_libraries: String,
}

impl Default for Library {
    fn default() -> Self {
        Self {
            code: String::new(),
            country: "FR".to_owned(),
            item_owner: String::new(),
            item_holder: String::new(),
            item_audience: String::new(),
            item_type: String::new(),
            koha_libraries: String::new(),
        }
    }
}

impl Library {
    pub fn item_defaults(&self) -> [(char, &str); 4] {
        [
            ('b', &self.item_owner),
            ('c', &self.item_holder),
            ('q', &self.item_audience),
            ('r', &self.item_type),
        ]
    }

    /// Makes `record` a new one of this library's: its identifier and, in UNIMARC, its date and its source.
    pub fn sign(&self, record: &mut Record, id: &str) {
        let today = general_data::today();
        record.fields.retain(|field| field.tag != "001");
        record.insert(Field::control(Tag::of("001"), id));
        if Dialect::of(record) != Dialect::Unimarc {
            return;
        }
        record.fields.retain(|field| field.tag != "801");
        record.leader.set(5, "n");
        if let Some(field) = record.field_mut("100") {
            field.set(
                'a',
                coded::set(field.value('a').unwrap_or_default(), 0, 8, &today),
            );
        }
        let source = [('a', &self.country), ('b', &self.code), ('c', &today)];
        record.insert(Field::of(
            "801",
            "#0",
            source
                .into_iter()
                .filter(|(_, value)| !value.trim().is_empty()),
        ));
    }
}
