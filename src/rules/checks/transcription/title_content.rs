//! What belongs in the title area and what belongs elsewhere.

use super::shared::{is_early, transcribed};
use crate::i18n::msg;
use crate::rda::imprint::is_continuing;
use crate::rda::pattern::Pattern;
use crate::rda::words::{Kind, key, tokens};
use crate::record::{Edit, Field};
use crate::rules::checks::title::several_works::titles;
use crate::rules::engine::Scope::{Description, Wording};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::{UNIMARC, UNIMARC_AND_VIEW};
use crate::rules::engine::rewording::{flag, propose, quoting};
use crate::rules::engine::values::{Value, edited, values_in};
use crate::rules::engine::{Context, Report, Rule};
use crate::unimarc::non_filing::unmarked;

const TITLE: &[&str] = &["200"];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("serial-title-year", "RDA-FR 2.3.1.4", Hint, Wording, serial_year)
        .on(UNIMARC_AND_VIEW, &["207"]),
    Rule::new("serial-title-former", "RDA-FR 2.3.1.4", Hint, Wording, serial_former)
        .on(UNIMARC_AND_VIEW, TITLE),
    Rule::new("serial-title-acronym", "RDA-FR 2.3.2.6", Hint, Wording, serial_acronym)
        .on(UNIMARC_AND_VIEW, TITLE),
    Rule::new("title-introductory-words", "RDA-FR 2.3.1.6", Hint, Wording, introductory_words)
        .on(UNIMARC_AND_VIEW, TITLE),
    Rule::new("other-title-excluded", "RDA-FR 2.3.4.1", Hint, Wording, other_title_excluded)
        .on(UNIMARC_AND_VIEW, TITLE),
    Rule::new("other-title-is-responsibility", "RDA-FR 2.3.4.1, 2.4.1.8", Hint, Description, other_title_role)
        .on(UNIMARC, TITLE),
    Rule::new("responsibility-is-support", "RDA-FR 2.4.1.1", Hint, Wording, support)
        .on(UNIMARC_AND_VIEW, TITLE),
    Rule::new("image-titles-too-many", "RDA-FR 2.3.2.7.1.2", Warning, Wording, image_titles)
        .on(UNIMARC_AND_VIEW, TITLE).supersedes_in_field(&["works-too-many-titles"]),
];

fn serial_year(cx: &Context, report: &mut Report) {
    if cx.record.leader.get(7) != 's' {
        return;
    }
    let numbering = cx.record.value("207", 'a').unwrap_or_default();
    let reword = |title: &str| {
        let is_first_year =
            |year: &str| year.len() == 4 && tokens(numbering).any(|token| token.text == year);
        let year =
            tokens(title).find(|token| token.kind == Kind::Number && is_first_year(token.text))?;
        (year.start > 0).then(|| [&title[..year.start], "[…]", &title[year.end()..]].concat())
    };
    propose(
        report,
        transcribed(cx, "a", ""),
        reword,
        msg!("serial-title-year"),
    );
}

fn serial_former(cx: &Context, report: &mut Report) {
    static FORMER: Pattern = Pattern::new(
        &["ancienne", "formerly", "including"],
        r"(?:,? \(?(?:anciennement|formerly)|, including) .*",
    );
    if is_continuing(cx.record) {
        propose(
            report,
            transcribed(cx, "a", ""),
            |title| FORMER.replace(title, ""),
            msg!("serial-title-former"),
        );
    }
}

fn serial_acronym(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let Some(title) = is_continuing(record)
        .then(|| values_in(record, 200, "a").next())
        .flatten()
    else {
        return;
    };
    if title.text.len() < 3 || !title.text.bytes().all(|byte| byte.is_ascii_uppercase()) {
        return;
    }
    let spells_it = |other: &Value| {
        let words = tokens(other.text).filter(|token| token.kind == Kind::Word);
        let initials: String = words
            .filter_map(|word| key(word.text).chars().next())
            .collect();
        // The name of the issuing body stays where it is.
        let is_a_body = || {
            record
                .values("71X", 'a')
                .any(|body| key(body) == key(other.text))
        };
        initials.eq_ignore_ascii_case(title.text) && !other.text.starts_with('[') && !is_a_body()
    };
    if let Some(other) = title
        .later()
        .filter(|later| later.code == 'e')
        .find(spells_it)
    {
        let full =
            super::capitals::capitalised(other.text).unwrap_or_else(|| other.text.to_owned());
        let message = msg!("serial-title-acronym", value = title.text, right = &full);
        report
            .add(title.path, message)
            .unsafe_fix([title.replaced(full), other.replaced(title.text)].concat());
    }
}

fn introductory_words(cx: &Context, report: &mut Report) {
    static OPENING: Pattern = Pattern::new(
        &["sent", "Welcome"],
        r"^(?:Welcome to|(?:[A-Z]\S* ){1,3}(?:presents|présente)) +([A-Z\x{c0}-\x{de}])",
    );
    let titles = transcribed(cx, "a", "").take(1);
    propose(
        report,
        titles,
        |title| OPENING.replace(title, "$1"),
        msg!("title-introductory-words"),
    );
}

fn other_title_excluded(cx: &Context, report: &mut Report) {
    let record = cx.record;
    static PRIZE_OR_THESIS: Pattern = Pattern::new(
        &["rix ", "se "],
        r"^(?:[Pp]rix (?:Goncourt|Renaudot|F(?:e|é)mina|Médicis|Interallié|Nobel)(?: \w+){0,2}(?: \d{4})?$|[Tt]hèse (?:de doctorat|pour le doctorat|présentée|soutenue))",
    );
    for value in values_in(record, 200, "e") {
        let is_a_frequency = || {
            let words = [
                "quotidien",
                "hebdomadaire",
                "bimensuel",
                "mensuel",
                "bimestriel",
                "trimestriel",
                "semestriel",
                "annuel",
            ];
            is_continuing(record)
                && words
                    .iter()
                    .any(|word| value.text.eq_ignore_ascii_case(word))
        };
        if (is_a_frequency() || PRIZE_OR_THESIS.is_in(value.text)) && !is_early(record) {
            let finding = quoting(
                report,
                (value.path, value.text),
                msg!("other-title-excluded"),
            );
            finding.unsafe_fix([Edit::RemoveSubfield(value.path)]);
        }
    }
}

fn other_title_role(cx: &Context, report: &mut Report) {
    static ROLE: Pattern = Pattern::new(
        &["ous la", " par ", "face de "],
        r"^(?:[Ss]ous la direction d|[Tt]raduite?s? (?:d[eu] \S+ )?par |(?:é|É)ditée?s? par |[Pp]réface de )",
    );
    for value in values_in(cx.record, 200, "e").filter(|value| ROLE.is_in(value.text)) {
        let finding = quoting(
            report,
            (value.path, value.text),
            msg!("other-title-is-responsibility"),
        );
        // Only where its place among the other elements is plain.
        if value
            .later()
            .all(|later| matches!(later.code, 'f' | 'g' | 'z'))
        {
            finding.unsafe_fix(edited(value.path.field, value.field, |field| {
                let mut statement = field.subfields.remove(value.path.subfield);
                statement.code = if field.has('f') { 'g' } else { 'f' };
                let end = field
                    .position('z')
                    .filter(|&at| at >= value.path.subfield)
                    .unwrap_or(field.subfields.len());
                field.subfields.insert(end, statement);
            }));
        }
    }
}

fn support(cx: &Context, report: &mut Report) {
    static SUPPORT: Pattern = Pattern::new(
        &["soutien", "concours", "patronage"],
        r"^\[?(?:(?:ouvrage )?(?:publié|réalisé|édité)e? )?(?:avec le soutien|avec le concours financier|sous le (?:haut )?patronage)|^\[?(?:ouvrage )?publiée? avec le concours",
    );
    for value in values_in(cx.record, 200, "fg").filter(|value| SUPPORT.is_in(value.text)) {
        let finding = quoting(
            report,
            (value.path, value.text),
            msg!("responsibility-is-support"),
        );
        if value.code == 'g' || !value.field.has('g') {
            let note = super::capitals::capitalised(value.text)
                .unwrap_or_else(|| unmarked(value.text).into_owned());
            finding.unsafe_fix([
                Edit::RemoveSubfield(value.path),
                Edit::InsertField(Field::of("304", "##", [('a', note)])),
            ]);
        }
    }
}

fn image_titles(cx: &Context, report: &mut Report) {
    if matches!(cx.record.leader.get(6), 'e' | 'f' | 'k') {
        let fourth = titles(cx.record)
            .nth(3)
            .map(|title| (title.path, title.text));
        flag(
            report,
            fourth.into_iter(),
            |_| true,
            msg!("image-titles-too-many"),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fixes, assert_flags, assert_passes, assert_rewords, assert_snapshot,
    };

    const BOOK: &str = "200 1# $a_";
    const SERIAL: &str = "LDR 00000nas0#2200000###450#\n200 1# $a_\n207 #0 $aNo 1 (1995)-";

    #[test]
    fn the_title_of_a_serial_leaves_out_what_varies_and_what_it_was() {
        let mended = [(
            "Annuaire 1995 des hispanistes",
            "Annuaire […] des hispanistes",
        )];
        assert_rewords("serial-title-year", SERIAL, &mended, &["Horizon 2000"]);
        let former = "Annales de toxicologie, anciennement Toxicorama";
        assert_rewords(
            "serial-title-former",
            SERIAL,
            &[(former, "Annales de toxicologie")],
            &["Point de vue, Images"],
        );
        assert_rewords("serial-title-former", BOOK, &[], &[former]);
        assert_snapshot();
    }

    #[test]
    fn the_title_of_a_serial_is_the_full_form_of_its_acronym() {
        let mended = [("QLF$eque la famille", "Que la famille$eQLF")];
        assert_rewords(
            "serial-title-acronym",
            SERIAL,
            &mended,
            &["QLF$e[que la famille]", "QLF$emagazine"],
        );
        assert_rewords("serial-title-acronym", BOOK, &[], &[mended[0].0]);
        let body = SERIAL.replace('_', "BIT$eBureau international travail")
            + "\n710 02 $aBureau international travail";
        assert_passes("serial-title-acronym", &body);
        assert_snapshot();
    }

    #[test]
    fn introductory_words_prizes_and_frequencies_are_left_out() {
        let mended = [("Disney presents Sleeping Beauty", "Sleeping Beauty")];
        assert_rewords(
            "title-introductory-words",
            BOOK,
            &mended,
            &["Christmas presents for all"],
        );
        let right = [
            "A$epublication mensuelle de la Fédération",
            "A$eprix Goncourt et vie littéraire en France",
        ];
        assert_rewords(
            "other-title-excluded",
            SERIAL,
            &[("A$eprix Goncourt 2020", "A"), ("A$emensuel", "A")],
            &right,
        );
        assert_snapshot();
    }

    #[test]
    fn roles_go_to_the_statements_of_responsibility_and_sponsors_to_a_note() {
        let mended = [
            ("A$esous la direction de B", "A$fsous la direction de B"),
            ("A$epréface de B$fC", "A$fC$gpréface de B"),
        ];
        assert_rewords(
            "other-title-is-responsibility",
            BOOK,
            &mended,
            &["A$eentretiens avec B"],
        );
        let wrong = "200 1# $aA$fB$gpublié avec le concours de C";
        let right = "200 1# $aA$fB\n304 ## $aPublié avec le concours de C";
        assert_fixes("responsibility-is-support", wrong, right);
        assert_passes(
            "responsibility-is-support",
            "200 1# $aA$fB$gavec le concours de C$gsous la triple égide de D",
        );
        assert_snapshot();
    }

    #[test]
    fn a_map_or_an_image_has_three_titles_at_most() {
        let map = "LDR 00000nem0#2200000###450#\n200 1# $a_";
        assert_flags("image-titles-too-many", map, &["A$aB$aC$aD"], &["A$aB$aC"]);
        assert_flags("image-titles-too-many", BOOK, &[], &["A$aB$aC$aD"]);
        assert_snapshot();
    }
}
