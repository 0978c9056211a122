//! Reads the file again in a chosen character set, with a preview of what each would give.

use std::collections::HashSet;

use egui::Ui;

use super::frame::{Main, buttons};
use super::lists::browser;
use super::{Dialog, Flow};
use crate::batch::RecordId;
use crate::formats::Charset;
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, ListRow};
use crate::i18n::t;
use crate::session::{Document, Workspace};

pub struct Charsets {
    /// `None` is detection, record by record.
    options: Vec<Option<Charset>>,
    highlighted: usize,
    preview: Option<(usize, Vec<String>)>,
}

impl Charsets {
    pub fn new(document: &Document) -> Self {
        let options: Vec<_> = [None]
            .into_iter()
            .chain(Charset::USUAL.map(Charset::named))
            .collect();
        let forced = document.batch().file.as_ref().and_then(|file| file.read_as);
        Self {
            highlighted: options
                .iter()
                .position(|option| *option == forced)
                .unwrap_or(0),
            options,
            preview: None,
        }
    }
}

/// Distinct values with accents or other scripts, from the current record on.
fn samples(document: &Document, charset: Option<Charset>) -> Vec<String> {
    let from = document.current().unwrap_or(RecordId(0));
    let records = document
        .batch()
        .now()
        .reread(document.path(), from, charset);
    let values = |record: &crate::record::Record| {
        let texts = record
            .fields
            .iter()
            .flat_map(|field| &field.subfields)
            .filter(|subfield| !subfield.value.is_ascii());
        texts
            .take(3)
            .map(|subfield| subfield.value.to_string())
            .collect::<Vec<_>>()
    };
    let mut seen = HashSet::new();
    records
        .iter()
        .flat_map(values)
        .filter(|value| seen.insert(value.clone()))
        .take(18)
        .collect()
}

impl Dialog for Charsets {
    fn title(&self) -> String {
        Command::Reread.title()
    }

    fn width(&self) -> f32 {
        760.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        let document = workspace.active();
        ui.label(t!("charsets-help"));
        let Self {
            options,
            highlighted,
            preview,
        } = self;
        let line = |index: usize| {
            ListRow::new(
                options[index]
                    .map_or_else(|| t!("charsets-automatic"), |charset| charset.to_string()),
                "",
            )
        };
        browser(ui, options.len(), highlighted, line, |ui, index| {
            preview.take_if(|preview| preview.0 != index);
            let (_, samples) =
                preview.get_or_insert_with(|| (index, samples(document, options[index])));
            for sample in samples.iter() {
                ui.label(widgets::line(
                    ui,
                    sample,
                    theme::body(),
                    ui.available_width(),
                ));
            }
            if samples.is_empty() {
                ui.label(theme::quiet(ui, t!("charsets-no-sample")));
            }
        });
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let (rereads, flow) = buttons(
            ui,
            Some(Main {
                name: t!("charsets-go"),
                enabled: true,
            }),
            &t!("cancel"),
            |_| {},
        );
        if !rereads {
            return flow;
        }
        requests.push(Request::Reread(self.options[self.highlighted]));
        Flow::Close
    }
}
