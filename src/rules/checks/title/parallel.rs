//! Parallel titles and their languages, in 200 and 225.

use crate::i18n::msg;
use crate::record::{Edit, Field, Record, Tag};
use crate::rules::checks::access::languages::title_language;
use crate::rules::engine::Scope::{Description, Format};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{
    Value, edited, is_latin, quote, values_in, values_of, without_parallel_sign,
};
use crate::rules::engine::{Context, Place, Report, Rule};

const BOTH: &[&str] = &["200", "225"];
const LANGUAGES: &str = "UNIMARC 200 $z, 225 $z";

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("parallel-language-missing", LANGUAGES, Hint, Format, language_missing)
        .on(UNIMARC, BOTH),
    Rule::new("parallel-language-count", LANGUAGES, Warning, Format, language_count)
        .on(UNIMARC, BOTH).supersedes(&["parallel-language-not-last"]),
    Rule::new("parallel-language-not-last", LANGUAGES, Warning, Format, language_not_last)
        .on(UNIMARC, BOTH).mending(),
    Rule::new("parallel-title-sign", "UNIMARC 200 $d, 225 $d", Hint, Format, title_sign)
        .on(UNIMARC, BOTH).mending(),
    Rule::new("parallel-sign-space", "UNIMARC 200, 225", Warning, Format, sign_space)
        .on(UNIMARC, BOTH).mending(),
    Rule::new("parallel-without-first", "RDA-FR 2.3.4.5, 2.4.2.5", Warning, Description, without_first)
        .on(UNIMARC, BOTH),
    Rule::new("parallel-same-language", "RDA-FR 2.3.3.1", Hint, Description, same_language)
        .on(UNIMARC, &["200"]),
    Rule::new("parallel-title-access", "UNIMARC 200, 510", Hint, Description, title_access)
        .on(UNIMARC, &["200"]),
];

fn areas(record: &Record) -> impl Iterator<Item = (usize, &Field)> {
    record
        .fields
        .iter()
        .enumerate()
        .filter(|(_, field)| field.tag == "200" || field.tag == "225")
}

fn filled(index: usize, field: &Field, code: char) -> impl Iterator<Item = Value<'_>> {
    values_of(index, field).filter(move |value| value.code == code && !value.text.trim().is_empty())
}

fn language_missing(cx: &Context, report: &mut Report) {
    for (index, field) in
        areas(cx.record).filter(|(index, field)| filled(*index, field, 'z').next().is_none())
    {
        if let Some(title) = filled(index, field, 'd').next() {
            report.add(
                Place::MissingSubfield(index, 'z'),
                msg!("parallel-language-missing", value = title.quoted()),
            );
        }
    }
}

fn language_count(cx: &Context, report: &mut Report) {
    for (index, field) in areas(cx.record).filter(|(_, field)| field.has('z')) {
        let titles = filled(index, field, 'd').count();
        let languages = filled(index, field, 'z').count();
        if languages > 0
            && let Some(title) = filled(index, field, 'd').nth(languages)
        {
            report.add(
                Place::MissingSubfield(index, 'z'),
                msg!("parallel-language-lacking", value = title.quoted()),
            );
        } else if let Some(language) = filled(index, field, 'z').nth(titles) {
            let spare = filled(index, field, 'z')
                .skip(titles)
                .map(|value| Edit::RemoveSubfield(value.path));
            report
                .add(
                    language.path,
                    msg!("parallel-language-spare", value = language.quoted()),
                )
                .unsafe_fix(spare);
        }
    }
}

fn language_not_last(cx: &Context, report: &mut Report) {
    for (index, field) in areas(cx.record) {
        let is_text = |value: Value| value.code.is_ascii_lowercase() && value.code != 'z';
        if let Some(language) = filled(index, field, 'z')
            .next()
            .filter(|language| language.later().any(is_text))
        {
            // $2 names the source of the language codes, and follows them.
            let sorted = edited(index, field, |field| {
                field
                    .subfields
                    .sort_by_key(|subfield| (subfield.code == '2', subfield.code == 'z'));
            });
            report
                .add(
                    language.path,
                    msg!("parallel-language-not-last", value = language.quoted()),
                )
                .safe_fix(sorted);
        }
    }
}

fn title_sign(cx: &Context, report: &mut Report) {
    for value in cx
        .survey
        .transcribed_values(|tag| if matches!(tag, 200 | 225) { "d" } else { "" })
    {
        let right = value.text.trim_start_matches(['=', ' ', '\u{a0}']);
        if value.text.starts_with('=') && !right.is_empty() {
            report
                .add(
                    value.path,
                    msg!("parallel-title-sign", value = value.quoted()),
                )
                .safe_fix(value.replaced(right));
        }
    }
}

fn sign_space(cx: &Context, report: &mut Report) {
    for value in cx.survey.transcribed_values(|tag| {
        if matches!(tag, 200 | 225) {
            "efghiv"
        } else {
            ""
        }
    }) {
        if let Some(rest) = value
            .text
            .strip_prefix('=')
            .filter(|rest| rest.starts_with(char::is_alphanumeric))
        {
            let message = msg!("parallel-sign-space", value = value.quoted());
            report
                .add(value.path, message)
                .safe_fix(value.replaced(format!("= {rest}")));
        }
    }
}

fn without_first(cx: &Context, report: &mut Report) {
    for value in cx
        .survey
        .transcribed_values(|tag| if matches!(tag, 200 | 225) { "ef" } else { "" })
    {
        let right = without_parallel_sign(value.text);
        // Other title information may be parallel to the title proper, once there is a parallel title.
        let is_first =
            |earlier: Value| earlier.code == value.code || (earlier.code, value.code) == ('d', 'e');
        if right.len() < value.text.len() && !right.is_empty() && !value.earlier().any(is_first) {
            let message = msg!("parallel-without-first", value = quote(right));
            report
                .add(value.path, message)
                .unsafe_fix(value.replaced(right));
        }
    }
}

fn same_language(cx: &Context, report: &mut Report) {
    for (index, field) in cx.record.tagged("200").filter(|(_, field)| field.has('z')) {
        for (title, language) in filled(index, field, 'd').zip(field.values('z')) {
            let is_same_script = field
                .value('a')
                .is_some_and(|first| is_latin(first) && is_latin(title.text));
            if title_language(cx.record) == Some(language) && is_same_script {
                report.add(
                    title.path,
                    msg!(
                        "parallel-same-language",
                        value = title.quoted(),
                        language = &crate::rda::language::name(language)
                    ),
                );
            }
        }
    }
}

fn title_access(cx: &Context, report: &mut Report) {
    let Some(title) =
        values_in(cx.record, 200, "d").find(|title| title.text.contains(char::is_alphanumeric))
    else {
        return;
    };
    // The parallel titles of further works are reached through the links to those works.
    if !cx.record.has("510")
        && title
            .earlier()
            .filter(|earlier| matches!(earlier.code, 'a' | 'c'))
            .count()
            < 2
    {
        let mut languages = title.field.values('z');
        let access_points = filled(title.path.field, title.field, 'd').map(|title| {
            let language = languages.next().map(|language| ('z', language));
            let subfields =
                std::iter::once(('a', without_parallel_sign(title.text))).chain(language);
            Edit::InsertField(Field::of("510", "1#", subfields))
        });
        let message = msg!("parallel-title-access", value = title.quoted());
        report
            .add(Place::MissingField(Tag::of("510"), Some('a')), message)
            .unsafe_fix(access_points);
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    #[test]
    fn each_parallel_title_has_its_language() {
        assert_fires(
            "parallel-language-missing",
            "200 1# $aCoriolan$dThe tragedy of Coriolan",
        );
        assert_passes("parallel-language-missing", "200 1# $aA$dB$dC$zeng");
        assert_fires("parallel-language-count", "225 2# $aA$dB$dC$zeng");
        assert_fixes(
            "parallel-language-count",
            "200 1# $aA$dB$zeng$zger$zita",
            "200 1# $aA$dB$zeng",
        );
        assert_passes("parallel-language-count", "200 1# $aA$dB");
        assert_snapshot();
    }

    #[test]
    fn the_languages_come_last_in_their_order() {
        assert_fixes(
            "parallel-language-not-last",
            "200 1# $aA$dB$zeng$dC$zger$fD",
            "200 1# $aA$dB$dC$fD$zeng$zger",
        );
        assert_passes("parallel-language-not-last", "200 1# $aA$dB$zeng$2iso639-3");
        assert_snapshot();
    }

    #[test]
    fn the_equals_sign_is_typed_everywhere_but_in_a_parallel_title() {
        assert_fixes(
            "parallel-title-sign",
            "200 1# $aA$d= B$f= C",
            "200 1# $aA$dB$f= C",
        );
        assert_fixes(
            "parallel-sign-space",
            "225 0# $aWorld$iToday$i=La France",
            "225 0# $aWorld$iToday$i= La France",
        );
        assert_snapshot();
    }

    #[test]
    fn parallel_data_follows_a_first_form_in_another_language() {
        assert_fixes(
            "parallel-without-first",
            "200 1# $aA$f= Council",
            "200 1# $aA$fCouncil",
        );
        assert_fixes(
            "parallel-without-first",
            "200 1# $aA$e= poems",
            "200 1# $aA$epoems",
        );
        assert_passes(
            "parallel-without-first",
            "200 1# $aA$epoèmes$e= poems$fConseil$f= Council",
        );
        assert_fires(
            "parallel-same-language",
            "101 0# $afre\n200 1# $aDix petits$dIls étaient dix$zfre",
        );
        assert_passes(
            "parallel-same-language",
            "101 0# $asrp\n200 1# $aRat$dРат$zsrp",
        );
        assert_passes(
            "parallel-same-language",
            "101 0# $afre$geng\n200 1# $aTen$dDix$zfre",
        );
        assert_snapshot();
    }

    #[test]
    fn a_parallel_title_is_offered_its_access_point() {
        let title = "200 1# $aCoriolan$d= The tragedy$zeng";
        assert_fixes(
            "parallel-title-access",
            title,
            &format!("{title}\n510 1# $aThe tragedy$zeng"),
        );
        assert_passes("parallel-title-access", "200 1# $aA$cB$dC");
        assert_snapshot();
    }
}
