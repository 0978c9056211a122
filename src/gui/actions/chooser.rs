//! Asks for a file: with the system's chooser, or for a typed path where there is none.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::Actions;
use super::questions::Question;
use crate::gui::command::{Command, title_of_button};
use crate::gui::dialogs::Prompt;
use crate::i18n::{msg, t};

/// No one cancels sooner: there is neither a desktop portal nor a zenity that works.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);

/// Who has given a path.
#[derive(Clone, Copy, PartialEq, Eq)]
enum GivenBy {
    /// It has asked before a file is replaced.
    SystemChooser,
    Prompt,
}

/// What to ask the system's file chooser for.
pub struct FileRequest {
    pub title: String,
    /// For a file to write, the name proposed.
    pub name: Option<String>,
    /// Each kind's name and extensions.
    pub kinds: Vec<(String, &'static [&'static str])>,
}

impl FileRequest {
    pub fn to_open(command: Command) -> Self {
        let records: &[&str] = &[
            "mrc", "iso", "xml", "txt", "not", "dat", "pan", "uni", "marc", "mrk", "raw", "seq",
            "json", "jsonl", "ndjson", "mij", "gz", "zip", "unimarc", "marcxml", "mrcx", "bak",
        ];
        Self {
            title: command.title(),
            name: None,
            kinds: vec![(t!("kind-records"), records), (t!("kind-all"), &["*"])],
        }
    }

    pub fn to_open_recipe() -> Self {
        Self {
            title: title_of_button(&t!("recipe-open")),
            name: None,
            kinds: vec![(t!("kind-recipes"), &["ron"])],
        }
    }

    pub fn to_write(title: String, stem: &str, extension: &str) -> Self {
        Self {
            title,
            name: Some(format!("{stem}.{extension}")),
            kinds: Vec::new(),
        }
    }
}

impl Actions<'_> {
    /// The open file's name without its extension, for the names that are proposed.
    pub(super) fn stem(&self) -> String {
        match self.document().path().and_then(Path::file_stem) {
            Some(stem) => stem.to_string_lossy().into_owned(),
            None => t!("default-stem"),
        }
    }

    fn usual_folder(&self) -> PathBuf {
        let recent = self
            .state
            .workspace
            .settings()
            .recent
            .first()
            .map(PathBuf::as_path);
        match self.document().path().or(recent).and_then(Path::parent) {
            Some(folder) => folder.to_owned(),
            None => std::env::current_dir().unwrap_or_default(),
        }
    }

    pub(super) fn choose_file(
        &mut self,
        request: FileRequest,
        then: impl FnOnce(&mut Actions, PathBuf) + 'static,
    ) {
        let folder = self.usual_folder();
        if self.state.has_file_chooser {
            let mut chooser = rfd::FileDialog::new()
                .set_title(&request.title)
                .set_directory(&folder);
            for (name, extensions) in &request.kinds {
                chooser = chooser.add_filter(name, extensions);
            }
            let asked = Instant::now();
            let chosen = match &request.name {
                Some(name) => chooser.set_file_name(name).save_file(),
                None => chooser.pick_file(),
            };
            match chosen {
                Some(path) => return self.take_path(&request, path, GivenBy::SystemChooser, then),
                None if asked.elapsed() < QUICKEST_CANCEL => {}
                None => return,
            }
        }
        let start = folder.join(request.name.as_deref().unwrap_or_default());
        let prompt = Prompt::new(request.title.clone(), t!("path-prompt"))
            .starting_with(start.to_string_lossy().into_owned());
        self.ask_for_text(prompt, move |actions, path| {
            actions.take_path(&request, PathBuf::from(path.trim()), GivenBy::Prompt, then);
        });
    }

    /// As [`Self::choose_file`], but refuses a file that is open: it is changed by saving only.
    pub(super) fn choose_other_file(
        &mut self,
        request: FileRequest,
        then: impl FnOnce(&mut Actions, PathBuf) + 'static,
    ) {
        self.choose_file(request, |actions, path| {
            if actions.tab_of(&path).is_some() {
                actions.fail(&msg!("export-over-open-file"));
            } else {
                then(actions, path);
            }
        });
    }

    /// For a file to write, supplies a missing extension and asks before replacing another.
    fn take_path(
        &mut self,
        request: &FileRequest,
        mut path: PathBuf,
        given_by: GivenBy,
        then: impl FnOnce(&mut Actions, PathBuf) + 'static,
    ) {
        let Some(proposed) = &request.name else {
            return then(self, path);
        };
        let lacks_extension = path.extension().is_none() && !path.exists();
        if lacks_extension {
            path.set_extension(Path::new(proposed).extension().unwrap_or_default());
        }
        if !path.exists() || given_by == GivenBy::SystemChooser && !lacks_extension {
            return then(self, path);
        }
        let question = Question::new(
            request.title.clone(),
            t!("replace-question", file = path.as_path()),
        );
        self.ask(
            question
                .dismissed_by(t!("cancel"))
                .or(t!("replace"), |actions| then(actions, path)),
        );
    }
}
