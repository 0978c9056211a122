//! Coded data against the words that say the same: frequency, first issue, duration, colour and literary form.

use crate::fold;
use crate::i18n::msg;
use crate::rda::pattern::Pattern;
use crate::rules::engine::Scope::Description;
use crate::rules::engine::Severity::Hint;
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{Value, quote, values_in};
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("frequency-code-differs", "UNIMARC 110, 326", Hint, Description, frequency).on(UNIMARC, &["326"]),
    Rule::new("first-issue-differs", "UNIMARC 100, 207", Hint, Description, first_issue).on(UNIMARC, &["207"]),
    Rule::new("duration-code-differs", "UNIMARC 115, 127, 215", Hint, Description, duration)
        .on(UNIMARC, &["115", "127"]),
    Rule::new("colour-code-differs", "UNIMARC 115, 215", Hint, Description, colour).on(UNIMARC, &["115"]),
    Rule::new("literary-form-differs", "UNIMARC 105, 200 $e", Hint, Description, literary_form).on(UNIMARC, &["105"]),
];

/// The one subfield `code` of the fields `tag`.
fn only<'a>(cx: &Context<'a>, tag: u16, code: &'static str) -> Option<Value<'a>> {
    let mut values = values_in(cx.record, tag, code);
    match (values.next(), values.next()) {
        (only, None) => only,
        _ => None,
    }
}

/// Reports that the code at `position` is not among `right`, which `words` imply. A code that says nothing passes.
fn compare(report: &mut Report, coded: Value, position: usize, right: &str, words: &str) {
    if let Some(code) = coded.text.chars().nth(position)
        && !right.contains(code)
        && !matches!(code, ' ' | '#' | '|' | 'u' | 'x' | 'z')
    {
        let message = msg!(
            "code-against-words",
            value = code,
            right = &right[..1],
            words = quote(words)
        );
        report.add(coded.path, message).at_position(position);
    }
}

fn frequency(cx: &Context, report: &mut Report) {
    if let Some((coded, note)) = only(cx, 110, "a").zip(only(cx, 326, "a")) {
        let right = match fold::words(note.text).as_str() {
            "quotidien" => "a",
            "hebdomadaire" => "c",
            "mensuel" => "f",
            "bimestriel" => "g",
            "trimestriel" => "h",
            "semestriel" => "j",
            "annuel" => "k",
            _ => return,
        };
        compare(report, coded, 1, right, note.text);
    }
}

fn first_issue(cx: &Context, report: &mut Report) {
    static FIRST: Pattern = Pattern::new(&["1"], r"^(?:[Nn][o°]|[Vv]ol\.) ?1\b[^-\d]*(\d{4})\)?-");
    let year = |text: &str| text.parse::<u16>().ok();
    if let Some(run) = values_in(cx.record, 207, "a").next()
        && let Some(first) = FIRST.captures(run.text).and_then(|parts| year(&parts[1]))
        && let Some(coded) = cx
            .record
            .value("100", 'a')
            .and_then(|data| year(data.get(9..13)?))
        && first.abs_diff(coded) > 1
    {
        report.add(
            run.path,
            msg!(
                "first-issue-differs",
                value = run.quoted(),
                year = coded.to_string()
            ),
        );
    }
}

/// The hours and the minutes, if the extent gives one duration and no other.
pub fn minutes(extent: &str) -> Option<(u32, u32)> {
    static DURATION: Pattern = Pattern::new(
        &["min"],
        r"^1 [^(]*\((?:(\d{1,2}) h )?(\d{1,3}) min(?: \d\d? s)?\)$",
    );
    let parts = DURATION.captures(extent)?;
    let hours = parts
        .get(1)
        .map_or(Some(0), |hours| hours.as_str().parse().ok())?;
    Some((hours, parts[2].parse().ok()?))
}

fn duration(cx: &Context, report: &mut Report) {
    let Some(extent) = only(cx, 215, "a") else {
        return;
    };
    let Some((hours, minutes)) = minutes(extent.text) else {
        return;
    };
    let number = |value: Value, range: std::ops::Range<usize>| {
        value
            .text
            .get(range)
            .and_then(|digits: &str| digits.parse::<u32>().ok())
    };
    let of_a_film = only(cx, 115, "a").and_then(|coded| Some((coded, number(coded, 1..4)?)));
    let of_a_recording = || {
        only(cx, 127, "a")
            .and_then(|coded| Some((coded, number(coded, 0..2)? * 60 + number(coded, 2..4)?)))
    };
    if let Some((coded, length)) = of_a_film.or_else(of_a_recording)
        && length > 0
        && length.abs_diff(hours * 60 + minutes) > 1
    {
        report.add(
            coded.path,
            msg!(
                "duration-code-differs",
                minutes = length.to_string(),
                value = extent.quoted()
            ),
        );
    }
}

fn colour(cx: &Context, report: &mut Report) {
    if let Some((coded, details)) = only(cx, 115, "a").zip(only(cx, 215, "c")) {
        let words = fold::words(details.text);
        let right = match (
            words.contains("coul"),
            words.contains("noir") || words.contains("n et b"),
        ) {
            (true, false) => "bc",
            (false, true) => "ac",
            _ => return,
        };
        compare(report, coded, 4, right, details.text);
    }
}

fn literary_form(cx: &Context, report: &mut Report) {
    for other in cx
        .survey
        .transcribed_values(|tag| if tag == 200 { "e" } else { "" })
    {
        let right = match other.text {
            "roman" => "a",
            "nouvelles" => "fa",
            "poèmes" | "poésies" => "g",
            "théâtre" => "b",
            _ => continue,
        };
        if let Some(coded) = only(cx, 105, "a") {
            compare(report, coded, 11, right, other.text);
        }
        return;
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_flags, assert_snapshot};

    #[test]
    fn a_code_says_what_the_words_say() {
        assert_flags(
            "frequency-code-differs",
            "110 ## $aa_a####0uu0\n326 ## $aMensuel",
            &["k"],
            &["f", "u"],
        );
        assert_flags(
            "literary-form-differs",
            "105 ## $ay###z###000_y\n200 1# $aAlcools$epoèmes",
            &["a"],
            &["g", "|"],
        );
        assert_flags(
            "colour-code-differs",
            "115 ## $ac052_\n215 ## $cnoir et blanc",
            &["b"],
            &["a"],
        );
        assert_flags(
            "duration-code-differs",
            "115 ## $ac_b\n215 ## $a1 DVD vidéo (1 h 32 min)",
            &["132"],
            &["092", "|||"],
        );
        assert_flags(
            "duration-code-differs",
            "127 ## $a_\n215 ## $a1 CD audio (57 min)",
            &["015700"],
            &["005700"],
        );
        let serial = "100 ## $a20261221a20199999m##y0frey50######ba\n207 #0 $aNo 1 (mai _)-";
        assert_flags("first-issue-differs", serial, &["2009"], &["2019"]);
        assert_snapshot();
    }
}
