//! The list as a CSV file, with chosen columns.

use egui::Ui;

use super::frame::{Main, buttons};
use super::lines::{field, labelled, scope_choice};
use super::{Dialog, Flow};
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::{Message, t};
use crate::report::columns::Column;
use crate::session::{Document, RecordSet, Workspace};

pub struct Table {
    scope: RecordSet,
    /// Each usual column's heading, what fills it, and whether it is chosen.
    usual: Vec<(String, Column, bool)>,
    others: String,
}

impl Table {
    pub fn new(document: &Document) -> Self {
        let usual = vec![
            (t!("column-identifier"), Column::Identifier, true),
            (t!("column-title"), Column::Title, true),
            (t!("column-responsibility"), Column::Responsibility, true),
            (t!("column-publisher"), Column::Publisher, true),
            (t!("column-date"), Column::Date, true),
            ("ISBN".to_owned(), Column::Isbn, true),
            (t!("column-series"), Column::Series, false),
            (t!("column-extent"), Column::Extent, false),
            (t!("column-call-number"), Column::CallNumber, false),
            (t!("column-barcode"), Column::Barcode, false),
        ];
        Self {
            scope: document.usual_set(),
            usual,
            others: String::new(),
        }
    }

    fn columns(&self) -> Result<Vec<(String, Column)>, Message> {
        let usual = self
            .usual
            .iter()
            .filter(|column| column.2)
            .map(|(heading, column, _)| Ok((heading.clone(), *column)));
        let others = self
            .others
            .split([',', ';'])
            .map(str::trim)
            .filter(|place| !place.is_empty());
        usual
            .chain(others.map(|place| Ok((place.to_owned(), Column::Other(place.parse()?)))))
            .collect()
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
        let document = workspace.active();
        scope_choice(ui, document, &mut self.scope);
        labelled(ui, &t!("columns"), |ui| {
            for (heading, _, chosen) in &mut self.usual {
                widgets::checkbox(ui, chosen, heading);
            }
        });
        field(
            ui,
            &t!("columns-other"),
            &mut self.others,
            &t!("cell-example", example = "606$a, 330"),
        );
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let columns = self.columns();
        if let Err(cause) = &columns {
            ui.colored_label(theme::palette(ui).error, format!("✖ {cause}"));
        }
        let main = Main {
            name: t!("export-go"),
            enabled: columns.as_ref().is_ok_and(|columns| !columns.is_empty()),
        };
        let (exports, flow) = buttons(ui, Some(main), &t!("cancel"), |_| {});
        if exports && let Ok(columns) = columns {
            requests.push(Request::ExportTable(self.scope, columns));
            return Flow::Close;
        }
        flow
    }
}
