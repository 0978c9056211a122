//! The cataloguing library, and the marks that it leaves on a new record.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::authority::Numbering;
use crate::dialect::Dialect;
use crate::i18n::{Label, t};
use crate::rda::vocabulary;
use crate::record::{Field, Record, Tag};
use crate::rules::ItemCodes;
use crate::unimarc::{coded, general_data};

pub const MOST_COLUMNS: usize = 7;

/// Each reads other subfields of 995.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LibrarySystem {
    Koha,
    Pmb,
    Other,
}

impl LibrarySystem {
    pub const ALL: [Self; 3] = [Self::Koha, Self::Pmb, Self::Other];

    pub fn name(self) -> String {
        match self {
            Self::Koha => "Koha".to_owned(),
            Self::Pmb => "PMB".to_owned(),
            Self::Other => t!("settings-other-system"),
        }
    }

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

/// One of the library's own codes for a site, a location or a type of item.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ItemCode {
    pub code: String,
    /// May be empty.
    pub name: String,
}

impl ItemCode {
    /// One on each line: `BUS = Bibliobus`, two columns from a spreadsheet, or a code alone.
    pub fn list(text: &str) -> Vec<Self> {
        let mut codes: Vec<Self> = Vec::new();
        for line in text.lines() {
            let (code, name) = line.split_once(['=', '\t']).unwrap_or((line, ""));
            let code = code.trim().to_owned();
            if !code.is_empty() && codes.iter().all(|other| other.code != code) {
                codes.push(Self {
                    code,
                    name: name.trim().to_owned(),
                });
            }
        }
        codes
    }

    pub fn line(&self) -> String {
        if self.name.is_empty() {
            self.code.clone()
        } else {
            format!("{} = {}", self.code, self.name)
        }
    }

    pub fn shown(&self) -> &str {
        if self.name.is_empty() {
            &self.code
        } else {
            &self.name
        }
    }
}

/// Who catalogues, and what a new item starts with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Library {
    pub name: String,
    pub code: String,
    pub country: String,
    pub system: LibrarySystem,
    /// The $2 of a new subject.
    pub subject_system: String,
    /// Where its own authority records go. Empty for a file in Pavé's data folder.
    pub authority_file: String,
    /// The codes of 995 that the table of items shows, if not those of `system`.
    pub item_columns: String,
    /// Where the workstation's counter starts if it has no file yet. The counter never writes here.
    pub next_barcode: String,
    /// The pattern of a new item's call number.
    pub call_number: String,
    /// 995 $b, $c, $q and $r.
    pub item_owner: String,
    pub item_holder: String,
    pub item_audience: String,
    pub item_type: String,
    /// By their code, the columns that the library calls by a name of its own.
    pub item_names: BTreeMap<char, String>,
    /// By their code, the columns that take only the library's codes.
    pub item_codes: BTreeMap<char, Vec<ItemCode>>,
}

impl Default for Library {
    fn default() -> Self {
        Self {
            name: String::new(),
            code: String::new(),
            country: "FR".to_owned(),
            system: LibrarySystem::Other,
            subject_system: "rameau".to_owned(),
            authority_file: String::new(),
            item_columns: String::new(),
            next_barcode: String::new(),
            call_number: String::new(),
            item_owner: String::new(),
            item_holder: String::new(),
            item_audience: String::new(),
            item_type: String::new(),
            item_names: BTreeMap::new(),
            item_codes: BTreeMap::new(),
        }
    }
}

impl Library {
    pub fn authority_file(&self, data: &Path) -> PathBuf {
        match self.authority_file.trim() {
            "" => data.join("autorites.mrc"),
            named => data.join(named),
        }
    }

    pub fn numbering(&self) -> Numbering {
        match self.system {
            LibrarySystem::Koha => Numbering::Koha,
            LibrarySystem::Pmb | LibrarySystem::Other => Numbering::Standard,
        }
    }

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

    /// Those that a subfield of 995 may hold; none if it takes any text. A holder is one of the owners unless it has its own list.
    pub fn codes_of(&self, subfield: char) -> &[ItemCode] {
        match self.item_codes.get(&subfield) {
            Some(codes) => codes,
            None if subfield == 'c' => self.codes_of('b'),
            None => &[],
        }
    }

    /// Its lists, as the rules check items against them.
    pub fn item_lists(&self) -> Vec<ItemCodes> {
        let mut subfields: Vec<_> = self.item_codes.keys().copied().chain(['c']).collect();
        subfields.sort_unstable();
        subfields.dedup();
        let list = |subfield| ItemCodes {
            subfield,
            codes: self
                .codes_of(subfield)
                .iter()
                .map(|item| item.code.clone())
                .collect(),
        };
        subfields
            .into_iter()
            .map(list)
            .filter(|list| !list.codes.is_empty())
            .collect()
    }

    /// Those of its sites, between commas.
    pub fn site_codes(&self) -> String {
        let mut codes: Vec<_> = self
            .codes_of('b')
            .iter()
            .map(|site| site.code.as_str())
            .collect();
        for site in self.codes_of('c') {
            if !codes.contains(&site.code.as_str()) {
                codes.push(&site.code);
            }
        }
        codes.join(", ")
    }

    pub fn set_item_default(&mut self, subfield: char, value: &str) {
        let default = match subfield {
            'b' => &mut self.item_owner,
            'c' => &mut self.item_holder,
            'q' => &mut self.item_audience,
            'r' => &mut self.item_type,
            _ => return,
        };
        value.clone_into(default);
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
        if !matches!(
            Dialect::of(record),
            Dialect::Unimarc | Dialect::UnimarcAuthority
        ) {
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
        let agency = if self.code.trim().is_empty() {
            &self.name
        } else {
            &self.code
        };
        let source = [('a', &self.country), ('b', agency), ('c', &today)];
        record.insert(Field::of(
            "801",
            "#0",
            source
                .into_iter()
                .filter(|(_, value)| !value.trim().is_empty()),
        ));
    }
}
