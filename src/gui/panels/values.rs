//! Beside the table: the values of the cursor's column with their counts, and its near spellings.

use std::collections::BTreeSet;

use egui::{Align, Id, Key, Label, Layout, RichText, ScrollArea, Ui, vec2};

use crate::fold::fold;
use crate::form::columns;
use crate::form::definition::library::Library;
use crate::gui::input::take_plain;
use crate::gui::request::{Requests, TableRequest};
use crate::gui::theme::{self, CELL_HEIGHT};
use crate::gui::widgets::{self, ListRow, Mark};
use crate::i18n::t;
use crate::recipe::cells::Column;
use crate::report::spellings::Spellings;
use crate::report::values::Count;
use crate::session::Document;
use crate::session::table::{ColumnValues, Table};

#[derive(Default)]
pub struct ValuesPanel {
    /// The rest holds for this column.
    column: Option<Column>,
    sought: String,
    /// What was sought, among which values, and the ranks that have it.
    found: Option<(String, u64, Vec<usize>)>,
    highlighted: Option<usize>,
    group: usize,
    unifying: Option<Unifying>,
}

/// The group of spellings on show, as the cataloguer has answered it so far.
struct Unifying {
    values: Vec<String>,
    ticked: BTreeSet<usize>,
    wanted: String,
}

impl ValuesPanel {
    pub fn search_id() -> Id {
        Id::unique("values search")
    }

    pub fn ui(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        table: &Table,
        library: &Library,
        requests: &mut Requests,
    ) {
        let column = table.cursor_column();
        if self.column.as_ref() != Some(column) {
            *self = Self {
                column: Some(column.clone()),
                ..Self::default()
            };
        }
        let palette = theme::palette(ui);
        let dialect = document.batch().dialect;
        ui.take_available_width();
        ui.spacing_mut().item_spacing.y = 3.0;
        let title = t!("values-of", name = columns::name(column, dialect, library));
        ui.add(Label::new(RichText::new(title).font(theme::bold_body())).truncate());
        let Some(values) = table.values() else {
            ui.label(theme::quiet(ui, t!("values-counting")));
            return;
        };
        let having = values.ids.len().saturating_sub(values.lacking);
        ui.label(theme::quiet(
            ui,
            t!(
                "values-summary",
                count = values.values.len(),
                records = having,
                lacking = values.lacking
            ),
        ));
        let can_change = column
            .places()
            .iter()
            .all(|place| place.code.is_some() || !place.is_whole() || place.tag.is_control());
        let card = palette.boxed(palette.panel).inner_margin(8);
        self.find(values);
        let groups = self.groups(values);
        if !groups.is_empty() && can_change && ui.available_height() > 420.0 {
            card.show(ui, |ui| {
                self.spellings(ui, values, &groups, requests);
                if columns::is_transcribed(column, dialect) {
                    ui.label(
                        RichText::new(t!("values-transcribed"))
                            .font(theme::tiny())
                            .color(palette.warning),
                    );
                }
            });
        }
        card.show(ui, |ui| {
            ui.take_available_width();
            let chosen = self.list(ui, values, requests);
            ui.horizontal(|ui| {
                let button = egui::Button::new(t!("values-rename"));
                if ui
                    .add_enabled(can_change && chosen.is_some(), button)
                    .clicked()
                    && let Some(value) = chosen
                {
                    requests.push(TableRequest::AskNewName(value));
                }
                ui.add(Label::new(theme::quiet(ui, t!("values-click"))).truncate());
            });
        });
    }

    fn find(&mut self, values: &ColumnValues) {
        let is_current = |(sought, stamp, _): &(String, u64, _)| {
            *sought == self.sought && *stamp == values.stamp
        };
        if !self.found.as_ref().is_some_and(is_current) {
            let sought = fold(self.sought.trim());
            let has_it =
                |&rank: &usize| sought.is_empty() || fold(&values.values[rank].0).contains(&sought);
            self.found = Some((
                self.sought.clone(),
                values.stamp,
                (0..values.values.len()).filter(has_it).collect(),
            ));
            self.highlighted = None;
        }
    }

    fn ranks(&self) -> &[usize] {
        self.found.as_ref().map_or(&[], |(.., ranks)| ranks)
    }

    /// Those that have one of the values found.
    fn groups<'a>(&self, values: &'a ColumnValues) -> Vec<&'a Spellings> {
        let is_found = |rank: &usize| self.ranks().binary_search(rank).is_ok();
        let has_one = |group: &&Spellings| group.alike.iter().chain(&group.near).any(is_found);
        values.spellings.iter().filter(has_one).collect()
    }

    fn spellings(
        &mut self,
        ui: &mut Ui,
        values: &ColumnValues,
        groups: &[&Spellings],
        requests: &mut Requests,
    ) {
        ui.take_available_width();
        self.group = self.group.min(groups.len() - 1);
        ui.horizontal(|ui| {
            ui.label(RichText::new(t!("values-spellings")).font(theme::bold_label()));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 4.0;
                for (sign, name, step) in [
                    ("›", t!("values-next-group"), 1),
                    ("‹", t!("values-previous-group"), groups.len() - 1),
                ] {
                    if ui.button(sign).accessible_name(name).clicked() {
                        self.group = (self.group + step) % groups.len();
                    }
                }
                ui.label(theme::quiet(
                    ui,
                    format!("{} / {}", self.group + 1, groups.len()),
                ));
            });
        });
        let group = groups[self.group];
        let members: Vec<_> = group
            .alike
            .iter()
            .chain(&group.near)
            .map(|&rank| &values.values[rank])
            .collect();
        let names: Vec<_> = members.iter().map(|(value, _)| value.to_string()).collect();
        self.unifying.take_if(|unifying| unifying.values != names);
        let unifying = self.unifying.get_or_insert_with(|| Unifying {
            ticked: (0..group.alike.len()).collect(),
            wanted: names[0].clone(),
            values: names,
        });
        ScrollArea::vertical()
            .id_salt("spellings")
            .max_height(5.5 * CELL_HEIGHT)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                widgets::follow_focus(ui, |ui| {
                    for (rank, (value, count)) in members.iter().enumerate() {
                        ui.push_id(rank, |ui| spelling(ui, unifying, rank, value, *count));
                    }
                });
            });
        ui.horizontal(|ui| {
            let width = ui.available_width() - 92.0;
            widgets::entry(
                ui,
                Id::unique("unified"),
                &mut unifying.wanted,
                &t!("values-wanted"),
                "",
                width,
            );
            let old: Vec<_> = unifying
                .ticked
                .iter()
                .map(|&rank| unifying.values[rank].clone())
                .collect();
            let new = unifying.wanted.trim().to_owned();
            let changes = !new.is_empty() && old.iter().any(|value| *value != new);
            if ui
                .add_enabled_ui(changes, |ui| widgets::primary(ui, &t!("values-unify")))
                .inner
                .clicked()
            {
                requests.push(TableRequest::Rename { old, new });
            }
        });
    }

    /// Gives the highlighted value.
    fn list(
        &mut self,
        ui: &mut Ui,
        values: &ColumnValues,
        requests: &mut Requests,
    ) -> Option<String> {
        let count = self.ranks().len();
        let mut area = ScrollArea::vertical().id_salt("values").auto_shrink(false);
        let height = (ui.available_height() - 2.0 * CELL_HEIGHT - 10.0).max(CELL_HEIGHT);
        let mut is_chosen = false;
        if ui.memory(|memory| memory.has_focus(Self::search_id())) {
            if widgets::steer(ui.ctx(), &mut self.highlighted, count) {
                let top = self.highlighted.unwrap_or(0) as f32 * CELL_HEIGHT;
                area = area.vertical_scroll_offset(
                    (top - height / 2.0).clamp(0.0, (count as f32 * CELL_HEIGHT - height).max(0.0)),
                );
            }
            if count > 0 && take_plain(ui.ctx(), Key::Enter) {
                self.highlighted.get_or_insert(0);
                is_chosen = true;
            }
        }
        let name = t!("values-search");
        widgets::entry(
            ui,
            Self::search_id(),
            &mut self.sought,
            &name,
            &name,
            ui.available_width(),
        );
        let most = values.values.first().map_or(1, |(_, count)| count.times);
        let mut clicked = None;
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            area.max_height(height)
                .min_scrolled_height(height)
                .show_rows(ui, CELL_HEIGHT, count, |ui, rows| {
                    for index in rows {
                        let (value, count) = &values.values[self.ranks()[index]];
                        let row = ListRow::new(with_spaces_shown(value), count.times.to_string())
                            .with_bar(count.times as f32 / most as f32);
                        if row
                            .show(ui, Mark::of(&Some(index), &self.highlighted))
                            .clicked()
                        {
                            clicked = Some(index);
                        }
                    }
                });
        });
        self.highlighted = clicked.or(self.highlighted);
        let value = values.values[*self.ranks().get(self.highlighted?)?]
            .0
            .to_string();
        if is_chosen || clicked.is_some() {
            requests.push(TableRequest::FindValue(value.clone()));
        }
        Some(value)
    }
}

/// Two values that differ by a stray space would look the same.
fn with_spaces_shown(value: &str) -> String {
    let inner = value.trim();
    let sign = |is_there: bool| if is_there { "␣" } else { "" };
    format!(
        "{}{}{}",
        sign(value.starts_with(char::is_whitespace)),
        inner.replace("  ", " ␣"),
        sign(value.ends_with(char::is_whitespace))
    )
}

/// A box to tick, and a link that makes this spelling the one to keep.
fn spelling(ui: &mut Ui, unifying: &mut Unifying, rank: usize, value: &str, count: Count) {
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 22.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            ui.spacing_mut().interact_size.y = 22.0;
            ui.label(theme::quiet(ui, count.times.to_string()));
            if unifying.wanted != value
                && widgets::link(ui, "↓")
                    .accessible_name(t!("values-keep", value = value))
                    .on_hover_text(t!("values-keep", value = value))
                    .clicked()
            {
                value.clone_into(&mut unifying.wanted);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                let mut is_ticked = unifying.ticked.contains(&rank);
                widgets::checkbox(ui, &mut is_ticked, &with_spaces_shown(value));
                if is_ticked {
                    unifying.ticked.insert(rank);
                } else {
                    unifying.ticked.remove(&rank);
                }
            });
        },
    );
}
