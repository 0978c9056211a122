//! Batch changes: one step, or a recipe of several that can be saved and run again.

use std::cell::RefCell;
use std::rc::Rc;

use egui::Ui;

use super::frame::{Main, buttons, focus_first};
use super::lines::{field, labelled, scope_choice};
use super::{Dialog, Flow};
use crate::batch::recovery::Typed;
use crate::data;
use crate::files::atomic::{Backup, cannot_write, write_whole};
use crate::gui::actions::FileRequest;
use crate::gui::command::{Command, title_of_button};
use crate::gui::request::Requests;
use crate::gui::{theme, widgets};
use crate::i18n::{msg, t};
use crate::recipe::{Recipe, Step, StepAction};
use crate::session::desk::{Desk, RecordSet};

pub struct Changes {
    scope: RecordSet,
    recipe: Recipe,
    /// As its file has it.
    stored: Rc<RefCell<Recipe>>,
    /// The step being edited.
    current: usize,
}

fn action_name(action: StepAction) -> String {
    match action {
        StepAction::Replace => t!("step-replace"),
        StepAction::Add => t!("step-add"),
        StepAction::Delete => t!("step-delete"),
        StepAction::Copy => t!("step-copy"),
        StepAction::Move => t!("step-move"),
    }
}

impl Changes {
    pub fn new(desk: &Desk) -> Self {
        Self::of(Recipe::default(), desk.usual_scope())
    }

    /// With a recipe that no file holds.
    pub fn recovered(recipe: Recipe) -> Self {
        Self {
            stored: Rc::default(),
            ..Self::of(recipe, RecordSet::All)
        }
    }

    fn of(mut recipe: Recipe, scope: RecordSet) -> Self {
        recipe
            .steps
            .resize(recipe.steps.len().max(1), Step::default());
        Self {
            scope,
            stored: Rc::new(RefCell::new(recipe.clone())),
            recipe,
            current: 0,
        }
    }

    fn steps(&mut self, ui: &mut Ui) {
        labelled(ui, &t!("steps"), |ui| {
            ui.spacing_mut().item_spacing.x = 6.0;
            for (index, step) in self.recipe.steps.iter().enumerate() {
                if widgets::chip(
                    ui,
                    format!("{}. {} {}", index + 1, action_name(step.action), step.place)
                        .trim_end(),
                    index == self.current,
                )
                .clicked()
                {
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
                self.current = self.current.saturating_sub(1);
            }
        });
    }

    fn recipe_buttons(&self, ui: &mut Ui, is_sound: bool, requests: &mut Requests) {
        let scope = self.scope;
        if ui.button(t!("recipe-open")).clicked() {
            let request = FileRequest {
                title: title_of_button(&t!("recipe-open")),
                name: None,
                kinds: vec![(t!("kind-recipes"), &["ron"])],
            };
            requests.push(move |app| {
                app.choose_file(request, move |app, path| match Recipe::read(&path) {
                    Ok(recipe) => {
                        app.dialogs.clear();
                        app.open_dialog(Self::of(recipe, scope));
                    }
                    Err(cause) => app.fail(&cause),
                });
            });
        }
        if ui
            .add_enabled(is_sound, egui::Button::new(t!("recipe-save")))
            .clicked()
        {
            let (recipe, stored) = (self.recipe.clone(), Rc::clone(&self.stored));
            requests.push(|app| {
                app.choose_file(
                    FileRequest::to_write(
                        title_of_button(&t!("recipe-save")),
                        &t!("recipe-stem"),
                        "ron",
                    ),
                    move |app, path| match data::to_ron(&recipe)
                        .and_then(|text| write_whole(&path, text.as_bytes(), Backup::None))
                    {
                        Ok(()) => {
                            stored.replace(recipe);
                            app.status = Some(msg!("written", file = path.as_path()));
                        }
                        Err(error) => app.fail(&cannot_write(&path, &error)),
                    },
                );
            });
        }
    }
}

fn edit(ui: &mut Ui, step: &mut Step) {
    let actions = [
        StepAction::Replace,
        StepAction::Add,
        StepAction::Delete,
        StepAction::Copy,
        StepAction::Move,
    ];
    labelled(ui, &t!("step-action"), |ui| {
        actions
            .map(|action| widgets::radio_value(ui, &mut step.action, action, &action_name(action)))
    });
    match step.action {
        StepAction::Replace => {
            focus_first(&field(ui, &t!("step-find"), &mut step.find, ""));
            field(ui, &t!("step-with"), &mut step.text, "");
            field(ui, &t!("step-in"), &mut step.place, &t!("step-in-hint"));
            labelled(ui, "", |ui| {
                [
                    widgets::checkbox(ui, &mut step.ignore_case, &t!("step-ignore-case")),
                    widgets::checkbox(ui, &mut step.regex, &t!("step-regex")),
                ]
            });
        }
        StepAction::Add => {
            field(
                ui,
                &t!("step-place"),
                &mut step.place,
                &t!("step-place-hint"),
            );
            field(ui, &t!("step-text"), &mut step.text, &t!("step-text-hint"));
        }
        StepAction::Delete => drop(field(
            ui,
            &t!("step-place"),
            &mut step.place,
            &t!("step-place-hint"),
        )),
        StepAction::Copy | StepAction::Move => {
            field(ui, &t!("step-from"), &mut step.place, "930$a");
            field(ui, &t!("step-to"), &mut step.to, "995$k");
        }
    }
    field(ui, &t!("step-when"), &mut step.when, &t!("step-when-hint"));
}

impl Dialog for Changes {
    fn title(&self) -> String {
        Command::ChangeBatch.title()
    }

    fn width(&self) -> f32 {
        740.0
    }

    fn holds_work(&self) -> bool {
        self.recipe.steps.len() > 1 && self.recipe != *self.stored.borrow()
    }

    fn note_typed(&self, _: &Desk, typed: &mut Typed) {
        if self.recipe != *self.stored.borrow() {
            typed.recipe = Some(self.recipe.clone());
        }
    }

    fn body(&mut self, ui: &mut Ui, desk: &Desk, _: &mut Requests) -> Flow {
        scope_choice(ui, desk, &mut self.scope);
        self.steps(ui);
        ui.separator();
        edit(ui, &mut self.recipe.steps[self.current]);
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Desk, requests: &mut Requests) -> Flow {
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
            self.recipe_buttons(ui, program.is_ok(), requests)
        });
        if let Some(program) = program.ok().filter(|_| previews) {
            let (title, scope) = (self.title(), self.scope);
            requests.push(move |app| {
                app.propose(
                    t!("step-preview-title", title = title),
                    scope,
                    move |snapshot, ids, progress| snapshot.propose_recipe(ids, &program, progress),
                )
            });
        }
        flow
    }
}
