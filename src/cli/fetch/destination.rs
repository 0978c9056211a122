//! OUT, and the files that go beside it.

use std::path::{Path, PathBuf};

use super::missing::{Missing, write_missing};
use crate::cli::output::RecordFile;
use crate::cli::{Failure, Outcome, tell};
use crate::export::{Export, Origin, Output};
use crate::files::atomic::beside;
use crate::formats::{Format, Parsed};
use crate::i18n::msg;
use crate::record::Record;

pub struct Destination {
    path: PathBuf,
    export: Export,
    file: RecordFile,
}

impl Destination {
    pub fn create(path: &Path) -> Result<Self, Failure> {
        let export = Export {
            format: Format::for_path(path, Format::Iso2709),
            ..Export::default()
        };
        Ok(Self {
            path: path.to_owned(),
            file: RecordFile::create(path, &export)?,
            export,
        })
    }

    /// `None` for a stream or a device, beside which nothing belongs.
    pub fn beside(&self, suffix: &str) -> Option<PathBuf> {
        let is_a_file = self.path != Path::new("-") && (self.path.is_file() || !self.path.exists());
        is_a_file.then(|| beside(&self.path, suffix))
    }

    pub fn write(mut self, records: Vec<Record>, missing: &[Missing]) -> Result<Outcome, Failure> {
        let mut outcome = Outcome::Done;
        let mut output = Output::default();
        for record in records {
            let id = record.id().unwrap_or_default().to_owned();
            let parsed = Parsed {
                record,
                ..Parsed::default()
            };
            let mut notes = Vec::new();
            if let Err(cause) = self
                .export
                .add(parsed, Origin::NoBytes, &mut output, &mut notes)
            {
                tell(&msg!(
                    "record-unwritable",
                    id = &id,
                    cause = cause.describe()
                ));
                outcome = Outcome::Faults;
            }
            for note in notes {
                tell(&msg!("at-source", source = &id, cause = note.describe()));
            }
        }
        self.file.add(output)?;
        let list = self.beside(".missing.csv");
        self.file.commit()?;
        if let Some(list) = list {
            write_missing(&list, missing)?;
        }
        Ok(outcome)
    }
}
