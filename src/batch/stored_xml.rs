//! The bytes of an open XML file, kept so that a save can change only what was edited.

use super::changes::RecordId;
use crate::formats::{Chunk, Format, Piece};

#[derive(Debug)]
pub struct StoredXml {
    pub format: Format,
    /// The records stand in a whole `collection`, so some can be added or removed.
    pub is_collection: bool,
    pub runs: Vec<StoredChunk>,
}

/// A chunk of the file. It is compressed, since XML takes several times the room of its records.
#[derive(Debug)]
pub struct StoredChunk {
    compressed: Box<[u8]>,
    first: usize,
    pieces: Vec<Piece>,
}

impl StoredChunk {
    pub fn of(chunk: &Chunk) -> Self {
        let compressed = lz4_flex::compress_prepend_size(&chunk.bytes)
            .as_slice()
            .into();
        Self {
            compressed,
            first: chunk.first,
            pieces: chunk.pieces.clone(),
        }
    }

    /// `None` if they cannot be decompressed.
    pub fn bytes(&self) -> Option<Vec<u8>> {
        lz4_flex::decompress_size_prepended(&self.compressed).ok()
    }

    pub fn pieces(&self) -> impl DoubleEndedIterator<Item = (RecordId, &Piece)> {
        self.pieces
            .iter()
            .enumerate()
            .map(|(index, piece)| (RecordId(self.first + index), piece))
    }
}
