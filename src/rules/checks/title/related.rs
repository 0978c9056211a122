//! Variant and earlier titles, and the notes that some titles call for.

use crate::i18n::msg;
use crate::rda::imprint::{is_continuing, is_supplied};
use crate::record::{Edit, Record, Tag};
use crate::rules::engine::Scope::Description;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{edited, values, values_in};
use crate::rules::engine::{Context, Place, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("variant-title-same", "RDA-FR 2.3.6.1", Warning, Description, variant_same)
        .on(UNIMARC, &["51X", "540"]),
    Rule::new("earlier-title-of-monograph", "RDA-FR 2.3.7.1", Warning, Description, earlier_of_monograph)
        .on(UNIMARC, &["520"]),
    Rule::new("earlier-title-undated", "RDA-FR 2.3.7.3", Hint, Description, earlier_undated)
        .on(UNIMARC, &["520"]),
    Rule::new("supplied-title-source", "RDA-FR 2.3.2.2, 2.3.2.14", Hint, Description, supplied_source)
        .on(UNIMARC, &["200"]),
    Rule::new("iteration-note-missing", "RDA-FR 2.1.2.4", Hint, Description, iteration_note)
        .on(UNIMARC, &[]),
];

fn has_any(record: &Record, tags: &[&str]) -> bool {
    tags.iter().any(|tag| record.has(tag))
}

fn variant_same(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let Some(title) = values_in(record, 200, "a").next() else {
        return;
    };
    // With parts or further titles, $a is only a piece of the title proper; with indicator 0 it is no access point.
    if title
        .later()
        .any(|later| matches!(later.code, 'a' | 'c' | 'h' | 'i'))
        || title.field.indicators[0] == '0'
    {
        return;
    }
    // In a series' record, BnF's 540 is the established form of the title, and no variant.
    let is_a_variant =
        |tag| matches!(tag, 512..=518) || (tag == 540 && record.leader.get(7) == 'm');
    let variants = values(record, |tag| if is_a_variant(tag) { "a" } else { "" });
    for variant in
        variants.filter(|variant| variant.text == title.text && variant.field.subfields.len() == 1)
    {
        let message = msg!("variant-title-same", value = variant.quoted());
        report
            .add(variant.path, message)
            .unsafe_fix([Edit::RemoveField(variant.path.field)]);
    }
}

fn earlier_of_monograph(cx: &Context, report: &mut Report) {
    if cx.record.leader.get(7) != 'm' {
        return;
    }
    for title in values_in(cx.record, 520, "a") {
        let finding = report.add(
            title.path,
            msg!("earlier-title-of-monograph", value = title.quoted()),
        );
        if !title.field.has('x') {
            finding.unsafe_fix(edited(title.path.field, title.field, |field| {
                field.tag = Tag::of("517");
            }));
        }
    }
}

fn earlier_undated(cx: &Context, report: &mut Report) {
    let record = cx.record;
    if is_continuing(record) && !has_any(record, &["300", "304", "312"]) {
        for title in values_in(record, 520, "a")
            .filter(|title| !title.field.has('j') && !title.field.has('n'))
        {
            let message = msg!("earlier-title-undated", value = title.quoted());
            report.add(Place::MissingSubfield(title.path.field, 'j'), message);
        }
    }
}

fn supplied_source(cx: &Context, report: &mut Report) {
    if let Some(title) = values_in(cx.record, 200, "a").next()
        && is_supplied(title.text)
        && title.text.contains(char::is_alphabetic)
        && !has_any(cx.record, &["300", "303", "304", "312"])
    {
        let message = msg!("supplied-title-source", value = title.quoted());
        report.add(Place::MissingField(Tag::of("304"), Some('a')), message);
    }
}

fn iteration_note(cx: &Context, report: &mut Report) {
    if cx.record.leader.get(7) == 'i' && !has_any(cx.record, &["300", "303", "304"]) {
        report.add(
            Place::MissingField(Tag::of("303"), Some('a')),
            msg!("iteration-note-missing"),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    const SERIAL: &str = "LDR 00000nas0#2200000###450#";

    #[test]
    fn a_variant_differs_from_the_title_proper() {
        assert_fixes(
            "variant-title-same",
            "200 1# $aRochefort\n517 1# $aRochefort",
            "200 1# $aRochefort",
        );
        assert_passes(
            "variant-title-same",
            &format!("{SERIAL}\n200 1# $aA\n540 1# $aA"),
        );
        for right in [
            "$aA$eB\n517 1# $aB",
            "$aA$iB\n517 1# $aA",
            "$aA\n512 1# $aA$eB",
            "$aA$dA\n510 1# $aA",
        ] {
            assert_passes("variant-title-same", &format!("200 1# {right}"));
        }
        assert_snapshot();
    }

    #[test]
    fn an_earlier_title_is_that_of_a_continuing_resource_and_has_its_period() {
        assert_fixes("earlier-title-of-monograph", "520 1# $aA", "517 1# $aA");
        assert_passes(
            "earlier-title-of-monograph",
            &format!("{SERIAL}\n520 1# $aA"),
        );
        assert_fires("earlier-title-undated", &format!("{SERIAL}\n520 1# $aA"));
        assert_passes(
            "earlier-title-undated",
            &format!("{SERIAL}\n520 1# $aA$j1990-1991"),
        );
        assert_snapshot();
    }

    #[test]
    fn a_supplied_title_and_an_integrating_resource_have_a_note() {
        assert_fires("supplied-title-source", "200 1# $a[Adoration des bergers]");
        for right in [
            "[Adoration]\n304 ## $aTitre selon Hillemacher",
            "[Neus] 24x36",
            "[…]",
        ] {
            assert_passes("supplied-title-source", &format!("200 1# $a{right}"));
        }
        assert_fires(
            "iteration-note-missing",
            "LDR 00000nli0#2200000###450#\n200 1# $aGallica",
        );
        assert_passes(
            "iteration-note-missing",
            &format!("{SERIAL}\n200 1# $aRevue"),
        );
        assert_snapshot();
    }
}
