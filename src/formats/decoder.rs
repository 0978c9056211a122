//! Turns the bytes of one record into a record, within limits.

use super::sniff::UTF8_BOM;
use super::{
    CharsetHint, Container, MAX_RECORD_BYTES, MAX_RECORD_PARTS, Note, NoteKind, Parsed, Piece,
    PieceKind,
};
use super::{aleph, iso2709, json, text, xml};
use crate::i18n::msg;
use crate::record::FileDialect;

/// Turns the pieces of one file into records.
#[derive(Clone, Copy, Debug)]
pub struct Decoder {
    pub container: Container,
    pub hint: CharsetHint,
    /// The file was UTF-16, and is UTF-8 by the time it is cut up.
    pub from_utf16: bool,
    /// That of most of the first records.
    pub dialect: FileDialect,
}

impl Decoder {
    /// `bytes` are those of the piece's chunk.
    pub fn decode(&self, bytes: &[u8], piece: &Piece) -> Result<Parsed, Note> {
        match piece.kind {
            PieceKind::Oversize => {
                return Err(msg!("record-past-limit", limit = MAX_RECORD_BYTES >> 20).into());
            }
            PieceKind::Stray => return Err(msg!("xml-stray").into()),
            PieceKind::Record => {}
        }
        let mut parsed = self.decode_record(&bytes[piece.range.clone()])?;
        if self.container == Container::Xml {
            return Ok(parsed);
        }
        let has_bom = piece.padding.0 >= UTF8_BOM.len()
            && bytes[..piece.range.start]
                .rchunks(piece.padding.0)
                .next()
                .is_some_and(|it| it.starts_with(UTF8_BOM));
        if has_bom {
            parsed.notes.push(msg!("bom-skipped").into());
        }
        let padding = piece.padding.0 + piece.padding.1 - if has_bom { UTF8_BOM.len() } else { 0 };
        if padding > 0 {
            parsed.notes.push(Note::of_kind(
                NoteKind::PaddingSkipped,
                msg!("padding-skipped", count = padding),
            ));
        }
        Ok(parsed)
    }

    /// `bytes` are those of the record alone.
    pub fn decode_record(&self, bytes: &[u8]) -> Result<Parsed, Note> {
        if bytes.len() > MAX_RECORD_PARTS && self.count_parts(bytes) > MAX_RECORD_PARTS {
            return Err(msg!("record-too-many-parts", limit = MAX_RECORD_PARTS).into());
        }
        let mut parsed = match self.container {
            Container::Iso2709 => iso2709::read(bytes, self.hint),
            Container::Xml => xml::read(bytes, self.hint),
            Container::Text => text::read(bytes, self.hint),
            Container::Json => json::read(bytes, self.hint),
            Container::Aleph => aleph::read(bytes, self.hint),
            Container::PmbXml => xml::pmb::read(bytes, self.hint),
        }?;
        parsed.record.file_dialect = self.dialect;
        if self.from_utf16 && memchr::memmem::find(bytes, "\u{fffd}".as_bytes()).is_some() {
            parsed.notes.push(msg!("utf16-damaged").into());
        }
        Ok(parsed)
    }

    /// How many fields, subfields and repairs the bytes can give at most, near enough.
    fn count_parts(&self, bytes: &[u8]) -> usize {
        let marks: &[u8] = match self.container {
            Container::Iso2709 => b"\x1e\x1f",
            Container::Xml | Container::PmbXml => b"<&",
            Container::Json => b":",
            // The last bytes of "‡" and "ǂ".
            Container::Text | Container::Aleph => b"\n\r$|{\xa1\x82",
        };
        marks
            .iter()
            .map(|&mark| memchr::memchr_iter(mark, bytes).count())
            .sum()
    }
}
