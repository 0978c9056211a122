//! Writes a house's practices in its profile. The file is changed as text, so that its comments and layout stay.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::Regex;

use super::load::{Catalogue, File};
use super::practice::Practice;
use super::selection::Profile;
use crate::data::{self, DataKind};
use crate::files::atomic::{Backup, cannot_write, write_whole};
use crate::files::folder_lock::FolderLock;
use crate::folders::Folders;
use crate::i18n::{Message, explain, msg};

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("a valid pattern")
}

static OPENING: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?m)^[^/\n(]*\("));
static LIST: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?m)^[^/\n]*?\baccepted\s*:\s*\["));
static VERSION: LazyLock<Regex> = LazyLock::new(|| pattern(r"\bversion\s*:\s*1\b"));

/// As RON writes a string.
fn quoted(text: &str) -> String {
    ron::to_string(text).unwrap_or_default()
}

fn entry(practice: &Practice) -> String {
    format!(
        "\n    ({}, {}),",
        quoted(&practice.rule),
        quoted(&practice.spot.to_string())
    )
}

/// The file that holds the library's practices under a profile.
struct OwnFile {
    id: String,
    path: PathBuf,
    text: String,
}

impl OwnFile {
    /// That of `profile` if it is the library's. Otherwise one that extends it, which may not exist yet.
    fn of(profile: &Profile, folders: &Folders, library: &Path) -> Result<Self, Message> {
        let catalogue = Catalogue::load(&folders.definitions());
        let house = format!("{}-house", profile.id);
        for id in [&profile.id, &house] {
            if let Ok(File {
                path: Some(path), ..
            }) = catalogue.find(id, &[])
            {
                return Self::read(id, path);
            }
        }
        if Path::new(&profile.id).is_file() {
            return Self::read(&profile.id, profile.id.clone().into());
        }
        let path = library
            .join(DataKind::Profiles.folder())
            .join(format!("{house}.ron"));
        // A broken file of that name is the library's work, and is not replaced.
        if path.exists() {
            return Self::read(&house, path);
        }
        let text = format!(
            "(\n  version: 2,\n  id: {},\n  name: ({}, {}),\n  extends: {},\n  accepted: [\n  ],\n)\n",
            quoted(&house),
            quoted(&format!("{} (maison)", profile.name.0)),
            quoted(&format!("{} (house)", profile.name.1)),
            quoted(&profile.id)
        );
        Ok(Self {
            id: house,
            path,
            text,
        })
    }

    fn read(id: &str, path: PathBuf) -> Result<Self, Message> {
        let text = std::fs::read_to_string(&path).map_err(|error| {
            msg!(
                "cannot-read",
                file = path.as_path(),
                cause = explain(&error)
            )
        })?;
        Ok(Self {
            id: id.to_owned(),
            path,
            text,
        })
    }

    fn practices(&self) -> Result<Vec<Practice>, Message> {
        let file: File = data::parse(self.text.trim_start_matches('\u{feff}'), &self.path)?;
        Ok(file.accepted)
    }

    /// Gives the profile that the file now defines.
    fn write(self, folders: &Folders) -> Result<Profile, Message> {
        let folder = self.path.parent().unwrap_or(&folders.config);
        std::fs::create_dir_all(folder)
            .and_then(|()| write_whole(&self.path, self.text.as_bytes(), Backup::None))
            .map_err(|error| cannot_write(&self.path, &error))?;
        Catalogue::load(&folders.definitions()).profile(&self.id)
    }

    fn by_hand(&self, practice: &Practice) -> Message {
        msg!(
            "practice-by-hand",
            file = self.path.as_path(),
            line = entry(practice).trim()
        )
    }
}

impl Profile {
    /// Writes `practice` in the library's profile, and gives that profile.
    pub fn accepting(&self, practice: &Practice, folders: &Folders) -> Result<Self, Message> {
        let library = folders.of_library()?;
        let _lock = FolderLock::take(library)?;
        let mut file = OwnFile::of(self, folders, library)?;
        if !file.practices()?.contains(practice) {
            if let Some(list) = LIST.find(&file.text) {
                file.text.insert_str(list.end(), &entry(practice));
            } else if let Some(opening) = OPENING.find(&file.text) {
                file.text.insert_str(
                    opening.end(),
                    &format!("\n  accepted: [{}\n  ],", entry(practice)),
                );
            }
            file.text = VERSION.replace(&file.text, "version: 2").into_owned();
            if !file
                .practices()
                .is_ok_and(|written| written.contains(practice))
            {
                return Err(file.by_hand(practice));
            }
        }
        file.write(folders)
    }

    /// The reverse of [`Self::accepting`].
    pub fn withdrawing(&self, practice: &Practice, folders: &Folders) -> Result<Self, Message> {
        let library = folders.of_library()?;
        let _lock = FolderLock::take(library)?;
        let mut file = OwnFile::of(self, folders, library)?;
        file.text = file.text.replace(&entry(practice), "");
        if !file.practices().is_ok_and(|left| !left.contains(practice)) {
            return Err(file.by_hand(practice));
        }
        file.write(folders)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::check;
    use crate::testing::{BOOK, record};

    fn practice(rule: &str, place: &str) -> Practice {
        (rule.to_owned(), place.to_owned()).try_into().unwrap()
    }

    #[test]
    fn a_practice_is_accepted_in_its_place_alone_and_can_be_withdrawn() {
        let home = tempfile::tempdir().unwrap();
        let folders = Folders::under(home.path());
        let book = record(&BOOK.replace("700 #1", "700 ##").replace("801 #0", "801 ##"));
        let tags = |profile: &Profile| -> Vec<_> {
            check(&book, profile)
                .iter()
                .map(|finding| finding.place.tag(&book).to_string())
                .collect()
        };
        let koha = Profile::named("koha").unwrap();
        let [names, agencies] =
            ["700/ind2", "801/ind2"].map(|place| practice("indicator-invalid", place));
        let house = koha.accepting(&names, &folders).unwrap();
        assert_eq!(
            (house.id.as_str(), tags(&house)),
            ("koha-house", vec!["801".to_owned()])
        );
        let house = koha.accepting(&agencies, &folders).unwrap();
        assert_eq!(tags(&house), [""; 0]);
        assert_eq!(tags(&house.withdrawing(&names, &folders).unwrap()), ["700"]);
    }

    #[test]
    fn a_profile_written_by_hand_keeps_its_comments() {
        let home = tempfile::tempdir().unwrap();
        let folders = Folders::under(home.path());
        let path = folders.config.join("profiles/town.ron");
        let text = "// Ours (since 2019).\n(version: 1, id: \"town\", name: (\"V\", \"T\"), extends: \"rda-fr\", // accepted: [\n)";
        std::fs::create_dir_all(folders.config.join("profiles")).unwrap();
        std::fs::write(&path, text).unwrap();
        let town = Catalogue::load(&folders.definitions())
            .profile("town")
            .unwrap();
        let wanted = practice("subfield-unknown", "608$k");
        assert_eq!(
            town.accepting(&wanted, &folders).unwrap().own_practices,
            [wanted]
        );
        let written = std::fs::read_to_string(&path).unwrap();
        assert!(
            written.starts_with("// Ours (since 2019).") && written.contains("version: 2"),
            "{written}"
        );
    }
}
