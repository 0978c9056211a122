//! Values that are well formed, and that the rest of the record makes unlikely.

use super::notes::minutes;
use crate::fold;
use crate::i18n::msg;
use crate::rda::imprint::{Element, Function};
use crate::rda::pattern::Pattern;
use crate::rda::translation;
use crate::record::Field;
use crate::rules::checks::access::names::{is_named_in, name_of};
use crate::rules::engine::Scope::Description;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{quote, values, values_in, values_of};
use crate::rules::engine::{Context, Place, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("level-against-description", "UNIMARC LDR/7", Hint, Description, level).on(UNIMARC, &["010"]),
    Rule::new("publisher-number-kind", "UNIMARC 071", Hint, Description, number_kind).on(UNIMARC, &["071"]),
    Rule::new("printer-as-publisher", "RDA-FR 2.10.5", Hint, Description, printer).on(UNIMARC, &["214"]),
    Rule::new("measure-unlikely", "RDA-FR 3.4, 3.5", Hint, Description, measure).on(UNIMARC, &["215"]),
    Rule::new("bibliography-note-unlikely", "UNIMARC 320", Hint, Description, bibliography).on(UNIMARC, &["320"]),
    Rule::new("note-to-complete", "UNIMARC 3XX", Hint, Description, to_complete).on(UNIMARC, &["30X"]),
    Rule::new("translation-link-reversed", "UNIMARC 453, 454", Hint, Description, reversed).on(UNIMARC, &["453"]),
    Rule::new("link-has-own-number", "UNIMARC 4XX $x, $y", Warning, Description, own_number)
        .on(UNIMARC, &["43X", "44X", "45X"]),
    Rule::new("key-title-indicator", "UNIMARC 530", Hint, Description, key_title).on(UNIMARC, &["530"]),
    Rule::new("subject-is-a-person", "UNIMARC 600, 606", Hint, Description, person).on(UNIMARC, &["606"]),
    Rule::new("translator-role", "UNIMARC 200, 7XX $4", Hint, Description, translator).on(UNIMARC, &["701", "702"]),
    Rule::new("barcode-is-call-number", "Recommandation 995 $f, $k", Hint, Description, barcode).on(UNIMARC, &["995"]),
];

fn level(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let is_a_volume = || {
        record
            .value("215", 'a')
            .is_some_and(|extent| extent.starts_with("1 vol"))
    };
    let has_its_signs = match record.leader.get(7) {
        'a' => record.has("46X"),
        's' => ["011", "110", "207", "326"]
            .iter()
            .any(|tag| record.has(tag)),
        _ => true,
    };
    if !has_its_signs && record.value("010", 'a').is_some() && is_a_volume() {
        report
            .add(Place::Leader, msg!("level-against-description"))
            .at_position(7);
    }
}

fn number_kind(cx: &Context, report: &mut Report) {
    let kind = cx.record.leader.get(6);
    // Accompanying material has numbers of its own kind.
    if !"cdgij".contains(kind) || cx.record.value("215", 'e').is_some() {
        return;
    }
    for (index, field) in cx.record.tagged("071") {
        let suited = match field.indicators[0].0 {
            '0' | '1' => "ijg",
            '2' => "cd",
            '4' => "g",
            _ => continue,
        };
        if !suited.contains(kind) {
            report
                .add(Place::Field(index), msg!("publisher-number-kind"))
                .at_position(0);
        }
    }
}

fn printer(cx: &Context, report: &mut Report) {
    // A printer who is the only one named may well have published.
    let names =
        cx.survey.imprint.iter().filter(|value| {
            value.element == Element::Name && value.function == Function::Publication
        });
    for name in names
        .skip(1)
        .filter(|name| name.text.starts_with("Imprimerie ") || name.text.starts_with("Impr. "))
    {
        report.add(
            name.path,
            msg!("printer-as-publisher", value = quote(name.text)),
        );
    }
}

fn measure(cx: &Context, report: &mut Report) {
    for value in &cx.survey.physical {
        let extent = || value.field.value('a').unwrap_or_default();
        let height = |unit: &str| {
            value
                .text
                .strip_suffix(unit)
                .and_then(|number: &str| number.parse::<u32>().ok())
        };
        let message = match value.code {
            'a' if value.text.contains(" h ")
                && minutes(value.text)
                    .is_some_and(|(hours, minutes)| hours > 0 && minutes > 59) =>
            {
                msg!("measure-minutes", value = value.quoted())
            }
            'd' if extent().starts_with("1 ressource d") => {
                msg!("measure-online", value = value.quoted())
            }
            'd' if matches!((height(" mm"), height(" cm")), (Some(..40), _) | (_, Some(..5 | 100..)))
                && extent().starts_with("1 vol") =>
            {
                msg!("measure-height", value = value.quoted())
            }
            _ => continue,
        };
        report.add(value.path, message);
    }
}

fn bibliography(cx: &Context, report: &mut Report) {
    static OF_ITS_KIND: Pattern = Pattern::new(
        &[
            "ogr", "ibl", "ndex", "otes", "f", "ource", "loss", "able", "nnexe", "iste", "exique",
            "hrono",
        ],
        r"(?i)ogr|bibl|index|notes|r(?:é|e)f|source|gloss|table|annexe|liste|lexique|chronol",
    );
    static PAGE: Pattern = Pattern::new(&["p"], r"^Bibliogr\S* (?:p\.|pages?) (\d+)");
    static PAGES: Pattern = Pattern::new(&["vol"], r"^1 vol\S* \((\d+) (?:p\.|pages)\)$");
    let number = |pattern: &Pattern, text: &str| pattern.captures(text)?[1].parse::<u32>().ok();
    let last = cx
        .record
        .value("215", 'a')
        .and_then(|extent| number(&PAGES, extent));
    for note in values_in(cx.record, 320, "a") {
        if cx.survey.is_french && note.text.len() > 40 && !OF_ITS_KIND.is_in(note.text) {
            report.add(
                note.path,
                msg!("bibliography-note-other", value = note.quoted()),
            );
        } else if let Some((page, last)) = number(&PAGE, note.text).zip(last)
            // A few unnumbered pages may follow the last one.
            && page > last + 8
        {
            report.add(
                note.path,
                msg!(
                    "bibliography-note-beyond",
                    value = note.quoted(),
                    last = last.to_string()
                ),
            );
        }
    }
}

fn to_complete(cx: &Context, report: &mut Report) {
    static PROMPT: Pattern = Pattern::new(
        &["(à", "[à", "AAAA", "???"],
        r"[(\[]à (?:compléter|vérifier)[)\]]|\bAAAA\b|\?\?\?",
    );
    for note in values(
        cx.record,
        |tag| if (300..=308).contains(&tag) { "a" } else { "" },
    ) {
        if PROMPT.is_in(note.text) {
            report.add(note.path, msg!("note-to-complete", value = note.quoted()));
        }
    }
}

fn reversed(cx: &Context, report: &mut Report) {
    if cx
        .record
        .field("101")
        .is_some_and(|field| field.indicators[0] == '1')
        && !cx.survey.tags.has(454)
        && let Some((index, _)) = cx.record.tagged("453").next()
    {
        report.add(Place::Field(index), msg!("translation-link-reversed"));
    }
}

fn own_number(cx: &Context, report: &mut Report) {
    let [issn, isbn] = ["011", "010"].map(|tag| cx.record.value(tag, 'a'));
    // A reproduction or another printing may keep the number.
    for number in values(cx.record, |tag| {
        if matches!(tag, 430..=448 | 452..=454) {
            "xy"
        } else {
            ""
        }
    }) {
        let own = if number.code == 'x' { issn } else { isbn };
        if !number.text.is_empty() && own == Some(number.text) {
            report.add(
                number.path,
                msg!("link-has-own-number", value = number.quoted()),
            );
        }
    }
}

fn key_title(cx: &Context, report: &mut Report) {
    if let Some((index, field)) = cx.record.tagged("530").next()
        && field.indicators[0] == '0'
        && let Some((key, title)) = field.value('a').zip(cx.record.value("200", 'a'))
        && let [key_words, title_words] = [key, title].map(fold::words)
        && !key_words.contains(&title_words)
        && !title_words.contains(&key_words)
    {
        report.add(
            Place::Field(index),
            msg!("key-title-indicator", value = quote(key)),
        );
    }
}

fn person(cx: &Context, report: &mut Report) {
    static PERSON: Pattern = Pattern::new(
        &[", "],
        r"^\p{Lu}[^\s,]+, \p{Lu}[^\s,]+ \(\d{4}-[\d.]{4}\)$",
    );
    for subject in values_in(cx.record, 606, "a")
        .filter(|subject| subject.text.ends_with(')') && PERSON.is_in(subject.text))
    {
        report.add(
            subject.path,
            msg!("subject-is-a-person", value = subject.quoted()),
        );
    }
}

fn translator(cx: &Context, report: &mut Report) {
    let record = cx.record;
    if record.values("7XX", '4').any(|role| role == "730") {
        return;
    }
    let mut statements = cx
        .survey
        .transcribed_values(|tag| if tag == 200 { "g" } else { "" });
    let Some(statement) = statements.find(|statement| translation::says_translated(statement.text))
    else {
        return;
    };
    let words = fold::words(&quote(statement.text));
    let is_named = |(_, name): &(usize, &Field)| is_named_in(name, &words);
    if let Some((index, name)) = record
        .tagged("701")
        .chain(record.tagged("702"))
        .find(is_named)
        && let Some(role) = values_of(index, name).find(|value| value.code == '4')
    {
        report.add(role.path, msg!("translator-role", value = name_of(name)));
    }
}

fn barcode(cx: &Context, report: &mut Report) {
    let is_a_barcode =
        |text: &str| text.len() >= 8 && text.bytes().all(|byte| byte.is_ascii_digit());
    for barcode in values_in(cx.record, 995, "f") {
        if barcode.text.trim().contains(' ') && barcode.field.value('k').is_some_and(is_a_barcode) {
            report.add(
                barcode.path,
                msg!("barcode-is-call-number", value = barcode.quoted()),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_flags, assert_snapshot};

    #[test]
    fn codes_and_measures_suit_the_resource() {
        let book =
            "LDR 00000na_0#2200000###450#\n010 ## $a2-07-036822-X\n200 1# $aA\n215 ## $a1 volume";
        assert_flags("level-against-description", book, &["a", "s"], &["m"]);
        let disc = "LDR 00000njm0#2200000###450#\n071 _1 $a512\n200 1# $aA";
        assert_flags("publisher-number-kind", disc, &["4", "2"], &["0"]);
        assert_flags(
            "measure-unlikely",
            "215 ## $a1 volume (90 pages)$d_",
            &["18 mm", "180 cm"],
            &["18 cm", "75 mm"],
        );
        let wrong = [
            "1 CD audio (1 h 75 min)",
            "1 ressource dématérialisée$d18 cm",
        ];
        assert_flags(
            "measure-unlikely",
            "215 ## $a_",
            &wrong,
            &["1 CD audio (75 min)"],
        );
        assert_flags(
            "barcode-is-call-number",
            "995 ## _",
            &["$fR HUG$k0012345678"],
            &["$f0012345678$kR HUG"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_note_says_what_its_field_is_for() {
        let wrong = [
            "Bibliographie pages 190-195",
            "Un enfant passe un été chez son oncle, au bord de la mer",
        ];
        let right = ["Bibliographie pages 85-90", "Index"];
        assert_flags(
            "bibliography-note-unlikely",
            "215 ## $a1 volume (90 pages)\n320 ## $a_",
            &wrong,
            &right,
        );
        assert_flags(
            "note-to-complete",
            "300 ## $aActes du colloque de _",
            &["(à compléter)"],
            &["Lyon"],
        );
        assert_snapshot();
    }

    #[test]
    fn names_titles_and_links_are_of_the_kind_that_their_field_says() {
        assert_flags(
            "printer-as-publisher",
            "214 #0 $cSeuil\n214 #_$cImprimerie Floch",
            &["0 "],
            &["3 "],
        );
        assert_flags(
            "translation-link-reversed",
            "101 1# $afre$ceng\n_ #1 $tThe stranger",
            &["453"],
            &["454"],
        );
        assert_flags(
            "link-has-own-number",
            "011 ## $a0768-0732\n440 #1 $tPonts$x_",
            &["0768-0732"],
            &["0317-8471"],
        );
        assert_flags(
            "key-title-indicator",
            "200 1# $aPonts\n530 _# $aRevue du génie civil",
            &["0"],
            &["1"],
        );
        assert_flags(
            "subject-is-a-person",
            "606 ## $a_",
            &["Hugo, Victor (1802-1885)"],
            &["Guerre mondiale (1939-1945)"],
        );
        let translated = "200 1# $aA$fPaul Roy$gtraduit par Anne Morel\n702 #1 $aMorel$bAnne$4_";
        assert_flags("translator-role", translated, &["080"], &["730"]);
        assert_snapshot();
    }
}
