//! Writes a search from plain choices.

use egui::{ComboBox, Id, Label, RichText, TextEdit, Ui};

use super::frame::{Main, buttons, focus_first};
use super::lines::{column_headings, labelled};
use super::{Dialog, Flow};
use crate::form::columns::{self, Named};
use crate::gui::command::Command;
use crate::gui::input::take_plain;
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::recipe::query::builder::{Comparison, Condition, Joining, written};
use crate::recipe::query::{Query, term_for};
use crate::session::Workspace;
use crate::session::list::Narrowing;

const SHARES: [f32; 3] = [0.36, 0.28, 0.36];

#[derive(Default)]
struct Line {
    /// An element's name, or a place.
    element: String,
    found: Option<Named>,
    comparison: Comparison,
    value: String,
}

#[derive(Default)]
pub struct SearchBuilder {
    lines: Vec<Line>,
    joining: Joining,
    identifiers: String,
    /// Whether the search in force is kept beside the new one.
    narrows: bool,
}

fn comparison_name(comparison: Comparison) -> String {
    match comparison {
        Comparison::Contains => t!("compare-contains"),
        Comparison::Lacks => t!("compare-lacks"),
        Comparison::Is => t!("compare-is"),
        Comparison::IsNot => t!("compare-is-not"),
        Comparison::Starts => t!("compare-starts"),
        Comparison::Less => t!("compare-less"),
        Comparison::More => t!("compare-more"),
        Comparison::Between => t!("compare-between"),
        Comparison::Matches => t!("compare-matches"),
        Comparison::Present => t!("compare-present"),
        Comparison::Absent => t!("compare-absent"),
    }
}

impl SearchBuilder {
    /// Its first line is about the table's column, if there is one.
    pub fn new(workspace: &Workspace) -> Self {
        let mut first = Line::default();
        if let Some(table) = workspace.active().table() {
            first.element = table.cursor_column().to_string();
            first.look_up(workspace);
        }
        Self {
            lines: vec![first],
            narrows: true,
            ..Self::default()
        }
    }

    fn search(&self, workspace: &Workspace) -> String {
        let condition = |line: &Line| {
            Some(Condition {
                column: line.found.as_ref()?.column.clone(),
                comparison: line.comparison,
                value: line.value.clone(),
            })
        };
        let conditions: Vec<_> = self.lines.iter().filter_map(condition).collect();
        let mut parts = vec![written(&conditions, self.joining)];
        if !self.identifiers.trim().is_empty() {
            parts.push(term_for(&self.identifiers));
        }
        if self.narrows {
            parts.insert(0, workspace.active().list().search.clone());
        }
        parts.join(" ").trim().to_owned()
    }
}

impl Line {
    fn look_up(&mut self, workspace: &Workspace) {
        let dialect = workspace.active().batch().dialect;
        let found = columns::matching(&self.element, dialect, &workspace.settings().library);
        self.found = if self.element.trim().is_empty() {
            None
        } else {
            found.into_iter().next()
        };
    }

    fn ui(&mut self, ui: &mut Ui, rank: usize, widths: [f32; 3], workspace: &Workspace) {
        let name = |heading: String| format!("{heading} {}", rank + 1);
        ui.horizontal(|ui| {
            let id = Id::unique(("search element", rank));
            let element = widgets::entry(
                ui,
                id,
                &mut self.element,
                &name(t!("search-element")),
                &t!("search-element-hint"),
                widths[0],
            );
            focus_first(&element);
            if element.changed() {
                self.look_up(workspace);
            }
            let list = ComboBox::from_id_salt(rank)
                .width(widths[1])
                .height(320.0)
                .truncate()
                .selected_text(comparison_name(self.comparison));
            let list = list.show_ui(ui, |ui| {
                for comparison in Comparison::ALL {
                    ui.selectable_value(
                        &mut self.comparison,
                        comparison,
                        comparison_name(comparison),
                    );
                }
            });
            list.response.accessible_name(name(t!("search-comparison")));
            if self.comparison.takes_value() {
                let hint = if self.comparison == Comparison::Between {
                    "1990 1999"
                } else {
                    ""
                };
                widgets::entry(
                    ui,
                    Id::unique(("search value", rank)),
                    &mut self.value,
                    &name(t!("step-value")),
                    hint,
                    widths[2],
                );
            }
        });
        let told = match &self.found {
            Some(found) => format!("{}  ·  {}", found.name, found.column),
            None if self.element.trim().is_empty() => return,
            None => t!("choice-no-match"),
        };
        ui.add(Label::new(theme::quiet(ui, told)).truncate());
    }
}

impl Dialog for SearchBuilder {
    fn title(&self) -> String {
        Command::BuildSearch.title()
    }

    fn width(&self) -> f32 {
        760.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        if self
            .lines
            .last()
            .is_none_or(|last| !last.element.is_empty())
        {
            self.lines.push(Line::default());
        }
        ui.spacing_mut().item_spacing.y = 3.0;
        let widths = SHARES.map(|share| share * (ui.available_width() - 24.0));
        let headings = [
            t!("search-element"),
            t!("search-comparison"),
            t!("step-value"),
        ];
        column_headings(ui, headings.into_iter().zip(widths));
        for (rank, line) in self.lines.iter_mut().enumerate() {
            ui.push_id(rank, |ui| line.ui(ui, rank, widths, workspace));
        }
        ui.spacing_mut().item_spacing.y = 8.0;
        ui.separator();
        labelled(ui, &t!("search-joining"), |ui| {
            widgets::radio_value(ui, &mut self.joining, Joining::All, &t!("search-all"));
            widgets::radio_value(ui, &mut self.joining, Joining::Any, &t!("search-any"));
        });
        labelled(ui, &t!("search-identifiers"), |ui| {
            let id = Id::unique("search identifiers");
            let entry = TextEdit::multiline(&mut self.identifiers)
                .id(id)
                .frame(widgets::entry_frame(ui, id, None))
                .hint_text(t!("search-identifiers-hint"))
                .desired_rows(2)
                .desired_width(ui.available_size_before_wrap().x);
            let area = egui::ScrollArea::vertical()
                .max_height(90.0)
                .min_scrolled_height(90.0);
            let entry = ui
                .vertical(|ui| area.show(ui, |ui| ui.add(entry)).inner)
                .inner;
            if entry.accessible_name(t!("search-identifiers")).has_focus() {
                // A scanner ends each barcode with Enter, which is not for the main button.
                take_plain(ui.ctx(), egui::Key::Enter);
            }
        });
        if !workspace.active().list().search.trim().is_empty() {
            labelled(ui, "", |ui| {
                widgets::checkbox(ui, &mut self.narrows, &t!("search-narrows"))
            });
        }
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let search = self.search(workspace);
        let problem = Query::parse(&search).problem;
        let told = match &problem {
            Some(problem) => RichText::new(problem.to_string()).color(theme::palette(ui).warning),
            None => RichText::new(&search)
                .font(theme::code())
                .color(theme::palette(ui).quiet),
        };
        ui.add(Label::new(told).truncate());
        let is_unknown = |line: &Line| line.found.is_none() && !line.element.trim().is_empty();
        let main = Main {
            name: t!("search-go"),
            enabled: problem.is_none() && !self.lines.iter().any(is_unknown),
        };
        let (searches, flow) = buttons(ui, Some(main), &t!("cancel"), |_| {});
        if !searches {
            return flow;
        }
        requests.push(Request::Narrow(Narrowing::Search(search)));
        Flow::Close
    }
}
