//! JSON and MarcEdit's files as the program writes them, and the forms that it reads but does not write.

mod common;

use common::{Desk, real};

const TWO: &str =
    "LDR 00000nam0#2200000###450#\n001 1\n200 1# $aÉté\n\nLDR 00000nam0#2200000###450#\n001 2\n";

#[test]
fn several_files_make_one_json_array() {
    let desk = Desk::new();
    desk.write("in.txt", TWO);
    desk.pave(&["convert", "in.txt", "in.txt", "-o", "out.json"])
        .quietly();
    let json: serde_json::Value = serde_json::from_str(&desk.text("out.json")).unwrap();
    assert_eq!(json.as_array().unwrap().len(), 4);
    assert_eq!(json[2]["fields"][1]["200"]["subfields"][0]["a"], "Été");
}

#[test]
fn fix_leaves_in_place_what_it_cannot_write_back() {
    let desk = Desk::new();
    let lines = "000000001 2001  L $$aNana\n";
    desk.write("in.seq", lines);
    desk.pave(&["fix", "in.seq", "-o", "in.seq"]).exits(2);
    assert_eq!(desk.text("in.seq"), lines);
}

#[test]
#[ignore = "needs ../shared and pymarc"]
fn pymarc_reads_json_and_marcedit_as_it_reads_iso_2709() {
    let desk = Desk::new();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/common/same_records.py");
    for (name, count) in [
        ("bnf-utf8-148rec.mrc", "148"),
        ("sudoc-utf8-230rec.mrc", "230"),
    ] {
        for out in ["out.mrc", "out.json", "out.mrk"] {
            desk.pave(&["convert", &real(name), "-o", out]).exits(0);
        }
        assert_eq!(
            desk.tool("python3", &[script]).quietly().stdout.trim(),
            count
        );
        for (written, back) in [
            ("out.json", "json.mrc"),
            ("out.mrk", "mrk.mrc"),
            ("theirs.json", "theirs.mrc"),
        ] {
            desk.pave(&["convert", written, "-o", back]).quietly();
            assert!(desk.read(back) == desk.read("out.mrc"), "{name}: {written}");
        }
    }
}
