//! Where Pavé keeps a user's files, and the folder that a library's workstations share.

use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, PoisonError, mpsc};
use std::thread::JoinHandle;
use std::time::Duration;

use directories::ProjectDirs;
use serde::{Deserialize, Serialize};

use crate::data::{self, Version1};
use crate::i18n::{Message, explain, msg};

/// The library's settings. A drive that is not mounted looks like an empty folder: this file tells them apart.
pub const LIBRARY_FILE: &str = "library.ron";
/// Where a library keeps its recipes, in the shared folder or the configuration folder.
pub const RECIPES: &str = "recipes";
/// The system may wait minutes for a server that is down.
const PATIENCE: Duration = Duration::from_secs(5);

#[derive(Clone, Debug)]
pub struct Folders {
    /// Settings, and the workstation's own forms, templates, vocabularies and profiles.
    pub config: PathBuf,
    /// Recovery files, locks and dismissed findings.
    pub data: PathBuf,
    pub shared: Option<SharedFolder>,
}

/// Names the shared folder. It is apart from the settings, so that it outlasts any accident to them.
#[derive(Serialize, Deserialize)]
pub struct SharedChoice {
    pub version: Version1,
    pub folder: PathBuf,
}

impl Folders {
    /// `PAVE_HOME` if it is set, else the system's usual places. `PAVE_SHARED` passes over the user's shared folder.
    pub fn of_user() -> Self {
        static OF_USER: LazyLock<Folders> = LazyLock::new(|| {
            let mut folders = match (variable("PAVE_HOME"), ProjectDirs::from("", "", "pave")) {
                (Some(home), _) => Folders::under(&home),
                (None, Some(dirs)) => Folders::new(dirs.config_dir(), dirs.data_local_dir()),
                (None, None) => Folders::under(&std::env::temp_dir().join("pave")),
            };
            if let Some(path) = variable("PAVE_SHARED") {
                folders.shared = Some(SharedFolder {
                    is_imposed: true,
                    ..SharedFolder::at(std::path::absolute(&path).unwrap_or(path))
                });
            }
            folders
        });
        OF_USER.clone()
    }

    pub fn under(home: &Path) -> Self {
        Self::new(&home.join("config"), &home.join("data"))
    }

    fn new(config: &Path, data: &Path) -> Self {
        let mut folders = Self {
            config: config.to_owned(),
            data: data.to_owned(),
            shared: None,
        };
        let choice = folders.shared_choice();
        if choice.exists() {
            folders.shared = Some(match data::read::<SharedChoice>(&choice) {
                Ok(choice) => SharedFolder::at(choice.folder),
                Err(cause) => SharedFolder {
                    unreadable_choice: Some(cause),
                    ..SharedFolder::at(choice)
                },
            });
        }
        folders
    }

    /// The file of the [`SharedChoice`].
    pub fn shared_choice(&self) -> PathBuf {
        self.config.join("shared.ron")
    }

    /// Where a new template, mapping or profile goes. Fails if that is a shared folder out of reach.
    pub fn of_library(&self) -> Result<&Path, Message> {
        match &self.shared {
            Some(shared) => shared.check().map(|()| shared.path.as_path()),
            None => Ok(&self.config),
        }
    }

    /// Those that the library's definitions are read from. The last prevails.
    pub fn definitions(&self) -> Vec<PathBuf> {
        let mut folders = vec![self.config.clone()];
        if let Some(shared) = &self.shared
            && shared.check().is_ok()
        {
            folders.push(shared.path.clone());
        }
        folders
    }

    /// `file` if there is one, else the library's file of that name in `subfolder`, if there is one.
    pub fn find(&self, file: &Path, subfolder: &str) -> PathBuf {
        if file.exists() {
            return file.to_owned();
        }
        let folders = self.definitions().into_iter().rev();
        let mut others = folders.map(|folder| folder.join(subfolder).join(file));
        let found = others.find(|other| other.is_file());
        found.unwrap_or_else(|| file.to_owned())
    }
}

fn variable(name: &str) -> Option<PathBuf> {
    let value = std::env::var_os(name)?;
    (!value.is_empty()).then(|| value.into())
}

/// A folder that is usually on a server, and may be out of reach at any moment.
#[derive(Clone, Debug)]
pub struct SharedFolder {
    pub path: PathBuf,
    /// It comes from `PAVE_SHARED`, and cannot be changed in the window.
    pub is_imposed: bool,
    /// Why it is not known which folder is meant.
    unreadable_choice: Option<Message>,
    /// Work that was given up on. While it lasts, no more is tried.
    overdue: Arc<Mutex<Option<JoinHandle<()>>>>,
}

impl SharedFolder {
    pub fn at(path: PathBuf) -> Self {
        Self {
            path,
            is_imposed: false,
            unreadable_choice: None,
            overdue: Arc::default(),
        }
    }

    pub fn check(&self) -> Result<(), Message> {
        self.reach(|_| Ok(()))
    }

    /// Does `work` in the folder, unless it is out of reach. Work that is too slow is given up on, but may still end.
    pub fn reach<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Path) -> Result<T, Message> + Send + 'static,
    ) -> Result<T, Message> {
        if let Some(cause) = &self.unreadable_choice {
            return Err(cause.clone());
        }
        let silent = || out_of_reach(&self.path, msg!("shared-silent"));
        let mut overdue = self.overdue.lock().unwrap_or_else(PoisonError::into_inner);
        if overdue.as_ref().is_some_and(|work| !work.is_finished()) {
            return Err(silent());
        }
        let (sender, outcome) = mpsc::channel();
        let path = self.path.clone();
        let thread = std::thread::spawn(move || {
            let _ = sender.send(check_is_shared(&path).and_then(|()| work(&path)));
        });
        outcome.recv_timeout(PATIENCE).unwrap_or_else(|_| {
            *overdue = Some(thread);
            Err(silent())
        })
    }
}

fn check_is_shared(folder: &Path) -> Result<(), Message> {
    let cause = match folder.join(LIBRARY_FILE).try_exists() {
        Ok(true) => return Ok(()),
        Ok(false) if folder.is_dir() => msg!("shared-unprepared", file = LIBRARY_FILE),
        Ok(false) => msg!("shared-missing"),
        Err(error) => explain(&error),
    };
    Err(out_of_reach(folder, cause))
}

fn out_of_reach(folder: &Path, cause: Message) -> Message {
    msg!("shared-out-of-reach", folder = folder, cause = cause)
}
