//! Opening, saving, exporting, and never losing work.

use super::*;
use crate::testing::BOOK;

#[test]
fn unsaved_work_is_not_dropped_without_a_question() {
    let mut window = Window::on_records(&[BOOK]);
    window
        .press(Key::Enter)
        .write(" II")
        .command(Command::Close)
        .press(Key::Escape);
    assert_eq!(window.document().batch().unsaved(), 1);
    window.command(Command::Close).press(Key::Enter);
    assert!(!window.document().is_in_use());
    assert!(
        window.saved("lot.mrc")[0]
            .value("200", 'a')
            .unwrap()
            .ends_with(" II")
    );
    assert!(window.restart().tab().dialogs.is_empty());
}

#[test]
fn a_batch_never_saved_comes_back_after_a_crash_and_after_another() {
    let mut window = Window::start();
    window.command(Command::New).write("Œuvres complètes");
    for _ in 0..2 {
        window = window.restart();
        window.press(Key::Enter);
        assert_eq!(
            (
                window.document().list().total,
                window.editor().record().value("200", 'a')
            ),
            (1, Some("Œuvres complètes"))
        );
    }
    window.command(Command::Save).choose("nouveau");
    assert_eq!(window.saved("nouveau.mrc").len(), 1);
}

#[test]
fn a_file_changed_by_someone_else_is_not_overwritten_unasked() {
    let mut window = Window::on_records(&[BOOK]);
    std::fs::write(window.home.path().join("lot.mrc"), "theirs").unwrap();
    window.press(Key::Enter).write(" II").command(Command::Save);
    assert!(window.shows("a changé sur le disque") && window.bytes("lot.mrc") == b"theirs");
    window.click("Écraser en gardant une copie");
    assert_eq!(
        (window.saved("lot.mrc").len(), window.bytes("lot.mrc.bak")),
        (1, b"theirs".to_vec())
    );
}

#[test]
fn an_archive_is_not_overwritten_unasked() {
    use std::io::Write;

    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder
        .write_all(b"%pave-text 1\n\n200 1# $aNana\n")
        .unwrap();
    let archive = encoder.finish().unwrap();
    let mut window = Window::on(&archive);
    window.press(Key::Enter).write(" II").command(Command::Save);
    assert!(window.shows("Ce fichier est une archive") && window.bytes("lot.mrc") == archive);
}

#[test]
fn saving_twice_keeps_the_backup() {
    let mut window = Window::on_records(&[BOOK]);
    let before = window.bytes("lot.mrc");
    window
        .press(Key::Enter)
        .write(" II")
        .command(Command::Save)
        .command(Command::Save);
    assert_eq!(window.bytes("lot.mrc.bak"), before);
}

/// A record's XML, with `attribute` on its title's field.
fn xml_record(id: &str, attribute: &str) -> String {
    format!(
        "<record><leader>00000nam0 2200000   450 </leader><!-- {id} --><controlfield tag='001'>{id}</controlfield>\
         <datafield {attribute} tag='200' ind1='1' ind2=' '><subfield code='a'>T</subfield></datafield></record>"
    )
}

fn text_of(window: &Window, name: &str) -> String {
    String::from_utf8(window.bytes(name)).unwrap()
}

#[test]
fn an_envelope_is_kept_and_not_dropped_unasked() {
    let mut window = Window::on(format!("<answer>{}</answer>", xml_record("1", "")).as_bytes());
    window.press(Key::Enter).write("!").command(Command::Save);
    assert_eq!(window.saved("lot.mrc")[0].value("200", 'a'), Some("T!"));
    assert!(
        window
            .command(Command::New)
            .write("U")
            .command(Command::Save)
            .shows("pas le réécrire")
    );
    assert!(window.bytes("lot.mrc").starts_with(b"<answer>"));
}

#[test]
fn saving_xml_changes_only_what_was_edited() {
    let start = "<?xml version='1.0'?><!-- lot --><collection n='2'>";
    let (second, end) = (
        format!("<?pi?>{}", xml_record("2", "id='f'")),
        "<end/></collection>\n200 1# $aAfter",
    );
    let mut window = Window::on(format!("{start}{}{second}{end}", xml_record("1", "")).as_bytes());
    window.press(Key::Enter).write("!").command(Command::Save);
    let saved = text_of(&window, "lot.mrc");
    assert!(
        saved.starts_with(start) && saved.ends_with(&format!("{second}{end}")),
        "{saved}"
    );
    assert!(saved.contains("<!-- 1 -->") && saved.contains(">T!<"));
    window
        .command(Command::New)
        .write("Neuve")
        .command(Command::Save);
    let saved = text_of(&window, "lot.mrc");
    assert!(
        saved.ends_with(end) && saved.split_once(&second).unwrap().1.contains("Neuve"),
        "{saved}"
    );
}

#[test]
fn an_edited_record_loses_markup_only_once_that_is_agreed() {
    let xml = format!("<collection>{}</collection>", xml_record("1", "id='f'"));
    let mut window = Window::on(xml.as_bytes());
    assert!(
        window
            .press(Key::Enter)
            .write("!")
            .command(Command::Save)
            .shows("id='f'")
    );
    assert_eq!(text_of(&window, "lot.mrc"), xml);
    window.click("Enregistrer sans ce balisage");
    assert_eq!(window.saved("lot.mrc")[0].value("200", 'a'), Some("T!"));
    window
        .command(Command::New)
        .write("Neuve")
        .command(Command::Save);
    assert_eq!(window.saved("lot.mrc").len(), 2);
}

#[test]
fn an_ascii_file_stays_in_the_set_that_it_declares_until_told_otherwise() {
    let mut bytes = Vec::new();
    let book = record("001 1\n100 ## $a20261221d2019####m##y0frey0103####ba\n200 1# $aCaf");
    Format::Iso2709
        .write(&book, Charset::Utf8, &mut bytes, &mut Vec::new())
        .unwrap();
    let mut window = Window::on(&bytes);
    window.press(Key::Enter).write("é").command(Command::Save);
    window
        .command(Command::New)
        .write("Thé")
        .command(Command::Save);
    let saved = window.bytes("lot.mrc").escape_ascii().to_string();
    assert!(
        saved.contains(r"Caf\xc2e")
            && saved.contains(r"Th\xc2e")
            && saved.matches("frey0103").count() == 2,
        "{saved}"
    );
    assert!(
        window
            .write("я")
            .command(Command::Save)
            .shows("convertit tout le fichier")
    );
}

#[test]
fn a_file_in_utf_16_is_not_recoded_unasked() {
    let xml = format!("\u{feff}<collection>{}</collection>", xml_record("1", ""));
    let bytes: Vec<_> = xml.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut window = Window::on(&bytes);
    assert!(
        window
            .press(Key::Enter)
            .write("!")
            .command(Command::Save)
            .shows("est en UTF-16")
    );
    assert_eq!(window.bytes("lot.mrc"), bytes);
}

#[test]
fn a_vanished_folder_is_told_and_the_edits_stay() {
    let mut window = Window::on_records(&[BOOK]);
    window
        .press(Key::Enter)
        .write(" II")
        .command(Command::SaveAs)
        .choose("gone/lot.mrc");
    assert!(window.shows("introuvable") && window.document().batch().unsaved() == 1);
}

#[test]
fn a_file_without_records_is_refused_by_name() {
    let window = Window::on(b"%PDF-1.7");
    assert!(window.shows("document PDF") && !window.document().is_in_use());
}

#[test]
fn a_doubtful_character_set_is_chosen_with_a_preview() {
    let mut bytes = Vec::new();
    Format::Iso2709
        .write(
            &record("001 1\n200 1# $aВойна и мир"),
            Charset::named("windows-1251").unwrap(),
            &mut bytes,
            &mut Vec::new(),
        )
        .unwrap();
    let mut window = Window::on(&bytes);
    window.command(Command::Upgrade);
    assert!(window.shows("Aucune correction n’est appliquée"));
    window
        .press(Key::Escape)
        .click("Choisir le jeu de caractères…")
        .click("Windows-1251");
    assert!(window.shows("Война и мир"));
    window.click("Relire le fichier");
    assert_eq!(
        window.editor().record().value("200", 'a'),
        Some("Война и мир")
    );
    // Once saved as XML, the file is no longer in that set.
    window
        .command(Command::SaveAs)
        .choose("lot.xml")
        .press(Key::Enter)
        .write("!");
    let mut window = window.restart();
    window.press(Key::Enter);
    assert_eq!(
        (
            window.document().list().total,
            window.editor().record().value("200", 'a')
        ),
        (1, Some("Война и мир!"))
    );
}

#[test]
fn an_export_tells_its_adjustments_and_rejects_and_leaves_the_batch_alone() {
    let mut window = Window::on_records(&[
        &BOOK.replace("214 #0", "210 ## $a[Paris]\n214 #0"),
        "001 2\n200 1# $fAnonyme",
    ]);
    window.command(Command::Export).click("PMB");
    assert!(window.shows("la zone 214 dit la même chose") && window.shows("sans titre propre"));
    window.click("Exporter…").choose("pmb.mrc");
    assert!(window.shows("Dans PMB"));
    assert!(
        !window.saved("pmb.mrc")[0].has("214")
            && window.saved("pmb.mrc.rejected")[0].id() == Some("2")
    );
    assert!(window.editor().record().has("210") && window.document().batch().unsaved() == 0);
}

#[test]
fn pasted_tagged_text_makes_a_record_and_copying_gives_it_back() {
    let mut window = Window::start();
    window.send([Event::Paste(
        "200 1#$aLes @fées$fCharles Perrault\n214 #0$aParis".into(),
    )]);
    assert!(window.shows("Les fées / Charles Perrault. – Paris."));
    let shown = window.editor().record().clone();
    window.actions().perform(Command::CopyRecords);
    window.state().poll_jobs(Duration::from_secs(60));
    let commands = window.harness.ctx.output(|output| output.commands.clone());
    assert!(
        matches!(&commands[..], [egui::OutputCommand::CopyText(text)] if record(text) == shown)
    );
}

#[test]
fn marc21_opens_in_the_field_editor_with_no_rules() {
    let window =
        Window::on_records(&["LDR 00000nam#a2200000###4500\n100 1# $aChabon\n245 10 $aSummerland"]);
    assert!(window.shows("Cette notice est en MARC 21") && !window.shows("Titre propre"));
    assert!(window.editor().findings.is_empty());
}

#[test]
fn settings_are_kept_and_a_broken_file_is_set_aside() {
    let mut window = Window::start();
    window.command(Command::ZoomIn);
    let mut window = window.restart();
    assert_eq!(window.state().workspace.settings().zoom, 110);
    let config = window.home.path().join("config");
    std::fs::write(config.join("settings.ron"), "(zoom: oops").unwrap();
    assert!(crate::session::settings::Settings::load_own(&config).is_err());
    assert_eq!(window.bytes("config/settings.ron.broken-1"), b"(zoom: oops");
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &std::path::Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl Window {
    pub(super) fn put(&mut self, name: &str, content: impl AsRef<[u8]>) -> &mut Self {
        std::fs::write(self.home.path().join(name), content).unwrap();
        self
    }

    fn drop_files(&mut self, names: &[&str]) -> &mut Self {
        for name in names {
            let file = std::sync::Arc::new(Dropped(self.home.path().join(name)));
            self.harness.input_mut().dropped_files.push(file);
        }
        self.send([])
    }

    fn rename(&mut self, from: &str, to: &str) -> &mut Self {
        std::fs::rename(self.home.path().join(from), self.home.path().join(to)).unwrap();
        self
    }
}

#[test]
fn each_dropped_file_gets_a_tab() {
    let mut window = Window::start();
    window
        .put("un.txt", BOOK)
        .put("deux.txt", BOOK)
        .drop_files(&["un.txt"]);
    assert_eq!(window.document().file_name().unwrap(), "un.txt");
    window.drop_files(&["deux.txt", "un.txt"]);
    assert!(window.document().file_name().unwrap() == "deux.txt" && window.shows("Onglet un.txt"));
}

#[test]
fn a_file_dropped_on_unsaved_work_leaves_it_in_its_tab() {
    let mut window = Window::on_records(&[BOOK]);
    window
        .put("autre.txt", BOOK)
        .put("page.pdf", "%PDF-1.7")
        .press(Key::Enter)
        .write(" II");

    window.drop_files(&["page.pdf"]).press(Key::Escape);
    assert_eq!(
        (
            window.document().file_name().unwrap().as_str(),
            window.document().batch().unsaved()
        ),
        ("lot.mrc", 1)
    );
    window.drop_files(&["autre.txt"]);
    assert_eq!(window.document().file_name().unwrap(), "autre.txt");
    window.command(Command::Close).command(Command::Save);
    assert!(
        window.saved("lot.mrc")[0]
            .value("200", 'a')
            .unwrap()
            .ends_with(" II")
    );
}

#[test]
fn a_name_half_typed_in_a_list_counts_as_work_when_a_file_is_dropped() {
    let mut window = Window::on_records(&[BOOK]);
    window.put("autre.txt", BOOK).press(Key::Enter);
    let editor = window.editor();
    let is_language = |cell: &&crate::form::Cell| editor.draft.text(**cell) == "fre";
    let cell = editor.stops.iter().find(is_language).copied();
    window.actions().go_to(cell);
    window.send([]).write("anglais").drop_files(&["autre.txt"]);
    window.command(Command::PreviousTab).command(Command::Close);
    assert!(window.shows("Enregistrer les modifications"));
}

#[test]
fn closing_a_minimised_window_asks_about_unsaved_work() {
    use egui::{ViewportCommand, ViewportEvent, ViewportId};
    let mut window = Window::on_records(&[BOOK]);
    window.press(Key::Enter).write(" II");
    let context = window.harness.ctx.clone();
    let mut input = egui::RawInput::default();
    let viewport = input.viewports.entry(ViewportId::ROOT).or_default();
    viewport.minimized = Some(true);
    viewport.events = vec![ViewportEvent::Close];
    // While the window is hidden, eframe calls this alone.
    let logic = |context: &egui::Context| {
        eframe::App::logic(
            window.harness.state_mut().as_mut().unwrap(),
            context,
            &mut eframe::Frame::_new_kittest(),
        );
    };
    let commands = context
        .run_logic(&input, logic)
        .viewport_commands
        .remove(&ViewportId::ROOT)
        .unwrap_or_default();
    assert!(
        commands.contains(&ViewportCommand::CancelClose)
            && commands.contains(&ViewportCommand::Minimized(false))
    );
    assert!(window.send([]).shows("Enregistrer les modifications"));
}

#[test]
fn a_file_that_changes_while_a_question_is_on_show_is_not_overwritten() {
    let mut window = Window::on(b"=001  1\n=200  1\\$aIn MarcEdit's notation\n");
    window
        .press(Key::Enter)
        .write("T")
        .command(Command::Save)
        .put("lot.mrc", "theirs");
    window.click("Écraser en gardant une copie");
    assert!(window.shows("a changé sur le disque") && window.bytes("lot.mrc") == b"theirs");
    window.click("Écraser en gardant une copie");
    assert_eq!(window.saved("lot.mrc").len(), 1);
}

#[test]
fn saving_as_the_open_file_by_another_path_keeps_its_format() {
    let mut window = Window::on_records(&[BOOK]);
    std::fs::create_dir(window.home.path().join("sub")).unwrap();
    window
        .rename("lot.mrc", "lot.txt")
        .command(Command::Open)
        .choose("lot.txt");
    window
        .press(Key::Enter)
        .write(" II")
        .command(Command::SaveAs)
        .choose("sub/../lot.txt")
        .click("Remplacer");
    assert_eq!(
        (
            window.document().batch().unsaved(),
            window.bytes("lot.txt").pop()
        ),
        (0, Some(0x1D))
    );
}

#[test]
fn an_export_lists_a_repeated_barcode_and_leads_to_its_record() {
    let mut window = Window::on_records(&[
        "001 1\n200 1# $aOdes\n995 ## $f42",
        "001 2\n200 1# $aBallades\n995 ## $f42",
    ]);
    window.command(Command::Export).click("PMB");
    assert!(window.shows("est déjà dans la notice 1"));
    let line = window
        .harness
        .query_by_label_contains("est déjà dans la notice 1");
    line.unwrap().click();
    window.send([]);
    assert_eq!(window.editor().record().id(), Some("2"));
}

#[test]
fn an_export_that_writes_no_record_replaces_no_file() {
    let mut window = Window::on_records(&["001 2\n200 1# $fAnonyme"]);
    let export = crate::export::Export {
        system: Some(crate::export::presets::LibrarySystem::Pmb),
        ..Default::default()
    };
    window
        .put("pmb.mrc", "earlier")
        .actions()
        .apply(crate::gui::request::Request::Export(
            crate::session::RecordSet::All,
            export,
            None,
        ));
    window.send([]).choose("pmb.mrc").click("Remplacer");
    assert!(window.bytes("pmb.mrc") == b"earlier" && !window.shows("Dans PMB"));
}

#[test]
fn appending_tells_what_is_left_out_however_much_was_repaired() {
    let mut window = Window::on_records(&[BOOK]);
    let repaired =
        "<record><leader>x</leader><controlfield tag='001'>1</controlfield></record>".repeat(250);
    let unreadable = format!(
        "<record><leader>x</leader>{}</record>",
        "<controlfield/>".repeat(200_001)
    );
    window
        .put("autre.xml", format!("<collection>{repaired}{unreadable}"))
        .command(Command::Append)
        .choose("autre.xml");
    assert!(window.shows("illisible") && window.shows("peut-être tronqué"));
}

#[test]
fn work_on_a_file_that_is_out_of_reach_waits_for_it() {
    let mut window = Window::on_records(&[BOOK, &BOOK.replace("pave-1", "2")]);
    window
        .press(Key::Delete)
        .press(Key::Enter)
        .write(" II")
        .rename("lot.mrc", "away");
    let mut window = window.restart();
    assert!(window.press(Key::Enter).shows("introuvable"));
    window.press(Key::Enter).rename("away", "lot.mrc");
    let mut window = window.restart();
    window.press(Key::Enter).command(Command::Save);
    let saved = window.saved("lot.mrc");
    assert!(saved.len() == 1 && saved[0].value("200", 'a').unwrap().ends_with(" II"));
}

#[test]
fn work_on_a_file_that_has_gone_comes_back_as_a_new_batch() {
    let mut window = Window::on_records(&[BOOK]);
    window
        .press(Key::Enter)
        .write(" II")
        .rename("lot.mrc", "away");
    let mut window = window.restart();
    window.press(Key::Enter).click("Reprendre sans le fichier");
    assert!(
        window
            .editor()
            .record()
            .value("200", 'a')
            .unwrap()
            .ends_with(" II")
    );
}

#[test]
fn one_window_does_not_take_back_the_settings_of_another() {
    use crate::session::settings::Settings;
    let mut window = Window::on_records(&[BOOK]);
    let config = window.home.path().join("config");
    let mut theirs = Settings::load_own(&config).unwrap();
    theirs.profile = "sudoc".into();
    crate::files::atomic::store(
        &config.join("settings.ron"),
        &theirs,
        crate::files::atomic::Backup::None,
    )
    .unwrap();
    window.command(Command::ZoomIn);
    let stored = Settings::load_own(&config).unwrap();
    assert_eq!((stored.zoom, stored.profile.as_str()), (110, "sudoc"));
}
