//! Dates of copyright, and other dates given in place of one of publication.

use super::shared::{IMPRINT, elements, has_function, text, worded_dates};
use crate::i18n::msg;
use crate::rda::dates::{Date, Event, is_read_whole, read, wording};
use crate::rda::imprint::{self, Element, Function, Value};
use crate::record::{Edit, Field, Indicator, Record, Subfield};
use crate::rules::engine::Scope::Wording;
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::UNIMARC_AND_VIEW;
use crate::rules::engine::removals;
use crate::rules::engine::rewording::{flag, quoting, suggest};
use crate::rules::engine::values::edited;
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("copyright-as-publication", "RDA-FR 2.8.7.6.3", Error, Wording, copyright_misplaced)
        .on(UNIMARC_AND_VIEW, &["214"]).removing(removals::COPYRIGHT),
    Rule::new("printing-as-publication", "RDA-FR 2.8.7.6.4", Warning, Wording, printing_misplaced)
        .on(UNIMARC_AND_VIEW, &["214"]),
    Rule::new("copyright-form", "RDA-FR 2.11.1.3", Error, Wording, form)
        .on(UNIMARC_AND_VIEW, IMPRINT).removing(removals::COPYRIGHT),
    Rule::new("copyright-several", "RDA-FR 2.11.1.3", Warning, Wording, several)
        .on(UNIMARC_AND_VIEW, &["214"]),
    Rule::new("copyright-supplied", "RDA-FR 2.11.1.2", Warning, Wording, supplied)
        .on(UNIMARC_AND_VIEW, &["214"]),
];

/// The prefixes of RDA-FR 2.11.1.3, and the `C` that stands for © in 214.
const PREFIXES: [&str; 6] = ["copyright", "Copyright", "©", "℗", "C", "P"];

fn copyrights<'a>(cx: &'a Context) -> impl Iterator<Item = Value<'a>> {
    elements(cx, Element::Date).filter(|date| date.function == Function::Copyright)
}

/// The edits that take the dates of `function` out of `value` and give them their own statement, as `moved`.
fn moving(record: &Record, value: Value, function: Function, moved: &str) -> Vec<Edit> {
    let kept: Vec<_> = read(value.text)
        .filter(|date| date.function(value.function) != function)
        .map(|date| date.text)
        .collect();
    let mut edits = vec![if kept.is_empty() {
        Edit::RemoveSubfield(value.path)
    } else {
        Edit::SetValue(value.path, kept.join(", "))
    }];
    let mut statements =
        imprint::statements(record).filter(|(_, field)| Function::of(field, record) == function);
    match statements.next() {
        Some((_, field)) if field.value('d') == Some(moved) => {}
        Some((index, field)) if !field.has('d') => {
            edits.extend(edited(index, field, |field| field.set('d', moved)));
        }
        _ => {
            let tag = record.fields[value.path.field].tag;
            let indicators = [Indicator::BLANK, Indicator(function.indicator())];
            edits.push(Edit::InsertField(Field::new(
                tag,
                indicators,
                vec![Subfield::new('d', moved)],
            )));
        }
    }
    edits
}

/// Each value that holds dates of `function` outside its statement, with those dates reworded.
fn misplaced<'a>(
    cx: &'a Context,
    function: Function,
    reword: fn(&Date) -> String,
) -> impl Iterator<Item = (Value<'a>, String)> {
    let values = worded_dates(cx)
        .filter(move |value| value.function != function && has_function(cx.record, value));
    values.filter_map(move |value| {
        let dates: Vec<_> = read(value.text)
            .filter(|date| date.function(value.function) == function && date.period.is_some())
            .collect();
        (!dates.is_empty()).then(|| {
            (
                value,
                dates.iter().map(reword).collect::<Vec<_>>().join(", "),
            )
        })
    })
}

fn copyright_misplaced(cx: &Context, report: &mut Report) {
    for (value, right) in misplaced(cx, Function::Copyright, |date| {
        wording::as_copyright(date, "C")
    }) {
        let finding = quoting(
            report,
            text(value),
            msg!("copyright-as-publication", right = &right),
        );
        let edits = moving(cx.record, value, Function::Copyright, &right);
        // Brackets round two dates cannot be shared out, and a field left with nothing else would vanish.
        let is_plain = !value.text.contains(['[', ']']) && is_read_whole(value.text);
        if cx.record.fields[value.path.field].subfields.len() > 1 {
            if is_plain {
                finding.safe_fix(edits);
            } else {
                finding.unsafe_fix(edits);
            }
        }
    }
}

fn printing_misplaced(cx: &Context, report: &mut Report) {
    for (value, right) in misplaced(cx, Function::Manufacture, wording::without_event) {
        if value.function == Function::Publication {
            let finding = quoting(
                report,
                text(value),
                msg!("printing-as-publication", right = &right),
            );
            if cx.record.fields[value.path.field].subfields.len() > 1 {
                finding.unsafe_fix(moving(cx.record, value, Function::Manufacture, &right));
            }
        }
    }
}

fn form(cx: &Context, report: &mut Report) {
    let is_right = |date: &Date| {
        let mut after_prefix = PREFIXES
            .iter()
            .filter_map(|prefix| date.text.trim_start_matches('[').strip_prefix(prefix));
        after_prefix.any(|years| years.starts_with(char::is_whitespace))
    };
    let stays_in_210 = worded_dates(cx).filter(|value| !has_function(cx.record, value));
    for value in copyrights(cx).chain(stays_in_210) {
        let is_own = value.function == Function::Copyright;
        let is_wrong = |(index, date): &(usize, Date)| {
            let is_marked = matches!(date.event, Event::Copyright | Event::Protection);
            let is_bare =
                is_own && *index == 0 && date.event == Event::Unstated && date.period.is_some();
            (is_marked || is_bare)
                && date.text.contains(|c: char| c.is_ascii_digit())
                && !date.has_prose
                && !is_right(date)
        };
        let wrong: Vec<_> = read(value.text)
            .enumerate()
            .filter(is_wrong)
            .map(|(_, date)| date)
            .collect();
        let reworded = |text: String, date: &Date| {
            text.replacen(
                date.text,
                &wording::as_copyright(date, if is_own { "C" } else { "copyright" }),
                1,
            )
        };
        if !wrong.is_empty() {
            // A bare year on a sound recording may be a date of protection.
            let is_copyright =
                wrong[0].event != Event::Unstated || !matches!(cx.record.leader.get(6), 'i' | 'j');
            let safe = is_copyright && is_read_whole(value.text);
            suggest(
                report,
                text(value),
                wrong.iter().fold(value.text.to_owned(), reworded),
                msg!("copyright-form"),
            )
            .safe = safe;
        }
    }
}

fn several(cx: &Context, report: &mut Report) {
    let years = || {
        let dates =
            copyrights(cx).flat_map(|value| read(value.text).map(move |date| (value, date)));
        dates.filter_map(|(value, date)| Some((date.period?.first()?.earliest?, value, date)))
    };
    if !imprint::is_continuing(cx.record)
        && let Some((latest_year, _, latest)) = years().max_by_key(|(year, ..)| *year)
        && let Some((_, value, earlier)) = years().find(|(year, ..)| *year < latest_year)
    {
        let finding = quoting(
            report,
            text(value),
            msg!(
                "copyright-several",
                right = wording::as_copyright(&latest, "C")
            ),
        );
        // The code does not say whether a date of protection may stand beside one of copyright.
        if (earlier.event == Event::Protection) != (latest.event == Event::Protection) {
            finding.severity = Hint;
        } else {
            let others = copyrights(cx)
                .filter(|other| other.path != value.path)
                .map(|other| Edit::RemoveSubfield(other.path));
            finding.unsafe_fix(others.chain([Edit::SetValue(
                value.path,
                wording::as_copyright(&latest, "C"),
            )]));
        }
    }
}

fn supplied(cx: &Context, report: &mut Report) {
    let is_guessed = |date: &str| date.starts_with('[') || date.ends_with('?');
    flag(
        report,
        copyrights(cx).map(text),
        is_guessed,
        msg!("copyright-supplied"),
    );
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_flags, assert_rewords, assert_snapshot};

    const DATE: &str = "214 #0 $aParis_";
    const COPYRIGHT: &str = "214 #4 $d_";

    #[test]
    fn a_copyright_date_moves_to_its_own_statement() {
        let wrong = [
            ("$dcop. 2002", "\n214 #4 $dC 2002"),
            ("$dc2002", "\n214 #4 $dC 2002"),
            ("$d©1999-", "\n214 #4 $dC 1999-"),
            ("$d℗ 1983", "\n214 #4 $dP 1983"),
            ("$dDL 2016, copyright 2015", "$dDL 2016\n214 #4 $dC 2015"),
            ("$dcop. 2002\n214 #4 $dC 2002", "\n214 #4 $dC 2002"),
        ];
        assert_rewords(
            "copyright-as-publication",
            DATE,
            &wrong,
            &["$dDL 2013", "$d[c. 1900]"],
        );
        assert!(
            assert_fires("copyright-as-publication", "214 #0 $aParis$dcop. 2002")
                .fix
                .unwrap()
                .safe
        );
        assert_snapshot();
    }

    #[test]
    fn a_printing_date_joins_the_printer() {
        let wrong = [
            ("$dimpr. 2012", "\n214 #3 $d2012"),
            (
                "$dachevé d’imprimer en 2012\n214 #3 $aGap",
                "\n214 #3 $aGap$d2012",
            ),
        ];
        assert_rewords("printing-as-publication", DATE, &wrong, &["$d2012"]);
        assert_snapshot();
    }

    #[test]
    fn a_copyright_date_has_a_prefix_of_the_code() {
        let wrong = ["cop. 2002", "c2002", "2002", "©2002"].map(|form| (form, "C 2002"));
        assert_rewords(
            "copyright-form",
            COPYRIGHT,
            &wrong,
            &["copyright 2005", "P 1993", "© 2002", "℗ 1983"],
        );
        let wrong = [
            ("DL 1998, cop. 1998", "DL 1998, copyright 1998"),
            ("[1997 (P)]", "[P 1997]"),
        ];
        assert_rewords("copyright-form", "210 ## $d_", &wrong, &["1998"]);
        assert_snapshot();
    }

    #[test]
    fn only_the_latest_copyright_on_the_resource_is_recorded() {
        let wrong = [
            ("© 1998, © 2003", "C 2003"),
            ("C 1998\n214 #4 $dC 2003", "C 2003"),
        ];
        assert_rewords(
            "copyright-several",
            COPYRIGHT,
            &wrong,
            &["C 1998-2003", "C 5750, C 1990"],
        );
        assert_eq!(
            assert_fires("copyright-several", "214 #4 $dP 1998$dC 2003").severity,
            super::Hint
        );
        assert_flags(
            "copyright-supplied",
            COPYRIGHT,
            &["[© 2002 ?]"],
            &["C 2002", "C 5750 [1990]"],
        );
        assert_snapshot();
    }
}
