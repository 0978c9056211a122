//! The list as a CSV file, with chosen columns.

use egui::Ui;

use super::frame::{Main, buttons};
use super::lines::{field, labelled, scope_choice};
use super::{Dialog, Flow};
use crate::batch::query::Selector;
use crate::gui::actions::FileRequest;
use crate::gui::command::Command;
use crate::gui::desk::{Desk, Scope};
use crate::gui::request::Requests;
use crate::gui::{theme, widgets};
use crate::i18n::{Message, t};

pub struct Table {
    scope: Scope,
    /// Each usual column's heading, the places that fill it (the first that the record has), and whether it is chosen.
    usual: Vec<(String, &'static str, bool)>,
    others: String,
}

impl Table {
    pub fn new(desk: &Desk) -> Self {
        let usual = vec![
            (t!("column-identifier"), "001", true),
            (t!("column-title"), "200$a,245$a", true),
            (t!("column-responsibility"), "200$f,245$f", true),
            (t!("column-publisher"), "214$c,210$c,260$c", true),
            (t!("column-date"), "214$d,210$d,260$d", true),
            ("ISBN".to_owned(), "010$a,020$a", true),
            (t!("column-series"), "225$a,295$a", false),
            (t!("column-extent"), "215$a,280$a", false),
            (t!("column-call-number"), "995$k", false),
            (t!("column-barcode"), "995$f", false),
        ];
        Self { scope: desk.usual_scope(), usual, others: String::new() }
    }

    fn columns(&self) -> Result<Vec<(String, Vec<Selector>)>, Message> {
        let usual = self.usual.iter().filter(|column| column.2).map(|(heading, places, _)| (heading.as_str(), *places));
        let others =
            self.others.split([',', ';']).map(str::trim).filter(|place| !place.is_empty()).map(|place| (place, place));
        usual
            .chain(others)
            .map(|(heading, places)| {
                Ok((heading.to_owned(), places.split(',').map(str::parse).collect::<Result<_, _>>()?))
            })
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

    fn body(&mut self, ui: &mut Ui, desk: &Desk, _: &mut Requests) -> Flow {
        scope_choice(ui, desk, &mut self.scope);
        labelled(ui, &t!("columns"), |ui| {
            self.usual.iter_mut().for_each(|(heading, _, chosen)| drop(widgets::checkbox(ui, chosen, heading)))
        });
        field(ui, &t!("columns-other"), &mut self.others, &t!("cell-example", example = "606$a, 330"));
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, desk: &Desk, requests: &mut Requests) -> Flow {
        let columns = self.columns();
        if let Err(cause) = &columns {
            ui.colored_label(theme::palette(ui).error, format!("✖ {cause}"));
        }
        let main = Main { name: t!("export-go"), enabled: columns.as_ref().is_ok_and(|columns| !columns.is_empty()) };
        let (exports, flow) = buttons(ui, Some(main), &t!("cancel"), |_| {});
        let Some(columns) = columns.ok().filter(|_| exports) else { return flow };
        let (ids, title) = (desk.in_scope(self.scope), self.title());
        requests.push(|app| {
            app.export_document(FileRequest::to_write(title, &app.stem(), "csv"), move |snapshot, _, progress| {
                snapshot.table(&ids, &columns, progress)
            })
        });
        Flow::Close
    }
}
