//! The status bar: what the file is, where the cataloguer is in it, and whether the work is safe.

use egui::{Align, Label, Layout, RichText, Ui};

use crate::batch::recovery::Status;
use crate::formats::Charset;
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::{Message, t};
use crate::session::Document;
use crate::session::jobs::{Activity, Mode};

pub fn status<'a>(
    ui: &mut Ui,
    document: &Document,
    jobs: impl Iterator<Item = &'a Activity>,
    last_done: Option<&Message>,
    requests: &mut Requests,
) {
    ui.spacing_mut().interact_size.y = theme::LINE_HEIGHT;
    ui.spacing_mut().item_spacing.x = 20.0;
    ui.horizontal(|ui| {
        if document.is_in_use() && ui.available_width() > 800.0 {
            ui.label(theme::quiet(ui, nature(document)));
        }
        if let Some(id) = document.current() {
            let number = document.batch().now().rank(id) + 1;
            ui.label(theme::quiet(
                ui,
                t!(
                    "status-position",
                    number = number,
                    total = document.list().total
                ),
            ));
        }
        super::scan::look_up_counts(ui, document, requests);
        for activity in jobs.filter(|activity| activity.mode == Mode::Background) {
            let percent = t!(
                "percent",
                number = widgets::percent(activity.progress.fraction())
            );
            ui.label(theme::quiet(ui, format!("{} {percent}", activity.label)));
            if ui
                .push_id(activity.id, |ui| widgets::link(ui, &t!("cancel")))
                .inner
                .clicked()
            {
                requests.push(Request::CancelJob(activity.id));
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if let Some(safety) = safety(ui, document) {
                ui.add(Label::new(safety).truncate());
            }
            if let Some(fraction) = document.progress() {
                ui.label(theme::quiet(
                    ui,
                    t!("status-indexing", percent = widgets::percent(fraction)),
                ));
                ui.ctx().request_repaint_after_secs(0.25);
            }
            if let Some(message) = last_done {
                let text = RichText::new(message.to_string())
                    .font(theme::small())
                    .color(theme::palette(ui).accent);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(Label::new(text).truncate())
                });
            }
        });
    });
}

/// Whether the changes are saved, or at least in the recovery file.
fn safety(ui: &Ui, document: &Document) -> Option<RichText> {
    let count = document.batch().unsaved();
    let text = match document.recovery_status() {
        Status::Failed(cause) => {
            let text = format!("✖ {}", t!("status-recovery-failed", cause = cause));
            return Some(
                RichText::new(text)
                    .color(theme::palette(ui).error)
                    .font(theme::small()),
            );
        }
        _ if count == 0 && document.path().is_none() => return None,
        _ if count == 0 => t!("status-saved"),
        Status::Pending => t!("status-changed", count = count),
        Status::UpToDate => t!("status-changed-and-kept", count = count),
    };
    Some(theme::quiet(ui, text))
}

/// "UNIMARC · ISO 2709 · UTF-8"
fn nature(document: &Document) -> String {
    let batch = document.batch();
    let dialect = document
        .editor()
        .map_or(batch.dialect, |editor| editor.draft.dialect());
    let Some(file) = &batch.file else {
        return dialect.label().to_string();
    };
    let kept = batch.now().charsets_kept_in(file);
    let charset = kept
        .and_then(|hint| hint.forced.or(hint.usual))
        .unwrap_or(Charset::Utf8);
    format!("{} · {} · {charset}", dialect.label(), file.format.label())
}
