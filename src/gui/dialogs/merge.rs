//! One pair of duplicates: which fields of the record that goes are taken, and what that does to the one that stays.

use egui::{ScrollArea, Ui};

use super::frame::{Main, buttons, room};
use super::{Dialog, Flow};
use crate::batch::RecordId;
use crate::copying::merge::{Fate, Merge};
use crate::gui::request::{CopyRequest, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::operations::propose_merge;
use crate::session::Workspace;

const MOST_LETTERS: usize = 200;

pub struct MergeDialog {
    kept: RecordId,
    other: RecordId,
    merge: Merge,
}

impl MergeDialog {
    pub fn new(kept: RecordId, other: RecordId, merge: Merge) -> Self {
        Self { kept, other, merge }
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
        let height = room(ui, theme::CELL_HEIGHT + 8.0);
        ui.columns_const(|[left, right]| {
            let heading = t!("merge-taken-from", record = document.name_of(self.other));
            column(left, heading, height, |ui| self.choices(ui));
            let heading = t!("merge-result", record = document.name_of(self.kept));
            column(right, heading, height, |ui| self.outcome(ui));
        });
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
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
        let base = workspace.active().batch().revision();
        let proposal = propose_merge(&base, self.kept, self.other, &self.merge);
        requests.push(CopyRequest::Merge(Box::new(proposal)));
        Flow::Close
    }
}
