//! The extent: a number of units, in whole words.

use super::shared::{PHYSICAL, extents, physical};
use crate::i18n::{Message, msg};
use crate::rda::dates::{self, Period};
use crate::rda::extent::abbreviations::{Leaves, Spelled, spelled_out};
use crate::rda::extent::{self, Extent, units, wording};
use crate::rda::imprint::{self, Element, Function};
use crate::rda::pattern::Pattern;
use crate::rda::words::key;
use crate::record::{Record, Tag};
use crate::rules::engine::Scope::Wording;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC_AND_VIEW;
use crate::rules::engine::removals;
use crate::rules::engine::rewording::{Text, flag, mend, propose, quoting, suggest};
use crate::rules::engine::values::quote;
use crate::rules::engine::{Context, Place, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("extent-missing", "RDA-FR 3.4", Warning, Wording, missing).on(UNIMARC_AND_VIEW, &[]),
    Rule::new("extent-unit-missing", "RDA-FR 3.4.1.3, 3.4.2.2", Warning, Wording, unit_missing)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("extent-abbreviation", "RDA-FR 3.4.1.3, 3.4.2.2", Warning, Wording, abbreviation)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(removals::ABBREVIATIONS),
    Rule::new("details-abbreviation", "RDA-FR 3.54.2.2, 3.54.2.5", Warning, Wording, details_abbreviation)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(removals::ABBREVIATIONS),
    Rule::new("extent-agreement", "RDA-FR 3.4.1.3", Warning, Wording, agreement)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(removals::AGREEMENT),
    Rule::new("extent-estimate", "RDA-FR 3.4.1.4, 3.4.2.3", Warning, Wording, estimate)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(removals::ESTIMATED_COUNT),
    Rule::new("extent-not-counted", "RDA-FR 3.4.1.4", Warning, Wording, not_counted)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(removals::AGREEMENT),
    Rule::new("extent-still-appearing", "RDA-FR 3.4.1.11", Warning, Wording, still_appearing)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("extent-brochure", "RDA-FR 3.3.1.3", Hint, Wording, brochure)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("extent-subunit", "RDA-FR 3.4.1.7", Hint, Wording, subunit)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("extent-each", "RDA-FR 3.4.1.9", Hint, Wording, each).on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("extent-label-missing", "RDA-FR 3.4.1.10", Hint, Wording, label_missing)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("duration-form", "RDA-FR 3.4.1.7.9", Warning, Wording, duration_form)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(removals::DURATION),
    Rule::new("duration-count", "RDA-FR 3.4.1.7.9", Hint, Wording, duration_count)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
];

fn is_still_appearing(cx: &Context) -> bool {
    let is_published = |value: &&imprint::Value| {
        value.element == Element::Date && value.function == Function::Publication
    };
    cx.survey
        .imprint
        .iter()
        .rfind(is_published)
        .is_some_and(|value| {
            dates::read(value.text).any(|date| matches!(date.period, Some(Period::Span(_, None))))
        })
}

fn missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    // Agencies do not count an online resource, whose one file says nothing.
    let is_online = || {
        record.values("183", 'a').any(|carrier| carrier == "ceb")
            || record.leader.get(6) == 'l' && record.has("856")
    };
    if record.leader.get(7) == 'm'
        && !physical(cx, &['a']).any(|(_, extent)| !extent.is_empty())
        && !is_online()
        && !is_still_appearing(cx)
        && !record.has("462")
    {
        let whole_field = Place::MissingField(Tag::of("215"), Some('a'));
        let place = record
            .tagged("215")
            .next()
            .map_or(whole_field, |(index, _)| Place::MissingSubfield(index, 'a'));
        report.add(place, msg!("extent-missing"));
    }
}

fn unit_missing(cx: &Context, report: &mut Report) {
    // Where there is an abbreviation too, its fix adds the unit.
    let in_a_volume = |text: &str| {
        let right = extent::as_one_volume(text, cx.record)?;
        spelled_out(text, Leaves::Bound).is_none().then_some(right)
    };
    propose(
        report,
        physical(cx, &['a']),
        in_a_volume,
        msg!("extent-unit-missing"),
    );
}

fn spell<'a>(
    record: &Record,
    report: &mut Report,
    values: impl Iterator<Item = Text<'a>>,
    message: Message,
) {
    for (path, text) in values {
        let (right, is_sure) = match spelled_out(text, extent::leaves_of(record)) {
            None => continue,
            Some(Spelled::Sure(right)) => (right, !extent::is_card_collation(text)),
            Some(Spelled::Guessed(right)) => (right, false),
            Some(Spelled::Unclear(words)) => {
                quoting(
                    report,
                    (path, text),
                    msg!("abbreviation-unclear", words = quote(&words)),
                );
                continue;
            }
        };
        if record.at(path).is_some_and(|subfield| subfield.code == 'a') {
            let right = extent::as_one_volume(&right, record).unwrap_or(right);
            let fix = suggest(report, (path, text), right, message.clone());
            fix.safe = is_sure && !extent::is_undivided(text);
        } else {
            suggest(report, (path, text), right, message.clone()).safe = is_sure;
        }
    }
}

fn abbreviation(cx: &Context, report: &mut Report) {
    spell(cx.record, report, extents(cx), msg!("extent-abbreviation"));
}

fn details_abbreviation(cx: &Context, report: &mut Report) {
    spell(
        cx.record,
        report,
        physical(cx, &['c']),
        msg!("details-abbreviation"),
    );
}

fn agreement(cx: &Context, report: &mut Report) {
    mend(
        report,
        physical(cx, &['a', 'c', 'e']),
        units::with_agreement,
        msg!("extent-agreement"),
    );
}

fn estimate(cx: &Context, report: &mut Report) {
    mend(
        report,
        extents(cx),
        wording::with_environ,
        msg!("extent-estimate"),
    );
}

fn not_counted(cx: &Context, report: &mut Report) {
    static FORM: Pattern = Pattern::new(&["compt"], r",? +(?:\(non comptée?s?\)|non comptée?s?\b)");
    mend(
        report,
        extents(cx),
        |extent| FORM.replace(extent, " (non compté)"),
        msg!("extent-not-counted"),
    );
}

fn still_appearing(cx: &Context, report: &mut Report) {
    for (path, text) in physical(cx, &['a']) {
        let extent = Extent::read(text);
        // An updating loose-leaf keeps its one binder.
        if extent.count > Some(1)
            && extent.is_in_volumes()
            && !text.contains("mobiles")
            && is_still_appearing(cx)
        {
            suggest(
                report,
                (path, text),
                "volumes".to_owned(),
                msg!("extent-still-appearing"),
            );
        }
    }
}

fn brochure(cx: &Context, report: &mut Report) {
    static PAGES: Pattern = Pattern::new(&["brochure"], r"^1 brochure \((\d+) p");
    let is_thick = |text: &str| {
        PAGES
            .captures(text)
            .is_some_and(|found| found[1].parse::<u32>().is_ok_and(|pages| pages > 48))
    };
    flag(
        report,
        physical(cx, &['a']),
        is_thick,
        msg!("extent-brochure"),
    );
}

fn subunit(cx: &Context, report: &mut Report) {
    for (path, text) in extents(cx).filter(|(_, text)| {
        ["fixe", "mobiles (", "oscopique"]
            .iter()
            .any(|cue| text.contains(cue))
    }) {
        let extent = Extent::read(text);
        let right = match units::term(extent.unit).map(|term| term.code.as_str()) {
            Some("gae" | "gaf") => "vues",
            Some("nca") => "feuilles",
            Some("eaa" | "eab") => "paires de vues",
            _ => continue,
        };
        if extent
            .subunits
            .is_some_and(|subunits| subunits.contains("page") || subunits.contains("feuillet"))
        {
            quoting(report, (path, text), msg!("extent-subunit", right = right));
        }
    }
}

fn each(cx: &Context, report: &mut Report) {
    let repeats = |text: &str| {
        let extent = Extent::read(text);
        let mut counts = extent.groups().map(|group| group.split_whitespace().next());
        let first = counts.next();
        let is_in_volumes =
            extent.is_in_volumes() || text.contains("parti") || text.contains("fasc");
        extent.groups().count() > 1
            && counts.all(|count| Some(count) == first)
            && !is_in_volumes
            && !text.contains("min")
    };
    flag(
        report,
        physical(cx, &['a']).filter(|(_, text)| text.contains(',')),
        repeats,
        msg!("extent-each"),
    );
}

fn label_missing(cx: &Context, report: &mut Report) {
    let unlabelled = || {
        physical(cx, &['a'])
            .map(|(path, text)| (path, text, Extent::read(text)))
            .filter(|(.., extent)| extent.label.is_none())
    };
    if physical(cx, &['a']).nth(1).is_some()
        && let Some((_, _, first)) = unlabelled().next()
        && let Some((path, text, _)) = unlabelled()
            .skip(1)
            .find(|(.., other)| other.count.is_some() && key(other.unit) == key(first.unit))
    {
        quoting(report, (path, text), msg!("extent-label-missing"));
    }
}

fn duration_form(cx: &Context, report: &mut Report) {
    mend(
        report,
        extents(cx),
        wording::with_duration_symbols,
        msg!("duration-form"),
    );
}

fn duration_count(cx: &Context, report: &mut Report) {
    for (path, text) in extents(cx).filter(|(_, text)| text.contains(',') && text.contains("min")) {
        let extent = Extent::read(text);
        let durations = extent
            .groups()
            .filter(|group| group.contains("min"))
            .count();
        if durations > 1
            && durations == extent.groups().count()
            && extent
                .count
                .is_some_and(|count| count > 1 && count as usize != durations)
        {
            quoting(
                report,
                (path, text),
                msg!("duration-count", count = durations),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_flags, assert_rewords, assert_snapshot};

    const EXTENT: &str = "215 ## $a_";

    #[test]
    fn a_complete_resource_has_an_extent() {
        let right = [
            "215 ## $a1 volume",
            "214 #0 $d2015-",
            "183 ## $aceb",
            "LDR 00000nas0#2200000###450#\n215 ## $d24 cm",
        ];
        assert_flags(
            "extent-missing",
            "_",
            &["200 1# $aTitre", "215 ## $d24 cm"],
            &right,
        );
        assert_snapshot();
    }

    #[test]
    fn pages_are_those_of_a_volume() {
        assert_rewords(
            "extent-abbreviation",
            EXTENT,
            &[("XII-215 p.", "1 volume (XII-215 pages)")],
            &[],
        );
        let wrong = [("327 pages", "1 volume (327 pages)")];
        assert_rewords(
            "extent-unit-missing",
            EXTENT,
            &wrong,
            &["volumes", "environ 600 diapositives", "pages 6-31"],
        );
        assert_flags(
            "extent-unit-missing",
            "LDR 00000naa2#2200000###450#\n215 ## $a_",
            &[],
            &["66 pages"],
        );
        assert_snapshot();
    }

    #[test]
    fn abbreviations_are_written_out_and_safely_so_unless_a_number_is_guessed() {
        let wrong = [(
            "1 vol. (XII-215 p.-8 p. de pl.)",
            "1 volume (XII-215 pages-8 pages de planches)",
        )];
        assert_rewords(
            "extent-abbreviation",
            EXTENT,
            &wrong,
            &["1 CD audio (1 h 07 min 24 s)", "1 brochure (pages a – f)"],
        );
        assert_rewords(
            "details-abbreviation",
            "215 ## $c_",
            &[("48 ill.", "48 illustrations")],
            &["cartes"],
        );
        assert!(
            assert_fires("details-abbreviation", "215 ## $cill. en coul.")
                .fix
                .unwrap()
                .safe
        );
        assert!(
            !assert_fires("details-abbreviation", "215 ## $cill., portr.")
                .fix
                .unwrap()
                .safe
        );
        assert_snapshot();
    }

    #[test]
    fn a_term_agrees_with_its_number() {
        let wrong = [
            ("3 volume", "3 volumes"),
            ("1 volumes (327 page)", "1 volume (327 pages)"),
            ("2 disque audio", "2 disques audio"),
        ];
        let right = [
            "179 CD-ROM",
            "1 feuille (1/2 page)",
            "1 A4 feuille",
            "3 CD audio",
            "1 100 feuilles",
            "1 volume (277-[1] pages)",
            "2 volumes (35, 1 pages)",
            "1 volume (X-32-73 pages-1 feuillet de planche)",
            "1 ressource dématérialisée (1 fichier texte : 75 pages)",
        ];
        assert_rewords("extent-agreement", EXTENT, &wrong, &right);
        assert_snapshot();
    }

    #[test]
    fn an_uncertain_count_has_set_words() {
        let wrong = [
            "ca 600 diapositives",
            "env. 600 diapositives",
            "~600 diapositives",
        ]
        .map(|form| (form, "environ 600 diapositives"));
        assert_rewords(
            "extent-estimate",
            EXTENT,
            &wrong,
            &["1 carte", "10~20 feuilles"],
        );
        let wrong = ["diapositives (non comptées)", "diapositives non comptées"]
            .map(|form| (form, "diapositives (non compté)"));
        assert_rewords(
            "extent-not-counted",
            EXTENT,
            &wrong,
            &["1 volume (93 pages non numérotées)"],
        );
        let line = "214 #0 $d2015-\n215 ## $a_";
        assert_rewords(
            "extent-still-appearing",
            line,
            &[("3 volumes", "volumes")],
            &["3 volumes (feuillets mobiles)"],
        );
        assert_flags(
            "extent-still-appearing",
            "214 #0 $d2015-2018\n215 ## $a_",
            &[],
            &["3 volumes"],
        );
        assert_snapshot();
    }

    #[test]
    fn units_and_subunits_suit_each_other() {
        assert_flags(
            "extent-brochure",
            EXTENT,
            &["1 brochure (200 pages)"],
            &["1 brochure (42 pages)", "1 volume (12 pages)"],
        );
        assert_flags(
            "extent-subunit",
            EXTENT,
            &["1 film fixe (28 pages)"],
            &["1 film fixe (10 vues doubles)", "1 film fixe (28 images)"],
        );
        let right = [
            "2 microfiches (180, 153 pages)",
            "2 volumes (90, 90 pages)",
            "2 microfiches (90 pages chacune)",
        ];
        assert_flags(
            "extent-each",
            EXTENT,
            &["2 microfiches (90, 90 pages)"],
            &right,
        );
        let line = "215 ## $a1 volume (127 pages)\n215 ## $a_";
        assert_flags(
            "extent-label-missing",
            line,
            &["1 volume (25 feuillets)"],
            &["Partition : 1 volume", "1 CD audio"],
        );
        assert_snapshot();
    }

    #[test]
    fn durations_are_in_symbols_and_one_for_each_unit() {
        let wrong = [
            ("1h07mn", "1 h 07 min"),
            ("67'", "67 min"),
            ("01 h 07 mn 10 sec", "01 h 07 min 10 s"),
            ("42'32\"", "42 min 32 s"),
            ("1h30", "1 h 30 min"),
            ("52mn30s", "52 min 30 s"),
        ];
        assert_rewords(
            "duration-form",
            "215 ## $a1 CD audio (_)",
            &wrong,
            &[
                "12:30",
                "1h07mn10",
                "1200'",
                "57 minutes",
                "1 h 07 min 24 s",
            ],
        );
        let right = [
            "3 CD audio (42 min, 42 min 56 s, 1 h 07 min)",
            "3 CD audio (2 h 30 min)",
            "1 CD audio",
        ];
        assert_flags(
            "duration-count",
            EXTENT,
            &["3 CD audio (42 min, 43 min)"],
            &right,
        );
        assert_snapshot();
    }
}
