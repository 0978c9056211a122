//! Opens a file: finds where its records are, and leaves the parsing of ISO 2709 until a record is needed.

use std::fs::File;
use std::path::Path;
use std::sync::Arc;

use super::open_file::{OpenFile, Stamp};
use super::packed::Packed;
use super::snapshot::{Base, Original, RecordId, Snapshot};
use super::stored_xml::{StoredChunk, StoredXml};
use crate::dialect::Dialect;
use crate::export::Layout;
use crate::export::declaration::declared_charset;
use crate::formats::stream::{self, Stopped};
use crate::formats::{Charset, Chunk, Container, Decoder, Parsed, Piece, ReadError, Reader};
use crate::i18n::Message;
use crate::job::Progress;
use crate::record::Record;

#[derive(Debug)]
pub struct Loaded {
    pub snapshot: Snapshot,
    pub dialect: Dialect,
    /// What concerns the file and no record in it.
    pub remark: Option<Message>,
    /// `None` for records that came from no file.
    pub file: Option<OpenFile>,
}

/// `Ok(None)` if cancelled.
pub fn load(
    path: &Path,
    charset: Option<Charset>,
    progress: &Progress,
) -> Result<Option<Loaded>, Message> {
    let open = || {
        let file = File::open(path)?;
        let stamp = Stamp::of(path);
        progress.start(file.metadata()?.len());
        let mut reader = Reader::open(file, charset)?;
        let Some(mut loaded) = read(&mut reader, progress)? else {
            return Ok(None);
        };
        loaded.file = Some(OpenFile {
            read_as: charset,
            is_foreign: reader.is_foreign(),
            is_archive: reader.is_archive(),
            other_charset: loaded.snapshot.decoder().and_then(other_charset),
            layout: if loaded.snapshot.base.xml.is_some() {
                Layout::Kept
            } else {
                Layout::Own
            },
            stamp,
            ..OpenFile::new(std::path::absolute(path)?, reader.format())
        });
        Ok(Some(loaded))
    };
    open().map_err(|error: ReadError| error.about(path))
}

/// The set of an XML or text file that is not in UTF-8.
fn other_charset(decoder: Decoder) -> Option<String> {
    if decoder.from_utf16 {
        return Some("UTF-16".to_owned());
    }
    let charset = decoder.hint.forced.or(decoder.hint.usual)?;
    (decoder.container != Container::Iso2709 && !charset.is_utf8()).then(|| charset.to_string())
}

fn usually_declared(sample: &[Parsed]) -> Option<Charset> {
    let declared: Vec<_> = sample
        .iter()
        .filter_map(|parsed| declared_charset(&parsed.record))
        .collect();
    declared
        .iter()
        .copied()
        .max_by_key(|charset| declared.iter().filter(|other| *other == charset).count())
}

/// Records that were pasted, or that are built in.
pub fn load_bytes(bytes: &[u8]) -> Option<Loaded> {
    read(&mut Reader::open(bytes, None).ok()?, &Progress::default()).ok()?
}

/// `Ok(None)` if cancelled.
fn read(reader: &mut Reader, progress: &Progress) -> Result<Option<Loaded>, ReadError> {
    let decoder = reader.decoder();
    let dialect = Dialect::prevailing(
        reader
            .sample()
            .iter()
            .map(|parsed| Dialect::of(&parsed.record)),
    );
    let mut base = Base {
        decoder: Some(decoder),
        declared: usually_declared(reader.sample()),
        ..Base::default()
    };
    let keeps_xml = reader.can_keep_xml();
    let mut runs = Vec::new();
    let parse = |chunk: &Chunk| {
        let original = |piece: &Piece| match decoder.decode(&chunk.bytes, piece) {
            Ok(parsed) => Original::Parsed {
                packed: Packed::of(&parsed.record),
                charset: parsed.charset,
                doubtful: parsed.doubtful,
                notes: parsed.notes.into(),
            },
            Err(_) => {
                let piece_alone = Piece {
                    range: 0..piece.range.len(),
                    padding: (0, 0),
                    kind: piece.kind,
                };
                Original::Bytes {
                    chunk: Arc::new(chunk.bytes[piece.range.clone()].to_vec()),
                    piece: piece_alone,
                }
            }
        };
        let parsed = (decoder.container != Container::Iso2709)
            .then(|| chunk.pieces.iter().map(original).collect::<Vec<_>>());
        (parsed, keeps_xml.then(|| StoredChunk::of(chunk)))
    };
    let streamed = stream::for_each_chunk(reader, parse, |mut chunk, (parsed, run)| {
        runs.extend(run);
        let size = chunk.bytes.len();
        let offsets: Vec<_> = stream::positioned(&chunk)
            .map(|(position, _)| position.offset)
            .collect();
        let originals = parsed.unwrap_or_else(|| {
            chunk.bytes.shrink_to_fit();
            let bytes = Arc::new(chunk.bytes);
            chunk
                .pieces
                .into_iter()
                .map(|piece| Original::Bytes {
                    chunk: Arc::clone(&bytes),
                    piece,
                })
                .collect()
        });
        base.originals.extend(offsets.into_iter().zip(originals));
        if progress.advance(size as u64) {
            Ok(())
        } else {
            Err(())
        }
    });
    match streamed {
        Err(Stopped::Reading(error)) => Err(error.into()),
        Err(Stopped::Delivering(())) => Ok(None),
        Ok(()) => {
            if keeps_xml {
                base.xml = Some(StoredXml {
                    format: reader.format(),
                    is_collection: reader.is_xml_collection(),
                    runs,
                });
            }
            let snapshot = Snapshot {
                end: base.originals.len(),
                base: Arc::new(base),
                changes: Default::default(),
            };
            Ok(Some(Loaded {
                snapshot,
                dialect,
                remark: reader.remark(),
                file: None,
            }))
        }
    }
}

impl Snapshot {
    /// A few records from `from` on, as they would read in `charset`. Only ISO 2709 is kept as bytes:
    /// for the other containers, they are the first records of the file at `path`.
    pub fn reread(
        &self,
        path: Option<&Path>,
        from: RecordId,
        charset: Option<Charset>,
    ) -> Vec<Record> {
        let decoder = self
            .decoder()
            .filter(|decoder| decoder.container == Container::Iso2709);
        let Some(mut decoder) = decoder else {
            let reader = path.and_then(|path| Reader::open(File::open(path).ok()?, charset).ok());
            return reader
                .iter()
                .flat_map(Reader::sample)
                .map(|parsed| parsed.record.clone())
                .collect();
        };
        decoder.hint.forced = charset;
        let decode = |(_, original): &(u64, Original)| match original {
            Original::Bytes { chunk, piece } => decoder
                .decode(chunk, piece)
                .ok()
                .map(|parsed| parsed.record),
            Original::Parsed { .. } => None,
        };
        let originals = &self.base.originals;
        originals
            .iter()
            .skip(from.0)
            .chain(originals)
            .take(originals.len().min(200))
            .filter_map(decode)
            .collect()
    }
}
