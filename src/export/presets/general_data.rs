//! A 100 $a that both systems keep.

use crate::export::declaration::has_codes_in_place;
use crate::formats::Note;
use crate::formats::charset::excerpt;
use crate::i18n::msg;
use crate::rda::dates::coded_dates;
use crate::record::{Field, Indicator, Record, Subfield, Tag};
use crate::unimarc::{coded, general_data};

/// Koha replaces a 100 $a of any other length than 36, and so loses the dates.
pub fn mend(record: &mut Record, notes: &mut Vec<Note>) {
    let dates = coded_dates(record);
    if !record.has("100") {
        record.insert(Field::new(
            Tag::of("100"),
            [Indicator::BLANK; 2],
            Vec::new(),
        ));
    }
    for field in record.fields.iter_mut().filter(|field| field.tag == "100") {
        let position = field.position('a');
        let found = field.value('a').unwrap_or_default().to_owned();
        // Some systems store hyphens for blanks. In a value of another length, they may be part of a date.
        let mut value = if found.len() == general_data::LENGTH {
            general_data::rebuilt(&found.replace('-', " "))
        } else {
            general_data::rebuilt(&found)
        };
        if !is_rebuilt_whole(&found, &value) && names_its_set_in_words(&found) {
            let entered = coded::get(&found, 0, 8);
            value = general_data::rebuilt(&entered);
            value = coded::set(&value, 8, 9, dates.as_deref().unwrap_or("u"));
            field
                .subfields
                .retain(|subfield| subfield.code != 'a' || subfield.value != found);
            field.subfields.insert(0, Subfield::new('a', value));
            notes.push(Note::on(
                field.tag,
                msg!("preset-100-replaced", found = found),
            ));
            continue;
        }
        if !is_rebuilt_whole(&found, &value) {
            notes.push(Note::on(
                field.tag,
                msg!("preset-100-left", found = excerpt(&found)),
            ));
            continue;
        }
        if let Some(position) = position {
            field.subfields.remove(position);
        }
        let lost_its_dates =
            found.len() != general_data::LENGTH && coded::get(&value, 9, 8).trim().is_empty();
        if lost_its_dates && let Some(dates) = &dates {
            value = coded::set(&value, 8, 9, dates);
        }
        if position.is_none() {
            notes.push(Note::on(field.tag, msg!("preset-100-supplied")));
        } else if value != found.as_str() || position != Some(0) {
            notes.push(Note::on(
                field.tag,
                msg!("preset-100-rebuilt", found = excerpt(&found)),
            ));
        }
        field
            .subfields
            .insert(0, Subfield::new('a', coded::set(&value, 26, 8, "50")));
    }
}

/// Whether `rebuilt` is coded data with every letter and figure of `found`, but for the character sets.
fn is_rebuilt_whole(found: &str, rebuilt: &str) -> bool {
    // The sets are the figures that follow the cataloguing language.
    let language = found
        .as_bytes()
        .windows(3)
        .rposition(|letters| letters.iter().all(u8::is_ascii_lowercase));
    let (start, end) = found.split_at(language.unwrap_or(found.len()));
    let mut signs = start
        .chars()
        .filter(|sign| sign.is_alphanumeric())
        .chain(end.chars().filter(|sign| sign.is_alphabetic()));
    let mut kept = rebuilt.chars();
    has_codes_in_place(rebuilt) && signs.all(|sign| kept.any(|other| other == sign))
}

/// Kentika writes `UTF8` among codes that are out of place, and Koha's XML parser stops at it.
fn names_its_set_in_words(found: &str) -> bool {
    found.bytes().take_while(u8::is_ascii_digit).count() == 8 && found.contains("UTF")
}
