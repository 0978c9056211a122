//! A whole record from the keyboard, the library's own items, and records made from another.

use super::*;
use crate::form::definition::library::{ItemCode, LibrarySystem};
use crate::testing::{BOOK, lines};

#[test]
fn a_translated_novel_with_names_subjects_and_items_takes_few_presses() {
    let mut window = Window::on_records(&["001 1\n200 1# $aAutre"]);
    window.actions().change_settings(|settings| {
        settings.library.code = "751052116".into();
        settings.library.next_barcode = "0001".into();
        settings.library.call_number = "R {AUT}".into();
    });
    let add = |window: &mut Window, name: &str, text: &str| {
        window
            .command(Command::AddElement)
            .write(name)
            .press(Key::Enter)
            .write(text);
    };
    window.command(Command::New).write("Cent ans de solitude");
    add(&mut window, "sous-titre", "roman\tGabriel García Márquez");
    window
        .command(Command::RepeatRow)
        .write("traduit de l'espagnol par Claude et Carmen Durand")
        .command(Command::RepeatRow)
        .write("présentation d'Albert Bensoussan")
        .write(
            "\tParis\tÉditions Points\tDL 1995\t\t\t\t1 volume (VIII-460 pages)\t18 cm\tPoints\tP1",
        )
        .command(Command::AcceptOffer)
        .tab_to("ISBN")
        .write("9782020238113\tbr.\t8,50 EUR")
        .command(Command::ChooseOffer)
        .press(Key::Enter);
    add(&mut window, "titre original", "Cien años de soledad");
    add(&mut window, "dewey", "863.64");
    add(&mut window, "sujet", "Familles -- Colombie -- 19e siècle");
    window
        .command(Command::RepeatRow)
        .write("Solitude")
        .command(Command::AddItem)
        .command(Command::AddItem)
        .command(Command::Save);
    let saved = window.saved("lot.mrc").remove(1);
    assert_eq!(
        ["101", "454", "6XX", "7XX", "995"]
            .map(|tag| lines(&saved, tag))
            .concat(),
        [
            "101 1# $afre$cspa",
            "454 #1 $tCien años de soledad",
            "606 ## $aFamilles$yColombie$z19e siècle$2rameau",
            "606 ## $aSolitude$2rameau",
            "676 ## $a863.64",
            "700 #1 $aGarcía Márquez$bGabriel$4070",
            "702 #1 $aDurand$bClaude$4730",
            "702 #1 $aDurand$bCarmen$4730",
            "702 #1 $aBensoussan$bAlbert$4080",
            "995 ## $f0001$kR GAR",
            "995 ## $f0002$kR GAR",
        ]
    );
    assert_eq!(window.presses, 34);

    // Opened again, and measured in a tall window.
    let mut window = Window::on(&window.bytes("lot.mrc"));
    window.command(Command::NextRecord);
    let top = window.harness.get_by_label("Plus ▾").rect().bottom();
    let bottom = window
        .harness
        .get_by_label("Tout est enregistré")
        .rect()
        .top();
    window.harness.set_size(egui::vec2(1366.0, 2000.0));
    window.settle();
    let last = window.harness.get_by_label("Autres zones ▸").rect();
    assert!(
        last.bottom() <= 2.0 * bottom - top,
        "{last} is under {}",
        2.0 * bottom - top
    );
}

#[test]
fn the_first_run_asks_who_the_library_is_once_and_can_be_skipped() {
    let mut window = Window::start();
    window.click("Nom").write("Médiathèque").click("Koha");
    window
        .click("Code du site")
        .write("CENTRE")
        .click("Garder ces réglages");
    let mut window = window.restart();
    assert!(!window.shows("Garder ces réglages"));
    window.command(Command::New).command(Command::AddItem);
    assert_eq!(
        window.editor().record().value("801", 'b'),
        Some("Médiathèque")
    );
    assert_eq!(
        lines(window.editor().record(), "995"),
        ["995 ## $bCENTRE$cCENTRE"]
    );

    let mut window = Window::start();
    window.click("Passer");
    assert!(!window.restart().shows("Garder ces réglages"));
}

#[test]
fn a_column_s_own_codes_are_picked_by_name_and_the_next_record_s_item_starts_from_the_last() {
    let mut window = Window::on_records(&[BOOK, "001 2\n200 1# $aAutre"]);
    window
        .actions()
        .change_settings(|settings| settings.library.system = LibrarySystem::Koha);
    window
        .command(Command::ItemColumns)
        .click("Codes $b")
        .write("CEN = Centre")
        .press(Key::Enter)
        .write("BUS = Bibliobus")
        .click("Valider");
    let library = &window.state().workspace.settings().library;
    assert_eq!(
        library.codes_of('c'),
        ItemCode::list("CEN=Centre\nBUS\tBibliobus")
    );
    window
        .command(Command::AddItem)
        .write("0001\tbiblio\tcentre\tP HUG\t")
        .command(Command::NextRecord)
        .command(Command::AddItem)
        .command(Command::Save);
    let items: Vec<_> = window
        .saved("lot.mrc")
        .iter()
        .flat_map(|record| lines(record, "995"))
        .collect();
    assert_eq!(
        items,
        ["995 ## $bBUS$cCEN$f0001$kP HUG", "995 ## $bBUS$cCEN"]
    );
}

#[test]
fn a_serial_s_new_title_links_both_records_in_one_step() {
    let serial = "LDR 00000nas0#2200000###450#\n001 s1\n011 ## $a0768-0732\n200 1# $aBulletin$fMairie\n214 #0 $aAlbi$d1990-";
    let mut window = Window::on_records(&[serial]);
    window
        .command(Command::NewTitle)
        .write("La lettre")
        .press(Key::Enter)
        .command(Command::Save);
    let [earlier, later] = &window.saved("lot.mrc")[..] else {
        panic!("two records are expected");
    };
    let title = "{U+0098}La {U+009C}lettre";
    assert_eq!(
        lines(earlier, "440"),
        [format!("440 #1 $0{}$t{title}", later.id().unwrap())]
    );
    assert_eq!(lines(later, "430"), ["430 #1 $0s1$tBulletin$x0768-0732"]);
    assert_eq!(
        lines(later, "2XX"),
        [&format!("200 1# $a{title}$fMairie"), "214 #0 $aAlbi"]
    );
    window.command(Command::Undo);
    assert_eq!(*window.editor().record(), record(serial));
    assert_eq!(window.document().list().total, 1);
}

#[test]
fn the_list_tells_volumes_apart() {
    let mut window = Window::on_records(&["001 1\n200 1# $aOne piece$h1$iRomance dawn"]);
    window
        .command(Command::NextVolume)
        .write("\t\tAux prises avec Baggy");
    assert!(window.shows("One piece. 1, Romance dawn"));
    assert!(window.shows("One piece. 2, Aux prises avec Baggy"));
}
