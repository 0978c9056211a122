//! Describing and correcting one record.

use super::*;
use crate::rules::Severity;
use crate::testing::{BOOK, lines, shared};
use crate::unimarc::general_data::today;

#[test]
fn a_book_is_catalogued_from_the_keyboard_in_few_presses() {
    let mut window = Window::on_records(&["001 1\n200 1# $aAutre"]);
    window
        .actions()
        .change_settings(|settings| settings.library.code = "751052116".into());
    window
        .command(Command::New)
        .write("Les contemplations\tVictor Hugo")
        .command(Command::AcceptOffer);
    window
        .write("\t[Paris]\tGallimard\tDL 2019\t\t\t\t1 volume (534 pages)\t18 cm\tFolio\t6678")
        .command(Command::AcceptOffer)
        .write("07680732");
    window
        .tab_to("ISBN")
        .write("9782072862014\tbr.\t4,90 EUR")
        .tab_to("Auteur principal")
        .write(" (1802-1885)")
        .command(Command::Save);
    assert_eq!(window.presses, 23);
    let mut saved = window.saved("lot.mrc").remove(1);
    assert!(saved.id().is_some_and(|id| id.len() > 8));
    saved.fields[0] = record("001 pave-1").fields.remove(0);
    assert_eq!(saved, record(&BOOK.replace("20261221", &today())));
    assert!(window.shows("Les contemplations / Victor Hugo. – [Paris] : Gallimard, DL 2019. – 1 volume (534 pages) ; 18 cm. – (Folio ; 6678)."));
    assert!(window.shows("Rien à revoir"));
}

#[test]
fn names_subjects_and_items_are_entered_on_a_line_each() {
    let mut window = Window::on_records(&["001 1\n200 1# $aAutre\n995 ## $f0002"]);
    window.actions().change_settings(|settings| {
        settings.library.next_barcode = "0001".into();
        settings.library.call_number = "R {AUT}".into();
    });
    window
        .command(Command::New)
        .write("Cent ans de solitude")
        .tab_to("Auteur principal")
        .write("García Márquez, Gabriel (1927-2014)\tauteur\t");
    let mut add = |name: &str, text: &str| {
        window
            .command(Command::AddElement)
            .write(name)
            .press(Key::Enter)
            .write(text);
    };
    add("traducteur", "Durand, Claude\ttraducteur\t");
    add("dewey", "863.64");
    add("sujet", "Familles -- Macondo");
    window.command(Command::ChangeKind).write(" -- 19e siècle");
    window
        .command(Command::AddItems)
        .write("2")
        .press(Key::Enter)
        .command(Command::Save);
    let saved = window.saved("lot.mrc").remove(1);
    let lines = ["6XX", "7XX", "995"]
        .map(|tag| crate::testing::lines(&saved, tag))
        .concat();
    assert_eq!(
        lines,
        [
            "606 ## $aFamilles$yMacondo$z19e siècle$2rameau",
            "676 ## $a863.64",
            "700 #1 $aGarcía Márquez$bGabriel$f1927-2014$4070",
            "702 #1 $aDurand$bClaude$4730",
            "995 ## $f0001$kR GAR",
            "995 ## $f0003$kR GAR",
        ]
    );
    assert!(window.shows("Durand, Claude, traducteur"));
}

/// The template's name, what is typed from the title on, then leader/06-07, the carrier and the ISBD that result.
type Resource = (
    &'static str,
    &'static [(&'static str, &'static str)],
    &'static str,
    &'static str,
    &'static str,
);

const RESOURCES: [Resource; 13] = [
    (
        "numérique",
        &[
            ("Lieu de publication", "Arles\tActes Sud\t2020"),
            ("Importance matérielle", "1 ressource dématérialisée"),
        ],
        "lm",
        "ceb",
        "Arles : Actes Sud, 2020",
    ),
    (
        "dessinée",
        &[
            ("Lieu de publication", "Paris\tDargaud\t2020"),
            ("Importance matérielle", "1 volume (48 pages)"),
        ],
        "am",
        "nga",
        "Dargaud, 2020. – 1 volume (48 pages)",
    ),
    (
        "plusieurs volumes",
        &[
            ("Lieu de publication", "Paris\tSeuil\t2020"),
            ("Importance matérielle", "3 volumes"),
        ],
        "am",
        "nga",
        "Seuil, 2020. – 3 volumes",
    ),
    (
        "thèse",
        &[
            ("Date de production", "2020"),
            ("Importance matérielle", "1 volume (412 pages)"),
        ],
        "am",
        "nga",
        "2020. – 1 volume (412 pages)",
    ),
    (
        "périodique",
        &[("Lieu de publication", "Lyon\tFage\t2020-")],
        "as",
        "nga",
        "Lyon : Fage, 2020-",
    ),
    (
        "périodique en ligne",
        &[("Lieu de publication", "Lyon\tFage\t2020-")],
        "ls",
        "ceb",
        "Lyon : Fage, 2020-",
    ),
    (
        "article",
        &[
            ("Date de publication", "2020"),
            ("Importance matérielle", "pages 12-34"),
            ("Titre", "Europe"),
        ],
        "aa",
        "nga",
        "2020. – pages 12-34",
    ),
    (
        "cd audio",
        &[
            ("Lieu de publication", "Arles\tHarmonia mundi\t2020"),
            ("Importance matérielle", "1 CD audio"),
        ],
        "jm",
        "sea",
        "Harmonia mundi, 2020. – 1 CD audio",
    ),
    (
        "dvd",
        &[
            ("Lieu de publication", "Paris\tGaumont\t2020"),
            ("Importance matérielle", "1 DVD vidéo"),
        ],
        "gm",
        "vcc",
        "Gaumont, 2020. – 1 DVD vidéo",
    ),
    (
        "partition",
        &[
            ("Lieu de publication", "Paris\tDurand\t2020"),
            ("Importance matérielle", "1 partition (32 pages)"),
        ],
        "cm",
        "nga",
        "Durand, 2020. – 1 partition (32 pages)",
    ),
    (
        "carte",
        &[
            ("Échelle", "1:25 000"),
            ("Lieu de publication", "Paris\tIGN\t2020"),
            ("Importance matérielle", "1 carte"),
        ],
        "em",
        "nda",
        "1:25 000. – Paris : IGN, 2020. – 1 carte",
    ),
    (
        "image",
        &[
            ("Lieu de publication", "Paris\tRMN\t2020"),
            ("Importance matérielle", "1 affiche"),
        ],
        "km",
        "nda",
        "RMN, 2020. – 1 affiche",
    ),
    (
        "jeu",
        &[
            ("Lieu de publication", "Paris\tAsmodée\t2020"),
            ("Importance matérielle", "1 jeu"),
        ],
        "rm",
        "nec",
        "Asmodée, 2020. – 1 jeu",
    ),
];

#[test]
fn each_other_template_gives_a_sound_record_from_the_keyboard() {
    let mut window = Window::on_records(&["001 1\n200 1# $aAutre"]);
    let mut faults = Vec::new();
    for (template, rows, kind, carrier, isbd) in RESOURCES {
        window
            .command(Command::NewFromTemplate)
            .write(template)
            .press(Key::Enter)
            .write("La mer")
            .tab_to("Mention de responsabilité")
            .write("Anne Roy")
            .command(Command::AcceptOffer);
        for (row, text) in rows {
            window.tab_to(row).write(text);
        }
        window.command(Command::Save);
        let saved = window.saved("lot.mrc").pop().unwrap();
        let found = (
            &saved.leader.as_str()[6..8],
            saved.value("183", 'a').unwrap(),
            &saved.value("100", 'a').unwrap()[9..13],
            lines(&saved, "700"),
        );
        faults.extend(
            (found
                != (
                    kind,
                    carrier,
                    "2020",
                    vec!["700 #1 $aRoy$bAnne$4070".to_owned()],
                ))
                .then(|| format!("{template}: {found:?}")),
        );
        faults.extend(
            (!window.shows("La mer / Anne Roy. – ") || !window.shows(isbd)).then(|| {
                format!(
                    "{template}: {:?}",
                    crate::isbd::Isbd::of(&saved).map(|isbd| isbd.text())
                )
            }),
        );
        let findings = window
            .editor()
            .findings
            .iter()
            .filter(|placed| placed.finding.severity > Severity::Hint);
        faults.extend(findings.map(|placed| {
            format!(
                "{template}: {} {}",
                placed.finding.rule, placed.finding.message
            )
        }));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_correction_and_a_fix_are_each_one_step_to_undo() {
    let faulty = BOOK.replace("[Paris]", "[S.l.]");
    let mut window = Window::on_records(&[&faulty]);
    let before = window.bytes("lot.mrc");
    window
        .press(Key::Enter)
        .write(" choisies")
        .command(Command::NextFinding)
        .command(Command::Fix)
        .command(Command::Save);
    let mended = faulty
        .replace("[S.l.]", "[Lieu de publication inconnu]")
        .replace("contemplations", "contemplations choisies");
    assert_eq!(window.saved("lot.mrc"), [record(&mended)]);
    window.command(Command::Undo);
    assert!(window.shows("choisies / Victor Hugo. – [S.l.]"));
    window.command(Command::Undo).command(Command::Save);
    assert_eq!(window.bytes("lot.mrc"), before);
    window.command(Command::Redo).click("Corriger");
    assert_eq!(*window.editor().record(), record(&mended));
}

#[test]
fn a_new_record_is_not_red_and_a_half_typed_value_is_not_scolded() {
    let mut window = Window::start();
    window.command(Command::New);
    assert!(
        window.editor().shown_findings().next().is_none() && !window.editor().findings.is_empty()
    );
    let about_isbn = |window: &mut Window| {
        window
            .editor()
            .shown_findings()
            .filter(|(_, placed)| placed.finding.rule.starts_with("isbn"))
            .count()
    };
    window.write("Titre").tab_to("ISBN").write("978207");
    assert_eq!(about_isbn(&mut window), 0);
    assert_eq!(about_isbn(window.write("\t")), 1);
}

#[test]
fn a_dismissed_finding_stays_away_and_the_record_is_untouched() {
    let mut window = Window::on_records(&[&BOOK.replace("[Paris]", "[S.l.]")]);
    window
        .command(Command::NextFinding)
        .command(Command::Dismiss);
    assert_eq!(window.document().batch().unsaved(), 0);
    let mut window = window.restart();
    window.click("lot.mrc");
    assert!(window.shows("Rien à revoir"));
    assert!(
        window
            .click("Réafficher l’alerte écartée")
            .shows("À revoir (1)")
    );
}

#[test]
fn elements_are_added_by_name_and_codes_chosen_by_name() {
    let mut window = Window::start();
    window
        .command(Command::New)
        .write("Coriolan")
        .command(Command::AddElement)
        .write("titre parallele")
        .press(Key::Enter)
        .write("Coriolanus\tangl\t");
    window
        .write("Shakespeare")
        .command(Command::RepeatRow)
        .write("trad. X")
        .command(Command::Characters)
        .write("e dans l'o")
        .press(Key::Enter);
    assert_eq!(
        lines(window.editor().record(), "200"),
        ["200 1# $aCoriolan$dCoriolanus$fShakespeare$gtrad. Xœ$zeng"]
    );
    window.command(Command::MoveUp);
    assert_eq!(
        lines(window.editor().record(), "200"),
        ["200 1# $aCoriolan$dCoriolanus$gtrad. Xœ$fShakespeare$zeng"]
    );
    window.command(Command::RemoveRow);
    assert_eq!(
        lines(window.editor().record(), "200"),
        ["200 1# $aCoriolan$dCoriolanus$fShakespeare$zeng"]
    );
}

#[test]
fn opening_a_list_and_leaving_it_chooses_nothing() {
    let mut window = Window::on_records(&["001 1\n101 0# $aqqq\n200 1# $aT\n214 #0 $aLyon"]);
    window.press(Key::Enter);
    for row in [
        "Lieu de publication",
        "Contenu, médiation, support",
        "Langue de la ressource",
    ] {
        assert!(
            window
                .tab_to(row)
                .command(Command::OpenList)
                .tab()
                .form
                .choices
                .is_some(),
            "{row}"
        );
    }
    assert!(!window.write("\t").document().batch().can_undo());
}

#[test]
fn words_typed_over_come_back_and_stray_keys_erase_nothing() {
    let mut window = Window::on_records(&[BOOK]);
    window
        .press(Key::Enter)
        .write(" choisies")
        .press_with(Modifiers::COMMAND, Key::A)
        .write("x")
        .command(Command::Undo);
    window
        .press_with(
            Modifiers::CTRL | Modifiers::COMMAND | Modifiers::SHIFT,
            Key::U,
        )
        .tab_to("Contenu, médiation, support")
        .write(" \t");
    assert_eq!(
        *window.editor().record(),
        record(&BOOK.replace("contemplations", "contemplations choisies"))
    );
    window.write("\tcd aud").click("Enregistrer");
    assert_eq!(window.saved("lot.mrc")[0].value("183", 'a'), Some("sea"));
}

#[test]
fn a_click_on_the_isbd_goes_to_its_row() {
    let mut window = Window::on_records(&[BOOK]);
    window.click("ISBN 978-2-07-286201-4 (br.) : 4,90 EUR.");
    let editor = window.editor();
    assert_eq!(
        editor.record().fields[editor.focused_path().unwrap().field].tag,
        "010"
    );
}

#[test]
fn altgr_types_its_sign_and_pasted_text_becomes_one_line() {
    let mut window = Window::start();
    window.command(Command::New).send(
        stroke(Modifiers::COMMAND | Modifiers::ALT, Key::E)
            .into_iter()
            .chain([Event::Text("€".into())]),
    );
    window.send([Event::Paste("et\r\n  dollars\u{7}\n".into())]);
    assert!(window.tab().dialogs.is_empty());
    assert_eq!(
        window.editor().record().value("200", 'a'),
        Some("€et dollars")
    );
}

#[test]
fn a_pasted_list_of_works_gives_their_464s_and_the_title_area() {
    let mut window = Window::start();
    window
        .command(Command::New)
        .command(Command::Works)
        .send([Event::Paste("Le Cid\nHorace\nCinna\nPolyeucte".into())]);
    assert!(window.press(Key::Escape).shows("Abandonner la saisie"));
    window.press(Key::Enter).click("Inscrire dans la notice");
    assert_eq!(window.editor().record().values("464", 't').count(), 4);
    assert!(window.shows("Le Cid ; Horace ; Cinna..."));
}

#[test]
fn a_record_saved_as_a_template_starts_new_ones() {
    let mut window = Window::on_records(&[&format!("{BOOK}995 ## $f0042")]);
    window
        .command(Command::SaveTemplate)
        .write("../Folio poche")
        .press(Key::Enter);
    assert!(
        window
            .home
            .path()
            .join("config/templates/own-folio-poche.ron")
            .exists()
    );
    let mut window = window.restart();
    window
        .command(Command::NewFromTemplate)
        .write("folio")
        .press(Key::Enter);
    let record = window.editor().record();
    assert!(
        record.value("225", 'a') == Some("Folio")
            && !record.has("995")
            && record.id() != Some("pave-1")
    );
}

#[test]
#[ignore = "needs ../shared"]
fn showing_every_record_of_a_real_file_changes_none() {
    for name in ["sudoc-utf8-230rec.mrc", "bnf-utf8-148rec.mrc"] {
        let bytes = std::fs::read(shared("records").join(name)).unwrap();
        let mut window = Window::on(&bytes);
        let count = window.document().list().total;
        window.press(Key::Enter);
        for _ in 1..count {
            window.write("\t").command(Command::NextRecord);
        }
        assert_eq!(
            (
                window.editor().id.0 + 1,
                window.document().batch().can_undo()
            ),
            (count, false)
        );
        window.command(Command::SaveAs).choose("again.mrc");
        assert!(window.bytes("again.mrc") == bytes);
    }
}
