//! The fields that each kind of material has, and those that it cannot have.

use crate::i18n::{Message, msg};
use crate::rda::implied_types::stated;
use crate::rda::imprint;
use crate::rda::types::Aspect::{Carrier, Media};
use crate::record::{Indicator, Record, Tag};
use crate::rules::engine::Scope::{Description, Sudoc};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{edited, values_in};
use crate::rules::engine::{Context, Place, Report, Rule};
use crate::unimarc::dictionary;

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("field-of-other-material", "UNIMARC LDR/6, 182", Hint, Description, of_other_material)
        .on(UNIMARC, &["130", "135", "206", "208", "230", "336", "337", "531"]),
    Rule::new("form-of-item", "UNIMARC 106", Hint, Description, form_of_item).on(UNIMARC, &["106"]),
    Rule::new("map-scale-indicator", "UNIMARC 206", Warning, Description, scale_indicator).on(UNIMARC, &["206"])
        .mending(),
    Rule::new("material-field-missing", "Sudoc", Warning, Sudoc, required).on(UNIMARC, &[]),
    Rule::new("material-field-expected", "Sudoc", Hint, Sudoc, expected).on(UNIMARC, &[]),
    Rule::new("address-of-print", "Sudoc 856", Hint, Sudoc, address_of_print).on(UNIMARC, &["856"]),
    Rule::new("subtitles-of-print", "Sudoc 101 $j", Warning, Sudoc, subtitles_of_print).on(UNIMARC, &["101"]),
    Rule::new("extent-for-each-carrier", "Sudoc 215", Warning, Sudoc, extent_for_each).on(UNIMARC, &[]),
    Rule::new("form-genre-differs", "Sudoc 106, 608", Hint, Sudoc, form_genre).on(UNIMARC, &["106"]),
];

#[derive(Clone, Copy)]
enum Material {
    PrintedBook,
    Map,
    Score,
    Film,
    Image,
    Object,
    Electronic,
    Online,
    Microform,
    Serial,
}

use Material::{
    Electronic, Film, Image, Map, Microform, Object, Online, PrintedBook, Score, Serial,
};

impl Material {
    fn fits(self, record: &Record) -> bool {
        let kind = record.leader.get(6);
        let has_media = |code| stated(record, Media).any(|media| media == code);
        match self {
            PrintedBook => {
                kind == 'a'
                    && record.leader.get(7) == 'm'
                    && stated(record, Media).all(|media| media == "n")
            }
            Map => matches!(kind, 'e' | 'f'),
            Score => matches!(kind, 'c' | 'd'),
            Film => kind == 'g',
            Image => kind == 'k',
            Object => kind == 'r',
            Electronic => kind == 'l' || has_media("c"),
            Online => stated(record, Carrier).next() == Some("ceb"),
            Microform => has_media("h"),
            Serial => record.leader.get(7) == 's',
        }
    }

    fn name(self) -> Message {
        match self {
            PrintedBook => msg!("material-book"),
            Map => msg!("material-map"),
            Score => msg!("material-score"),
            Film => msg!("material-film"),
            Image => msg!("material-image"),
            Object => msg!("material-object"),
            Electronic => msg!("material-electronic"),
            Online => msg!("material-online"),
            Microform => msg!("material-microform"),
            Serial => msg!("material-serial"),
        }
    }
}

const REQUIRED: &[(Material, u16)] = &[
    (Map, 120),
    (Map, 121),
    (Map, 206),
    (Electronic, 135),
    (Online, 856),
];
const EXPECTED: &[(Material, u16)] = &[
    (PrintedBook, 106),
    (Film, 115),
    (Image, 116),
    (Object, 117),
    (Microform, 130),
    (Electronic, 337),
    (Online, 371),
    (Serial, 11),
];
/// `coded-field-of-other-type` has 105 to 128, and `serial-field-in-monograph` the other fields of serials.
const RESERVED: &[(Material, u16)] = &[
    (Microform, 130),
    (Electronic, 135),
    (Map, 206),
    (Score, 208),
    (Electronic, 230),
    (Electronic, 336),
    (Electronic, 337),
    (Serial, 531),
];

fn tag(number: u16) -> Tag {
    Tag::of(&format!("{number:03}"))
}

fn report_missing(cx: &Context, report: &mut Report, table: &[(Material, u16)]) {
    for &(material, number) in table {
        // A note says that the ISSN has been asked for.
        let is_awaited = number == 11 && cx.survey.tags.has(301);
        if !cx.survey.tags.has(number)
            && !is_awaited
            && material.fits(cx.record)
            && let Some(field) = dictionary::field(tag(number))
        {
            let message = msg!(
                "material-field-missing",
                material = material.name(),
                tag = field.tag,
                name = &field.name
            );
            report.add(Place::MissingField(field.tag, None), message);
        }
    }
}

fn required(cx: &Context, report: &mut Report) {
    report_missing(cx, report, REQUIRED);
}

fn expected(cx: &Context, report: &mut Report) {
    report_missing(cx, report, EXPECTED);
}

fn of_other_material(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let kind = record.leader.get(6);
    // Kits and accompanying material are coded for each of their kinds.
    if kind == 'm' || record.value("215", 'e').is_some() {
        return;
    }
    for &(material, number) in RESERVED
        .iter()
        .filter(|(_, number)| cx.survey.tags.has(*number))
    {
        let is_allowed = match material {
            // An older record has no media type to go by.
            Microform | Electronic => !cx.survey.tags.has(182),
            Map | Score => kind == 'l',
            Serial => record.leader.get(7) != 'm',
            _ => false,
        };
        if !is_allowed
            && !material.fits(record)
            && let Some((index, _)) = record.tagged(tag(number).as_str()).next()
            && let Some(field) = dictionary::field(tag(number))
        {
            let message = msg!(
                "field-of-other-material",
                tag = field.tag,
                name = &field.name,
                material = material.name()
            );
            report.add(Place::Field(index), message);
        }
    }
}

fn form_of_item(cx: &Context, report: &mut Report) {
    let Some(form) = values_in(cx.record, 106, "a").next() else {
        return;
    };
    // A thesis as defended is coded as a manuscript although it is printed.
    match (imprint::is_manuscript(cx.record), form.text) {
        (true, "r") if !cx.survey.tags.has(328) => {
            report
                .add(form.path, msg!("form-of-manuscript"))
                .unsafe_fix(form.replaced("h"));
        }
        (false, "h") => {
            report.add(form.path, msg!("form-of-print"));
        }
        _ => {}
    }
}

fn scale_indicator(cx: &Context, report: &mut Report) {
    for (index, field) in cx.record.tagged("206") {
        let is_structured = ['b', 'c', 'd', 'e', 'f']
            .iter()
            .any(|&code| field.has(code));
        let right = match (
            field.indicators[0].notation(),
            is_structured,
            field.has('a'),
        ) {
            ('#', true, false) => '0',
            ('0', false, true) => ' ',
            _ => continue,
        };
        let message = if is_structured {
            msg!("map-scale-structured")
        } else {
            msg!("map-scale-unstructured")
        };
        let mended = edited(index, field, |field| field.indicators[0] = Indicator(right));
        report.add(Place::Field(index), message).safe_fix(mended);
    }
}

fn address_of_print(cx: &Context, report: &mut Report) {
    // With $5, the address is that of one library's copy.
    if !Electronic.fits(cx.record)
        && let Some((index, _)) = cx.record.tagged("856").find(|(_, field)| !field.has('5'))
    {
        report.add(Place::Field(index), msg!("address-of-print"));
    }
}

fn subtitles_of_print(cx: &Context, report: &mut Report) {
    if let Some(subtitles) = values_in(cx.record, 101, "j").next()
        && matches!(cx.record.leader.get(6), 'a' | 'b')
        && !Electronic.fits(cx.record)
        && cx.record.value("215", 'e').is_none()
    {
        report.add(subtitles.path, msg!("subtitles-of-print"));
    }
}

fn extent_for_each(cx: &Context, report: &mut Report) {
    if cx.record.leader.get(6) == 'm'
        && cx.record.tagged("215").count() < 2
        && !Online.fits(cx.record)
    {
        report.add(
            Place::MissingField(tag(215), Some('a')),
            msg!("extent-for-each-carrier"),
        );
    }
}

fn form_genre(cx: &Context, report: &mut Report) {
    let Some(form) = values_in(cx.record, 106, "a").next() else {
        return;
    };
    for (code, words, genre) in [
        ("f", "braille", "Livres en braille"),
        ("d", "gros caract", "Livres en gros caractères"),
    ] {
        let is_indexed = cx
            .record
            .values("608", 'a')
            .any(|term| term.contains(words));
        if form.text == code && !cx.survey.tags.has(608) {
            report.add(
                Place::MissingField(tag(608), Some('a')),
                msg!("form-genre-missing", right = genre),
            );
        } else if form.text != code && is_indexed {
            report.add(
                form.path,
                msg!("form-genre-differs", value = genre, right = code),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_flags, assert_passes, assert_rewords, assert_snapshot,
    };

    fn of_kind(codes: &str, fields: &str) -> String {
        format!("LDR 00000n{codes}0#2200000###450#\n200 1# $aTitre\n{fields}")
    }

    #[test]
    fn each_material_has_its_fields() {
        let map = of_kind("em", "120 ## $ab\n121 ## $aa\n_");
        assert_flags(
            "material-field-missing",
            &map,
            &[""],
            &["206 0# $b1:25 000"],
        );
        assert_flags(
            "material-field-missing",
            &of_kind("lm", "_"),
            &[""],
            &["135 ## $adr"],
        );
        for (kind, field) in [
            ("am", "106 ## $ar"),
            ("gm", "115 ## $ac"),
            ("km", "116 ## $ai"),
            ("rm", "117 ## $aaq"),
            ("as", "011 ## $a0317-8471"),
        ] {
            assert_flags(
                "material-field-expected",
                &of_kind(kind, "_"),
                &[""],
                &[field],
            );
        }
        assert_passes(
            "material-field-expected",
            &of_kind("as", "301 ## $aDemande de numérotation ISSN en cours"),
        );
        assert_flags(
            "extent-for-each-carrier",
            &of_kind("mm", "215 ## $a1 volume_"),
            &[""],
            &["\n215 ## $a1 CD audio"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_printed_book_has_no_field_of_another_material() {
        let book = of_kind("am", "182 ## $cn\n_");
        let foreign = [
            "206 ## $a1:25 000",
            "130 ## $ae",
            "135 ## $ad",
            "208 ## $aPartition",
            "230 ## $aDonnées",
            "337 ## $aPDF",
            "531 ## $aRev.",
        ];
        assert_flags(
            "field-of-other-material",
            &book,
            &foreign,
            &["215 ## $e1 CD-ROM\n337 ## $aPDF", "182 ## $ch\n130 ## $ae"],
        );
        assert_flags(
            "address-of-print",
            &book,
            &["856 4# $uhttps://example.org"],
            &["856 4# $5751052116$uhttps://example.org"],
        );
        assert_flags(
            "subtitles-of-print",
            &book,
            &["101 0# $afre$jeng"],
            &["101 0# $afre$deng"],
        );
        assert_snapshot();
    }

    #[test]
    fn the_form_of_the_item_suits_the_rest() {
        assert_rewords(
            "form-of-item",
            &of_kind("bm", "106 ## $a_"),
            &[("r", "h")],
            &[],
        );
        assert_flags("form-of-item", &of_kind("am", "106 ## $a_"), &["h"], &["r"]);
        assert_flags(
            "form-genre-differs",
            "106 ## $a_\n608 ## $aLivres en braille",
            &["r"],
            &["f"],
        );
        assert_fires("form-genre-differs", "106 ## $ad");
        assert_rewords(
            "map-scale-indicator",
            "206 _",
            &[
                ("## $b1:25 000", "0# $b1:25 000"),
                ("0# $a1:25 000", "## $a1:25 000"),
            ],
            &[],
        );
        assert_snapshot();
    }
}
