//! One cell of the form: free text, or a code chosen by name.

use std::ops::Range;

use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align2, Color32, Rect, Response, Stroke, TextBuffer, TextEdit, TextFormat, Ui, pos2, vec2,
};

use super::form::{Caret, FormPanel};
use crate::form::heading::Syntax;
use crate::form::layout::sheet::Row;
use crate::form::{Cell, InputKind, Part};
use crate::gui::command::Command;
use crate::gui::request::{FormRequest, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, bidi, bidi_entry};
use crate::i18n::t;
use crate::rda::types::Aspect;
use crate::rules::Severity;
use crate::session::editor::Editor;

/// A wider box breaks a long word, such as an address.
const NARROW: f32 = 200.0;
/// What a box's frame and arrow take of its width.
pub const MARGINS: f32 = 32.0;

#[derive(Clone, Copy)]
pub struct CellView<'a> {
    pub cell: Cell,
    pub kind: InputKind,
    pub row: &'a Row,
    /// The row's.
    pub name: &'a str,
    pub severity: Option<Severity>,
}

/// What a screen reader calls the cell, and what it shows while it is empty.
fn name_and_prompt(
    CellView {
        cell,
        row,
        name,
        kind,
        ..
    }: CellView,
    editor: &Editor,
) -> (String, String) {
    let both = |name: String| (name.clone(), name);
    match cell.part {
        Part::Line => {
            let example = match row.compact.and_then(|group| group.line) {
                Some(Syntax::Person) => "Hugo, Victor (1802-1885)",
                Some(Syntax::Body) => "Musée du Louvre (Paris)",
                _ => row.element.map_or("", |element| &element.example),
            };
            (name.to_owned(), t!("cell-example", example = example))
        }
        Part::Language(_) => (t!("cell-language-of", name = name), t!("cell-language")),
        Part::Type {
            aspect: Aspect::Content,
            ..
        } => both(t!("cell-content")),
        Part::Type {
            aspect: Aspect::Media,
            ..
        } => both(t!("cell-media")),
        Part::Type {
            aspect: Aspect::Carrier,
            ..
        } => both(t!("cell-carrier")),
        Part::Indicator(index) if row.cells.len() > 1 => {
            (t!("cell-indicator", number = index + 1), "#".to_owned())
        }
        // A column's name stands above it; a role's is nowhere else.
        _ if editor
            .draft
            .field_of(cell)
            .is_some_and(|field| field.is_on_one_row())
            && cell.slot().is_some() =>
        {
            let is_item = editor
                .draft
                .field_of(cell)
                .and_then(|field| field.group)
                .is_some_and(|group| group.holds_items);
            let prompt = if is_item { "" } else { name };
            (name.to_owned(), prompt.to_owned())
        }
        _ => {
            let example = row
                .element
                .map(|element| element.example.clone())
                .filter(|example| !example.is_empty() && !matches!(kind, InputKind::Pick(_)));
            let extent = editor.draft.proposed_extent(row).filter(|extent| {
                !example
                    .as_ref()
                    .is_some_and(|example| example.starts_with(extent))
            });
            (
                name.to_owned(),
                extent.or(example).map_or(String::new(), |example| {
                    t!("cell-example", example = example)
                }),
            )
        }
    }
}

/// In a box too narrow for its prompt, the example says more than a name cut short.
fn fitting_prompt(ui: &Ui, prompt: &str, row: &Row, room: f32) -> String {
    let fits = |text: &str| bidi::width(ui, text, &theme::body()) <= room;
    if room < NARROW / 2.0
        && let Some(example) = row.element.map(|element| &element.example)
        && !example.is_empty()
        && !fits(prompt)
    {
        let examples = [t!("cell-example", example = example), example.clone()];
        if let Some(shorter) = examples.into_iter().find(|text| fits(text)) {
            return shorter;
        }
    }
    let cut = widgets::line(ui, prompt, theme::body(), room);
    let glyphs = cut.rows.iter().flat_map(|row| &row.glyphs);
    glyphs.map(|glyph| glyph.chr).collect()
}

fn shown_text(form: &FormPanel, CellView { cell, kind, .. }: CellView, editor: &Editor) -> String {
    let value = editor.draft.text(cell);
    let InputKind::Pick(choices) = kind else {
        let is_not_coded =
            matches!(cell.part, Part::Position { .. }) && value.chars().all(|letter| letter == '|');
        return if is_not_coded { String::new() } else { value };
    };
    let typed = form
        .choices
        .as_ref()
        .filter(|choices| choices.cell == cell)
        .and_then(|choices| choices.typed.clone());
    typed.unwrap_or_else(|| match choices.name_of(&value) {
        _ if value.is_empty() && !matches!(cell.part, Part::Indicator(_)) => String::new(),
        Some(name) => name.to_owned(),
        None if value.is_empty() => String::new(),
        None if value.chars().all(|letter| letter == '|') => t!("cell-not-coded"),
        None => t!("cell-unknown-code", code = value),
    })
}

pub fn show(
    form: &mut FormPanel,
    ui: &mut Ui,
    view: CellView,
    editor: &Editor,
    requests: &mut Requests,
) {
    let CellView { cell, kind, .. } = view;
    let palette = theme::palette(ui);
    let id = FormPanel::id_of(cell);
    let is_cursor = editor.focus == Some(cell);
    let is_picker = matches!(kind, InputKind::Pick(_));
    let mut text = shown_text(form, view, editor);
    let length = text.chars().count();
    if is_cursor && std::mem::take(&mut form.takes_keyboard) {
        ui.memory_mut(|memory| memory.request_focus(id));
        // A form of date is picked for its year to be typed over.
        let year = text.find("AAAA").map(|at| text[..at].chars().count());
        widgets::select(
            ui.ctx(),
            id,
            year.map_or(length..length, |start| start..start + 4),
        );
    }
    let has_keyboard = ui.memory(|memory| memory.has_focus(id));
    if is_picker
        && has_keyboard
        && form
            .choices
            .as_ref()
            .is_none_or(|choices| choices.typed.is_none())
    {
        widgets::select(ui.ctx(), id, 0..length);
    }
    let has_list = is_picker || matches!(kind, InputKind::Text(Some(_)));
    let mut frame = widgets::entry_frame(ui, id, view.severity);
    frame.inner_margin.right += if has_list { 12 } else { 0 };
    let width = ui.available_width();
    let non_filing = if is_picker {
        None
    } else {
        editor.draft.non_filing(cell)
    };
    // A word too long for a narrow box is cut short, or scrolls while it is edited, rather than being broken.
    let room = width - frame.total_margin().sum().x;
    let is_too_long = |word: &str| bidi::width(ui, word, &theme::body()) > room;
    let is_scheme = view.row.code == Some('2') && view.row.tag.is("6XX");
    let keeps_one_line =
        is_scheme || (is_picker || width < NARROW) && text.split([' ', '-']).any(is_too_long);
    let mut layouter = |ui: &Ui, text: &dyn TextBuffer, wrap: f32| {
        let mut job = styled(ui, text.as_str(), non_filing.clone(), wrap);
        if keeps_one_line && has_keyboard {
            job.wrap.max_width = f32::INFINITY;
        } else if keeps_one_line {
            job.wrap = TextWrapping::truncate_at_width(room);
        }
        bidi_entry::lay_out(ui, job)
    };
    let (name, prompt) = name_and_prompt(view, editor);
    let prompt = fitting_prompt(ui, &prompt, view.row, width - MARGINS);
    let limit = if let InputKind::Short(limit) = kind {
        limit
    } else {
        usize::MAX
    };
    let edit = if keeps_one_line {
        TextEdit::singleline(&mut text)
    } else {
        TextEdit::multiline(&mut text)
    };
    let edit = edit
        .id(id)
        .desired_rows(1)
        .desired_width(width)
        .frame(frame)
        .return_key(None)
        .char_limit(limit);
    ui.visuals_mut().weak_text_color = Some(palette.placeholder);
    let mut output = edit.hint_text(prompt).layouter(&mut layouter).show(ui);
    bidi_entry::follow_pointer(ui, &mut output);
    let response = output.response.response.accessible_name(name);

    if response.has_focus() {
        let line = output.cursor_range.map_or(0, |range| {
            output.galley.layout_from_cursor(range.primary).row
        });
        form.caret = Caret {
            is_on_first_line: is_picker || line == 0,
            is_on_last_line: is_picker || line + 1 >= output.galley.rows.len(),
        };
    }
    if response.has_focus() && (response.gained_focus() || !is_cursor) && !form.takes_keyboard {
        requests.push(FormRequest::NoteFocus(cell));
    }
    match kind {
        _ if !response.changed() => {}
        InputKind::Pick(choices) => requests.push(FormRequest::NarrowChoices(cell, choices, text)),
        _ => requests.push(FormRequest::Type(cell, text)),
    }
    if has_list {
        list_arrow(form, ui, view, &response, requests);
    }
    open_list(form, ui, cell, &response, requests);
}

/// The arrow that opens and closes a cell's list.
fn list_arrow(
    form: &mut FormPanel,
    ui: &Ui,
    view: CellView,
    entry: &Response,
    requests: &mut Requests,
) {
    let centre = pos2(
        entry.rect.right() - 11.0,
        entry.rect.top() + theme::CELL_HEIGHT / 2.0,
    );
    let is_clicked = if matches!(view.kind, InputKind::Pick(_)) {
        ui.painter().text(
            centre,
            Align2::CENTER_CENTER,
            "▾",
            theme::small(),
            theme::palette(ui).quiet,
        );
        entry.clicked()
    } else {
        let arrow = Rect::from_center_size(centre, vec2(18.0, 22.0));
        widgets::icon(ui, arrow, "▾", &Command::OpenList.tip()).clicked()
    };
    if is_clicked && form.choices.take().is_none() {
        requests.push(FormRequest::OpenChoices(view.cell));
    }
}

/// The cell's list, if it is open.
fn open_list(form: &mut FormPanel, ui: &Ui, cell: Cell, entry: &Response, requests: &mut Requests) {
    let Some(choices) = form.choices.as_mut().filter(|choices| choices.cell == cell) else {
        return;
    };
    let is_over_list = || {
        let layer = ui
            .ctx()
            .pointer_latest_pos()
            .and_then(|at| ui.ctx().layer_id_at(at));
        layer.is_some_and(|layer| layer.order == egui::Order::Foreground)
    };
    if ui.is_rect_visible(entry.rect) && choices.show(ui, entry.rect) {
        requests.push(FormRequest::PickHighlighted);
    } else if entry.clicked_elsewhere() && !is_over_list() {
        // A name that was typed is taken, as it is by Tab.
        form.choices.take_if(|choices| choices.typed.is_none());
        requests.push(FormRequest::PickHighlighted);
    }
}

/// Non-filing text is greyed and underlined. A control character is drawn as a sign, one for one, so that the caret holds.
fn styled(ui: &Ui, text: &str, non_filing: Option<Range<usize>>, wrap: f32) -> LayoutJob {
    let palette = theme::palette(ui);
    let plain = TextFormat::simple(theme::body(), palette.text);
    let skipped = TextFormat {
        color: palette.quiet,
        underline: Stroke::new(1.0, palette.placeholder),
        background: Color32::TRANSPARENT,
        ..plain.clone()
    };
    let range = non_filing
        .filter(|range| text.get(range.clone()).is_some())
        .unwrap_or(0..0);
    let mut job = LayoutJob {
        keep_trailing_whitespace: true,
        ..LayoutJob::default()
    };
    job.wrap.max_width = wrap;
    for (part, format) in [
        (&text[..range.start], plain.clone()),
        (&text[range.clone()], skipped),
        (&text[range.end..], plain),
    ] {
        job.append(
            &part.replace(|letter: char| letter.is_control() && letter != '\n', "¤"),
            0.0,
            format,
        );
    }
    job
}
