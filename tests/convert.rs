//! `pave convert`: what is written, what is set aside and what is refused.

mod common;

use common::{BOOK, Desk};

fn desk_with(lines: &str) -> Desk {
    let desk = Desk::new();
    desk.write("in.txt", lines);
    desk
}

/// The tagged text of a file, as it is.
fn lines_of(desk: &Desk, name: &str) -> String {
    desk.pave(&[
        "convert",
        name,
        "-o",
        "-",
        "--to",
        "text",
        "--encoding",
        "keep",
    ])
    .quietly()
    .stdout
}

fn holds(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}

#[test]
fn the_extension_decides_the_format_unless_one_is_named() {
    let desk = desk_with(BOOK);
    let cases: [(&[&str], &str); 5] = [
        (&["a.XML"], "http://www.loc.gov/MARC21/slim"),
        (&["a.txt"], "%pave-text 1"),
        (&["a.not"], "\u{1e}\u{1d}"),
        (
            &["b.xml", "--to", "marcxchange"],
            "info:lc/xmlns/marcxchange-v2",
        ),
        (&["c.xml", "--to", "iso2709"], "\u{1e}\u{1d}"),
    ];
    for (arguments, mark) in cases {
        desk.pave(&[&["convert", "in.txt", "-o"], arguments].concat())
            .quietly();
        assert!(desk.text(arguments[0]).contains(mark), "{arguments:?}");
        assert!(lines_of(&desk, arguments[0]).contains(BOOK.split_once('\n').unwrap().1));
    }
}

#[test]
fn field_100_tells_the_truth_unless_the_bytes_are_kept() {
    let desk = desk_with(BOOK);
    desk.pave(&[
        "convert",
        "in.txt",
        "-o",
        "5426.mrc",
        "--encoding",
        "iso5426",
    ])
    .quietly();
    let stored = desk.read("5426.mrc");
    assert!(holds(&stored, b"frey0103    ba") && holds(&stored, b"mis\xC2erables"));
    assert_eq!(
        desk.pave(&["convert", "5426.mrc", "-o", "-", "--encoding", "keep"])
            .quietly()
            .bytes,
        stored
    );
    let utf8 = desk
        .pave(&["convert", "5426.mrc", "-o", "-"])
        .quietly()
        .stdout;
    assert!(utf8.contains("frey50      ba") && utf8.contains("misérables"));
}

#[test]
fn other_dialects_keep_positions_26_to_33_of_field_100() {
    let name = "Association des bibliothecaires (Paris)"[..36].to_owned();
    let authority = "LDR 00000nx##a2200000###45##\n100 ## $a20261221afrey50######ba0############\n200 #1 $aHugo\n";
    for record in [
        format!("LDR 00000nam#a2200000###4500\n100 1# $a{name}\n245 10 $aTitle\n"),
        authority.to_owned(),
    ] {
        let desk = desk_with(&record);
        assert!(
            desk.pave(&["convert", "in.txt", "-o", "-", "--to", "text"])
                .quietly()
                .stdout
                .contains(&record)
        );
    }
}

#[test]
fn several_files_make_one() {
    let desk = desk_with(BOOK);
    desk.pave(&["convert", "in.txt", "-o", "in.mrc"]).quietly();
    desk.pave(&["convert", "in.txt", "in.mrc", "in.txt", "-o", "all.xml"])
        .quietly();
    let xml = desk.text("all.xml");
    assert_eq!(
        (
            xml.matches("<record>").count(),
            xml.matches("<collection").count()
        ),
        (3, 1)
    );
}

#[test]
fn a_named_character_set_is_used() {
    let desk = Desk::new();
    desk.write(
        "dos.txt",
        b"LDR 00000nam0#2200000###450#\n200 1# $a\x90t\x82\n",
    );
    let run = desk
        .pave(&[
            "convert",
            "dos.txt",
            "--from-encoding",
            "CP850",
            "-o",
            "-",
            "--to",
            "text",
        ])
        .quietly();
    assert!(run.stdout.contains("$aÉté"));
}

#[test]
fn what_iso_2709_cannot_hold_is_named_and_kept_whole() {
    let long_field = format!("330 ## $a{}\n", "é".repeat(5_000));
    let many_fields = format!("995 ## $a{}\n", "x".repeat(1_000)).repeat(100);
    for (excess, cause) in [
        (long_field, "field 330: 10005 bytes"),
        (many_fields, "99,999 at most"),
    ] {
        // The false declaration must still be there in the reject.
        let large = BOOK.replace("pave-1", "large").replace("50##", "0103") + &excess;
        let desk = desk_with(&format!("{BOOK}\n{large}\n{BOOK}"));
        desk.pave(&["convert", "in.txt", "-o", "out.mrc"])
            .exits(1)
            .tells("record 2")
            .tells("001 large")
            .tells(cause);
        assert_eq!(lines_of(&desk, "out.mrc").matches("001 pave-1").count(), 2);
        assert_eq!(
            lines_of(&desk, "out.mrc.rejected"),
            format!("%pave-text 1\n\n{large}\n")
        );
        desk.pave(&["convert", "in.txt", "-o", "out.xml"]).quietly();
    }
}

#[test]
fn a_field_of_exactly_9999_bytes_is_written() {
    let desk = desk_with(&format!("{BOOK}330 ## $a{}\n", "x".repeat(9_994)));
    assert!(
        desk.pave(&["convert", "in.txt", "-o", "-"])
            .quietly()
            .stdout
            .contains("3309999")
    );
}

#[test]
fn unreadable_bytes_and_unwritable_records_are_each_kept() {
    let desk = desk_with(&format!(
        "{BOOK}\nnot a record\n\n{}",
        BOOK.replace("misérables", "мир")
    ));
    let run = desk
        .pave(&["convert", "in.txt", "-o", "out", "--encoding", "iso5426"])
        .exits(1);
    run.tells("cannot be read")
        .tells("ISO 5426 has no “м” (U+043C)")
        .tells("2 records were not written");
    assert_eq!(desk.text("out.rejected"), "not a record\n");
    assert!(lines_of(&desk, "out.rejected.xml").contains("Les мир"));
}

#[test]
fn a_character_that_is_respelled_or_left_out_is_reported() {
    let desk = desk_with(&BOOK.replace("misérables", "mis{U+0007}érables…"));
    desk.pave(&["convert", "in.txt", "-o", "out.xml"])
        .exits(0)
        .tells("field 200: XML cannot hold")
        .tells("U+0007");
    assert!(desk.text("out.xml").contains("misérables…"));
    desk.pave(&[
        "convert",
        "in.txt",
        "-o",
        "out.mrc",
        "--encoding",
        "iso5426",
    ])
    .exits(0)
    .tells("… (U+2026)");
}

#[test]
fn an_authority_declares_the_set_that_it_is_written_in_unless_it_is_kept() {
    let desk = desk_with(
        "LDR 00000nx##a2200000###45##\n100 ## $a20261221afrey0103####ba0\n200 #1 $aHugo\n",
    );
    let written_in = |encoding| {
        desk.pave(&["convert", "in.txt", "-o", "-", "--encoding", encoding])
            .quietly()
            .stdout
    };
    assert!(written_in("utf-8").contains("afrey50      ba0"));
    assert!(written_in("keep").contains("afrey0103    ba0"));
}

#[test]
fn non_filing_marks_are_optional() {
    let desk = desk_with(&BOOK.replace("Les mis", "Les @mis"));
    let export = |more: &[&str]| {
        desk.pave(&[&["convert", "in.txt", "-o", "-"], more].concat())
            .stdout
    };
    assert!(export(&[]).contains("\u{98}Les \u{9c}misérables"));
    assert!(export(&["--strip-non-filing"]).contains("aLes misérables"));
    assert!(export(&["--for", "pmb"]).contains("aLes misérables"));
}

#[test]
fn the_imprint_can_be_written_as_210() {
    let desk = desk_with(BOOK);
    for more in [["--to", "text"], ["--for", "koha"], ["--encoding", "keep"]] {
        desk.pave(&["convert", "in.txt", "-o", "in.mrc"]).quietly();
        desk.pave(
            &[
                &["convert", "in.mrc", "-o", "out", "--imprint", "210"],
                &more[..],
            ]
            .concat(),
        )
        .exits(0)
        .tells("written in 210");
        let text = desk
            .pave(&["convert", "out", "-o", "-", "--to", "text"])
            .stdout;
        assert!(
            text.contains("210 ## $aParis$cGallimard$d2019") && !text.contains("214 #0"),
            "{text}"
        );
    }
}

#[test]
fn items_that_koha_would_lose_are_told_across_files() {
    let desk = desk_with(&format!("{BOOK}995 ## $bCENTRE$cCENTRE$f42\n"));
    desk.write("more.txt", format!("{BOOK}995 ## $bCENTRE$cBUS$f42\n"));
    let convert = [
        "convert",
        "in.txt",
        "more.txt",
        "-o",
        "out.mrc",
        "--libraries",
        "CENTRE,ANNEXE",
    ];
    desk.pave(&convert).exits(2).tells("--for koha");
    desk.pave(&[&convert[..], &["--for", "koha"]].concat())
        .exits(0)
        .tells("“42” is already in record 1 of in.txt")
        .tells("$c “BUS”");
}

#[test]
fn a_field_too_long_for_koha_is_set_aside_in_xml_too() {
    let note = "mot ".repeat(3000) + "fin";
    let desk = desk_with(&format!("{BOOK}330 ## $a{note}\n\n{BOOK}"));
    desk.pave(&["convert", "in.txt", "-o", "out.xml", "--for", "koha"])
        .exits(1)
        .tells("330");
    assert_eq!(desk.text("out.xml").matches("<leader>").count(), 1);
    assert!(desk.text("out.xml.rejected").contains(&note));
}

#[test]
fn what_is_no_record_file_is_refused_by_name_and_out_is_untouched() {
    let strangers: [(&[u8], &str); 10] = [
        (b"", "empty"),
        (b"\r\n \n", "empty"),
        (&[0; 4096], "empty"),
        (b"%PDF-1.7\n%\xE2\xE3", "PDF"),
        (
            b"\n<!DOCTYPE html><html><body>Please log in</body></html>",
            "web page",
        ),
        (b"PK\x03\x04\x14\0", "archive"),
        (b"{\"error\":404}", "JSON"),
        (b"\x89PNG\r\n", "picture"),
        (b"title;author\nCandide;Voltaire\n", "not ISO 2709"),
        (b"<?xml version='1.0'?><rss><item/></rss>", "no MARC record"),
    ];
    for (bytes, name) in strangers {
        let desk = desk_with(BOOK);
        desk.write("download.mrc", bytes);
        desk.write("out.mrc", "earlier");
        desk.pave(&["convert", "in.txt", "download.mrc", "-o", "out.mrc"])
            .exits(2)
            .tells("download.mrc")
            .tells(name);
        assert_eq!(
            desk.pave(&["info", "download.mrc"])
                .exits(2)
                .tells(name)
                .stdout,
            ""
        );
        assert_eq!(
            (desk.text("out.mrc").as_str(), desk.names().len()),
            ("earlier", 3)
        );
    }
}

#[test]
fn choices_that_do_not_go_together_are_refused() {
    let desk = desk_with(BOOK);
    let convert = |more: &[&str]| {
        desk.pave(&[&["convert", "in.txt", "-o"], more].concat())
            .exits(2)
    };
    convert(&["out.xml", "--for", "pmb"]).tells("ISO 2709 only");
    convert(&["out.mrc", "--for", "koha", "--encoding", "iso5426"]).tells("UTF-8");
    convert(&["out.xml", "--encoding", "iso5426"]).tells("ISO 2709 only");
    desk.pave(&["convert", "gone.mrc", "-o", "out.mrc"])
        .exits(2)
        .tells("gone.mrc");
    desk.pave(&["convert", ".", "-o", "out.mrc"]).exits(2);
    assert_eq!(desk.names(), ["in.txt"]);
}

#[test]
fn a_diagnostic_in_place_of_a_record_is_a_fault_and_one_after_the_records_is_not() {
    let hit = |content: &str| format!("<record><recordData>{content}</recordData></record>");
    let book = hit(
        "<record><leader>00000nam0 2200000   450 </leader><datafield tag=\"200\" ind1=\"1\" ind2=\" \">\
         <subfield code=\"a\">Nana</subfield></datafield></record>",
    );
    let diagnostics = "<diagnostics><diagnostic>Gone</diagnostic></diagnostics>";
    let surrogate = hit(diagnostics);
    let packed = hit(&diagnostics.replace('<', "&lt;"));
    for (xml, code) in [
        (format!("<response>{book}{surrogate}</response>"), 1),
        (format!("<response>{packed}{book}</response>"), 1),
        (
            format!("<response>{book}</response><response>{diagnostics}</response>"),
            1,
        ),
        (format!("<response>{book}{diagnostics}</response>"), 0),
    ] {
        let desk = Desk::new();
        desk.write("in.xml", xml);
        for command in ["convert", "fix"] {
            desk.pave(&[command, "in.xml", "-o", "out.txt"])
                .exits(code)
                .tells("Gone");
            assert!(desk.text("out.txt").contains("Nana"));
        }
        for command in ["info", "isbd"] {
            desk.pave(&[command, "in.xml"]).exits(code).tells("Gone");
        }
    }
}
