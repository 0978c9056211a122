//! The file that a batch was read from, and how it is to be written back.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, UNIX_EPOCH};

use serde::{Deserialize, Serialize};

use super::snapshot::RecordId;
use crate::export::Layout;
use crate::formats::{Charset, Format};

/// A file's size and time, which tell whether someone else has changed it. `None` if it is not there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp(Option<(u64, Option<Duration>)>);

impl Stamp {
    pub fn of(path: &Path) -> Self {
        let time = |metadata: &std::fs::Metadata| {
            metadata.modified().ok()?.duration_since(UNIX_EPOCH).ok()
        };
        Self(
            path.metadata()
                .ok()
                .map(|metadata| (metadata.len(), time(&metadata))),
        )
    }
}

#[derive(Clone, Debug)]
pub struct OpenFile {
    pub path: PathBuf,
    pub format: Format,
    /// Every record is saved in UTF-8, whatever it was read in.
    pub in_utf8: bool,
    /// The character set that the user chose, for as long as the file is in it.
    pub read_as: Option<Charset>,
    /// It has an envelope or a notation that is lost if it is written anew.
    pub is_foreign: bool,
    /// It is a gzip or ZIP archive, which Pavé does not write.
    pub is_archive: bool,
    /// The name of its character set, if that is lost too: XML and text are written anew in UTF-8.
    pub other_charset: Option<String>,
    pub layout: Layout,
    /// The edited records whose comments or foreign markup the user has agreed to lose.
    pub may_lose_markup: BTreeSet<RecordId>,
    pub stamp: Stamp,
}

impl OpenFile {
    pub fn new(path: PathBuf, format: Format) -> Self {
        Self {
            stamp: Stamp::of(&path),
            path,
            format,
            in_utf8: false,
            read_as: None,
            is_foreign: false,
            is_archive: false,
            other_charset: None,
            layout: Layout::Own,
            may_lose_markup: BTreeSet::new(),
        }
    }

    /// With what is on the disk now accepted as that which a save may replace.
    pub fn restamped(&self) -> Self {
        Self {
            stamp: Stamp::of(&self.path),
            ..self.clone()
        }
    }

    /// A file that has gone can be written again without loss.
    pub fn changed_on_disk(&self) -> bool {
        let now = Stamp::of(&self.path);
        now != self.stamp && now.0.is_some()
    }
}
