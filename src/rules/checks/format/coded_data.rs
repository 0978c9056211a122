//! The leader and the fixed-length subfields, position by position.

use super::codes::is_listed;
use super::decided;
use crate::i18n::{Message, msg};
use crate::record::Tag;
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::guard::Removal::Shortened;
use crate::rules::engine::values::{Value, choose_among, values_in};
use crate::rules::engine::{Context, Place, Report, Rule};
use crate::unimarc::dictionary::{self, Position, SubfieldDefinition};
use crate::unimarc::general_data;

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("leader-code", "UNIMARC", Warning, Format, leader_code).on(UNIMARC, &[]).mending(),
    Rule::new("general-data-length", "UNIMARC 100 $a", Error, Format, general_data_length)
        .on(UNIMARC, &["100"]),
    Rule::new("coded-length", "UNIMARC 1XX", Warning, Format, coded_length).on(UNIMARC, &["1XX"]),
    Rule::new("coded-value", "UNIMARC 1XX", Warning, Format, coded_value)
        .on(UNIMARC, &["1XX"]).supersedes(&["coded-blank"]),
    Rule::new("coded-blank", "UNIMARC 1XX", Hint, Format, coded_blank).on(UNIMARC, &["1XX"]),
    Rule::new("date-entered", "UNIMARC 100 $a/0-7", Warning, Format, date_entered)
        .on(UNIMARC, &["100"]).supersedes(&["coded-blank"]),
    Rule::new("date-of-transaction", "UNIMARC 801 $c", Warning, Format, date_of_transaction)
        .on(UNIMARC, &["801"]).removing(&[Shortened]),
];

fn has_its_length(value: Value, definition: &SubfieldDefinition) -> bool {
    definition
        .length
        .is_none_or(|length| value.text.chars().count() == length)
}

fn is_blank(code: &str) -> bool {
    code.bytes().all(|byte| matches!(byte, b' ' | b'#'))
}

fn accepts(position: &Position, code: &str) -> bool {
    let is_same = |listed: &str| {
        listed.len() == code.len()
            && listed
                .bytes()
                .zip(code.bytes())
                .all(|(listed, found)| listed == found || (listed, found) == (b'#', b' '))
    };
    match &position.list {
        _ if code.bytes().all(|byte| byte == b'|') => true,
        // The list of scripts grows, and the script may be left blank.
        Some(list) if list == "scripts" => {
            is_blank(code) || code.bytes().all(|byte| byte.is_ascii_lowercase())
        }
        Some(list) => is_listed(list, code),
        None => {
            (position.unit.is_some() && is_blank(code))
                || position.codes.iter().any(|(listed, _)| is_same(listed))
        }
    }
}

/// The codes of `text`, of one `kind`, that their position does not list.
fn refused<'a>(
    text: &'a str,
    positions: &'a [Position],
    kind: fn(&str) -> bool,
) -> impl Iterator<Item = (&'a Position, &'a str)> {
    let is_ascii = text.is_ascii();
    let byte = move |at| {
        if is_ascii {
            at
        } else {
            text.char_indices()
                .nth(at)
                .map_or(text.len(), |(byte, _)| byte)
        }
    };
    positions
        .iter()
        .filter(|position| !position.codes.is_empty() || position.list.is_some())
        .filter_map(move |position| {
            let width = position.unit.unwrap_or(position.length).max(1);
            let starts = (position.start..position.start + position.length).step_by(width);
            let mut codes = starts.filter_map(|start| text.get(byte(start)..byte(start + width)));
            Some((
                position,
                codes.find(|code| !code.is_empty() && kind(code) && !accepts(position, code))?,
            ))
        })
}

fn describe(position: &Position) -> Message {
    let span = match position.length {
        0 | 1 => position.start.to_string(),
        length => format!("{}-{}", position.start, position.start + length - 1),
    };
    msg!("coded-position", span = span, name = &position.name)
}

fn wrong_code(position: &Position, code: &str) -> Message {
    msg!(
        "coded-value",
        value = code.replace(' ', "#"),
        position = describe(position),
        advice = choose_among(&position.codes)
    )
}

fn leader_code(cx: &Context, report: &mut Report) {
    let Some(definition) = dictionary::field(Tag::LEADER) else {
        return;
    };
    for (position, code) in refused(cx.record.leader.as_str(), &definition.positions, |_| true) {
        let message = msg!("leader-code", fault = wrong_code(position, code));
        let finding = report
            .add(Place::Leader, message)
            .at_position(position.start);
        finding.fix = decided::leader_fix(cx.record, position.start);
    }
}

fn general_data_length(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 100, "a").filter(|value| !value.text.is_empty()) {
        let length = value.text.chars().count();
        if length != general_data::LENGTH {
            let message = msg!(
                "general-data-length",
                value = value.text.replace(' ', "#"),
                length = length
            );
            report
                .add(value.path, message)
                .unsafe_fix(value.replaced(general_data::rebuilt(value.text)));
        }
    }
}

fn coded_length(cx: &Context, report: &mut Report) {
    for (value, definition) in cx
        .survey
        .coded_values
        .iter()
        .copied()
        .filter(|(value, _)| value.field.tag != "100")
    {
        let Some(wanted) = definition.length else {
            continue;
        };
        if has_its_length(value, definition) {
            continue;
        }
        let shown = value.text.replace(' ', "#");
        let length = value.text.chars().count();
        let finding = report.add(
            value.path,
            msg!(
                "coded-length",
                value = shown,
                length = length,
                wanted = wanted
            ),
        );
        let padded = format!("{:wanted$}", value.text.trim_end());
        if padded.chars().count() == wanted
            && refused(&padded, &definition.positions, |_| true)
                .next()
                .is_none()
        {
            finding.unsafe_fix(value.replaced(padded));
        }
    }
}

/// Positions cannot be counted in a value of the wrong length.
fn aligned_subfields<'a>(
    cx: &'a Context,
) -> impl Iterator<Item = (Value<'a>, &'static [Position])> {
    let aligned = cx
        .survey
        .coded_values
        .iter()
        .copied()
        .filter(|(value, definition)| has_its_length(*value, definition));
    aligned.map(|(value, definition)| (value, definition.positions.as_slice()))
}

// One finding for each value: a shift puts every later position wrong.
fn coded_value(cx: &Context, report: &mut Report) {
    for (value, positions) in aligned_subfields(cx) {
        if let Some((position, code)) =
            refused(value.text, positions, |code| !is_blank(code)).next()
        {
            report
                .add(value.path, wrong_code(position, code))
                .at_position(position.start);
        }
    }
}

fn coded_blank(cx: &Context, report: &mut Report) {
    for (value, positions) in
        aligned_subfields(cx).filter(|(value, _)| value.text.contains([' ', '#']))
    {
        if let Some((position, _)) = refused(value.text, positions, is_blank).next() {
            report
                .add(
                    value.path,
                    msg!("coded-blank", position = describe(position)),
                )
                .at_position(position.start);
        }
    }
}

/// YYYYMMDD, with zeros for a month or a day that is not known.
fn is_a_date(text: &str) -> bool {
    let number = |range| {
        text.get(range)
            .and_then(|digits: &str| digits.parse::<i16>().ok())
    };
    let (Some(year @ 1900..), Some(month), Some(day)) = (number(0..4), number(4..6), number(6..8))
    else {
        return false;
    };
    text.len() == 8
        && text.bytes().all(|byte| byte.is_ascii_digit())
        && jiff::civil::Date::new(year, month.max(1) as i8, day.max(1) as i8).is_ok()
}

fn date_entered(cx: &Context, report: &mut Report) {
    for value in
        values_in(cx.record, 100, "a").filter(|value| value.text.len() == general_data::LENGTH)
    {
        if let Some(date) = value.text.get(..8).filter(|date| !is_a_date(date)) {
            report
                .add(
                    value.path,
                    msg!("date-entered", value = date.replace(' ', "#")),
                )
                .at_position(0);
        }
    }
}

fn date_of_transaction(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 801, "c")
        .filter(|value| !value.text.is_empty() && !is_a_date(value.text))
    {
        let finding = report.add(
            value.path,
            msg!("date-of-transaction", value = value.quoted()),
        );
        // "19-01-05" and "2019-1-1" would give other dates.
        let lengths: Vec<_> = value.text.trim().split('-').map(str::len).collect();
        let right = format!("{:0<8}", value.text.trim().replace('-', ""));
        if is_a_date(&right) && matches!(lengths[..], [4] | [8] | [4, 2, 2]) {
            finding.safe_fix(value.replaced(right));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::i18n::Language;
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    const GENERAL: &str = "100 ## $a20261221d2019####m##y0frey50######ba";

    #[test]
    fn the_leader_takes_listed_codes() {
        let message = assert_fires("leader-code", "LDR 00000naz0#2200000###450#\n001 1").message;
        assert!(
            message
                .in_language(Language::English)
                .contains("m (Monograph")
        );
        assert_passes("leader-code", "LDR 00000cas#a22000003i#450#\n001 1");
        assert_snapshot();
    }

    #[test]
    fn a_value_of_the_wrong_length_gives_that_finding_alone() {
        let short = "100 ## $a20261221d2019#m#y0frey50#ba\n105 ## $ay#z#000yy";
        assert_fixes(
            "general-data-length",
            "100 ## $a20261221d2019#m#y0frey50#ba",
            GENERAL,
        );
        assert!(assert_fires("coded-length", short).fix.is_none());
        for id in ["coded-value", "coded-blank", "date-entered"] {
            assert_passes(id, short);
        }
        assert_fixes("coded-length", "181 #1 $ai#$bxxxe", "181 #1 $ai#$bxxxe##");
        assert_snapshot();
    }

    #[test]
    fn each_position_takes_its_codes_or_the_fill_character() {
        assert_fires("coded-value", "105 ## $aa!##z###00!yy");
        assert_fires("coded-value", "105 ## $aé###z###000yy");
        assert_fires("coded-value", &GENERAL.replace("fre", "fra"));
        assert_passes(
            "coded-value",
            &format!("{}\n105 ## $a||||z####0|y|", GENERAL.replace("ba", "##")),
        );
        assert_fires("coded-blank", "105 ## $ay###z######yy");
        assert_passes("coded-blank", &format!("{GENERAL}\n105 ## $a########|||yy"));
        assert_snapshot();
    }

    #[test]
    fn dates_of_processing_are_real_days() {
        assert_fires("date-entered", &GENERAL.replace("20261221", "20260231"));
        assert_passes("date-entered", GENERAL);
        assert_fixes(
            "date-of-transaction",
            "801 #0 $aFR$c2026-12-21",
            "801 #0 $aFR$c20261221",
        );
        assert_fixes(
            "date-of-transaction",
            "801 #0 $aFR$c1959",
            "801 #0 $aFR$c19590000",
        );
        assert!(
            assert_fires("date-of-transaction", "801 #0 $aFR$c21/12/2026")
                .fix
                .is_none()
        );
        assert_snapshot();
    }

    #[test]
    fn a_value_of_the_right_length_passes() {
        assert_passes(
            "coded-length",
            "100 ## $a20261221d2019####m##y0frey50######ba\n105 ## $ay###z###000yy",
        );
        assert_snapshot();
    }
}
