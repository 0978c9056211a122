//! A list that typing narrows and Enter chooses from.

use egui::{Id, Key, Ui};

use super::frame::{close_button, focus_first, room};
use super::lists::steered_list;
use super::{Dialog, Flow};
use crate::batch::recovery::Typed;
use crate::fold::fold;
use crate::gui::app::App;
use crate::gui::input::take_plain;
use crate::gui::request::{Action, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, ListRow};
use crate::i18n::t;
use crate::record::Record;
use crate::session::desk::Desk;

pub struct Item {
    pub row: ListRow,
    /// Shown under the list while the item is highlighted.
    pub help: String,
    pub action: Action,
}

impl Item {
    pub fn new(
        name: impl Into<String>,
        aside: impl Into<String>,
        action: impl Fn(&mut App) + 'static,
    ) -> Self {
        Self {
            row: ListRow::new(name, aside),
            help: String::new(),
            action: std::rc::Rc::new(action),
        }
    }
}

/// The items that have every typed word.
pub fn narrowed(items: impl Iterator<Item = Item>, typed: &str) -> Vec<Item> {
    let typed = fold(typed);
    items
        .filter(|item| {
            typed
                .split(' ')
                .all(|word| fold(&format!("{} {}", item.row.name, item.row.aside)).contains(word))
        })
        .collect()
}

type Source = Box<dyn Fn(&Desk, &str) -> Vec<Item>>;
/// The record on show with the typed text in it.
type Outcome = Box<dyn Fn(&Desk, &str) -> Option<Record>>;

pub struct Picker {
    title: String,
    hint: String,
    typed: String,
    source: Source,
    items: Option<Vec<Item>>,
    highlighted: usize,
    lines: f32,
    /// Said while there is no item.
    help: String,
    outcome: Option<Outcome>,
}

impl Picker {
    pub fn new(
        title: String,
        hint: String,
        source: impl Fn(&Desk, &str) -> Vec<Item> + 'static,
    ) -> Self {
        Self {
            title,
            hint,
            typed: String::new(),
            source: Box::new(source),
            items: None,
            highlighted: 0,
            lines: 14.0,
            help: t!("choice-no-match"),
            outcome: None,
        }
    }

    /// For one whose text is meant for the record, and so for the recovery file.
    pub fn writing(self, outcome: impl Fn(&Desk, &str) -> Option<Record> + 'static) -> Self {
        Self {
            outcome: Some(Box::new(outcome)),
            ..self
        }
    }

    /// For one whose only item is what has been typed.
    pub fn of_free_text(self, help: String) -> Self {
        Self {
            lines: 1.0,
            help,
            ..self
        }
    }
}

impl Dialog for Picker {
    fn title(&self) -> String {
        self.title.clone()
    }

    fn width(&self) -> f32 {
        800.0
    }

    fn note_typed(&self, desk: &Desk, typed: &mut Typed) {
        if let Some(outcome) = &self.outcome
            && !self.typed.trim().is_empty()
        {
            typed.record = desk.current.zip(outcome(desk, self.typed.trim()));
        }
    }

    fn body(&mut self, ui: &mut Ui, desk: &Desk, requests: &mut Requests) -> Flow {
        let entry = widgets::entry(
            ui,
            Id::unique("picker"),
            &mut self.typed,
            &self.title,
            &self.hint,
            ui.available_width(),
        );
        focus_first(&entry);
        if entry.changed() {
            (self.items, self.highlighted) = (None, 0);
        }
        let is_entered = entry.has_focus() && take_plain(ui.ctx(), Key::Enter);
        let items = self
            .items
            .get_or_insert_with(|| (self.source)(desk, &self.typed));
        let height =
            (room(ui, 0.0) / theme::CELL_HEIGHT).floor().min(self.lines) * theme::CELL_HEIGHT;
        let is_clicked = steered_list(ui, height, items.len(), &mut self.highlighted, |index| {
            items[index].row.clone()
        });
        let Some(item) = items
            .get(self.highlighted)
            .filter(|_| is_clicked || is_entered)
        else {
            return Flow::Stay;
        };
        let action = item.action.clone();
        requests.push(move |app| action(app));
        Flow::Close
    }

    fn foot(&mut self, ui: &mut Ui, _: &Desk, _: &mut Requests) -> Flow {
        let help = self
            .items
            .iter()
            .flatten()
            .nth(self.highlighted)
            .map_or_else(
                || self.help.clone(),
                |item| {
                    if item.help.is_empty() {
                        t!("picker-keys")
                    } else {
                        item.help.clone()
                    }
                },
            );
        close_button(ui, |ui| {
            drop(ui.add(egui::Label::new(theme::quiet(ui, help)).wrap()))
        })
    }
}
