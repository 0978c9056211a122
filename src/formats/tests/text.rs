use super::*;

const FIELDS: &str = "001 7 | 010 ## $d5 {dollar}US | 200 1# $aÉté$fZola";
const OURS: &str =
    "LDR 00000nam0#2200000###450#\n001 7\n010 ## $d5 {dollar}US\n200 1# $aÉté$fZola\n";

/// Two copies must give two records, with or without a blank line between them.
#[track_caller]
fn assert_reads(lines: &str) {
    assert_eq!(read(format!("{lines}\n{lines}{lines}")), [FIELDS; 3]);
    assert_eq!(first(lines).record.leader.as_str(), LEADER);
}

#[test]
fn ours() {
    assert_reads(OURS);
    assert!(
        !Reader::open(format!("%pave-text 1\n\n{OURS}").as_bytes(), None)
            .unwrap()
            .is_foreign()
    );
}

#[test]
fn ours_of_a_later_version() {
    assert!(refusal(format!("%pave-text 2\n\n{OURS}")).contains("version 2"));
}

#[test]
fn yaz() {
    assert_reads(&format!(
        "{LEADER}\n001 7\n010    $d 5 $US\n200 1  $a Été $f Zola\n"
    ));
}

#[test]
fn marc_record() {
    assert_reads(&format!(
        "LDR {LEADER}\n001     7\n010    _d5 $US\n200 1  _aÉté\n       _fZola\n"
    ));
}

#[test]
fn marcedit() {
    assert_reads(
        "=LDR  00000nam0\\2200000\\\\\\450\\\n=001  7\n=010  \\\\$d5 {dollar}US\n=200  1\\$aÉté$fZola\n",
    );
}

#[test]
fn line_format_without_spaces() {
    assert_reads(&format!(
        "LEADER {LEADER}\n001 7\n010   $d5 {{dollar}}US\n200 1 $aÉté$fZola\n"
    ));
}

#[test]
fn sudoc_with_its_filing_mark() {
    assert_eq!(
        read("008 $aAax3\n200 1#$aLes @misérables$d= The @poor$eme@home\n225 2#$a@Folio"),
        [
            "008 ## $aAax3 | 200 1# $a{U+0098}Les {U+009C}misérables$d= {U+0098}The {U+009C}poor$eme@home \
          | 225 2# $aFolio | !leader-missing"
        ]
    );
}

#[test]
fn double_daggers_or_tabs() {
    assert_eq!(
        read("200 1# ‡aÉté‡fZola\n215\t##\t$a12 p."),
        ["200 1# $aÉté$fZola | 215 ## $a12 p. | !leader-missing"]
    );
}

#[test]
fn line_ends_of_other_systems() {
    for ending in ["\r\n", "\r", "\r\r\n"] {
        assert_reads(&OURS.replace('\n', ending));
    }
}

#[test]
fn byte_order_mark_and_dos_end_of_file() {
    assert_eq!(
        read(format!("\u{feff}{OURS}\u{feff}{OURS}\x1a")),
        [FIELDS; 2]
    );
}

#[test]
fn saved_by_notepad_in_another_set() {
    assert_eq!(
        read(replaced(OURS.as_bytes(), "Été", b"\xC9t\xE9")),
        [FIELDS]
    );
    assert_eq!(
        read(
            OURS.encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect::<Vec<_>>()
        ),
        [FIELDS]
    );
}

#[test]
fn no_break_spaces_from_a_web_page() {
    assert_eq!(read(OURS.replace(' ', "\u{a0}")), [FIELDS]);
    assert_eq!(
        read("200 1\u{a0} $aÉté\u{a0}?"),
        ["200 1# $aÉté\u{a0}? | !leader-missing"]
    );
}

#[test]
fn spaces_after_the_leader() {
    assert_reads(&OURS.replace("450#", "450#   "));
}

#[test]
fn wrapped_line() {
    assert_eq!(
        read("200 1# $aUn long\n  titre$fZola\n$gDoré"),
        ["200 1# $aUn long titre$fZola$gDoré | !text-line-joined | !leader-missing"]
    );
}

#[test]
fn dollar_sign_as_a_price() {
    assert_eq!(
        read("010 ## $d5 $ US$bbr."),
        ["010 ## $d5 {dollar} US$bbr. | !leader-missing"]
    );
}

#[test]
fn heading_above_the_fields() {
    assert_eq!(
        read(format!("Record 1\n{OURS}")),
        [format!("{FIELDS} | ZZZ ## $aRecord 1 | !field-unlisted")]
    );
    assert_eq!(
        read(format!("My export\n\n{OURS}")),
        ["unreadable: text-no-fields", FIELDS]
    );
}

#[test]
fn field_with_no_delimiter() {
    assert_eq!(
        read(format!("{OURS}300 A note")),
        [format!(
            "{FIELDS} | 300 ## $aA note | !text-without-subfield"
        )]
    );
}
