//! An INTERMARC record in its forms: the filing bar, and tags that mean something else in UNIMARC.

use super::*;

fn book(fields: &str) -> Draft {
    draft(&format!("LDR 00000n0#m#2200000###45a#\n{fields}"))
}

fn title_proper(draft: &Draft) -> Cell {
    draft.cards()[0].blocks[0].rows[0].cells[0].0
}

#[test]
fn the_bar_is_hidden_and_kept_wherever_the_conversion_reads_one() {
    let fields =
        "245 1# $aLes |misérables$cLa |nuit$e|roman\n300 ## $aCote A|12\n700 ## $aLa |Fontaine";
    let mut draft = book(fields);
    for text in [
        "Les misérables",
        "La nuit",
        "roman",
        "Cote A|12",
        "La Fontaine",
    ] {
        draft.set(draft.showing(text), &format!("{text}!"));
    }
    assert_eq!(
        draft.lines("XXX"),
        [
            "245 1# $aLes |misérables!$cLa |nuit!$e|roman!",
            "300 ## $aCote A|12!",
            "700 ## $aLa |Fontaine!"
        ]
    );
}

#[test]
fn non_filing_text_gets_a_bar_and_never_unimarcs_marks() {
    let mut draft = book("141 ## $aLa Bible\n245 1# $a|Les odes$cLa nuit\n300 ## $aUne note");
    for text in ["La Bible", "Les odes", "La nuit", "Une note"] {
        draft.toggle_non_filing(draft.showing(text), 0);
    }
    assert_eq!(
        draft.lines("XXX"),
        [
            "141 ## $aLa |Bible",
            "245 1# $aLes |odes$cLa |nuit",
            "300 ## $aUne note"
        ]
    );
}

#[test]
fn a_bar_typed_by_hand_takes_the_place_of_the_one_that_was_guessed() {
    let mut draft = book("245 1# $fAnne Roy");
    let title = title_proper(&draft);
    draft.type_out(title, "Les trois |");
    assert_eq!(draft.lines("245"), ["245 1# $aLes trois |$fAnne Roy"]);
}

#[test]
fn the_article_is_that_of_the_records_language_and_101_is_a_performer() {
    let mut draft = book("041 0# $ager\n101 ## $aCallas\n245 1# $fSchiller");
    draft.type_out(title_proper(&draft), "Die Räuber");
    assert_eq!(draft.lines("245"), ["245 1# $aDie |Räuber$fSchiller"]);
}

#[test]
fn unimarcs_dictionary_does_not_say_what_repeats() {
    let mut draft = book("245 1# $aOdes\n606 ## $aParis");
    let added = draft.repeat_row(draft.showing("Paris")).unwrap();
    draft.set(added, "Lyon");
    assert_eq!(draft.lines("606"), ["606 ## $aParis$aLyon"]);
}

#[test]
fn an_isni_in_1_opens_no_embedded_field() {
    let rows = |fields: &str| book(fields).cells().len();
    assert_eq!(
        rows("245 1# $aOdes\n100 ## $1ISNI0000000121200982$aHugo"),
        rows("245 1# $aOdes\n100 ## $aHugo") + 1
    );
}
