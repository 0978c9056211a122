//! Opening files, each in a tab of its own.

use std::path::{Path, PathBuf};

use super::Actions;
use crate::batch::{Batch, Loaded, load, load_bytes};
use crate::formats::Charset;
use crate::gui::request::Zone;
use crate::i18n::{Message, msg, t};
use crate::session::DocumentId;
use crate::session::jobs::Mode;
use crate::sheet;

const SAMPLE: &str = include_str!("../../../assets/sample.txt");

impl Actions<'_> {
    /// The first is left in front.
    pub fn open_files(&mut self, paths: Vec<PathBuf>) {
        let first = paths.first().cloned();
        for path in paths {
            self.open_file(path);
        }
        if let Some(id) = first.and_then(|path| self.tab_of(&path))
            && self.state.is_free(self.id)
        {
            self.go_to_tab(id);
        }
    }

    /// The tab that has this file open, or is reading it.
    pub(super) fn tab_of(&self, path: &Path) -> Option<DocumentId> {
        let reading = self
            .state
            .tabs
            .iter()
            .find(|(_, tab)| tab.opening.as_deref() == Some(path));
        reading
            .map(|(&id, _)| id)
            .or_else(|| self.state.workspace.holder_of(path))
    }

    /// A file that is already open is only brought to the front, unless another program has changed it since.
    pub fn open_file(&mut self, path: PathBuf) {
        let path = std::path::absolute(&path).unwrap_or(path);
        if sheet::is_table(&path) {
            return self.open_spreadsheet(path);
        }
        let Some(id) = self.tab_of(&path) else {
            let origin = self.id;
            self.go_to_unused_tab();
            return self.load_into_tab(path, None, origin);
        };
        self.go_to_tab(id);
        match &self.document().batch().file {
            Some(file) if file.changed_on_disk() && self.state.is_free(id) => {
                self.reread(file.read_as);
            }
            _ => self.set_status(msg!("already-open")),
        }
    }

    /// Reads the document's file again.
    pub(super) fn reread(&mut self, charset: Option<Charset>) {
        let Some(path) = self.document().path().map(Path::to_owned) else {
            return;
        };
        self.unless_unsaved(move |actions| {
            actions.load_into_tab(path.clone(), charset, actions.id);
        });
    }

    /// If the file cannot be read, a tab that was made for it is closed, and `origin` comes back.
    fn load_into_tab(&mut self, path: PathBuf, charset: Option<Charset>, origin: DocumentId) {
        self.tab().opening = Some(path.clone());
        self.load(path, charset, move |actions, outcome| {
            actions.tab().opening = None;
            match outcome {
                Some(Ok(mut loaded)) => {
                    let remark = loaded.remark.take();
                    actions.take_batch(loaded.into(), remark);
                }
                Some(Err(cause)) => {
                    actions.drop_tab_made_for_file(origin);
                    actions.fail(&cause);
                }
                None => {
                    actions.drop_tab_made_for_file(origin);
                    actions.set_status(msg!("cancelled"));
                }
            }
        });
    }

    pub(super) fn drop_tab_made_for_file(&mut self, origin: DocumentId) {
        if self.id == origin || self.document().is_in_use() {
            return;
        }
        let was_in_front = self.is_in_front();
        self.drop_tab();
        if was_in_front && self.state.workspace.holds(origin) {
            self.go_to_tab(origin);
        }
    }

    /// `then` is given `None` if the reading is cancelled.
    pub(super) fn load(
        &mut self,
        path: PathBuf,
        charset: Option<Charset>,
        then: impl FnOnce(&mut Actions, Option<Result<Loaded, Message>>) + 'static,
    ) {
        self.run(
            t!("task-opening"),
            Mode::Blocking,
            move |progress| Some(load(&path, charset, progress).transpose()),
            then,
        );
    }

    pub(super) fn take_batch(&mut self, batch: Batch, remark: Option<Message>) {
        if let Some(file) = &batch.file {
            self.change_settings(|settings| settings.remember(&file.path));
        }
        self.document_mut().open(batch, remark);
        self.tab().form.start_over();
        self.go_to_zone(Zone::List);
    }

    pub(super) fn open_sample(&mut self) {
        if let Some(loaded) = load_bytes(SAMPLE.as_bytes()) {
            self.go_to_unused_tab();
            self.take_batch(loaded.into(), None);
        }
    }
}
