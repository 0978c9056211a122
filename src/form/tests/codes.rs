//! The codes that follow the description as it is typed.

use super::*;
use crate::form::InputKind;
use crate::form::assist::bibliographic::contents::{self, Contents};
use crate::rda::types::Aspect;
use crate::testing::BOOK;

#[test]
fn codes_follow_an_edit_and_go_back_with_it() {
    for (shown, typed, tag, coded) in [
        ("[Paris]", "London", "102", "102 ## $aGB"),
        (
            "Victor Hugo",
            "traduit de l'espagnol",
            "101",
            "101 1# $afre$cspa",
        ),
    ] {
        let mut draft = draft(BOOK);
        let cell = draft.showing(shown);
        draft.type_out(cell, typed);
        assert_eq!(draft.lines(tag), [coded]);
        draft.type_out(cell, shown);
        assert_eq!(draft.bind().record, record(BOOK));
    }
}

#[test]
fn illustrations_and_a_bibliography_make_a_105_and_a_frequency_codes_110() {
    let mut book = draft(BOOK);
    let details = book.enter(
        "physical-description/other-details",
        None,
        "illustrations, cartes",
    );
    let note = book
        .add(Addition::Field(group("bibliography-note")), None)
        .unwrap();
    book.type_out(note, "Bibliographie pages 12-14. Index");
    assert_eq!(book.lines("105"), ["105 ## $aab##a###||1||"]);
    book.set(note, "");
    book.set(details, "");
    assert_eq!(book.bind().record, record(BOOK));

    let mut serial = draft("LDR 00000nas0#2200000###450#\n110 ## $aauu||||0uu|\n200 1# $aRevue");
    serial.enter("frequency/frequency", None, "Trimestriel");
    assert_eq!(serial.lines("110"), ["110 ## $aahu||||0uu|"]);
}

#[test]
fn a_code_that_the_cataloguer_set_stays_while_the_description_implies_the_same() {
    let mut draft = draft(BOOK);
    let place = draft.showing("[Paris]");
    draft.type_out(place, "London");
    draft.set(draft.showing("GB"), "IE");
    draft.set(place, "[London]");
    draft.set(draft.showing("Gallimard"), "Penguin");
    assert_eq!(draft.lines("102"), ["102 ## $aIE"]);
}

#[test]
fn the_type_of_record_follows_the_content_and_the_carriers_keep_to_the_media() {
    let mut draft = draft(BOOK);
    draft.set(Cell::of_type(0, Aspect::Content), "prm");
    draft.set(Cell::of_type(0, Aspect::Media), "s");
    assert_eq!(draft.bind().record.leader.get(6), 'j');
    let cards = draft.cards();
    let mut cells = cards
        .iter()
        .flat_map(|card| &card.blocks)
        .flat_map(|block| &block.rows[0].cells);
    let Some((_, InputKind::Pick(carriers))) =
        cells.find(|(cell, _)| *cell == Cell::of_type(0, Aspect::Carrier))
    else {
        panic!("no list of carriers");
    };
    assert!(
        carriers
            .matching("")
            .iter()
            .all(|carrier| carrier.value.starts_with('s'))
    );
    assert_eq!(carriers.matching("volume")[0].value, "nga");
    draft.set(Cell::of_type(0, Aspect::Content), "txt");
    assert_eq!(draft.bind().record.leader.get(6), 'a');
}

#[test]
fn the_link_to_a_set_follows_the_number_of_the_part_unless_it_has_its_own() {
    for (link, result) in [("$v3", "$v14"), ("", "$v14"), ("$v2, 1", "$v2, 1")] {
        let mut draft = draft(&format!(
            "200 1# $aOne piece$hTome 3\n461 #0 $tOne piece{link}"
        ));
        draft.type_out(draft.showing("Tome 3"), "Tome 14");
        assert_eq!(draft.lines("461"), [format!("461 #0 $tOne piece{result}")]);
    }
}

#[test]
fn a_pasted_track_list_gives_titles_with_their_durations() {
    let disc = record(
        "LDR 00000njm0#2200000###450#\n200 1# $aRacine carrée\n464 ## $tSommeil (03 min 38 s)",
    );
    let mut tracks = contents::listed(&disc);
    assert_eq!(
        [&tracks[0].title, &tracks[0].duration],
        ["Sommeil", "03 min 38 s"]
    );
    let list = "1. Ta fête 2:56\n2. Papaoutai / Stromae (3'05)\n3. Merci\t1:00:09\n4. 1984";
    tracks.extend(contents::from_list(list, Contents::Tracks));
    assert_eq!(
        lines(&contents::written(&disc, &tracks), "464"),
        [
            "464 ## $tSommeil (03 min 38 s)",
            "464 ## $tTa fête (2 min 56 s)",
            "464 ## $tPapaoutai (3 min 5 s)$fStromae",
            "464 ## $tMerci (1 h 9 s)",
            "464 ## $t1984",
        ]
    );
}
