//! The records or their items as a spreadsheet, with chosen columns.

use egui::Ui;

use super::frame::{Main, buttons};
use super::lines::{field, labelled, scope_choice};
use super::{Dialog, Flow};
use crate::gui::command::Command;
use crate::gui::request::{Requests, SheetRequest};
use crate::gui::{theme, widgets};
use crate::i18n::{Message, t};
use crate::recipe::cells::Rows;
use crate::report::columns::Column;
use crate::report::tables::TableShape;
use crate::session::{Document, RecordSet, Workspace};
use crate::sheet::SheetFormat;

pub struct Table {
    scope: RecordSet,
    rows: Rows,
    format: SheetFormat,
    /// Each usual column, and whether it is chosen.
    usual: Vec<(Column, bool)>,
    others: String,
}

impl Table {
    /// With the columns of the table view if it is open, and those by which its rows are matched.
    pub fn new(document: &Document) -> Self {
        let view = document.table();
        let rows = view.map_or(Rows::Records, |view| view.rows);
        let shown = view.map_or(&[][..], |view| &view.columns);
        let lacks =
            |is_it: fn(&Column) -> bool| !shown.iter().any(|it| is_it(&Column::Other(it.clone())));
        let choice = |column| {
            let is_chosen = match column {
                Column::Identifier => lacks(Column::is_identifier),
                Column::Barcode => rows == Rows::Items && lacks(Column::is_barcode),
                Column::Series | Column::Extent | Column::CallNumber => false,
                _ => view.is_none(),
            };
            (column, is_chosen)
        };
        let others: Vec<_> = shown.iter().map(ToString::to_string).collect();
        Self {
            scope: document.usual_set(),
            rows,
            format: SheetFormat::Xlsx,
            usual: Column::ELEMENTS.map(choice).into(),
            others: others.join(", "),
        }
    }

    fn shape(&self) -> Result<TableShape, Message> {
        let chosen = self.usual.iter().filter(|(_, is_chosen)| *is_chosen);
        let mut columns: Vec<_> = chosen.map(|(column, _)| column.clone()).collect();
        columns.extend(Column::parse_list(&self.others)?);
        Ok(TableShape {
            columns,
            rows: self.rows,
        })
    }
}

impl Dialog for Table {
    fn title(&self) -> String {
        Command::ExportTable.title()
    }

    fn width(&self) -> f32 {
        680.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        scope_choice(ui, workspace.active(), &mut self.scope);
        let before = self.rows;
        labelled(ui, &t!("sheet-rows"), |ui| {
            widgets::radio_value(ui, &mut self.rows, Rows::Records, &t!("sheet-per-record"));
            widgets::radio_value(ui, &mut self.rows, Rows::Items, &t!("sheet-per-item"));
        });
        labelled(ui, &t!("columns"), |ui| {
            for (column, is_chosen) in &mut self.usual {
                if before != self.rows && matches!(column, Column::CallNumber | Column::Barcode) {
                    *is_chosen |= self.rows == Rows::Items;
                }
                widgets::checkbox(ui, is_chosen, &column.heading().to_string());
            }
        });
        let hint = t!("cell-example", example = "606$a, 995$r");
        field(ui, &t!("columns-other"), &mut self.others, &hint);
        labelled(ui, &t!("sheet-format"), |ui| {
            widgets::radio_value(ui, &mut self.format, SheetFormat::Xlsx, &t!("sheet-xlsx"));
            widgets::radio_value(ui, &mut self.format, SheetFormat::Csv, "CSV");
        });
        let advice = match self.shape() {
            Ok(shape) if !shape.can_come_back() => t!("table-one-way"),
            _ if self.format == SheetFormat::Csv => t!("sheet-csv-advice"),
            _ => t!(
                "sheet-back-advice",
                command = Command::CorrectFromTable.title()
            ),
        };
        ui.label(theme::quiet(ui, advice));
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let shape = self.shape();
        if let Err(cause) = &shape {
            ui.colored_label(theme::palette(ui).error, format!("✖ {cause}"));
        }
        let main = Main {
            name: t!("export-go"),
            enabled: shape.as_ref().is_ok_and(|shape| !shape.columns.is_empty()),
        };
        let (exports, flow) = buttons(ui, Some(main), &t!("cancel"), |_| {});
        if exports && let Ok(shape) = shape {
            requests.push(SheetRequest::Export(self.scope, shape, self.format));
            return Flow::Close;
        }
        flow
    }
}
