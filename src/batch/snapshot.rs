//! The records of a batch at one moment: the file as it was read, and the changes made since. Cheap to copy.

use std::sync::Arc;

use super::changes::Changes;
use super::stored_xml::StoredXml;
use crate::export::Source;
use crate::formats::{Charset, Decoder, Note, Parsed, Piece};
use crate::i18n::msg;
use crate::job::Progress;
use crate::record::Record;

/// A record's place in its batch. It never changes: new records go last, and a deleted one leaves a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RecordId(pub usize);

/// A record in about the room that ISO 2709 takes, but with none of its limits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packed(Arc<[u8]>);

impl Packed {
    pub fn of(record: &Record) -> Self {
        Self(postcard::to_allocvec(record).unwrap_or_default().into())
    }

    pub fn record(&self) -> Option<Record> {
        postcard::from_bytes(&self.0).ok()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Put(Packed),
    Deleted,
}

impl Change {
    pub fn put(record: &Record) -> Self {
        Self::Put(Packed::of(record))
    }
}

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

#[derive(Debug, Default)]
pub struct Base {
    pub decoder: Option<Decoder>,
    /// Each with its byte position in the file.
    pub originals: Vec<(u64, Original)>,
    /// The character set that most of the first records name.
    pub declared: Option<Charset>,
    pub xml: Option<StoredXml>,
}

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
        let (earlier, among_read) = (self.changes.before(id), self.changes.before(RecordId(read)));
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

    /// How many they are.
    pub fn edited_count(&self) -> usize {
        self.changes.before(RecordId(self.end)).put
    }

    /// Whether the record is the same in `other`, another moment of the same batch.
    pub fn agrees_with(&self, other: &Self, id: RecordId) -> bool {
        self.changes.get(id) == other.changes.get(id)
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
                    record: packed.record().ok_or_else(gone)?,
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
            Some(Change::Put(packed)) => packed.record(),
            Some(Change::Deleted) => None,
            None => self.original(id).ok().map(|parsed| parsed.record),
        }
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
                record: packed.record().ok_or_else(gone)?,
                charset: *charset,
                doubtful: *doubtful,
                notes: notes.to_vec(),
                ..Parsed::default()
            }),
        }
    }

    /// Where the record stood when the file was opened.
    pub fn position(&self, id: RecordId) -> Option<crate::formats::stream::Position> {
        self.base
            .originals
            .get(id.0)
            .map(|(offset, _)| crate::formats::stream::Position {
                number: id.0 + 1,
                offset: *offset,
            })
    }

    /// The bytes that the record was read from, if they are kept; with `padded`, the line breaks round them too.
    pub fn source(&self, id: RecordId, padded: bool) -> Option<Source<'_>> {
        match &self.base.originals.get(id.0)?.1 {
            Original::Bytes { chunk, piece } => Some(Source {
                bytes: &chunk[if padded {
                    piece.padded_range()
                } else {
                    piece.range.clone()
                }],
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
