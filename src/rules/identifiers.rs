//! Standard numbers.

use super::values::{Value, edited, values, values_in};
use super::{Report, Rule, Scope, Severity, Subject};
use crate::i18n::{Message, msg};
use crate::rda::identifiers::{Fault, Scheme};
use crate::record::{Record, Subfield};

const fn error(
    id: &'static str,
    source: &'static str,
    tags: &'static [&'static str],
    check: fn(Subject, &mut Report),
) -> Rule {
    Rule::new(id, source, Severity::Error, Scope::Format, tags, check)
}

pub const RULES: &[Rule] = &[
    error("isbn-check-digit", "UNIMARC 010", &["010"], |record, report| check_digit(Scheme::Isbn, record, report)),
    error("isbn-form", "UNIMARC 010", &["010"], |record, report| form(Scheme::Isbn, record, report)),
    error("issn-check-digit", "UNIMARC 011", &["011"], |record, report| check_digit(Scheme::Issn, record, report)),
    error("issn-form", "UNIMARC 011", &["011"], |record, report| form(Scheme::Issn, record, report)),
    error("ismn-check-digit", "UNIMARC 013", &["013"], |record, report| check_digit(Scheme::Ismn, record, report)),
    error("ismn-form", "UNIMARC 013", &["013"], |record, report| form(Scheme::Ismn, record, report)),
    error("ean-check-digit", "UNIMARC 073", &["073"], |record, report| check_digit(Scheme::Ean, record, report)),
    error("ean-form", "UNIMARC 073", &["073"], |record, report| form(Scheme::Ean, record, report)),
    Rule::new(
        "number-layout",
        "UNIMARC 010, 011, 013, 073",
        Severity::Hint,
        Scope::Format,
        &["010", "011", "013", "073"],
        layout,
    ),
    Rule::new("link-issn", "UNIMARC 4XX $x", Severity::Warning, Scope::Format, &["4XX"], link_issn),
];

fn numbers(scheme: Scheme, record: &Record) -> impl Iterator<Item = Value<'_>> {
    let tag = match scheme {
        Scheme::Isbn => 10,
        Scheme::Issn => 11,
        Scheme::Ismn => 13,
        Scheme::Ean => 73,
    };
    values_in(record, tag, "a").filter(|value| !value.text.trim().is_empty())
}

fn check_digit(scheme: Scheme, record: &Record, report: &mut Report) {
    for value in numbers(scheme, record) {
        if let Err(Fault::CheckDigit { expected }) = scheme.parse(value.text) {
            let message =
                msg!("number-check-digit", scheme = scheme.name(), value = value.quoted(), expected = expected);
            report.add(value.path, message).offering(value.recoded('z'));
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

fn form(scheme: Scheme, record: &Record, report: &mut Report) {
    for value in numbers(scheme, record).filter(|value| scheme.parse(value.text) == Err(Fault::Form)) {
        let qualified = value.text.trim_end().strip_suffix(')').and_then(|text| text.split_once('('));
        if let Some((number, qualifier)) =
            qualified.filter(|(number, _)| scheme.parse(number).is_ok() && !value.field.has('b'))
        {
            let message = msg!("number-qualified", value = value.quoted(), qualifier = qualifier);
            report.add(value.path, message).fixed_by(edited(value.path.field, value.field, |field| {
                field.subfields[value.path.subfield].value = number.trim().into();
                field.subfields.insert(value.path.subfield + 1, Subfield::new('b', qualifier));
            }));
        } else {
            let message =
                msg!("number-form", scheme = scheme.name(), value = value.quoted(), form = expected_form(scheme));
            report.add(value.path, message).offering(value.recoded('z'));
        }
    }
}

fn layout(record: Subject, report: &mut Report) {
    for scheme in [Scheme::Isbn, Scheme::Issn, Scheme::Ismn, Scheme::Ean] {
        // Where the hyphens of an ISBN go is not judged: the agencies' ranges change.
        let is_laid_out = |text: &str| {
            let hyphens = text.bytes().filter(|&byte| byte == b'-').count();
            let is_bare = text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'X' | b'M'));
            is_bare
                && match scheme {
                    Scheme::Isbn | Scheme::Ismn => hyphens >= 3,
                    Scheme::Issn => hyphens == 1 && text.find('-') == Some(4),
                    Scheme::Ean => hyphens == 0,
                }
        };
        for value in numbers(scheme, record).filter(|value| !is_laid_out(value.text)) {
            let standard = scheme.parse(value.text).map(|number| number.hyphenated());
            if let Some(right) = standard.ok().filter(|right| right != value.text) {
                let message = msg!("number-layout", scheme = scheme.name(), value = value.quoted(), right = &right);
                report.add(value.path, message).fixed_by(value.replaced(right));
            }
        }
    }
}

fn link_issn(record: Subject, report: &mut Report) {
    // In an embedded field, $x means something else.
    let links = values(record, |tag| if tag / 100 == 4 { "x" } else { "" }).filter(|value| !value.field.has('1'));
    for value in links.filter(|value| !value.text.trim().is_empty() && Scheme::Issn.parse(value.text).is_err()) {
        report.add(value.path, msg!("link-issn", value = value.quoted()));
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes};

    #[test]
    fn a_number_with_a_wrong_check_digit_is_offered_a_move_to_z() {
        for (id, tag, wrong, right) in [
            ("isbn-check-digit", "010", "978-2-07-286201-5", "978-2-07-286201-4"),
            ("issn-check-digit", "011", "0768-0733", "0768-0732"),
            ("ismn-check-digit", "013", "979-0-2600-0043-9", "M-2306-7118-7"),
            ("ean-check-digit", "073", "9782072862015", "9782072862014"),
        ] {
            assert_fixes(id, &format!("{tag} ## $a{wrong}"), &format!("{tag} ## $z{wrong}"));
            assert_passes(id, &format!("{tag} ## $a{right}$z{wrong}"));
        }
    }

    #[test]
    fn a_number_of_the_wrong_length_is_not_one() {
        for (id, tag) in [("isbn-form", "010"), ("issn-form", "011"), ("ismn-form", "013"), ("ean-form", "073")] {
            assert_fixes(id, &format!("{tag} ## $a2-07-28"), &format!("{tag} ## $z2-07-28"));
        }
        assert_fixes("isbn-form", "010 ## $a0-8044-2957-X (br.)$d5 EUR", "010 ## $a0-8044-2957-X$bbr.$d5 EUR");
        assert_passes("isbn-form", "010 ## $bbr.$d5 EUR");
    }

    #[test]
    fn a_right_number_is_given_its_hyphens_and_loses_its_label() {
        assert_fixes("number-layout", "010 ## $aISBN 9782072862014", "010 ## $a978-2-07-286201-4");
        assert_fixes("number-layout", "011 ## $a07680732", "011 ## $a0768-0732");
        assert_fixes("number-layout", "073 #1 $a978-2-07-286201-4", "073 #1 $a9782072862014");
        assert_passes("number-layout", "010 ## $a9782072862015");
    }

    #[test]
    fn the_issn_of_a_link_is_checked() {
        assert_fires("link-issn", "410 #0 $tFolio$x0768-0733");
        assert_passes("link-issn", "410 #0 $tFolio$x0768-0732\n488 #0 $1606##$aVin$xHistoire");
    }
}
