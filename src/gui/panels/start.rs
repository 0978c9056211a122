//! The page shown when nothing is open.

use egui::{Rect, RichText, ScrollArea, Ui, UiBuilder, vec2};

use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::session::Workspace;

pub fn start(ui: &mut Ui, workspace: &Workspace, scanned: &mut String, requests: &mut Requests) {
    let whole = ui.max_rect();
    let width = whole.width().min(640.0) - 24.0;
    let height = if workspace.settings().is_introduced {
        590.0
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
    palette
        .boxed(palette.panel)
        .inner_margin(18)
        .show(ui, |ui| {
            ui.take_available_width();
            look_up(ui, workspace, scanned, requests);
            ui.add_space(6.0);
            ui.scope(|ui| actions(ui, requests));
            ui.add_space(12.0);
            ui.label(theme::heading(t!("start-templates")));
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = vec2(6.0, 4.0);
                for template in workspace.usual_templates() {
                    if widgets::chip(ui, template.name.get(), widgets::Mark::Plain).clicked() {
                        requests.push(Request::NewRecord(template.id.clone()));
                    }
                }
            });
            recent(ui, workspace, requests);
        });
    if !workspace.settings().is_introduced {
        ui.add_space(4.0);
        let card = palette.boxed(palette.panel).inner_margin(18);
        card.show(ui, |ui| super::welcome::show(ui, workspace, requests));
    }
    ui.add_space(6.0);
    ui.label(theme::quiet(ui, t!("start-hint")));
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

fn actions(ui: &mut Ui, requests: &mut Requests) {
    ui.spacing_mut().interact_size.y = 34.0;
    ui.spacing_mut().button_padding = vec2(14.0, 7.0);
    ui.horizontal_wrapped(|ui| {
        let with_key = |command: Command| format!("{}   {}", command.label(), command.shortcut());
        if widgets::primary(ui, &with_key(Command::New)).clicked() {
            requests.push(Command::New);
        }
        if ui.button(with_key(Command::Open)).clicked() {
            requests.push(Command::Open);
        }
        if ui.button(t!("start-sample")).clicked() {
            requests.push(Request::OpenSample);
        }
    });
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
