//! Cuts a stream into chunks of whole records, in bounded memory. Parsing is apart, so that it can run on every core.

use std::collections::VecDeque;
use std::io::{self, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::sniff::sniff;
use super::{
    Charset, CharsetHint, Container, Decoder, Format, MAX_RECORD_BYTES, Parsed, Piece, PieceKind,
    iso2709, text, xml,
};
use crate::i18n::{Message, explain, msg};

/// Small enough for a chunk and its output to stay in the processor's cache.
const CHUNK_BYTES: usize = 256 << 10;
/// How many records are looked at to learn a file's character set and dialect.
const SAMPLE: usize = 200;
const SAMPLE_BYTES: usize = 1 << 20;
const MAX_HELD: usize = 4 * MAX_RECORD_BYTES;
const HELD_BACK: usize = 128;

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("{0}")]
    NotRecords(Message),
}

impl ReadError {
    pub fn about(&self, file: &std::path::Path) -> Message {
        match self {
            Self::Io(error) => msg!("cannot-read", file = file, cause = explain(error)),
            Self::NotRecords(cause) => {
                msg!("not-a-record-file", file = file, cause = cause.clone())
            }
        }
    }
}

/// Consecutive records of a file, still as bytes.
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
        let (mut counted, mut position) = (0, self.utf16_offset.unwrap_or(self.offset));
        self.pieces.iter().map(move |piece| {
            let passed =
                &self.bytes[std::mem::replace(&mut counted, piece.range.start)..piece.range.start];
            position += if self.utf16_offset.is_some() {
                utf16_length(passed)
            } else {
                passed.len() as u64
            };
            (position, piece)
        })
    }

    /// Takes in the chunk that follows.
    fn append(&mut self, next: Self) {
        let shift = self.bytes.len();
        let shifted = |piece: Piece| Piece {
            range: piece.range.start + shift..piece.range.end + shift,
            ..piece
        };
        self.pieces.extend(next.pieces.into_iter().map(shifted));
        self.bytes.extend(next.bytes);
    }

    /// Counts every byte that is in no piece as the padding of one.
    fn padded(mut self) -> Self {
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

enum Splitter {
    Iso2709,
    Xml(xml::Splitter),
    Text,
}

impl Splitter {
    fn split(&mut self, bytes: &[u8], at_end: bool, pieces: &mut Vec<Piece>) -> usize {
        match self {
            Self::Iso2709 => iso2709::split(bytes, at_end, pieces),
            Self::Xml(splitter) => splitter.split(bytes, at_end, pieces),
            Self::Text => text::split(bytes, at_end, pieces),
        }
    }

    fn oversize_end(&self, bytes: &[u8]) -> Option<usize> {
        match self {
            Self::Iso2709 => iso2709::oversize_end(bytes),
            Self::Xml(_) => xml::oversize_end(bytes),
            Self::Text => text::oversize_end(bytes),
        }
    }
}

pub struct Reader<'a> {
    source: Box<dyn Read + Send + 'a>,
    splitter: Splitter,
    decoder: Decoder,
    chunk_bytes: usize,
    /// What is read and not yet cut off. It has no pieces.
    pending: Chunk,
    at_end: bool,
    /// `pending` starts with the rest of a record that is too large.
    in_oversize: bool,
    /// In XML, the chunk that waits for what may stand between it and the next record.
    held: Option<Chunk>,
    ready: VecDeque<Chunk>,
    sample: Vec<Parsed>,
    foreign_notation: bool,
}

impl<'a> Reader<'a> {
    /// Fails unless the stream holds at least one record.
    pub fn open(source: impl Read + Send + 'a, forced: Option<Charset>) -> Result<Self, ReadError> {
        Self::in_chunks_of(CHUNK_BYTES, source, forced)
    }

    pub(super) fn in_chunks_of(
        chunk_bytes: usize,
        source: impl Read + Send + 'a,
        forced: Option<Charset>,
    ) -> Result<Self, ReadError> {
        let (mut source, utf16_offset) = without_utf16(source)?;
        let mut head = Vec::new();
        source
            .by_ref()
            .take(CHUNK_BYTES as u64)
            .read_to_end(&mut head)?;
        let container = sniff(&head).map_err(ReadError::NotRecords)?;
        let (splitter, declared) = match container {
            Container::Iso2709 => (Splitter::Iso2709, None),
            Container::Xml => (
                Splitter::Xml(xml::Splitter::default()),
                xml::declared_charset(&head),
            ),
            Container::Text => (
                text::check_version(&head)
                    .map(|()| Splitter::Text)
                    .map_err(ReadError::NotRecords)?,
                None,
            ),
        };
        let from_utf16 = utf16_offset.is_some();
        let hint = if from_utf16 {
            CharsetHint::default()
        } else {
            CharsetHint {
                forced,
                usual: declared,
            }
        };
        let mut reader = Self {
            splitter,
            decoder: Decoder {
                container,
                hint,
                from_utf16,
            },
            chunk_bytes,
            pending: Chunk {
                utf16_offset,
                ..Chunk::default()
            },
            at_end: false,
            in_oversize: false,
            held: None,
            ready: VecDeque::new(),
            sample: Vec::new(),
            foreign_notation: container == Container::Text && !text::is_ours(&head),
            source: Box::new(Cursor::new(head).chain(source)),
        };
        reader.take_sample()?;
        Ok(reader)
    }

    fn take_sample(&mut self) -> Result<(), ReadError> {
        let (mut first_failure, mut held) = (None, 0);
        // Past what cannot be read, as far as memory allows, in search of one record.
        while self.sample.len() < SAMPLE
            && held
                < if self.sample.is_empty() {
                    MAX_HELD
                } else {
                    SAMPLE_BYTES
                }
        {
            let Some(chunk) = self.cut()? else { break };
            for piece in &chunk.pieces {
                match self.decoder.decode(&chunk.bytes, piece) {
                    Ok(parsed) => self.sample.push(parsed),
                    Err(_) if piece.kind == PieceKind::Stray => {}
                    Err(failure) => first_failure = first_failure.or(Some(failure)),
                }
                if self.sample.len() == SAMPLE {
                    break;
                }
            }
            held += chunk.bytes.len() + chunk.pieces.len() * size_of::<Piece>();
            self.ready.push_back(chunk);
        }
        if self.sample.is_empty() {
            let cause =
                first_failure.map_or(msg!("refused-no-records"), |failure| failure.describe());
            let errors = self.xml().map(xml::Splitter::errors).unwrap_or_default();
            return Err(ReadError::NotRecords(in_one(errors).unwrap_or(cause)));
        }
        // In XML, it is the declaration that settles doubts.
        if self.decoder.container != Container::Xml {
            let found = || self.sample.iter().filter_map(|parsed| parsed.charset);
            self.decoder.hint.usual =
                found().max_by_key(|&charset| found().filter(|&other| other == charset).count());
        }
        Ok(())
    }

    pub fn decoder(&self) -> Decoder {
        self.decoder
    }

    /// The file's first records.
    pub fn sample(&self) -> &[Parsed] {
        &self.sample
    }

    /// The format of ours that is nearest to the file's.
    pub fn format(&self) -> Format {
        match &self.splitter {
            Splitter::Iso2709 => Format::Iso2709,
            Splitter::Xml(splitter) if splitter.seen.is_marcxchange => Format::MarcXchange,
            Splitter::Xml(_) => Format::MarcXml,
            Splitter::Text => Format::Text,
        }
    }

    /// Whether the file, as far as it was read, has an envelope or a notation that we would not write back.
    pub fn is_foreign(&self) -> bool {
        self.foreign_notation
            || self.decoder.from_utf16
            || self
                .xml()
                .is_some_and(|splitter| splitter.seen.has_other_markup)
    }

    /// Whether the file is XML whose bytes can be written back, which is not so once they were changed from UTF-16.
    pub fn can_keep_xml(&self) -> bool {
        self.xml().is_some() && !self.decoder.from_utf16
    }

    /// Whether the file is XML whose records all stand in a `collection` that is closed. Known after the last chunk.
    pub fn is_xml_collection(&self) -> bool {
        self.xml()
            .is_some_and(|splitter| !splitter.seen.has_envelope && !splitter.is_cut_short())
    }

    fn xml(&self) -> Option<&xml::Splitter> {
        match &self.splitter {
            Splitter::Xml(splitter) => Some(splitter),
            Splitter::Iso2709 | Splitter::Text => None,
        }
    }

    /// What concerns the file and no record in it. Complete once the last chunk is read.
    pub fn remark(&self) -> Option<Message> {
        let splitter = self.xml()?;
        let mut remarks = splitter.errors();
        if splitter.is_cut_short() {
            remarks.push(msg!("xml-file-cut"));
        }
        in_one(remarks)
    }

    pub fn next_chunk(&mut self) -> io::Result<Option<Chunk>> {
        self.ready
            .pop_front()
            .map_or_else(|| self.cut(), |chunk| Ok(Some(chunk)))
    }

    /// The next chunk that has a piece.
    fn cut(&mut self) -> io::Result<Option<Chunk>> {
        while let Some(chunk) = self.cut_any()? {
            let ready = if self.decoder.container == Container::Xml {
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
        if !self.at_end && bytes.len() <= MAX_RECORD_BYTES {
            bytes.reserve_exact(wanted);
            self.at_end = self
                .source
                .by_ref()
                .take(wanted as u64)
                .read_to_end(bytes)?
                < wanted;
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
                .or(self.at_end.then_some(bytes.len()));
            self.in_oversize = end.is_none();
            // What is held back may be the start of the mark that is looked for.
            let used = end.unwrap_or(if is_too_long {
                bytes.len() - HELD_BACK
            } else {
                0
            });
            pieces.extend((used > 0).then(|| oversize(used)));
            return used;
        }
        let used = self.splitter.split(bytes, self.at_end, pieces);
        for piece in pieces
            .iter_mut()
            .filter(|piece| piece.range.len() > MAX_RECORD_BYTES)
        {
            piece.kind = PieceKind::Oversize;
        }
        if self.at_end {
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

fn in_one(remarks: Vec<Message>) -> Option<Message> {
    remarks
        .into_iter()
        .reduce(|first, second| msg!("two-remarks", first = first, second = second))
}

/// The stream in UTF-8 if it is in UTF-16, and then the length of its byte-order mark.
fn without_utf16<'a>(
    mut source: impl Read + Send + 'a,
) -> io::Result<(Box<dyn Read + Send + 'a>, Option<u64>)> {
    let mut head = Vec::new();
    source.by_ref().take(4).read_to_end(&mut head)?;
    let found = match head[..] {
        [0xFF, 0xFE, ..] => Some((UTF_16LE, 2)),
        [0xFE, 0xFF, ..] => Some((UTF_16BE, 2)),
        [1..=0x7F, 0, 1..=0x7F, 0] => Some((UTF_16LE, 0)),
        [0, 1..=0x7F, 0, 1..=0x7F] => Some((UTF_16BE, 0)),
        _ => None,
    };
    let source = Cursor::new(head).chain(source);
    let Some((encoding, bom_length)) = found else {
        return Ok((Box::new(source), None));
    };
    let transcoded = DecodeReaderBytesBuilder::new()
        .encoding(Some(encoding))
        .strip_bom(true)
        .build(source);
    Ok((Box::new(transcoded), Some(bom_length)))
}

/// How many bytes this UTF-8 took as UTF-16.
fn utf16_length(utf8: &[u8]) -> u64 {
    let length = |byte: &u8| match byte {
        0x80..=0xBF => 0,
        0xF0.. => 4,
        _ => 2,
    };
    utf8.iter().map(length).sum()
}
