//! The save that changes, in the bytes of an XML file, only the records that were edited.

use rayon::prelude::*;

use super::outcome::{SaveReport, Stop};
use crate::batch::stored_xml::{StoredChunk, StoredXml};
use crate::batch::{OpenFile, RecordId, Snapshot};
use crate::dialect::Dialect;
use crate::export::declaration::declare_charset;
use crate::export::file::Destination;
use crate::export::{Layout, Output};
use crate::formats::{Charset, Note, PieceKind, xml};
use crate::i18n::msg;
use crate::job::Progress;
use crate::record::Record;

/// One chunk as it is saved, with the notes on its records.
#[derive(Default)]
struct SavedChunk {
    output: Output,
    adjusted: Vec<(RecordId, Note)>,
    losses: Vec<(RecordId, Note)>,
}

impl Snapshot {
    /// The file's XML, if saving `ids` to `file` can keep it. An envelope has no place for more or fewer records.
    pub(super) fn stored_xml(&self, ids: &[RecordId], file: &OpenFile) -> Option<&StoredXml> {
        let stored = self.base.xml.as_ref()?;
        let read = self.base.originals.len();
        let has_same_records =
            ids.len() == read && ids.last().is_some_and(|last| last.0 + 1 == read);
        let is_wanted = file.layout == Layout::Kept && file.format == stored.format;
        (is_wanted && (stored.is_collection || has_same_records)).then_some(stored)
    }

    /// Whether saving to `file` leaves all that was not edited in its XML as it is.
    pub fn keeps_xml_in(&self, file: &OpenFile) -> bool {
        self.base.xml.is_some()
            && self
                .stored_xml(&self.ids().collect::<Vec<_>>(), file)
                .is_some()
    }

    /// The layout for another file that is made from `file`. A server's envelope stays behind.
    pub fn layout_for_copy_of(&self, file: &OpenFile) -> Layout {
        if self
            .base
            .xml
            .as_ref()
            .is_some_and(|stored| stored.is_collection)
        {
            file.layout
        } else {
            Layout::Own
        }
    }

    /// Writes the file's XML with only `ids` in it. New records follow the last one that was read.
    pub(super) fn write_stored_xml(
        &self,
        stored: &StoredXml,
        ids: &[RecordId],
        file: &OpenFile,
        destination: &mut Destination<Stop>,
        progress: &Progress,
    ) -> Result<SaveReport, Stop> {
        let pieces = stored.runs.iter().flat_map(StoredChunk::pieces);
        let last = pieces
            .rev()
            .find(|(_, piece)| piece.kind == PieceKind::Record)
            .map(|(id, _)| id);
        let mut report = SaveReport::default();
        let mut losses = Vec::new();
        progress.start(stored.runs.len() as u64);
        for runs in stored.runs.chunks(16) {
            for part in runs
                .par_iter()
                .map(|run| self.write_run(run, ids, last))
                .collect::<Vec<_>>()
            {
                let part = part.ok_or_else(|| msg!("task-lost"))?;
                report.written += part.output.written;
                report.adjusted.extend(part.adjusted);
                losses.extend(
                    part.losses
                        .into_iter()
                        .filter(|(id, _)| !file.may_lose_markup.contains(id)),
                );
                destination.add(part.output)?;
            }
            if !progress.advance(runs.len() as u64) {
                return Err(Stop::Cancelled);
            }
        }
        if losses.is_empty() {
            Ok(report)
        } else {
            Err(Stop::WouldLose(losses))
        }
    }

    /// `None` if what was put away cannot be taken out again.
    fn write_run(
        &self,
        run: &StoredChunk,
        ids: &[RecordId],
        last: Option<RecordId>,
    ) -> Option<SavedChunk> {
        let bytes = run.bytes()?;
        let hint = self.decoder()?.hint;
        let mut part = SavedChunk::default();
        let out = &mut part.output;
        for (id, piece) in run.pieces() {
            let stored = &bytes[piece.range.clone()];
            let padded = piece.padded_range();
            let before = &bytes[padded.start..piece.range.start];
            if ids.binary_search(&id).is_err() {
                out.bytes.extend_from_slice(before.trim_ascii_end());
            } else if self.is_edited(id) {
                let rewritten = xml::rewrite(&self.declared(id)?, stored, hint);
                part.adjusted
                    .extend(rewritten.notes.into_iter().map(|note| (id, note)));
                if let Some(markup) = rewritten.lost {
                    part.losses
                        .push((id, msg!("xml-would-lose", markup = markup).into()));
                }
                out.bytes.extend([before, &rewritten.bytes].concat());
                out.written += 1;
            } else {
                out.bytes
                    .extend_from_slice(&bytes[padded.start..piece.range.end]);
                out.written += 1;
            }
            if Some(id) == last {
                for &new in &ids[ids.partition_point(|id| id.0 < self.base.originals.len())..] {
                    let mut notes = Vec::new();
                    out.bytes.push(b'\n');
                    out.bytes.extend(xml::write_like(
                        &self.declared(new)?,
                        stored,
                        hint,
                        &mut notes,
                    ));
                    out.written += 1;
                    part.adjusted
                        .extend(notes.into_iter().map(|note| (new, note)));
                }
            }
            out.bytes
                .extend_from_slice(&bytes[piece.range.end..padded.end]);
        }
        Some(part)
    }

    /// The record as it is saved. One that is new, or new to its dialect, is made to declare Unicode.
    fn declared(&self, id: RecordId) -> Option<Record> {
        let mut record = self.record(id)?;
        let dialect = Dialect::of(&record);
        if !self
            .original(id)
            .is_ok_and(|original| Dialect::of(&original.record) == dialect)
        {
            declare_charset(&mut record, dialect, Charset::Utf8);
        }
        Some(record)
    }
}
