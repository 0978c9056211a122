//! What is in view and in reach, in a window of any size.

use egui::accesskit::Role;
use egui::{Rect, vec2};

use super::*;
use crate::testing::BOOK;

impl Window {
    fn resize(&mut self, width: f32, height: f32) -> &mut Self {
        self.harness.set_size(vec2(width, height));
        self.settle();
        self
    }

    fn rect_of(&self, label: &str) -> Rect {
        self.harness
            .query_all_by_label(label)
            .next_back()
            .unwrap_or_else(|| panic!("no {label}"))
            .rect()
    }

    /// The control that has the keyboard, and the part of it that can be seen.
    fn focused(&self) -> (Rect, Rect) {
        let context = &self.harness.ctx;
        let control = context
            .memory(|memory| memory.focused())
            .and_then(|id| context.read_response(id))
            .unwrap();
        (
            control.rect,
            control.interact_rect.intersect(context.content_rect()),
        )
    }
}

fn twins() -> Window {
    Window::on_records(&[
        BOOK,
        &BOOK
            .replace("pave-1", "pave-2")
            .replace("[Paris]", "[S.l.]"),
    ])
}

/// The smallest size is that of a 1024 by 600 screen with the largest text.
#[test]
fn tab_brings_every_control_of_every_dialog_into_view_however_small_the_window() {
    for (width, height) in [(1024.0, 600.0), (512.0, 300.0)] {
        let mut window = twins();
        window.press(Key::Enter).write("!").resize(width, height);
        for command in window.dialog_commands() {
            window.command(command);
            let mut seen = Vec::new();
            while let Some(id) = window
                .harness
                .ctx
                .memory(|memory| memory.focused())
                .filter(|id| !seen.contains(id))
            {
                seen.push(id);
                let (whole, visible) = window.focused();
                assert!(
                    visible.expand(2.0).contains_rect(whole),
                    "{command:?} in {width}: {visible} of {whole}"
                );
                window.press(Key::Tab);
            }
            assert!(
                !seen.is_empty() && window.press(Key::Escape).tab().dialogs.is_empty(),
                "{command:?}"
            );
        }
    }
}

#[test]
fn a_long_text_opens_at_its_beginning() {
    let mut window = Window::start();
    let list_top = window
        .command(Command::Guide)
        .rect_of("Dériver des notices")
        .top()
        - 26.0;
    assert!(window.rect_of("Un premier livre").top() >= list_top);
}

#[test]
fn in_a_small_window_the_cursor_is_scrolled_to_and_its_cell_has_the_width_of_the_form() {
    let mut window = twins();
    window.resize(512.0, 300.0).press(Key::Enter);
    for _ in 0..8 {
        let (whole, visible) = window.press(Key::PageDown).focused();
        assert!(
            visible.expand(2.0).contains_rect(whole),
            "{visible} of {whole}"
        );
    }
    assert!(window.command(Command::NextSection).focused().0.width() > 200.0);
}

#[test]
fn the_list_scrolls_to_a_record_added_at_its_end() {
    let mut window = Window::on_records(&[BOOK; 40]);
    window.command(Command::New).write("Cinna");
    assert!(window.rect_of("Cinna, modifiée").bottom() <= window.rect_of("Notice 41 sur 41").top());
}

#[test]
fn an_element_typed_freely_shows_its_help_and_not_an_empty_search() {
    let mut window = Window::on_records(&[BOOK]);
    window
        .command(Command::AddElement)
        .write("nature du contenu supplémentaire")
        .press(Key::Enter);
    assert!(window.tab().dialogs.len() == 1 && !window.shows("Aucun résultat"));
    assert!(
        window
            .write("scènes coupées")
            .press(Key::Enter)
            .editor()
            .record()
            .has("300")
    );
}

#[test]
fn the_buttons_of_a_narrow_dialog_do_not_cover_one_another() {
    let mut window = twins();
    window.resize(683.0, 384.0).command(Command::Report);
    assert!(!window.rect_of("JSON").intersects(window.rect_of("Fermer")));
}

#[test]
fn the_tabs_keep_to_one_line_and_a_menu_leads_to_the_other_sections() {
    let mut window = Window::on_records(&[&format!("{BOOK}517 1# $aPoèmes")]);
    assert_eq!(
        window.rect_of("Plus ▾").top(),
        window.rect_of("Identifiants").top()
    );
    window.click("Plus ▾").click("Variantes");
    let cursor = window.editor().focus.unwrap();
    assert!(window.editor().row_of(cursor).unwrap().tag.is("517") && window.shows("Variantes ▾"));
}

#[test]
fn the_tab_of_an_empty_section_near_the_end_brings_it_to_the_top() {
    let mut window = Window::start();
    assert!(
        window
            .command(Command::New)
            .click("Plus ▾")
            .click("Liens")
            .shows("Liens ▾")
    );
}

#[test]
fn what_is_typed_after_a_click_on_an_empty_section_s_tab_goes_to_that_section() {
    let mut window = Window::on_records(&["001 1\n200 1# $aNana"]);
    window.press(Key::Enter).click("Sujets");
    assert_eq!(window.document().batch().unsaved(), 0);
    window.write("Courtisanes");
    assert_eq!(
        window.editor().record().value("606", 'a'),
        Some("Courtisanes")
    );
}

#[test]
fn a_long_summary_leaves_the_items_in_sight() {
    let summary = "Un long résumé. ".repeat(200);
    let window = Window::on_records(&[&format!(
        "200 1# $aNana\n330 ## $a{summary}\n995 ## $kR ZOL"
    )]);
    let items = window.harness.get_by_label("Exemplaires  R ZOL").rect();
    assert!(
        items.bottom()
            < window
                .harness
                .get_by_label_contains("À revoir (")
                .rect()
                .top()
    );
}

#[test]
fn a_hint_unfolds_its_buttons_when_it_is_gone_to() {
    let mut window = Window::on_records(&[&BOOK.replace("214 #0", "210 ##")]);
    assert!(window.shows("Conseils (") && !window.shows("Laisser tel quel"));
    assert!(
        window
            .command(Command::NextFinding)
            .shows("Laisser tel quel")
    );
}

#[test]
fn enter_goes_to_the_next_work_and_the_cursor_follows_one_that_is_moved() {
    let mut window = Window::on_records(&[BOOK]);
    window
        .command(Command::Works)
        .write("Horace")
        .press(Key::Enter)
        .write("Cinna")
        .press(Key::Enter)
        .write("Le Cid");
    window
        .command(Command::MoveUp)
        .command(Command::MoveUp)
        .click("Inscrire dans la notice");
    assert!(window.shows("La notice énumère 3 œuvres"));
    let titles: Vec<_> = window
        .editor()
        .record()
        .values("464", 't')
        .map(str::to_owned)
        .collect();
    assert!(
        titles[0].ends_with("Cid") && titles[1..] == ["Horace", "Cinna"],
        "{titles:?}"
    );
}

#[test]
fn escape_asks_before_losing_a_recipe_unless_it_is_saved() {
    let mut window = twins();
    window
        .command(Command::ChangeBatch)
        .write("Gallimard\tNRF")
        .click("+ Autre étape");
    window
        .harness
        .get_by_role_and_label(Role::TextInput, "Chercher")
        .focus();
    window.settle();
    assert!(
        window
            .write("Folio")
            .press(Key::Escape)
            .shows("Abandonner la saisie")
    );
    window
        .press(Key::Enter)
        .click("Enregistrer la recette…")
        .choose("nrf.ron");
    assert!(window.press(Key::Escape).tab().dialogs.is_empty());
}

#[test]
fn an_export_names_first_the_records_that_it_leaves_out() {
    let mut window = Window::on_records(&[BOOK, "001 2\n300 ## $aNote"]);
    window.command(Command::Export).click("PMB");
    assert!((0..500).any(|_| window.send([]).shows("sera écrite")));
    let top = |text| window.harness.get_by_label_contains(text).rect().top();
    assert!(top("2. Sans titre") < top("sera écrite"));
}

#[test]
fn duplicates_are_said_to_differ_or_not() {
    assert!(
        twins()
            .command(Command::Duplicates)
            .shows("zones qui diffèrent")
    );
    assert!(
        Window::on_records(&[BOOK, BOOK])
            .command(Command::Duplicates)
            .shows("les mêmes zones")
    );
}

#[test]
fn the_guide_opens_again_at_the_chapter_that_was_being_read() {
    let mut window = Window::start();
    window
        .command(Command::Guide)
        .press(Key::ArrowDown)
        .press(Key::ArrowDown)
        .press(Key::ArrowDown)
        .press(Key::Escape);
    assert!(window.command(Command::Guide).shows("Chercher une notice"));
}

#[test]
fn the_list_is_sorted_and_filtered_from_the_form_too() {
    let mut window = twins();
    window
        .press(Key::Enter)
        .press(Key::F5)
        .write("revoir")
        .press(Key::Enter);
    assert!(window.shows("notice trouvée") || window.shows("notices trouvées"));
}

#[test]
fn a_review_and_the_table_of_works_show_hebrew_in_reading_order() {
    let mut window = Window::on_records(&["001 1\n200 1# $aספר חדש$fCohen"]);
    assert!(window.command(Command::Works).shows("חדש ספר / Cohen"));
    window
        .press(Key::Escape)
        .command(Command::ChangeBatch)
        .write("Cohen\tLevi")
        .press(Key::Enter);
    assert!(window.press(Key::ArrowDown).shows("$a חדש ספר $f Levi"));
}
