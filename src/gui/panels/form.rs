//! The form: one scrolling column of cards. Only the lines in view are drawn, so its length costs nothing.

use std::collections::HashMap;

use egui::{
    Align, Context, Frame, Id, Layout, Margin, Rect, RichText, ScrollArea, Shape, Stroke,
    StrokeKind, Ui, UiBuilder, pos2, vec2,
};

use super::row::{self, Columns};
use super::tabs;
use crate::form::Cell;
use crate::form::layout::sheet::{Block, Card, Row};
use crate::gui::command::Command;
use crate::gui::dialogs;
use crate::gui::request::Requests;
use crate::gui::theme::{self, CARD_PADDING};
use crate::gui::widgets::{self, ChoiceList};
use crate::i18n::t;
use crate::session::editor::Editor;

const GAP: f32 = 10.0;
/// Seconds without a keystroke after which a value is no longer half typed.
const PAUSE: f64 = 1.5;

#[derive(Default)]
pub struct FormPanel {
    pub choices: Option<ChoiceList>,
    /// Whether the caret is on the first, and on the last, line of its cell.
    pub caret_at_edges: (bool, bool),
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
    /// With no heading above it, a field's one row takes the field's name.
    Row(&'a Block, &'a Row, bool),
    Foot,
}

impl FormPanel {
    pub fn id_of(cell: Cell) -> Id {
        Id::unique(cell)
    }

    /// Gives the cursor's cell the keyboard, and scrolls to it.
    pub fn reveal(&mut self) {
        (self.takes_keyboard, self.scrolling) = (true, Some((Target::Cursor, 4)));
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

    pub fn note_keystroke(&mut self, context: &Context) {
        self.pause_ends = Some(context.input(|input| input.time) + PAUSE);
        self.scrolling = Some((Target::Cursor, 1));
    }

    pub fn ui(
        &mut self,
        ui: &mut Ui,
        editor: &Editor,
        claims_keyboard: bool,
        requests: &mut Requests,
    ) {
        if let Some(cell) = editor.focus.filter(|_| claims_keyboard) {
            ui.memory_mut(|memory| memory.request_focus(Self::id_of(cell)));
        }
        match self
            .pause_ends
            .map(|end| end - ui.input(|input| input.time))
        {
            Some(left) if left > 0.0 => ui.ctx().request_repaint_after_secs(left as f32),
            Some(_) => {
                self.pause_ends = None;
                requests.push(|app| app.end_pause());
            }
            None => {}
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
                .show(ui, |ui| tabs::show(ui, editor, self.card_in_view, requests));
        }
        ScrollArea::vertical()
            .id_salt("form")
            // Scrolling asked for on several frames in a row would add up, if it were animated.
            .animated(false)
            .auto_shrink(false)
            .show_viewport(ui, |ui, viewport| {
                self.cards(ui, editor, viewport, requests)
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
        let (palette, origin) = (theme::palette(ui), ui.max_rect().min);
        let in_view = viewport.translate(origin.to_vec2()).y_range();
        let width = (ui.max_rect().width() - 22.0).min(980.0);
        let left = origin.x + (ui.max_rect().width() - width) / 2.0 + 3.0;
        let columns = Columns::within(left + CARD_PADDING, left + width - CARD_PADDING);
        let (mut y, mut card_at_top, mut card_of_cursor) = (origin.y + 4.0, 0, None);
        let mut last_top = y;
        for (index, card) in editor.cards.iter().enumerate() {
            let (top, background) = (y, ui.painter().add(Shape::Noop));
            (last_top, y) = (top, y + 9.0);
            for line in lines(card) {
                let holds_cursor = matches!(line, Line::Row(_, row, _) if row.cells.iter().any(|cell| Some(cell.0) == editor.focus));
                let id = match line {
                    Line::Heading => Id::unique(("heading", index)),
                    Line::BlockHeading(block) => Id::unique(("block", block.field)),
                    Line::Row(_, row, _) => Id::unique(("row", row.cells[0].0)),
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
                card_of_cursor =
                    card_of_cursor.or((holds_cursor && in_view.contains(y)).then_some(index));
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
            card_at_top = if top <= in_view.min + 30.0 {
                index
            } else {
                card_at_top
            };
            y += GAP;
        }
        // There is room under the last card for a tab to bring any of them to the top.
        ui.set_min_height((y + 20.0).max(last_top - 4.0 + in_view.span()) - origin.y);
        if std::mem::replace(
            &mut self.card_in_view,
            card_of_cursor.unwrap_or(card_at_top),
        ) != self.card_in_view
        {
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
            Line::Row(block, row, stands_alone) => row::show(
                self,
                ui,
                row::Place {
                    block,
                    row,
                    stands_alone,
                    columns,
                },
                editor,
                requests,
            ),
            Line::Foot => {
                let rect = Rect::from_x_y_ranges(
                    columns.cells.min..=columns.whole.max,
                    ui.max_rect().y_range(),
                );
                ui.scope_builder(UiBuilder::new().max_rect(rect), |ui| {
                    ui.horizontal_wrapped(|ui| additions(ui, card, editor, requests))
                });
            }
        }
    }
}

fn lines(card: &Card) -> impl Iterator<Item = Line<'_>> {
    let of_block = move |(rank, block): (usize, &'_ Block)| {
        // The rows of a card's usual field speak for themselves, but for a name's, whose heading tells its rank.
        let is_first = card.blocks[..rank]
            .last()
            .is_none_or(|earlier| earlier.group != block.group);
        let is_usual = block.group.is_some_and(|group| {
            (group.always || (group.legacy && rank == 0)) && !group.tag.is("7XX")
        }) && is_first;
        (
            !is_usual && (block.rows.len() > 1 || block.embedded > 0),
            !is_usual && block.rows.len() == 1,
        )
    };
    let blocks = card
        .blocks
        .iter()
        .enumerate()
        .flat_map(move |(rank, block)| {
            let (has_heading, stands_alone) = of_block((rank, block));
            has_heading
                .then_some(Line::BlockHeading(block))
                .into_iter()
                .chain(
                    block
                        .rows
                        .iter()
                        .map(move |row| Line::Row(block, row, stands_alone)),
                )
        });
    [Line::Heading]
        .into_iter()
        .chain(blocks)
        .chain((!card.blocks.is_empty()).then_some(Line::Foot))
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
                    .font(theme::bold(14.0))
                    .color(theme::palette(ui).quiet),
            );
            ui.add_space(8.0);
            additions(ui, card, editor, requests);
        });
        return;
    }
    ui.horizontal(|ui| {
        ui.add(egui::Label::new(theme::heading(name)).truncate());
        if let Some(section) = card.section.filter(|_| ui.available_width() > 150.0) {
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
    let text = widgets::line(ui, &name, theme::bold(12.5), rect.width() - 60.0);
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
    let (button, command) = (
        Rect::from_center_size(pos2(rect.right() - 9.0, middle), vec2(18.0, 20.0)),
        Command::RemoveField,
    );
    if ui.rect_contains_pointer(rect) && widgets::icon(ui, button, "✕", &command.tip()).clicked()
    {
        let cell = block.rows[0].cells[0].0;
        requests.push(move |app| {
            app.note_focus(Some(cell));
            app.perform(command);
        });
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
            requests.push(move |app| app.add(addition));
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
        requests.push(move |app| app.open_dialog(dialogs::elements(Some(section))));
    }
    if section.is_some_and(|section| section.id == "links")
        && widgets::link(ui, &Command::Works.label()).clicked()
    {
        requests.command(Command::Works);
    }
}
