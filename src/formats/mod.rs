//! Bytes to records and back: ISO 2709, XML, JSON and tagged text, loose or in an archive.

mod aleph;
mod archive;
pub mod charset;
mod chunk;
mod cutter;
mod decoder;
pub mod iso2709;
mod json;
mod leader;
mod names;
mod reader;
mod sniff;
pub mod stream;
pub mod text;
mod utf16;
pub mod xml;

#[cfg(test)]
mod tests;

pub use charset::{Charset, CharsetHint};
use chunk::StreamState;
pub use chunk::{Chunk, Piece, PieceKind};
pub use decoder::Decoder;
pub use reader::{ReadError, Reader};
use serde::{Deserialize, Serialize};
pub use utf16::without_utf16;

use crate::i18n::{Message, msg};
use crate::record::{Record, Tag};

/// The largest record that is read. The largest real one we know takes 0.8 MB as XML.
pub const MAX_RECORD_BYTES: usize = 8 << 20;
/// The most delimiters, tags or lines in a record: each may take a hundred times its size in memory.
pub const MAX_RECORD_PARTS: usize = 200_000;

/// What a file is, as far as reading goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Iso2709,
    Xml,
    Text,
    Json,
    /// Aleph's sequential format.
    Aleph,
    /// PMB's own XML.
    PmbXml,
}

impl Container {
    pub fn name(self) -> &'static str {
        match self {
            Self::Iso2709 => "iso2709",
            Self::Xml => "xml",
            Self::Text => "text",
            Self::Json => "json",
            Self::Aleph => "aleph-sequential",
            Self::PmbXml => "pmb-xml",
        }
    }

    /// Whether a declaration names the character set.
    fn is_xml(self) -> bool {
        matches!(self, Self::Xml | Self::PmbXml)
    }
}

/// A format that Pavé writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    /// ISO 2709, the exchange format of library systems.
    #[default]
    Iso2709,
    /// MARCXML, in the `MARC21/slim` namespace.
    MarcXml,
    /// MarcXchange 2.0 (ISO 25577).
    MarcXchange,
    /// Pavé's tagged text, one line for each field.
    Text,
    /// MarcEdit's tagged text.
    Mrk,
    /// MARC-in-JSON, as one array.
    Json,
    /// MARC-in-JSON, one record on each line.
    JsonLines,
}

impl Format {
    pub(crate) const ALL: [Self; 7] = [
        Self::Iso2709,
        Self::MarcXml,
        Self::MarcXchange,
        Self::Text,
        Self::Mrk,
        Self::Json,
        Self::JsonLines,
    ];

    /// The format that the extension of `path` names. `usual` decides between the two XML formats, which share
    /// theirs, and stands for an extension that names none.
    pub(crate) fn for_path(path: &std::path::Path, usual: Self) -> Self {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("mrc" | "marc" | "iso" | "iso2709") => Self::Iso2709,
            Some("xml") if usual == Self::MarcXchange => Self::MarcXchange,
            Some("xml") => Self::MarcXml,
            Some("txt") => Self::Text,
            Some("mrk") => Self::Mrk,
            Some("json") => Self::Json,
            Some("jsonl" | "ndjson") => Self::JsonLines,
            _ => usual,
        }
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Iso2709 => "mrc",
            Self::MarcXml | Self::MarcXchange => "xml",
            Self::Text => "txt",
            Self::Mrk => "mrk",
            Self::Json => "json",
            Self::JsonLines => "jsonl",
        }
    }

    pub(crate) fn label(self) -> Message {
        match self {
            Self::Iso2709 => msg!("verbatim", text = "ISO 2709"),
            Self::MarcXml => msg!("verbatim", text = "MARCXML"),
            Self::MarcXchange => msg!("verbatim", text = "MarcXchange"),
            Self::Text => msg!("format-text"),
            Self::Mrk => msg!("verbatim", text = "MarcEdit"),
            Self::Json => msg!("verbatim", text = "JSON"),
            Self::JsonLines => msg!("verbatim", text = "JSON Lines"),
        }
    }

    pub(crate) fn header(self) -> &'static str {
        match self {
            Self::Iso2709 | Self::Mrk | Self::JsonLines => "",
            Self::Json => "[",
            Self::MarcXml => xml::MARCXML_HEADER,
            Self::MarcXchange => xml::MARCXCHANGE_HEADER,
            Self::Text => text::HEADER,
        }
    }

    pub(crate) fn footer(self) -> &'static str {
        match self {
            Self::MarcXml | Self::MarcXchange => xml::FOOTER,
            Self::Json => "\n]\n",
            Self::Iso2709 | Self::Text | Self::Mrk | Self::JsonLines => "",
        }
    }

    /// What [`Self::write`] puts before each record, and the first of a file must go without.
    pub(crate) fn separator(self) -> &'static str {
        match self {
            Self::Json => ",",
            // pymarc takes a blank line at the end for one more record.
            Self::Mrk => "\n",
            _ => "",
        }
    }

    /// Appends one record to `out`, which is left as it was on failure. Only ISO 2709 heeds `charset`.
    pub(crate) fn write(
        self,
        record: &Record,
        charset: Charset,
        out: &mut Vec<u8>,
        notes: &mut Vec<Note>,
    ) -> Result<(), Note> {
        match self {
            Self::Iso2709 => return iso2709::write(record, charset, &[], out, notes),
            Self::MarcXml => xml::write(record, xml::Flavour::MarcXml, out, notes),
            Self::MarcXchange => xml::write(record, xml::Flavour::MarcXchange, out, notes),
            Self::Text => {
                out.extend_from_slice(text::write(record).as_bytes());
                out.push(b'\n');
            }
            Self::Mrk => write_flat(
                record,
                |record| format!("\n{}", text::write_marcedit(record)),
                out,
                notes,
            ),
            Self::Json => write_flat(
                record,
                |record| format!(",\n{}", json::write(record)),
                out,
                notes,
            ),
            Self::JsonLines => write_flat(record, |record| json::write(record) + "\n", out, notes),
        }
        Ok(())
    }
}

/// For a format that cannot nest records: those that are embedded follow their parent.
fn write_flat(
    record: &Record,
    write: fn(&Record) -> String,
    out: &mut Vec<u8>,
    notes: &mut Vec<Note>,
) {
    out.extend_from_slice(write(record).as_bytes());
    for field in &record.fields {
        for embedded in &field.embedded {
            notes.push(Note::on(field.tag, msg!("embedded-written-after")));
            write_flat(embedded, write, out, notes);
        }
    }
}

/// A repair, an adjustment or a failure. It travels with its record and never stops the others.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub tag: Option<Tag>,
    pub kind: NoteKind,
    pub message: Message,
}

/// The notes that a caller treats apart from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoteKind {
    /// The record came with no leader, and was given the usual one.
    LeaderMissing,
    /// Bytes between two records were passed over.
    PaddingSkipped,
    /// The character set is a weak guess.
    CharsetDoubtful,
    /// The character set to write in lacks a letter, so UTF-8 would do.
    CharsetLacks,
    Other,
}

impl Note {
    pub fn of_kind(kind: NoteKind, message: Message) -> Self {
        Self {
            tag: None,
            kind,
            message,
        }
    }

    pub fn on(tag: Tag, message: Message) -> Self {
        Self {
            tag: Some(tag),
            kind: NoteKind::Other,
            message,
        }
    }

    /// The message, after the field's tag if it has one.
    pub fn describe(&self) -> Message {
        match self.tag {
            Some(tag) => msg!("in-field", tag = tag, cause = self.message.clone()),
            None => self.message.clone(),
        }
    }
}

impl From<Message> for Note {
    fn from(message: Message) -> Self {
        Self::of_kind(NoteKind::Other, message)
    }
}

/// A record as it was read.
#[derive(Clone, Debug, Default)]
pub struct Parsed {
    pub record: Record,
    /// `None` when the bytes are plain ASCII.
    pub charset: Option<Charset>,
    /// The character set is a weak guess.
    pub doubtful: bool,
    /// The structure was repaired, so the source bytes are not fit to hand on.
    pub repaired: bool,
    pub notes: Vec<Note>,
}
