//! A run of a file's bytes, and where each record stands in it.

use std::ops::Range;

use super::utf16::utf16_length;

/// Consecutive records of a file, still as bytes. The pieces are in order and do not overlap.
#[derive(Debug, Default)]
pub struct Chunk {
    pub bytes: Vec<u8>,
    /// How many bytes came before, as UTF-8 if the file is in UTF-16.
    pub offset: u64,
    /// For a file in UTF-16, where the chunk starts in it.
    pub utf16_offset: Option<u64>,
    /// How many pieces came before.
    pub first: usize,
    pub pieces: Vec<Piece>,
}

impl Chunk {
    /// Each piece with the position of its first byte in the file.
    pub fn located(&self) -> impl Iterator<Item = (u64, &Piece)> {
        let mut counted = 0;
        let mut position = self.utf16_offset.unwrap_or(self.offset);
        self.pieces.iter().map(move |piece| {
            let passed = &self.bytes[counted..piece.range.start];
            counted = piece.range.start;
            position += if self.utf16_offset.is_some() {
                utf16_length(passed)
            } else {
                passed.len() as u64
            };
            (position, piece)
        })
    }

    /// Takes in the chunk that follows.
    pub(super) fn append(&mut self, next: Self) {
        let shift = self.bytes.len();
        let shifted = |piece: Piece| Piece {
            range: piece.range.start + shift..piece.range.end + shift,
            ..piece
        };
        self.pieces.extend(next.pieces.into_iter().map(shifted));
        self.bytes.extend(next.bytes);
    }

    /// Counts every byte that is in no piece as the padding of one.
    pub(super) fn padded(mut self) -> Self {
        let mut end = 0;
        for piece in &mut self.pieces {
            piece.padding.0 = piece.range.start - end;
            end = piece.range.end;
        }
        if let Some(last) = self.pieces.last_mut() {
            last.padding.1 = self.bytes.len() - end;
        }
        self
    }
}

/// The bytes of one record within a [`Chunk`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub range: Range<usize>,
    /// How many bytes of padding stand before and after `range`. In XML, this is all that is no record.
    pub padding: (usize, usize),
    pub kind: PieceKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PieceKind {
    Record,
    /// Part of something longer than [`super::MAX_RECORD_BYTES`].
    Oversize,
    /// In an XML file, bytes that belong to none of its MARC documents.
    Stray,
}

impl Piece {
    pub(super) fn record(range: Range<usize>) -> Self {
        Self {
            range,
            padding: (0, 0),
            kind: PieceKind::Record,
        }
    }

    pub(super) fn stray(range: Range<usize>) -> Self {
        Self {
            kind: PieceKind::Stray,
            ..Self::record(range)
        }
    }

    pub fn padded_range(&self) -> Range<usize> {
        self.range.start - self.padding.0..self.range.end + self.padding.1
    }
}

/// Whether bytes may follow those that a splitter is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StreamState {
    MoreToCome,
    Ended,
}

impl StreamState {
    pub fn has_ended(self) -> bool {
        self == Self::Ended
    }
}
