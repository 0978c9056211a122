//! The cataloguing library, and the marks that it leaves on a new record.

use serde::{Deserialize, Serialize};

use crate::dialect::Dialect;
use crate::i18n::Label;
use crate::rda::vocabulary;
use crate::record::{Field, Record, Tag};
use crate::unimarc::{coded, general_data};

const MOST_COLUMNS: usize = 7;

/// Each reads other subfields of 995.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LibrarySystem {
    Koha,
    Pmb,
    Other,
}

impl LibrarySystem {
    /// What it calls a subfield of 995.
    pub fn item_label(self, code: char) -> Option<&'static Label> {
        let list = match self {
            Self::Koha => "items-koha",
            Self::Pmb => "items-pmb",
            Self::Other => "items-other",
        };
        Some(&vocabulary::list(list).term(&code.to_string())?.name)
    }

    pub fn item_columns(self) -> &'static str {
        match self {
            Self::Koha => "fbcker",
            Self::Pmb => "fkjqru",
            Self::Other => "fbckr",
        }
    }
}

/// The one after `barcode`, whose last figures count. `None` if it has none, or they are used up.
pub fn next_barcode(barcode: &str) -> Option<String> {
    let prefix = barcode.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let width = barcode.len() - prefix.len();
    let number = barcode[prefix.len()..]
        .parse::<u128>()
        .ok()?
        .checked_add(1)?;
    Some(format!("{prefix}{number:0width$}")).filter(|next| next.len() == barcode.len())
}

/// Who catalogues, and what a new item starts with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Library {
    pub code: String,
    pub country: String,
    pub system: LibrarySystem,
    /// The $2 of a new subject.
    pub subject_system: String,
    /// The codes of 995 that the table of items shows, if not those of `system`.
    pub item_columns: String,
    /// That of the next new item. Empty if barcodes are scanned or typed.
    pub next_barcode: String,
    /// The pattern of a new item's call number.
    pub call_number: String,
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
            system: LibrarySystem::Other,
            subject_system: "rameau".to_owned(),
            item_columns: String::new(),
            next_barcode: String::new(),
            call_number: String::new(),
            item_owner: String::new(),
            item_holder: String::new(),
            item_audience: String::new(),
            item_type: String::new(),
            koha_libraries: String::new(),
        }
    }
}

impl Library {
    pub fn item_columns(&self) -> Vec<char> {
        let mut columns = Vec::new();
        for code in self
            .item_columns
            .chars()
            .filter(char::is_ascii_alphanumeric)
        {
            if !columns.contains(&code) && columns.len() < MOST_COLUMNS {
                columns.push(code);
            }
        }
        if columns.is_empty() {
            columns.extend(self.system.item_columns().chars());
        }
        columns
    }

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
