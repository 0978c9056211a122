//! The codes of languages, countries, roles, and content, media and carrier types.

use crate::fold::fold;
use crate::i18n::{Message, msg};
use crate::rda::types::Aspect;
use crate::rda::vocabulary::{self, List, Term};
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{Value, values_in, values_of};
use crate::rules::engine::{Context, Report, Rule};
use crate::unimarc::non_filing;

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("language-code", "ISO 639-2", Error, Format, language_code)
        .on(UNIMARC, &[]).supersedes(&["stray-space"]).mending(),
    Rule::new("country-code", "ISO 3166-1", Error, Format, country_code)
        .on(UNIMARC, &[]).supersedes(&["stray-space"]).mending(),
    Rule::new("code-withdrawn", "ISO 639-2, ISO 3166-3", Hint, Format, code_withdrawn)
        .on(UNIMARC, &["101", "102"]),
    Rule::new("role-code", "UNIMARC 7XX $4", Warning, Format, role_code).on(UNIMARC, &["7XX"]).mending(),
    Rule::new("type-code", "UNIMARC 181-183", Error, Format, type_code)
        .on(UNIMARC, &["181", "182", "183"]).mending(),
];

fn withdrawn(list: &str, code: &str) -> Option<&'static Term> {
    match list {
        "languages" => vocabulary::list("languages-former").term(code),
        "countries" => vocabulary::list("countries-former").term(code),
        _ => None,
    }
}

pub(super) fn is_listed(list: &str, code: &str) -> bool {
    let is_allowed_too = || match (list, code.as_bytes()) {
        // Reserved for local use.
        ("languages", [b'q', b'a'..=b't', b'a'..=b'z']) => true,
        // The codes of voices and instruments, from field 146, may follow that of a performer.
        ("roles", [b'a'..=b'z', b'a'..=b'z', b'a'..=b'z']) => {
            b"bcdekmopstvwz".contains(&code.as_bytes()[0])
        }
        ("roles", [_, _, _]) => {
            code.starts_with('9') && code.bytes().all(|byte| byte.is_ascii_digit())
        }
        _ => false,
    };
    vocabulary::list(list).term(code).is_some()
        || is_allowed_too()
        || withdrawn(list, code).is_some()
}

/// Gives the code that was meant, if the value is that code mistyped or its name; else says `otherwise`.
fn report_unlisted(report: &mut Report, value: Value, list: &List, otherwise: Message) {
    let typed = fold(value.text.trim());
    let same_code = list
        .terms
        .iter()
        .find(|term| term.code.eq_ignore_ascii_case(&typed));
    let Some(term) = same_code
        .or_else(|| list.term_named(&typed))
        .filter(|term| !term.code.is_empty())
    else {
        report.add(value.path, otherwise);
        return;
    };
    let finding = report.add(
        value.path,
        msg!(
            "code-meant",
            value = value.text,
            right = &term.code,
            name = &term.name
        ),
    );
    // "Ang" is more likely anglais than Old English, and "al" Allemagne than Albania.
    let differs_in_spaces = value.text.trim() == term.code;
    if differs_in_spaces || same_code.is_some() && term.common {
        finding.safe_fix(value.replaced(&term.code));
    } else {
        finding.unsafe_fix(value.replaced(&term.code));
    }
}

fn check(cx: &Context, report: &mut Report, list: &'static str, message: fn(String) -> Message) {
    for &(value, _) in cx
        .survey
        .listed_values
        .iter()
        .filter(|(_, subfield)| subfield.list.as_deref() == Some(list))
    {
        // $2 names another source of languages or roles.
        if !is_listed(list, value.text) && (list == "countries" || !value.field.has('2')) {
            report_unlisted(
                report,
                value,
                vocabulary::list(list),
                message(value.quoted()),
            );
        }
    }
}

fn language_code(cx: &Context, report: &mut Report) {
    check(cx, report, "languages", |value| {
        msg!("language-code", value = value)
    });
}

fn country_code(cx: &Context, report: &mut Report) {
    check(cx, report, "countries", |value| {
        msg!("country-code", value = value)
    });
}

fn role_code(cx: &Context, report: &mut Report) {
    check(cx, report, "roles", |value| {
        msg!("role-code", value = value)
    });
}

fn type_code(cx: &Context, report: &mut Report) {
    for (index, field) in cx.record.tagged("18X") {
        let Some(aspect) = Aspect::of_tag(field.tag) else {
            continue;
        };
        // RDA's own list of carriers, and any other source, have other codes.
        let is_ours = |source: &str| {
            matches!(
                &*non_filing::shown(source),
                "rdacontent" | "rdamedia" | "RDAfrCarrier"
            )
        };
        if field.value('2').is_some_and(|source| !is_ours(source)) {
            continue;
        }
        let is_known = |code| {
            aspect.list().term(code).is_some()
                || (aspect == Aspect::Carrier
                    && vocabulary::list("carriers-other").term(code).is_some())
        };
        for value in values_of(index, field).filter(|value| {
            value.code == aspect.code() && !value.text.is_empty() && !is_known(value.text)
        }) {
            report_unlisted(
                report,
                value,
                aspect.list(),
                msg!("type-code", value = value.quoted(), tag = field.tag),
            );
        }
    }
}

fn code_withdrawn(cx: &Context, report: &mut Report) {
    for (tag, codes, list) in [(101, "abcdefghij", "languages"), (102, "a", "countries")] {
        for value in
            values_in(cx.record, tag, codes).filter(|value| tag == 102 || !value.field.has('2'))
        {
            if let Some(term) = withdrawn(list, value.text) {
                report.add(
                    value.path,
                    msg!("code-withdrawn", value = value.text, name = &term.name),
                );
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    #[test]
    fn a_language_is_a_code_of_iso_639_2() {
        assert_fires("language-code", "101 0# $axyz");
        assert_fixes("language-code", "101 0# $aFRE", "101 0# $afre");
        assert_fixes(
            "language-code",
            "200 1# $aA$dB$zAnglais",
            "200 1# $aA$dB$zeng",
        );
        assert_passes(
            "language-code",
            "101 0# $aqaa$ascr\n101 07 $afra$2iso639-3\n606 ## $aVin$z1900",
        );
        assert_snapshot();
    }

    #[test]
    fn a_country_is_a_code_of_iso_3166() {
        assert_fixes("country-code", "801 #0 $aFr$bAbes", "801 #0 $aFR$bAbes");
        assert_fires("country-code", "102 ## $aQQ");
        assert_passes("country-code", "102 ## $aXX$aSU");
        assert_fires("code-withdrawn", "101 0# $afre\n102 ## $aSU");
        assert_snapshot();
    }

    #[test]
    fn a_type_is_a_code_of_its_list_unless_another_source_is_named() {
        assert_fixes(
            "type-code",
            "181 ## $ctexte$2rdacontent",
            "181 ## $ctxt$2rdacontent",
        );
        assert_fires("type-code", "183 ## $anc$2RDAfrCarrier");
        assert_passes(
            "type-code",
            "183 ## $anc$2rdacarrier\n183 ## $anzz$2RDAfrCarrier\n182 #1 $an",
        );
        assert_snapshot();
    }

    #[test]
    fn a_role_is_a_listed_or_local_code_or_an_instrument() {
        assert_fires("role-code", "700 #1 $aHugo$4071");
        assert_fixes(
            "role-code",
            "702 #1 $aBaudelaire$4Traducteur",
            "702 #1 $aBaudelaire$4730",
        );
        assert_passes(
            "role-code",
            "702 #1 $aGould$4545$4kpf\n702 #1 $aA$4901\n702 #1 $aB$4aut$2marcrelator",
        );
        assert_snapshot();
    }

    #[test]
    fn a_current_code_passes() {
        assert_passes("code-withdrawn", "101 0# $afre\n102 ## $aRU");
        assert_snapshot();
    }
}
