//! One pair of duplicates: which fields of the record that goes are taken, and what that does to the one that stays.

use egui::{ScrollArea, Ui};

use super::frame::{Main, buttons, room};
use super::{Dialog, Flow};
use crate::batch::{RecordId, Revision};
use crate::copying::identity::Identity;
use crate::copying::merge::{Fate, Merge};
use crate::gui::request::{CopyRequest, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::operations::{InboundLink, propose_merge};
use crate::session::Workspace;

const MOST_LETTERS: usize = 200;

pub struct MergeDialog {
    /// What the two records were read from.
    base: Revision,
    kept: RecordId,
    other: RecordId,
    merge: Merge,
    /// The links to either.
    links: Vec<InboundLink>,
}

impl MergeDialog {
    pub fn new(
        base: Revision,
        kept: RecordId,
        other: RecordId,
        merge: Merge,
        links: Vec<InboundLink>,
    ) -> Self {
        Self {
            base,
            kept,
            other,
            merge,
            links,
        }
    }

    fn warnings(&self) -> Vec<String> {
        let Merge { kept, other, .. } = &self.merge;
        let mut warnings = Vec::new();
        if let Some(cause) = Identity::of(kept).objection_to_merging(&Identity::of(other)) {
            warnings.push(t!("merge-unlike", cause = cause));
        }
        let count = self
            .links
            .iter()
            .filter(|link| link.to == self.other)
            .count();
        if count > 0 && kept.id() != other.id() {
            warnings.push(t!("merge-breaks-links", count = count));
        }
        warnings
    }

    fn choices(&mut self, ui: &mut Ui) {
        let Merge { other, fates, .. } = &mut self.merge;
        ui.spacing_mut().item_spacing.y = 3.0;
        if fates.iter().all(|fate| *fate == Fate::Shared) {
            ui.label(theme::quiet(ui, t!("duplicates-same")));
        }
        for (field, fate) in other.fields.iter().zip(fates) {
            let text: String = widgets::readable(field)
                .chars()
                .take(MOST_LETTERS)
                .collect();
            let remark = match fate {
                Fate::Shared => continue,
                Fate::Taken | Fate::Left => {
                    let mut is_taken = *fate == Fate::Taken;
                    widgets::checkbox(ui, &mut is_taken, &text);
                    *fate = if is_taken { Fate::Taken } else { Fate::Left };
                    continue;
                }
                Fate::Item => t!("fate-item", field = text),
                Fate::DoubledBarcode => t!("fate-doubled", field = text),
                Fate::FormerId => t!("fate-former-id", field = text),
                Fate::Protected => t!("fate-protected", field = text),
            };
            ui.label(theme::quiet(ui, remark));
        }
    }

    fn outcome(&self, ui: &mut Ui) {
        let result = self.merge.result();
        if result == self.merge.kept {
            ui.label(theme::quiet(ui, t!("merge-changes-nothing")));
        }
        widgets::differences(ui, &self.merge.kept, &result, usize::MAX);
    }
}

fn column(ui: &mut Ui, heading: String, height: f32, content: impl FnOnce(&mut Ui)) {
    ui.add(egui::Label::new(theme::heading(&heading)).truncate());
    let frame = theme::palette(ui).boxed(theme::palette(ui).input);
    let height = height - frame.total_margin().sum().y;
    let area = ScrollArea::vertical()
        .id_salt(heading)
        .max_height(height)
        .min_scrolled_height(height);
    frame.show(ui, |ui| {
        area.auto_shrink(false).show(ui, |ui| {
            ui.vertical(|ui| widgets::follow_focus(ui, content))
        })
    });
}

impl Dialog for MergeDialog {
    fn title(&self) -> String {
        t!("merge-title")
    }

    fn width(&self) -> f32 {
        1200.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        let document = workspace.active();
        for warning in self.warnings() {
            ui.colored_label(theme::palette(ui).warning, format!("▲ {warning}"));
        }
        let height = room(ui, theme::CELL_HEIGHT + 8.0);
        ui.columns_const(|[left, right]| {
            let heading = t!("merge-taken-from", record = document.name_of(self.other));
            column(left, heading, height, |ui| self.choices(ui));
            let heading = t!("merge-result", record = document.name_of(self.kept));
            column(right, heading, height, |ui| self.outcome(ui));
        });
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let main = Main {
            name: t!("merge-do"),
            enabled: true,
        };
        let (merges, flow) = buttons(ui, Some(main), &t!("cancel"), |ui| {
            if ui.button(t!("merge-swap")).clicked() {
                std::mem::swap(&mut self.kept, &mut self.other);
                self.merge = self.merge.reversed();
            }
        });
        if !merges {
            return flow;
        }
        let proposal = propose_merge(&self.base, self.kept, self.other, &self.merge);
        requests.push(CopyRequest::Merge(Box::new(proposal)));
        Flow::Close
    }
}
