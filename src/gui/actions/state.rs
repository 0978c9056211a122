//! All that the window holds from one frame to the next.

use std::collections::{BTreeMap, VecDeque};
use std::path::PathBuf;

use egui::{Context, ThemePreference};

use super::merging::Answers;
use super::{Deferred, Reply};
use crate::batch::recovery::{Recovered, Typed};
use crate::gui::dialogs::Dialog;
use crate::gui::panels::{FormPanel, ListPanel, SidePanel, TablePanel};
use crate::gui::request::Zone;
use crate::i18n::{Language, Message};
use crate::session::jobs::Jobs;
use crate::session::settings::{Appearance, ZOOM};
use crate::session::{DocumentId, Workspace};

pub struct OpenDialog {
    pub dialog: Box<dyn Dialog>,
    /// For a question, what is to be done with its answer.
    pub reply: Option<Reply>,
}

/// How one document is shown. Its dialogs wait with it while another tab is in front.
#[derive(Default)]
pub struct Tab {
    pub zone: Zone,
    pub list: ListPanel,
    pub form: FormPanel,
    pub side: SidePanel,
    pub table: TablePanel,
    /// The last one is in front.
    pub dialogs: Vec<OpenDialog>,
    /// What was just done, for the status bar.
    pub status: Option<Message>,
    /// What is typed in the box for look-ups.
    pub scanned: String,
    /// Those of a refresh that ended while the user was at work.
    pub answers: Option<Answers>,
    /// The file that is being read into it.
    pub opening: Option<PathBuf>,
}

impl Tab {
    /// Whether closing its dialogs would lose what was typed in them.
    pub fn holds_work(&self) -> bool {
        self.dialogs.iter().any(|open| open.dialog.holds_work())
    }
}

/// The workspace, and what the window adds to it. Each document has its [`Tab`].
pub struct State {
    pub context: Context,
    pub workspace: Workspace,
    pub tabs: BTreeMap<DocumentId, Tab>,
    pub jobs: Jobs<Deferred>,
    /// Unsaved work that was found, and is yet to be offered.
    pub recoveries: VecDeque<Recovered>,
    /// `--lang`, which passes over the setting.
    pub language: Option<Language>,
    /// Without it, paths are typed.
    pub has_file_chooser: bool,
    /// What each file chooser starts from. It knows the window, once there is one.
    pub file_chooser: rfd::AsyncFileDialog,
    /// To be shown at the next frame, so as not to break into the action that met them.
    pub warnings: Vec<Message>,
    pub last_warning: Option<Message>,
}

impl State {
    pub fn new(context: Context, workspace: Workspace, language: Option<Language>) -> Self {
        let state = Self {
            tabs: BTreeMap::from([(workspace.active().id(), Tab::default())]),
            context,
            workspace,
            jobs: Jobs::default(),
            recoveries: VecDeque::new(),
            language,
            has_file_chooser: true,
            file_chooser: rfd::AsyncFileDialog::new(),
            warnings: Vec::new(),
            last_warning: None,
        };
        state.apply_settings();
        state
    }

    pub fn apply_settings(&self) {
        let settings = self.workspace.settings();
        self.language
            .or(settings.language)
            .unwrap_or_else(Language::of_system)
            .make_current();
        let zoom = settings.zoom.clamp(*ZOOM.start(), *ZOOM.end());
        self.context.set_zoom_factor(f32::from(zoom) / 100.0);
        self.context.set_theme(match settings.appearance {
            Appearance::System => ThemePreference::System,
            Appearance::Light => ThemePreference::Light,
            Appearance::Dark => ThemePreference::Dark,
        });
    }

    pub fn active_tab(&self) -> &Tab {
        &self.tabs[&self.workspace.active().id()]
    }

    /// Whether the document is waiting for a job.
    pub fn is_busy(&self, id: DocumentId) -> bool {
        self.jobs.blocking(id).is_some()
    }

    /// Whether the document waits neither for a job nor for an answer.
    pub fn is_free(&self, id: DocumentId) -> bool {
        !self.is_busy(id) && self.tabs[&id].dialogs.is_empty()
    }

    /// Whether closing the window now would lose anything.
    pub fn has_work(&self) -> bool {
        self.workspace.documents().iter().any(|document| {
            document.batch().unsaved() > 0 || !document.queue().entries().is_empty()
        }) || self.jobs.all().next().is_some()
            || self.tabs.values().any(Tab::holds_work)
    }

    /// Hands what is typed in each tab's table and dialogs to its recovery file.
    pub fn keep_typed(&mut self) {
        for (&id, tab) in &self.tabs {
            let document = self.workspace.document_mut(id);
            let mut typed = Typed::default();
            if let Some(cell) = &tab.table.grid.entry
                && let [line] = cell.lines[..]
                && let Ok(record) = document.with_cell(line, cell.rows, &cell.column, &cell.text)
                && document.batch().now().record(line.id).as_ref() != Some(&record)
            {
                typed.record = Some((line.id, record));
            }
            for open in &tab.dialogs {
                open.dialog.note_typed(document, &mut typed);
            }
            document.keep_typed(typed);
        }
    }
}
