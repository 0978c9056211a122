//! Titles, imprint and numbers, as the Sudoc wants them.

use crate::i18n::msg;
use crate::rda::identifiers::Scheme;
use crate::rda::imprint::{self, Element, Function};
use crate::rda::types::Aspect;
use crate::record::{Edit, Field, Indicator, Tag};
use crate::rules::engine::Scope::{Description, Sudoc};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::guard::Removal::Words;
use crate::rules::engine::values::{edited, quote, value_at, values, values_in, values_of};
use crate::rules::engine::{Context, Fix, Place, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("imprint-function-missing", "UNIMARC 214", Warning, Description, function_missing).on(UNIMARC, &["214"])
        .mending(),
    Rule::new("material-designation-kept", "RDA-FR 3.2, 3.3, 3.51", Hint, Description, designation)
        .on(UNIMARC, &["214"]),
    Rule::new("imprint-twice", "Sudoc 210, 214", Warning, Sudoc, imprint_twice).on(UNIMARC, &["210"]),
    Rule::new("copyright-sign", "Sudoc 214 $d", Warning, Sudoc, copyright_sign).on(UNIMARC, &["214"])
        .removing(&[Words("copyright © ℗")]),
    Rule::new("country-against-place", "Sudoc 102, 214", Hint, Sudoc, country_and_place).on(UNIMARC, &["102"]),
    Rule::new("supplied-date-note", "Sudoc 214, 306", Hint, Sudoc, supplied_date).on(UNIMARC, &["214"])
        .supersedes(&["supplied-date-source"]),
    Rule::new("parallel-sign-missing", "Sudoc 200 $d", Warning, Sudoc, parallel_sign).on(UNIMARC, &["200"])
        .mending(),
    Rule::new("parallel-element-language", "Sudoc 200 $z", Hint, Sudoc, parallel_language).on(UNIMARC, &["200"]),
    Rule::new("edition-repeated", "Sudoc 205", Warning, Sudoc, edition_repeated).on(UNIMARC, &["205"]),
    Rule::new("link-without-script", "Sudoc $6, $7", Warning, Sudoc, link_without_script).on(UNIMARC, &[]),
    Rule::new("identifier-source", "Sudoc 017 $2", Warning, Sudoc, identifier_source).on(UNIMARC, &["017"]),
    Rule::new("ean-in-acquisition-note", "Sudoc 345, 073", Hint, Sudoc, ean_in_note).on(UNIMARC, &["345"]),
    Rule::new("url-in-requirements", "Sudoc 337", Hint, Sudoc, url_in_requirements).on(UNIMARC, &["337"]),
    Rule::new("placeholder-left", "Sudoc", Warning, Sudoc, placeholder).on(UNIMARC, &[]),
];

fn function_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    // $r and $s transcribe the imprint of an early book whole.
    let is_unsaid =
        |field: &Field| field.indicators[1].is_blank() && !field.has('r') && !field.has('s');
    for (index, field) in record.tagged("214").filter(|(_, field)| is_unsaid(field)) {
        let function = Function::of(field, record);
        let mut fix = Fix::offered(edited(index, field, |field| {
            field.indicators[1] = Indicator(function.indicator());
        }));
        // The only statement of a book that has an ISBN and a publisher is that of its publication.
        fix.safe = function == Function::Publication
            && field
                .value('c')
                .is_some_and(|name| !imprint::names_a_distributor(name))
            && record.value("010", 'a').is_some()
            && record.tagged("214").nth(1).is_none();
        report
            .add(Place::Field(index), msg!("imprint-function-missing"))
            .fix = Some(fix);
    }
}

fn designation(cx: &Context, report: &mut Report) {
    if let Some(value) = cx
        .survey
        .transcribed_values(|tag| if tag == 200 { "b" } else { "" })
        .next()
        && !cx.survey.tags.has(210)
    {
        let finding = report.add(
            value.path,
            msg!("material-designation-kept", value = value.quoted()),
        );
        if Aspect::ALL
            .iter()
            .all(|aspect| cx.record.has(aspect.tag().as_str()))
        {
            finding.unsafe_fix([Edit::RemoveSubfield(value.path)]);
        }
    }
}

fn imprint_twice(cx: &Context, report: &mut Report) {
    // The ISSN register still gives a serial its 210.
    if cx.survey.tags.has(214)
        && !imprint::is_continuing(cx.record)
        && let Some((index, _)) = cx.record.tagged("210").next()
    {
        report.add(Place::Field(index), msg!("imprint-twice"));
    }
}

fn copyright_sign(cx: &Context, report: &mut Report) {
    for date in cx
        .survey
        .imprint
        .iter()
        .filter(|date| date.function == Function::Copyright && date.element == Element::Date)
    {
        let letter = match date.text.split_once(' ') {
            Some(("copyright" | "Copyright" | "©", year)) => Some(("C", year)),
            Some(("℗", year)) => Some(("P", year)),
            _ => None,
        };
        if let Some((letter, year)) = letter {
            let right = format!("{letter} {year}");
            let message = msg!(
                "copyright-sign",
                value = quote(date.text),
                right = quote(&right)
            );
            report
                .add(date.path, message)
                .safe_fix([Edit::SetValue(date.path, right)]);
        }
    }
}

fn country_and_place(cx: &Context, report: &mut Report) {
    let is_a_place = |value: &&imprint::Value| {
        value.element == Element::Place && value.function == Function::Publication
    };
    let Some(place) = cx.survey.imprint.iter().find(is_a_place) else {
        return;
    };
    let Some(country) = values_in(cx.record, 102, "a").next() else {
        return;
    };
    match (
        imprint::is_unknown(place.text, Element::Place),
        country.text,
    ) {
        (false, "XX") => {
            report.add(
                country.path,
                msg!("country-unknown", value = quote(place.text)),
            );
        }
        (true, code)
            if !matches!(code, "XX" | "ZZ")
                && value_at(cx.record, place.path).field.tag == "214" =>
        {
            report.add(
                place.path,
                msg!("place-from-country", value = country.quoted()),
            );
        }
        _ => {}
    }
}

fn supplied_date(cx: &Context, report: &mut Report) {
    if !cx.survey.tags.has(306)
        && let Some(date) = values_in(cx.record, 214, "d").find(|date| date.text.contains('['))
    {
        report.add(date.path, msg!("supplied-date-note", value = date.quoted()));
    }
}

fn parallel_sign(cx: &Context, report: &mut Report) {
    for title in cx
        .survey
        .transcribed_values(|tag| if tag == 200 { "d" } else { "" })
    {
        let follows_a_sign = title
            .earlier()
            .next_back()
            .is_some_and(|earlier| earlier.text.trim_end().ends_with('='));
        if !title.text.trim().is_empty() && !title.text.contains('=') && !follows_a_sign {
            report
                .add(
                    title.path,
                    msg!("parallel-sign-missing", value = title.quoted()),
                )
                .safe_fix(title.replaced(format!("= {}", title.text)));
        }
    }
}

fn parallel_language(cx: &Context, report: &mut Report) {
    let mut others = cx
        .survey
        .transcribed_values(|tag| if tag == 200 { "e" } else { "" });
    if let Some(other) = others.find(|other| other.text.starts_with('='))
        && !other.field.has('d')
        && !other.field.has('z')
    {
        report.add(
            Place::MissingSubfield(other.path.field, 'z'),
            msg!("parallel-element-language", value = other.quoted()),
        );
    }
}

fn edition_repeated(cx: &Context, report: &mut Report) {
    if let Some((index, _)) = cx
        .record
        .tagged("205")
        .filter(|(_, field)| !field.has('7'))
        .nth(1)
    {
        report.add(Place::Field(index), msg!("edition-repeated"));
    }
}

fn link_without_script(cx: &Context, report: &mut Report) {
    // In 181 to 183, $6 ties the types of one part.
    for &(index, field, _) in cx
        .survey
        .defined_fields
        .iter()
        .filter(|(_, field, _)| field.tag.number() >= Some(200))
    {
        let is_of_scripts = |link: &str| !link.starts_with('z');
        if field.value('6').is_some_and(is_of_scripts) && !field.has('7') {
            report.add(
                Place::MissingSubfield(index, '7'),
                msg!("link-without-script", tag = field.tag),
            );
        }
    }
}

fn identifier_source(cx: &Context, report: &mut Report) {
    for (index, field) in cx.record.tagged("017") {
        match values_of(index, field).find(|value| value.code == '2') {
            None => {
                report.add(
                    Place::MissingSubfield(index, '2'),
                    msg!("identifier-source"),
                );
            }
            // The export names the register of an institution's dissertations there.
            Some(source) if source.text.starts_with("MEM") => {}
            Some(source) if !["DOI", "ISAN", "NIPO", "SBN", "URN"].contains(&source.text) => {
                let finding = report.add(source.path, msg!("identifier-source"));
                if field
                    .value('a')
                    .is_some_and(|number| number.starts_with("10."))
                {
                    finding.unsafe_fix(source.replaced("DOI"));
                }
            }
            Some(_) => {}
        }
    }
}

fn ean_in_note(cx: &Context, report: &mut Report) {
    for number in values_in(cx.record, 345, "b") {
        if number.text.len() == 13 && Scheme::Ean.parse(number.text).is_ok() {
            let finding = report.add(
                number.path,
                msg!("ean-in-acquisition-note", value = number.text),
            );
            let mut edits = vec![Edit::RemoveSubfield(number.path)];
            if cx
                .record
                .tagged("073")
                .take(8)
                .all(|(_, ean)| ean.value('a') != Some(number.text))
            {
                edits.push(Edit::InsertField(Field::of(
                    "073",
                    "#0",
                    [('a', number.text)],
                )));
            }
            finding.unsafe_fix(edits);
        }
    }
}

fn url_in_requirements(cx: &Context, report: &mut Report) {
    for note in values_in(cx.record, 337, "a").filter(|note| note.text.contains("://")) {
        report.add(note.path, msg!("url-in-requirements"));
    }
}

/// The words with which the Sudoc's templates fill a subfield.
fn placeholders(tag: Tag, code: char) -> &'static [&'static str] {
    match (tag.number(), code) {
        (Some(200), 'e') => &["Complément du titre"],
        (Some(200), 'f') => &[
            "Auteur",
            "1ère mention de responsabilité",
            "1ere mention de responsabilité",
        ],
        (Some(200), 'g') => &["Sous la direction de", "Mention de responsabilité"],
        (Some(214), 'b') => &["Adresse de l'éditeur"],
        (Some(214), 'c') => &["Nom de l'éditeur"],
        (Some(215), 'c') => &["Mention d'ill."],
        (Some(215), 'd') => &["Dimensions", "Format"],
        (Some(215), 'e') => &["Matériel d'accompagnement"],
        (Some(225), 'a') => &["Titre de la Collection"],
        (Some(326), 'a') => &["Périodicité"],
        (Some(326), 'b') => &["Dates"],
        (Some(410), 't') => &["Lien au titre de la Collection"],
        (Some(410), 'v') => &["Numéro"],
        (Some(600), 'a') => &["Personne"],
        (Some(606), 'a') => &["Vedette", "Accès sujet - nom commun"],
        (Some(607), 'a') => &["Nom géographique"],
        (Some(608), 'a') => &["Forme ou Genre"],
        (Some(600..=608), 'x') => &["Subdivision de sujet"],
        (Some(600..=608), 'y') => &["Géographique", "Nom géographique"],
        (Some(600..=608), 'z') => &["Chronologique", "Descripteur chronologique"],
        (Some(700), 'a') => &["Nom", "Nom Auteur"],
        _ => &[],
    }
}

fn placeholder(cx: &Context, report: &mut Report) {
    for value in values(cx.record, |tag| {
        if (200..=700).contains(&tag) {
            "abcdefgtvxyz"
        } else {
            ""
        }
    }) {
        if placeholders(value.field.tag, value.code)
            .iter()
            .any(|words| words.eq_ignore_ascii_case(value.text))
        {
            report.add(value.path, msg!("placeholder-left", value = value.text));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_fixes, assert_flags, assert_passes, assert_rewords, assert_snapshot,
    };

    #[test]
    fn the_imprint_stands_once_and_says_its_function() {
        assert_rewords(
            "imprint-function-missing",
            "214 #_$aParis$cSeuil",
            &[("# ", "0 ")],
            &["2 "],
        );
        assert_passes(
            "imprint-function-missing",
            "214 ## $rA Paris, chez Barbin, 1678",
        );
        assert_flags(
            "imprint-twice",
            "_214 #0 $aParis",
            &["210 ## $aParis\n"],
            &[""],
        );
        assert_rewords(
            "copyright-sign",
            "214 #4 $d_ 2020",
            &[("copyright", "C"), ("©", "C"), ("℗", "P")],
            &[],
        );
        assert_flags(
            "supplied-date-note",
            "214 #0 $d[2020]_",
            &[""],
            &["\n306 ## $aDate d'après la préface"],
        );
        assert_flags(
            "country-against-place",
            "102 ## $a_\n214 #0 $aVitré",
            &["XX"],
            &["FR"],
        );
        assert_fires(
            "country-against-place",
            "102 ## $aFR\n214 #0 $a[Lieu de publication inconnu]",
        );
        assert_snapshot();
    }

    #[test]
    fn titles_and_editions_are_entered_as_the_sudoc_does() {
        assert_flags(
            "material-designation-kept",
            "200 1# $aTitre_\n214 #0 $aParis",
            &["$bTexte imprimé"],
            &[""],
        );
        assert_fixes(
            "parallel-sign-missing",
            "200 1# $aPonts$dBridges",
            "200 1# $aPonts$d= Bridges",
        );
        assert_flags(
            "parallel-element-language",
            "200 1# $aMiró$edessins$e= drawings_",
            &[""],
            &["$zeng"],
        );
        assert_flags(
            "edition-repeated",
            "205 ## $a2e édition_",
            &["\n205 ## $aÉdition revue"],
            &["$bédition revue"],
        );
        assert_flags(
            "link-without-script",
            "200 1# $6a01_$aVojna i mir",
            &[""],
            &["$7ba"],
        );
        assert_flags(
            "placeholder-left",
            "214 #0 $aParis$c_",
            &["Nom de l'éditeur"],
            &["Seuil"],
        );
        assert_snapshot();
    }

    #[test]
    fn numbers_and_addresses_have_their_own_fields() {
        assert_rewords(
            "identifier-source",
            "017 70 $a10.1000/182$2_",
            &[("doi", "DOI")],
            &[],
        );
        assert_fires("identifier-source", "017 70 $a10.1000/182");
        assert_fixes(
            "ean-in-acquisition-note",
            "345 ## $b9782072862014",
            "073 #0 $a9782072862014",
        );
        assert_flags(
            "url-in-requirements",
            "337 ## $a_",
            &["Accès : https://example.org"],
            &["Lecteur de PDF"],
        );
        assert_snapshot();
    }
}
