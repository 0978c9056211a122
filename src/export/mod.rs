//! Writes records for someone else: in a chosen format and character set, perhaps for one library system.

pub mod declaration;
pub mod file;
pub mod presets;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::dialect::Dialect;
use crate::files::atomic::{AtomicFile, Backup, beside};
use crate::formats::{Charset, Container, Decoder, Format, Note, Parsed, iso2709, xml};
use crate::i18n::{Message, msg};
use crate::record::Record;
use crate::unimarc::non_filing;
use declaration::{declare_charset, declared_charset};
use presets::LibrarySystem;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Encoding {
    #[default]
    Utf8,
    Iso5426,
    /// Each record stays in its own character set, and its 100 $a as it is.
    Keep,
}

/// How XML is laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// The records alone, in a `collection`.
    #[default]
    Own,
    /// As in the XML that the records come from: all that was not edited keeps its bytes.
    Kept,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Export {
    pub format: Format,
    pub encoding: Encoding,
    pub system: Option<LibrarySystem>,
    /// PMB, in one of its modes, shows the marks as text.
    pub strip_non_filing: bool,
    /// With [`Layout::Kept`], the other choices do not count, and the caller writes what stands round each record.
    #[serde(skip)]
    pub layout: Layout,
}

/// The bytes that a record was read from.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub bytes: &'a [u8],
    pub decoder: Decoder,
}

impl Source<'_> {
    fn is_iso2709(&self) -> bool {
        self.decoder.container == Container::Iso2709
    }

    /// Out of its file, a record's XML may lack its namespace or its encoding, so it is written anew.
    fn rejected(self) -> Rejected {
        let parsed = (!self.is_iso2709())
            .then(|| self.decoder.decode_record(self.bytes).ok())
            .flatten();
        parsed.map_or_else(
            || Rejected::Bytes(self.bytes.to_vec()),
            |parsed| Rejected::Record(parsed.record),
        )
    }
}

/// What became of a run of records.
#[derive(Debug, Default)]
pub struct Output {
    pub bytes: Vec<u8>,
    pub written: usize,
    pub rejected: Vec<Rejected>,
}

impl Output {
    /// Adds one record that is already in the output's format.
    fn add_bytes(&mut self, record: &[u8]) {
        self.bytes.extend_from_slice(record);
        self.written += 1;
    }
}

/// A record that could not be read or written, kept whole.
#[derive(Debug)]
pub enum Rejected {
    Bytes(Vec<u8>),
    Record(Record),
}

impl Export {
    /// Why these choices do not go together.
    pub fn conflict(&self) -> Option<Message> {
        match (self.system, self.format, self.encoding) {
            (Some(LibrarySystem::Pmb), Format::MarcXml | Format::MarcXchange | Format::Text, _) => {
                Some(msg!("export-pmb-format"))
            }
            (Some(LibrarySystem::Koha), Format::MarcXchange | Format::Text, _) => {
                Some(msg!("export-koha-format"))
            }
            (Some(system), _, Encoding::Iso5426 | Encoding::Keep) => {
                Some(msg!("export-needs-utf8", system = system.name()))
            }
            (_, Format::MarcXml | Format::MarcXchange | Format::Text, Encoding::Iso5426) => {
                Some(msg!("export-5426-format"))
            }
            _ => None,
        }
    }

    /// Keeps bytes that could not be read: in their place if the layout is kept, else among the rejects.
    pub fn add_unreadable(&self, source: Source, output: &mut Output) {
        match self.layout {
            Layout::Kept => output.add_bytes(source.bytes),
            Layout::Own => output.rejected.push(Rejected::Bytes(source.bytes.to_vec())),
        }
    }

    /// Adds a record to `output`: to its bytes, or else to its rejects, with the cause as the error.
    /// `edited` says that the record is no longer what `source` holds.
    pub fn add(
        &self,
        parsed: Parsed,
        source: Option<Source>,
        edited: bool,
        output: &mut Output,
        notes: &mut Vec<Note>,
    ) -> Result<(), Note> {
        if let (Layout::Kept, Some(source)) = (self.layout, source) {
            if edited {
                return rewrite_xml(&parsed.record, source, output, notes);
            }
            output.add_bytes(source.bytes);
            return Ok(());
        }
        // A reject must hold the record as it was before any adjustment: read again if it can be, else kept aside.
        let pristine = source.filter(|_| !edited);
        let kept_aside =
            (pristine.is_none() && self.format == Format::Iso2709).then(|| parsed.record.clone());
        let outcome = match source.filter(|source| self.keeps_bytes_of(source)) {
            Some(source) => self.write_as_stored(parsed, source, edited, &mut output.bytes, notes),
            None => self.write(parsed, &mut output.bytes, notes),
        };
        match outcome {
            Ok(()) => output.written += 1,
            Err(_) => output.rejected.extend(
                pristine
                    .map(Source::rejected)
                    .or(kept_aside.map(Rejected::Record)),
            ),
        }
        outcome
    }

    fn keeps_bytes_of(&self, source: &Source) -> bool {
        self.encoding == Encoding::Keep && self.format == Format::Iso2709 && source.is_iso2709()
    }

    /// Writes back the bytes of the whole record or, failing that, of each field that has not changed.
    fn write_as_stored(
        &self,
        mut parsed: Parsed,
        source: Source,
        edited: bool,
        out: &mut Vec<u8>,
        notes: &mut Vec<Note>,
    ) -> Result<(), Note> {
        if !edited && !parsed.repaired && !self.strip_non_filing {
            out.extend_from_slice(source.bytes);
            return Ok(());
        }
        if self.strip_non_filing {
            strip_non_filing(&mut parsed.record);
        }
        let hint = source.decoder.hint;
        let charset = parsed
            .charset
            .or(hint.usual)
            .or_else(|| declared_charset(&parsed.record))
            .unwrap_or_default();
        iso2709::write(
            &parsed.record,
            charset,
            &iso2709::stored_fields(source.bytes, hint),
            out,
            notes,
        )
    }

    fn write(&self, parsed: Parsed, out: &mut Vec<u8>, notes: &mut Vec<Note>) -> Result<(), Note> {
        let mut record = parsed.record;
        if self.strip_non_filing {
            strip_non_filing(&mut record);
        }
        let dialect = Dialect::of(&record);
        if let Some(system) = self.system {
            system.prepare(&mut record, dialect, notes)?;
        }
        let charset = if self.encoding == Encoding::Iso5426 {
            Charset::Iso5426
        } else {
            Charset::Utf8
        };
        if dialect != Dialect::Unimarc || self.encoding != Encoding::Keep {
            declare_charset(&mut record, dialect, parsed.charset, charset);
        }
        if self.format == Format::MarcXchange && self.encoding != Encoding::Keep {
            xml::conform(&mut record, notes);
        }
        self.format.write(&record, charset, out, notes)
    }
}

/// Adds nothing to `output` if the change would cost the record a comment or foreign markup.
fn rewrite_xml(
    record: &Record,
    source: Source,
    output: &mut Output,
    notes: &mut Vec<Note>,
) -> Result<(), Note> {
    let rewritten = xml::rewrite(record, source.bytes, source.decoder.hint);
    if let Some(markup) = rewritten.lost {
        return Err(msg!("xml-would-lose", markup = markup).into());
    }
    notes.extend(rewritten.notes);
    output.add_bytes(&rewritten.bytes);
    Ok(())
}

fn strip_non_filing(record: &mut Record) {
    for field in &mut record.fields {
        field.embedded.iter_mut().for_each(strip_non_filing);
        for subfield in &mut field.subfields {
            subfield.value = non_filing::unmarked(&subfield.value).into();
        }
    }
}

/// `OUT.rejected`, made only if something is rejected. Unreadable bytes and ISO 2709 records go in as they were,
/// other records as MARCXML; when there are both kinds, the later one goes to a second file.
pub struct Rejects {
    out: PathBuf,
    bytes: Option<(PathBuf, AtomicFile)>,
    records: Option<(PathBuf, AtomicFile)>,
    count: usize,
}

impl Rejects {
    pub fn beside(out: &Path) -> Self {
        Self {
            out: out.to_owned(),
            bytes: None,
            records: None,
            count: 0,
        }
    }

    pub fn add(&mut self, rejected: Rejected) -> io::Result<()> {
        self.count += 1;
        let (slot, is_second, suffix, header, content) = match rejected {
            Rejected::Bytes(bytes) => (&mut self.bytes, self.records.is_some(), ".bin", "", bytes),
            Rejected::Record(record) => {
                let mut bytes = Vec::new();
                xml::write(&record, xml::Schema::MarcXml, &mut bytes, &mut Vec::new());
                (
                    &mut self.records,
                    self.bytes.is_some(),
                    ".xml",
                    Format::MarcXml.header(),
                    bytes,
                )
            }
        };
        let file = match slot {
            Some((_, file)) => file,
            None => {
                let path = beside(
                    &beside(&self.out, ".rejected"),
                    if is_second { suffix } else { "" },
                );
                let mut file = AtomicFile::no_wider_than(&self.out, &path)?;
                file.write_all(header.as_bytes())?;
                &mut slot.insert((path, file)).1
            }
        };
        file.write_all(&content)
    }

    /// Says where the rejects are, if there are any.
    pub fn commit(self) -> io::Result<Option<Message>> {
        let mut names = Vec::new();
        for (slot, footer) in [(self.bytes, ""), (self.records, Format::MarcXml.footer())] {
            let Some((path, mut file)) = slot else {
                continue;
            };
            file.write_all(footer.as_bytes())?;
            file.commit(Backup::Keep)?;
            names.push(path.display().to_string());
        }
        Ok((self.count > 0)
            .then(|| msg!("rejects-kept", count = self.count, files = names.join(", "))))
    }
}
