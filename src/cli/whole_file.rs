//! A record file held whole, for the commands that compare its records with each other.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use tempfile::NamedTempFile;

use super::output::print;
use super::progress::with_bar;
use super::{Failure, Outcome, tell};
use crate::batch::save::{SaveReport, Stop};
use crate::batch::{Batch, OpenFile, RecordId, Snapshot, load};
use crate::export::{Export, Layout};
use crate::files::atomic::{cannot_write, is_same_file};
use crate::formats::{Charset, Format, Note, NoteKind, ReadError};
use crate::i18n::{Message, msg};

pub struct WholeFile {
    path: PathBuf,
    pub batch: Batch,
    /// A part of it could not be read.
    pub outcome: Outcome,
}

impl WholeFile {
    /// The command's FILE, in the character set of `--from-encoding`.
    pub fn from_arguments(arguments: &ArgMatches) -> Result<Self, Message> {
        let path = arguments.get_one::<PathBuf>("file");
        Self::read(
            path.map_or(Path::new("-"), PathBuf::as_path),
            arguments.get_one("from-encoding").copied(),
        )
    }

    pub fn read(path: &Path, charset: Option<Charset>) -> Result<Self, Message> {
        let spooled = (path == "-").then(spool_input).transpose();
        let spooled = spooled.map_err(|error| ReadError::Io(error).about(path))?;
        let readable = spooled.as_ref().map_or(path, NamedTempFile::path);
        let loaded = with_bar(|progress| load(readable, charset, progress))?;
        let mut loaded = loaded.ok_or_else(|| msg!("cancelled"))?;
        let mut outcome = Outcome::Done;
        if let Some(remark) = loaded.remark.take() {
            tell(&msg!("in-file", file = path, cause = remark));
            outcome = Outcome::Faults;
        }
        Ok(Self {
            path: path.to_owned(),
            batch: loaded.into(),
            outcome,
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Tells something of a record, with its place in the file as it was read.
    pub fn tell_of(&self, id: RecordId, note: &Note) {
        let cause = match self.batch.saved().position(id) {
            Some(position) => position.describe(note),
            None => note.describe(),
        };
        tell(&msg!("in-file", file = self.path.as_path(), cause = cause));
    }

    /// Tells each remark on a record. One that cannot be read is a fault.
    pub fn tell_remarks(&mut self, remarks: impl IntoIterator<Item = (RecordId, Message)>) {
        for (id, remark) in remarks {
            if self.batch.saved().record(id).is_none() {
                self.outcome = Outcome::Faults;
            }
            self.tell_of(id, &remark.into());
        }
    }

    /// In the format that the extension of `out` names, else in its own. What did not change keeps its bytes.
    pub fn write(&self, out: &Path) -> Result<Outcome, Failure> {
        let Some(own) = &self.batch.file else {
            return Ok(Outcome::Done);
        };
        if out == "-" {
            let folder = tempfile::tempdir().map_err(|error| cannot_write(out, &error))?;
            let path = folder.path().join("out");
            self.save(&OpenFile::new(path.clone(), own.format))
                .map_err(|stop| self.refusal(stop))?;
            print(std::fs::read(path).map_err(|error| cannot_write(out, &error))?)?;
            return Ok(Outcome::Done);
        }
        if is_same_file(&self.path, out) {
            if own.is_archive
                || own.other_charset.is_some()
                || (own.is_foreign && own.layout != Layout::Kept)
            {
                let cause = msg!("in-place-notation");
                return Err(msg!("in-place-refused", file = out, cause = cause).into());
            }
            self.save(own).map_err(|stop| self.refusal(stop))?;
            return Ok(Outcome::Done);
        }
        let format = Format::for_path(out, own.format);
        match self.save(&OpenFile::new(out.to_owned(), format)) {
            Ok(()) => Ok(Outcome::Done),
            Err(Stop::Unwritable(_)) => self.export_with_rejects(out, format),
            Err(stop) => Err(self.refusal(stop).into()),
        }
    }

    fn now(&self) -> &Snapshot {
        self.batch.now()
    }

    /// All the records or none: in UTF-8 if their own character set lacks a letter that they were given.
    fn save(&self, file: &OpenFile) -> Result<(), Stop> {
        let lacks_letter = |(_, cause): &(RecordId, Note)| cause.kind == NoteKind::CharsetLacks;
        match with_bar(|progress| self.now().save(file, progress)) {
            Err(Stop::Unwritable(causes)) if !file.in_utf8 && causes.iter().all(lacks_letter) => {
                tell(&msg!("merge-in-utf8"));
                self.save(&OpenFile {
                    in_utf8: true,
                    ..file.clone()
                })
            }
            saved => saved.map(|(_, report)| self.tell_report(report)),
        }
    }

    fn export_with_rejects(&self, out: &Path, format: Format) -> Result<Outcome, Failure> {
        let export = Export {
            format,
            ..Export::default()
        };
        let ids: Vec<_> = self.now().ids().collect();
        let report = with_bar(|progress| self.now().export(&ids, export, Some(out), progress));
        self.tell_report(report.map_err(|stop| self.refusal(stop))?);
        Ok(Outcome::Faults)
    }

    fn tell_report(&self, report: SaveReport) {
        for (id, note) in report.adjusted.iter().chain(&report.unwritable) {
            self.tell_of(*id, note);
        }
        for message in &report.told {
            tell(message);
        }
    }

    fn refusal(&self, stop: Stop) -> Message {
        match stop {
            Stop::Failed(cause) => cause,
            Stop::Unwritable(causes) | Stop::WouldLose(causes) => {
                for (id, cause) in &causes {
                    self.tell_of(*id, cause);
                }
                msg!("merge-not-written")
            }
            Stop::Cancelled => msg!("cancelled"),
            Stop::ChangedOnDisk => msg!("merge-changed-on-disk"),
        }
    }
}

fn spool_input() -> std::io::Result<NamedTempFile> {
    let mut file = NamedTempFile::new()?;
    std::io::copy(&mut std::io::stdin().lock(), &mut file)?;
    Ok(file)
}
