//! What other programs may call. It is promised for ever, so it stays small.
//!
//! `Record`, `Dialect` and `Format` stand in front of the inner ones, whose layout and serde forms must stay free to change.

use std::collections::VecDeque;
use std::{fmt, io};

use crate::export::{Export, Origin, Output};
use crate::folders::Folders;
use crate::formats::stream::positioned;
use crate::formats::{self, ReadError};
use crate::i18n::Message;
use crate::isbd::Isbd;
use crate::record;
use crate::{data, dialect};

/// The records of an ISO 2709, XML, JSON or tagged-text stream, each with the repairs that it needed.
///
/// A gzip or ZIP stream is unpacked, through a temporary file if it is large.
/// The format and the character set are told from the content, and memory does not grow with the stream.
/// A record that cannot be read is an error, after which the next ones follow. An I/O error ends the iteration,
/// and XML that is cut short between two records, or holds a server's diagnostic, ends with an error.
///
/// ```
/// let lines = "001 42\n200 1# $aCandide$fVoltaire\n";
/// let (record, repairs) = pave::Reader::new(lines.as_bytes())?.next().unwrap()?;
/// assert_eq!(record.value("200", 'a'), Some("Candide"));
/// assert!(repairs[0].to_string().starts_with("record 1, byte 0: no leader"));
/// # Ok::<(), pave::Error>(())
/// ```
pub struct Reader<'a> {
    /// `None` once the stream has ended or failed.
    chunks: Option<formats::Reader<'a>>,
    ready: VecDeque<Result<(Record, Vec<Remark>), Error>>,
}

impl<'a> Reader<'a> {
    /// Fails if `source` cannot be read or holds no record.
    ///
    /// ```
    /// let refusal = pave::Reader::new(&b"%PDF-1.7"[..]).unwrap_err();
    /// assert!(refusal.to_string().contains("PDF"));
    /// ```
    pub fn new(source: impl io::Read + Send + 'a) -> Result<Self, Error> {
        match formats::Reader::open(source, None) {
            Ok(chunks) => Ok(Self {
                chunks: Some(chunks),
                ready: VecDeque::new(),
            }),
            Err(ReadError::Io(error)) => Err(Error::io(error)),
            Err(ReadError::NotRecords(cause)) => Err(Error::content(cause)),
        }
    }

    fn refill(&mut self) -> io::Result<()> {
        let Some(mut chunks) = self.chunks.take() else {
            return Ok(());
        };
        let Some(chunk) = chunks.next_chunk()? else {
            self.ready
                .extend(chunks.remark().map(|cause| Err(Error::content(cause))));
            return Ok(());
        };
        for (position, piece) in positioned(&chunk) {
            self.ready
                .push_back(match chunks.decoder().decode(&chunk.bytes, piece) {
                    Ok(parsed) => Ok((
                        Record(parsed.record),
                        parsed
                            .notes
                            .iter()
                            .map(|note| Remark(position.describe(note)))
                            .collect(),
                    )),
                    Err(cause) => Err(Error::content(position.describe(&cause))),
                });
        }
        self.chunks = Some(chunks);
        Ok(())
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<(Record, Vec<Remark>), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty()
            && let Err(error) = self.refill()
        {
            return Some(Err(Error::io(error)));
        }
        self.ready.pop_front()
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Reader").finish_non_exhaustive()
    }
}

/// A format that a [`Writer`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// ISO 2709, the exchange format of library systems.
    Iso2709,
    /// MARCXML, in the `MARC21/slim` namespace.
    MarcXml,
    /// MarcXchange 2.0 (ISO 25577).
    MarcXchange,
    /// Pavé's tagged text, one line for each field.
    Text,
}

/// Writes records in UTF-8, as `pave convert` does: a UNIMARC record's 100 $a/26-33 is made to say so.
///
/// ```
/// use pave::{Format, Reader, Writer};
///
/// let mut writer = Writer::new(Vec::new(), Format::MarcXml)?;
/// for read in Reader::new("200 1# $aZadig & Candide\n".as_bytes())? {
///     let (record, _repairs) = read?;
///     writer.write(&record)?;
/// }
/// let xml = String::from_utf8(writer.finish()?).unwrap();
/// assert!(xml.contains(r#"<subfield code="a">Zadig &amp; Candide</subfield>"#));
/// # Ok::<(), pave::Error>(())
/// ```
#[derive(Debug)]
pub struct Writer<W> {
    out: W,
    export: Export,
}

impl<W: io::Write> Writer<W> {
    /// Writes what the format puts before its first record.
    pub fn new(mut out: W, format: Format) -> Result<Self, Error> {
        let format = match format {
            Format::Iso2709 => formats::Format::Iso2709,
            Format::MarcXml => formats::Format::MarcXml,
            Format::MarcXchange => formats::Format::MarcXchange,
            Format::Text => formats::Format::Text,
        };
        out.write_all(format.header().as_bytes())
            .map_err(Error::io)?;
        Ok(Self {
            out,
            export: Export {
                format,
                ..Export::default()
            },
        })
    }

    /// Writes one record and says what had to be adjusted. Of a record that the format cannot hold,
    /// nothing is written, and the writer can go on with the next.
    pub fn write(&mut self, record: &Record) -> Result<Vec<Remark>, Error> {
        let mut output = Output::default();
        let mut notes = Vec::new();
        let parsed = formats::Parsed {
            record: record.0.clone(),
            ..Default::default()
        };
        let added = self
            .export
            .add(parsed, Origin::NoBytes, &mut output, &mut notes);
        added.map_err(|cause| Error::content(cause.describe()))?;
        self.out.write_all(&output.bytes).map_err(Error::io)?;
        Ok(notes.iter().map(|note| Remark(note.describe())).collect())
    }

    /// Ends the file, flushes it and gives the destination back. XML is not complete without this.
    pub fn finish(mut self) -> Result<W, Error> {
        self.out
            .write_all(self.export.format.footer().as_bytes())
            .map_err(Error::io)?;
        self.out.flush().map_err(Error::io)?;
        Ok(self.out)
    }
}

/// A MARC record: a leader and fields, in their stored order.
///
/// ```
/// let lines = "001 42\n200 1# $aCandide\n700 #1 $aVoltaire\n702 #1 $aDeloffre\n";
/// let (record, _) = pave::Reader::new(lines.as_bytes())?.next().unwrap()?;
/// assert_eq!((record.id(), record.dialect()), (Some("42"), pave::Dialect::Unimarc));
/// assert_eq!(record.values("7XX", 'a').collect::<Vec<_>>(), ["Voltaire", "Deloffre"]);
/// # Ok::<(), pave::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record(record::Record);

impl Record {
    /// The record identifier, field 001.
    pub fn id(&self) -> Option<&str> {
        self.0.id()
    }

    /// Told from the leader and the fields.
    pub fn dialect(&self) -> Dialect {
        Dialect::from_inner(dialect::Dialect::of(&self.0))
    }

    /// The first of [`Record::values`].
    pub fn value(&self, tag: &str, code: char) -> Option<&str> {
        self.0.value(tag, code)
    }

    /// Every value of subfield `code` in the fields tagged `tag`, where `X` stands for any digit.
    /// Values are as stored, with their non-filing marks.
    pub fn values<'a>(&'a self, tag: &str, code: char) -> impl Iterator<Item = &'a str> + use<'a> {
        self.0.values(tag, code)
    }

    /// The ISBD description, one paragraph on each line. `None` for a dialect that Pavé does not describe.
    ///
    /// ```
    /// let lines = "200 1# $aCandide$fVoltaire\n214 #0 $aParis$cGallimard$d2003\n";
    /// let (record, _) = pave::Reader::new(lines.as_bytes())?.next().unwrap()?;
    /// assert_eq!(record.isbd().unwrap(), "Candide / Voltaire. – Paris : Gallimard, 2003.");
    /// # Ok::<(), pave::Error>(())
    /// ```
    pub fn isbd(&self) -> Option<String> {
        // A library's own vocabularies count here as they do in the program.
        data::set_library_folders(|| Folders::of_user().definitions());
        Isbd::of(&self.0).map(|isbd| isbd.text())
    }
}

/// A repair made in reading a record, or an adjustment made in writing it. Its wording may change.
#[derive(Clone, Debug)]
pub struct Remark(Message);

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Why a stream or a record could not be read or written. Its wording may change.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(Cause);

#[derive(Debug, thiserror::Error)]
enum Cause {
    #[error(transparent)]
    Io(io::Error),
    #[error(transparent)]
    Content(Message),
}

impl Error {
    fn io(error: io::Error) -> Self {
        Self(Cause::Io(error))
    }

    fn content(cause: Message) -> Self {
        Self(Cause::Content(cause))
    }

    /// The failure of the stream itself; `None` when the fault is in the content.
    pub fn as_io(&self) -> Option<&io::Error> {
        match &self.0 {
            Cause::Io(error) => Some(error),
            Cause::Content(_) => None,
        }
    }
}

/// The MARC format whose tags a record uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// UNIMARC bibliographic.
    #[default]
    Unimarc,
    /// UNIMARC authorities.
    UnimarcAuthority,
    /// INTERMARC, the BnF's own format.
    Intermarc,
    /// MARC 21.
    Marc21,
}

impl Dialect {
    pub(crate) fn from_inner(inner: dialect::Dialect) -> Self {
        match inner {
            dialect::Dialect::Unimarc => Self::Unimarc,
            dialect::Dialect::UnimarcAuthority => Self::UnimarcAuthority,
            dialect::Dialect::Intermarc | dialect::Dialect::IntermarcAuthority => Self::Intermarc,
            dialect::Dialect::Marc21 => Self::Marc21,
        }
    }

    /// The name that `pave info` prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unimarc => "unimarc",
            Self::UnimarcAuthority => "unimarc-authority",
            Self::Intermarc => "intermarc",
            Self::Marc21 => "marc21",
        }
    }
}
