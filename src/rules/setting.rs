//! One value in answer to a finding, for a code that only the library knows.

use super::engine::values::edited;
use super::engine::{Finding, Place};
use crate::record::{Edit, Field, Indicator, Path, Record, Subfield};
use crate::unimarc::dictionary::{self, SubfieldDefinition};
use crate::unimarc::{coded, is_local};

fn definition(record: &Record, path: Path) -> Option<&'static SubfieldDefinition> {
    dictionary::field(record.fields.get(path.field)?.tag)?.subfield(record.at(path)?.code)
}

/// Whether one value may answer the finding: it is about a code, or about something missing. Text that each record
/// has of its own is never replaced.
pub fn can_be_set(finding: &Finding, record: &Record) -> bool {
    match (finding.place, finding.position) {
        (Place::Leader | Place::Field(_) | Place::Value(_), Some(_))
        | (Place::MissingSubfield(..), _) => true,
        (Place::Value(path), None) => {
            is_local(finding.place.tag(record)) && finding.rule.starts_with("item-")
                || definition(record, path).is_some_and(|subfield| subfield.list.is_some())
        }
        // Only a field that needs no indicator can be made of one value.
        (Place::MissingField(tag, Some(_)), _) => dictionary::field(tag).is_some_and(|field| {
            let mut indicators = (0..2).filter_map(|rank| field.indicator(rank));
            tag != "214"
                && indicators.all(|indicator| indicator.codes.iter().any(|(code, _)| code == "#"))
        }),
        _ => false,
    }
}

/// The edits that put `value` where the finding is. In an indicator or a position, `#` is a blank. `None` if the value
/// does not fit there.
pub fn set_value(finding: &Finding, record: &Record, value: &str) -> Option<Vec<Edit>> {
    if value.is_empty() || !can_be_set(finding, record) {
        return None;
    }
    let code = value.replace('#', " ");
    let letter = code.parse::<char>().ok().filter(char::is_ascii);
    let [edit] = match (finding.place, finding.position) {
        (Place::Leader, Some(position)) => [Edit::SetLeader(position, letter?)],
        (Place::Field(index), Some(rank @ 0..2)) => {
            let indicator = Indicator(letter?);
            edited(index, &record.fields[index], |field| {
                field.indicators[rank] = indicator;
            })
        }
        (Place::Value(path), Some(start)) => {
            let position = definition(record, path)?
                .positions
                .iter()
                .find(|position| position.start == start)?;
            if code.chars().count() > position.length {
                return None;
            }
            [Edit::SetValue(
                path,
                coded::set(&record.at(path)?.value, start, position.length, &code),
            )]
        }
        (Place::Value(path), None) => [Edit::SetValue(path, value.to_owned())],
        (Place::MissingSubfield(index, code), _) => edited(index, &record.fields[index], |field| {
            add(field, code, value);
        }),
        (Place::MissingField(tag, Some(code)), _) => [Edit::InsertField(Field::of(
            tag.as_str(),
            "##",
            [(code, value)],
        ))],
        _ => return None,
    };
    Some(vec![edit])
}

/// In place of a blank subfield, or else before the first of a later letter.
fn add(field: &mut Field, code: char, value: &str) {
    if field.value(code).is_some_and(|own| own.trim().is_empty()) {
        return field.set(code, value);
    }
    let is_later = |subfield: &Subfield| {
        code.is_ascii_lowercase() && subfield.code.is_ascii_lowercase() && subfield.code > code
    };
    let place = field
        .subfields
        .iter()
        .position(is_later)
        .unwrap_or(field.subfields.len());
    field.subfields.insert(place, Subfield::new(code, value));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::{Profile, check};
    use crate::testing::{BOOK, record};

    #[test]
    fn one_value_restores_the_code_that_was_lost() {
        let profile = Profile::named("rda-fr").unwrap();
        for (right, wrong, value) in [
            ("801 #0", "801 ##", "0"),
            ("nam0", "nax0", "m"),
            ("$a[Paris]", "", "[Paris]"),
            ("102 ## $aFR\n", "", "FR"),
            ("$4070", "$4aut", "070"),
            ("$4070", "", "070"),
            ("20261221d", "19######d", "20261221"),
        ] {
            let mut faulty = record(&BOOK.replace(right, wrong));
            let finding = check(&faulty, &profile).remove(0);
            faulty.apply(&set_value(&finding, &faulty, value).unwrap());
            assert_eq!(faulty, record(BOOK), "{right}");
        }
    }

    #[test]
    fn transcribed_text_and_values_that_do_not_fit_are_refused() {
        let profile = Profile::named("rda-fr").unwrap();
        for (right, wrong) in [
            ("Victor Hugo", "Victor  Hugo"),
            ("801 #0", "801 ##"),
            ("20261221d", "19######d"),
        ] {
            let faulty = record(&BOOK.replace(right, wrong));
            assert_eq!(
                set_value(&check(&faulty, &profile)[0], &faulty, "123456789"),
                None
            );
        }
    }
}
