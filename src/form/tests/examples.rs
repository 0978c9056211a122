//! The standards' own examples, entered through the forms.

use super::super::Part;
use super::*;
use crate::form::assist::bibliographic::contents;
use crate::record::{Field, Record};
use crate::testing::shared;
use crate::unimarc::non_filing::unmarked;

/// The fields printed at the margin of a page of the manual, with their wrapped lines.
fn printed(tag: &str) -> Vec<Field> {
    let text = std::fs::read_to_string(shared(&format!("reference/unimarc-{tag}.txt"))).unwrap();
    let lines: Vec<_> = text
        .lines()
        .filter(|line| !line.trim().is_empty())
        .collect();
    let example = |(at, line): (usize, &&str)| {
        let rest = lines[at + 1..].iter().take_while(|line| {
            !line.starts_with(' ')
                && !line.starts_with("EX")
                && !line.starts_with(|first: char| first.is_ascii_digit())
        });
        let whole = std::iter::once(line)
            .chain(rest)
            .copied()
            .collect::<String>()
            .replace("NSB", "")
            .replace("NSE", "");
        let mut field = record(&whole).fields.remove(0);
        for subfield in &mut field.subfields {
            let value = subfield.value.trim();
            subfield.value = if subfield.code == 'z' {
                value[..3].into()
            } else {
                value.into()
            };
        }
        field
    };
    lines
        .iter()
        .enumerate()
        .filter(|(_, line)| {
            line.trim_start().starts_with(&format!("{tag} "))
                && line.contains('#')
                && line.contains("$a")
        })
        .map(|(at, line)| example((at, &line.trim_start())))
        .collect()
}

/// Adds each element by name, in reading order, and types its text. No row is moved.
fn entered(id: &str, wanted: &Field) -> Field {
    let group = group(id);
    let mut draft = draft("001 1");
    let mut before = Vec::new();
    let mut near = None;
    let mut parallels = Vec::new();
    for subfield in wanted
        .subfields
        .iter()
        .filter(|subfield| subfield.code != 'z')
    {
        let element = group
            .name(subfield.code, &subfield.value, &before)
            .unwrap_or_else(|| panic!("no element for {subfield:?}"));
        let cell = draft.add(Addition::Element(group, element), near).unwrap();
        assert_eq!(draft.text(cell), "", "{subfield:?} in {wanted:?}");
        draft.type_out(cell, &subfield.value[element.prefix.len()..]);
        if subfield.code == 'd' {
            parallels.push(Cell {
                part: Part::Language(cell.slot().unwrap()),
                ..cell
            });
        }
        before.push(subfield.code);
        near = Some(cell);
    }
    for (cell, language) in parallels.into_iter().zip(wanted.values('z')) {
        draft.set(cell, language);
    }
    let indicator = group
        .elements
        .iter()
        .find(|element| element.input == definition::Input::Indicator(1))
        .unwrap();
    let cell = draft
        .add(Addition::Element(group, indicator), near)
        .unwrap();
    draft.set(cell, &wanted.indicators[0].0.to_string());
    let mut field = draft
        .bind()
        .record
        .field(group.tag.as_str())
        .unwrap()
        .clone();
    for subfield in &mut field.subfields {
        subfield.value = unmarked(&subfield.value).into();
    }
    field
}

#[test]
#[ignore = "needs ../shared"]
fn every_example_of_200_and_225_can_be_entered() {
    for (id, tag, at_least) in [("title", "200", 19), ("series", "225", 14)] {
        let examples = printed(tag);
        assert!(
            examples.len() >= at_least,
            "{} examples of {tag}",
            examples.len()
        );
        for example in examples {
            assert_eq!(entered(id, &example), example);
        }
    }
}

fn described(
    title_area: &str,
    language: &str,
    list: Option<&str>,
    write: fn(&Record, &[contents::Work]) -> Record,
) -> Vec<String> {
    let book = record(&format!("101 0# $a{language}\n200 1# {title_area}"));
    let works = list.map_or_else(
        || contents::from_title_area(&book),
        |list| contents::from_list(list, contents::Contents::Works),
    );
    Draft::new(&write(&book, &works), View::Forms, None).lines("XXX")[1..].to_vec()
}

#[test]
fn the_title_area_gives_its_works_without_their_linking_words() {
    let one_author = described(
        "$aSept rêves avec Marcel Proust$asuivi de A cup of tea chez Céleste Albaret$fLina Lachgar",
        "fre",
        None,
        contents::written,
    );
    assert_eq!(
        one_author[1..],
        [
            "464 ## $tSept rêves avec Marcel Proust",
            "464 ## $t‹A ›cup of tea chez Céleste Albaret"
        ]
    );
    let two = described(
        "$aConstantinople fin de siècle$fPierre Loti$cPrécédé de Devant Stamboul$fHenri de Régnier$géd. établie par Sophie Basch",
        "fre",
        None,
        contents::written,
    );
    assert_eq!(
        two[1..],
        [
            "464 ## $tConstantinople fin de siècle$fPierre Loti",
            "464 ## $tDevant Stamboul$fHenri de Régnier"
        ]
    );
}

#[test]
fn filling_from_the_title_area_leaves_the_listed_works_whole() {
    let book = record("200 1# $aAlpha$aBeta\n464 ## $0123456789$tBeta$fJean Dupont");
    let mut table = contents::listed(&book);
    contents::add_named(&book, &mut table);
    assert_eq!(
        lines(&contents::written(&book, &table), "464"),
        ["464 ## $tAlpha", "464 ## $0123456789$tBeta$fJean Dupont"]
    );
}

#[test]
fn rewriting_the_title_area_loses_no_other_title_information_and_no_parallel_data() {
    let fields = described(
        "$aEau$epoèmes$echoix$dWater$epoems$fpar X$f= by X$cFeu$fY",
        "fre",
        None,
        contents::written_with_title_area,
    );
    assert_eq!(
        fields[0],
        "200 1# $aEau$epoèmes : choix$fX$cFeu$fY$dWater$epoems$f= by X"
    );
    assert_eq!(fields[1], "464 ## $tEau$opoèmes : choix$fX");
}

#[test]
fn a_value_added_to_a_listed_work_goes_in_its_place() {
    let book = record("464 ## $tEau$fX");
    let mut table = contents::listed(&book);
    table[0].other_title = "poèmes".to_owned();
    assert_eq!(
        lines(&contents::written(&book, &table), "464"),
        ["464 ## $tEau$opoèmes$fX"]
    );
}

#[test]
fn past_three_titles_200_ends_with_the_ellipsis() {
    let list = "En trente-trois morceaux\t\t\tcop. 1956\nSur la poésie\nLe bâton de rosier\nLoin de nos cendres\nSous ma casquette amarante : entretiens";
    let fields = described(
        "$fRené Char",
        "fre",
        Some(list),
        contents::written_with_title_area,
    );
    assert_eq!(
        fields[0],
        "200 1# $aEn trente-trois morceaux$aSur la poésie$aLe bâton de rosier...$fRené Char"
    );
    assert_eq!(fields[1], "464 ## $tEn trente-trois morceaux$dcop. 1956");
    assert_eq!(
        [&fields[3], &fields[5]],
        [
            "464 ## $t‹Le ›bâton de rosier",
            "464 ## $tSous ma casquette amarante$oentretiens"
        ]
    );
}

#[test]
fn a_change_of_author_opens_a_c() {
    let list = "1. The white devil / John Webster\n2. The duchess of Malfi / John Webster\n3. The atheist's tragedy / Cyril Tourneur\n4. The revenger's tragedy / Cyril Tourneur";
    let fields = described(
        "$aX$gedited by J.A. Symonds",
        "eng",
        Some(list),
        contents::written_with_title_area,
    );
    assert_eq!(
        fields[0],
        "200 1# $a‹The ›white devil$aThe duchess of Malfi$fJohn Webster$cThe atheist's tragedy...$fCyril Tourneur$gedited by J.A. Symonds"
    );
    assert_eq!(
        fields[4],
        "464 ## $t‹The ›revenger's tragedy$fCyril Tourneur"
    );
}

/// The guide's slips are mended: a second `@`, stray spaces, and $e where 464 has $o.
#[test]
#[ignore = "needs ../shared"]
fn the_works_of_the_eight_sudoc_examples_come_out_as_printed() {
    let guide = std::fs::read_to_string(shared("reference/sudoc-several-works.txt"))
        .unwrap()
        .replace("\\$", "$")
        .replace("**", "");
    let examples: Vec<_> = guide.split("\nExemple ").skip(1).collect();
    assert_eq!(examples.len(), 8);
    for (example, language) in examples
        .into_iter()
        .zip(["fre", "fre", "fre", "fre", "eng", "por", "fre", "fre"])
    {
        let mended = |line: &str| {
            if line.matches('@').count() > 1 {
                line.replacen('@', "", 1)
            } else {
                line.to_owned()
            }
            .replace("$d ", "$d")
            .replace("$e", "$o")
        };
        let printed = record(
            &example
                .lines()
                .filter(|line| line.starts_with("464"))
                .map(mended)
                .collect::<Vec<_>>()
                .join("\n"),
        );
        let columns = |field: &Field| {
            ['t', 'o', 'f', 'd']
                .map(|code| unmarked(field.value(code).unwrap_or_default().trim()).into_owned())
                .join("\t")
        };
        let list = printed
            .fields
            .iter()
            .map(columns)
            .collect::<Vec<_>>()
            .join("\n");
        let expected: Vec<_> = Draft::new(&printed, View::Forms, None)
            .lines("464")
            .iter()
            .map(|line| line.replace("{U+0020}", ""))
            .collect();
        assert_eq!(
            described("$aT", language, Some(&list), contents::written)[1..],
            expected
        );
    }
}
