//! The batch's findings by rule, leading to their records.

use std::collections::HashMap;

use egui::Ui;

use super::frame::{Main, buttons, room};
use super::lists::steered_list;
use super::{Dialog, Flow};
use crate::gui::actions::FileRequest;
use crate::gui::command::Command;
use crate::gui::request::Requests;
use crate::gui::theme;
use crate::gui::widgets::{self, ListRow};
use crate::i18n::t;
use crate::index::duplicates::{self, Likeness};
use crate::index::filter::Filter;
use crate::index::summary::RuleKey;
use crate::report::findings::ListingFormat;
use crate::rules::{Entry, Severity};
use crate::session::desk::Desk;

struct Line {
    rule: Entry,
    severity: Severity,
    records: usize,
}

#[derive(Default)]
pub struct Report {
    lines: Option<Vec<Line>>,
    /// How many sets of records share an identifier.
    duplicates: Option<usize>,
    highlighted: usize,
}

/// The gravest first, then the most frequent.
fn lines(desk: &Desk) -> Vec<Line> {
    let mut found: HashMap<_, (usize, Option<_>)> = HashMap::new();
    for (id, summary) in desk.list.index.iter() {
        for flag in &summary.flags {
            let (records, last) = found.entry((flag.rule, flag.severity as u8)).or_default();
            *records += usize::from(last.replace(id) != Some(id));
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
        lines.extend(desk.checker.profile.entries().filter_map(line));
    }
    lines.sort_by_key(|line| std::cmp::Reverse((line.severity, line.records)));
    lines
}

impl Dialog for Report {
    fn title(&self) -> String {
        Command::Report.title()
    }

    fn width(&self) -> f32 {
        1000.0
    }

    fn body(&mut self, ui: &mut Ui, desk: &Desk, requests: &mut Requests) -> Flow {
        if !desk.list.is_indexed() {
            return super::indexing_notice(ui, desk);
        }
        let (palette, lines) = (
            theme::palette(ui),
            self.lines.get_or_insert_with(|| lines(desk)),
        );
        ui.label(t!(
            "report-summary",
            count = desk.list.totals.to_review,
            total = desk.list.total,
            profile = &desk.checker.profile.name
        ));
        let sets = *self
            .duplicates
            .get_or_insert_with(|| duplicates::find(&desk.list.index, Likeness::Identifier).len());
        if sets > 0 && widgets::link(ui, &t!("report-duplicates", count = sets)).clicked() {
            requests.command(Command::Duplicates);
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

    fn foot(&mut self, ui: &mut Ui, desk: &Desk, requests: &mut Requests) -> Flow {
        let chosen = self
            .lines
            .as_ref()
            .and_then(|lines| lines.get(self.highlighted));
        let main = Main {
            name: t!("report-show"),
            enabled: chosen.is_some(),
        };
        let (shows, flow) = buttons(ui, Some(main), &t!("close"), |ui| {
            let fixable = chosen
                .and_then(|line| desk.list.totals.fixable.get(&RuleKey::of(&line.rule.id)))
                .copied()
                .unwrap_or(0);
            if ui
                .add_enabled(
                    fixable > 0,
                    egui::Button::new(t!("report-fix", count = fixable)),
                )
                .clicked()
            {
                let rule = chosen.map(|line| line.rule.id.clone());
                requests.push(|app| app.fix_batch(rule));
            }
            ui.label(theme::quiet(ui, t!("report-export")));
            let formats = [
                (ListingFormat::Html, "html"),
                (ListingFormat::Csv, "csv"),
                (ListingFormat::Text, "txt"),
                (ListingFormat::Json, "json"),
            ];
            for (format, extension) in formats
                .into_iter()
                .filter(|(_, extension)| widgets::link(ui, &extension.to_uppercase()).clicked())
            {
                let (checker, name) = (
                    desk.checker.clone(),
                    desk.file_name().unwrap_or_else(|| t!("untitled")),
                );
                requests.push(move |app| {
                    let request = FileRequest::to_write(
                        Command::Report.title(),
                        &format!("{}-{}", app.stem(), t!("report-suffix")),
                        extension,
                    );
                    app.export_document(request, move |snapshot, _, progress| {
                        snapshot.report(format, &name, &checker, progress)
                    });
                });
            }
        });
        let Some(filter) = chosen
            .filter(|_| shows)
            .map(|line| Filter::Rule(line.rule.id.clone(), line.severity))
        else {
            return flow;
        };
        requests.push(|app| {
            app.narrow_list(|list| (list.filter, list.search) = (filter, String::new()))
        });
        Flow::Close
    }
}
