//! Which fields and subfields the file uses, and how often.

use egui::Ui;

use super::frame::{Main, buttons, room};
use super::lists::steered_list;
use super::{Dialog, Flow};
use crate::form::columns;
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests, TableRequest};
use crate::gui::theme;
use crate::gui::widgets::ListRow;
use crate::i18n::t;
use crate::record::Selector;
use crate::report::values::{Count, FieldUse};
use crate::session::Workspace;
use crate::session::list::Narrowing;

pub struct FieldUseDialog {
    places: Vec<(Selector, Count)>,
    records: usize,
    highlighted: usize,
}

impl FieldUseDialog {
    pub fn new(counted: &FieldUse) -> Self {
        Self {
            places: counted.places(),
            records: counted.records,
            highlighted: 0,
        }
    }
}

impl Dialog for FieldUseDialog {
    fn title(&self) -> String {
        Command::FieldUse.title()
    }

    fn width(&self) -> f32 {
        820.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        ui.label(theme::quiet(ui, t!("field-use-help", count = self.records)));
        let dialect = workspace.active().batch().dialect;
        let line = |index: usize| {
            let (place, count) = self.places[index];
            let name = match place.code {
                Some(code) => {
                    let name =
                        columns::name_of_place(place, dialect, &workspace.settings().library);
                    format!("        ${code}  {}", name.unwrap_or_default())
                }
                None => format!(
                    "{}  {}",
                    place.tag,
                    crate::form::tagged::field_name(dialect, place.tag).unwrap_or_default()
                ),
            };
            let counts = t!(
                "field-use-counts",
                records = count.records,
                times = count.times
            );
            ListRow::new(name, counts).with_bar(count.records as f32 / self.records as f32)
        };
        steered_list(
            ui,
            room(ui, 0.0),
            self.places.len(),
            &mut self.highlighted,
            line,
        );
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let place = self.places.get(self.highlighted).map(|(place, _)| *place);
        let main = Main {
            name: t!("field-use-values"),
            enabled: place.is_some(),
        };
        let mut search = None;
        let (shows_values, flow) = buttons(ui, Some(main), &t!("close"), |ui| {
            for (name, sign) in [(t!("field-use-with"), '+'), (t!("field-use-without"), '-')] {
                let place = place.filter(|place| place.tag.number().is_some());
                if ui
                    .add_enabled(place.is_some(), egui::Button::new(name))
                    .clicked()
                {
                    search = place.map(|place| format!("{sign}{place}"));
                }
            }
        });
        match (search, place) {
            (Some(search), _) => requests.push(Request::Narrow(Narrowing::Search(search))),
            (None, Some(place)) if shows_values => {
                requests.push(TableRequest::ShowColumn(place.into()));
            }
            _ => return flow,
        }
        Flow::Close
    }
}
