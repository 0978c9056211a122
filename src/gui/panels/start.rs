//! The page shown when nothing is open.

use egui::{Rect, RichText, ScrollArea, Ui, UiBuilder, vec2};

use crate::gui::command::Command;
use crate::gui::request::Requests;
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::session::desk::Desk;

pub fn start(ui: &mut Ui, desk: &Desk, requests: &mut Requests) {
    let whole = ui.max_rect();
    let width = whole.width().min(640.0) - 24.0;
    let top = ((whole.height() - 520.0) * 0.35).max(8.0);
    let column = Rect::from_min_size(
        whole.center_top() + vec2(-width / 2.0, top),
        vec2(width, whole.height() - top - 4.0),
    );
    ui.scope_builder(UiBuilder::new().max_rect(column), |ui| {
        ScrollArea::vertical().show(ui, |ui| {
            widgets::follow_focus(ui, |ui| page(ui, desk, requests))
        })
    });
}

fn page(ui: &mut Ui, desk: &Desk, requests: &mut Requests) {
    let palette = theme::palette(ui);
    ui.label(
        RichText::new("Pavé")
            .font(egui::FontId {
                size: 40.0,
                ..theme::isbd(true)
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
            ui.scope(|ui| actions(ui, requests));
            ui.add_space(12.0);
            ui.label(theme::heading(t!("start-templates")));
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = vec2(6.0, 4.0);
                for template in desk
                    .templates
                    .iter()
                    .filter(|template| widgets::chip(ui, template.name.get(), false).clicked())
                {
                    let id = template.id.clone();
                    requests.push(move |app| app.new_record(&id));
                }
            });
            recent(ui, desk, requests);
        });
    ui.add_space(6.0);
    ui.label(theme::quiet(ui, t!("start-hint")));
}

fn actions(ui: &mut Ui, requests: &mut Requests) {
    ui.spacing_mut().interact_size.y = 34.0;
    ui.spacing_mut().button_padding = vec2(14.0, 7.0);
    ui.horizontal_wrapped(|ui| {
        let with_key = |command: Command| format!("{}   {}", command.label(), command.shortcut());
        if widgets::primary(ui, &with_key(Command::New)).clicked() {
            requests.command(Command::New);
        }
        if ui.button(with_key(Command::Open)).clicked() {
            requests.command(Command::Open);
        }
        if ui.button(t!("start-sample")).clicked() {
            requests.push(|app| app.open_sample());
        }
    });
}

fn recent(ui: &mut Ui, desk: &Desk, requests: &mut Requests) {
    if !desk.settings.recent.is_empty() {
        ui.add_space(12.0);
        ui.label(theme::heading(t!("start-recent")));
    }
    for path in &desk.settings.recent {
        ui.horizontal(|ui| {
            if widgets::link(ui, &path.file_name().unwrap_or_default().to_string_lossy()).clicked()
            {
                let path = path.clone();
                requests.push(|app| app.open_file(path));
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
