//! What UNIMARC asks of field 200.

use crate::i18n::msg;
use crate::record::Tag;
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::{Error, Warning};
use crate::rules::engine::applies::{UNIMARC, UNIMARC_AND_VIEW};
use crate::rules::engine::values::{edited, is_filled, values_in, values_of};
use crate::rules::engine::{Context, Place, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("title-proper-missing", "RDA-FR 2.3.2, UNIMARC 200 $a", Error, Format, title_proper_missing)
        .on(UNIMARC_AND_VIEW, &[])
        .supersedes_in_field(&["responsibility-missing", "responsibility-first-missing"]),
    Rule::new("title-proper-not-first", "UNIMARC 200", Warning, Format, title_proper_not_first)
        .on(UNIMARC, &["200"]),
    Rule::new("title-embedded-only", "UNIMARC 200 $v, $5", Warning, Format, embedded_only)
        .on(UNIMARC, &["200"]),
    Rule::new("responsibility-first-missing", "UNIMARC 200 $g", Warning, Format, first_responsibility)
        .on(UNIMARC, &["200"]),
    Rule::new("responsibility-first-repeated", "UNIMARC 200 $f", Warning, Format, later_responsibility)
        .on(UNIMARC, &["200"]),
    Rule::new("material-designation-brackets", "UNIMARC 200 $b", Warning, Format, designation_brackets)
        .on(UNIMARC, &["200"]).mending(),
];

fn title_proper_missing(cx: &Context, report: &mut Report) {
    let place = match cx.record.tagged("200").next() {
        None => Place::MissingField(Tag::of("200"), Some('a')),
        Some((index, field)) if !is_filled(field, 'a') => Place::MissingSubfield(index, 'a'),
        Some(_) => return,
    };
    report.add(place, msg!("title-proper-missing"));
}

fn title_proper_not_first(cx: &Context, report: &mut Report) {
    for (index, field) in cx
        .record
        .tagged("200")
        .filter(|(_, field)| is_filled(field, 'a'))
    {
        let first = values_of(index, field)
            .find(|value| value.code.is_ascii_lowercase() && !value.text.is_empty());
        if let Some(first) = first.filter(|first| !matches!(first.code, 'a' | 'z')) {
            report.add(
                first.path,
                msg!("title-proper-not-first", value = first.quoted()),
            );
        }
    }
}

fn embedded_only(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 200, "v5") {
        let message = match value.code {
            'v' => msg!("title-volume-embedded-only", value = value.quoted()),
            _ => msg!("title-copy-embedded-only", value = value.quoted()),
        };
        report.add(value.path, message);
    }
}

fn first_responsibility(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 200, "g").filter(|value| !value.text.is_empty()) {
        if value
            .earlier()
            .all(|earlier| !matches!(earlier.code, 'f' | 'g'))
        {
            let finding = report.add(
                value.path,
                msg!("responsibility-first-missing", value = value.quoted()),
            );
            if !value.field.has('f') {
                finding.unsafe_fix(value.recoded('f'));
            }
        }
    }
}

// One finding for each field, whose fix mends them all.
fn later_responsibility(cx: &Context, report: &mut Report) {
    for (index, field) in cx.record.tagged("200") {
        let mut follows_a_first = false;
        let mut repeated = Vec::new();
        for value in values_of(index, field).filter(|value| "acdefghi".contains(value.code)) {
            if value.code == 'f' && follows_a_first && !value.text.trim_start().starts_with('=') {
                repeated.push(value);
            }
            follows_a_first = value.code == 'f' && !value.text.trim_end().ends_with('=');
        }
        if let Some(first) = repeated.first() {
            let later = edited(index, field, |field| {
                for value in &repeated {
                    field.subfields[value.path.subfield].code = 'g';
                }
            });
            let message = msg!("responsibility-first-repeated", value = first.quoted());
            report.add(first.path, message).unsafe_fix(later);
        }
    }
}

fn designation_brackets(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 200, "b") {
        let inner = value
            .text
            .trim()
            .strip_prefix('[')
            .and_then(|text| text.strip_suffix(']'));
        if let Some(right) = inner.filter(|inner| !inner.is_empty() && !inner.contains(['[', ']']))
        {
            let message = msg!("material-designation-brackets", right = right);
            report
                .add(value.path, message)
                .safe_fix(value.replaced(right));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    #[test]
    fn every_record_needs_a_title_proper() {
        for lines in ["001 1", "200 1# $fVictor Hugo", "200 1# $a$fVictor Hugo"] {
            assert!(
                assert_fires("title-proper-missing", lines)
                    .place
                    .is_missing()
            );
        }
        assert_passes(
            "title-proper-missing",
            "200 1# $a[Carte géologique de la France]",
        );
        assert_snapshot();
    }

    #[test]
    fn the_title_proper_opens_the_field() {
        assert_fires("title-proper-not-first", "200 1# $eroman$aNana");
        assert_passes("title-proper-not-first", "200 1# $6a01$7ba$aNana$eroman");
        assert_passes("title-proper-not-first", "200 1# $eroman");
        assert_snapshot();
    }

    #[test]
    fn volume_and_copy_belong_to_an_embedded_200() {
        assert_fires("title-embedded-only", "200 1# $aHistoire$v2");
        assert_fires("title-embedded-only", "200 1# $aHistoire$5FR-751131011");
        assert_passes(
            "title-embedded-only",
            "200 1# $aHistoire\n461 #0 $12001#$aUne aventure$v16",
        );
        assert_snapshot();
    }

    #[test]
    fn each_title_has_one_first_statement_and_then_later_ones() {
        assert_fixes(
            "responsibility-first-missing",
            "200 1# $aA$gpar B$gpar C",
            "200 1# $aA$fpar B$gpar C",
        );
        assert_fixes(
            "responsibility-first-repeated",
            "200 1# $aA$fpar B$fpar C",
            "200 1# $aA$fpar B$gpar C",
        );
        assert_passes(
            "responsibility-first-repeated",
            "200 1# $aA$fCommission belge$f= Belgische Commissie",
        );
        assert_passes(
            "responsibility-first-repeated",
            "200 1# $aPour$fpar Hourdin$cContre$fpar Ganne",
        );
        assert_snapshot();
    }

    #[test]
    fn the_brackets_of_a_material_designation_are_not_stored() {
        assert_fixes(
            "material-designation-brackets",
            "200 1# $aA$b[Microforme]",
            "200 1# $aA$bMicroforme",
        );
        assert_snapshot();
    }
}
