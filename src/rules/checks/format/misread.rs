//! Text that an earlier program read in the wrong character set, and stored so.

use unicode_normalization::char::is_combining_mark;

use super::characters::{COPYING_A_TITLE, is_encoded_twice};
use crate::formats::Charset;
use crate::formats::charset::{as_utf8, oddness};
use crate::i18n::msg;
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::Error;
use crate::rules::engine::applies::BIBLIOGRAPHIC;
use crate::rules::engine::guard::Removal::Garbled;
use crate::rules::engine::values::quote_change;
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("text-misread", "UNIMARC", Error, Format, misread)
        .on(BIBLIOGRAPHIC, &[]).supersedes(&["title-capital", "title-all-capitals"])
        .withholds_fixes_of(COPYING_A_TITLE).removing(&[Garbled]),
];

/// Costs are those of [`oddness`]. A word that gains less than this may be right as it is: "SÃO", "pâine".
const TELLING_GAIN: i32 = 6;
/// What the telling words of a record must gain for its repairs to be safe.
const CERTAIN_GAIN: i32 = 20;
/// The most that a repaired word may cost for each of its characters beyond ASCII.
const MAX_COST: usize = 13;

#[derive(Clone, Copy)]
struct Misreading {
    written_in: Charset,
    read_as: Charset,
    /// What the telling words of a record must gain for it to be reported.
    least_gain: i32,
}

#[rustfmt::skip]
const MISREADINGS: [Misreading; 4] = [
    Misreading { written_in: Charset::Iso5426, read_as: Charset::WINDOWS_1252, least_gain: TELLING_GAIN },
    // One accent is not enough: "Michâel" is a misprint.
    Misreading { written_in: Charset::Marc8, read_as: Charset::WINDOWS_1252, least_gain: 12 },
    Misreading { written_in: Charset::Utf8, read_as: Charset::Marc8, least_gain: TELLING_GAIN },
    Misreading { written_in: Charset::Utf8, read_as: Charset::Iso5426, least_gain: TELLING_GAIN },
];

/// A value with its misread words put right.
struct Repair {
    text: String,
    /// How much better its telling words read.
    gain: i32,
    /// No word is left that the misreading fails to explain.
    is_whole: bool,
}

impl Misreading {
    /// The word as it was written, if this misreading can have given it.
    fn undo(self, word: &str) -> Option<String> {
        let mut bytes = Vec::new();
        let mut respelled = Vec::new();
        self.read_as.encode(word, &mut bytes, &mut respelled).ok()?;
        if !respelled.is_empty() {
            return None;
        }
        if self.written_in.is_utf8() {
            return as_utf8(&bytes).map(str::to_owned);
        }
        let mut written = String::new();
        let has_undefined = self.written_in.decode(&bytes, &mut written);
        // The non-filing marks are right as they are.
        if word.contains(['\u{88}', '\u{89}']) {
            written = written
                .replace('\u{98}', "\u{88}")
                .replace('\u{9c}', "\u{89}");
        }
        (!has_undefined).then_some(written)
    }

    /// The word as it was written, if that reads no worse.
    fn repair_word(self, word: &str) -> Option<String> {
        self.undo(word)
            .filter(|written| written == word || reads_better(written, word))
    }

    /// How much better the telling words of `text` read once repaired.
    fn gain(self, text: &str) -> i32 {
        text.split_inclusive(' ')
            .filter(|word| is_suspect(word))
            .filter_map(|word| Some(cost(word) - cost(&self.repair_word(word)?)))
            .filter(|&gain| gain >= TELLING_GAIN)
            .sum()
    }

    fn repair(self, text: &str) -> Repair {
        let mut repair = Repair {
            text: String::new(),
            gain: self.gain(text),
            is_whole: true,
        };
        for word in text.split_inclusive(' ') {
            let written = self.repair_word(word);
            repair.is_whole &= written.is_some();
            repair.text += written.as_deref().unwrap_or(word);
        }
        repair
    }
}

/// A pair of non-filing marks may span words, so they are not weighed.
fn without_marks(word: &str) -> String {
    word.replace(['\u{88}', '\u{89}', '\u{98}', '\u{9c}'], "")
}

fn cost(word: &str) -> i32 {
    oddness(&without_marks(word), None)
}

fn reads_better(written: &str, word: &str) -> bool {
    let beyond_ascii = written.chars().filter(|letter| !letter.is_ascii()).count();
    let is_a_word =
        usize::try_from(cost(written)).is_ok_and(|cost| cost <= MAX_COST * beyond_ascii);
    is_a_word && cost(written) < cost(word)
}

/// Whether two neighbours are what one of the misreadings leaves. Spares nearly every record the weighing.
fn is_suspect(text: &str) -> bool {
    // Each pair opens with a character beyond ASCII, whose first byte is 0xC0 or more.
    let mut starts = text.bytes().enumerate().filter(|(_, byte)| *byte >= 0xC0);
    starts.any(|(start, _)| {
        let mut letters = text[start..].chars();
        let (Some(first), Some(second)) = (letters.next(), letters.next()) else {
            return false;
        };
        match first {
            'Á'..='È' | 'Ê' | 'Ï' | 'Ð' => second.is_ascii_alphabetic(),
            'á' | 'â' | 'ã' | 'è' | 'ð' => second.is_ascii() && "aeiouAEIOUc".contains(second),
            '©' | '℗' | '¿' => !second.is_ascii(),
            _ => !second.is_ascii() && is_combining_mark(second) && !first.is_alphabetic(),
        }
    })
}

// The record is judged as a whole: one "Áa" proves little, but much beside "HÂelÁene".
fn misread(cx: &Context, report: &mut Report) {
    let accented = || {
        let values = cx.survey.accented_values.iter();
        values.filter(|value| !is_encoded_twice(value.text))
    };
    let mut suspect = cx.survey.accented_values.iter();
    if !suspect.any(|value| is_suspect(value.text)) {
        return;
    }
    let suspect: Vec<_> = accented().filter(|value| is_suspect(value.text)).collect();
    let gain_by = |misreading: Misreading| -> i32 {
        let gains = suspect.iter().map(|value| misreading.gain(value.text));
        gains.sum()
    };
    let likeliest = MISREADINGS
        .into_iter()
        .map(|misreading| (misreading, gain_by(misreading)))
        .filter(|(misreading, gain)| *gain >= misreading.least_gain)
        .max_by_key(|(_, gain)| *gain);
    let Some((misreading, gain)) = likeliest else {
        return;
    };
    let repairs: Vec<_> = accented()
        .map(|value| misreading.repair(value.text))
        .collect();
    // Beside sound text, only a value that speaks for itself is touched.
    let is_all_misread = repairs.iter().all(|repair| repair.is_whole);
    for (value, repair) in accented().zip(repairs) {
        let is_misread = repair.gain > 0 || (is_all_misread && repair.text != value.text);
        if !is_misread {
            continue;
        }
        let mut message = msg!(
            "text-misread",
            written = misreading.written_in.to_string(),
            read = misreading.read_as.to_string()
        );
        quote_change(&mut message, value.text, &repair.text);
        let finding = report.add(value.path, message);
        if repair.is_whole && gain >= CERTAIN_GAIN {
            finding.safe_fix(value.replaced(repair.text));
        } else {
            finding.unsafe_fix(value.replaced(repair.text));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    const ID: &str = "text-misread";

    #[test]
    fn each_misreading_is_undone() {
        for (wrong, right) in [
            ("ÂEtudes franÐcaises Áa NoÈel", "Études françaises à Noël"),
            ("Le cúur de l¹ÂetÂe, nÊ 3", "Le cœur de l’été, n°3"),
            (
                "{U+0088}Les {U+0089}misÂerables",
                "{U+0088}Les {U+0089}misérables",
            ),
            ("Hâeláene et le garðcon", "Hélène et le garçon"),
            ("H©♭l©·ne et le gar©ʹon", "Hélène et le garçon"),
            ("H‘\u{302}l′\u{302}ne", "Hélène"),
        ] {
            assert_fixes(
                ID,
                &format!("200 1# $a{wrong}"),
                &format!("200 1# $a{right}"),
            );
        }
        assert_snapshot();
    }

    #[test]
    fn real_letters_are_left_alone() {
        for right in [
            "L'Âge d'or du CHÂTEAU",
            "SÃO JOÃO, MÃE E IRMÃO",
            "PÂINE ŞI CÂINE, pâine şi câine",
            "Ðavid Ðorđević, Guðrún, Ágnes Áine",
            "©Éditions Åsa",
            "Michâel Šmid, ¡ Ay ! Bšem haŠem",
            "Au XXe siècle. {U+00AD}Electre",
        ] {
            assert_passes(ID, &format!("200 1# $a{right}"));
        }
        assert_snapshot();
    }

    #[test]
    fn a_repair_is_safe_only_if_the_whole_value_is_understood() {
        let is_safe = |lines| assert_fires(ID, lines).fix.unwrap().safe;
        assert!(is_safe("200 1# $aHÂelÁene"));
        assert!(!is_safe("200 1# $aHÂelÁene et l'été"));
        assert!(!is_safe("200 1# $aVoyage Áa Paris"));
        assert_snapshot();
    }
}
