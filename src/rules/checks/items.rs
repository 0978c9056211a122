//! The library's items (995): their barcodes, their library and their codes.

use rustc_hash::FxHashSet;

use crate::i18n::msg;
use crate::rules::engine::Scope::{Description, Format, Koha, Pmb};
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{Value, is_filled, quote, values_in, values_of};
use crate::rules::engine::{BatchContext, Context, KeyKind, Place, Report, Rule, barcodes};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::across_records("barcode-repeated", "Recommandation 995 $f", Error, Format, in_another_record),
    Rule::new("barcode-twice", "Recommandation 995 $f", Error, Format, in_this_record).on(UNIMARC, &["995"]),
    Rule::new("barcode-missing", "Recommandation 995 $f", Warning, Description, barcode_missing)
        .on(UNIMARC, &["995"]),
    Rule::new("item-library-missing", "Recommandation 995 $b", Hint, Description, library_missing)
        .on(UNIMARC, &["995"]),
    Rule::new("item-code-unknown", "Recommandation 995", Warning, Description, code_unknown)
        .on(UNIMARC, &["995"]),
    Rule::new("item-status-koha", "Koha 995 $o", Warning, Koha, status_for_koha).on(UNIMARC, &["995"]),
    Rule::new("item-code-pmb", "PMB 995 $j, $q, $r", Warning, Pmb, code_for_pmb).on(UNIMARC, &["995"]),
];

fn in_another_record(cx: &mut BatchContext, report: &mut Report) {
    for key in cx.keys {
        if key.kind == KeyKind::Barcode
            && let Some(other) = cx.lookup.other_holder(key.fingerprint)
        {
            let record = other.number.to_string();
            report.add(
                key.path,
                msg!(
                    "barcode-repeated",
                    value = quote(&key.value),
                    record = record
                ),
            );
        }
    }
}

fn in_this_record(cx: &Context, report: &mut Report) {
    let mut seen = FxHashSet::default();
    let mut previous_item = None;
    for barcode in barcodes(cx.record, cx.schema) {
        if previous_item.replace(barcode.path.field) == Some(barcode.path.field) {
            report.add(
                barcode.path,
                msg!("barcode-second", value = barcode.quoted()),
            );
        } else if !seen.insert(barcode.text.trim()) {
            report.add(
                barcode.path,
                msg!("barcode-twice", value = barcode.quoted()),
            );
        }
    }
}

fn barcode_missing(cx: &Context, report: &mut Report) {
    for (index, item) in cx.record.tagged("995") {
        if !is_filled(item, 'f') {
            report.add(Place::MissingSubfield(index, 'f'), msg!("barcode-missing"));
        }
    }
}

fn library_missing(cx: &Context, report: &mut Report) {
    for (index, item) in cx.record.tagged("995") {
        if !is_filled(item, 'b') {
            report.add(
                Place::MissingSubfield(index, 'b'),
                msg!("item-library-missing"),
            );
        }
    }
}

fn code_unknown(cx: &Context, report: &mut Report) {
    for list in cx.item_codes {
        let items = cx
            .record
            .tagged("995")
            .flat_map(|(index, item)| values_of(index, item));
        for value in items.filter(|value| value.code == list.subfield && !value.text.is_empty()) {
            if list.codes.iter().any(|code| code == value.text) {
                continue;
            }
            let message = msg!(
                "item-code-unknown",
                value = value.quoted(),
                code = value.code,
                codes = quote(&list.codes.join(", "))
            );
            let finding = report.add(value.path, message);
            if let Some(meant) = list
                .codes
                .iter()
                .find(|code| code.eq_ignore_ascii_case(value.text.trim()))
            {
                finding.unsafe_fix(value.replaced(meant));
            }
        }
    }
}

fn status_for_koha(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 995, "o") {
        if !value.text.is_empty() && value.text.trim().parse::<i32>().is_err() {
            report.add(value.path, msg!("item-status-koha", value = value.quoted()));
        }
    }
}

/// A library that has lists of its own has set its own import codes.
fn code_for_pmb(cx: &Context, report: &mut Report) {
    let is_listed = |value: &Value| cx.item_codes.iter().any(|list| list.subfield == value.code);
    for value in
        values_in(cx.record, 995, "jqr").filter(|value| !value.text.is_empty() && !is_listed(value))
    {
        let message = match (value.code, value.text.as_bytes()) {
            ('j', [b'a'..=b'e' | b'u'])
            | ('q', [b'a' | b'j' | b'u' | b'z'])
            | ('r', [b'a'..=b'z', b'a'..=b'z']) => continue,
            ('j', _) => msg!("item-section-pmb", value = value.quoted()),
            ('q', _) => msg!("item-audience-pmb", value = value.quoted()),
            _ => msg!("item-type-pmb", value = value.quoted()),
        };
        report.add(value.path, message);
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_across, assert_fixes, assert_flags, assert_snapshot};

    #[test]
    fn each_item_has_a_barcode_of_its_own() {
        assert_across(
            "barcode-repeated",
            "995 ## $f0042",
            "995 ## $f0042",
            "995 ## $f0043",
        );
        assert_flags(
            "barcode-twice",
            "995 ## $f0042_",
            &["\n995 ## $f0042", "$f0043"],
            &["\n995 ## $f0043"],
        );
        assert_flags(
            "barcode-missing",
            "995 ## $bMED_",
            &["", "$f "],
            &["$f0042"],
        );
        assert_snapshot();
    }

    #[test]
    fn an_item_has_codes_that_its_system_knows() {
        assert_flags("item-library-missing", "995 ## _$f0042", &[""], &["$bMED"]);
        assert_fixes(
            "item-code-unknown",
            "995 ## $bmed$f0042",
            "995 ## $bMED$f0042",
        );
        assert_flags(
            "item-code-unknown",
            "995 ## $b_$rLIVRE",
            &["ANNEXE"],
            &["BUS"],
        );
        assert_flags("item-status-koha", "995 ## $f0042$o_", &["p"], &["0", "-1"]);
        assert_flags(
            "item-code-pmb",
            "995 ## $f0042_",
            &["$qadultes", "$rLIVRE", "$j12"],
            &["$qa$raz$ju"],
        );
        assert_snapshot();
    }
}
