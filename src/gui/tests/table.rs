//! The table view, its values, and the other ways of working on a whole catalogue.

use super::*;
use crate::testing::lines;

const CATALOGUE: [&str; 4] = [
    "001 1\n200 1# $aNedjma\n214 #0 $cÉd. du Seuil$d1956\n995 ## $f1$kR 10$bCEN\n995 ## $f2$kR 9$bBUS",
    "001 2\n200 1# $a{U+0098}La {U+009C}place\n210 ## $cGallimard$d1983\n995 ## $f3$k843.91$bCEN",
    "001 3\n200 1# $aMythologies\n210 ## $cSeuil$d1957\n995 ## $f4$bCEN",
    "001 4\n200 1# $aÉcrits\n214 #0 $cSeuil$dDL 1966",
];

impl Window {
    fn in_table() -> Self {
        let mut window = Self::on_records(&CATALOGUE);
        window.command(Command::ToggleTable);
        window
    }

    /// The cursor's column, from the top.
    fn column(&self) -> Vec<String> {
        let table = self.document().table().unwrap();
        let text = |line: &crate::session::table::Line| {
            let record = self.document().batch().now().record(line.id).unwrap();
            table
                .cursor_column()
                .read(&record, line.row(table.rows, &record).unwrap())
        };
        table.lines.iter().map(text).collect()
    }

    fn all_lines(&mut self, tag: &str) -> Vec<String> {
        self.command(Command::Save);
        self.saved("lot.mrc")
            .iter()
            .flat_map(|record| lines(record, tag))
            .collect()
    }
}

#[test]
fn a_cell_that_is_half_typed_comes_back_after_a_crash() {
    let mut window = Window::in_table();
    window.write("Le polygone");
    let mut window = window.restart();
    window.press(Key::Enter);
    assert_eq!(window.all_lines("200")[0], "200 1# $aLe polygone");
}

#[test]
fn items_are_sorted_as_on_the_shelf_and_edited_in_their_cells() {
    let mut window = Window::in_table();
    window.command(Command::SortColumn);
    assert_eq!(
        window.column(),
        ["Écrits", "Mythologies", "Nedjma", "La place"]
    );
    window
        .command(Command::ToggleRows)
        .write("\t\t\t\t")
        .command(Command::SortColumn);
    assert_eq!(window.column(), ["843.91", "R 9", "R 10", "", ""]);
    window
        .write("Z 1")
        .press(Key::Enter)
        .command(Command::AddElement)
        .write(" bis")
        .press(Key::Enter);
    assert_eq!(window.column(), ["Z 1", "R 9 bis", "R 10", "", ""]);
    window
        .press_with(Modifiers::SHIFT, Key::ArrowDown)
        .write("MAG")
        .press(Key::Enter)
        .click("Appliquer à 2 notices");
    assert_eq!(
        window.all_lines("995"),
        [
            "995 ## $f1$kMAG$bCEN",
            "995 ## $f2$kR 9 bis$bBUS",
            "995 ## $f3$kZ 1$bCEN",
            "995 ## $f4$bCEN$kMAG"
        ]
    );
}

#[test]
fn a_refused_cell_stays_open_and_changes_nothing() {
    let mut window = Window::in_table();
    window.write("\t\t\t\t").write("R").press(Key::Enter);
    assert!(window.shows("a 2 valeurs") && window.tab().table.grid.entry.is_some());
    window.press(Key::Escape);
    assert_eq!(window.document().batch().unsaved(), 0);
}

#[test]
fn a_publisher_s_spellings_are_found_unified_and_searched_for() {
    let mut window = Window::in_table();
    window.write("\t\t");
    assert!(window.shows("Graphies voisines") && window.shows("se transcrit"));
    window
        .click(
            "Garder « Éd. du Seuil »"
                .replace("« ", "«\u{a0}")
                .replace(" »", "\u{a0}»")
                .as_str(),
        )
        .click("Unifier…")
        .click("Appliquer à 2 notices");
    assert_eq!(
        window.column(),
        ["Éd. du Seuil", "Gallimard", "Éd. du Seuil", "Éd. du Seuil"]
    );
    window
        .command(Command::NextSection)
        .press(Key::ArrowDown)
        .press(Key::Enter);
    assert_eq!(window.column().len(), 3);
    window.press(Key::ArrowDown).press(Key::Enter);
    assert_eq!(window.column(), ["Gallimard"]);
}

#[test]
fn columns_are_chosen_by_name_or_place_and_remembered() {
    let mut window = Window::in_table();
    window
        .command(Command::AddColumn)
        .write("lieu de pub")
        .press(Key::Enter);
    window
        .command(Command::AddColumn)
        .write("LDR/6")
        .press(Key::Enter)
        .command(Command::MoveColumnLeft);
    let Window { home, .. } = window;
    let file = home.path().join("lot.mrc");
    let mut window = Window::in_home(home, vec![file]);
    window.command(Command::ToggleTable);
    let columns = &window.document().table().unwrap().columns;
    assert_eq!(
        [columns[1].to_string(), columns[2].to_string()],
        ["LDR/6", "214$a+210$a"]
    );
}

#[test]
fn a_search_is_built_and_pasted_barcodes_find_their_items() {
    let mut window = Window::in_table();
    window
        .command(Command::BuildSearch)
        .click("Élément 2")
        .write("date de pub");
    window
        .click("Condition 2")
        .click("est inférieur à")
        .click("Valeur 2")
        .write("1960")
        .press(Key::Enter);
    assert_eq!(window.document().list().search, "214$d<1960 OR 210$d<1960");
    assert_eq!(window.column(), ["Nedjma", "Mythologies"]);
    window
        .command(Command::ToggleRows)
        .command(Command::Find)
        .send([Event::Paste("2\r\n3\r\n77\r\n".to_owned())]);
    assert_eq!(window.column(), ["Nedjma", "La place", "Mythologies"]);
    assert!(window.shows("77"));
}

#[test]
fn the_batch_is_cut_into_lots_and_compared_with_another_version() {
    let mut window = Window::on_records(&CATALOGUE);
    window
        .command(Command::Export)
        .click("Notices par fichier")
        .write("3")
        .click("Exporter…")
        .choose("out.mrc")
        .press(Key::Escape);
    assert_eq!(
        ["out-001.mrc", "out-002.mrc"].map(|name| window.saved(name).len()),
        [3, 1]
    );
    window.command(Command::Compare).choose("out-001.mrc");
    assert!(window.shows("Écrits"));
    window.click("Appliquer à 1 notice");
    assert_eq!(window.document().list().total, 3);
}

#[test]
fn the_fields_in_use_lead_to_their_values() {
    let mut window = Window::on_records(&CATALOGUE);
    window
        .command(Command::FieldUse)
        .press(Key::ArrowDown)
        .press(Key::ArrowDown)
        .press(Key::Enter);
    assert_eq!(
        window.column(),
        ["Nedjma", "La place", "Mythologies", "Écrits"]
    );
}

#[test]
fn neither_a_pasted_column_nor_a_stray_space_replaces_a_cell() {
    let mut window = Window::in_table();
    window.send([Event::Paste("R KAT\r\nR ERN\r\n".into())]);
    assert!(window.shows("Collez une valeur à la fois"));
    window
        .press(Key::ArrowDown)
        .write(" ")
        .press(Key::ArrowDown);
    assert_eq!(window.document().batch().unsaved(), 0);
    window
        .send([Event::Paste("Fragments\r\n".into())])
        .press(Key::Enter);
    assert_eq!(window.column()[2], "Fragments");
}

#[test]
fn a_refused_cell_does_not_outlive_the_table() {
    let mut window = Window::in_table();
    window.write("Nedjma | Nana").press(Key::Enter);
    assert!(window.shows("Ouvrez la notice pour en ajouter une"));
    let first = window.editor().stops.first().copied();
    window.actions().go_to(first);
    window.command(Command::New);
    assert_eq!(window.document().list().total, 5);
}

#[test]
fn the_values_are_listed_afresh_when_the_table_is_opened_again() {
    let mut window = Window::in_table();
    window
        .command(Command::ToggleTable)
        .command(Command::Find)
        .write("place")
        .command(Command::ToggleTable);
    let values = window.document().table().unwrap().values().unwrap();
    assert_eq!(values.values.len(), 1);
    assert!(window.shows("La place") && !window.shows("Nedjma"));
}
