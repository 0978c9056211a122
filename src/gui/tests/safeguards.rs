//! What keeps work from being lost, hidden or replaced unawares.

use super::*;
use crate::testing::BOOK;

impl Window {
    fn unknown_places(&mut self) -> Vec<crate::rules::Finding> {
        let findings = self.editor().findings.iter().map(|placed| &placed.finding);
        findings
            .filter(|finding| finding.rule == "place-unknown")
            .cloned()
            .collect()
    }

    fn dismiss_unknown_place(&mut self) -> &mut Self {
        let finding = self.unknown_places().remove(0);
        self.actions().dismiss(&finding);
        self.send([])
    }

    fn template_titles(&mut self) -> Vec<String> {
        let own = self
            .state()
            .workspace
            .templates()
            .iter()
            .filter(|template| template.id.starts_with("own-"));
        let title = |record: Record| record.value("200", 'a').unwrap().to_owned();
        let mut titles: Vec<_> = own
            .map(|template| title(template.new_record(&Default::default(), "1")))
            .collect();
        titles.sort();
        titles
    }
}

#[test]
fn a_preview_opens_with_its_totals_and_warnings() {
    let mut window = Window::on_records(&[BOOK, &format!("{BOOK}995 ## $f1")]);
    window
        .command(Command::ChangeBatch)
        .click("Ajouter")
        .click("Zone ou sous-zone")
        .write("995$r\tLIV")
        .press(Key::Enter);
    assert!(
        window.shows("crée un exemplaire en 995 (1 notice)") && window.shows("995) 1 1 · 2 · ·")
    );
    assert!(
        window
            .press(Key::ArrowDown)
            .shows("l’étape 1 crée un exemplaire")
    );
}

#[test]
fn a_change_that_would_empty_a_record_is_not_proposed() {
    let mut window = Window::on_records(&["200 1# $aOdes", "001 2\n200 1# $aOdes"]);
    window
        .command(Command::ChangeBatch)
        .write("Odes")
        .press(Key::Enter)
        .press(Key::ArrowDown);
    // The record that changes comes first.
    assert!(!window.shows("aucune zone"));
    assert!(window.press(Key::ArrowDown).shows("aucune zone"));
    window.click("Appliquer à 1 notice").command(Command::Save);
    assert_eq!(
        window
            .saved("lot.mrc")
            .iter()
            .map(|record| record.has("200"))
            .collect::<Vec<_>>(),
        [true, false]
    );
}

#[test]
fn deleting_a_duplicate_names_its_items_first() {
    let second = format!("{BOOK}995 ## $bBUS$f0042$kR HUG\n995 ## $f7");
    let mut window = Window::on_records(&[&format!("{BOOK}995 ## $f7"), &second]);
    window
        .command(Command::Duplicates)
        .click("Supprimer celle-ci");
    assert!(
        window.shows("0042 · BUS · R HUG – dans aucune autre") && window.shows("7 – aussi dans")
    );
    assert_eq!(window.press(Key::Enter).document().list().total, 2);
    window.harness.run_steps(100);
    window
        .click("Supprimer celle-ci")
        .click("La supprimer avec ses 2 exemplaires");
    assert_eq!(window.document().list().total, 1);
}

#[test]
fn works_typed_in_their_table_come_back_after_a_crash_unless_given_up() {
    let mut window = Window::on_records(&[BOOK]);
    window
        .command(Command::Works)
        .write("Horace")
        .press(Key::Escape)
        .click("Abandonner");
    let mut window = window.restart();
    assert!(window.tab().dialogs.is_empty());
    window
        .click("lot.mrc")
        .command(Command::Works)
        .write("Horace")
        .press(Key::Enter)
        .write("Cinna");
    let mut window = window.restart();
    let titles: Vec<_> = window
        .press(Key::Enter)
        .editor()
        .record()
        .values("464", 't')
        .collect();
    assert_eq!(titles, ["Horace", "Cinna"]);
}

#[test]
fn an_element_typed_in_its_own_dialog_comes_back_after_a_crash() {
    let mut window = Window::on_records(&["001 1\n200 1# $aCandide"]);
    window
        .press(Key::Enter)
        .command(Command::AddElement)
        .write("Titre alternatif")
        .press(Key::Enter)
        .write("ou L'optimisme");
    let mut window = window.restart();
    assert_eq!(
        window.press(Key::Enter).editor().record().value("200", 'a'),
        Some("Candide ou L'optimisme")
    );
}

#[test]
fn a_recipe_being_written_comes_back_after_a_crash_and_after_another() {
    let mut window = Window::on_records(&[BOOK]);
    window
        .command(Command::ChangeBatch)
        .write("Gallimard\tPoints");
    for _ in 0..2 {
        window = window.restart();
        assert!(window.shows("était en cours de saisie"));
        window.press(Key::Enter);
    }
    window
        .press(Key::Enter)
        .press(Key::Enter)
        .command(Command::Save);
    assert_eq!(window.saved("lot.mrc")[0].value("214", 'c'), Some("Points"));
    assert!(window.restart().tab().dialogs.is_empty());
}

#[test]
fn every_recovery_file_is_offered_and_none_drops_another() {
    let mut window = Window::start();
    for title in ["Un", "Deux", "Trois"] {
        while !window.tab().dialogs.is_empty() {
            window.press(Key::Escape);
        }
        window.command(Command::New).write(title);
        window = window.restart();
    }
    window
        .press(Key::Enter)
        .press(Key::Enter)
        .click("Plus tard");
    window.command(Command::Save).choose("2.mrc");
    window
        .command(Command::PreviousTab)
        .command(Command::Save)
        .choose("3.mrc");
    window
        .command(Command::Recover)
        .press(Key::Enter)
        .command(Command::Save)
        .choose("1.mrc");
    let titles = ["1.mrc", "2.mrc", "3.mrc"]
        .map(|name| window.saved(name)[0].value("200", 'a').unwrap().to_owned());
    assert_eq!(
        titles.map(|title| crate::unimarc::non_filing::shown(&title).into_owned()),
        ["Un", "Deux", "Trois"]
    );
    assert!(
        window
            .restart()
            .command(Command::Recover)
            .shows("Aucun travail")
    );
}

#[test]
fn a_dismissal_hides_one_finding_of_one_record_of_one_file() {
    let book = BOOK.replace("[Paris]", "[S.l.]$cA$a[S.l.]");
    let mut window = Window::on_records(&[&book, &book.replace("Folio", "Points")]);
    std::fs::write(
        window.home.path().join("other.mrc"),
        window.bytes("lot.mrc"),
    )
    .unwrap();
    assert_eq!(window.unknown_places().len(), 2);
    assert_eq!(window.dismiss_unknown_place().unknown_places().len(), 1);
    assert_eq!(
        window.command(Command::NextRecord).unknown_places().len(),
        2
    );
    assert_eq!(
        window
            .command(Command::Close)
            .command(Command::Open)
            .choose("other.mrc")
            .unknown_places()
            .len(),
        2
    );
    assert_eq!(
        window
            .command(Command::Open)
            .choose("lot.mrc")
            .unknown_places()
            .len(),
        1
    );
}

#[test]
fn a_dismissal_outlasts_other_edits_and_follows_save_as() {
    let mut window = Window::on_records(&[&BOOK.replace("[Paris]", "[S.l.]")]);
    window
        .dismiss_unknown_place()
        .press(Key::Enter)
        .write(" II")
        .command(Command::SaveAs)
        .choose("copy.mrc");
    let mut window = window.restart();
    assert_eq!(window.click("copy.mrc").unknown_places(), []);
}

#[test]
fn a_version_1_dismissal_outlasts_the_move_to_version_2() {
    let mut window = Window::on_records(&[&BOOK
        .replace("pave-1", "1")
        .replace("[Paris]$cGallimard", "[S.l.]$c[s.n.]")]);
    let stored = window.home.path().join("data/dismissed.ron");
    std::fs::write(
        &stored,
        include_str!("../../../tests/version-1/data/dismissed.ron"),
    )
    .unwrap();
    window.dismiss_unknown_place();
    assert!(
        std::fs::read_to_string(&stored)
            .unwrap()
            .contains("version: 2")
    );
    let mut window = window.restart();
    assert_eq!(window.click("lot.mrc").editor().dismissed.len(), 2);
}

#[test]
fn the_frozen_files_of_version_2_are_read() {
    let mut window = Window::on_records(&[&BOOK.replace("[Paris]", "[S.l.]")]);
    let data = window.home.path().join("data");
    let file = window.home.path().join("lot.mrc").canonicalize().unwrap();
    let dismissed = include_str!("../../../tests/version-2/data/dismissed.ron");
    std::fs::write(
        data.join("dismissed.ron"),
        dismissed.replace("\"/data/lot.mrc\"", &format!("{file:?}")),
    )
    .unwrap();
    assert_eq!(
        window
            .command(Command::Close)
            .command(Command::Open)
            .choose("lot.mrc")
            .editor()
            .dismissed
            .len(),
        1
    );
    std::fs::create_dir_all(data.join("recovery")).unwrap();
    std::fs::write(
        data.join("recovery/2-2.jsonl"),
        include_str!("../../../tests/version-2/data/recovery/2-2.jsonl"),
    )
    .unwrap();
    window
        .command(Command::Recover)
        .press(Key::Enter)
        .press(Key::Enter)
        .press(Key::Enter);
    assert_eq!(
        window.editor().record().value("200", 'a'),
        Some("Calligrammes")
    );
}

#[test]
fn a_template_replaces_another_only_when_asked() {
    let mut window = Window::on_records(&[
        "001 1\n200 1# $aA",
        "001 2\n200 1# $aB",
        "001 3\n200 1# $aC",
    ]);
    for name in ["Livre jeunesse", "Livre (jeunesse)", "livre (jeunesse)"] {
        window
            .command(Command::SaveTemplate)
            .write(name)
            .press(Key::Enter);
        if window.tab().dialogs.is_empty() {
            window.command(Command::NextRecord);
        }
    }
    assert_eq!(window.template_titles(), ["A", "B"]);
    assert_eq!(window.click("Remplacer").template_titles(), ["A", "C"]);
}

#[test]
fn no_two_commands_share_a_key() {
    let mut seen = std::collections::HashMap::new();
    for command in Command::all() {
        for key in command.keys() {
            let other = seen.insert(*key, command.label());
            assert!(
                other.is_none_or(|other| other == command.label()),
                "{key:?}"
            );
        }
    }
}
