//! The library's sources and what is done to a copied record, applied as they are changed.

use std::collections::HashMap;
use std::time::Duration;

use egui::{Align, Label, Layout, RichText, Ui};

use super::deriving::DerivingPage;
use super::frame::{Main, buttons, focus_first};
use super::lines::{field, labelled};
use super::{Answer, Dialog, Flow};
use crate::gui::command::Command;
use crate::gui::request::{CopyRequest, Request, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, Mark};
use crate::i18n::{Message, msg, t};
use crate::job::{Job, Poll};
use crate::remote::service::Service;
use crate::remote::source::{Endpoint, Location, Source, SourceSettings};
use crate::remote::trial::try_source;
use crate::session::Workspace;
use crate::session::settings::Settings;

/// What the buttons take of a source's line.
const BUTTONS_WIDTH: f32 = 255.0;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Page {
    #[default]
    Sources,
    Deriving,
}

enum Trial {
    Running(Job<Result<Message, Message>>),
    Ended(Result<Message, Message>),
}

#[derive(Default)]
pub struct SourcesDialog {
    page: Page,
    /// The rank of the source whose details are open.
    unfolded: Option<usize>,
    /// By the address that was tried, so that a changed one has none.
    trials: HashMap<Location, Trial>,
    deriving: DerivingPage,
}

enum Rearranging {
    Up,
    Down,
    Remove,
}

impl SourcesDialog {
    pub fn at_preview() -> Self {
        Self {
            page: Page::Deriving,
            ..Self::default()
        }
    }

    /// Whether records can now be copied, by settings whose effect the user has never seen.
    pub fn owes_preview(settings: &Settings) -> bool {
        !settings.deriving.was_previewed && settings.sources.turned_on().any(Source::has_records)
    }

    fn sources_page(
        &mut self,
        ui: &mut Ui,
        settings: &mut SourceSettings,
        workspace: &Workspace,
        requests: &mut Requests,
    ) {
        ui.label(theme::quiet(ui, t!("sources-help")));
        let mut sources = settings.all();
        let mut asked = None;
        for (rank, source) in sources.iter_mut().enumerate() {
            let frame = theme::palette(ui)
                .boxed(theme::palette(ui).input)
                .inner_margin(egui::Margin::symmetric(10, 5));
            ui.push_id(rank, |ui| {
                frame.show(ui, |ui| {
                    if let Some(rearranging) = self.source(ui, rank, source, workspace) {
                        asked = Some((rank, rearranging));
                    }
                })
            });
        }
        if let Some((rank, rearranging)) = asked {
            self.unfolded = None;
            match rearranging {
                Rearranging::Up => sources.swap(rank, rank.saturating_sub(1)),
                Rearranging::Down if rank + 1 < sources.len() => sources.swap(rank, rank + 1),
                Rearranging::Down => {}
                Rearranging::Remove => {
                    sources.remove(rank);
                }
            }
        }
        if sources != settings.all() {
            settings.set(sources);
        }
        ui.horizontal_wrapped(|ui| {
            if ui.button(t!("sources-add-file")).clicked() {
                requests.push(CopyRequest::AddReferenceFile);
            }
            if ui.button(t!("sources-add-server")).clicked() {
                let location = Location::Server {
                    service: "koha".to_owned(),
                    url: String::new(),
                };
                settings.add(Source::new(&t!("sources-new-server"), location));
                self.unfolded = Some(settings.list.len() - 1);
            }
        });
        field(
            ui,
            &t!("sources-proxy"),
            &mut settings.proxy,
            &t!("sources-proxy-hint"),
        );
    }

    fn source(
        &mut self,
        ui: &mut Ui,
        rank: usize,
        source: &mut Source,
        workspace: &Workspace,
    ) -> Option<Rearranging> {
        let mut asked = None;
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.horizontal(|ui| {
            let name = if source.name.trim().is_empty() {
                &source.id
            } else {
                &source.name
            };
            focus_first(&widgets::checkbox(ui, &mut source.is_on, name));
            ui.add_space(6.0);
            let width = (ui.available_width() - BUTTONS_WIDTH).max(0.0);
            ui.allocate_ui_with_layout(
                egui::vec2(width, theme::CELL_HEIGHT),
                Layout::left_to_right(Align::Center),
                |ui| {
                    ui.set_min_width(width);
                    ui.add(Label::new(theme::quiet(ui, address_of(source))).truncate());
                },
            );
            let is_new_file = source.is_on
                && source.file().is_some()
                && !self.trials.contains_key(&source.location);
            if widgets::small_button(ui, &t!("sources-try")).clicked() || is_new_file {
                self.start_trial(source, workspace);
            }
            if widgets::small_button(ui, &t!("sources-details")).clicked() {
                self.unfolded = (self.unfolded != Some(rank)).then_some(rank);
            }
            if widgets::small_button(ui, &t!("sources-up")).clicked() {
                asked = Some(Rearranging::Up);
            }
            if widgets::small_button(ui, &t!("sources-down")).clicked() {
                asked = Some(Rearranging::Down);
            }
            ui.take_available_width();
        });
        if self.unfolded == Some(rank) && details(ui, source) {
            asked = Some(Rearranging::Remove);
        }
        if let Some(trial) = self.trials.get_mut(&source.location) {
            show_trial(ui, trial);
        }
        asked
    }

    fn start_trial(&mut self, source: &Source, workspace: &Workspace) {
        let tried = source.clone();
        let proxy = workspace.settings().sources.proxy.clone();
        let data = workspace.folders.data.clone();
        let job = Job::spawn(&workspace.waker, move |progress| {
            Some(try_source(&tried, &proxy, &data, progress))
        });
        self.trials
            .insert(source.location.clone(), Trial::Running(job));
    }
}

fn address_of(source: &Source) -> String {
    match source.endpoint() {
        Ok(Endpoint::Server { url, .. }) => url.to_owned(),
        Ok(Endpoint::File(path)) => path.display().to_string(),
        Err(cause) => cause.to_string(),
    }
}

/// Says whether the source is to be removed.
fn details(ui: &mut Ui, source: &mut Source) -> bool {
    let is_built_in = source.is_built_in();
    if !is_built_in {
        field(ui, &t!("sources-name"), &mut source.name, "");
    }
    if let Location::Server { service, url } = &mut source.location {
        let usual = Service::named(service).map_or("", |service| &service.url);
        let hint = if usual.is_empty() {
            "http://opac.example:9998/biblios"
        } else {
            usual
        };
        field(ui, &t!("sources-address"), url, hint);
        if !is_built_in {
            labelled(ui, &t!("sources-service"), |ui| {
                for known in Service::all().iter().filter(|known| known.sru().is_some()) {
                    widgets::radio_value(ui, service, known.id.clone(), &known.name);
                }
            });
        }
    }
    if !is_built_in {
        widgets::checkbox(ui, &mut source.is_own_catalogue, &t!("sources-own"));
    }
    ui.horizontal(|ui| {
        ui.label(theme::quiet(ui, t!("sources-id", id = &source.id)));
        !is_built_in && widgets::link(ui, &t!("sources-remove")).clicked()
    })
    .inner
}

fn show_trial(ui: &mut Ui, trial: &mut Trial) {
    if let Trial::Running(job) = trial {
        match job.poll(Duration::ZERO) {
            Poll::Done(outcome) => *trial = Trial::Ended(outcome),
            Poll::Running | Poll::Part(_) => ui.ctx().request_repaint_after_secs(0.2),
            Poll::Cancelled | Poll::Lost => *trial = Trial::Ended(Err(msg!("task-lost"))),
        }
    }
    let palette = theme::palette(ui);
    let (text, colour) = match trial {
        Trial::Running(job) => match widgets::percent(job.progress.fraction()) {
            0 => (t!("trial-running"), palette.quiet),
            percent => (t!("trial-indexing", percent = percent), palette.quiet),
        },
        Trial::Ended(Ok(message)) => (format!("✓ {message}"), palette.added),
        Trial::Ended(Err(cause)) => (format!("✖ {cause}"), palette.error),
    };
    ui.label(RichText::new(text).font(theme::small()).color(colour));
}

impl Dialog for SourcesDialog {
    fn title(&self) -> String {
        Command::Sources.title()
    }

    fn width(&self) -> f32 {
        860.0
    }

    /// However it is closed, its changes were made.
    fn answer(&self) -> Option<Answer> {
        Some(Answer::Button(0))
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let mut settings = workspace.settings().clone();
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = theme::LINK_GAP;
            for (page, name) in [
                (Page::Sources, t!("sources-page")),
                (Page::Deriving, t!("deriving-page")),
            ] {
                if widgets::tab(ui, &name, Mark::of(&page, &self.page)).clicked() {
                    self.page = page;
                }
            }
        });
        match self.page {
            Page::Sources => self.sources_page(ui, &mut settings.sources, workspace, requests),
            Page::Deriving => self.deriving.show(ui, &mut settings, workspace, requests),
        }
        if settings != *workspace.settings() {
            requests.push(Request::ChangeSettings(Box::new(settings)));
        }
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        let main = Self::owes_preview(workspace.settings()).then(|| Main {
            name: t!("sources-next"),
            enabled: true,
        });
        let (goes_on, flow) = buttons(ui, main, &t!("close"), |_| {});
        if goes_on {
            self.page = Page::Deriving;
        }
        flow
    }
}
