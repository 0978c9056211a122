//! The library's table of items: its columns, their names, their codes and their first values.

use egui::{Button, Id, Sense, TextEdit, Ui, vec2};

use super::frame::{Main, buttons, focus_first};
use super::lines::{column_headings, line_key, line_tools};
use super::{Dialog, Flow};
use crate::dialect::dictionary;
use crate::form::definition::library::{ItemCode, Library, MOST_COLUMNS};
use crate::gui::command::Command;
use crate::gui::input::take_plain;
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::record::Tag;
use crate::session::Workspace;

const PLACE_WIDTH: f32 = 52.0;
/// That of the subfield's place, of the tools and of the gaps.
const FIXED_WIDTH: f32 = PLACE_WIDTH + 100.0;
/// Of the name, the codes and the first value.
const SHARES: [f32; 3] = [0.27, 0.53, 0.2];

#[derive(Clone, PartialEq)]
struct Column {
    code: char,
    name: String,
    /// One on each line, as they are typed.
    codes: String,
    /// `None` for a subfield that a new item does not start with.
    first_value: Option<String>,
}

pub struct ItemColumns {
    library: Library,
    columns: Vec<Column>,
    opening: Vec<Column>,
}

impl Column {
    fn of(library: &Library, code: char) -> Self {
        let codes = library.item_codes.get(&code).into_iter().flatten();
        let mut defaults = library.item_defaults().into_iter();
        Self {
            code,
            name: library.item_names.get(&code).cloned().unwrap_or_default(),
            codes: codes.map(ItemCode::line).collect::<Vec<_>>().join("\n"),
            first_value: defaults
                .find(|(other, _)| *other == code)
                .map(|(_, value)| value.to_owned()),
        }
    }
}

impl ItemColumns {
    pub fn new(library: &Library) -> Self {
        let codes = library.item_columns().into_iter();
        let columns: Vec<_> = codes.map(|code| Column::of(library, code)).collect();
        Self {
            library: library.clone(),
            opening: columns.clone(),
            columns,
        }
    }

    fn usual_name(&self, code: char) -> Option<&'static str> {
        let general = || Some(&dictionary::subfield(Tag::of("995"), code)?.name);
        Some(self.library.system.item_label(code).or_else(general)?.get())
    }

    fn write_to(&self, library: &mut Library) {
        let order: String = self.columns.iter().map(|column| column.code).collect();
        // The system's own order is not stored, so that it follows a change of system.
        library.item_columns = if order == library.system.item_columns() {
            String::new()
        } else {
            order
        };
        for Column {
            code,
            name,
            codes,
            first_value,
        } in &self.columns
        {
            library.item_names.insert(*code, name.trim().to_owned());
            library.item_codes.insert(*code, ItemCode::list(codes));
            if let Some(value) = first_value {
                library.set_item_default(*code, value.trim());
            }
        }
        library.item_names.retain(|_, name| !name.is_empty());
        library.item_codes.retain(|_, codes| !codes.is_empty());
    }

    fn line(&mut self, ui: &mut Ui, index: usize, widths: [f32; 3]) -> Option<Command> {
        let usual = self
            .usual_name(self.columns[index].code)
            .unwrap_or_default();
        let column = &mut self.columns[index];
        let id = |part| Id::unique(("item column", column.code, part));
        let [name_id, codes_id, value_id] = [0, 1, 2].map(id);
        let place = format!("${}", column.code);
        let (rect, _) =
            ui.allocate_exact_size(vec2(PLACE_WIDTH, theme::CELL_HEIGHT), Sense::hover());
        ui.painter().text(
            rect.left_center(),
            egui::Align2::LEFT_CENTER,
            format!("995 {place}"),
            theme::code(),
            theme::palette(ui).quiet,
        );
        let label = |heading: String| format!("{heading} {place}");
        focus_first(&widgets::entry(
            ui,
            name_id,
            &mut column.name,
            &label(t!("columns-name")),
            usual,
            widths[0],
        ));
        let hint = match column.code {
            'b' => t!("columns-sites-hint"),
            'c' => t!("columns-same-sites"),
            _ => t!("columns-free"),
        };
        let codes = TextEdit::multiline(&mut column.codes)
            .id(codes_id)
            .frame(widgets::entry_frame(ui, codes_id, None))
            .hint_text(hint)
            .desired_rows(1)
            .desired_width(widths[1]);
        let is_in_codes = ui
            .add(codes)
            .accessible_name(label(t!("columns-codes")))
            .has_focus();
        if is_in_codes {
            // Enter has made a line here, and is not for the main button.
            take_plain(ui.ctx(), egui::Key::Enter);
        }
        match &mut column.first_value {
            Some(value) => {
                widgets::entry(
                    ui,
                    value_id,
                    value,
                    &label(t!("columns-first-value")),
                    "",
                    widths[2],
                );
            }
            None => {
                ui.allocate_exact_size(vec2(widths[2], theme::CELL_HEIGHT), Sense::hover());
            }
        }
        let has_keyboard = ui.memory(|memory| {
            [name_id, codes_id, value_id]
                .iter()
                .any(|id| memory.has_focus(*id))
        });
        let pressed = if has_keyboard { line_key(ui) } else { None };
        line_tools(ui).or(pressed)
    }

    fn other_columns(&mut self, ui: &mut Ui) {
        let mut codes: Vec<_> = ('a'..='z').chain('0'..='9').collect();
        codes.retain(|code| self.columns.iter().all(|column| column.code != *code));
        codes.sort_by_key(|&code| self.library.system.item_label(code).is_none());
        for code in codes {
            if let Some(name) = self.usual_name(code)
                && ui
                    .add(Button::new(name).shortcut_text(format!("${code}")))
                    .clicked()
            {
                self.columns.push(Column::of(&self.library, code));
            }
        }
    }
}

impl Dialog for ItemColumns {
    fn title(&self) -> String {
        Command::ItemColumns.title()
    }

    fn width(&self) -> f32 {
        800.0
    }

    fn holds_work(&self) -> bool {
        self.columns != self.opening
    }

    fn body(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        ui.label(theme::quiet(ui, t!("columns-help")));
        ui.spacing_mut().item_spacing = vec2(6.0, 5.0);
        let headings = [
            String::new(),
            t!("columns-name"),
            t!("columns-codes"),
            t!("columns-first-value"),
        ];
        let widths = SHARES.map(|share| share * (ui.available_width() - FIXED_WIDTH));
        let all_widths = std::iter::once(PLACE_WIDTH).chain(widths);
        column_headings(ui, headings.into_iter().zip(all_widths));
        let mut asked = None;
        for index in 0..self.columns.len() {
            let line = ui.push_id(index, |ui| {
                ui.horizontal_top(|ui| self.line(ui, index, widths)).inner
            });
            asked = line.inner.map(|command| (command, index)).or(asked);
        }
        let last = self.columns.len() - 1;
        match asked {
            Some((Command::MoveUp, index)) => self.columns.swap(index, index.saturating_sub(1)),
            Some((Command::MoveDown, index)) => self.columns.swap(index, last.min(index + 1)),
            Some((_, index)) if last > 0 => {
                self.columns.remove(index);
            }
            _ => {}
        }
        ui.add_enabled_ui(self.columns.len() < MOST_COLUMNS, |ui| {
            ui.menu_button(format!("{} ▾", t!("columns-add")), |ui| {
                widgets::menu_entries(ui, |ui| self.other_columns(ui));
            })
        });
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let main = Main {
            name: t!("ok"),
            enabled: true,
        };
        let (is_accepted, flow) = buttons(ui, Some(main), &t!("cancel"), |_| {});
        if !is_accepted {
            return flow;
        }
        let mut settings = workspace.settings().clone();
        self.write_to(&mut settings.library);
        requests.push(Request::ChangeSettings(Box::new(settings)));
        Flow::Close
    }
}
