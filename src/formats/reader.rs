//! Opens a stream of records: tells its format and its character set, and gives it in chunks.

use std::collections::VecDeque;
use std::io::{self, Cursor, Read};

use super::archive::{self, Archive, MAX_UNPACKED_BYTES};
use super::charset::Survey;
use super::cutter::Cutter;
use super::sniff::{UTF8_BOM, sniff};
use super::utf16::without_utf16;
use super::{
    Charset, CharsetHint, Chunk, Container, Decoder, Format, MAX_RECORD_BYTES, Parsed, Piece,
    PieceKind, text, xml,
};
use crate::dialect::Dialect;
use crate::i18n::{Message, explain, msg};
use crate::record::FileDialect;

/// Small enough for a chunk and its output to stay in the processor's cache.
const CHUNK_BYTES: usize = 256 << 10;
/// How many records are looked at to learn a file's character set and dialect.
const SAMPLE: usize = 200;
const SAMPLE_BYTES: usize = 1 << 20;
/// How far one readable record is looked for.
const MAX_HELD: usize = 4 * MAX_RECORD_BYTES;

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

/// An open stream that is known to hold at least one record.
///
/// It gives the file as [`Chunk`]s of bytes, in order and in bounded memory; parsing them is left to its
/// [`Decoder`], so that it can run on every core. The format and the decoder are settled on opening, from the first
/// records. What concerns the whole file is complete only once the last chunk is read.
pub struct Reader<'a> {
    cutter: Cutter<'a>,
    decoder: Decoder,
    /// The chunks that were cut for the sample, and are not yet handed on.
    ready: VecDeque<Chunk>,
    sample: Vec<Parsed>,
    /// The file is neither XML nor ISO 2709, and may be spelt as another program does.
    foreign_notation: bool,
    /// The format of ours that is nearest to the file's first bytes.
    nearest: Format,
    archive: Option<Archive>,
}

impl<'a> Reader<'a> {
    /// Fails unless the stream holds at least one record.
    pub fn open(source: impl Read + Send + 'a, forced: Option<Charset>) -> Result<Self, ReadError> {
        let unpacked = archive::unpack(source, MAX_UNPACKED_BYTES)?;
        let mut reader = Self::in_chunks_of(CHUNK_BYTES, unpacked.source, forced)?;
        reader.archive = unpacked.archive;
        Ok(reader)
    }

    /// Refuses an archive, so that one inside another is never unpacked.
    pub(super) fn of_plain(source: impl Read + Send + 'a) -> Result<Self, ReadError> {
        Self::in_chunks_of(CHUNK_BYTES, source, None)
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
        let mut declared = None;
        match container {
            Container::Iso2709 | Container::Json | Container::Aleph => {}
            Container::Xml | Container::PmbXml => declared = xml::declared_charset(&head),
            Container::Text => text::check_version(&head).map_err(ReadError::NotRecords)?,
        }
        let from_utf16 = utf16_offset.is_some();
        let hint = if from_utf16 {
            CharsetHint::default()
        } else {
            CharsetHint {
                forced,
                usual: declared,
                ..CharsetHint::default()
            }
        };
        let foreign_notation =
            !matches!(container, Container::Iso2709 | Container::Xml) && !text::is_ours(&head);
        let nearest = nearest_format(container, &head);
        let source = Box::new(Cursor::new(head).chain(source));
        let mut reader = Self {
            cutter: Cutter::new(source, container, chunk_bytes, utf16_offset),
            decoder: Decoder {
                container,
                hint,
                from_utf16,
                dialect: FileDialect::default(),
            },
            ready: VecDeque::new(),
            sample: Vec::new(),
            foreign_notation,
            nearest,
            archive: None,
        };
        reader.take_sample()?;
        Ok(reader)
    }

    fn take_sample(&mut self) -> Result<(), ReadError> {
        let mut first_failure = None;
        let mut held = 0;
        while self.sample.len() < SAMPLE {
            // Past what cannot be read, as far as memory allows, in search of one record.
            let limit = if self.sample.is_empty() {
                MAX_HELD
            } else {
                SAMPLE_BYTES
            };
            if held >= limit {
                break;
            }
            let Some(chunk) = self.cutter.next_chunk()? else {
                break;
            };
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
        self.settle_charset();
        self.settle_dialect();
        Ok(())
    }

    fn settle_dialect(&mut self) {
        let dialects = self.sample.iter().map(|parsed| Dialect::of(&parsed.record));
        self.decoder.dialect = Dialect::prevailing(dialects).of_file();
        for parsed in &mut self.sample {
            parsed.record.file_dialect = self.decoder.dialect;
        }
    }

    /// Judges the first records together, and reads them again by that judgement.
    fn settle_charset(&mut self) {
        let is_eight_bit = |parsed: &Parsed| {
            parsed.doubtful || parsed.charset.is_some_and(|charset| !charset.is_utf8())
        };
        if self.decoder.hint.forced.is_none() && self.sample.iter().any(is_eight_bit) {
            let mut survey = Survey::default();
            for (bytes, parsed) in self.held_records().take(SAMPLE) {
                survey.add(bytes, &parsed.record);
            }
            self.decoder.hint.file = survey.judge().unwrap_or_default();
            let records = self.held_records().take(SAMPLE);
            self.sample = records.map(|(_, parsed)| parsed).collect();
        }
        // In XML, it is the declaration that tells the usual set.
        if !self.decoder.container.is_xml() {
            let found = || self.sample.iter().filter_map(|parsed| parsed.charset);
            self.decoder.hint.usual =
                found().max_by_key(|&charset| found().filter(|&other| other == charset).count());
        }
    }

    /// The readable records of the chunks that were cut for the sample, each with its bytes.
    fn held_records(&self) -> impl Iterator<Item = (&[u8], Parsed)> {
        self.ready.iter().flat_map(move |chunk| {
            chunk.pieces.iter().filter_map(move |piece| {
                let parsed = self.decoder.decode(&chunk.bytes, piece).ok()?;
                Some((&chunk.bytes[piece.range.clone()], parsed))
            })
        })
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
        let is_marcxchange = self
            .xml()
            .is_some_and(|splitter| splitter.seen.is_marcxchange);
        if is_marcxchange {
            Format::MarcXchange
        } else {
            self.nearest
        }
    }

    /// Whether the records were unpacked from gzip or ZIP.
    pub fn is_archive(&self) -> bool {
        self.archive.is_some()
    }

    /// Whether the file, as far as it was read, has an envelope or a notation that we would not write back.
    pub fn is_foreign(&self) -> bool {
        self.foreign_notation
            || self.is_archive()
            || self.decoder.from_utf16
            || self
                .xml()
                .is_some_and(|splitter| splitter.seen.has_other_markup)
    }

    /// Whether the file is XML whose bytes can be written back, which is not so once they were unpacked or changed from UTF-16.
    pub fn can_keep_xml(&self) -> bool {
        self.xml().is_some() && !self.decoder.from_utf16 && !self.is_archive()
    }

    /// Whether the file is XML whose records all stand in a `collection` that is closed. Known after the last chunk.
    pub fn is_xml_collection(&self) -> bool {
        self.xml()
            .is_some_and(|splitter| !splitter.seen.has_envelope && !splitter.is_cut_short())
    }

    fn xml(&self) -> Option<&xml::Splitter> {
        self.cutter.xml()
    }

    /// Whether a server sent an error in place of a record. Known after the last chunk.
    pub fn lacks_records(&self) -> bool {
        self.xml()
            .is_some_and(|splitter| splitter.seen.lacks_records)
    }

    /// What concerns the file and no record in it. Complete once the last chunk is read.
    pub fn remark(&self) -> Option<Message> {
        let mut remarks = Vec::from_iter(self.archive.as_ref().and_then(Archive::remark));
        if let Some(splitter) = self.xml() {
            remarks.extend(splitter.errors());
            if splitter.is_cut_short() {
                remarks.push(msg!("xml-file-cut"));
            }
        }
        in_one(remarks)
    }

    pub fn next_chunk(&mut self) -> io::Result<Option<Chunk>> {
        match self.ready.pop_front() {
            Some(chunk) => Ok(Some(chunk)),
            None => self.cutter.next_chunk(),
        }
    }
}

fn nearest_format(container: Container, head: &[u8]) -> Format {
    let start = head
        .strip_prefix(UTF8_BOM)
        .unwrap_or(head)
        .trim_ascii_start();
    match container {
        Container::Iso2709 => Format::Iso2709,
        Container::Xml | Container::PmbXml => Format::MarcXml,
        Container::Json if start.starts_with(b"[") => Format::Json,
        Container::Json => Format::JsonLines,
        Container::Text if start.starts_with(b"=LDR") => Format::Mrk,
        Container::Text | Container::Aleph => Format::Text,
    }
}

fn in_one(remarks: Vec<Message>) -> Option<Message> {
    remarks
        .into_iter()
        .reduce(|first, second| msg!("two-remarks", first = first, second = second))
}
