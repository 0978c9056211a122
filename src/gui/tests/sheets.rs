//! Spreadsheets in and out, labels, and the list of acquisitions.

use egui::Key;

use super::Window;
use crate::gui::command::Command;

const BOOKS: [&str; 2] = [
    "001 1\n200 1# $aNana\n995 ## $f001$kR ZOL\n995 ## $f002$kR ZOL",
    "001 2\n200 1# $aAlcools <b>\n995 ## $f003$k841 APO",
];

#[test]
fn a_column_is_mapped_by_keys_and_the_saved_mapping_serves_the_next_table() {
    let mut window = Window::start();
    window
        .put("a.csv", "Titre;Inv\nNana;41")
        .put("b.csv", "Inv;Titre\n42;Germinal");
    window.command(Command::ImportTable).choose("a.csv");
    window.click("B  Inv").write("995$j").press(Key::Enter);
    assert!(window.shows("995"));
    window
        .click("Enregistrer la correspondance…")
        .write("Dons")
        .press(Key::Enter);
    window.click("Créer 1 notice");
    assert_eq!(window.editor().record().value("995", 'j'), Some("41"));
    window
        .command(Command::Open)
        .choose("b.csv")
        .click("Créer 1 notice");
    assert_eq!(window.editor().record().value("995", 'j'), Some("42"));
    assert_eq!(window.state().workspace.documents().len(), 2);
}

#[test]
fn call_numbers_go_out_and_come_back_as_one_step() {
    let mut window = Window::on_records(&BOOKS);
    window
        .command(Command::ExportTable)
        .click("Exemplaire")
        .click("Exporter…")
        .choose("t.csv");
    let table = String::from_utf8(window.bytes("t.csv")).unwrap();
    window.put(
        "t.csv",
        table
            .replace("R ZOL;002", "RP ZOL;002")
            .replace(";003", ";004"),
    );
    window.command(Command::CorrectFromTable).choose("t.csv");
    assert!(window.shows("Lignes et colonnes écartées (1)"));
    window.press(Key::Enter).command(Command::Save);
    let saved = window.saved("lot.mrc");
    assert_eq!(
        saved[0].values("995", 'k').collect::<Vec<_>>(),
        ["R ZOL", "RP ZOL"]
    );
    assert_eq!(saved[1], crate::testing::record(BOOKS[1]));
    window.command(Command::Undo);
    assert!(
        window
            .editor()
            .record()
            .values("995", 'k')
            .all(|it| it == "R ZOL")
    );
}

#[test]
fn the_next_labels_start_after_the_last_that_were_printed() {
    let mut window = Window::on_records(&BOOKS);
    window
        .command(Command::Labels)
        .click("Créer le PDF…")
        .choose("l.pdf");
    assert!(window.bytes("l.pdf").starts_with(b"%PDF"));
    assert!(window.shows("6 étiquettes"));
    assert_eq!(window.state().workspace.settings().labels.start, 6);
}

#[test]
fn new_acquisitions_are_listed_in_the_order_of_the_shelves() {
    let mut window = Window::on_records(&BOOKS);
    window
        .command(Command::Acquisitions)
        .click("Exporter…")
        .choose("n.html");
    let page = String::from_utf8(window.bytes("n.html")).unwrap();
    let rows: Vec<_> = page
        .lines()
        .filter(|line| line.starts_with("<tr>"))
        .collect();
    assert!(rows[0].contains("841 APO") && rows[0].contains("Alcools &lt;b&gt;"));
    assert_eq!(rows[1].matches("R ZOL").count(), 1);
}
