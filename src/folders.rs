//! Where Pavé keeps a user's files.

use std::path::{Path, PathBuf};

use directories::ProjectDirs;

#[derive(Clone, Debug)]
pub struct Folders {
    /// Settings, and the library's own forms, templates, vocabularies and profiles.
    pub config: PathBuf,
    /// Recovery files, locks and dismissed findings.
    pub data: PathBuf,
}

impl Folders {
    /// `PAVE_HOME` if it is set, else the system's usual places.
    pub fn of_user() -> Self {
        if let Some(home) = std::env::var_os("PAVE_HOME").filter(|home| !home.is_empty()) {
            return Self::under(Path::new(&home));
        }
        match ProjectDirs::from("", "", "pave") {
            Some(dirs) => Self {
                config: dirs.config_dir().to_owned(),
                data: dirs.data_local_dir().to_owned(),
            },
            None => Self::under(&std::env::temp_dir().join("pave")),
        }
    }

    pub fn under(home: &Path) -> Self {
        Self {
            config: home.join("config"),
            data: home.join("data"),
        }
    }
}
