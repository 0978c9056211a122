//! The access points for persons, bodies and families (7XX), against the statements of responsibility.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::fold;
use crate::i18n::msg;
use crate::rda::imprint::is_continuing;
use crate::record::{Field, Record, Tag};
use crate::rules::engine::Scope::{Description, Format, Sudoc};
use crate::rules::engine::Severity::{Error, Hint};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{edited, is_filled, quote, values_in};
use crate::rules::engine::{Context, Place, Report, Rule};
use crate::unimarc::{is_local, links};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("main-entry-conflict", "UNIMARC 700, 710, 720", Error, Format, main_entry_conflict)
        .on(UNIMARC, &["710", "720"]),
    Rule::new("access-point-missing", "UNIMARC 200 $f, 7XX", Hint, Description, access_point_missing)
        .on(UNIMARC, &["200"]),
    Rule::new("responsibility-missing", "RDA-FR 2.4.2", Hint, Description, responsibility_missing)
        .on(UNIMARC, &["700"]),
    Rule::new("role-missing", "UNIMARC 7XX $4", Hint, Description, role_missing)
        .on(UNIMARC, &["7XX"]),
    Rule::new("script-without-link", "UNIMARC $6, $7", Hint, Description, script_without_link)
        .on(UNIMARC, &[]),
    Rule::new("authority-number-missing", "Sudoc 7XX $3", Hint, Sudoc, authority_number_missing)
        .on(UNIMARC, &["7XX"]),
    Rule::new("translator-tag", "Sudoc 701", Hint, Sudoc, translator_tag)
        .on(UNIMARC, &["702", "712"]),
];

pub fn names(record: &Record) -> impl Iterator<Item = (usize, &Field)> {
    let is_a_name =
        |field: &Field| matches!(field.tag.number(), Some(700..=730)) && !is_local(field.tag);
    record
        .fields
        .iter()
        .enumerate()
        .filter(move |(_, field)| is_a_name(field))
}

pub fn name_of(field: &Field) -> String {
    quote(field.value('a').or(field.value('3')).unwrap_or_default())
}

/// The words of the heading's entry element that tell it from others, folded.
pub fn entry_words(heading: &Field) -> Vec<String> {
    let name = fold::words(heading.value('a').unwrap_or_default());
    let parts = name
        .split(' ')
        .filter(|part| part.len() > 2 || part.len() == name.len());
    parts.map(str::to_owned).collect()
}

/// Whether one of them is among `words`, which are folded.
pub fn is_named_in(heading: &Field, words: &str) -> bool {
    entry_words(heading)
        .iter()
        .any(|part| words.split(' ').any(|word| word == part))
}

fn main_entry_conflict(cx: &Context, report: &mut Report) {
    let mut entries =
        names(cx.record).filter(|(_, field)| matches!(field.tag.number(), Some(700 | 710 | 720)));
    let Some((_, first)) = entries.next() else {
        return;
    };
    if let Some((index, other)) = entries.find(|(_, other)| other.tag != first.tag) {
        let right = Tag::of(if other.tag == "700" {
            "701"
        } else if other.tag == "710" {
            "711"
        } else {
            "721"
        });
        let message = msg!(
            "main-entry-conflict",
            first = name_of(first),
            value = name_of(other),
            right = right
        );
        // With its twin in another script.
        let moved = cx
            .record
            .tagged(other.tag.as_str())
            .flat_map(|(at, field)| edited(at, field, |f| f.tag = right));
        report.add(Place::Field(index), message).unsafe_fix(moved);
    }
}

fn access_point_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    // The editor of a serial is named without an access point.
    if !is_continuing(record)
        && !record.has("7XX")
        && let Some(statement) =
            values_in(record, 200, "f").find(|value| !value.text.trim().is_empty())
    {
        let message = msg!("access-point-missing", value = statement.quoted());
        report.add(Place::MissingField(Tag::of("700"), Some('a')), message);
    }
}

fn responsibility_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let (Some((index, title)), Some(creator)) = (record.tagged("200").next(), record.field("700"))
    else {
        return;
    };
    if title.has('f') || title.has('g') || !creator.has('a') || is_continuing(record) {
        return;
    }
    let titles: Vec<_> = title
        .subfields
        .iter()
        .map(|subfield| subfield.value.as_str())
        .collect();
    if !is_named_in(creator, &fold::words(&titles.join(" "))) {
        report.add(
            Place::MissingSubfield(index, 'f'),
            msg!("responsibility-missing", value = name_of(creator)),
        );
    }
}

/// The names that lack subfield `code`, unless their twin in another script has it.
fn names_without(record: &Record, code: char) -> impl Iterator<Item = (usize, &Field)> {
    let in_twins: FxHashSet<_> = names(record)
        .filter(|(_, field)| field.has(code))
        .filter_map(|(_, field)| Some((field.tag, field.value('6')?)))
        .collect();
    names(record).filter(move |(_, field)| {
        let is_in_twin = |link| in_twins.contains(&(field.tag, link));
        let is_given = is_filled(field, code) || field.value('6').is_some_and(is_in_twin);
        !is_given && (is_filled(field, 'a') || field.has('3'))
    })
}

fn role_missing(cx: &Context, report: &mut Report) {
    // A trade mark (716) has no role.
    for (index, field) in names_without(cx.record, '4').filter(|(_, field)| field.tag != "716") {
        report.add(
            Place::MissingSubfield(index, '4'),
            msg!("role-missing", value = name_of(field)),
        );
    }
}

fn authority_number_missing(cx: &Context, report: &mut Report) {
    for (index, field) in names_without(cx.record, '3') {
        report.add(
            Place::MissingSubfield(index, '3'),
            msg!("authority-number-missing", value = name_of(field)),
        );
    }
}

fn script_without_link(cx: &Context, report: &mut Report) {
    let scripted = || {
        let fields = cx.record.fields.iter().enumerate();
        fields.filter_map(|(index, field)| Some((index, field, links::script(field)?)))
    };
    // A field given in one script only has nothing to be tied to.
    let mut first_scripts = FxHashMap::default();
    let mut in_several = FxHashSet::default();
    for (_, field, script) in scripted() {
        if *first_scripts.entry(field.tag).or_insert(script) != script {
            in_several.insert(field.tag);
        }
    }
    if first_scripts.is_empty() {
        return;
    }
    // A second title with no $7 can only be the twin of the first.
    if cx.record.tagged("200").any(|(_, title)| !title.has('7')) {
        in_several.insert(Tag::of("200"));
    }
    for (index, field, _) in scripted() {
        if !field.has('6') && !is_local(field.tag) && in_several.contains(&field.tag) {
            report.add(
                Place::MissingSubfield(index, '6'),
                msg!("script-without-link", tag = field.tag),
            );
        }
    }
}

fn translator_tag(cx: &Context, report: &mut Report) {
    // The practice came with 214.
    let translators =
        names(cx.record).filter(|(_, field)| field.values('4').any(|role| role == "730"));
    for (index, field) in
        translators.filter(|(_, field)| matches!(field.tag.number(), Some(702 | 712)))
    {
        if cx.survey.tags.has(214) {
            let right = Tag::of(if field.tag == "702" { "701" } else { "711" });
            let message = msg!("translator-tag", value = name_of(field), right = right);
            report
                .add(Place::Field(index), message)
                .unsafe_fix(edited(index, field, |field| field.tag = right));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    #[test]
    fn a_record_has_one_main_entry() {
        assert_fixes(
            "main-entry-conflict",
            "700 #1 $aHugo\n710 02 $aSénat",
            "700 #1 $aHugo\n711 02 $aSénat",
        );
        assert_passes(
            "main-entry-conflict",
            "710 02 $6a01$7ba$aDuma\n710 02 $6a01$7ca$aДума",
        );
        assert_snapshot();
    }

    #[test]
    fn a_statement_of_responsibility_and_an_access_point_go_together() {
        assert_fires("access-point-missing", "200 1# $aNana$fÉmile Zola");
        assert_passes(
            "access-point-missing",
            "LDR 00000nas0#2200000###450#\n200 1# $aRevue$fdir. A. Durand",
        );
        assert_fires(
            "responsibility-missing",
            "200 1# $aComme un roman\n700 #1 $aPennac$bDaniel",
        );
        assert_passes(
            "responsibility-missing",
            "200 1# $aŒuvres de J. Michelet\n700 #1 $aMichelet$bJules",
        );
        assert_passes("responsibility-missing", "200 1# $aLe roman de Renart");
        assert_snapshot();
    }

    #[test]
    fn a_name_has_a_role_and_in_the_sudoc_a_number() {
        assert_fires("role-missing", "700 #1 $aHugo");
        assert_passes(
            "role-missing",
            "700 #1 $6a01$7ba$aTolstoj$4070\n700 #1 $6a01$7ca$aТолстой",
        );
        assert_fires("authority-number-missing", "700 #1 $aHugo$4070");
        assert_fixes(
            "translator-tag",
            "214 #0 $aParis\n702 #1 $aA$4730",
            "214 #0 $aParis\n701 #1 $aA$4730",
        );
        assert_passes("translator-tag", "210 ## $aParis\n702 #1 $aA$4730");
        assert_snapshot();
    }

    #[test]
    fn fields_in_two_scripts_are_tied() {
        assert_fires("script-without-link", "200 1# $aVoïna\n200 1# $7ca$aВойна");
        assert_passes("script-without-link", "200 1# $7ca$aВойна");
        assert_snapshot();
    }

    #[test]
    fn a_linked_name_has_its_number() {
        assert_passes("authority-number-missing", "700 #1 $3026927608$aHugo$4070");
        assert_snapshot();
    }
}
