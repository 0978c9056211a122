//! A list that typing narrows and Enter chooses from.

use egui::{Id, Key, Label, Ui};

use super::frame::{close_button, focus_first, room};
use super::lists::steered_list;
use super::{Dialog, Flow};
use crate::batch::recovery::Typed;
use crate::fold::fold;
use crate::gui::input::take_plain;
use crate::gui::request::{Request, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, ListRow};
use crate::i18n::t;
use crate::record::Record;
use crate::session::{Document, Workspace};

pub struct Item {
    pub row: ListRow,
    /// Shown under the list while the item is highlighted.
    pub help: String,
    pub request: Request,
}

impl Item {
    pub fn new(
        name: impl Into<String>,
        aside: impl Into<String>,
        request: impl Into<Request>,
    ) -> Self {
        Self {
            row: ListRow::new(name, aside),
            help: String::new(),
            request: request.into(),
        }
    }
}

/// The items that have every typed word.
pub fn narrowed(items: impl IntoIterator<Item = Item>, typed: &str) -> Vec<Item> {
    let typed = fold(typed);
    let fits = |item: &Item| {
        let text = fold(&format!("{} {}", item.row.name, item.row.aside));
        typed.split(' ').all(|word| text.contains(word))
    };
    items.into_iter().filter(fits).collect()
}

/// The items for what is typed.
type Source = Box<dyn Fn(&Workspace, &str) -> Vec<Item>>;
/// The record on show with the typed text in it.
type Outcome = Box<dyn Fn(&Document, &str) -> Option<Record>>;

pub struct Picker {
    title: String,
    hint: String,
    typed: String,
    source: Source,
    /// `None` until they are worked out for what is typed.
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
        source: impl Fn(&Workspace, &str) -> Vec<Item> + 'static,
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
    pub fn writing(self, outcome: impl Fn(&Document, &str) -> Option<Record> + 'static) -> Self {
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

    /// For one that has few items.
    pub fn short(self) -> Self {
        Self { lines: 5.0, ..self }
    }
}

impl Dialog for Picker {
    fn title(&self) -> String {
        self.title.clone()
    }

    fn width(&self) -> f32 {
        800.0
    }

    fn note_typed(&self, document: &Document, typed: &mut Typed) {
        if let Some(outcome) = &self.outcome
            && !self.typed.trim().is_empty()
        {
            typed.record = document.current().zip(outcome(document, self.typed.trim()));
        }
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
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
            self.items = None;
            self.highlighted = 0;
        }
        let is_entered = entry.has_focus() && take_plain(ui.ctx(), Key::Enter);
        let items = self
            .items
            .get_or_insert_with(|| (self.source)(workspace, &self.typed));
        let height =
            (room(ui, 0.0) / theme::CELL_HEIGHT).floor().min(self.lines) * theme::CELL_HEIGHT;
        let is_clicked = steered_list(ui, height, items.len(), &mut self.highlighted, |index| {
            items[index].row.clone()
        });
        if (is_clicked || is_entered) && self.highlighted < items.len() {
            requests.push(items.remove(self.highlighted).request);
            return Flow::Close;
        }
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        let help = match self
            .items
            .as_ref()
            .and_then(|items| items.get(self.highlighted))
        {
            None => self.help.clone(),
            Some(item) if item.help.is_empty() => t!("picker-keys"),
            Some(item) => item.help.clone(),
        };
        close_button(ui, |ui| {
            ui.add(Label::new(theme::quiet(ui, help)).wrap());
        })
    }
}
