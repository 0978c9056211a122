//! The commands of several workstations on one shared folder.

mod common;

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use common::{BOOK, Desk, Run};

const ISBN: &str = "9782070360024";

fn server() -> Desk {
    let server = Desk::new();
    let library = r#"(version: 1, library: (item_type: "LIV"))"#;
    server.write("library.ron", library);
    server.write("barcodes.ron", r#"(version: 1, next: "B001")"#);
    server
}

fn workstation() -> Desk {
    let desk = Desk::new();
    desk.write("books.txt", format!("{BOOK}010 ## $a{ISBN}\n"));
    desk
}

fn pave(desk: &Desk, server: &Desk, arguments: &str) -> Command {
    let arguments: Vec<_> = arguments.split(' ').collect();
    let mut command = desk.pave_command(&arguments);
    command.env("PAVE_SHARED", server.path("."));
    command
}

fn items(text: &str) -> Vec<String> {
    let lines = text.lines().filter(|line| line.starts_with("995"));
    lines.map(str::to_owned).collect()
}

#[test]
fn programs_that_race_get_different_barcodes() {
    let server = server();
    let fetch = format!("fetch {ISBN} {ISBN} {ISBN} --source books.txt -o out.txt");
    let desks = [(); 6].map(|()| workstation());
    std::thread::scope(|scope| {
        for desk in &desks {
            scope.spawn(|| Run::of(&mut pave(desk, &server, &fetch)).exits(0));
        }
    });
    let given = desks.iter().flat_map(|desk| items(&desk.text("out.txt")));
    let expected = (1..=18).map(|number| format!("995 ## $fB{number:03}$rLIV"));
    assert_eq!(BTreeSet::from_iter(given), BTreeSet::from_iter(expected));
    assert_eq!(server.names(), ["barcodes.ron", "library.ron"]);
}

#[test]
fn an_import_numbers_the_items_that_have_no_barcode_and_passes_over_its_own() {
    let server = server();
    let desk = workstation();
    desk.write(
        "a.csv",
        "Titre;Code-barres;Cote\nUn;;R 1\nDeux;B002;R 2\nTrois;;R 3\n",
    );
    desk.write("b.csv", "Titre;Auteur\nQuatre;Hugo, Victor\n");
    let import = |arguments| Run::of(&mut pave(&desk, &server, arguments)).exits(0);
    let shown = import("import a.csv --barcodes --dry-run");
    import("import a.csv --barcodes -o out.txt");
    let expected = ["B001$kR 1", "B002$kR 2", "B003$kR 3"].map(|it| format!("995 ## $f{it}$rLIV"));
    assert_eq!(items(&desk.text("out.txt")), expected);
    assert_eq!(items(&shown.stdout), expected);
    import("import b.csv --barcodes -o out.txt");
    assert_eq!(items(&desk.text("out.txt")), ["995 ## $fB004$rLIV"]);
    desk.pave(&["import", "b.csv", "--barcodes", "--dry-run"])
        .exits(2)
        .tells("no counter");
}

#[test]
fn profiles_and_recipes_are_found_there_and_a_folder_out_of_reach_is_told() {
    let server = server();
    let desk = workstation();
    for folder in ["profiles", "recipes"] {
        fs::create_dir(server.path(folder)).unwrap();
    }
    server.write(
        "profiles/town.ron",
        include_str!("version-1/config/profiles/town.ron"),
    );
    server.write("recipes/tidy.ron", include_str!("version-1/recipe.ron"));
    let run = |arguments: &str| Run::of(&mut pave(&desk, &server, arguments));
    run("fix books.txt --profile town --recipe tidy.ron --dry-run").exits(0);

    fs::remove_file(server.path("library.ron")).unwrap();
    run("isbd books.txt").exits(0).tells("cannot be used");
    let refused = run(&format!("fetch {ISBN} --source books.txt -o out.txt")).exits(2);
    assert_eq!(refused.stderr.matches("cannot be used").count(), 1);
    assert_eq!(desk.names(), ["books.txt"]);
}

#[test]
fn a_command_tells_of_broken_settings_and_leaves_them_in_place() {
    let desk = workstation();
    let settings = desk.home().join("config/settings.ron");
    fs::create_dir(desk.home().join("config")).unwrap();
    fs::write(&settings, "(zoom: oops").unwrap();
    desk.pave(&["check", "books.txt"])
        .tells("settings.ron, line 1");
    assert!(settings.exists());
}
