//! Makes a source's record one of the library's own, as its settings say.

use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::protection::Protection;
use super::{brief, cleaning, provenance};
use crate::dialect::Dialect;
use crate::form::definition::{self, library::Library};
use crate::form::{Draft, House, View};
use crate::i18n::{Message, msg};
use crate::recipe::totals::Totals;
use crate::recipe::{Program, Recipe};
use crate::record::{Field, Record, Selector, Tag};
use crate::remote::found::Hit;
use crate::rules::{self, Profile};

/// The part of the settings that says what is done to a copied record.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Deriving {
    /// Places that are not copied, beyond other libraries' items and internal fields.
    pub left_out: String,
    pub upgrades: bool,
    pub recipe: Option<PathBuf>,
    pub adds_item: bool,
    /// Places that an overlay or a merge never changes, beyond 001, 09X and 9XX.
    pub protected: String,
    /// The user has been shown what these settings do.
    pub was_previewed: bool,
}

impl Default for Deriving {
    fn default() -> Self {
        Self {
            left_out: String::new(),
            upgrades: true,
            recipe: None,
            adds_item: true,
            protected: String::new(),
            was_previewed: false,
        }
    }
}

impl Deriving {
    /// For a refresh from the sources. What is never copied from them is the library's own work, and stays too.
    pub fn protection_from_sources(&self) -> Result<Protection, Message> {
        Protection::of(&format!("{},{}", self.protected, self.left_out))
    }
}

/// The settings, read and checked.
pub struct Deriver {
    left_out: Vec<Selector>,
    /// The profile to upgrade by, if that is wanted.
    upgrade: Option<Arc<Profile>>,
    recipe: Option<Program>,
    library: Arc<Library>,
}

impl Deriver {
    pub fn new(
        settings: &Deriving,
        library: &Library,
        profile: Arc<Profile>,
    ) -> Result<Self, Message> {
        let left_out = Selector::parse_list(&settings.left_out)?;
        if let Some(place) = left_out.iter().find(|place| !place.is_whole()) {
            return Err(msg!("deriving-not-whole", place = place.to_string()));
        }
        let compile = |path: &PathBuf| {
            let program = match Recipe::read(path)?.compile() {
                Ok(program) if program.deletes_records() => Err(msg!("deriving-recipe-deletes")),
                // Each record is derived by itself, so all would get the first number.
                Ok(program) if program.counts() => Err(msg!("deriving-recipe-counts")),
                compiled => compiled,
            };
            program.map_err(|cause| msg!("in-file", file = path.as_path(), cause = cause))
        };
        Ok(Self {
            left_out,
            upgrade: settings.upgrades.then_some(profile),
            recipe: settings.recipe.as_ref().map(compile).transpose()?,
            library: Arc::new(library.clone()),
        })
    }

    /// A new record with this 001, and no item yet.
    ///
    /// A record of the library's own catalogue stays as it is, so that the system knows it again. It only loses its
    /// items, which would be loaded twice.
    pub fn new_record(&self, hit: &Hit, id: &str) -> Record {
        if hit.is_own {
            let mut record = hit.record.clone();
            record
                .fields
                .retain(|field| !super::merge::is_of_an_item(field));
            return record;
        }
        let mut record = self.cleaned(hit);
        record.insert(Field::control(Tag::of("001"), id));
        let code = self.library.code.trim();
        if !code.is_empty() {
            let agency = [
                ('a', self.library.country.trim()),
                ('b', code),
                ('c', &hit.day),
            ];
            let stated = agency.into_iter().filter(|(_, value)| !value.is_empty());
            record.insert(Field::of("801", "#2", stated));
        }
        self.finished(record)
    }

    /// What refreshes a record that the library has. It has no 001.
    pub fn description(&self, hit: &Hit) -> Record {
        self.finished(self.cleaned(hit))
    }

    fn cleaned(&self, hit: &Hit) -> Record {
        let mut record = hit.record.clone();
        cleaning::remove_foreign(&mut record, self.library.code.trim());
        cleaning::restore_blanks(&mut record);
        cleaning::repair_leader(&mut record);
        for place in &self.left_out {
            for field in record
                .fields
                .iter_mut()
                .filter(|field| field.tag.matches(place.tag))
            {
                field
                    .subfields
                    .retain(|subfield| !place.takes(subfield.code));
            }
        }
        record
            .fields
            .retain(|field| !field.subfields.is_empty() && !brief::is_mark(field));
        record.fields.sort_by_key(|field| field.tag);
        provenance::add(&mut record, provenance::of_hit(hit));
        if brief::is_brief(&hit.record) {
            record.insert(brief::mark());
        }
        record.file_dialect = Dialect::Unimarc.of_file();
        record
    }

    /// What the upgrade or the recipe must leave is still there for the rules to point at.
    fn finished(&self, mut record: Record) -> Record {
        if let Some(profile) = &self.upgrade {
            record = rules::upgrade(&record, profile).record;
        }
        if let Some(recipe) = &self.recipe {
            recipe.run(&mut record, &mut Totals::default());
        }
        record
    }
}

/// The record with one more item, as the form would start it. With no barcode and no defaults, there is none to add.
pub fn with_item(record: &Record, library: &Library, barcode: &str) -> Record {
    let house = House {
        library: Arc::new(library.clone()),
        ..House::default()
    };
    let mut draft = Draft::in_house(record, View::Forms, None, house);
    let items = definition::groups(Dialect::Unimarc).find(|group| group.holds_items);
    if let Some(cell) = items.and_then(|items| draft.add_field(items, None)) {
        draft.start_item(cell, barcode);
    }
    draft.bind().record
}
