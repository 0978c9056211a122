//! Labels for the items of some records, with a picture of their sheet.

use std::ops::RangeInclusive;

use egui::{Align2, Color32, DragValue, Rect, Sense, Stroke, StrokeKind, Ui, emath::Numeric, vec2};

use super::drop_down::drop_down;
use super::frame::{Main, buttons};
use super::lines::{labelled, scope_choice};
use super::{Dialog, Flow};
use crate::gui::command::Command;
use crate::gui::request::{Requests, SheetRequest};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::job::Progress;
use crate::labels::label::{Label, Labels};
use crate::labels::{Content, LabelSettings, PAGE_HEIGHT, PAGE_WIDTH, Stock, Symbology};
use crate::session::{RecordSet, Workspace};

/// The picture is worked out from so many records, to stay quick on a large file.
const RECORDS_PREVIEWED: usize = 300;
/// Points of the screen to a millimetre of the sheet.
const SCALE: f32 = 1.5;
/// With less room than this beside it, the sheet goes under the choices.
const CHOICES_WIDTH: f32 = 450.0;

pub struct LabelsDialog {
    scope: RecordSet,
    settings: LabelSettings,
    is_custom: bool,
    preview: Option<Preview>,
}

struct Preview {
    scope: RecordSet,
    settings: LabelSettings,
    labels: Labels,
    /// It was made from all the records of `scope`.
    is_whole: bool,
}

impl LabelsDialog {
    pub fn new(workspace: &Workspace) -> Self {
        let settings = workspace.settings().labels;
        Self {
            scope: workspace.active().usual_set(),
            is_custom: !Stock::USUAL.contains(&settings.stock),
            settings,
            preview: None,
        }
    }

    fn refresh(&mut self, workspace: &Workspace) {
        if self
            .preview
            .as_ref()
            .is_some_and(|it| it.scope == self.scope && it.settings == self.settings)
        {
            return;
        }
        let document = workspace.active();
        let ids = document.ids_in(self.scope);
        let first = &ids[..ids.len().min(RECORDS_PREVIEWED)];
        let copies = document.batch().now().copies(first, &Progress::default());
        let library = &workspace.settings().library.name;
        self.preview = Some(Preview {
            scope: self.scope,
            settings: self.settings,
            labels: Labels::of(&copies.unwrap_or_default(), &self.settings, library),
            is_whole: first.len() == ids.len(),
        });
    }

    fn choices_and_samples(&mut self, ui: &mut Ui, workspace: &Workspace) {
        scope_choice(ui, workspace.active(), &mut self.scope);
        self.choices(ui);
        self.refresh(workspace);
        self.samples(ui);
        if let Some(first) = self
            .preview
            .as_ref()
            .and_then(|it| it.labels.left_out.first())
        {
            let warning = t!("labels-first-left-out", cause = first.clone());
            ui.colored_label(theme::palette(ui).warning, format!("▲ {warning}"));
        }
    }

    fn choices(&mut self, ui: &mut Ui) {
        let settings = &mut self.settings;
        labelled(ui, &t!("labels-content"), |ui| {
            widgets::radio_value(
                ui,
                &mut settings.content,
                Content::Spine,
                &t!("column-call-number"),
            );
            widgets::radio_value(
                ui,
                &mut settings.content,
                Content::Barcode,
                &t!("column-barcode"),
            );
            widgets::radio_value(ui, &mut settings.content, Content::Both, &t!("labels-both"));
        });
        if settings.content != Content::Spine {
            labelled(ui, &t!("labels-symbology"), |ui| {
                widgets::radio_value(ui, &mut settings.symbology, Symbology::Code128, "Code 128");
                widgets::radio_value(ui, &mut settings.symbology, Symbology::Code39, "Code 39");
            });
        }
        labelled(ui, &t!("labels-stock"), |ui| {
            let mut options: Vec<_> = Stock::USUAL.map(|it| (Some(it), name_of(it))).into();
            options.push((None, t!("labels-custom")));
            let mut usual = (!self.is_custom).then_some(settings.stock);
            if drop_down(ui, &t!("labels-stock"), 270.0, &mut usual, options) {
                self.is_custom = usual.is_none();
                settings.stock = usual.unwrap_or(settings.stock);
            }
        });
        if self.is_custom {
            let stock = &mut settings.stock;
            pair(
                ui,
                &t!("labels-size"),
                [&mut stock.width, &mut stock.height],
                8.0..=PAGE_HEIGHT,
            );
            pair(
                ui,
                &t!("labels-grid"),
                [&mut stock.columns, &mut stock.rows],
                1..=37,
            );
            pair(
                ui,
                &t!("labels-gaps"),
                [&mut stock.column_gap, &mut stock.row_gap],
                0.0..=50.0,
            );
        }
        pair(
            ui,
            &t!("labels-shift"),
            settings.shift.each_mut(),
            -30.0..=30.0,
        );
        labelled(ui, &t!("labels-start"), |ui| {
            let mut number = settings.start + 1;
            let range = 1..=settings.stock.count().max(1);
            ui.add(DragValue::new(&mut number).range(range))
                .accessible_name(t!("labels-start"));
            settings.start = number - 1;
            ui.label(theme::quiet(ui, t!("labels-start-help")));
        });
    }

    /// The first sheet. A click on a label starts there.
    fn picture(&mut self, ui: &mut Ui) {
        let (page, response) =
            ui.allocate_exact_size(vec2(PAGE_WIDTH, PAGE_HEIGHT) * SCALE, Sense::CLICK);
        let response = response.accessible_name(t!("labels-picture"));
        let border = Stroke::new(1.0, Color32::from_gray(190));
        ui.painter()
            .rect(page, 0.0, Color32::WHITE, border, StrokeKind::Inside);
        let stock = self.settings.stock;
        let Some(preview) = &self.preview else {
            return;
        };
        if !stock.fits_a_page() {
            return;
        }
        for rank in 0..stock.count() {
            let corner = page.min + egui::Vec2::from(stock.corner(rank)) * SCALE;
            let rect = Rect::from_min_size(corner, vec2(stock.width, stock.height) * SCALE);
            let index = rank.checked_sub(self.settings.start);
            let fill = if index.is_some() {
                Color32::WHITE
            } else {
                Color32::from_gray(225)
            };
            ui.painter()
                .rect(rect, 2.0, fill, border, StrokeKind::Inside);
            if let Some(label) = index.and_then(|index| preview.labels.list.get(index)) {
                paint(ui, label, rect, SCALE);
            }
            if response.clicked() && ui.rect_contains_pointer(rect) {
                self.settings.start = rank;
            }
        }
    }

    /// The first two labels, about as large as they are printed.
    fn samples(&self, ui: &mut Ui) {
        let stock = self.settings.stock;
        let scale = (215.0 / stock.width).min(110.0 / stock.height).min(3.8);
        let labels = self.preview.iter().flat_map(|it| &it.labels.list);
        ui.horizontal(|ui| {
            for label in labels.take(2) {
                let (rect, _) =
                    ui.allocate_exact_size(vec2(stock.width, stock.height) * scale, Sense::hover());
                let border = Stroke::new(1.0, Color32::from_gray(190));
                ui.painter()
                    .rect(rect, 5.0, Color32::WHITE, border, StrokeKind::Inside);
                paint(ui, label, rect, scale);
            }
        });
    }
}

fn name_of(stock: Stock) -> String {
    let length = |length: f32| length.to_string().replace('.', &t!("decimal-mark"));
    t!(
        "labels-stock-name",
        count = stock.count(),
        width = length(stock.width),
        height = length(stock.height)
    )
}

/// Two numbers: across, then down.
fn pair<N: Numeric>(ui: &mut Ui, name: &str, values: [&mut N; 2], range: RangeInclusive<N>) {
    let typed = |text: &str| text.trim().replace(',', ".").parse().ok();
    labelled(ui, name, |ui| {
        for (value, direction) in values
            .into_iter()
            .zip([t!("labels-across"), t!("labels-down")])
        {
            let entry = DragValue::new(value)
                .range(range.clone())
                .speed(0.1)
                .max_decimals(2);
            ui.add(entry.custom_parser(typed))
                .accessible_name(format!("{name}, {direction}"));
            ui.label(theme::quiet(ui, direction));
        }
    });
}

fn paint(ui: &Ui, label: &Label, rect: Rect, scale: f32) {
    for bar in &label.bars {
        let corner = |x: f32, y: f32| rect.min + vec2(x, y) * scale;
        let bar = Rect::from_min_max(
            corner(bar.start, label.band.start),
            corner(bar.end, label.band.end),
        );
        ui.painter().add(
            egui::epaint::RectShape::filled(bar, 0.0, Color32::BLACK).with_round_to_pixels(false),
        );
    }
    for line in &label.lines {
        let middle = rect.center_top() + vec2(0.0, line.baseline - 0.38 * line.size) * scale;
        let font = theme::bold((line.size * scale * 2.0).floor() / 2.0);
        ui.painter().text(
            middle,
            Align2::CENTER_CENTER,
            &line.text,
            font,
            Color32::BLACK,
        );
    }
}

impl Dialog for LabelsDialog {
    fn title(&self) -> String {
        Command::Labels.title()
    }

    fn width(&self) -> f32 {
        920.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        let beside = ui.available_width() - PAGE_WIDTH * SCALE - 20.0;
        if beside < CHOICES_WIDTH {
            self.choices_and_samples(ui, workspace);
            self.picture(ui);
            return Flow::Stay;
        }
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(beside);
                self.choices_and_samples(ui, workspace);
            });
            self.picture(ui);
        });
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let whole = self
            .preview
            .as_ref()
            .filter(|it| it.is_whole)
            .map(|it| &it.labels);
        let fits = self.settings.stock.fits_a_page();
        let main = Main {
            name: t!("labels-go"),
            enabled: fits && whole.is_none_or(|labels| !labels.list.is_empty()),
        };
        let (prints, flow) = buttons(ui, Some(main), &t!("cancel"), |ui| {
            if !fits {
                ui.colored_label(
                    theme::palette(ui).error,
                    format!("✖ {}", t!("labels-too-large")),
                );
            } else if let Some(labels) = whole {
                ui.label(t!(
                    "labels-count",
                    count = labels.list.len(),
                    left = labels.left_out.len()
                ));
            }
        });
        if prints {
            requests.push(SheetRequest::PrintLabels(self.scope, self.settings));
            return Flow::Close;
        }
        flow
    }
}
