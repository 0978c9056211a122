//! Takes out of another catalogue's record what means something only there.

use crate::rda::record_type;
use crate::record::{Field, Indicator, Record, Tag};
use crate::unimarc::dictionary;

/// Former numbers at the BnF, the Sudoc's own coded data and links to works, and holdings.
const INTERNAL: [&str; 7] = ["039", "09X", "104", "579", "850", "852", "9XX"];

/// The fields that have `library`'s code in $5 are its own, and stay. The code may be empty.
pub fn remove_foreign(record: &mut Record, library: &str) {
    record.fields.retain(|field| !is_foreign(field, library));
    for field in &mut record.fields {
        // A library system's own number for an authority or a record.
        if field
            .tag
            .number()
            .is_some_and(|tag| (400..800).contains(&tag))
        {
            field.subfields.retain(|subfield| subfield.code != '9');
        }
    }
    record.fields.retain(|field| !field.subfields.is_empty());
    record.attributes.clear();
}

fn is_foreign(field: &Field, library: &str) -> bool {
    if field.tag.is_control() || field.tag.number().is_none() {
        return field.tag != "005";
    }
    if let Some(holder) = field.value('5') {
        let code = holder.split(':').next().unwrap_or_default();
        return library.is_empty() || code.trim().trim_start_matches("FR-") != library;
    }
    // In the Sudoc, a short $1 numbers the institution that a field belongs to. An embedded field's is longer.
    let is_for_an_institution =
        !field.tag.is("4XX") && field.value('1').is_some_and(|value| value.len() <= 3);
    // The BnF numbers its cover pictures where an address belongs.
    let is_a_cover = field.tag == "856"
        && field
            .value('u')
            .is_some_and(|url| url.parse::<u64>().is_ok());
    is_for_an_institution || is_a_cover || INTERNAL.iter().any(|tag| field.tag.is(tag))
}

/// The Sudoc sends `#` for a blank, in indicators and in coded data.
pub fn restore_blanks(record: &mut Record) {
    for field in &mut record.fields {
        for indicator in &mut field.indicators {
            if indicator.is_blank() {
                *indicator = Indicator::BLANK;
            }
        }
        if field.tag.is("1XX") {
            for subfield in &mut field.subfields {
                if subfield.value.contains('#') {
                    subfield.value = subfield.value.replace('#', " ").into();
                }
            }
        }
    }
}

/// Whether the format defines the code that the leader has at `position`.
pub fn has_leader_code(record: &Record, position: usize) -> bool {
    let code = record.leader.get(position);
    let positions = dictionary::field(Tag::LEADER).map_or(&[][..], |leader| &leader.positions);
    let defined = positions.iter().find(|defined| defined.start == position);
    defined.is_none_or(|defined| {
        defined
            .codes
            .iter()
            .any(|(known, _)| known.starts_with(code))
    })
}

/// Makes it the leader of a new record, and supplies the type and the level from the fields if it lacks them.
pub fn repair_leader(record: &mut Record) {
    if !has_leader_code(record, 6) {
        let kind = record_type::instead(record).unwrap_or('a');
        record.leader.set(6, &kind.to_string());
    }
    if !has_leader_code(record, 7) {
        let is_serial = record.has("110") || (record.has("011") && !record.has("010"));
        record.leader.set(7, if is_serial { "s" } else { "m" });
    }
    // Servers made for MARC 21 write `a` for Unicode, where UNIMARC reads "archival".
    let may_be_archival = "bdf".contains(record.leader.get(6)) || record.leader.get(7) == 'c';
    if record.leader.get(9) == 'a' && !may_be_archival {
        record.leader.set(9, " ");
    }
    record.leader.set(5, "n");
    record.leader.set(10, "22");
    record.leader.set(20, "450 ");
}
