//! What F2 finds, and where its row goes.

use super::*;

/// Enters each element with the cursor in the one before.
fn in_order(group: &str, elements: &[(&str, &str)]) -> Draft {
    let mut draft = draft("001 1");
    let mut cursor = None;
    for (id, text) in elements {
        cursor = Some(draft.enter(&format!("{group}/{id}"), cursor, text));
    }
    draft
}

#[test]
fn rows_typed_in_reading_order_are_stored_in_it() {
    let parts = [
        ("title-proper", "Droit"),
        ("part-number", "1"),
        ("part-title", "Biens"),
        ("part-number", "2"),
        ("part-title", "Baux"),
        ("responsibility", "Roy"),
    ];
    assert_eq!(
        in_order("title", &parts).lines("200"),
        ["200 1# $aDroit$h1$iBiens$h2$iBaux$fRoy"]
    );
    let publishers = [
        ("place", "Paris"),
        ("name", "Seuil"),
        ("place", "Montréal"),
        ("name", "Boréal"),
        ("date", "2020"),
    ];
    assert_eq!(
        in_order("publication", &publishers).lines("214"),
        ["214 #0 $aParis$cSeuil$aMontréal$cBoréal$d2020"]
    );
    let series = [
        ("title", "Cahiers"),
        ("subseries-title", "Droit"),
        ("parallel-title", "Papers"),
        ("parallel-subseries-title", "Law"),
        ("numbering", "3"),
    ];
    assert_eq!(
        in_order("series", &series).lines("225"),
        ["225 1# $aCahiers$iDroit$dPapers$i= Law$v3"]
    );
}

#[test]
fn a_row_that_may_not_follow_the_cursor_goes_where_it_belongs() {
    for (stored, cursor, id, expected) in [
        (
            "$aOdes$fRoy",
            "Roy",
            "other-title-information",
            "$aOdes$eX$fRoy",
        ),
        (
            "$aOdes$fRoy$gKay",
            "Odes",
            "later-responsibility",
            "$aOdes$fRoy$gKay$gX",
        ),
        // It takes no subtitle or later statement from the title that has it.
        (
            "$aOdes$echoix$fRoy",
            "Odes",
            "parallel-title",
            "$aOdes$echoix$dX$fRoy",
        ),
        (
            "$aOdes$fRoy$gKay",
            "Roy",
            "parallel-title",
            "$aOdes$fRoy$gKay$dX",
        ),
        (
            "$aOdes$fRoy$cSuites$fKay",
            "Roy",
            "later-responsibility",
            "$aOdes$fRoy$gX$cSuites$fKay",
        ),
    ] {
        let mut draft = draft(&format!("200 1# {stored}"));
        draft.enter(&format!("title/{id}"), Some(draft.showing(cursor)), "X");
        assert_eq!(draft.lines("200"), [format!("200 1# {expected}")]);
    }
}

#[test]
fn a_tag_or_a_word_of_the_trade_adds_and_overwrites_nothing() {
    let stored = "101 1# $afre\n200 1# $aOdes\n606 ## $aMer$2rameau\n702 #1 $aRoy$4730";
    for (typed, expected) in [
        ("sujet", "606 ## $aMer$2rameau|606 ## $aeng$2rameau"),
        ("Rameau", "606 ## $aMer$2rameau|606 ## $aeng$2rameau"),
        ("vedette", "606 ## $aMer$2rameau|606 ## $aeng$2rameau"),
        ("702", "702 #1 $aRoy$4730|702 #0 $aeng"),
        ("traducteur", "702 #1 $aRoy$4730|702 #0 $aeng"),
        ("sous-titre", "200 1# $aOdes$eeng"),
        ("tome", "200 1# $aOdes$heng"),
        ("pagination", "215 ## $aeng"),
        ("traduit de", "101 1# $afre$ceng"),
        ("titre original", "454 #1 $teng"),
        ("piste", "464 ## $teng"),
    ] {
        for cursor in ["Odes", "Mer", "Roy"] {
            let mut draft = draft(stored);
            let cursor = Some(draft.showing(cursor));
            let first = draft.additions(typed, cursor, None)[0].addition;
            let cell = draft.add(first, cursor).unwrap();
            draft.type_out(cell, "eng");
            assert_eq!(draft.lines(&expected[..3]).join("|"), expected, "{typed}");
        }
    }
}
