//! Unsaved changes, kept in the user's data folder so that a crash loses none.
//!
//! A recovery file is JSON Lines: a header, then one line for each change, of which the last for an entry counts.
//! Adding a line costs the same however many records a batch operation changed before.

mod line;
mod recovered;

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::history::Batch;
use super::open_file::Stamp;
use super::snapshot::{Change, RecordId, Snapshot};
use crate::data::Version2;
use crate::files::atomic::{AtomicFile, Backup, beside, cannot_write};
use crate::files::lock::Lock;
use crate::formats::Charset;
use crate::i18n::Message;
use crate::job;
use crate::recipe::Recipe;
use crate::record::Record;
use line::Line;
pub use recovered::Recovered;

/// Typing is gathered for this long before it is written.
const DELAY: Duration = Duration::from_millis(400);
/// This many changed records are put into words on every core before they are written.
const LINES_AT_ONCE: usize = 512;
const EXTENSION: &str = "jsonl";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Header {
    version: Version2,
    /// `None` for a batch that was never saved.
    file: Option<StoredPath>,
    /// The character set that the user chose for the file.
    charset: Option<String>,
    /// The file as it was last read or saved, and how many records it then had.
    #[serde(default)]
    stamp: Stamp,
    #[serde(default)]
    records: usize,
}

/// The recipe being written, of which the last line counts too.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct RecipeLine {
    recipe: Option<Recipe>,
}

/// The numbers and words that have given no record yet. The last such line counts.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct LookUpsLine {
    look_ups: Vec<String>,
}

/// What is typed in a dialog, and is not in the batch yet.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Typed {
    /// A record as it would be if the dialog were confirmed.
    pub record: Option<(RecordId, Record)>,
    pub recipe: Option<Recipe>,
}

/// A name from an older system may be in no form of Unicode.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum StoredPath {
    Text(String),
    Raw(OsString),
}

impl StoredPath {
    fn of(path: &Path) -> Self {
        OsString::from(path)
            .into_string()
            .map_or_else(Self::Raw, Self::Text)
    }

    fn path(self) -> PathBuf {
        match self {
            Self::Text(text) => text.into(),
            Self::Raw(raw) => raw.into(),
        }
    }
}

fn folder(data: &Path) -> PathBuf {
    data.join("recovery")
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Status {
    #[default]
    UpToDate,
    Pending,
    Failed(Message),
}

struct Checkpoint {
    header: Header,
    now: Snapshot,
    saved: Snapshot,
    recipe: Option<Recipe>,
    look_ups: Vec<String>,
    /// Removed once this checkpoint is written.
    supersedes: Vec<Recovered>,
}

/// Keeps one document's recovery file, from a thread of its own.
pub struct RecoveryWriter {
    checkpoints: Option<mpsc::Sender<Checkpoint>>,
    thread: Option<JoinHandle<()>>,
    status: Arc<Mutex<Status>>,
    typed: Typed,
    look_ups: Vec<String>,
}

impl RecoveryWriter {
    /// `wake` is called after each write.
    pub fn start(data: &Path, wake: impl Fn() + Send + 'static) -> Self {
        static STARTED: AtomicUsize = AtomicUsize::new(0);
        let name = format!(
            "{}-{}-{}.{EXTENSION}",
            jiff::Timestamp::now().as_nanosecond(),
            std::process::id(),
            STARTED.fetch_add(1, Ordering::Relaxed)
        );
        let path = folder(data).join(name);
        let (checkpoints, inbox) = mpsc::channel::<Checkpoint>();
        let status = Arc::<Mutex<Status>>::default();
        let shared = Arc::clone(&status);
        let thread = std::thread::spawn(move || {
            let mut journal = Journal {
                path,
                lock: None,
                written: None,
                lines: 0,
            };
            while let Ok(mut checkpoint) = inbox.recv() {
                let deadline = Instant::now() + DELAY;
                while let Some(wait) = deadline.checked_duration_since(Instant::now())
                    && let Ok(later) = inbox.recv_timeout(wait)
                {
                    let mut earlier = std::mem::replace(&mut checkpoint, later);
                    checkpoint.supersedes.append(&mut earlier.supersedes);
                }
                let superseded = std::mem::take(&mut checkpoint.supersedes);
                let outcome = journal
                    .update(checkpoint)
                    .map_err(|error| cannot_write(&journal.path, &error));
                if outcome.is_ok() {
                    superseded.into_iter().for_each(Recovered::discard);
                }
                *shared.lock().unwrap_or_else(PoisonError::into_inner) =
                    outcome.map_or_else(Status::Failed, |()| Status::UpToDate);
                wake();
            }
        });
        Self {
            checkpoints: Some(checkpoints),
            thread: Some(thread),
            status,
            typed: Typed::default(),
            look_ups: Vec::new(),
        }
    }

    /// Keeps `typed` with the batch from now on, in place of what was typed before.
    pub fn keep_typed(&mut self, batch: &Batch, typed: Typed) {
        if typed != self.typed {
            self.typed = typed;
            self.keep(batch, None);
        }
    }

    /// They are written with the next [`Self::keep`].
    pub fn set_look_ups(&mut self, look_ups: Vec<String>) {
        self.look_ups = look_ups;
    }

    /// To be called after every change. A batch with nothing unsaved removes the recovery file.
    /// `supersedes` is the recovery file whose work the batch has just taken up.
    pub fn keep(&self, batch: &Batch, supersedes: Option<Recovered>) {
        let file = batch.file.as_ref();
        let mut now = batch.now().clone();
        if let Some((id, record)) = &self.typed.record
            && now.holds(*id)
        {
            now.changes.set(*id, Some(Change::put(record)));
        }
        let checkpoint = Checkpoint {
            header: Header {
                version: Version2,
                file: file.map(|file| StoredPath::of(&file.path)),
                charset: file.and_then(|file| file.read_as).map(Charset::name),
                stamp: file.map(|file| file.stamp).unwrap_or_default(),
                records: batch.saved().count(),
            },
            now,
            recipe: self.typed.recipe.clone(),
            look_ups: self.look_ups.clone(),
            saved: batch.saved().clone(),
            supersedes: supersedes.into_iter().collect(),
        };
        let mut status = self.status.lock().unwrap_or_else(PoisonError::into_inner);
        if self
            .checkpoints
            .as_ref()
            .is_some_and(|checkpoints| checkpoints.send(checkpoint).is_ok())
            && *status == Status::UpToDate
        {
            *status = Status::Pending;
        }
    }

    pub fn status(&self) -> Status {
        self.status
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }
}

impl Drop for RecoveryWriter {
    /// Waits for the last write.
    fn drop(&mut self) {
        self.checkpoints = None;
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

struct Journal {
    path: PathBuf,
    lock: Option<Lock>,
    /// What the file holds; `None` when it is absent or cannot be trusted.
    written: Option<Checkpoint>,
    lines: usize,
}

impl Journal {
    fn update(&mut self, checkpoint: Checkpoint) -> io::Result<()> {
        let unsaved = checkpoint.now.differing(&checkpoint.saved);
        let written = self.written.take();
        if unsaved.is_empty() && checkpoint.recipe.is_none() && checkpoint.look_ups.is_empty() {
            self.lock = None;
            remove(&self.path);
            return Ok(());
        }
        let is_current = |written: &Checkpoint| {
            written.header == checkpoint.header
                && written.saved.differing(&checkpoint.saved).is_empty()
                && Arc::ptr_eq(&written.saved.base, &checkpoint.saved.base)
        };
        match written.filter(|written| {
            is_current(written) && self.lines < 2 * unsaved.len() + 50 && self.path.exists()
        }) {
            Some(written) => {
                let mut file = File::options().append(true).open(&self.path)?;
                self.write_lines(
                    &checkpoint,
                    &checkpoint.now.differing(&written.now),
                    &mut file,
                )?;
                if checkpoint.recipe != written.recipe {
                    self.write_recipe(&checkpoint, &mut file)?;
                }
                if checkpoint.look_ups != written.look_ups {
                    self.write_look_ups(&checkpoint, &mut file)?;
                }
                file.sync_data()?;
            }
            None => {
                self.lock = self
                    .lock
                    .take()
                    .or_else(|| Lock::take(&beside(&self.path, ".lock")));
                self.path.parent().map(fs::create_dir_all).transpose()?;
                let mut file = AtomicFile::of(&self.path)?;
                writeln!(file, "{}", serde_json::to_string(&checkpoint.header)?)?;
                self.lines = 0;
                self.write_lines(&checkpoint, &unsaved, &mut file)?;
                if checkpoint.recipe.is_some() {
                    self.write_recipe(&checkpoint, &mut file)?;
                }
                if !checkpoint.look_ups.is_empty() {
                    self.write_look_ups(&checkpoint, &mut file)?;
                }
                file.commit(Backup::None)?;
            }
        }
        self.written = Some(checkpoint);
        Ok(())
    }

    fn write_recipe(&mut self, checkpoint: &Checkpoint, out: &mut impl Write) -> io::Result<()> {
        self.lines += 1;
        out.write_all(
            (serde_json::to_string(&RecipeLine {
                recipe: checkpoint.recipe.clone(),
            })? + "\n")
                .as_bytes(),
        )
    }

    fn write_look_ups(&mut self, checkpoint: &Checkpoint, out: &mut impl Write) -> io::Result<()> {
        self.lines += 1;
        let line = LookUpsLine {
            look_ups: checkpoint.look_ups.clone(),
        };
        out.write_all((serde_json::to_string(&line)? + "\n").as_bytes())
    }

    fn write_lines(
        &mut self,
        checkpoint: &Checkpoint,
        ids: &[RecordId],
        out: &mut impl Write,
    ) -> io::Result<()> {
        let in_file: Vec<_> = checkpoint.saved.ids().collect();
        let line_of = |&id: &RecordId| {
            let rank = in_file.binary_search(&id).ok();
            let line = Line::of(id, rank, &checkpoint.now, &checkpoint.saved);
            serde_json::to_string(&line).map(|text| text + "\n")
        };
        if ids.len() < LINES_AT_ONCE {
            for id in ids {
                out.write_all(line_of(id)?.as_bytes())?;
            }
        } else {
            // What is typed next waits for these lines, so indexing must not slow them.
            job::urgently(|| {
                for some in ids.chunks(LINES_AT_ONCE) {
                    let lines: Result<String, _> = some.par_iter().map(line_of).collect();
                    out.write_all(lines?.as_bytes())?;
                }
                io::Result::Ok(())
            })?;
        }
        self.lines += ids.len();
        Ok(())
    }
}

fn remove(path: &Path) {
    // One that stays is only offered again.
    let _ = fs::remove_file(path);
    let _ = fs::remove_file(beside(path, ".lock"));
}
