//! Finds and reads the recovery files that a crash has left.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::line::{self, FileState, Line, Restored};
use super::{EXTENSION, Header, LookUpsLine, RecipeLine, StoredPath, folder, remove};
use crate::batch::Batch;
use crate::batch::open_file::Stamp;
use crate::files::atomic::{beside, cannot_write};
use crate::files::lock::Lock;
use crate::formats::Charset;
use crate::i18n::{Message, explain, msg};
use crate::recipe::Recipe;

/// The work of a Pavé that stopped without saving it.
#[derive(Debug)]
pub struct Recovered {
    pub file: Option<PathBuf>,
    pub charset: Option<Charset>,
    pub when: Option<SystemTime>,
    /// The one that was being written.
    pub recipe: Option<Recipe>,
    pub look_ups: Vec<String>,
    path: PathBuf,
    stamp: Stamp,
    records: usize,
    lines: Vec<Line>,
    /// How many lines could not be read, but for a last one that the crash cut.
    damaged: usize,
    _lock: Lock,
}

impl Recovered {
    /// The latest first, without those of a Pavé that is still running. A file that cannot be read is left, and named.
    pub fn find(data: &Path) -> Vec<Result<Self, Message>> {
        let entries = folder(data).read_dir().into_iter().flatten().flatten();
        let mut paths: Vec<_> = entries
            .map(|entry| entry.path())
            .filter(|path| {
                path.extension()
                    .is_some_and(|extension| extension == EXTENSION)
            })
            .collect();
        paths.sort_by(|one, other| other.cmp(one));
        let read = |path: PathBuf| {
            let lock = Lock::take(&beside(&path, ".lock"))?;
            Some(Self::read(&path, lock).map_err(|error| {
                msg!(
                    "cannot-read",
                    file = path.as_path(),
                    cause = explain(&error)
                )
            }))
        };
        paths
            .into_iter()
            .filter_map(read)
            .filter(|found| {
                found.as_ref().map_or(true, |found| {
                    found.count() > 0 || found.recipe.is_some() || !found.look_ups.is_empty()
                })
            })
            .collect()
    }

    fn read(path: &Path, lock: Lock) -> io::Result<Self> {
        let mut lines = BufReader::new(File::open(path)?).split(b'\n');
        let header: Header =
            serde_json::from_slice(&lines.next().transpose()?.unwrap_or_default())?;
        let mut latest = BTreeMap::new();
        let mut recipe = None;
        let mut look_ups = Vec::new();
        let mut damaged = 0;
        let mut follows_damage = false;
        for line in lines {
            let line = line?;
            if std::mem::take(&mut follows_damage) {
                damaged += 1;
            }
            if let Ok(change) = serde_json::from_slice::<Line>(&line) {
                latest.insert(change.entry, change);
            } else if let Ok(typed) = serde_json::from_slice::<RecipeLine>(&line) {
                recipe = typed.recipe;
            } else if let Ok(waiting) = serde_json::from_slice::<LookUpsLine>(&line) {
                look_ups = waiting.look_ups;
            } else {
                follows_damage = true;
            }
        }
        Ok(Self {
            file: header.file.map(StoredPath::path),
            charset: header.charset.as_deref().and_then(Charset::named),
            when: path
                .metadata()
                .and_then(|metadata| metadata.modified())
                .ok(),
            recipe,
            look_ups,
            path: path.to_owned(),
            stamp: header.stamp,
            records: header.records,
            lines: latest
                .into_values()
                .filter(|line| !line.is_withdrawn())
                .collect(),
            damaged,
            _lock: lock,
        })
    }

    pub fn count(&self) -> usize {
        self.lines.len()
    }

    /// Applies the changes to the batch just read from the file, as one step.
    pub fn restore(&self, batch: &mut Batch) -> Restored {
        let is_unchanged = batch
            .file
            .as_ref()
            .is_some_and(|file| file.stamp == self.stamp);
        let state = match (is_unchanged, batch.now().count() == self.records) {
            (false, _) => FileState::Changed,
            (true, false) => FileState::Renumbered,
            (true, true) => FileState::Same,
        };
        let mut restored = line::restore(&self.lines, state, batch);
        restored.unread += self.damaged;
        restored
    }

    /// Keeps a copy that is not offered again, for what could not be read of it.
    pub fn keep_copy(&self) -> Result<PathBuf, Message> {
        let copy = beside(&self.path, ".damaged");
        match fs::copy(&self.path, &copy) {
            Ok(_) => Ok(copy),
            Err(error) => Err(cannot_write(&copy, &error)),
        }
    }

    /// Once the user has given the work up, or it is safe in another recovery file.
    pub fn discard(self) {
        let path = self.path.clone();
        drop(self);
        remove(&path);
    }
}
