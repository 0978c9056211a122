//! Asks for a file: with the system's chooser, or for a typed path where there is none.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::gui::app::App;
use crate::gui::command::Command;
use crate::gui::dialogs::{Prompt, Question};
use crate::i18n::t;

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
            "mrc", "iso", "xml", "txt", "not", "dat", "pan", "uni", "marc", "mrk", "raw",
            "unimarc", "marcxml", "mrcx", "bak",
        ];
        Self {
            title: command.title(),
            name: None,
            kinds: vec![(t!("kind-records"), records), (t!("kind-all"), &["*"])],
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

impl App {
    /// The open file's name without its extension, for the names that are proposed.
    pub fn stem(&self) -> String {
        let stem = self
            .desk
            .batch
            .file
            .as_ref()
            .and_then(|file| file.path.file_stem());
        stem.map_or_else(
            || t!("default-stem"),
            |stem| stem.to_string_lossy().into_owned(),
        )
    }

    pub fn choose_file(
        &mut self,
        request: FileRequest,
        then: impl FnOnce(&mut Self, PathBuf) + 'static,
    ) {
        let known = self.desk.batch.file.as_ref().map(|file| &file.path).or(self
            .desk
            .settings
            .recent
            .first());
        let folder = known
            .and_then(|path| path.parent())
            .map(Path::to_owned)
            .or_else(|| std::env::current_dir().ok())
            .unwrap_or_default();
        if self.has_file_chooser {
            let chooser = rfd::FileDialog::new()
                .set_title(&request.title)
                .set_directory(&folder);
            let chooser = request
                .kinds
                .iter()
                .fold(chooser, |chooser, (name, extensions)| {
                    chooser.add_filter(name, extensions)
                });
            let asked = Instant::now();
            let chosen = match &request.name {
                Some(name) => chooser.set_file_name(name).save_file(),
                None => chooser.pick_file(),
            };
            match chosen {
                Some(path) => return self.write_or_open(&request, path, true, then),
                // No one cancels so fast: there is neither a desktop portal nor a zenity that works.
                None if asked.elapsed() < Duration::from_millis(400) => {}
                None => return,
            }
        }
        let start = folder
            .join(request.name.as_deref().unwrap_or_default())
            .to_string_lossy()
            .into_owned();
        let prompt = Prompt::new(
            request.title.clone(),
            t!("path-prompt"),
            move |app, path| app.write_or_open(&request, PathBuf::from(path.trim()), false, then),
        );
        self.open_dialog(prompt.starting_with(start));
    }

    /// Supplies a missing extension, and asks before replacing a file unless the chooser `has_asked`.
    fn write_or_open(
        &mut self,
        request: &FileRequest,
        mut path: PathBuf,
        mut has_asked: bool,
        then: impl FnOnce(&mut Self, PathBuf) + 'static,
    ) {
        let Some(proposed) = &request.name else {
            return then(self, path);
        };
        if path.extension().is_none() && !path.exists() {
            path.set_extension(Path::new(proposed).extension().unwrap_or_default());
            has_asked = false;
        }
        if has_asked || !path.exists() {
            return then(self, path);
        }
        let question = Question::new(
            request.title.clone(),
            t!("replace-question", file = path.as_path()),
        );
        self.open_dialog(
            question
                .dismissed_by(t!("cancel"))
                .or(t!("replace"), move |app| then(app, path)),
        );
    }
}
