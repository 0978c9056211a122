//! The languages (101) against the rest of the record.

use crate::i18n::msg;
use crate::rda::{language, translation};
use crate::record::{Field, Indicator, Record, Tag};
use crate::rules::checks::agreement::languages::as_translation;
use crate::rules::engine::Scope::{Description, Format};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{edited, is_filled, quote, values};
use crate::rules::engine::{Context, Place, Report, Rule};

const TRANSLATOR: &str = "730";

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("language-missing", "UNIMARC 101", Warning, Format, language_missing)
        .on(UNIMARC, &[]),
    Rule::new("translation-indicator", "UNIMARC 101", Warning, Format, translation_indicator)
        .on(UNIMARC, &["101"]),
    Rule::new("translator-of-original", "UNIMARC 101, 7XX $4", Hint, Description, translator_of_original)
        .on(UNIMARC, &["7XX"]),
    Rule::new("original-language-missing", "UNIMARC 101 $c", Hint, Description, original_missing)
        .on(UNIMARC, &["101"]),
    Rule::new("original-title-wording", "UNIMARC 453, 454, 541", Warning, Description, original_title)
        .on(UNIMARC, &["453", "454", "541"]),
];

/// The language of the title proper.
pub fn title_language(record: &Record) -> Option<&str> {
    let field = record.field("101")?;
    match field.value('g') {
        None if field.values('a').count() == 1 => field.value('a'),
        stated => stated,
    }
}

fn language_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let has_words = matches!(record.leader.get(6), 'a' | 'b')
        || record.values("181", 'c').any(|code| code == "txt");
    let place = match record.tagged("101").next() {
        None => Place::MissingField(Tag::of("101"), Some('a')),
        Some((index, _)) => Place::MissingSubfield(index, 'a'),
    };
    if has_words && !record.tagged("101").any(|(_, field)| is_filled(field, 'a')) {
        report.add(place, msg!("language-missing"));
    }
}

fn said_original(record: &Record) -> impl Iterator<Item = (usize, &Field)> {
    record
        .tagged("101")
        .filter(|(_, field)| field.indicators[0] == '0' && field.has('a'))
}

/// An original language that is not one of the text's.
fn other_original(field: &Field) -> Option<&str> {
    field.values('c').find(|original| {
        !original.is_empty()
            && field
                .values('a')
                .all(|own| own != *original && own != "mul")
    })
}

fn translation_indicator(cx: &Context, report: &mut Report) {
    for (index, field) in said_original(cx.record) {
        if let Some(original) = other_original(field) {
            let translated = edited(index, field, |field| field.indicators[0] = Indicator('1'));
            report
                .add(
                    Place::Field(index),
                    msg!(
                        "translation-indicator",
                        value = &language::name(&quote(original))
                    ),
                )
                .unsafe_fix(translated);
        }
    }
}

fn translator_of_original(cx: &Context, report: &mut Report) {
    let Some((index, _)) =
        said_original(cx.record).find(|(_, field)| other_original(field).is_none())
    else {
        return;
    };
    if let Some((_, name)) = cx
        .record
        .tagged("7XX")
        .find(|(_, field)| field.values('4').any(|role| role == TRANSLATOR))
    {
        let name = quote(name.value('a').or(name.value('3')).unwrap_or_default());
        report.add(
            Place::Field(index),
            msg!("translator-of-original", value = name),
        );
    }
}

fn original_missing(cx: &Context, report: &mut Report) {
    let translation = cx
        .record
        .tagged("101")
        .find(|(_, field)| field.indicators[0] == '1');
    if let Some((index, field)) = translation
        && cx.record.value("101", 'c').is_none()
    {
        let finding = report.add(
            Place::MissingSubfield(index, 'c'),
            msg!("original-language-missing"),
        );
        if let Some(original) = translation::original_language_of(cx.record)
            && !field.has('b')
            && field.value('a') != Some(original)
        {
            finding.unsafe_fix(as_translation(index, field, Some(original)));
        }
    }
}

fn original_title(cx: &Context, report: &mut Report) {
    for value in values(cx.record, |tag| match tag {
        453 | 454 => "t",
        541 => "a",
        _ => "",
    }) {
        let labels = [
            "Traduit de",
            "Trad. de",
            "Traduction de",
            "Titre original",
            "Traduit sous le titre",
            "Titre traduit",
        ];
        let Some((label, rest)) = labels
            .iter()
            .find_map(|label| Some((label, value.text.strip_prefix(label)?)))
        else {
            continue;
        };
        let right = rest.trim_start_matches([' ', '\u{a0}', ':']);
        // "Traduction de l'Iliade" may be a title.
        let is_a_label =
            rest.trim_start().starts_with(':') || (label.len() < 11 && right.len() < rest.len());
        if is_a_label && !right.is_empty() {
            let message = msg!(
                "original-title-wording",
                label = *label,
                right = quote(right)
            );
            report
                .add(value.path, message)
                .unsafe_fix(value.replaced(right));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    #[test]
    fn a_text_has_a_language() {
        assert!(
            assert_fires("language-missing", "200 1# $aNana")
                .place
                .is_missing()
        );
        assert_passes(
            "language-missing",
            "LDR 00000nkm0#2200000###450#\n200 1# $a[Paysage]",
        );
        assert_snapshot();
    }

    #[test]
    fn a_translation_is_coded_as_one() {
        assert_fixes(
            "translation-indicator",
            "101 0# $afre$ceng",
            "101 1# $afre$ceng",
        );
        assert_passes(
            "translation-indicator",
            "101 0# $afre$cfre\n101 0# $amul$cfre\n101 2# $afre$ceng",
        );
        assert_fires(
            "translator-of-original",
            "101 0# $afre\n702 #1 $aBaudelaire$4730",
        );
        assert_passes(
            "translator-of-original",
            "101 0# $afre$ceng\n702 #1 $aBaudelaire$4730",
        );
        assert_fires("original-language-missing", "101 1# $afre");
        assert_passes("original-language-missing", "101 1# $afre$cund");
        assert_snapshot();
    }

    #[test]
    fn the_link_to_the_original_holds_its_title_alone() {
        assert_fixes(
            "original-title-wording",
            "454 #1 $tTraduit de : Moby Dick",
            "454 #1 $tMoby Dick",
        );
        assert_passes(
            "original-title-wording",
            "454 #1 $tTraduction de l'Iliade\n454 #1 $tTraduit des ombres",
        );
        assert_snapshot();
    }
}
