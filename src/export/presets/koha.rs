//! What Koha alone needs.

use crate::formats::Note;
use crate::formats::charset::excerpt;
use crate::i18n::msg;
use crate::record::{Record, Subfield};

/// In links and access points, Koha takes $9 for the number of one of its own records.
/// Elsewhere it is data, such as the print run in 010.
pub fn drop_false_links(record: &mut Record, notes: &mut Vec<Note>) {
    let is_false_link = |subfield: &mut Subfield| {
        subfield.code == '9' && subfield.value.trim().parse::<u64>().is_err()
    };
    record.fields.retain_mut(|field| {
        if !matches!(field.tag.number(), Some(400..=799)) {
            return true;
        }
        for dropped in field.subfields.extract_if(.., is_false_link) {
            let message = msg!("preset-false-link", found = excerpt(&dropped.value));
            notes.push(Note::on(field.tag, message));
        }
        !field.subfields.is_empty() || !field.embedded.is_empty()
    });
}
