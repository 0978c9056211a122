//! Where each panel stands in the window.

use egui::{CentralPanel, Frame, Margin, Panel, Ui};

use super::actions::{State, Tab};
use super::panels::{self, DocumentTab};
use super::request::{Requests, Zone};
use super::theme;
use crate::session::{Document, Workspace};

/// Below this width, as at a high zoom, the list shows only while it has the keyboard.
const NARROW: f32 = 980.0;
/// The width that the right-hand column leaves to the others as the window shrinks.
const FORM_AND_LIST: f32 = 790.0;
/// From this width on, the stored fields have a column of their own beside the form.
const WIDE: f32 = 1800.0;
const LEAST_LIST: f32 = 200.0;
const LEAST_SIDE: f32 = 220.0;

pub fn draw(ui: &mut Ui, state: &mut State, requests: &mut Requests) {
    let id = state.workspace.active().id();
    // The keyboard is never left with nothing, so that Tab and the letters always go somewhere.
    let is_adrift = state.is_free(id)
        && ui.memory(|memory| memory.focused().is_none())
        && !egui::Popup::is_any_open(ui.ctx())
        && !ui.input(|input| input.pointer.any_down());
    let document_tabs = document_tabs(state);
    let State {
        workspace,
        tabs,
        jobs,
        ..
    } = state;
    let document = workspace.active();
    let tab = tabs.entry(id).or_default();
    let blocking = jobs.blocking(id);
    if is_adrift && (tab.zone == Zone::Scan || !document.is_in_use()) {
        ui.memory_mut(|memory| memory.request_focus(panels::scan_id()));
    }
    let palette = theme::palette(ui);
    let bar = |vertical| {
        Frame::new()
            .fill(palette.panel)
            .inner_margin(Margin::symmetric(10, vertical))
    };
    Panel::top("menus")
        .frame(bar(5))
        .resizable(false)
        .show(ui, |ui| {
            panels::menus(
                ui,
                workspace,
                &document_tabs,
                blocking,
                &mut tab.scanned,
                requests,
            );
        });
    Panel::bottom("status")
        .frame(bar(3))
        .resizable(false)
        .show(ui, |ui| {
            panels::status(ui, document, jobs.of(id), tab.status.as_ref(), requests);
        });
    if let Some(activity) = blocking {
        panels::progress(ui, activity, requests);
    }
    if jobs.all().next().is_some() {
        ui.ctx().request_repaint_after_secs(0.1);
    }
    ui.add_enabled_ui(blocking.is_none(), |ui| {
        if document.is_in_use() {
            let claimant = is_adrift.then_some(tab.zone);
            columns(ui, workspace, tab, claimant, requests);
        } else {
            CentralPanel::default()
                .frame(Frame::new().fill(palette.desk))
                .show(ui, |ui| {
                    if blocking.is_none() {
                        panels::start(ui, workspace, &mut tab.scanned, requests);
                    }
                });
        }
    });
}

fn document_tabs(state: &State) -> Vec<DocumentTab> {
    let describe = |document: &Document| {
        let id = document.id();
        let tab = &state.tabs[&id];
        let opening = tab.opening.as_deref();
        let is_active = id == state.workspace.active().id();
        DocumentTab {
            id,
            name: match opening.and_then(|path| path.file_name()) {
                Some(name) => name.to_string_lossy().into_owned(),
                None => document.name(),
            },
            path: opening
                .or(document.path())
                .map(|path| path.display().to_string()),
            is_active,
            is_unsaved: document.batch().unsaved() > 0,
            awaits_answer: !is_active && !tab.dialogs.is_empty() && !state.is_busy(id),
            progress: state
                .jobs
                .of(id)
                .next()
                .map(|activity| activity.progress.fraction()),
        }
    };
    state.workspace.documents().iter().map(describe).collect()
}

/// The list, the form and the right-hand column. `claimant` is the zone that must take the keyboard.
fn columns(
    ui: &mut Ui,
    workspace: &Workspace,
    tab: &mut Tab,
    claimant: Option<Zone>,
    requests: &mut Requests,
) {
    let palette = theme::palette(ui);
    let document = workspace.active();
    let width = ui.available_width();
    if matches!(claimant, Some(Zone::List | Zone::Search)) {
        tab.list.claim_keyboard();
    }
    if let Some(table) = document.table() {
        return tab.table.ui(ui, &mut tab.list, workspace, table, requests);
    }
    // Each document keeps its own scrolling.
    let salt = document.id();
    if width >= NARROW || tab.zone != Zone::Form {
        let list = Panel::left("list")
            .frame(Frame::new().fill(palette.panel))
            .default_size(268.0)
            .size_range(LEAST_LIST..=(width * 0.35).max(LEAST_LIST));
        list.show(ui, |ui| {
            ui.push_id(salt, |ui| tab.list.ui(ui, workspace, requests))
        });
    }
    if width >= WIDE
        && let Some(editor) = document.editor()
        && editor.tagged.is_none()
    {
        Panel::right("stored fields")
            .frame(Frame::new().fill(palette.panel).inner_margin(12))
            .default_size((width - 1520.0).min(720.0))
            .size_range(LEAST_SIDE..=width * 0.35)
            .show(ui, |ui| {
                ui.push_id(salt, |ui| panels::stored_fields(ui, editor, requests))
            });
    }
    if width >= NARROW || tab.zone == Zone::Form {
        let usual = (width * 0.275).min(440.0);
        let widest = (width * 0.4)
            .min(width - FORM_AND_LIST)
            .max(usual)
            .max(LEAST_SIDE);
        let side = Panel::right("side")
            .frame(Frame::new().fill(palette.panel))
            .default_size(usual)
            .size_range(LEAST_SIDE..=widest);
        side.show(ui, |ui| {
            ui.push_id(salt, |ui| tab.side.ui(ui, document, requests))
        });
    }
    CentralPanel::default()
        .frame(Frame::new().fill(palette.desk))
        .show(ui, |ui| {
            if tab.answers.is_some() {
                panels::refresh_banner(ui, requests);
            }
            panels::banners(ui, document, requests);
            let Some(editor) = document.editor() else {
                return;
            };
            if claimant == Some(Zone::Form)
                && let Some(entry) = panels::FormPanel::entry_of(editor)
            {
                ui.memory_mut(|memory| memory.request_focus(entry));
            }
            ui.push_id(salt, |ui| tab.form.ui(ui, editor, requests));
        });
}
