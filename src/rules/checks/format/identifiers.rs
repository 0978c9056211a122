//! Standard numbers.

use crate::i18n::{Message, msg};
use crate::rda::identifiers::{Fault, Scheme};
use crate::rda::pattern::Pattern;
use crate::record::{Edit, Field, Subfield};
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::UNIMARC_AND_VIEW;
use crate::rules::engine::guard::Removal::Words;
use crate::rules::engine::values::{Value, edited, value_at, values};
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("isbn-check-digit", "UNIMARC 010", Error, Format, |cx, report| check_digit(Scheme::Isbn, cx, report))
        .on(UNIMARC_AND_VIEW, &["010"]),
    Rule::new("isbn-form", "UNIMARC 010", Error, Format, |cx, report| form(Scheme::Isbn, cx, report))
        .on(UNIMARC_AND_VIEW, &["010"]).mending(),
    Rule::new("issn-check-digit", "UNIMARC 011", Error, Format, |cx, report| check_digit(Scheme::Issn, cx, report))
        .on(UNIMARC_AND_VIEW, &["011"]),
    Rule::new("issn-form", "UNIMARC 011", Error, Format, |cx, report| form(Scheme::Issn, cx, report))
        .on(UNIMARC_AND_VIEW, &["011"]),
    Rule::new("ismn-check-digit", "UNIMARC 013", Error, Format, |cx, report| check_digit(Scheme::Ismn, cx, report))
        .on(UNIMARC_AND_VIEW, &["013"]),
    Rule::new("ismn-form", "UNIMARC 013", Error, Format, |cx, report| form(Scheme::Ismn, cx, report))
        .on(UNIMARC_AND_VIEW, &["013"]),
    Rule::new("ean-check-digit", "UNIMARC 073", Error, Format, |cx, report| check_digit(Scheme::Ean, cx, report))
        .on(UNIMARC_AND_VIEW, &["073"]),
    Rule::new("ean-form", "UNIMARC 073", Error, Format, |cx, report| form(Scheme::Ean, cx, report))
        .on(UNIMARC_AND_VIEW, &["073"]),
    Rule::new("number-layout", "UNIMARC 010, 011, 013, 073", Hint, Format, layout)
        .on(UNIMARC_AND_VIEW, &["010", "011", "013", "073"])
        .removing(&[Words("isbn issn ismn ean")]),
    Rule::new("link-issn", "UNIMARC 4XX $x", Warning, Format, link_issn)
        .on(UNIMARC_AND_VIEW, &["4XX"]),
];

fn numbers<'a>(scheme: Scheme, cx: &'a Context) -> impl Iterator<Item = Value<'a>> {
    cx.schema
        .places_of(scheme)
        .flat_map(|place| place.located(cx.record))
        .filter(|(_, text)| !text.trim().is_empty())
        .map(|(path, _)| value_at(cx.record, path))
}

fn check_digit(scheme: Scheme, cx: &Context, report: &mut Report) {
    for value in numbers(scheme, cx) {
        if let Err(Fault::CheckDigit { expected }) = scheme.parse(value.text) {
            let message = msg!(
                "number-check-digit",
                scheme = scheme.name(),
                value = value.quoted(),
                expected = expected
            );
            report
                .add(value.path, message)
                .unsafe_fix(value.recoded('z'));
        }
    }
}

fn expected_form(scheme: Scheme) -> Message {
    match scheme {
        Scheme::Isbn => msg!("form-of-isbn"),
        Scheme::Issn => msg!("form-of-issn"),
        Scheme::Ismn => msg!("form-of-ismn"),
        Scheme::Ean => msg!("form-of-ean"),
    }
}

fn form(scheme: Scheme, cx: &Context, report: &mut Report) {
    for value in numbers(scheme, cx).filter(|value| scheme.parse(value.text) == Err(Fault::Form)) {
        if let Some((number, qualifiers)) = qualified(scheme, value.text) {
            report_qualified(value, number, &qualifiers, report);
            continue;
        }
        let parts: Vec<_> = value
            .text
            .split([',', ';', ' ', '/'])
            .filter(|part| !part.is_empty())
            .collect();
        let valid = parts
            .iter()
            .filter(|part| scheme.parse(part).is_ok())
            .count();
        if valid == 0 {
            let message = msg!(
                "number-form",
                scheme = scheme.name(),
                value = value.quoted(),
                form = expected_form(scheme)
            );
            report
                .add(value.path, message)
                .unsafe_fix(value.recoded('z'));
        } else if valid == parts.len() && valid > 1 {
            let message = msg!(
                "number-several",
                scheme = scheme.name(),
                value = value.quoted()
            );
            let own_field = |number: &&str| {
                Edit::InsertField(Field::new(
                    value.field.tag,
                    value.field.indicators,
                    vec![Subfield::new('a', *number)],
                ))
            };
            let others = parts[1..].iter().map(own_field);
            report
                .add(value.path, message)
                .unsafe_fix(value.replaced(parts[0]).into_iter().chain(others));
        } else {
            // The number is right, so it has no place among the erroneous ones.
            report.add(
                value.path,
                msg!(
                    "number-with-text",
                    scheme = scheme.name(),
                    value = value.quoted()
                ),
            );
        }
    }
}

/// A right number, and what each pair of parentheses after it holds: `2-07-036822-X (t. 1) (br.)`.
fn qualified(scheme: Scheme, text: &str) -> Option<(&str, Vec<&str>)> {
    let (number, mut rest) = text.trim().split_at(text.trim().find('(')?);
    let mut qualifiers = Vec::new();
    while !rest.is_empty() {
        let (qualifier, after) = rest.strip_prefix('(')?.split_once(')')?;
        if qualifier.contains('(') || qualifier.trim().is_empty() {
            return None;
        }
        qualifiers.push(qualifier.trim());
        rest = after.trim_start();
    }
    scheme
        .parse(number)
        .is_ok()
        .then_some((number.trim(), qualifiers))
}

fn report_qualified(value: Value, number: &str, qualifiers: &[&str], report: &mut Report) {
    // A price belongs in $d, and a number said to be wrong in $z.
    static NO_QUALIFIER: Pattern = Pattern::new(
        &["rr", "aux", "nvalid", "nnul", "€", "F", "E", "eur"],
        r"(?i)\berr|faux|invalid|annul|€|\d ?(?:f|ff|frf|eur|euros?)\b",
    );
    let message = msg!(
        "number-qualified",
        value = value.quoted(),
        qualifier = qualifiers.join(", ")
    );
    let edits = edited(value.path.field, value.field, |field| {
        let after = value.path.subfield + 1;
        field.subfields[value.path.subfield].value = number.into();
        field.subfields.splice(
            after..after,
            qualifiers
                .iter()
                .map(|qualifier| Subfield::new('b', *qualifier)),
        );
    });
    let finding = report.add(value.path, message);
    if value.field.has('b')
        || qualifiers
            .iter()
            .any(|qualifier| NO_QUALIFIER.is_in(qualifier))
    {
        finding.unsafe_fix(edits);
    } else {
        finding.safe_fix(edits);
    }
}

fn layout(cx: &Context, report: &mut Report) {
    for scheme in [Scheme::Isbn, Scheme::Issn, Scheme::Ismn, Scheme::Ean] {
        // Where the hyphens of an ISBN go is not judged: the agencies' ranges change.
        let is_laid_out = |text: &str| {
            let hyphens = text.bytes().filter(|&byte| byte == b'-').count();
            let is_bare = text
                .bytes()
                .all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'X' | b'M'));
            is_bare
                && match scheme {
                    Scheme::Isbn | Scheme::Ismn => hyphens >= 3,
                    Scheme::Issn => hyphens == 1 && text.find('-') == Some(4),
                    Scheme::Ean => hyphens == 0,
                }
        };
        for value in numbers(scheme, cx).filter(|value| !is_laid_out(value.text)) {
            let standard = scheme.parse(value.text).map(|number| number.hyphenated());
            if let Some(right) = standard.ok().filter(|right| right != value.text) {
                let message = msg!(
                    "number-layout",
                    scheme = scheme.name(),
                    value = value.quoted(),
                    right = &right
                );
                report
                    .add(value.path, message)
                    .safe_fix(value.replaced(right));
            }
        }
    }
}

fn link_issn(cx: &Context, report: &mut Report) {
    // In an embedded field, $x means something else.
    let links = values(cx.record, |tag| if tag / 100 == 4 { "x" } else { "" })
        .filter(|value| !value.field.has('1'));
    for value in links
        .filter(|value| !value.text.trim().is_empty() && Scheme::Issn.parse(value.text).is_err())
    {
        report.add(value.path, msg!("link-issn", value = value.quoted()));
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    #[test]
    fn a_number_with_a_wrong_check_digit_is_offered_a_move_to_z() {
        for (id, tag, wrong, right) in [
            (
                "isbn-check-digit",
                "010",
                "978-2-07-286201-5",
                "978-2-07-286201-4",
            ),
            ("issn-check-digit", "011", "0768-0733", "0768-0732"),
            (
                "ismn-check-digit",
                "013",
                "979-0-2600-0043-9",
                "M-2306-7118-7",
            ),
            ("ean-check-digit", "073", "9782072862015", "9782072862014"),
        ] {
            assert_fixes(
                id,
                &format!("{tag} ## $a{wrong}"),
                &format!("{tag} ## $z{wrong}"),
            );
            assert_passes(id, &format!("{tag} ## $a{right}$z{wrong}"));
        }
        assert_snapshot();
    }

    #[test]
    fn a_number_of_the_wrong_length_is_not_one() {
        for (id, tag) in [
            ("isbn-form", "010"),
            ("issn-form", "011"),
            ("ismn-form", "013"),
            ("ean-form", "073"),
        ] {
            assert_fixes(
                id,
                &format!("{tag} ## $a2-07-28"),
                &format!("{tag} ## $z2-07-28"),
            );
        }
        assert_fixes(
            "isbn-form",
            "010 ## $a0-8044-2957-X (br.)$d5 EUR",
            "010 ## $a0-8044-2957-X$bbr.$d5 EUR",
        );
        assert_passes("isbn-form", "010 ## $bbr.$d5 EUR");
        assert_snapshot();
    }

    #[test]
    fn a_right_number_is_never_moved_to_the_erroneous_ones() {
        assert_fixes(
            "isbn-form",
            "010 ## $a2-07-036822-X (t. 1) (br.)",
            "010 ## $a2-07-036822-X$bt. 1$bbr.",
        );
        let two = "010 ## $a2-07-036822-X\n010 ## $a2-07-036002-4";
        assert_fixes("isbn-form", "010 ## $a2-07-036822-X, 2-07-036002-4", two);
        assert_eq!(
            assert_fires("isbn-form", "010 ## $a2-07-036822-X (br.) : 15 F").fix,
            None
        );
        assert!(
            !assert_fires("isbn-form", "010 ## $a2-07-036822-X (erroné)")
                .fix
                .unwrap()
                .safe
        );
        assert_snapshot();
    }

    #[test]
    fn a_right_number_is_given_its_hyphens_and_loses_its_label() {
        assert_fixes(
            "number-layout",
            "010 ## $aISBN 9782072862014",
            "010 ## $a978-2-07-286201-4",
        );
        assert_fixes("number-layout", "011 ## $a07680732", "011 ## $a0768-0732");
        assert_fixes(
            "number-layout",
            "073 #1 $a978-2-07-286201-4",
            "073 #1 $a9782072862014",
        );
        assert_passes("number-layout", "010 ## $a9782072862015");
        assert_snapshot();
    }

    #[test]
    fn the_issn_of_a_link_is_checked() {
        assert_fires("link-issn", "410 #0 $tFolio$x0768-0733");
        assert_passes(
            "link-issn",
            "410 #0 $tFolio$x0768-0732\n488 #0 $1606##$aVin$xHistoire",
        );
        assert_snapshot();
    }
}
