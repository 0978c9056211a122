//! Puts a workstation's files in the shared folder, and replaces none.

use std::path::{Path, PathBuf};

use super::SharedSettings;
use crate::data::{self, DataKind};
use crate::files::atomic::{Backup, cannot_write, store, write_whole};
use crate::files::folder_lock::FolderLock;
use crate::folders::{LIBRARY_FILE, RECIPES};
use crate::i18n::Message;
use crate::session::settings::Settings;

#[derive(Debug, Default, PartialEq)]
pub struct Published {
    pub copied: usize,
    /// The workstation's files that were left, because the shared folder has others of the same name.
    pub differing: Vec<PathBuf>,
    /// Files that the shared settings name, and that are not in the shared folder.
    pub outside: Vec<PathBuf>,
}

impl Published {
    /// Gives the copy, if it has the same content.
    fn copy(&mut self, file: &Path, subfolder: &Path) -> Result<Option<PathBuf>, Message> {
        let content = data::read_bytes(file)?;
        let copy = subfolder.join(file.file_name().unwrap_or_default());
        let is_there = copy.try_exists();
        if !is_there.map_err(|error| cannot_write(&copy, &error))? {
            std::fs::create_dir_all(subfolder)
                .and_then(|()| write_whole(&copy, &content, Backup::None))
                .map_err(|error| cannot_write(&copy, &error))?;
            self.copied += 1;
        } else if data::read_bytes(&copy)? != content {
            self.differing.push(file.to_owned());
            return Ok(None);
        }
        Ok(Some(copy))
    }
}

/// The settings go last, if the folder has none: until then it is not taken for a shared folder.
pub fn publish(config: &Path, settings: &Settings, folder: &Path) -> Result<Published, Message> {
    // Fails for a folder that is not there, which the lock would make.
    data::files_in(folder)?;
    let _lock = FolderLock::take(folder)?;
    let mut published = Published::default();
    let kinds = DataKind::ALL.map(DataKind::folder);
    for subfolder in kinds.into_iter().chain([RECIPES]) {
        for file in data::ron_files(&config.join(subfolder))? {
            published.copy(&file, &folder.join(subfolder))?;
        }
    }
    let recipes = folder.join(RECIPES);
    std::fs::create_dir_all(&recipes).map_err(|error| cannot_write(&recipes, &error))?;
    let path = folder.join(LIBRARY_FILE);
    if data::read_if_any::<SharedSettings>(&path)?.is_some() {
        return Ok(published);
    }
    let mut settings = settings.clone();
    if let Some(recipe) = &mut settings.deriving.recipe
        && recipe.is_file()
        && !recipe.starts_with(folder)
        && let Some(copy) = published.copy(recipe, &recipes)?
    {
        *recipe = copy;
    }
    let mut shared = SharedSettings::of(&settings, folder);
    // For the workstations that have not named their site.
    shared.library.item_owner = settings.library.item_owner;
    shared.library.item_holder = settings.library.item_holder;
    let outside = shared.paths().into_iter().filter(|it| it.is_absolute());
    published.outside = outside.map(|it| it.clone()).collect();
    store(&path, &shared, Backup::None)?;
    Ok(published)
}
