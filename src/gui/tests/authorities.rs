//! Picking, unlinking, linking a whole file, and making authority records.

use egui::Key;

use super::Window;
use crate::dialect::Dialect;
use crate::form::{Cell, Part};
use crate::formats::xml;
use crate::gui::command::Command;
use crate::record::Tag;
use crate::remote::service::Service;
use crate::remote::source::Source;
use crate::remote::stub::{Reply, Stub};
use crate::testing::{FRANCE, HUGO, lines, record};

const LINKED: &str = "700 #1 $3026927608$aHugo$bVictor$f1802-1885$4070";

fn book(field: &str) -> String {
    format!("200 1# $aT\n{field}")
}

impl Window {
    fn go_to_line(&mut self, tag: &str) -> &mut Self {
        let draft = &self.editor().draft;
        let is_it =
            |cell: &&Cell| cell.part == Part::Line && draft.field_of(**cell).unwrap().tag == tag;
        let cell = self.editor().stops.iter().find(is_it).copied();
        self.actions().go_to(cell);
        self.settle();
        self
    }

    fn headings(&self, tags: &str) -> String {
        lines(self.editor().record(), tags).join("\n")
    }

    /// In a second tab, which is left behind.
    fn with_authorities(mut self) -> Self {
        let path = self.home.path().join("autorités.txt");
        std::fs::write(&path, format!("{HUGO}\n{FRANCE}")).unwrap();
        self.actions().open_file(path);
        self.settle();
        self.command(Command::NextTab);
        self
    }

    fn wait_for(&mut self, text: &str) -> &mut Self {
        for _ in 0..1000 {
            self.settle();
            if self.shows(text) {
                return self;
            }
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
        panic!("{text} is never shown");
    }
}

#[test]
fn a_heading_of_the_batch_is_picked_with_its_link_and_typing_in_it_unlinks_it() {
    let mut window = Window::on_records(&[&book("700 #1 $4730"), &book(LINKED), &book(LINKED)]);
    window.go_to_line("700").write("hug");
    assert!(
        window.shows("Hugo, Victor (1802-1885) · personne · ✓ IdRef · 2 notices · lot.mrc")
            && window.shows("Lier…")
    );
    window.press(Key::ArrowDown).press(Key::Enter);
    let picked = LINKED.replace("070", "730");
    assert_eq!(window.headings("7XX"), picked);

    window.write("x");
    assert!(
        !window.headings("7XX").contains("$3") && window.shows("son lien à l’autorité est retiré")
    );
    window.command(Command::Undo);
    assert_eq!(window.headings("7XX"), picked);
    assert!(window.shows("✓ IdRef") && !window.shows("Lier…"));
}

#[test]
fn an_open_authority_file_lends_its_variants_checks_links_and_shows_its_records() {
    let mut window = Window::on_records(&[&book("606 ## $aVin\n700 #1 $3026927608$aHugo$bVictor")])
        .with_authorities();
    assert!(window.shows("a pour forme"));
    window
        .go_to_line("606")
        .write(" -- républ")
        .press(Key::ArrowDown)
        .press(Key::Enter);
    assert_eq!(
        window.headings("6XX"),
        "606 ## $aVin$3027226794$yFrance$2rameau"
    );
    window.command(Command::ShowAuthority);
    assert_eq!(window.editor().record().id(), Some("027226794"));
    assert!(window.shows("République française"));
}

#[test]
fn a_pick_from_idref_is_remembered_for_the_next_day_with_the_source_off() {
    let stub = Stub::start(|request| {
        if request.target != "/026927608.xml" {
            return Reply::ok(
                r#"{"response":{"docs":[{"ppn_z":"026927608","recordtype_z":"a","affcourt_z":"Hugo, Victor (1802-1885)"}]}}"#,
            );
        }
        let mut bytes = Vec::new();
        xml::write(
            &record(HUGO),
            xml::Flavour::MarcXml,
            &mut bytes,
            &mut Vec::new(),
        );
        Reply::ok(bytes)
    });
    let mut window = Window::on_records(&[&book("700 #1 $4070"), &book("700 #1 $aHugot$bJean")]);
    window.go_to_line("700").write("Hug");
    assert!(stub.requests().is_empty() && !window.shows("IdRef"));
    let idref = Source {
        is_on: true,
        ..Source::of_service(Service::named("idref").unwrap(), &stub.url())
    };
    window
        .actions()
        .change_settings(|settings| settings.sources.list = vec![idref]);
    // The line that is highlighted stays so as the server's come under it.
    window
        .write("o")
        .press(Key::ArrowDown)
        .wait_for("Hugo, Victor (1802-1885)");
    assert_eq!(
        window.tab().form.choices.as_ref().unwrap().highlighted,
        Some(0)
    );
    window
        .press(Key::ArrowDown)
        .press(Key::Enter)
        .wait_for("✓ IdRef");
    assert_eq!(window.headings("7XX"), LINKED);
    window
        .actions()
        .change_settings(|settings| settings.sources.list.clear());
    window.command(Command::Undo).command(Command::Save);

    let asked = stub.requests().len();
    let mut window = window.restart();
    window
        .command(Command::New)
        .go_to_line("700")
        .write("gjugo")
        .press(Key::ArrowDown)
        .press(Key::Enter);
    assert_eq!(
        window.headings("7XX"),
        "700 #1 $3026927608$aHugo$bVictor$f1802-1885"
    );
    window.command(Command::ShowAuthority);
    assert!(window.shows("Poète et romancier") && stub.requests().len() == asked);
}

#[test]
fn a_server_that_fails_says_so_under_the_list_and_changes_nothing() {
    let stub = Stub::always(Reply::ok("<html></html>"));
    let mut window = Window::on_records(&[&book("700 #1 $4070")]);
    let idref = Source {
        is_on: true,
        ..Source::of_service(Service::named("idref").unwrap(), &stub.url())
    };
    window
        .actions()
        .change_settings(|settings| settings.sources.list = vec![idref]);
    window
        .go_to_line("700")
        .write("Hugo")
        .wait_for("IdRef n’a pas pu être interrogé")
        .write(", V\t");
    assert_eq!(window.headings("7XX"), "700 #1 $aHugo$bV$4070");
}

#[test]
fn the_values_of_saved_records_are_offered_in_another_file() {
    let mut window = Window::on_records(&[&book("214 #0 $aArles$cActes Sud\n700 #1 $aRoy")]);
    window
        .go_to_line("700")
        .write(", Anne")
        .command(Command::Save);
    let mut window = window.restart();
    window.command(Command::New).go_to_line("700").write("ro");
    assert!(window.shows("Roy, Anne"));
    let publishers = |window: &Window| {
        window
            .document()
            .completions()
            .of(Tag::of("214"), 'c', "act")
    };
    assert_eq!(publishers(&window), ["Actes Sud"]);
    window
        .press(Key::Escape)
        .command(Command::ForgetHeadings)
        .click("Les oublier");
    assert!(publishers(&window).is_empty());
}

#[test]
fn one_choice_in_the_work_list_settles_every_record_and_is_undone_as_one() {
    let undated = book("700 #1 $aHugo$bVictor$4070");
    let mut window =
        Window::on_records(&[&undated, &undated, &book("607 ## $aFrance\n700 #1 $aZola")])
            .with_authorities();
    window.command(Command::LinkHeadings);
    assert!(window.shows("Poète et romancier"));
    window
        .write("1")
        .press(Key::Enter)
        .press(Key::Enter)
        .command(Command::Save);
    let saved = window.saved("lot.mrc");
    assert_eq!(
        saved
            .iter()
            .map(|record| lines(record, "7XX").concat())
            .collect::<Vec<_>>(),
        [LINKED, LINKED, "700 #1 $aZola"]
    );
    assert_eq!(
        lines(&saved[2], "607"),
        ["607 ## $3027226794$aFrance$2rameau"]
    );
    window.command(Command::Undo);
    assert_eq!(window.document().batch().unsaved(), 3);
}

#[test]
fn enter_shows_the_changes_when_nothing_was_sure_at_first() {
    let mut window = Window::on_records(&[&book("700 #1 $aHugo$bVictor$4070")]).with_authorities();
    window.command(Command::LinkHeadings);
    window.write("1").press(Key::Enter).press(Key::Enter);
    assert_eq!(window.headings("7XX"), LINKED);
}

#[test]
fn one_key_makes_the_authority_of_a_heading_in_the_librarys_file_and_links_to_it() {
    let mut window = Window::on_records(&[&book(
        "606 ## $aJardins partagés\n700 #1 $aRoy$bAnne$f1950-....$4070",
    )]);
    window.go_to_line("700").command(Command::NewAuthority);
    assert_eq!(window.editor().draft.dialect(), Dialect::UnimarcAuthority);
    assert_eq!(
        window.headings("2XX") + &window.headings("810"),
        "200 #1 $aRoy$bAnne$f1950-....810 ## $aT"
    );
    let number = window.editor().record().id().unwrap().to_owned();
    window.command(Command::Close);
    assert_eq!(
        window.headings("7XX"),
        format!("700 #1 $3{number}$aRoy$bAnne$f1950-....$4070")
    );

    window
        .go_to_line("606")
        .command(Command::NewAuthority)
        .command(Command::Save);
    let saved = window.saved("data/autorites.mrc");
    assert_eq!(lines(&saved[1], "250"), ["250 ## $aJardins partagés"]);
    window.command(Command::New);
    assert_eq!(window.editor().record().leader.get(9), 'j');
}
