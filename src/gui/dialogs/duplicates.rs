//! Records that may be the same, side by side.

use egui::Ui;

use super::frame::close_button;
use super::lines::labelled;
use super::lists::browser;
use super::{Dialog, Flow};
use crate::batch::RecordId;
use crate::copying::identity::{Identity, MatchOn};
use crate::dialect::Dialect;
use crate::gui::command::Command;
use crate::gui::request::{CopyRequest, Request, Requests};
use crate::gui::widgets::{self, ListRow};
use crate::gui::{panels, theme};
use crate::i18n::t;
use crate::index::duplicates::{self, Likeness};
use crate::operations::Merged;
use crate::session::{Document, Workspace, title_of};

type Sets = Vec<Vec<RecordId>>;

#[derive(Default)]
pub struct Duplicates {
    likeness: Likeness,
    /// With the likeness and the batch's revision that they were found for.
    sets: Option<((Likeness, u64), Sets)>,
    highlighted: usize,
    /// Which of the set's later records stands beside its first.
    beside: usize,
}

impl Dialog for Duplicates {
    fn title(&self) -> String {
        Command::Duplicates.title()
    }

    fn width(&self) -> f32 {
        1200.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let document = workspace.active();
        labelled(ui, &t!("duplicates-by"), |ui| {
            widgets::radio_value(
                ui,
                &mut self.likeness,
                Likeness::Identifier,
                &t!("duplicates-identifier"),
            );
            widgets::radio_value(
                ui,
                &mut self.likeness,
                Likeness::TitleAuthorYear,
                &t!("duplicates-title"),
            );
        });
        if !document.is_indexed() {
            return super::indexing_notice(ui, document);
        }
        let state = (self.likeness, document.batch().revision_number());
        self.sets.take_if(|sets| sets.0 != state);
        let (_, sets) = self
            .sets
            .get_or_insert_with(|| (state, duplicates::find(document.index(), self.likeness)));
        ui.label(if sets.is_empty() {
            t!("duplicates-none")
        } else {
            t!("duplicates-found", count = sets.len())
        });
        if sets.is_empty() {
            return Flow::Stay;
        }
        let mut opens = false;
        let line = |index: usize| {
            ListRow::new(
                title_of(&document.summary(sets[index][0])),
                format!("× {}", sets[index].len()),
            )
        };
        browser(ui, sets.len(), &mut self.highlighted, line, |ui, index| {
            let set = &sets[index];
            let pair = [set[0], set[1 + self.beside % (set.len() - 1)]];
            let [Some(one), Some(other)] = pair.map(|id| document.batch().now().record(id)) else {
                return;
            };
            if Dialect::of(&one) == Dialect::Unimarc
                && let Some(cause) = Identity::of(&one).objection_to_merging(&Identity::of(&other))
            {
                let warning = t!("merge-unlike", cause = cause);
                ui.colored_label(theme::palette(ui).warning, format!("▲ {warning}"));
            } else if one.fields == other.fields {
                ui.label(theme::quiet(ui, t!("duplicates-same")));
            } else {
                ui.label(theme::quiet(ui, t!("duplicates-differ")));
            }
            ui.columns(2, |columns| {
                for (ui, (id, record, other)) in columns
                    .iter_mut()
                    .zip([(pair[0], &one, &other), (pair[1], &other, &one)])
                {
                    opens |= ui
                        .horizontal_wrapped(|ui| {
                            let other = if id == pair[0] { pair[1] } else { pair[0] };
                            heading(ui, document, id, other, set, requests)
                        })
                        .inner;
                    panels::compared(ui, record, other);
                }
            });
        });
        if opens { Flow::Close } else { Flow::Stay }
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let set = self
            .sets
            .as_ref()
            .and_then(|(_, sets)| sets.get(self.highlighted));
        let has_more = set.is_some_and(|set| set.len() > 2);
        close_button(ui, |ui| {
            if has_more && ui.button(t!("duplicates-next")).clicked() {
                self.beside += 1;
            }
            let on = match self.likeness {
                Likeness::Identifier => MatchOn::Any,
                Likeness::TitleAuthorYear => MatchOn::Title,
            };
            for (which, name) in [
                (Merged::Identical, t!("duplicates-merge-identical")),
                (Merged::Sure(on), t!("duplicates-merge-sure")),
            ] {
                if ui.button(name).clicked() {
                    requests.push(CopyRequest::MergeAll(which));
                }
            }
        })
    }
}

/// Says whether the record is to be shown in the form.
fn heading(
    ui: &mut Ui,
    document: &Document,
    id: RecordId,
    other: RecordId,
    set: &[RecordId],
    requests: &mut Requests,
) -> bool {
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.label(theme::heading(t!(
        "status-position",
        number = document.batch().now().rank(id) + 1,
        total = document.list().total
    )));
    if widgets::small_button(ui, &t!("duplicates-keep")).clicked() {
        requests.push(CopyRequest::PrepareMerge { kept: id, other });
    }
    // The second click of a double click would fall on the next set.
    let delete = widgets::small_button(ui, &t!("duplicates-delete"));
    if delete.clicked() && !delete.double_clicked() && !delete.triple_clicked() {
        requests.push(Request::DeleteDuplicate(id, set.to_vec()));
    }
    let opens = widgets::small_button(ui, &t!("go-to-record")).clicked();
    if opens {
        requests.push(Request::ShowRecord(id));
    }
    opens
}
