//! The real files, and what yaz, pymarc and xmllint make of Pavé's output.

mod common;

use common::{BOOK, Desk, real, real_files, shared};
use unicode_normalization::UnicodeNormalization;

/// Each with the character set that yaz must be told.
const SOUND_FILES: [(&str, &str); 3] = [
    ("bnf-iso5426-258rec.mrc", "iso5426"),
    ("bnf-utf8-148rec.mrc", "utf-8"),
    ("sudoc-utf8-230rec.mrc", "utf-8"),
];
const OVERSIZE: &str = "sudoc-record-039226859-oversize.xml";

/// In one response, a diagnostic stands in place of a record.
fn exit_code_for(name: &str) -> i32 {
    if name == "bnf-sru-peter-49rec.xml" {
        1
    } else {
        0
    }
}

/// The number of records that a real file's name gives.
fn count_in(name: &str) -> usize {
    let count = name
        .rsplit_once("rec.")
        .and_then(|(start, _)| start.rsplit('-').next());
    count.map_or(1, |count| count.parse().unwrap())
}

/// What yaz reads, as its lines, without the lengths in the leaders.
fn yaz_lines(desk: &Desk, arguments: &[&str]) -> Vec<String> {
    let dump = desk.tool("yaz-marcdump", arguments).quietly().stdout;
    let records = dump.split("\n\n").filter(|record| !record.is_empty());
    let without_lengths = records.map(|record| [&record[5..12], &record[17..]].concat());
    without_lengths
        .flat_map(|record| {
            record
                .lines()
                .map(|line| line.nfc().collect())
                .collect::<Vec<_>>()
        })
        .collect()
}

#[track_caller]
fn assert_same_lines(ours: &[String], theirs: &[String]) {
    assert_eq!(
        ours.iter()
            .zip(theirs)
            .find(|(ours, theirs)| ours != theirs),
        None
    );
    assert!(ours.len() == theirs.len() && !ours.is_empty());
}

#[test]
#[ignore = "needs ../shared"]
fn every_file_opens_with_its_count_and_dialect() {
    let desk = Desk::new();
    for name in real_files() {
        let run = desk
            .pave(&["info", &real(&name), "--json"])
            .exits(exit_code_for(&name));
        let info: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
        let dialect = match name.split('-').next() {
            Some("authority") => "unimarc-authority",
            Some(dialect @ ("intermarc" | "marc21")) => dialect,
            _ => "unimarc",
        };
        let encoding = [
            ("iso5426", "iso5426"),
            ("cp1251", "windows-1251"),
            ("8bit", "windows-1252"),
        ]
        .into_iter()
        .find_map(|(mark, encoding)| name.contains(mark).then_some(encoding));
        assert_eq!(info["records"], count_in(&name), "{name}");
        assert_eq!(info["dialect"], dialect, "{name}");
        assert_eq!(info["encoding"], encoding.unwrap_or("utf-8"), "{name}");
        assert_eq!(
            run.stderr.contains("doubtful"),
            name.contains("cp1251") || name.contains("8bit"),
            "{name}"
        );
    }
    for name in ["sudoc-cbs-140168672.txt", "sudoc-cbs-192747584.txt"] {
        desk.pave(&["info", &real(name)])
            .exits(2)
            .tells("CBS server");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn sound_files_are_kept_byte_for_byte() {
    let desk = Desk::new();
    let others = [
        "intermarc-bnf-iso5426-568rec.mrc",
        "rusmarc-cp1251-81rec.mrc",
        "portugal-8bit-100rec.mrc",
    ];
    for name in SOUND_FILES.map(|file| file.0).into_iter().chain(others) {
        let kept = desk
            .pave(&["convert", &real(name), "-o", "-", "--encoding", "keep"])
            .exits(0)
            .bytes;
        assert!(kept == std::fs::read(real(name)).unwrap(), "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_file_comes_back_from_every_format() {
    let desk = Desk::new();
    let convert = |from: &str, to: &str, format: &str| {
        desk.pave(&["convert", from, "-o", to, "--to", format]);
        desk.text(to)
    };
    for name in real_files() {
        let text = convert(&real(&name), "direct", "text");
        for format in ["text", "marcxml"] {
            convert(&real(&name), "between", format);
            assert!(
                convert("between", "back", "text") == text,
                "{name} through {format}"
            );
        }
        if name.ends_with(".mrc") {
            let direct = convert(&real(&name), "direct", "iso2709");
            convert(&real(&name), "between", "marcxml");
            assert!(convert("between", "back", "iso2709") == direct, "{name}");
        }
    }
}

#[test]
#[ignore = "needs ../shared and yaz"]
fn the_marcxml_holds_what_yaz_reads() {
    let desk = Desk::new();
    for (name, charset) in SOUND_FILES {
        desk.pave(&[
            "convert",
            &real(name),
            "-o",
            "out.xml",
            "--encoding",
            "keep",
        ])
        .quietly();
        let mut theirs = yaz_lines(&desk, &["-f", charset, "-t", "utf-8", &real(name)]);
        if charset == "iso5426" {
            // yaz leaves BnF's degree sign as a ring on a space.
            for line in &mut theirs {
                *line = line.replace(" \u{30a}", "°");
            }
        }
        assert_same_lines(&yaz_lines(&desk, &["-i", "marcxml", "out.xml"]), &theirs);
    }
}

#[test]
#[ignore = "needs ../shared and yaz"]
fn what_yaz_writes_is_read() {
    let desk = Desk::new();
    let file = real("bnf-utf8-148rec.mrc");
    for format in ["marcxml", "marcxchange", "line"] {
        desk.write(
            "by-yaz",
            desk.tool("yaz-marcdump", &["-o", format, "-l", "9=32", &file])
                .quietly()
                .bytes,
        );
        desk.pave(&["convert", "by-yaz", "-o", "back.mrc", "--encoding", "keep"])
            .quietly();
        let fields = |file| {
            let lines = yaz_lines(&desk, &[file]).into_iter();
            lines
                .filter(|line| line.starts_with(|first: char| first.is_ascii_digit()))
                .collect::<Vec<_>>()
        };
        assert_same_lines(&fields("back.mrc"), &fields(&file));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn one_koha_record_is_the_same_in_its_three_forms() {
    let desk = Desk::new();
    let convert = |name| {
        desk.pave(&["convert", &real(name), "-o", "-"])
            .quietly()
            .stdout
    };
    for name in ["koha-archires-1rec.xml", "koha-archires-1rec.txt"] {
        assert_eq!(
            convert(name),
            convert("koha-archires-utf8-1rec.mrc"),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs yaz"]
fn every_byte_of_iso_5426_and_marc_8_reads_as_in_yaz() {
    let desk = Desk::new();
    // yaz joins the two halves of a tie into one character, or drops the second.
    for (charset, halves) in [
        ("iso5426", &[0xDE, 0xDF][..]),
        ("marc8", &[0xEB, 0xEC, 0xFA, 0xFB]),
    ] {
        for byte in (0x80..=0xFF).filter(|byte| !halves.contains(byte)) {
            desk.write("bytes", [byte, b'a']);
            let theirs = desk
                .tool("yaz-iconv", &["-f", charset, "-t", "utf-8", "bytes"])
                .stdout;
            desk.write(
                "record",
                [
                    &b"00041nam0 2200037   450 009000300000\x1e"[..],
                    &[byte],
                    b"a\x1e\x1d",
                ]
                .concat(),
            );
            let run = desk
                .pave(&["convert", "record", "--from-encoding", charset, "-o", "-"])
                .exits(0);
            if matches!(theirs.as_str(), "" | "a") {
                run.tells("mean nothing");
            } else {
                let expected = format!("\u{1e}{}\u{1e}", theirs.nfc());
                assert!(
                    run.quietly().stdout.contains(&expected),
                    "{charset} {byte:#x}"
                );
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared and yaz"]
fn the_iso_5426_that_is_written_reads_in_yaz_like_the_original() {
    let desk = Desk::new();
    let file = real("bnf-iso5426-258rec.mrc");
    desk.pave(&["convert", &file, "-o", "out.mrc", "--encoding", "iso5426"])
        .quietly();
    let read = |file| yaz_lines(&desk, &["-f", "iso5426", "-t", "utf-8", file]);
    assert_same_lines(&read("out.mrc"), &read(&file));
}

#[test]
#[ignore = "needs ../shared"]
fn the_record_of_2878_fields_is_rejected_whole() {
    let desk = Desk::new();
    desk.pave(&["convert", &real(OVERSIZE), "-o", "out.mrc"])
        .exits(1)
        .tells("99,999");
    let lines = |name| {
        desk.pave(&["convert", name, "-o", "-", "--to", "text"])
            .quietly()
            .stdout
    };
    assert_eq!(lines("out.mrc.rejected"), lines(&real(OVERSIZE)));
}

/// xmllint's complaints about the MarcXchange in `name`.
fn schema_errors(desk: &Desk, name: &str) -> Vec<String> {
    let run = desk.tool(
        "xmllint",
        &[
            "--noout",
            "--schema",
            &shared("schemas/marcxchange-2-0.xsd"),
            name,
        ],
    );
    run.stderr
        .lines()
        .filter(|line| !line.ends_with("validates") && !line.ends_with("validate"))
        .map(String::from)
        .collect()
}

#[test]
#[ignore = "needs ../shared and xmllint"]
fn the_marcxchange_of_every_file_is_valid_or_says_why_not() {
    let desk = Desk::new();
    for name in real_files() {
        let run = desk
            .pave(&[
                "convert",
                &real(&name),
                "-o",
                "out.xml",
                "--to",
                "marcxchange",
            ])
            .exits(exit_code_for(&name));
        let errors = schema_errors(&desk, "out.xml");
        let told = run.stderr.matches("will not validate").count();
        assert_eq!(errors.len(), told, "{name}: {:?}", errors.first());
        assert!(
            told == 0 || name.starts_with("intermarc"),
            "{name}: {}",
            run.stderr
        );
    }
}

#[test]
#[ignore = "needs ../shared and xmllint"]
fn marcxchange_is_valid_from_odd_records() {
    let desk = Desk::new();
    let odd = "LDR #####nam0###############\n@format UNIMARC (B)\n@id same\n200 é# $a<&>{U+0001}\n300 ## $\n001 7\n\
               FMT {U+0042}K\n464 ## $tPart\n> LDR 00000nam0#2200000###450#\n> @id same\n> 200 1# $aPart\n";
    desk.write("odd.txt", format!("{odd}\n{odd}\n{BOOK}"));
    let run = desk
        .pave(&["convert", "odd.txt", "-o", "out.xml", "--to", "marcxchange"])
        .exits(0);
    assert_eq!(schema_errors(&desk, "out.xml"), [""; 0]);
    run.tells("position 22")
        .tells("id=“same”")
        .tells("field 300: left out")
        .tells("moved to the top")
        .tells("two fields");
}
