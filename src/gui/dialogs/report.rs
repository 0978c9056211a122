//! The batch's faults, leading to their records, and the decision on each of its habits.

use egui::{Button, Id, Label, Ui};

use super::frame::{Main, buttons, room};
use super::lists::steered_list;
use super::{Dialog, Flow};
use crate::gui::command::Command;
use crate::gui::request::{Decision, Request, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, ListRow};
use crate::i18n::t;
use crate::index::duplicates::{self, Likeness};
use crate::index::faults::{self, Fault};
use crate::index::filter::Filter;
use crate::report::findings::ListingFormat;
use crate::rules::{Practice, Profile};
use crate::session::list::Narrowing;
use crate::session::{Document, Workspace};

/// Under the list: what the rule requires, then the decision.
const DETAIL_HEIGHT: f32 = 62.0;

enum Line {
    Found(Fault),
    Accepted(Practice),
}

struct Counts {
    lines: Vec<Line>,
    /// The records of the most frequent fault, whose bar is full.
    most: usize,
    with_safe_fixes: usize,
    /// How many sets of records share an identifier.
    duplicates: usize,
}

impl Counts {
    fn of(document: &Document) -> Self {
        let profile = &document.checker().profile;
        let found = faults::of(document.index(), profile);
        let accepted = profile.own_practices.iter().cloned().map(Line::Accepted);
        Self {
            most: found.iter().map(|fault| fault.records).max().unwrap_or(1),
            lines: found.into_iter().map(Line::Found).chain(accepted).collect(),
            with_safe_fixes: faults::with_safe_fixes(document.index()),
            duplicates: duplicates::find(document.index(), Likeness::Identifier).len(),
        }
    }

    fn row(&self, index: usize, profile: &Profile, palette: &theme::Palette) -> ListRow {
        match &self.lines[index] {
            Line::Accepted(practice) => {
                let name = format!("{} · {}", profile.fault(&practice.rule), practice.spot);
                ListRow::new(name, t!("habit-accepted")).signed("✓", palette.quiet)
            }
            Line::Found(fault) => {
                let name = profile.fault(&fault.rule);
                let count = t!("report-count", count = fault.records);
                let is_its_habit = |line: &Line| matches!(line, Line::Found(other) if other.rule == fault.rule && other.spot.is_some());
                let row = match fault.spot {
                    Some(spot) => ListRow::new(
                        format!("{name} · {spot}"),
                        t!("habit-count", count = fault.records),
                    ),
                    None if self.lines.iter().any(is_its_habit) => {
                        ListRow::new(t!("report-elsewhere", fault = name), count)
                    }
                    None => ListRow::new(name, count),
                };
                let (sign, colour) = palette.of_severity(fault.severity);
                row.signed(sign, colour)
                    .with_bar(fault.records as f32 / self.most as f32)
            }
        }
    }
}

#[derive(Default)]
pub struct ReportDialog {
    counts: Option<Counts>,
    highlighted: usize,
    /// What is typed for the highlighted habit.
    value: String,
}

impl Dialog for ReportDialog {
    fn title(&self) -> String {
        Command::Report.title()
    }

    fn width(&self) -> f32 {
        1000.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let document = workspace.active();
        if !document.is_indexed() {
            self.counts = None;
            return super::indexing_notice(ui, document);
        }
        let profile = &document.checker().profile;
        let palette = theme::palette(ui);
        let counts = self.counts.get_or_insert_with(|| Counts::of(document));
        ui.label(t!(
            "report-summary",
            count = document.totals().to_review,
            total = document.list().total,
            profile = &profile.name
        ));
        if let Some(command) = links(ui, counts) {
            requests.push(command);
            return Flow::Close;
        }
        let before = self.highlighted;
        let row = |index| counts.row(index, profile, palette);
        steered_list(
            ui,
            room(ui, DETAIL_HEIGHT),
            counts.lines.len(),
            &mut self.highlighted,
            row,
        );
        if self.highlighted != before {
            self.value.clear();
        }
        let Some(line) = counts.lines.get(self.highlighted) else {
            ui.label(theme::quiet(ui, t!("findings-none")));
            return Flow::Stay;
        };
        requirement(ui, line, profile);
        let request = ui
            .horizontal_wrapped(|ui| decision(ui, line, &mut self.value))
            .inner;
        if let Some(request) = request {
            requests.push(request);
            self.counts = None;
        }
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let chosen = match self
            .counts
            .as_ref()
            .and_then(|counts| counts.lines.get(self.highlighted))
        {
            Some(Line::Found(fault)) => Some(fault),
            _ => None,
        };
        let main = Main {
            name: t!("report-show"),
            enabled: chosen.is_some(),
        };
        let (shows, flow) = buttons(ui, Some(main), &t!("close"), |ui| {
            ui.label(theme::quiet(ui, t!("report-export")));
            for (format, name) in [
                (ListingFormat::Html, "HTML"),
                (ListingFormat::Csv, "CSV"),
                (ListingFormat::Text, "TXT"),
                (ListingFormat::Json, "JSON"),
            ] {
                if widgets::link(ui, name).clicked() {
                    requests.push(Request::ExportReport(format));
                }
            }
        });
        if shows && let Some(fault) = chosen {
            let filter = fault.habit().map_or_else(
                || Filter::Rule(fault.rule.clone(), fault.severity),
                Filter::Habit,
            );
            requests.push(Request::Narrow(Narrowing::Only(filter)));
            return Flow::Close;
        }
        flow
    }
}

/// What can be done for the whole batch. Gives the command that was chosen.
fn links(ui: &mut Ui, counts: &Counts) -> Option<Command> {
    let mut chosen = None;
    if counts.with_safe_fixes > 0
        && widgets::link(ui, &t!("report-safe-fixes", count = counts.with_safe_fixes)).clicked()
    {
        chosen = Some(Command::SafeFixes);
    }
    if counts.duplicates > 0
        && widgets::link(ui, &t!("report-duplicates", count = counts.duplicates)).clicked()
    {
        chosen = Some(Command::Duplicates);
    }
    chosen
}

fn requirement(ui: &mut Ui, line: &Line, profile: &Profile) {
    let id: &str = match line {
        Line::Found(fault) => &fault.rule,
        Line::Accepted(practice) => &practice.rule,
    };
    if let Some(rule) = profile.entry(id) {
        let text = t!(
            "report-rule",
            rule = &rule.summary,
            source = &rule.source,
            id = id
        );
        ui.add(Label::new(theme::quiet(ui, text)).truncate());
    }
}

fn decision(ui: &mut Ui, line: &Line, value: &mut String) -> Option<Request> {
    let fault = match line {
        Line::Found(fault) => fault,
        Line::Accepted(practice) => {
            let is_withdrawn = ui.button(t!("habit-withdraw")).clicked();
            return is_withdrawn.then(|| Request::Habit(practice.clone(), Decision::Withdraw));
        }
    };
    let fix = Button::new(t!("report-fix", count = fault.fixable));
    let is_fixed = ui.add_enabled(fault.fixable > 0, fix).clicked();
    let Some(habit) = fault.habit() else {
        return is_fixed.then(|| Request::FixBatch(fault.rule.clone()));
    };
    let mut decision = is_fixed.then_some(Decision::Fix);
    if fault.can_be_set {
        let name = t!("habit-value", place = habit.spot.to_string());
        let entry = widgets::entry(ui, Id::unique("habit-value"), value, &name, &name, 170.0);
        let is_entered = entry.has_focus()
            && ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Enter));
        let is_clicked = ui
            .add_enabled(!value.is_empty(), Button::new(t!("habit-set")))
            .clicked();
        if is_clicked || is_entered && !value.is_empty() {
            decision = Some(Decision::SetValue(value.clone()));
        }
    }
    if ui
        .button(t!("habit-accept"))
        .on_hover_text(t!("habit-accept-help"))
        .clicked()
    {
        decision = Some(Decision::Accept);
    }
    Some(Request::Habit(habit, decision?))
}
