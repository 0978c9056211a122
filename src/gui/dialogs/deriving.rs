//! The settings for copied records, with what they do to an example.

use std::sync::Arc;

use egui::{Label, ScrollArea, Ui};

use super::frame::{page_turn, room};
use super::library::next_barcode;
use super::lines::{field, labelled};
use crate::copying::derive::{Deriver, Deriving, with_item};
use crate::copying::protection::Protection;
use crate::formats::text;
use crate::gui::request::{CopyRequest, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::{Message, t};
use crate::record::Record;
use crate::remote::found::Hit;
use crate::session::Workspace;
use crate::session::settings::Settings;
use crate::unimarc::general_data::today;

const EXAMPLE: &str = include_str!("../../../assets/sample-source.txt");

/// The example as its source gives it, and as it is derived.
type Preview = Result<[Record; 2], Message>;

#[derive(Default)]
pub struct DerivingPage {
    /// With the settings that it was made for.
    preview: Option<(Deriving, Preview)>,
}

impl DerivingPage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        settings: &mut Settings,
        workspace: &Workspace,
        requests: &mut Requests,
    ) {
        let deriving = &mut settings.deriving;
        deriving.was_previewed = true;
        ui.label(theme::quiet(ui, t!("deriving-help")));
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 24.0;
            widgets::checkbox(ui, &mut deriving.upgrades, &t!("deriving-upgrade"));
            widgets::checkbox(ui, &mut deriving.adds_item, &t!("deriving-item"));
        });
        if deriving.adds_item {
            next_barcode(ui, workspace, requests);
        }
        field(
            ui,
            &t!("deriving-left-out"),
            &mut deriving.left_out,
            "330, 686, 010$d",
        );
        labelled(ui, &t!("deriving-recipe"), |ui| {
            if widgets::small_button(ui, &t!("deriving-choose-recipe")).clicked() {
                requests.push(CopyRequest::ChooseRecipe);
            }
            if let Some(path) = &deriving.recipe {
                let name = path
                    .file_name()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .into_owned();
                ui.add(Label::new(name).truncate());
                if widgets::link(ui, &t!("deriving-no-recipe")).clicked() {
                    deriving.recipe = None;
                }
            }
        });
        protected_places(ui, deriving);
        self.preview
            .take_if(|(made_for, _)| *made_for != settings.deriving);
        let made = || (settings.deriving.clone(), preview(settings, workspace));
        match &self.preview.get_or_insert_with(made).1 {
            Ok([before, after]) => {
                // The barcode is set on this page too.
                let after = if settings.deriving.adds_item {
                    &with_item(
                        after,
                        &settings.library,
                        workspace.next_barcode().unwrap_or_default(),
                    )
                } else {
                    after
                };
                show_preview(ui, before, after);
            }
            Err(cause) => {
                ui.colored_label(theme::palette(ui).error, format!("✖ {cause}"));
            }
        }
    }
}

/// Says whether they are understood.
pub fn protected_places(ui: &mut Ui, deriving: &mut Deriving) -> bool {
    field(
        ui,
        &t!("deriving-protected"),
        &mut deriving.protected,
        &t!("deriving-protected-hint"),
    );
    let fault = Protection::of(&deriving.protected).err();
    if let Some(cause) = &fault {
        ui.colored_label(theme::palette(ui).error, format!("✖ {cause}"));
    }
    fault.is_none()
}

fn preview(settings: &Settings, workspace: &Workspace) -> Preview {
    let document = workspace.active();
    let profile = Arc::clone(&document.checker().profile);
    let deriver = Deriver::new(&settings.deriving, &settings.library, profile)?;
    let hit = Hit {
        record: text::read_record(EXAMPLE).unwrap_or_default(),
        source: "BnF".to_owned(),
        day: today(),
        is_own: false,
    };
    let derived = deriver.new_record(&hit, &document.batch().new_identifier());
    Ok([hit.record, derived])
}

fn show_preview(ui: &mut Ui, before: &Record, after: &Record) {
    ui.label(theme::heading(t!("deriving-preview")));
    let frame = theme::palette(ui).boxed(theme::palette(ui).input);
    let height = room(ui, frame.total_margin().sum().y);
    let turn = page_turn(ui);
    frame.show(ui, |ui| {
        ScrollArea::vertical()
            .max_height(height)
            .auto_shrink([false, true])
            .show(ui, |ui| {
                widgets::differences(ui, before, after, usize::MAX);
                ui.scroll_with_delta(turn);
            })
    });
}
