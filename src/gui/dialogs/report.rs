//! The batch's findings by rule, leading to their records.

use std::collections::HashMap;

use egui::Ui;

use super::frame::{Main, buttons, room};
use super::lists::steered_list;
use super::{Dialog, Flow};
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, ListRow};
use crate::i18n::t;
use crate::index::duplicates::{self, Likeness};
use crate::index::filter::Filter;
use crate::index::summary::RuleKey;
use crate::report::findings::ListingFormat;
use crate::rules::{Entry, Severity};
use crate::session::list::Narrowing;
use crate::session::{Document, Workspace};

struct Line {
    rule: Entry,
    severity: Severity,
    records: usize,
}

#[derive(Default)]
pub struct ReportDialog {
    lines: Option<Vec<Line>>,
    /// How many sets of records share an identifier.
    duplicates: Option<usize>,
    highlighted: usize,
}

/// The gravest first, then the most frequent.
fn lines(document: &Document) -> Vec<Line> {
    let mut found: HashMap<_, (usize, Option<_>)> = HashMap::new();
    for (id, summary) in document.index().iter() {
        for flag in &summary.flags {
            let (records, last) = found.entry((flag.rule, flag.severity as u8)).or_default();
            if *last != Some(id) {
                *records += 1;
                *last = Some(id);
            }
        }
    }
    let mut lines = Vec::new();
    for severity in [Severity::Error, Severity::Warning, Severity::Hint] {
        let line = |rule: Entry| {
            found
                .get(&(RuleKey::of(&rule.id), severity as u8))
                .map(|&(records, _)| Line {
                    rule,
                    severity,
                    records,
                })
        };
        lines.extend(document.checker().profile.entries().filter_map(line));
    }
    lines.sort_by_key(|line| std::cmp::Reverse((line.severity, line.records)));
    lines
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
            return super::indexing_notice(ui, document);
        }
        let palette = theme::palette(ui);
        let lines = self.lines.get_or_insert_with(|| lines(document));
        ui.label(t!(
            "report-summary",
            count = document.totals().to_review,
            total = document.list().total,
            profile = &document.checker().profile.name
        ));
        let sets = *self
            .duplicates
            .get_or_insert_with(|| duplicates::find(document.index(), Likeness::Identifier).len());
        if sets > 0 && widgets::link(ui, &t!("report-duplicates", count = sets)).clicked() {
            requests.push(Command::Duplicates);
            return Flow::Close;
        }
        let line = |index: usize| {
            let Line {
                rule,
                severity,
                records,
            } = &lines[index];
            let (sign, colour) = palette.of_severity(*severity);
            ListRow::new(rule.summary.to_string(), records.to_string()).signed(sign, colour)
        };
        steered_list(ui, room(ui, 26.0), lines.len(), &mut self.highlighted, line);
        let chosen = lines.get(self.highlighted);
        ui.label(theme::quiet(
            ui,
            chosen.map_or_else(
                || t!("findings-none"),
                |line| {
                    format!(
                        "{} · {} · {}",
                        line.severity.label(),
                        line.rule.source,
                        line.rule.id
                    )
                },
            ),
        ));
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let document = workspace.active();
        let chosen = self
            .lines
            .as_ref()
            .and_then(|lines| lines.get(self.highlighted));
        let main = Main {
            name: t!("report-show"),
            enabled: chosen.is_some(),
        };
        let (shows, flow) = buttons(ui, Some(main), &t!("close"), |ui| {
            let fixable =
                chosen.and_then(|line| document.totals().fixable.get(&RuleKey::of(&line.rule.id)));
            let count = fixable.copied().unwrap_or(0);
            if ui
                .add_enabled(
                    count > 0,
                    egui::Button::new(t!("report-fix", count = count)),
                )
                .clicked()
                && let Some(line) = chosen
            {
                requests.push(Request::FixBatch(line.rule.id.clone()));
            }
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
        if shows && let Some(line) = chosen {
            requests.push(Request::Narrow(Narrowing::Only(Filter::Rule(
                line.rule.id.clone(),
                line.severity,
            ))));
            return Flow::Close;
        }
        flow
    }
}
