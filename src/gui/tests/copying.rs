//! Scanning, choosing among records, refreshing and merging.

use std::time::Duration;

use egui::{Event, Key, Modifiers};

use super::{Window, stroke};
use crate::gui::command::Command;
use crate::rda::identifiers::{Identifier, Scheme};
use crate::remote::service::Service;
use crate::remote::source::Source;
use crate::remote::stub::{Reply, Stub};
use crate::testing::lines;

fn isbn(rank: usize) -> String {
    let short = Identifier::completed(Scheme::Isbn, &format!("20703{rank:04}"));
    short.unwrap().key()
}

fn book(rank: usize, title: &str) -> String {
    format!(
        "LDR 00000nam0#2200000###450#\n001 S{rank}\n010 ## $a{}\n200 1# $a{title}\n214 #0 $aParis$d2020\n995 ## $fOLD{rank}\n\n",
        isbn(rank)
    )
}

fn sru_book(rank: usize) -> Reply {
    let record = format!(
        r#"<record><datafield tag="010" ind1=" " ind2=" "><subfield code="a">{}</subfield></datafield>
        <datafield tag="200" ind1="1" ind2=" "><subfield code="a">Livre {rank}</subfield></datafield></record>"#,
        isbn(rank)
    );
    Reply::sru(1, &[record])
}

impl Window {
    fn with_source(mut self, source: Source) -> Self {
        self.actions().change_settings(|settings| {
            settings.sources.add(source);
            settings.library.next_barcode = "B001".to_owned();
        });
        self
    }

    fn with_file(self, books: &[String]) -> Self {
        let path = self.home.path().join("source.txt");
        std::fs::write(&path, books.concat()).unwrap();
        self.with_source(Source::of_file(&path))
    }

    fn with_server(self, stub: &Stub) -> Self {
        self.with_source(Source::of_service(
            Service::named("koha").unwrap(),
            &stub.url(),
        ))
    }

    /// All within one frame, each with its Enter. It does not wait for any answer.
    fn scan(&mut self, numbers: &[String]) -> &mut Self {
        for number in numbers {
            let events = &mut self.harness.input_mut().events;
            events.extend(number.chars().map(|figure| Event::Text(figure.into())));
            events.extend(stroke(Modifiers::NONE, Key::Enter));
        }
        self.harness.run_steps(4 * numbers.len() + 2);
        self
    }

    fn until(&mut self, is_so: impl Fn(&Self) -> bool) -> &mut Self {
        for _ in 0..6000 {
            if is_so(self) {
                self.harness.run_steps(6);
                return self;
            }
            self.harness.step();
            std::thread::sleep(Duration::from_millis(5));
        }
        panic!(
            "it never came about: {:?}",
            self.document().queue().entries()
        );
    }

    fn answered(&mut self) -> &mut Self {
        self.until(|window| window.document().queue().under_way() == 0)
    }

    fn values(&self, tag: &str, code: char) -> Vec<String> {
        let now = self.document().batch().now();
        let records: Vec<_> = now.ids().filter_map(|id| now.record(id)).collect();
        let values = records.iter().flat_map(|record| record.values(tag, code));
        values.map(str::to_owned).collect()
    }
}

#[test]
fn thirty_scans_from_the_start_page_give_thirty_records_in_order_with_their_items() {
    let books: Vec<_> = (0..30)
        .rev()
        .map(|rank| book(rank, &format!("Livre {rank}")))
        .collect();
    let mut window = Window::start().with_file(&books);
    let unshifted = |figure: char| "à&é\"'(-è_ç".chars().nth(figure as usize - 48).unwrap();
    let mut numbers: Vec<_> = (0..30).map(isbn).collect();
    numbers[7] = numbers[7].chars().map(unshifted).collect();
    window.scan(&numbers).answered();
    let each = |name: fn(usize) -> String| (0..30).map(name).collect::<Vec<_>>();
    assert_eq!(
        window.values("200", 'a'),
        each(|rank| format!("Livre {rank}"))
    );
    assert_eq!(
        window.values("995", 'f'),
        each(|rank| format!("B{:03}", rank + 1))
    );
    assert!(window.document().queue().entries().is_empty());
}

#[test]
fn a_second_copy_a_choice_and_an_unknown_book_wait_and_are_settled_by_enter() {
    let mut window = Window::start().with_file(&[book(1, "Un"), book(2, "Deux"), book(2, "Autre")]);
    window
        .scan(&[isbn(1), isbn(1), isbn(2), isbn(3)])
        .answered();
    assert_eq!(window.values("200", 'a'), ["Un"]);
    for state in ["Déjà dans le lot", "2 notices trouvées", "Introuvable"] {
        assert!(window.shows(state), "{state}");
    }
    window.press(Key::ArrowDown).press(Key::Enter);
    window
        .press(Key::ArrowRight)
        .press(Key::Enter)
        .press(Key::Enter);
    assert_eq!(window.values("200", 'a'), ["Un", "Autre"]);
    assert_eq!(window.values("995", 'f'), ["B001", "B002", "B003"]);
    assert_eq!(
        window
            .editor()
            .record()
            .value("010", 'a')
            .unwrap()
            .replace('-', ""),
        isbn(3)
    );
    assert!(window.tab().dialogs.is_empty());
}

#[test]
fn words_open_their_records_and_a_pasted_list_joins_the_queue() {
    let mut window =
        Window::start().with_file(&[book(1, "La peste"), book(2, "Deux"), book(3, "Trois")]);
    window.write("à effacer").press(Key::Escape);
    window
        .scan(&["PESTE".to_owned()])
        .answered()
        .press(Key::Enter);
    window
        .send([Event::Paste(format!("{}\r\n{}\r\n", isbn(3), isbn(2)))])
        .answered();
    assert_eq!(window.values("200", 'a'), ["La peste", "Trois", "Deux"]);
}

#[test]
fn a_book_of_the_library_s_own_catalogue_keeps_its_001_and_brings_only_the_new_item() {
    let mut window = Window::start().with_file(&[book(1, "Un")]);
    window.actions().change_settings(|settings| {
        settings.sources.list.last_mut().unwrap().is_own_catalogue = true;
    });
    window.scan(&[isbn(1)]).answered();
    assert!(window.shows("Déjà au catalogue"));
    window.command(Command::LookUps).press(Key::Enter);
    assert_eq!(window.editor().record().id(), Some("S1"));
    assert_eq!(window.values("995", 'f'), ["B001"]);
}

#[test]
fn with_no_source_on_nothing_is_asked_and_the_number_waits_for_one() {
    let mut window = Window::start();
    std::fs::write(window.home.path().join("source.txt"), book(1, "Un")).unwrap();
    window.scan(&[isbn(1)]).answered().press(Key::ArrowDown);
    assert!(window.shows("Aucune source"));
    window
        .press(Key::Enter)
        .click("Ajouter un fichier de référence…")
        .choose("source.txt");
    window
        .until(|window| window.shows("1 notice UNIMARC"))
        .click("Fermer");
    assert!(window.shows("930"), "the preview comes once");
    window.press(Key::Escape).answered();
    assert_eq!(window.values("200", 'a'), ["Un"]);
}

#[test]
fn a_failure_is_told_apart_and_can_be_tried_again() {
    let stub = Stub::in_turn([Reply::ok("<html>Connectez-vous</html>"), sru_book(1)]);
    let mut window = Window::start().with_server(&stub);
    window.scan(&[isbn(1)]).answered().press(Key::ArrowDown);
    assert!(window.shows("Recherche impossible") && window.shows("une page web"));
    window.press(Key::Enter).answered();
    assert_eq!(window.values("200", 'a'), ["Livre 1"]);
}

#[test]
fn a_silent_server_leaves_the_keyboard_free_and_a_crash_loses_no_number() {
    let stub = Stub::in_turn([Reply::Silence, sru_book(1), sru_book(2)]);
    let mut window = Window::start().with_server(&stub);
    window
        .scan(&[isbn(1), isbn(2)])
        .until(|_| stub.requests().len() == 1);
    let events = &mut window.harness.input_mut().events;
    events.extend(stroke(Modifiers::COMMAND, Key::N));
    events.push(Event::Text("À la main".to_owned()));
    window.until(|window| window.values("200", 'a') == ["À la main"]);

    let mut window = window.restart();
    assert!(window.shows("2 recherches étaient en attente"));
    window.press(Key::Enter).answered();
    assert_eq!(
        window.values("200", 'a'),
        ["À la main", "Livre 1", "Livre 2"]
    );
    assert_eq!(
        window.editor().record().value("200", 'a'),
        Some("À la main")
    );
}

#[test]
fn a_number_scanned_in_the_list_goes_to_the_box_and_an_unknown_one_scanned_twice_gives_one_record()
{
    let mut window = Window::on_records(&[book(1, "Un").trim()]).with_file(&[book(1, "Un")]);
    window.scan(&[isbn(2), isbn(2)]).answered();
    window.press(Key::ArrowDown).press(Key::Enter).answered();
    assert_eq!(window.document().list().total, 2);
    assert!(window.shows("Déjà dans le lot"));
}

#[test]
fn barcodes_that_a_command_has_used_meanwhile_are_not_given_again() {
    let mut window = Window::start().with_file(&[book(1, "Un")]);
    let path = window.home.path().join("config/barcodes.ron");
    std::fs::write(path, r#"(version: 1, next: "B050")"#).unwrap();
    window.scan(&[isbn(1)]).answered();
    assert_eq!(window.values("995", 'f'), ["B050"]);
}

#[test]
fn closing_a_tab_asks_before_its_look_ups_are_forgotten() {
    let mut window = Window::start().with_file(&[book(1, "Un")]);
    window
        .scan(&[isbn(2)])
        .answered()
        .command(Command::Close)
        .press(Key::Enter);
    assert_eq!(window.document().queue().entries().len(), 1);
    window.command(Command::Close).click("Abandonner");
    assert!(!window.restart().shows("en attente"));
}

#[test]
fn a_refresh_changes_sure_matches_and_doubtful_ones_only_when_they_are_picked() {
    let ours = [
        book(1, "Un"),
        book(2, "Titre provisoire"),
        book(3, "Autre chose"),
    ];
    let ours = ours.map(|text| text.replace("001 S", "001 N").replace("Paris", "?"));
    let mut window = Window::on_records(&ours.each_ref().map(|text| text.trim())).with_file(&[
        book(1, "Un"),
        book(2, "Deux"),
        book(3, "Trois"),
    ]);
    window.command(Command::Refresh).press(Key::Enter);
    assert!(window.shows("les titres diffèrent"));
    window.press(Key::ArrowRight).press(Key::Enter);
    assert_eq!(window.values("214", 'a'), ["?", "?", "?"]);
    window.press(Key::Enter);
    assert_eq!(window.values("200", 'a'), ["Un", "Deux", "Autre chose"]);
    assert_eq!(window.values("214", 'a'), ["Paris", "Paris", "?"]);
    assert_eq!(window.values("995", 'f'), ["OLD1", "OLD2", "OLD3"]);
    window.command(Command::Undo);
    assert_eq!(window.document().batch().unsaved(), 0);

    window
        .command(Command::Refresh)
        .click("Un fichier")
        .click("Choisir le fichier…")
        .choose("source.txt");
    window.press(Key::Enter).press(Key::Enter);
    assert_eq!(window.values("214", 'a'), ["Paris", "?", "?"]);
}

#[test]
fn duplicates_are_merged_field_by_field_or_in_bulk() {
    let [one, two] = [1, 2].map(|rank| book(rank, "Titre"));
    let other = one
        .replace("S1", "S9")
        .replace("Titre", "Titre$eroman")
        .replace("OLD1", "OLD9");
    let copy = two.replace("OLD2", "OLD8");
    let mut window = Window::on_records(&[&one, &other, &two, &copy].map(|text| text.trim()));
    window
        .command(Command::Duplicates)
        .click("Garder celle-ci et fusionner…");
    window
        .click("Garder plutôt l’autre")
        .click("200 1# $a Titre $e roman")
        .click("Fusionner");
    assert_eq!(lines(window.editor().record(), "XXX")[0], "001 S1");
    assert_eq!(window.values("200", 'e'), ["roman"]);
    window
        .click("Fusionner les copies identiques…")
        .press(Key::Enter);
    assert_eq!(window.document().list().total, 2);
    assert_eq!(window.values("995", 'f'), ["OLD1", "OLD9", "OLD2", "OLD8"]);
}
