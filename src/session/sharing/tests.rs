use std::collections::BTreeSet;
use std::fs;
use std::sync::Arc;

use tempfile::TempDir;

use super::*;
use crate::folders::Folders;
use crate::form::definition::library::ItemCode;
use crate::session::Workspace;

/// A server's folder, and the homes of workstations.
struct Network(TempDir);

impl Network {
    fn new() -> Self {
        let network = Self(tempfile::tempdir().unwrap());
        fs::create_dir(network.path("shared")).unwrap();
        network
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn start(&self, home: &str) -> Workspace {
        Workspace::new(Folders::under(&self.path(home)), Arc::new(|| {}))
    }

    fn share(&self, workspace: &mut Workspace) -> Published {
        let folder = self.path("shared");
        let published = publish(&workspace.folders.config, workspace.settings(), &folder);
        workspace.join(&folder).unwrap();
        published.unwrap()
    }

    fn joined(&self, home: &str) -> Workspace {
        let mut workspace = self.start(home);
        self.share(&mut workspace);
        workspace
    }
}

fn take(workspace: &Workspace, count: usize) -> Vec<String> {
    workspace.counter().take(count, |_| false).unwrap()
}

fn profile(name: &str) -> String {
    format!(r#"(version: 2, id: "town", name: ("{name}", "{name}"), extends: "rda-fr")"#)
}

#[test]
fn the_files_of_version_1_are_read() {
    let network = Network::new();
    let frozen = Path::new("tests/shared-folder/version-1");
    let choice = fs::read_to_string(frozen.join("shared.ron")).unwrap();
    network.write("a/config/shared.ron", &choice);
    let folders = Folders::under(&network.path("a"));
    let settings = Settings::read(&folders).unwrap();
    assert_eq!(settings.profile, "koha");
    assert_eq!(settings.library.site_codes(), "BM, ANNEXE");
    assert_eq!(settings.library.item_owner, "BM");
    assert_eq!(
        Path::new(&settings.library.authority_file),
        frozen.join("autorites.mrc")
    );
    assert_eq!(
        settings.sources.list[1].file().unwrap(),
        frozen.join("fichiers/fonds.mrc")
    );
    assert_eq!(
        settings.deriving.recipe.as_ref().unwrap(),
        &frozen.join("recipes/arrivals.ron")
    );
    let counter = crate::session::barcodes::Counter::new(&folders, &settings);
    assert_eq!(counter.next().unwrap(), "BM000120");
}

#[test]
fn the_library_s_settings_reach_every_workstation_and_the_person_s_do_not() {
    let network = Network::new();
    network.write("arrivals.ron", "(version: 2, steps: [])");
    let mut first = network.start("a");
    let set_up = |settings: &mut Settings| {
        settings.zoom = 150;
        settings.library.name = "Centre".into();
        settings.library.item_owner = "CEN".into();
        settings.sources.proxy = "proxy:1".into();
        settings
            .sources
            .add(Source::of_file(&network.path("own.mrc")));
        settings.deriving.recipe = Some(network.path("arrivals.ron"));
    };
    first.change_settings(set_up).unwrap();
    assert_eq!(network.share(&mut first).outside, [network.path("own.mrc")]);
    assert!(
        network
            .text("shared/library.ron")
            .contains("\"recipes/arrivals.ron\"")
    );

    let mut second = network.joined("b");
    let settings = second.settings();
    assert_eq!((settings.zoom, settings.sources.proxy.as_str()), (100, ""));
    assert_eq!(settings.library, first.settings().library);
    assert_eq!(
        settings.deriving.recipe,
        Some(network.path("shared/recipes/arrivals.ron"))
    );

    // Neither has seen the other's change.
    let sites = |settings: &mut Settings| {
        settings
            .library
            .item_codes
            .insert('b', ItemCode::list("CEN\nBUS"));
        settings.library.item_owner = "BUS".into();
    };
    second.change_settings(sites).unwrap();
    first
        .change_settings(|it| it.library.code = "123".into())
        .unwrap();
    for (home, site) in [("a", "CEN"), ("b", "BUS")] {
        let library = network.start(home).settings().library.clone();
        assert_eq!(library.site_codes(), "CEN, BUS");
        assert_eq!([library.code, library.item_owner], ["123", site]);
    }
    second.leave_shared_folder().unwrap();
    assert_eq!(second.settings().library.name, "");
}

#[test]
fn two_windows_keep_each_other_s_changes_to_one_section() {
    let network = Network::new();
    let [mut first, mut second] = ["a", "a"].map(|home| network.start(home));
    first
        .change_settings(|it| it.library.name = "Centre".into())
        .unwrap();
    second
        .change_settings(|it| it.library.code = "123".into())
        .unwrap();
    let library = network.start("a").settings().library.clone();
    assert_eq!([library.name, library.code], ["Centre", "123"]);
}

#[test]
fn copying_replaces_nothing_and_a_shared_file_prevails_over_its_namesake() {
    let network = Network::new();
    network.write("a/config/profiles/town.ron", &profile("First"));
    network.write("b/config/profiles/town.ron", &profile("Second"));
    network.write("b/config/recipes/tidy.ron", "(version: 2, steps: [])");
    network.joined("a");
    let mut second = network.start("b");
    let expected = Published {
        copied: 1,
        differing: vec![network.path("b/config/profiles/town.ron")],
        outside: Vec::new(),
    };
    assert_eq!(network.share(&mut second), expected);
    assert_eq!(network.text("shared/profiles/town.ron"), profile("First"));
    assert_eq!(
        network.text("b/config/profiles/town.ron"),
        profile("Second")
    );
    let town = second.profiles.iter().find(|(id, _)| id == "town");
    assert_eq!(town.unwrap().1.french(), "First");
}

#[test]
fn a_folder_that_is_gone_or_broken_gives_no_barcode_and_nothing_is_written_over() {
    let network = Network::new();
    let mut workspace = network.joined("a");
    workspace.counter().set("B001").unwrap();
    workspace
        .change_settings(|it| it.library.name = "Centre".into())
        .unwrap();

    // A drive that is not mounted.
    fs::rename(network.path("shared"), network.path("away")).unwrap();
    fs::create_dir(network.path("shared")).unwrap();
    let mut workspace = network.start("a");
    assert_eq!(workspace.shared_fault().unwrap().id, "shared-out-of-reach");
    assert_eq!(workspace.settings().library.name, "Centre");
    assert!(workspace.counter().take(1, |_| false).is_err());
    assert!(
        workspace
            .change_settings(|it| it.library.code = "1".into())
            .is_err()
    );
    workspace.change_settings(|it| it.zoom = 125).unwrap();
    fs::remove_dir(network.path("shared")).unwrap();
    fs::rename(network.path("away"), network.path("shared")).unwrap();
    assert_eq!(take(&workspace, 1), ["B001"]);

    for name in ["shared/barcodes.ron", "shared/library.ron"] {
        network.write(name, "(version: 1, oops");
    }
    assert!(workspace.counter().take(1, |_| false).is_err());
    assert!(workspace.counter().set("B001").is_err());
    assert!(
        workspace
            .change_settings(|it| it.library.code = "2".into())
            .is_err()
    );
    for name in ["shared/barcodes.ron", "shared/library.ron"] {
        assert_eq!(network.text(name), "(version: 1, oops");
    }

    network.write("a/config/shared.ron", "(");
    assert!(network.start("a").counter().take(1, |_| false).is_err());
}

#[test]
fn racing_windows_never_get_the_same_barcode_with_or_without_a_shared_folder() {
    let network = Network::new();
    let shared = ["a", "a", "b", "c"].map(|home| network.joined(home).counter());
    let alone = ["d"; 4].map(|home| network.start(home).counter());
    for counters in [shared, alone] {
        counters[0].set("B001").unwrap();
        let racers = counters.map(|counter| {
            // On a busy machine, one may be told to try again.
            let attempts = std::iter::repeat_with(move || counter.take(2, |_| false));
            std::thread::spawn(|| Vec::from_iter(attempts.take(200).flatten().take(10).flatten()))
        });
        let given = racers.map(|racer| racer.join().unwrap()).concat();
        assert_eq!(given.len(), 80);
        assert_eq!(BTreeSet::from_iter(&given).len(), 80);
    }
}

#[test]
fn the_counter_goes_back_only_when_told_twice_even_by_way_of_another_series() {
    let network = Network::new();
    let workspace = network.joined("a");
    let counter = workspace.counter();
    let objection = |next| counter.advance_to(next).unwrap().map(|it| it.id);
    assert_eq!(objection("B100"), None);
    assert_eq!(objection("B050"), Some("barcodes-reached"));
    assert_eq!(take(&workspace, 2), ["B100", "B101"]);
    assert_eq!(objection("C1"), None);
    assert_eq!(objection("B101"), Some("barcodes-given"));
    assert_eq!(counter.next().unwrap(), "C1");
    assert_eq!(objection("B102"), None);
    assert!(counter.advance_to("B").is_err());
    counter.set("B996").unwrap();
    let free = counter.take(5, |barcode| barcode == "B997").unwrap();
    assert_eq!(free, ["B996", "B998", "B999"]);
    assert_eq!(take(&workspace, 1), [""; 0]);
}

#[test]
fn a_workstation_that_joins_takes_the_counter_past_its_own_and_cannot_use_that_again() {
    let network = Network::new();
    let [mut first, mut second] = ["a", "b"].map(|home| network.start(home));
    first.counter().set("B010").unwrap();
    second.counter().set("B020").unwrap();
    take(&second, 3);
    network.share(&mut first);
    assert_eq!(take(&first, 1), ["B010"]);
    network.share(&mut second);
    assert_eq!(take(&first, 1), ["B023"]);
    second.leave_shared_folder().unwrap();
    assert_eq!(take(&second, 1), [""; 0]);
}

#[test]
fn the_settings_of_a_later_version_stay_where_they_are() {
    let network = Network::new();
    network.write("a/config/settings.ron", "(version: 3, zoom: 90)");
    assert!(Settings::load_own(&network.path("a/config")).is_err());
    assert_eq!(
        network.text("a/config/settings.ron"),
        "(version: 3, zoom: 90)"
    );
}
