//! The page shown when nothing is open: three ways in.

use egui::{Rect, RichText, ScrollArea, Ui, UiBuilder, vec2};

use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::session::Workspace;

const PADDING: i8 = 16;

pub fn start(ui: &mut Ui, workspace: &Workspace, scanned: &mut String, requests: &mut Requests) {
    let whole = ui.max_rect();
    let width = whole.width().min(640.0) - 24.0;
    let height = if workspace.settings().is_introduced {
        520.0
    } else {
        680.0
    };
    let top = ((whole.height() - height) * 0.35).max(8.0);
    let column = Rect::from_min_size(
        whole.center_top() + vec2(-width / 2.0, top),
        vec2(width, whole.height() - top - 4.0),
    );
    ui.scope_builder(UiBuilder::new().max_rect(column), |ui| {
        ScrollArea::vertical().show(ui, |ui| {
            widgets::follow_focus(ui, |ui| page(ui, workspace, scanned, requests));
        })
    });
}

fn page(ui: &mut Ui, workspace: &Workspace, scanned: &mut String, requests: &mut Requests) {
    let palette = theme::palette(ui);
    ui.label(
        RichText::new("Pavé")
            .font(egui::FontId {
                size: 40.0,
                ..theme::isbd_title()
            })
            .color(palette.accent),
    );
    ui.label(RichText::new(t!("start-tagline")).color(palette.quiet));
    ui.add_space(14.0);
    way(ui, &t!("start-copy"), |ui| {
        look_up(ui, workspace, scanned, requests);
    });
    ui.columns_const(|[left, right]| {
        way(left, &t!("start-describe"), |ui| {
            commands(ui, Command::New, Command::NewFromTemplate, requests);
        });
        way(right, &t!("start-correct"), |ui| {
            commands(ui, Command::Open, Command::ImportTable, requests);
        });
    });
    if !workspace.settings().is_introduced {
        ui.add_space(8.0);
        let card = palette.boxed(palette.panel).inner_margin(PADDING);
        card.show(ui, |ui| super::welcome::show(ui, workspace, requests));
    }
    recent(ui, workspace, requests);
    ui.add_space(8.0);
    ui.horizontal_wrapped(|ui| {
        ui.label(theme::quiet(ui, t!("start-hint")));
        if widgets::link(ui, &t!("start-sample")).clicked() {
            requests.push(Request::OpenSample);
        }
    });
}

fn way(ui: &mut Ui, name: &str, content: impl FnOnce(&mut Ui)) {
    let palette = theme::palette(ui);
    palette
        .boxed(palette.panel)
        .inner_margin(PADDING)
        .show(ui, |ui| {
            ui.take_available_width();
            ui.vertical(|ui| {
                ui.label(theme::heading(name));
                content(ui);
            });
        });
}

fn look_up(ui: &mut Ui, workspace: &Workspace, scanned: &mut String, requests: &mut Requests) {
    super::scan::scan_box(ui, scanned, ui.available_width(), requests);
    let sources = workspace
        .settings()
        .sources
        .turned_on()
        .filter(|source| source.has_records());
    let names: Vec<_> = sources.map(|source| source.name.as_str()).collect();
    let state = if names.is_empty() {
        t!("no-source-on")
    } else {
        t!("start-sources", names = names.join(", "))
    };
    ui.horizontal_wrapped(|ui| {
        ui.label(theme::quiet(ui, state));
        if widgets::link(ui, &Command::Sources.label()).clicked() {
            requests.push(Command::Sources);
        }
    });
}

/// A button for the usual command, and a link to its variant.
fn commands(ui: &mut Ui, usual: Command, variant: Command, requests: &mut Requests) {
    let label = format!("{}   {}", usual.label(), usual.shortcut());
    let button = ui.scope(|ui| {
        ui.spacing_mut().button_padding = vec2(14.0, 7.0);
        widgets::primary(ui, &label)
    });
    if button.inner.clicked() {
        requests.push(usual);
    }
    if widgets::link(ui, &variant.label()).clicked() {
        requests.push(variant);
    }
}

fn recent(ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
    if !workspace.settings().recent.is_empty() {
        ui.add_space(12.0);
        ui.label(theme::heading(t!("start-recent")));
    }
    for path in &workspace.settings().recent {
        ui.horizontal(|ui| {
            if widgets::link(ui, &path.file_name().unwrap_or_default().to_string_lossy()).clicked()
            {
                requests.push(Request::Open(path.clone()));
            }
            ui.add(
                egui::Label::new(theme::quiet(
                    ui,
                    path.parent().unwrap_or(path).display().to_string(),
                ))
                .truncate(),
            );
        });
        ui.add_space(-6.0);
    }
}
