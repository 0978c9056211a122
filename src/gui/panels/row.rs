//! One row of the form: its name, its cells, its place in the record, and its findings under it.

use egui::{Align2, Label, Rangef, Rect, RichText, TextFormat, Ui, UiBuilder, pos2, vec2};

use super::authority::{MARK_WIDTH, link_mark};
use super::form::FormPanel;
use super::{cell, items};
use crate::form::heading::Piece;
use crate::form::layout::sheet::{Block, Row};
use crate::form::{Cell, InputKind, Part};
use crate::gui::command::Command;
use crate::gui::request::{FormRequest, Requests};
use crate::gui::theme::{self, CELL_HEIGHT};
use crate::gui::widgets;
use crate::i18n::t;
use crate::rules::{Finding, Severity};
use crate::session::editor::{Editor, Placed};

const TOOL: f32 = 17.0;
/// The room for a row's tag and its tools.
const ASIDE: f32 = 3.0 * TOOL + 72.0;
const HEADING_NAME: f32 = 118.0;
const MOST_CELLS: usize = 4;

#[derive(Clone, Copy)]
pub struct Columns {
    pub whole: Rangef,
    /// `None` where the form is too narrow: a name, its tag and its tools then stand above the cells.
    names: Option<Rangef>,
    pub cells: Rangef,
    /// The room after the cells for a heading's link.
    mark: f32,
}

impl Columns {
    /// A table's rows have no name, and no tag beside their tools.
    pub fn of_table(&self) -> Rangef {
        Rangef::new(self.whole.min, self.whole.max - 3.0 * TOOL - 4.0)
    }

    /// A heading has a short name and a short tag, and needs the room for its line.
    pub fn for_heading(&self) -> Self {
        let Some(names) = self.names else {
            return self.with_mark();
        };
        Self {
            whole: self.whole,
            names: Some(Rangef::new(names.min, names.min + HEADING_NAME - 8.0)),
            cells: Rangef::new(
                names.min + HEADING_NAME,
                self.whole.max - 3.0 * TOOL - 36.0 - MARK_WIDTH,
            ),
            mark: MARK_WIDTH,
        }
    }

    /// With room for a link's mark, which is taken from the cells if there is none yet.
    fn with_mark(&self) -> Self {
        Self {
            cells: Rangef::new(self.cells.min, self.cells.max + self.mark - MARK_WIDTH),
            mark: MARK_WIDTH,
            ..*self
        }
    }

    /// Where a row's tag starts.
    fn aside(&self) -> f32 {
        if self.names.is_some() {
            self.cells.max + self.mark + 7.0
        } else {
            self.whole.max - ASIDE + 7.0
        }
    }

    pub fn within(left: f32, right: f32) -> Self {
        let name_width = (right - left > 470.0).then(|| ((right - left) * 0.3).clamp(150.0, 240.0));
        let cells = name_width.map_or(Rangef::new(left, right), |width| {
            Rangef::new(left + width, right - ASIDE)
        });
        Self {
            whole: Rangef::new(left, right),
            names: name_width.map(|width| Rangef::new(left, left + width - 8.0)),
            cells,
            mark: 0.0,
        }
    }
}

#[derive(Clone, Copy)]
pub struct RowView<'a> {
    pub block: &'a Block,
    pub row: &'a Row,
    pub stands_alone: bool,
    pub columns: &'a Columns,
}

fn name(
    RowView {
        block,
        row,
        stands_alone,
        ..
    }: RowView,
) -> String {
    let is_value = matches!(row.cells[0].0.part, Part::Value(_));
    let field_name = if stands_alone && is_value && row.compact.is_none() {
        block.name
    } else {
        None
    };
    match (field_name.or(row.name), row.code) {
        (Some(name), _) => name.get().to_owned(),
        (None, None) => t!("indicators"),
        (None, Some(code)) if stands_alone || code.is_control() => t!("field-named", tag = row.tag),
        (None, Some(code)) => t!("subfield-named", code = code),
    }
}

pub fn show(
    form: &mut FormPanel,
    ui: &mut Ui,
    view: RowView,
    editor: &Editor,
    requests: &mut Requests,
) {
    let row = view.row;
    let (first, _) = row.cells[0];
    let mark = row
        .compact
        .as_ref()
        .and_then(|_| editor.draft.link_mark(first));
    let columns = &if mark.is_some() {
        view.columns.with_mark()
    } else {
        *view.columns
    };
    let view = RowView { columns, ..view };
    let is_item = items::is_item(row);
    let row_top = ui.max_rect().top();
    let middle = row_top + CELL_HEIGHT / 2.0;
    let named = if is_item {
        row_top
    } else {
        show_name(ui, view)
    };
    let top = if columns.names.is_none() && !is_item {
        named + 3.0
    } else {
        row_top
    };
    let findings: Vec<_> = editor
        .shown_findings()
        .map(|(_, placed)| placed)
        .filter(|placed| row.cells.iter().any(|cell| Some(cell.0) == placed.cell))
        .collect();
    let mut bottom = top;
    for cells in row
        .cells
        .chunks(if is_item { row.cells.len() } else { MOST_CELLS })
    {
        let line_top = if bottom > top { bottom + 4.0 } else { top };
        let ranges = if is_item {
            items::shares(row, columns, editor)
        } else {
            shares(ui, cells, view, editor)
        };
        for (&(cell, kind), range) in cells.iter().zip(ranges) {
            let here = findings.iter().filter(|placed| placed.cell == Some(cell));
            let own_row = editor.draft.row_of_cell(row, cell);
            let view = cell::CellView {
                cell,
                kind,
                row: &own_row,
                name: &name(RowView {
                    row: &own_row,
                    stands_alone: view.stands_alone && row.compact.is_none(),
                    ..view
                }),
                severity: here.map(|placed| placed.finding.severity).max(),
            };
            let drawn = ui.scope_builder(below(range, line_top).id_salt(cell), |ui| {
                cell::show(form, ui, view, editor, requests);
            });
            bottom = bottom.max(drawn.response.rect.bottom());
        }
    }
    if let Some(mark) = mark {
        let rect = Rect::from_min_size(
            pos2(columns.cells.max + 7.0, top),
            vec2(MARK_WIDTH, CELL_HEIGHT),
        );
        link_mark(ui, rect, mark, first, requests);
    }
    let cursor = row
        .cells
        .iter()
        .map(|cell| cell.0)
        .find(|&cell| Some(cell) == editor.focus);
    let has_tools = cursor.is_some()
        || ui.rect_contains_pointer(Rect::from_x_y_ranges(columns.whole, row_top..=bottom));
    if has_tools {
        tools(
            ui,
            pos2(columns.whole.max, middle),
            cursor.unwrap_or(row.cells[0].0),
            requests,
        );
    }
    if !is_item {
        let place = if has_tools {
            row.place()
        } else {
            marked_place(row, &findings, ui)
        };
        let at = pos2(columns.aside(), middle);
        ui.painter().text(
            at,
            Align2::LEFT_CENTER,
            place,
            theme::code(),
            theme::palette(ui).quiet,
        );
    }
    let bottom = show_remarks(ui, view, bottom, &findings, editor, requests);
    ui.expand_to_include_y(bottom.max(named));
}

/// The row's place, with the sign of a hint. The tools cover that.
fn marked_place(row: &Row, findings: &[&Placed], ui: &Ui) -> String {
    let mut place = row.place();
    if findings
        .iter()
        .any(|placed| placed.finding.severity == Severity::Hint)
    {
        place += &format!(" {}", theme::palette(ui).of_severity(Severity::Hint).0);
    }
    place
}

/// Under `bottom`, the kinds of a subject's subdivisions and the row's faults. Gives the new bottom.
fn show_remarks(
    ui: &mut Ui,
    RowView { row, columns, .. }: RowView,
    mut bottom: f32,
    findings: &[&Placed],
    editor: &Editor,
    requests: &mut Requests,
) -> f32 {
    let room = if items::is_item(row) {
        columns.whole
    } else {
        Rangef::new(columns.cells.min, columns.whole.max)
    };
    if let Some(kinds) = kinds(row, findings, editor) {
        let said = ui.scope_builder(below(room, bottom + 1.0), |ui| {
            ui.add(Label::new(theme::quiet(ui, kinds)).truncate())
        });
        bottom = said.response.rect.bottom();
    }
    for placed in findings
        .iter()
        .filter(|placed| placed.finding.severity > Severity::Hint)
    {
        let said = ui.scope_builder(below(room, bottom + 2.0), |ui| {
            show_finding(ui, &placed.finding, editor, requests);
        });
        bottom = said.response.rect.bottom();
    }
    bottom
}

/// Gives the bottom of the name.
fn show_name(ui: &mut Ui, view: RowView) -> f32 {
    let RowView { row, columns, .. } = view;
    let is_indented = row.element.is_some_and(|element| element.indent) && !view.stands_alone;
    let room = match columns.names {
        Some(names) if is_indented => Rangef::new(names.min + 14.0, names.max),
        Some(names) => names,
        None => Rangef::new(columns.whole.min, columns.whole.max - ASIDE),
    };
    let top = ui.max_rect().top() + 5.0;
    let named = ui.scope_builder(below(room, top), |ui| ui.add(label(row, &name(view))));
    named.response.rect.bottom()
}

/// "Colombie : lieu · 19e siècle : époque", under a subject that has subdivisions; then its local subfields.
fn kinds(row: &Row, findings: &[&Placed], editor: &Editor) -> Option<String> {
    let (line, _) = row.cells[0];
    let kind = |piece: Piece| t!("subdivision-kind", text = piece.text, code = piece.code);
    let local = |piece: Piece| format!("${} {}", piece.code, piece.text);
    let mut kinds: Vec<_> = editor
        .draft
        .subdivisions(line)
        .into_iter()
        .map(kind)
        .collect();
    let quotes_them = |placed: &&Placed| {
        placed.finding.rule == "subfield-unknown" && placed.finding.severity > Severity::Hint
    };
    if !findings.iter().any(quotes_them) {
        kinds.extend(editor.draft.beside_line(line).into_iter().map(local));
    }
    (!kinds.is_empty()).then(|| kinds.join("  ·  "))
}

/// The room from `top` down, for what takes the height that it needs.
fn below(range: Rangef, top: f32) -> UiBuilder {
    UiBuilder::new().max_rect(Rect::from_x_y_ranges(range, top..=top + 2000.0))
}

/// A core element's name is bold.
fn label(row: &Row, name: &str) -> Label {
    let font = if row.element.is_some_and(|element| element.core) {
        theme::bold_label()
    } else {
        theme::label()
    };
    Label::new(RichText::new(name).font(font).line_height(Some(15.0))).wrap()
}

fn show_finding(ui: &mut Ui, finding: &Finding, editor: &Editor, requests: &mut Requests) {
    let (sign, colour) = theme::palette(ui).of_severity(finding.severity);
    let line_height = Some(17.0);
    ui.spacing_mut().interact_size.y = 16.0;
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.horizontal_wrapped(|ui| {
        let format = TextFormat {
            line_height,
            ..TextFormat::simple(theme::small(), colour)
        };
        let text = format!("{sign} {}", finding.message);
        ui.label(widgets::bidi::paragraph(ui, [(text, format)]));
        if finding.fix.is_some() {
            let link = RichText::new(t!("fix"))
                .font(theme::small())
                .line_height(line_height);
            super::findings::fix_button(ui.link(link), finding, editor, requests);
        }
    });
}

/// A parallel title leaves its language a third of the room; pickers share it by the length of their names.
fn shares(ui: &Ui, cells: &[(Cell, InputKind)], view: RowView, editor: &Editor) -> Vec<Rangef> {
    let room = view.columns.cells;
    let first = cells[0].0;
    let weight = |&(cell, kind): &(Cell, InputKind)| match (cell.part, kind) {
        // A class number is short, and its scheme's name long.
        _ if view.row.compact.is_some() && cell == first && view.row.tag == "686" => 0.3,
        _ if view.row.compact.is_some() && cell == first => 2.2,
        _ if view.row.compact.is_some() => {
            match (editor.draft.row_of_cell(view.row, cell).code, kind) {
                (Some('4'), _) => 1.1,
                // An ISSN, a price, and a number in a series.
                (_, InputKind::Number(_)) => 1.72,
                (Some('d'), _) => 1.35,
                (Some('v'), _) => 1.0,
                _ => 0.8,
            }
        }
        (Part::Value(_), _) => 2.2,
        (Part::Language(_), _) => 1.0,
        (_, InputKind::Pick(choices)) => {
            let name = choices.name_of(&editor.draft.text(cell)).unwrap_or("…………");
            let longest_word = name.split(' ').map(|word| word.chars().count()).max();
            let on_two_lines = name.chars().count().min(24).div_ceil(2) + 1;
            longest_word.unwrap_or(0).max(on_two_lines) as f32 + 5.0
        }
        _ => 10.0,
    };
    let span = room.span() - 6.0 * (cells.len() - 1) as f32;
    let weights = match widths_on_one_line(ui, cells, editor) {
        Some(widths) if widths.iter().sum::<f32>() <= span => widths,
        _ => cells.iter().map(weight).collect(),
    };
    let unit = span / weights.iter().sum::<f32>();
    let mut left = room.min;
    let share = |weight: f32| {
        let range = Rangef::new(left, left + unit * weight);
        left = range.max + 6.0;
        range
    };
    weights.into_iter().map(share).collect()
}

/// What each cell needs to show its name whole. `None` unless all are pickers with a choice made.
fn widths_on_one_line(ui: &Ui, cells: &[(Cell, InputKind)], editor: &Editor) -> Option<Vec<f32>> {
    let width = |&(cell, kind): &(Cell, InputKind)| {
        let InputKind::Pick(choices) = kind else {
            return None;
        };
        let name = choices.name_of(&editor.draft.text(cell))?;
        Some(widgets::bidi::width(ui, name, &theme::body()) + cell::MARGINS)
    };
    cells.iter().map(width).collect()
}

fn tools(ui: &Ui, right: egui::Pos2, cell: Cell, requests: &mut Requests) {
    let all = [
        ("✕", Command::RemoveRow),
        ("↓", Command::MoveDown),
        ("↑", Command::MoveUp),
    ];
    let count = match cell.part {
        Part::Value(_) | Part::Line | Part::Language(_) => 3,
        Part::Type { .. } => 1,
        Part::Indicator(_) | Part::Position { .. } => 0,
    };
    for (rank, (sign, command)) in all.into_iter().take(count).enumerate() {
        let rect = Rect::from_center_size(
            right - vec2(TOOL * (rank as f32 + 0.4), 0.0),
            vec2(TOOL, 22.0),
        );
        if widgets::icon(ui, rect, sign, &command.tip()).clicked() {
            requests.push(FormRequest::CommandAt(cell, command));
        }
    }
}
