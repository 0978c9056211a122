//! The table view: the search, the grid, and beside it the values of the cursor's column.

use egui::{Align, Button, CentralPanel, Frame, Layout, Margin, Panel, Ui};

use super::grid::Grid;
use super::list::{self, ListPanel};
use super::values::ValuesPanel;
use crate::gui::command::Command;
use crate::gui::request::{Requests, TableRequest};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::recipe::cells::Rows;
use crate::session::Workspace;
use crate::session::table::Table;

/// Under this width, the values have no room beside the grid.
const LEAST_WITH_VALUES: f32 = 700.0;

#[derive(Default)]
pub struct TablePanel {
    pub grid: Grid,
    pub values: ValuesPanel,
}

impl TablePanel {
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        list: &mut ListPanel,
        workspace: &Workspace,
        table: &Table,
        requests: &mut Requests,
    ) {
        let palette = theme::palette(ui);
        let document = workspace.active();
        list.pass_keyboard(ui, document);
        let width = ui.available_width();
        if width >= LEAST_WITH_VALUES {
            Panel::right("values")
                .frame(Frame::new().fill(palette.desk).inner_margin(10))
                .default_size((width * 0.25).min(400.0))
                .size_range(220.0..=width * 0.45)
                .show(ui, |ui| {
                    self.values
                        .ui(ui, document, table, &workspace.settings().library, requests);
                });
        }
        CentralPanel::default()
            .frame(Frame::new().fill(palette.panel))
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 3.0;
                Frame::new()
                    .inner_margin(Margin::symmetric(10, 6))
                    .show(ui, |ui| {
                        ui.horizontal(|ui| bar(ui, workspace, table, requests));
                        ui.horizontal_wrapped(|ui| {
                            list::filters(ui, document, requests);
                            ui.add_space(8.0);
                            ui.label(theme::quiet(ui, summary(table)));
                        });
                        list::search_remark(ui, document);
                    });
                ui.push_id(document.id(), |ui| {
                    self.grid.ui(ui, workspace, table, requests);
                });
            });
    }
}

fn summary(table: &Table) -> String {
    match table.selected().len() {
        0 | 1 => t!("table-lines", count = table.lines.len()),
        selected => t!(
            "table-lines-selected",
            count = table.lines.len(),
            selected = selected
        ),
    }
}

fn bar(ui: &mut Ui, workspace: &Workspace, table: &Table, requests: &mut Requests) {
    let is_wide = ui.available_width() > 860.0;
    let width = (ui.available_width() - if is_wide { 560.0 } else { 320.0 }).clamp(100.0, 520.0);
    list::search_entry(ui, workspace.active(), width, requests);
    if widgets::link(ui, &t!("table-filter"))
        .on_hover_text(Command::BuildSearch.tip())
        .clicked()
    {
        requests.push(Command::BuildSearch);
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if is_wide && ui.button(t!("table-to-spreadsheet")).clicked() {
            requests.push(Command::ExportTable);
        }
        ui.menu_button(format!("{} ▾", t!("table-columns")), |ui| {
            widgets::menu_entries(ui, |ui| column_entries(ui, workspace, requests));
        });
        let choices = [
            (Rows::Records, t!("table-per-record")),
            (Rows::Items, t!("table-per-item")),
        ];
        if let Some(rows) = widgets::switch(ui, &choices, table.rows, &Command::ToggleRows.tip()) {
            requests.push(TableRequest::UseRows(rows));
        }
        if is_wide {
            ui.label(theme::quiet(ui, t!("table-per")));
        }
    });
}

/// They act on the cursor's column.
pub fn column_entries(ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
    use Command::{AddColumn, FieldUse, MoveColumnLeft, MoveColumnRight, RemoveColumn, SortColumn};
    for command in [
        AddColumn,
        RemoveColumn,
        MoveColumnLeft,
        MoveColumnRight,
        SortColumn,
        FieldUse,
    ] {
        let button = Button::new(command.label()).shortcut_text(command.shortcut());
        if ui
            .add_enabled(command.is_possible(workspace, workspace.active()), button)
            .clicked()
        {
            requests.push(command);
        }
    }
}
