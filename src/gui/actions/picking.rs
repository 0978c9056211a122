//! Picking a heading from the list under its line.

use super::Actions;
use crate::authority::{Entry, Extent, Heading, Query, Tally};
use crate::batch::RecordId;
use crate::form::{Cell, Opening};
use crate::gui::widgets::{ChoiceList, HeadingList};
use crate::i18n::{Message, msg, t};
use crate::job::Progress;
use crate::record::Record;
use crate::session::headings::search::{self, Offered, Search};
use crate::session::jobs::Mode;

/// The heading that a pick was made for, while its record is being fetched.
struct Awaiting {
    record: RecordId,
    cell: Cell,
    element: usize,
    /// That element alone: the cataloguer may go on to type the next.
    heading: Heading,
}

impl Actions<'_> {
    /// The cursor's cell, and the element of a heading that the caret is in.
    pub(super) fn element_at_caret(&self) -> Option<(Cell, usize)> {
        let (cell, caret) = self.caret()?;
        Some((cell, self.editor()?.draft.element_at(cell, caret)?))
    }

    fn list_for(&self, cell: Cell, query: Query, opening: Opening) -> Option<ChoiceList> {
        let workspace = &self.state.workspace;
        let draft = &self.editor()?.draft;
        let mut local = workspace.headings().suggestions(&query);
        local.retain(|found| {
            draft
                .with_heading(cell, found.extent, &found.entry)
                .is_some()
        });
        let search = Search::start(
            query,
            local,
            &workspace.settings().sources,
            &workspace.waker,
        );
        let is_worth_showing =
            opening == Opening::Asked || !search.offered.is_empty() || !search.awaited.is_empty();
        is_worth_showing.then(|| ChoiceList::of_headings(cell, HeadingList::new(search)))
    }

    /// When it is asked for, the list has every namesake, whatever dates or qualifiers were typed.
    fn headings_for(&self, cell: Cell, element: usize, opening: Opening) -> Option<ChoiceList> {
        let draft = &self.editor()?.draft;
        let mut query = draft.query(cell, element)?;
        if opening == Opening::Asked {
            query.text = draft.part_at(cell, element)?.heading.name_key();
        }
        self.list_for(cell, query, opening)
    }

    pub(super) fn heading_suggestions(&self, opening: Opening) -> Option<ChoiceList> {
        let (cell, element) = self.element_at_caret()?;
        self.headings_for(cell, element, opening)
    }

    /// Opens the list for the first element that has no link.
    pub(super) fn find_authority(&mut self) {
        let Some((editor, cursor)) = self.cursor() else {
            return;
        };
        let element = editor
            .draft
            .links_at(cursor)
            .iter()
            .position(Option::is_none);
        let cell = editor.draft.heading_cell(cursor).unwrap_or(cursor);
        self.go_to(Some(cell));
        self.tab().form.choices = self.headings_for(cell, element.unwrap_or(0), Opening::Asked);
    }

    pub(super) fn pick_heading(&mut self, cell: Cell, list: &HeadingList, line: usize) {
        let element = list.search.query.element;
        match list.search.offered.get(line).cloned() {
            Some(Offered::Ready(suggestion, record)) => {
                let record =
                    record.or_else(|| self.state.workspace.headings().record_of(&suggestion.entry));
                self.write_heading(cell, suggestion.extent, suggestion.entry, record);
            }
            Some(Offered::ToFetch(summary, source)) => {
                let Some(awaiting) = self.awaiting(cell, element) else {
                    return;
                };
                let proxy = self.state.workspace.settings().sources.proxy.clone();
                let label = t!("suggestions-awaited", sources = &source.name);
                let work = move |progress: &Progress| {
                    let fetched = search::fetch(&summary, &source, &proxy, progress);
                    Some(fetched.map_err(|cause| {
                        msg!("link-source-failed", source = &source.name, cause = cause)
                    }))
                };
                self.run(label, Mode::Background, work, move |actions, fetched| {
                    actions.take_fetched(&awaiting, fetched);
                });
            }
            None => {}
        }
    }

    fn awaiting(&self, cell: Cell, element: usize) -> Option<Awaiting> {
        let editor = self.editor()?;
        let heading = editor.draft.part_at(cell, element)?.heading;
        Some(Awaiting {
            record: editor.id,
            cell,
            element,
            heading,
        })
    }

    /// What has been typed over since, or is no longer on show, is left alone.
    fn take_fetched(&mut self, awaiting: &Awaiting, fetched: Result<(Entry, Record), Message>) {
        let (entry, record) = match fetched {
            Ok(fetched) => fetched,
            Err(cause) => return self.set_status(msg!("pick-failed", cause = cause)),
        };
        let now = self.awaiting(awaiting.cell, awaiting.element);
        let is_unchanged = now.is_some_and(|now| {
            now.record == awaiting.record && now.heading.head() == awaiting.heading.head()
        });
        if is_unchanged && self.state.is_free(self.id) {
            self.write_heading(
                awaiting.cell,
                Extent::Element(awaiting.element),
                entry,
                Some(record),
            );
        } else {
            self.set_status(msg!("pick-too-late", heading = entry.heading.text()));
            self.remember(entry, Some(record));
        }
    }

    pub(super) fn write_heading(
        &mut self,
        cell: Cell,
        extent: Extent,
        entry: Entry,
        record: Option<Record>,
    ) {
        let has_cursor = self.document().focus() == Some(cell);
        let picked = self
            .document_mut()
            .edit(|draft| draft.pick(cell, extent, &entry))
            .flatten();
        if has_cursor && let Some(cell) = picked {
            self.tab().form.choices = None;
            self.go_to(Some(cell));
        }
        self.remember(entry, record);
    }

    /// The library's own authorities stay in its own file, where they may change.
    pub(super) fn remember(&mut self, entry: Entry, record: Option<Record>) {
        if entry.own_number().is_some() {
            return;
        }
        self.state
            .workspace
            .remember_headings(move || match record {
                Some(record) if entry.authority.is_some() => Tally::of_authorities(&[record]),
                _ => Tally::of_entry(entry),
            });
    }

    pub(super) fn unlink(&mut self) {
        if let Some(cell) = self.document().focus() {
            self.document_mut().edit(|draft| draft.unlink(cell));
            self.go_to(self.document().focus());
            self.set_status(msg!("unlinked"));
        }
    }
}
