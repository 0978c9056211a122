//! Theses and other academic works.

use crate::i18n::msg;
use crate::record::{Field, Record, Tag};
use crate::rules::engine::Scope::{Description, Sudoc};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{is_filled, quote, values_in};
use crate::rules::engine::{Context, Place, Report, Rule};
use crate::unimarc::dictionary;

const THESIS: &[&str] = &["105", "328"];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("thesis-number", "UNIMARC 029", Warning, Description, number).on(UNIMARC, &["029"]),
    Rule::new("thesis-note-missing", "UNIMARC 105, 328", Hint, Description, note_missing).on(UNIMARC, &["105"]),
    Rule::new("thesis-note-incomplete", "Sudoc 328", Warning, Sudoc, note_incomplete).on(UNIMARC, &["328"]),
    Rule::new("thesis-state", "Sudoc 105, 328 $z, 455", Warning, Sudoc, state).on(UNIMARC, &["328"]),
    Rule::new("thesis-field-missing", "Sudoc 029, 608, 686", Warning, Sudoc, field_missing).on(UNIMARC, THESIS),
    Rule::new("thesis-note-expected", "Sudoc 320, 330", Hint, Sudoc, note_expected).on(UNIMARC, THESIS),
    Rule::new("thesis-code", "Sudoc 102, 700", Warning, Sudoc, codes).on(UNIMARC, THESIS),
];

/// The authority record of “Thèses et écrits académiques”.
const GENRE: &str = "027253139";

/// By 105 $a/4-7.
#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    AsDefended,
    /// Reproduced, revised or published.
    Other,
}

fn state_of(record: &Record) -> Option<State> {
    let contents = record.value("105", 'a')?.get(4..8)?;
    if contents.contains(['m', '7']) {
        Some(State::AsDefended)
    } else {
        contents.contains('v').then_some(State::Other)
    }
}

fn is_as_defended(record: &Record) -> bool {
    state_of(record) == Some(State::AsDefended)
}

fn is_a_doctorate(record: &Record) -> bool {
    record
        .value("328", 'b')
        .is_some_and(|degree| degree.contains("octorat"))
}

fn is_french(record: &Record) -> bool {
    record.value("029", 'a').or(record.value("102", 'a')) == Some("FR")
}

fn number(cx: &Context, report: &mut Report) {
    // Other countries number their theses as they please.
    let is_national = |field: &Field| field.value('a') == Some("FR");
    for number in values_in(cx.record, 29, "b")
        .filter(|number| is_national(number.field) && !number.text.is_empty())
    {
        let year = number
            .text
            .get(..4)
            .filter(|year| year.bytes().all(|byte| byte.is_ascii_digit()));
        let defended = cx.record.value("328", 'd');
        match (year, defended) {
            (Some(year), Some(defended)) if number.text.len() == 12 && !defended.contains(year) => {
                report.add(
                    number.path,
                    msg!(
                        "thesis-number-year",
                        value = number.quoted(),
                        year = quote(defended)
                    ),
                );
            }
            (Some(_), _) if number.text.len() == 12 => {}
            _ => {
                report.add(number.path, msg!("thesis-number", value = number.quoted()));
            }
        }
    }
}

fn missing(tag: &str, code: char) -> Place {
    Place::MissingField(Tag::of(tag), Some(code))
}

fn note_missing(cx: &Context, report: &mut Report) {
    if state_of(cx.record).is_some() && !cx.survey.tags.has(328) {
        report.add(missing("328", 'b'), msg!("thesis-note-missing"));
    }
}

fn note_incomplete(cx: &Context, report: &mut Report) {
    for (index, note) in cx.record.tagged("328") {
        if note.has('a') && !note.has('b') {
            report.add(
                Place::MissingSubfield(index, 'b'),
                msg!("thesis-note-unstructured"),
            );
            continue;
        }
        for code in ['b', 'c', 'e', 'd']
            .into_iter()
            .filter(|&code| !is_filled(note, code))
        {
            if let Some(subfield) =
                dictionary::field(note.tag).and_then(|field| field.subfield(code))
            {
                let message = msg!("thesis-note-incomplete", code = code, name = &subfield.name);
                report.add(Place::MissingSubfield(index, code), message);
            }
        }
    }
}

fn state(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let Some((index, note)) = record.tagged("328").next() else {
        return;
    };
    match (state_of(record), note.has('z')) {
        (Some(State::Other), false) => {
            report.add(
                Place::MissingSubfield(index, 'z'),
                msg!("thesis-other-state"),
            );
        }
        (Some(State::AsDefended), true) => {
            report.add(Place::Field(index), msg!("thesis-as-defended"));
        }
        (Some(State::AsDefended), false) => {
            if let Some((link, _)) = record.tagged("455").next() {
                report.add(Place::Field(link), msg!("thesis-not-a-reproduction"));
            }
        }
        // Positions cannot be counted in a value of the wrong length.
        (None, _)
            if let Some(codes) =
                values_in(record, 105, "a").find(|codes| codes.text.len() == 13) =>
        {
            report
                .add(codes.path, msg!("thesis-not-coded"))
                .at_position(4);
        }
        _ => {}
    }
}

fn field_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    if !is_as_defended(record) {
        return;
    }
    let is_the_genre = |(_, field): (usize, &Field)| {
        field.values('3').any(|number| number == GENRE)
            || field
                .value('a')
                .is_some_and(|term| term.contains("crits acad"))
    };
    if is_a_doctorate(record) && is_french(record) && !record.has("029") {
        report.add(missing("029", 'b'), msg!("thesis-number-missing"));
    }
    if !record.tagged("608").any(is_the_genre) {
        report.add(missing("608", 'a'), msg!("thesis-genre-missing"));
    }
    if is_a_doctorate(record) && !record.values("686", '2').any(|system| system == "TEF") {
        report.add(missing("686", 'a'), msg!("thesis-class-missing"));
    }
}

fn note_expected(cx: &Context, report: &mut Report) {
    let record = cx.record;
    if !is_as_defended(record) {
        return;
    }
    if !record.has("320") {
        report.add(missing("320", 'a'), msg!("thesis-bibliography-missing"));
    }
    let languages = record.values("101", 'd').count();
    let summaries = record.tagged("330").count();
    if languages != summaries {
        let place = match record.tagged("101").next() {
            Some((index, _)) if summaries > languages => Place::MissingSubfield(index, 'd'),
            _ => missing("330", 'a'),
        };
        report.add(
            place,
            msg!(
                "thesis-summaries",
                languages = languages,
                summaries = summaries
            ),
        );
    }
}

fn codes(cx: &Context, report: &mut Report) {
    const FRENCH: [&str; 11] = [
        "FR", "GP", "GF", "MQ", "YT", "NC", "RE", "PF", "PM", "MF", "WF",
    ];
    let record = cx.record;
    if state_of(record).is_none() {
        return;
    }
    if let Some(role) = values_in(record, 700, "4").next()
        && role.field.values('4').all(|role| role != "070")
    {
        report
            .add(role.path, msg!("thesis-author-role"))
            .unsafe_fix(role.replaced("070"));
    }
    if is_as_defended(record)
        && is_a_doctorate(record)
        && record.value("029", 'a') == Some("FR")
        && let Some(country) = values_in(record, 102, "a").next()
        && !country.field.values('a').any(|code| FRENCH.contains(&code))
    {
        report.add(
            country.path,
            msg!("thesis-country", value = country.quoted()),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_flags, assert_passes, assert_rewords, assert_snapshot,
    };

    const CODED: &str = "105 ## $ay###m###000yy";
    const NOTE: &str = "328 #0 $bThèse de doctorat$cPhysique$eLyon$d2020";

    #[test]
    fn a_national_number_has_twelve_characters_and_the_year_of_the_defence() {
        let wrong = ["2020LYSE101", "2019LYSE1001", "LYSE20201001"];
        assert_flags(
            "thesis-number",
            &format!("029 ## $aFR$b_\n{NOTE}"),
            &wrong,
            &["2020LYSE1001"],
        );
        assert_passes("thesis-number", "029 ## $aCH$b4711");
        assert_snapshot();
    }

    #[test]
    fn a_thesis_has_a_whole_note_that_suits_its_state() {
        assert_flags(
            "thesis-note-missing",
            &format!("{CODED}\n_"),
            &[""],
            &[NOTE],
        );
        let incomplete = NOTE.replace("$eLyon", "");
        assert_flags(
            "thesis-note-incomplete",
            "_",
            &[&incomplete, "328 #1 $aThèse : Lyon : 2020"],
            &[NOTE],
        );
        assert_flags(
            "thesis-state",
            &format!("105 ## $ay###_###000yy\n{NOTE}"),
            &["v", "a"],
            &["m", "7"],
        );
        assert_fires(
            "thesis-state",
            &format!("{CODED}\n{}", NOTE.replace("$b", "$zReproduction de$b")),
        );
        assert_fires("thesis-state", &format!("{CODED}\n{NOTE}\n455 #1 $tTitre"));
        assert_snapshot();
    }

    #[test]
    fn a_doctorate_has_its_number_genre_class_and_notes() {
        let wanted = [
            "029 ## $aFR$b2020LYSE1001\n",
            "608 ## $3027253139$2rameau\n",
            "686 ## $a530$2TEF\n",
        ];
        let whole = format!("102 ## $aFR\n{CODED}\n{NOTE}\n{}", wanted.concat());
        for field in wanted {
            assert_fires("thesis-field-missing", &whole.replace(field, ""));
        }
        assert_passes("thesis-field-missing", &whole);
        let summarised =
            format!("101 0# $afre$dfre$deng\n{CODED}\n320 ## $aBibliographie\n330 ## $aRésumé_");
        assert_flags(
            "thesis-note-expected",
            &summarised,
            &[""],
            &["\n330 ## $aSummary"],
        );
        assert_fires("thesis-note-expected", CODED);
        assert_rewords(
            "thesis-code",
            &format!("{CODED}\n700 #1 $aRoy$4_"),
            &[("727", "070")],
            &[],
        );
        assert_fires("thesis-code", &whole.replace("102 ## $aFR", "102 ## $aBE"));
        assert_snapshot();
    }
}
