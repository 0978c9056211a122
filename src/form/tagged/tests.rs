use super::*;
use crate::dialect::Dialect;
use crate::form::{Completions, Opening};
use crate::testing::{BOOK, delivered_records, lines, real_files, real_records, record};

/// `|` is the caret.
fn with_caret(text: &str) -> (TaggedText, usize) {
    let typed = TaggedText::read(text.replacen('|', "", 1), &Record::default());
    (typed, text.find('|').unwrap())
}

#[test]
fn an_article_is_shown_with_a_sign_and_spaces_round_every_code_are_no_part_of_a_value() {
    let shown = TaggedText::of(&record(BOOK));
    assert!(
        shown
            .text()
            .contains("\n200 1# $aLes @contemplations$fVictor Hugo\n")
    );
    assert_eq!(*shown.record(), record(BOOK));
    for (typed, meant) in [
        (
            "200 1# $a Les @mots $f Sartre",
            "200 1# $a{U+0098}Les {U+009C}mots$fSartre",
        ),
        ("300 $aVendu 12 $ US", "300 ## $aVendu 12 {dollar} US"),
        ("200 1# $a Mots$fSartre", "200 1# $a{U+0020}Mots$fSartre"),
    ] {
        let read = TaggedText::read(typed.to_owned(), &Record::default());
        assert_eq!(lines(read.record(), "XXX"), [meant]);
    }
}

#[test]
fn a_line_that_is_not_read_is_kept_in_the_record_and_costs_no_other() {
    for (broken, cause) in [
        ("70 #1 $aHugo", "line-no-tag"),
        ("Les mots", "line-no-tag"),
        ("300 ## Une note", "line-no-subfield"),
        ("300 ## Une note$aet une autre", "line-text-before-subfield"),
        ("LDR 00000nam", "line-leader-length"),
    ] {
        let text = format!("LDR 00000cas0#2200000###450#\n200 1# $aTitre\n{broken}\n801 #0 $aFR");
        let read = TaggedText::read(text.clone(), &Record::default());
        assert!(
            matches!(&read.lines()[2].content, Content::Unread(1, why) if why.id == cause),
            "{broken}"
        );
        let kept = read.record();
        assert_eq!(kept.leader.get(7), 's');
        assert_eq!(kept.value("ZZZ", 'a'), Some(broken));
        assert_eq!(lines(kept, "XXX"), ["200 1# $aTitre", "801 #0 $aFR"]);
        assert_eq!(TaggedText::of(kept).text(), text);
    }
}

#[test]
fn tags_codes_and_listed_values_are_completed_and_named() {
    let completed = |text: &str, opening| {
        let (text, caret) = with_caret(text);
        let found = text.completion(caret, Dialect::Unimarc, &Completions::default(), opening)?;
        Some(text.replacing(found.range, &found.options[0].value).text)
    };
    for (typed, result) in [
        ("70|", Some("700 #1 $a")),
        ("public|", Some("214 #0 $a")),
        ("dewey|", Some("676 ## $a")),
        ("200 1# $|", Some("200 1# $a")),
        ("702 #1 $aDurand$4traduc|", Some("702 #1 $aDurand$4730")),
        ("101 1# $afre|", None),
        ("200 |", None),
    ] {
        assert_eq!(
            completed(typed, Opening::WhileTyping).as_deref(),
            result,
            "{typed}"
        );
    }
    assert_eq!(
        completed("106 ## $a|r", Opening::Asked).unwrap(),
        "106 ## $ad"
    );
    let (text, caret) = with_caret("110 ## $aa|hu||||0uu|");
    let names = text.names_at(caret, Dialect::Unimarc);
    assert!(names[1].starts_with("/1 ") && ["Trimestriel", "Quarterly"].contains(&&*names[2]));
}

#[test]
fn awkward_values_come_back_unchanged_when_another_line_is_typed() {
    let signs = [
        "", " ", "a", "$", "@", "#", "{", "}", "{dollar}", "\n", "\r", "\t", "\u{98}", "\u{9c}",
        "\u{88}", "\u{a0}", "\u{2028}", "‡", "|", "\\",
    ];
    for first in signs {
        for second in signs {
            for middle in ["", "Le "] {
                let value = [first, middle, second].concat();
                let mut fields = vec![Field::control(Tag::of("009"), value.as_str())];
                for tag in ["100", "200", "423", "995"] {
                    let subfields = [('a', value.as_str()), ('1', &value), ('b', &value)];
                    fields.push(Field::of(tag, "1#", subfields));
                }
                let stored = Record::new(record(BOOK).leader, fields);
                let text = format!("{}\n300 ## $aNote", TaggedText::of(&stored).text());
                let read = TaggedText::read(text, &stored);
                assert_eq!(read.record().fields[..5], stored.fields[..], "{value:?}");
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_real_record_comes_back_unchanged() {
    let agencies = real_files()
        .into_iter()
        .flat_map(|name| real_records(&name));
    for record in agencies.chain(delivered_records()) {
        let shown = TaggedText::of(&record);
        let earlier = Record {
            leader: Default::default(),
            ..record.clone()
        };
        let read = TaggedText::read(shown.text().to_owned(), &earlier);
        assert_eq!(*read.record(), record);
    }
}

#[test]
fn a_text_retyped_anywhere_gives_what_reading_it_whole_does() {
    let shown = TaggedText::of(&record(BOOK));
    for (at, letter) in shown.text().char_indices() {
        for (end, typed) in [
            (at, "é"),
            (at, "$"),
            (at, "\n"),
            (at + letter.len_utf8(), ""),
        ] {
            let mut text = shown.text().to_owned();
            text.replace_range(at..end, typed);
            let whole = TaggedText::read(text.clone(), shown.record());
            assert_eq!(
                format!("{:?}", shown.clone().retyped(text)),
                format!("{whole:?}")
            );
        }
    }
}
