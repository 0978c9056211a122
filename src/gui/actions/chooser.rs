//! Asks for a file: with the system's chooser, or for a typed path where there is none.

use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use rfd::FileHandle;

use super::Actions;
use super::questions::Question;
use crate::data;
use crate::folders::RECIPES;
use crate::gui::command::{Command, title_of_button};
use crate::gui::dialogs::{Answer, ChooserWait, Chosen, Prompt};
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

    fn is_for_recipe(&self) -> bool {
        let opens_one = self.kinds.iter().any(|(_, kind)| *kind == ["ron"]);
        opens_one || self.name.as_ref().is_some_and(|it| it.ends_with(".ron"))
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

    fn usual_folder(&self, request: &FileRequest) -> PathBuf {
        if request.is_for_recipe()
            && let Ok(library) = self.state.workspace.folders.of_library()
            && library.join(RECIPES).is_dir()
        {
            return library.join(RECIPES);
        }
        let recent = self
            .state
            .workspace
            .settings()
            .recent
            .first()
            .map(PathBuf::as_path);
        match self.document().path().or(recent).and_then(Path::parent) {
            // zenity does not start in a folder that has gone.
            Some(folder) if folder.is_dir() => folder.to_owned(),
            _ => std::env::current_dir().unwrap_or_default(),
        }
    }

    pub(super) fn choose_file(
        &mut self,
        request: FileRequest,
        then: impl FnOnce(&mut Actions, PathBuf) + 'static,
    ) {
        let folder = self.usual_folder(&request);
        let start = folder.join(request.name.as_deref().unwrap_or_default());
        let title = request.title.clone();
        let mut chooser = self.chooser(&title).set_directory(&folder);
        for (name, extensions) in &request.kinds {
            chooser = chooser.add_filter(name, extensions);
        }
        let name = request.name.clone();
        let then = move |actions: &mut Actions, path, given_by| {
            actions.take_path(&request, path, given_by, then);
        };
        match name {
            Some(name) => {
                let open = || chooser.set_file_name(name).save_file();
                self.ask_for_path(title, &start, open, then);
            }
            None => self.ask_for_path(title, &start, || chooser.pick_file(), then),
        }
    }

    pub(super) fn choose_folder(
        &mut self,
        title: String,
        then: impl FnOnce(&mut Actions, PathBuf) + 'static,
    ) {
        let chooser = self.chooser(&title);
        let then = |actions: &mut Actions, path, _| then(actions, path);
        self.ask_for_path(title, Path::new(""), || chooser.pick_folder(), then);
    }

    fn chooser(&self, title: &str) -> rfd::AsyncFileDialog {
        self.state.file_chooser.clone().set_title(title)
    }

    /// `open` opens the system's chooser. A typed path starts as `start`.
    fn ask_for_path<Choice: Future<Output = Option<FileHandle>> + Send + 'static>(
        &mut self,
        title: String,
        start: &Path,
        open: impl FnOnce() -> Choice,
        then: impl FnOnce(&mut Actions, PathBuf, GivenBy) + 'static,
    ) {
        let prompt = Prompt::new(title.clone(), t!("path-prompt"))
            .starting_with(start.to_string_lossy().into_owned());
        let reply = move |actions: &mut Actions, answer| match answer {
            Answer::Chosen(Chosen::Path(path)) => then(actions, path, GivenBy::SystemChooser),
            Answer::Chosen(Chosen::ToBeTyped) => actions.ask_for_text(prompt, |actions, path| {
                then(actions, PathBuf::from(path.trim()), GivenBy::Prompt);
            }),
            _ => {}
        };
        if !self.state.has_file_chooser {
            return reply(self, Answer::Chosen(Chosen::ToBeTyped));
        }
        let (sender, chosen) = mpsc::channel();
        let wake = Arc::clone(&self.state.workspace.waker);
        // macOS wants it opened on the window's thread.
        let choice = open();
        std::thread::spawn(move || {
            if let Err(mpsc::SendError(Chosen::Path(path))) = sender.send(wait_for(choice)) {
                data::report(msg!("chooser-too-late", file = path.as_path()));
            }
            wake();
        });
        let wait = ChooserWait::new(title, chosen);
        self.push_dialog(Box::new(wait), Some(Box::new(reply)));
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

fn wait_for(choice: impl Future<Output = Option<FileHandle>>) -> Chosen {
    let asked = Instant::now();
    match pollster::block_on(choice) {
        Some(file) => Chosen::Path(file.path().to_owned()),
        None if asked.elapsed() < QUICKEST_CANCEL => Chosen::ToBeTyped,
        None => Chosen::Nothing,
    }
}
