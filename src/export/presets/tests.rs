use super::LibrarySystem::{Koha, Pmb};
use super::*;
use crate::record::Tag;
use crate::testing::{lines, record};

/// A record with a title and `fields`, as the preset leaves it. The preset must have told something of `tag`.
fn prepared(system: LibrarySystem, tag: &str, fields: &str) -> Record {
    let mut record = record(&format!("{fields}\n200 1# $aT"));
    let mut notes = Vec::new();
    system
        .prepare(&mut record, Dialect::Unimarc, Imprint::Keep, &mut notes)
        .unwrap();
    assert!(
        notes.iter().any(|note| note.tag == Tag::parse(tag)),
        "{notes:?}"
    );
    record
}

fn refusal(system: LibrarySystem, fields: &str) -> Note {
    system
        .prepare(
            &mut record(fields),
            Dialect::Unimarc,
            Imprint::Keep,
            &mut Vec::new(),
        )
        .unwrap_err()
}

fn as_210(fields: &str) -> Vec<String> {
    let mut record = record(fields);
    imprint::write_as_210(&mut record, &mut Vec::new());
    lines(&record, "XXX")
}

#[test]
fn a_faulty_record_is_made_loadable_and_keeps_its_items() {
    let record = prepared(
        Koha,
        "300",
        "LDR 00000nam0a2200000-#-4500\n200 1# $aE{U+0301}te\n001 7\n300 ## $\n214 #0 $d2019\n995 ## $f0042",
    );
    assert_eq!(record.leader.as_str(), "00000nam0 2200000   450 ");
    let tags: Vec<_> = record
        .fields
        .iter()
        .map(|field| field.tag.as_str())
        .collect();
    assert_eq!(tags, ["001", "100", "200", "214", "995", "200"]);
    assert_eq!(record.value("200", 'a'), Some("Éte"));
    assert_eq!(
        &record.value("100", 'a').unwrap()[8..],
        "d2019    u  u0frey50      ba"
    );
}

#[test]
fn hyphens_in_100_are_blanks() {
    let record = prepared(Koha, "100", "100 ## $a20190101d2019----m--y0frey50------ba");
    assert_eq!(
        record.value("100", 'a'),
        Some("20190101d2019    m  y0frey50      ba")
    );
}

#[test]
fn koha_keeps_a_9_that_is_its_own_number_or_is_no_link() {
    let record = prepared(
        Koha,
        "700",
        "010 ## $9500 ex.\n606 ## $aMer$912\n700 #1 $9a001000$aHugo",
    );
    assert_eq!(record.value("010", '9'), Some("500 ex."));
    assert_eq!(lines(&record, "606"), ["606 ## $aMer$912"]);
    assert_eq!(lines(&record, "700"), ["700 #1 $aHugo"]);
}

#[test]
fn what_iso_2709_cannot_hold_is_refused() {
    let note = |length| format!("330 ## $a{}\n", "x".repeat(length));
    prepared(Koha, "100", note(9994).trim());
    assert_eq!(refusal(Koha, &note(9995)).tag, Tag::parse("330"));
    assert_eq!(refusal(Koha, &note(9000).repeat(12)).tag, None);
}

#[test]
fn the_sudocs_cataloguing_format_becomes_unimarc() {
    let record = prepared(
        Koha,
        "104",
        "008 $aBax3\n010 ## $A978-2-07-036822-8\n100 0# $a2019\n104 ## $ak$am$by$cb$dca$e0$ffre\n181 ## $P01$ctdi\n995 ## $A0$P7",
    );
    assert_eq!(&record.leader.as_str()[6..8], "gm");
    assert_eq!(
        &record.value("100", 'a').unwrap()[8..],
        "d2019    km y0freb50      ca"
    );
    assert_eq!(record.value("010", 'a'), Some("978-2-07-036822-8"));
    assert_eq!(lines(&record, "181"), ["181 ## $6z01$ctdi"]);
    assert_eq!(lines(&record, "995"), ["995 ## $A0$P7"]);
    assert!(!record.has("008") && !record.has("104"));
}

#[test]
fn sudoc_codes_that_are_not_understood_are_kept() {
    let record = prepared(Koha, "008", "008 $aQqx3\n100 0# $a2019\n104 ## $ak$zx");
    assert_eq!(record.field("008").unwrap().data(), Some("Qqx3"));
    assert_eq!(lines(&record, "104"), ["104 ## $ak$zx"]);
}

#[test]
fn every_statement_of_214_finds_a_place() {
    assert_eq!(
        as_210(
            "214 #4 $dC 2003\n214 #3 $aMayenne$cFloch$d2005\n214 #2 $aParis$cSodis\n\
             214 #0 $aLyon$cFage$d2004\n214 #0 $aDijon$cFaton$d2004"
        ),
        [
            "210 ## $aLyon$cFage$aDijon$cFaton$d2004, C 2003$eMayenne$gFloch$h2005",
            "306 ## $aDiffusion : Paris : Sodis"
        ]
    );
    assert_eq!(as_210("214 #1 $d2021"), ["210 #1 $d2021"]);
    assert_eq!(
        as_210("214 #0 $cFage\n214 #3 $d2005"),
        ["210 ## $cFage$d2005$h2005"]
    );
    assert_eq!(
        as_210("214 #0 $cFage\n214 10 $cFaton"),
        ["210 ## $cFage", "210 1# $cFaton"]
    );
}

#[test]
fn a_210_beside_a_214_is_dropped_only_if_it_says_nothing_more() {
    assert_eq!(
        as_210("210 ## $cFage\n214 #2 $cFage"),
        ["210 ## $cFage", "306 ## $aDiffusion : Fage"]
    );
    assert_eq!(
        as_210("210 ## $a[Lyon]\n214 #0 $aLyon$cFage"),
        ["210 ## $aLyon$cFage"]
    );
    assert_eq!(
        as_210("210 ## $aLyon$cFage\n214 #0 $aLyon"),
        ["210 ## $aLyon$cFage"]
    );
    assert_eq!(
        as_210("210 ## $cFage$gChirat\n214 #4 $dC 2004"),
        ["210 ## $cFage$dC 2004$gChirat"]
    );
    assert_eq!(
        as_210("210 ## $aDijon$cFaton\n214 #0 $aLyon$cFage"),
        [
            "210 ## $aLyon$cFage",
            "306 ## $aPublication : Dijon : Faton"
        ]
    );
}

#[test]
fn pmb_gets_one_210_with_a_plain_year() {
    let record = prepared(Pmb, "210", "214 #0 $cFage\n214 10 $cFaton\n214 #4 $dC 1992");
    assert_eq!(lines(&record, "21X"), ["210 ## $cFage$d1992"]);
    assert_eq!(
        lines(&record, "3XX"),
        ["300 ## $aPublication : Faton", "300 ## $aDate : C 1992"]
    );
    for date in ["1992-", "[199-?]", "[entre 1990 et 1995]"] {
        let record = prepared(Pmb, "100", &format!("210 ## $d{date}$h2001"));
        assert_eq!(record.value("210", 'd'), Some(date));
    }
}

#[test]
fn pmb_gets_no_464_with_an_author_alone() {
    for (found, written) in [
        (
            "$aHugo, Victor$tUne nouvelle",
            "$tUne nouvelle$fHugo, Victor",
        ),
        ("$aHugo$tOde$fV. H.", "$tOde$fV. H.$gHugo"),
        ("$aOde", "$tOde"),
        ("$a$tOde", "$tOde"),
        (
            "$100142$12001 $aOde$epoème$1700 1$aHugo$bVictor",
            "$042$tOde$opoème$fHugo, Victor",
        ),
    ] {
        let record = prepared(Pmb, "464", &format!("464 #1 {found}"));
        assert_eq!(lines(&record, "464"), [format!("464 #1 {written}")]);
    }
}

#[test]
fn pmb_gets_the_notes_that_it_does_not_read_as_300() {
    let record = prepared(
        Pmb,
        "320",
        "300 ## $aUn\n320 ## $aIndex\n326 ## $aMensuel$b1874-\n327 1# $aOde\n330 ## $aRésumé\n339 ## $am",
    );
    assert_eq!(
        lines(&record, "3XX"),
        [
            "300 ## $aUn",
            "300 ## $aIndex",
            "300 ## $aMensuel ; 1874-",
            "327 1# $aOde",
            "330 ## $aRésumé"
        ]
    );
}

#[test]
fn pmb_finds_an_ean_where_there_is_no_isbn() {
    let disc = prepared(Pmb, "073", "073 #0 $a3428065400165");
    assert_eq!(lines(&disc, "345"), ["345 ## $b3428065400165"]);
    assert!(!prepared(Pmb, "100", "010 ## $a2-07-010796-5\n073 #0 $a9782070107964").has("345"));
}

#[test]
fn pmb_gets_a_name_once_for_each_role() {
    let record = prepared(Pmb, "700", "700 #1 $aBurton$4300$4690");
    assert_eq!(
        lines(&record, "7XX"),
        ["700 #1 $aBurton$4300", "701 #1 $aBurton$4690"]
    );
}

#[test]
fn pmb_refuses_a_record_without_a_title() {
    assert_eq!(refusal(Pmb, "200 1# $fAnon").tag, Tag::parse("200"));
}

#[test]
fn a_100_that_names_its_set_in_words_is_made_anew() {
    let record = prepared(
        Koha,
        "100",
        "100 ## $a20220209afrey50 m  y0freyUTF8    ba\n210 ## $d2018",
    );
    assert_eq!(
        record.value("100", 'a'),
        Some("20220209d2018    u  u0frey50      ba")
    );
}

#[test]
fn an_authority_goes_to_koha_with_its_latin_heading_first_and_no_agency_code() {
    let prepared = |lines: &str| {
        let mut authority = record(&format!("LDR 00000cx##a2200000###45##\n{lines}"));
        let outcome = LibrarySystem::Koha.prepare(
            &mut authority,
            Dialect::UnimarcAuthority,
            Imprint::default(),
            &mut Vec::new(),
        );
        outcome
            .map(|()| crate::testing::lines(&authority, "XXX").join("\n"))
            .ok()
    };
    assert_eq!(
        prepared("001 026927608\n100 ## $a19840425afrey50#ba0\n200 #1 $7ba0yca0y$aГюго\n200 #1 $7ba0yba0y$91$aHugo\n500 #1 $3026685248$91$aAmy").unwrap(),
        "001 026927608\n100 ## $a19840425afrey50######ba0\n200 #1 $7ba0yba0y$aHugo\n200 #1 $7ba0yca0y$aГюго\n500 #1 $3026685248$aAmy"
    );
    assert!(
        prepared("001 12\n200 #1 $aHugo\n500 #1 $913$aAmy")
            .unwrap()
            .ends_with("500 #1 $913$aAmy")
    );
    assert_eq!(prepared("001 12\n231 ## $aDracula"), None);
}
