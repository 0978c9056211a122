//! Writes records for someone else: in a chosen format and character set, perhaps for one library system.

pub mod declaration;
pub mod file;
mod imprint;
pub mod items;
pub mod lots;
mod output;
pub mod presets;
mod rejects;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::dialect::Dialect;
use crate::formats::charset::excerpt;
use crate::formats::{Charset, Container, Decoder, Format, Note, Parsed, iso2709, xml};
use crate::i18n::{Message, msg};
use crate::record::{Field, Record};
use crate::unimarc::non_filing;
use declaration::{declare_charset, declared_charset};
pub use imprint::Imprint;
pub use output::{Output, RecordItems, Rejected};
use presets::LibrarySystem;

/// More than a field of ISO 2709 can hold. It bounds the work on a huge value in XML.
const MAX_MARKED_TITLES: usize = 2500;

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

/// The choices for writing records. [`Export::conflict`] tells whether they go together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Export {
    pub format: Format,
    pub encoding: Encoding,
    pub system: Option<LibrarySystem>,
    /// PMB gets a 210 whatever this says.
    pub imprint: Imprint,
    /// PMB gets no marks whatever this says.
    pub strip_non_filing: bool,
    /// With [`Layout::Kept`], the other choices do not count, and the caller writes what stands round each record.
    #[serde(skip)]
    pub layout: Layout,
}

/// The bytes that a record was read from.
#[derive(Clone, Copy, Debug)]
pub struct SourceBytes<'a> {
    pub bytes: &'a [u8],
    pub decoder: Decoder,
}

impl SourceBytes<'_> {
    fn is_iso2709(&self) -> bool {
        self.decoder.container == Container::Iso2709
    }

    /// Out of its file, a record's XML may lack its namespace or its encoding, so it is written anew.
    fn rejected(self) -> Rejected {
        if !self.is_iso2709()
            && let Ok(parsed) = self.decoder.decode_record(self.bytes)
        {
            return Rejected::Record(parsed.record);
        }
        Rejected::Bytes(self.bytes.to_vec())
    }
}

/// How a record to be written stands to the bytes that it was read from.
#[derive(Clone, Copy, Debug)]
pub enum Origin<'a> {
    /// It is new, or its bytes were not kept.
    NoBytes,
    Unchanged(SourceBytes<'a>),
    Edited(SourceBytes<'a>),
}

impl Export {
    /// Why these choices do not go together.
    pub fn conflict(&self) -> Option<Message> {
        match (self.system, self.format, self.encoding) {
            (Some(LibrarySystem::Pmb), format, _) if format != Format::Iso2709 => {
                Some(msg!("export-pmb-format"))
            }
            (Some(LibrarySystem::Koha), format, _)
                if !matches!(format, Format::Iso2709 | Format::MarcXml) =>
            {
                Some(msg!("export-koha-format"))
            }
            (Some(system), _, Encoding::Iso5426 | Encoding::Keep) => {
                Some(msg!("export-needs-utf8", system = system.name()))
            }
            (_, format, Encoding::Iso5426) if format != Format::Iso2709 => {
                Some(msg!("export-5426-format"))
            }
            _ => None,
        }
    }

    /// Keeps bytes that could not be read: in their place if the layout is kept, else among the rejects.
    pub fn add_unreadable(&self, source: SourceBytes, output: &mut Output) {
        match self.layout {
            Layout::Kept => output.add_bytes(source.bytes),
            Layout::Own => output.rejected.push(Rejected::Bytes(source.bytes.to_vec())),
        }
    }

    /// Adds a record to `output`: to its bytes, or else to its rejects, with the cause as the error.
    pub fn add(
        &self,
        parsed: Parsed,
        origin: Origin,
        output: &mut Output,
        notes: &mut Vec<Note>,
    ) -> Result<(), Note> {
        match origin {
            Origin::Unchanged(source) if self.copies(&parsed, &source) => {
                output.add_bytes(source.bytes);
                return Ok(());
            }
            Origin::Edited(source) if self.layout == Layout::Kept => {
                return rewrite_xml(&parsed.record, source, output, notes);
            }
            _ => {}
        }
        let mut kept_aside = None;
        let outcome = match origin {
            Origin::Unchanged(source) | Origin::Edited(source) if self.keeps_bytes_of(&source) => {
                let outcome = self.write_as_stored(&parsed, source, &mut output.bytes, notes);
                kept_aside = Some(parsed.record);
                outcome
            }
            _ => {
                // A reject must hold the record as it was before any adjustment: read again if it can be, else kept
                // aside. Only ISO 2709 and the library systems turn a record down.
                let may_be_rejected = self.format == Format::Iso2709 || self.system.is_some();
                if may_be_rejected && !matches!(origin, Origin::Unchanged(_)) {
                    kept_aside = Some(parsed.record.clone());
                }
                self.write(parsed, &mut output.bytes, notes)
            }
        };
        if outcome.is_ok() {
            output.end_record();
        } else if let Origin::Unchanged(source) = origin {
            output.rejected.push(source.rejected());
        } else if let Some(record) = kept_aside {
            output.rejected.push(Rejected::Record(record));
        }
        outcome
    }

    /// Whether an unchanged record is written as the very bytes that it was read from.
    fn copies(&self, parsed: &Parsed, source: &SourceBytes) -> bool {
        self.layout == Layout::Kept
            || (self.keeps_bytes_of(source)
                && !parsed.repaired
                && !self.strip_non_filing
                && self.imprint == Imprint::Keep)
    }

    fn keeps_bytes_of(&self, source: &SourceBytes) -> bool {
        self.encoding == Encoding::Keep && self.format == Format::Iso2709 && source.is_iso2709()
    }

    /// Writes back the bytes of each field that has not changed.
    fn write_as_stored(
        &self,
        parsed: &Parsed,
        source: SourceBytes,
        out: &mut Vec<u8>,
        notes: &mut Vec<Note>,
    ) -> Result<(), Note> {
        let mut record = Cow::Borrowed(&parsed.record);
        if self.strip_non_filing {
            strip_non_filing(record.to_mut());
        }
        if self.imprint == Imprint::Field210 && Dialect::of(&record) == Dialect::Unimarc {
            imprint::write_as_210(record.to_mut(), notes);
        }
        let hint = source.decoder.hint;
        let charset = parsed
            .charset
            .or(hint.usual)
            .or_else(|| declared_charset(&record))
            .unwrap_or_default();
        let stored = iso2709::stored_fields(source.bytes, hint, charset);
        iso2709::write(&record, charset, &stored, out, notes)
    }

    fn write(&self, parsed: Parsed, out: &mut Vec<u8>, notes: &mut Vec<Note>) -> Result<(), Note> {
        let mut record = parsed.record;
        if self.strip_non_filing {
            strip_non_filing(&mut record);
        }
        let dialect = Dialect::of(&record);
        if let Some(system) = self.system {
            system.prepare(&mut record, dialect, self.imprint, notes)?;
        } else if self.imprint == Imprint::Field210 && dialect == Dialect::Unimarc {
            imprint::write_as_210(&mut record, notes);
        }
        let charset = if self.encoding == Encoding::Iso5426 {
            Charset::Iso5426
        } else {
            Charset::Utf8
        };
        // Other programs would go on reading a MARC 21 record as MARC-8.
        if dialect == Dialect::Marc21 || self.encoding != Encoding::Keep {
            declare_charset(&mut record, dialect, charset);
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
    source: SourceBytes,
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

/// Says whether there were any marks.
fn strip_non_filing(record: &mut Record) -> bool {
    let mut had_marks = false;
    for field in &mut record.fields {
        for embedded in &mut field.embedded {
            had_marks |= strip_non_filing(embedded);
        }
        for subfield in &mut field.subfields {
            // A value may hold several titles, each with its pair of marks.
            for _ in 0..MAX_MARKED_TITLES {
                let unmarked = non_filing::unmarked(&subfield.value);
                if unmarked.len() == subfield.value.len() {
                    break;
                }
                subfield.value = unmarked.into();
                had_marks = true;
            }
        }
    }
    had_marks
}

/// The start of a field's subfields, for a message.
fn quoted(field: &Field) -> String {
    let mut text = String::new();
    for subfield in &field.subfields {
        text.extend(['$', subfield.code]);
        text += &subfield.value;
    }
    excerpt(&text)
}
