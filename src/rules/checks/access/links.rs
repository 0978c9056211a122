//! Links to other resources (4XX), addresses, and the identifiers that have no check digit.

use crate::i18n::msg;
use crate::rda::pattern::Pattern;
use crate::rules::engine::Scope::{Description, Format};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{is_filled, values, values_in, values_of};
use crate::rules::engine::{Context, Place, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("link-title-missing", "UNIMARC 4XX $t", Warning, Format, title_missing).on(UNIMARC, &["4XX"]),
    Rule::new("link-to-itself", "UNIMARC 4XX $0", Warning, Format, to_itself).on(UNIMARC, &["4XX"]),
    Rule::new("url-malformed", "RDA-FR 4.7.3", Warning, Description, url).on(UNIMARC, &["856"]),
    Rule::new("doi-form", "UNIMARC 017", Warning, Format, doi).on(UNIMARC, &["017"]),
    Rule::new("isrc-form", "UNIMARC 016", Warning, Format, isrc).on(UNIMARC, &["016"]),
];

fn title_missing(cx: &Context, report: &mut Report) {
    for &(index, link, _) in &cx.survey.defined_fields {
        let is_empty = || {
            link.subfields
                .iter()
                .all(|subfield| subfield.value.is_empty())
        };
        if !matches!(link.tag.number(), Some(410..=488))
            || is_filled(link, 't')
            || link.has('1')
            || is_empty()
        {
            continue;
        }
        let finding = report.add(
            Place::MissingSubfield(index, 't'),
            msg!("link-title-missing", tag = link.tag),
        );
        // A system that knows the number shows the title.
        if is_filled(link, '0') || is_filled(link, '3') || is_filled(link, '9') {
            finding.severity = Hint;
        } else if let Some(author) =
            values_of(index, link).find(|value| value.code == 'a' && !value.text.trim().is_empty())
            && !link.has('t')
        {
            finding.unsafe_fix(author.recoded('t'));
        }
    }
}

fn to_itself(cx: &Context, report: &mut Report) {
    let Some(id) = cx.record.id() else {
        return;
    };
    for number in values(
        cx.record,
        |tag| if (410..=488).contains(&tag) { "0" } else { "" },
    ) {
        if number.text == id && !id.is_empty() {
            report.add(number.path, msg!("link-to-itself", value = number.quoted()));
        }
    }
}

/// Whether the address, if it is one of the web or meant for one, could be followed.
fn is_sound(address: &str) -> bool {
    let Some((scheme, rest)) = address.split_once(':') else {
        // For `url-incomplete`.
        return true;
    };
    let scheme = scheme.to_ascii_lowercase();
    if !matches!(scheme.as_str(), "http" | "https" | "ftp") {
        let is_mistyped = ["http", "https"]
            .iter()
            .any(|web| strsim::damerau_levenshtein(&scheme, web) == 1);
        return !is_mistyped;
    }
    let Some(rest) = rest.strip_prefix("//") else {
        return false;
    };
    let host = rest.split(['/', '?', '#']).next().unwrap_or_default();
    let is_of_a_host = |letter: char| letter.is_alphanumeric() || "-._:@[]%".contains(letter);
    !rest.contains(char::is_whitespace)
        && host.chars().all(is_of_a_host)
        && (host.contains('.') || host.starts_with("localhost"))
        && !host.contains("..")
        && !host.starts_with('.')
}

fn url(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 856, "u") {
        // RDA-FR has a dead address followed by a word in parentheses.
        let address = value.text.trim().split(" (").next().unwrap_or_default();
        if !is_sound(address) {
            report.add(value.path, msg!("url-malformed", value = value.quoted()));
        }
    }
}

fn doi(cx: &Context, report: &mut Report) {
    static BARE: Pattern = Pattern::new(&["10."], r"^10\.\d{4,}(?:\.\d+)*/\S+$");
    static PREFIXED: Pattern = Pattern::new(
        &["10."],
        r"(?i)^(?:(?:https?://)?(?:dx\.)?doi\.org/|doi ?:? ?)(10\.\d{4,}/\S+)$",
    );
    for value in values_in(cx.record, 17, "a").filter(|value| !value.text.is_empty()) {
        let is_said = value
            .field
            .value('2')
            .is_some_and(|source| source.eq_ignore_ascii_case("doi"));
        if let Some(parts) = PREFIXED.captures(value.text.trim()) {
            let message = msg!("doi-prefixed", value = value.quoted(), right = &parts[1]);
            report
                .add(value.path, message)
                .unsafe_fix(value.replaced(&parts[1]));
        } else if is_said && !BARE.is_in(value.text.trim()) {
            report.add(value.path, msg!("doi-form", value = value.quoted()));
        }
    }
}

fn isrc(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 16, "a").filter(|value| !value.text.is_empty()) {
        let signs: Vec<u8> = value
            .text
            .bytes()
            .filter(|byte| !matches!(byte, b'-' | b' '))
            .collect();
        let is_sound = signs.len() == 12
            && signs[..2].iter().all(u8::is_ascii_uppercase)
            && signs[2..5].iter().all(u8::is_ascii_alphanumeric)
            && signs[5..].iter().all(u8::is_ascii_digit);
        if !is_sound {
            report.add(value.path, msg!("isrc-form", value = value.quoted()));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_flags, assert_rewords, assert_snapshot};

    #[test]
    fn a_link_names_another_resource() {
        assert_rewords(
            "link-title-missing",
            "461 #0 _$v2",
            &[("$aLes Thibault", "$tLes Thibault")],
            &["$12001 $aLes Thibault"],
        );
        assert_flags(
            "link-title-missing",
            "410 #0 _$v2",
            &["", "$0026585278"],
            &[],
        );
        assert_flags(
            "link-to-itself",
            "001 12\n461 #0 $0_$tLes Thibault",
            &["12"],
            &["11"],
        );
        assert_snapshot();
    }

    #[test]
    fn an_address_can_be_followed() {
        let wrong = [
            "htp://example.org",
            "https://example.org/un livre",
            "http:/example.org",
            "https://www,example.org",
            "http://example",
        ];
        let right = [
            "https://example.org/a?b=c,d",
            "http://example.org (erronée)",
            "urn:isbn:123",
            "mailto:a@example.org",
        ];
        assert_flags("url-malformed", "856 4# $u_", &wrong, &right);
        assert_snapshot();
    }

    #[test]
    fn a_doi_and_an_isrc_have_their_form() {
        assert_rewords(
            "doi-form",
            "017 70 $a_$2DOI",
            &[("https://doi.org/10.1000/182", "10.1000/182")],
            &[],
        );
        assert_flags(
            "doi-form",
            "017 70 $a_$2DOI",
            &["1000/182"],
            &["10.4000/books.pur.1"],
        );
        assert_flags(
            "isrc-form",
            "016 ## $a_",
            &["FR-Z03-91-0123"],
            &["FR-Z03-91-01231"],
        );
        assert_snapshot();
    }
}
