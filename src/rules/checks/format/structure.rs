//! Fields, indicators and subfields against the UNIMARC dictionary. Local fields are the library's business.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::decided;
use crate::i18n::msg;
use crate::record::{Edit, Field, Indicator, Subfield, Tag};
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::{UNIMARC, UNREAD};
use crate::rules::engine::tag_set::TagSet;
use crate::rules::engine::values::{
    Value, choose_among, edited, is_filled, is_latin, quote, values_of,
};
use crate::rules::engine::{Context, Fix, Place, Report, Rule};
use crate::unimarc::dictionary::{self, FieldDefinition};
use crate::unimarc::links;

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("field-missing", "UNIMARC", Error, Format, field_missing).on(UNIMARC, &[]),
    Rule::new("line-not-read", "ISO 2709", Error, Format, line_not_read)
        .on(UNREAD, &[]).supersedes(&["field-unknown"]),
    Rule::new("field-unknown", "UNIMARC", Warning, Format, field_unknown).on(UNIMARC, &[]),
    Rule::new("field-obsolete", "UNIMARC", Warning, Format, field_obsolete).on(UNIMARC, &[]),
    Rule::new("field-repeated", "UNIMARC", Error, Format, field_repeated).on(UNIMARC, &[]).mending(),
    Rule::new("field-in-two-scripts", "UNIMARC $6, $7", Warning, Format, field_in_two_scripts)
        .on(UNIMARC, &["200"]),
    Rule::new("field-empty", "UNIMARC", Warning, Format, field_empty)
        .on(UNIMARC, &[]).yields_to_missing().mending(),
    Rule::new("indicator-invalid", "UNIMARC", Warning, Format, indicator_invalid).on(UNIMARC, &[]).mending(),
    Rule::new("indicator-undefined", "UNIMARC", Warning, Format, indicator_undefined)
        .on(UNIMARC, &[]).mending(),
    Rule::new("subfield-missing", "UNIMARC", Error, Format, subfield_missing).on(UNIMARC, &[]),
    Rule::new("subfield-unknown", "UNIMARC", Warning, Format, subfield_unknown).on(UNIMARC, &[]),
    Rule::new("subfield-obsolete", "UNIMARC", Hint, Format, subfield_obsolete).on(UNIMARC, &[]),
    Rule::new("subfield-repeated", "UNIMARC", Error, Format, subfield_repeated).on(UNIMARC, &[]).mending(),
    Rule::new("note-text-repeated", "UNIMARC 3XX", Warning, Format, note_text_repeated)
        .on(UNIMARC, &["3XX"]),
    Rule::new("subfield-empty", "UNIMARC", Hint, Format, subfield_empty)
        .on(UNIMARC, &[]).yields_to_missing().mending(),
    Rule::new("embedded-tag", "UNIMARC 4XX $1", Error, Format, embedded_tag).on(UNIMARC, &["4XX"]),
];

/// In how many scripts a field is looked for, so that the cost stays in proportion to the record.
const MOST_SCRIPTS: usize = 8;

fn is_empty(field: &Field) -> bool {
    field.embedded.is_empty()
        && field
            .subfields
            .iter()
            .all(|subfield| subfield.value.is_empty())
}

fn field_missing(cx: &Context, report: &mut Report) {
    // 200 has a rule of its own.
    static WANTED: LazyLock<Vec<&FieldDefinition>> = LazyLock::new(|| {
        dictionary::fields()
            .iter()
            .filter(|field| field.mandatory && field.tag != "200")
            .collect()
    });
    for definition in WANTED.iter() {
        if !cx
            .record
            .fields
            .iter()
            .any(|field| field.tag == definition.tag)
        {
            let message = msg!(
                "field-missing",
                tag = definition.tag,
                name = &definition.name
            );
            report.add(Place::MissingField(definition.tag, None), message);
        }
    }
}

fn line_not_read(cx: &Context, report: &mut Report) {
    for (index, field) in cx.record.tagged(Tag::UNKNOWN.as_str()) {
        let text = field
            .subfields
            .first()
            .map(|subfield| quote(&subfield.value));
        report.add(
            Place::Field(index),
            msg!("line-not-read", value = text.unwrap_or_default()),
        );
    }
}

// A fault of the tag itself is told once, however often the field is repeated.
fn field_unknown(cx: &Context, report: &mut Report) {
    let mut told = FxHashSet::default();
    for &(index, field) in &cx.survey.undefined_fields {
        if told.insert(field.tag) {
            report.add(Place::Field(index), msg!("field-unknown", tag = field.tag));
        }
    }
}

fn field_obsolete(cx: &Context, report: &mut Report) {
    let mut told = FxHashSet::default();
    for (index, field, definition) in cx
        .survey
        .defined_fields
        .iter()
        .copied()
        .filter(|(_, _, definition)| definition.obsolete)
    {
        if told.insert(field.tag) {
            report.add(
                Place::Field(index),
                msg!("field-obsolete", tag = field.tag, name = &definition.name),
            );
        }
    }
}

fn have_one_script(one: &Field, other: &Field) -> bool {
    one.value('a').is_none_or(is_latin) == other.value('a').is_none_or(is_latin)
}

fn field_in_two_scripts(cx: &Context, report: &mut Report) {
    let mut untied = cx
        .record
        .tagged("200")
        .filter(|(_, field)| !field.has('6') && !field.has('7'));
    let Some((_, first)) = untied.next() else {
        return;
    };
    if let Some((index, field)) = untied.find(|(_, field)| !have_one_script(first, field)) {
        report.add(
            Place::MissingSubfield(index, '6'),
            msg!("field-in-two-scripts", tag = field.tag),
        );
    }
}

fn field_repeated(cx: &Context, report: &mut Report) {
    // The Sudoc and Koha use 002 to 009 as they please.
    let is_single = |definition: &FieldDefinition| {
        !definition.repeatable
            && (!definition.tag.is_control() || matches!(definition.tag.number(), Some(1 | 3 | 5)))
    };
    let singles = || {
        let fields = cx.survey.defined_fields.iter().copied();
        fields.filter(|(_, _, definition)| is_single(definition))
    };
    let tags: TagSet = singles()
        .filter_map(|(_, field, _)| field.tag.number())
        .collect();
    if tags.count() == singles().count() {
        return;
    }
    let mut earlier: FxHashMap<Tag, Vec<&Field>> = FxHashMap::default();
    for (index, field, definition) in singles() {
        let is_twin = |other: &Field| {
            links::script(field) != links::script(other)
                || (field.has('6') && other.has('6'))
                || (field.tag == "200" && !have_one_script(field, other))
        };
        let scripts = earlier.entry(field.tag).or_default();
        let Some(&first) = scripts.iter().find(|other| !is_twin(other)) else {
            if scripts.len() < MOST_SCRIPTS {
                scripts.push(field);
            }
            continue;
        };
        let tag = field.tag;
        let name = &definition.name;
        if first == field {
            report
                .add(Place::Field(index), msg!("field-copied", tag = tag))
                .safe_fix([Edit::RemoveField(index)]);
        } else if let Some(number @ (700 | 710 | 720)) = tag.number() {
            let next = Tag::of(&(number + 1).to_string());
            let message = msg!("main-entry-repeated", tag = tag, right = next);
            report
                .add(Place::Field(index), message)
                .unsafe_fix(edited(index, field, |field| field.tag = next));
        } else {
            report.add(
                Place::Field(index),
                msg!("field-repeated", tag = tag, name = name),
            );
        }
    }
}

fn field_empty(cx: &Context, report: &mut Report) {
    for (index, field, _) in cx
        .survey
        .defined_fields
        .iter()
        .copied()
        .filter(|(_, field, _)| is_empty(field) && field.tag != "200")
    {
        let finding = report.add(Place::Field(index), msg!("field-empty", tag = field.tag));
        if dictionary::field(field.tag).is_some_and(|definition| !definition.mandatory) {
            finding.safe_fix([Edit::RemoveField(index)]);
        }
    }
}

/// The ranks, from 0, of the indicators that say something. The fill character `|` is always right.
fn coded_ranks(field: &Field) -> impl Iterator<Item = usize> {
    (0..2).filter(|&rank| field.indicators[rank] != '|' && !field.tag.is_control())
}

// One finding for each field: both indicators are wrong when they were copied from another tag.
fn indicator_invalid(cx: &Context, report: &mut Report) {
    for &(index, field, definition) in &cx.survey.defined_fields {
        let refusal = |rank: usize| {
            let indicator = definition.indicator(rank)?;
            let found = field.indicators[rank].notation();
            let is_listed = indicator.codes.is_empty()
                || indicator
                    .codes
                    .iter()
                    .any(|(code, _)| code.starts_with(found));
            (!is_listed && !is_empty(field)).then_some((rank, indicator, found))
        };
        if let Some((rank, indicator, found)) = coded_ranks(field).find_map(refusal) {
            let advice = choose_among(&indicator.codes);
            let name = &indicator.name;
            let message = if found == '#' {
                msg!(
                    "indicator-blank",
                    rank = rank + 1,
                    tag = field.tag,
                    name = name,
                    advice = advice
                )
            } else {
                msg!(
                    "indicator-invalid",
                    rank = rank + 1,
                    tag = field.tag,
                    name = name,
                    value = found,
                    advice = advice
                )
            };
            let ranks: Vec<_> = coded_ranks(field)
                .filter(|&rank| refusal(rank).is_some())
                .collect();
            report
                .add(Place::Field(index), message)
                .at_position(rank)
                .fix = decided::indicator_fix(cx, index, &ranks);
        }
    }
}

fn indicator_undefined(cx: &Context, report: &mut Report) {
    for &(index, field, definition) in &cx.survey.defined_fields {
        let spare = || {
            coded_ranks(field).filter(|&rank| {
                !field.indicators[rank].is_blank() && definition.indicator(rank).is_none()
            })
        };
        if let Some(rank) = spare().next()
            && !is_empty(field)
        {
            let message = msg!(
                "indicator-undefined",
                rank = rank + 1,
                tag = field.tag,
                value = field.indicators[rank].0
            );
            let blanked = edited(index, field, |field| {
                spare().for_each(|rank| field.indicators[rank] = Indicator::BLANK);
            });
            let finding = report.add(Place::Field(index), message).at_position(rank);
            // Where the other indicator is blank and defined, the two may have changed places.
            let is_unset =
                |rank| definition.indicator(rank).is_some() && field.indicators[rank].is_blank();
            if (0..2).any(is_unset) && !field.tag.is("6XX") {
                finding.unsafe_fix(blanked);
            } else {
                finding.safe_fix(blanked);
            }
        }
    }
}

fn subfield_missing(cx: &Context, report: &mut Report) {
    for &(index, field, definition) in cx
        .survey
        .defined_fields
        .iter()
        .filter(|(_, field, _)| field.tag != "200")
    {
        // A heading may be given by its authority number alone.
        for wanted in definition
            .mandatory_subfields()
            .filter(|wanted| !is_filled(field, wanted.code) && !field.has('3') && !is_empty(field))
        {
            let message = msg!(
                "subfield-missing",
                tag = field.tag,
                code = wanted.code,
                name = &wanted.name
            );
            report.add(Place::MissingSubfield(index, wanted.code), message);
        }
    }
}

/// Some systems copy an authority's heading whole, with the languages of its $8.
fn is_left_by_an_authority(value: Value) -> bool {
    value.code == '8'
        && matches!(value.field.tag.number(), Some(500..=799))
        && value.text.len() <= 6
        && value
            .text
            .bytes()
            .all(|byte| byte.is_ascii_lowercase() || matches!(byte, b' ' | b'|'))
}

fn subfield_unknown(cx: &Context, report: &mut Report) {
    for &value in &cx.survey.undefined_values {
        if matches!(value.code, '6' | '7' | '9')
            || value.field.tag.is_control()
            || is_left_by_an_authority(value)
        {
            continue;
        }
        let message = msg!(
            "subfield-unknown",
            tag = value.field.tag,
            code = value.code,
            value = value.quoted()
        );
        report.add(value.path, message);
    }
}

fn subfield_obsolete(cx: &Context, report: &mut Report) {
    for value in &cx.survey.obsolete_values {
        let message = msg!(
            "subfield-obsolete",
            tag = value.field.tag,
            code = value.code,
            value = value.quoted()
        );
        report.add(value.path, message);
    }
}

/// A repeatable note that is nothing but texts: they are several notes run together.
fn is_a_run_of_notes(field: &Field) -> bool {
    field.tag.is("3XX")
        && dictionary::field(field.tag).is_some_and(|note| note.repeatable)
        && field.subfields.iter().all(|subfield| subfield.code == 'a')
}

fn note_text_repeated(cx: &Context, report: &mut Report) {
    for (value, _) in cx
        .survey
        .repetitions
        .iter()
        .copied()
        .filter(|(value, _)| is_a_run_of_notes(value.field))
    {
        let note = |subfield: &Subfield| Field {
            subfields: vec![subfield.clone()],
            ..value.field.clone()
        };
        let later = value.field.subfields[1..]
            .iter()
            .map(note)
            .map(Edit::InsertField);
        let first = edited(value.path.field, value.field, |field| {
            field.subfields.truncate(1);
        });
        let message = msg!(
            "note-text-repeated",
            tag = value.field.tag,
            value = value.quoted()
        );
        report
            .add(value.path, message)
            .unsafe_fix(first.into_iter().chain(later));
    }
}

fn subfield_repeated(cx: &Context, report: &mut Report) {
    for (value, definition) in cx
        .survey
        .repetitions
        .iter()
        .copied()
        .filter(|(value, _)| !is_a_run_of_notes(value.field))
    {
        let tag = value.field.tag;
        let code = value.code;
        let name = &definition.name;
        let finding = report.add(
            value.path,
            msg!(
                "subfield-repeated",
                tag = tag,
                code = code,
                name = name,
                value = value.quoted()
            ),
        );
        if value.field.values(code).all(|other| other == value.text) {
            let copies =
                std::iter::once(value).chain(value.later().filter(|later| later.code == code));
            let mut fix = Fix::offered(copies.map(|copy| Edit::RemoveSubfield(copy.path)));
            // Koha brings a $2 with each authority of a subject.
            fix.safe = code == '2';
            finding.fix = Some(fix);
        }
    }
}

fn subfield_empty(cx: &Context, report: &mut Report) {
    for &(index, field, definition) in &cx.survey.defined_fields {
        // An empty subfield that is mandatory is told as missing.
        let is_spare = |value: &Value| {
            value.text.is_empty()
                && (definition
                    .subfield(value.code)
                    .is_none_or(|found| !found.mandatory)
                    || is_filled(field, value.code))
        };
        if let Some(first) = values_of(index, field).find(is_spare)
            && !is_empty(field)
        {
            let spare = values_of(index, field)
                .filter(is_spare)
                .map(|value| Edit::RemoveSubfield(value.path));
            report
                .add(
                    first.path,
                    msg!("subfield-empty", tag = field.tag, code = first.code),
                )
                .safe_fix(spare);
        }
    }
}

fn embedded_tag(cx: &Context, report: &mut Report) {
    for (index, field, _) in cx
        .survey
        .defined_fields
        .iter()
        .copied()
        .filter(|(_, field, _)| field.tag.is("4XX"))
    {
        for value in
            values_of(index, field).filter(|value| value.code == '1' && !value.text.is_empty())
        {
            if links::embedded_tag(value.text)
                .and_then(Tag::number)
                .is_none()
            {
                report.add(value.path, msg!("embedded-tag", value = value.quoted()));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};
    use crate::testing::BOOK;

    #[test]
    fn mandatory_fields_and_subfields_are_wanted() {
        assert!(
            assert_fires("field-missing", &BOOK.replace("001 pave-1\n", ""))
                .place
                .is_missing()
        );
        assert_passes("field-missing", BOOK);
        assert!(
            assert_fires("subfield-missing", "700 #1 $bVictor")
                .place
                .is_missing()
        );
        assert_passes(
            "subfield-missing",
            "700 #1 $3026927608$4070\n200 1# $eroman",
        );
        assert_snapshot();
    }

    #[test]
    fn what_the_format_does_not_define_is_told_unless_it_is_local() {
        assert_fires("field-unknown", "245 10 $aNana");
        assert_passes(
            "field-unknown",
            "930 ## $aA\n099 ## $aA\n249 ## $aA\n690 ## $aA",
        );
        assert_fires("subfield-unknown", "205 ## $a2e édition$xA$xB");
        assert_passes(
            "subfield-unknown",
            "205 ## $6a01$7ba$aA$9B\n410 #0 $12001#$aA$kB\n995 ## $WA",
        );
        assert_fires("field-obsolete", "204 ## $aTexte imprimé");
        assert_fires("subfield-obsolete", "016 ## $aFR-Z03-91-01231$d12 EUR");
        assert_fires("embedded-tag", "410 #0 $1Folio");
        assert_passes("embedded-tag", "410 #0 $1001123$12001#$aFolio");
        assert_snapshot();
    }

    #[test]
    fn a_single_field_is_repeated_only_in_another_script() {
        assert_fires("field-repeated", "200 1# $aA\n200 1# $aB");
        assert_passes(
            "field-repeated",
            "200 1# $6a01$7ba$aVoïna\n200 1# $6a01$7ca$aВойна\n701 #1 $aA\n701 #1 $aB",
        );
        assert_passes("field-repeated", "200 1# $aVoïna\n200 1# $aВойна");
        assert_fires("field-in-two-scripts", "200 1# $aVoïna\n200 1# $aВойна");
        assert_passes(
            "field-in-two-scripts",
            "200 1# $6a01$7ba$aVoïna\n200 1# $6a01$7ca$aВойна",
        );
        assert_fixes("field-repeated", "102 ## $aFR\n102 ## $aFR", "102 ## $aFR");
        assert_fixes(
            "field-repeated",
            "700 #1 $aA\n700 #1 $aB",
            "700 #1 $aA\n701 #1 $aB",
        );
        assert_snapshot();
    }

    #[test]
    fn a_single_subfield_is_told_once_however_often_it_is_repeated() {
        assert_fires("subfield-repeated", "205 ## $aA$aB$aC");
        assert_passes("subfield-repeated", "302 ## $aArabe$aLatin");
        assert_fixes(
            "note-text-repeated",
            "302 ## $aArabe$aLatin",
            "302 ## $aArabe\n302 ## $aLatin",
        );
        assert_fixes("subfield-repeated", "205 ## $aA$aA$aA", "205 ## $aA");
        assert_passes(
            "subfield-repeated",
            "200 1# $aA$aB\n423 #0 $12001#$aA$1700#1$aB",
        );
        assert_snapshot();
    }

    #[test]
    fn indicators_take_their_listed_values_or_the_fill_character() {
        assert_fires("indicator-invalid", "200 3# $aA");
        assert_fires("indicator-invalid", "200 ## $aA");
        assert_passes("indicator-invalid", "200 |# $aA\n700 #| $aB\n857 95 $uC");
        assert_fixes("indicator-undefined", "200 14 $aA", "200 1# $aA");
        assert_fixes("indicator-undefined", "720 02 $aA", "720 ## $aA");
        assert_fires("indicator-invalid", "017 ## $aA");
        assert_passes("indicator-undefined", "200 1| $aA");
        assert_snapshot();
    }

    #[test]
    fn what_is_empty_is_removed() {
        assert_fixes("field-empty", "200 1# $aA\n300 ## $a", "200 1# $aA");
        assert_fixes("subfield-empty", "200 1# $aA$e$fB$g", "200 1# $aA$fB");
        assert_passes("subfield-empty", "200 1# $a$fB\n300 ## $a\n930 ## $a$bB");
        assert_snapshot();
    }

    #[test]
    fn text_with_no_tag_is_an_error_in_every_dialect() {
        assert_fires(
            "line-not-read",
            "200 1# $aA
ZZZ ## $a21 0 Paris",
        );
        assert_passes(
            "line-not-read",
            "200 1# $aA
214 #0 $aParis",
        );
        assert_snapshot();
        let profile = crate::rules::Profile::named("unimarc").unwrap();
        for lines in [
            crate::testing::BOOK,
            "LDR 00000nam##2200000#a#4500
245 10 $aPoems
",
        ] {
            let record = crate::testing::record(&format!("{lines}ZZZ ## $aParis"));
            let found = crate::rules::check(&record, &profile);
            assert_eq!(
                found.iter().map(|found| &*found.rule).collect::<Vec<_>>(),
                ["line-not-read"]
            );
        }
    }

    #[test]
    fn what_an_authority_leaves_in_a_heading_is_no_fault() {
        assert_passes(
            "subfield-unknown",
            "606 ## $7ba0yba0y$8fre   $aPonts$2rameau",
        );
        assert_fires("subfield-unknown", "606 ## $8Ponts et chaussées$aPonts");
        assert_fires(
            "field-repeated",
            "700 #1 $7ba0yba0y$aRoy
700 #1 $aBlanc",
        );
        assert_snapshot();
    }

    #[test]
    fn current_fields_and_subfields_pass() {
        assert_passes("field-obsolete", "200 1# $aTitre$bTexte imprimé");
        assert_passes("subfield-obsolete", "016 ## $aFR-Z03-91-01231");
        assert_snapshot();
    }
}
