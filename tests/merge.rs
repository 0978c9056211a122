//! `pave merge`, on the duplicates of one file and on the records of two.

mod common;

use common::{Desk, real};

fn book(id: &str, fields: &str) -> String {
    format!("LDR 00000nam0#2200000###450#\n001 {id}\n{fields}\n\n")
}

fn lines(desk: &Desk, tags: &[&str]) -> String {
    let text = desk.text("out.txt");
    let lines = text
        .lines()
        .filter(|line| tags.iter().any(|tag| line.starts_with(tag)));
    lines.collect::<Vec<_>>().join("\n")
}

#[test]
fn duplicates_are_merged_with_their_items_and_doubtful_ones_are_left() {
    let desk = Desk::new();
    let books = [
        book("1", "010 ## $a2070360024\n200 1# $aL'étranger\n995 ## $fA"),
        book("2", "010 ## $a9782070360024\n200 1# $aLa peste\n995 ## $fB"),
        book(
            "3",
            "073 #0 $a9782070360024\n200 1# $aEtranger\n330 ## $aRésumé\n995 ## $fA\n995 ## $fC",
        ),
        book("4", "200 1# $aSans numéro\n995 ## $fD"),
        book("5", "200 1# $aSans numéro\n995 ## $fE"),
    ];
    desk.write("lot.txt", books.concat());
    let shown = desk
        .pave(&["merge", "lot.txt", "--dry-run"])
        .exits(0)
        .stdout;
    assert!(
        shown.contains("+ 995 ## $fC") && shown.contains("- 001 3"),
        "{shown}"
    );
    assert_eq!(desk.names(), ["lot.txt"]);
    let run = desk.pave(&["merge", "lot.txt", "-o", "out.txt"]).exits(0);
    run.tells("not merged with record 1: the titles differ")
        .tells("merged into another: 2");
    assert_eq!(
        lines(&desk, &["001", "330", "995"]),
        "001 1\n330 ## $aRésumé\n995 ## $fA\n995 ## $fC\n001 2\n995 ## $fB\n001 4\n995 ## $fD\n995 ## $fE"
    );
    desk.pave(&["merge", "lot.txt", "--on", "id", "-o", "out.txt"])
        .exits(0)
        .tells("another: 0");
    desk.pave(&["merge", "lot.txt", "--on", "title", "-o", "out.txt"])
        .exits(0)
        .tells("another: 2");
}

#[test]
fn records_that_only_share_an_identifier_are_not_merged() {
    let desk = Desk::new();
    let copied = |title: &str| {
        book(
            "1",
            &format!("035 ## $aFRBNF487804930000008\n200 1# $a{title}"),
        )
    };
    desk.write(
        "lot.txt",
        copied("Alice") + &copied("De l'autre côté du miroir"),
    );
    for on in [&[][..], &["--on", "id"]] {
        let run = desk.pave(&[&["merge", "lot.txt", "-o", "out.txt"], on].concat());
        run.exits(0).tells("the titles differ").tells("another: 0");
    }
}

#[test]
fn volumes_and_recordings_that_share_an_isbn_are_not_merged() {
    let desk = Desk::new();
    let with = |id, more: &str| book(id, &format!("010 ## $a2070360024\n200 1# $aOeuvres{more}"));
    for (books, left) in [
        // The first is like both the others.
        (
            vec![
                with("1", ""),
                with("2", "\n461 #0 $tO$v1"),
                with("3", "\n461 #0 $tO$v2"),
            ],
            "001 1\n001 3",
        ),
        (
            vec![
                with("1", "\n461 #0 $tO$vTome I"),
                with("2", "\n461 #0 $tO$vTome II"),
            ],
            "001 1\n001 2",
        ),
        (
            vec![with("1", "\n225 2# $aO$v4"), with("2", "\n225 2# $aO$v5")],
            "001 1\n001 2",
        ),
        (
            vec![with("1", ""), with("2", "").replace("nam0", "nim0")],
            "001 1\n001 2",
        ),
    ] {
        desk.write("lot.txt", books.concat());
        let run = desk.pave(&["merge", "lot.txt", "-o", "out.txt"]);
        run.exits(0).tells("not merged with record 1");
        assert_eq!(lines(&desk, &["001"]), left);
    }
}

#[test]
fn a_link_to_a_record_that_goes_is_told() {
    let desk = Desk::new();
    let books = [
        book("1", "200 1# $aOeuvres"),
        book("2", "200 1# $aOeuvres"),
        book("3", "200 1# $aPoèmes\n461 #0 $01$tOeuvres"),
        book("4", "200 1# $aThéâtre\n461 #0 $02$tOeuvres"),
    ];
    desk.write("lot.txt", books.concat());
    let run = desk.pave(&["merge", "lot.txt", "-o", "out.txt"]).exits(0);
    let told: Vec<_> = run
        .stderr
        .lines()
        .filter(|it| it.contains("links to"))
        .collect();
    assert!(told.len() == 1 && told[0].contains("record 4") && told[0].contains("to record 2"));
}

#[test]
fn a_record_with_no_title_replaces_nothing_and_the_other_file_is_never_written_over() {
    let desk = Desk::new();
    desk.write(
        "lot.txt",
        book("1", "010 ## $a2070360024\n200 1# $aL'étranger"),
    );
    let order = book("9", "010 ## $a2070360024\n330 ## $aRésumé");
    desk.write("order.txt", &order);
    let merge =
        |more: &[&str]| desk.pave(&[&["merge", "lot.txt", "--with", "order.txt"], more].concat());
    merge(&["-o", "out.txt"]).exits(0).tells("has no title");
    assert_eq!(lines(&desk, &["200", "330"]), "200 1# $aL'étranger");
    merge(&["--fill", "-o", "out.txt"]).exits(0);
    assert_eq!(
        lines(&desk, &["200", "330"]),
        "200 1# $aL'étranger\n330 ## $aRésumé"
    );
    merge(&["-o", "order.txt"]).exits(2).tells("is a source");
    assert_eq!(desk.text("order.txt"), order);
}

#[test]
fn an_overlay_matches_by_ark_before_isbn_and_never_chooses() {
    let desk = Desk::new();
    let ours = [
        book(
            "1",
            "010 ## $a2070360024\n035 ## $aFRBNF487804930000008\n200 1# $aProvisoire\n606 ## $aÀ nous",
        ),
        book("2", "010 ## $a2070360423\n200 1# $aLa peste"),
        book("3", "010 ## $a2070360024\n200 1# $aAutre chose"),
        book("4", "010 ## $a2072862019\n200 1# $aPoèmes"),
    ];
    let theirs = [
        book("4", "010 ## $a2070360024\n200 1# $aL'étranger"),
        book(
            "FRBNF487804930000008",
            "200 1# $aAlice\n606 ## $aÀ eux\n995 ## $fX",
        ),
        book("7", "010 ## $a9782070360420\n200 1# $aLa peste$fA"),
        book("8", "010 ## $a9782070360420\n200 1# $aLa peste$fB"),
    ];
    desk.write("lot.txt", ours.concat());
    desk.write("other.txt", theirs.concat());
    let merge = |more: &[&str]| {
        desk.pave(
            &[
                &["merge", "lot.txt", "--with", "other.txt", "-o", "out.txt"],
                more,
            ]
            .concat(),
        )
    };
    merge(&["--protect", "6XX"])
        .exits(0)
        .tells("changed: 1; already up to date: 0; doubtful: 2; no match: 1");
    assert_eq!(
        lines(&desk, &["200", "606", "995"]),
        "200 1# $aAlice\n606 ## $aÀ nous\n200 1# $aLa peste\n200 1# $aAutre chose\n200 1# $aPoèmes"
    );
    merge(&["--fill"])
        .exits(0)
        .tells("changed: 0; already up to date: 1");
    merge(&["--protect", "titre"]).exits(2);
}

#[test]
#[ignore = "reads ../shared"]
fn a_real_file_that_came_twice_is_given_back_byte_for_byte() {
    for name in ["sudoc-utf8-230rec.mrc", "bnf-iso5426-258rec.mrc"] {
        let desk = Desk::new();
        let bytes = std::fs::read(real(name)).unwrap();
        desk.write("twice.mrc", bytes.repeat(2));
        desk.pave(&["merge", "twice.mrc", "--on", "id", "-o", "twice.mrc"])
            .exits(0);
        assert!(desk.read("twice.mrc") == bytes, "{name}");
        desk.pave(&["merge", "twice.mrc", "--with", &real(name), "-o", "out.mrc"])
            .exits(0);
        assert!(desk.read("out.mrc") == bytes, "{name}");
    }
}
