//! What changes in each record: before a batch operation is applied, or since the last save.

use std::collections::BTreeSet;

use egui::{Color32, Ui};

use super::frame::{Main, buttons};
use super::lists::browser;
use super::{Dialog, Flow, totals};
use crate::batch::{Change, RecordId, Snapshot};
use crate::dialect::Dialect;
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::widgets::{self, ListRow};
use crate::gui::{panels, theme};
use crate::i18n::{Message, t};
use crate::index::summary::Summary;
use crate::operations::Proposal;
use crate::record::Record;
use crate::session::{Document, Workspace, title_of};

/// One line of the list.
#[derive(Clone, Copy)]
enum Page {
    Totals,
    /// A record that the proposal adds has the id that it would get.
    Record(RecordId),
}

pub struct Review {
    title: String,
    summary: String,
    before: Snapshot,
    /// `None` when the changes are those already made to the batch.
    proposal: Option<Proposal>,
    pages: Vec<Page>,
    /// The records on which the proposal has a remark.
    remarked: BTreeSet<RecordId>,
    highlighted: usize,
    /// Names the remarks that are on no record, given their count.
    general_title: fn(usize) -> String,
}

fn unmapped(count: usize) -> String {
    t!("review-unmapped", count = count)
}

impl Review {
    pub fn of_unsaved(document: &Document) -> Self {
        let batch = document.batch();
        Self {
            title: Command::ReviewChanges.title(),
            summary: t!("status-changed", count = batch.unsaved()),
            before: batch.saved().clone(),
            proposal: None,
            pages: batch.changed().into_iter().map(Page::Record).collect(),
            remarked: BTreeSet::new(),
            highlighted: 0,
            general_title: unmapped,
        }
    }

    /// `among` names the records that the proposal was worked out for.
    pub fn of_proposal(title: String, among: &str, proposal: Proposal) -> Self {
        let before = proposal.base.snapshot.clone();
        let remarked: BTreeSet<_> = proposal.remarks.iter().filter_map(|(id, _)| *id).collect();
        let mut ids = remarked.clone();
        ids.extend(proposal.changes.iter().map(|(id, _)| *id));
        ids.extend((0..proposal.added.len()).map(|rank| RecordId(before.end() + rank)));
        let mut ids = Vec::from_iter(ids);
        // What is about to change must not be missed among records that only have a remark.
        ids.sort_by_cached_key(|&id| proposal.change_to(id).is_none());
        let mut pages: Vec<_> = ids.into_iter().map(Page::Record).collect();
        if !proposal.changes.is_empty() {
            pages.insert(0, Page::Totals);
        }
        let mut summary = match proposal.count() {
            0 => t!("review-nothing", among = among),
            count => t!("review-summary", count = count, among = among),
        };
        if !remarked.is_empty() {
            summary = format!("{summary} {}", t!("review-remarks", count = remarked.len()));
        }
        Self {
            title,
            summary,
            before,
            proposal: Some(proposal),
            pages,
            remarked,
            highlighted: 0,
            general_title: unmapped,
        }
    }

    pub fn with_summary(self, summary: String) -> Self {
        Self { summary, ..self }
    }

    pub fn with_general_remarks(self, general_title: fn(usize) -> String) -> Self {
        Self {
            general_title,
            ..self
        }
    }

    fn after(&self, id: RecordId, document: &Document) -> Option<Record> {
        let Some(proposal) = &self.proposal else {
            return document.batch().now().record(id);
        };
        match proposal.change_to(id) {
            Some(Change::Put(packed)) => packed.record(),
            Some(Change::Deleted) => None,
            None => self.before.record(id),
        }
    }

    /// Those on one record or, with `None`, on them all.
    fn remarks_on(&self, id: Option<RecordId>) -> impl Iterator<Item = &Message> {
        let remarks = self.proposal.iter().flat_map(|proposal| &proposal.remarks);
        remarks
            .filter(move |(about, _)| *about == id)
            .map(|(_, remark)| remark)
    }

    fn line(&self, page: Page, document: &Document, warning: Color32) -> ListRow {
        let (row, has_warning) = match page {
            Page::Totals => {
                let has_warning = self
                    .proposal
                    .as_ref()
                    .is_some_and(|proposal| !proposal.totals.warnings().is_empty());
                (ListRow::new(t!("totals"), ""), has_warning)
            }
            Page::Record(id) => (self.record_line(id, document), self.remarked.contains(&id)),
        };
        if self.remarked.is_empty() {
            row
        } else {
            row.signed(if has_warning { "▲" } else { "" }, warning)
        }
    }

    fn record_line(&self, id: RecordId, document: &Document) -> ListRow {
        let before = self.before.record(id);
        let after = self.after(id, document);
        let state = match (&before, &after) {
            (None, _) => t!("review-new"),
            // The only records that an operation takes out are those that join another.
            (_, None) if self.proposal.is_some() => t!("review-merged"),
            (_, None) => t!("review-deleted"),
            _ => String::new(),
        };
        let title = after
            .or(before)
            .map(|record| title_of(&Summary::of(&record)))
            .unwrap_or_default();
        let now = document.batch().now();
        let number = self.before.rank(id).max(now.rank(id)) + id.0.saturating_sub(now.end()) + 1;
        ListRow::new(t!("record-name", number = number, title = title), state)
    }

    fn show_totals(&self, ui: &mut Ui, document: &Document) {
        let Some(proposal) = &self.proposal else {
            return;
        };
        if document.batch().dialect == Dialect::Unimarc {
            totals::show(ui, &proposal.totals, totals::unimarc_name);
        } else {
            totals::show(ui, &proposal.totals, |tag| tag.to_string());
        }
    }

    fn show_record(&self, ui: &mut Ui, id: RecordId, document: &Document) {
        for remark in self.remarks_on(Some(id)) {
            ui.label(widgets::bidi::plain(
                ui,
                format!("▲ {remark}"),
                theme::small(),
                theme::palette(ui).warning,
            ));
        }
        match (self.before.record(id), self.after(id, document)) {
            (Some(before), Some(after)) if Dialect::of(&before) != Dialect::of(&after) => ui
                .columns(2, |columns| {
                    for (ui, record) in columns.iter_mut().zip([before, after]) {
                        ui.label(theme::heading(Dialect::of(&record).label().to_string()));
                        panels::tagged(ui, &record);
                    }
                }),
            (Some(before), Some(after)) => widgets::differences(ui, &before, &after, usize::MAX),
            (Some(record), None) if self.proposal.is_some() => {
                ui.label(theme::quiet(ui, t!("review-merged-help")));
                panels::tagged(ui, &record);
            }
            (Some(record), None) | (None, Some(record)) => panels::tagged(ui, &record),
            (None, None) => {}
        }
    }
}

impl Dialog for Review {
    fn title(&self) -> String {
        self.title.clone()
    }

    fn width(&self) -> f32 {
        if self.pages.is_empty() {
            theme::DIALOG_WIDTH
        } else {
            1120.0
        }
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        let document = workspace.active();
        ui.label(&self.summary);
        if !self.pages.is_empty() {
            let warning = theme::palette(ui).warning;
            let mut highlighted = self.highlighted;
            let line = |index: usize| self.line(self.pages[index], document, warning);
            browser(
                ui,
                self.pages.len(),
                &mut highlighted,
                line,
                |ui, index| match self.pages[index] {
                    Page::Totals => self.show_totals(ui, document),
                    Page::Record(id) => self.show_record(ui, id, document),
                },
            );
            self.highlighted = highlighted;
        }
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let general: Vec<_> = self.remarks_on(None).map(Message::to_string).collect();
        let (main, closing) = match self.proposal.as_ref().map(Proposal::count) {
            Some(0) => (None, t!("close")),
            Some(count) => (Some(t!("review-apply", count = count)), t!("cancel")),
            // Under changes already made, "Cancel" would seem to undo them.
            None => (Some(Command::Save.label()), t!("close")),
        };
        let (applies, flow) = buttons(
            ui,
            main.map(|name| Main {
                name,
                enabled: true,
            }),
            &closing,
            |ui| {
                let title = (self.general_title)(general.len());
                if !general.is_empty() && ui.button(&title).clicked() {
                    requests.push(Request::ShowMessage {
                        title,
                        text: general.join("\n"),
                    });
                }
            },
        );
        if !applies {
            return flow;
        }
        match self.proposal.take() {
            Some(proposal) => requests.push(Request::ApplyProposal(Box::new(proposal))),
            None => requests.push(Command::Save),
        }
        Flow::Close
    }
}
