//! The numbering of serials (207) and within a series (225 $v): RDA-FR 1.7.2.3, 1.7.2.4, 1.8.

use regex::Captures;

use super::capitals::{capitalised, uncapitalised};
use super::shared::transcribed;
use crate::i18n::msg;
use crate::rda::pattern::{Pattern, rewrite};
use crate::rda::words::{Kind, key, opens_with_small_numeral, roman, tokens};
use crate::rules::engine::Scope::Wording;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC_AND_VIEW;
use crate::rules::engine::guard::Removal::Words;
use crate::rules::engine::rewording::{Text, mend, propose};
use crate::rules::engine::values::{values, values_in};
use crate::rules::engine::{Context, Report, Rule};

const BOTH: &[&str] = &["207", "225"];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("serial-numbering-capital", "RDA-FR 1.7.2.3", Warning, Wording, serial_capital)
        .on(UNIMARC_AND_VIEW, &["207"]).mending(),
    Rule::new("series-numbering-capital", "RDA-FR 1.7.2.4", Warning, Wording, series_capital)
        .on(UNIMARC_AND_VIEW, &["225"]).mending(),
    Rule::new("numbering-in-words", "RDA-FR 1.8.3", Warning, Wording, in_words)
        .on(UNIMARC_AND_VIEW, BOTH),
    Rule::new("numbering-ordinal", "RDA-FR 1.8.5", Warning, Wording, ordinal)
        .on(UNIMARC_AND_VIEW, BOTH).removing(&[Words("ere iere eme ieme nde")]),
    Rule::new("numbering-range", "RDA-FR 1.8.4", Hint, Wording, range)
        .on(UNIMARC_AND_VIEW, &["225"]),
    Rule::new("numbering-roman", "RDA-FR 1.8.2", Hint, Wording, in_roman)
        .on(UNIMARC_AND_VIEW, &["225"]),
];

fn numberings<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    let codes = |tag| match tag {
        207 => "a",
        225 => "v",
        _ => "",
    };
    values(cx.record, codes).map(|value| (value.path, value.text))
}

fn within_series<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    transcribed(cx, "", "v")
}

fn is_a_caption(word: &str) -> bool {
    matches!(
        key(word).as_str(),
        "vol" | "volume" | "tome" | "numero" | "fasc" | "fascicule" | "planche" | "pl" | "no"
    )
}

fn serial_capital(cx: &Context, report: &mut Report) {
    let first = values_in(cx.record, 207, "a")
        .filter(|value| value.earlier().all(|earlier| earlier.code != 'a'));
    // "[neue Folge], Heft 1" names the sequence first.
    let reword = |text: &str| {
        if text.starts_with('[') || opens_with_small_numeral(text) {
            None
        } else {
            capitalised(text)
        }
    };
    mend(
        report,
        first.map(|value| (value.path, value.text)),
        reword,
        msg!("serial-numbering-capital"),
    );
}

fn series_capital(cx: &Context, report: &mut Report) {
    let reword = |text: &str| {
        let word = tokens(text).next().filter(|word| {
            word.text
                .chars()
                .skip(1)
                .all(|letter| !letter.is_uppercase())
        })?;
        (is_a_caption(word.text) || text.starts_with("N°")).then(|| uncapitalised(text))?
    };
    mend(
        report,
        within_series(cx),
        reword,
        msg!("series-numbering-capital"),
    );
}

fn in_words(cx: &Context, report: &mut Report) {
    const CARDINALS: &str =
        "un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize";
    const ORDINALS: &str =
        "premier deuxieme troisieme quatrieme cinquieme sixieme septieme huitieme neuvieme dixieme";
    let figure = |word: &str| {
        let rank = |list: &str| {
            list.split(' ')
                .position(|listed| listed == word)
                .map(|index| index + 1)
        };
        match word {
            "premier" => Some("1er".to_owned()),
            "premiere" => Some("1re".to_owned()),
            _ => rank(CARDINALS)
                .map(|n| n.to_string())
                .or_else(|| rank(ORDINALS).map(|n| format!("{n}e"))),
        }
    };
    // Only a caption and one word: "sept." is a month, and "vingt-deux" is not "deux".
    let reword = |text: &str| {
        let mut words = tokens(text);
        let pair = [words.next()?, words.next()?];
        let is_whole = words
            .next()
            .is_none_or(|next| matches!(next.text, "(" | ","));
        let caption = pair
            .iter()
            .position(|word| is_a_caption(word.text) || key(word.text) == "annee")?;
        let number = Some(pair[1 - caption]).filter(|word| word.kind == Kind::Word && is_whole)?;
        Some(
            [
                &text[..number.start],
                &figure(&key(number.text))?,
                &text[number.end()..],
            ]
            .concat(),
        )
    };
    propose(report, numberings(cx), reword, msg!("numbering-in-words"));
}

fn ordinal(cx: &Context, report: &mut Report) {
    static SUFFIXES: [(Pattern, &str); 2] = [
        (Pattern::new(&["re"], r"\b1 ?(?:i?ère|ere)\b"), "1re"),
        (
            Pattern::new(&["me", "nde"], r"(\d) ?(?:i?ème|i?eme|nde)\b"),
            "${1}e",
        ),
    ];
    mend(
        report,
        numberings(cx),
        |text| rewrite(text, &SUFFIXES),
        msg!("numbering-ordinal"),
    );
}

fn range(cx: &Context, report: &mut Report) {
    static SHORTENED: Pattern = Pattern::new(
        &["-"],
        r"^((?:vol\.|volume|tome|no|n°) ?)?(\d{2,3})-(\d{1,2})$",
    );
    let whole = |found: &Captures| {
        let first = &found[2];
        let tail = &found[3];
        let last = format!("{}{tail}", &first[..first.len().saturating_sub(tail.len())]);
        // Further on than the next few numbers, it is a year and an issue, or a volume and a part.
        let distance = last.parse::<i32>().unwrap_or(0) - first.parse::<i32>().unwrap_or(0);
        if (1..=2).contains(&distance) {
            format!("{}{last}", &found[0][..found[0].len() - tail.len()])
        } else {
            found[0].to_owned()
        }
    };
    let reword = |text: &str| {
        if text.len() > 4 {
            SHORTENED.replace(text, whole)
        } else {
            None
        }
    };
    propose(report, within_series(cx), reword, msg!("numbering-range"));
}

// The alternative of 1.8.2, which a library may adopt in its profile.
fn in_roman(cx: &Context, report: &mut Report) {
    let reword = |text: &str| {
        let words: Vec<_> = tokens(text)
            .filter(|word| word.text != "." && !is_a_caption(word.text))
            .collect();
        let [number] = words[..] else { return None };
        // A lone C, D, L or M is more often a letter.
        let value = roman(number.text).filter(|value| *value < 50 || number.text.len() > 1)?;
        Some(format!(
            "{}{value}{}",
            &text[..number.start],
            &text[number.end()..]
        ))
    };
    propose(report, within_series(cx), reword, msg!("numbering-roman"));
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_rewords, assert_snapshot};

    const SERIAL: &str = "207 #0 $a_";
    const SERIES: &str = "225 1# $aCollection$v_";

    #[test]
    fn a_serial_s_numbering_has_a_capital_and_that_in_a_series_has_none() {
        let mended = [
            ("vol. 1, no 1", "Vol. 1, no 1"),
            ("juin 2007-", "Juin 2007-"),
            ("n° 1-", "N° 1-"),
        ];
        assert_rewords(
            "serial-numbering-capital",
            SERIAL,
            &mended,
            &["No 1 (juin 2007)-no 9", "[neue Folge], Heft 1"],
        );
        let mended = [("Volume 14", "volume 14"), ("N° 16", "n° 16")];
        assert_rewords(
            "series-numbering-capital",
            SERIES,
            &mended,
            &["Band 33", "NSRDS-NBS 5", "PL 12", "N 4"],
        );
        assert_snapshot();
    }

    #[test]
    fn numbers_are_in_figures_with_short_suffixes() {
        let mended = [
            ("tome trois", "tome 3"),
            ("Première année (1901)", "1re année (1901)"),
        ];
        assert_rewords(
            "numbering-in-words",
            SERIAL,
            &mended,
            &["nouvelle série", "tome dix-sept", "No 1 (sept. 2001)"],
        );
        let mended = [("2ème année", "2e année"), ("1ère série", "1re série")];
        assert_rewords(
            "numbering-ordinal",
            SERIAL,
            &mended,
            &["2nd series", "1. Jahrgang", "1er trimestre", "第8"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_range_is_whole_and_roman_figures_may_be_converted() {
        assert_rewords(
            "numbering-range",
            SERIES,
            &[("vol. 124-5", "vol. 124-125")],
            &["R 87-9", "12-3", "2002-3", "17-18"],
        );
        assert_rewords(
            "numbering-roman",
            SERIES,
            &[("tome III", "tome 3"), ("XCII", "92")],
            &["III,1", "C", "II-III"],
        );
        assert_snapshot();
    }
}
