//! A tab for each open file, beside the menus.

use egui::{Align2, Rect, Role, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::session::DocumentId;

const HEIGHT: f32 = 26.0;
const PADDING: f32 = 9.0;
/// The room for a tab's cross, and for the button that adds a tab.
const BUTTON: f32 = 20.0;
const WIDEST: f32 = 230.0;
const NARROWEST: f32 = 84.0;

pub struct DocumentTab {
    pub id: DocumentId,
    pub name: String,
    pub path: Option<String>,
    pub is_active: bool,
    pub is_unsaved: bool,
    /// It is behind another, and has a dialog open.
    pub awaits_answer: bool,
    /// That of its job, if it has one.
    pub progress: Option<f32>,
}

impl DocumentTab {
    fn text(&self) -> String {
        let mark = if self.awaits_answer {
            "▲ "
        } else if self.is_unsaved {
            "● "
        } else {
            ""
        };
        format!("{mark}{}", self.name)
    }

    fn accessible_name(&self) -> String {
        if self.awaits_answer {
            t!("tab-awaiting", file = &self.name)
        } else if self.is_unsaved {
            t!("tab-unsaved", file = &self.name)
        } else {
            t!("tab-name", file = &self.name)
        }
    }
}

/// Tabs narrow as they multiply. Those that still do not fit, the farthest from the active one, are counted.
pub fn show(ui: &mut Ui, tabs: &[DocumentTab], requests: &mut Requests) {
    ui.spacing_mut().item_spacing.x = 2.0;
    let room = ui.available_width() - 3.0 * BUTTON;
    let count = tabs.len().min((room / NARROWEST) as usize).max(1);
    let active = tabs.iter().position(|tab| tab.is_active).unwrap_or(0);
    let first = (active + 1).saturating_sub(count);
    let widest = (room / count as f32 - 2.0).min(WIDEST);
    for tab in &tabs[first..first + count] {
        ui.push_id(tab.id, |ui| one(ui, tab, widest, requests));
    }
    if count < tabs.len() {
        let next_hidden = &tabs[(first + count) % tabs.len()];
        let more = widgets::link(ui, &format!("+{}", tabs.len() - count));
        if more.on_hover_text(&next_hidden.name).clicked() {
            requests.push_for(next_hidden.id, Request::Activate);
        }
    }
    let (rect, _) = ui.allocate_exact_size(vec2(BUTTON, BUTTON), Sense::hover());
    if widgets::icon(ui, rect, "+", &Command::NewBatch.title()).clicked() {
        requests.push(Command::NewBatch);
    }
}

fn one(ui: &mut Ui, tab: &DocumentTab, widest: f32, requests: &mut Requests) {
    let palette = theme::palette(ui);
    let font = if tab.is_active {
        theme::bold_label()
    } else {
        theme::label()
    };
    let room = widest - PADDING - BUTTON;
    let name = shortened(&tab.text(), |text| {
        widgets::bidi::width(ui, text, &font) <= room
    });
    let text = widgets::line(ui, &name, font, room);
    // A tab keeps its width when it comes to the front.
    let width =
        (widgets::bidi::width(ui, &tab.text(), &theme::bold_label()) + PADDING + BUTTON + 4.0)
            .min(widest);
    let (rect, response) = ui.allocate_exact_size(vec2(width, HEIGHT), Sense::CLICK);
    response.widget_info(|| {
        WidgetInfo::selected(Role::Tab, true, tab.is_active, tab.accessible_name())
    });
    let is_pointed = ui.rect_contains_pointer(rect);
    if is_pointed && !tab.is_active {
        ui.painter().rect_filled(rect, theme::RADIUS, palette.hover);
    }
    let colour = if tab.awaits_answer {
        palette.warning
    } else if tab.is_active {
        palette.text
    } else {
        palette.quiet
    };
    ui.painter().galley(
        pos2(rect.left() + PADDING, rect.center().y - text.size().y / 2.0),
        text,
        colour,
    );
    let underline = |share: f32, colour| {
        let right = rect.left() + rect.width() * share;
        ui.painter()
            .hline(rect.left()..=right, rect.bottom(), Stroke::new(2.0, colour));
    };
    if tab.is_active {
        underline(1.0, palette.accent);
    } else if let Some(fraction) = tab.progress {
        underline(1.0, palette.line);
        underline(fraction, palette.added);
    }
    let cross = Rect::from_center_size(
        pos2(rect.right() - BUTTON / 2.0, rect.center().y),
        vec2(16.0, 18.0),
    );
    if tab.progress.is_some() {
        ui.painter().text(
            cross.center(),
            Align2::CENTER_CENTER,
            "…",
            theme::small(),
            palette.quiet,
        );
    } else if (tab.is_active || is_pointed)
        && widgets::icon(ui, cross, "✕", &Command::Close.tip()).clicked()
    {
        requests.push_for(tab.id, Command::Close);
    }
    let response = response.on_hover_text(tab.path.as_deref().unwrap_or(&tab.name));
    if response.middle_clicked() {
        requests.push_for(tab.id, Command::Close);
    } else if response.clicked() {
        requests.push_for(tab.id, Request::Activate);
    }
}

/// Files of one kind differ by a date or a number at the end, so the extension goes first, and
/// then the middle.
fn shortened(name: &str, fits: impl Fn(&str) -> bool) -> String {
    if fits(name) {
        return name.to_owned();
    }
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    let letters: Vec<char> = stem.chars().collect();
    let mut text = stem.to_owned();
    for kept in (2..letters.len()).rev() {
        if fits(&text) {
            break;
        }
        let start = &letters[..kept.div_ceil(2)];
        let end = &letters[letters.len() - kept / 2..];
        text = start.iter().chain(&['…']).chain(end).collect();
    }
    text
}

#[cfg(test)]
mod tests {
    use super::shortened;

    #[test]
    fn a_long_name_keeps_both_its_ends() {
        let within = |most| shortened("livraison-2026-12.mrc", |text| text.chars().count() <= most);
        assert_eq!(within(21), "livraison-2026-12.mrc");
        assert_eq!(within(20), "livraison-2026-12");
        assert_eq!(within(9), "livr…6-12");
    }
}
