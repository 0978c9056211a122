//! Writes an open batch: saved whole and as little changed as can be, or exported.

mod charset;
mod outcome;
mod xml;

use std::path::Path;

pub use outcome::{SaveReport, Stop};
use rayon::prelude::*;

use super::{OpenFile, RecordId, Snapshot};
use crate::export::declaration::declared_charset;
use crate::export::file::Destination;
use crate::export::{Encoding, Export, Layout, Origin, Output, Rejected};
use crate::formats::iso2709::RECORD_END;
use crate::formats::{Charset, CharsetHint, Container, Format, Note};
use crate::i18n::msg;
use crate::job::Progress;

type Add<'a> = &'a (dyn Fn(RecordId, &mut Output, &mut Vec<Note>) -> Result<(), Note> + Sync);

/// Runs `add` on every core, a few thousand records at a time, and hands the bytes to `sink` in order.
fn write_all(
    ids: &[RecordId],
    progress: &Progress,
    add: Add,
    mut sink: impl FnMut(Output) -> Result<(), Stop>,
) -> Result<SaveReport, Stop> {
    progress.start(ids.len() as u64);
    let mut report = SaveReport::default();
    let write = |ids: &[RecordId]| {
        let mut output = Output::default();
        let mut part = SaveReport::default();
        let mut notes = Vec::new();
        for &id in ids {
            match add(id, &mut output, &mut notes) {
                Ok(()) => part.adjusted.extend(notes.drain(..).map(|note| (id, note))),
                Err(cause) => part.unwritable.push((id, cause)),
            }
            notes.clear();
        }
        (output, part)
    };
    for ids in ids.chunks(2048) {
        for (output, part) in ids.par_chunks(256).map(write).collect::<Vec<_>>() {
            report.written += output.written;
            report.adjusted.extend(part.adjusted);
            report.unwritable.extend(part.unwritable);
            sink(output)?;
        }
        if !progress.advance(ids.len() as u64) {
            return Err(Stop::Cancelled);
        }
    }
    Ok(report)
}

impl Snapshot {
    /// Exports `ids` to `path`; with no path, only tells what that would do.
    pub fn export(
        &self,
        ids: &[RecordId],
        export: Export,
        path: Option<&Path>,
        progress: &Progress,
    ) -> Result<SaveReport, Stop> {
        let add = |id, output: &mut Output, notes: &mut Vec<Note>| match self.parsed(id) {
            Ok(mut parsed) => {
                let source = self.source(id);
                if self.is_edited(id)
                    && (export.encoding, export.format) == (Encoding::Keep, Format::Iso2709)
                {
                    let kept = source.and_then(|source| {
                        parsed
                            .charset
                            .or(source.decoder.hint.usual)
                            .or_else(|| declared_charset(&parsed.record))
                    });
                    self.declare_if_recoded(id, &mut parsed, kept.unwrap_or_default());
                }
                let origin = match source {
                    None => Origin::NoBytes,
                    Some(source) if self.is_edited(id) => Origin::Edited(source),
                    Some(source) => Origin::Unchanged(source),
                };
                export.add(parsed, origin, output, notes)
            }
            Err(cause) => {
                self.reject_unreadable(id, output);
                Err(cause)
            }
        };
        let Some(path) = path else {
            return write_all(ids, progress, &add, |_| Ok(()));
        };
        let mut destination = Destination::file(path, export.format, Layout::Own)?;
        let report = write_all(ids, progress, &add, |output| destination.add(output))?;
        Ok(SaveReport {
            told: destination.commit()?,
            ..report
        })
    }

    /// Saves every record, or none. Gives the file as it then is.
    pub fn save(
        &self,
        file: &OpenFile,
        progress: &Progress,
    ) -> Result<(OpenFile, SaveReport), Stop> {
        let report = self.save_part(&self.ids().collect::<Vec<_>>(), file, progress)?;
        if self.keeps_xml_in(file) {
            return Ok((file.restamped(), report));
        }
        let read_as = self.charsets_kept_in(file).and_then(|hint| hint.forced);
        Ok((
            OpenFile {
                read_as,
                in_utf8: file.in_utf8,
                ..OpenFile::new(file.path.clone(), file.format)
            },
            report,
        ))
    }

    /// Saves all of `ids`, which are in the file's order, or none.
    pub fn save_part(
        &self,
        ids: &[RecordId],
        file: &OpenFile,
        progress: &Progress,
    ) -> Result<SaveReport, Stop> {
        let last = ids.last().copied();
        let add = |id, output: &mut Output, notes: &mut Vec<Note>| {
            self.save_record(id, last, file, output, notes)
        };
        let stored = self.stored_xml(ids, file);
        let mut destination = Destination::file(
            &file.path,
            file.format,
            stored.map_or(Layout::Own, |_| Layout::Kept),
        )?;
        let report = match stored {
            Some(stored) => self.write_stored_xml(stored, ids, file, &mut destination, progress)?,
            None => write_all(ids, progress, &add, |output| destination.add(output))?,
        };
        if !report.unwritable.is_empty() {
            return Err(Stop::Unwritable(report.unwritable));
        }
        if report.written == 0 {
            return Err(msg!("save-no-records").into());
        }
        // A question may have stayed on the screen for an hour, and a large file takes a while to write.
        if file.changed_on_disk() {
            return Err(Stop::ChangedOnDisk);
        }
        Ok(SaveReport {
            told: destination.commit()?,
            ..report
        })
    }

    /// Whether the records were read from ISO 2709 and are saved as such.
    fn stays_iso2709(&self, file: &OpenFile) -> bool {
        file.format == Format::Iso2709
            && self
                .decoder()
                .is_some_and(|decoder| decoder.container == Container::Iso2709)
    }

    /// What is known of the character sets that were read, if `file` keeps them. Otherwise it is in UTF-8.
    pub fn charsets_kept_in(&self, file: &OpenFile) -> Option<CharsetHint> {
        let hint = self.decoder()?.hint;
        if self.stays_iso2709(file) && !file.in_utf8 {
            Some(CharsetHint {
                usual: hint.usual.or(self.base.declared),
                ..hint
            })
        } else {
            (file.layout == Layout::Kept && file.format.extension() == "xml").then_some(hint)
        }
    }

    fn reject_unreadable(&self, id: RecordId, output: &mut Output) {
        if let Some(source) = self.source(id) {
            output.rejected.push(Rejected::Bytes(source.bytes.to_vec()));
        }
    }

    /// `last` is the record that will end the file.
    fn save_record(
        &self,
        id: RecordId,
        last: Option<RecordId>,
        file: &OpenFile,
        output: &mut Output,
        notes: &mut Vec<Note>,
    ) -> Result<(), Note> {
        let keeps_charset = self.stays_iso2709(file) && !file.in_utf8;
        if self.stays_iso2709(file)
            && !self.is_edited(id)
            && let Some(source) = self.padded_source(id)
            && (keeps_charset || self.original(id).is_err())
        {
            output.bytes.extend_from_slice(source.bytes);
            // A record that was cut short would run into the one added after it.
            if Some(id) != last
                && id.0 + 1 == self.base.originals.len()
                && !source.bytes.contains(&RECORD_END)
            {
                output.bytes.push(RECORD_END);
            }
            output.written += 1;
            return Ok(());
        }
        let Ok(mut parsed) = self.parsed(id) else {
            self.reject_unreadable(id, output);
            return Ok(());
        };
        let charset = if keeps_charset {
            self.kept_charset(id, &parsed)
        } else {
            Charset::Utf8
        };
        let was_declared = parsed.record.value("100", 'a').map(str::to_owned);
        self.declare_if_recoded(id, &mut parsed, charset);
        let is_redeclared = parsed.record.value("100", 'a') != was_declared.as_deref();
        if keeps_charset
            && is_redeclared
            && self
                .original(id)
                .is_ok_and(|read| read.record.value("100", 'a') == was_declared.as_deref())
        {
            notes.push(msg!("save-redeclared", charset = charset.to_string()).into());
        }
        let start = output.bytes.len();
        if keeps_charset && let Some(source) = self.source(id) {
            let export = Export {
                encoding: Encoding::Keep,
                ..Export::default()
            };
            parsed.charset = Some(charset);
            export.add(parsed, Origin::Edited(source), output, notes)?;
        } else {
            file.format
                .write(&parsed.record, charset, &mut output.bytes, notes)?;
            output.written += 1;
        }
        notes.extend(self.misreading(&output.bytes[start..], charset));
        Ok(())
    }
}
