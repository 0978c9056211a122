//! The open documents, and what they share: settings, templates and the profile.

mod sharing;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::barcodes::Counter;
use super::document::{Document, DocumentId};
use super::headings::{Headings, News};
use super::settings::Settings;
use crate::authority::{Index, Known, Tally};
use crate::batch::Batch;
use crate::dialect::Dialect;
use crate::files::atomic::is_same_file;
use crate::folders::Folders;
use crate::form::definition::template::Template;
use crate::i18n::{Label, Message};
use crate::job::Waker;
use crate::remote::link_targets;
use crate::rules::Profile;

/// All that one window has open.
///
/// It always has a document, and one of them is active: with no file open, that is an unused one, which the window
/// shows as its start page. An id is never given out twice, so a request for a closed document finds nothing.
pub struct Workspace {
    pub folders: Folders,
    /// The id and the name of each profile that can be chosen.
    pub profiles: Vec<(String, Label)>,
    pub waker: Waker,
    settings: Settings,
    /// A change could not be written, and holds for this window only.
    has_unsaved_settings: bool,
    shared_fault: Option<Message>,
    next_barcode: Result<String, Message>,
    templates: Arc<[Template]>,
    profile: Arc<Profile>,
    headings: Headings,
    /// What has changed in `headings` since each document was last in front.
    news: BTreeMap<DocumentId, News>,
    /// In the order of their tabs.
    documents: Vec<Document>,
    /// An index into `documents`.
    active: usize,
    documents_made: u64,
}

impl Workspace {
    /// What cannot be read of the user's settings and profile goes to [`crate::data::report`].
    pub fn new(folders: Folders, waker: Waker) -> Self {
        let (settings, shared_fault) = Settings::load(&folders);
        let definitions = folders.definitions();
        let headings = Headings::new(&folders.data, &waker);
        let mut profile = sharing::profile_of(&settings, &definitions);
        profile.authorities = headings.known().clone();
        profile.item_codes = settings.library.item_lists();
        let mut workspace = Self {
            headings,
            news: BTreeMap::new(),
            templates: Template::all(&definitions).into(),
            profiles: Profile::available(&definitions),
            next_barcode: Counter::new(&folders, &settings).next(),
            has_unsaved_settings: false,
            shared_fault,
            profile: Arc::new(profile),
            folders,
            waker,
            settings,
            documents: Vec::new(),
            active: 0,
            documents_made: 0,
        };
        workspace.open_link_targets();
        workspace.add_document();
        workspace
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The change holds for this window even if it cannot be saved.
    pub fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) -> Result<(), Message> {
        let before = self.settings.clone();
        let mut settings = before.clone();
        change(&mut settings);
        if settings == before {
            return Ok(());
        }
        self.use_settings(settings);
        let saved = self.settings.save(&before, &self.folders);
        self.has_unsaved_settings |= saved.is_err();
        saved
    }

    fn use_settings(&mut self, settings: Settings) {
        let before = std::mem::replace(&mut self.settings, settings);
        if self.settings.library != before.library {
            let library = Arc::new(self.settings.library.clone());
            for document in &mut self.documents {
                document.use_library(Arc::clone(&library));
            }
        }
        if self.settings.library.item_lists() != self.profile.item_codes {
            self.use_profile(Profile::clone(&self.profile));
        }
        if self.settings.sources != before.sources {
            self.open_link_targets();
        }
    }

    /// On another thread, since a reference file may have to be indexed.
    fn open_link_targets(&self) {
        if let Some(targets) = self.profile.link_targets.clone() {
            let files = link_targets::reference_files(&self.settings.sources);
            let data = self.folders.data.clone();
            std::thread::spawn(move || link_targets::look_in(&files, &data, &targets));
        }
    }

    pub fn profile(&self) -> &Profile {
        &self.profile
    }

    /// Checks every document again, by other rules.
    pub fn use_profile(&mut self, mut profile: Profile) {
        profile.authorities = self.headings().clone();
        profile.item_codes = self.settings.library.item_lists();
        if self.profiles.iter().all(|(id, _)| *id != profile.id) {
            self.profiles
                .push((profile.id.clone(), profile.name.clone()));
        }
        self.profile = Arc::new(profile);
        self.open_link_targets();
        for document in &mut self.documents {
            document.use_profile(Arc::clone(&self.profile));
        }
    }

    pub fn templates(&self) -> &[Template] {
        &self.templates
    }

    /// Reads them again from the library's folders.
    pub fn reload_templates(&mut self) {
        self.templates = Template::all(&self.folders.definitions()).into();
        for document in &mut self.documents {
            document.use_templates(Arc::clone(&self.templates));
        }
    }

    pub fn documents(&self) -> &[Document] {
        &self.documents
    }

    pub fn active(&self) -> &Document {
        &self.documents[self.active]
    }

    fn position(&self, id: DocumentId) -> Option<usize> {
        self.documents
            .iter()
            .position(|document| document.id() == id)
    }

    pub fn holds(&self, id: DocumentId) -> bool {
        self.position(id).is_some()
    }

    /// Panics if the document is closed: see [`Self::holds`].
    pub fn document(&self, id: DocumentId) -> &Document {
        &self.documents[self.position(id).expect("an open document")]
    }

    /// Panics if the document is closed: see [`Self::holds`].
    pub fn document_mut(&mut self, id: DocumentId) -> &mut Document {
        let position = self.position(id).expect("an open document");
        &mut self.documents[position]
    }

    /// The document that has this file open, under whatever name.
    pub fn holder_of(&self, path: &Path) -> Option<DocumentId> {
        let has_it = |document: &&Document| {
            document
                .path()
                .is_some_and(|own| own == path || is_same_file(own, path))
        };
        self.documents.iter().find(has_it).map(Document::id)
    }

    pub fn activate(&mut self, id: DocumentId) {
        self.active = self.position(id).unwrap_or(self.active);
    }

    /// The document `steps` tabs after the active one, going round.
    pub fn neighbour(&self, steps: isize) -> DocumentId {
        let position = (self.active as isize + steps).rem_euclid(self.documents.len() as isize);
        self.documents[position as usize].id()
    }

    /// Adds an unused document after the others, without making it active.
    pub fn add_document(&mut self) -> DocumentId {
        self.documents_made += 1;
        let id = DocumentId(self.documents_made);
        self.documents.push(Document::new(
            id,
            self.folders.data.clone(),
            Arc::clone(&self.profile),
            Arc::clone(&self.templates),
            Arc::clone(&self.waker),
        ));
        let library = Arc::new(self.settings.library.clone());
        self.document_mut(id).use_library(library);
        id
    }

    /// Gives up the document's unsaved changes, and their recovery file.
    pub fn close(&mut self, id: DocumentId) {
        let Some(position) = self.position(id) else {
            return;
        };
        let mut closed = self.documents.remove(position);
        self.headings.remember_saved(&closed);
        self.news.remove(&id);
        closed.remove_all_look_ups();
        closed.open(Batch::default(), None);
        if self.documents.is_empty() {
            self.add_document();
        }
        if position < self.active || self.active == self.documents.len() {
            self.active -= 1;
        }
    }

    /// Takes in the indexing, the searching and the look-ups that have ended, waiting for `timeout` at most for each.
    pub fn poll(&mut self, timeout: Duration) {
        for document in &mut self.documents {
            document.poll(timeout);
            document.poll_look_ups(&self.settings.sources, timeout);
        }
        let in_front = self.active().id();
        let news = self
            .headings
            .poll(&self.documents, in_front, &self.settings, timeout);
        // A file that is behind waits, or each edit of an authority would have it checked again.
        for document in &self.documents {
            let waiting = self.news.entry(document.id()).or_insert(News::None);
            *waiting = news.max(*waiting);
        }
        let news = self.news.remove(&in_front).unwrap_or(News::None);
        self.document_mut(in_front).take_in(news);
    }

    pub fn headings(&self) -> &Known {
        self.headings.known()
    }

    pub fn is_indexing_headings(&self) -> bool {
        self.headings.is_working()
    }

    /// `None` if nothing can be remembered.
    pub fn remembered_headings(&mut self) -> Option<Arc<Index>> {
        self.headings.remembered()
    }

    /// `tally` is worked out and stored on another thread.
    pub fn remember_headings(&mut self, tally: impl FnOnce() -> Tally + Send + 'static) {
        self.headings.remember(tally);
    }

    pub fn forget_headings(&mut self) -> Result<(), Message> {
        self.headings.forget()
    }

    /// Those that suit the document in front: of authorities, or of resources.
    pub fn usual_templates(&self) -> impl Iterator<Item = &Template> {
        let has_authorities = self.active().batch().dialect == Dialect::UnimarcAuthority;
        self.templates
            .iter()
            .filter(move |template| template.is_of_authority() == has_authorities)
    }
}
