//! Work on many records, and the window as a whole.

use egui_kittest::kittest::NodeT;

use super::*;
use crate::gui::request::Request;
use crate::session::Selecting;
use crate::session::list::Narrowing;
use crate::testing::BOOK;

fn books() -> Window {
    let book = |id, publisher| {
        BOOK.replace("pave-1", id)
            .replace("Gallimard", publisher)
            .replace("[Paris]", "[S.l.]")
    };
    Window::on_records(&[
        &book("1", "Le Seuil"),
        &book("2", "Fayard"),
        &book("3", "Le Seuil"),
    ])
}

#[test]
fn a_publisher_is_replaced_after_a_preview_and_undone_in_one_step() {
    let mut window = books();
    let before = window.bytes("lot.mrc");
    window
        .command(Command::ChangeBatch)
        .write("Le Seuil\tPoints")
        .press(Key::Enter);
    assert!(
        window.shows("2 notices seraient modifiées")
            && window.shows("Points")
            && window.document().batch().unsaved() == 0
    );
    window.press(Key::Enter).command(Command::Save);
    assert_eq!(
        window
            .saved("lot.mrc")
            .iter()
            .map(|book| book.value("214", 'c').unwrap())
            .collect::<Vec<_>>(),
        ["Points", "Fayard", "Points"]
    );
    window.command(Command::Undo).command(Command::Save);
    assert_eq!(window.bytes("lot.mrc"), before);
}

#[test]
fn the_list_follows_a_change_to_part_of_a_batch_and_its_undoing() {
    let book = |rank| {
        let place = if rank < 45 { "[S.l.]" } else { "Paris" };
        BOOK.replace("pave-1", &format!("n{rank}"))
            .replace("[Paris]", place)
            .replace("$a978-2-07-286201-4", "")
    };
    let books: Vec<_> = (0..100).map(book).collect();
    let mut window = Window::on_records(&books.iter().map(String::as_str).collect::<Vec<_>>());
    assert!(window.shows("À revoir 45"));
    window
        .command(Command::ChangeBatch)
        .write("[S.l.]\tLyon")
        .press(Key::Enter)
        .press(Key::Enter);
    assert!(window.shows("À revoir 0") && window.shows("Modifiées 45"));
    assert!(window.command(Command::Undo).shows("À revoir 45"));
}

#[test]
fn a_fix_is_applied_across_the_batch() {
    let mut window = books();
    window
        .command(Command::NextFinding)
        .click("Dans le lot (3)")
        .click("Appliquer à 3 notices")
        .command(Command::Save);
    assert!(
        window
            .saved("lot.mrc")
            .iter()
            .all(|book| book.value("214", 'a') == Some("[Lieu de publication inconnu]"))
    );
}

#[test]
fn the_report_leads_to_the_records_that_break_a_rule() {
    let mut window = Window::on_records(&[
        BOOK,
        &BOOK.replace("pave-1", "2").replace("[Paris]", "[S.l.]"),
    ]);
    window
        .command(Command::Report)
        .click("Afficher ces notices");
    assert!(window.shows("1 notice trouvée") && window.editor().record().id() == Some("2"));
}

#[test]
fn the_records_found_are_selected_and_split_off() {
    let mut window = books();
    window.command(Command::Find).write("214$c:seuil");
    assert!(window.shows("2 notices trouvées"));
    window
        .command(Command::SelectAll)
        .command(Command::SplitOff)
        .choose("seuil.mrc")
        .command(Command::Save);
    assert_eq!(
        (
            window.saved("seuil.mrc").len(),
            window.saved("lot.mrc")[0].id()
        ),
        (2, Some("2"))
    );
    window.command(Command::Append).choose("seuil.mrc");
    assert_eq!(window.document().list().total, 3);
}

#[test]
fn deleting_never_reaches_a_record_that_the_list_hides() {
    let mut window = books();
    window
        .command(Command::SelectAll)
        .command(Command::Find)
        .write("fayard")
        .press(Key::Enter)
        .press(Key::Escape);
    window.press(Key::Delete).press(Key::Delete);
    assert_eq!(window.document().list().total, 2);
}

#[test]
fn a_record_is_duplicated_deleted_and_brought_back() {
    let mut window = Window::on_records(&[BOOK]);
    window.command(Command::Duplicate);
    assert!(
        window.editor().record().id() != Some("pave-1")
            && window
                .editor()
                .findings
                .iter()
                .any(|placed| placed.finding.rule == "isbn-repeated")
    );
    window.press(Key::Escape).press(Key::Delete);
    assert_eq!(
        (
            window.document().list().total,
            window.document().batch().unsaved()
        ),
        (1, 0)
    );
    assert_eq!(window.command(Command::Undo).document().list().total, 2);
}

#[test]
fn intermarc_is_converted_with_both_records_side_by_side() {
    let mut window = Window::on_records(&[
        "LDR 00000n0#m#2200000###45a#\n001 FRBNF123456780000001\n245 1# $aLes |fées$fPerrault",
    ]);
    assert!(window.shows("Les fées / Perrault."));
    window.click("Convertir en UNIMARC…");
    assert!(window.shows("Conversion en UNIMARC (1 notice)"));
    window.press(Key::ArrowDown);
    assert!(window.shows("245 1# $a Les |fées") && window.shows("200 1# $a Les fées"));
    assert!(window.press(Key::Enter).editor().record().has("200"));
}

/// The harness fails on any control that has no accessible name.
#[test]
fn every_dialog_opens_and_closes_from_the_keyboard_in_both_languages_and_at_any_zoom() {
    for (language, zoom) in [(Language::French, 100), (Language::English, 200)] {
        let mut window = books();
        window.actions().change_settings(|settings| {
            settings.language = Some(language);
            settings.zoom = zoom;
        });
        window.press(Key::Enter).write("!");
        for command in window.dialog_commands() {
            assert_eq!(
                window.command(command).tab().dialogs.len(),
                1,
                "{command:?}"
            );
            assert!(
                window
                    .write("\t")
                    .press(Key::Escape)
                    .tab()
                    .dialogs
                    .is_empty(),
                "{command:?}"
            );
        }
        assert!(
            window
                .write("?")
                .editor()
                .record()
                .value("200", 'a')
                .unwrap()
                .ends_with("!?")
        );
    }
}

#[test]
fn no_two_commands_share_a_key() {
    let keys: Vec<_> = Command::all().flat_map(Command::keys).collect();
    assert!(
        keys.iter()
            .enumerate()
            .all(|(rank, key)| !(keys[..rank].contains(key) || key.0.alt && key.0.command))
    );
}

#[test]
fn the_sample_opens_with_something_to_correct() {
    let mut window = Window::start();
    window.click("Essayer un exemple");
    assert_eq!(
        (
            window.document().list().total,
            window.document().totals().to_review
        ),
        (4, 1)
    );
}

#[test]
fn nothing_is_done_to_the_earlier_list_while_a_search_is_under_way() {
    let mut window = books();
    let workspace = &mut window.command(Command::SelectAll).state().workspace;
    let document = workspace.document_mut(workspace.active().id());
    // As in a large file, where the answer comes some frames later.
    document.narrow(Narrowing::Search("214$c:fayard".into()));
    assert!(document.ids_in(document.usual_set()).len() <= 1);
    window.actions().perform(Command::Delete);
    window.settle();
    assert_eq!(
        (
            window.document().list().total,
            window.document().list().selection.len()
        ),
        (3, 1)
    );
}

#[test]
fn a_record_taken_out_of_the_selection_stays_out() {
    let mut window = books();
    window
        .command(Command::SelectAll)
        .actions()
        .apply(Request::Select(
            crate::batch::RecordId(0),
            Selecting::Toggle,
        ));
    window.command(Command::ToggleFields).press(Key::Delete);
    assert_eq!(window.document().list().total, 1);
}

#[test]
fn the_delete_key_held_down_deletes_one_record() {
    let mut window = books();
    let [down, up] = stroke(Modifiers::NONE, Key::Delete);
    window
        .send([down.clone()])
        .send([down.clone()])
        .send([down])
        .send([up]);
    assert_eq!(window.document().list().total, 2);
}

#[test]
fn a_letter_typed_as_another_record_is_chosen_goes_to_the_first() {
    let mut window =
        Window::on_records(&["001 1\n200 1# $aAlcools", "001 2\n200 1# $aCalligrammes"]);
    window.press(Key::Enter);
    let (target_node, target_tree) = window
        .harness
        .get_by_label("Calligrammes")
        .accesskit_node()
        .locate();
    let click = egui::accesskit::ActionRequest {
        action: egui::accesskit::Action::Click,
        target_node,
        target_tree,
        data: None,
    };
    window
        .send([
            Event::Text("!".into()),
            Event::AccessKitActionRequest(click),
        ])
        .command(Command::Save);
    let saved = window.saved("lot.mrc");
    assert_eq!(
        [0, 1].map(|rank| saved[rank].value("200", 'a').unwrap()),
        ["Alcools!", "Calligrammes"]
    );
}

#[test]
fn letters_typed_within_the_frame_of_a_click_on_another_record_are_kept() {
    let mut window =
        Window::on_records(&["001 1\n200 1# $aAlcools", "001 2\n200 1# $aCalligrammes"]);
    let pos = window
        .press(Key::Enter)
        .harness
        .get_by_label("Calligrammes")
        .rect()
        .center();
    let button = |pressed| Event::PointerButton {
        pos,
        button: egui::PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    window.send([
        Event::Text("!".into()),
        Event::PointerMoved(pos),
        button(true),
        button(false),
    ]);
    let saved = window.command(Command::Save).saved("lot.mrc");
    assert_eq!(
        (saved[0].value("200", 'a'), window.editor().record().id()),
        (Some("Alcools!"), Some("2"))
    );
}

#[test]
fn what_is_split_off_is_written_as_a_save_would_and_its_adjustments_are_told() {
    let mut bytes = Vec::new();
    for id in ["1", "2"] {
        let book = record(&BOOK.replace("pave-1", id).replace("Folio", "Poésie"));
        Format::Iso2709
            .write(&book, Charset::Iso5426, &mut bytes, &mut Vec::new())
            .unwrap();
    }
    let mut window = Window::on(&bytes);
    window
        .press(Key::Enter)
        .write(" à 5 €")
        .command(Command::SplitOff)
        .choose("part.mrc");
    assert!(window.shows("U+20AC"));
    window
        .press(Key::Escape)
        .command(Command::SplitOff)
        .choose("part.xml");
    assert!(window.bytes("part.xml").starts_with(b"<?xml"));
}

#[test]
fn a_batch_converted_to_unimarc_is_known_as_such() {
    let mut window = Window::on_records(&[
        "LDR 00000n0#m#2200000###45a#\n001 FRBNF123456780000001\n245 1# $aLes |fées$fPerrault",
    ]);
    window
        .click("Convertir en UNIMARC…")
        .press(Key::Enter)
        .command(Command::New);
    assert_eq!(window.document().list().total, 2);
}
