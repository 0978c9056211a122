//! Text from a screen, or that has been through a word processor, a spreadsheet or an e-mail.

use super::*;

const LINES: &str =
    "LDR 00000nam0#2200000###450#\n001 7\n200 1# $aÉté ; \"hiver\"$fZola\n700 #1 $aZola\n";
const FIELDS: &str = "001 7 | 200 1# $aÉté ; \"hiver\"$fZola | 700 #1 $aZola";

/// Two records, with each line changed.
fn each_line(change: impl Fn(&str) -> String) -> Vec<String> {
    read(
        format!("{LINES}\n{LINES}")
            .lines()
            .map(|line| change(line) + "\n")
            .collect::<String>(),
    )
}

#[test]
fn double_spacing() {
    assert_eq!(each_line(|line| format!("{line}\n")), [FIELDS; 2]);
    assert_eq!(
        read("200 1# $aA\n\n700 #1 $aB\n\n200 1# $aC\n\n200 1# $aD"),
        [
            "200 1# $aA | 700 #1 $aB | !leader-missing",
            "200 1# $aC | !leader-missing",
            "200 1# $aD | !leader-missing"
        ]
    );
}

#[test]
fn indents_and_quotation() {
    for margin in ["    ", "\t", "> ", ">> ", "> > "] {
        assert_eq!(each_line(|line| format!("{margin}{line}")), [FIELDS; 2]);
    }
    assert_eq!(read(LINES.replace("\n200", "\n  200")), [FIELDS]);
}

#[test]
fn page_breaks_and_rules() {
    for between in ["\x0c", "\x0c\n", "----------\n", "\n* * *\n\n", "=====\n"] {
        assert_eq!(read(format!("{LINES}{between}{LINES}")), [FIELDS; 2]);
    }
    for within in ["\n\x0c700", "\n\x0c\n700"] {
        assert_eq!(read(LINES.replace("\n700", within)), [FIELDS]);
    }
}

#[test]
fn quoted_cells_and_trailing_tabs() {
    assert_eq!(each_line(|line| format!("{line}\t\t")), [FIELDS; 2]);
    let quoted = LINES
        .replace('"', "\"\"")
        .replace("Zola\n700", "Zola\"\n700");
    assert_eq!(read(quoted.replace("200 1# ", "\"200 1# ")), [FIELDS]);
    assert_eq!(read(quoted.replace("200 1# ", "200\t1#\t\"")), [FIELDS]);
}

#[test]
fn bnf_screen() {
    let screen = "000 cgm 22 450\n001 FRBNF1\n100 .. $a 20200101d2019 m y0frey50 ba\n700 .| $a Zola $b Émile\n";
    let found = read(screen.repeat(2));
    assert_eq!(found.len(), 2);
    assert!(
        found[1].starts_with(
            "001 FRBNF1 | 100 ## $a20200101d2019####m##y0frey50######ba | 700 #| $aZola$bÉmile | !"
        ),
        "{found:?}"
    );
    assert_eq!(&first(screen).record.leader.as_str()[5..8], "cgm");
}

#[test]
fn winibw_download() {
    let download = |ppn: &str| {
        format!(
            "SET: S2 [2] TTL: 1   PPN: {ppn}   PAGE1 .\n\nCréation: 1:01-01-20 Modifié: 1:01-01-20 Statut: 1:01-01-20\n\
         200 1#$a@Nana\n700 #1$302720000XZola, Émile$4070\n\n"
        )
    };
    let fields = |ppn: &str| {
        format!(
            "001 {ppn} | 200 1# $aNana | 700 #1 $302720000X$aZola, Émile$4070 | !leader-missing | !text-link-parted"
        )
    };
    assert_eq!(
        read(download("11111111X") + &download("222222222")),
        [fields("11111111X"), fields("222222222")]
    );
}

#[test]
fn catalogue_displays() {
    for lines in [
        "101 0  fre\n200 1  Un long|fÉmile\n       Zola",
        "101 0_ |a fre\n200 1_ |a Un long |f Émile Zola",
        "101 0  fre\n200 1  Un long ǂf Émile Zola",
        "101 0# ‡a fre\n200 1# ‡a Un long ‡f Émile Zola",
    ] {
        assert_eq!(
            read(format!("LEADER {LEADER}\n001    7\n{lines}")),
            ["001 7 | 101 0# $afre | 200 1# $aUn long$fÉmile Zola"]
        );
    }
}

#[test]
fn marcedit_mnemonics() {
    assert_eq!(
        read("=200  1\\$a{Eacute}t{acute}e, c{oelig}ur, Vi{dotb}{circ}et {lcub}acute}e {odd}"),
        [
            "200 1# $aÉté, cœur, Việt {lcub}acute}e {lcub}odd} | !text-mnemonic-kept | !leader-missing"
        ]
    );
}

#[test]
fn marcedit_comments_and_single_spaces() {
    assert_eq!(
        read(format!(
            "# Order 12\n\n=LDR {LEADER}\n=001 7\n# To check\n=200 1\\$aNana\n"
        )),
        ["001 7 | 200 1# $aNana | !text-comment-skipped | !text-comment-skipped"]
    );
}

#[test]
fn spaces_after_every_line() {
    let expected = format!("{FIELDS} | !text-padding-dropped");
    assert_eq!(
        each_line(|line| format!("{line}  ")),
        [expected.as_str(); 2]
    );
}
