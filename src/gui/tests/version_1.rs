//! The window still reads the frozen files of `tests/version-1`.

use std::path::{Path, PathBuf};

use crate::batch::recovery::Recovered;
use crate::batch::{Batch, RecordId, load};
use crate::data::{self, DataKind};
use crate::export::presets::LibrarySystem;
use crate::export::{Encoding, Export};
use crate::form::definition::library::Library;
use crate::form::definition::template::Template;
use crate::form::definition::{self, Section};
use crate::formats::Format;
use crate::i18n::Language;
use crate::job::Progress;
use crate::rules::profile::dismissals::Dismissals;
use crate::rules::{self, Profile};
use crate::session::settings::{Appearance, Settings};

fn frozen(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/version-1")
        .join(path)
}

fn batch() -> Batch {
    load(&frozen("records.txt"), None, &Progress::default())
        .unwrap()
        .unwrap()
        .into()
}

#[test]
fn settings_keep_every_choice() {
    let settings: Settings = data::read(&frozen("config/settings.ron")).unwrap();
    assert_eq!(
        (settings.language, settings.appearance, settings.zoom),
        (Some(Language::French), Appearance::Dark, 120)
    );
    assert_eq!(
        [
            &settings.profile,
            &settings.template,
            &settings.library.code
        ],
        ["town", "local-book", "810046201"]
    );
    assert_eq!(
        settings.library.item_defaults(),
        [('b', "BM"), ('c', "ANNEXE"), ('q', "A"), ('r', "LIV")]
    );
    let Export {
        format,
        encoding,
        system,
        strip_non_filing,
        ..
    } = settings.export;
    assert_eq!(
        (format, encoding, system),
        (Format::MarcXml, Encoding::Utf8, Some(LibrarySystem::Koha))
    );
    assert!(strip_non_filing && settings.recent == [Path::new("lot.mrc")]);
}

#[test]
fn a_library_s_copy_of_the_form_for_items_still_takes_new_items() {
    let form = r#"(version: 1, id: "items", tab: ("E", "I"), name: ("E", "I"), source: "",
        groups: [(id: "item", tag: "995", name: ("E", "I"), repeatable: true,
                  elements: [(id: "barcode", code: 'f', name: ("C", "B"))])])"#;
    let mut sections: [Section; 1] = [data::parse(form, Path::new("88-items.ron")).unwrap()];
    assert_eq!(definition::complete(&mut sections), []);
    assert!(sections[0].groups[0].holds_items);
}

#[test]
fn settings_that_release_0_1_has_set_aside_are_taken_back() {
    let config = tempfile::tempdir().unwrap();
    let path = |name| config.path().join(name);
    std::fs::write(path("settings.ron.broken-1"), "(version: 2, zoom: oops").unwrap();
    std::fs::write(path("settings.ron.broken-2"), "(version: 2, zoom: 150)").unwrap();
    std::fs::write(path("settings.ron"), "(version: 1, zoom: 90)").unwrap();
    assert!(Settings::take_back_from_release_0_1(config.path()).is_some());
    assert_eq!(Settings::load_own(config.path()).unwrap().zoom, 150);
    let kept: Settings = data::read(&path("settings.ron.bak")).unwrap();
    assert_eq!(kept.zoom, 90);
    assert_eq!(Settings::take_back_from_release_0_1(config.path()), None);
}

#[test]
fn a_form_keeps_its_groups_and_their_elements() {
    let (sections, problems) = DataKind::Forms.load_with::<Section>(&[frozen("config")]);
    assert_eq!(problems, []);
    let local = sections
        .iter()
        .find(|section| section.id == "local")
        .unwrap();
    assert_eq!(
        local
            .groups
            .iter()
            .map(|group| group.elements.len())
            .collect::<Vec<_>>(),
        [12, 0]
    );
    assert_eq!(
        local.groups[0].name('a', "= Roy", &['a', 't']).unwrap().id,
        "parallel-donor"
    );
}

#[test]
fn a_template_makes_its_record_and_names_rows_that_are_still_there() {
    let template = Template::all(&[frozen("config")])
        .into_iter()
        .find(|template| template.id == "local-book")
        .unwrap();
    let record = template.new_record(&Library::default(), "1");
    assert_eq!(record.value("101", 'a'), Some("oci"));
    for row in template.show.iter().chain(&template.hide) {
        let is_named = |group: &definition::Group| {
            group.id == *row
                || group
                    .elements
                    .iter()
                    .any(|element| format!("{}/{}", group.id, element.id) == *row)
        };
        assert!(
            definition::groups(crate::dialect::Dialect::Unimarc).any(is_named),
            "{row}"
        );
    }
}

#[test]
fn a_dismissed_finding_stays_so() {
    let (dismissals, record) = (
        Dismissals::load(&frozen("data"), Some(&frozen("records.txt"))).unwrap(),
        batch().now().record(RecordId(0)).unwrap(),
    );
    let mut findings = rules::check(&record, &Profile::named(Profile::DEFAULT).unwrap());
    findings.retain(|finding| dismissals.covers(&record, finding));
    assert_eq!(
        findings
            .iter()
            .map(|finding| &finding.rule)
            .collect::<Vec<_>>(),
        ["publisher-unknown"]
    );
}

#[test]
fn a_recovery_file_finds_the_records_that_it_changed() {
    // Reading one takes a lock beside it.
    let data = tempfile::tempdir().unwrap();
    std::fs::create_dir(data.path().join("recovery")).unwrap();
    std::fs::copy(
        frozen("data/recovery/1-1.jsonl"),
        data.path().join("recovery/1-1.jsonl"),
    )
    .unwrap();
    let mut batch = batch();
    // A checkout's file has another time, so records are found by their hash and no deletion is made.
    let restored = Recovered::find(data.path())
        .remove(0)
        .unwrap()
        .restore(&mut batch);
    assert_eq!((restored.orphans, restored.undeleted), (0, 1));
    let title = |id| Some(batch.now().record(id)?.value("200", 'a')?.to_owned());
    assert_eq!(
        batch
            .now()
            .ids()
            .filter_map(title)
            .skip(1)
            .collect::<Vec<_>>(),
        ["Germinal", "Cromwell", "Hernani"]
    );
}
