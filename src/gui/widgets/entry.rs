//! Text entries, and single lines of text.

use std::ops::Range;
use std::sync::Arc;

use egui::text::{CCursor, CCursorRange, LayoutJob, TextWrapping};
use egui::{Color32, Context, FontId, Frame, Galley, Id, Margin, Response, Stroke, TextEdit, Ui};

use crate::gui::theme;
use crate::rules::Severity;

pub fn entry_frame(ui: &Ui, id: Id, severity: Option<Severity>) -> Frame {
    let palette = theme::palette(ui);
    let (fill, border) = match severity {
        Some(Severity::Error) => (palette.error_wash, palette.error),
        Some(Severity::Warning) => (palette.warning_wash, palette.warning),
        _ => (palette.input, palette.border),
    };
    // The thicker border takes its room from the margin, so that nothing moves.
    let (stroke, margin) = if ui.memory(|memory| memory.has_focus(id)) {
        (Stroke::new(2.0, palette.accent), Margin::symmetric(6, 1))
    } else {
        (Stroke::new(1.0, border), Margin::symmetric(7, 2))
    };
    Frame::new()
        .fill(fill)
        .stroke(stroke)
        .corner_radius(theme::RADIUS)
        .inner_margin(Margin {
            top: margin.top + 1,
            ..margin
        })
}

/// A one-line entry for a dialog or a panel.
pub fn entry(
    ui: &mut Ui,
    id: Id,
    text: &mut String,
    name: &str,
    hint: &str,
    width: f32,
) -> Response {
    let frame = entry_frame(ui, id, None);
    ui.visuals_mut().weak_text_color = Some(theme::palette(ui).placeholder);
    ui.add(
        TextEdit::singleline(text)
            .id(id)
            .frame(frame)
            .hint_text(hint)
            .desired_width(width)
            .return_key(None),
    )
    .accessible_name(name)
}

/// Text cut to `width` with an ellipsis, in reading order.
pub fn line(ui: &Ui, text: &str, font: FontId, width: f32) -> Arc<Galley> {
    let text = super::bidi::fitted(ui, &text.replace(char::is_control, ""), &font, width);
    let job = LayoutJob {
        wrap: TextWrapping::truncate_at_width(width.max(0.0)),
        ..LayoutJob::simple_singleline(text, font, Color32::PLACEHOLDER)
    };
    ui.painter().layout_job(job)
}

/// The selected characters of an entry.
pub fn selection(context: &Context, id: Id) -> Option<Range<usize>> {
    let range = TextEdit::load_state(context, id)?.cursor.char_range()?;
    let one = range.primary.index.0;
    let other = range.secondary.index.0;
    Some(one.min(other)..one.max(other))
}

pub fn select(context: &Context, id: Id, characters: Range<usize>) {
    let mut state = TextEdit::load_state(context, id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(
        CCursor::new(characters.start),
        CCursor::new(characters.end),
    )));
    // Undoing is the batch's business.
    state.clear_undoer();
    TextEdit::store_state(context, id, state);
}
