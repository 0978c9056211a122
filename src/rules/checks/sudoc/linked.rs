//! A link against the record that it leads to, when that is in an open or a reference file.

use crate::i18n::msg;
use crate::rda::imprint;
use crate::rules::engine::Scope::Sudoc;
use crate::rules::engine::Severity::Warning;
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::targets::{LinkTarget, RETURNED};
use crate::rules::engine::values::{Value, values};
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("link-not-returned", "Sudoc 412, 413, 455, 456, 488", Warning, Sudoc, not_returned)
        .on(UNIMARC, &["412", "413", "455", "456", "488"]),
    Rule::new("link-target-kind", "Sudoc 410, 451, 452, 456, 461", Warning, Sudoc, kind)
        .on(UNIMARC, &["410", "451", "452", "456", "461"]),
];

/// The number of each link that `codes` chooses and whose record is known, with that record.
fn targets<'a>(
    cx: &Context<'a>,
    codes: fn(u16) -> &'static str,
) -> impl Iterator<Item = (Value<'a>, LinkTarget)> {
    let known = cx.link_targets;
    values(cx.record, codes)
        .filter_map(move |number| Some((number, known?.find(number.text.trim())?)))
}

fn not_returned(cx: &Context, report: &mut Report) {
    let Some(id) = cx.record.id().map(str::trim) else {
        return;
    };
    for (number, target) in targets(cx, |tag| {
        if matches!(tag, 412 | 413 | 455 | 456 | 488) {
            "0"
        } else {
            ""
        }
    }) {
        if let Some((_, back)) = RETURNED.iter().find(|(tag, _)| number.field.tag == *tag)
            && !target
                .links
                .iter()
                .any(|(tag, linked)| tag == back && linked.trim() == id)
        {
            report.add(
                number.path,
                msg!("link-not-returned", value = number.quoted(), tag = *back),
            );
        }
    }
}

fn kind(cx: &Context, report: &mut Report) {
    let own = LinkTarget::of(cx.record);
    let is_a_thesis = imprint::is_thesis(cx.record);
    for (number, target) in targets(cx, |tag| {
        if matches!(tag, 410 | 451 | 452 | 456 | 461) {
            "0"
        } else {
            ""
        }
    }) {
        // Only print and electronic texts are told apart for sure.
        let are_texts = [&own, &target]
            .iter()
            .all(|record| matches!(record.kind, 'a' | 'l'));
        let differ = own.is_electronic != target.is_electronic;
        let value = number.quoted();
        let message = match number.field.tag.number() {
            Some(410) if target.level != 's' => msg!("link-target-no-series", value = value),
            Some(410 | 451 | 461) if are_texts && differ => {
                msg!("link-target-other-medium", value = value)
            }
            Some(452) if are_texts && !differ => msg!("link-target-same-medium", value = value),
            Some(456) if is_a_thesis && !target.is_other_state_of_thesis => {
                msg!("link-target-thesis", value = value)
            }
            _ => continue,
        };
        report.add(number.path, message);
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_across, assert_snapshot};

    #[test]
    fn a_link_is_returned() {
        let original = "001 1\n456 #1 $02$tReproduction";
        assert_across(
            "link-not-returned",
            original,
            "001 3\n455 #1 $01$tOriginal",
            "001 2\n455 #1 $01$tOriginal",
        );
        assert_across(
            "link-not-returned",
            original,
            "001 2\n488 #1 $01$tOriginal",
            "001 2\n488 #1 $07$tInconnu",
        );
        assert_snapshot();
    }

    #[test]
    fn a_link_leads_to_a_record_of_its_kind() {
        let id = "link-target-kind";
        let online = "001 1\n182 ## $cc";
        assert_across(id, online, "451 #1 $01$tTitre", "452 #1 $01$tTitre");
        assert_across(
            id,
            online,
            "182 ## $cc\n452 #1 $01$tTitre",
            "182 ## $cc\n461 #1 $01$tTitre",
        );
        assert_across(id, "001 1", "410 #0 $01$tFolio", "461 #0 $01$tFolio");
        assert_across(id, "001 1", "328 #0 $bThèse\n456 #1 $01", "456 #1 $01");
        assert_snapshot();
    }
}
