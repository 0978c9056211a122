//! The records of the batch, with the search and the filters. Only the rows in view are drawn.

use egui::{
    Align2, EventFilter, Frame, Id, Margin, Rect, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui,
    WidgetInfo, pos2, vec2,
};

use crate::batch::RecordId;
use crate::form::Choices;
use crate::gui::app::Zone;
use crate::gui::command::Command;
use crate::gui::request::Requests;
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::index::filter::{Filter, Order};
use crate::record::Tag;
use crate::rules::Severity;
use crate::session::desk::{Desk, title_of};
use crate::unimarc::dictionary;

const ROW_HEIGHT: f32 = 48.0;

#[derive(Default)]
pub struct ListPanel {
    /// Whether the search box, or else the rows, should take the keyboard.
    wants_keyboard: Option<bool>,
    /// For how many more frames: a scroll area learns of a new last row one frame late.
    reveals: u8,
    height: f32,
}

pub fn filter_name(filter: &Filter, desk: &Desk) -> String {
    let of_leader = |start, code: &char| {
        let position = dictionary::field(Tag::LEADER).and_then(|leader| {
            leader
                .positions
                .iter()
                .find(|position| position.start == start)
        });
        position
            .and_then(Choices::of_position)
            .and_then(|choices| choices.name_of(&code.to_string()))
            .map_or(code.to_string(), str::to_owned)
    };
    match filter {
        Filter::All => t!("filter-all"),
        Filter::ToReview => t!("filter-to-review"),
        Filter::Changed => t!("filter-changed"),
        Filter::Repaired => t!("filter-repaired"),
        Filter::Rule(id, _) => desk.checker.profile.summary(id),
        Filter::Type(code) => of_leader(6, code),
        Filter::Level(code) => of_leader(7, code),
    }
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

    fn rows_id() -> Id {
        Id::unique("records")
    }

    pub fn owns(id: Id) -> bool {
        id == Self::search_id() || id == Self::rows_id()
    }

    pub fn take_keyboard(&mut self, in_search: bool) {
        self.wants_keyboard = Some(in_search);
    }

    /// Scrolls to the current record.
    pub fn reveal(&mut self) {
        self.reveals = 3;
    }

    pub fn ui(&mut self, ui: &mut Ui, desk: &Desk, claims_keyboard: bool, requests: &mut Requests) {
        let wanted = self
            .wants_keyboard
            .take()
            .or(claims_keyboard.then_some(false));
        if wanted == Some(true) {
            widgets::select(
                ui.ctx(),
                Self::search_id(),
                0..desk.list.search.chars().count(),
            );
        }
        wanted.into_iter().for_each(|in_search| {
            ui.memory_mut(|memory| {
                memory.request_focus(if in_search {
                    Self::search_id()
                } else {
                    Self::rows_id()
                })
            })
        });
        Frame::new()
            .inner_margin(Margin {
                left: 10,
                right: 4,
                top: 10,
                bottom: 2,
            })
            .show(ui, |ui| header(ui, desk, requests));
        let area = ui.available_rect_before_wrap();
        ui.painter().hline(
            area.x_range(),
            area.top(),
            Stroke::new(1.0, theme::palette(ui).line),
        );
        let rows = ui.interact(area, Self::rows_id(), Sense::focusable_noninteractive());
        rows.widget_info(|| WidgetInfo::labeled(Role::List, true, t!("list-name")));
        ui.memory_mut(|memory| {
            memory.set_focus_lock_filter(
                rows.id,
                EventFilter {
                    horizontal_arrows: true,
                    ..EventFilter::default()
                },
            )
        });
        if rows.gained_focus() {
            requests.push(|app| app.zone = Zone::List);
        }
        if desk.list.visible.is_empty() && desk.list.progress().is_none() {
            ui.painter().text(
                area.center_top() + vec2(0.0, 30.0),
                Align2::CENTER_TOP,
                t!("list-empty"),
                theme::small(),
                theme::palette(ui).quiet,
            );
        }
        self.rows(ui, desk, rows.has_focus(), requests);
    }

    fn rows(&mut self, ui: &mut Ui, desk: &Desk, has_keyboard: bool, requests: &mut Requests) {
        ui.spacing_mut().item_spacing.y = 0.0;
        if std::mem::replace(&mut self.height, ui.available_height()) > self.height {
            self.reveal();
        }
        let revealed = desk
            .current
            .filter(|_| self.reveals > 0)
            .and_then(|id| desk.list.position(id));
        if self.reveals > 0 {
            self.reveals -= 1;
            ui.ctx().request_repaint();
        }
        let area = ScrollArea::vertical()
            .id_salt("records")
            .animated(false)
            .auto_shrink(false);
        area.show_rows(ui, ROW_HEIGHT, desk.list.visible.len(), |ui, ranks| {
            if let Some(rank) = revealed {
                let corner =
                    ui.max_rect().min + vec2(0.0, (rank as f32 - ranks.start as f32) * ROW_HEIGHT);
                ui.scroll_to_rect(Rect::from_min_size(corner, vec2(1.0, ROW_HEIGHT)), None);
            }
            desk.list.visible[ranks]
                .iter()
                .for_each(|&id| row(ui, desk, id, has_keyboard, requests));
        });
    }
}

fn header(ui: &mut Ui, desk: &Desk, requests: &mut Requests) {
    let list = &desk.list;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let mut search = list.search.clone();
        let entry = widgets::entry(
            ui,
            ListPanel::search_id(),
            &mut search,
            &t!("search-name"),
            &t!("search-hint"),
            ui.available_width() - 30.0,
        );
        if entry.gained_focus() {
            requests.push(|app| {
                app.commit_entry();
                app.zone = Zone::Search;
            });
        }
        if entry.on_hover_text(t!("search-help")).changed() {
            requests.push(|app| app.narrow_list(|list| list.search = search));
        }
        let (rect, _) = ui.allocate_exact_size(vec2(26.0, 26.0), Sense::hover());
        if widgets::icon(ui, rect, "☰", &Command::Filters.tip()).clicked() {
            requests.command(Command::Filters);
        }
    });
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 2.0);
        let usual = [
            (Filter::All, list.total),
            (Filter::ToReview, list.totals.to_review),
            (Filter::Changed, desk.batch.unsaved()),
        ];
        let is_usual = usual.iter().any(|(filter, _)| *filter == list.filter);
        for (filter, count) in usual {
            let count = if filter == Filter::ToReview && !list.is_indexed() {
                "…".to_owned()
            } else {
                count.to_string()
            };
            if widgets::chip(
                ui,
                &format!("{} {count}", filter_name(&filter, desk)),
                filter == list.filter,
            )
            .clicked()
            {
                requests.push(|app| app.narrow_list(|list| list.filter = filter));
            }
        }
        if !is_usual
            && widgets::chip(ui, &format!("{}  ✕", filter_name(&list.filter, desk)), true).clicked()
        {
            requests.push(|app| app.narrow_list(|list| list.filter = Filter::All));
        }
        if list.order != Order::File
            && widgets::chip(ui, &format!("{}  ✕", order_name(list.order)), true).clicked()
        {
            requests.push(|app| app.narrow_list(|list| list.order = Order::File));
        }
    });
    let counts = [
        (
            list.is_narrowed(),
            t!("list-found", count = list.visible.len()),
        ),
        (
            list.selection.len() > 1,
            t!("list-selected", count = list.selection.len()),
        ),
    ];
    let counts: Vec<_> = counts
        .into_iter()
        .filter(|count| count.0)
        .map(|count| count.1)
        .collect();
    if !counts.is_empty() {
        ui.label(theme::quiet(ui, counts.join(" · ")));
    }
}

fn row(ui: &mut Ui, desk: &Desk, id: RecordId, has_keyboard: bool, requests: &mut Requests) {
    let (palette, summary) = (theme::palette(ui), desk.summary(id));
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover());
    let response = ui.interact(rect, Id::unique(("record", id)), Sense::CLICK);
    let (is_current, is_selected, is_changed) = (
        desk.current == Some(id),
        desk.list.selection.contains(&id),
        desk.batch.is_changed(id),
    );
    let title = title_of(&summary);
    response.widget_info(|| {
        WidgetInfo::selected(
            Role::ListItem,
            true,
            is_selected,
            if is_changed {
                t!("list-changed-name", title = &title)
            } else {
                title.clone()
            },
        )
    });
    let painter = ui.painter();
    if is_selected || response.hovered() {
        painter.rect_filled(
            rect,
            0,
            if is_selected {
                palette.selected
            } else {
                palette.hover
            },
        );
    }
    if is_selected {
        painter.rect_filled(
            Rect::from_min_size(rect.min, vec2(3.0, rect.height())),
            0,
            palette.accent,
        );
    }
    if is_current && has_keyboard {
        painter.rect_stroke(
            rect,
            0,
            Stroke::new(1.5, palette.accent),
            StrokeKind::Inside,
        );
    }
    painter.hline(
        rect.x_range(),
        rect.bottom() - 0.5,
        Stroke::new(1.0, palette.line),
    );
    let mut right = rect.right() - 10.0;
    // The record on show is marked with what its findings show, which spares a new one its missing elements.
    let live = desk.editor.as_ref().filter(|_| is_current);
    for severity in [Severity::Warning, Severity::Error] {
        let count = live.map_or(summary.count(severity), |editor| {
            editor
                .shown_findings()
                .filter(|(_, placed)| placed.finding.severity == severity)
                .count()
        });
        let count = count + usize::from(summary.unreadable && severity == Severity::Error);
        let (sign, colour) = palette.of_severity(severity);
        if count > 0 {
            right = painter
                .text(
                    pos2(right, rect.top() + 16.0),
                    Align2::RIGHT_CENTER,
                    format!("{sign} {count}"),
                    theme::small(),
                    colour,
                )
                .left()
                - 6.0;
        }
    }
    let left = rect.left() + 12.0;
    let heading = widgets::line(
        ui,
        &title,
        theme::body(),
        right - left - if is_changed { 14.0 } else { 0.0 },
    );
    if is_changed {
        painter.circle_filled(
            pos2(left + heading.size().x + 8.0, rect.top() + 16.0),
            3.5,
            palette.accent,
        );
    }
    painter.galley(
        pos2(left, rect.top() + 6.0),
        heading,
        if summary.title().is_empty() {
            palette.quiet
        } else {
            palette.text
        },
    );
    let author = widgets::line(ui, summary.author(), theme::small(), rect.width() - 70.0);
    let year = if summary.author().is_empty() || summary.year().is_empty() {
        summary.year().to_string()
    } else {
        format!(" · {}", summary.year())
    };
    painter.text(
        pos2(left + author.size().x, rect.top() + 25.0),
        Align2::LEFT_TOP,
        year,
        theme::small(),
        palette.quiet,
    );
    painter.galley(pos2(left, rect.top() + 25.0), author, palette.quiet);
    if response.clicked() || (response.secondary_clicked() && !is_selected) {
        let modifiers = ui.input(|input| input.modifiers);
        requests.push(move |app| {
            app.go_to_zone(Zone::List);
            app.select(id, modifiers);
        });
    }
    response.context_menu(|ui| {
        widgets::menu_entries(ui, |ui| {
            for command in [
                Command::Duplicate,
                Command::CopyRecords,
                Command::SplitOff,
                Command::Delete,
            ] {
                if ui
                    .add_enabled(
                        command.is_possible(desk),
                        egui::Button::new(command.label()),
                    )
                    .clicked()
                {
                    requests.command(command);
                }
            }
        })
    });
}
