//! The punctuation of each area.

use super::*;
use crate::testing::{BOOK, record, shared};

fn area(number: usize, fields: &str) -> String {
    Isbd::of(&record(fields)).unwrap().areas[number].text()
}

#[test]
fn a_book_reads_as_a_catalogue_prints_it() {
    assert_eq!(
        Isbd::of(&record(BOOK)).unwrap().text(),
        "Texte (visuel) : sans médiation\n\
         Les contemplations / Victor Hugo. – [Paris] : Gallimard, DL 2019. – 1 volume (534 pages) ; 18 cm. – (Folio ; 6678).\n\
         ISBN 978-2-07-286201-4 (br.) : 4,90 EUR."
    );
}

#[test]
fn stored_punctuation_is_not_doubled() {
    assert_eq!(
        area(1, "200 1# $aAlcools :$epoèmes$f/ Apollinaire$d= Alcohols"),
        "Alcools : poèmes / Apollinaire = Alcohols"
    );
    assert_eq!(
        area(1, "200 1# $aAnnales, etc.$hSérie 2$b[Microforme]"),
        "Annales, etc. Série 2 [Microforme]"
    );
    assert_eq!(
        area(4, "210 ## $aLyon :$cFage,$d2004$e(Lyon)"),
        "Lyon : Fage, 2004 (Lyon)"
    );
    assert_eq!(
        area(6, "225 1# $a(Poésie)$xISSN 0768-0368"),
        "((Poésie), ISSN 0768-0368)"
    );
    assert_eq!(
        area(7, "300 ## $aIndex.\n320 ## $aBibliogr."),
        "Index. – Bibliogr."
    );
}

#[test]
fn any_number_of_stored_marks_is_dropped() {
    assert_eq!(
        area(1, &format!("200 1# $a{}Alcools", "; ".repeat(100_000))),
        "Alcools"
    );
}

#[test]
fn the_imprint_goes_publication_copyright_distribution_manufacture() {
    let fields = "214 #3 $aMayenne$cFloch\n214 #4 $dC 2016\n214 #2 $aArles$cHarmonia mundi\n214 #0 $aParis$aGenève$cZoé";
    assert_eq!(
        area(4, fields),
        "Paris ; Genève : Zoé, copyright 2016 ; Arles : Harmonia mundi (diffusion/distribution) (Mayenne : Floch)"
    );
    assert_eq!(
        area(4, "210 ## $aParis$cZoé$dcop. 2016\n214 #4 $dC 2016"),
        "Paris : Zoé, cop. 2016"
    );
}

#[test]
fn each_content_stands_with_its_medium() {
    let fields =
        "181 ## $6z01$ctxt\n181 ## $6z01$csti\n181 ## $6z02$cprm\n182 ## $6z01$cn\n182 ## $6z02$cs";
    assert_eq!(
        area(0, fields),
        "Texte (visuel). Image (fixe ; bidimensionnelle ; visuelle) : sans médiation + Musique (exécutée) : audio"
    );
}

#[test]
fn the_sudoc_has_its_isbn_under_a_capital() {
    assert_eq!(
        area(8, "010 ##$A978-2-07-036822-8$bbr."),
        "ISBN 978-2-07-036822-8 (br.)"
    );
}

#[test]
fn a_wrong_number_is_said_to_be_so() {
    assert_eq!(
        area(8, "010 ## $z2-07-000000-1$bbr.\n073 #0 $a9782072862014"),
        "ISBN 2-07-000000-1 (erroné) (br.). – EAN 9782072862014"
    );
}

#[test]
fn fields_in_two_scripts_stand_together() {
    assert_eq!(
        area(
            1,
            "200 1# $6a01$7ba$aVojna i mir\n200 1# $6a01$7ca$aВойна и мир"
        ),
        "Vojna i mir = Война и мир"
    );
}

#[test]
#[ignore = "needs ../shared"]
fn every_reference_case_is_exact() {
    let cases = std::fs::read_to_string(shared("cases/isbd.jsonl")).unwrap();
    assert!(cases.lines().count() >= 20);
    for line in cases.lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let fields: Vec<_> = case["fields"]
            .as_array()
            .unwrap()
            .iter()
            .map(|field| field.as_str().unwrap())
            .collect();
        assert_eq!(
            area(case["area"].as_u64().unwrap() as usize, &fields.join("\n")),
            case["isbd"].as_str().unwrap(),
            "{}",
            case["name"]
        );
    }
}

#[test]
fn each_content_takes_the_qualifiers_that_follow_it() {
    assert_eq!(
        area(0, "181 #0 $601$ai#$bxxxe##$ab#$bxb2e##\n182 #0 $601$an"),
        "Texte (visuel). Image (fixe ; bidimensionnelle ; visuelle) : sans médiation"
    );
}

#[test]
fn a_slip_in_the_order_is_not_printed() {
    assert_eq!(
        area(4, "214 #0 $cSeuil$aParis$d2020"),
        "Paris : Seuil, 2020"
    );
    assert_eq!(
        area(6, "225 1# $aFolio$v12$x0768-0732"),
        "(Folio, ISSN 0768-0732 ; 12)"
    );
    assert_eq!(
        area(1, "200 1# $aTitre$gpréface de Paul Roy"),
        "Titre / préface de Paul Roy"
    );
    assert_eq!(
        area(3, "206 0# $b1:25 000$e(AD 16 h)$féq. 1950"),
        "1:25 000 (AD 16 h ; éq. 1950)"
    );
}

#[test]
fn a_link_that_asks_for_a_note_gives_one() {
    for (fields, note) in [
        (
            "300 ## $aIndex\n454 #1 $tThe stranger",
            "Index. – Traduction de : The stranger",
        ),
        (
            "430 #1 $tLa Revue$x0317-8471\n440 #1 $12001 $aPonts",
            "Suite de : La Revue, ISSN 0317-8471. – Devient : Ponts",
        ),
        (
            "463 #1 $tEsprit$vn° 12, p. 3-9",
            "Dans : Esprit, n° 12, p. 3-9",
        ),
        (
            "461 #1 $tLes Thibault$fRoger Martin du Gard$v2",
            "Fait partie de : Les Thibault / Roger Martin du Gard ; 2",
        ),
        (
            "447 #1 $tA\n447 #1 $tB\n447 #1 $tC",
            "Fusionne avec : A ; B, pour former : C",
        ),
        (
            "300 ## $aTrad. de : The stranger\n454 #1 $tThe stranger",
            "Trad. de : The stranger",
        ),
        ("454 #0 $tThe stranger\n461 #1 $012", ""),
    ] {
        assert_eq!(area(7, fields), note);
    }
}

#[test]
fn a_note_shows_words_for_its_codes() {
    assert_eq!(
        area(7, "334 ## $bPrix Goncourt$c1919$dFR"),
        "Prix Goncourt, 1919, France"
    );
    assert_eq!(
        area(7, "321 0# $aPascal$x0317-8471"),
        "Pascal, ISSN 0317-8471"
    );
}

#[test]
fn area_8_has_the_key_title_the_doi_and_the_isrc() {
    assert_eq!(
        area(8, "011 ## $a0317-8471\n530 1# $aRevue des ponts$b(Paris)"),
        "ISSN 0317-8471 = Revue des ponts (Paris)"
    );
    assert_eq!(
        area(
            8,
            "016 ## $aFR-Z03-91-01231\n017 70 $a10.1000/182$2DOI\n017 70 $a12$2local"
        ),
        "ISRC FR-Z03-91-01231. – DOI 10.1000/182"
    );
}
