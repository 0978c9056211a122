//! The splitters carry state from one chunk to the next: where a file is cut must change nothing.

use super::*;
use crate::formats::{MAX_RECORD_BYTES, PieceKind};

/// Each record's position and summary, then what is known of the file.
fn read_in_chunks_of(size: usize, bytes: &[u8]) -> Vec<String> {
    let mut reader = Reader::in_chunks_of(size, bytes, None).unwrap();
    let mut found = Vec::new();
    while let Some(chunk) = reader.next_chunk().unwrap() {
        assert_eq!(chunk.first, found.len());
        let decode = |piece| summary(&reader.decoder().decode(&chunk.bytes, piece));
        found.extend(
            chunk
                .located()
                .map(|(offset, piece)| format!("{offset}: {}", decode(piece))),
        );
    }
    found.push(format!(
        "{:?} {} {:?}",
        reader.format(),
        reader.is_foreign(),
        reader.remark()
    ));
    found
}

#[track_caller]
fn assert_same_wherever_cut(bytes: impl AsRef<[u8]>, records: usize) {
    let whole = read_in_chunks_of(1 << 20, bytes.as_ref());
    assert_eq!(whole.len() - 1, records, "{whole:#?}");
    for size in 1..=bytes.as_ref().len() {
        assert_eq!(
            read_in_chunks_of(size, bytes.as_ref()),
            whole,
            "in chunks of {size}"
        );
    }
}

fn xml(title: &str) -> String {
    let field = format!(
        "<datafield tag='200' ind1=' ' ind2=' '><subfield code='a'>{title}</subfield></datafield>"
    );
    format!("<record><leader>{LEADER}</leader>{field}</record>")
}

#[test]
fn iso_2709() {
    let record = iso(&[("200", "1 $aÉté".as_bytes())]);
    let blank_length = [b"     ", &record[5..]].concat();
    let parts: [&[u8]; 9] = [
        b"\xEF\xBB\xBF",
        &record,
        b"\r\n",
        &record,
        b"\xEF\xBB\xBF",
        &record,
        &blank_length,
        &record[..42],
        &record,
    ];
    assert_same_wherever_cut(parts.concat(), 6);
}

#[test]
fn xml_collection() {
    let hidden_ends = xml("<![CDATA[</record>]]><!-- </record> --><recipe>");
    let records = [
        xml("Été"),
        hidden_ends,
        xml("Cut").replace("</record>", ""),
        xml("Last"),
    ]
    .join("\n");
    assert_same_wherever_cut(
        format!("\u{feff}<?xml version='1.0'?><collection>{records}</collection>\n"),
        4,
    );
    assert_same_wherever_cut(
        format!("<collection a='>'><!-- {} -->{records}", xml("Not this")),
        4,
    );
}

#[test]
fn xml_envelope() {
    let contents = [
        xml("Été"),
        xml("Packed").replace('<', "&lt;"),
        format!("  <![CDATA[{}]]>", xml("Too")),
    ];
    let hits = contents
        .map(|content| format!("<s:record><s:recordData>{content}</s:recordData></s:record>"));
    assert_same_wherever_cut(
        format!(
            "<s:response xmlns='info:lc/xmlns/marcxchange-v2'>{}</s:response>",
            hits.concat()
        ),
        3,
    );
}

#[test]
fn xml_with_strangers_and_diagnostics_loses_no_byte() {
    let error = "<record><recordData><diagnostic>Gone</diagnostic></recordData></record>";
    let reply = format!(
        "<?xml version='1.0'?><r>{error}<record><recordData>{}</recordData></record></r>",
        xml("A")
    );
    let file = format!(
        "<collection>{} note {}</collection>\n200 1# $a<T\n{reply}<!-- c --><dc>T</dc>",
        xml("B"),
        xml("C")
    );
    assert_same_wherever_cut(&file, 6);
    for size in 1..file.len() {
        let mut reader = Reader::in_chunks_of(size, file.as_bytes(), None).unwrap();
        let mut padded = Vec::new();
        while let Some(chunk) = reader.next_chunk().unwrap() {
            for piece in &chunk.pieces {
                padded.extend_from_slice(&chunk.bytes[piece.padded_range()]);
            }
        }
        assert_eq!(padded, file.as_bytes(), "in chunks of {size}");
    }
}

#[test]
fn tagged_text() {
    let record = format!("LDR {LEADER}\n001 7\n200 1# $aÉté\n");
    for ending in ["\n", "\r\n", "\r", "\r\r\n"] {
        let text = format!("\u{feff}%pave-text 1\n\n{record}{record}\n\n200 1# $aLast");
        assert_same_wherever_cut(text.replace('\n', ending), 3);
    }
}

#[test]
fn positions_in_utf_16_are_those_of_the_file() {
    let first = format!("\u{feff}<collection>{}", xml("Été 𝄞 мир"));
    let bytes: Vec<_> = format!("{first}{}", xml("Two"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_same_wherever_cut(&bytes, 2);
    let expected = format!("{}: 200 ## $aTwo", first.encode_utf16().count() * 2);
    assert_eq!(read_in_chunks_of(100, &bytes)[1], expected);
}

#[test]
fn every_byte_of_an_oversize_record_is_set_aside_and_the_next_record_is_read() {
    let huge = "x".repeat(MAX_RECORD_BYTES * 2 + 500_000);
    let in_iso = |title: &str| replaced(&iso(&[("200", b"  $aT")]), "T", title);
    let in_xml = |title: &str| {
        xml(&format!(
            "{title}</subfield></datafield><datafield tag='300'><subfield>"
        ))
        .into()
    };
    let in_text =
        |title: &str| format!("LDR {LEADER}\n200 ## $a{title}\n300 ## $aNote\n").into_bytes();
    for make in [&in_iso as &dyn Fn(&str) -> Vec<u8>, &in_xml, &in_text] {
        let file = [make("T"), make(&huge), make("T")].concat();
        let mut reader = Reader::open(file.as_slice(), None).unwrap();
        let mut records = Vec::new();
        let mut set_aside = Vec::new();
        while let Some(chunk) = reader.next_chunk().unwrap() {
            assert!(chunk.bytes.len() < MAX_RECORD_BYTES + (1 << 20));
            for piece in &chunk.pieces {
                let bytes = chunk.bytes[piece.range.clone()].to_vec();
                if piece.kind == PieceKind::Oversize {
                    set_aside.extend(bytes);
                } else {
                    records.push(bytes);
                }
            }
        }
        assert!(records == [make("T"), make("T")] && set_aside == make(&huge));
    }
}

#[test]
fn endless_padding_costs_no_record() {
    let record = iso(&[("001", b"7")]);
    let records = read([&record[..], &vec![0; MAX_RECORD_BYTES * 2], &record].concat());
    assert!(
        records.len() == 2 && records.iter().all(|record| record.starts_with("001 7")),
        "{records:?}"
    );
}
