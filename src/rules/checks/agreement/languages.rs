//! The languages (101) against the title, the statements of responsibility and the link to the original.

use crate::i18n::msg;
use crate::rda::{language, places, title_language, translation};
use crate::record::{Edit, Field, Indicator, Subfield};
use crate::rules::engine::Scope::Description;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{Value, edited, quote, values_of};
use crate::rules::engine::{Context, Fix, Place, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("translation-not-coded", "UNIMARC 101, 200, 454", Warning, Description, not_coded)
        .on(UNIMARC, &["101"]).supersedes_in_field(&["translator-of-original", "language-indicator-missing"]),
    Rule::new("original-language-differs", "UNIMARC 101 $c, 200", Warning, Description, original_differs)
        .on(UNIMARC, &["101"]).supersedes(&["original-language-same"]),
    Rule::new("original-language-same", "UNIMARC 101 $c", Warning, Description, original_same)
        .on(UNIMARC, &["101"]),
    Rule::new("language-indicator-missing", "UNIMARC 101", Hint, Description, indicator_missing)
        .on(UNIMARC, &["101"]),
    Rule::new("language-against-title", "UNIMARC 101, 200", Warning, Description, against_title)
        .on(UNIMARC, &["101"]),
];

/// The record's 101, if it has only one: several describe several parts.
fn languages<'a>(cx: &Context<'a>) -> Option<(usize, &'a Field)> {
    let mut fields = cx.record.tagged("101");
    match (fields.next(), fields.next()) {
        (Some((index, field)), None) if field.has('a') => Some((index, field)),
        _ => None,
    }
}

fn statements<'a>(cx: &Context<'a>) -> impl Iterator<Item = Value<'a>> {
    cx.survey
        .transcribed_values(|tag| if tag == 200 { "efg" } else { "" })
}

/// The edit that makes 101 that of a translation from `original`.
pub fn as_translation(index: usize, field: &Field, original: Option<&str>) -> [Edit; 1] {
    edited(index, field, |field| {
        field.indicators[0] = Indicator('1');
        if let Some(original) = original
            && !field.has('c')
        {
            let after = field
                .subfields
                .iter()
                .rposition(|subfield| matches!(subfield.code, 'a' | 'b'));
            field
                .subfields
                .insert(after.map_or(0, |at| at + 1), Subfield::new('c', original));
        }
    })
}

fn not_coded(cx: &Context, report: &mut Report) {
    let Some((index, field)) = languages(cx) else {
        return;
    };
    // With $c, `translation-indicator` speaks.
    let has_other_original = field.values('c').any(|code| Some(code) != field.value('a'));
    if !matches!(field.indicators[0].notation(), '0' | '#') || has_other_original {
        return;
    }
    let statement =
        statements(cx).find(|value| value.code != 'e' && translation::says_translated(value.text));
    let original = statement.and_then(|statement| translation::original_language(statement.text));
    let message = match (statement, cx.record.field("454")) {
        (Some(statement), _) => msg!("translation-not-coded", value = statement.quoted()),
        (None, Some(link)) => msg!(
            "translation-linked",
            value = quote(link.value('t').unwrap_or("454"))
        ),
        (None, None) => return,
    };
    let finding = report.add(Place::Field(index), message);
    // A text in several languages may hold its original, and a record may be of the original itself.
    if field.values('a').count() > 1 {
        finding.severity = Hint;
    } else if original != field.value('a') {
        finding.fix = Some(Fix::offered(as_translation(index, field, original)));
    }
}

fn original_differs(cx: &Context, report: &mut Report) {
    if let Some((index, field)) = languages(cx)
        && let Some(coded) = values_of(index, field).find(|value| value.code == 'c')
        && let Some(named) =
            statements(cx).find_map(|value| translation::original_language(value.text))
        && !field
            .values('b')
            .chain(field.values('c'))
            .any(|code| language::are_kin(code, named))
    {
        let message = msg!(
            "original-language-differs",
            value = &language::name(coded.text),
            right = &language::name(named)
        );
        report
            .add(coded.path, message)
            .unsafe_fix(coded.replaced(named));
    }
}

fn original_same(cx: &Context, report: &mut Report) {
    let Some((index, field)) = languages(cx) else {
        return;
    };
    let Some(original) = values_of(index, field).find(|value| value.code == 'c') else {
        return;
    };
    let is_its_own = |code| field.values(code).all(|other| other == original.text);
    if !is_its_own('a')
        || !is_its_own('c')
        || field.has('b')
        || field.has('j')
        || matches!(original.text, "mul" | "und")
    {
        return;
    }
    let name = language::name(original.text);
    match field.indicators[0].0 {
        '0' => {
            let finding = report.add(
                original.path,
                msg!("original-language-needless", value = &name),
            );
            finding.unsafe_fix([Edit::RemoveSubfield(original.path)]);
            // Some agencies give every film its original language.
            if !matches!(cx.record.leader.get(6), 'a' | 'b') {
                finding.severity = Hint;
            }
        }
        '1' => {
            report.add(original.path, msg!("original-language-same", value = &name));
        }
        _ => {}
    }
}

fn indicator_missing(cx: &Context, report: &mut Report) {
    if let Some((index, field)) = languages(cx)
        && field.indicators[0].is_blank()
    {
        let is_translated = field.values('c').any(|code| Some(code) != field.value('a'));
        let likely = Indicator(if is_translated { '1' } else { '0' });
        report
            .add(Place::Field(index), msg!("language-indicator-missing"))
            .unsafe_fix(edited(index, field, |field| field.indicators[0] = likely));
    }
}

fn against_title(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let Some((index, field)) = languages(cx) else {
        return;
    };
    let mut texts = values_of(index, field).filter(|value| value.code == 'a');
    let (Some(coded), None) = (texts.next(), texts.next()) else {
        return;
    };
    if field.has('g') || record.leader.get(6) != 'a' {
        return;
    }
    let words = cx
        .survey
        .transcribed_values(|tag| if tag == 200 { "aefg" } else { "" });
    let Some(guess) = title_language::other_than(coded.text, words.map(|value| value.text)) else {
        return;
    };
    // A French book may well have an English title.
    let is_published_there =
        places::country_of_publication(record).is_some_and(|country| guess.is_spoken_in(country));
    if is_published_there || guess.words >= 3 {
        let message = msg!(
            "language-against-title",
            value = &language::name(coded.text),
            right = &language::name(guess.code)
        );
        let finding = report.add(coded.path, message);
        finding.unsafe_fix(coded.replaced(guess.code));
        if !is_published_there {
            finding.severity = Hint;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_fixes, assert_flags, assert_passes, assert_rewords, assert_snapshot,
    };

    const TRANSLATED: &str =
        "101 _\n200 1# $aTitre$fPaul Roy$gtraduit de l'espagnol par Anne Morel";

    #[test]
    fn a_translation_is_coded_as_its_statement_says() {
        assert_rewords(
            "translation-not-coded",
            TRANSLATED,
            &[("0# $afre", "1# $afre$cspa")],
            &["2# $afre"],
        );
        assert_fixes(
            "translation-not-coded",
            "101 0# $afre\n454 #1 $tThe stranger",
            "101 1# $afre\n454 #1 $tThe stranger",
        );
        assert_rewords(
            "original-language-differs",
            TRANSLATED,
            &[("1# $afre$ceng", "1# $afre$cspa")],
            &["1# $afre$bspa$cque"],
        );
        assert_snapshot();
    }

    #[test]
    fn the_field_agrees_with_itself() {
        assert_fixes(
            "original-language-same",
            "101 0# $afre$cfre",
            "101 0# $afre",
        );
        assert_flags(
            "original-language-same",
            "101 1# $afre$c_",
            &["fre"],
            &["eng"],
        );
        assert_fixes(
            "language-indicator-missing",
            "101 ## $afre$ceng",
            "101 1# $afre$ceng",
        );
        assert_snapshot();
    }

    #[test]
    fn the_language_is_that_of_the_title_and_the_place() {
        let book = "101 0# $a_\n200 1# $aThe making of a city\n214 #0 $aLondon$cVerso";
        assert_rewords(
            "language-against-title",
            book,
            &[("fre", "eng")],
            &["eng$afre"],
        );
        assert_passes(
            "language-against-title",
            "101 0# $afre\n200 1# $aThe walking dead\n214 #0 $aParis",
        );
        assert_fires(
            "language-against-title",
            "101 0# $aeng\n200 1# $aHistoire du pont\n214 #0 $aParis",
        );
        assert_snapshot();
    }
}
