//! The files that keep what could not be read or written.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::output::Rejected;
use crate::files::atomic::{AtomicFile, Backup, beside};
use crate::formats::{Format, xml};
use crate::i18n::{Message, msg};

/// `OUT.rejected`, made only if something is rejected. Unreadable bytes and ISO 2709 records go in as they were,
/// other records as MARCXML; when there are both kinds, the later one goes to a second file.
pub struct Rejects {
    out: PathBuf,
    bytes: Option<(PathBuf, AtomicFile)>,
    records: Option<(PathBuf, AtomicFile)>,
    count: usize,
}

impl Rejects {
    pub fn beside(out: &Path) -> Self {
        Self {
            out: out.to_owned(),
            bytes: None,
            records: None,
            count: 0,
        }
    }

    pub fn add(&mut self, rejected: Rejected) -> io::Result<()> {
        self.count += 1;
        let is_second = self.bytes.is_some() || self.records.is_some();
        let (suffix, header) = match rejected {
            Rejected::Bytes(_) => (".bin", ""),
            Rejected::Record(_) => (".xml", Format::MarcXml.header()),
        };
        let slot = match rejected {
            Rejected::Bytes(_) => &mut self.bytes,
            Rejected::Record(_) => &mut self.records,
        };
        let file = match slot {
            Some((_, file)) => file,
            None => {
                let mut path = beside(&self.out, ".rejected");
                if is_second {
                    path = beside(&path, suffix);
                }
                let mut file = AtomicFile::no_wider_than(&self.out, &path)?;
                file.write_all(header.as_bytes())?;
                &mut slot.insert((path, file)).1
            }
        };
        match rejected {
            Rejected::Bytes(bytes) => file.write_all(&bytes),
            Rejected::Record(record) => {
                let mut bytes = Vec::new();
                xml::write(&record, xml::Flavour::MarcXml, &mut bytes, &mut Vec::new());
                file.write_all(&bytes)
            }
        }
    }

    /// Says where the rejects are, if there are any.
    pub fn commit(self) -> io::Result<Option<Message>> {
        let mut names = Vec::new();
        for (slot, footer) in [(self.bytes, ""), (self.records, Format::MarcXml.footer())] {
            let Some((path, mut file)) = slot else {
                continue;
            };
            file.write_all(footer.as_bytes())?;
            file.commit(Backup::Keep)?;
            names.push(path.display().to_string());
        }
        Ok((self.count > 0)
            .then(|| msg!("rejects-kept", count = self.count, files = names.join(", "))))
    }
}
