//! Names, subjects and items on one row.

use std::sync::Arc;

use super::*;
use crate::form::definition::library::{Library, next_barcode};
use crate::form::heading::is_on_line;
use crate::form::{House, Part};
use crate::record::Record;
use crate::testing::{delivered_records, real_files, real_records};

fn typed(id: &str, line: &str) -> (Draft, Cell) {
    let mut draft = draft("001 1");
    let cell = draft.add(Addition::Field(group(id)), None).unwrap();
    draft.type_out(cell, line);
    assert_eq!(draft.text(cell), line);
    (draft, cell)
}

fn beside(draft: &Draft, cell: Cell) -> Cell {
    let cells = draft.cells();
    cells[cells.iter().position(|other| *other == cell).unwrap() + 1]
}

#[test]
fn a_local_subfield_stays_off_the_line_and_outlasts_its_edits() {
    let mut draft = draft("608 ## $aRomans$2CNLJ$kAvis critique");
    let cell = draft.showing("Romans");
    assert_eq!(draft.beside_line(cell)[0].text, "Avis critique");
    draft.type_out(cell, "Albums -- France");
    assert_eq!(
        draft.lines("608"),
        ["608 ## $aAlbums$yFrance$2CNLJ$kAvis critique"]
    );
}

#[test]
fn a_typed_line_is_split_into_subfields_and_sets_the_indicators() {
    for (id, line, expected) in [
        (
            "person",
            "García Márquez, Gabriel (1927-2014)",
            "700 #1 $aGarcía Márquez$bGabriel$f1927-2014",
        ),
        (
            "subject-family",
            "Hugo (famille) -- Histoire",
            "602 ## $aHugo (famille)$xHistoire$2rameau",
        ),
        ("family", "Grimm (famille)", "720 ## $aGrimm (famille)"),
        ("person", "Stromae", "700 #0 $aStromae"),
        (
            "person",
            "Dumas, Alexandre (1824-1895 ; fils)",
            "700 #1 $aDumas$bAlexandre$f1824-1895$cfils",
        ),
        (
            "body",
            "France. Ministère de la culture (Paris)",
            "710 02 $aFrance$bMinistère de la culture$cParis",
        ),
        ("body", "Librairie J. Vrin", "710 02 $aLibrairie J. Vrin"),
        (
            "body",
            "Assises du livre (12 ; 2019 ; Nantes)",
            "710 12 $aAssises du livre$d12$f2019$eNantes",
        ),
        (
            "subject",
            "Familles -- Colombie -- 19e siècle -- Romans",
            "606 ## $aFamilles$yColombie$z19e siècle$xRomans$2rameau",
        ),
        (
            "subject-person",
            "Hugo, Victor (1802-1885) -- Exil",
            "600 #1 $aHugo$bVictor$f1802-1885$xExil$2rameau",
        ),
    ] {
        assert_eq!(typed(id, line).0.lines(&expected[..3]), [expected]);
    }
}

#[test]
fn a_new_line_that_is_emptied_leaves_nothing() {
    let (mut draft, cell) = typed("subject", "Mer -- Histoire");
    draft.set(cell, "");
    assert_eq!(draft.bind().record, record("001 1"));
}

#[test]
fn a_new_name_takes_the_tag_of_its_role_and_a_stored_one_keeps_its_own() {
    let (mut new, cell) = typed("person", "Durand, Claude");
    new.set(beside(&new, cell), "730");
    assert_eq!(new.lines("7XX"), ["702 #1 $aDurand$bClaude$4730"]);
    let next = new.repeat_row(cell).unwrap();
    new.type_out(next, "Roy, Anne");
    new.set(beside(&new, next), "070");
    assert_eq!(
        new.lines("7XX"),
        ["700 #1 $aRoy$bAnne$4070", "702 #1 $aDurand$bClaude$4730"]
    );
    let mut stored = draft("700 #| $aRoy$bAnne$4070");
    stored.set(beside(&stored, stored.showing("Roy, Anne")), "730");
    assert_eq!(stored.lines("7XX"), ["700 #| $aRoy$bAnne$4730"]);
}

#[test]
fn a_subdivision_keeps_its_kind_and_its_link_and_takes_the_link_away_with_it() {
    let stored = "606 ## $31$aMer$32$yBrest$33$xHistoire$2rameau$9koha";
    let mut draft = draft(stored);
    let cell = draft.showing("Mer -- Brest -- Histoire");
    // Letter by letter, from the end of "Brest" back to "Mer".
    for kept in (3..12).rev() {
        draft.set(cell, &format!("{} -- Histoire", &"Mer -- Brest"[..kept]));
    }
    assert_eq!(
        draft.lines("606"),
        ["606 ## $31$aMer$33$xHistoire$2rameau$9koha"]
    );
    draft.set(cell, "Mer -- Nantes -- Histoire");
    assert!(draft.change_kind(cell, "Mer -- Nan".len()));
    draft.set(cell, "Mer -- Nantes (France) -- Histoire");
    assert_eq!(
        draft.lines("606"),
        ["606 ## $31$aMer$yNantes (France)$33$xHistoire$2rameau$9koha"]
    );
}

#[test]
fn what_a_line_would_misread_has_its_rows_and_any_line_can_be_opened() {
    for stored in [
        "700 #1 $aCamus, Albert",
        "700 #0 $aLouis$dXIV",
        "606 ## $aMer -- Histoire",
    ] {
        let draft = draft(stored);
        let field = draft.tagged(&stored[..3]).next().unwrap();
        assert!(!field.is_on_one_row(), "{stored}");
    }
    let stored = "700 #1 $9123$aRoy$bAnne$4070";
    let mut draft = draft(stored);
    let surname = draft.toggle_subfields(draft.showing("Roy, Anne")).unwrap();
    assert_eq!(draft.text(surname), "Roy");
    draft.showing("123");
    let line = draft.toggle_subfields(surname).unwrap();
    assert_eq!(draft.text(line), "Roy, Anne");
    assert_eq!(draft.lines("700"), [stored]);
}

#[test]
fn a_new_item_starts_from_the_library_and_then_from_the_last() {
    let library = Library {
        item_holder: "CENTRE".into(),
        call_number: "R {AUT}".into(),
        ..Library::default()
    };
    let house = House {
        library: Arc::new(library),
        ..House::default()
    };
    let mut draft = Draft::in_house(&record("700 #1 $aÉluard"), View::Forms, None, house);
    for barcode in ["0009", "0010"] {
        let cell = draft.add(Addition::Field(group("item")), None).unwrap();
        let cell = draft.start_item(cell, barcode).unwrap();
        assert_eq!(draft.text(cell), barcode);
        let owner = beside(&draft, cell);
        if draft.text(owner).is_empty() {
            draft.set(owner, &format!("B{barcode}"));
        }
    }
    assert_eq!(
        draft.lines("995"),
        [
            "995 ## $bB0009$cCENTRE$f0009$kR ELU",
            "995 ## $bB0009$cCENTRE$f0010$kR ELU"
        ]
    );
    assert_eq!(next_barcode("C0099").as_deref(), Some("C0100"));
    assert_eq!([next_barcode("C99"), next_barcode("C")], [None, None]);
}

/// Adds a letter to each part of each line in turn. Gives how many fields were on a line, and how
/// many could have been.
fn edit_each_part(stored: &Record) -> (usize, usize) {
    let opened = Draft::new(stored, View::Forms, None);
    assert_eq!(opened.bind().record, *stored);
    let headings: Vec<_> = opened
        .fields
        .iter()
        .filter(|field| field.is_stored() && field.group.is_some_and(|group| group.line.is_some()))
        .collect();
    let lines = headings.iter().filter(|field| field.is_on_one_row());
    for field in lines.clone() {
        let cell = Cell::of(field.key, Part::Line);
        let line = opened.text(cell);
        let mut end = 0;
        for slot in field
            .slots
            .iter()
            .filter(|slot| slot.is_stored() && is_on_line(field.tag, slot.code))
        {
            let text = opened.text(Cell::of_value(field.key, slot.key));
            let start = end + line[end..].find(&text).unwrap();
            end = start + text.len();
            // A figure is changed for a figure, so that a date stays one.
            let (at, old) = text
                .char_indices()
                .rfind(|(_, letter)| letter.is_alphanumeric())
                .unwrap_or((0, ' '));
            if !old.is_ascii_alphanumeric() {
                continue;
            }
            let new = match old {
                '7' => "8",
                '0'..='9' => "7",
                'q' => "w",
                _ => "q",
            };
            let mut draft = opened.clone();
            let mut edited = line.clone();
            edited.replace_range(start + at..=start + at, new);
            draft.set(cell, &edited);
            let bound = draft.bind();
            let path = bound
                .path_of(field.key, slot.key)
                .unwrap_or_else(|| panic!("{edited}"));
            let mut record = bound.record;
            let value = &mut record.fields[path.field].subfields[path.subfield].value;
            assert_ne!(*value, slot.value, "{edited}");
            *value = slot.value.as_str().into();
            // Its links go with an element that is edited.
            let mut expected = stored.clone();
            for either in [&mut record, &mut expected] {
                either.fields[path.field]
                    .subfields
                    .retain(|subfield| !"39o".contains(subfield.code));
            }
            assert_eq!(record, expected, "{edited}");
        }
    }
    (lines.count(), headings.len())
}

#[test]
fn editing_one_part_of_a_line_changes_only_its_subfield() {
    let stored = record(
        "606 ## $31$aMer$32$zMer$33$yMer$2rameau\n601 02 $aInstitut$cParis$bService$xHistoire\n\
         700 #| $31$oISNI1$a{U+0098}al-{U+009C}Fandari$bSalwa$cjuriste$f1950-....$4070$4440\n711 || $aAssises$d12$f2019$eNantes",
    );
    assert_eq!(edit_each_part(&stored), (4, 4));
}

#[test]
#[ignore = "needs ../shared"]
fn editing_one_part_of_any_real_heading_changes_only_its_subfield() {
    use rayon::prelude::*;
    let mut records = delivered_records();
    records.extend(real_files().iter().flat_map(|file| real_records(file)));
    let counts: Vec<_> = records.par_iter().map(edit_each_part).collect();
    let on_a_line: usize = counts.iter().map(|count| count.0).sum();
    let all: usize = counts.iter().map(|count| count.1).sum();
    println!("{on_a_line} of {all} headings are on one line");
    assert!(all > 5000 && on_a_line * 100 >= all * 90);
}
