//! The form: one scrolling column of cards. Only the lines in view are drawn, so its length costs nothing.

use std::collections::{BTreeSet, HashMap};

use egui::epaint::RectShape;
use egui::{
    Align, Frame, Id, Margin, Rect, ScrollArea, Shape, Stroke, StrokeKind, Ui, UiBuilder, pos2,
    vec2,
};

use super::row::{self, Columns};
use super::{TaggedPanel, card_heading, items, proposed, sections};
use crate::form::Cell;
use crate::form::layout::sheet::{Block, Card, Row};
use crate::gui::command::Command;
use crate::gui::request::{FormRequest, Requests};
use crate::gui::theme::{self, CARD_PADDING};
use crate::gui::widgets::{self, ChoiceList};
use crate::i18n::t;
use crate::session::editor::Editor;

const GAP: f32 = 4.0;
const LINE_GAP: f32 = 3.0;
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
    /// The folded cards that were opened. They stay so, so that nothing moves when the cursor leaves.
    unfolded: BTreeSet<usize>,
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
    /// Stands for the whole card of this index.
    Folded(usize),
    BlockHeading(&'a Block),
    /// The names of the columns of this row and of those after it.
    TableHeader(&'a Row),
    /// With no heading above it, a field's one row takes the field's name.
    Row(&'a Block, &'a Row, bool),
    /// Ends the rows under a heading, where the next field has none.
    Rule(usize),
    /// The index of one of the editor's offers.
    Proposed(usize),
}

impl Line<'_> {
    /// `index` is that of its card.
    fn id(self, index: usize) -> Id {
        match self {
            Self::Heading | Self::Folded(_) => Id::unique(("heading", index)),
            Self::BlockHeading(block) => Id::unique(("block", block.field)),
            Self::Row(_, row, _) => Id::unique(("row", row.cells[0].0)),
            Self::TableHeader(row) => Id::unique(("header", row.cells[0].0)),
            Self::Rule(rank) => Id::unique(("rule", index, rank)),
            Self::Proposed(offer) => Id::unique(("proposed", offer)),
        }
    }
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

    fn is_folded(&mut self, index: usize, editor: &Editor) -> bool {
        let card = &editor.cards[index];
        let folds = card.section.map_or(index > 0, |section| section.folded);
        if !folds || card.blocks.is_empty() {
            return false;
        }
        if editor.card_at_hand() == Some(index) || sections::worst_fault(card, editor).is_some() {
            self.unfolded.insert(index);
        }
        !self.unfolded.contains(&index)
    }

    fn cards(&mut self, ui: &mut Ui, editor: &Editor, viewport: Rect, requests: &mut Requests) {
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
            let has_lines = card
                .section
                .is_some_and(|section| section.groups.iter().any(|group| group.line.is_some()));
            let columns = if has_lines {
                columns.for_heading()
            } else {
                columns
            };
            let lines = if self.is_folded(index, editor) {
                vec![Line::Folded(index)]
            } else {
                lines(card, editor)
            };
            // A card of one line has no frame.
            let is_framed = lines.len() > 1;
            if is_framed {
                y += 4.0;
            }
            for &line in &lines {
                let holds_cursor = matches!(line, Line::Row(_, row, _) if row.cells.iter().any(|cell| Some(cell.0) == editor.focus));
                let id = line.id(index);
                let mut height = self.heights.get(&id).copied().unwrap_or(30.0);
                if holds_cursor || (y + height >= in_view.min && y <= in_view.max) {
                    let mut child = ui.new_child(
                        UiBuilder::new()
                            .id_salt(id)
                            .max_rect(Rect::from_x_y_ranges(columns.whole, y..=y + 2000.0)),
                    );
                    self.line(&mut child, line, card, editor, &columns, requests);
                    height = child.min_rect().height() + LINE_GAP;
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
            if let Some(Line::TableHeader(row)) = lines.get(1)
                && (top + 30.0..y - 50.0).contains(&in_view.min)
            {
                items::pinned_header(ui, in_view.min, row, &columns, editor);
            }
            if is_framed {
                y += 2.0;
                let rect = Rect::from_min_max(pos2(left, top), pos2(left + width, y));
                ui.painter().set(background, frame(ui, rect));
                y += GAP;
            }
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
            Line::Heading => card_heading::show(ui, card, editor, requests),
            Line::Folded(index) => card_heading::show_folded(ui, index, editor, requests),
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
        }
    }
}

fn frame(ui: &Ui, rect: Rect) -> Shape {
    let palette = theme::palette(ui);
    let stroke = Stroke::new(1.0, palette.line);
    RectShape::new(
        rect,
        theme::RADIUS + 2,
        palette.panel,
        stroke,
        StrokeKind::Inside,
    )
    .into()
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

    lines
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
