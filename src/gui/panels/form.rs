//! The form: one scrolling column of cards. Only the lines in view are drawn, so its length costs nothing.

use std::collections::HashMap;

use egui::{
    Align, Frame, Id, Layout, Margin, Rect, RichText, ScrollArea, Shape, Stroke, StrokeKind, Ui,
    UiBuilder, pos2, vec2,
};

use super::row::{self, Columns};
use super::{TaggedPanel, items, proposed, sections};
use crate::form::Cell;
use crate::form::assist::bibliographic::contents::Contents;
use crate::form::layout::sheet::{Block, Card, Row};
use crate::gui::command::Command;
use crate::gui::request::{FormRequest, Requests};
use crate::gui::theme::{self, CARD_PADDING};
use crate::gui::widgets::{self, ChoiceList};
use crate::i18n::t;
use crate::session::editor::Editor;

const GAP: f32 = 10.0;
/// Seconds without a keystroke after which a value is no longer half typed.
const PAUSE: f64 = 1.5;

/// Where the caret is in a cell of several lines. The arrows leave the cell only from its edges.
#[derive(Clone, Copy, Default)]
pub struct Caret {
    pub is_on_first_line: bool,
    pub is_on_last_line: bool,
}

#[derive(Default)]
pub struct FormPanel {
    pub choices: Option<ChoiceList>,
    pub caret: Caret,
    /// Takes the place of the cards in the fields view.
    pub tagged: TaggedPanel,
    /// The cursor's cell must take the keyboard.
    pub(super) takes_keyboard: bool,
    /// Heights are guesses until a line is drawn, so scrolling to one takes a few frames.
    scrolling: Option<(Target, u8)>,
    heights: HashMap<Id, f32>,
    card_in_view: usize,
    pause_ends: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Cursor,
    Card(usize),
}

#[derive(Clone, Copy)]
enum Line<'a> {
    Heading,
    BlockHeading(&'a Block),
    /// The names of the columns of this row and of those after it.
    TableHeader(&'a Row),
    /// With no heading above it, a field's one row takes the field's name.
    Row(&'a Block, &'a Row, bool),
    /// Ends the rows under a heading, where the next field has none.
    Rule(usize),
    /// The index of one of the editor's offers.
    Proposed(usize),
    Foot,
}

impl FormPanel {
    pub fn id_of(cell: Cell) -> Id {
        Id::unique(cell)
    }

    /// The entry that has the keyboard while the record has.
    pub fn entry_of(editor: &Editor) -> Option<Id> {
        match editor.tagged {
            Some(_) => Some(TaggedPanel::id()),
            None => editor.focus.map(Self::id_of),
        }
    }

    /// Gives the cursor's cell the keyboard, and scrolls to it.
    pub fn reveal(&mut self) {
        self.takes_keyboard = true;
        self.scrolling = Some((Target::Cursor, 4));
    }

    pub fn scroll_to_card(&mut self, card: usize) {
        self.scrolling = Some((Target::Card(card), 3));
    }

    /// For another record.
    pub fn start_over(&mut self) {
        *self = Self {
            scrolling: Some((Target::Card(0), 2)),
            ..Self::default()
        };
    }

    /// `now` is in seconds, by the clock of egui.
    pub fn note_keystroke(&mut self, now: f64) {
        self.pause_ends = Some(now + PAUSE);
        self.scrolling = Some((Target::Cursor, 1));
    }

    pub fn ui(&mut self, ui: &mut Ui, editor: &Editor, requests: &mut Requests) {
        match self
            .pause_ends
            .map(|end| end - ui.input(|input| input.time))
        {
            Some(left) if left > 0.0 => ui.ctx().request_repaint_after_secs(left as f32),
            Some(_) => {
                self.pause_ends = None;
                requests.push(FormRequest::PauseTyping);
            }
            None => {}
        }
        if let Some(text) = &editor.tagged {
            if std::mem::take(&mut self.takes_keyboard) {
                self.tagged.go_to_cursor(ui.ctx(), editor, text);
            }
            return self.tagged.ui(ui, editor, text, requests);
        }
        self.choices
            .take_if(|choices| Some(choices.cell) != editor.focus);
        // In a low window the rows need the room more, and F6 goes from section to section.
        if editor.cards.len() > 1 && ui.available_height() > 240.0 {
            Frame::new()
                .inner_margin(Margin {
                    left: 16,
                    right: 12,
                    top: 6,
                    bottom: 0,
                })
                .show(ui, |ui| {
                    sections::show(ui, editor, self.card_in_view, requests);
                });
        }
        ScrollArea::vertical()
            .id_salt("form")
            // Scrolling asked for on several frames in a row would add up, if it were animated.
            .animated(false)
            .auto_shrink(false)
            .show_viewport(ui, |ui, viewport| {
                self.cards(ui, editor, viewport, requests);
            });
        self.scrolling = self
            .scrolling
            .filter(|(_, frames)| *frames > 1)
            .map(|(target, frames)| (target, frames - 1));
        if self.scrolling.is_some() {
            ui.ctx().request_repaint();
        }
    }

    fn cards(&mut self, ui: &mut Ui, editor: &Editor, viewport: Rect, requests: &mut Requests) {
        let palette = theme::palette(ui);
        let origin = ui.max_rect().min;
        let in_view = viewport.translate(origin.to_vec2()).y_range();
        let width = (ui.max_rect().width() - 22.0).min(860.0);
        let left = origin.x + (ui.max_rect().width() - width) / 2.0 + 3.0;
        let columns = Columns::within(left + CARD_PADDING, left + width - CARD_PADDING);
        let mut y = origin.y + 4.0;
        let mut card_at_top = 0;
        let mut card_of_cursor = None;
        let mut last_top = y;
        for (index, card) in editor.cards.iter().enumerate() {
            let top = y;
            let background = ui.painter().add(Shape::Noop);
            last_top = top;
            y += 9.0;
            for line in lines(card, editor) {
                let holds_cursor = matches!(line, Line::Row(_, row, _) if row.cells.iter().any(|cell| Some(cell.0) == editor.focus));
                let id = match line {
                    Line::Heading => Id::unique(("heading", index)),
                    Line::BlockHeading(block) => Id::unique(("block", block.field)),
                    Line::Row(_, row, _) => Id::unique(("row", row.cells[0].0)),
                    Line::TableHeader(row) => Id::unique(("header", row.cells[0].0)),
                    Line::Rule(rank) => Id::unique(("rule", index, rank)),
                    Line::Proposed(offer) => Id::unique(("proposed", offer)),
                    Line::Foot => Id::unique(("foot", index)),
                };
                let mut height = self.heights.get(&id).copied().unwrap_or(30.0);
                if holds_cursor || (y + height >= in_view.min && y <= in_view.max) {
                    let mut child = ui.new_child(
                        UiBuilder::new()
                            .id_salt(id)
                            .max_rect(Rect::from_x_y_ranges(columns.whole, y..=y + 2000.0)),
                    );
                    self.line(&mut child, line, card, editor, &columns, requests);
                    height = child.min_rect().height() + 4.0;
                    self.heights.insert(id, height);
                }
                if holds_cursor
                    && self
                        .scrolling
                        .is_some_and(|(target, _)| target == Target::Cursor)
                {
                    let margin = ((in_view.span() - height) / 2.0).clamp(0.0, 64.0);
                    ui.scroll_to_rect(
                        Rect::from_x_y_ranges(columns.whole, y - margin..=y + height + margin),
                        None,
                    );
                }
                if holds_cursor && in_view.contains(y) {
                    card_of_cursor = Some(index);
                }
                y += height;
            }
            y += 4.0;
            let rect = Rect::from_min_max(pos2(left, top), pos2(left + width, y));
            ui.painter().set(
                background,
                egui::epaint::RectShape::new(
                    rect,
                    theme::RADIUS + 2,
                    palette.panel,
                    Stroke::new(1.0, palette.line),
                    StrokeKind::Inside,
                ),
            );
            if self
                .scrolling
                .is_some_and(|(target, _)| target == Target::Card(index))
            {
                ui.scroll_to_rect(
                    Rect::from_min_size(pos2(left, top - 4.0), vec2(width, 1.0)),
                    Some(Align::TOP),
                );
            }
            if top <= in_view.min + 30.0 {
                card_at_top = index;
            }
            y += GAP;
        }
        // There is room under the last card for a tab to bring any of them to the top.
        ui.set_min_height((y + 20.0).max(last_top - 4.0 + in_view.span()) - origin.y);
        let card_in_view = card_of_cursor.unwrap_or(card_at_top);
        if card_in_view != self.card_in_view {
            self.card_in_view = card_in_view;
            ui.ctx().request_repaint();
        }
    }

    fn line(
        &mut self,
        ui: &mut Ui,
        line: Line,
        card: &Card,
        editor: &Editor,
        columns: &Columns,
        requests: &mut Requests,
    ) {
        match line {
            Line::Heading => heading(ui, card, editor, requests),
            Line::BlockHeading(block) => block_heading(ui, block, requests),
            Line::TableHeader(row) => items::header(ui, row, columns, editor),
            Line::Row(block, row, stands_alone) => row::show(
                self,
                ui,
                row::RowView {
                    block,
                    row,
                    stands_alone,
                    columns,
                },
                editor,
                requests,
            ),
            Line::Rule(_) => {
                ui.add(egui::Separator::default().spacing(5.0));
            }
            Line::Proposed(offer) => proposed::show(ui, offer, columns, editor, requests),
            Line::Foot => {
                let left = match card.blocks.last().and_then(|block| block.rows.first()) {
                    Some(row) if items::is_item(row) => columns.whole.min,
                    Some(row) if row.compact.is_some() => columns.for_heading().cells.min,
                    _ => columns.cells.min,
                };
                let rect = Rect::from_x_y_ranges(left..=columns.whole.max, ui.max_rect().y_range());
                ui.scope_builder(UiBuilder::new().max_rect(rect), |ui| {
                    ui.horizontal_wrapped(|ui| additions(ui, card, editor, requests))
                });
            }
        }
    }
}

fn lines<'a>(card: &'a Card, editor: &Editor) -> Vec<Line<'a>> {
    let mut lines = vec![Line::Heading];
    let mut is_under_heading = false;
    for (rank, block) in card.blocks.iter().enumerate() {
        // The rows of a card's usual field speak for themselves, but for a name's, whose heading tells its rank.
        let is_first = rank == 0 || card.blocks[rank - 1].group != block.group;
        let is_usual = is_first
            && block.group.is_some_and(|group| {
                (group.always || group.legacy && rank == 0) && !group.tag.is("7XX")
            });
        let first = &block.rows[0];
        if items::is_item(first) {
            if !matches!(lines.last(), Some(Line::Row(_, row, _)) if items::is_item(row)) {
                lines.push(Line::TableHeader(first));
            }
        } else if first.compact.is_none()
            && !is_usual
            && (block.rows.len() > 1 || block.embedded > 0)
        {
            lines.push(Line::BlockHeading(block));
            is_under_heading = true;
        } else if is_under_heading {
            lines.push(Line::Rule(rank));
            is_under_heading = false;
        }
        let stands_alone = !is_usual && block.rows.len() == 1;
        lines.extend(
            block
                .rows
                .iter()
                .map(|row| Line::Row(block, row, stands_alone)),
        );
    }
    if card
        .section
        .is_some_and(|section| section.groups.iter().any(|group| group.tag == "700"))
    {
        let names = (0..editor.offers.len()).filter(|&offer| editor.offers[offer].is_name());
        lines.extend(names.map(Line::Proposed));
    }
    if !card.blocks.is_empty() {
        lines.push(Line::Foot);
    }
    lines
}

fn heading(ui: &mut Ui, card: &Card, editor: &Editor, requests: &mut Requests) {
    ui.spacing_mut().interact_size.y = 22.0;
    let name = card.section.map_or_else(
        || {
            if editor.cards.len() > 1 {
                t!("other-fields")
            } else {
                t!("all-fields")
            }
        },
        |section| section.name.get().to_owned(),
    );
    if card.blocks.is_empty() {
        ui.horizontal_wrapped(|ui| {
            ui.label(
                RichText::new(name)
                    .font(theme::bold_body())
                    .color(theme::palette(ui).quiet),
            );
            ui.add_space(8.0);
            additions(ui, card, editor, requests);
        });
        return;
    }
    ui.horizontal(|ui| {
        ui.add(egui::Label::new(theme::heading(name)).truncate());
        if let Some(section) = card.section
            && ui.available_width() > 150.0
        {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.add(egui::Label::new(theme::quiet(ui, &section.source)).truncate())
            });
        }
    });
}

fn block_heading(ui: &mut Ui, block: &Block, requests: &mut Requests) {
    let palette = theme::palette(ui);
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 24.0), egui::Sense::hover());
    let name = block.name.map_or_else(
        || t!("field-named", tag = block.tag),
        |name| name.get().to_owned(),
    );
    let name = if block.embedded > 0 {
        format!(
            "{name} – {}",
            t!("embedded-records", count = block.embedded)
        )
    } else {
        name
    };
    let text = widgets::line(ui, &name, theme::bold_small(), rect.width() - 60.0);
    let middle = rect.center().y + 3.0;
    ui.painter().hline(
        rect.left() + text.size().x + 8.0..=rect.right() - 26.0,
        middle,
        Stroke::new(1.0, palette.line),
    );
    ui.painter().galley(
        pos2(rect.left(), middle - text.size().y / 2.0),
        text,
        palette.quiet,
    );
    let button = Rect::from_center_size(pos2(rect.right() - 9.0, middle), vec2(18.0, 20.0));
    let command = Command::RemoveField;
    if ui.rect_contains_pointer(rect) && widgets::icon(ui, button, "✕", &command.tip()).clicked()
    {
        let cell = block.rows[0].cells[0].0;
        requests.push(FormRequest::CommandAt(cell, command));
    }
}

/// The links that add a row to a card.
fn additions(ui: &mut Ui, card: &Card, editor: &Editor, requests: &mut Requests) {
    ui.spacing_mut().item_spacing = vec2(14.0, 0.0);
    ui.spacing_mut().interact_size.y = 20.0;
    let section = card.section;
    let quick = section
        .map(|section| editor.draft.quick_additions(section))
        .unwrap_or_default();
    for &(addition, label) in &quick {
        if widgets::link(ui, &format!("+ {label}")).clicked() {
            requests.push(FormRequest::Add(addition));
        }
    }
    if section.is_some_and(|section| section.groups.iter().any(|group| group.holds_items)) {
        for (name, command) in [
            (t!("items-several"), Command::AddItems),
            (t!("items-columns"), Command::ItemColumns),
        ] {
            if widgets::link(ui, &name).clicked() {
                requests.push(command);
            }
        }
    }
    if widgets::link(
        ui,
        &if quick.is_empty() {
            t!("add-something")
        } else {
            t!("add-other")
        },
    )
    .clicked()
    {
        requests.push(FormRequest::ChooseElement(section));
    }
    let table = match Contents::of(editor.record()) {
        Contents::Works => Command::Works,
        Contents::Tracks => Command::Tracks,
    };
    if section.is_some_and(|section| section.offers_works)
        && widgets::link(ui, &table.label()).clicked()
    {
        requests.push(table);
    }
}
