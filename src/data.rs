//! Loads the RON files built into the binary, and those by which a library overrides or adds to them.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};

use include_dir::{Dir, File, include_dir};
use ron::extensions::Extensions;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::i18n::{Message, explain, msg};

static DICTIONARY: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/dictionary");
static VOCABULARIES: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/vocabularies");
static PROFILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/profiles");
static INTERMARC: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/intermarc");
static SOURCES: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/sources");
static FORMS: Dir = include_dir!("$CARGO_MANIFEST_DIR/forms");
static LIBRARY_FOLDERS: OnceLock<Vec<PathBuf>> = OnceLock::new();
static PROBLEMS: Mutex<Vec<Message>> = Mutex::new(Vec::new());

/// A folder of RON files of one kind.
#[derive(Clone, Copy, Debug)]
pub enum DataKind {
    Dictionary,
    Vocabularies,
    Intermarc,
    Profiles,
    Forms,
    Templates,
    Sources,
    Mappings,
}

impl DataKind {
    pub const ALL: [Self; 8] = [
        Self::Dictionary,
        Self::Vocabularies,
        Self::Intermarc,
        Self::Profiles,
        Self::Forms,
        Self::Templates,
        Self::Sources,
        Self::Mappings,
    ];

    /// Its name in the configuration folder.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Dictionary => "dictionary",
            Self::Vocabularies => "vocabularies",
            Self::Intermarc => "intermarc",
            Self::Profiles => "profiles",
            Self::Forms => "forms",
            Self::Templates => "templates",
            Self::Sources => "sources",
            Self::Mappings => "mappings",
        }
    }

    fn built_in(self) -> Option<&'static Dir<'static>> {
        match self {
            Self::Dictionary => Some(&DICTIONARY),
            Self::Vocabularies => Some(&VOCABULARIES),
            Self::Intermarc => Some(&INTERMARC),
            Self::Profiles => Some(&PROFILES),
            Self::Forms => Some(&FORMS),
            Self::Templates => FORMS.get_dir("templates"),
            Self::Sources => Some(&SOURCES),
            Self::Mappings => None,
        }
    }

    pub fn load<T: DeserializeOwned>(self) -> Vec<T> {
        let (files, problems) = self.load_with(library_folders());
        for problem in problems {
            report(problem);
        }
        files
    }

    /// The files in the order of their names. A file of `folders` replaces any earlier one of the same name.
    /// One that is not built in comes last, folder by folder, so that what it defines prevails; but a form or a
    /// template takes its place by name.
    pub fn load_with<T: DeserializeOwned>(self, folders: &[PathBuf]) -> (Vec<T>, Vec<Message>) {
        let mut files = BTreeMap::new();
        let mut problems = Vec::new();
        let mut add = |path: &Path, content: Result<T, Message>, rank: usize| match content {
            Ok(content) => {
                let name = path.file_name().unwrap_or_default().to_owned();
                files.insert(name, (rank, content));
            }
            Err(problem) => problems.push(msg!("knowledge-ignored", cause = problem)),
        };
        for file in self.built_in_files() {
            let source = file.contents_utf8().unwrap_or_default();
            add(file.path(), parse(source, file.path()), 0);
        }
        for (rank, folder) in folders.iter().enumerate() {
            let folder = folder.join(self.folder());
            match ron_files(&folder) {
                Ok(paths) => {
                    for path in paths {
                        add(&path, read(&path), rank);
                    }
                }
                Err(problem) => add(&folder, Err(problem), rank),
            }
        }
        let mut files: Vec<_> = files.into_iter().collect();
        if !matches!(self, Self::Forms | Self::Templates) {
            let is_added = |name: &OsString| {
                self.built_in_files()
                    .all(|file| file.path().file_name() != Some(name))
            };
            files.sort_by_key(|(name, (rank, _))| is_added(name).then_some(*rank));
        }
        let contents = files.into_iter().map(|(_, (_, content))| content);
        (contents.collect(), problems)
    }

    fn built_in_files(self) -> impl Iterator<Item = &'static File<'static>> {
        self.built_in().into_iter().flat_map(Dir::files)
    }
}

fn cannot_read(path: &Path, error: &std::io::Error) -> Message {
    msg!("cannot-read", file = path, cause = explain(error))
}

/// In the order of their names.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>, Message> {
    let paths = folder
        .read_dir()
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<_> = paths.map_err(|error| cannot_read(folder, &error))?;
    paths.sort();
    Ok(paths)
}

/// None if there is no such folder: most libraries have no files of their own.
pub fn ron_files(folder: &Path) -> Result<Vec<PathBuf>, Message> {
    if !folder.exists() {
        return Ok(Vec::new());
    }
    let mut paths = files_in(folder)?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "ron"));
    // macOS leaves a `._NAME` beside each file that it writes on a share.
    paths.retain(|path| {
        path.file_name()
            .is_some_and(|name| !name.as_encoded_bytes().starts_with(b"._"))
    });
    Ok(paths)
}

/// Names the folders of the library's own files, before any is loaded. Only the first call counts.
pub fn set_library_folders(folders: impl FnOnce() -> Vec<PathBuf>) {
    LIBRARY_FOLDERS.get_or_init(folders);
}

/// None until they are set, as in unit tests: only the built-in files are then loaded.
pub fn library_folders() -> &'static [PathBuf] {
    LIBRARY_FOLDERS.get().map_or(&[], Vec::as_slice)
}

/// Remembers a fault in a library's file, to be told to the user.
pub fn report(problem: Message) {
    let mut problems = PROBLEMS.lock().unwrap_or_else(PoisonError::into_inner);
    if !problems.contains(&problem) {
        problems.push(problem);
    }
}

/// The faults found since the last call.
pub fn take_problems() -> Vec<Message> {
    std::mem::take(&mut PROBLEMS.lock().unwrap_or_else(PoisonError::into_inner))
}

/// The `version` that opens each of our formats. A file from a later Pavé is refused, not half read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub struct Version1;

impl TryFrom<u32> for Version1 {
    type Error = Message;

    fn try_from(version: u32) -> Result<Self, Message> {
        if version == 1 {
            Ok(Self)
        } else {
            Err(msg!("format-version", version = u64::from(version)))
        }
    }
}

impl From<Version1> for u32 {
    fn from(_: Version1) -> Self {
        1
    }
}

/// The `version` of a format that has changed once. Version 1 is still read, and written back as 2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub struct Version2;

impl TryFrom<u32> for Version2 {
    type Error = Message;

    fn try_from(version: u32) -> Result<Self, Message> {
        if version == 2 {
            Ok(Self)
        } else {
            Version1::try_from(version).map(|_| Self)
        }
    }
}

impl From<Version2> for u32 {
    fn from(_: Version2) -> Self {
        2
    }
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Message> {
    std::fs::read(path).map_err(|error| cannot_read(path, &error))
}

/// `None` only if it is certain that there is no such file.
pub fn read_if_any<T: DeserializeOwned>(path: &Path) -> Result<Option<T>, Message> {
    match path.try_exists() {
        Ok(true) => read(path).map(Some),
        Ok(false) => Ok(None),
        Err(error) if error.kind() == std::io::ErrorKind::NotADirectory => Ok(None),
        Err(error) => Err(cannot_read(path, &error)),
    }
}

/// In UTF-8, or in UTF-16 with its byte-order mark: Notepad offers both.
pub fn read<T: DeserializeOwned>(path: &Path) -> Result<T, Message> {
    let bytes = read_bytes(path)?;
    let (source, _, is_damaged) = encoding_rs::UTF_8.decode(&bytes);
    if is_damaged {
        let line = source
            .lines()
            .take_while(|line| !line.contains(char::REPLACEMENT_CHARACTER))
            .count()
            + 1;
        return Err(msg!(
            "knowledge-broken",
            file = path,
            line = line,
            cause = msg!("knowledge-not-unicode")
        ));
    }
    parse(&source, path)
}

/// Any of our formats, for its version alone.
#[derive(Deserialize)]
pub struct Versioned {
    pub version: u32,
}

pub fn parse<T: DeserializeOwned>(source: &str, path: &Path) -> Result<T, Message> {
    options().from_str(source).map_err(|error| {
        // A later version explains whatever else is not understood.
        let later = options()
            .from_str(source)
            .ok()
            .and_then(|Versioned { version }| refusal_of::<T>(version));
        let cause = later.unwrap_or_else(|| msg!("verbatim", text = error.code.to_string()));
        msg!(
            "knowledge-broken",
            file = path,
            line = error.span.start.line,
            cause = cause
        )
    })
}

/// Why a file of this format cannot have this version, if it cannot.
fn refusal_of<T: DeserializeOwned>(version: u32) -> Option<Message> {
    let refusal = Version1::try_from(version).err()?;
    let alone = options()
        .from_str::<T>(&format!("(version: {version})"))
        .err();
    let is_refused = version > 2
        || alone.is_some_and(|error| error.code.to_string().contains(&refusal.to_string()));
    is_refused.then_some(refusal)
}

pub fn to_ron<T: Serialize>(value: &T) -> std::io::Result<String> {
    let style = ron::ser::PrettyConfig::new()
        .escape_strings(false)
        .new_line("\n");
    options()
        .to_string_pretty(value, style)
        .map(|text| text + "\n")
        .map_err(std::io::Error::other)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Deserialize)]
    struct AnyFile {
        #[serde(rename = "version")]
        _version: Version1,
        #[serde(default)]
        mark: bool,
    }

    fn load_with_own(name: &str, content: impl AsRef<[u8]>) -> (Vec<AnyFile>, Vec<Message>) {
        let config = tempfile::tempdir().unwrap();
        std::fs::create_dir(config.path().join("vocabularies")).unwrap();
        std::fs::write(config.path().join("vocabularies").join(name), content).unwrap();
        DataKind::Vocabularies.load_with(&[config.path().to_owned()])
    }

    #[test]
    fn a_library_file_replaces_the_built_in_one_of_the_same_name() {
        let (files, problems) = load_with_own("roles.ron", "(version: 1, mark: true)");
        assert_eq!(problems, []);
        assert_eq!(files.len(), VOCABULARIES.files().count());
        assert_eq!(files.iter().filter(|file| file.mark).count(), 1);
    }

    #[test]
    fn a_file_that_a_library_adds_has_the_last_word_whatever_its_name() {
        assert!(
            load_with_own("a.ron", "(version: 1, mark: true)")
                .0
                .last()
                .unwrap()
                .mark
        );
    }

    #[test]
    fn a_later_version_is_told_before_any_key_that_came_with_it() {
        let (_, problems) = load_with_own("roles.ron", "(mark: Sometimes(2), version: 2)");
        assert!(
            problems[0]
                .in_language(crate::i18n::Language::English)
                .contains("format version 2")
        );
    }

    #[test]
    fn a_file_in_utf_16_is_read_and_one_in_a_code_page_is_refused_with_its_line() {
        let utf16: Vec<u8> = "\u{feff}(version: 1, mark: true)"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        assert_eq!(
            load_with_own("roles.ron", utf16)
                .0
                .iter()
                .filter(|file| file.mark)
                .count(),
            1
        );
        let (_, problems) = load_with_own("roles.ron", b"(version: 1,\n// M\xE9diath\xE8que\n)");
        let problem = problems[0].in_language(crate::i18n::Language::English);
        assert!(
            problem.contains("roles.ron, line 2") && problem.contains("UTF-8"),
            "{problem}"
        );
    }

    #[test]
    fn a_broken_or_later_file_is_named_with_its_line_and_the_built_in_one_is_used() {
        for content in ["(version: 1,\n mark: maybe)", "(mark: true,\n version: 2)"] {
            let (files, problems) = load_with_own("roles.ron", content);
            assert_eq!(files.len(), VOCABULARIES.files().count());
            let problem = problems[0].in_language(crate::i18n::Language::English);
            assert!(problem.contains("roles.ron, line 2"), "{problem}");
        }
    }
}
