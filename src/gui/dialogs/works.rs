//! The table of the works in one book, or of the tracks of a disc.

use egui::{Event, Id, Key, ScrollArea, Ui};

use super::frame::{Main, buttons, focus_first, room};
use super::lines::{column_headings, line_key, line_tools};
use super::{Dialog, Flow};
use crate::batch::recovery::Typed;
use crate::form::assist::bibliographic::contents::{self, Contents, Work};
use crate::gui::command::Command;
use crate::gui::input::take_plain;
use crate::gui::request::{FormRequest, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::record::Record;
use crate::session::{Document, Workspace};

const SHARES: [f32; 4] = [0.38, 0.24, 0.24, 0.14];

pub struct Works {
    record: Record,
    /// The record that the table would have written as it opened.
    opening: Record,
    works: Vec<Work>,
    rewrites_title: bool,
}

fn cell_id(line: usize, column: usize) -> Id {
    Id::unique(("work", line, column))
}

impl Works {
    pub fn new(document: &Document) -> Self {
        let record = document
            .editor()
            .map(|editor| editor.record().clone())
            .unwrap_or_default();
        let listed = contents::listed(&record);
        let named = contents::from_title_area(&record);
        // One title alone is likely the collective one.
        let works = if listed.is_empty() && named.len() > 1 {
            named
        } else {
            listed
        };
        let mut dialog = Self {
            opening: Record::default(),
            rewrites_title: !record.has("200") && Contents::of(&record) == Contents::Works,
            record,
            works,
        };
        dialog.opening = dialog.written();
        dialog
    }

    fn written(&self) -> Record {
        if self.rewrites_title {
            contents::written_with_title_area(&self.record, &self.works)
        } else {
            contents::written(&self.record, &self.works)
        }
    }

    /// A list pasted anywhere in the dialog adds its works.
    fn take_pasted_list(&mut self, ui: &Ui) {
        let is_list = |event: &mut Event| matches!(event, Event::Paste(text) if text.trim().contains(['\n', '\t']));
        for event in ui.input_mut(|input| input.events.extract_if(.., is_list).collect::<Vec<_>>())
        {
            if let Event::Paste(text) = event {
                self.works.retain(|work| *work != Work::default());
                self.works
                    .extend(contents::from_list(&text, Contents::of(&self.record)));
            }
        }
    }

    fn table(&mut self, ui: &mut Ui) {
        let kind = Contents::of(&self.record);
        let names = [
            t!("works-title"),
            t!("works-other"),
            t!("works-responsibility"),
            match kind {
                Contents::Works => t!("works-date"),
                Contents::Tracks => t!("works-duration"),
            },
        ];
        let width = ui.available_width() - 100.0;
        ui.spacing_mut().item_spacing = egui::vec2(4.0, 4.0);
        column_headings(
            ui,
            names.iter().cloned().zip(SHARES.map(|share| width * share)),
        );
        let mut asked = None;
        let last = self.works.len() - 1;
        for (index, work) in self.works.iter_mut().enumerate() {
            let line = |ui: &mut Ui| {
                let mut cursor = None;
                for (column, value) in work.columns_mut(kind).into_iter().enumerate() {
                    let name = format!("{} {}", names[column], index + 1);
                    let entry = widgets::entry(
                        ui,
                        cell_id(index, column),
                        value,
                        &name,
                        "",
                        width * SHARES[column],
                    );
                    if index == 0 && column == 0 {
                        focus_first(&entry);
                    }
                    if entry.has_focus() {
                        cursor = Some(column);
                    }
                }
                // The last line is the blank one, where Enter is the main button.
                if index == last {
                    return;
                }
                if cursor.is_some() && take_plain(ui.ctx(), Key::Enter) {
                    ui.memory_mut(|memory| memory.request_focus(cell_id(index + 1, 0)));
                }
                let pressed = cursor.and_then(|_| line_key(ui));
                if let Some(command) = line_tools(ui).or(pressed) {
                    asked = Some((command, index, cursor));
                }
            };
            ui.push_id(index, |ui| ui.horizontal(line));
        }
        let Some((command, index, cursor)) = asked else {
            return;
        };
        let other = match command {
            Command::MoveUp => index.saturating_sub(1),
            Command::MoveDown => (index + 1).min(last - 1),
            _ => {
                self.works.remove(index);
                return;
            }
        };
        self.works.swap(index, other);
        if let Some(column) = cursor {
            ui.memory_mut(|memory| memory.request_focus(cell_id(other, column)));
        }
    }
}

impl Dialog for Works {
    fn title(&self) -> String {
        match Contents::of(&self.record) {
            Contents::Works => Command::Works.title(),
            Contents::Tracks => Command::Tracks.title(),
        }
    }

    fn holds_work(&self) -> bool {
        self.written() != self.opening
    }

    fn note_typed(&self, document: &Document, typed: &mut Typed) {
        if self.holds_work() {
            typed.record = document.current().map(|id| (id, self.written()));
        }
    }

    fn width(&self) -> f32 {
        980.0
    }

    fn body(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        self.take_pasted_list(ui);
        if self
            .works
            .last()
            .is_none_or(|last| *last != Work::default())
        {
            self.works.push(Work::default());
        }
        let kind = Contents::of(&self.record);
        let help = match kind {
            Contents::Works => t!("works-help"),
            Contents::Tracks => t!("tracks-help"),
        };
        ui.label(theme::quiet(ui, help));
        let height = room(ui, 110.0).min(300.0);
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .auto_shrink(false)
            .show(ui, |ui| widgets::follow_focus(ui, |ui| self.table(ui)));
        if kind == Contents::Tracks {
            return Flow::Stay;
        }
        widgets::checkbox(ui, &mut self.rewrites_title, &t!("works-rewrite"));
        let palette = theme::palette(ui);
        palette.boxed(palette.paper).show(ui, |ui| {
            ui.take_available_width();
            let title = crate::isbd::Isbd::of(&self.written())
                .map(|isbd| isbd.areas[1].text())
                .filter(|title| !title.is_empty());
            match title {
                Some(title) => {
                    ui.label(widgets::bidi::plain(ui, title, theme::isbd(), palette.text))
                }
                None => ui.label(theme::quiet(ui, t!("preview-empty"))),
            };
        });
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let written = self.written();
        let named = contents::from_title_area(&self.record);
        let main = Main {
            name: t!("works-write"),
            enabled: written != self.record,
        };
        let (writes, flow) = buttons(ui, Some(main), &t!("cancel"), |ui| {
            if Contents::of(&self.record) == Contents::Works
                && ui
                    .add_enabled(!named.is_empty(), egui::Button::new(t!("works-from-title")))
                    .clicked()
            {
                contents::add_named(&self.record, &mut self.works);
            }
        });
        if !writes {
            return flow;
        }
        requests.push(FormRequest::WriteWorks(written));
        Flow::Close
    }
}
