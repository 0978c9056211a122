//! Dimensions (RDA-FR 3.5), whose form depends on the carrier.

use super::shared::{PHYSICAL, carrier_at, physical};
use crate::i18n::msg;
use crate::rda::dimensions::{self, Size};
use crate::rda::pattern::{Pattern, rewrite};
use crate::record::Edit;
use crate::rules::engine::Scope::Wording;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC_AND_VIEW;
use crate::rules::engine::guard::Removal::Words;
use crate::rules::engine::removals;
use crate::rules::engine::rewording::{Text, flag, mend, propose, quoting};
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("dimensions-form", "RDA-FR 3.5.1.3", Warning, Wording, form)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(removals::METRIC_UNITS),
    Rule::new("dimensions-abbreviation", "RDA-FR 3.5.1.3.1, 3.5.1.4.12.2", Warning, Wording, abbreviation)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(removals::ABBREVIATIONS),
    Rule::new("dimensions-range", "RDA-FR 3.5.1.5.2", Warning, Wording, range)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("volume-height", "RDA-FR 3.5.1.3, 3.5.1.4.15", Warning, Wording, volume_height)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("volume-width", "RDA-FR 3.5.1.4.15", Hint, Wording, volume_width)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("dimensions-standard", "RDA-FR 3.5.1.4.2–3.5.1.4.4, 3.5.1.4.11", Hint, Wording, standard)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("dimensions-one-measure", "RDA-FR 3.5.1.4.1, 3.5.1.4.12.1", Hint, Wording, one_measure)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("dimensions-unnamed", "RDA-FR 3.5.1.4.11, 3.5.1.4.14", Hint, Wording, unnamed)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("dimensions-film-width", "RDA-FR 3.5.1.4.2, 3.5.1.4.6, 3.5.1.4.10", Warning, Wording, film_width)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("dimensions-order", "RDA-FR 3.5.1.4.12.2", Hint, Wording, order)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("book-format", "RDA-FR 3.12.1.3", Hint, Wording, book_format)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(&[Words("fol ° º o quarto to octavo vo")]),
];

/// CD, DVD and Blu-ray, whose usual diameter is not recorded.
const OPTICAL_DISCS: [&str; 14] = [
    "sea", "seb", "sed", "seg", "cda", "cdb", "cdd", "cde", "cdg", "cdh", "cdk", "vca", "vcc",
    "vcd",
];
/// Audio cartridges, cassettes, proprietary discs and rolls of film, which take no dimensions at all.
const SIZELESS: [&str; 9] = [
    "sba", "sca", "scb", "vba", "vbb", "cdf", "cdl", "gag", "hbe",
];

fn dimensions<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    physical(cx, &['d'])
}

/// The dimensions, but for whole centimetres, which most records have and whose form is right.
fn worded<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    dimensions(cx).filter(|(_, text)| {
        text.strip_suffix(" cm")
            .is_none_or(|height| height.parse::<u16>().is_err())
    })
}

fn of<'a>(
    cx: &'a Context,
    values: impl Iterator<Item = Text<'a>>,
    carriers: &'static [&str],
) -> impl Iterator<Item = Text<'a>> {
    values.filter(move |(path, _)| {
        carrier_at(cx.record, *path).is_some_and(|carrier| carriers.contains(&carrier))
    })
}

fn form(cx: &Context, report: &mut Report) {
    static INCHES: Pattern = Pattern::new(
        &["in", "po"],
        r"^[\d /.,x×]+(?:in\.?|inch(?:es)?|po\.?|pouces?)$",
    );
    mend(
        report,
        worded(cx),
        dimensions::with_metric_symbols,
        msg!("dimensions-form"),
    );
    let lacks_unit = |text: &str| Size::read(&format!("{text} cm")).is_some() || INCHES.is_in(text);
    flag(
        report,
        worded(cx),
        lacks_unit,
        msg!("dimensions-without-unit"),
    );
}

fn abbreviation(cx: &Context, report: &mut Report) {
    mend(
        report,
        worded(cx),
        dimensions::spelled_out,
        msg!("dimensions-abbreviation"),
    );
}

fn range(cx: &Context, report: &mut Report) {
    static RANGE: Pattern =
        Pattern::new(&["-", "–", "à"], r"^(\d+)(?: cm)?(?: ?[-–] ?| à )(\d+) cm$");
    let reword = |text: &str| {
        let found = RANGE.captures(text)?;
        let (first, second) = found[1]
            .parse::<u16>()
            .ok()
            .zip(found[2].parse::<u16>().ok())?;
        (first > second || !text.contains('à'))
            .then(|| format!("{} à {} cm", first.min(second), first.max(second)))
    };
    propose(report, worded(cx), reword, msg!("dimensions-range"));
}

fn volume_height(cx: &Context, report: &mut Report) {
    let rounded = |text: &str| {
        let Size { height, width } = Size::read(text).filter(|size| size.height >= 10.0)?;
        let width_is_whole = width.is_none_or(|width| width.fract() == 0.0 || width < 10.0);
        (height.fract() > 0.0 || !width_is_whole).then(|| match width {
            Some(width) => format!("{} x {} cm", height.ceil(), width.ceil()),
            None => format!("{} cm", height.ceil()),
        })
    };
    // The exact measure would be recorded nowhere.
    propose(
        report,
        of(cx, worded(cx), &["nga"]),
        rounded,
        msg!("volume-height"),
    );
}

fn volume_width(cx: &Context, report: &mut Report) {
    let height_alone = |text: &str| {
        let Size { height, width } = Size::read(text)?;
        width
            .filter(|&width| width < height && height < 2.0 * width && height >= 10.0)
            .map(|_| format!("{} cm", height.ceil()))
    };
    propose(
        report,
        of(cx, worded(cx), &["nga"]),
        height_alone,
        msg!("volume-width"),
    );
}

fn standard(cx: &Context, report: &mut Report) {
    let usual_discs = of(
        cx,
        dimensions(cx).filter(|(_, text)| *text == "12 cm"),
        &OPTICAL_DISCS,
    );
    let sizeless = of(
        cx,
        dimensions(cx).filter(|(_, text)| Size::read(text).is_some()),
        &SIZELESS,
    );
    for size in usual_discs.chain(sizeless) {
        quoting(report, size, msg!("dimensions-standard"))
            .unsafe_fix([Edit::RemoveSubfield(size.0)]);
    }
}

fn one_measure(cx: &Context, report: &mut Report) {
    // A sheet folded into pages takes its height alone (RDA-FR 3.5.1.4.12.3), and a serial's 215 is that of an issue.
    let is_flat = |(path, _): &Text| {
        cx.record.fields[path.field]
            .value('a')
            .is_some_and(|extent| !extent.contains('('))
    };
    let flat = of(
        cx,
        dimensions(cx).filter(is_flat),
        &["naa", "nca", "nda", "had", "gad", "gah"],
    );
    flag(
        report,
        flat,
        |text| Size::read(text).is_some_and(|size| size.width.is_none()),
        msg!("dimensions-one-measure"),
    );
}

fn unnamed(cx: &Context, report: &mut Report) {
    for size in dimensions(cx) {
        match (carrier_at(cx.record, size.0), Size::read(size.1)) {
            (Some("neb"), Some(Size { width: None, .. })) => {
                quoting(report, size, msg!("dimensions-globe"));
            }
            (Some("nfa"), Some(_)) => {
                quoting(report, size, msg!("dimensions-roll"));
            }
            _ => {}
        }
    }
}

fn film_width(cx: &Context, report: &mut Report) {
    let in_millimetres = |text: &str| {
        let size = Size::read(text).filter(|size| size.width.is_none() && size.height <= 7.0)?;
        Some(format!("{} mm", (size.height * 10.0).round()))
    };
    propose(
        report,
        of(cx, worded(cx), &["gac", "gae", "gaf", "hbc", "hbd"]),
        in_millimetres,
        msg!("dimensions-film-width"),
    );
    static TAPE: Pattern = Pattern::new(&["bande de"], r"^(.*bande de )([\d,.]+ ?cm)$");
    let on_a_reel = |text: &str| {
        TAPE.captures(text)
            .and_then(|found| Some(format!("{}{}", &found[1], in_millimetres(&found[2])?)))
    };
    propose(report, worded(cx), on_a_reel, msg!("dimensions-film-width"));
}

fn order(cx: &Context, report: &mut Report) {
    let is_descending = |text: &str| {
        let labelled = text
            .split("), ")
            .map(|part| Size::read(part.split_once('(')?.0).map(Size::area));
        !text.contains("pli")
            && labelled
                .collect::<Option<Vec<_>>>()
                .is_some_and(|areas| !areas.is_sorted())
    };
    flag(
        report,
        worded(cx).filter(|(_, text)| text.contains("), ")),
        is_descending,
        msg!("dimensions-order"),
    );
}

fn book_format(cx: &Context, report: &mut Report) {
    static FORMS: [(Pattern, &str); 4] = [
        (Pattern::new(&["fol"], r"^[Ii]n ?- ?fol\b\.?"), "in-folio"),
        (
            Pattern::new(&["°", "º"], r"^[Ii]n ?- ?(\d+) ?[°º]"),
            "in-$1",
        ),
        (
            Pattern::new(&["quarto", "4to"], r"^(?:[Ii]n-quarto|4to)\b"),
            "in-4",
        ),
        (
            Pattern::new(&["octavo", "8vo"], r"^(?:[Ii]n-octavo|8vo)\b"),
            "in-8",
        ),
    ];
    mend(
        report,
        worded(cx),
        |text| rewrite(text, &FORMS),
        msg!("book-format"),
    );
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_flags, assert_rewords, assert_snapshot};

    const VOLUME: &str = "215 ## $a1 volume$d_";
    const SHEET: &str = "215 ## $a1 feuille$d_";

    #[test]
    fn measures_have_their_symbol_and_whole_words() {
        let wrong = [
            ("24 cm.", "24 cm"),
            ("25cm", "25 cm"),
            ("7.5 cm", "7,5 cm"),
            ("24 centimètres", "24 cm"),
        ];
        assert_rewords(
            "dimensions-form",
            VOLUME,
            &wrong,
            &["10 x 12,5 cm (4 x 5 inches)", "35 mm", "3 m", "in-8"],
        );
        assert_flags("dimensions-form", VOLUME, &["24", "9 in."], &["15,32 g"]);
        let wrong = [(
            "diam. 10 cm (im.), 21 x 30 cm (f.)",
            "diamètre 10 cm (image), 21 x 30 cm (feuille)",
        )];
        assert_rewords("dimensions-abbreviation", SHEET, &wrong, &[]);
        let wrong = [("24-28 cm", "24 à 28 cm"), ("28 à 24 cm", "24 à 28 cm")];
        assert_rewords(
            "dimensions-range",
            VOLUME,
            &wrong,
            &["24 cm ou moins", "10 x 15 cm et 15 x 10 cm"],
        );
        assert_rewords(
            "book-format",
            VOLUME,
            &[("In-8°", "in-8"), ("in-fol.", "in-folio")],
            &["in-6", "in-8 oblong"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_volume_has_its_height_rounded_up() {
        assert_rewords(
            "volume-height",
            VOLUME,
            &[("17,2 cm", "18 cm"), ("20 x 31,5 cm", "20 x 32 cm")],
            &["7,5 cm"],
        );
        assert_flags("volume-height", SHEET, &[], &["32,2 × 22,4 cm"]);
        assert_rewords(
            "volume-width",
            VOLUME,
            &[("24 x 16 cm", "24 cm")],
            &["20 x 32 cm", "20 x 8 cm", "22 cm, reliure 24 cm"],
        );
        assert_flags(
            "volume-width",
            "215 ## $a1 brochure$d_",
            &[],
            &["20 x 14 cm"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_standard_carrier_has_no_size() {
        let wrong = [
            ("1 CD audio$d12 cm", "1 CD audio"),
            ("1 cassette vidéo$d19 cm", "1 cassette vidéo"),
        ];
        let right = [
            "1 CD audio$d8 cm",
            "1 disque audio$d30 cm",
            "1 volume$d12 cm\n183 ## $asea",
            "1 CD audio$dcoffret 12 cm",
        ];
        assert_rewords("dimensions-standard", "215 ## $a_", &wrong, &right);
        assert_snapshot();
    }

    #[test]
    fn each_carrier_has_its_own_measures() {
        assert_flags(
            "dimensions-one-measure",
            SHEET,
            &["33 cm"],
            &["33 × 25 cm", "diamètre 10 cm", "3 m"],
        );
        assert_flags(
            "dimensions-one-measure",
            "215 ## $a_$d33 cm",
            &[],
            &["1 feuille (8 pages)"],
        );
        let right = [
            "1 globe$ddiamètre 11 cm",
            "1 rouleau$ddéroulé 27 × 471 cm, enroulé 27 × 7 cm",
        ];
        assert_flags(
            "dimensions-unnamed",
            "215 ## $a_",
            &["1 globe$d11 cm", "1 rouleau$d27 × 471 cm"],
            &right,
        );
        assert_rewords(
            "dimensions-film-width",
            "215 ## $a1 cassette de microfilm$d_",
            &[("1,6 cm", "16 mm")],
            &[],
        );
        let reel = [("18 cm, bande de 1,3 cm", "18 cm, bande de 13 mm")];
        assert_rewords(
            "dimensions-film-width",
            "215 ## $a1 bande magnétique audio$d_",
            &reel,
            &["11 cm, 25,4 mm"],
        );
        let right = [
            "20 x 31 cm (trait carré), 42 x 50 cm (feuille)",
            "42 x 50 cm (feuille), pliée 21 x 10 cm",
        ];
        assert_flags(
            "dimensions-order",
            SHEET,
            &["42 x 50 cm (feuille), 20 x 31 cm (image)"],
            &right,
        );
        assert_snapshot();
    }
}
