//! The settings that belong to the library rather than the workstation, in the shared folder's `library.ron`.

mod publishing;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

pub use publishing::{Published, publish};
use serde::{Deserialize, Serialize};

use super::settings::{Settings, write_changes};
use crate::copying::derive::Deriving;
use crate::data::{self, Version1};
use crate::files::atomic::{Backup, store};
use crate::folders::{LIBRARY_FILE, SharedFolder};
use crate::form::definition::library::Library;
use crate::i18n::Message;
use crate::remote::source::{Location, Source};
use crate::rules::Profile;

/// In the data folder: what was last read, for the days when the shared folder is out of reach.
const COPY: &str = "shared-library.ron";

/// A path inside the shared folder is relative to it, since each workstation may reach it by another name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SharedSettings {
    version: Version1,
    profile: String,
    library: Library,
    sources: Vec<Source>,
    deriving: Deriving,
}

impl Default for SharedSettings {
    fn default() -> Self {
        Self {
            version: Version1,
            profile: Profile::DEFAULT.to_owned(),
            library: Library::default(),
            sources: Vec::new(),
            deriving: Deriving::default(),
        }
    }
}

/// What each workstation sets for itself. The shared value counts only where it has set none.
fn local_values(library: &mut Library) -> [&mut String; 4] {
    [
        &mut library.item_owner,
        &mut library.item_holder,
        &mut library.authority_file,
        &mut library.next_barcode,
    ]
}

impl SharedSettings {
    /// The library's part of `settings`.
    pub fn of(settings: &Settings, folder: &Path) -> Self {
        let mut shared = Self {
            version: Version1,
            profile: settings.profile.clone(),
            library: settings.library.clone(),
            sources: settings.sources.list.clone(),
            deriving: settings.deriving.clone(),
        };
        for value in local_values(&mut shared.library) {
            value.clear();
        }
        for path in shared.paths() {
            if let Ok(inside) = path.strip_prefix(folder) {
                let names: Vec<_> = inside.iter().map(|name| name.to_string_lossy()).collect();
                *path = names.join("/").into();
            }
        }
        shared
    }

    /// The reverse of [`Self::of`].
    pub fn put_in(mut self, settings: &mut Settings, folder: &Path) {
        for path in self.paths() {
            *path = folder.join(&*path);
        }
        // The shared counter has its own file: no workstation may start one from here.
        self.library.next_barcode.clear();
        let authorities = &mut self.library.authority_file;
        if !authorities.is_empty() {
            *authorities = folder.join(&*authorities).to_string_lossy().into_owned();
        }
        let own_values = local_values(&mut settings.library);
        for (value, own) in local_values(&mut self.library).into_iter().zip(own_values) {
            if !own.is_empty() {
                value.clone_from(own);
            }
        }
        settings.profile = self.profile;
        settings.library = self.library;
        settings.sources.list = self.sources;
        settings.deriving = self.deriving;
    }

    fn paths(&mut self) -> Vec<&mut PathBuf> {
        let mut paths = Vec::from_iter(&mut self.deriving.recipe);
        for source in &mut self.sources {
            if let Location::File(path) = &mut source.location {
                paths.push(path);
            }
        }
        paths
    }

    pub fn read(shared: &SharedFolder) -> Result<Self, Message> {
        shared.reach(|folder| data::read(&folder.join(LIBRARY_FILE)))
    }

    /// Writes what has changed since `before`, and gives all that the file now holds.
    pub fn save(self, before: Self, shared: &SharedFolder) -> Result<Self, Message> {
        shared.reach(move |folder| write_changes(&folder.join(LIBRARY_FILE), &before, &self, &self))
    }

    pub fn last_read(data: &Path) -> Option<Self> {
        data::read(&data.join(COPY)).ok()
    }

    pub fn keep_copy(&self, data: &Path) {
        if Self::last_read(data).as_ref() != Some(self) {
            // Only a convenience: without it, the workstation's own settings stand in.
            let _ = store(&data.join(COPY), self, Backup::None);
        }
    }
}
