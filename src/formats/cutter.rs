//! Cuts a stream into chunks of whole records, in bounded memory.

use std::io::{self, Read};

use super::utf16::utf16_length;
use super::{
    Chunk, Container, MAX_RECORD_BYTES, Piece, PieceKind, StreamState, aleph, iso2709, json, text,
    xml,
};

/// How many bytes of an oversize record wait for the next read: they may open the mark that ends it.
const HELD_BACK: usize = 128;

enum AnySplitter {
    Iso2709,
    Xml(xml::Splitter),
    Text,
    Json,
    Aleph,
    PmbXml,
}

impl AnySplitter {
    fn split(&mut self, bytes: &[u8], stream: StreamState, pieces: &mut Vec<Piece>) -> usize {
        match self {
            Self::Iso2709 => iso2709::split(bytes, stream, pieces),
            Self::Xml(splitter) => splitter.split(bytes, stream, pieces),
            Self::Text => text::split(bytes, stream, pieces),
            Self::Json => json::split(bytes, stream, pieces),
            Self::Aleph => aleph::split(bytes, stream, pieces),
            Self::PmbXml => xml::pmb::split(bytes, stream, pieces),
        }
    }

    fn oversize_end(&self, bytes: &[u8]) -> Option<usize> {
        match self {
            Self::Iso2709 => iso2709::oversize_end(bytes),
            Self::Xml(_) => xml::oversize_end(bytes),
            Self::Text => text::oversize_end(bytes),
            Self::Json => json::oversize_end(bytes),
            Self::Aleph => aleph::oversize_end(bytes),
            Self::PmbXml => xml::pmb::next_record(bytes),
        }
    }
}

/// Gives the chunks of a stream in order. Each has at least one piece, and no record straddles two, unless it is
/// longer than [`MAX_RECORD_BYTES`].
pub struct Cutter<'a> {
    source: Box<dyn Read + Send + 'a>,
    splitter: AnySplitter,
    chunk_bytes: usize,
    /// What is read and not yet cut off. It has no pieces.
    pending: Chunk,
    stream: StreamState,
    /// `pending` starts with the rest of a record that is too large.
    in_oversize: bool,
    /// In XML, the chunk that waits for what may stand between it and the next record.
    held: Option<Chunk>,
}

impl<'a> Cutter<'a> {
    /// `utf16_offset` is where the text starts in a file that was in UTF-16.
    pub fn new(
        source: Box<dyn Read + Send + 'a>,
        container: Container,
        chunk_bytes: usize,
        utf16_offset: Option<u64>,
    ) -> Self {
        Self {
            source,
            splitter: match container {
                Container::Iso2709 => AnySplitter::Iso2709,
                Container::Xml => AnySplitter::Xml(xml::Splitter::default()),
                Container::Text => AnySplitter::Text,
                Container::Json => AnySplitter::Json,
                Container::Aleph => AnySplitter::Aleph,
                Container::PmbXml => AnySplitter::PmbXml,
            },
            chunk_bytes,
            pending: Chunk {
                utf16_offset,
                ..Chunk::default()
            },
            stream: StreamState::MoreToCome,
            in_oversize: false,
            held: None,
        }
    }

    /// What was learnt of the file so far, if it is XML.
    pub fn xml(&self) -> Option<&xml::Splitter> {
        match &self.splitter {
            AnySplitter::Xml(splitter) => Some(splitter),
            _ => None,
        }
    }

    /// The next chunk that has a piece.
    pub fn next_chunk(&mut self) -> io::Result<Option<Chunk>> {
        while let Some(chunk) = self.cut_any()? {
            let ready = if self.xml().is_some() {
                self.hold(chunk)
            } else {
                Some(chunk)
            };
            if let Some(chunk) = ready.filter(|chunk| !chunk.pieces.is_empty()) {
                return Ok(Some(chunk));
            }
        }
        Ok(self
            .held
            .take()
            .map(Chunk::padded)
            .filter(|chunk| !chunk.pieces.is_empty()))
    }

    /// Gives back the chunk before `chunk` once that is complete, so that no byte of an XML file is passed over.
    fn hold(&mut self, mut chunk: Chunk) -> Option<Chunk> {
        let Some(held) = &mut self.held else {
            return self.held.replace(chunk);
        };
        // Endless markup with no record must not fill the memory.
        if chunk.pieces.is_empty() && held.bytes.len() > 2 * MAX_RECORD_BYTES {
            chunk.pieces.push(Piece {
                kind: PieceKind::Stray,
                ..Piece::record(0..chunk.bytes.len())
            });
            self.pending.first += 1;
        }
        if held.pieces.is_empty() || chunk.pieces.is_empty() {
            held.append(chunk);
            return None;
        }
        self.held.replace(chunk).map(Chunk::padded)
    }

    /// The next bytes that are done with, whether they hold a piece or not.
    fn cut_any(&mut self) -> io::Result<Option<Chunk>> {
        loop {
            self.read_more()?;
            if self.pending.bytes.is_empty() {
                return Ok(None);
            }
            let mut pieces = Vec::new();
            let used = self.find_pieces(&mut pieces);
            if used > 0 {
                return Ok(Some(self.cut_off(used, pieces)));
            }
        }
    }

    fn read_more(&mut self) -> io::Result<()> {
        let bytes = &mut self.pending.bytes;
        // Doubling keeps the rescanning of one huge record linear.
        let wanted = bytes
            .len()
            .min(MAX_RECORD_BYTES.saturating_sub(bytes.len()))
            + self.chunk_bytes;
        if !self.stream.has_ended() && bytes.len() <= MAX_RECORD_BYTES {
            bytes.reserve_exact(wanted);
            let read = self
                .source
                .by_ref()
                .take(wanted as u64)
                .read_to_end(bytes)?;
            if read < wanted {
                self.stream = StreamState::Ended;
            }
        }
        Ok(())
    }

    /// Says how many of the pending bytes are done with.
    fn find_pieces(&mut self, pieces: &mut Vec<Piece>) -> usize {
        let bytes = self.pending.bytes.as_slice();
        let is_too_long = bytes.len() > MAX_RECORD_BYTES;
        let oversize = |length| Piece {
            kind: PieceKind::Oversize,
            ..Piece::record(0..length)
        };
        if self.in_oversize {
            let end = self
                .splitter
                .oversize_end(bytes)
                .or(self.stream.has_ended().then_some(bytes.len()));
            self.in_oversize = end.is_none();
            let used = end.unwrap_or(if is_too_long {
                bytes.len() - HELD_BACK
            } else {
                0
            });
            if used > 0 {
                pieces.push(oversize(used));
            }
            return used;
        }
        let used = self.splitter.split(bytes, self.stream, pieces);
        for piece in pieces
            .iter_mut()
            .filter(|piece| piece.range.len() > MAX_RECORD_BYTES)
        {
            piece.kind = PieceKind::Oversize;
        }
        if self.stream.has_ended() {
            bytes.len()
        } else if used == 0 && is_too_long {
            self.in_oversize = true;
            pieces.push(oversize(bytes.len() - HELD_BACK));
            bytes.len() - HELD_BACK
        } else {
            used
        }
    }

    fn cut_off(&mut self, used: usize, pieces: Vec<Piece>) -> Chunk {
        let Chunk {
            bytes,
            offset,
            utf16_offset,
            first,
            ..
        } = &mut self.pending;
        let rest = Chunk {
            bytes: bytes.split_off(used),
            offset: *offset + used as u64,
            utf16_offset: utf16_offset.map(|offset| offset + utf16_length(bytes)),
            first: *first + pieces.len(),
            pieces: Vec::new(),
        };
        Chunk {
            pieces,
            ..std::mem::replace(&mut self.pending, rest)
        }
    }
}
