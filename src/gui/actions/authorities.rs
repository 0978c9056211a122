//! Authority records: opening that of a heading, making one, and linking a whole file.

use std::path::Path;

use super::Actions;
use super::questions::Question;
use crate::authority::{self, Agency, Extent, Links, Origin, Tally};
use crate::batch::{Loaded, RecordId};
use crate::dialect::Dialect;
use crate::files::atomic::{Backup, cannot_write, write_whole};
use crate::formats::{Charset, Format};
use crate::gui::command::Command;
use crate::gui::dialogs::{AuthorityDialog, LinkDialog};
use crate::gui::request::AuthorityRequest;
use crate::i18n::{Message, msg, t};
use crate::job::Progress;
use crate::operations::link::{self, Finder, LinkSource, Plan};
use crate::record::Record;
use crate::remote::authorities::AuthorityServer;
use crate::session::jobs::Mode;
use crate::session::{RecordSet, Selecting, Transaction};

/// A file of one record.
fn create_file(path: &Path, record: &Record) -> Result<(), Message> {
    let mut bytes = Vec::new();
    let format = Format::for_path(path, Format::Iso2709);
    bytes.extend(format.header().as_bytes());
    format
        .write(record, Charset::Utf8, &mut bytes, &mut Vec::new())
        .map_err(|cause| cause.describe())?;
    bytes.extend(format.footer().as_bytes());
    std::fs::create_dir_all(path.parent().unwrap_or(path))
        .and_then(|()| write_whole(path, &bytes, Backup::None))
        .map_err(|error| cannot_write(path, &error))
}

impl Actions<'_> {
    pub(super) fn apply_to_authorities(&mut self, request: AuthorityRequest) {
        match request {
            AuthorityRequest::PreviewLinks(set, plan) => self.preview_links(set, *plan),
            AuthorityRequest::CopyToOwnFile(record) => self.add_to_authority_file(*record, |_| {}),
        }
    }

    /// Those of the element at the caret, else the first that the heading has.
    fn links_at_cursor(&self) -> Option<Links> {
        let (editor, cell) = self.cursor()?;
        let links = editor.draft.links_at(cell);
        let at_caret = self
            .element_at_caret()
            .and_then(|(_, element)| links.get(element)?.clone());
        at_caret.or_else(|| links.into_iter().flatten().next())
    }

    fn servers(&self) -> Result<Vec<AuthorityServer>, Message> {
        let sources = &self.state.workspace.settings().sources;
        let mut servers = Vec::new();
        for source in sources.turned_on() {
            servers.extend(AuthorityServer::of(source, &sources.proxy)?);
        }
        servers.retain(|server| server.agency().is_some());
        Ok(servers)
    }

    pub(super) fn show_authority(&mut self) {
        let Some(links) = self.links_at_cursor() else {
            return;
        };
        match self.state.workspace.headings().record(&links) {
            Some((Origin::OpenFile(_), record)) if self.go_to_authority(&record) => {}
            Some((origin, record)) => self.open_dialog(AuthorityDialog::new(origin, record)),
            None => self.fetch_authority(links.numbers().next().unwrap_or_default().to_owned()),
        }
    }

    /// Says whether an open file has an authority with the 001 of `record`.
    fn go_to_authority(&mut self, record: &Record) -> bool {
        let found = self
            .state
            .workspace
            .documents()
            .iter()
            .find_map(|document| {
                let now = document.batch().now();
                let (id, _) = document.index().iter().find(|(id, summary)| {
                    Some(summary.identifier()) == record.id()
                        && now
                            .record(*id)
                            .is_some_and(|other| Dialect::of(&other) == Dialect::UnimarcAuthority)
                })?;
                Some((document.id(), id))
            });
        if let Some((document, id)) = found {
            self.go_to_tab(document);
            self.select(id, Selecting::Alone);
        }
        found.is_some()
    }

    fn fetch_authority(&mut self, number: String) {
        let agency = Agency::of(&number);
        let server = match self.servers() {
            Ok(servers) => servers.into_iter().find(|server| server.agency() == agency),
            Err(cause) => return self.fail(&cause),
        };
        let Some(server) = server else {
            let text = match agency {
                Some(agency) => t!(
                    "authority-source-off",
                    number = &number,
                    agency = agency.name()
                ),
                None => t!("authority-not-here", number = &number),
            };
            return self.show_message(Command::ShowAuthority.title(), text);
        };
        let name = server.name.clone();
        let label = t!("suggestions-awaited", sources = &name);
        let work = move |progress: &Progress| {
            let record = server
                .numbered(&[&number], progress)
                .map(|records| records.into_iter().next());
            Some(match record {
                Ok(record) => record.ok_or_else(|| msg!("authority-gone", number = &number)),
                Err(cause) => Err(msg!(
                    "link-source-failed",
                    source = &server.name,
                    cause = cause
                )),
            })
        };
        self.run(
            label,
            Mode::Blocking,
            work,
            move |actions, fetched| match fetched {
                Ok(record) => {
                    let records = [record.clone()];
                    actions
                        .state
                        .workspace
                        .remember_headings(move || Tally::of_authorities(&records));
                    actions.open_dialog(AuthorityDialog::new(Origin::Remote(name), record));
                }
                Err(cause) => actions.fail(&cause),
            },
        );
    }

    /// Makes an authority of the element at the caret, and links that element to it.
    pub(super) fn new_authority(&mut self) {
        let Some((editor, cell)) = self.cursor() else {
            return;
        };
        let element = self.element_at_caret().map_or(0, |(_, element)| element);
        let Some(part) = editor.draft.part_at(cell, element) else {
            return;
        };
        let extent = Extent::Element(element);
        let made = authority::record::from_heading(&part.heading, editor.record());
        if let Some(entry) = self.state.workspace.headings().own_authority(&part.heading) {
            let text = entry.heading.text();
            self.write_heading(cell, extent, entry, None);
            return self.set_status(msg!("authority-exists", heading = text));
        }
        let Some(mut record) = made else {
            return;
        };
        let identifier = self.document().batch().new_identifier();
        self.state
            .workspace
            .settings()
            .library
            .sign(&mut record, &identifier);
        let entry = authority::record::entry(&record);
        self.add_to_authority_file(record, move |actions| {
            if let Some(entry) = entry {
                actions.write_heading(cell, extent, entry, None);
            }
        });
    }

    /// Adds `record` to the library's authority file, and shows it there. `first` is done in this tab, once it is
    /// sure that the record can be added.
    fn add_to_authority_file(
        &mut self,
        record: Record,
        first: impl FnOnce(&mut Actions) + 'static,
    ) {
        let workspace = &self.state.workspace;
        let path = workspace
            .settings()
            .library
            .authority_file(&workspace.folders.data);
        if let Some(id) = self.tab_of(&path) {
            let document = workspace.document(id);
            if !self.state.is_free(id) && id != self.id {
                return self.fail(&msg!("transfer-refused"));
            }
            if document.is_in_use() && document.batch().dialect != Dialect::UnimarcAuthority {
                return self.fail(&msg!("authority-file-other", file = path.as_path()));
            }
            first(self);
            self.go_to_tab(id);
            return self.add_authority(record);
        }
        if !path.exists() {
            if let Err(cause) = create_file(&path, &record) {
                return self.fail(&cause);
            }
            first(self);
            self.open_file(path.clone());
            return self.set_status(msg!("authority-file-made", file = path.as_path()));
        }
        self.load(path.clone(), None, move |actions, outcome| match outcome {
            Some(Ok(Loaded {
                dialect, snapshot, ..
            })) if dialect != Dialect::UnimarcAuthority && snapshot.end() > 0 => {
                actions.fail(&msg!("authority-file-other", file = path.as_path()));
            }
            Some(Ok(mut loaded)) => {
                first(actions);
                actions.go_to_new_tab();
                let remark = loaded.remark.take();
                loaded.dialect = Dialect::UnimarcAuthority;
                actions.take_batch(loaded.into(), remark);
                actions.add_authority(record);
            }
            Some(Err(cause)) => actions.fail(&cause),
            None => actions.set_status(msg!("cancelled")),
        });
    }

    fn add_authority(&mut self, record: Record) {
        let document = self.document();
        let has_its_number =
            |&id: &RecordId| Some(document.summary(id).identifier()) == record.id();
        let same = document.batch().now().ids().find(has_its_number);
        if let Some(id) = same {
            self.select(id, Selecting::Alone);
            return self.set_status(msg!("authority-already-copied"));
        }
        self.add_records(Transaction::Add(record, None));
        self.set_status(msg!("authority-added"));
    }

    pub(super) fn link_headings(&mut self) {
        let servers = match self.servers() {
            Ok(servers) => servers,
            Err(cause) => return self.fail(&cause),
        };
        if self.state.workspace.is_indexing_headings() {
            let question = Question::new(Command::LinkHeadings.title(), t!("link-still-indexing"))
                .dismissed_by(t!("link-wait"))
                .or(t!("link-anyway"), |actions| actions.plan_links(servers));
            return self.ask(question);
        }
        self.plan_links(servers);
    }

    fn plan_links(&mut self, servers: Vec<AuthorityServer>) {
        let remembered = if servers.is_empty() {
            None
        } else {
            self.state.workspace.remembered_headings()
        };
        let workspace = &self.state.workspace;
        let mut shelves = workspace.headings().shelves().to_vec();
        shelves.sort_by_key(|shelf| {
            (
                shelf.origin == Origin::Remembered,
                !shelf.index.has_authorities(),
            )
        });
        let sources = shelves
            .into_iter()
            .map(LinkSource::Local)
            .chain(servers.into_iter().map(LinkSource::Server));
        let finder = Finder::new(sources.collect(), remembered);
        let numbering = workspace.settings().library.numbering();
        let set = self.document().usual_set();
        let ids = self.document().ids_in(set);
        let snapshot = self.document().batch().now().clone();
        let work = move |progress: &Progress| {
            Plan::new(
                &link::census_of(&snapshot, &ids, progress)?,
                finder,
                numbering,
                progress,
            )
        };
        self.run(
            t!("task-linking"),
            Mode::Blocking,
            work,
            move |actions, plan| {
                if plan.work_list().is_empty() && plan.failures.is_empty() {
                    actions.preview_links(set, plan);
                } else {
                    actions.open_dialog(LinkDialog::new(plan, set));
                }
            },
        );
    }

    fn preview_links(&mut self, set: RecordSet, plan: Plan) {
        let title = t!("step-preview-title", title = Command::LinkHeadings.title());
        self.propose(title, set, move |base, ids, progress| {
            link::propose_links(base, ids, &plan, progress)
        });
    }

    pub(super) fn forget_headings(&mut self) {
        let question = Question::new(Command::ForgetHeadings.title(), t!("forget-question"));
        let forget = |actions: &mut Actions| match actions.state.workspace.forget_headings() {
            Ok(()) => actions.set_status(msg!("forgotten")),
            Err(cause) => actions.fail(&cause),
        };
        self.ask(question.dismissed_by(t!("cancel")).or(t!("forget"), forget));
    }
}
