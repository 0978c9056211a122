//! The coded country, dates and contents, against the description.

use crate::i18n::{Label, msg};
use crate::rda::imprint::{Element, Function, is_continuing};
use crate::rda::text_codes::TextCodes;
use crate::rda::{places, vocabulary};
use crate::rules::engine::Scope::Description;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{quote, values_in};
use crate::rules::engine::{Context, Report, Rule};
use crate::unimarc::general_data;

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("country-differs", "UNIMARC 102, 214", Warning, Description, country).on(UNIMARC, &["102"]),
    Rule::new("coded-dates-inconsistent", "UNIMARC 100 $a/8-16", Warning, Description, dates).on(UNIMARC, &["100"]),
    Rule::new("illustration-code-differs", "UNIMARC 105, 215", Warning, Description, illustrations)
        .on(UNIMARC, &["105"]),
    Rule::new("index-code-differs", "UNIMARC 105, 320", Hint, Description, index).on(UNIMARC, &["320"]),
];

fn country_name(code: &str) -> Label {
    vocabulary::list("countries").name(code)
}

fn country(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let Some(coded) = values_in(record, 102, "a").next() else {
        return;
    };
    // A serial moves; a film or a recording is often coded with the country that made it.
    let may_differ =
        is_continuing(record) || matches!(record.leader.get(6), 'g' | 'i' | 'j' | 'l' | 'm');
    if coded.text == "ZZ"
        || may_differ && coded.text != "XX"
        || vocabulary::list("countries").term(coded.text).is_none()
    {
        return;
    }
    let mut first = None;
    for place in
        cx.survey.imprint.iter().filter(|value| {
            value.element == Element::Place && value.function != Function::Manufacture
        })
    {
        match places::country_of(place.text) {
            Some(country) if coded.field.values('a').take(20).all(|code| code != country) => {
                first = first.or(Some((place.text, country)));
            }
            _ => return,
        }
    }
    if let Some((place, right)) = first {
        let message = msg!(
            "country-differs",
            value = &country_name(coded.text),
            place = quote(place),
            right = &country_name(right)
        );
        report
            .add(coded.path, message)
            .unsafe_fix(coded.replaced(right));
    }
}

fn dates(cx: &Context, report: &mut Report) {
    let Some(value) = values_in(cx.record, 100, "a").next() else {
        return;
    };
    if value.text.len() != general_data::LENGTH || !value.text.is_ascii() {
        return;
    }
    let kind = value.text.as_bytes()[8];
    let [first, second] = [&value.text[9..13], &value.text[13..17]];
    let year = |date: &str| date.parse::<u16>().ok();
    let level = cx.record.leader.get(7);
    let (message, position) = match (kind, year(first), year(second)) {
        (b'a' | b'b' | b'c', ..) if level == 'm' => (msg!("coded-date-of-serial"), 8),
        (b'd', ..) if level == 's' => (msg!("coded-date-of-monograph"), 8),
        (b'd', Some(one), Some(other)) if one != other => {
            (msg!("coded-date-second", value = second), 13)
        }
        (b'b', _, Some(9999)) => (msg!("coded-date-open"), 13),
        (b'a', _, Some(..9999)) => (msg!("coded-date-ended", value = second), 13),
        (b'b' | b'f' | b'g', Some(one), Some(other)) if other < one => (
            msg!("coded-date-backwards", first = first, value = second),
            13,
        ),
        _ => return,
    };
    report.add(value.path, message).at_position(position);
}

fn illustrations(cx: &Context, report: &mut Report) {
    if let Some(value) = values_in(cx.record, 105, "a").next()
        && value.text.starts_with('y')
        && let Some(details) = cx.survey.physical.iter().find(|value| value.code == 'c')
        && let illustrations = TextCodes::of(cx.record).illustrations
        && !illustrations.is_empty()
    {
        let codes = TextCodes {
            illustrations,
            ..TextCodes::default()
        };
        report
            .add(
                value.path,
                msg!("illustration-code-differs", value = details.quoted()),
            )
            .at_position(0)
            .unsafe_fix(value.replaced(codes.added_to(value.text)));
    }
}

fn index(cx: &Context, report: &mut Report) {
    const INDEX: usize = 10;
    if let Some(value) = values_in(cx.record, 105, "a").next()
        && value.text.as_bytes().get(INDEX) == Some(&b'0')
        && cx
            .record
            .values("320", 'a')
            .any(|note| note.contains("ndex"))
        && TextCodes::of(cx.record).has_index
    {
        let codes = TextCodes {
            has_index: true,
            ..TextCodes::default()
        };
        report
            .add(value.path, msg!("index-code-differs"))
            .at_position(INDEX)
            .unsafe_fix(value.replaced(codes.added_to(value.text)));
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_flags, assert_passes, assert_rewords, assert_snapshot};

    #[test]
    fn the_country_is_that_of_a_place() {
        let london = "102 ## $a_\n214 #0 $aLondon$cVerso\n214 #3 $aParis";
        assert_rewords(
            "country-differs",
            london,
            &[("FR", "GB"), ("XX", "GB")],
            &["US$aGB", "ZZ"],
        );
        assert_passes(
            "country-differs",
            "102 ## $aFR\n214 #0 $aBruxelles$aParis$cCasterman",
        );
        assert_passes(
            "country-differs",
            "102 ## $aUS\n214 #0 $aCambridge$aLondon$cMIT press",
        );
        assert_snapshot();
    }

    #[test]
    fn the_coded_dates_suit_their_type() {
        let wrong = ["d20192021", "g20212019", "a20199999"];
        let right = ["d2019####", "g20192021", "e20191857"];
        assert_flags(
            "coded-dates-inconsistent",
            "100 ## $a20261221_m##y0frey50######ba",
            &wrong,
            &right,
        );
        assert_snapshot();
    }

    #[test]
    fn the_codes_of_a_text_do_not_deny_its_description() {
        let illustrated = "105 ## $a_####000yy\n215 ## $a1 volume$cillustrations, cartes";
        assert_rewords(
            "illustration-code-differs",
            illustrated,
            &[("y###", "ab##")],
            &["||||"],
        );
        assert_passes(
            "illustration-code-differs",
            "105 ## $ay#######000yy\n215 ## $ccouverture illustrée",
        );
        assert_rewords(
            "index-code-differs",
            "105 ## $ay#######00_yy\n320 ## $aIndex",
            &[("0", "1")],
            &["|"],
        );
        assert_snapshot();
    }
}
