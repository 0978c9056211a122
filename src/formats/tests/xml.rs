use super::*;
use crate::formats::Format;
use crate::formats::xml::MAX_DEPTH;

const SOUND: &str = "001 7 | 200 1# $aÉté";
const TITLE: &str =
    r#"<datafield tag="200" ind1="1" ind2=" "><subfield code="a">Été</subfield></datafield>"#;

fn record(fields: &str) -> String {
    format!("<record><leader>{LEADER}</leader>{fields}</record>")
}

fn sound() -> String {
    record(&format!(
        "<controlfield tag=\"001\">7</controlfield>\n{TITLE}"
    ))
}

/// What is read of `damaged` between two sound records, which it must not cost.
#[track_caller]
fn between_sound_ones(damaged: &str) -> String {
    let records = read(format!("<collection>{0}{damaged}{0}</collection>", sound()));
    assert!(
        records.len() == 3 && records[0] == SOUND && records[2] == SOUND,
        "{records:#?}"
    );
    records[1].clone()
}

#[track_caller]
fn with_fields(fields: &str) -> String {
    between_sound_ones(&record(fields))
}

#[track_caller]
fn with_title(title: &str) -> String {
    with_fields(&TITLE.replace("Été", title)).replace("200 1# $a", "")
}

fn read_to_the_end(xml: &str) -> Reader<'_> {
    let mut reader = Reader::open(xml.as_bytes(), None).unwrap();
    while reader.next_chunk().unwrap().is_some() {}
    reader
}

#[test]
fn any_namespace_and_prefix() {
    let prefixed = sound().replace('<', "<mxc:").replace("<mxc:/", "</mxc:");
    let xml = format!(
        "<mxc:collection xmlns:mxc='info:lc/xmlns/marcxchange-v1'>{prefixed}</mxc:collection>"
    );
    assert_eq!(read(&xml), [SOUND]);
    let reader = read_to_the_end(&xml);
    assert_eq!(
        (reader.format(), reader.is_foreign(), reader.remark()),
        (Format::MarcXchange, false, None)
    );
    assert_eq!(
        read(sound().replace("<record>", "<record xmlns='urn:other'>")),
        [SOUND]
    );
}

#[test]
fn attributes_in_any_order_and_quotes() {
    let fields = "<datafield ind2=' ' ind1 = '1'\n tag='200' ><subfield id='x' code='a' >Été</subfield ></datafield >";
    assert_eq!(with_fields(fields), "200 1# $aÉté");
}

#[test]
fn sru_envelope() {
    let hit = format!(
        "<s:record><s:recordData>{}</s:recordData><s:recordPosition/></s:record>",
        sound()
    );
    let diagnostic =
        "<s:record><s:recordData><diagnostic>Gone</diagnostic></s:recordData></s:record>";
    let xml = format!("<s:response><s:records>{hit}{diagnostic}{hit}</s:records></s:response>");
    assert_eq!(read(&xml), [SOUND; 2]);
    assert!(read_to_the_end(&xml).is_foreign());
}

#[test]
fn sru_diagnostic_in_place_of_a_record() {
    let diagnostic = "<d:diagnostic><d:uri>info:srw/diagnostic/1/64</d:uri><d:message>Gone</d:message></d:diagnostic>";
    let hit = |content: &str| format!("<record><recordData>{content}</recordData></record>");
    for content in [diagnostic.to_owned(), diagnostic.replace('<', "&lt;")] {
        let xml = format!(
            "<response>{0}{1}{0}</response>",
            hit(&sound()),
            hit(&content)
        );
        assert_eq!(read(&xml), [SOUND; 2]);
        let remark = read_to_the_end(&xml).remark().unwrap().to_string();
        assert!(
            remark.contains("after record 1") && remark.contains("diagnostic/1/64 Gone"),
            "{remark}"
        );
    }
    assert!(refusal(format!("<response>{diagnostic}</response>")).contains("Gone"));
}

#[test]
fn whatever_follows_a_document_is_set_aside_whole() {
    let documents = [
        format!("<?xml version='1.0'?><collection>{}</collection>", sound()),
        sound(),
        format!("<record><header/><metadata>{}</metadata></record>", sound()),
    ];
    let strangers: [&[u8]; 5] = [
        &iso(&[("200", b"1 $a<<Le >>Cid <i>it's")]),
        b"001 8\n200 1# $aA <b> c\n",
        b"{\"leader\": 1}",
        b"<?xml version='1.0'?><dc><title>T</title></dc>",
        b"<!DOCTYPE html><html><p>Error<br>502</p></html>",
    ];
    for document in documents.iter().map(String::as_bytes) {
        for stranger in strangers {
            for (rest, records) in [(&b""[..], 1), (document, 2)] {
                let file = [document, b"\n", stranger, rest].concat();
                let mut reader = Reader::open(file.as_slice(), None).unwrap();
                let chunk = reader.next_chunk().unwrap().unwrap();
                assert_eq!(
                    read(&file),
                    [SOUND, "unreadable: xml-stray", SOUND][..=records],
                    "{}",
                    file.escape_ascii()
                );
                assert_eq!(&chunk.bytes[chunk.pieces[1].range.clone()], stranger);
                assert_eq!(reader.remark(), None);
            }
        }
        assert_eq!(
            read([document, b"\r\n<!-- end -->\n\x1a"].concat()),
            [SOUND]
        );
    }
}

#[test]
fn other_records_among_those_of_a_collection_or_after_its_cut() {
    assert_eq!(
        between_sound_ones("001 8\n200 1# $aT"),
        "unreadable: xml-stray"
    );
    let whole = format!("<collection>{0}{0}", sound());
    for end in [
        whole.len(),
        whole.rfind("té<").unwrap(),
        whole.rfind("<leader").unwrap(),
    ] {
        let file = [&whole.as_bytes()[..end], &iso(&[("001", b"8")])].concat();
        assert_eq!(read(file).last().unwrap(), "unreadable: xml-stray");
    }
}

#[test]
fn sru_records_packed_as_text() {
    for packed in [
        sound().replace('<', "&lt;"),
        format!("\n<![CDATA[{}]]>", sound()),
    ] {
        assert_eq!(
            read(format!(
                "<response><record><recordData>{packed}</recordData></record></response>"
            )),
            [SOUND]
        );
    }
}

#[test]
fn oai_envelope_with_a_deleted_record() {
    let live = format!(
        "<record><header><identifier>a</identifier></header><metadata>{}</metadata></record>",
        sound()
    );
    let deleted = "<record><header status='deleted'/></record>";
    assert_eq!(
        read(format!(
            "<OAI-PMH><ListRecords>{deleted}{live}{live}</ListRecords></OAI-PMH>"
        )),
        [SOUND; 2]
    );
}

#[test]
fn envelope_with_no_record() {
    assert!(
        refusal("<response><numberOfRecords>0</numberOfRecords></response>")
            .contains("no MARC record")
    );
}

#[test]
fn unimarc_slim_with_linked_fields() {
    let link = "<df t='461' i1=' ' i2='1'><s1><cf t='001'>9</cf><df t='200' i1='1' i2=' '><sf c='a'>S</sf></df></s1></df>";
    let xml = format!("<rec><lab>{LEADER}</lab><cf t='001'>7</cf>{link}</rec>");
    assert_eq!(read(xml), ["001 7 | 461 #1 $10019$12001 $aS"]);
}

#[test]
fn embedded_record() {
    let field = format!(
        "<datafield tag='986' ind1=' ' ind2=' '><embedded id='x'><leader>{LEADER}</leader>{TITLE}</embedded></datafield>"
    );
    let parsed = first(record(&(field + TITLE)));
    let embedded = &parsed.record.fields[0].embedded[0];
    assert_eq!(
        (
            embedded.value("200", 'a'),
            embedded.attributes[0].1.as_str()
        ),
        (Some("Été"), "x")
    );
    assert_eq!((parsed.record.fields.len(), parsed.notes.len()), (2, 0));
}

#[test]
fn utf_16() {
    let xml = format!("<?xml version='1.0' encoding='UTF-16'?>{}", sound());
    for mark in ["\u{feff}", ""] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(
                read(
                    format!("{mark}{xml}")
                        .encode_utf16()
                        .flat_map(order)
                        .collect::<Vec<_>>()
                ),
                [SOUND]
            );
        }
    }
}

#[test]
fn utf_16_with_half_a_character() {
    let units = sound()
        .encode_utf16()
        .map(|unit| if unit == 0xC9 { 0xD800 } else { unit })
        .collect::<Vec<_>>();
    let bytes: Vec<_> = units.into_iter().flat_map(u16::to_le_bytes).collect();
    assert_eq!(
        read(bytes),
        ["001 7 | 200 1# $a\u{fffd}té | !utf16-damaged"]
    );
}

#[test]
fn latin_1_declared_or_not() {
    let latin_1 = replaced(sound().as_bytes(), "Été", b"\xC9t\xE9");
    let declared = |name: &str, xml: &[u8]| {
        [
            format!("<?xml version='1.0' encoding='{name}'?>").as_bytes(),
            xml,
        ]
        .concat()
    };
    assert_eq!(read(declared("ISO-8859-1", &latin_1)), [SOUND]);
    assert_eq!(
        read(declared("UTF-8", &latin_1)),
        [format!("{SOUND} | !xml-not-utf8")]
    );
    assert_eq!(read(declared("ISO-8859-1", sound().as_bytes())), [SOUND]);
}

#[test]
fn references_and_cdata() {
    assert_eq!(with_title("&#201;t&#xE9; &amp; &lt;b&gt;"), "Été & <b>");
    assert_eq!(
        with_title("a<![CDATA[ < </record> & ]]>b<!-- </record> -->c"),
        "a < </record> & bc"
    );
    assert_eq!(with_title("one\r\ntwo&#13;"), "one{U+000A}two{U+000D}");
}

#[test]
fn unescaped_ampersand_or_bracket() {
    assert_eq!(with_title("Plon & Cie"), "Plon & Cie");
    assert_eq!(with_title("x < 3"), "x < 3 | !xml-stray-bracket");
    assert_eq!(with_title("a<b"), "unreadable: xml-broken");
}

#[test]
fn markup_inside_a_value() {
    assert_eq!(
        with_title("Le <i>Cid</i><br/>"),
        "Le <i>Cid</i><br/> | !xml-markup-kept"
    );
}

#[test]
fn entities_of_a_dtd_are_not_expanded() {
    let doctype = r#"<!DOCTYPE record [<!ENTITY a "ha"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "Cargo.toml">]>"#;
    let xml = doctype.to_owned() + &record(&TITLE.replace("Été", "&b; &c;"));
    assert_eq!(
        read(xml),
        ["200 1# $a&b; &c; | !xml-entity-kept | !xml-entity-kept"]
    );
}

#[test]
fn attributes_missing_or_odd() {
    let subfield = "<subfield code='a'>T</subfield>";
    assert_eq!(
        with_fields(&format!("<datafield tag='200'>{subfield}</datafield>")),
        "200 ## $aT | !indicators-missing"
    );
    assert_eq!(
        with_fields(&format!("<datafield>{subfield}</datafield>")),
        "ZZZ ## $aT | !tag-unreadable | !indicators-missing"
    );
    assert_eq!(
        with_fields(&format!("<datafield tag='10'>{subfield}</datafield>")),
        "010 ## $aT | !tag-unreadable | !indicators-missing"
    );
    assert_eq!(
        with_fields(&format!(
            "<datafield tag='200' ind1='10' ind2=''>{subfield}</datafield>"
        )),
        "200 1# $aT | !indicators-odd"
    );
    assert_eq!(
        with_fields("<datafield tag='200'><subfield>T</subfield></datafield>"),
        "200 ## $aT | !indicators-missing | !code-unreadable"
    );
}

#[test]
fn leader_short_or_missing() {
    let short = sound().replace(LEADER, "cam0 22 450");
    assert_eq!(
        between_sound_ones(&short),
        format!("{SOUND} | !leader-rebuilt")
    );
    assert_eq!(
        first(short).record.leader.as_str(),
        "00000cam0 2200000   450 "
    );
    assert_eq!(
        between_sound_ones(&format!("<record>{TITLE}</record>")),
        "200 1# $aÉté | !leader-missing"
    );
}

#[test]
fn text_outside_any_subfield() {
    assert_eq!(
        with_fields("<datafield tag='300' ind1=' ' ind2=' '>\n Note </datafield>"),
        "300 ## $aNote | !text-without-subfield"
    );
    assert_eq!(
        with_fields(&format!("one{TITLE} two")),
        "200 1# $aÉté | ZZZ ## $aone two | !field-unlisted"
    );
}

#[test]
fn closing_tags_missing() {
    assert_eq!(
        between_sound_ones(&sound().replace("</subfield>", "")),
        format!("{SOUND} | !xml-unclosed")
    );
    assert_eq!(
        between_sound_ones(&sound().replace("</datafield>", "")),
        format!("{SOUND} | !xml-unclosed")
    );
    assert_eq!(
        between_sound_ones(&sound().replace("</record>", "")),
        format!("{SOUND} | !record-cut")
    );
}

#[test]
fn comment_or_quote_never_closed() {
    assert_eq!(with_title("a <!-- b"), "unreadable: xml-broken");
    assert_eq!(between_sound_ones(&format!("<!-- {}", sound())), SOUND);
    assert_eq!(
        between_sound_ones(&format!("<note it's>{}", sound())),
        SOUND
    );
}

#[test]
fn record_commented_out() {
    assert_eq!(
        between_sound_ones(&format!("<!-- {0} -->{0}", sound())),
        SOUND
    );
}

#[test]
fn file_cut_short() {
    let whole = format!("<collection>{0}{0}</collection>", sound());
    let cut = |before: &str| &whole[..whole.rfind(before).unwrap()];
    assert_eq!(
        read(cut("té<")),
        [SOUND, "001 7 | 200 1# $aÉ | !record-cut"]
    );
    assert_eq!(read(cut("ind1")), [SOUND, "001 7 | !record-cut"]);
    assert_eq!(read(cut("nam0")), [SOUND, "unreadable: no-fields"]);
    assert_eq!(
        read_to_the_end(cut("<record>"))
            .remark()
            .map(|remark| remark.id),
        Some("xml-file-cut")
    );
    assert_eq!(read_to_the_end(&whole).remark(), None);
}

#[test]
fn files_joined_end_to_end() {
    assert_eq!(
        read(
            format!(
                "\u{feff}<?xml version='1.0'?><collection>{}</collection>\n",
                sound()
            )
            .repeat(2)
        ),
        [SOUND; 2]
    );
}

#[test]
fn server_warning_before_the_xml() {
    assert_eq!(
        read(format!("Notice: undefined index\n{}", sound())),
        [SOUND]
    );
}

#[test]
fn nesting_too_deep() {
    for opening in ["<x>", "<datafield tag='986'><embedded>", "<df t='461'><s1>"] {
        assert_eq!(
            with_fields(&opening.repeat(MAX_DEPTH + 1)),
            "unreadable: xml-too-deep",
            "{opening}"
        );
    }
}

#[test]
fn a_number_too_long_for_a_tag_keeps_its_field() {
    let xml = r#"<record><datafield tag="2000" ind1=" " ind2=" "><subfield code="a">Nana</subfield></datafield></record>"#;
    assert!(read(xml)[0].contains("ZZZ ## $aNana"));
}
