//! What the BnF's catalogue and the Sudoc's WinIBW show beside the fields themselves.

use std::sync::LazyLock;

use regex::Regex;

use crate::formats::Note;
use crate::i18n::msg;
use crate::record::{Field, Indicator, Record, Subfield, Tag};

const PPN_LENGTH: usize = 9;

static BNF_LEADER: LazyLock<Option<regex::bytes::Regex>> = LazyLock::new(|| {
    regex::bytes::Regex::new(
        r"(?-u)^000[ \t]+(?:\d{5})?[a-z][ -~]{2,4}22[ -~]{0,9}45[ -~]{0,2}\s*$",
    )
    .ok()
});

/// 100 $a with each run of blanks shown as one: dates, audience, government code to character sets, and script.
static COLLAPSED_100: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(r"^([0-9]{8}[a-z](?:[0-9]{4}){1,2}) ?([a-z|]{0,3}) ?([a-z|][01|][a-z]{3}[a-z|][0-9]{2,8}) ([a-z]{2})$").ok()
});

/// `000 cam 22 450`
pub fn is_bnf_leader(line: &[u8]) -> bool {
    line.starts_with(b"000")
        && BNF_LEADER
            .as_ref()
            .is_some_and(|leader| leader.is_match(line))
}

/// `SET: S1 [2] TTL: 1  PPN: 000000011  PAGE1 .`
pub fn is_winibw_heading(line: &[u8]) -> bool {
    line.starts_with(b"SET:") && memchr::memmem::find(line, b"PPN").is_some()
}

/// WinIBW's line of dates, which its heading precedes.
pub fn is_winibw_status(line: &str) -> bool {
    line.starts_with("Cr") && line.contains("Modifi") && line.contains("Statut")
}

/// The 001 that WinIBW's heading gives.
pub fn winibw_identifier(line: &str) -> Option<Field> {
    if !is_winibw_heading(line.as_bytes()) {
        return None;
    }
    let ppn = leading_ppn(line.split_once("PPN")?.1.trim_start_matches([':', ' ']))?;
    Some(Field::control(Tag::of("001"), ppn))
}

fn leading_ppn(text: &str) -> Option<&str> {
    let ppn = text.get(..PPN_LENGTH)?;
    let figures = ppn.strip_suffix('X').unwrap_or(ppn);
    figures
        .bytes()
        .all(|byte| byte.is_ascii_digit())
        .then_some(ppn)
}

/// Mends a record that was copied from a screen rather than written by a program.
pub fn mend(record: &mut Record, notes: &mut Vec<Note>) {
    for field in &mut record.fields {
        for indicator in &mut field.indicators {
            if *indicator == '.' {
                *indicator = Indicator::BLANK;
            }
        }
        restore_blanks(field, notes);
        part_link_from_its_text(field, notes);
    }
}

fn restore_blanks(field: &mut Field, notes: &mut Vec<Note>) {
    if field.tag == "100"
        && let Some(data) = field.subfields.first_mut()
        && let Some(found) = COLLAPSED_100
            .as_ref()
            .and_then(|it| it.captures(&data.value))
    {
        let (_, [dates, audience, codes, script]) = found.extract();
        let restored = format!("{dates:17}{audience:3}{codes:14}{script}");
        if restored != data.value {
            data.value = restored.into();
            notes.push(Note::on(field.tag, msg!("text-blanks-restored")));
        }
    }
}

/// WinIBW shows a linked record's name straight after its number: `$3026927608Hugo, Victor`.
fn part_link_from_its_text(field: &mut Field, notes: &mut Vec<Note>) {
    let (link, code) = match field.tag.number() {
        Some(400..=499) => ('0', 't'),
        Some(500..=799) => ('3', 'a'),
        _ => return,
    };
    let mut subfields: Vec<Subfield> = Vec::new();
    let mut has_entry = field.subfields.iter().any(|subfield| subfield.code == code);
    for subfield in std::mem::take(&mut field.subfields) {
        let is_name = |letter: char| letter.is_alphabetic() || letter == '@';
        if subfield.code == link
            && let Some(ppn) = leading_ppn(&subfield.value)
            && let text = subfield.value[PPN_LENGTH..].trim_start()
            && text.starts_with(is_name)
            && text.len() > 1
            && (!has_entry || field.tag.is("6XX"))
        {
            // After the first, the links of a subject are its subdivisions.
            let code = if has_entry { 'x' } else { code };
            subfields.push(Subfield::new(link, ppn));
            subfields.push(Subfield::new(code, super::field::mark_non_filing(text)));
            notes.push(Note::on(
                field.tag,
                msg!("text-link-parted", link = link, code = code),
            ));
            has_entry = true;
        } else {
            subfields.push(subfield);
        }
    }
    field.subfields = subfields;
}
