//! Several files at once.

use std::sync::mpsc;

use super::*;
use crate::batch::Change;
use crate::gui::dialogs::Review;
use crate::operations::Proposal;
use crate::session::jobs::Mode;

impl Window {
    /// Started on several files, each of which has a record for each of its titles.
    fn on_files(files: &[(&str, &[&str])]) -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut paths = Vec::new();
        for (name, titles) in files {
            let mut bytes = Vec::new();
            for title in *titles {
                let book = record(&format!("001 {title}\n200 1# $a{title}"));
                Format::Iso2709
                    .write(&book, Charset::Utf8, &mut bytes, &mut Vec::new())
                    .unwrap();
            }
            std::fs::write(home.path().join(name), bytes).unwrap();
            paths.push(home.path().join(name));
        }
        Self::in_home(home, paths)
    }

    fn on_two_files() -> Self {
        Self::on_files(&[
            ("a.mrc", &["Nana", "Germinal", "Paris"]),
            ("b.mrc", &["Hernani"]),
        ])
    }

    fn tab_names(&mut self) -> Vec<String> {
        self.state()
            .workspace
            .documents()
            .iter()
            .map(Document::name)
            .collect()
    }

    fn saved_titles(&self, name: &str) -> Vec<String> {
        self.saved(name)
            .iter()
            .map(|record| record.value("200", 'a').unwrap().to_owned())
            .collect()
    }

    fn title(&self) -> &str {
        self.editor().record().value("200", 'a').unwrap()
    }

    /// Types at the end of the title in each of the two tabs, and stays in the second.
    fn edit_both(&mut self) -> &mut Self {
        self.press(Key::Enter)
            .write(" I")
            .command(Command::NextTab)
            .press(Key::Enter)
            .write(" II")
    }

    /// Draws a few frames without waiting for the jobs.
    fn send_now(&mut self, events: impl IntoIterator<Item = Event>) {
        self.harness.input_mut().events.extend(events);
        for _ in 0..20 {
            self.harness.step();
        }
    }
}

#[test]
fn each_tab_keeps_its_cursor_and_its_undo() {
    let mut window = Window::on_two_files();
    assert_eq!(window.tab_names(), ["a.mrc", "b.mrc"]);
    assert_eq!(window.title(), "Nana");
    window.edit_both().command(Command::PreviousTab).write("V");
    assert_eq!(window.title(), "Nana IV");
    window
        .click("Onglet b.mrc, non enregistré")
        .command(Command::Undo);
    assert_eq!(window.title(), "Hernani");
    assert_eq!(window.command(Command::NextTab).title(), "Nana IV");
}

#[test]
fn letters_typed_in_one_burst_round_a_change_of_tab_go_each_to_their_own() {
    let mut window = Window::on_two_files();
    window.edit_both();
    let letter = |letter: &str| Event::Text(letter.into());
    window.send(
        [letter("x")]
            .into_iter()
            .chain(stroke(Modifiers::COMMAND, Key::Tab))
            .chain([letter("y")]),
    );
    assert_eq!(window.title(), "Nana Iy");
    assert_eq!(window.command(Command::NextTab).title(), "Hernani IIx");
}

#[test]
fn a_file_is_open_in_one_tab_only_and_no_other_writes_over_it() {
    let mut window = Window::on_two_files();
    let before = window.bytes("b.mrc");
    window
        .command(Command::SaveAs)
        .choose("b.mrc")
        .click("Remplacer");
    assert!(window.shows("ouvert dans un autre onglet"));
    window
        .press(Key::Escape)
        .command(Command::SplitOff)
        .choose("b.mrc")
        .click("Remplacer");
    assert!(window.shows("un fichier ouvert"));
    assert_eq!(window.bytes("b.mrc"), before);
    window
        .press(Key::Escape)
        .command(Command::Open)
        .choose("b.mrc");
    assert_eq!(window.title(), "Hernani");
    window
        .command(Command::Open)
        .choose("none.mrc")
        .press(Key::Escape);
    assert_eq!(window.title(), "Hernani");
    assert_eq!(window.tab_names(), ["a.mrc", "b.mrc"]);
}

#[test]
fn records_are_copied_and_moved_to_another_tab() {
    let mut window = Window::on_two_files();
    window.command(Command::CopyToTab).press(Key::Enter);
    window
        .press(Key::ArrowDown)
        .press_with(Modifiers::SHIFT, Key::ArrowDown);
    window
        .command(Command::MoveToTab)
        .write("b.mrc")
        .press(Key::Enter);
    assert!(window.shows("2 notices déplacées vers b.mrc"));
    window
        .command(Command::CopyToTab)
        .write("nouveau")
        .press(Key::Enter)
        .command(Command::Save);
    window.command(Command::NextTab).command(Command::Save);
    window
        .command(Command::NextTab)
        .command(Command::Save)
        .choose("c.mrc");
    assert_eq!(window.saved_titles("a.mrc"), ["Nana"]);
    assert_eq!(
        window.saved_titles("b.mrc"),
        ["Hernani", "Nana", "Germinal", "Paris"]
    );
    assert_eq!(window.saved("c.mrc"), window.saved("a.mrc"));
}

#[test]
fn a_record_that_cannot_be_read_is_not_taken_out_by_a_move() {
    let mut bytes = Vec::new();
    Format::Iso2709
        .write(
            &record("200 1# $aNana"),
            Charset::Utf8,
            &mut bytes,
            &mut Vec::new(),
        )
        .unwrap();
    let mut window = Window::on(&[&bytes[..], b"no record at all\x1d"].concat());
    window
        .press_with(Modifiers::COMMAND, Key::A)
        .command(Command::MoveToTab)
        .press(Key::Enter);
    assert!(window.document().unreadable().is_some() && !window.tab().dialogs.is_empty());
    assert_eq!(
        window
            .press(Key::Escape)
            .command(Command::NextTab)
            .document()
            .list()
            .total,
        1
    );
}

#[test]
fn closing_a_tab_asks_about_that_one_alone() {
    let mut window = Window::on_two_files();
    window
        .edit_both()
        .command(Command::Close)
        .click("Ne pas enregistrer");
    assert_eq!(window.tab_names(), ["a.mrc"]);
    assert_eq!(window.write("V").title(), "Nana IV");
    assert_eq!(window.saved_titles("b.mrc"), ["Hernani"]);
}

#[test]
fn quitting_asks_once_about_every_unsaved_file() {
    let mut window = Window::on_two_files();
    window
        .edit_both()
        .command(Command::NewBatch)
        .command(Command::New)
        .write("Neuf")
        .command(Command::Quit);
    assert!(
        ["a.mrc", "b.mrc", "Nouveau lot"]
            .iter()
            .all(|name| window.shows(&format!("•  {name}")))
    );
    // The last has no file yet. Giving none stops the quitting.
    window.click("Tout enregistrer").press(Key::Escape);
    assert_eq!(window.saved_titles("a.mrc")[0], "Nana I");
    assert_eq!(window.saved_titles("b.mrc"), ["Hernani II"]);
    assert_eq!(window.title(), "Neuf");
    window
        .command(Command::Quit)
        .press(Key::Enter)
        .choose("c.mrc");
    assert_eq!(window.saved_titles("c.mrc"), ["Neuf"]);
    assert!(!window.document().is_in_use() && window.restart().tab().dialogs.is_empty());
}

#[test]
fn quitting_without_saving_leaves_nothing_to_recover_and_a_crash_leaves_every_tab() {
    let mut window = Window::on_two_files();
    window.edit_both();
    let mut window = window.restart();
    window.press(Key::Enter).press(Key::Enter);
    assert_eq!(window.title(), "Nana I");
    assert_eq!(window.command(Command::NextTab).title(), "Hernani II");
    window.command(Command::Quit).click("Ne rien enregistrer");
    let window = window.restart();
    assert!(window.tab().dialogs.is_empty());
    assert_eq!(window.saved_titles("b.mrc"), ["Hernani"]);
}

#[test]
fn a_long_job_holds_up_its_own_tab_and_no_other() {
    let mut window = Window::on_two_files();
    window
        .command(Command::NextTab)
        .press(Key::Enter)
        .command(Command::NextTab)
        .press(Key::Enter);
    let (gate, opened) = mpsc::channel::<()>();
    window.actions().run(
        "Long travail".into(),
        Mode::Blocking,
        move |_| opened.recv().ok(),
        |actions, ()| {
            actions.show_message("Terminé".into(), String::new());
        },
    );
    window.send_now([]);
    window.send_now([Event::Text("x".into())]);
    assert!(window.shows("Long travail") && window.title() == "Nana");

    window.send_now(stroke(Modifiers::COMMAND, Key::Tab));
    window.send_now([Event::Text("y".into())]);
    assert!(!window.shows("Long travail") && window.title() == "Hernaniy");
    window.send_now(stroke(Modifiers::COMMAND, Key::Q));
    assert!(window.shows("Un travail est en cours") && window.title() == "Nana");

    window.send_now(stroke(Modifiers::COMMAND, Key::Tab));
    gate.send(()).unwrap();
    assert_eq!(window.write("z").title(), "Hernaniyz");
    assert!(!window.shows("Terminé") && window.shows("a.mrc, en attente d’une réponse"));
    assert!(window.command(Command::NextTab).shows("Terminé"));
}

#[test]
fn a_preview_shows_the_records_that_a_proposal_adds() {
    let mut window = Window::on_two_files();
    let base = window.document().batch().revision();
    let proposal = Proposal {
        added: vec![Change::put(&record("200 1# $aLourdes"))],
        ..Proposal::based_on(&base)
    };
    window
        .actions()
        .open_dialog(Review::of_proposal("Ajout".into(), "", proposal));
    window.settle();
    assert!(window.shows("4") && window.shows("Lourdes"));
    assert_eq!(window.press(Key::Enter).title(), "Lourdes");
}
