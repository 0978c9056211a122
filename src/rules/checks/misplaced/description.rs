//! An element of the description that was typed in the subfield of another.

use super::split;
use crate::i18n::{Message, msg};
use crate::rda::imprint::{Element, Function};
use crate::rda::pattern::Pattern;
use crate::rda::places;
use crate::record::{Edit, Field, Tag};
use crate::rules::engine::Scope::Description;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{Value, edited, quote, value_at, values, values_in};
use crate::rules::engine::{Context, Finding, Fix, Report, Rule};
use crate::unimarc::{dictionary, links};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("price-misplaced", "UNIMARC 010 $b, $d", Warning, Description, price)
        .on(UNIMARC, &["010", "013", "073"]).mending(),
    Rule::new("physical-misplaced", "UNIMARC 215", Warning, Description, physical).on(UNIMARC, &["215"])
        .supersedes(&["dimensions-form"]).mending(),
    Rule::new("series-number-misplaced", "UNIMARC 225 $v", Warning, Description, series_number)
        .on(UNIMARC, &["225"]).supersedes_in_field(&["series-indicator", "title-holds-punctuation"]),
    Rule::new("edition-misplaced", "RDA-FR 2.5, 2.3.4.1", Warning, Description, edition).on(UNIMARC, &["200"])
        .on_older_at_most(Hint),
    Rule::new("part-number-misplaced", "UNIMARC 200 $h", Hint, Description, part_number).on(UNIMARC, &["200"]),
    Rule::new("imprint-misplaced", "UNIMARC 210, 214", Warning, Description, imprint)
        .on(UNIMARC, &["210", "214"]),
    Rule::new("note-misplaced", "UNIMARC 300", Hint, Description, note).on(UNIMARC, &["300"]),
];

const DIGITS: &[&str] = &["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];

fn belongs(text: &str, tag: Tag, code: char) -> Message {
    let name = dictionary::field(tag).and_then(|field| field.subfield(code));
    let name = name
        .map(|subfield| subfield.name.clone())
        .unwrap_or_default();
    msg!(
        "belongs-elsewhere",
        value = quote(text),
        tag = tag,
        code = code,
        name = &name
    )
}

/// Reports that all of a value belongs in subfield `code`. The move is offered if that one is free.
fn report_whole<'r>(report: &'r mut Report, value: Value, code: char) -> &'r mut Finding {
    let finding = report.add(value.path, belongs(value.text, value.field.tag, code));
    if !value.field.has(code) {
        finding.unsafe_fix(value.recoded(code));
    }
    finding
}

/// The same for the end of a value, which `pattern` gives as its second group, after the first.
fn report_end(report: &mut Report, value: Value, pattern: &Pattern, code: char) -> bool {
    let Some(parts) = pattern.captures(value.text) else {
        return false;
    };
    let finding = report.add(value.path, belongs(&parts[2], value.field.tag, code));
    if !value.field.has(code) {
        finding.unsafe_fix(split(value, &parts[1], code, &parts[2]));
    }
    true
}

fn price(cx: &Context, report: &mut Report) {
    static PRICE: Pattern = Pattern::new(
        DIGITS,
        r"^\d+(?:[.,]\d\d?)? ?(?:EUR|€|euros?|F|FF|FRF|CHF|USD|GBP|CAD)$",
    );
    static THEN_PRICE: Pattern = Pattern::new(
        DIGITS,
        r"^(.*\p{L}[.)]*)[ ,:;]+(\d+(?:[.,]\d\d?)? ?(?:EUR|€|euros?|FRF|CHF|USD|GBP|CAD))$",
    );
    static BINDING: Pattern = Pattern::new(
        &["r"],
        r"^\(?(?:[Bb]r\.?|[Rr]el\.?|[Bb]roché|[Rr]elié|[Cc]art\.|[Cc]artonné)\)?$",
    );
    for value in values(cx.record, |tag| {
        if matches!(tag, 10 | 13 | 73) {
            "bd"
        } else {
            ""
        }
    }) {
        if value.code == 'd' {
            if value.text.len() < 12
                && !value.text.starts_with(|first: char| first.is_ascii_digit())
                && BINDING.is_in(value.text)
            {
                report_whole(report, value, 'b');
            }
        } else if PRICE.is_in(value.text) {
            if let Some(fix) = &mut report_whole(report, value, 'd').fix {
                fix.safe = true;
            }
        } else {
            report_end(report, value, &THEN_PRICE, 'd');
        }
    }
}

fn physical(cx: &Context, report: &mut Report) {
    static SIZE: Pattern = Pattern::new(
        &["cm"],
        r"^\d+(?:[.,]\d)?(?: ?[x×] ?\d+(?:[.,]\d)?)? ?cm\.?$",
    );
    static THEN_SIZE: Pattern = Pattern::new(
        &["cm"],
        r"^([^+]*?[^\d\sx×,;])(?: ?[,;] ?| ;? ?)(\d+(?: ?[x×] ?\d+)? ?cm)\.?$",
    );
    static DETAILS: Pattern = Pattern::new(
        &["ill", "coul"],
        r"^(?:couv\. |couverture )?(?:ill\.|illustr|en coul)[^\d]*$",
    );
    static THEN_DETAILS: Pattern = Pattern::new(
        &["ill"],
        r"^(.*(?:\)|p\.|pages)) ?[,:;]? (ill(?:\.|ustrations?)[^\d()]*)$",
    );
    static PAGES: Pattern =
        Pattern::new(&["p"], r"^(?:\d+ vol(?:\.|umes?) \()?\d+ (?:p\.|pages)\)?$");
    static THEN_MATERIAL: Pattern = Pattern::new(&["+"], r"^([^+]*(?:cm|\))) ?\+ ?(\d+ \p{L}.*)$");
    for &value in &cx.survey.physical {
        match value.code {
            'a' | 'c' | 'e' if SIZE.is_in(value.text) => {
                let is_sure = value.code == 'c' && value.field.has('a');
                if let Some(fix) = &mut report_whole(report, value, 'd').fix {
                    fix.safe = is_sure;
                }
            }
            'a' | 'd' | 'e' if DETAILS.is_in(value.text) => {
                report_whole(report, value, 'c');
            }
            'c' | 'd'
                if value.text.starts_with(|first: char| first.is_ascii_digit())
                    && PAGES.is_in(value.text) =>
            {
                report_whole(report, value, 'a');
            }
            'a' | 'c' | 'd' => {
                let is_told = value.code != 'd'
                    && !value.field.has('d')
                    && report_end(report, value, &THEN_SIZE, 'd')
                    || value.code == 'a' && report_end(report, value, &THEN_DETAILS, 'c');
                if !is_told && value.code == 'd' {
                    report_end(report, value, &THEN_MATERIAL, 'e');
                }
            }
            _ => {}
        }
    }
}

fn series_number(cx: &Context, report: &mut Report) {
    static MARKED: Pattern = Pattern::new(
        DIGITS,
        r"^(.*?[^\s,;.])(?: ?; ?|[,.]? (?:[Nn]° ?|[Nn]o\.? ))(\d+)$",
    );
    static BARE: Pattern = Pattern::new(
        DIGITS,
        r"^(.*?[^\s,;.])[,.]? ((?:(?:vol\.|volume|tome|t\.) )?\d+)$",
    );
    for title in cx
        .survey
        .transcribed_values(|tag| if tag == 225 { "a" } else { "" })
    {
        if !title.text.ends_with(|last: char| last.is_ascii_digit()) || title.field.has('v') {
            continue;
        }
        if report_end(report, title, &MARKED, 'v') {
            continue;
        }
        // "Série 2000" and "Horizon 3" are titles, unless a link shows otherwise.
        if let Some(parts) = BARE.captures(title.text) {
            let mut linked = cx
                .record
                .tagged("4XX")
                .take(20)
                .filter_map(|(_, link)| links::linked_title(link));
            let is_shown = linked.any(|linked| linked == &parts[1]);
            if is_shown || title.text[parts[1].len()..].starts_with(',') {
                report_end(report, title, &BARE, 'v');
            }
        }
    }
}

fn edition(cx: &Context, report: &mut Report) {
    static EDITION: Pattern = Pattern::new(
        &["dition", "d."],
        r"(?i)^(?:\d+(?:e|ème|eme|re|nde?|rd|th|st)|nouvelle|nouv\.|seconde|\p{L}+ième|new|revised|second|third) (?:é|e)d(?:ition|\.)(?:$|,| rev| aug| corr| mise| act| ent| ref| enr)",
    );
    static THEN_EDITION: Pattern = Pattern::new(
        &["dition", "d."],
        r"^(.+?)(?:[,.]| [-–]|) \(?((?:\d+(?:e|ème)|[Nn]ouvelle) éd(?:ition|\.))\)?$",
    );
    // An edition statement that the title repeats is for `edition-in-title`.
    if cx.survey.tags.has(205) {
        return;
    }
    let statement = |text: &str| {
        let mut letters = text.chars();
        let capitalised: String = letters
            .next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .chain(letters)
            .collect();
        Edit::InsertField(Field::of("205", "##", [('a', capitalised)]))
    };
    for value in cx
        .survey
        .transcribed_values(|tag| if tag == 200 { "aefg" } else { "" })
    {
        if value.code != 'a' && EDITION.is_in(value.text) {
            let finding = report.add(value.path, belongs(value.text, Tag::of("205"), 'a'));
            finding.fix = Some(Fix::offered([
                Edit::RemoveSubfield(value.path),
                statement(value.text),
            ]));
        } else if value.code == 'a'
            && let Some(parts) = THEN_EDITION.captures(value.text)
        {
            report
                .add(value.path, belongs(&parts[2], Tag::of("205"), 'a'))
                .unsafe_fix([
                    Edit::SetValue(value.path, parts[1].to_owned()),
                    statement(&parts[2]),
                ]);
        }
    }
}

fn part_number(cx: &Context, report: &mut Report) {
    static THEN_PART: Pattern = Pattern::new(
        &["ome ", "ol", ". "],
        r"^(.+?)(?:[,.]| [-–])? ((?:[Tt]ome|[Vv]olume|[Vv]ol\.|[Tt]\.) (?:\d+|[IVX]+))$",
    );
    for title in cx
        .survey
        .transcribed_values(|tag| if tag == 200 { "a" } else { "" })
    {
        let ends_in_a_number = title
            .text
            .ends_with(|last: char| last.is_ascii_digit() || "IVX".contains(last));
        if ends_in_a_number && !title.field.has('h') {
            report_end(report, title, &THEN_PART, 'h');
        }
    }
}

fn imprint(cx: &Context, report: &mut Report) {
    static THEN_YEAR: Pattern = Pattern::new(&["19", "20"], r"^(.+?), ((?:DL )?(?:19|20)\d\d)$");
    static YEAR: Pattern = Pattern::new(&["19", "20"], r"^(?:DL )?(?:19|20)\d\d$");
    static THEN_NAME: Pattern = Pattern::new(&[":"], r"^([^:()]+?) ?: (.+)$");
    for element in cx
        .survey
        .imprint
        .iter()
        .filter(|element| element.function != Function::Manufacture)
    {
        let value = value_at(cx.record, element.path);
        let field = value.field;
        match element.element {
            Element::Place | Element::Name if !field.has('d') && YEAR.is_in(value.text) => {
                report_whole(report, value, 'd');
            }
            Element::Name if !field.has('d') && report_end(report, value, &THEN_YEAR, 'd') => {}
            Element::Place if !field.has('c') => {
                report_end(report, value, &THEN_NAME, 'c');
            }
            Element::Name if field.subfields.len() <= 4 && value.text.len() <= 14 => {
                report_swap(report, value);
            }
            _ => {}
        }
    }
}

/// Some publishers bear the name of a town, and publish there or in another that is known.
fn report_swap(report: &mut Report, name: Value) {
    let field = name.field;
    let Some(place) = field.position('a') else {
        return;
    };
    let town = &field.subfields[place].value;
    if town != "Paris"
        && places::is_a_town(name.text)
        && places::country_of(town).is_none()
        && !town.contains(['[', '('])
    {
        let swapped = edited(name.path.field, field, |swapped| {
            swapped.subfields[place].value = name.text.into();
            swapped.subfields[name.path.subfield].value = town.clone();
        });
        let message = msg!(
            "imprint-swapped",
            value = name.quoted(),
            other = quote(town)
        );
        report.add(name.path, message).unsafe_fix(swapped);
    }
}

fn note(cx: &Context, report: &mut Report) {
    const OPENINGS: [(&str, &str); 7] = [
        ("Bibliogr.", "320"),
        ("Bibliographie", "320"),
        ("Notes bibliogr", "320"),
        ("Index", "320"),
        ("Thèse de doctorat", "328"),
        ("Résumé :", "330"),
        ("Contient :", "327"),
    ];
    for value in values_in(cx.record, 300, "a") {
        let opens = |opening: &str| {
            value
                .text
                .strip_prefix(opening)
                .is_some_and(|rest| opening != "Index" || !rest.starts_with(char::is_alphabetic))
        };
        if let Some((_, tag)) = OPENINGS.iter().find(|(opening, _)| opens(opening)) {
            let tag = Tag::of(tag);
            let name = dictionary::field(tag)
                .map(|field| field.name.clone())
                .unwrap_or_default();
            let finding = report.add(
                value.path,
                msg!(
                    "note-misplaced",
                    value = value.quoted(),
                    tag = tag,
                    name = &name
                ),
            );
            if tag == "320" {
                let moved = Field {
                    tag,
                    ..value.field.clone()
                };
                finding.unsafe_fix([
                    Edit::RemoveField(value.path.field),
                    Edit::InsertField(moved),
                ]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_fixes, assert_passes, assert_rewords, assert_snapshot,
    };

    #[test]
    fn a_price_and_a_binding_each_have_their_subfield() {
        let moved = [
            ("$b7,50 EUR", "$d7,50 EUR"),
            ("$bbr. : 7,50 EUR", "$bbr.$d7,50 EUR"),
            ("$dbr.", "$bbr."),
        ];
        assert_rewords(
            "price-misplaced",
            "010 ## $a978-2-07-036002-4_",
            &moved,
            &["$bvol. 2$d7 EUR"],
        );
        assert_snapshot();
    }

    #[test]
    fn each_part_of_the_physical_description_has_its_subfield() {
        let moved = [
            ("$c18 cm", "$d18 cm"),
            (" ; 18 cm", "$d18 cm"),
            ("$cillustrations, 18 x 24 cm", "$cillustrations$d18 x 24 cm"),
            ("$dillustrations en couleurs", "$cillustrations en couleurs"),
            (" : illustrations$d18 cm", "$cillustrations$d18 cm"),
            ("$d18 cm + 1 CD audio", "$d18 cm$e1 CD audio"),
        ];
        let right = ["$d18 cm$e1 carte (40 x 60 cm)", "$c12 illustrations$d18 cm"];
        assert_rewords(
            "physical-misplaced",
            "215 ## $a1 volume (186 pages)_",
            &moved,
            &right,
        );
        assert_fixes(
            "physical-misplaced",
            "215 ## $c186 pages",
            "215 ## $a186 pages",
        );
        assert_snapshot();
    }

    #[test]
    fn a_number_is_no_part_of_a_title() {
        let moved = [
            ("Folio ; 12", "Folio$v12"),
            ("Folio n° 12", "Folio$v12"),
            ("Folio, 12", "Folio$v12"),
        ];
        assert_rewords(
            "series-number-misplaced",
            "225 1# $a_",
            &moved,
            &["Horizon 2000", "10-18"],
        );
        assert_fires(
            "series-number-misplaced",
            "225 2# $aFolio 12\n410 #0 $tFolio",
        );
        assert_rewords(
            "part-number-misplaced",
            "200 1# $a_",
            &[("Les misérables. Tome 2", "Les misérables$hTome 2")],
            &["Louis XIV"],
        );
        assert_snapshot();
    }

    #[test]
    fn an_edition_statement_has_its_own_field() {
        assert_fixes(
            "edition-misplaced",
            "200 1# $aLa peste$e2e édition revue",
            "200 1# $aLa peste\n205 ## $a2e édition revue",
        );
        assert_fixes(
            "edition-misplaced",
            "200 1# $aChimie, nouvelle édition",
            "200 1# $aChimie\n205 ## $aNouvelle édition",
        );
        assert_passes(
            "edition-misplaced",
            "200 1# $aPrix Niépce$e12e édition du concours",
        );
        assert_passes("edition-misplaced", "200 1# $aPoèmes$eédition bilingue");
        assert_snapshot();
    }

    #[test]
    fn place_name_and_date_each_have_their_subfield() {
        let right = "$aParis$cSeuil$d2020";
        let moved = [
            "$aSeuil$cParis$d2020",
            "$aParis$cSeuil, 2020",
            "$aParis : Seuil$d2020",
        ]
        .map(|wrong| (wrong, right));
        assert_rewords(
            "imprint-misplaced",
            "214 #0 _",
            &moved,
            &["$aLondon$cOxford$d2020"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_note_that_has_a_field_of_its_own_is_not_general() {
        assert_fixes(
            "note-misplaced",
            "300 ## $aBibliographie p. 12",
            "320 ## $aBibliographie p. 12",
        );
        assert_passes("note-misplaced", "300 ## $aIndexé dans Pascal");
        assert_snapshot();
    }
}
