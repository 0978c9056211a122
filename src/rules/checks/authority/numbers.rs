//! The check characters of authority numbers and of ISNIs.

use crate::authority::{Links, number};
use crate::i18n::msg;
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::Warning;
use crate::rules::engine::applies::{AUTHORITY, UNIMARC_AND_AUTHORITY};
use crate::rules::engine::values::{Value, values, values_in};
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("authority-number-invalid", "UNIMARC $3, $o", Warning, Format, in_links)
        .on(UNIMARC_AND_AUTHORITY, &["5XX", "6XX", "7XX"]),
    Rule::new("authority-identifier-invalid", "UNIMARC/A 001, 010", Warning, Format, identifiers)
        .on(AUTHORITY, &["001", "010"]),
];

fn tell(value: Value, expected: Option<char>, report: &mut Report) {
    if let Some(expected) = expected {
        report.add(
            value.path,
            msg!(
                "authority-number-invalid",
                value = value.quoted(),
                expected = expected
            ),
        );
    }
}

fn in_links(cx: &Context, report: &mut Report) {
    for value in values(
        cx.record,
        |tag| if (500..800).contains(&tag) { "3o" } else { "" },
    ) {
        let text = value.text.trim();
        if value.code == 'o' {
            if text.starts_with("ISNI") {
                tell(value, number::isni_fault(text), report);
            }
        } else if let Some(expected) = number::fault(text) {
            // The library's own numbers may have nine figures too.
            let links = Links {
                number: Some(text.into()),
                ..Links::default()
            };
            if cx
                .authorities
                .is_none_or(|known| known.authority(&links).is_none())
            {
                tell(value, Some(expected), report);
            }
        }
    }
}

fn identifiers(cx: &Context, report: &mut Report) {
    let is_from_idref = cx
        .record
        .field("003")
        .and_then(|field| field.data())
        .is_some_and(|address| address.contains("idref.fr"));
    for id in values_in(cx.record, 1, "\0") {
        if is_from_idref || id.text.starts_with("FRBNF") {
            tell(id, number::fault(id.text.trim()), report);
        }
    }
    for isni in values_in(cx.record, 10, "a") {
        tell(isni, number::isni_fault(isni.text), report);
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_flags, assert_snapshot};

    #[test]
    fn a_number_ends_with_its_check_character() {
        let id = "authority-number-invalid";
        assert_flags(
            id,
            "700 #1 $3_$aHugo",
            &["026927609", "FRBNF118859181"],
            &[
                "026927608",
                "02674404X",
                "11885918",
                "FRBNF118859180",
                "4512",
            ],
        );
        assert_flags(
            id,
            "700 #1 $o_$aHugo",
            &["ISNI0000000121200983"],
            &["ISNI0000000121200982", "ISNI 0000 0001 2146 278X"],
        );
        let id = "authority-identifier-invalid";
        let person = "LDR 00000nx##a2200000###45##\n_\n200 #1 $aHugo";
        assert_flags(
            id,
            person,
            &["001 FRBNF118859181", "010 ## $a0000000121200983"],
            &[
                "001 FRBNF118859180",
                "001 000000012",
                "010 ## $a0000000121200982",
            ],
        );
        assert_snapshot();
    }
}
