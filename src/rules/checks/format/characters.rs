//! Damaged text, invisible characters, and the marks round non-filing text.

use std::borrow::Cow;

use crate::i18n::msg;
use crate::rda::articles::leading_article;
use crate::rda::pattern::Pattern;
use crate::rules::engine::Scope::{Description, Format};
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::{BIBLIOGRAPHIC, UNIMARC};
use crate::rules::engine::guard::Removal::{Garbled, Words};
use crate::rules::engine::values::{Value, quote, quote_change, values_in};
use crate::rules::engine::{Context, Report, Rule};
use crate::unimarc::non_filing::{BEGIN, END, Marked};

const SOFT_HYPHEN: char = '\u{ad}';

/// Their fixes copy a title into a new field, and so wait until damaged text is mended.
pub(super) const COPYING_A_TITLE: &[&str] = &[
    "parallel-title-access",
    "series-link-missing",
    "works-title-access",
];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("text-encoded-twice", "UNIMARC", Error, Format, encoded_twice)
        .on(BIBLIOGRAPHIC, &[]).supersedes(&["title-capital", "title-all-capitals"])
        .withholds_fixes_of(COPYING_A_TITLE).removing(&[Garbled]),
    Rule::new("character-lost", "UNIMARC", Warning, Format, character_lost).on(BIBLIOGRAPHIC, &[]),
    Rule::new("character-invisible", "UNIMARC", Warning, Format, character_invisible)
        .on(BIBLIOGRAPHIC, &[])
        .supersedes(&["stray-space", "double-space", "coded-value", "language-code", "country-code"])
        .removing(&[Words("\u{ad} \u{2060} \u{feff}")]),
    Rule::new("non-filing-unpaired", "UNIMARC", Warning, Format, non_filing_unpaired)
        .on(UNIMARC, &[]),
    Rule::new("non-filing-missing", "UNIMARC 200 $a", Hint, Description, non_filing_missing)
        .on(UNIMARC, &["200"]),
];

/// The byte that gave `letter` when it was read as Latin-1 or Windows-1252.
fn misread_byte(letter: char) -> Option<u8> {
    u8::try_from(letter).ok().or_else(|| {
        let mut buffer = [0; 4];
        let (bytes, _, is_unmapped) =
            encoding_rs::WINDOWS_1252.encode(letter.encode_utf8(&mut buffer));
        if is_unmapped {
            None
        } else {
            bytes.first().copied()
        }
    })
}

/// The letter whose UTF-8 bytes open `text` as one letter each, and the rest of the text.
fn misread_letter(text: &str) -> Option<(char, &str)> {
    let mut letters = text.chars();
    let mut bytes = [
        u8::try_from(letters.next()?)
            .ok()
            .filter(|byte| (0xC2..=0xEF).contains(byte))?,
        0,
        0,
    ];
    let length = if bytes[0] < 0xE0 { 2 } else { 3 };
    for byte in &mut bytes[1..length] {
        *byte = misread_byte(letters.next()?)?;
    }
    Some((
        std::str::from_utf8(&bytes[..length]).ok()?.chars().next()?,
        letters.as_str(),
    ))
}

/// The text as it was before it was encoded twice.
fn decoded(text: &str) -> Option<String> {
    // "É" before a no-break space is French, and "é" before one and a guillemet too: other signs must speak first.
    let is_telling = |(at, first): (usize, char)| {
        let Some((letter, rest)) = misread_letter(&text[at..]) else {
            return false;
        };
        let follows_a_capital =
            text[..at].ends_with(char::is_uppercase) && !rest.starts_with(char::is_lowercase);
        match first {
            'Ã' => !(follows_a_capital && matches!(letter, 'à' | 'û' | 'Ü' | 'Ô' | 'Ò')),
            'Â' | 'Ä' | 'Å' | 'Ì' => !follows_a_capital && (letter != '\u{a0}' || at > 0),
            'â' => ('\u{2010}'..='\u{2122}').contains(&letter),
            'Î' | 'Ï' | 'Ð' | 'Ñ' | '×' | 'Ø' | 'Ù' | 'ä'..='é' => {
                misread_letter(rest).is_some()
            }
            _ => false,
        }
    };
    if !text
        .char_indices()
        .filter(|(_, letter)| ('Â'..='ï').contains(letter))
        .any(is_telling)
    {
        return None;
    }
    let mut right = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let (letter, after) = misread_letter(rest).unwrap_or((first, &rest[first.len_utf8()..]));
        right.push(letter);
        rest = after;
    }
    Some(decoded(&right).unwrap_or(right))
}

pub(super) fn is_encoded_twice(text: &str) -> bool {
    decoded(text).is_some()
}

fn encoded_twice(cx: &Context, report: &mut Report) {
    for &value in &cx.survey.unusual_values {
        if let Some(right) = decoded(value.text) {
            let mut message = msg!("text-encoded-twice");
            quote_change(&mut message, value.text, &right);
            let is_whole = value
                .text
                .chars()
                .all(|letter| misread_byte(letter).is_some())
                && value
                    .text
                    .chars()
                    .filter(|letter| !letter.is_ascii())
                    .count()
                    >= 2 * right.chars().filter(|letter| !letter.is_ascii()).count();
            let finding = report.add(value.path, message);
            if is_whole {
                finding.safe_fix(value.replaced(right));
            } else {
                finding.unsafe_fix(value.replaced(right));
            }
        }
    }
}

fn character_lost(cx: &Context, report: &mut Report) {
    for &value in &cx.survey.unusual_values {
        let is_damaged = |text: &str| text.contains('\u{fffd}');
        if is_damaged(value.text)
            && let Some(word) = value.text.split_whitespace().find(|word| is_damaged(word))
        {
            report.add(value.path, msg!("character-lost", value = quote(word)));
        }
    }
}

/// Joiners and marks of direction are left alone: Arabic, Persian and Hebrew need them.
fn is_invisible(letter: char) -> bool {
    let is_a_mark = matches!(letter, '\u{88}' | '\u{89}' | '\u{98}' | '\u{9c}');
    (letter.is_control() && !is_a_mark)
        || matches!(letter, SOFT_HYPHEN | '\u{200b}' | '\u{2060}' | '\u{feff}')
}

/// What is to become of an invisible character, and how sure that is.
enum Remedy {
    Sure(&'static str),
    Likely(String),
}

/// `before` and `after` are the text on either side of `letter`.
fn remedy(letter: char, before: &str, after: &str, value: Value) -> Remedy {
    let previous = before.chars().next_back();
    let next = after.chars().next();
    match letter {
        '\t' | '\n' | '\r' if before.trim().is_empty() || after.trim().is_empty() => {
            Remedy::Sure("")
        }
        '\r' if next == Some('\n') => Remedy::Sure(""),
        // A line may have been broken inside an address, a number or a word.
        '\t' | '\n' | '\r' => {
            let is_prose = matches!(value.field.tag.number(), Some(200..=799))
                && matches!(value.code, 'a'..='t');
            if is_prose && previous != Some('-') {
                Remedy::Sure(" ")
            } else {
                Remedy::Likely(" ".into())
            }
        }
        SOFT_HYPHEN if is_misread_copyright(before) && is_a_rights_notice(after) => {
            Remedy::Sure("©")
        }
        SOFT_HYPHEN if is_misread_copyright(before) => Remedy::Likely("©".into()),
        // Among other letters, this is a letter of a character set that was misread.
        SOFT_HYPHEN => match previous.zip(next) {
            Some((previous, next))
                if previous.is_alphabetic()
                    && next.is_alphabetic()
                    && (previous.is_ascii() || next.is_ascii()) =>
            {
                Remedy::Sure("")
            }
            _ => Remedy::Likely(String::new()),
        },
        '\u{2060}' | '\u{feff}' => Remedy::Sure(""),
        // Windows-1252 read as Latin-1: an apostrophe, a dash, an ellipsis.
        '\u{80}'..='\u{9f}' => Remedy::Likely(
            encoding_rs::WINDOWS_1252
                .decode(&[letter as u8])
                .0
                .replace(char::is_control, ""),
        ),
        // Thai and Khmer part their words with U+200B, and a control character may switch to another script.
        _ => Remedy::Likely(String::new()),
    }
}

/// A soft hyphen stands inside a word. Before one, it is the © of ISO 5426 (0xAD) read as Latin-1.
fn is_misread_copyright(before: &str) -> bool {
    before
        .chars()
        .next_back()
        .is_none_or(|previous| previous.is_whitespace() || "([.".contains(previous))
}

/// A holder and a year that end the text, such as `Electre 2017`.
fn is_a_rights_notice(text: &str) -> bool {
    static NOTICE: Pattern = Pattern::new(
        &["19", "20"],
        r"^ ?\p{Lu}[\p{L}\s-]{1,30},? (?:19|20)\d\d\.? *$",
    );
    NOTICE.is_in(text)
}

fn character_invisible(cx: &Context, report: &mut Report) {
    for &value in &cx.survey.unusual_values {
        // A summary or a table of contents may be laid out in lines.
        let has_lines =
            value.field.tag.is("3XX") || matches!(value.field.tag.number(), Some(2..=9 | 830));
        let is_unwanted = |letter| is_invisible(letter) && !(has_lines && letter.is_whitespace());
        let Some((at, first)) = value
            .text
            .char_indices()
            .find(|&(_, letter)| is_unwanted(letter))
        else {
            continue;
        };
        if decoded(value.text).is_some() {
            continue;
        }
        let mut right = String::with_capacity(value.text.len());
        // Other records and other systems refer to an identifier as it is.
        let mut is_sure = !value.field.tag.is_control();
        for (at, letter) in value.text.char_indices() {
            if !is_unwanted(letter) {
                right.push(letter);
                continue;
            }
            match remedy(
                letter,
                &value.text[..at],
                &value.text[at + letter.len_utf8()..],
                value,
            ) {
                Remedy::Sure(text) => right.push_str(text),
                Remedy::Likely(text) => {
                    right.push_str(&text);
                    is_sure = false;
                }
            }
        }
        let message = match first {
            '\t' | '\n' | '\r' => msg!("character-line-break", value = value.quoted()),
            SOFT_HYPHEN if is_misread_copyright(&value.text[..at]) => {
                msg!(
                    "character-copyright",
                    value = quote(&value.text[at + first.len_utf8()..])
                )
            }
            _ => msg!(
                "character-invisible",
                value = value.quoted(),
                code = format!("U+{:04X}", u32::from(first))
            ),
        };
        let finding = report.add(value.path, message);
        // In coded data every position counts.
        if value.field.tag.is("1XX") || right.trim().is_empty() {
            continue;
        }
        if is_sure {
            finding.safe_fix(value.replaced(right));
        } else {
            finding.unsafe_fix(value.replaced(right));
        }
    }
}

/// The text without the marks that have no partner.
fn paired(text: &str) -> Cow<'_, str> {
    let mut opened = None;
    let mut strays = Vec::new();
    for (at, letter) in text.char_indices() {
        match letter {
            '\u{88}' | '\u{98}' => strays.extend(opened.replace(at)),
            '\u{89}' | '\u{9c}' if opened.take().is_none() => strays.push(at),
            _ => {}
        }
    }
    strays.extend(opened);
    if strays.is_empty() {
        return text.into();
    }
    text.char_indices()
        .filter(|(at, _)| !strays.contains(at))
        .map(|(_, letter)| letter)
        .collect()
}

fn non_filing_unpaired(cx: &Context, report: &mut Report) {
    for &value in &cx.survey.unusual_values {
        if let Cow::Owned(right) = paired(value.text)
            && decoded(value.text).is_none()
        {
            let finding = report.add(
                value.path,
                msg!("non-filing-unpaired", value = value.quoted()),
            );
            if !right.trim().is_empty() {
                finding.unsafe_fix(value.replaced(right));
            }
        }
    }
}

fn non_filing_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let Some(title) = values_in(record, 200, "a").next() else {
        return;
    };
    let Some(language) = record
        .value("101", 'g')
        .or_else(|| record.value("101", 'a'))
    else {
        return;
    };
    if let Some(length) = leading_article(title.text, language)
        && !title
            .text
            .contains(['\u{88}', '\u{89}', '\u{98}', '\u{9c}'])
        && Marked::parse(title.text).skipped.is_none()
    {
        let (article, rest) = title.text.split_at(length);
        let message = msg!(
            "non-filing-missing",
            value = title.quoted(),
            article = article.trim()
        );
        report
            .add(title.path, message)
            .unsafe_fix(title.replaced([BEGIN, article, END, rest].concat()));
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    #[test]
    fn text_encoded_twice_is_restored_and_gives_no_other_finding() {
        for (wrong, right) in [
            ("MisÃ©rables", "Misérables"),
            ("Ã{U+0089}mile", "Émile"),
            ("lâ€™Å“uvre nÂ° 2", "l’œuvre n° 2"),
            ("ÃƒÂ©tÃƒÂ©", "été"),
            ("Ð’Ð¾Ð¹Ð½Ð°", "Война"),
            ("BucureÅ{U+009F}ti", "Bucureşti"),
        ] {
            let wrong = format!("200 1# $a{wrong}");
            assert_fixes("text-encoded-twice", &wrong, &format!("200 1# $a{right}"));
            assert_passes("character-invisible", &wrong);
            assert_passes("non-filing-unpaired", &wrong);
        }
        for right in [
            "SÃO PAULO",
            "«\u{a0}L’été\u{a0}»",
            "ÉTÉ\u{a0}!",
            "AMANHÃ\u{a0}!",
            "PÅ’",
            "{U+0098}Ö {U+009C}x",
        ] {
            assert_passes("text-encoded-twice", &format!("200 1# $a{right}"));
        }
        assert_snapshot();
    }

    #[test]
    fn lost_and_invisible_characters_are_told() {
        assert_fires("character-lost", "200 1# $aLes mis\u{fffd}rables");
        assert_fixes(
            "character-invisible",
            "200 1# $aMisé{U+00AD}rables{U+0009}1",
            "200 1# $aMisérables 1",
        );
        assert_fixes(
            "character-invisible",
            "200 1# $aL{U+0092}été",
            "200 1# $aL’été",
        );
        assert_passes(
            "character-invisible",
            "200 1# $a{U+0098}Le {U+009C}x{U+200C}y\n330 ## $aA{U+000A}B",
        );
        assert_snapshot();
    }

    #[test]
    fn an_invisible_character_that_may_stand_for_another_is_not_removed_unasked() {
        let id = "character-invisible";
        assert_fixes(
            id,
            "330 ## $aUn récit. {U+00AD}Electre 2020",
            "330 ## $aUn récit. ©Electre 2020",
        );
        let is_safe = |lines| assert_fires(id, lines).fix.unwrap().safe;
        assert!(
            is_safe("200 1# $aMisé{U+00AD}rables") && is_safe("200 1# $aLes{U+000A}misérables")
        );
        assert!(is_safe("330 ## $aUn récit. {U+00AD}Electre 2020"));
        for lines in [
            "330 ## $a{U+00AD}Electre",
            "200 1# $aç{U+00AD}ë",
            "200 1# $a{U+001B}(NABC",
            "856 4# $uhttps://example.org/{U+000A}a",
            "001 12{U+0009}",
        ] {
            assert!(!is_safe(lines), "{lines}");
        }
        assert_snapshot();
    }

    #[test]
    fn non_filing_marks_go_in_pairs_round_the_article() {
        assert_fixes(
            "non-filing-unpaired",
            "200 1# $aLes {U+009C}misérables",
            "200 1# $aLes misérables",
        );
        assert_passes(
            "non-filing-unpaired",
            "200 1# $a{U+0088}Les {U+0089}misérables",
        );
        let marked = "101 0# $afre\n200 1# $a{U+0098}Les {U+009C}misérables";
        assert_fixes(
            "non-filing-missing",
            "101 0# $afre\n200 1# $aLes misérables",
            marked,
        );
        assert_passes("non-filing-missing", "101 0# $aeng\n200 1# $aDie hard");
        assert_snapshot();
    }

    #[test]
    fn a_whole_text_has_lost_nothing() {
        assert_passes("character-lost", "200 1# $aLes misérables");
        assert_snapshot();
    }
}
