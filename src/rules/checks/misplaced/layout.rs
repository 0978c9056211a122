//! The order of subfields, brackets left open, and what stands twice.

use rustc_hash::FxHashSet;

use crate::i18n::msg;
use crate::record::{Edit, Field, Path};
use crate::rules::engine::Scope::{Description, Format};
use crate::rules::engine::Severity::Warning;
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{edited, value_at, values_of};
use crate::rules::engine::{Context, Place, Report, Rule};
use crate::unimarc::{dictionary, is_local, order};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("subfield-order", "ISBD A.3", Warning, Description, subfield_order).on(UNIMARC, &[])
        .supersedes_in_field(&["responsibility-first-missing", "title-proper-not-first"]),
    Rule::new("bracket-alone", "RDA-FR 1.7.3", Warning, Description, bracket_alone).on(UNIMARC, &[]),
    Rule::new("field-duplicated", "UNIMARC", Warning, Format, field_duplicated).on(UNIMARC, &[])
        .supersedes_in_field(&["name-repeated"]).mending(),
    Rule::new("code-repeated", "UNIMARC 101, 102, 7XX $4", Warning, Format, code_repeated).on(UNIMARC, &[])
        .mending(),
];

fn subfield_order(cx: &Context, report: &mut Report) {
    for &(index, field, _) in &cx.survey.defined_fields {
        let Some(indices) = order::mended(field) else {
            continue;
        };
        let Some((slot, &wanted)) = indices
            .iter()
            .enumerate()
            .find(|(slot, wanted)| slot != *wanted)
        else {
            continue;
        };
        let [early, late] = [slot, wanted].map(|subfield| {
            value_at(
                cx.record,
                Path {
                    field: index,
                    subfield,
                },
            )
        });
        let message = msg!(
            "subfield-order",
            value = late.quoted(),
            code = late.code,
            other = early.quoted(),
            other_code = early.code
        );
        let sorted = edited(index, field, |sorted| {
            sorted.subfields = indices
                .iter()
                .map(|&index| field.subfields[index].clone())
                .collect();
        });
        report.add(late.path, message).unsafe_fix(sorted);
    }
}

const PARENTHESES: [u8; 2] = *b"()";
const BRACKETS: [u8; 2] = *b"[]";

/// The pairs that are checked in a field. `title-brackets` has the square ones of the titles.
fn pairs(field: &Field) -> &'static [[u8; 2]] {
    match field.tag.number() {
        Some(200 | 225) => &[PARENTHESES],
        // Summaries and contents quote, number and smile.
        Some(327 | 330 | 359) => &[],
        Some(10..=13 | 205..=215 | 300..=345 | 500..=517 | 600..=608 | 700..=722) => {
            &[PARENTHESES, BRACKETS]
        }
        _ => &[],
    }
}

// A pair may span subfields.
fn bracket_alone(cx: &Context, report: &mut Report) {
    for &(index, field) in &cx.survey.bracketed_fields {
        if is_local(field.tag) || dictionary::field(field.tag).is_none() {
            continue;
        }
        for &[opening, closing] in pairs(field) {
            let mut open = Vec::new();
            let mut stray = None;
            for value in values_of(index, field).filter(|value| value.code != 'u') {
                for byte in value.text.bytes() {
                    if byte == opening {
                        open.push(value);
                    } else if byte == closing && open.pop().is_none() {
                        stray = stray.or(Some(value));
                    }
                }
            }
            // "1) …" opens an item of a list.
            let may_list =
                closing == b')' && matches!(field.tag.number(), Some(200 | 300..=399 | 500..=517));
            if let Some(value) = open.first() {
                let sign = char::from(opening);
                report.add(
                    value.path,
                    msg!("bracket-unclosed", value = value.quoted(), sign = sign),
                );
            } else if let Some(value) = stray
                && !may_list
            {
                let sign = char::from(closing);
                report.add(
                    value.path,
                    msg!("bracket-unopened", value = value.quoted(), sign = sign),
                );
            }
        }
    }
}

fn field_duplicated(cx: &Context, report: &mut Report) {
    let fields = &cx.survey.defined_fields;
    let mut seen = FxHashSet::default();
    for (rank, &(index, field, definition)) in fields.iter().enumerate() {
        let has_tag = |rank: usize| {
            fields
                .get(rank)
                .is_some_and(|(_, other, _)| other.tag == field.tag)
        };
        // Each of several parts has its types and its extent, even if they are the same. Systems fill 035.
        let may_recur = matches!(field.tag.number(), Some(..10 | 35 | 100..=199 | 215 | 464));
        if !definition.repeatable
            || may_recur
            || !(has_tag(rank + 1) || has_tag(rank.wrapping_sub(1)))
        {
            continue;
        }
        if !seen.insert((field.tag, field.indicators, &field.subfields))
            && field.embedded.is_empty()
        {
            report
                .add(Place::Field(index), msg!("field-copied", tag = field.tag))
                .safe_fix([Edit::RemoveField(index)]);
        }
    }
}

fn code_repeated(cx: &Context, report: &mut Report) {
    for pair in cx.survey.listed_values.windows(2) {
        let [(earlier, _), (value, definition)] = pair else {
            continue;
        };
        // Each of several parallel titles has its language, and each place of 102 may have its region. Some systems
        // put several names in one field, each with its role.
        let has_one_name = || {
            let subfields = value.field.subfields.iter();
            subfields.filter(|subfield| subfield.code == 'a').count() <= 1
        };
        let is_a_list = value.field.tag == "101"
            || value.field.tag == "102" && !value.field.has('b')
            || value.code == '4' && has_one_name();
        if earlier.path.field == value.path.field
            && (earlier.code, earlier.text) == (value.code, value.text)
            && definition.repeatable
            && is_a_list
        {
            report
                .add(value.path, msg!("code-repeated", value = value.quoted()))
                .safe_fix([Edit::RemoveSubfield(value.path)]);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fixes, assert_flags, assert_passes, assert_snapshot};

    #[test]
    fn subfields_stand_in_the_order_of_the_isbd() {
        for (wrong, right) in [
            ("214 #0 $cSeuil$aParis$d2020", "214 #0 $aParis$cSeuil$d2020"),
            (
                "200 1# $aLa peste$fAlbert Camus$eroman",
                "200 1# $aLa peste$eroman$fAlbert Camus",
            ),
            (
                "225 1# $aFolio$v12$x0768-0732",
                "225 1# $aFolio$x0768-0732$v12",
            ),
            (
                "215 ## $a1 volume$d18 cm$cillustrations",
                "215 ## $a1 volume$cillustrations$d18 cm",
            ),
            (
                "700 #1 $312$bAlbert$aCamus$4070",
                "700 #1 $312$aCamus$bAlbert$4070",
            ),
        ] {
            assert_fixes("subfield-order", wrong, right);
        }
        for several in [
            "214 #0 $aParis$cSeuil$aMontréal$cBoréal$d2020",
            "200 1# $aHistoire$fPaul Roy$h2$iLe siècle$eessai",
            "225 1# $aÉtudes$v12$iSérie grecque$x0768-0732",
        ] {
            assert_passes("subfield-order", several);
        }
        assert_snapshot();
    }

    #[test]
    fn a_bracket_has_its_partner() {
        assert_flags(
            "bracket-alone",
            "215 ## $a1 volume _$d18 cm",
            &["(186 pages", "186 pages)", "([186 pages)"],
            &["(186 pages)"],
        );
        assert_passes("bracket-alone", "210 ## $a[Paris$cSeuil]");
        assert_passes(
            "bracket-alone",
            "300 ## $aDeux parties : 1) texte, 2) planches",
        );
        assert_snapshot();
    }

    #[test]
    fn nothing_stands_twice() {
        let subject = "606 ## $aPonts$2rameau";
        assert_fixes(
            "field-duplicated",
            &format!("{subject}\n{subject}"),
            subject,
        );
        assert_passes(
            "field-duplicated",
            &format!("{subject}\n606 ## $aPonts$2lc"),
        );
        assert_fixes("code-repeated", "101 0# $afre$afre", "101 0# $afre");
        assert_passes("code-repeated", "200 1# $aA$dB$dC$zeng$zeng");
        assert_fixes(
            "code-repeated",
            "700 #1 $aRoy$4070$4070",
            "700 #1 $aRoy$4070",
        );
        assert_passes("code-repeated", "701 #1 $4070$aRoy$4070$aDuc");
        assert_snapshot();
    }
}
