//! What changes in each record: before a batch operation is applied, or since the last save.

use std::collections::HashSet;

use egui::Ui;

use super::frame::{Main, buttons};
use super::lists::browser;
use super::{Dialog, Flow, totals};
use crate::batch::{Change, RecordId, Snapshot};
use crate::dialect::Dialect;
use crate::gui::command::Command;
use crate::gui::request::Requests;
use crate::gui::widgets::{self, ListRow};
use crate::gui::{panels, theme};
use crate::i18n::t;
use crate::index::summary::Summary;
use crate::operations::proposal::Proposal;
use crate::recipe::totals::Totals;
use crate::record::Record;
use crate::session::desk::{Desk, title_of};

/// One line of the list.
#[derive(Clone, Copy)]
enum Page {
    Totals,
    Record(RecordId),
}

pub struct Review {
    title: String,
    summary: String,
    before: Snapshot,
    /// `None` when the changes are those already made to the batch.
    proposal: Option<Proposal>,
    pages: Vec<Page>,
    has_remarks: bool,
    highlighted: usize,
}

impl Review {
    pub fn of_unsaved(desk: &Desk) -> Self {
        let summary = t!("status-changed", count = desk.batch.unsaved());
        Self {
            title: Command::ReviewChanges.title(),
            summary,
            before: desk.batch.saved().clone(),
            proposal: None,
            pages: desk.batch.changed().into_iter().map(Page::Record).collect(),
            has_remarks: false,
            highlighted: 0,
        }
    }

    pub fn of_proposal(title: String, among: String, mut proposal: Proposal, desk: &Desk) -> Self {
        proposal.changes.sort_by_key(|change| change.0);
        let mut ids: Vec<_> = proposal
            .changes
            .iter()
            .map(|change| change.0)
            .chain(proposal.remarks.iter().filter_map(|remark| remark.0))
            .collect();
        ids.sort_unstable();
        ids.dedup();
        let mut pages: Vec<_> = ids.into_iter().map(Page::Record).collect();
        if !proposal.changes.is_empty() {
            pages.insert(0, Page::Totals);
        }
        let mut summary = match proposal.changes.len() {
            0 => t!("review-nothing", among = among),
            count => t!("review-summary", count = count, among = among),
        };
        let remarked: HashSet<_> = proposal
            .remarks
            .iter()
            .filter_map(|remark| remark.0)
            .collect();
        if !remarked.is_empty() {
            summary = format!("{summary} {}", t!("review-remarks", count = remarked.len()));
        }
        Self {
            title,
            summary,
            before: desk.batch.now().clone(),
            proposal: Some(proposal),
            pages,
            has_remarks: !remarked.is_empty(),
            highlighted: 0,
        }
    }

    fn after(&self, id: RecordId, desk: &Desk) -> Option<Record> {
        let changes = self
            .proposal
            .as_ref()
            .map_or(&[][..], |proposal| &proposal.changes);
        match changes
            .binary_search_by_key(&id, |change| change.0)
            .map(|index| &changes[index].1)
        {
            Ok(Change::Put(packed)) => packed.record(),
            Ok(Change::Deleted) => None,
            Err(_) => desk.batch.now().record(id),
        }
    }

    fn totals(&self) -> Option<&Totals> {
        self.proposal.as_ref().map(|proposal| &proposal.totals)
    }

    fn totals_line(&self, warning: egui::Color32) -> ListRow {
        let row = ListRow::new(t!("totals"), "");
        let has_warning = self
            .totals()
            .is_some_and(|totals| !totals.warnings().is_empty());
        if self.has_remarks {
            row.signed(if has_warning { "▲" } else { "" }, warning)
        } else {
            row
        }
    }

    fn show_totals(&self, ui: &mut Ui, desk: &Desk) {
        match self.totals() {
            Some(all) if desk.batch.dialect == Dialect::Unimarc => {
                totals::show(ui, all, totals::unimarc_name)
            }
            Some(all) => totals::show(ui, all, |tag| tag.to_string()),
            None => {}
        }
    }

    fn line(&self, id: RecordId, desk: &Desk, warning: egui::Color32) -> ListRow {
        let (before, after) = (self.before.record(id), self.after(id, desk));
        let has_remark = self
            .proposal
            .iter()
            .flat_map(|proposal| &proposal.remarks)
            .any(|remark| remark.0 == Some(id));
        let state = match (&before, &after) {
            (None, _) => t!("review-new"),
            // The only records that an operation takes out are the INTERMARC parts that join their whole.
            (_, None) if self.proposal.is_some() => t!("review-merged"),
            (_, None) => t!("review-deleted"),
            _ => String::new(),
        };
        let title = after
            .or(before)
            .map(|record| title_of(&Summary::of(&record)))
            .unwrap_or_default();
        let number = self.before.rank(id).max(desk.batch.now().rank(id)) + 1;
        let row = ListRow::new(t!("record-name", number = number, title = title), state);
        if self.has_remarks {
            row.signed(if has_remark { "▲" } else { "" }, warning)
        } else {
            row
        }
    }

    fn detail(&self, ui: &mut Ui, id: RecordId, desk: &Desk) {
        for (_, remark) in self
            .proposal
            .iter()
            .flat_map(|proposal| &proposal.remarks)
            .filter(|remark| remark.0 == Some(id))
        {
            ui.label(widgets::bidi::plain(
                ui,
                format!("▲ {remark}"),
                theme::small(),
                theme::palette(ui).warning,
            ));
        }
        match (self.before.record(id), self.after(id, desk)) {
            (Some(before), Some(after)) if Dialect::of(&before) != Dialect::of(&after) => ui
                .columns(2, |columns| {
                    for (ui, record) in columns.iter_mut().zip([before, after]) {
                        ui.label(theme::heading(Dialect::of(&record).label().to_string()));
                        panels::tagged(ui, &record, None, false);
                    }
                }),
            (Some(before), Some(after)) => widgets::differences(ui, &before, &after, usize::MAX),
            (Some(record), None) if self.proposal.is_some() => {
                ui.label(theme::quiet(ui, t!("review-merged-help")));
                panels::tagged(ui, &record, None, false);
            }
            (Some(record), None) | (None, Some(record)) => {
                panels::tagged(ui, &record, None, false);
            }
            (None, None) => {}
        }
    }
}

impl Dialog for Review {
    fn title(&self) -> String {
        self.title.clone()
    }

    fn width(&self) -> f32 {
        if self.pages.is_empty() { 560.0 } else { 1120.0 }
    }

    fn body(&mut self, ui: &mut Ui, desk: &Desk, _: &mut Requests) -> Flow {
        ui.label(&self.summary);
        if !self.pages.is_empty() {
            let (warning, mut highlighted) = (theme::palette(ui).warning, self.highlighted);
            let line = |index: usize| match self.pages[index] {
                Page::Totals => self.totals_line(warning),
                Page::Record(id) => self.line(id, desk, warning),
            };
            browser(
                ui,
                self.pages.len(),
                &mut highlighted,
                line,
                |ui, index| match self.pages[index] {
                    Page::Totals => self.show_totals(ui, desk),
                    Page::Record(id) => self.detail(ui, id, desk),
                },
            );
            self.highlighted = highlighted;
        }
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Desk, requests: &mut Requests) -> Flow {
        let general: Vec<_> = self
            .proposal
            .iter()
            .flat_map(|proposal| &proposal.remarks)
            .filter(|remark| remark.0.is_none())
            .map(|remark| remark.1.to_string())
            .collect();
        let main = match &self.proposal {
            Some(proposal) => (!proposal.changes.is_empty())
                .then(|| t!("review-apply", count = proposal.changes.len())),
            None => Some(Command::Save.label()),
        };
        // Under changes already made, "Cancel" would seem to undo them.
        let closing = if self.proposal.is_some() && main.is_some() {
            t!("cancel")
        } else {
            t!("close")
        };
        let (applies, flow) = buttons(
            ui,
            main.map(|name| Main {
                name,
                enabled: true,
            }),
            &closing,
            |ui| {
                if !general.is_empty()
                    && ui
                        .button(t!("review-unmapped", count = general.len()))
                        .clicked()
                {
                    requests.push(move |app| {
                        app.show_message(
                            t!("review-unmapped", count = general.len()),
                            general.join("\n"),
                        )
                    });
                }
            },
        );
        if !applies {
            return flow;
        }
        match self.proposal.take() {
            Some(proposal) => requests.push(|app| app.apply_proposal(proposal)),
            None => requests.command(Command::Save),
        }
        Flow::Close
    }
}
