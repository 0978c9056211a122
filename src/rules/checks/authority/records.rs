//! Authority records. The whole of UNIMARC/A is not in the dictionary, so nothing is reported for being unknown.

use crate::authority::record::{heading_field, heading_in};
use crate::authority::{Dates, Kind};
use crate::i18n::msg;
use crate::record::{Edit, Field, Path, Tag};
use crate::rules::engine::Scope::{Description, Format};
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::AUTHORITY;
use crate::rules::engine::values::{is_filled, quote, values_in};
use crate::rules::engine::{Context, Place, Report, Rule};

const GENERAL_DATA_LENGTH: usize = 24;

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("authority-heading-missing", "UNIMARC/A 2XX", Error, Format, heading_missing).on(AUTHORITY, &[]),
    Rule::new("authority-heading-repeated", "UNIMARC/A 2XX", Error, Format, heading_repeated).on(AUTHORITY, &["2XX"]),
    Rule::new("authority-field-missing", "UNIMARC/A 001, 100, 801", Warning, Format, field_missing).on(AUTHORITY, &[]),
    Rule::new("authority-general-data", "UNIMARC/A 100", Warning, Format, general_data).on(AUTHORITY, &["100"]),
    Rule::new("authority-entity-type", "UNIMARC/A LDR/9", Warning, Format, entity_type).on(AUTHORITY, &["2XX"]),
    Rule::new("authority-variant-useless", "UNIMARC/A 4XX", Hint, Description, variant_useless).on(AUTHORITY, &["4XX"]),
    Rule::new("authority-dates-differ", "UNIMARC/A 103, 200 $f", Warning, Description, dates_differ).on(AUTHORITY, &["103"]),
    Rule::new("authority-source-missing", "UNIMARC/A 810", Hint, Description, source_missing).on(AUTHORITY, &["200", "210", "220"]),
];

fn heading_missing(cx: &Context, report: &mut Report) {
    let place = match heading_field(cx.record) {
        Some((_, field)) if is_filled(field, 'a') || is_filled(field, 't') || field.has('1') => {
            return;
        }
        Some((index, _)) => Place::MissingSubfield(index, 'a'),
        None => {
            let kind = Kind::ALL
                .into_iter()
                .find(|kind| kind.entity_code() == Some(cx.record.leader.get(9)));
            Place::MissingField(
                kind.and_then(Kind::heading_tag).unwrap_or(Tag::of("200")),
                Some('a'),
            )
        }
    };
    report.add(place, msg!("authority-heading-missing"));
}

/// It may be repeated in another script, which $7 then names.
fn heading_repeated(cx: &Context, report: &mut Report) {
    let headings: Vec<_> = cx.record.tagged("2XX").collect();
    for (rank, (index, field)) in headings.iter().enumerate() {
        let is_second = |(_, earlier): &(usize, &Field)| {
            earlier.tag != field.tag
                || (earlier.value('7') == field.value('7')
                    && earlier.value('8') == field.value('8'))
        };
        if headings[..rank].iter().any(is_second) {
            report.add(Place::Field(*index), msg!("authority-heading-repeated"));
        }
    }
}

fn field_missing(cx: &Context, report: &mut Report) {
    for definition in cx.schema.fields().iter().filter(|field| field.mandatory) {
        if !cx.record.has(definition.tag.as_str()) {
            let message = msg!(
                "authority-field-missing",
                tag = definition.tag,
                name = &definition.name
            );
            report.add(Place::MissingField(definition.tag, None), message);
        }
    }
}

fn general_data(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 100, "a") {
        // The direction of the script, which ends it, came late to the format.
        let length = value.text.chars().count();
        if !(GENERAL_DATA_LENGTH - 1..=GENERAL_DATA_LENGTH).contains(&length) {
            report.add(value.path, msg!("authority-general-data", length = length));
        }
    }
}

fn entity_type(cx: &Context, report: &mut Report) {
    let kind = heading_field(cx.record).and_then(|(_, field)| Kind::in_authority(field.tag));
    if let Some(kind) = kind
        && let Some(code) = kind.entity_code()
        && cx.record.leader.get(9) != code
    {
        let finding = report.add(
            Place::Leader,
            msg!("authority-entity-type", kind = kind.label()),
        );
        finding.position = Some(9);
        finding.unsafe_fix([Edit::SetLeader(9, code)]);
    }
}

fn variant_useless(cx: &Context, report: &mut Report) {
    let mut seen = Vec::new();
    for (index, field) in cx.record.tagged("2XX").chain(cx.record.tagged("4XX")) {
        let Some(heading) = heading_in(field) else {
            continue;
        };
        // The same words may be given for another language, or with another relationship.
        let form = (
            heading.kind,
            heading.spelling(),
            field.value('8'),
            field.value('5'),
        );
        if field.tag.is("4XX") && seen.contains(&form) {
            report
                .add(
                    Place::Field(index),
                    msg!("authority-variant-useless", value = quote(&form.1)),
                )
                .unsafe_fix([Edit::RemoveField(index)]);
        }
        seen.push(form);
    }
}

fn dates_differ(cx: &Context, report: &mut Report) {
    if let Some((field, heading)) = heading_field(cx.record)
        && heading.tag == "200"
        && let Some(subfield) = heading.position('f')
        && let Some(year) = cx
            .record
            .value("103", 'a')
            .and_then(|coded| coded.get(1..5))
        && year.bytes().all(|byte| byte.is_ascii_digit())
    {
        let dates = &heading.subfields[subfield].value;
        if Dates::parse(dates).contradict(&Dates::parse(year)) {
            let message = msg!("authority-dates-differ", value = quote(dates), year = year);
            report.add(Path { field, subfield }, message);
        }
    }
}

fn source_missing(cx: &Context, report: &mut Report) {
    if !cx.record.has("810") && !cx.record.has("815") {
        report.add(
            Place::MissingField(Tag::of("810"), Some('a')),
            msg!("authority-source-missing"),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_fixes, assert_flags, assert_passes, assert_snapshot,
    };

    fn person(lines: &str) -> String {
        format!("LDR 00000nx##a2200000###45##\n{lines}")
    }

    #[test]
    fn an_authority_has_one_heading_of_its_own_kind() {
        assert_flags(
            "authority-heading-missing",
            &person("_"),
            &["152 ## $aRDA-FR", "200 #1 $bVictor"],
            &["200 #1 $aHugo"],
        );
        assert_flags(
            "authority-heading-repeated",
            &person("200 #1 $7ba0yba0y$aTolstoï\n_"),
            &["200 #1 $7ba0yba0y$aTolstoj", "250 ## $aRoman"],
            &["200 #1 $7ba0yca0y$aТолстой"],
        );
        assert_fixes(
            "authority-entity-type",
            &person("250 ## $aVin"),
            "LDR 00000nx##j2200000###45##\n250 ## $aVin",
        );
        assert_passes("authority-entity-type", &person("200 #1 $aHugo"));
        assert_snapshot();
    }

    #[test]
    fn it_has_its_number_its_codes_and_its_sources() {
        let coded = "001 1\n100 ## $a20261224afrey50######ba0\n200 #1 $aHugo";
        assert_fires("authority-field-missing", &person(coded));
        assert_passes(
            "authority-field-missing",
            &person(&format!("{coded}\n801 #0 $aFR")),
        );
        assert_flags(
            "authority-general-data",
            &person("100 ## $a_\n200 #1 $aHugo"),
            &["20261224afrey50ba0"],
            &["20261224afrey50######ba0"],
        );
        assert_fires("authority-source-missing", &person(coded));
        assert_passes(
            "authority-source-missing",
            &person("200 #1 $aHugo\n810 ## $aLes contemplations"),
        );
        assert_snapshot();
    }

    #[test]
    fn its_fields_agree() {
        assert_flags(
            "authority-dates-differ",
            &person("103 ## $a#18020226#\n200 #1 $aHugo$f_"),
            &["1820-1885"],
            &["1802-1885", "1802?-1885", "18..-1885"],
        );
        assert_fixes(
            "authority-variant-useless",
            &person("200 #1 $aHugo\n400 #1 $aHugo"),
            &person("200 #1 $aHugo"),
        );
        assert_passes(
            "authority-variant-useless",
            &person("200 #1 $aHugo\n400 #1 $aGugo"),
        );
        assert_snapshot();
    }
}
