//! Faults that must lose no tag and make no false subfield.

use super::*;

fn xml(fields: &str) -> Vec<String> {
    read(format!(
        "<record><leader>{LEADER}</leader>{fields}</record>"
    ))
}

#[test]
fn directory_terminator_overwritten_or_dropped() {
    let sound = iso(&[("001", b"218529"), ("200", b"1 $aTitre")]);
    for stand_in in ["2", " ", ""] {
        let found = read(replaced(&sound, "\x1e", stand_in));
        let expected = "001 218529 | 200 1# $aTitre | !directory-terminator-lost";
        assert!(found[0].starts_with(expected), "{found:?}");
    }
}

#[test]
fn indicators_after_two_blanks() {
    assert_eq!(
        read(iso(&[("200", b"  1$aTitre"), ("700", b"   1$aZola")])),
        ["200 1# $aTitre | 700 #1 $aZola | !indicators-late | !indicators-late"]
    );
}

#[test]
fn direction_mark_beside_the_indicators() {
    let expected = ["200 1# $aTitre | !invisible-mark-dropped"];
    for field in ["1 \u{200e}$aTitre", "\u{200f}1 $aTitre"] {
        assert_eq!(read(iso(&[("200", field.as_bytes())])), expected);
    }
    assert_eq!(
        read(format!("LDR {LEADER}\n200 1# \u{200e}$aTitre")),
        expected
    );
    assert_eq!(
        xml(
            "<datafield tag='200' ind1='1' ind2=' '>\u{200e}<subfield code='a'>Titre</subfield></datafield>"
        ),
        expected
    );
}

#[test]
fn position_elements_only_explain() {
    assert_eq!(
        xml(
            "<controlfield tag='001'>FRBNF1<Pos Code='0001'>FR</Pos>\n<Pos Code='02'/>\n</controlfield>"
        ),
        ["001 FRBNF1"]
    );
}

#[test]
fn indicator_attributes_missing() {
    assert_eq!(
        xml("<datafield tag='200' ind1='1'><subfield code='a'>Titre</subfield></datafield>"),
        ["200 1# $aTitre | !indicators-missing"]
    );
}

#[test]
fn long_subfield_code() {
    assert_eq!(
        xml(
            "<datafield tag='200' ind1='1' ind2=' '><subfield code='classified-a'>Titre</subfield></datafield>"
        ),
        ["200 1# $?[classified-a] Titre | !code-too-long"]
    );
}
