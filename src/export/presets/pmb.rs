//! What PMB alone needs: it reads few fields, and some of them in its own way.

use super::pmb_parts;
use crate::export::{imprint, quoted};
use crate::formats::Note;
use crate::formats::charset::excerpt;
use crate::i18n::msg;
use crate::record::{Field, Indicator, Record, Subfield, Tag};
use crate::unimarc::non_filing;

/// For a record that has no 214 left. The error is why PMB would reject it.
pub fn prepare(record: &mut Record, notes: &mut Vec<Note>) -> Result<(), Note> {
    if record
        .values("200", 'a')
        .all(|title| non_filing::shown(title).is_empty())
    {
        return Err(Note::on(Tag::of("200"), msg!("preset-no-title")));
    }
    keep_one_imprint(record, notes);
    put_plain_year(record, notes);
    pmb_parts::rewrite(record, notes);
    copy_ean(record, notes);
    give_each_role_a_field(record, notes);
    // Last, since the steps above make notes.
    write_notes_as_300(record, notes);
    Ok(())
}

/// PMB takes a second 210 for a second publisher, whatever its indicators.
fn keep_one_imprint(record: &mut Record, notes: &mut Vec<Note>) {
    let Some((first, _)) = record.tagged("210").next() else {
        return;
    };
    let others: Vec<_> = record
        .fields
        .extract_if(first + 1.., |field| imprint::is_movable(field, "210"))
        .collect();
    for other in others {
        imprint::move_to_note(record, &other, notes);
    }
}

/// PMB stores $d as the year, word for word. The date as it was worded goes to a note.
fn put_plain_year(record: &mut Record, notes: &mut Vec<Note>) {
    let Some(field) = record.field_mut("210") else {
        return;
    };
    let dates: Vec<_> = field.values('d').map(str::trim).collect();
    if let [date] = dates[..]
        && is_plain_date(date)
    {
        return;
    }
    let worded = dates.join(", ");
    let Some(year) =
        imprint::year_in(&worded).or_else(|| imprint::year_in(printing_date(field, &worded)?))
    else {
        return;
    };
    let place = field
        .position('d')
        .unwrap_or_else(|| imprint::place_for_date(field));
    field.subfields.retain(|subfield| subfield.code != 'd');
    field
        .subfields
        .insert(place, Subfield::new('d', year.as_str()));
    let message = if worded.is_empty() {
        msg!("preset-year-supplied", year = year)
    } else {
        record.insert(Field::of("306", "##", [('a', format!("Date : {worded}"))]));
        msg!("preset-year-plain", found = excerpt(&worded), year = year)
    };
    notes.push(Note::on(Tag::of("210"), message));
}

/// It stands in for a date of publication only where there is none, however vague.
fn printing_date<'a>(field: &'a Field, publication_date: &str) -> Option<&'a str> {
    if publication_date.contains(|sign: char| sign.is_ascii_digit()) {
        None
    } else {
        field.value('h')
    }
}

/// `1992`, `1992-` or `1992-1995`.
fn is_plain_date(date: &str) -> bool {
    let is_year = |text: &str| text.len() == 4 && text.bytes().all(|byte| byte.is_ascii_digit());
    match date.split_once('-') {
        Some((first, last)) => is_year(first) && (last.is_empty() || is_year(last)),
        None => is_year(date),
    }
}

/// PMB looks for a record's number in 010, 345 $b and 011, never in 073.
fn copy_ean(record: &mut Record, notes: &mut Vec<Note>) {
    let is_filled = |value: &&str| !value.trim().is_empty();
    let Some(ean) = record.values("073", 'a').find(is_filled) else {
        return;
    };
    if record.values("010", 'a').any(|isbn| is_filled(&isbn))
        || record.values("345", 'b').any(|number| number == ean)
    {
        return;
    }
    notes.push(Note::on(
        Tag::of("073"),
        msg!("preset-ean-copied", found = excerpt(ean)),
    ));
    let copy = Field::of("345", "##", [('b', ean)]);
    match record.fields.iter().position(|field| field.tag == "345") {
        Some(first) => record.fields.insert(first, copy),
        None => {
            record.insert(copy);
        }
    }
}

/// PMB keeps a name's first $4 only, so the name is repeated for each other role.
fn give_each_role_a_field(record: &mut Record, notes: &mut Vec<Note>) {
    let mut repeats = Vec::new();
    for field in &mut record.fields {
        // A record has one main entry, so its repeats are alternative entries.
        let tag = match field.tag.as_str() {
            "700" | "701" => "701",
            "710" | "711" => "711",
            "720" | "721" => "721",
            "702" | "712" | "722" => field.tag.as_str(),
            _ => continue,
        };
        let tag = Tag::of(tag);
        let Some(first) = field.position('4') else {
            continue;
        };
        let roles: Vec<_> = field
            .subfields
            .extract_if(first + 1.., |subfield| subfield.code == '4')
            .collect();
        for role in roles {
            let message = msg!(
                "preset-role-repeated",
                role = excerpt(&role.value),
                tag = tag
            );
            notes.push(Note::on(field.tag, message));
            let mut repeat = Field::new(tag, field.indicators, field.subfields.clone());
            repeat.subfields[first] = role;
            repeats.push(repeat);
        }
    }
    for repeat in repeats {
        record.insert(repeat);
    }
}

/// PMB reads the notes 300, 327 and 330, and a number in 345.
fn write_notes_as_300(record: &mut Record, notes: &mut Vec<Note>) {
    let is_unread = |field: &mut Field| {
        field.tag.is("3XX")
            && field.embedded.is_empty()
            && !matches!(field.tag.number(), Some(300 | 327 | 330 | 345))
    };
    let unread: Vec<_> = record.fields.extract_if(.., is_unread).collect();
    for field in unread {
        let (codes, parts): (Vec<_>, Vec<_>) = field
            .subfields
            .iter()
            .cloned()
            .partition(|subfield| subfield.code.is_ascii_digit());
        let parts: Vec<_> = parts
            .iter()
            .map(|part| part.value.trim())
            .filter(|part| !part.is_empty())
            .collect();
        // One letter is a local code, which would mean nothing to a reader.
        if parts.concat().chars().count() <= 1 {
            notes.push(Note::on(
                field.tag,
                msg!("preset-note-dropped", found = quoted(&field)),
            ));
            continue;
        }
        let separator = if field.tag == "328" { " : " } else { " ; " };
        let mut subfields = vec![Subfield::new('a', parts.join(separator))];
        subfields.extend(codes);
        record.insert(Field::new(Tag::of("300"), [Indicator::BLANK; 2], subfields));
        notes.push(Note::on(field.tag, msg!("preset-note-as-300")));
    }
}
