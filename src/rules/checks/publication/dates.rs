//! The wording and the sense of the imprint's dates.

use std::sync::LazyLock;

use super::shared::{IMPRINT, elements, has_function, text, worded_dates};
use crate::i18n::{Message, msg};
use crate::rda::dates::{Event, Period, read, wording};
use crate::rda::extent::Extent;
use crate::rda::imprint::{self, Element, Function};
use crate::rda::pattern::Pattern;
use crate::rules::engine::Scope::{Description, Wording};
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::{UNIMARC, UNIMARC_AND_VIEW};
use crate::rules::engine::guard::Removal::Shortened;
use crate::rules::engine::removals;
use crate::rules::engine::rewording::{Text, flag, propose, quoting, suggest};
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("date-roman", "RDA-FR 1.9.2.1", Error, Wording, roman)
        .on(UNIMARC_AND_VIEW, IMPRINT).removing(removals::ROMAN_YEAR),
    Rule::new("date-shortened", "RDA-FR 1.9.2.4", Error, Wording, shortened)
        .on(UNIMARC_AND_VIEW, IMPRINT).removing(&[Shortened]),
    Rule::new("date-year-twice", "RDA-FR 2.8.7.5.3", Error, Wording, year_twice)
        .on(UNIMARC_AND_VIEW, IMPRINT).mending(),
    Rule::new("date-estimate-form", "RDA-FR 1.9.3.3, 1.9.3.4", Error, Wording, estimate_form)
        .on(UNIMARC_AND_VIEW, IMPRINT).removing(removals::ESTIMATED_DATE),
    Rule::new("date-estimate-brackets", "RDA-FR 1.9.3", Error, Wording, estimate_brackets)
        .on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("date-question-mark", "RDA-FR 1.9.3.3", Warning, Wording, question_mark)
        .on(UNIMARC_AND_VIEW, IMPRINT).mending(),
    Rule::new("date-doubted-twice", "RDA-FR 1.9.3.3", Hint, Wording, doubted_twice)
        .on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("date-year-to-fill", "RDA-FR 1.9.3", Error, Description, year_to_fill)
        .on(UNIMARC, IMPRINT),
    Rule::new("date-either-year", "RDA-FR 1.9.3.2", Error, Wording, either_year)
        .on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("date-backwards", "RDA-FR 1.9.3.4, 2.8.7.5.2", Error, Description, backwards)
        .on(UNIMARC, IMPRINT),
    Rule::new("date-not-gregorian", "RDA-FR 2.8.7.3.3", Warning, Wording, not_gregorian)
        .on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("date-in-future", "RDA-FR 2.8.7.3.3, 2.8.7.3.4", Warning, Description, in_future)
        .on(UNIMARC, IMPRINT),
    Rule::new("date-correction", "RDA-FR 2.8.7.3.4", Hint, Wording, correction)
        .on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("date-month", "RDA-FR 2.8.7.3.2", Hint, Wording, month).on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("date-range-of-one-volume", "RDA-FR 2.8.7.5.1", Hint, Description, range_of_one_volume)
        .on(UNIMARC, IMPRINT),
    Rule::new("legal-deposit-form", "RDA-FR 2.8.7.6.1", Warning, Wording, legal_deposit_form)
        .on(UNIMARC_AND_VIEW, IMPRINT).removing(removals::LEGAL_DEPOSIT),
    Rule::new("legal-deposit-use", "RDA-FR 2.8.7.6.1, 2.8.7.6.5.2", Warning, Wording, legal_deposit_use)
        .on(UNIMARC_AND_VIEW, &["214"]),
];

fn dates<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    worded_dates(cx).map(text)
}

/// Reports each date that `reword` changes. The fix is safe if the date can be read whole.
fn mend_dates(
    cx: &Context,
    report: &mut Report,
    reword: impl Fn(&str) -> Option<String>,
    message: Message,
) {
    for date in dates(cx) {
        if let Some(right) = reword(date.1) {
            let fix = suggest(report, date, right, message.clone());
            fix.safe = wording::modernised(date.1).is_some();
        }
    }
}

fn roman(cx: &Context, report: &mut Report) {
    mend_dates(cx, report, wording::in_arabic_figures, msg!("date-roman"));
}

fn shortened(cx: &Context, report: &mut Report) {
    // A shortened year that may be something else stays in the date, which is then not read whole.
    mend_dates(
        cx,
        report,
        wording::with_both_years_whole,
        msg!("date-shortened"),
    );
}

fn year_twice(cx: &Context, report: &mut Report) {
    mend_dates(
        cx,
        report,
        wording::with_one_year_once,
        msg!("date-year-twice"),
    );
}

fn estimate_form(cx: &Context, report: &mut Report) {
    mend_dates(
        cx,
        report,
        wording::with_estimate_in_french,
        msg!("date-estimate-form"),
    );
    let others = dates(cx).filter(|(_, date)| wording::with_estimate_in_french(date).is_none());
    propose(
        report,
        others,
        wording::with_estimate_interpreted,
        msg!("date-estimate-form"),
    );
}

fn estimate_brackets(cx: &Context, report: &mut Report) {
    let bracket = |date: &str| {
        let right = wording::with_estimate_in_brackets(date)?;
        wording::with_estimate_in_french(date)
            .is_none()
            .then_some(right)
    };
    propose(report, dates(cx), bracket, msg!("date-estimate-brackets"));
}

fn question_mark(cx: &Context, report: &mut Report) {
    let spaced = |date: &str| {
        if date.contains('[') {
            wording::with_space_before_query(date)
        } else {
            None
        }
    };
    mend_dates(cx, report, spaced, msg!("date-question-mark"));
}

fn doubted_twice(cx: &Context, report: &mut Report) {
    static BOTH: Pattern = Pattern::new(&["?"], r"(?i)\bvers \d{4} ?\?");
    flag(
        report,
        dates(cx),
        |date| BOTH.is_in(date),
        msg!("date-doubted-twice"),
    );
}

/// The set phrases that the form offers hold these letters where a year is to be typed.
fn has_year_to_fill(date: &str) -> bool {
    date.contains("AAAA")
}

fn year_to_fill(cx: &Context, report: &mut Report) {
    flag(
        report,
        dates(cx),
        has_year_to_fill,
        msg!("date-year-to-fill"),
    );
}

fn either_year(cx: &Context, report: &mut Report) {
    propose(
        report,
        dates(cx),
        wording::with_entre,
        msg!("date-either-year"),
    );
}

fn backwards(cx: &Context, report: &mut Report) {
    flag(
        report,
        dates(cx),
        |date| {
            read(date)
                .filter_map(|date| date.period)
                .any(Period::runs_backwards)
        },
        msg!("date-backwards"),
    );
}

fn not_gregorian(cx: &Context, report: &mut Report) {
    let is_dated = |date: &imprint::Value| {
        has_year_to_fill(date.text) || read(date.text).any(|date| date.period.is_some())
    };
    for date in elements(cx, Element::Date)
        .filter(|date| !is_dated(date) && !imprint::is_unknown(date.text, Element::Date))
    {
        // Each calendar, and each script, may have a subfield or a field of its own.
        if !elements(cx, Element::Date)
            .any(|other| other.function == date.function && is_dated(&other))
        {
            quoting(report, text(date), msg!("date-not-gregorian"));
        }
    }
}

fn in_future(cx: &Context, report: &mut Report) {
    static THIS_YEAR: LazyLock<i32> = LazyLock::new(|| jiff::ZonedDateTime::now().year().into());
    // A forthcoming book may bear next year's date, and a copyright runs ahead of it.
    let is_future = |period: Period| {
        period
            .first()
            .and_then(|year| year.earliest)
            .is_some_and(|year| i32::from(year) > *THIS_YEAR + 2)
    };
    let dates = elements(cx, Element::Date).map(text);
    flag(
        report,
        dates,
        |date| {
            read(date)
                .take_while(|date| !date.has_prose)
                .filter_map(|date| date.period)
                .any(is_future)
        },
        msg!("date-in-future"),
    );
}

fn correction(cx: &Context, report: &mut Report) {
    static CORRECTION: Pattern =
        Pattern::new(&["[i", "[sic"], r"\[(?:i\. ?e\.,?|sic,?(?: pour)?) *(\d)");
    propose(
        report,
        dates(cx),
        |date| CORRECTION.replace(date, "[$1"),
        msg!("date-correction"),
    );
}

fn month(cx: &Context, report: &mut Report) {
    // The day of a letter, a drawing or an issue tells it from its neighbours.
    if cx.record.leader.get(6) != 'a' || cx.record.leader.get(7) != 'm' {
        return;
    }
    let year_alone = |date: &str| {
        let date = read(date)
            .next()
            .filter(|only| only.text == date && only.has_month && !only.has_prose)?;
        let (Period::Once(year), Event::Unstated) = (date.period?, date.event) else {
            return None;
        };
        Some(year.exact()?.to_string())
    };
    let borne = worded_dates(cx)
        .filter(|date| date.function == Function::Publication && !date.text.contains('['));
    propose(report, borne.map(text), year_alone, msg!("date-month"));
}

fn range_of_one_volume(cx: &Context, report: &mut Report) {
    let is_one_volume = || {
        let mut extents = cx.record.values("215", 'a').map(Extent::read);
        let is_whole = |extent: Extent| {
            extent.count == Some(1) && extent.is_in_volumes() && extent.groups().next().is_some()
        };
        cx.record.leader.get(7) == 'm'
            && extents.next().is_some_and(is_whole)
            && extents.next().is_none()
    };
    let is_range = |date: &str| {
        read(date).any(|date| matches!(date.period, Some(Period::Span(..)))) && is_one_volume()
    };
    let borne =
        elements(cx, Element::Date).filter(|date| date.text.len() > 4 && !date.text.contains('['));
    flag(
        report,
        borne.map(text),
        is_range,
        msg!("date-range-of-one-volume"),
    );
}

fn legal_deposit_form(cx: &Context, report: &mut Report) {
    mend_dates(cx, report, wording::with_dl, msg!("legal-deposit-form"));
}

fn legal_deposit_use(cx: &Context, report: &mut Report) {
    for date in elements(cx, Element::Date)
        .filter(|date| date.text.contains("DL ") && has_function(cx.record, date))
    {
        let is_plain_year = |text: &str| {
            text.len() == 4 && text.starts_with(['1', '2']) && text.parse::<u16>().is_ok()
        };
        if date.function != Function::Publication {
            quoting(report, text(date), msg!("legal-deposit-elsewhere"));
        } else if let Some(year) = date.text.strip_prefix("[DL ") {
            suggest(
                report,
                text(date),
                format!("[{year}"),
                msg!("legal-deposit-supplied"),
            );
        } else if let Some(plain) = read(date.text).find(|part| is_plain_year(part.text)) {
            suggest(
                report,
                text(date),
                plain.text.to_owned(),
                msg!("legal-deposit-needless"),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_flags, assert_rewords, assert_snapshot};

    const DATE: &str = "214 #0 $d_";

    #[test]
    fn years_are_whole_and_in_arabic_figures() {
        let wrong = [
            ("MMXIV", "2014"),
            ("M.DCC.LXX.", "1770"),
            ("DL MMXIV", "DL 2014"),
            ("an II [1794]", "an 2 [1794]"),
        ];
        assert_rewords(
            "date-roman",
            DATE,
            &wrong,
            &["DL 2013", "[DL 2013]", "1er mai 1920", "Minguo 28 [1939]"],
        );
        assert_rewords(
            "date-shortened",
            DATE,
            &[("1967-72", "1967-1972")],
            &["2014-07", "2008-09-17", "1990-"],
        );
        assert!(
            !assert_fires("date-shortened", "214 #0 $d2008-09")
                .fix
                .unwrap()
                .safe
        );
        assert_rewords(
            "date-year-twice",
            DATE,
            &[("2015-2015", "2015")],
            &["mai 2015-juin 2015", "2015-2016"],
        );
        assert_snapshot();
    }

    #[test]
    fn an_estimate_is_worded_in_french_and_in_brackets() {
        let wrong = [
            ("[ca 1981]", "[vers 1981]"),
            ("Ca 1785", "[vers 1785]"),
            ("[198-]", "[198.]"),
            ("[19--]-", "[19..]-"),
            ("2001-[200?]", "2001-[200.]"),
            ("200?-", "[200.]-"),
            ("18XX", "[18..]"),
            ("197...-198...", "[197.]-[198.]"),
            ("[19e siècle]", "[18..]"),
            ("[between 1968 and 1973]", "[entre 1968 et 1973]"),
            ("[not before 1990]", "[pas avant 1990]"),
            ("[avant 1955]", "[pas après 1955]"),
        ];
        let right = [
            "[1998]-",
            "1998-",
            "cop. 1998",
            "C 1998",
            "[pas après le 21 août 2009]",
            "[2012 ?]",
        ];
        assert_rewords("date-estimate-form", DATE, &wrong, &right);
        let wrong = [
            ("vers 1981", "[vers 1981]"),
            ("1894?", "[1894 ?]"),
            ("(195.)", "[195.]"),
            ("1991-199.", "1991-[199.]"),
        ];
        let right = [
            "5730 [1969 ou 1970]",
            "1905-[1943 ?]",
            "1981.",
            "ca 1981",
            "?-2003",
            "1998-....",
        ];
        assert_rewords("date-estimate-brackets", DATE, &wrong, &right);
        assert_snapshot();
    }

    #[test]
    fn a_doubt_is_told_once_and_after_a_space() {
        assert_rewords(
            "date-question-mark",
            DATE,
            &[("[2012?]", "[2012 ?]")],
            &["[2012\u{a0}?]", "[201?]"],
        );
        assert_flags(
            "date-doubted-twice",
            DATE,
            &["[vers 1981 ?]"],
            &["[entre 1968 et 1973 ?]"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_set_phrase_is_not_left_unfilled() {
        assert_flags(
            "date-year-to-fill",
            DATE,
            &["[entre 2019 et AAAA]", "DL AAAA"],
            &["[entre 2019 et 2021]"],
        );
        assert_snapshot();
    }

    #[test]
    fn two_years_stand_in_order() {
        assert_rewords(
            "date-either-year",
            DATE,
            &[("[1971 ou 1975]", "[entre 1971 et 1975]")],
            &["[1971 ou 1972]"],
        );
        let right = [
            "[entre le 2 mars 1900 et le 9 mai 1900]",
            "1991-[199.]",
            "5772 2012",
            "1697 [1679]",
        ];
        assert_flags(
            "date-backwards",
            DATE,
            &["1995-1990", "[entre 1973 et 1968]"],
            &right,
        );
        assert_snapshot();
    }

    #[test]
    fn a_date_has_a_gregorian_year_that_has_come() {
        let right = [
            "5730 [1969 ou 1970]",
            "5772$d2012",
            "[s.d.]",
            "[date de publication inconnue]",
        ];
        assert_flags(
            "date-not-gregorian",
            DATE,
            &["5730", "Heisei 1", "20145"],
            &right,
        );
        assert_flags(
            "date-in-future",
            DATE,
            &["2194"],
            &["2194 [2014]", "[20..]"],
        );
        assert_rewords(
            "date-correction",
            DATE,
            &[("1697 [i.e. 1967]", "1697 [1967]")],
            &["4308 [1975]"],
        );
        assert_snapshot();
    }

    #[test]
    fn one_book_has_one_year() {
        assert_rewords(
            "date-month",
            DATE,
            &[("14 juin 2003", "2003")],
            &["[pas après le 21 août 2009]"],
        );
        assert_flags("date-month", "214 #1 $d_", &[], &["14 juin 2003"]);
        let line = "214 #0 $d_\n215 ## $a1 volume (90 pages)";
        assert_flags(
            "date-range-of-one-volume",
            line,
            &["2015-"],
            &["[entre 1968 et 1973]", "2015-\n215 ## $avolumes"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_legal_deposit_date_stands_in_for_a_date_of_publication() {
        let wrong =
            ["D.L. 2013", "DL2013", "dépôt légal 2013", "2013 (DL)"].map(|form| (form, "DL 2013"));
        assert_rewords("legal-deposit-form", DATE, &wrong, &["DL 2010-2013"]);
        let wrong = [("[DL 2013]", "[2013]"), ("2012, DL 2013", "2012")];
        assert_rewords(
            "legal-deposit-use",
            DATE,
            &wrong,
            &["DL 2013", "DL 2010-2013", "5772, DL 2012"],
        );
        assert_fires("legal-deposit-use", "214 #3 $dDL 2013");
        assert_snapshot();
    }
}
