//! `pave values`, `pave diff`, `--where`, `--split` and recipes of version 2, end to end.

mod common;

use common::{Desk, shared};

const RECIPE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/version-2/recipe.ron");

fn book(id: usize, publisher: &str) -> String {
    format!(
        "LDR 00000nam0#2200000###450#\n001 {id}\n200 1# $aTitre {id}\n214 #0 $c{publisher}$d{}\n995 ## $fB{id}\n\n",
        1990 + id
    )
}

fn catalogue() -> Desk {
    let desk = Desk::new();
    let publishers = [
        "Seuil",
        "Seuil$cSeuil",
        "Éd. \"Zoé\"",
        "Seuil",
        "E\u{301}d. \"Zoé\"",
    ];
    let books = publishers
        .iter()
        .zip(1..)
        .map(|(publisher, id)| book(id, publisher));
    desk.write("in.txt", books.collect::<String>());
    desk
}

fn identifiers(text: &str) -> Vec<&str> {
    text.lines()
        .filter_map(|line| line.strip_prefix("001 "))
        .collect()
}

#[test]
fn values_come_commonest_first() {
    let desk = catalogue();
    let run = desk.pave(&["values", "in.txt", "214$c", "--json"]).exits(0);
    assert_eq!(
        run.stdout,
        "{\"value\":\"Seuil\",\"count\":4,\"records\":3}\n{\"value\":\"Éd. \\\"Zoé\\\"\",\"count\":2,\"records\":2}\n"
    );
    let run = desk.pave(&["values", "in.txt", "--json"]).exits(0);
    assert!(
        run.stdout
            .contains("{\"place\":\"214$c\",\"count\":6,\"records\":5}\n")
    );
    desk.pave(&["values", "in.txt", "21$c"])
        .exits(2)
        .tells("21$c");
}

#[test]
fn records_are_selected_and_cut_into_lots() {
    let desk = catalogue();
    desk.pave(&[
        "convert",
        "in.txt",
        "--where",
        "214$d>1991",
        "--split",
        "3",
        "-o",
        "out.txt",
    ])
    .exits(0);
    assert_eq!(identifiers(&desk.text("out-001.txt")), ["2", "3", "4"]);
    assert_eq!(identifiers(&desk.text("out-002.txt")), ["5"]);
    desk.pave(&["convert", "in.txt", "--split", "5", "-o", "out.txt"])
        .tells("out-002.txt is left");
    desk.write("list", "B4\r\nB9\r\n1\r\n");
    desk.pave(&["convert", "in.txt", "--where", "@list", "-o", "some.txt"])
        .exits(0)
        .tells("B9");
    assert_eq!(identifiers(&desk.text("some.txt")), ["1", "4"]);
    desk.pave(&["convert", "in.txt", "--where", "21$c=x", "-o", "none.txt"])
        .exits(2);
    assert!(!desk.path("none.txt").exists());
    for format in ["json", "xml"] {
        desk.pave(&[
            "convert",
            "in.txt",
            "--split",
            "2",
            "-o",
            &format!("lot.{format}"),
        ])
        .exits(0);
        let second = desk
            .pave(&[
                "convert",
                &format!("lot-002.{format}"),
                "--to",
                "text",
                "-o",
                "-",
            ])
            .quietly();
        assert_eq!(identifiers(&second.stdout), ["3", "4"]);
    }
}

#[test]
fn two_versions_are_compared_whatever_their_format_and_order() {
    let desk = Desk::new();
    desk.write(
        "old.txt",
        [book(1, "A"), book(2, "B"), book(3, "C")].concat(),
    );
    desk.write(
        "same.txt",
        [book(3, "C"), book(1, "A"), book(2, "B")].concat(),
    );
    desk.write(
        "new.txt",
        [book(1, "A"), book(2, "Z"), book(4, "D")].concat(),
    );
    desk.pave(&["convert", "same.txt", "-o", "same.xml"])
        .exits(0);
    assert_eq!(
        desk.pave(&["diff", "old.txt", "same.xml"]).exits(0).stdout,
        ""
    );
    let run = desk
        .pave(&["diff", "old.txt", "new.txt"])
        .exits(1)
        .tells("same: 1; changed: 1; removed: 1; added: 1");
    for lines in [
        "- 214 #0 $cB$d1992\n+ 214 #0 $cZ$d1992\n",
        "- 001 3\n",
        "+ 001 4\n",
    ] {
        assert!(run.stdout.contains(lines), "{}", run.stdout);
    }
}

#[test]
fn the_frozen_recipe_of_version_2_does_what_it_did() {
    let desk = Desk::new();
    let leader = "LDR 00000nam0#2200000###450#\n";
    let kept = "001 1\n200 1# $aNana\n300 ## $aUn\n300 ## $aDeux\n610 ## $aZ; A; Z; Divers\n676 ## $a843.8\n700 #1 $aZola\n995 ## $rLIV\n995 ## $f7$rDVD";
    desk.write(
        "in.txt",
        format!("{leader}{kept}\n\n{leader}001 2\n200 1# $aSans exemplaire\n"),
    );
    desk.pave(&["fix", "in.txt", "--recipe", RECIPE, "-o", "out.txt"])
        .exits(0)
        .tells("DVD");
    let expected = "LDR 00000cam0#2200000###450#\n001 1\n200 1# $aNana\n300 ## $aUn. Deux\n610 ## $aZ$aA\n676 ## $a843.8\n700 #1 $aZola\n\
        995 ## $fBM0001$k843.8 ZOL$raz\n995 ## $f7$k843.8 ZOL$rDVD";
    assert_eq!(
        desk.text("out.txt")
            .trim_start_matches("%pave-text 1")
            .trim(),
        expected
    );
}

#[test]
#[ignore = "needs ../shared and yaz-marcdump"]
fn a_real_catalogue_s_items_are_numbered_in_the_file_s_order() {
    let desk = Desk::new();
    let delivery = std::fs::read(shared("deliveries/koha-roubaix-suppliers-900rec.mrc")).unwrap();
    desk.write("in.mrc", delivery.repeat(5));
    desk.write(
        "r.ron",
        r#"(version: 2, steps: [(action: Set, place: "995$f", text: "N{counter|00001}")])"#,
    );
    desk.pave(&["fix", "in.mrc", "--recipe", "r.ron", "-o", "out.mrc"])
        .exits(0);
    let dump = desk.tool("yaz-marcdump", &["out.mrc"]).stdout;
    let items: Vec<_> = dump
        .lines()
        .filter(|line| line.starts_with("995 "))
        .collect();
    assert!(items.len() > 1000);
    for (item, number) in items.iter().zip(1..) {
        assert!(item.contains(&format!("$f N{number:05}")), "{item}");
    }
}
