//! An export run with no file, which tells what would be left out, refused or adjusted.

use std::collections::{BTreeMap, HashSet};
use std::time::Duration;

use egui::{RichText, Ui};

use crate::batch::{RecordId, Snapshot};
use crate::export::Export;
use crate::export::items::{self, FaultKind, ItemCheck};
use crate::formats::Note;
use crate::gui::{theme, widgets};
use crate::i18n::{Message, msg, t};
use crate::job::{Job, Poll, Progress};
use crate::session::{Document, RecordSet, Workspace};

/// How many lines of one kind are shown at first, and how many more at each request.
const FIRST_LINES: usize = 3;
const MORE_LINES: usize = 50;

/// All that the outcome of a trial depends on.
#[derive(Clone, PartialEq)]
pub struct Choices {
    pub scope: RecordSet,
    pub export: Export,
    /// The codes of Koha's libraries, as they were typed.
    pub libraries: String,
}

pub struct Trial {
    pub choices: Choices,
    job: Job<Outcome>,
    /// `None` until the job has ended.
    outcome: Option<Outcome>,
}

#[derive(Default)]
struct Outcome {
    written: usize,
    rejected: Lines,
    item_faults: BTreeMap<FaultKind, Lines>,
    adjustments: Vec<Adjustment>,
}

/// Faults of one kind, each with its record.
#[derive(Default)]
struct Lines {
    all: Vec<(RecordId, Message)>,
    /// How many are shown beyond those that always are.
    more: usize,
}

/// Adjustments of one kind are counted, and told by their first case. The cases that read otherwise follow on request.
struct Adjustment {
    first: RecordId,
    note: Note,
    records: HashSet<RecordId>,
    others: Lines,
}

impl Trial {
    pub fn start(choices: Choices, workspace: &Workspace) -> Self {
        let document = workspace.active();
        let snapshot = document.batch().now().clone();
        let ids = document.ids_in(choices.scope);
        let tried = choices.clone();
        let job = Job::spawn(&workspace.waker, move |progress| {
            Outcome::of(&snapshot, ids, &tried, progress)
        });
        Self {
            choices,
            job,
            outcome: None,
        }
    }

    /// Gives the record whose line was chosen.
    pub fn show(&mut self, ui: &mut Ui, document: &Document) -> Option<RecordId> {
        if self.outcome.is_none() {
            match self.job.poll(Duration::from_millis(20)) {
                Poll::Running | Poll::Part(_) => ui.ctx().request_repaint_after_secs(0.2),
                Poll::Done(outcome) => self.outcome = Some(outcome),
                Poll::Cancelled | Poll::Lost => self.outcome = Some(Outcome::default()),
            }
        }
        let Some(outcome) = &mut self.outcome else {
            let percent = widgets::percent(self.job.progress.fraction());
            ui.label(theme::quiet(ui, t!("export-trying", percent = percent)));
            return None;
        };
        outcome.show(ui, document)
    }
}

impl Outcome {
    /// `None` if cancelled.
    fn of(
        snapshot: &Snapshot,
        mut ids: Vec<RecordId>,
        choices: &Choices,
        progress: &Progress,
    ) -> Option<Self> {
        let report = snapshot.export(&ids, choices.export, None, progress).ok()?;
        let mut outcome = Self {
            written: report.written,
            adjustments: grouped(report.adjusted),
            ..Self::default()
        };
        let rejected: HashSet<_> = report.unwritable.iter().map(|(id, _)| *id).collect();
        ids.retain(|id| !rejected.contains(id));
        for (id, cause) in report.unwritable {
            outcome.rejected.all.push((id, cause.describe()));
        }
        if let Some(system) = choices.export.system {
            let mut check = ItemCheck::new(system, &choices.libraries);
            for (id, fields) in
                snapshot.filter_map(&ids, progress, |id, record| Some((id, items::of(&record))))?
            {
                let name = msg!("item-record", number = snapshot.rank(id) + 1);
                for fault in check.faults(&fields, &name) {
                    outcome
                        .item_faults
                        .entry(fault.kind)
                        .or_default()
                        .all
                        .push((id, fault.message));
                }
            }
        }
        Some(outcome)
    }

    /// What would be lost comes first, lest it be missed under a long list.
    fn show(&mut self, ui: &mut Ui, document: &Document) -> Option<RecordId> {
        let palette = theme::palette(ui);
        let heading = |text: String| RichText::new(text).font(theme::label());
        let mut chosen = None;
        if !self.rejected.all.is_empty() {
            let text = t!("export-will-reject", count = self.rejected.all.len());
            ui.label(heading(format!("✖ {text}")).color(palette.error));
            chosen = self.rejected.show(ui, document, FIRST_LINES);
        }
        if !self.item_faults.is_empty() {
            let count: usize = self.item_faults.values().map(|lines| lines.all.len()).sum();
            let text = t!("export-item-faults", count = count);
            ui.label(heading(format!("▲ {text}")).color(palette.warning));
            for lines in self.item_faults.values_mut() {
                chosen = lines.show(ui, document, FIRST_LINES).or(chosen);
            }
        }
        let text = if self.adjustments.is_empty() {
            t!("export-will-write-as-is", count = self.written)
        } else {
            t!("export-will-write", count = self.written)
        };
        ui.label(heading(text).color(palette.text));
        for adjustment in &mut self.adjustments {
            let line = t!(
                "export-adjustment",
                count = adjustment.records.len(),
                number = document.batch().now().rank(adjustment.first) + 1,
                cause = adjustment.note.describe()
            );
            if leads_to_record(ui, &line) {
                chosen = Some(adjustment.first);
            }
            if !adjustment.others.all.is_empty() {
                let others = ui.indent(adjustment.note.message.id, |ui| {
                    adjustment.others.show(ui, document, 0)
                });
                chosen = others.inner.or(chosen);
            }
        }
        chosen
    }
}

impl Lines {
    fn show(&mut self, ui: &mut Ui, document: &Document, at_first: usize) -> Option<RecordId> {
        let shown = self.all.len().min(at_first + self.more);
        let mut chosen = None;
        for (id, cause) in &self.all[..shown] {
            if leads_to_record(ui, &format!("{} – {cause}", document.name_of(*id))) {
                chosen = Some(*id);
            }
        }
        let hidden = self.all.len() - shown;
        if hidden > 0 && widgets::link(ui, &t!("export-show-more", count = hidden)).clicked() {
            self.more += MORE_LINES;
        }
        chosen
    }
}

/// Draws a line, and says whether it was chosen.
fn leads_to_record(ui: &mut Ui, line: &str) -> bool {
    let text = RichText::new(format!("•  {line}")).font(theme::label());
    let response = ui.add(egui::Button::new(text).frame_when_inactive(false).wrap());
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
        .on_hover_cursor(egui::CursorIcon::PointingHand)
        .on_hover_text(t!("go-to-record"))
        .clicked()
}

/// Notes are of one kind when they have the same wording, whatever their field and their values.
fn grouped(adjusted: Vec<(RecordId, Note)>) -> Vec<Adjustment> {
    let mut kinds = BTreeMap::new();
    let mut told = HashSet::new();
    for (id, note) in adjusted {
        let kind = kinds.entry(note.message.id).or_insert_with(|| Adjustment {
            first: id,
            note: note.clone(),
            records: HashSet::new(),
            others: Lines::default(),
        });
        kind.records.insert(id);
        if note != kind.note && told.insert(note.describe().to_string()) {
            kind.others.all.push((id, note.describe()));
        }
    }
    kinds.into_values().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::record::Tag;

    #[test]
    fn no_adjustment_hides_behind_another_of_its_kind() {
        let dropped = |id, tag, text: &str| {
            let message = msg!("preset-note-dropped", found = text);
            (RecordId(id), Note::on(Tag::of(tag), message))
        };
        let kinds = grouped(vec![
            dropped(0, "316", "A"),
            dropped(1, "316", "A"),
            dropped(2, "317", "A"),
            dropped(3, "316", "B"),
            dropped(4, "316", "B"),
        ]);
        assert_eq!((kinds.len(), kinds[0].records.len()), (1, 5));
        let others = kinds[0].others.all.iter().map(|(id, _)| id.0);
        assert_eq!(others.collect::<Vec<_>>(), [2, 3]);
    }
}
