//! What a record needs before Koha or PMB will load it whole.

use serde::{Deserialize, Serialize};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::declaration::has_codes_in_place;
use crate::dialect::Dialect;
use crate::fold::words;
use crate::formats::Note;
use crate::formats::charset::excerpt;
use crate::i18n::{Message, msg};
use crate::rda::dates::coded_dates;
use crate::record::{Field, Indicator, Record, Subfield, Tag};
use crate::unimarc::{coded, general_data, non_filing};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LibrarySystem {
    Koha,
    Pmb,
}

impl LibrarySystem {
    pub fn name(self) -> &'static str {
        match self {
            Self::Koha => "Koha",
            Self::Pmb => "PMB",
        }
    }

    /// Adjusts the record and says how. The error is why the system would reject it all the same.
    pub fn prepare(
        self,
        record: &mut Record,
        dialect: Dialect,
        notes: &mut Vec<Note>,
    ) -> Result<(), Note> {
        compose_accents(record, notes);
        mend_fields(record, notes);
        if dialect != Dialect::Unimarc {
            mend_entry_map(record, notes);
            notes.push(
                msg!(
                    "preset-other-dialect",
                    dialect = dialect.label(),
                    system = self.name()
                )
                .into(),
            );
            return Ok(());
        }
        mend_leader(record, notes);
        mend_general_data(record, notes);
        if self == Self::Pmb {
            if record
                .values("200", 'a')
                .all(|title| non_filing::shown(title).is_empty())
            {
                return Err(Note::on(Tag::of("200"), msg!("preset-no-title")));
            }
            keep_one_imprint(record, notes);
        }
        Ok(())
    }
}

/// Both systems read leader/22 as a length, where INTERMARC has a letter.
fn mend_entry_map(record: &mut Record, notes: &mut Vec<Note>) {
    let found = record.leader.get(22);
    if !found.is_ascii_digit() {
        record.leader.set(22, "0");
    }
    if found.is_alphabetic() {
        notes.push(msg!("preset-leader-22", found = found).into());
    }
}

fn compose_accents(record: &mut Record, notes: &mut Vec<Note>) {
    let mut changed = false;
    for field in &mut record.fields {
        for embedded in &mut field.embedded {
            compose_accents(embedded, notes);
        }
        for Subfield { value, .. } in &mut field.subfields {
            if !value.is_ascii() && !is_nfc(value) {
                *value = value.nfc().collect();
                changed = true;
            }
        }
    }
    if changed {
        notes.push(msg!("preset-nfc").into());
    }
}

fn mend_fields(record: &mut Record, notes: &mut Vec<Note>) {
    let mut blanked = false;
    for field in &mut record.fields {
        for embedded in &mut field.embedded {
            mend_entry_map(embedded, notes);
            mend_fields(embedded, notes);
        }
        for indicator in &mut field.indicators {
            if indicator.is_blank() && *indicator != Indicator::BLANK {
                *indicator = Indicator::BLANK;
                blanked = true;
            }
        }
        mend_codes(field, notes);
    }
    if blanked {
        notes.push(msg!("preset-indicators").into());
    }
    let empty = record.fields.extract_if(.., |field| {
        field.subfields.is_empty() && field.embedded.is_empty()
    });
    notes.extend(empty.map(|field| Note::on(field.tag, msg!("preset-empty-field"))));
    if !record
        .fields
        .is_sorted_by_key(|field| !field.tag.is_control())
    {
        record.fields.sort_by_key(|field| !field.tag.is_control());
        notes.push(msg!("preset-control-first").into());
    }
}

/// Both systems take the one byte after the delimiter as the code.
fn mend_codes(field: &mut Field, notes: &mut Vec<Note>) {
    if field.tag.is_control() && field.data().is_some() {
        return;
    }
    for subfield in field
        .subfields
        .iter_mut()
        .filter(|subfield| !subfield.code.is_ascii_graphic())
    {
        let found = subfield.code;
        let quoted = excerpt(&found.to_string());
        subfield.code = latin_twin(found).unwrap_or('a');
        if latin_twin(found).is_some() || found.is_whitespace() || found.is_control() {
            notes.push(Note::on(
                field.tag,
                msg!("code-unreadable", found = quoted, code = subfield.code),
            ));
        } else {
            // It may be the first letter of a value whose code was left out.
            subfield.value.insert(0, found);
            notes.push(Note::on(
                field.tag,
                msg!("preset-code-kept", found = quoted),
            ));
        }
    }
}

/// The code that a Cyrillic keyboard's letter looks like.
fn latin_twin(code: char) -> Option<char> {
    "асеорху"
        .chars()
        .zip("aceopxy".chars())
        .find(|twins| twins.0 == code)
        .map(|twins| twins.1)
}

fn mend_leader(record: &mut Record, notes: &mut Vec<Note>) {
    let before = record.leader;
    record.leader.set(0, &before.as_str().replace('#', " "));
    record.leader.set(9, " 22");
    record.leader.set(20, "450 ");
    if record.leader != before {
        notes.push(msg!("preset-leader").into());
    }
}

/// Koha replaces a 100 $a of any other length than 36, and so loses the dates.
fn mend_general_data(record: &mut Record, notes: &mut Vec<Note>) {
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
        let mut value = general_data::rebuilt(&found);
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

/// PMB reads 210, 214 and 219 alike, whatever their indicators, and takes the first as the publisher.
fn keep_one_imprint(record: &mut Record, notes: &mut Vec<Note>) {
    let newest = if record.has("214") { "214" } else { "219" };
    if !record.has(newest) {
        return;
    }
    let is_older =
        |field: &Field| field.tag != newest && (field.tag == "210" || field.tag == "219");
    // Links, scripts and local subfields have no place in a note.
    let is_plain = |field: &Field| {
        field.embedded.is_empty()
            && field
                .subfields
                .iter()
                .all(|subfield| subfield.code.is_ascii_lowercase())
    };
    for older in record
        .fields
        .extract_if(.., |field| is_older(field) && is_plain(field))
        .collect::<Vec<_>>()
    {
        notes.push(Note::on(older.tag, absorb_imprint(record, newest, &older)));
    }
    let left = record.fields.iter().filter(|field| is_older(field));
    notes.extend(left.map(|field| Note::on(field.tag, msg!("preset-imprint-left"))));
    let slots: Vec<_> = record.tagged(newest).map(|(index, _)| index).collect();
    let publication = slots
        .iter()
        .find(|&&index| record.fields[index].indicators[1] == '0');
    if let (Some(&first), Some(&publication)) = (slots.first(), publication)
        && first != publication
    {
        record.fields[first..=publication].rotate_right(1);
        notes.push(Note::on(Tag::of(newest), msg!("preset-publication-first")));
    }
}

/// Finds a place for what `older` says and the fields tagged `newest` do not, and tells which.
fn absorb_imprint(record: &mut Record, newest: &str, older: &Field) -> Message {
    let subfields = record
        .tagged(newest)
        .flat_map(|(_, field)| &field.subfields);
    let stated: Vec<_> = subfields
        .map(|subfield| format!(" {} ", words(&subfield.value)))
        .collect();
    let values: Vec<_> = older
        .subfields
        .iter()
        .map(|subfield| subfield.value.trim())
        .collect();
    let is_stated = |value: &&str| {
        let whole_words = format!(" {} ", words(value));
        value.is_empty() || stated.iter().any(|other| other.contains(&whole_words))
    };
    if values.iter().all(is_stated) {
        return msg!("preset-imprint-dropped");
    }
    if older.tag == "219"
        && record
            .tagged(newest)
            .all(|(_, field)| field.indicators[1] != older.indicators[1])
    {
        record.insert(Field {
            tag: Tag::of(newest),
            ..older.clone()
        });
        return msg!("preset-imprint-retagged");
    }
    // An indicator in 210 tells of an earlier publisher or of a manuscript, which 214 #0 would not.
    let is_publication = older
        .indicators
        .iter()
        .all(|indicator| indicator.is_blank());
    if !is_publication
        || record
            .tagged(newest)
            .any(|(_, field)| !matches!(field.indicators[1].0, '2'..='4'))
    {
        record.insert(Field::of("306", "##", [('a', values.join(", "))]));
        return msg!("preset-imprint-noted");
    }
    let mut publication = Vec::new();
    let mut manufacture = Vec::new();
    for Subfield { code, value } in older.subfields.iter().cloned() {
        // The printer's $e to $h in 210 are $a to $d in 214 #3.
        match code {
            'e'..='h' => manufacture.push((char::from(code as u8 - 4), value)),
            _ => publication.push((code, value)),
        }
    }
    for (indicators, subfields) in [("#0", publication), ("#3", manufacture)] {
        if !subfields.is_empty() {
            record.insert(Field::of(newest, indicators, subfields));
        }
    }
    msg!("preset-imprint-retagged")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{lines, record};

    fn prepared(system: LibrarySystem, fields: &str) -> Record {
        let mut record = record(fields);
        system
            .prepare(&mut record, Dialect::Unimarc, &mut Vec::new())
            .unwrap();
        record
    }

    #[test]
    fn a_faulty_record_is_made_loadable_and_keeps_its_items() {
        let record = prepared(
            LibrarySystem::Koha,
            "LDR 00000nam0a2200000###4500\n200 1# $aE{U+0301}te\n001 7\n300 ## $\n214 #0 $d2019\n995 ## $f0042",
        );
        assert_eq!(record.leader.as_str(), "00000nam0 2200000   450 ");
        assert_eq!(
            record
                .fields
                .iter()
                .map(|field| field.tag.as_str())
                .collect::<Vec<_>>(),
            ["001", "100", "200", "214", "995"]
        );
        assert_eq!(record.value("200", 'a'), Some("Éte"));
        let general = record.value("100", 'a').unwrap();
        assert_eq!(
            (general.len(), &general[8..13], &general[26..28]),
            (36, "d2019", "50")
        );
    }

    #[test]
    fn pmb_gets_one_imprint_with_the_publication_first_and_no_word_lost() {
        let twice = prepared(
            LibrarySystem::Pmb,
            "200 1# $aT\n210 ## $aLyon$cFage\n214 #4 $dC 2004\n214 #0 $aLyon$cFage",
        );
        assert_eq!(
            lines(&twice, "21X"),
            ["214 #0 $aLyon$cFage", "214 #4 $dC 2004"]
        );
        let differing = prepared(
            LibrarySystem::Pmb,
            "200 1# $aT\n210 ## $aDijon$cFaton\n214 #0 $aLyon$cFage",
        );
        assert_eq!(lines(&differing, "306"), ["306 ## $aDijon, Faton"]);
        let alone = prepared(
            LibrarySystem::Pmb,
            "200 1# $aT\n210 ## $aLyon$cFage$gChirat\n214 #4 $dC 2004",
        );
        assert_eq!(
            lines(&alone, "21X"),
            ["214 #0 $aLyon$cFage", "214 #4 $dC 2004", "214 #3 $cChirat"]
        );
    }

    #[test]
    fn a_100_that_is_not_understood_whole_is_left_as_it_is() {
        for text in [
            "50 Cent",
            "Hugo, Victor",
            "Saint-Exupéry, Antoine de, 1900-1944",
            "1984 (groupe)",
            "20190101d2019 don de Mme Martin",
            "20190101d2019    m  y0frey50      ba à revoir",
        ] {
            let book = prepared(LibrarySystem::Koha, &format!("100 ## $a{text}\n200 1# $aT"));
            assert_eq!(book.value("100", 'a'), Some(text));
        }
        let old = "20502n  u        u  y0frey50        ";
        assert!(is_rebuilt_whole(old, &general_data::rebuilt(old)));
        let short = prepared(
            LibrarySystem::Koha,
            "100 ## $a20060103d1929 k y0frey0103 ba\n200 1# $aT",
        );
        assert_eq!(
            short.value("100", 'a'),
            Some("20060103d1929    k  y0frey50      ba")
        );
    }

    #[test]
    fn no_letter_word_or_local_subfield_is_dropped() {
        let book = prepared(
            LibrarySystem::Pmb,
            "200 1# $aT\n210 ## $cFage\n214 #0 $cFagerolles\n300 ## $Édition rare",
        );
        assert_eq!(
            lines(&book, "3XX"),
            ["300 ## $aÉdition rare", "306 ## $aFage"]
        );
        let linked = prepared(
            LibrarySystem::Pmb,
            "200 1# $aT\n210 ## $cFage$9id:12\n214 #0 $cFage",
        );
        assert_eq!(lines(&linked, "210"), ["210 ## $cFage$9id:12"]);
    }

    #[test]
    fn pmb_refuses_a_record_without_a_title() {
        assert!(
            LibrarySystem::Pmb
                .prepare(
                    &mut record("200 1# $fAnon"),
                    Dialect::Unimarc,
                    &mut Vec::new()
                )
                .is_err()
        );
    }
}
