//! What a window takes from the shared folder, and from the other windows of its workstation.

use std::path::{Path, PathBuf};

use super::Workspace;
use crate::data::{self, Version1};
use crate::files::atomic::{Backup, cannot_write, store};
use crate::folders::{SharedChoice, SharedFolder};
use crate::i18n::Message;
use crate::rules::Profile;
use crate::session::barcodes::Counter;
use crate::session::settings::Settings;
use crate::session::sharing::SharedSettings;

impl Workspace {
    pub fn counter(&self) -> Counter {
        Counter::new(&self.folders, &self.settings)
    }

    /// As it was last read. Empty if there is no counter.
    pub fn next_barcode(&self) -> Result<&str, &Message> {
        self.next_barcode.as_deref()
    }

    /// Whether new items are numbered, as far as was last seen.
    pub fn has_counter(&self) -> bool {
        self.next_barcode().is_ok_and(|next| !next.is_empty())
    }

    pub fn reread_counter(&mut self) {
        self.next_barcode = self.counter().next();
    }

    /// A counter that can be read but not moved on is as good as none.
    pub fn note_barcodes_taken(&mut self, taken: &Result<Vec<String>, Message>) {
        match taken {
            Ok(_) => self.reread_counter(),
            Err(cause) => self.next_barcode = Err(cause.clone()),
        }
    }

    /// Why the shared settings could not be read, the last time.
    pub fn shared_fault(&self) -> Option<&Message> {
        self.shared_fault.as_ref()
    }

    /// Takes in what other windows and workstations have made of the library's settings, before they are edited.
    pub fn catch_up(&mut self) {
        self.reread_counter();
        let stored = Settings::read(&self.folders);
        if self.folders.shared.is_some() {
            self.shared_fault = stored.as_ref().err().cloned();
        }
        if let Ok(stored) = stored
            && !self.has_unsaved_settings
        {
            let mut settings = self.settings.clone();
            settings.library = stored.library;
            settings.sources = stored.sources;
            settings.deriving = stored.deriving;
            self.use_settings(settings);
        }
    }

    /// From now on, works with a folder that is already shared.
    pub fn join(&mut self, folder: &Path) -> Result<(), Message> {
        let shared = SharedFolder::at(folder.to_owned());
        SharedSettings::read(&shared)?;
        let choice = SharedChoice {
            version: Version1,
            folder: PathBuf::from(folder),
        };
        store(&self.folders.shared_choice(), &choice, Backup::None)?;
        self.folders.shared = Some(shared);
        self.reload_library()
    }

    /// Goes back to the workstation's own files and settings, as they were left.
    pub fn leave_shared_folder(&mut self) -> Result<(), Message> {
        let choice = self.folders.shared_choice();
        if choice.exists() {
            std::fs::remove_file(&choice).map_err(|error| cannot_write(&choice, &error))?;
        }
        self.folders.shared = None;
        self.reload_library()
    }

    /// All that can change while Pavé runs: forms, vocabularies and services are read once.
    pub fn reload_library(&mut self) -> Result<(), Message> {
        let (settings, shared_fault) = Settings::load(&self.folders);
        self.shared_fault = shared_fault;
        self.has_unsaved_settings = false;
        self.use_settings(settings);
        self.reload_templates();
        let definitions = self.folders.definitions();
        self.profiles = Profile::available(&definitions);
        self.use_profile(profile_of(&self.settings, &definitions));
        let handed_over = match self.folders.shared {
            Some(_) => self.counter().hand_over(),
            None => Ok(()),
        };
        self.reread_counter();
        handed_over
    }
}

/// The one that the settings name, or else the usual one.
pub(super) fn profile_of(settings: &Settings, definitions: &[PathBuf]) -> Profile {
    let read = |name| Profile::named_in(name, definitions).map_err(data::report);
    read(&settings.profile)
        .or_else(|()| read(Profile::DEFAULT))
        .unwrap_or_default()
}
