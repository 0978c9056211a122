//! The settings: the workstation's in `settings.ron`, and the library's there too unless it has a shared folder.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, to_value};

use super::sharing::SharedSettings;
use crate::copying::derive::Deriving;
use crate::data::{self, Version2};
use crate::dialect::Dialect;
use crate::export::{Export, presets};
use crate::files::atomic::{Backup, beside, cannot_write, store};
use crate::files::folder_lock::FolderLock;
use crate::folders::Folders;
use crate::form::definition::library::{Library, LibrarySystem};
use crate::i18n::{Language, Message, msg};
use crate::labels::LabelSettings;
use crate::recipe::cells::{Column, Rows};
use crate::remote::source::SourceSettings;
use crate::rules::Profile;

const FILE: &str = "settings.ron";
pub const ZOOM: std::ops::RangeInclusive<u16> = 70..=200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Appearance {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    version: Version2,
    /// `None` follows the system.
    pub language: Option<Language>,
    pub appearance: Appearance,
    /// In percent.
    pub zoom: u16,
    pub profile: String,
    /// The last one used.
    pub template: String,
    /// The question of the first run was answered or skipped.
    pub is_introduced: bool,
    pub library: Library,
    pub export: Export,
    pub table: TableSettings,
    pub sources: SourceSettings,
    pub deriving: Deriving,
    pub labels: LabelSettings,
    pub recent: Vec<PathBuf>,
}

/// The table view as it was last arranged.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct TableSettings {
    pub rows: Rows,
    /// By the name of a dialect, since a tag means something else in each.
    columns: BTreeMap<String, Vec<String>>,
}

impl TableSettings {
    /// `None` if none were chosen for the dialect.
    pub fn columns(&self, dialect: Dialect) -> Option<Vec<Column>> {
        let stored = self.columns.get(&format!("{dialect:?}"))?;
        let columns: Vec<_> = stored
            .iter()
            .filter_map(|column| column.parse().ok())
            .collect();
        (!columns.is_empty()).then_some(columns)
    }

    pub fn remember(&mut self, dialect: Dialect, columns: &[Column], rows: Rows) {
        self.rows = rows;
        self.columns.insert(
            format!("{dialect:?}"),
            columns.iter().map(Column::to_string).collect(),
        );
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: Version2,
            language: None,
            appearance: Appearance::System,
            zoom: 100,
            profile: Profile::DEFAULT.to_owned(),
            template: "book".to_owned(),
            is_introduced: false,
            library: Library::default(),
            export: Export::default(),
            table: TableSettings::default(),
            sources: SourceSettings::default(),
            deriving: Deriving::default(),
            labels: LabelSettings::default(),
            recent: Vec::new(),
        }
    }
}

impl Settings {
    pub fn path(config: &Path) -> PathBuf {
        config.join(FILE)
    }

    /// The workstation's, with the library's part from the shared folder if there is one.
    pub fn read(folders: &Folders) -> Result<Self, Message> {
        let own = data::read_if_any(&Self::path(&folders.config))?;
        let mut settings: Self = own.unwrap_or_default();
        if let Some(shared) = &folders.shared {
            settings.follow(SharedSettings::read(shared)?, &shared.path);
        }
        Ok(settings)
    }

    /// As [`Self::read`], for a window, which must open whatever happens. Also gives why the shared settings cannot
    /// be read: those last read then stand in.
    pub fn load(folders: &Folders) -> (Self, Option<Message>) {
        if let Some(done) = Self::take_back_from_release_0_1(&folders.config) {
            data::report(done);
        }
        let mut settings = Self::load_own(&folders.config)
            .map_err(data::report)
            .unwrap_or_default();
        let Some(shared) = &folders.shared else {
            return (settings, None);
        };
        let read = SharedSettings::read(shared);
        if let Ok(library) = &read {
            library.keep_copy(&folders.data);
        }
        if let Some(library) = read
            .clone()
            .ok()
            .or_else(|| SharedSettings::last_read(&folders.data))
        {
            settings.follow(library, &shared.path);
        }
        (settings, read.err())
    }

    /// A broken file is set aside under another name. One that is out of reach, or of a later version, is left.
    pub fn load_own(config: &Path) -> Result<Self, Message> {
        let path = Self::path(config);
        let cause = match data::read_if_any(&path) {
            Ok(settings) => return Ok(settings.unwrap_or_default()),
            Err(cause) => cause,
        };
        let is_later = data::read(&path).is_ok_and(|data::Versioned { version }| version > 2);
        if is_later || data::read_bytes(&path).is_err() {
            return Err(cause);
        }
        let aside = names_aside(&path)
            .find(|aside| !aside.exists())
            .unwrap_or_default();
        Err(match std::fs::rename(&path, &aside) {
            Ok(()) => msg!("settings-set-aside", cause = cause, file = aside.as_path()),
            Err(_) => cause,
        })
    }

    /// Release 0.1, started again, takes our settings for broken ones and sets them aside. Says what was done.
    pub fn take_back_from_release_0_1(config: &Path) -> Option<Message> {
        let path = Self::path(config);
        let version_of = |path: &Path| data::read(path).map(|data::Versioned { version }| version);
        if path.exists() && version_of(&path) != Ok(1) {
            return None;
        }
        let aside = names_aside(&path).take_while(|it| it.exists()).last()?;
        if version_of(&aside) != Ok(2) {
            return None;
        }
        store(&path, &data::read::<Self>(&aside).ok()?, Backup::Keep).ok()?;
        // If it stays, it is only passed over: the settings are now of version 2.
        let _ = std::fs::remove_file(aside);
        Some(msg!("settings-taken-back"))
    }

    fn follow(&mut self, shared: SharedSettings, folder: &Path) {
        shared.put_in(self, folder);
        // The library has answered the question of the first run for all its workstations.
        if !self.is_introduced {
            self.is_introduced = true;
            self.export.system = self.export.system.or(self.system_to_export_for());
        }
    }

    pub fn system_to_export_for(&self) -> Option<presets::LibrarySystem> {
        match self.library.system {
            LibrarySystem::Koha => Some(presets::LibrarySystem::Koha),
            LibrarySystem::Pmb => Some(presets::LibrarySystem::Pmb),
            LibrarySystem::Other => None,
        }
    }

    /// Writes what has changed since `before`, and leaves the rest as another window or workstation may have set it.
    pub fn save(&self, before: &Self, folders: &Folders) -> Result<(), Message> {
        let path = Self::path(&folders.config);
        let Some(shared) = &folders.shared else {
            return write_changes(&path, before, self, self).map(drop);
        };
        let library = SharedSettings::of(self, &shared.path);
        let library_before = SharedSettings::of(before, &shared.path);
        let mut own = self.clone();
        library_before.clone().put_in(&mut own, &shared.path);
        let mut own_outcome = Ok(());
        if own != *before {
            own_outcome = write_changes(&path, before, &own, &Self::default()).map(drop);
        }
        if library != library_before {
            library
                .save(library_before, shared)?
                .keep_copy(&folders.data);
        }
        own_outcome
    }

    pub fn remember(&mut self, file: &Path) {
        self.recent.retain(|other| other != file);
        // RON holds text only.
        self.recent.splice(0..0, file.to_str().map(PathBuf::from));
        self.recent.truncate(8);
    }
}

fn names_aside(path: &Path) -> impl Iterator<Item = PathBuf> {
    (1..).map(move |number| beside(path, &format!(".broken-{number}")))
}

/// Makes in a file of settings the changes that led from `before` to `now`, and gives its new content.
/// With no file, they are made to `first`.
pub(super) fn write_changes<T: Clone + Serialize + DeserializeOwned>(
    path: &Path,
    before: &T,
    now: &T,
    first: &T,
) -> Result<T, Message> {
    let _lock = FolderLock::take(path.parent().unwrap_or(path))?;
    let stored = data::read_if_any(path)?.unwrap_or_else(|| first.clone());
    let merge = || {
        let mut merged = to_value(stored)?;
        // A setting is a value of a section. A list, or a sheet of labels, changes as a whole.
        copy_changes(&to_value(before)?, to_value(now)?, &mut merged, 2);
        serde_json::from_value(merged)
    };
    let merged = merge().map_err(|error| cannot_write(path, &error.into()))?;
    store(path, &merged, Backup::None)?;
    Ok(merged)
}

fn copy_changes(before: &Value, now: Value, stored: &mut Value, depth: usize) {
    match (now, stored) {
        (now, _) if now == *before => {}
        (Value::Object(now), Value::Object(stored)) if depth > 0 => {
            for (key, value) in now {
                let earlier = &before[&key];
                copy_changes(
                    earlier,
                    value,
                    stored.entry(key).or_insert(Value::Null),
                    depth - 1,
                );
            }
        }
        (now, stored) => *stored = now,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::Imprint;

    #[test]
    fn the_choices_added_in_version_2_are_read_and_version_1_has_their_defaults() {
        for (version, libraries, imprint) in
            [(1, "", Imprint::Keep), (2, "BM, ANNEXE", Imprint::Field210)]
        {
            let path = format!(
                "{}/tests/version-{version}/config/settings.ron",
                env!("CARGO_MANIFEST_DIR")
            );
            let settings: Settings = data::read(Path::new(&path)).unwrap();
            assert_eq!(settings.library.site_codes(), libraries);
            assert_eq!(settings.export.imprint, imprint);
            let is_first = version == 1;
            assert_eq!(settings.sources.turned_on().next().is_none(), is_first);
            assert_eq!(settings.deriving == Deriving::default(), is_first);
        }
    }
}
