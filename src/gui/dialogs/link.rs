//! The work list of linking: each heading that is left, commonest first. One choice settles all its records.

use egui::{Event, Id, Key, Modifiers, RichText, Ui};

use super::frame::{Main, buttons};
use super::lists::browser;
use super::{Dialog, Flow};
use crate::authority::{Entry, Query};
use crate::gui::command::Command;
use crate::gui::input::{take, take_plain};
use crate::gui::request::{AuthorityRequest, Request, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, HeadingRow, ListRow, Mark, bidi};
use crate::i18n::t;
use crate::operations::link::{Item, Plan, State};
use crate::session::{RecordSet, Workspace};

pub struct LinkDialog {
    plan: Plan,
    set: RecordSet,
    /// The indices of the plan's items.
    list: Vec<usize>,
    /// Whether the list has the headings for which nothing was found.
    shows_all: bool,
    highlighted: usize,
    /// Other words under which the highlighted heading is looked for, and what they found.
    typed: String,
    found: Vec<Entry>,
    has_choices: bool,
}

fn search_id() -> Id {
    Id::unique("link search")
}

/// Takes a figure that was typed, with or without the Shift that a French keyboard needs for it.
fn take_figure(ui: &Ui) -> Option<usize> {
    let figure_of = |event: &Event| match event {
        Event::Text(text) => {
            let letter = text.parse::<char>().ok()?;
            let unshifted = "à&é\"'(-è_ç".chars().position(|own| own == letter);
            letter
                .to_digit(10)
                .map(|figure| figure as usize)
                .or(unshifted)
        }
        _ => None,
    };
    ui.ctx().input_mut(|input| {
        let position = input
            .events
            .iter()
            .position(|event| figure_of(event).is_some())?;
        figure_of(&input.events.remove(position))
    })
}

impl LinkDialog {
    pub fn new(plan: Plan, set: RecordSet) -> Self {
        let mut dialog = Self {
            list: Vec::new(),
            shows_all: false,
            plan,
            set,
            highlighted: 0,
            typed: String::new(),
            found: Vec::new(),
            has_choices: false,
        };
        dialog.make_list();
        dialog
    }

    fn make_list(&mut self) {
        let items = &self.plan.items;
        self.list = self.plan.work_list();
        self.shows_all |= self
            .list
            .iter()
            .all(|&index| items[index].candidates.is_empty());
        self.list
            .retain(|&index| self.shows_all || !items[index].candidates.is_empty());
        self.highlighted = 0;
        self.typed.clear();
    }

    fn item(&self, rank: usize) -> &Item {
        &self.plan.items[self.list[rank]]
    }

    fn offered(&self) -> &[Entry] {
        if self.typed.trim().is_empty() {
            &self.item(self.highlighted).candidates
        } else {
            &self.found
        }
    }

    fn go_to(&mut self, rank: usize) {
        if rank != self.highlighted {
            self.highlighted = rank;
            self.typed.clear();
        }
    }

    /// `number` counts the authorities from 1; 0 leaves the heading as it is. Then comes the next heading.
    fn choose(&mut self, number: usize) {
        let chosen = number
            .checked_sub(1)
            .map(|rank| self.offered().get(rank).cloned());
        if chosen == Some(None) {
            return;
        }
        let item = &mut self.plan.items[self.list[self.highlighted]];
        item.chosen = chosen.flatten();
        if let Some(entry) = &item.chosen
            && !item.candidates.contains(entry)
        {
            item.candidates.insert(0, entry.clone());
        }
        self.has_choices = true;
        self.typed.clear();
        self.go_to((self.highlighted + 1).min(self.list.len() - 1));
    }

    fn search(&mut self, workspace: &Workspace) {
        let point = &self.item(self.highlighted).point;
        let query = Query {
            role: point.role,
            kind: point.heading.kind,
            element: 0,
            text: self.typed.clone(),
            line: None,
        };
        let found = workspace.headings().suggestions(&query).into_iter();
        self.found = found
            .filter(|found| found.entry.is_linkable())
            .map(|found| found.entry)
            .collect();
    }

    fn summary(&mut self, ui: &mut Ui) {
        let sure = self
            .plan
            .items
            .iter()
            .filter(|item| item.state == State::Sure);
        let settled = (0..self.list.len()).filter(|&rank| self.item(rank).chosen.is_some());
        ui.label(t!(
            "link-summary",
            sure = sure.count(),
            left = self.list.len(),
            settled = settled.count()
        ));
        let unknown = self
            .plan
            .items
            .iter()
            .filter(|item| item.candidates.is_empty())
            .count();
        let has_only_unknown = self.shows_all && unknown == self.list.len();
        if unknown > 0 && !has_only_unknown {
            let shown_before = self.shows_all;
            widgets::checkbox(
                ui,
                &mut self.shows_all,
                &t!("link-show-unknown", count = unknown),
            );
            if self.shows_all != shown_before {
                self.make_list();
            }
        }
        for failure in &self.plan.failures {
            ui.colored_label(theme::palette(ui).warning, format!("▲ {failure}"));
        }
    }

    fn line(&self, rank: usize, palette: &theme::Palette) -> ListRow {
        let item = self.item(rank);
        let row = ListRow::new(item.point.heading.text(), item.uses.count.to_string());
        match item.state {
            _ if item.chosen.is_some() => row.signed("✓", palette.added),
            State::Outdated(_) | State::NotAsked(_) => row.signed("▲", palette.warning),
            _ if item.candidates.is_empty() => row.signed("", palette.quiet),
            _ => row.signed("?", palette.accent),
        }
    }

    /// Gives the number that was clicked.
    fn detail(&self, ui: &mut Ui, typed: &mut String) -> Option<usize> {
        let item = self.item(self.highlighted);
        let heading = &item.point.heading;
        let palette = theme::palette(ui);
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.label(bidi::plain(
            ui,
            heading.text(),
            theme::bold_body(),
            palette.text,
        ));
        let mut facts = vec![
            item.point.label().to_string(),
            t!("link-uses", count = item.uses.count),
        ];
        facts.extend(
            heading
                .links()
                .numbers()
                .map(|number| t!("link-number", number = number)),
        );
        facts.extend(heading.system.as_ref().map(|system| format!("$2 {system}")));
        facts.push(item.reason().to_string());
        ui.label(theme::quiet(ui, facts.join(" · ")));
        for title in &item.uses.titles {
            ui.label(bidi::plain(
                ui,
                format!("– {title}"),
                theme::small(),
                palette.text,
            ));
        }
        ui.add_space(6.0);
        let leave = HeadingRow {
            text: t!("link-leave"),
            detail: String::new(),
            aside: String::new(),
        };
        let chosen = |entry| Mark::of(&Some(entry), &item.chosen.as_ref());
        let rows = self
            .offered()
            .iter()
            .zip(1..)
            .map(|(entry, number)| (number, HeadingRow::of_entry(entry), chosen(entry)));
        let mut clicked = None;
        for (number, row, mark) in rows.chain([(0, leave, Mark::of(&None, &item.chosen))]) {
            ui.horizontal(|ui| {
                ui.label(
                    RichText::new(number.to_string())
                        .font(theme::code())
                        .color(palette.accent),
                );
                if row.show(ui, "", mark).clicked() {
                    clicked = Some(number);
                }
            });
        }
        ui.add_space(6.0);
        let name = t!("link-search");
        widgets::entry(ui, search_id(), typed, &name, &name, ui.available_width());
        clicked
    }
}

impl Dialog for LinkDialog {
    fn title(&self) -> String {
        Command::LinkHeadings.title()
    }

    fn width(&self) -> f32 {
        1200.0
    }

    fn holds_work(&self) -> bool {
        self.has_choices
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        self.summary(ui);
        if self.list.is_empty() {
            return Flow::Stay;
        }
        if ui.memory(|memory| memory.has_focus(search_id())) {
            // The figures then choose among what was found.
            if take_plain(ui.ctx(), Key::Enter) {
                ui.memory_mut(|memory| memory.surrender_focus(search_id()));
            }
        } else if let Some(number) = take_figure(ui) {
            self.choose(number);
        } else if take(ui.ctx(), Modifiers::COMMAND, Key::F) {
            ui.memory_mut(|memory| memory.request_focus(search_id()));
        }
        let palette = theme::palette(ui);
        let mut highlighted = self.highlighted;
        let mut typed = self.typed.clone();
        let mut clicked = None;
        let line = |rank| self.line(rank, palette);
        browser(ui, self.list.len(), &mut highlighted, line, |ui, _| {
            clicked = self.detail(ui, &mut typed);
        });
        if typed != self.typed {
            self.typed = typed;
            self.search(workspace);
        }
        if highlighted != self.highlighted {
            self.go_to(highlighted);
            ui.ctx().request_repaint();
        } else if let Some(number) = clicked {
            self.choose(number);
        }
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let items = &self.plan.items;
        let updates = items
            .iter()
            .filter(|item| item.is_update() && item.chosen.is_none())
            .count();
        let main = Main {
            name: t!("link-preview"),
            // It keeps the keyboard until a choice is made, or Enter would then cancel.
            enabled: true,
        };
        let (previews, flow) = buttons(ui, Some(main), &t!("cancel"), |ui| {
            if updates > 0
                && ui
                    .button(t!("link-take-updates", count = updates))
                    .clicked()
            {
                self.plan.accept_updates();
            }
            ui.label(theme::quiet(ui, t!("link-keys")));
        });
        if previews {
            requests.push(AuthorityRequest::PreviewLinks(
                self.set,
                Box::new(self.plan.clone()),
            ));
        }
        if flow == Flow::Close && self.has_choices {
            requests.push(Request::GiveUpDialogs);
            return Flow::Stay;
        }
        flow
    }
}
