use super::*;
use crate::formats::Charset;

fn titled(title: &[u8]) -> Vec<u8> {
    iso(&[("200", &[b"1 $a", title].concat())])
}

fn marc21(title: &[u8]) -> Vec<u8> {
    replaced(
        &iso(&[("008", &[b' '; 40]), ("245", &[b"10$a", title].concat())]),
        "450 ",
        "4500",
    )
}

#[test]
fn three_sets_in_one_file() {
    let file = [
        titled("Misérables".as_bytes()),
        titled(b"Mis\xC2erables"),
        titled(b"Mis\xE9rables"),
    ]
    .concat();
    assert_eq!(read(&file), ["200 1# $aMisérables"; 3]);
    let charsets: Vec<_> = read_all(&file)
        .into_iter()
        .flatten()
        .filter_map(|parsed| parsed.charset)
        .collect();
    assert_eq!(
        charsets,
        [Charset::Utf8, Charset::Iso5426, Charset::WINDOWS_1252]
    );
}

#[test]
fn set_declared_wrongly() {
    let cases = [
        ("0103", "forêt".as_bytes()),
        ("50  ", b"for\xC3et"),
        ("50  ", b"for\xEAt"),
        ("0103", b"for\xEAt"),
    ];
    for (declared, title) in cases {
        let general = format!("  $a20261221d2019    m  y0frey{declared}    ba");
        let record = iso(&[
            ("100", general.as_bytes()),
            ("200", &[b"1 $a", title].concat()),
        ]);
        assert_eq!(first(record).record.value("200", 'a'), Some("forêt"));
    }
}

#[test]
fn two_sets_in_one_record() {
    assert_eq!(
        read(titled(b"\xC3\xA9t\xC3\xA9$fCl\xC2ement")),
        ["200 1# $aété$fClément | !charset-mixed"]
    );
}

#[test]
fn utf8_cut_inside_a_letter() {
    assert_eq!(
        read(titled(b"\xC3\xA9t\xC3")),
        ["200 1# $aétÃ | !charset-stray-bytes"]
    );
}

#[test]
fn byte_that_iso_5426_does_not_define() {
    let parsed = first(titled(b"\xC2et\xC2e \xC1a l'h\xC3otel \xB3"));
    assert_eq!(
        parsed.record.value("200", 'a'),
        Some("été à l'hôtel \u{f7b3}")
    );
    assert_eq!(parsed.notes[0].message.id, "charset-undefined-bytes");
}

#[test]
fn diacritic_at_the_end_of_a_value_stays_in_it() {
    assert_eq!(
        read(titled(b"d\xC2ej\xC1a\xC2$fZola")),
        ["200 1# $adéjà \u{301}$fZola"]
    );
}

#[test]
fn non_filing_bytes_in_windows_1252() {
    assert_eq!(
        read(titled(b"\x88Les \x89mis\xE9rables")),
        ["200 1# $a{U+0098}Les {U+009C}misérables"]
    );
}

#[test]
fn marc_8_only_where_the_bytes_bear_it_out() {
    for title in [
        &b"Les mis\xE2erables \xE1a Paris"[..],
        b"Les mis\xE9rables \xE0 Paris",
    ] {
        let parsed = first(marc21(title));
        assert_eq!(
            (parsed.record.value("245", 'a'), parsed.notes.len()),
            (Some("Les misérables à Paris"), 0)
        );
    }
    assert_eq!(
        first(marc21(b"\x1b(NMIR\x1b(B")).notes[0].message.id,
        "charset-marc8-escape"
    );
}

#[test]
fn chosen_set_overrules_the_bytes() {
    let record = titled("é".as_bytes());
    let reader = Reader::open(record.as_slice(), Charset::named("latin1")).unwrap();
    assert_eq!(reader.sample()[0].record.value("200", 'a'), Some("Ã©"));
}

#[test]
fn bytes_that_the_chosen_set_lacks() {
    let record = titled(b"\xE1\xD2");
    let reader = Reader::open(record.as_slice(), Charset::named("windows-1253")).unwrap();
    assert_eq!(
        summary(&Ok(reader.sample()[0].clone())),
        "200 1# $aα\u{fffd} | !charset-undefined-bytes"
    );
}
