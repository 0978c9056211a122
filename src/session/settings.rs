//! The user's settings, in `settings.ron`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::copying::derive::Deriving;
use crate::data::{self, Version2};
use crate::dialect::Dialect;
use crate::export::Export;
use crate::files::atomic::{Backup, beside, store};
use crate::form::definition::library::Library;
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

    /// A file that cannot be read is set aside under another name, and the message says so.
    pub fn load(config: &Path) -> (Self, Option<Message>) {
        let path = Self::path(config);
        match path.exists().then(|| data::read(&path)) {
            None => (Self::default(), None),
            Some(Ok(settings)) => (settings, None),
            Some(Err(cause)) => {
                let aside = (1..)
                    .map(|number| beside(&path, &format!(".broken-{number}")))
                    .find(|aside| !aside.exists())
                    .unwrap_or_default();
                let message = match std::fs::rename(&path, &aside) {
                    Ok(()) => msg!("settings-set-aside", cause = cause, file = aside.as_path()),
                    Err(_) => cause,
                };
                (Self::default(), Some(message))
            }
        }
    }

    /// Writes what has changed since `before`, and leaves the rest as another window may have set it.
    pub fn save(&self, before: &Self, config: &Path) -> Result<(), Message> {
        fn newest<T: Clone + PartialEq>(now: &T, before: &T, stored: T) -> T {
            if now == before { stored } else { now.clone() }
        }
        let path = Self::path(config);
        let stored: Self = if path.exists() {
            data::read(&path)?
        } else {
            self.clone()
        };
        let merged = Self {
            version: Version2,
            language: newest(&self.language, &before.language, stored.language),
            appearance: newest(&self.appearance, &before.appearance, stored.appearance),
            zoom: newest(&self.zoom, &before.zoom, stored.zoom),
            profile: newest(&self.profile, &before.profile, stored.profile),
            template: newest(&self.template, &before.template, stored.template),
            is_introduced: self.is_introduced || stored.is_introduced,
            library: newest(&self.library, &before.library, stored.library),
            export: newest(&self.export, &before.export, stored.export),
            sources: newest(&self.sources, &before.sources, stored.sources),
            deriving: newest(&self.deriving, &before.deriving, stored.deriving),
            table: newest(&self.table, &before.table, stored.table),
            labels: newest(&self.labels, &before.labels, stored.labels),
            recent: newest(&self.recent, &before.recent, stored.recent),
        };
        store(&path, &merged, Backup::None)
    }

    pub fn remember(&mut self, file: &Path) {
        self.recent.retain(|other| other != file);
        // RON holds text only.
        self.recent.splice(0..0, file.to_str().map(PathBuf::from));
        self.recent.truncate(8);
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
