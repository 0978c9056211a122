//! A table's columns beside the record that they give.

mod columns;

use std::sync::Arc;

use egui::{Align, Key, Layout, ScrollArea, Ui, vec2};

use super::drop_down::drop_down;
use super::frame::{Main, buttons, room};
use super::{Dialog, Flow};
use crate::gui::command::Command;
use crate::gui::input::take_plain;
use crate::gui::request::{Requests, SheetRequest};
use crate::gui::{panels, theme, widgets};
use crate::i18n::{Message, t};
use crate::import::mapping::Mapping;
use crate::import::{Entries, Imported, Importer, NameOrder, Plan};
use crate::session::Workspace;
use crate::sheet::Sheet;

const ROWS_OFFERED: usize = 15;

pub struct ImportDialog {
    file: String,
    sheets: Arc<[Sheet]>,
    plan: Plan,
    mappings: Vec<Mapping>,
    /// The index of the one that `plan` started from.
    mapping: Option<usize>,
    /// Why the mapping that was asked for does not suit.
    refusal: Option<Message>,
    completes: bool,
    gives_barcodes: bool,
    /// What is typed to find a target.
    typed: String,
    entries: Entries,
    /// The rank of the entry on show.
    shown: usize,
    /// The plan that `entries` were made by.
    entries_plan: Option<Plan>,
    preview: Option<Result<Imported, Message>>,
}

impl ImportDialog {
    /// With a saved mapping if one was made for these headings; else with a guess.
    pub fn new(file: String, sheets: Vec<Sheet>, workspace: &Workspace) -> Self {
        let mappings = Mapping::saved(&workspace.folders.definitions());
        let mut ranked = mappings.iter().enumerate();
        let (mapping, plan) =
            match ranked.find_map(|(rank, it)| Some((rank, it.plan_if_made_for(&sheets)?))) {
                Some((rank, plan)) => (Some(rank), plan),
                None => (None, Plan::guess(&sheets, &workspace.settings().library)),
            };
        Self {
            file,
            sheets: sheets.into(),
            completes: !plan.has_titles(),
            plan,
            mappings,
            mapping,
            gives_barcodes: false,
            refusal: None,
            typed: String::new(),
            entries: Entries::default(),
            shown: 0,
            entries_plan: None,
            preview: None,
        }
    }

    fn sheet(&self) -> &Sheet {
        &self.sheets[self.plan.sheet]
    }

    fn can_complete(&self, workspace: &Workspace) -> bool {
        let mut sources = workspace.settings().sources.turned_on();
        sources.any(|source| source.has_records()) && self.plan.has_numbers()
    }

    fn will_complete(&self, workspace: &Workspace) -> bool {
        self.completes && self.can_complete(workspace)
    }

    fn refresh(&mut self, workspace: &Workspace) {
        if self.entries_plan.as_ref() != Some(&self.plan) {
            self.entries = Entries::of(self.sheet(), &self.plan);
            self.entries_plan = Some(self.plan.clone());
            self.shown = self.shown.min(self.entries.list.len().saturating_sub(1));
            self.preview = None;
        }
        if self.preview.is_none()
            && let Some(entry) = self.entries.list.get(self.shown)
        {
            let library = &workspace.settings().library;
            let importer = Importer::new(&self.sheets, &self.plan, library, workspace.templates());
            let id = crate::batch::new_identifier(self.shown + 1);
            let preview = if self.will_complete(workspace) {
                Importer::own_part
            } else {
                Importer::import
            };
            self.preview = Some(importer.map(|importer| preview(&importer, entry, &id)));
        }
    }

    /// The sheet, the row of headings, and the saved mapping.
    fn layout_choices(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let library = &workspace.settings().library;
        if self.sheets.len() > 1 {
            let names = self.sheets.iter().map(|sheet| sheet.name.clone());
            let mut sheet = self.plan.sheet;
            if choice(
                ui,
                &t!("import-sheet"),
                &mut sheet,
                names.enumerate().collect(),
            ) {
                self.plan = Plan::guess_on(&self.sheets, sheet, library);
                self.mapping = None;
            }
        }
        let offered = ROWS_OFFERED.max(self.plan.header.map_or(0, |row| row + 1));
        let mut rows = vec![(None, t!("import-no-header"))];
        for (index, row) in self.sheet().rows.iter().enumerate().take(offered) {
            let start: Vec<_> = row.filled().take(3).map(|(_, cell)| cell).collect();
            let start: String = start.join(", ").chars().take(40).collect();
            rows.push((Some(index), t!("at-row", row = row.number, cause = start)));
        }
        let mut header = self.plan.header;
        if choice(ui, &t!("import-header"), &mut header, rows) {
            self.plan = Plan::guess_under(&self.sheets, self.plan.sheet, header, library);
            self.mapping = None;
        }
        if self.mappings.is_empty() {
            return;
        }
        let mut names = vec![(None, t!("import-guessed"))];
        names.extend(
            self.mappings
                .iter()
                .enumerate()
                .map(|(rank, it)| (Some(rank), it.name.clone())),
        );
        let mut mapping = self.mapping;
        if choice(ui, &t!("import-mapping"), &mut mapping, names) {
            let plan = match mapping {
                Some(rank) => self.mappings[rank].plan(&self.sheets),
                None => Ok(Plan::guess(&self.sheets, library)),
            };
            self.refusal = plan.as_ref().err().cloned();
            if let Ok(plan) = plan {
                self.plan = plan;
                self.mapping = mapping;
            }
        }
    }

    fn record_choices(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let templates = workspace.templates().iter();
        let templates = templates.map(|it| (it.id.clone(), it.name.get().to_owned()));
        choice(
            ui,
            &t!("import-template"),
            &mut self.plan.template,
            templates.collect(),
        );
        let orders = vec![
            (NameOrder::ForenameFirst, t!("import-order-forename")),
            (NameOrder::SurnameFirst, t!("import-order-surname")),
            (NameOrder::Unknown, t!("import-order-unknown")),
        ];
        choice(ui, &t!("import-order"), &mut self.plan.name_order, orders);
    }

    fn show_preview(&mut self, ui: &mut Ui, workspace: &Workspace, height: f32) {
        let count = self.entries.list.len();
        let before = self.shown;
        ui.horizontal(|ui| {
            let previous = ui.add_enabled(self.shown > 0, egui::Button::new(t!("import-previous")));
            if previous.clicked() || take_plain(ui.ctx(), Key::PageUp) {
                self.shown = self.shown.saturating_sub(1);
            }
            let has_next = self.shown + 1 < count;
            let next = ui.add_enabled(has_next, egui::Button::new(t!("import-next")));
            if (next.clicked() || take_plain(ui.ctx(), Key::PageDown)) && has_next {
                self.shown += 1;
            }
            if let Some(Ok(imported)) = &self.preview {
                let place = t!(
                    "import-preview",
                    rank = before + 1,
                    count = count,
                    row = imported.row
                );
                ui.label(theme::quiet(ui, place));
            }
        });
        let palette = theme::palette(ui);
        let frame = palette.boxed(palette.input);
        let height = height
            - ui.min_rect().height()
            - ui.spacing().item_spacing.y
            - frame.total_margin().sum().y;
        let area = ScrollArea::vertical()
            .id_salt("preview")
            .max_height(height)
            .min_scrolled_height(height);
        frame.show(ui, |ui| {
            area.auto_shrink(false).show(ui, |ui| match &self.preview {
                Some(Ok(imported)) => {
                    if self.will_complete(workspace) {
                        ui.label(theme::quiet(ui, t!("import-to-complete")));
                    }
                    for remark in &imported.remarks {
                        warn(ui, &remark.message());
                    }
                    if let Some(record) = &imported.record {
                        panels::tagged(ui, record);
                    }
                }
                Some(Err(cause)) => warn(ui, cause),
                None => {}
            })
        });
        if self.shown != before {
            self.preview = None;
            ui.ctx().request_repaint();
        }
    }
}

/// A name above its list.
fn choice<T: PartialEq>(
    ui: &mut Ui,
    name: &str,
    current: &mut T,
    options: Vec<(T, String)>,
) -> bool {
    let size = vec2(208.0, 2.0 * theme::CELL_HEIGHT - 6.0);
    let stacked = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.label(theme::quiet(ui, name));
        drop_down(ui, name, size.x, current, options)
    };
    ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), stacked)
        .inner
}

fn warn(ui: &mut Ui, cause: &Message) {
    let colour = theme::palette(ui).warning;
    ui.label(widgets::bidi::plain(
        ui,
        format!("▲ {cause}"),
        theme::small(),
        colour,
    ));
}

impl Dialog for ImportDialog {
    fn title(&self) -> String {
        format!("{} — {}", Command::ImportTable.title(), self.file)
    }

    fn width(&self) -> f32 {
        1160.0
    }

    fn note_mapping(&mut self, mapping: &Mapping) {
        self.mappings.retain(|other| other.name != mapping.name);
        self.mapping = Some(self.mappings.len());
        self.mappings.push(mapping.clone());
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        ui.horizontal_wrapped(|ui| {
            self.layout_choices(ui, workspace);
            self.record_choices(ui, workspace);
        });
        for remark in self.refusal.iter().chain(&self.plan.remarks(&self.sheets)) {
            warn(ui, remark);
        }
        let height = room(ui, 0.0);
        ui.horizontal_top(|ui| {
            let size = vec2(ui.available_width() * 0.52, height);
            ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
                columns::show(
                    ui,
                    &self.sheets[self.plan.sheet],
                    &mut self.plan,
                    &mut self.typed,
                    size,
                );
            });
            self.refresh(workspace);
            ui.vertical(|ui| self.show_preview(ui, workspace, height));
        });
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let completes = self.will_complete(workspace);
        let is_usable = completes || self.plan.has_titles();
        if !is_usable {
            ui.colored_label(
                theme::palette(ui).error,
                format!("✖ {}", t!("import-choose-title")),
            );
        }
        let count = self.entries.list.len();
        let main = Main {
            name: t!("import-go", count = count),
            enabled: is_usable && count > 0 && matches!(self.preview, Some(Ok(_))),
        };
        let (imports, flow) = buttons(ui, Some(main), &t!("cancel"), |ui| {
            if ui.button(t!("import-save")).clicked() {
                let name = self.mapping.map_or("", |rank| &self.mappings[rank].name);
                let mapping = Mapping::of(name, &self.plan, &self.sheets);
                requests.push(SheetRequest::SaveMapping(mapping));
            }
            if self.can_complete(workspace) {
                widgets::checkbox(ui, &mut self.completes, &t!("import-complete"));
                if self.completes != completes {
                    self.preview = None;
                    ui.ctx().request_repaint();
                }
            } else if self.plan.has_numbers() {
                ui.label(theme::quiet(ui, t!("import-complete-off")));
            }
            if workspace.has_counter() {
                widgets::checkbox(ui, &mut self.gives_barcodes, &t!("barcodes-for-import"));
            }
        });
        if !imports {
            return flow;
        }
        requests.push(SheetRequest::Import {
            sheets: Arc::clone(&self.sheets),
            plan: self.plan.clone(),
            completes,
            gives_barcodes: self.gives_barcodes,
        });
        Flow::Close
    }
}
