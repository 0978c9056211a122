//! Which records are refreshed, from where, and how.

use egui::Ui;

use super::deriving::protected_places;
use super::frame::{Main, buttons};
use super::lines::{labelled, scope_choice};
use super::{Dialog, Flow};
use crate::copying::identity::MatchOn;
use crate::copying::overlay::Manner;
use crate::gui::command::Command;
use crate::gui::request::{CopyRequest, Origin, RefreshPlan, Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::session::{RecordSet, Workspace};

pub struct RefreshDialog {
    plan: RefreshPlan,
    is_sound: bool,
}

/// Those that a refresh asks.
fn source_names(workspace: &Workspace) -> Vec<&str> {
    let sources = workspace.settings().sources.turned_on();
    let asked = sources.filter(|source| source.has_records() && !source.is_own_catalogue);
    asked.map(|source| source.name.as_str()).collect()
}

impl RefreshDialog {
    pub fn new(workspace: &Workspace, set: RecordSet) -> Self {
        let origin = if source_names(workspace).is_empty() {
            Origin::File
        } else {
            Origin::Sources
        };
        let plan = RefreshPlan {
            set,
            only_brief: false,
            origin,
            on: MatchOn::Any,
            manner: Manner::Replace,
        };
        Self {
            plan,
            is_sound: true,
        }
    }
}

impl Dialog for RefreshDialog {
    fn title(&self) -> String {
        Command::Refresh.title()
    }

    fn width(&self) -> f32 {
        760.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let plan = &mut self.plan;
        scope_choice(ui, workspace.active(), &mut plan.set);
        labelled(ui, "", |ui| {
            widgets::checkbox(ui, &mut plan.only_brief, &t!("refresh-only-brief"))
        });
        let names = source_names(workspace);
        labelled(ui, &t!("refresh-from"), |ui| {
            if names.is_empty() {
                plan.origin = Origin::File;
            } else {
                widgets::radio_value(ui, &mut plan.origin, Origin::Sources, &names.join(", "));
            }
            widgets::radio_value(ui, &mut plan.origin, Origin::File, &t!("refresh-from-file"));
            if widgets::link(ui, &Command::Sources.label()).clicked() {
                requests.push(Command::Sources);
            }
        });
        if plan.origin == Origin::File {
            labelled(ui, &t!("refresh-on"), |ui| {
                widgets::radio_value(ui, &mut plan.on, MatchOn::Any, &t!("refresh-on-numbers"));
                widgets::radio_value(ui, &mut plan.on, MatchOn::Title, &t!("duplicates-title"));
            });
        }
        labelled(ui, &t!("refresh-manner"), |ui| {
            widgets::radio_value(
                ui,
                &mut plan.manner,
                Manner::Replace,
                &t!("refresh-replace"),
            );
            widgets::radio_value(ui, &mut plan.manner, Manner::Fill, &t!("refresh-fill"));
        });
        let mut settings = workspace.settings().clone();
        self.is_sound = protected_places(ui, &mut settings.deriving);
        if settings != *workspace.settings() {
            requests.push(Request::ChangeSettings(Box::new(settings)));
        }
        ui.label(theme::quiet(ui, t!("refresh-help")));
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let main = Main {
            name: match self.plan.origin {
                Origin::Sources => t!("refresh-ask"),
                Origin::File => t!("refresh-choose-file"),
            },
            enabled: self.is_sound,
        };
        let (starts, flow) = buttons(ui, Some(main), &t!("cancel"), |_| {});
        if starts {
            requests.push(CopyRequest::Refresh(self.plan));
            return Flow::Close;
        }
        flow
    }
}
