//! A card's first line: its name, then the links that add to it or, if it is folded, what it holds.

use egui::{Align, CursorIcon, Label, Layout, RichText, Sense, Ui, vec2};

use crate::form::assist::bibliographic::contents::Contents;
use crate::form::definition::Section;
use crate::form::layout::sheet::Card;
use crate::form::{InputKind, Part};
use crate::gui::command::Command;
use crate::gui::request::{FormRequest, Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::session::editor::Editor;

/// More would not fit on the line.
const MOST_VALUES: usize = 14;

fn name(card: &Card, editor: &Editor) -> String {
    match card.section {
        Some(section) => section.name.get().to_owned(),
        None if editor.cards.len() > 1 => t!("other-fields"),
        None => t!("all-fields"),
    }
}

fn quiet_name(ui: &Ui, name: String) -> RichText {
    RichText::new(name)
        .font(theme::bold_label())
        .color(theme::palette(ui).quiet)
}

pub fn show(ui: &mut Ui, card: &Card, editor: &Editor, requests: &mut Requests) {
    ui.spacing_mut().interact_size.y = theme::LINE_HEIGHT;
    ui.spacing_mut().item_spacing = vec2(12.0, 0.0);
    let name = name(card, editor);
    let source = card.section.map_or("", |section| &section.source);
    ui.horizontal_wrapped(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        let name = if card.blocks.is_empty() {
            quiet_name(ui, name)
        } else {
            RichText::new(name).font(theme::bold_body())
        };
        let name = ui.label(name);
        for (label, request) in links(card.section, editor) {
            if widgets::link(ui, &label).clicked() {
                requests.push(request);
            }
        }
        if card.blocks.is_empty() || source.is_empty() {
            return;
        }
        if widgets::bidi::width(ui, source, &theme::small()) + 12.0
            < ui.available_size_before_wrap().x
        {
            let room = vec2(ui.available_size_before_wrap().x, theme::LINE_HEIGHT);
            ui.allocate_ui_with_layout(room, Layout::right_to_left(Align::Center), |ui| {
                ui.label(theme::quiet(ui, source))
            });
        } else {
            name.on_hover_text(source);
        }
    });
}

/// A click on it goes into the card of this index.
pub fn show_folded(ui: &mut Ui, index: usize, editor: &Editor, requests: &mut Requests) {
    let card = &editor.cards[index];
    ui.spacing_mut().interact_size.y = theme::LINE_HEIGHT;
    ui.horizontal(|ui| {
        let name = quiet_name(ui, format!("{} ▸", name(card, editor)));
        let values = RichText::new(values(card, editor).join(" · ")).font(theme::label());
        let line = ui.add(Label::new(name).sense(Sense::CLICK))
            | ui.add(Label::new(values).truncate().sense(Sense::CLICK));
        if line.on_hover_cursor(CursorIcon::PointingHand).clicked() {
            requests.push(FormRequest::GoToSection(index));
        }
    });
}

/// The names of its codes or, for the fields that no form draws, their tags.
fn values(card: &Card, editor: &Editor) -> Vec<String> {
    let mut values = Vec::new();
    for block in &card.blocks {
        if card.section.is_none() {
            values.push(block.tag.to_string());
            continue;
        }
        for &(cell, kind) in block.rows.iter().flat_map(|row| &row.cells) {
            let code = editor.draft.text(cell);
            if let InputKind::Pick(choices) = kind
                && !code.is_empty()
                && !matches!(cell.part, Part::Indicator(_))
            {
                values.extend(choices.name_of(&code).map(str::to_owned));
            }
        }
    }
    values.dedup();
    values.truncate(MOST_VALUES);
    values
}

fn links(section: Option<&'static Section>, editor: &Editor) -> Vec<(String, Request)> {
    let mut links = Vec::new();
    let Some(section) = section else {
        return vec![(t!("add-something"), FormRequest::ChooseElement(None).into())];
    };
    for (addition, label) in editor.draft.quick_additions(section) {
        links.push((format!("+ {label}"), FormRequest::Add(addition).into()));
    }
    let other = if links.is_empty() {
        t!("add-something")
    } else {
        t!("add-other")
    };
    let holds_items = section.groups.iter().any(|group| group.holds_items);
    if holds_items {
        links.push((t!("items-several"), Command::AddItems.into()));
    }
    links.push((other, FormRequest::ChooseElement(Some(section)).into()));
    if holds_items {
        links.push((t!("items-columns"), Command::ItemColumns.into()));
    }
    if section.offers_works {
        let table = match Contents::of(editor.record()) {
            Contents::Works => Command::Works,
            Contents::Tracks => Command::Tracks,
        };
        links.push((table.label(), table.into()));
    }
    links
}
