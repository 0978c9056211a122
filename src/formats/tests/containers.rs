//! Aleph sequential, PMB's XML, MARC-in-JSON and MarcEdit's files, and what is refused by name.

use super::*;
use crate::formats::{Charset, Format};

const JSON: &str = r#"{"leader":"00000nam0 2200000   450 ","fields":[{"001":"7"},
    {"200":{"ind1":"1","ind2":" ","subfields":[{"a":"L'\"\u00e9té\" }"},{"f":"Zola"}]}}]}"#;
const FIELDS: &str = "001 7 | 200 1# $aL'\"été\" }$fZola";

#[test]
fn aleph_sequential() {
    let lines = "000000041 LDR   L ^^^^^nam0^22^^^^^^^^450^\n000000041 010   L $$d5 $$$bbr.\n\
                 000000041 105   L $$ay^^^z\n000000041 2001  L $$a<<Le >>x^2\n";
    let fields = "010 ## $d5 {dollar}$bbr. | 105 ## $ay###z | 200 1# $a{U+0098}Le {U+009C}x^2";
    assert_eq!(
        read(lines.to_owned() + &lines.replace("41", "42")),
        [
            format!("001 000000041 | {fields}"),
            format!("001 000000042 | {fields}")
        ]
    );
    assert_eq!(&first(lines).record.leader.as_str()[5..10], "nam0 ");
}

#[test]
fn pmb_xml() {
    let notice = r#"<notice><rs>c</rs><dt>g</dt><bl>m</bl><hl>*</hl><f c="001">7</f>
        <f c="200" ind="1 "><s c="a">Été &amp; <![CDATA[<s>]]></s></f></notice>"#;
    let file =
        format!("<?xml version='1.0' encoding='iso-8859-1'?><unimarc>{notice}{notice}</unimarc>");
    let latin: Vec<u8> = file.chars().map(|letter| letter as u8).collect();
    assert_eq!(read(&latin), ["001 7 | 200 1# $aÉté & <s>"; 2]);
    assert_eq!(&first(&latin).record.leader.as_str()[5..8], "cgm");
}

#[test]
fn json_in_an_array_or_in_lines() {
    assert_eq!(read(format!("[{JSON},\n{JSON}]")), [FIELDS; 2]);
    assert_eq!(read(format!("\u{feff}{JSON}\r\n{JSON}\r\n")), [FIELDS; 2]);
}

#[test]
fn a_broken_json_record_costs_no_other() {
    assert_eq!(
        read(format!("{}\n{JSON}\n{{\"error\":500}}", &JSON[..30])),
        ["unreadable: json-broken", FIELDS, "unreadable: json-broken"]
    );
}

#[test]
fn a_repeated_json_key_is_a_repeated_subfield() {
    assert_eq!(
        read(JSON.replace(r#"},{"f""#, r#","a""#)),
        [FIELDS.replace("$f", "$a")]
    );
}

#[test]
fn marcedit_is_written_as_marcedit_spells_it() {
    let record = first(format!(
        "LDR {LEADER}\n008 a b\n010 ## $d5 {{dollar}}\n200 1# $aÉté"
    ))
    .record;
    let mut out = Vec::new();
    Format::Mrk
        .write(&record, Charset::Utf8, &mut out, &mut Vec::new())
        .unwrap();
    assert_eq!(
        String::from_utf8_lossy(&out),
        format!("\n=LDR  {LEADER}\n=008  a\\b\n=010  \\\\$d5 {{dollar}}\n=200  1\\$aÉté\n")
    );
    assert_eq!(first(out).record, record);
}

#[test]
fn onix_and_cds_isis_are_refused_by_name() {
    assert!(
        refusal("<?xml version='1.0'?><ONIXMessage release='3.0'><Product/></ONIXMessage>")
            .contains("ONIX")
    );
    assert!(refusal("000450000000000370004500200000700000#^aNana##\r\n").contains("CDS/ISIS"));
}
