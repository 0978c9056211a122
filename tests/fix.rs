//! `pave fix`, end to end.

mod common;

use common::{BOOK, Desk, real};

/// Has a safe fix (`[s.n.]`) and one to confirm (`[s.d.]`).
fn faulty() -> String {
    BOOK.replace("pave-1", "pave-2")
        .replace("$cGallimard$d2019", "$c[s.n.]$d[s.d.]")
}

fn older() -> String {
    let imprint = "210 ## $aParis$cGallimard$dcop. 2019";
    BOOK.replace("214 #0 $aParis$cGallimard$d2019", imprint)
        .replace("$fVictor", "$bTexte imprimé$fVictor  ")
}

fn desk_with(records: &str) -> Desk {
    let desk = Desk::new();
    desk.write("in.txt", records);
    desk
}

fn iso_records(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.split_inclusive(|&byte| byte == 0x1D).collect()
}

#[test]
fn only_safe_fixes_are_applied_unless_rules_are_named() {
    let desk = desk_with(&faulty());
    desk.pave(&["fix", "in.txt", "-o", "safe.txt"])
        .exits(0)
        .tells("publisher-unknown: 1")
        .tells("1 of 1");
    assert!(
        desk.text("safe.txt")
            .contains("$c[éditeur inconnu]$d[s.d.]")
    );
    desk.pave(&["fix", "in.txt", "-o", "named.txt", "--rule", "date-unknown"])
        .exits(0);
    assert!(
        desk.text("named.txt")
            .contains("$c[s.n.]$d[date de publication inconnue]")
    );
    desk.pave(&["fix", "in.txt", "-o", "format.txt", "--profile", "unimarc"])
        .exits(0)
        .tells("0 of 1");
}

#[test]
fn bad_usage_writes_nothing() {
    let desk = desk_with(&faulty());
    desk.pave(&["fix", "in.txt", "-o", "out.txt", "--rule", "no-such-rule"])
        .exits(2)
        .tells("no-such-rule");
    desk.pave(&[
        "fix",
        "in.txt",
        "-o",
        "out.txt",
        "--profile",
        "unimarc",
        "--rule",
        "date-unknown",
    ])
    .exits(2);
    desk.pave(&["fix", "in.txt"]).exits(2);
    assert_eq!(desk.names(), ["in.txt"]);
}

#[test]
fn a_dry_run_shows_before_and_after_and_writes_nothing() {
    let desk = desk_with(&format!("{BOOK}\n{}", faulty()));
    let expected = "Totals
Fixes (1 record)
  214  fields: 1 changed; subfields: 1 changed

Record 2 (pave-2): publisher-unknown
- 214 #0 $aParis$c[s.n.]$d[s.d.]
+ 214 #0 $aParis$c[éditeur inconnu]$d[s.d.]\n\n";
    for output in [&[][..], &["-o", "out.txt"]] {
        let run = desk.pave(
            &[
                &["fix", "in.txt", "--dry-run", "--rule", "publisher-unknown"],
                output,
            ]
            .concat(),
        );
        assert_eq!(run.exits(0).tells("1 of 2").stdout, expected);
    }
    assert_eq!(desk.names(), ["in.txt"]);
}

#[test]
fn the_upgrade_follows_the_profile_and_touches_nothing_else() {
    let desk = desk_with(&older());
    desk.pave(&["fix", "in.txt", "-o", "once.txt", "--upgrade"])
        .exits(0);
    let once = desk.text("once.txt");
    assert!(
        once.contains("214 #4 $dC 2019") && once.contains("183 ## ") && !once.contains("$bTexte"),
        "{once}"
    );
    assert!(once.contains("Victor   Hugo"), "{once}");
    desk.pave(&["fix", "once.txt", "-o", "twice.txt", "--upgrade"])
        .exits(0)
        .tells("0 of 1");
    assert_eq!(desk.text("twice.txt"), once);
    let run = desk
        .pave(&[
            "fix",
            "in.txt",
            "-o",
            "-",
            "--upgrade",
            "--profile",
            "bnf",
            "--rule",
            "double-space",
        ])
        .exits(0);
    assert!(
        run.stdout.contains("$bTexte imprimé$fVictor Hugo") && run.stdout.contains("214 #4"),
        "{}",
        run.stdout
    );
}

#[test]
fn what_the_upgrade_leaves_is_told_with_its_record() {
    let desk = desk_with(&older().replace("$aParis$cGallimard", "$aParis, Gallimard"));
    desk.pave(&["fix", "in.txt", "-o", "out.txt", "--upgrade"])
        .exits(0)
        .tells("ecord 1")
        .tells("“Paris, Gallimard”");
    assert!(desk.text("out.txt").contains("210 ## $aParis, Gallimard"));
}

#[test]
fn the_extension_decides_the_format_or_else_the_input_does() {
    let desk = desk_with(&faulty());
    for (name, format) in [
        ("out.xml", "xml"),
        ("out.mrc", "iso2709"),
        ("out", "text"),
        ("out.fixed", "text"),
    ] {
        desk.pave(&["fix", "in.txt", "-o", name]).exits(0);
        let info = desk.pave(&["info", name, "--json"]).stdout;
        assert!(
            info.contains(&format!("\"format\":\"{format}\"")),
            "{name}: {info}"
        );
    }
}

#[test]
fn an_iso_5426_file_stays_so_and_unchanged_records_keep_their_bytes() {
    let desk = desk_with(&format!("{BOOK}\n{}", faulty()));
    desk.pave(&["convert", "in.txt", "-o", "in.mrc", "--encoding", "iso5426"])
        .exits(0);
    desk.pave(&[
        "fix",
        "in.mrc",
        "-o",
        "out.mrc",
        "--rule",
        "publisher-unknown",
    ])
    .exits(0);
    let before = desk.read("in.mrc");
    let after = desk.read("out.mrc");
    assert_eq!(iso_records(&after)[0], iso_records(&before)[0]);
    assert!(
        iso_records(&after)[1]
            .windows(10)
            .any(|bytes| bytes == b"[\xC2editeur ")
    );
}

#[test]
fn the_first_accent_of_a_plain_ascii_file_is_in_the_set_that_it_declares() {
    let desk = desk_with(&faulty().replace('é', "e"));
    desk.pave(&["convert", "in.txt", "-o", "in.mrc", "--encoding", "iso5426"])
        .exits(0);
    desk.pave(&["fix", "in.mrc", "-o", "out.mrc"]).exits(0);
    assert!(
        desk.read("out.mrc")
            .windows(8)
            .any(|bytes| bytes == b"\xC2editeur")
    );
}

#[test]
fn a_fix_that_the_character_set_cannot_hold_does_not_lose_the_record() {
    let desk = desk_with(&faulty().replace("misérables", "ZZZ"));
    desk.pave(&["convert", "in.txt", "-o", "ascii.mrc"])
        .exits(0);
    // In KOI8-R, which has no é, 0xE4 is a letter.
    let russian: Vec<u8> = desk
        .read("ascii.mrc")
        .iter()
        .map(|&byte| if byte == b'Z' { 0xE4 } else { byte })
        .collect();
    desk.write("in.mrc", &russian);
    desk.pave(&[
        "fix",
        "in.mrc",
        "-o",
        "out.mrc",
        "--from-encoding",
        "koi8-r",
    ])
    .exits(1)
    .tells("unchanged")
    .tells("0 of 1");
    assert_eq!(desk.read("out.mrc"), russian);
    assert!(!desk.path("out.mrc.rejected").exists());
}

#[test]
#[ignore = "needs ../shared and yaz-marcdump"]
fn upgraded_real_files_are_read_by_yaz_and_do_not_change_again() {
    let desk = Desk::new();
    for (name, count) in [
        ("bnf-iso5426-258rec.mrc", 258),
        ("bnf-utf8-148rec.mrc", 148),
        ("sudoc-utf8-230rec.mrc", 230),
    ] {
        desk.pave(&["fix", &real(name), "-o", "once.mrc", "--upgrade"])
            .exits(0);
        let dump = desk.tool("yaz-marcdump", &["once.mrc"]).quietly().stdout;
        assert_eq!(
            dump.lines().filter(|line| line.starts_with("001 ")).count(),
            count
        );
        assert!(dump.lines().filter(|line| line.starts_with("214 ")).count() > count * 9 / 10);
        desk.pave(&["fix", "once.mrc", "-o", "twice.mrc", "--upgrade"])
            .exits(0);
        assert!(desk.read("twice.mrc") == desk.read("once.mrc"), "{name}");
    }
}

#[test]
fn a_recipe_runs_alone_and_a_faulty_one_is_refused() {
    let desk = desk_with(&faulty());
    desk.write(
        "r.ron",
        r#"(version: 1, steps: [(action: Add, place: "995$r", text: "LIV")])"#,
    );
    desk.pave(&["fix", "in.txt", "-o", "out.txt", "--recipe", "r.ron"])
        .exits(0)
        .tells("recipe: 1");
    assert!(
        desk.text("out.txt").contains("995 ## $rLIV") && desk.text("out.txt").contains("[s.n.]")
    );
    desk.write(
        "r.ron",
        r#"(version: 1, steps: [(action: Delete, place: "items")])"#,
    );
    desk.pave(&["fix", "in.txt", "-o", "none.txt", "--recipe", "r.ron"])
        .exits(2)
        .tells("r.ron")
        .tells("items");
    assert!(!desk.path("none.txt").exists());
}

#[test]
fn a_recipe_is_totalled_by_step_and_its_warnings_are_told() {
    let desk = desk_with(&format!("{BOOK}\n{BOOK}995 ## $bBUS$f1\n995 ## $bMED$f2\n"));
    let steps = r#"(action: Delete, place: "995", when: "995$b : BUS"), (action: Add, place: "995$r", text: "LIV"),
        (action: Delete, place: "930")"#;
    desk.write("r.ron", format!("(version: 1, steps: [{steps}])"));
    let expected = "Totals
Step 1, delete 995 if 995$b : BUS (1 record)
  995  fields: 1 removed; subfields: 2 removed
Step 2, add “LIV” as 995$r (2 records)
  995  fields: 1 added, 1 changed; subfields: 2 added
  Warning: this step creates an item in 995 (1 record)
Step 3, delete 930 (0 records)\n\nRecord 1";
    let shown = desk
        .pave(&["fix", "in.txt", "--recipe", "r.ron", "--dry-run"])
        .exits(0)
        .stdout;
    assert!(shown.starts_with(expected), "{shown}");
    desk.pave(&["fix", "in.txt", "--recipe", "r.ron", "-o", "out.txt"])
        .exits(0)
        .tells("step 2 creates an item");
    assert!(
        desk.text("out.txt").contains("995 ## $bMED$f2$rLIV")
            && !desk.text("out.txt").contains("BUS")
    );
}

#[test]
fn no_record_is_left_without_a_field() {
    let desk = desk_with(BOOK);
    desk.write(
        "r.ron",
        r#"(version: 1, steps: [(action: Delete, place: "XXX")])"#,
    );
    desk.pave(&["fix", "in.txt", "--recipe", "r.ron", "-o", "out.txt"])
        .exits(1)
        .tells("no field")
        .tells("0 of 1");
    assert!(desk.text("out.txt").contains("misérables"));
}

#[test]
fn in_place_a_file_keeps_its_format_whatever_its_name() {
    let desk = desk_with(&faulty());
    for format in ["iso2709", "marcxml", "marcxchange", "text"] {
        for name in ["lot.txt", "lot.xml", "lot.mrc"] {
            desk.pave(&["convert", "in.txt", "--to", format, "-o", name])
                .exits(0);
            desk.pave(&["fix", name, "-o", &format!("./{name}")])
                .exits(0)
                .tells("1 of 1");
            let fixed = desk.text(name);
            let before = desk.text(&format!("{name}.bak"));
            assert!(fixed.contains("[éditeur inconnu]"), "{format} in {name}");
            assert_eq!(fixed.ends_with('\u{1d}'), format == "iso2709");
            assert!(
                format == "iso2709" || fixed.lines().take(2).eq(before.lines().take(2)),
                "{fixed}"
            );
        }
    }
}

#[test]
fn in_place_the_line_breaks_between_iso_2709_records_stay() {
    let desk = desk_with(&format!("{}\n{BOOK}", faulty()));
    desk.pave(&["convert", "in.txt", "-o", "lot.mrc"]).exits(0);
    desk.pave(&["fix", "lot.mrc", "-o", "fixed.mrc"]).exits(0);
    let in_lines = |name| desk.text(name).replace('\u{1d}', "\u{1d}\r\n");
    desk.write("lot.mrc", in_lines("lot.mrc"));
    desk.pave(&["fix", "lot.mrc", "-o", "lot.mrc"]).exits(0);
    assert_eq!(desk.text("lot.mrc"), in_lines("fixed.mrc"));
}

#[test]
fn in_place_xml_keeps_all_that_is_not_fixed() {
    let desk = desk_with(&format!("{}\n{BOOK}102 ## $aFR\n", faulty()));
    desk.pave(&["convert", "in.txt", "-o", "lot.xml"]).exits(0);
    desk.pave(&["fix", "lot.xml", "-o", "fixed.xml"]).exits(0);
    let dressed = |name| {
        let xml = desk
            .text(name)
            .replace("<record>", "<!-- a --><record n='1'><!-- b --><item/>");
        xml.replace("<collection", "<answer><collection") + "</answer>"
    };
    desk.write("lot.xml", dressed("lot.xml"));
    let before = desk.text("lot.xml");
    desk.pave(&["fix", "lot.xml", "-o", "lot.xml"])
        .exits(0)
        .tells("1 of 2");
    assert_eq!(desk.text("lot.xml"), dressed("fixed.xml"));

    let marked = before.replace("[s.n.]", "[s.n.]<!-- ask -->") + "\n200 1# $aAfter";
    desk.write("lot.xml", &marked);
    desk.pave(&["fix", "lot.xml", "-o", "lot.xml"])
        .exits(1)
        .tells("<!-- ask -->")
        .tells("outside the XML");
    assert!(
        desk.text("lot.xml").contains("[s.n.]<!-- ask -->")
            && desk.text("lot.xml").ends_with("$aAfter")
    );
}

#[test]
fn in_place_a_form_that_would_not_be_kept_is_refused() {
    let desk = desk_with(&faulty());
    let converted = |format| {
        desk.pave(&["convert", "in.txt", "--to", format, "-o", "-"])
            .stdout
    };
    let text = converted("text");
    let marcedit = "=LDR  00000nam0 2200000   450 \n=200  1\\$aOdes\n=214  \\0$c[s.n.]\n";
    let inputs: [Vec<u8>; 5] = [
        marcedit.into(),
        format!("{text}{marcedit}").into(),
        text.replace('\n', "\r\n").into(),
        format!("\u{feff}{text}").into(),
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
    ];
    for input in inputs {
        desk.write("lot", &input);
        desk.pave(&["fix", "lot", "-o", "lot"])
            .exits(2)
            .tells("left as it is");
        assert_eq!(desk.read("lot"), input);
        assert_eq!(desk.names(), ["in.txt", "lot"]);
        desk.pave(&["fix", "lot", "-o", "-"]).exits(0);
    }
}

#[test]
fn a_record_whose_character_set_is_doubtful_is_written_unfixed() {
    let desk = Desk::new();
    // "Война  и книги" in DOS 866, where н is the soft hyphen of Windows-1252.
    let title = b"\x82\xae\xa9\xad\xa0  \xa8 \xaa\xad\xa8\xa3\xa8";
    let record = [
        b"00057nam0 2200037   450 200001900000\x1e1 \x1fa",
        &title[..],
        b"\x1e\x1d",
    ]
    .concat();
    desk.write("in.mrc", &record);
    for treatment in [&[][..], &["--upgrade"], &["--rule", "character-invisible"]] {
        desk.pave(&[&["fix", "in.mrc", "-o", "out.mrc"], treatment].concat())
            .exits(0)
            .tells("No fix is applied");
        assert_eq!(desk.read("out.mrc"), record);
    }
    desk.pave(&["fix", "in.mrc", "--from-encoding", "cp866", "-o", "out.txt"])
        .exits(0);
    assert!(desk.text("out.txt").contains("$aВойна и книги"));
}

#[test]
fn a_doubt_is_told_once_for_the_file() {
    let desk = Desk::new();
    // "Leçons d'été" in DOS 850.
    let record = b"00055nam0 2200037   450 200001700000\x1e1 \x1faLe\x87ons d'\x82t\x82\x1e\x1d";
    desk.write("in.mrc", record.repeat(3));
    let run = desk.pave(&["fix", "in.mrc", "-o", "out.mrc"]).exits(0);
    assert_eq!(run.stderr.matches("read as CP850").count(), 1);
    assert_eq!(run.stderr.matches("No fix is applied").count(), 1);
    assert!(run.stderr.contains("3 records, from record 1"));
    assert_eq!(desk.read("out.mrc"), record.repeat(3));
}
