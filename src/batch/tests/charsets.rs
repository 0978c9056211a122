//! The character set that a saved record is in, and the one that it declares.

use super::*;

#[test]
fn a_record_converted_to_unimarc_declares_the_set_that_it_is_saved_in() {
    let intermarc = record(
        "LDR 00000n0#m#2200000###45a#\n001 FRBNF123456780000001\n245 1# $aLes |fées$fPerrault",
    );
    let mut opened = Opened::on(&iso(&intermarc, Charset::Iso5426));
    let proposal =
        crate::operations::propose_unimarc(&opened.batch.revision(), &Progress::default()).unwrap();
    opened.batch.apply(proposal.changes, Vec::new());
    let saved = read_all(&opened.save().unwrap()).remove(0).unwrap();
    assert_eq!(
        (
            saved.charset,
            &saved.record.value("100", 'a').unwrap()[26..30]
        ),
        (Some(Charset::Iso5426), "0103")
    );
}

#[test]
fn an_added_record_declares_the_set_that_it_is_exported_in() {
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    let added = record(
        &BOOK
            .replace("frey50##", "frey0103")
            .replace("Folio", "Poésie"),
    );
    let ids = opened.batch.apply(Vec::new(), vec![Change::put(&added)]);
    let export = export::Export {
        encoding: export::Encoding::Keep,
        ..Default::default()
    };
    let path = beside(&opened.path, ".mrc");
    opened
        .batch
        .now()
        .export(&ids, export, Some(&path), &Progress::default())
        .unwrap();
    let written = read_all(&fs::read(path).unwrap()).remove(0).unwrap();
    assert_eq!(
        (
            written.charset,
            &written.record.value("100", 'a').unwrap()[26..30]
        ),
        (Some(Charset::Utf8), "50  ")
    );
}

#[test]
fn marc8_saved_in_utf8_says_so_in_its_leader() {
    let marc21 =
        record("LDR 00000nam##2200000###4500\n008 261221s1954\n100 1# $aCamus\n245 10 $aL'été");
    let mut opened = Opened::on(&iso(&marc21, Charset::Marc8));
    opened.batch.file.as_mut().unwrap().in_utf8 = true;
    assert_eq!(opened.save().unwrap()[9], b'a');
}

#[test]
fn a_record_that_would_be_read_back_in_another_set_is_named() {
    let mut opened = Opened::on(
        &[book("1", "Misérables"), book("2", "Été")]
            .map(|book| iso(&book, Charset::WINDOWS_1252))
            .concat(),
    );
    opened.retitle(1, "L'Âne");
    let (_, report) = opened
        .batch
        .now()
        .save(opened.batch.file.as_ref().unwrap(), &Progress::default())
        .unwrap();
    let is_misread = titles(&Opened::read(&opened.path))[1] != "L'Âne";
    assert_eq!(
        report.adjusted.iter().any(|(id, _)| *id == RecordId(1)),
        is_misread
    );
}
