//! A file's habits in the report: mended, given a value, or accepted.

use super::*;
use crate::testing::BOOK;

/// Twenty books whose `right` text is `wrong`.
fn books(right: &str, wrong: &str) -> Window {
    let book = |rank: usize| {
        let book = BOOK
            .replace("pave-1", &rank.to_string())
            .replace(right, wrong);
        book.replace("$a978-2-07-286201-4", "")
    };
    let books: Vec<_> = (0..20).map(book).collect();
    Window::on_records(&books.iter().map(String::as_str).collect::<Vec<_>>())
}

#[test]
fn a_habit_that_the_records_decide_needs_no_review_and_is_mended_at_once() {
    let mut window = books("700 #1", "700 ##");
    assert_eq!(window.document().totals().to_review, 0);
    window.command(Command::Report);
    assert!(window.shows("Indicateur absent ou incorrect · 700/ind2"));
    window
        .click("Corriger (20)…")
        .press(Key::Enter)
        .command(Command::Save);
    assert!(
        window
            .saved("lot.mrc")
            .iter()
            .all(|book| book.field("700").unwrap().indicators[1] == '1')
    );
}

#[test]
fn a_habit_is_given_one_value() {
    let mut window = books("$4070", "$4aut");
    assert_eq!(window.document().totals().to_review, 20);
    window
        .command(Command::Report)
        .click("Valeur pour 700$4")
        .write("070");
    window
        .click("Mettre cette valeur…")
        .press(Key::Enter)
        .command(Command::Save);
    assert!(
        window
            .saved("lot.mrc")
            .iter()
            .all(|book| book.value("700", '4') == Some("070"))
    );
    assert_eq!(window.document().totals().to_review, 0);
}

#[test]
fn an_accepted_habit_is_no_longer_counted_until_it_is_withdrawn() {
    let mut window = books("$4070", "$4aut");
    let before = window.bytes("lot.mrc");
    window
        .command(Command::Report)
        .click("Accepter comme pratique de la maison");
    assert_eq!(window.document().totals().to_review, 0);
    assert_eq!(window.document().checker().profile.id, "rda-fr-house");
    window.click("Signaler de nouveau");
    assert_eq!(
        (
            window.document().totals().to_review,
            window.bytes("lot.mrc")
        ),
        (20, before)
    );
}

#[test]
fn only_transcribed_text_may_be_as_on_the_source() {
    assert!(
        Window::on_records(&[&BOOK.replace("contemplations", "contemplations [sic]")])
            .command(Command::NextFinding)
            .shows("Conforme à la source")
    );
    let mut window = Window::on_records(&[&BOOK.replace("$4070", "$4aut")]);
    window.command(Command::NextFinding);
    assert!(window.shows("Laisser tel quel") && !window.shows("Conforme à la source"));
}
