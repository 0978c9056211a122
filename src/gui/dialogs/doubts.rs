//! The matches of a refresh that are not sure. Each record stays as it is unless the user picks a candidate.

use egui::{Key, Ui};

use super::frame::{Main, buttons};
use super::lists::browser;
use super::{Dialog, Flow};
use crate::batch::RecordId;
use crate::gui::input::take_plain;
use crate::gui::request::{CopyRequest, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, ListRow};
use crate::i18n::t;
use crate::index::summary::Summary;
use crate::isbd::Isbd;
use crate::operations::{Doubt, Overlaid};
use crate::record::Record;
use crate::session::{Workspace, title_of};

const MOST_LETTERS: usize = 110;

pub struct Doubts {
    overlaid: Overlaid,
    /// For each doubt, the rank of the candidate that was picked.
    picked: Vec<Option<usize>>,
    highlighted: usize,
}

impl Doubts {
    pub fn new(overlaid: Overlaid) -> Self {
        Self {
            picked: vec![None; overlaid.doubts.len()],
            overlaid,
            highlighted: 0,
        }
    }
}

/// The title, the edition and the imprint.
fn in_a_line(record: &Record) -> String {
    let areas = Isbd::of(record).unwrap_or_default().areas;
    let parts = [1, 2, 4].map(|number| {
        areas[number]
            .text()
            .chars()
            .take(MOST_LETTERS)
            .collect::<String>()
    });
    let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    if parts.is_empty() {
        return title_of(&Summary::of(record));
    }
    parts.join(" – ")
}

fn detail(
    ui: &mut Ui,
    overlaid: &Overlaid,
    (id, doubt): &(RecordId, Doubt),
    picked: &mut Option<usize>,
) {
    let Some(ours) = overlaid.proposal.base.snapshot.record(*id) else {
        return;
    };
    if take_plain(ui.ctx(), Key::ArrowRight) {
        *picked = Some(
            picked
                .map_or(0, |rank| rank + 1)
                .min(doubt.candidates.len() - 1),
        );
    } else if take_plain(ui.ctx(), Key::ArrowLeft) {
        *picked = picked.and_then(|rank| rank.checked_sub(1));
    }
    ui.colored_label(
        theme::palette(ui).warning,
        t!("doubts-cause", cause = doubt.cause.clone()),
    );
    widgets::radio_value(
        ui,
        picked,
        None,
        &t!("doubts-leave", record = in_a_line(&ours)),
    );
    let candidates: Vec<_> = doubt
        .candidates
        .iter()
        .filter_map(|packed| packed.record())
        .collect();
    for (rank, candidate) in candidates.iter().enumerate() {
        widgets::radio_value(
            ui,
            picked,
            Some(rank),
            &t!("doubts-take", record = in_a_line(candidate)),
        );
    }
    ui.separator();
    if let Some(candidate) = candidates.into_iter().nth(picked.unwrap_or(0)) {
        let heading = if picked.is_some() {
            t!("doubts-will-change")
        } else {
            t!("doubts-would-change")
        };
        ui.label(theme::quiet(ui, heading));
        widgets::differences(
            ui,
            &ours,
            &overlaid.overlay.apply(&ours, candidate),
            usize::MAX,
        );
    }
}

impl Dialog for Doubts {
    fn title(&self) -> String {
        t!("doubts-title")
    }

    fn width(&self) -> f32 {
        1120.0
    }

    fn holds_work(&self) -> bool {
        self.picked.iter().any(Option::is_some)
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        let doubts = &self.overlaid.doubts;
        ui.label(t!("doubts-help", count = doubts.len()));
        let added = theme::palette(ui).added;
        let line = |rank: usize| {
            let sign = if self.picked[rank].is_some() {
                "✓"
            } else {
                ""
            };
            ListRow::new(workspace.active().name_of(doubts[rank].0), "").signed(sign, added)
        };
        let mut changed = None;
        browser(ui, doubts.len(), &mut self.highlighted, line, |ui, rank| {
            let mut picked = self.picked[rank];
            detail(ui, &self.overlaid, &doubts[rank], &mut picked);
            changed = Some((rank, picked));
        });
        if let Some((rank, picked)) = changed {
            self.picked[rank] = picked;
        }
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let main = Main {
            name: t!("doubts-go-on"),
            enabled: true,
        };
        let (goes_on, flow) = buttons(ui, Some(main), &t!("cancel"), |_| {});
        if !goes_on {
            return flow;
        }
        let mut overlaid = std::mem::take(&mut self.overlaid);
        overlaid.settle(&std::mem::take(&mut self.picked));
        requests.push(CopyRequest::ReviewOverlay(Box::new(overlaid)));
        Flow::Close
    }
}
