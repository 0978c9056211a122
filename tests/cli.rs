//! The command line's conventions, and the commands that only read.

mod common;

use std::process::Stdio;

use common::{BOOK, Desk, Run};

#[test]
fn info_goes_by_the_content_and_not_by_the_name() {
    let desk = Desk::new();
    desk.write("book.xml", BOOK);
    desk.pave(&[
        "convert",
        "book.xml",
        "-o",
        "book.txt",
        "--to",
        "iso2709",
        "--encoding",
        "iso5426",
    ])
    .quietly();
    let info = |name| desk.pave(&["info", name, "--json"]).quietly().stdout;
    assert_eq!(
        info("book.xml"),
        "{\"format\":\"text\",\"dialect\":\"unimarc\",\"encoding\":\"utf-8\",\"records\":1}\n"
    );
    assert_eq!(
        info("book.txt"),
        "{\"format\":\"iso2709\",\"dialect\":\"unimarc\",\"encoding\":\"iso5426\",\"records\":1}\n"
    );
}

#[test]
fn info_says_when_character_sets_are_mixed() {
    let desk = Desk::new();
    desk.write("book.txt", BOOK);
    let in_set = |name| {
        desk.pave(&["convert", "book.txt", "-o", "-", "--encoding", name])
            .quietly()
            .bytes
    };
    desk.write("both.mrc", [in_set("utf-8"), in_set("iso5426")].concat());
    let info = desk.pave(&["info", "both.mrc"]).quietly().stdout;
    assert_eq!(
        info,
        "Format: iso2709\nDialect: unimarc\nCharacter set: mixed\nRecords: 2\n"
    );
}

#[test]
fn one_area_of_the_isbd_gives_one_line_for_each_record() {
    let desk = Desk::new();
    desk.write(
        "books.txt",
        format!(
            "{BOOK}\n{}",
            BOOK.replace("214 #0 $aParis$cGallimard$d2019\n", "")
        ),
    );
    assert_eq!(
        desk.pave(&["isbd", "books.txt", "--area", "4"])
            .quietly()
            .stdout,
        "Paris : Gallimard, 2019\n\n"
    );
    let whole = desk.pave(&["isbd", "books.txt"]).quietly().stdout;
    assert!(
        whole.starts_with("Les misérables / Victor Hugo. – Paris : Gallimard, 2019. – 1 volume"),
        "{whole}"
    );
}

#[test]
fn a_dash_is_standard_input_or_output() {
    let desk = Desk::new();
    let command = desk.pave_command(&["convert", "-", "-o", "-", "--to", "text"]);
    let expected = format!("%pave-text 1\n\n{BOOK}\n");
    assert_cmd::Command::from_std(command)
        .write_stdin(BOOK)
        .assert()
        .success()
        .stdout(expected)
        .stderr("");
    assert!(desk.names().is_empty());
}

#[test]
fn a_repair_is_told_with_its_record_and_byte_and_is_no_failure() {
    let desk = Desk::new();
    desk.write("books.txt", format!("{BOOK}\n{BOOK}300 A note\n"));
    let place = format!(
        "pave: books.txt: record 2, byte {}: field 300: the text “A note”",
        BOOK.len() + 1
    );
    desk.pave(&["info", "books.txt"]).exits(0).tells(&place);
    desk.pave(&["--lang", "fr", "info", "books.txt"])
        .exits(0)
        .tells("notice 2, octet");
}

#[test]
fn a_record_cannot_send_escape_codes_to_the_terminal() {
    let desk = Desk::new();
    desk.write(
        "book.txt",
        format!(
            "{}500 ## $a{}",
            BOOK.replace("pave-1", "\u{1b}[2J"),
            "x".repeat(10_000)
        ),
    );
    let run = desk
        .pave(&["convert", "book.txt", "-o", "out.mrc"])
        .exits(1)
        .tells("[2J");
    assert!(!run.stderr.contains('\u{1b}'));
}

#[test]
fn bad_usage_is_explained_in_both_languages() {
    let desk = Desk::new();
    let mistakes: [(&[&str], &str, &str); 8] = [
        (
            &["chek", "a"],
            "“chek” is neither a file nor a command",
            "ni un fichier ni une commande",
        ),
        (&["convert", "a"], "missing: --output", "manquant"),
        (
            &["convert", "a", "-o", "b", "--to", "pdf"],
            "choose among iso2709, marcxml",
            "choisissez parmi iso2709",
        ),
        (
            &["convert", "a", "-o", "b", "-o", "c"],
            "only once",
            "une fois",
        ),
        (
            &["info", "a", "--jsno"],
            "the nearest option is --json",
            "la plus proche est --json",
        ),
        (&["info", "a", "b"], "“b” is not expected", "pas attendu"),
        (
            &["info", "a", "--from-encoding", "klingon"],
            "windows-1251",
            "ne convient pas",
        ),
        (
            &["isbd", "a", "--area", "9"],
            "choose among 0, 1",
            "choisissez parmi 0, 1",
        ),
    ];
    for (arguments, english, french) in mistakes {
        assert_eq!(desk.pave(arguments).exits(2).tells(english).stdout, "");
        desk.pave(&[arguments, &["--lang", "fr"]].concat())
            .exits(2)
            .tells(french);
    }
}

#[test]
fn the_french_help_has_no_english_heading() {
    let desk = Desk::new();
    for arguments in [
        &["--help"][..],
        &["convert", "--help"],
        &["check", "-h"],
        &["help", "info"],
    ] {
        let help = desk
            .pave(&[&["--lang", "fr"], arguments].concat())
            .quietly()
            .stdout;
        assert!(help.contains("Utilisation"), "{help}");
        assert!(
            ["Usage", "Commands", "Print", "default", "possible"]
                .iter()
                .all(|word| !help.contains(word)),
            "{help}"
        );
    }
    assert_eq!(
        desk.pave(&["--version"]).quietly().stdout,
        format!("pave {}\n", env!("CARGO_PKG_VERSION"))
    );
}

#[test]
fn a_reader_that_stops_early_is_no_failure() {
    let desk = Desk::new();
    desk.write("books.txt", format!("{BOOK}\n").repeat(5_000));
    let mut command = desk.pave_command(&["isbd", "books.txt"]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_output_is_the_same_on_one_thread_as_on_several() {
    let desk = Desk::new();
    let book = |number: usize| {
        let fault = if number.is_multiple_of(997) {
            format!("330 {}\n", "x".repeat(10_000))
        } else {
            String::new()
        };
        BOOK.replace("pave-1", &number.to_string()) + &fault + "\n"
    };
    desk.write("books.txt", (1..=5_000).map(book).collect::<String>());
    for arguments in [
        &["convert", "books.txt", "-o", "-"][..],
        &["isbd", "books.txt"],
        &["check", "books.txt"],
    ] {
        let on = |threads| {
            let run = Run::of(
                desk.pave_command(arguments)
                    .env("RAYON_NUM_THREADS", threads),
            );
            (
                run.code,
                run.bytes,
                run.stderr,
                desk.read("stdout.rejected"),
            )
        };
        let alone = on("1");
        assert!(!alone.1.is_empty() && alone == on("5"), "{arguments:?}");
    }
}

#[test]
fn check_goes_by_the_fields_and_says_when_it_checked_nothing() {
    let desk = Desk::new();
    let leader = "LDR 00000nx###2200000###45##\n";
    desk.write("name.txt", format!("{leader}200 #1 $aZola\n"));
    let run = desk.pave(&["check", "name.txt"]).exits(0);
    assert!(run.stdout.contains("authority-field-missing"));
    desk.write(
        "other.txt",
        "LDR 00000nam#a2200000###4500\n008 850101s1985####fr#############000#0#fre#d\n245 10 $aNana\n",
    );
    desk.pave(&["check", "other.txt"])
        .exits(0)
        .tells("No record was checked");
    // The first record's fields outweigh its leader, and the second follows its file.
    let books =
        format!("{leader}200 1# $aNana\n215 ## $a1 volume\n\n{leader}200 1# $aPot-Bouille\n");
    desk.write("books.txt", books);
    let run = desk.pave(&["check", "books.txt"]).exits(1);
    assert_eq!(
        run.stdout
            .matches("“x” is not a code of position 6")
            .count(),
        2
    );
    assert!(!run.stderr.contains("checked"));
}

#[test]
fn check_lists_from_a_severity_up_and_tells_a_habit_once() {
    let desk = Desk::new();
    let book = |id| format!("001 {id}\n200 1# $aLe livre$fA. Roy\n700 ## $aRoy$bAnne\n\n");
    desk.write("lot.txt", (0..20).map(book).collect::<String>());
    let listed = |level| {
        let run = desk
            .pave(&["check", "lot.txt", "--format", "json", "--severity", level])
            .exits(1);
        ["error", "warning", "hint"]
            .map(|name| run.stdout.contains(&format!("\"severity\":\"{name}\"")))
    };
    assert_eq!(
        ["error", "warning", "hint"].map(listed),
        [[true, false, false], [true, true, false], [true; 3]]
    );
    let report = desk.pave(&["check", "lot.txt"]).exits(1).stdout;
    let habit = "Indicator missing or wrong, in 700/ind2: 20 records [indicator-invalid]. The safe fixes mend them all.";
    assert_eq!(report.matches(habit).count(), 1, "{report}");
}

#[test]
fn a_profile_of_version_2_accepts_a_practice_and_wants_unique_and_listed_values() {
    let desk = Desk::new();
    desk.write(
        "town.ron",
        include_str!("version-2/config/profiles/town.ron"),
    );
    let book =
        |id, item| format!("001 {id}\n200 1# $aA\n801 ## $aFR\n995 ## $bMED$f{id}{item}\n\n");
    desk.write(
        "lot.txt",
        book(1, "$kR HUG$eADU") + &book(2, "$kR HUG$eCAVE"),
    );
    let report = desk
        .pave(&["check", "lot.txt", "--profile", "town.ron"])
        .exits(1)
        .stdout;
    assert!(
        report.contains("It is also in record 1. [call-number]"),
        "{report}"
    );
    assert_eq!(report.matches("[shelf]").count(), 1);
    assert!(!report.contains("indicator-invalid"));
}

#[test]
fn a_link_is_checked_against_a_later_record_of_the_file() {
    let desk = Desk::new();
    desk.write(
        "lot.txt",
        "001 1\n200 1# $aA\n455 #1 $02$tB\n\n001 2\n200 1# $aB\n",
    );
    let report = desk
        .pave(&["check", "lot.txt", "--profile", "sudoc"])
        .stdout;
    assert!(
        report.contains("Record 2 has no 456 that leads back"),
        "{report}"
    );
}
