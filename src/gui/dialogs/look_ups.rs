//! The look-ups that gave no single record: what came, and what can be done about it.

use egui::{Align, Layout, Ui, vec2};

use super::frame::{Main, buttons, room};
use super::lists::steered_list;
use super::{Dialog, Flow, hits};
use crate::gui::command::Command;
use crate::gui::panels::state_of;
use crate::gui::request::{CopyRequest, Request, Requests};
use crate::gui::theme;
use crate::gui::widgets::ListRow;
use crate::i18n::t;
use crate::remote::found::{Found, Verdict};
use crate::remote::wanted::Wanted;
use crate::session::queue::{LookUp, LookUpId, Stage};
use crate::session::{Document, Workspace};

const LIST_WIDTH: f32 = 210.0;
const LEAST_HEIGHT: f32 = 156.0;
const MOST_HEIGHT: f32 = 540.0;

pub struct LookUps {
    shown: LookUpId,
    /// Where it stood in the queue: the next one takes its place once it has gone.
    rank: usize,
    /// Among its hits.
    chosen: usize,
    /// It has had records to show, and keeps the room for them so as not to jump.
    is_large: bool,
    /// Nor does it shrink with its list, which would move the buttons.
    most_lines: usize,
}

/// A button of the foot.
struct Deed(String, Request);

impl LookUps {
    pub fn at(id: LookUpId) -> Self {
        Self {
            shown: id,
            rank: 0,
            chosen: 0,
            is_large: false,
            most_lines: 0,
        }
    }

    /// The look-up on show. `None` once it has gone and no other waits for the user.
    fn follow<'a>(&mut self, document: &'a Document) -> Option<&'a LookUp> {
        let entries = document.queue().entries();
        let later = (self.rank..entries.len()).chain(0..self.rank.min(entries.len()));
        let position = entries.iter().position(|entry| entry.id == self.shown);
        self.rank =
            position.or_else(|| later.into_iter().find(|&rank| entries[rank].awaits_user()))?;
        let entry = &entries[self.rank];
        self.show(entry);
        Some(entry)
    }

    fn show(&mut self, entry: &LookUp) {
        if entry.id != self.shown {
            self.shown = entry.id;
            self.chosen = 0;
        }
    }

    fn detail(&mut self, ui: &mut Ui, document: &Document, entry: &LookUp) {
        ui.label(theme::heading(entry.wanted.to_string()));
        match &entry.stage {
            Stage::Undecided(found) => {
                ui.label(explanation(&entry.wanted, found));
                for problem in found.problems().take(4) {
                    ui.colored_label(theme::palette(ui).warning, format!("▲ {problem}"));
                }
                hits::choice(ui, &found.hits, &mut self.chosen);
            }
            Stage::Held(holder) => {
                ui.label(t!("look-up-held-help"));
                if let Some(record) = document.batch().now().record(*holder) {
                    hits::held(ui, &document.name_of(*holder), &record);
                }
            }
            _ => {
                ui.label(state_of(theme::palette(ui), document, entry).0);
            }
        }
    }

    /// The first is the one that Enter gives.
    fn deeds(&self, entry: &LookUp, workspace: &Workspace) -> Vec<Deed> {
        let id = entry.id;
        let deed = |name, request: CopyRequest| Deed(name, request.into());
        let create = deed(t!("look-up-do-create"), CopyRequest::Create(id));
        let retry = deed(t!("look-up-do-retry"), CopyRequest::Retry(id));
        let retype = deed(t!("look-up-do-retype"), CopyRequest::Retype(id));
        let sources = Deed(Command::Sources.label(), Command::Sources.into());
        let found = match &entry.stage {
            Stage::Undecided(found) => found,
            Stage::Held(holder) => {
                return vec![
                    deed(t!("look-up-do-add-item"), CopyRequest::AddItem(id, *holder)),
                    deed(t!("look-up-do-anyway"), CopyRequest::LookUpAnyway(id)),
                ];
            }
            _ => return Vec::new(),
        };
        let mut deeds = Vec::new();
        if let Some(hit) = found.hits.get(self.chosen) {
            let name = if hit.is_own {
                t!("look-up-do-add-item")
            } else {
                t!("look-up-do-take")
            };
            deeds.push(deed(name, CopyRequest::Take(id, Box::new(hit.clone()))));
        }
        let has_source = workspace
            .settings()
            .sources
            .turned_on()
            .any(|source| source.has_records());
        deeds.extend(match &entry.wanted {
            Wanted::Mistyped(_) => vec![retype],
            _ if !has_source => vec![sources, create],
            _ if found.problems().next().is_some() => vec![retry, sources, create],
            Wanted::Words(_) => vec![retype, create],
            Wanted::Number(_) => vec![create, retry],
        });
        deeds
    }
}

fn explanation(wanted: &Wanted, found: &Found) -> String {
    match (wanted, found.verdict()) {
        (Wanted::Mistyped(_), _) => t!("look-up-mistyped-help"),
        (Wanted::Number(_), Verdict::One) => t!("look-up-in-catalogue-help"),
        (Wanted::Number(_), Verdict::Several) => {
            t!("look-up-several-help", count = found.hits.len())
        }
        (_, Verdict::One | Verdict::Several) if found.has_more => {
            t!("look-up-more-help", count = found.hits.len())
        }
        (_, Verdict::One | Verdict::Several) => format!("{}.", found.summary()),
        (_, Verdict::NotFound) => t!("look-up-none-help"),
        (_, Verdict::Partly) if !found.hits.is_empty() => t!("look-up-unsure-help"),
        (_, Verdict::Partly) => t!("look-up-partly-help"),
        (_, Verdict::CouldNotAsk) => t!("look-up-could-not-ask-help"),
    }
}

impl Dialog for LookUps {
    fn title(&self) -> String {
        Command::LookUps.title()
    }

    fn width(&self) -> f32 {
        if self.is_large { 1240.0 } else { 860.0 }
    }

    fn lets_records_arrive(&self) -> bool {
        true
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        let document = workspace.active();
        if self.follow(document).is_none() {
            return Flow::Close;
        }
        let entries = document.queue().entries();
        self.is_large |= entries.iter().any(|entry| match &entry.stage {
            Stage::Undecided(found) => !found.hits.is_empty(),
            _ => entry.holder().is_some(),
        });
        self.most_lines = self.most_lines.max(entries.len());
        let lines = self.most_lines as f32 * theme::CELL_HEIGHT;
        let wanted = if self.is_large {
            MOST_HEIGHT
        } else {
            lines.clamp(LEAST_HEIGHT, MOST_HEIGHT)
        };
        let height = room(ui, 0.0).min(wanted);
        ui.horizontal_top(|ui| {
            // The separator would take all the room that there is.
            ui.set_height(height);
            if entries.len() > 1 {
                let palette = theme::palette(ui);
                let line = |rank: usize| {
                    let entry = &entries[rank];
                    let sign = if entry.awaits_user() { "●" } else { "…" };
                    ListRow::new(entry.wanted.to_string(), "")
                        .signed(sign, state_of(palette, document, entry).1)
                };
                ui.allocate_ui_with_layout(
                    vec2(LIST_WIDTH, height),
                    Layout::top_down(Align::Min),
                    |ui| steered_list(ui, height, entries.len(), &mut self.rank, line),
                );
                ui.separator();
            }
            let entry = &entries[self.rank];
            self.show(entry);
            let size = vec2(ui.available_width(), height);
            ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
                ui.set_min_height(height);
                self.detail(ui, document, entry);
            });
        });
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let queue = workspace.active().queue();
        let Some(entry) = queue.get(self.shown) else {
            return Flow::Close;
        };
        let mut deeds = self.deeds(entry, workspace);
        let first = (!deeds.is_empty()).then(|| deeds.remove(0));
        deeds.push(Deed(
            t!("look-up-do-remove"),
            CopyRequest::Remove(entry.id).into(),
        ));
        if queue
            .entries()
            .iter()
            .filter(|entry| entry.has_failed())
            .count()
            > 1
        {
            deeds.push(Deed(
                t!("look-up-do-retry-all"),
                CopyRequest::RetryFailed.into(),
            ));
        }
        if queue.entries().len() > 1 {
            deeds.push(Deed(
                t!("look-up-do-remove-all"),
                CopyRequest::RemoveAll.into(),
            ));
        }
        let main = Main {
            name: first
                .as_ref()
                .map_or_else(|| t!("look-up-waiting"), |Deed(name, _)| name.clone()),
            // It keeps the keyboard while an answer is awaited.
            enabled: true,
        };
        let (is_pressed, flow) = buttons(ui, Some(main), &t!("close"), |ui| {
            for Deed(name, request) in deeds {
                if ui.button(name).clicked() {
                    requests.push(request);
                }
            }
        });
        if is_pressed && let Some(Deed(_, request)) = first {
            requests.push(request);
        }
        flow
    }
}
