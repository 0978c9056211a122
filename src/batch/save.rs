//! Writes an open batch: saved whole and as little changed as can be, or exported.

use std::path::Path;

use rayon::prelude::*;

use super::history::OpenFile;
use super::snapshot::{RecordId, Snapshot};
use crate::dialect::Dialect;
use crate::export::declaration::{declare_charset, declared_charset};
use crate::export::file::Target;
use crate::export::{Encoding, Export, Layout, Output, Rejected};
use crate::formats::iso2709::RECORD_END;
use crate::formats::{Charset, CharsetHint, Container, Format, Note, Parsed};
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::record::Record;

/// What was, or would be, adjusted or left out.
#[derive(Debug, Default)]
pub struct SaveReport {
    pub written: usize,
    pub adjusted: Vec<(RecordId, Note)>,
    pub unwritable: Vec<(RecordId, Note)>,
    /// Where the records that were not written are kept, and whether the file was left alone for want of any.
    pub told: Vec<Message>,
}

#[derive(Debug)]
pub enum Stop {
    Cancelled,
    Failed(Message),
    /// Nothing was saved, since these records do not fit the format or the character set.
    Unwritable(Vec<(RecordId, Note)>),
    /// Nothing was saved, since these edited records would lose comments or foreign markup.
    WouldLose(Vec<(RecordId, Note)>),
    /// Nothing was saved, since the file is no longer as its stamp says.
    ChangedOnDisk,
}

impl From<Message> for Stop {
    fn from(cause: Message) -> Self {
        Self::Failed(cause)
    }
}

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
        let (mut output, mut part, mut notes) =
            (Output::default(), SaveReport::default(), Vec::new());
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
                let source = self.source(id, false);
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
                export.add(parsed, source, self.is_edited(id), output, notes)
            }
            Err(cause) => {
                output.rejected.extend(
                    self.source(id, false)
                        .map(|source| Rejected::Bytes(source.bytes.to_vec())),
                );
                Err(cause)
            }
        };
        let Some(path) = path else {
            return write_all(ids, progress, &add, |_| Ok(()));
        };
        let mut target = Target::file(path, export.format, Layout::Own)?;
        let report = write_all(ids, progress, &add, |output| target.add(output))?;
        Ok(SaveReport {
            told: target.commit()?,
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
                ..OpenFile::new(file.path.clone(), file.format, file.in_utf8)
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
            self.save_record(id, Some(id) == last, file, output, notes)
        };
        let stored = self.stored_xml(ids, file);
        let mut target = Target::file(
            &file.path,
            file.format,
            stored.map_or(Layout::Own, |_| Layout::Kept),
        )?;
        let report = match stored {
            Some(stored) => self.write_stored_xml(stored, ids, file, &mut target, progress)?,
            None => write_all(ids, progress, &add, |output| target.add(output))?,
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
            told: target.commit()?,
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

    fn save_record(
        &self,
        id: RecordId,
        is_last: bool,
        file: &OpenFile,
        output: &mut Output,
        notes: &mut Vec<Note>,
    ) -> Result<(), Note> {
        let (stays_iso, keeps_charset) = (
            self.stays_iso2709(file),
            self.stays_iso2709(file) && !file.in_utf8,
        );
        let untouched = self
            .source(id, true)
            .filter(|_| stays_iso && !self.is_edited(id));
        if let Some(source) = untouched.filter(|_| !file.in_utf8 || self.original(id).is_err()) {
            output.bytes.extend_from_slice(source.bytes);
            // A record that was cut short would run into the one added after it.
            if !is_last
                && id.0 + 1 == self.base.originals.len()
                && !source.bytes.contains(&RECORD_END)
            {
                output.bytes.push(RECORD_END);
            }
            output.written += 1;
            return Ok(());
        }
        let Ok(mut parsed) = self.parsed(id) else {
            output.rejected.extend(
                self.source(id, false)
                    .map(|source| Rejected::Bytes(source.bytes.to_vec())),
            );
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
        match self.source(id, false).filter(|_| keeps_charset) {
            Some(source) => {
                let export = Export {
                    encoding: Encoding::Keep,
                    ..Export::default()
                };
                export.add(
                    Parsed {
                        charset: Some(charset),
                        ..parsed
                    },
                    Some(source),
                    true,
                    output,
                    notes,
                )
            }
            None => file
                .format
                .write(&parsed.record, charset, &mut output.bytes, notes)
                .map(|()| output.written += 1),
        }?;
        notes.extend(self.misreading(&output.bytes[start..], charset));
        Ok(())
    }

    /// The set that the first records' bytes show, or that the user chose.
    fn found_charset(&self) -> Option<Charset> {
        self.decoder()
            .and_then(|decoder| decoder.hint.forced.or(decoder.hint.usual))
    }

    fn usual_charset(&self) -> Charset {
        self.found_charset().unwrap_or_default()
    }

    /// Bytes are a better witness than a declaration, and the record a better one than its file.
    fn kept_charset(&self, id: RecordId, parsed: &Parsed) -> Charset {
        let declared = || {
            self.original(id)
                .ok()
                .and_then(|read| declared_charset(&read.record))
        };
        // MARC-8 is for MARC 21 alone.
        let suits = |charset: &Charset| {
            (*charset == Charset::Marc8) == (Dialect::of(&parsed.record) == Dialect::Marc21)
        };
        parsed
            .charset
            .or(self.found_charset())
            .or_else(declared)
            .or(self.base.declared.filter(suits))
            .unwrap_or_default()
    }

    /// 100 $a is touched only when the record's character set, or its dialect, is not the one it came in.
    fn declare_if_recoded(&self, id: RecordId, parsed: &mut Parsed, charset: Charset) {
        let dialect = Dialect::of(&parsed.record);
        let is_recoded = parsed.charset.map_or_else(
            || {
                id.0 >= self.base.originals.len()
                    || !is_ascii(&parsed.record)
                    || self.usual_charset() != charset
            },
            |found| found != charset,
        );
        let is_converted = || {
            self.is_edited(id)
                && self
                    .original(id)
                    .is_ok_and(|original| Dialect::of(&original.record) != dialect)
        };
        if is_recoded || is_converted() {
            declare_charset(&mut parsed.record, dialect, parsed.charset, charset);
        }
    }

    /// Eight-bit sets are told apart by guessing, and an edit may tip the guess.
    fn misreading(&self, written: &[u8], charset: Charset) -> Option<Note> {
        let read = self
            .decoder()
            .filter(|_| !charset.is_utf8())?
            .decode_record(written)
            .ok()?;
        let other = read.charset.filter(|other| *other != charset)?;
        Some(
            msg!(
                "save-misread",
                charset = charset.to_string(),
                other = other.to_string()
            )
            .into(),
        )
    }
}

fn is_ascii(record: &Record) -> bool {
    record
        .fields
        .iter()
        .flat_map(|field| &field.subfields)
        .all(|subfield| subfield.value.is_ascii())
}
