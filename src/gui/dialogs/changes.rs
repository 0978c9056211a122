//! Batch changes: one step, or a recipe of several that can be saved and run again.

use egui::Ui;

use super::frame::{Main, buttons};
use super::lines::{labelled, scope_choice};
use super::step::{self, action_name};
use super::{Dialog, Flow};
use crate::batch::recovery::Typed;
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, Mark};
use crate::i18n::t;
use crate::recipe::{Recipe, Step};
use crate::session::{Document, RecordSet, Workspace};

pub struct Changes {
    scope: RecordSet,
    recipe: Recipe,
    /// As its file has it.
    stored: Recipe,
    /// The step being edited.
    current: usize,
    /// The table of that step, as it is typed.
    table: Option<(usize, String)>,
}

impl Changes {
    pub fn new(document: &Document) -> Self {
        Self::of(Recipe::default(), document.usual_set())
    }

    /// With a recipe that no file holds.
    pub fn recovered(recipe: Recipe) -> Self {
        Self {
            stored: Recipe::default(),
            ..Self::of(recipe, RecordSet::All)
        }
    }

    pub fn of(mut recipe: Recipe, scope: RecordSet) -> Self {
        recipe
            .steps
            .resize(recipe.steps.len().max(1), Step::default());
        Self {
            scope,
            stored: recipe.clone(),
            recipe,
            current: 0,
            table: None,
        }
    }

    fn steps(&mut self, ui: &mut Ui) {
        labelled(ui, &t!("steps"), |ui| {
            ui.spacing_mut().item_spacing.x = 6.0;
            for (index, step) in self.recipe.steps.iter().enumerate() {
                let name = format!("{}. {} {}", index + 1, action_name(step.action), step.place);
                if widgets::chip(ui, name.trim_end(), Mark::of(&index, &self.current)).clicked() {
                    self.current = index;
                }
            }
            if widgets::link(ui, &t!("step-more")).clicked() {
                self.current = self.recipe.steps.len();
                self.recipe.steps.push(Step::default());
            }
            ui.add_space(8.0);
            if self.recipe.steps.len() > 1 && widgets::link(ui, &t!("step-less")).clicked() {
                self.recipe.steps.remove(self.current);
                self.table = None;
                self.current = self.current.saturating_sub(1);
            }
        });
    }
}

impl Dialog for Changes {
    fn title(&self) -> String {
        Command::ChangeBatch.title()
    }

    fn width(&self) -> f32 {
        740.0
    }

    fn holds_work(&self) -> bool {
        let steps = &self.recipe.steps;
        (steps.len() > 1 || steps[0].table.len() > 1) && self.recipe != self.stored
    }

    fn note_saved(&mut self, recipe: &Recipe) {
        self.stored = recipe.clone();
    }

    fn note_typed(&self, _: &Document, typed: &mut Typed) {
        if self.recipe != self.stored {
            typed.recipe = Some(self.recipe.clone());
        }
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        let document = workspace.active();
        scope_choice(ui, document, &mut self.scope);
        self.steps(ui);
        ui.separator();
        let step = &mut self.recipe.steps[self.current];
        self.table.take_if(|(of_step, _)| *of_step != self.current);
        let (_, table) = self
            .table
            .get_or_insert_with(|| (self.current, step::table_text(step)));
        step::edit(ui, step, table);
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let program = self.recipe.compile();
        ui.label(theme::quiet(
            ui,
            program
                .as_ref()
                .map_or_else(ToString::to_string, |_| t!("step-preview-help")),
        ));
        let main = Main {
            name: t!("step-preview"),
            enabled: program.is_ok(),
        };
        let (previews, flow) = buttons(ui, Some(main), &t!("cancel"), |ui| {
            if ui.button(t!("recipe-open")).clicked() {
                requests.push(Request::OpenRecipe(self.scope));
            }
            if ui
                .add_enabled(program.is_ok(), egui::Button::new(t!("recipe-save")))
                .clicked()
            {
                requests.push(Request::SaveRecipe(self.recipe.clone()));
            }
        });
        if previews {
            requests.push(Request::PreviewRecipe(self.scope, self.recipe.clone()));
        }
        flow
    }
}
