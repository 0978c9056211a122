//! Headings against the authorities that are on this computer. Checking never goes to the network.

use crate::authority::matching::Standing;
use crate::authority::review::Review;
use crate::i18n::{Message, msg};
use crate::record::Edit;
use crate::rules::engine::Scope::{Description, Format};
use crate::rules::engine::Severity::Warning;
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::quote;
use crate::rules::engine::{Context, Report, Rule};

const HEADINGS: &[&str] = &["500", "6XX", "7XX"];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("authority-kind", "UNIMARC 500, 6XX, 7XX $3", Warning, Format, kind).on(UNIMARC, HEADINGS),
    Rule::new("authority-differs", "UNIMARC 500, 6XX, 7XX $3", Warning, Description, differs).on(UNIMARC, HEADINGS),
    Rule::new("authority-variant", "UNIMARC/A 4XX", Warning, Description, variant).on(UNIMARC, HEADINGS),
];

/// `message` is given `value`, the text in the record, and `right`, that of the authority.
fn tell(review: &Review, mut message: Message, report: &mut Report) {
    message
        .arguments
        .push(("value", quote(&review.text).into()));
    message
        .arguments
        .push(("right", quote(&review.entry.heading.text()).into()));
    let finding = report.add(review.path, message);
    if let Some(field) = &review.mended {
        finding.unsafe_fix([Edit::ReplaceField(review.path.field, field.clone())]);
    }
}

fn kind(cx: &Context, report: &mut Report) {
    for review in cx
        .reviews()
        .iter()
        .filter(|review| review.standing == Standing::WrongKind)
    {
        let message = msg!("authority-kind", kind = review.entry.heading.kind.label());
        tell(review, message, report);
    }
}

fn differs(cx: &Context, report: &mut Report) {
    for review in cx.reviews() {
        let message = match review.standing {
            Standing::Merged => msg!(
                "authority-merged",
                number = review.entry.numbers().next().unwrap_or_default()
            ),
            Standing::Changed => msg!("authority-differs"),
            Standing::Unlike => msg!("authority-unlike"),
            Standing::Agrees | Standing::Variant | Standing::WrongKind => continue,
        };
        tell(review, message, report);
    }
}

fn variant(cx: &Context, report: &mut Report) {
    for review in cx
        .reviews()
        .iter()
        .filter(|review| review.standing == Standing::Variant)
    {
        tell(review, msg!("authority-variant"), report);
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    #[test]
    fn a_link_leads_to_its_own_kind_of_authority() {
        let id = "authority-kind";
        assert_fixes(
            id,
            "606 ## $3027226794$aFrance$2rameau",
            "607 ## $3027226794$aFrance$2rameau",
        );
        assert_fixes(
            id,
            "606 ## $aVin$3027226794$xFrance$2rameau",
            "606 ## $aVin$3027226794$yFrance$2rameau",
        );
        assert!(
            assert_fires(id, "700 #1 $3027226794$aHugo$bVictor")
                .fix
                .is_none()
        );
        assert_passes(id, "606 ## $aVin$3027226794$yFrance");
        assert_snapshot();
    }

    #[test]
    fn a_linked_heading_has_the_form_and_the_number_of_its_authority() {
        let id = "authority-differs";
        let right = "700 #1 $3026927608$912$aHugo$bVictor$f1802-1885$4070";
        assert_fixes(id, "700 #1 $3026927608$912$aHugo$bVictor$4070", right);
        assert_fixes(
            id,
            "700 #1 $3028025172$aHugo$bVictor$f1802-1885",
            "700 #1 $3026927608$aHugo$bVictor$f1802-1885",
        );
        assert!(
            assert_fires(id, "700 #1 $3026927608$aZola$bÉmile")
                .fix
                .is_none()
        );
        assert_passes(id, "600 #1 $3026927608$aHugo$bVictor$f1802-1885$xCritique");
        assert_passes(id, "700 #1 $3026685248$aZola$bÉmile");
        assert_snapshot();
    }

    #[test]
    fn a_variant_gives_way_to_the_authorised_form() {
        let id = "authority-variant";
        assert_fixes(
            id,
            "607 ## $3027226794$aRépublique française$2rameau",
            "607 ## $3027226794$aFrance$2rameau",
        );
        assert_fixes(
            id,
            "606 ## $aVin$yRépublique française",
            "606 ## $aVin$3027226794$yFrance$2rameau",
        );
        assert_passes(id, "607 ## $aRépublique française$2lc");
        assert_snapshot();
    }
}
