use super::*;
use crate::testing::{BOOK, record};

#[test]
fn field_terms_ignore_case_accents_and_non_filing_marks() {
    let book = record(BOOK);
    for (text, fits) in [
        ("214$c:GALLIMÂRD", true),
        ("214$a:gallimard", false),
        ("200:\"les contempl\"", true),
        ("+7XX$4 -995", true),
        ("-225", false),
        ("LDR/6:a 200/ind1:1 200/ind2:#", true),
        ("LDR/7:s", false),
        ("-200/ind1:1", false),
        ("214$c/0-3:gall", true),
        ("214$c/1-4:gall", false),
    ] {
        assert_eq!(Query::parse(text).fields_fit(&book), fits, "{text}");
    }
}

#[test]
fn spaces_round_the_colon_change_nothing() {
    let expected = format!("{:?}", Query::parse("-995$b:BUS 606:chats"));
    for text in [
        "-995$b: BUS 606: chats",
        "-995$b : BUS 606 : chats",
        "-995$b\u{a0}: BUS 606\u{202f}:chats",
        "-995 $b : « BUS » 606 : “chats”",
    ] {
        assert_eq!(format!("{:?}", Query::parse(text)), expected, "{text}");
        assert_eq!(
            format!("{:?}", Query::parse_condition(text).unwrap()),
            expected,
            "{text}"
        );
    }
    assert!(!Query::parse("Fahrenheit 451 : roman").looks_in_fields());
}

#[test]
fn an_unfinished_term_is_a_search_but_no_condition() {
    for text in [
        "995$b:",
        "995$b : ",
        "995$b:\"\" BUS",
        "995$b: -995$r",
        "-995: 606$2:fmesh",
        "- 995$b:BUS",
    ] {
        assert!(
            Query::parse(text).looks_in_fields() && Query::parse_condition(text).is_err(),
            "{text}"
        );
    }
}

#[test]
fn a_bare_number_is_a_word() {
    assert_eq!(
        Query::parse("451 978-2-07 Été").words,
        ["451", "978-2-07", "ete"]
    );
}

#[test]
fn values_are_compared_and_terms_joined() {
    let book = record(&format!(
        "{BOOK}995 ## $bBUS$f0001$kP HUG\n995 ## $bBUSSY$f0002"
    ));
    for (text, fits) in [
        ("995$b=bus", true),
        ("995$b=BU", false),
        ("995$b==bus", false),
        ("995$b = CEN,BUSSY", true),
        ("995$b!=BUS", false),
        ("-995$b=CEN", true),
        ("200$a=\"Les contemplations\"", true),
        ("010$d=\"4,90 EUR\"", true),
        ("995$k^p 214$c^=gall", true),
        ("995$k^hug", false),
        ("700$f~^18..-1885$", true),
        ("214$d<2000", false),
        ("214$d >= 2019 010$d<5 010$d>4,5", true),
        ("214$d=2010..2020 995$k=O..Q", true),
        ("100$a/9-12=1990..1999", false),
        ("LDR/6=g OR 200/ind1=1", true),
        ("zola OR hugo 995$b=CEN OU 995$b=BUS", true),
        ("zola OR balzac", false),
        ("hugo OU zola", false),
        ("id=9,0002", true),
        ("id=2072862019", true),
        ("id=000", false),
    ] {
        let query = Query::parse(text);
        assert_eq!((query.fits(&book), query.problem), (fits, None), "{text}");
    }
}

#[test]
fn a_term_that_looks_like_a_place_and_is_none_gets_a_message() {
    for text in [
        "21$c:Seuil",
        "214c=Seuil",
        "214$cc:x",
        "995$$b=BUS",
        "100/17=m",
        "200$a~(",
        "995$b=",
        "LDR/x:a",
    ] {
        assert!(
            Query::parse(text).problem.is_some() && Query::parse_condition(text).is_err(),
            "{text}"
        );
    }
    for text in [
        "100$",
        "1984/1985",
        "e=mc2",
        "14-18 : la guerre",
        "\"21$c:x\"",
    ] {
        assert_eq!(Query::parse(text).problem, None, "{text}");
    }
}

#[test]
fn a_condition_of_version_1_keeps_its_words() {
    let condition = Query::with_first_meaning("l'âge d' OR 995$b=BUS 21$c:x 995$b : BUS");
    let query = Query::parse_condition(&condition).unwrap();
    assert_eq!(query.words, ["l'age", "d'", "or", "995$b=bus", "21$c:x"]);
    assert_eq!(query.choices.len(), 1);
}
