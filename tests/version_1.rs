//! The commands still read the frozen files of `tests/version-1`.

mod common;

use common::{Desk, Run};

const HOME: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/version-1");

/// Runs in the frozen folder, with it as the user's, and finds none of its files ignored.
fn pave(arguments: &[&str]) -> Run {
    let run = Run::of(
        Desk::new()
            .pave_command(arguments)
            .current_dir(HOME)
            .env("PAVE_HOME", HOME),
    );
    assert!(!run.stderr.contains(".ron"), "{}", run.stderr);
    run
}

#[test]
fn tagged_text_is_read_whole() {
    let xml = pave(&["convert", "records.txt", "-o", "-", "--to", "marcxml"])
        .quietly()
        .stdout;
    for part in [
        "id=\"ark:/12148/cb1\"",
        "châtiments<",
        ">5 $<",
        "d2019    m  y0frey50      ba",
        "naa0 22",
        "Cromwell",
    ] {
        assert!(xml.contains(part), "{part} in {xml}");
    }
}

#[test]
fn a_profile_a_dictionary_and_a_vocabulary_give_their_findings() {
    let report = pave(&["check", "records.txt", "--profile", "town"])
        .exits(1)
        .stdout;
    for part in [
        "[town-call-number",
        "“123” must have ten digits.",
        "[town-no-gift",
        "Donor",
        "“Y”",
    ] {
        assert!(report.contains(part), "{part} in {report}");
    }
}

#[test]
fn a_recipe_makes_its_changes() {
    let text = pave(&["fix", "records.txt", "--recipe", "recipe.ron", "-o", "-"])
        .exits(0)
        .stdout;
    assert!(
        text.contains("$aParis 5e")
            && text.contains("> 200 1# $aNox\n995 ## $f123$u123$kR HUG$rLIV\n"),
        "{text}"
    );
}

#[test]
fn an_intermarc_mapping_is_applied() {
    let desk = Desk::new();
    desk.write("in", "LDR 00000n0#m#2200000###45a#\n245 1# $aOdes\n700 ## $aRoy$43999\n930 ## $aG-2$busuel$pfr\n");
    let input = desk.path("in");
    let text = pave(&[
        "convert",
        input.to_str().unwrap(),
        "--dialect",
        "unimarc",
        "--to",
        "text",
        "-o",
        "-",
    ])
    .stdout;
    for line in [
        "702 #| $aRoy$4620",
        "971 1# $aBnF$yA1..",
        "995 ## $bBM$kCote G-2 (usuel)$ppays FR$rLIV",
    ] {
        assert!(text.contains(line), "{line} in {text}");
    }
}
