//! A record that is one part of a set: its number, and the record of the part after it.

use super::links::linked_title;
use super::{coded, general_data};
use crate::record::{Field, Record, Subfield};

/// What holds for every volume of a set, or under every title of a serial.
const SHARED: [&str; 15] = [
    "10X", "11X", "12X", "13X", "18X", "200", "210", "214", "215", "219", "326", "333", "6XX",
    "7XX", "801",
];
const OF_A_SET: [&str; 4] = ["205", "225", "410", "461"];

/// The one number in `text`: "Tome 12" gives its bytes and 12.
fn only_number(text: &str) -> Option<(std::ops::Range<usize>, u32)> {
    let is_figure = |letter: char| letter.is_ascii_digit();
    let range = text.find(is_figure)?..text.rfind(is_figure)? + 1;
    Some((range.clone(), text[range].parse().ok()?))
}

/// That of 200 $h, if the title has one part and it is numbered in figures.
pub fn number(record: &Record) -> Option<u32> {
    let [part] = record.values("200", 'h').collect::<Vec<_>>()[..] else {
        return None;
    };
    only_number(part).map(|(_, number)| number)
}

/// "Tome 09" gives "Tome 10".
fn following(text: &str) -> Option<String> {
    let (range, number) = only_number(text)?;
    let width = range.len();
    let next = number.checked_add(1)?;
    Some(format!(
        "{}{next:0width$}{}",
        &text[..range.start],
        &text[range.end..]
    ))
}

/// The fields with these tags, without the dates and the extent, which each resource has of its own.
fn shared_fields(record: &Record, tags: &[&str]) -> Record {
    let is_shared = |field: &&Field| {
        tags.iter().any(|tag| field.tag.is(tag)) && field.tag != "127" && !field.has('5')
    };
    let mut fields: Vec<_> = record.fields.iter().filter(is_shared).cloned().collect();
    for field in &mut fields {
        match field.tag.as_str() {
            "210" | "214" | "219" => field
                .subfields
                .retain(|subfield| !"dh".contains(subfield.code)),
            "215" => field.subfields.retain(|subfield| subfield.code != 'a'),
            "100" => {
                let stored = field.value('a').unwrap_or_default();
                if stored.chars().count() == general_data::LENGTH {
                    let dates = if record.leader.get(7) == 'm' {
                        "d"
                    } else {
                        "a    9999"
                    };
                    field.set('a', coded::set(stored, 8, 9, dates));
                }
            }
            _ => {}
        }
    }
    fields.retain(|field| !field.subfields.is_empty());
    Record::new(record.leader, fields)
}

/// The next volume of the set, with no identifier yet. A record with no number is taken as the
/// first. `None` if its number is not one number in figures.
pub fn next_volume(record: &Record) -> Option<Record> {
    let mut next = shared_fields(record, &[&SHARED[..], &OF_A_SET].concat());
    let set_number = record.value("461", 'v');
    let title = next.field_mut("200")?;
    let has_own_title = !title.has('h') && set_number.is_some();
    let designation = match title
        .subfields
        .iter()
        .rposition(|subfield| subfield.code == 'h')
    {
        Some(last) => {
            let designation = following(&title.subfields[last].value)?;
            let mut rest = title.subfields.split_off(last);
            rest.retain(|subfield| !"hie".contains(subfield.code));
            title.subfields.push(Subfield::new('h', &designation));
            title.subfields.extend(rest);
            designation
        }
        None if has_own_title => {
            title
                .subfields
                .retain(|subfield| "fg".contains(subfield.code));
            following(set_number?)?
        }
        None => {
            title.subfields.retain(|subfield| subfield.code != 'i');
            let place = title
                .subfields
                .iter()
                .position(|subfield| "fg".contains(subfield.code));
            title.subfields.insert(
                place.unwrap_or(title.subfields.len()),
                Subfield::new('h', "2"),
            );
            "2".to_owned()
        }
    };
    let number = only_number(&designation)?.1.to_string();
    let set_title = record.field("461").and_then(linked_title);
    for field in &mut next.fields {
        let is_the_set = field.tag == "461"
            || (set_title.is_some() && field.tag == "225" && field.value('a') == set_title);
        if is_the_set {
            field.set(
                'v',
                field
                    .value('v')
                    .and_then(following)
                    .unwrap_or(number.clone()),
            );
        } else if field.tag == "225" || field.tag == "410" {
            // A publisher's series numbers each book in its own way.
            field.subfields.retain(|subfield| subfield.code != 'v');
        }
    }
    if !next.has("461") {
        next.insert(Field::of(
            "461",
            "#0",
            [('t', record.value("200", 'a')?), ('v', &number)],
        ));
    }
    next.fields.retain(|field| !field.subfields.is_empty());
    Some(next)
}

/// A serial under its new title, linked to `earlier`, and with no identifier yet.
pub fn continuation(earlier: &Record, title: &str) -> Record {
    let mut later = shared_fields(earlier, &SHARED);
    later.fields.retain(|field| field.tag != "200");
    let mut title = Field::of("200", "1#", [('a', title)]);
    let statements = earlier
        .field("200")
        .into_iter()
        .flat_map(|field| &field.subfields);
    title.subfields.extend(
        statements
            .filter(|subfield| "fg".contains(subfield.code))
            .cloned(),
    );
    later.insert(title);
    later.insert(link_to(earlier, "430"));
    later
}

/// It asks for a note: "Suite de", "Devient".
pub fn link_to(serial: &Record, tag: &str) -> Field {
    let values = [
        ('0', serial.id()),
        ('t', serial.value("530", 'a').or(serial.value("200", 'a'))),
        ('x', serial.value("011", 'a')),
    ];
    Field::of(
        tag,
        "#1",
        values
            .into_iter()
            .filter_map(|(code, value)| Some((code, value?))),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{lines, record};

    #[test]
    fn the_next_volume_keeps_what_the_set_shares_and_counts_on() {
        for (volume, expected) in [
            (
                "010 ## $a978-2-7234-8852-5\n200 1# $aOne piece$hTome 09$iLarmes$fEiichiro Oda\n214 #0 $cGlénat$d2013\n215 ## $a1 volume (208 pages)$d18 cm\n225 2# $aShonen manga$v412\n330 ## $aRésumé\n461 #0 $tOne piece$v9\n995 ## $f1",
                "200 1# $aOne piece$hTome 10$fEiichiro Oda\n214 #0 $cGlénat\n215 ## $d18 cm\n225 2# $aShonen manga\n461 #0 $tOne piece$v10",
            ),
            (
                "200 1# $aLa Curée$fÉmile Zola\n225 1# $aRougon-Macquart$v2\n461 #0 $tRougon-Macquart$v2",
                "200 1# $fÉmile Zola\n225 1# $aRougon-Macquart$v3\n461 #0 $tRougon-Macquart$v3",
            ),
            (
                "200 1# $aDune$fFrank Herbert",
                "200 1# $aDune$h2$fFrank Herbert\n461 #0 $tDune$v2",
            ),
        ] {
            assert_eq!(
                lines(&next_volume(&record(volume)).unwrap(), "XXX").join("\n"),
                expected
            );
        }
        assert_eq!(next_volume(&record("200 1# $aŒuvres$hTomes 1-2")), None);
    }
}
