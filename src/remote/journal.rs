//! The answers that a long run has had so far, so that it does not ask for them again if it is stopped.
//!
//! A journal is JSON Lines: a header, then one line for each number.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::found::{Found, Hit};
use super::source::Source;
use super::store::stamp_of;
use crate::data::Version1;
use crate::files::atomic::cannot_write;
use crate::formats::text;
use crate::i18n::Message;
use crate::rda::number::Number;

#[derive(PartialEq, Serialize, Deserialize)]
struct Header {
    version: Version1,
    /// A hash of the sources: other sources may give other answers.
    sources: String,
}

#[derive(Serialize, Deserialize)]
struct Line {
    number: String,
    hits: Vec<StoredHit>,
}

#[derive(Serialize, Deserialize)]
struct StoredHit {
    source: String,
    day: String,
    is_own: bool,
    /// As tagged text.
    record: String,
}

pub struct Journal {
    path: PathBuf,
    file: File,
    earlier: HashMap<String, Vec<StoredHit>>,
}

impl Journal {
    /// Catalogues change, so one that is older than `life` is started anew.
    pub fn open(path: &Path, sources: &[&Source], life: Duration) -> Result<Self, Message> {
        let header = Header {
            version: Version1,
            sources: fingerprint(sources),
        };
        let earlier = read(path, &header, life).unwrap_or_default();
        let open = || -> io::Result<File> {
            if earlier.is_empty() {
                path.parent().map(fs::create_dir_all).transpose()?;
                let header = serde_json::to_string(&header)?;
                fs::write(path, header)?;
            }
            File::options().append(true).open(path)
        };
        Ok(Self {
            file: open().map_err(|error| cannot_write(path, &error))?,
            path: path.to_owned(),
            earlier,
        })
    }

    /// How many numbers an earlier run had answers for.
    pub fn count(&self) -> usize {
        self.earlier.len()
    }

    pub fn answer_to(&self, number: &Number) -> Option<Found> {
        let hit = |stored: &StoredHit| {
            Some(Hit {
                record: text::read_record(&stored.record).ok()?,
                source: stored.source.clone(),
                day: stored.day.clone(),
                is_own: stored.is_own,
            })
        };
        let hits = self.earlier.get(&number.key())?.iter().map(hit);
        Some(Found {
            hits: hits.collect::<Option<_>>()?,
            ..Found::default()
        })
    }

    /// What another try might improve on is not kept.
    pub fn add(&mut self, number: &Number, found: &Found) {
        if !found.is_final() {
            return;
        }
        let stored = |hit: &Hit| StoredHit {
            source: hit.source.clone(),
            day: hit.day.clone(),
            is_own: hit.is_own,
            record: text::write(&hit.record),
        };
        let line = Line {
            number: number.key(),
            hits: found.hits.iter().map(stored).collect(),
        };
        // The line break comes first, since the last line may have been cut. A line that is lost is only asked again.
        if let Ok(line) = serde_json::to_string(&line) {
            let _ = self.file.write_all(format!("\n{line}").as_bytes());
        }
    }

    pub fn remove(self) {
        drop(self.file);
        let _ = fs::remove_file(self.path);
    }
}

fn fingerprint(sources: &[&Source]) -> String {
    let mut state = String::new();
    for source in sources {
        let stamp = source.file().and_then(|file| stamp_of(file).ok());
        state += &format!(
            "{:?} {} {stamp:?}",
            source.location, source.is_own_catalogue
        );
    }
    format!("{:016x}", xxhash_rust::xxh3::xxh3_64(state.as_bytes()))
}

fn read(path: &Path, header: &Header, life: Duration) -> Option<HashMap<String, Vec<StoredHit>>> {
    let age = path.metadata().ok()?.modified().ok()?.elapsed();
    let bytes = fs::read(path).ok()?;
    let mut lines = bytes.split(|&byte| byte == b'\n');
    if age.is_ok_and(|age| age > life)
        || serde_json::from_slice::<Header>(lines.next()?).ok()? != *header
    {
        return None;
    }
    let lines = lines.filter_map(|line| serde_json::from_slice::<Line>(line).ok());
    Some(lines.map(|line| (line.number, line.hits)).collect())
}
