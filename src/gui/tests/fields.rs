//! The fields view, and fields copied, pasted and retagged in the form.

use super::*;
use crate::testing::{BOOK, lines};

impl Window {
    fn tagged_text(&self) -> &str {
        self.editor().tagged.as_ref().unwrap().text()
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        self.send([Event::Paste(text.to_owned())])
    }
}

#[test]
fn lines_are_typed_with_completion_and_the_preview_follows() {
    let mut window = Window::on_records(&[BOOK]);
    window.press(Key::Enter).command(Command::ToggleFields);
    assert_eq!(window.document().batch().unsaved(), 0);
    window
        .write(" choisies$epoèmes")
        .command(Command::AddElement)
        .write("702")
        .press(Key::Enter)
        .write("Wurtz$bLudmila$4préfac")
        .press(Key::Enter);
    assert!(window.shows("Les contemplations choisies : poèmes / Victor Hugo"));
    window.command(Command::MoveDown).command(Command::Save);
    let saved = window.saved("lot.mrc").remove(0);
    assert_eq!(
        lines(&saved, "XXX")[10..13],
        [
            "200 1# $a{U+0098}Les {U+009C}contemplations choisies$epoèmes$fVictor Hugo",
            "214 #0 $a[Paris]$cGallimard$dDL 2019",
            "702 #1 $aWurtz$bLudmila$4080",
        ]
    );
    while window.document().batch().can_undo() {
        window.command(Command::Undo);
    }
    assert_eq!(*window.editor().record(), record(BOOK));
    assert!(!window.tagged_text().contains("702"));
}

#[test]
fn a_line_that_is_not_read_is_marked_and_comes_back_after_a_crash() {
    let mut window = Window::on_records(&[BOOK]);
    window
        .press(Key::Enter)
        .command(Command::ToggleFields)
        .press(Key::End)
        .press(Key::Enter)
        .write("330 Un recueil de 158 poèmes")
        .press(Key::ArrowUp);
    assert!(window.shows("Il manque une sous-zone"));
    assert_eq!(
        lines(window.editor().record(), "XXX"),
        lines(&record(BOOK), "XXX")
    );
    let mut window = window.restart();
    window.press(Key::Enter).command(Command::ToggleFields);
    assert!(
        window
            .tagged_text()
            .contains("Hugo\n330 Un recueil de 158 poèmes\n214")
    );
}

#[test]
fn a_finding_is_gone_to_and_fixed_in_its_line() {
    let mut window = Window::on_records(&[&BOOK.replace("534 pages", "534 p.")]);
    window
        .press(Key::Enter)
        .command(Command::ToggleFields)
        .command(Command::NextFinding)
        .command(Command::Fix)
        .write(" et demi");
    assert!(
        window
            .tagged_text()
            .contains("$a1 volume (534 pages) et demi$d18 cm")
    );
}

#[test]
fn fields_are_copied_to_another_record_pasted_in_any_notation_and_retagged() {
    let mut window = Window::on_records(&[BOOK, "001 2\n200 1# $aAutre"]);
    window.press(Key::Enter).tab_to("Auteur principal");
    window.harness.input_mut().events.push(Event::Copy);
    window.harness.step();
    let commands = &window.harness.output().platform_output.commands;
    let Some(egui::OutputCommand::CopyText(copied)) = commands.last().cloned() else {
        panic!("nothing was copied");
    };
    window
        .command(Command::NextRecord)
        .paste(&copied)
        .paste(&copied)
        .paste("=606  1\\$aParis (France)$2rameau\n=676  \\\\$a841.7")
        .paste("606 1  $a Guernesey $2 rameau")
        .command(Command::ChangeTag)
        .write("607")
        .press(Key::Enter);
    assert_eq!(window.document().list().total, 2);
    assert_eq!(
        lines(window.editor().record(), "XXX")[2..],
        [
            "606 1# $aParis (France)$2rameau",
            "607 ## $aGuernesey$2rameau",
            "676 ## $a841.7",
            "700 #1 $aHugo$bVictor$f1802-1885$4070",
        ]
    );
}

#[test]
fn hebrew_is_edited_where_it_is_shown() {
    let mut window = Window::on_records(&["001 1\n200 1# $aספר חדש"]);
    window
        .press(Key::Enter)
        .write(" טוב")
        .press(Key::Home)
        .write("ה")
        .press(Key::End)
        .press(Key::Backspace);
    assert_eq!(
        window.editor().record().value("200", 'a'),
        Some("הספר חדש טו")
    );
}
