//! The status bar: what the file is, where the cataloguer is in it, and whether the work is safe.

use egui::{Align, Label, Layout, RichText, Ui};

use crate::batch::recovery::Status;
use crate::formats::Charset;
use crate::gui::theme;
use crate::i18n::{Message, t};
use crate::session::desk::Desk;

pub fn status(ui: &mut Ui, desk: &Desk, last_done: Option<&Message>) {
    let palette = theme::palette(ui);
    ui.spacing_mut().interact_size.y = 18.0;
    ui.spacing_mut().item_spacing.x = 20.0;
    ui.horizontal(|ui| {
        if desk.is_in_use() && ui.available_width() > 900.0 {
            ui.label(theme::quiet(
                ui,
                crate::formats::charset::excerpt(
                    &desk.file_name().unwrap_or_else(|| t!("untitled")),
                ),
            ));
            ui.label(theme::quiet(ui, nature(desk)));
        }
        if let Some(id) = desk.current {
            ui.label(theme::quiet(
                ui,
                t!(
                    "status-position",
                    number = desk.batch.now().rank(id) + 1,
                    total = desk.list.total
                ),
            ));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let safety = match desk.keeper.status() {
                Status::Failed(cause) => {
                    RichText::new(format!("✖ {}", t!("status-recovery-failed", cause = cause)))
                        .color(palette.error)
                        .font(theme::small())
                }
                _ if desk.batch.unsaved() == 0 => theme::quiet(
                    ui,
                    if desk.batch.file.is_some() {
                        t!("status-saved")
                    } else {
                        String::new()
                    },
                ),
                Status::Pending => {
                    theme::quiet(ui, t!("status-changed", count = desk.batch.unsaved()))
                }
                Status::UpToDate => theme::quiet(
                    ui,
                    t!("status-changed-and-kept", count = desk.batch.unsaved()),
                ),
            };
            if !safety.is_empty() {
                ui.add(Label::new(safety).truncate());
            }
            if let Some(fraction) = desk.list.progress() {
                ui.label(theme::quiet(
                    ui,
                    t!("status-indexing", percent = (fraction * 100.0) as usize),
                ));
                ui.ctx().request_repaint_after_secs(0.25);
            }
            if let Some(message) = last_done {
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(
                        Label::new(
                            RichText::new(message.to_string())
                                .font(theme::small())
                                .color(palette.accent),
                        )
                        .truncate(),
                    )
                });
            }
        });
    });
}

/// "UNIMARC · ISO 2709 · UTF-8"
fn nature(desk: &Desk) -> String {
    let dialect = desk
        .editor
        .as_ref()
        .map_or(desk.batch.dialect, |editor| editor.draft.dialect());
    let Some(file) = &desk.batch.file else {
        return dialect.label().to_string();
    };
    let kept = desk.batch.now().charsets_kept_in(file);
    let charset = kept
        .and_then(|hint| hint.forced.or(hint.usual))
        .unwrap_or(Charset::Utf8);
    format!("{} · {} · {charset}", dialect.label(), file.format.label())
}
