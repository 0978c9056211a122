//! Deliveries in gzip or ZIP. Their size and checksums are verified before any record is read.

use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};

use flate2::read::MultiGzDecoder;
use tempfile::SpooledTempFile;
use zip::ZipArchive;

use super::{Charset, Container, ReadError, Reader};
use crate::i18n::{Message, msg};

/// The most that an archive may hold once unpacked.
pub const MAX_UNPACKED_BYTES: u64 = 1 << 30;
const MAX_FILES: usize = 20_000;
/// Anything longer goes to a temporary file.
const IN_MEMORY: usize = 4 << 20;
const MAX_NAMES_TOLD: usize = 10;

/// What is known of the archive that the records came in.
#[derive(Debug, Default)]
pub struct Archive {
    /// The names of its files that hold no record.
    skipped: Vec<String>,
}

impl Archive {
    pub fn remark(&self) -> Option<Message> {
        if self.skipped.is_empty() {
            return None;
        }
        Some(msg!("archive-skipped", files = listed(&self.skipped)))
    }
}

pub struct Unpacked<'a> {
    pub source: Box<dyn Read + Send + 'a>,
    /// `None` if the stream was no archive, and is given back as it was.
    pub archive: Option<Archive>,
}

pub fn unpack<'a>(
    mut source: impl Read + Send + 'a,
    limit: u64,
) -> Result<Unpacked<'a>, ReadError> {
    let mut head = Vec::new();
    source.by_ref().take(4).read_to_end(&mut head)?;
    let unpack = match head.as_slice() {
        [0x1F, 0x8B, ..] => gunzip,
        b"PK\x03\x04" => unzip,
        _ => {
            return Ok(Unpacked {
                source: Box::new(Cursor::new(head).chain(source)),
                archive: None,
            });
        }
    };
    let mut packed = SpooledTempFile::new(IN_MEMORY);
    if io::copy(&mut head.chain(source).take(limit + 1), &mut packed)? > limit {
        return Err(too_large(limit));
    }
    packed.rewind()?;
    unpack(packed, limit)
}

fn too_large(limit: u64) -> ReadError {
    ReadError::NotRecords(msg!("archive-too-large", limit = limit >> 20))
}

fn damaged(error: impl ToString) -> ReadError {
    ReadError::NotRecords(msg!("archive-damaged", cause = error.to_string()))
}

/// The true unpacked size, whatever the archive declares, counted no further than just past `limit`.
fn measure(content: impl Read, limit: u64) -> Result<u64, ReadError> {
    io::copy(&mut content.take(limit + 1), &mut io::sink()).map_err(damaged)
}

fn gunzip(mut packed: SpooledTempFile, limit: u64) -> Result<Unpacked<'static>, ReadError> {
    if measure(MultiGzDecoder::new(&mut packed), limit)? > limit {
        return Err(too_large(limit));
    }
    packed.rewind()?;
    Ok(Unpacked {
        source: Box::new(MultiGzDecoder::new(packed)),
        archive: Some(Archive::default()),
    })
}

/// The archive's record files, one after the other.
fn unzip(packed: SpooledTempFile, limit: u64) -> Result<Unpacked<'static>, ReadError> {
    let mut zip = ZipArchive::new(packed).map_err(damaged)?;
    check(&mut zip, limit)?;
    let mut joined = SpooledTempFile::new(IN_MEMORY);
    let mut archive = Archive::default();
    let mut first: Option<(String, Form)> = None;
    for index in 0..zip.len() {
        let mut file = zip.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(file.name_raw()).replace(char::is_control, " ");
        // macOS adds a hidden twin to each file.
        if file.is_dir() || name.starts_with("__MACOSX/") {
            continue;
        }
        if matches!(name.as_str(), "[Content_Types].xml" | "mimetype") {
            return Err(ReadError::NotRecords(msg!("refused-office")));
        }
        let Some(form) = append(&mut file, &mut joined)? else {
            archive.skipped.push(name);
            continue;
        };
        match &first {
            None => first = Some((name, form)),
            Some((_, usual)) if *usual == form && !form.is_utf16 => {}
            Some((other, _)) => {
                let cause = msg!("archive-mixed", first = other.as_str(), second = name);
                return Err(ReadError::NotRecords(cause));
            }
        }
    }
    if first.is_none() {
        let cause = msg!("archive-no-records", files = listed(&archive.skipped));
        return Err(ReadError::NotRecords(cause));
    }
    joined.rewind()?;
    Ok(Unpacked {
        source: Box::new(joined),
        archive: Some(archive),
    })
}

/// Fails if the archive is locked, damaged or too large. Nothing is stored meanwhile.
fn check(zip: &mut ZipArchive<SpooledTempFile>, limit: u64) -> Result<(), ReadError> {
    if zip.len() > MAX_FILES {
        let cause = msg!("archive-too-many-files", limit = MAX_FILES);
        return Err(ReadError::NotRecords(cause));
    }
    if zip.decompressed_size() > Some(limit.into()) {
        return Err(too_large(limit));
    }
    let mut total = 0;
    for index in 0..zip.len() {
        if zip.by_index_raw(index).map_err(damaged)?.encrypted() {
            return Err(ReadError::NotRecords(msg!("archive-locked")));
        }
        total += measure(zip.by_index(index).map_err(damaged)?, limit - total)?;
        if total > limit {
            return Err(too_large(limit));
        }
    }
    Ok(())
}

/// What files must share to be read as one.
#[derive(PartialEq)]
struct Form {
    container: Container,
    /// The set that an XML declaration names.
    declared: Option<Charset>,
    is_utf16: bool,
}

/// Adds `file` to the end of `joined`, unless it holds no record.
fn append(file: &mut impl Read, joined: &mut SpooledTempFile) -> Result<Option<Form>, ReadError> {
    let start = joined.stream_position()?;
    io::copy(file, joined)?;
    joined.seek(SeekFrom::Start(start))?;
    let decoder = match Reader::of_plain(&mut *joined).map(|reader| reader.decoder()) {
        Ok(decoder) => decoder,
        Err(ReadError::NotRecords(_)) => {
            joined.set_len(start)?;
            joined.seek(SeekFrom::Start(start))?;
            return Ok(None);
        }
        Err(error) => return Err(error),
    };
    joined.seek(SeekFrom::End(0))?;
    if matches!(decoder.container, Container::Text | Container::Aleph) && !decoder.from_utf16 {
        joined.write_all(b"\n\n")?;
    }
    Ok(Some(Form {
        container: decoder.container,
        declared: if decoder.container.is_xml() {
            decoder.hint.usual
        } else {
            None
        },
        is_utf16: decoder.from_utf16,
    }))
}

fn listed(names: &[String]) -> String {
    if names.len() > MAX_NAMES_TOLD {
        format!("{}…", names[..MAX_NAMES_TOLD].join(", "))
    } else {
        names.join(", ")
    }
}
