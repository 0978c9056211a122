//! The character set that each record is saved in, and what the record then says of it.

use crate::batch::{RecordId, Snapshot};
use crate::dialect::Dialect;
use crate::export::declaration::{declare_charset, declared_charset};
use crate::formats::{Charset, Note, Parsed};
use crate::i18n::msg;
use crate::record::Record;

impl Snapshot {
    /// The set that the first records' bytes show, or that the user chose.
    fn found_charset(&self) -> Option<Charset> {
        self.decoder()
            .and_then(|decoder| decoder.hint.forced.or(decoder.hint.usual))
    }

    fn usual_charset(&self) -> Charset {
        self.found_charset().unwrap_or_default()
    }

    /// Bytes are a better witness than a declaration, and the record a better one than its file.
    pub(super) fn kept_charset(&self, id: RecordId, parsed: &Parsed) -> Charset {
        let declared = || {
            self.original(id)
                .ok()
                .and_then(|read| declared_charset(&read.record))
        };
        // MARC-8 is for MARC 21 alone.
        let suits = |charset: &Charset| {
            (*charset == Charset::Marc8) == (Dialect::of(&parsed.record) == Dialect::Marc21)
        };
        parsed
            .charset
            .or(self.found_charset())
            .or_else(declared)
            .or(self.base.declared.filter(suits))
            .unwrap_or_default()
    }

    /// 100 $a is touched only when the record's character set, or its dialect, is not the one it came in.
    pub(super) fn declare_if_recoded(&self, id: RecordId, parsed: &mut Parsed, charset: Charset) {
        let dialect = Dialect::of(&parsed.record);
        let is_recoded = parsed.charset.map_or_else(
            || {
                id.0 >= self.base.originals.len()
                    || !is_ascii(&parsed.record)
                    || self.usual_charset() != charset
            },
            |found| found != charset,
        );
        let is_converted = || {
            // This spares reading the original of most records.
            self.is_edited(id)
                && declared_charset(&parsed.record) != Some(charset)
                && self
                    .original(id)
                    .is_ok_and(|original| Dialect::of(&original.record) != dialect)
        };
        if is_recoded || is_converted() {
            declare_charset(&mut parsed.record, dialect, charset);
        }
    }

    /// Eight-bit sets are told apart by guessing, and an edit may tip the guess.
    pub(super) fn misreading(&self, written: &[u8], charset: Charset) -> Option<Note> {
        if charset.is_utf8() {
            return None;
        }
        let read = self.decoder()?.decode_record(written).ok()?;
        let other = read.charset.filter(|other| *other != charset)?;
        Some(
            msg!(
                "save-misread",
                charset = charset.to_string(),
                other = other.to_string()
            )
            .into(),
        )
    }
}

fn is_ascii(record: &Record) -> bool {
    record
        .fields
        .iter()
        .flat_map(|field| &field.subfields)
        .all(|subfield| subfield.value.is_ascii())
}
