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
fn the_imprint_goes_publication_distribution_copyright_manufacture() {
    let fields = "214 #3 $aMayenne$cFloch\n214 #4 $dC 2016\n214 #2 $aArles$cHarmonia mundi\n214 #0 $aParis$aGenève$cZoé";
    assert_eq!(
        area(4, fields),
        "Paris ; Genève : Zoé ; Arles : Harmonia mundi, copyright 2016 (Mayenne : Floch)"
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
