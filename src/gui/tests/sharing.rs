//! The shared folder, the counter of barcodes and the system's file chooser.

use std::fs;

use super::*;
use crate::gui::dialogs::{ChooserWait, Chosen};
use crate::gui::request::Request;
use crate::testing::BOOK;

fn barcodes(window: &Window) -> Vec<&str> {
    let items = window.editor().record().tagged("995");
    items.filter_map(|(_, item)| item.value('f')).collect()
}

#[test]
fn two_workstations_set_up_from_the_window_number_their_items_in_turn() {
    let server = tempfile::tempdir().unwrap();
    let folder = server.path().to_str().unwrap();
    let mut first = Window::on_records(&[BOOK]);
    first
        .command(Command::Settings)
        .click("Numéroter les exemplaires…")
        .write("B010")
        .press(Key::Enter)
        .click("Choisir un dossier…")
        .choose(folder)
        .click("Copier");
    assert!(first.shows("Le dossier partagé est prêt"));
    first.press(Key::Escape).press(Key::Escape);
    first
        .command(Command::SaveTemplate)
        .write("Fonds local")
        .press(Key::Enter);

    let mut second = Window::start();
    second
        .command(Command::Settings)
        .press(Key::Escape)
        .click("Utiliser un dossier partagé…")
        .choose(folder)
        .press(Key::Escape);
    let templates = second.state().workspace.templates();
    assert!(templates.iter().any(|it| it.id == "own-fonds-local"));
    second
        .actions()
        .apply(Request::NewRecord("book".to_owned()));
    second.settle();
    first.command(Command::AddItem);
    second.command(Command::AddItem);
    first.command(Command::AddItem);
    assert_eq!(barcodes(&first), ["B010", "B012"]);
    assert_eq!(barcodes(&second), ["B011"]);

    second
        .command(Command::Settings)
        .click("Modifier…")
        .write("B012")
        .press(Key::Enter);
    assert!(second.shows("déjà été attribués jusqu’à B012"));
    second.press(Key::Enter);
    assert_eq!(second.state().workspace.counter().next().unwrap(), "B013");

    fs::remove_file(server.path().join("library.ron")).unwrap();
    first.command(Command::AddItem);
    assert!(first.shows("Aucun code à barres n’a été attribué"));
    assert_eq!(barcodes(&first), ["B010", "B012"]);
    assert!(second.restart().shows("est inutilisable"));
}

#[test]
fn a_spreadsheet_s_items_are_numbered_on_request() {
    let mut window = Window::start();
    window.state().workspace.counter().set("B07").unwrap();
    fs::write(window.home.path().join("a.csv"), "Titre;Cote\nUn;R 1\n").unwrap();
    window
        .command(Command::ImportTable)
        .choose("a.csv")
        .click("Attribuer les codes à barres manquants")
        .click("Créer 1 notice");
    assert_eq!(barcodes(&window), ["B07"]);
    assert_eq!(window.state().workspace.counter().next().unwrap(), "B08");
}

#[test]
fn while_a_file_is_chosen_the_record_takes_no_key_and_the_window_goes_on() {
    let mut window = Window::on_records(&[BOOK]);
    window.press(Key::Enter);
    let before = window.editor().record().clone();
    let (sender, chosen) = std::sync::mpsc::channel();
    let wait = ChooserWait::new("Ouvrir".to_owned(), chosen);
    window.actions().open_dialog(wait);
    window.settle();
    window.write("abc").command(Command::AddItem);
    assert!(window.shows("Faites votre choix"));
    assert_eq!(*window.editor().record(), before);
    sender.send(Chosen::Nothing).unwrap();
    window.settle();
    assert!(window.tab().dialogs.is_empty());
}
