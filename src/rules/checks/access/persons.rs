//! The form of a person's name, its dates, and whether it belongs in the record.

use rustc_hash::FxHashSet;

use super::names::{is_named_in, name_of};
use crate::fold;
use crate::i18n::msg;
use crate::rda::imprint::is_continuing;
use crate::rda::pattern::Pattern;
use crate::rda::vocabulary;
use crate::record::{Edit, Field, Indicator, Subfield, Tag};
use crate::rules::checks::misplaced::split;
use crate::rules::engine::Scope::{Description, Format};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{Value, edited, is_filled, is_latin, quote, values_of};
use crate::rules::engine::{Context, Place, Report, Rule};

const PERSONS: &[&str] = &["600", "70X"];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("name-undivided", "UNIMARC 700 $a, $b, $f", Warning, Format, undivided).on(UNIMARC, PERSONS),
    Rule::new("name-form-indicator", "UNIMARC 700", Warning, Format, form_indicator).on(UNIMARC, PERSONS).mending(),
    Rule::new("name-dates", "UNIMARC 700 $f", Warning, Description, dates).on(UNIMARC, PERSONS),
    Rule::new("name-capitals", "UNIMARC 700", Hint, Description, capitals).on(UNIMARC, PERSONS),
    Rule::new("name-of-other-kind", "UNIMARC 700, 710", Warning, Description, other_kind).on(UNIMARC, &["7XX"]),
    Rule::new("name-repeated", "UNIMARC 7XX", Warning, Description, repeated).on(UNIMARC, &["701", "702", "711", "712"]),
    Rule::new("name-inverted", "UNIMARC 700, 200 $f", Hint, Description, inverted).on(UNIMARC, &["700"]),
    Rule::new("creator-not-named", "UNIMARC 700, 200 $f", Hint, Description, not_named).on(UNIMARC, &["700"]),
    Rule::new("main-entry-role", "UNIMARC 700, 702", Hint, Description, main_entry_role).on(UNIMARC, &["700"]),
];

fn fields<'a>(
    cx: &'a Context,
    is_wanted: fn(u16) -> bool,
) -> impl Iterator<Item = (usize, &'a Field)> {
    let defined = cx
        .survey
        .defined_fields
        .iter()
        .map(|&(index, field, _)| (index, field));
    defined.filter(move |(_, field)| field.tag.number().is_some_and(is_wanted))
}

fn persons<'a>(cx: &'a Context) -> impl Iterator<Item = (usize, &'a Field)> {
    fields(cx, |tag| matches!(tag, 600 | 700..=703))
}

fn part(index: usize, field: &Field, code: char) -> Option<Value<'_>> {
    values_of(index, field).find(|value| value.code == code)
}

fn undivided(cx: &Context, report: &mut Report) {
    static THEN_DATES: Pattern =
        Pattern::new(&["-"], r"^(.+?),? \(?(\d[\d.?]{3,4}-[\d.?]{0,5})\)?$");
    static SURNAME_FIRST: Pattern = Pattern::new(&[","], r"^([^,\d]+), ?(\p{Lu}[^,\d]*)$");
    for (index, field) in persons(cx) {
        let Some(name) = part(index, field, 'a') else {
            continue;
        };
        let last = part(index, field, 'b').unwrap_or(name);
        if !field.has('f')
            && let Some(parts) = THEN_DATES.captures(last.text)
        {
            report
                .add(last.path, msg!("name-holds-dates", value = &parts[2]))
                .unsafe_fix(split(last, &parts[1], 'f', &parts[2]));
        } else if !field.has('b')
            && let Some(parts) = SURNAME_FIRST.captures(name.text)
        {
            let divided = edited(index, field, |field| {
                field.indicators[1] = Indicator('1');
                field.subfields[name.path.subfield].value = parts[1].into();
                field
                    .subfields
                    .insert(name.path.subfield + 1, Subfield::new('b', &parts[2]));
            });
            let message = msg!(
                "name-undivided",
                value = name.quoted(),
                surname = quote(&parts[1]),
                rest = quote(&parts[2])
            );
            report.add(name.path, message).unsafe_fix(divided);
        } else if !field.has('b')
            && !field.has('3')
            && field.indicators[1] == '1'
            && is_a_whole_name(name.text)
        {
            report
                .add(
                    name.path,
                    msg!("name-in-direct-order", value = name.quoted()),
                )
                .severity = Hint;
        }
    }
}

/// Two words with capitals, neither of them a particle: `Albert Camus`, but not `La Fontaine`.
fn is_a_whole_name(name: &str) -> bool {
    name.split_once(' ').is_some_and(|(first, last)| {
        [first, last].iter().all(|word| {
            word.len() > 3 && word.starts_with(char::is_uppercase) && !word.contains(' ')
        })
    })
}

fn form_indicator(cx: &Context, report: &mut Report) {
    for (index, field) in persons(cx) {
        if field.indicators[1] == '0' && is_filled(field, 'b') && !field.has('d') {
            report
                .add(
                    Place::Field(index),
                    msg!("name-form-indicator", value = name_of(field)),
                )
                .safe_fix(edited(index, field, |field| {
                    field.indicators[1] = Indicator('1');
                }));
        }
    }
}

fn dates(cx: &Context, report: &mut Report) {
    const LONGEST_LIFE: u32 = 122;
    static MISTYPED: Pattern =
        Pattern::new(&["1", "2"], r"\d{5}|^\d{4}(?: +|/|,)\d{4}$|^\d{4}-\d\d$");
    let published = cx
        .record
        .value("100", 'a')
        .and_then(|data| data.get(9..13)?.parse::<u32>().ok());
    for (index, field) in persons(cx) {
        let Some(dates) = part(index, field, 'f') else {
            continue;
        };
        let text = dates.text.trim_matches([' ', '(', ')']);
        let years = text.split_once('-').filter(|(born, _)| born.len() == 4);
        let born = years.and_then(|(born, _)| born.parse::<u32>().ok());
        let died = years
            .filter(|(_, died)| died.len() == 4)
            .and_then(|(_, died)| died.parse::<u32>().ok());
        let value = || dates.quoted();
        let message = match (born, died) {
            // Years before our era run backwards, and may say so in another subfield.
            (Some(born @ 1000..), Some(died)) if died < born => {
                msg!("name-dates-backwards", value = value())
            }
            (Some(born), Some(died)) if died > born + LONGEST_LIFE => {
                msg!("name-dates-too-long", value = value())
            }
            (Some(born), _)
                if field.tag == "700"
                    && cx.record.leader.get(7) == 'm'
                    && published.is_some_and(|year| year > 1400 && born > year) =>
            {
                msg!("name-born-later", value = value())
            }
            (Some(_), Some(_)) => continue,
            (Some(_), None) if text.ends_with("....") => continue,
            _ if !text.is_empty()
                && !text.contains(|letter: char| {
                    letter.is_numeric() || matches!(letter, '.' | '…' | '?')
                })
                && !text.contains("siècle")
                || MISTYPED.is_in(text) =>
            {
                msg!("name-dates", value = value())
            }
            _ => continue,
        };
        report.add(dates.path, message);
    }
}

fn capitals(cx: &Context, report: &mut Report) {
    for (index, field) in persons(cx) {
        // A pen name in one piece may be written any way.
        if let Some(name) = part(index, field, 'a')
            && name.text.len() > 3
            && field.has('b')
            && is_latin(name.text)
        {
            if !name.text.contains(char::is_lowercase)
                && name.text.contains(char::is_uppercase)
                && !name.text.contains('.')
            {
                report.add(name.path, msg!("name-all-capitals", value = name.quoted()));
            } else if name.text.bytes().all(|byte| byte.is_ascii_lowercase()) {
                report.add(name.path, msg!("name-no-capital", value = name.quoted()));
            }
        }
    }
}

fn other_kind(cx: &Context, report: &mut Report) {
    static BODY: Pattern = Pattern::new(
        &[
            "Uni", "Mus", "Ass", "Soc", "Ins", "Min", "Bib", "Cen", "Org", "Aca", "Fond", "Con",
            "Com", "Orch", "ditions",
        ],
        r"^(?:Université|University|Musée|Association|Société|Institut|Ministère|Bibliothèque|Centre|Organisation|Académie|Fondation|Conseil|Congrès|Colloque|Comité|Orchestre|Éditions) \p{L}",
    );
    static LIFE: Pattern = Pattern::new(&["-"], r"^\d{4}-(?:\d{4}|\.{4})$");
    for (index, field) in fields(cx, |tag| matches!(tag, 700..=702 | 710..=712)) {
        let Some((name, number)) = field.value('a').zip(field.tag.number()) else {
            continue;
        };
        let tag = |number: u16| Tag::of(&number.to_string());
        if number < 710 && name.contains(' ') && BODY.is_in(name) {
            report.add(
                Place::Field(index),
                msg!(
                    "name-of-a-body",
                    value = quote(name),
                    right = tag(number + 10)
                ),
            );
        } else if number >= 710
            && field.indicators[0] != '1'
            && field
                .value('b')
                .is_some_and(|forename| !forename.contains(' '))
            && field.value('f').is_some_and(|dates| LIFE.is_in(dates))
        {
            report.add(
                Place::Field(index),
                msg!(
                    "name-of-a-person",
                    value = quote(name),
                    right = tag(number - 10)
                ),
            );
        }
    }
}

fn repeated(cx: &Context, report: &mut Report) {
    let names = || fields(cx, |tag| matches!(tag, 700..=702 | 710..=712));
    let mut seen = FxHashSet::default();
    // A twin in another script may have the same letters, and each copy has its own owners.
    for (index, field) in
        names().filter(|(_, field)| is_filled(field, 'a') && !field.has('6') && !field.has('5'))
    {
        // BnF numbers in $9 the part of the resource that a name is for.
        let key = ['a', 'b', 'c', 'd', 'f', '4', '9'].map(|code| field.value(code));
        let has_one_of_each = ['b', '4']
            .iter()
            .all(|&code| field.values(code).nth(1).is_none());
        if has_one_of_each && !seen.insert(key) {
            let finding = report.add(
                Place::Field(index),
                msg!("name-repeated", value = name_of(field)),
            );
            if !field.tag.is("7X0") {
                finding.unsafe_fix([Edit::RemoveField(index)]);
            }
        }
    }
}

/// The 700, with a 200 that has a statement of responsibility, unless they are in different scripts.
fn creator<'a>(cx: &Context<'a>) -> Option<(Value<'a>, &'a Field)> {
    let (index, field) = cx.record.tagged("700").next()?;
    let name = part(index, field, 'a')?;
    let title = cx.record.field("200")?;
    let statement = title.value('f')?;
    let is_comparable =
        !field.has('6') && !title.has('6') && is_latin(name.text) == is_latin(statement);
    is_comparable.then_some((name, title))
}

fn inverted(cx: &Context, report: &mut Report) {
    // These put the surname first.
    let is_eastern = |code| matches!(code, "chi" | "jpn" | "kor" | "vie" | "hun" | "khm");
    if let Some((name, title)) = creator(cx)
        && let Some(forename) = part(name.path.field, name.field, 'b')
        && let Some(statement) = title.value('f')
        && statement
            .strip_prefix(name.text)
            .and_then(|rest| rest.strip_prefix(' '))
            == Some(forename.text)
        && !name.field.has('3')
        && !cx
            .record
            .values("101", 'a')
            .chain(cx.record.values("101", 'c'))
            .any(is_eastern)
    {
        let message = msg!(
            "name-inverted",
            value = name.quoted(),
            statement = quote(statement)
        );
        report.add(name.path, message).unsafe_fix([
            Edit::SetValue(name.path, forename.text.into()),
            Edit::SetValue(forename.path, name.text.into()),
        ]);
    }
}

fn not_named(cx: &Context, report: &mut Report) {
    let Some((name, title)) = creator(cx) else {
        return;
    };
    let texts = || {
        title
            .subfields
            .iter()
            .map(|subfield| subfield.value.as_str())
    };
    if is_continuing(cx.record) || texts().any(|text| text.contains(name.text)) {
        return;
    }
    let words = fold::words(&texts().collect::<Vec<_>>().join(" "));
    if !is_named_in(name.field, &words) {
        let statement = quote(title.value('f').unwrap_or_default());
        report.add(
            name.path,
            msg!(
                "creator-not-named",
                value = name.quoted(),
                statement = statement
            ),
        );
    }
}

fn main_entry_role(cx: &Context, report: &mut Report) {
    // Translator, authors of a preface or an afterword, printer, publisher, former owner, thesis supervisor.
    let is_secondary = |role| matches!(role, "730" | "080" | "075" | "610" | "650" | "390" | "727");
    for (index, field) in cx.record.tagged("700") {
        if let Some(role) = part(index, field, '4')
            && field.values('4').all(is_secondary)
        {
            report.add(
                role.path,
                msg!(
                    "main-entry-role",
                    value = name_of(field),
                    role = &vocabulary::list("roles").name(role.text)
                ),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_fixes, assert_flags, assert_passes, assert_rewords, assert_snapshot,
    };

    #[test]
    fn each_part_of_a_name_has_its_subfield() {
        let divided = [
            ("$aCamus, Albert", "$aCamus$bAlbert"),
            ("$aCamus$bAlbert (1913-1960)", "$aCamus$bAlbert$f1913-1960"),
        ];
        assert_rewords(
            "name-undivided",
            "700 #1 _$4070",
            &divided,
            &["$aLa Fontaine", "$aLouis, roi de France"],
        );
        assert_fires("name-undivided", "700 #1 $aAlbert Camus");
        assert_rewords(
            "name-form-indicator",
            "700 #_$aCamus$bAlbert",
            &[("0", "1")],
            &["|"],
        );
        assert_flags(
            "name-capitals",
            "700 #1 $a_$bAlbert",
            &["CAMUS", "camus"],
            &["Camus"],
        );
        assert_snapshot();
    }

    #[test]
    fn dates_are_those_of_a_life() {
        let wrong = [
            "1960-1913",
            "1813-1960",
            "1913/1960",
            "19131-1960",
            "écrivain",
        ];
        let right = [
            "1913-1960",
            "1913-....",
            "19..-....",
            "0427?-0348? av. J.-C.",
            "(1913-1960)",
            "1913",
        ];
        assert_flags("name-dates", "700 #1 $aCamus$bAlbert$f_", &wrong, &right);
        assert_fires(
            "name-dates",
            "100 ## $a20261221d1947####m##y0frey50######ba\n700 #1 $aCamus$f1973-....",
        );
        assert_snapshot();
    }

    #[test]
    fn a_name_stands_once_and_in_the_field_of_its_kind() {
        assert_flags(
            "name-of-other-kind",
            "_$aUniversité de Lyon",
            &["700 #1 "],
            &["710 02 "],
        );
        assert_flags(
            "name-of-other-kind",
            "710 02 $a_",
            &["Camus$bAlbert$f1913-1960"],
            &["France$bSénat"],
        );
        let camus = "700 #1 $aCamus$bAlbert$4070";
        assert_fixes(
            "name-repeated",
            &format!("{camus}\n701 #1 $aCamus$bAlbert$4070"),
            camus,
        );
        assert_passes(
            "name-repeated",
            &format!("{camus}\n702 #1 $aCamus$bAlbert$4440"),
        );
        assert_flags(
            "main-entry-role",
            "700 #1 $aMorel$bAnne$4_",
            &["730"],
            &["070", "730$4070"],
        );
        assert_snapshot();
    }

    #[test]
    fn the_creator_is_the_one_that_the_statement_names() {
        let book = "200 1# $aLa peste$fAlbert Camus\n700 #1 _";
        assert_flags(
            "creator-not-named",
            book,
            &["$aHugo$bVictor"],
            &["$aCamus$bAlbert", "$aCAMUS"],
        );
        assert_rewords(
            "name-inverted",
            book,
            &[("$aAlbert$bCamus", "$aCamus$bAlbert")],
            &[],
        );
        assert_passes(
            "name-inverted",
            "101 1# $afre$cchi\n200 1# $aA$fMo Yan\n700 #1 $aMo$bYan",
        );
        assert_snapshot();
    }
}
