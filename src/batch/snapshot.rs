//! The records of a batch at one moment: the file as it was read, and the changes made since. Cheap to copy.

use std::ops::Range;
use std::sync::Arc;

use super::changes::Changes;
pub use super::changes::{Change, RecordId};
use super::packed::{Model, Packed};
use super::stored_xml::StoredXml;
use crate::export::SourceBytes;
use crate::formats::stream::Position;
use crate::formats::{Charset, Decoder, Note, Parsed, Piece};
use crate::i18n::msg;
use crate::job::Progress;
use crate::record::Record;

/// A record as it came from the file.
#[derive(Debug)]
pub enum Original {
    /// ISO 2709, parsed when needed and written back as it is; or bytes that cannot be read.
    Bytes { chunk: Arc<Vec<u8>>, piece: Piece },
    /// From XML or text, which take several times the room.
    Parsed {
        packed: Packed,
        charset: Option<Charset>,
        doubtful: bool,
        notes: Box<[Note]>,
    },
}

/// The file as it was read. It never changes, not even on a save, and every snapshot of a batch shares it.
#[derive(Debug, Default)]
pub struct Base {
    pub decoder: Option<Decoder>,
    /// Each with its byte position in the file.
    pub originals: Vec<(u64, Original)>,
    /// The character set that most of the first records name.
    pub declared: Option<Charset>,
    pub xml: Option<StoredXml>,
}

/// The records of a batch at one moment. A copy shares its memory and sees no later change, so other threads work on one.
///
/// The ids below `base.originals.len()` are those of the records read, in the file's order; those from there to `end`
/// were added. A record is its entry in `changes` if it has one, and its original otherwise. An id with neither is
/// an addition that was undone.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    pub(super) base: Arc<Base>,
    pub(super) changes: Changes,
    /// One past the last id given out.
    pub(super) end: usize,
}

impl Snapshot {
    pub fn end(&self) -> usize {
        self.end
    }

    pub fn decoder(&self) -> Option<Decoder> {
        self.base.decoder
    }

    pub fn holds(&self, id: RecordId) -> bool {
        self.changes
            .get(id)
            .map_or(id.0 < self.base.originals.len(), |change| {
                *change != Change::Deleted
            })
    }

    /// The records that are there, in the file's order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = RecordId> {
        (0..self.end).map(RecordId).filter(|&id| self.holds(id))
    }

    pub fn count(&self) -> usize {
        self.rank(RecordId(self.end))
    }

    /// How many records stand before this one.
    pub fn rank(&self, id: RecordId) -> usize {
        let read = id.0.min(self.base.originals.len());
        let earlier = self.changes.before(id);
        let among_read = self.changes.before(RecordId(read));
        read - among_read.deleted + earlier.put - among_read.put
    }

    /// Whether the record differs from the one that was read.
    pub fn is_edited(&self, id: RecordId) -> bool {
        self.changes.get(id).is_some()
    }

    /// The records added or edited since the file was opened, saved or not.
    pub fn edited(&self) -> impl Iterator<Item = RecordId> {
        self.changes
            .iter()
            .filter(|(_, change)| **change != Change::Deleted)
            .map(|(id, _)| id)
    }

    /// How many records [`Self::edited`] gives, without going through them.
    pub fn edited_count(&self) -> usize {
        self.changes.before(RecordId(self.end)).put
    }

    /// Whether the record is the same in `other`, another moment of the same batch.
    pub fn agrees_with(&self, other: &Self, id: RecordId) -> bool {
        self.changes.get(id) == other.changes.get(id)
    }

    /// Whether `other` is a moment of the same batch.
    pub fn has_base_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.base, &other.base)
    }

    /// The records that differ in `other`, in order.
    pub fn differing(&self, other: &Self) -> Vec<RecordId> {
        self.changes.differing(&other.changes)
    }

    /// The error is why the record's bytes cannot be read.
    pub fn parsed(&self, id: RecordId) -> Result<Parsed, Note> {
        match self.changes.get(id) {
            Some(Change::Put(packed)) => {
                // The window edits in Unicode; the record is saved in the set that it came in.
                let (charset, doubtful) = match self.base.originals.get(id.0) {
                    Some((
                        _,
                        Original::Parsed {
                            charset, doubtful, ..
                        },
                    )) => (*charset, *doubtful),
                    _ => self
                        .original(id)
                        .map_or((None, false), |parsed| (parsed.charset, parsed.doubtful)),
                };
                Ok(Parsed {
                    record: self.unpack(id, packed).ok_or_else(gone)?,
                    charset,
                    doubtful,
                    ..Parsed::default()
                })
            }
            Some(Change::Deleted) => Err(gone()),
            None => self.original(id),
        }
    }

    pub fn record(&self, id: RecordId) -> Option<Record> {
        match self.changes.get(id) {
            Some(Change::Put(packed)) => self.unpack(id, packed),
            Some(Change::Deleted) => None,
            None => self.original(id).ok().map(|parsed| parsed.record),
        }
    }

    /// The change that puts `record` at `id`, in the least room: for changes to many records.
    pub fn small_change(&self, id: RecordId, record: &Record) -> Change {
        let Some((_, Original::Bytes { chunk, piece })) = self.base.originals.get(id.0) else {
            return Change::put(record);
        };
        let model = Model {
            chunk: Arc::clone(chunk),
            range: piece.range.clone(),
        };
        Change::Put(Packed::after(model, record))
    }

    /// A record that came from the file still leans on its dialect; one that was added does not.
    fn unpack(&self, id: RecordId, packed: &Packed) -> Option<Record> {
        let mut record = packed.record()?;
        if let Some(decoder) = self.base.decoder
            && id.0 < self.base.originals.len()
        {
            record.file_dialect = decoder.dialect;
        }
        Some(record)
    }

    pub fn original(&self, id: RecordId) -> Result<Parsed, Note> {
        match &self.base.originals.get(id.0).ok_or_else(gone)?.1 {
            Original::Bytes { chunk, piece } => {
                self.base.decoder.ok_or_else(gone)?.decode(chunk, piece)
            }
            Original::Parsed {
                packed,
                charset,
                doubtful,
                notes,
            } => Ok(Parsed {
                record: self.unpack(id, packed).ok_or_else(gone)?,
                charset: *charset,
                doubtful: *doubtful,
                notes: notes.to_vec(),
                ..Parsed::default()
            }),
        }
    }

    /// Where the record stood when the file was opened.
    pub fn position(&self, id: RecordId) -> Option<Position> {
        self.base.originals.get(id.0).map(|(offset, _)| Position {
            number: id.0 + 1,
            offset: *offset,
        })
    }

    /// The bytes that the record was read from, if they are kept.
    pub fn source(&self, id: RecordId) -> Option<SourceBytes<'_>> {
        self.source_in(id, |piece| piece.range.clone())
    }

    /// The same, with the line breaks round them.
    pub(super) fn padded_source(&self, id: RecordId) -> Option<SourceBytes<'_>> {
        self.source_in(id, Piece::padded_range)
    }

    fn source_in(
        &self,
        id: RecordId,
        range_of: fn(&Piece) -> Range<usize>,
    ) -> Option<SourceBytes<'_>> {
        match &self.base.originals.get(id.0)?.1 {
            Original::Bytes { chunk, piece } => Some(SourceBytes {
                bytes: &chunk[range_of(piece)],
                decoder: self.base.decoder?,
            }),
            Original::Parsed { .. } => None,
        }
    }

    /// What `work` makes of each readable record, in order, using every core. `None` if cancelled.
    pub fn filter_map<T: Send>(
        &self,
        ids: &[RecordId],
        progress: &Progress,
        work: impl Fn(RecordId, Record) -> Option<T> + Sync,
    ) -> Option<Vec<T>> {
        progress.start(ids.len() as u64);
        progress.map_runs(ids, 256, |run| {
            run.iter()
                .filter_map(|&id| work(id, self.record(id)?))
                .collect()
        })
    }
}

fn gone() -> Note {
    msg!("record-gone").into()
}
