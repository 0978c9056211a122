//! The records of the batch, with the search and the filters. Only the rows in view are drawn.

use egui::{
    Align2, EventFilter, Frame, Id, Margin, Rect, Role, ScrollArea, Sense, Stroke, Ui, WidgetInfo,
    vec2,
};

use super::list_row::{self, HEIGHT};
use super::scan;
use crate::form::Choices;
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests, Zone};
use crate::gui::theme;
use crate::gui::widgets::{self, Mark};
use crate::i18n::t;
use crate::index::filter::{Filter, Order};
use crate::record::Tag;
use crate::session::Document;
use crate::session::Workspace;
use crate::session::list::Narrowing;
use crate::unimarc::dictionary;

const LOOK_UPS_IN_VIEW: usize = 4;

#[derive(Default)]
pub struct ListPanel {
    /// The search box or the rows, if one should take the keyboard.
    wants_keyboard: Option<Zone>,
    /// For how many more frames: a scroll area learns of a new last row one frame late.
    reveals: u8,
    /// What is revealed is the end of the list, not the current record.
    reveals_end: bool,
    height: f32,
}

pub fn filter_name(filter: &Filter, document: &Document) -> String {
    match filter {
        Filter::All => t!("filter-all"),
        Filter::ToReview => t!("filter-to-review"),
        Filter::Changed => t!("filter-changed"),
        Filter::Repaired => t!("filter-repaired"),
        Filter::Rule(id, _) => document.checker().profile.fault(id),
        Filter::Habit(habit) => format!(
            "{} · {}",
            document.checker().profile.fault(&habit.rule),
            habit.spot
        ),
        Filter::Type(code) => leader_code_name(6, *code).unwrap_or_else(|| code.to_string()),
        Filter::Level(code) => leader_code_name(7, *code).unwrap_or_else(|| code.to_string()),
    }
}

fn leader_code_name(start: usize, code: char) -> Option<String> {
    let position = dictionary::field(Tag::LEADER)?
        .positions
        .iter()
        .find(|position| position.start == start)?;
    Some(
        Choices::of_position(position)?
            .name_of(&code.to_string())?
            .to_owned(),
    )
}

pub fn order_name(order: Order) -> String {
    match order {
        Order::File => t!("order-file"),
        Order::Title => t!("order-title"),
        Order::Author => t!("order-author"),
        Order::Year => t!("order-year"),
        Order::Identifier => t!("order-identifier"),
    }
}

impl ListPanel {
    pub fn search_id() -> Id {
        Id::unique("search")
    }

    pub fn rows_id() -> Id {
        Id::unique("records")
    }

    pub fn owns(id: Id) -> bool {
        id == Self::search_id() || id == Self::rows_id()
    }

    pub fn take_keyboard(&mut self, zone: Zone) {
        self.wants_keyboard = Some(zone);
    }

    /// The rows take the keyboard, unless the search box was about to.
    pub fn claim_keyboard(&mut self) {
        self.wants_keyboard.get_or_insert(Zone::List);
    }

    /// Scrolls to the current record.
    pub fn reveal(&mut self) {
        self.reveals = 3;
        self.reveals_end = false;
    }

    pub fn reveal_look_ups(&mut self) {
        self.reveals = 3;
        self.reveals_end = true;
    }

    /// To the search box or to the rows, if one was to take it. The table view has both too.
    pub(super) fn pass_keyboard(&mut self, ui: &Ui, document: &Document) {
        match self.wants_keyboard.take() {
            Some(Zone::Search) => {
                widgets::select(
                    ui.ctx(),
                    Self::search_id(),
                    0..document.list().search.chars().count(),
                );
                ui.memory_mut(|memory| memory.request_focus(Self::search_id()));
            }
            Some(_) => ui.memory_mut(|memory| memory.request_focus(Self::rows_id())),
            None => {}
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
        let document = workspace.active();
        self.pass_keyboard(ui, document);
        Frame::new()
            .inner_margin(Margin {
                left: 10,
                right: 4,
                top: 10,
                bottom: 2,
            })
            .show(ui, |ui| {
                ui.horizontal(|ui| search_box(ui, document, requests));
                ui.horizontal_wrapped(|ui| filters(ui, document, requests));
                counts(ui, document);
                search_remark(ui, document);
            });
        let palette = theme::palette(ui);
        let area = ui.available_rect_before_wrap();
        ui.painter()
            .hline(area.x_range(), area.top(), Stroke::new(1.0, palette.line));
        let rows = ui.interact(area, Self::rows_id(), Sense::focusable_noninteractive());
        rows.widget_info(|| WidgetInfo::labeled(Role::List, true, t!("list-name")));
        let keys = EventFilter {
            horizontal_arrows: true,
            ..EventFilter::default()
        };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(rows.id, keys));
        if rows.gained_focus() {
            requests.push(Request::EnterZone(Zone::List));
        }
        let is_empty = document.list().visible.is_empty() && document.queue().entries().is_empty();
        if is_empty && document.progress().is_none() {
            let at = area.center_top() + vec2(0.0, 30.0);
            ui.painter().text(
                at,
                Align2::CENTER_TOP,
                t!("list-empty"),
                theme::small(),
                palette.quiet,
            );
        }
        self.rows(ui, workspace, requests);
    }

    fn rows(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
        let document = workspace.active();
        let list = document.list();
        ui.spacing_mut().item_spacing.y = 0.0;
        if ui.available_height() < self.height {
            self.reveal();
        }
        self.height = ui.available_height();
        let look_ups = document.queue().entries();
        let records = list.visible.len();
        let count = records + look_ups.len();
        let mut revealed = None;
        if self.reveals > 0 {
            revealed = match document.current().and_then(|id| list.position(id)) {
                _ if self.reveals_end && count > 0 => Some(count - 1..count),
                // The last record is shown with what is to follow it.
                Some(rank) if rank + 1 == records => {
                    Some(rank..count.min(records + LOOK_UPS_IN_VIEW))
                }
                Some(rank) => Some(rank..rank + 1),
                None => None,
            };
            self.reveals -= 1;
            ui.ctx().request_repaint();
        }
        let area = ScrollArea::vertical()
            .id_salt("records")
            .animated(false)
            .auto_shrink(false);
        area.show_rows(ui, HEIGHT, count, |ui, ranks| {
            if let Some(revealed) = revealed {
                let above = (revealed.start as f32 - ranks.start as f32) * HEIGHT;
                let height = (revealed.len() as f32 * HEIGHT)
                    .min(self.height)
                    .max(HEIGHT);
                let corner = ui.max_rect().min + vec2(0.0, above);
                ui.scroll_to_rect(Rect::from_min_size(corner, vec2(1.0, height)), None);
            }
            for rank in ranks {
                match list.visible.get(rank) {
                    Some(&id) => list_row::show(ui, workspace, id, Self::rows_id(), requests),
                    None => scan::look_up_row(ui, document, &look_ups[rank - records], requests),
                }
            }
        });
    }
}

fn search_box(ui: &mut Ui, document: &Document, requests: &mut Requests) {
    ui.spacing_mut().item_spacing.x = 4.0;
    search_entry(
        ui,
        document,
        ui.available_width() - theme::CELL_HEIGHT - 4.0,
        requests,
    );
    let (rect, _) = ui.allocate_exact_size(egui::Vec2::splat(theme::CELL_HEIGHT), Sense::hover());
    if widgets::icon(ui, rect, "☰", &Command::Filters.tip()).clicked() {
        requests.push(Command::Filters);
    }
}

pub(super) fn search_remark(ui: &mut Ui, document: &Document) {
    if let Some(remark) = &document.list().remark {
        let mut text = widgets::bidi::plain(
            ui,
            remark.to_string(),
            theme::small(),
            theme::palette(ui).warning,
        );
        text.wrap.max_rows = 4;
        ui.add(egui::Label::new(ui.painter().layout_job(text)).selectable(true));
    }
}

pub(super) fn search_entry(ui: &mut Ui, document: &Document, width: f32, requests: &mut Requests) {
    let mut search = document.list().search.clone();
    let entry = widgets::entry(
        ui,
        ListPanel::search_id(),
        &mut search,
        &t!("search-name"),
        &t!("search-hint"),
        width,
    );
    if entry.gained_focus() {
        requests.push(Request::EnterZone(Zone::Search));
    }
    if entry.on_hover_text(t!("search-help")).changed() {
        requests.push(Request::Narrow(Narrowing::Search(search)));
    }
}

/// The usual filters with their counts, then any other filter or order in force.
pub(super) fn filters(ui: &mut Ui, document: &Document, requests: &mut Requests) {
    let list = document.list();
    ui.spacing_mut().item_spacing = vec2(4.0, 2.0);
    let to_review = if document.is_indexed() {
        document.totals().to_review.to_string()
    } else {
        "…".to_owned()
    };
    let usual = [
        (Filter::All, list.total.to_string()),
        (Filter::ToReview, to_review),
        (Filter::Changed, document.batch().unsaved().to_string()),
    ];
    let is_usual = usual.iter().any(|(filter, _)| *filter == list.filter);
    for (filter, count) in usual {
        let text = format!("{} {count}", filter_name(&filter, document));
        if widgets::chip(ui, &text, Mark::of(&filter, &list.filter)).clicked() {
            requests.push(Request::Narrow(Narrowing::Filter(filter)));
        }
    }
    let mut removable =
        |name: String| widgets::chip(ui, &format!("{name}  ✕"), Mark::Selected).clicked();
    if !is_usual && removable(filter_name(&list.filter, document)) {
        requests.push(Request::Narrow(Narrowing::Filter(Filter::All)));
    }
    if list.order != Order::File && removable(order_name(list.order)) {
        requests.push(Request::Narrow(Narrowing::Order(Order::File)));
    }
}

fn counts(ui: &mut Ui, document: &Document) {
    let list = document.list();
    let mut counts = Vec::new();
    if list.is_narrowed() {
        counts.push(t!("list-found", count = list.visible.len()));
    }
    if list.selection.len() > 1 {
        counts.push(t!("list-selected", count = list.selection.len()));
    }
    if !counts.is_empty() {
        ui.label(theme::quiet(ui, counts.join(" · ")));
    }
}
