//! Across a file: one person under two forms, two headings under one number, two authorities for one heading.

use crate::authority::Dates;
use crate::i18n::msg;
use crate::rules::engine::Scope::Description;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::values::quote;
use crate::rules::engine::{BatchContext, KeyKind, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::across_records("authority-number-shared", "UNIMARC 6XX, 7XX $3", Warning, Description, number_shared),
    Rule::across_records("person-two-forms", "UNIMARC 600, 70X", Hint, Description, two_forms),
    Rule::across_records("authority-repeated", "UNIMARC/A 2XX", Warning, Description, authority_repeated),
];

fn number_shared(cx: &mut BatchContext, report: &mut Report) {
    for key in cx.keys.iter().filter(|key| key.kind == KeyKind::Link) {
        if let Some(other) = cx.lookup.forms().rivals(key).max_by_key(|form| form.uses) {
            let message = msg!(
                "authority-number-shared",
                value = quote(&key.value),
                other = quote(&other.text)
            );
            report.add(key.path, message);
        }
    }
}

/// What a line has between its parentheses, beside dates.
fn qualifiers(text: &str) -> Vec<&str> {
    let parts = text.split(['(', ';', ')']).skip(1).map(str::trim);
    parts
        .filter(|part| !part.is_empty() && !part.contains(|letter: char| letter.is_ascii_digit()))
        .collect()
}

/// For two forms of one name.
fn may_be_one_person(one: &str, other: &str) -> bool {
    let dates = Dates::in_line(one).zip(Dates::in_line(other));
    let [one, other] = [one, other].map(qualifiers);
    dates.is_none_or(|(one, other)| !one.contradict(&other))
        && (one == other || one.is_empty() || other.is_empty())
}

fn two_forms(cx: &mut BatchContext, report: &mut Report) {
    for key in cx.keys {
        let KeyKind::Person(link) = key.kind else {
            continue;
        };
        // With two numbers they are two people, and with one it is for `authority-number-shared` to say.
        let rivals = cx.lookup.forms().rivals(key);
        let likeliest = rivals
            .filter(|form| link.is_none() || form.kind == KeyKind::Person(None))
            .filter(|form| may_be_one_person(&key.value, &form.text))
            .max_by_key(|form| form.uses);
        if let Some(other) = likeliest {
            report.add(
                key.path,
                msg!(
                    "person-two-forms",
                    value = quote(&key.value),
                    other = quote(&other.text)
                ),
            );
        }
    }
}

fn authority_repeated(cx: &mut BatchContext, report: &mut Report) {
    for key in cx.keys {
        if key.kind == KeyKind::Heading
            && let Some(other) = cx.new_holder(key)
        {
            let record = other.number.to_string();
            report.add(
                key.path,
                msg!(
                    "authority-repeated",
                    value = quote(&key.value),
                    record = record
                ),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_across, assert_snapshot};

    #[test]
    fn one_number_has_one_heading() {
        let id = "authority-number-shared";
        assert_across(
            id,
            "700 #1 $3026927608$aHugo$bVictor",
            "700 #1 $3026927608$aZola$bÉmile",
            "600 #1 $3026927608$aHugo$bVictor$xCritique",
        );
        assert_across(
            id,
            "607 ## $3027226794$aFrance",
            "606 ## $aVin$3027226794$yItalie",
            "606 ## $aVin$3027226794$yFrance",
        );
        assert_across(
            id,
            "606 ## $aVin$311975676$xHistoire$399999999$xAllusions",
            "606 ## $aPain$311975676$xDiscours",
            "606 ## $aPain$399999999$xDiscours",
        );
        assert_snapshot();
    }

    #[test]
    fn one_person_has_one_form_but_namesakes_have_two() {
        let id = "person-two-forms";
        let father = "700 #1 $aDumas$bAlexandre$f1802-1870";
        assert_across(
            id,
            father,
            "700 #1 $aDumas$bAlexandre",
            "700 #1 $aDumas$bAlexandre$f1824-1895",
        );
        assert_across(
            id,
            "700 #1 $aDurand$bÉmile$cpeintre",
            "702 #1 $aDurand$bEmile",
            "702 #1 $aDurand$bÉmile$cmédecin",
        );
        assert_across(
            id,
            "700 #1 $3026927608$aRoy$bAnne",
            "700 #1 $aRoy$bAnne$f1950-....",
            "700 #1 $3027226794$aRoy$bAnne$f1950-....",
        );
        assert_snapshot();
    }

    #[test]
    fn one_heading_has_one_authority() {
        let topic = |system: &str| {
            format!("LDR 00000nx##j2200000###45##\n152 ## $b{system}\n250 ## $aDyslexie")
        };
        assert_across(
            "authority-repeated",
            &topic("rameau"),
            &topic("rameau"),
            &topic("FMESH"),
        );
        assert_snapshot();
    }
}
