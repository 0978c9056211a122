//! An edited record goes back into its XML with as little change as can be.

use super::*;
use crate::formats::CharsetHint;
use crate::formats::xml::{self, Rewritten};
use crate::record::{Field, Record};

const STORED: &str = "<m:record xmlns:m='urn:m' status='new'><m:leader>00000nam0 2200000   450 </m:leader>\
    <!-- one --><m:controlfield tag='001'>7</m:controlfield>\
    <m:datafield id='f' tag='200' ind1='1' ind2=' '><m:subfield code='a'>T</m:subfield></m:datafield>\
    <!-- two --><m:datafield tag='300' ind1=' ' ind2=' '><m:subfield code='a'>N</m:subfield></m:datafield>\
    <item barcode='1'/></m:record>";

/// Checks that the new bytes read as the edited record.
#[track_caller]
fn edited(stored: &[u8], hint: CharsetHint, edit: impl Fn(&mut Record)) -> Rewritten {
    let mut record = xml::read(stored, hint).unwrap().record;
    edit(&mut record);
    let rewritten = xml::rewrite(&record, stored, hint);
    assert_eq!(xml::read(&rewritten.bytes, hint).unwrap().record, record);
    rewritten
}

fn add_note(record: &mut Record) {
    record.insert(Field::of("330", "##", [('a', "Été <i> & \"co\"")]));
}

#[test]
fn comments_and_foreign_markup_stay_round_the_fields_that_change() {
    let edits: [fn(&mut Record); 5] = [
        add_note,
        |record| record.fields[2].set('a', "Other"),
        |record| {
            record.fields.remove(2);
        },
        |record| record.fields.reverse(),
        |record| record.leader.set(5, "c"),
    ];
    for edit in edits {
        let rewritten = edited(STORED.as_bytes(), CharsetHint::default(), edit);
        let text = String::from_utf8(rewritten.bytes).unwrap();
        for kept in [
            "status='new'",
            "<!-- one -->",
            "<!-- two -->",
            "id='f'",
            "<item barcode='1'/>",
        ] {
            assert_eq!(text.matches(kept).count(), 1, "{kept} in {text}");
        }
        assert!(
            rewritten.lost.is_none()
                && !text.contains("<datafield")
                && !text.contains("</subfield")
        );
    }
}

#[test]
fn markup_inside_a_field_that_changes_is_told() {
    let edits: [fn(&mut Record); 2] = [
        |record| record.fields[1].set('a', "U"),
        |record| {
            record.fields.remove(1);
        },
    ];
    for edit in edits {
        assert!(
            edited(STORED.as_bytes(), CharsetHint::default(), edit)
                .lost
                .unwrap()
                .contains("id='f'")
        );
    }
    let repaired = STORED.replace("</m:subfield>", "");
    assert!(
        edited(repaired.as_bytes(), CharsetHint::default(), add_note)
            .lost
            .is_some()
    );
}

#[test]
fn packed_slim_and_latin_1_records_stay_so() {
    let packed = edited(
        STORED.replace('<', "&lt;").as_bytes(),
        CharsetHint::default(),
        add_note,
    );
    assert!(!packed.bytes.contains(&b'<') && packed.lost.is_none());
    let slim = format!("<rec><lab>{LEADER}</lab><cf t='001'>7</cf></rec>");
    let slim =
        String::from_utf8(edited(slim.as_bytes(), CharsetHint::default(), add_note).bytes).unwrap();
    assert!(
        slim.contains(r#"<df t="330" i1=" " i2=" ">"#) && !slim.contains("field"),
        "{slim}"
    );
    let hint = CharsetHint {
        usual: crate::formats::Charset::named("latin1"),
        ..CharsetHint::default()
    };
    let latin_1 = edited(
        &replaced(STORED.as_bytes(), ">T<", b">\xC9t\xE9<"),
        hint,
        add_note,
    );
    assert_eq!(
        latin_1
            .bytes
            .iter()
            .filter(|byte| !byte.is_ascii())
            .collect::<Vec<_>>(),
        [&0xC9, &0xE9]
    );
}

#[test]
#[ignore = "needs the shared folder"]
fn every_real_record_takes_an_edit_and_goes_back_to_its_own_bytes() {
    for name in crate::testing::real_files()
        .iter()
        .filter(|name| name.ends_with(".xml"))
    {
        let bytes = std::fs::read(crate::testing::shared("records").join(name)).unwrap();
        let mut reader = Reader::open(bytes.as_slice(), None).unwrap();
        let hint = reader.decoder().hint;
        while let Some(chunk) = reader.next_chunk().unwrap() {
            for stored in chunk
                .pieces
                .iter()
                .map(|piece| &chunk.bytes[piece.range.clone()])
            {
                if !xml::read(stored, hint).unwrap().repaired {
                    assert_eq!(edited(stored, hint, add_note).lost, None, "{name}");
                    assert!(edited(stored, hint, |_| {}).bytes == stored, "{name}");
                }
            }
        }
    }
}
