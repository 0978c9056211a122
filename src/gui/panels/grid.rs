//! The table's headings and cells. Only the lines in view are read and drawn.

use egui::{
    Align2, EventFilter, Id, Rangef, Rect, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui,
    UiBuilder, WidgetInfo, pos2, vec2,
};

use super::ListPanel;
use super::list_row::finding_signs;
use crate::batch::RecordId;
use crate::form::columns;
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests, TableRequest, Zone};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::recipe::cells::{Column, Row, Rows};
use crate::record::Record;
use crate::session::table::{Line, Sorted, Table};
use crate::session::{Document, Selecting, Workspace};

const HEIGHT: f32 = 26.0;
const HEADING: f32 = 38.0;
/// For the signs of a record's findings.
const SIGNS: f32 = 72.0;
const WIDEST: f32 = 300.0;
/// Rather than cut columns narrower than this, the table scrolls sideways.
const SQUEEZED: f32 = 160.0;
const NARROWEST: f32 = 60.0;
const PADDING: f32 = 8.0;
/// How many lines decide the widths.
const SAMPLE: usize = 60;

/// A cell that is being typed in. What it is for is fixed, whatever becomes of the table meanwhile.
pub struct CellEntry {
    pub text: String,
    pub lines: Vec<Line>,
    pub rows: Rows,
    pub column: Column,
}

#[derive(Default)]
pub struct Grid {
    pub entry: Option<CellEntry>,
    /// The columns, what they were measured for, and the width that each would like.
    measured: Option<(Vec<Column>, Rows, Vec<f32>)>,
    /// The cursor as it was last drawn.
    cursor: Option<(Line, usize)>,
    /// For how many more frames it is scrolled to.
    reveals: u8,
}

impl Grid {
    pub fn entry_id() -> Id {
        Id::unique("table cell")
    }

    /// They fill `room`, or overflow it if there are many.
    fn ranges(
        &mut self,
        ui: &Ui,
        workspace: &Workspace,
        table: &Table,
        room: Rangef,
    ) -> Vec<Rangef> {
        self.measured
            .take_if(|(columns, rows, _)| *columns != table.columns || *rows != table.rows);
        let widths = match &self.measured {
            Some((.., widths)) => widths.clone(),
            None => wanted_widths(ui, workspace, table),
        };
        if !table.lines.is_empty() {
            self.measured
                .get_or_insert_with(|| (table.columns.clone(), table.rows, widths.clone()));
        }
        let mut left = room.min;
        let range = |width: f32| {
            let range = Rangef::new(left, left + width.floor());
            left = range.max;
            range
        };
        fitted(&widths, room.span() - SIGNS).map(range).collect()
    }

    pub fn ui(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        table: &Table,
        requests: &mut Requests,
    ) {
        let area = ui.available_rect_before_wrap();
        let grid = ui.interact(
            area,
            ListPanel::rows_id(),
            Sense::focusable_noninteractive(),
        );
        grid.widget_info(|| WidgetInfo::labeled(Role::List, true, t!("view-table")));
        let keys = EventFilter {
            horizontal_arrows: true,
            vertical_arrows: true,
            ..EventFilter::default()
        };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(grid.id, keys));
        if grid.gained_focus() {
            requests.push(Request::EnterZone(Zone::List));
        }
        let cursor = table
            .lines
            .get(table.line)
            .map(|line| (*line, table.column));
        if cursor != self.cursor
            || self.entry.is_some() && ui.input(|input| !input.keys_down.is_empty())
        {
            self.cursor = cursor;
            self.reveals = 2;
        }
        ScrollArea::both()
            .id_salt("grid")
            .animated(false)
            .auto_shrink(false)
            .show_viewport(ui, |ui, viewport| {
                self.cells(ui, viewport, workspace, table, requests);
            });
        if table.lines.is_empty() && workspace.active().progress().is_none() {
            let at = area.center_top() + vec2(0.0, HEADING + 30.0);
            ui.painter().text(
                at,
                Align2::CENTER_TOP,
                t!("list-empty"),
                theme::small(),
                theme::palette(ui).quiet,
            );
        }
    }

    fn cells(
        &mut self,
        ui: &mut Ui,
        viewport: Rect,
        workspace: &Workspace,
        table: &Table,
        requests: &mut Requests,
    ) {
        let document = workspace.active();
        let origin = ui.max_rect().min;
        let in_view = viewport.translate(origin.to_vec2());
        let ranges = self.ranges(
            ui,
            workspace,
            table,
            Rangef::new(origin.x, origin.x + viewport.width()),
        );
        let whole = Rangef::new(origin.x, ranges[ranges.len() - 1].max + SIGNS);
        let top_of = |line: usize| origin.y + HEADING + line as f32 * HEIGHT;
        ui.set_min_size(vec2(whole.span(), top_of(table.lines.len()) - origin.y));
        if self.reveals > 0 {
            self.reveals -= 1;
            let top = top_of(table.line);
            ui.scroll_to_rect(
                Rect::from_x_y_ranges(ranges[table.column], top - HEADING..=top + HEIGHT),
                None,
            );
            ui.ctx().request_repaint();
        }
        let first = (viewport.top() / HEIGHT).max(0.0) as usize;
        let count = (viewport.height() / HEIGHT) as usize + 1;
        let mut read: Option<(RecordId, Record, Vec<Row>)> = None;
        for (index, line) in table.lines.iter().enumerate().skip(first).take(count) {
            read.take_if(|(id, ..)| *id != line.id);
            let (_, record, rows) = read.get_or_insert_with(|| {
                let record = document.batch().now().record(line.id).unwrap_or_default();
                let rows = table.rows.of(&record);
                (line.id, record, rows)
            });
            let rect = Rect::from_x_y_ranges(whole, top_of(index)..=top_of(index + 1));
            line_background(ui, rect, index, document, table);
            for (column, range) in ranges.iter().enumerate() {
                let text = rows
                    .get(line.rank)
                    .map(|&row| table.columns[column].read(record, row));
                let rect = Rect::from_x_y_ranges(*range, rect.y_range());
                cell(
                    ui,
                    rect,
                    &text.unwrap_or_default(),
                    (index, column),
                    table,
                    requests,
                );
            }
        }
        if let Some(entry) = &mut self.entry {
            let range = ranges[table.column];
            let top = top_of(table.line);
            let rect =
                Rect::from_min_size(pos2(range.min, top), vec2(range.span().max(240.0), HEIGHT));
            let mut child = ui.new_child(UiBuilder::new().max_rect(rect));
            widgets::entry(
                &mut child,
                Self::entry_id(),
                &mut entry.text,
                &t!("table-cell"),
                "",
                rect.width(),
            );
        }
        let band = Rect::from_x_y_ranges(
            whole.min..=whole.max.max(in_view.right()),
            in_view.top() - 4.0..=in_view.top() + HEADING,
        );
        ui.painter().rect_filled(band, 0, theme::palette(ui).desk);
        for (column, range) in ranges.iter().enumerate() {
            heading(
                ui,
                Rect::from_x_y_ranges(*range, in_view.top()..=band.bottom()),
                column,
                workspace,
                table,
                requests,
            );
        }
    }
}

fn name(column: &Column, workspace: &Workspace) -> String {
    columns::name(
        column,
        workspace.active().batch().dialect,
        &workspace.settings().library,
    )
}

/// Only the widest columns give way: half a title still reads, half a barcode does not.
fn fitted(widths: &[f32], room: f32) -> impl Iterator<Item = f32> {
    let total = |most: f32| widths.iter().map(|width| width.min(most)).sum::<f32>();
    let mut most = WIDEST;
    while most > SQUEEZED && total(most) > room {
        most -= 2.0;
    }
    let scale = (room / total(most)).max(1.0);
    widths.iter().map(move |width| width.min(most) * scale)
}

/// That of most of the first values, and at least that of the name.
fn wanted_widths(ui: &Ui, workspace: &Workspace, table: &Table) -> Vec<f32> {
    let now = workspace.active().batch().now();
    let sample: Vec<_> = table
        .lines
        .iter()
        .take(SAMPLE)
        .filter_map(|line| {
            let record = now.record(line.id)?;
            Some((line.row(table.rows, &record)?, record))
        })
        .collect();
    let wanted = |column: &Column| {
        let width = |(row, record): &(Row, Record)| {
            // Of several values, the first must read whole.
            let shown = match &column.values(record, *row)[..] {
                [first, _, ..] => format!("{first} |…"),
                values => values.concat(),
            };
            widgets::bidi::width(ui, &shown, &theme::body())
        };
        let mut widths: Vec<_> = sample.iter().map(width).collect();
        widths.sort_by(f32::total_cmp);
        let usual = widths.get(widths.len() * 9 / 10).copied().unwrap_or(0.0);
        let of_name =
            widgets::bidi::width(ui, &name(column, workspace), &theme::bold_label()) + PADDING;
        (usual + 2.0 * PADDING).max((of_name + PADDING).clamp(NARROWEST, SQUEEZED))
    };
    table.columns.iter().map(wanted).collect()
}

fn line_background(ui: &Ui, rect: Rect, index: usize, document: &Document, table: &Table) {
    let palette = theme::palette(ui);
    let line = table.lines[index];
    if table.selection().contains(&index) {
        let fill = if table.selected().len() > 1 {
            palette.selected
        } else {
            palette.desk
        };
        ui.painter().rect_filled(rect, 0, fill);
    }
    ui.painter().hline(
        rect.x_range(),
        rect.bottom() - 0.5,
        Stroke::new(1.0, palette.line),
    );
    if document.batch().is_changed(line.id) {
        ui.painter()
            .circle_filled(rect.left_center() + vec2(3.5, 0.0), 2.5, palette.accent);
    }
    finding_signs(
        ui,
        rect.right_center() - vec2(8.0, 0.0),
        document,
        line.id,
        &document.summary(line.id),
    );
}

fn cell(
    ui: &Ui,
    rect: Rect,
    text: &str,
    (line, column): (usize, usize),
    table: &Table,
    requests: &mut Requests,
) {
    let palette = theme::palette(ui);
    let shown = widgets::line(ui, text, theme::body(), rect.width() - 2.0 * PADDING);
    let is_cut = shown.elided;
    ui.painter().galley(
        rect.left_center() + vec2(PADDING, -shown.size().y / 2.0),
        shown,
        palette.text,
    );
    if (line, column) == (table.line, table.column) {
        let has_keyboard = ui.memory(|memory| memory.has_focus(ListPanel::rows_id()));
        let stroke = Stroke::new(if has_keyboard { 2.0 } else { 1.0 }, palette.accent);
        ui.painter()
            .rect_stroke(rect, 2, stroke, StrokeKind::Inside);
    }
    let mut response = ui.interact(rect, Id::unique(("cell", line, column)), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, text));
    if is_cut {
        response = response.on_hover_text(text.replace(char::is_control, ""));
    }
    if response.double_clicked() {
        requests.push(TableRequest::Edit);
    } else if response.clicked() {
        let selecting = if ui.input(|input| input.modifiers.shift) {
            Selecting::Range
        } else {
            Selecting::Alone
        };
        requests.push(TableRequest::GoTo {
            line,
            column,
            selecting,
        });
    }
}

fn heading(
    ui: &Ui,
    rect: Rect,
    index: usize,
    workspace: &Workspace,
    table: &Table,
    requests: &mut Requests,
) {
    let palette = theme::palette(ui);
    let column = &table.columns[index];
    let response = ui.interact(rect, Id::unique(("column", index)), Sense::CLICK);
    let name = name(column, workspace);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));
    if index == table.column {
        ui.painter().rect_filled(rect, 0, palette.selected);
    } else if response.hovered() {
        ui.painter().rect_filled(rect, 0, palette.hover);
    }
    let arrow = match &table.sorted {
        Some(Sorted::Up(own)) if own == column => "↑ ",
        Some(Sorted::Down(own)) if own == column => "↓ ",
        _ => "",
    };
    let width = rect.width() - PADDING;
    let title = widgets::line(ui, &name, theme::bold_label(), width);
    ui.painter()
        .galley(rect.min + vec2(PADDING, 3.0), title, palette.text);
    let places = widgets::line(
        ui,
        &format!("{arrow}{}", column.to_string().replace('+', " ")),
        theme::code(),
        width,
    );
    ui.painter()
        .galley(rect.min + vec2(PADDING, 21.0), places, palette.quiet);
    if response.clicked() || response.secondary_clicked() {
        requests.push(TableRequest::GoToColumn(index));
    }
    if response.clicked() {
        requests.push(Command::SortColumn);
    }
    response.on_hover_text(&name).context_menu(|ui| {
        widgets::menu_entries(ui, |ui| {
            super::table::column_entries(ui, workspace, requests);
        });
    });
}
