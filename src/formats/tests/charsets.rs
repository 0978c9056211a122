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

/// A record in `language` that declares `sets`.
fn described(language: &str, sets: &str, title: &[u8]) -> Vec<u8> {
    let general = format!("  $a20261221d2019    m  y0frey{sets}    ba");
    iso(&[
        ("100", general.as_bytes()),
        ("101", format!("0 $a{language}").as_bytes()),
        ("200", &[b"1 $a", title].concat()),
    ])
}

#[test]
fn unusual_sets_are_read_and_named_in_a_doubt() {
    // The bytes are iconv's.
    let cases: [(&str, &str, &[u8], &str, &str); 9] = [
        (
            "fre",
            "0103",
            b"Le\x87ons d'\x82t\x82",
            "Leçons d'été",
            "cp850",
        ),
        (
            "fre",
            "0103",
            b"Le\x8dons d'\x8et\x8e",
            "Leçons d'été",
            "macintosh",
        ),
        (
            "fre",
            "01  ",
            b"Le\xcbcons, n\xb0 2",
            "Leçons, n° 2",
            "iso6937",
        ),
        (
            "cze",
            "01  ",
            b"P\xf8\xedb\xechy \xe8esk\xe9 \xf8eky",
            "Příběhy české řeky",
            "windows-1250",
        ),
        (
            "pol",
            "01  ",
            b"Ksi\xb1\xbfka o \xb6wiecie",
            "Książka o świecie",
            "iso-8859-2",
        ),
        ("rus", "0102", b"\xed\xc1\xd4\xd8", "Мать", "koi8-r"),
        ("rus", "01  ", b"\xcc\xe0\xf2\xfc", "Мать", "windows-1251"),
        (
            "gre",
            "0105",
            b"\xc9\xf3\xf4\xef\xf1\xdf\xe1",
            "Ιστορία",
            "windows-1253",
        ),
        (
            "chi",
            "0110",
            b"\xd6\xd0\xb9\xfa\xc0\xfa\xca\xb7",
            "中国历史",
            "gbk",
        ),
    ];
    for (language, sets, bytes, title, name) in cases {
        let parsed = first(described(language, sets, bytes));
        assert_eq!(parsed.record.value("200", 'a'), Some(title));
        assert!(parsed.doubtful, "{title}");
        assert!(parsed.notes[0].message.to_string().contains(name), "{name}");
    }
}

#[test]
fn a_short_title_follows_its_file() {
    let file = [titled(b"Voil\x85"), titled(b"Le\x87ons d'\x82t\x82")].concat();
    assert_eq!(read(file)[0], "200 1# $aVoilà | !charset-doubtful");
}

#[test]
fn a_set_that_is_not_read_is_named() {
    let parsed = first(described("gre", "0105", b"\xcc\xf6\xf8\xf2\xf5\xec\xe1"));
    assert!(parsed.doubtful);
    assert!(parsed.notes[0].message.to_string().contains("ISO 5428"));
}

#[test]
fn each_dialect_in_the_set_of_the_other() {
    assert_eq!(
        read(titled(b"Le\xf0cons d'\xe2et\xe2e")),
        ["200 1# $aLeçons d'été"]
    );
    let parsed = first(marc21(b"Le\xd0cons d'\xc2et\xc2e"));
    assert_eq!(parsed.record.value("245", 'a'), Some("Leçons d'été"));
    assert!(parsed.notes.is_empty());
}

#[test]
fn character_references_of_marc_8() {
    for (bytes, title) in [
        (&b"L&#x2019;\xe2et\xe2e"[..], "L’été"),
        (b"&#x041C;&#x0438;&#x0440; &#x001E;", "Мир &#x001E;"),
    ] {
        assert_eq!(first(marc21(bytes)).record.value("245", 'a'), Some(title));
    }
    assert_eq!(read(titled(b"&#x2019;")), ["200 1# $a&#x2019;"]);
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
